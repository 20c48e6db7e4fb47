//! What stays beside the verdict, in a policy that was saved and opened again.

use wsp_model::policy::{Edit, ItemKind};
use wsp_text::PolicyWords;

use super::flow::{boundary, event};
use super::stated::{input, task};
use super::*;

#[test]
fn a_saved_policy_tells_of_its_stand_ins_and_of_the_tasks_left_out() {
    let options = ModelOptions {
        ticks: vec![("Countersign".into(), false)],
        ..ModelOptions::default()
    };
    let staff = "Name,Role\nU,Clerk\n";
    let policy = saved(&read_over(None, &[INVOICE, staff], options).unwrap().policy);
    assert_eq!(
        policy.main_caveats(),
        [
            "Manager 1 and Treasury 1 are stand-ins, not real people.",
            "The task “Countersign” of the model was left out."
        ]
    );
    assert!(policy.caveats().starts_with(&policy.main_caveats()));

    let edits = vec![
        Edit::Rename(ItemKind::Role, 1, "Heads".into()),
        Edit::Rename(ItemKind::Resource, 2, "V".into()),
    ];
    assert_eq!(
        policy.edited(&Edit::Batch(edits)).unwrap().main_caveats()[0],
        "Manager 1 is a stand-in, not a real person."
    );
}

#[test]
fn numbered_people_are_no_stand_ins_without_a_model() {
    let tables = ["role,Order\nClerk,x\n", "Name,Role\nClerk 1,Clerk\n"];
    let found = read_over(None, &tables, ModelOptions::default()).unwrap();
    assert_eq!(found.policy.caveats(), [""; 0]);
}

#[test]
fn whatever_a_model_says_and_the_policy_does_not_is_a_caveat() {
    let extended = |inner: &str| {
        format!(r#"<userTask id="b"><extensionElements>{inner}</extensionElements></userTask>"#)
    };
    let signals =
        event("intermediateThrowEvent", "b", "signal", "") + &boundary("a", "signal", true);
    let two_lanes = r#"<laneSet><lane name="Clerk"><flowNodeRef>b</flowNodeRef></lane></laneSet>
        <laneSet><lane name="Paris"><flowNodeRef>b</flowNodeRef></lane></laneSet>"#;
    let cycle = r#"<boundaryEvent id="on" attachedToRef="a" cancelActivity="false"><timerEventDefinition>
        <timeCycle>R3/P1D</timeCycle></timerEventDefinition></boundaryEvent>"#;
    let bound = r#"<resource id="r" name="Buyer"/><userTask id="b"><performer><resourceRef>r</resourceRef>
        <resourceParameterBinding/></performer></userTask>"#;
    let unknown = r#"<userTask id="b"><performer><resourceRef>elsewhere</resourceRef></performer></userTask>"#;
    for (own, words) in [
        (
            r#"<subProcess id="b" name="Sign"/>"#,
            "the sub-process “Sign” is empty",
        ),
        (
            r#"<sequenceFlow id="f" sourceRef="a" targetRef="z"/>"#,
            "loose end",
        ),
        (r#"<userTask id="b" x:assignee="demo"/>"#, "test account"),
        (
            r#"<sendTask id="b" x:candidateGroups="hr"/>"#,
            "says who does the sendTask",
        ),
        (
            r#"<userTask id="b" x:assignee="u" x:candidateGroups="hr"/>"#,
            "an assignee and candidates",
        ),
        (
            r#"<userTask id="a" x:candidateGroups="hr"/><userTask id="b" x:assignee="HR"/>"#,
            "name of a role",
        ),
        (
            r#"<textAnnotation><text>Four-eyes principle!</text></textAnnotation>"#,
            "Four-eyes principle!",
        ),
        (&extended(r#"<x:taskListener event="create"/>"#), "listener"),
        (
            &extended(
                r#"<x:taskListeners><x:taskListener eventType="assigning"/></x:taskListeners>"#,
            ),
            "listener",
        ),
        (
            &event("intermediateThrowEvent", "b", "link", ""),
            "leads nowhere",
        ),
        (&signals, "signal or message"),
        (&task("b", &input("b", "Skippable", "true")), "skip"),
        (
            &task("b", &input("b", "NotStartedReassign", "[users:u]@[4h]")),
            "reassign",
        ),
        (two_lanes, "several lanes"),
        (cycle, "again and again"),
        (bound, "parameters"),
        (unknown, "“elsewhere”"),
    ] {
        assert_caveat(&reading(model("start>a>b>end", own)), words);
    }
    assert_eq!(reading(model("start>a>b>end", "")).notes, []);
}

#[test]
fn the_other_processes_are_a_caveat_even_if_one_was_chosen() {
    let other = r#"<process id="q"><task id="x"/></process></definitions>"#;
    let options = ModelOptions {
        process: Some("q".into()),
        ..ModelOptions::default()
    };
    let xml = model("a>b", "").replace("</definitions>", other);
    let caveats = read_over(None, &[&xml], options).unwrap().policy.caveats();
    assert_eq!(caveats[1], "Only “q” was read, and not “p”.");
}
