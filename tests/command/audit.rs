//! `wsp audit` and `wsp next`.

use std::io::Write;

use serde_json::json;

use crate::common::{Ran, wsp};
use crate::{PROCUREMENT, run};

/// Only Bob may pay, so a case is stuck once he has ordered.
const PAYMENT: &str = r#"{"version": 2, "steps": ["Order", "Pay", "File"], "resources": ["Ann", "Bob", "Cat"],
  "authorizations": {"Order": ["Ann", "Bob", "Cat"], "Pay": ["Bob"], "File": ["Bob"]},
  "order": [["Order", "Pay"], ["Pay", "File"]],
  "routes": {"Paid": ["Order", "Pay", "File"], "Free": ["Order", "File"]},
  "constraints": [{"type": "exclusion", "steps": ["Order", "Pay"], "name": "SOD-1", "reason": "Four eyes"}]}"#;

#[track_caller]
fn assert_says(ran: &Ran, words: &str) {
    assert!(ran.out.contains(words), "{}{}", ran.out, ran.err);
}

fn next(case: &str, options: &[&str]) -> Ran {
    let mut policy = tempfile::NamedTempFile::new().unwrap();
    policy.write_all(PAYMENT.as_bytes()).unwrap();
    wsp(
        &[&["next", policy.path().to_str().unwrap(), "-"], options].concat(),
        case,
    )
}

#[test]
fn audit_prints_the_documented_json() {
    let ran = wsp(&["audit", "-", "--json"], PAYMENT);
    let dead_end = json!({
        "route": "Paid", "step": "Pay", "done": {"Order": "Bob"}, "matters": ["Order"], "prevent": "Order"
    });
    let expected = json!({
        "verdict": "sat",
        "absences": [["Bob"], ["Ann", "Cat"]],
        "smallest_team": ["Ann", "Bob"],
        "dead_ends": [dead_end],
        "partial": false,
    });
    assert_eq!(
        (ran.status, ran.json(), ran.err.as_str()),
        (0, expected, "")
    );
    assert_eq!(
        run("audit - --json --absences 1", PAYMENT).json()["absences"],
        json!([["Bob"]])
    );
}

#[test]
fn with_no_plan_audit_gives_the_diagnosis() {
    let (audit, explain) = (
        wsp(&["audit", PROCUREMENT, "--json"], ""),
        wsp(&["explain", PROCUREMENT, "--json"], ""),
    );
    assert_eq!((audit.status, audit.json()), (1, explain.json()));
    let best = json!([{"type": "grant", "step": "Reconcile bank statement to ledger", "resource": "Employee 25"}]);
    assert_eq!(audit.json()["repairs"][0], best);
    let every = wsp(&["explain", PROCUREMENT, "--json", "--repairs", "1000"], "").json();
    assert_eq!(every["repairs"].as_array().unwrap().len(), 96);

    let report = wsp(&["audit", PROCUREMENT, "--html"], "");
    assert!(
        report.status == 1
            && report.out.starts_with("<!doctype html>")
            && report.out.contains("<svg")
    );
}

#[test]
fn suppositions_hold_for_every_finding() {
    let found = wsp(
        &[
            "audit",
            "-",
            "--json",
            "--away",
            "ann",
            "--ban",
            "Order: Bob",
        ],
        PAYMENT,
    )
    .json();
    assert_eq!(
        (
            &found["absences"],
            &found["smallest_team"],
            &found["dead_ends"]
        ),
        (
            &json!([["Bob"], ["Cat"]]),
            &json!(["Bob", "Cat"]),
            &json!([])
        )
    );
    let pinned = wsp(&["audit", "-", "--pin", "Order: Bob"], PAYMENT);
    assert!(
        pinned.status == 1
            && pinned
                .out
                .contains("All findings suppose that Bob does Order.")
    );
    let unknown = wsp(&["audit", "-", "--away", "Dan"], PAYMENT);
    assert!(unknown.status == 2 && unknown.err.contains("“Dan”"));
}

#[test]
fn an_absence_names_every_route_that_it_stops() {
    let told = wsp(&["audit", "-"], PAYMENT).out;
    assert!(
        told.contains("If Bob is away, no route has a plan."),
        "{told}"
    );
}

#[test]
fn a_second_file_is_refused_with_the_option_that_takes_it() {
    let ran = wsp(&["audit", PROCUREMENT, "Cargo.toml"], "");
    assert!(ran.status == 2 && ran.err.contains("--with Cargo.toml"));
}

#[test]
fn an_audit_without_time_is_partial() {
    let ran = run("audit - --json --time-limit 0", PAYMENT);
    assert_eq!((ran.status, &ran.json()["partial"]), (3, &json!(true)));
}

