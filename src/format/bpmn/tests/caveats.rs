//! What stays beside the verdict, in a policy that was saved and opened again.

use super::*;
use crate::policy::{Edit, ItemKind};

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
