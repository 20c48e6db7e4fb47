//! `wsp solve`.

use serde_json::json;

use crate::common::wsp;
use crate::{GEARBOX, STUCK, run};

#[test]
fn every_algorithm_gives_an_answer_that_check_accepts() {
    for algorithm in ["auto", "mpb", "pb", "cr13", "co14"] {
        let solved = wsp(&["solve", GEARBOX, "--algorithm", algorithm], "");
        assert!(solved.status == 0 && solved.out.starts_with("sat\nDesign: Design office\n"));
        assert_eq!(wsp(&["check", GEARBOX, "-"], &solved.out).status, 0);
        let stuck = wsp(&["solve", "-", "--algorithm", algorithm], STUCK);
        assert_eq!((stuck.status, stuck.out.as_str()), (1, "unsat\n"));
    }
    let answer = wsp(&["solve", GEARBOX, "--algorithm", "mpb", "--json"], "").json();
    assert_eq!(
        (
            &answer["verdict"],
            &answer["nodes"],
            &answer["plan"]["Design"]
        ),
        (&json!("sat"), &json!(19), &json!("Design office"))
    );
}

#[test]
fn tight_policies_with_a_plan_get_one() {
    for (name, resources) in [
        ("colourable.col", "7"),
        ("five-colours.col", "5"),
        ("five-steps.json", "5"),
        ("lists.json", "1"),
        ("two-exclusions.json", "1"),
    ] {
        let file = format!("tests/fixtures/verdicts/{name}");
        let solved = wsp(&["solve", &file, "--resources", resources], "");
        let check =
            |answer: &str| wsp(&["check", &file, "-", "--resources", resources], answer).status;
        assert_eq!(
            (solved.status, check(&solved.out), check("unsat")),
            (0, 0, 1),
            "{name}"
        );
    }
}

#[test]
fn a_no_plan_says_whether_it_is_confirmed() {
    for algorithm in ["auto", "mpb", "cr13"] {
        let ran = run(
            &format!("solve - --json --confirm --algorithm {algorithm}"),
            STUCK,
        );
        assert_eq!(
            (ran.status, &ran.json()["confirmed"], ran.err.as_str()),
            (1, &json!(true), "")
        );
    }
    assert_eq!(
        wsp(&["solve", GEARBOX, "--json"], "")
            .json()
            .get("confirmed"),
        None
    );

    // The engine needs no look at the clock for this one, but the checker gets no time.
    let ran = run("solve - --json --time-limit 0", STUCK);
    assert_eq!((ran.status, &ran.json()["confirmed"]), (1, &json!(false)));
    assert!(ran.err.contains("--confirm"));
    let ran = run("solve - --confirm --time-limit 0", STUCK);
    assert_eq!((ran.status, ran.out.as_str()), (3, "unknown\n"));

    let found = wsp(&["explain", "-", "--json"], STUCK).json();
    assert_eq!(
        (&found["confirmed"], &found["findings_confirmed"]),
        (&json!(true), &json!(true))
    );
    assert_eq!(
        wsp(&["explain", GEARBOX, "--json"], "").json()["findings_confirmed"],
        true
    );
    let found = run("explain - --json --time-limit 0", STUCK).json();
    assert_eq!(
        (&found["confirmed"], &found["findings_confirmed"]),
        (&json!(false), &json!(false))
    );
}
