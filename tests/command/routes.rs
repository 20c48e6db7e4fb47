//! The command on policies that have routes.

use std::fs;

use serde_json::json;

use crate::PROCUREMENT;
use crate::common::wsp;

#[test]
fn solve_gives_the_verdict_for_all_routes_or_for_one() {
    let ran = wsp(&["solve", PROCUREMENT, "--json", "--confirm"], "");
    let (all, routes) = (ran.json(), &ran.json()["routes"]);
    assert_eq!(
        (ran.status, &all["verdict"], &all["confirmed"]),
        (1, &json!("unsat"), &json!(true))
    );
    assert_eq!(
        routes["Large order"],
        json!({"verdict": "unsat", "plan": null, "confirmed": true})
    );
    assert_eq!(routes["Otherwise"]["plan"].as_object().unwrap().len(), 13);
    assert!(
        wsp(&["solve", PROCUREMENT], "")
            .err
            .contains("route: “Large order”: unsat")
    );

    let plan = wsp(&["solve", PROCUREMENT, "--route", "Otherwise"], "");
    assert_eq!((plan.status, plan.out.lines().count()), (0, 14));
    assert_eq!(
        wsp(
            &["check", PROCUREMENT, "-", "--route", "Otherwise"],
            &plan.out
        )
        .status,
        0
    );
    let unknown = wsp(&["solve", PROCUREMENT, "--route", "Small"], "");
    assert!(
        unknown.status == 2
            && unknown
                .err
                .contains("the routes are “Otherwise” and “Large order”")
    );
}

#[test]
fn the_other_commands_take_the_first_route_with_no_plan_and_say_so() {
    for (args, input, status) in [
        (&["trace", PROCUREMENT][..], "", 1),
        (&["check", PROCUREMENT, "-"], "unsat", 0),
        (&["explain", PROCUREMENT], "", 1),
    ] {
        let ran = wsp(args, input);
        assert!(
            ran.status == status
                && ran
                    .err
                    .contains("the route “Large order”, the first with no plan"),
            "{args:?}"
        );
    }
    assert_eq!(
        wsp(&["explain", PROCUREMENT, "--json"], "").json()["route"],
        "Large order"
    );
}

#[test]
fn a_route_is_traced_and_written_as_a_policy_of_its_own() {
    let alone = wsp(
        &[
            "convert",
            PROCUREMENT,
            "--route",
            "Otherwise",
            "--to",
            "json",
        ],
        "",
    )
    .out;
    let trace = wsp(&["trace", PROCUREMENT, "--route", "Otherwise"], "");
    assert!(trace.status == 0 && trace.out == wsp(&["trace", "-"], &alone).out);
    let refused = wsp(&["convert", PROCUREMENT, "--to", "course"], "");
    assert!(refused.status == 2 && refused.out.is_empty() && refused.err.contains("--route NAME"));
}

#[test]
fn check_takes_a_plan_for_the_route_that_it_fits() {
    let invoice = "www/examples/invoice.json";
    let all = wsp(&["solve", invoice, "--json"], "").json();
    for route in all["routes"].as_object().unwrap().keys() {
        let plan = wsp(&["solve", invoice, "--route", route], "").out;
        let ran = wsp(&["check", invoice, "-"], &plan);
        let note = format!("checked for the route “{route}”");
        assert!(ran.status == 0 && ran.err.contains(&note), "{}", ran.err);
    }
    let small = wsp(&["solve", PROCUREMENT, "--route", "Otherwise"], "").out;
    let held = wsp(
        &["check", PROCUREMENT, "-", "--route", "Large order"],
        &small,
    );
    assert!(held.status == 1 && held.out.starts_with("missing"));

    let plan = tempfile::NamedTempFile::new().unwrap();
    fs::write(&plan, "a: x\nb: x\n").unwrap();
    let apart = r#"{"version": 2, "steps": ["a", "b"], "resources": ["x"], "routes": {"A": ["a"], "B": ["b"]}}"#;
    let ran = wsp(&["check", "-", plan.path().to_str().unwrap()], apart);
    assert!(
        ran.status == 2 && ran.err.contains("no route has all"),
        "{}",
        ran.err
    );
}
