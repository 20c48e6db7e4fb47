//! A changed model, opened over a policy that the user has worked on.

use wsp_model::policy::{Edit, ItemKind};
use wsp_testkit::testing::example;

use super::*;

pub(crate) fn over(open: &Policy, xml: &str) -> Reading {
    read_over(Some(open), &[xml], ModelOptions::default()).unwrap()
}

#[test]
fn the_same_model_changes_nothing_that_the_user_did() {
    let policy = example("invoice");
    assert_eq!(over(&policy, INVOICE).policy, policy);
    let edits = vec![
        Edit::Rename(ItemKind::Step, 0, "Key it in".into()),
        Edit::Rename(ItemKind::Role, 0, "Payables".into()),
        Edit::Rename(ItemKind::Route, 0, "The long way".into()),
        Edit::ToggleStep(StepId::new(3)),
    ];
    let edited = policy.edited(&Edit::Batch(edits)).unwrap();
    assert_eq!(over(&edited, INVOICE).policy, edited);
}

#[test]
fn a_deleted_step_leaves_its_shape_and_stays_deleted() {
    let policy = example("invoice")
        .edited(&Edit::Delete(ItemKind::Step, 0))
        .unwrap();
    let tasks = &policy.drawing.as_ref().unwrap().tasks;
    assert_eq!(
        (tasks[0].step, tasks[1].step),
        (None, Some(step(&policy, "Check invoice")))
    );
    assert_eq!(over(&policy, INVOICE).policy, policy);
}

#[test]
fn a_changed_model_keeps_people_and_rules_and_says_what_no_longer_fits() {
    let policy = example("invoice")
        .edited(&Edit::Rename(ItemKind::Role, 2, "Bank desk".into()))
        .unwrap();
    let changed = INVOICE
        .replace(
            r#"<userTask id="countersign""#,
            r#"<serviceTask id="countersign""#,
        )
        .replace("Approve payment", "Sign off")
        .replace("<flowNodeRef>mend</flowNodeRef>", "")
        .replace(
            "<flowNodeRef>paid",
            "<flowNodeRef>mend</flowNodeRef><flowNodeRef>paid",
        )
        .replace(
            r#"<endEvent id="paid" name="Invoice paid"/>"#,
            r#"<task id="paid" name="File"/>"#,
        );
    let found = over(&policy, &changed);
    assert_eq!(found.policy.resources, policy.resources);
    assert_eq!(found.policy.role_names, policy.role_names);
    assert_eq!(
        who(&found.policy, "Mend invoice"),
        who(&policy, "Release payment")
    );
    assert_eq!(found.policy.rules().len(), policy.rules().len() - 2);
    for words in [
        "“Approve payment” is now “Sign off”",
        "in none of your rules yet: “File”",
        "“Mend invoice” is taken from “Clerk”",
        "“Mend invoice” goes to “Treasury”",
        "“Countersign” is no longer a step of the model; the rule that Approve payment and Countersign need different",
    ] {
        assert_warns(&found, words);
    }
}

#[test]
fn a_policy_from_tables_gets_the_diagram_and_keeps_who_may_do_what() {
    let open = reading("user,Enter invoice,Archive\nU,x,\nV,,x\n").policy;
    let found = over(&open, INVOICE);
    assert_eq!(
        (
            who(&found.policy, "Enter invoice"),
            who(&found.policy, "Archive")
        ),
        (vec!["U".into()], vec!["V".into()])
    );
    assert_warns(&found, "kept on every route: “Archive”");
}
