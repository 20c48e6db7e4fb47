//! Rules that a model states through variables and lanes, and what only looks like one.

use super::dialects::{owner, rules};
use super::*;
use crate::decision;
use wsp_text::PolicyWords;

pub(crate) fn task(id: &str, inner: &str) -> String {
    format!(r#"<userTask id="{id}">{inner}</userTask>"#)
}

/// As jBPM passes a value to the task with this id.
pub(crate) fn input(id: &str, name: &str, value: &str) -> String {
    format!(
        r#"<ioSpecification><dataInput id="{id}{name}" name="{name}"/></ioSpecification><dataInputAssociation>
            <targetRef>{id}{name}</targetRef><assignment><from>{value}</from></assignment></dataInputAssociation>"#
    )
}

/// Sets `last` to whoever did the task.
fn records(id: &str) -> String {
    format!(
        r#"<ioSpecification><dataOutput id="{id}Out" name="ActorId"/></ioSpecification><dataOutputAssociation>
            <sourceRef>{id}Out</sourceRef><targetRef>last</targetRef></dataOutputAssociation>"#
    )
}

fn excludes(id: &str) -> String {
    input(id, "ExcludedOwnerId", "#{last}")
}

fn jbpm(chains: &str, own: &[String]) -> String {
    model(chains, &own.concat()).replace("urn:vendor", "http://www.jboss.org/drools")
}

fn assigned(id: &str, expression: &str) -> String {
    format!(r#"<userTask id="{id}" x:assignee="{expression}"/>"#)
}

#[test]
fn an_excluded_owner_is_whoever_set_the_variable_last() {
    let own = [
        task("a", &records("a")),
        task("b", &(excludes("b") + &records("b"))),
        task("c", &excludes("c")),
    ];
    for (chains, expected, is_partial) in [
        (
            "a>b>c",
            &["exclusion of a and b", "exclusion of b and c"][..],
            false,
        ),
        (
            "start>a>b>xor>c xor>a",
            &["exclusion of a and b", "exclusion of b and c"],
            false,
        ),
        (
            "start>xor>a>c xor>b>c",
            &["exclusion of a and c", "exclusion of b and c"],
            true,
        ),
        (
            "a>xor>b>c xor>c",
            &["exclusion of a and b", "exclusion of b and c"],
            true,
        ),
        ("start>and>a>and2>c and>b>and2", &[], true),
        ("c>a>b", &["exclusion of a and b"], true),
    ] {
        let found = reading(jbpm(chains, &own));
        assert_eq!(rules(&found.policy), expected, "{chains}");
        let caveats = found.policy.caveats().concat();
        assert_eq!(caveats.contains("excluded owner"), is_partial, "{chains}");
    }
}

#[test]
fn a_rule_that_the_model_has_lost_is_named_with_its_remedy() {
    let earlier = jbpm("a", &[task("a", &input("a", "ExcludedOwnerId", "V"))]);
    let (open, later) = (reading(earlier).policy, jbpm("a", &[task("a", "")]));
    let found = read_over(Some(&open), &[&later], ModelOptions::default()).unwrap();
    assert_eq!(found.policy.rules(), open.rules());
    assert_warns(
        &found,
        "the earlier model had the rule that V may not do a,",
    );
    assert_warns(&found, "delete it");
}

#[test]
fn an_owner_who_is_excluded_by_name_may_not_do_the_task() {
    let barred = input("a", "ExcludedOwnerId", "V");
    for (owners, expected) in [("U,V", &["U"][..]), ("V", &[])] {
        let own = task("a", &(owner("potentialOwner", owners) + &barred));
        assert_eq!(who(&reading(jbpm("a", &[own])).policy, "a"), expected);
    }
    let xml = jbpm("a", &[task("a", &(input("a", "GroupId", "hr") + &barred))]);
    for (staff, has_a_plan) in [
        ("Name,Role\nV,hr\n", false),
        ("Name,Role\nV,hr\nU,hr\n", true),
    ] {
        let found = read_over(None, &[&xml, staff], ModelOptions::default()).unwrap();
        assert_eq!(!decision(&found.policy).is_no_plan(), has_a_plan);
    }
}

#[test]
fn an_expression_binds_only_where_it_is_the_only_owner() {
    let last = owner("potentialOwner", "#{last}");
    for (others, expected) in [
        (String::new(), &["binding of a and b"][..]),
        (owner("potentialOwner", "V"), &[]),
        (owner("potentialOwner", "#{deputy}"), &[]),
        (input("b", "GroupId", "hr"), &[]),
    ] {
        let own = [task("a", &records("a")), task("b", &(others + &last))];
        assert_eq!(rules(&reading(jbpm("a>b", &own)).policy), expected);
    }
    let completer = r#"<userTask id="a" x:taskCompleterVariableName="last"/>"#;
    let found = reading(model("a>b", &(assigned("b", "${last}") + completer)));
    assert_eq!(rules(&found.policy), ["binding of a and b"]);
}

#[test]
fn only_a_variable_is_sure_to_give_the_same_person_twice() {
    for (first, second, binds) in [
        ("${order.buyer}", "${order.buyer}", true),
        ("=buyer", "= buyer", true),
        ("${buyer}", "${execution.getVariable('buyer')}", true),
        ("${staff.pickFor(task)}", "${staff.pickFor(task)}", false),
        ("${task.name}", "${task.name}", false),
        ("${authenticatedUserId}", "${authenticatedUserId}", false),
        ("=pick(staff)", "=pick(staff)", false),
    ] {
        let found = reading(model(
            "a>b",
            &(assigned("a", first) + &assigned("b", second)),
        ));
        assert_eq!(found.policy.rules().len(), usize::from(binds), "{first}");
    }
}

#[test]
fn a_variable_of_a_sub_process_binds_only_within_it() {
    for declaration in [
        r#"<multiInstanceLoopCharacteristics x:elementVariable="v"/>"#,
        r#"<multiInstanceLoopCharacteristics><inputDataItem name="v"/></multiInstanceLoopCharacteristics>"#,
        r#"<multiInstanceLoopCharacteristics><extensionElements><x:loopCharacteristics inputElement="v"/>
            </extensionElements></multiInstanceLoopCharacteristics>"#,
        r#"<extensionElements><x:inputOutput><x:inputParameter name="v"/></x:inputOutput></extensionElements>"#,
        r#"<extensionElements><x:ioMapping><x:input target="v"/></x:ioMapping></extensionElements>"#,
    ] {
        let inner = scope("a>b", &(assigned("a", "${v}") + &assigned("b", "${v}")));
        let own = format!(r#"<subProcess id="sub">{declaration}{inner}</subProcess>"#);
        let found = reading(model("sub>c", &(own + &assigned("c", "${v}"))));
        assert_eq!(
            rules(&found.policy),
            ["binding of a and b"],
            "{declaration}"
        );
    }
}

#[test]
fn a_variable_that_is_set_again_between_two_tasks_does_not_bind_them() {
    let extended = |inner: &str| {
        task(
            "set",
            &format!("<extensionElements>{inner}</extensionElements>"),
        )
    };
    for set in [
        r#"<serviceTask id="set" x:resultVariable="v"/>"#.to_string(),
        r#"<scriptTask id="set"><script>execution.setVariable("v", next)</script></scriptTask>"#
            .into(),
        extended(r#"<x:inputOutput><x:outputParameter name="v"/></x:inputOutput>"#),
        extended(r#"<x:ioMapping><x:output target="v"/></x:ioMapping>"#),
        extended(r#"<x:formData><x:formField id="v"/></x:formData>"#),
    ] {
        let own = ["a", "b", "c"].map(|id| assigned(id, "${v}")).concat() + &set;
        let between = reading(model("a>set>b>c", &own));
        assert_eq!(rules(&between.policy), ["binding of b and c"], "{set}");
        assert_caveat(&between, "can change between");
        let before = reading(model("set>a>b>c", &own));
        assert_eq!(rules(&before.policy), ["binding of a, b and c"], "{set}");
    }
}

#[test]
fn jbpm_gives_the_later_tasks_of_a_lane_to_the_same_person() {
    let lane = r#"<laneSet><lane name="Clerks"><flowNodeRef>a</flowNodeRef><flowNodeRef>b</flowNodeRef></lane>
        </laneSet>"#;
    let both = owner("potentialOwner", "U,V");
    for (chains, second, expected) in [
        ("a>b", both.clone(), &["binding of a and b"][..]),
        ("a>b", owner("potentialOwner", "W"), &[]),
        (
            "a>b",
            both.clone() + &excludes("b"),
            &["exclusion of a and b"],
        ),
        ("start>and>a and>b", both.clone(), &[]),
    ] {
        let own = [
            lane.into(),
            task("a", &(records("a") + &both)),
            task("b", &second),
        ];
        let found = reading(jbpm(chains, &own));
        assert_eq!(rules(&found.policy), expected, "{second}");
        assert_caveat(&found, "lane “Clerks”");
    }
    let performer = r#"<performer name="Clerk"/>"#;
    let only_declared = [lane.into(), task("a", performer), task("b", performer)];
    assert_eq!(reading(jbpm("a>b", &only_declared)).notes, []);
    let elsewhere = [lane.into(), task("a", &both), task("b", &both)].concat();
    assert!(reading(model("a>b", &elsewhere)).policy.rules().is_empty());
}
