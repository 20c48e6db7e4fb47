//! `wsp explain`.

use serde_json::json;

use crate::common::wsp;
use crate::{GEARBOX, STUCK};

#[test]
fn explain_prints_the_documented_json() {
    let ran = wsp(&["explain", "-", "--json"], STUCK);
    let (found, rule) = (
        ran.json(),
        json!({"type": "exclusion", "steps": ["a", "b"]}),
    );
    assert_eq!(
        (ran.status, &found["conflict"]),
        (
            1,
            &json!({"constraints": [rule], "authorizations": ["a", "b"]})
        )
    );
    let grant = |step| json!([{"type": "grant", "step": step, "resource": "y"}]);
    assert_eq!(
        found["repairs"],
        json!([grant("a"), grant("b"), [{"type": "drop", "constraint": rule}]])
    );

    let found = wsp(&["explain", GEARBOX, "--json"], "").json();
    assert_eq!(
        (
            &found["unique"],
            found["critical"].as_array().unwrap().len()
        ),
        (&json!(true), 5)
    );
    assert!(
        found["unusable"]
            .as_array()
            .unwrap()
            .contains(&json!(["Inspect", "Main plant"]))
    );
    assert!(
        wsp(&["explain", "-"], STUCK)
            .out
            .contains("a and b must differ, but only x may do them.")
    );
}