#[test]
fn next_judges_each_claim_on_every_route_that_the_case_is_on() {
    let claims = |safe: &[&str], risky: &[&str], forbidden: &[&str]| {
        let claims = [("safe", safe), ("unsafe", risky), ("forbidden", forbidden)];
        serde_json::Value::from_iter(claims)
    };
    let ready = |case: &str, options: &[&str]| {
        let ran = next(case, &[options, &["--json"]].concat());
        assert_eq!(ran.status, 0);
        ran.json()["ready"].take()
    };
    assert_eq!(
        ready("", &[]),
        json!({"Order": claims(&["Ann", "Cat"], &["Bob"], &[])})
    );
    assert_eq!(
        ready("", &["--route", "Free"]),
        json!({"Order": claims(&["Ann", "Bob", "Cat"], &[], &[])})
    );
    assert_eq!(
        ready("Order: Bob\n", &[]),
        json!({"Pay": claims(&[], &[], &["Bob"]), "File": claims(&["Bob"], &[], &[])})
    );
    assert_eq!(ready("File: Bob\r\nOrder: Ann\r\n", &[]), json!({}));
    let stuck = "✕ Stuck: nobody may take Pay on Paid.";
    assert!(next("Order: Bob", &[]).out.starts_with(stuck));
    assert!(!next("Order: Ann", &[]).out.contains(stuck));
    assert!(next("Order: Bob", &[]).out.contains(
        "forbidden: Bob. SOD-1: Order and Pay need different people. Reason: Four eyes."
    ));
}

#[test]
fn a_case_that_cannot_have_happened_is_refused_with_the_cause() {
    for (case, options, cause) in [
        (
            "Pay: Bob",
            &[][..],
            "“Pay” is done, but “Order” comes before it",
        ),
        ("Order: Ann\nPay: Ann", &[], "“Ann” may not do “Pay”"),
        ("Order: Bob\nPay: Bob", &[], "(SOD-1: Four eyes)"),
        (
            "Order: Ann\nPay: Bob",
            &["--route", "Free"],
            "the route “Free” does not have Pay",
        ),
        ("Order: Dan", &[], "“Dan”"),
        ("unsat", &[], "a case is lines"),
    ] {
        let ran = next(case, options);
        assert!(
            ran.status == 2 && ran.out.is_empty() && ran.err.contains(cause),
            "{case}: {}",
            ran.err
        );
    }
}

#[test]
fn a_model_takes_stand_ins_and_rules_and_its_report_has_the_diagram() {
    let (model, rules) = ("www/examples/invoice.bpmn", "Enter invoice,Check invoice\n");
    let alone = wsp(&["solve", model, "--exclusions", "-"], rules);
    assert_eq!(alone.status, 1, "{}", alone.err);
    assert!(alone.err.contains("1 stand-in for “Clerk”") && alone.err.contains("--staff N"));
    assert_eq!(
        wsp(
            &["solve", model, "--exclusions", "-", "--staff", "2"],
            rules
        )
        .status,
        0
    );
    let report = wsp(&["audit", "tests/fixtures/v2/drawing.json", "--html"], "").out;
    assert!(report.contains("Treasury</text>") && report.contains("✕ nobody is left"));
}

#[test]
fn a_repair_through_roles_names_all_that_each_person_gains() {
    let policy = r#"{"version": 2, "steps": ["Order", "Pay"], "resources": ["Ann", "Bob"],
      "roles": {"Finance": {"members": [], "steps": ["Order", "Pay"]}},
      "constraints": [{"type": "exclusion", "steps": ["Order", "Pay"]}]}"#;
    assert_says(
        &wsp(&["audit", "-"], policy),
        "Or add Ann to Finance and Bob to Finance, which also gives Pay to Ann, and Order to Bob.",
    );
}

#[test]
fn a_repair_through_roles_names_the_rules_that_it_drops() {
    let policy = r#"{"version": 2, "steps": ["Order", "Pay", "File"], "resources": ["Ann"],
      "roles": {"Buyer": {"members": ["Ann"], "steps": ["Order", "Pay"]}, "Clerk": {"members": [], "steps": ["File"]}},
      "constraints": [{"type": "exclusion", "steps": ["Order", "Pay"], "name": "SOD-1"}]}"#;
    assert_says(
        &wsp(&["audit", "-"], policy),
        "Or add Ann to Clerk, which gives nothing else; and drop SOD-1.",
    );
}

/// Whoever takes A shuts themselves out of the last step of one route.
const FORK: &str = r#"{"version": 2, "steps": ["A", "B", "C"], "resources": ["Ann", "Bob"],
  "authorizations": {"A": ["Ann", "Bob"], "B": ["Ann"], "C": ["Bob"]},
  "order": [["A", "B"], ["A", "C"]], "routes": {"X": ["A", "B"], "Y": ["A", "C"]},
  "constraints": [{"type": "exclusion", "steps": ["A", "B"]}, {"type": "exclusion", "steps": ["A", "C"]}]}"#;

