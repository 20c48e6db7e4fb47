//! Edits to roles, departments, order, routes and locks.

use wsp_formats::{read_json, to_json};
use wsp_model::policy::{Edit, EditError, ItemKind, Policy, ResourceId, RouteId, StepId};
use wsp_testkit::sketch::{open, steps};
use wsp_testkit::testing::procurement;

fn edited(policy: &Policy, edits: impl IntoIterator<Item = Edit>) -> Result<Policy, EditError> {
    policy.edited(&Edit::Batch(edits.into_iter().collect()))
}

fn before(first: usize, second: usize) -> Edit {
    Edit::ToggleOrder(StepId::new(first), StepId::new(second))
}

/// Each fact of a policy by name, whatever the order of its lists.
fn facts(policy: &Policy) -> std::collections::BTreeSet<String> {
    let mut facts = std::collections::BTreeSet::new();
    for resource in policy.resource_ids() {
        let name = policy.resource(resource);
        let department = policy
            .department_of(resource)
            .map(|department| policy.department_name(department));
        let is_locked = policy.locked_resources().any(|locked| locked == resource);
        facts.insert(format!(
            "{name}: {department:?} {:?} {is_locked}",
            policy.rank_of(resource)
        ));
        for step in policy.step_ids() {
            let roles = policy.roles_granting(step, resource);
            facts.extend(roles.map(|role| {
                format!(
                    "{name}: {} as {}",
                    policy.step(step),
                    policy.role_name(role)
                )
            }));
        }
    }
    for step in policy.step_ids() {
        facts.extend(
            policy
                .routes_with(step)
                .map(|route| format!("{} on {}", policy.step(step), policy.route_name(route))),
        );
    }
    facts.extend(
        policy
            .locks
            .steps
            .iter()
            .map(|&step| format!("{} is locked", policy.step(step))),
    );
    facts.extend(
        policy.order.iter().map(|&(first, second)| {
            format!("{} before {}", policy.step(first), policy.step(second))
        }),
    );
    facts
}

#[test]
fn everything_follows_its_item_through_a_move_and_survives_a_deletion() {
    let kinds = ItemKind::ALL;
    let locks = kinds[..3].iter().map(|&kind| Edit::Lock {
        kind,
        index: 1,
        locked: true,
    });
    let policy = edited(&procurement(), locks).unwrap();
    for kind in kinds {
        let moved = edited(
            &policy,
            [Edit::Move {
                kind,
                from: 0,
                to: 99,
            }],
        )
        .unwrap();
        assert!(
            moved != policy && facts(&moved) == facts(&policy),
            "{kind:?}"
        );
        for index in 0..policy.items(kind).len() {
            let smaller = edited(&policy, [Edit::Delete(kind, index)]).unwrap();
            assert_eq!(
                read_json(&to_json(&smaller, usize::MAX).unwrap())
                    .unwrap()
                    .policy,
                smaller
            );
        }
    }
}

#[test]
fn the_order_holds_through_a_deleted_step_and_takes_no_cycle() {
    let chain = edited(
        &open(4, 1, Vec::new()),
        [before(0, 1), before(1, 2), before(2, 3)],
    )
    .unwrap();
    let cycle = ["s2", "s3", "s4"].map(String::from).into();
    assert_eq!(edited(&chain, [before(3, 1)]), Err(EditError::Cycle(cycle)));
    let shorter = edited(
        &chain,
        [
            Edit::Delete(ItemKind::Step, 1),
            Edit::Delete(ItemKind::Step, 1),
        ],
    )
    .unwrap();
    assert_eq!(shorter.order[..], [(StepId::new(0), StepId::new(1))]);
    let mut ends = chain;
    ends.select(ItemKind::Step, &[3, 0]);
    assert_eq!(ends.steps_in_order(), steps(&[1, 0]));
}

#[test]
fn every_step_stays_on_some_route() {
    let skip = |route: usize| Edit::RouteStep {
        route: RouteId::new(route),
        step: StepId::new(0),
        is_on: false,
    };
    let routes = [
        Edit::Add(ItemKind::Route),
        Edit::Add(ItemKind::Route),
        skip(0),
        Edit::Add(ItemKind::Step),
    ];
    let policy = edited(&open(1, 1, Vec::new()), routes).unwrap();
    assert_eq!(
        policy
            .routes
            .iter()
            .map(|route| route.len())
            .collect::<Vec<_>>(),
        [1, 2]
    );
    assert_eq!(
        edited(&policy, [skip(1)]),
        Err(EditError::OffEveryRoute(vec!["s1".into()]))
    );
    assert_eq!(policy.steps_only_on(RouteId::new(1)), steps(&[0]));
    assert_eq!(
        edited(&policy, [Edit::Delete(ItemKind::Route, 1)])
            .unwrap()
            .routes[0]
            .len(),
        2
    );
}

#[test]
fn a_grant_through_a_role_is_not_withdrawn_in_silence() {
    let withdraw = Edit::Grant {
        step: StepId::new(6),
        resource: ResourceId::new(24),
        allowed: false,
    };
    let refusal = procurement().edited(&withdraw).unwrap_err();
    assert!(matches!(refusal, EditError::GrantedByRoles { roles, .. } if roles == ["CFO"]));
}

#[test]
fn pasted_names_are_added_once_each() {
    let paste = |names: &[&str]| {
        Edit::AddNamed(
            ItemKind::Resource,
            names.iter().map(|name| name.to_string()).collect(),
        )
    };
    let policy = open(1, 1, Vec::new())
        .edited(&paste(&[" Ana ", "", "u1", "Bo", "Ana"]))
        .unwrap();
    assert_eq!(policy.resources().collect::<Vec<_>>(), ["u1", "Ana", "Bo"]);
    assert_eq!(
        policy.edited(&paste(&["Bo"])),
        Err(EditError::AllNamesTaken(ItemKind::Resource))
    );
}

#[test]
fn a_department_comes_with_its_first_member_and_goes_with_its_last() {
    let join =
        |resource: usize, name: &str| Edit::Department(ResourceId::new(resource), name.into());
    let policy = edited(
        &open(1, 2, Vec::new()),
        [join(0, "Sales"), join(1, "Audit"), join(0, "Audit")],
    )
    .unwrap();
    assert_eq!(
        (policy.department_names.len(), policy.departments.len()),
        (1, 2)
    );
    assert_eq!(
        edited(&policy, [join(0, ""), join(1, " ")]),
        Ok(open(1, 2, Vec::new()))
    );
}
