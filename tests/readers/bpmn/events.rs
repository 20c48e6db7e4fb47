//! Which event catches what another throws, and how much of a case an end event ends.

use super::flow::{assert_routes, boundary, event, sub};
use super::*;

const CAMUNDA_7: &str = "http://camunda.org/schema/1.0/bpmn";

/// An event whose definition has these attributes. A boundary event is on `sub`.
fn defined(tag: &str, id: &str, trigger: &str, attributes: &str) -> String {
    let host = if tag == "boundaryEvent" { "sub" } else { "" };
    format!(
        r#"<{tag} id="{id}" attachedToRef="{host}"><{trigger}EventDefinition {attributes}/></{tag}>"#
    )
}

/// In `sub`, the task a is followed by `throw`, and b by nothing. Then comes c, and after `on` d.
fn throwing(throw: &str, catch: &str, shared: &str) -> String {
    let inner = sub("start2>xor>a>throw xor>b>end2", throw);
    let chains = match catch {
        "" => "start>sub>c>end",
        _ => "start>sub>c>end on>d>end",
    };
    model(chains, &(inner + catch)).replace("<process ", &format!("{shared}<process "))
}

#[test]
fn errors_and_escalations_are_caught_by_their_codes() {
    for kind in ["error", "escalation"] {
        let declared = [
            ("one", "X"),
            ("same", "X"),
            ("other", "Y"),
            ("any", ""),
            ("computed", "=f"),
        ]
        .map(|(id, code)| format!(r#"<{kind} id="{id}" {kind}Code="{code}"/>"#));
        for (thrown, caught, is_caught) in [
            ("one", "same", true),
            ("one", "X", true),
            ("one", "any", true),
            ("computed", "other", true),
            ("one", "other", false),
        ] {
            let throw = defined(
                "endEvent",
                "throw",
                kind,
                &format!(r#"{kind}Ref="{thrown}""#),
            );
            let catch = defined(
                "boundaryEvent",
                "on",
                kind,
                &format!(r#"{kind}Ref="{caught}""#),
            );
            let found = routes(&reading(throwing(&throw, &catch, &declared.concat())).policy);
            assert_eq!(
                found == ["a d", "b c"],
                is_caught,
                "{kind} {thrown} {caught}"
            );
        }
    }
}

#[test]
fn an_event_may_refer_to_its_definition_or_have_several() {
    let shared = r#"<errorEventDefinition id="D"/>"#;
    let message = "<messageEventDefinition/>";
    for definition in [
        "<eventDefinitionRef>x:D</eventDefinitionRef>".to_string(),
        format!("{message}<errorEventDefinition/>"),
    ] {
        let throw = format!(r#"<endEvent id="throw">{definition}</endEvent>"#);
        let xml = throwing(&throw, &boundary("sub", "error", true), shared);
        assert_eq!(routes(&reading(xml).policy), ["a d", "b c"]);
    }
    let either = format!(
        r#"<boundaryEvent id="on" attachedToRef="a">{message}<errorEventDefinition/></boundaryEvent>"#
    );
    assert_routes("start>a>b on>c", &either, &["a b", "a c", "c"]);
}

#[test]
fn an_error_always_interrupts() {
    assert_routes(
        "start>a>b on>c",
        &boundary("a", "error", false),
        &["a b", "a c"],
    );
}

#[test]
fn an_error_that_nothing_catches_ends_the_case_but_in_camunda_7_only_its_branch() {
    let xml = throwing(&event("endEvent", "throw", "error", ""), "", "");
    for (namespace, expected) in [("urn:vendor", ["a", "b c"]), (CAMUNDA_7, ["a c", "b c"])] {
        let found = reading(xml.replace("urn:vendor", namespace));
        assert_eq!(routes(&found.policy), expected);
        assert_caveat(&found, "nothing catches the error");
    }
}

#[test]
fn an_automatic_task_can_raise_an_error_that_is_also_thrown() {
    let declared = r#"<serviceTask id="auto"><extensionElements><x:errorEventDefinition errorRef="E"/>
        </extensionElements></serviceTask>"#;
    let mapped = r#"<serviceTask id="auto"><extensionElements><x:mapException errorCode="E"/></extensionElements>
        </serviceTask>"#;
    for (task, caught, expected) in [
        ("", "", &["a d", "b c", "b d"][..]),
        (r#"<callActivity id="auto"/>"#, "", &["a d", "b c", "b d"]),
        (declared, "E", &["a d", "b c", "b d"]),
        (mapped, "E", &["a d", "b c", "b d"]),
        ("", "E", &["a d", "b c"]),
    ] {
        let throw = defined("endEvent", "throw", "error", r#"errorRef="E""#);
        let inner = sub("start2>xor>a>throw xor>b>auto>end2", &(throw + task));
        let catch = defined(
            "boundaryEvent",
            "on",
            "error",
            &format!(r#"errorRef="{caught}""#),
        );
        let found = assert_routes("start>sub>c>end on>d>end", &(inner + &catch), expected);
        assert_caveat(&found, "raise the error");
    }
}

#[test]
fn a_terminate_event_can_reach_beyond_its_scope() {
    for attribute in [r#"x:terminateAll="true""#, r#"scope="process""#] {
        let throw = defined("endEvent", "throw", "terminate", attribute);
        assert_eq!(
            routes(&reading(throwing(&throw, "", "")).policy),
            ["a", "b c"]
        );
    }
    let throw = defined(
        "endEvent",
        "throw",
        "terminate",
        r#"x:terminateMultiInstance="true""#,
    );
    let each = scope("sub>c", &sub("start2>xor>a>throw xor>b>end2", &throw));
    let own =
        format!(r#"<subProcess id="each"><multiInstanceLoopCharacteristics/>{each}</subProcess>"#);
    assert_routes("start>each>d", &own, &["a d", "b c d"]);
}

#[test]
fn a_terminate_event_at_the_top_cancels_what_runs_beside_it() {
    let stop = event("endEvent", "stop", "terminate", "");
    assert_routes("start>and>a>stop and>b>end", &stop, &["a", "a b"]);
}

#[test]
fn a_link_may_name_its_target_by_id() {
    let own = r#"<intermediateThrowEvent id="out"><linkEventDefinition><target>L</target></linkEventDefinition>
        </intermediateThrowEvent>
        <intermediateCatchEvent id="in" name="Page 2"><linkEventDefinition id="L"/></intermediateCatchEvent>"#;
    assert_routes("start>xor>a>out xor>c in>b", own, &["a b", "c"]);
}
