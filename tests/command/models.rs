//! The command on BPMN models and Casbin policies whose reading their makers' docs decide.
//!
//! Each case in `fixtures/models/expected.json` names its files, some facts that must hold, maybe
//! words that a warning must have, and why.

use serde_json::Value;

use crate::common::wsp;

const FOLDER: &str = "tests/fixtures/models";

fn texts(list: &Value) -> Vec<&str> {
    let items = list.as_array().into_iter().flatten();
    items.filter_map(Value::as_str).collect()
}

fn sorted(mut names: Vec<&str>) -> Vec<&str> {
    names.sort_unstable();
    names.dedup();
    names
}

fn who_may<'a>(policy: &'a Value, step: &str) -> Vec<&'a str> {
    let mut people = texts(&policy["authorizations"][step]);
    for role in policy["roles"]
        .as_object()
        .into_iter()
        .flat_map(|roles| roles.values())
    {
        if texts(&role["steps"]).contains(&step) {
            people.extend(texts(&role["members"]));
        }
    }
    sorted(people)
}

#[test]
fn models_and_casbin_policies_are_read_as_their_makers_mean_them() {
    let cases: Vec<Value> =
        serde_json::from_str(include_str!("../fixtures/models/expected.json")).unwrap();
    for case in cases {
        let paths: Vec<String> = texts(&case["files"])
            .iter()
            .map(|file| format!("{FOLDER}/{file}"))
            .collect();
        let mut input = vec![paths[0].as_str()];
        input.extend(paths[1..].iter().flat_map(|path| ["--with", path]));
        input.extend(texts(&case["args"]));
        let ran = wsp(&[&["convert", "--to", "json"], &input[..]].concat(), "");
        assert_eq!(ran.status, 0, "{}", ran.err);
        let policy = ran.json();

        if let Some(words) = case["warn"].as_str() {
            let said = ran.err.replace(&paths[0], "");
            let kept = policy["drawing"]["caveats"].to_string();
            assert!(said.contains(words) && kept.contains(words), "{case}");
        }
        if let Some(verdict) = case["verdict"].as_str() {
            let answer = wsp(&[&["solve", "--json"], &input[..]].concat(), "").json();
            assert_eq!(answer["verdict"], verdict, "{case}");
        }
        if let Some(people) = case.get("people") {
            assert_eq!(sorted(texts(&policy["resources"])), texts(people), "{case}");
        }
        for (step, people) in case["may"].as_object().into_iter().flatten() {
            assert_eq!(who_may(&policy, step), texts(people), "{case}");
        }
        if let Some(expected) = case["routes"].as_array() {
            let routes = policy["routes"].as_object().unwrap();
            let is_expected = |steps: &Value| expected.contains(steps);
            assert!(
                routes.len() == expected.len() && routes.values().all(is_expected),
                "{case}"
            );
        }
    }
}

#[test]
fn the_caveats_of_a_casbin_policy_stand_once_beside_each_verdict() {
    let file =
        "p, North, order, pay, allow\np, North, /files/*, read, allow\np, South, order, *, deny\n";
    let saved = wsp(&["convert", "-", "--to", "json"], file).out;
    for input in [file, &saved] {
        for words in ["“/files/*”", "“South” is denied “order *”"] {
            for command in ["solve", "explain", "audit"] {
                let ran = wsp(&[command, "-"], input);
                assert_eq!(ran.err.matches(words).count(), 1, "{}", ran.err);
            }
            let report = wsp(&["audit", "-"], input).out;
            assert_eq!(report.matches(words).count(), 1, "{report}");
        }
    }
}
