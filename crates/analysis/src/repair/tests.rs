use std::collections::BTreeSet;

use proptest::prelude::*;
use wsp_model::budget::{Budget, finish};
use wsp_model::policy::{Breach, ItemKind, RouteId, WhatIf, breaches};
use wsp_testkit::sketch::{exclusion, listed};
use wsp_testkit::testing::{any_staffed_policy, fits, plans_on, procurement, seeded, supposition};

use super::*;
use crate::{Diagnosis, OwnedScenario, diagnose};

const EVERY: usize = 100_000;

fn found(policy: &Policy, suppose: &WhatIf, most: usize) -> Diagnosis {
    let owned = OwnedScenario::new(policy, suppose);
    let scenario = owned.scenario();
    finish(diagnose(scenario, most, &Budget::new(None), &mut |_| {}))
}

fn told(policy: &Policy, most: usize) -> Vec<String> {
    let repairs = found(policy, &WhatIf::default(), most).repairs;
    let tell_change = |change| match change {
        Change::Grant { step, resource } => {
            let (resource, step) = (policy.resource(resource), policy.step(step));
            format!("Let {resource} do {step}.")
        }
        Change::Drop { rule } => format!("Drop {rule:?}."),
    };
    let tell = |(repair, exchange): (&Repair, Exchange)| {
        Vec::from_iter(repair.changes(&exchange).into_iter().map(tell_change)).join(" ")
    };
    repairs.one_by_one(most).into_iter().map(tell).collect()
}

/// Each assignment is a plan of the route after one particular set of changes.
fn repairs_on(policy: &Policy, suppose: &WhatIf, route: Route) -> BTreeSet<BTreeSet<Change>> {
    let mut open = policy.clone();
    open.retain_rules(|_| false);
    open.set_grants(vec![policy.everyone().into(); policy.steps.len()]);
    let change = |breach| match breach {
        Breach::Unauthorized { step, resource } => {
            let is_locked = policy.locked_resources().any(|locked| locked == resource)
                || policy.locks.steps.contains(&step);
            (!is_locked).then_some(Change::Grant { step, resource })
        }
        Breach::Broken { rule } => (!policy.rule(rule).locked).then_some(Change::Drop { rule }),
        Breach::Unassigned { .. } => None,
    };
    let assignments = plans_on(&open, route)
        .into_iter()
        .filter(|plan| fits(policy, suppose, plan));
    let all: BTreeSet<BTreeSet<Change>> = assignments
        .filter_map(|plan| {
            breaches(policy, route, &plan)
                .into_iter()
                .map(change)
                .collect()
        })
        .collect();
    let is_minimal = |set: &&BTreeSet<Change>| {
        !all.iter()
            .any(|other| other.len() < set.len() && other.is_subset(set))
    };
    all.iter().filter(is_minimal).cloned().collect()
}

/// A repair of all routes is a union of one for each.
fn smallest_repairs(policy: &Policy, suppose: &WhatIf) -> BTreeSet<Vec<Change>> {
    let mut unions = BTreeSet::from([BTreeSet::new()]);
    for route in policy.all_routes() {
        let repairs = repairs_on(policy, suppose, route);
        unions = unions
            .iter()
            .flat_map(|union| repairs.iter().map(move |repair| union | repair))
            .collect();
    }
    let fewest = unions.iter().map(BTreeSet::len).min();
    let smallest = unions
        .into_iter()
        .filter(|union| Some(union.len()) == fewest && !union.is_empty());
    smallest.map(Vec::from_iter).collect()
}

fn locked(policy: &Policy, lock: [bool; 4]) -> Policy {
    let mut edits = Vec::new();
    for (kind, locked) in [ItemKind::Resource, ItemKind::Step, ItemKind::Role]
        .into_iter()
        .zip(lock)
    {
        edits.extend((!policy.items(kind).is_empty()).then_some(Edit::Lock {
            kind,
            index: 0,
            locked,
        }));
    }
    edits.extend(policy.rules().iter().step_by(2).map(|rule| Edit::LockRule {
        rule: rule.id(),
        locked: lock[3],
    }));
    policy.edited(&Edit::Batch(edits)).unwrap()
}

