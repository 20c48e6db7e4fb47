//! `wsp trace`.

use std::fs;

use serde_json::json;

use crate::common::command;
use crate::run;

#[test]
fn both_algorithms_reproduce_every_reference_trace() {
    let names = (1..=24)
        .map(|number| format!("{number:02}"))
        .chain(["gearbox".into()]);
    for (name, algorithm) in names.flat_map(|name| [(name.clone(), "pb"), (name, "mpb")]) {
        let ran = run(
            &format!("trace tests/traces/{name}.txt --algorithm {algorithm}"),
            "",
        );
        assert_eq!(
            ran.out,
            fs::read_to_string(format!("tests/traces/{name}.{algorithm}.tsv")).unwrap(),
            "{name} {algorithm}"
        );
    }
}

#[test]
fn a_team_is_a_level_of_the_trace() {
    let ran = run(
        "trace -",
        "#Steps: 1\n#Users: 2\nAuthorisations u1\nOne-team s1 (u1) (u2)",
    );
    assert_eq!(
        ran.out,
        "Team for s1\t1\tA\nTeam for s1\t2\tpass\ns1\t1\tpass\n"
    );
}

#[test]
fn a_trace_whose_reader_has_gone_still_gives_the_verdict() {
    // The trace must outgrow the output's buffer before the last step settles the verdict.
    let steps: Vec<String> = (0..300).map(|step| format!("{step:060}")).collect();
    for (last_list, status) in [(json!([]), 1), (json!(["x"]), 0)] {
        let mut policy = json!({"steps": steps, "resources": ["x"]});
        for step in &steps {
            policy["authorizations"][step] = json!(["x"]);
        }
        policy["authorizations"][&steps[299]] = last_list;

        let mut child = command(&["trace", "-"]).spawn().unwrap();
        drop(child.stdout.take());
        serde_json::to_writer(child.stdin.take().unwrap(), &policy).unwrap();
        assert_eq!(child.wait().unwrap().code(), Some(status));
    }
}
