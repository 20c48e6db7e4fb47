//! Roles, departments, ranks, order, routes, locks and the newer kinds of rule, in each format.

use wsp_testkit::testing::{any_routed_policy, procurement};

use super::*;

const FIXTURE: &str = include_str!("../../tests/fixtures/v2/policy.json");
const PLAIN: &str = r#"{"steps": ["a", "b", "c"], "resources": ["x", "y"]"#;

fn with(keys: &str) -> String {
    format!("{PLAIN},\n{keys}}}")
}

#[test]
fn a_file_with_every_key_is_written_back_as_it_was() {
    let policy = reading(FIXTURE).policy;
    assert_eq!(json(&policy), FIXTURE);
    assert!(
        RuleKind::ALL
            .iter()
            .all(|&kind| policy.rules().iter().any(|rule| rule.kind() == kind))
    );
    let parsed = |text: &str| serde_json::from_str::<serde_json::Value>(text).unwrap();
    assert_eq!(
        parsed(&json(&procurement())),
        parsed(include_str!("../../www/examples/procurement.json"))
    );
}

#[test]
fn any_one_new_part_makes_it_version_2() {
    assert!(
        json(&reading(with(r#""version": 2, "roles": {}, "locks": {}"#)).policy)
            .contains("\"version\": 1")
    );
    for keys in [
        r#""roles": {"r": {}}"#,
        r#""departments": {"d": []}"#,
        r#""ranks": {"x": -1}"#,
        r#""order": [["a", "b"]]"#,
        r#""routes": {"all": ["a", "b", "c"]}"#,
        r#""locks": {"steps": ["a"]}"#,
        r#""constraints": [{"type": "binding", "steps": ["a", "b"], "reason": "why"}]"#,
        r#""constraints": [{"type": "binding", "steps": ["a", "b"], "locked": true}]"#,
        r#""constraints": [{"type": "outranks", "steps": ["a", "b"]}]"#,
    ] {
        let policy = reading(with(keys)).policy;
        assert!(json(&policy).contains("\"version\": 2"), "{keys}");
        assert_eq!(reading(json(&policy)).policy, policy, "{keys}");
    }
}

#[test]
fn a_rule_is_a_repeat_only_if_it_means_and_is_called_the_same() {
    let count = |first: &str, second: &str| {
        reading(with(&format!(
            r#""constraints": [{{{first}}}, {{{second}}}]"#
        )))
        .policy
        .rules()
        .len()
    };
    let rule = |kind: &str, steps: &str| format!(r#""type": "{kind}", "steps": {steps}"#);
    let (forth, back) = (r#"["a", "b"]"#, r#"["b", "a"]"#);
    assert_eq!(
        count(
            &rule("different-departments", forth),
            &rule("different-departments", back)
        ),
        1
    );
    assert_eq!(count(&rule("outranks", forth), &rule("outranks", back)), 2);
    assert_eq!(
        count(
            &rule("exclusion", forth),
            &(rule("exclusion", forth) + r#", "name": "SOD-2""#)
        ),
        2
    );
}

#[test]
fn what_cannot_be_meant_is_refused_with_its_cause() {
    for (keys, cause) in [
        (
            r#""order": [["a", "b"], ["b", "c"], ["c", "a"]]"#,
            "line 2: the order has a cycle: each of a, b and c would",
        ),
        (r#""order": [["a", "a"]]"#, "a would come before itself"),
        (r#""order": [["a", "b", "c"]]"#, "a list of two steps"),
        (r#""routes": {"short": ["a"]}"#, "no route has b and c"),
        (
            r#""routes": {"r": ["a", "b", "c"], "r": []}"#,
            "the route “r” is listed twice",
        ),
        (
            r#""departments": {"d": ["x"], "e": ["x"]}"#,
            "“x” is in two departments",
        ),
        (r#""ranks": {"x": 1.5}"#, "expected a whole number"),
        (
            r#""roles": {"r": {"member": ["x"]}}"#,
            "did you mean “members”?",
        ),
        (
            r#""roles": {"r": {"members": ["z"]}}"#,
            "there is no resource named “z”",
        ),
        (r#""locks": {"roles": ["r"]}"#, "there is no role named “r”"),
        (
            r#""constraints": [{"type": "outranks", "steps": ["a", "b", "c"]}]"#,
            "exactly two different steps",
        ),
        (
            r#""constraints": [{"type": "outranks", "steps": ["a", "a"]}]"#,
            "exactly two different steps",
        ),
        (
            r#""constraints": [{"type": "same-department", "steps": ["a"]}]"#,
            "at least two different steps",
        ),
        (
            r#""constraints": [{"type": "if-then", "steps": ["a", "b"], "if": ["x"]}]"#,
            "the key “then” is missing",
        ),
        (
            r#""constraints": [{"type": "at-most", "k": 1, "steps": ["a"], "resources": []}]"#,
            "takes no “resources”",
        ),
        (
            r#""constraints": [{"type": "binding", "steps": ["a"], "locked": "maybe"}]"#,
            "expected true or false",
        ),
    ] {
        assert!(
            refusal(with(keys)).contains(cause),
            "{keys}: {}",
            refusal(with(keys))
        );
    }
    let routes: Vec<String> = (0..201)
        .map(|number| format!(r#""r{number}": ["a", "b", "c"]"#))
        .collect();
    assert!(
        refusal(with(&format!(r#""routes": {{{}}}"#, routes.join(", ")))).contains("200 routes")
    );
}

#[test]
fn course_text_spells_if_then_and_capacity() {
    let course = |line: &str| format!("#Steps: 2\n#Users: 3\n{line}\n");
    for (line, expected) in [
        (
            "Assignment-dependent s2 s1 (u1 u2) (u3)",
            if_then(vec![1, 0], &[0, 1], &[2]),
        ),
        (
            "Conditional s1 u1 s2 u2",
            if_then(vec![0, 1], &[0], &[0, 2]),
        ),
        ("User-capacity u2 1", capacity(1, vec![0, 1], Some(&[1]))),
        ("Max-workload 1", capacity(1, vec![0, 1], None)),
    ] {
        assert_eq!(reading(course(line)).policy.rules(), [expected]);
    }
    for line in [
        "Assignment-dependent s1 s2 (u1)",
        "Conditional s1 u1 s2",
        "User-capacity 1",
        "Max-workload 1 s1",
    ] {
        assert!(
            refusal(course(line)).starts_with("line 3: expected"),
            "{line}"
        );
    }
    for name in ["Super-user-at-least", "Binding-of-order", "Minimise-users"] {
        let refusal = refusal(course(&format!("{name} s1 s2")));
        assert!(
            refusal.contains(name) && !refusal.contains("did you mean"),
            "{refusal}"
        );
    }
}

#[test]
fn course_text_refuses_routes_and_warns_of_the_rest() {
    let policy = procurement();
    assert!(CourseText::new(&policy).is_err_and(|cause| cause.words().contains("no routes")));
    let losses = CourseText::new(&policy.only_route(wsp_model::policy::RouteId::new(0)))
        .unwrap()
        .losses();
    assert!(
        losses[1]
            .words()
            .contains("roles, departments, ranks, order and names and reasons of rules"),
        "{losses:?}"
    );
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn routes_come_back_from_a_file_and_a_link(policy in any_routed_policy(5, 4, Mix::AllKinds)) {
        prop_assert_eq!(&reading(json(&policy)).policy, &policy);
        prop_assert_eq!(link::decode(&link::encode(&policy, &LinkView::default()).unwrap()).unwrap().0, policy);
    }
}

#[test]
fn a_pasted_column_is_names_and_a_table_or_a_policy_is_not() {
    let column = "Doe, Jane\r\n\r\n \"A \"\"B\"\"\" \r\nOrders over EUR 50,000\r\n";
    assert!(is_column_of_names(column));
    assert_eq!(
        names_in_column(column),
        ["Doe, Jane", "A \"B\"", "Orders over EUR 50,000"]
    );
    for other in [GRID, COURSE, DIMACS, FIXTURE, "user\tOrder\nSales\tx"] {
        assert!(!is_column_of_names(other), "{other}");
    }
}