fn check_repairs(policy: &Policy, suppose: &WhatIf) {
    let all = found(policy, suppose, EVERY);
    assert!(all.complete && all.findings_confirmed);
    let listed = all.repairs.one_by_one(EVERY);
    let changes: BTreeSet<_> = listed
        .iter()
        .map(|(repair, exchange)| repair.changes(exchange))
        .collect();
    assert_eq!(changes, smallest_repairs(policy, suppose));
    assert_eq!(
        (all.repairs.are_smallest, all.repairs.are_all),
        (!listed.is_empty(), !listed.is_empty())
    );

    let rank = |repair: &Repair| (repair.drops.len(), repair.distance());
    assert!(all.repairs.list.is_sorted_by_key(rank));
    assert_eq!(
        found(policy, suppose, 1).repairs.list.first().map(rank),
        all.repairs.list.first().map(rank)
    );
    for (repair, exchange) in listed.iter().take(20) {
        // The plan checker panics at a wrong plan.
        repair.plan(policy, all.verdicts.deciding_route(), exchange);
    }
}

proptest! {
    #![proptest_config(seeded(1500))]

    #[test]
    fn the_repairs_are_all_the_smallest_that_mend_every_route(
        policy in any_staffed_policy(4, 3, 2),
        lock in any::<[bool; 4]>(),
        choice in any::<[usize; 3]>(),
    ) {
        check_repairs(&locked(&policy, lock), &supposition(&policy, choice));
    }
}

#[test]
fn two_routes_may_need_two_grants_of_one_step() {
    let rules = vec![exclusion(vec![0, 1]), exclusion(vec![0, 2])];
    let policy = listed(2, &[&[], &[0], &[1]], rules);
    let skip = |route, step| Edit::RouteStep {
        route: RouteId::new(route),
        step: StepId::new(step),
        is_on: false,
    };
    let mut edits = vec![
        Edit::Add(ItemKind::Route),
        Edit::Add(ItemKind::Route),
        skip(0, 1),
        skip(1, 2),
    ];
    edits.extend(policy.rules().iter().map(|rule| Edit::LockRule {
        rule: rule.id(),
        locked: true,
    }));
    edits.extend([1, 2].map(|index| Edit::Lock {
        kind: ItemKind::Step,
        index,
        locked: true,
    }));
    assert_eq!(
        told(&policy.edited(&Edit::Batch(edits)).unwrap(), 5),
        ["Let u1 do s1. Let u2 do s1."]
    );
}

#[test]
fn those_who_do_the_most_similar_work_come_first_with_or_without_roles() {
    let with_roles = procurement();
    let mut without = with_roles.clone();
    without.set_grants(
        with_roles
            .step_ids()
            .map(|step| with_roles.authorized(step))
            .collect(),
    );
    without.select(ItemKind::Role, &[]);
    for policy in [with_roles, without] {
        let repairs = told(&policy, 200);
        assert_eq!(
            repairs[..3],
            [
                "Let Employee 25 do Reconcile bank statement to ledger.",
                "Let Employee 23 do CFO approval of orders over EUR 50,000.",
                "Let Employee 24 do CFO approval of orders over EUR 50,000.",
            ]
        );
        let place = |person: &str| {
            repairs.iter().position(|repair| {
                *repair == format!("Let Employee {person} do Release payment run at the bank.")
            })
        };
        // A manager, who shares a step; then a clerk and an intern of the same department; then a buyer.
        let places = ["12", "19", "02", "15"].map(|person| place(person).unwrap());
        assert!(places.is_sorted(), "{places:?}");
    }
}

#[test]
fn a_role_is_offered_only_where_the_locks_allow_all_that_it_gives() {
    let policy = procurement();
    let grant = found(&policy, &WhatIf::default(), 1).repairs.list[0].grants[0].clone();
    let (role, extras) = grant.through_role(&policy).unwrap();
    let names = Vec::from_iter(extras.iter().map(|&step| policy.step(step)));
    assert_eq!(policy.role_name(role), "Controller");
    assert_eq!(names, ["Approve three-way match exception"]);
    for (kind, index) in [
        (ItemKind::Role, role.index()),
        (ItemKind::Step, extras[0].index()),
    ] {
        let locked = policy
            .edited(&Edit::Lock {
                kind,
                index,
                locked: true,
            })
            .unwrap();
        assert_eq!(grant.through_role(&locked), None);
    }
}