#[test]
fn advice_names_the_routes_that_it_is_for() {
    let ran = wsp(&["audit", "-"], FORK);
    assert_says(&ran, "On the route X, do not let Ann take A.");
    assert_says(&ran, "On the route Y, do not let Bob take A.");

    let with_routes = |routes: &str| {
        let routes = format!(r#""X": ["A", "B"], {routes}"#);
        let policy = FORK
            .replace(r#""X": ["A", "B"], "Y": ["A", "C"]"#, &routes)
            .replace(r#""C": ["Bob"]"#, r#""C": ["Ann", "Bob"]"#);
        wsp(&["audit", "-"], &policy)
    };
    assert_says(
        &with_routes(r#""Y": ["A", "C"], "Z": ["A", "B", "C"]"#),
        "On the route X or Z, do not let Ann take A.",
    );
    assert_says(
        &with_routes(r#""Z": ["A", "B", "C"]"#),
        "Do not let Ann take A.",
    );
}

#[test]
fn next_says_when_the_route_must_be_known_first() {
    let case = tempfile::NamedTempFile::new().unwrap();
    let args = ["next", "-", case.path().to_str().unwrap()];
    assert_says(
        &wsp(&args, FORK),
        "The route must be known before anyone can safely take A.",
    );
    let on_x = wsp(&[&args[..], &["--route", "X"]].concat(), FORK);
    assert_says(&on_x, "Who takes the next step?\nA on X\n  safe: Bob");
}

#[test]
fn each_plan_of_a_report_has_its_route_and_none_is_left_out_in_silence() {
    assert_says(
        &wsp(&["audit", "-"], FORK),
        "  Step | X   | Y\n  A    | Bob | Ann\n  B    | Ann | –\n",
    );
    assert_says(
        &wsp(&["audit", "-", "--ban", "A: Ann"], FORK),
        "This plan is for the route X.",
    );
    let four = FORK.replace(r#""X": "#, r#""V": ["B"], "W": ["C"], "X": "#);
    for args in [&["audit", "-"][..], &["audit", "-", "--html"]] {
        assert_says(
            &wsp(args, &four),
            "There is a plan on Y too, but no room for it here.",
        );
    }
}

#[test]
fn a_report_vouches_for_nothing_that_it_did_not_find() {
    assert_says(
        &wsp(
            &["audit", "-", "--pin", "Pay: Bob", "--away", "Bob"],
            PAYMENT,
        ),
        "Repairs: An independent check has confirmed that there is none.",
    );
    let roomy = r#"{"steps": ["A"], "resources": ["Ann", "Bob", "Cat"],
      "authorizations": {"A": ["Ann", "Bob", "Cat"]}}"#;
    let ran = wsp(&["audit", "-"], roomy);
    for finding in ["Absences", "Dead ends", "Weak spots"] {
        assert_says(
            &ran,
            &format!("{finding}: None was found. That rests on the search."),
        );
    }
}

#[test]
fn a_step_that_is_left_with_nobody_names_the_suppositions_behind_that() {
    let audit = |options: &[&str]| wsp(&[&["audit", "-"], options].concat(), FORK);
    assert_says(
        &audit(&["--pin", "A: Bob", "--ban", "A: Bob", "--pin", "B: Ann"]),
        "Only Ann and Bob may do it, but it is supposed that Bob does A and Bob does not do A.",
    );
    assert_says(
        &audit(&["--pin", "A: Bob", "--away", "Bob"]),
        "Only Ann and Bob may do it, but it is supposed that Bob does A and Bob is away.",
    );
    assert_says(
        &audit(&["--pin", "B: Bob", "--ban", "A: Ann"]),
        "Only Ann may do it, but it is supposed that Bob does B.",
    );
}

#[test]
fn a_saved_model_keeps_its_caveats_beside_each_verdict() {
    let mut saved = run("convert www/examples/invoice.bpmn --to json", "").json();
    let tasks = saved["drawing"]["tasks"].as_array_mut().unwrap();
    tasks.push(json!({"id": "archive", "name": "Archive"}));
    let saved = &saved.to_string();
    let report = wsp(&["audit", "-", "--html"], saved).out;
    let verdict = report
        .split("<h2>")
        .find(|part| part.starts_with("Verdict"));
    let solved = wsp(&["solve", "-"], saved);
    for words in ["are stand-ins", "“Archive”", "can be repeated"] {
        assert!(verdict.unwrap().contains(words), "{words}");
        assert!(solved.err.contains(words) && !solved.out.contains(words));
    }
}
