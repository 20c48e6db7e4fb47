//! Telling which task, lane and process of a changed model is which.

use wsp_model::policy::{Edit, ItemKind};
use wsp_testkit::testing::example;

use super::dialects::rules;
use super::updates::over;
use super::*;

/// Tasks in a row, from `id=name` in lanes such as `id=name: t1=Draft t2=Sign | id=name: t3=Pay`.
fn lanes(text: &str) -> String {
    let (mut lanes, mut tasks, mut ids) = (String::new(), String::new(), Vec::new());
    for lane in text.split(" | ") {
        let (lane, own) = lane.split_once(": ").unwrap();
        let (id, name) = lane.split_once('=').unwrap();
        lanes += &format!(r#"<lane id="{id}" name="{name}">"#);
        for (id, name) in own.split(' ').filter_map(|task| task.split_once('=')) {
            lanes += &format!("<flowNodeRef>{id}</flowNodeRef>");
            tasks += &format!(r#"<userTask id="{id}" name="{name}"/>"#);
            ids.push(id);
        }
        lanes += "</lane>";
    }
    model(
        &ids.join(">"),
        &format!("<laneSet>{lanes}</laneSet>{tasks}"),
    )
}

/// With U in Legal, V in Finance, and an exclusion of two steps.
fn staffed(xml: &str, exclusion: &str) -> Policy {
    let staff = "Name,Role\nU,Legal\nV,Finance\n";
    let rules = format!("Step A,Step B,Type\n{exclusion},exclusion\n");
    saved(
        &read_over(None, &[xml, staff, &rules], ModelOptions::default())
            .unwrap()
            .policy,
    )
}

/// As it was stored before drawings had the ids of lanes.
fn without_lane_ids(policy: &Policy) -> Policy {
    let mut json: serde_json::Value =
        serde_json::from_str(&to_json(policy, usize::MAX).unwrap()).unwrap();
    for task in json["drawing"]["tasks"].as_array_mut().unwrap() {
        task.as_object_mut().unwrap().remove("lane");
    }
    read_json(&json.to_string()).unwrap().policy
}

fn doers(policy: &Policy) -> String {
    let each = |step: &str| format!("{step}: {}", who(policy, step).join(" "));
    policy.steps().map(each).collect::<Vec<_>>().join(", ")
}

#[test]
fn a_renamed_lane_keeps_its_people() {
    let renamed = INVOICE.replace(r#"name="Treasury""#, r#"name="Treasury team""#);
    for policy in [example("invoice"), without_lane_ids(&example("invoice"))] {
        let found = over(&policy, &renamed);
        assert_eq!(doers(&found.policy), doers(&policy));
        assert_eq!(found.policy.roles.len(), 3);
        assert_warns(&found, "“Treasury” is now “Treasury team”");
    }
    let stand_ins = over(&reading(INVOICE).policy, &renamed).policy;
    assert_eq!(who(&stand_ins, "Release payment"), ["Treasury team 1"]);

    let rename = Edit::Rename(ItemKind::Role, 2, "Bank desk".into());
    let own = example("invoice").edited(&rename).unwrap();
    let found = over(&own, &renamed).policy;
    assert_eq!(
        (&found.role_names, &found.roles),
        (&own.role_names, &own.roles)
    );
}

#[test]
fn lanes_are_told_by_their_ids_unless_the_tasks_say_otherwise() {
    let policy = staffed(
        &lanes("L1=Legal: a=Check | L2=Finance: b=Pay c=File"),
        "Check,Pay",
    );
    for (changed, expected) in [
        (
            "L1=Law: a=Check | L2=Money: b=Pay c=File",
            "Check: U, Pay: V, File: V",
        ),
        (
            "L1=Law: a=Check | L2=Legal: b=Pay c=File",
            "Check: U, Pay: V, File: V",
        ),
        (
            "x=Law: a=Check | y=Money: b=Pay c=File",
            "Check: U, Pay: V, File: V",
        ),
        (
            "L1=Legal: a=Check | L2=Legal: b=Pay c=File",
            "Check: U, Pay: U, File: U",
        ),
        (
            "L1=Legal: a=Check | L2=Money: b=Pay | L3=Archive: c=File",
            "Check: U, Pay: V, File: Archive 1",
        ),
        (
            "L1=Legal: a=Check | L3=Bank: b=Pay c=File",
            "Check: U, Pay: Bank 1, File: Bank 1",
        ),
        (
            "L1=Sales: d=Draft | L2=Legal: a=Check | L3=Finance: b=Pay c=File",
            "Draft: Sales 1, Check: U, Pay: V, File: V",
        ),
    ] {
        assert_eq!(
            doers(&over(&policy, &lanes(changed)).policy),
            expected,
            "{changed}"
        );
    }
}

#[test]
fn a_rule_stays_on_its_task_among_namesakes() {
    let before = lanes("L1=Legal: t1=Approve | L2=Finance: t2=Approve t3=Pay");
    let policy = staffed(&before, "Approve (2),Pay");
    for (changed, expected, rule) in [
        (
            "L1=Legal: t9=Approve t1=Approve | L2=Finance: t2=Approve t3=Pay",
            "Approve (3): U, Approve: U, Approve (2): V, Pay: V",
            "exclusion of Approve (2) and Pay",
        ),
        (
            "L0=Sales: t1=Approve | L1=Legal: t2=Approve | L2=Finance: t3=Approve t4=Pay",
            "Approve (3): Sales 1, Approve: U, Approve (2): V, Pay: V",
            "exclusion of Approve (2) and Pay",
        ),
        (
            "L2=Finance: t2=Approve t3=Pay",
            "Approve: V, Pay: V",
            "exclusion of Approve and Pay",
        ),
    ] {
        let found = over(&policy, &lanes(changed)).policy;
        assert_eq!(
            (doers(&found), rules(&found)),
            (expected.into(), vec![rule.into()])
        );
        assert_eq!(over(&found, &lanes(changed)).policy, found);
    }
}

#[test]
fn where_ids_and_names_disagree_a_note_says_which_was_followed() {
    for (before, changed, rule, followed) in [
        (
            "a=Check b=Sign c=Pay",
            "a=Sign b=Check c=Pay",
            "Check and Pay",
            "by id",
        ),
        (
            "t1=Check t2=Sign t3=Pay",
            "t1=Check t2=Review t9=Sign t3=Pay",
            "Review and Pay",
            "by id",
        ),
        (
            "t1=Check t2=Sign t3=Pay",
            "t1=Sign t2=Pay",
            "Sign and Pay",
            "by name",
        ),
        (
            "t1=Check t2=Sign t3=Pay",
            "t1=Draft t2=Check t3=Sign t4=Pay",
            "Sign and Pay",
            "by name",
        ),
        (
            "t1=Check t2=Sign t3=Pay",
            "t1=Check t2=Archive t3=Pay",
            "Archive and Pay",
            "by id",
        ),
    ] {
        let policy = staffed(&lanes(&format!("L=Legal: {before}")), "Sign,Pay");
        let found = over(&policy, &lanes(&format!("L=Legal: {changed}")));
        assert_eq!(
            rules(&found.policy),
            [format!("exclusion of {rule}")],
            "{changed}"
        );
        assert_warns(&found, followed);
    }
}

#[test]
fn another_model_with_the_same_numbered_ids_gets_no_rules_or_people() {
    let policy = staffed(&lanes("Lane_1=Legal: Task_1=Sign Task_2=Pay"), "Sign,Pay");
    let found = over(&policy, &lanes("Lane_1=Kitchen: Task_1=Cook Task_2=Serve"));
    assert_eq!(doers(&found.policy), "Cook: Kitchen 1, Serve: Kitchen 1");
    assert!(found.policy.rules().is_empty());
    assert_warns(&found, "taken for another model");
}

#[test]
fn the_process_that_the_policy_came_from_is_read_again() {
    let other =
        r#"<process id="q"><task id="x" name="a"/><task id="y" name="b"/></process></definitions>"#;
    let xml = model("a>b", "").replace("</definitions>", other);
    let options = ModelOptions {
        process: Some("q".into()),
        ..ModelOptions::default()
    };
    let mut policy = read_over(None, &[&xml], options).unwrap().policy;
    policy.set_title("Mine");
    assert_eq!(over(&policy, &xml).policy, policy);
}
