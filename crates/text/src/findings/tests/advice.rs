//! The advice on dead ends, as it is told, against a walk through every case.

use std::collections::BTreeSet;

use proptest::prelude::*;
use wsp_analysis::DeadEnds;
use wsp_model::policy::{Case, Precedence, members_of};
use wsp_testkit::testing::{example, plans_on, seeded};

use super::*;

type Claims = [(StepId, ResourceId)];

fn has_plan(policy: &Policy, route: Route, pins: &Claims, bans: &Claims) -> bool {
    plans_on(policy, route).iter().any(|plan| {
        let gives = |&(step, resource): &(StepId, ResourceId)| plan[step] == Some(resource);
        pins.iter().all(gives) && !bans.iter().any(gives)
    })
}

fn dead_ends_without(policy: &Policy, bans: &Claims) -> BTreeSet<(Route, StepId)> {
    let (order, mut stuck) = (Precedence::of(policy), BTreeSet::new());
    for route in policy.all_routes() {
        let (mut seen, mut pending) = (BTreeSet::new(), vec![Case::new(policy, [])]);
        while let Some(case) = pending.pop() {
            if !seen.insert(case.0.clone()) {
                continue;
            }
            for step in case.ready(policy, &order, route) {
                let waiting = pending.len();
                for resource in members_of(&policy.authorized(step)) {
                    let next = Case::new(policy, case.claims().chain([(step, resource)]));
                    if !bans.contains(&(step, resource))
                        && next.first_breach(policy, route).is_none()
                    {
                        pending.push(next);
                    }
                }
                if pending.len() == waiting {
                    stuck.insert((route, step));
                }
            }
        }
    }
    stuck
}

/// On each route under which a story is listed, its advice names the first claim that dooms the case.
fn check_stories(policy: &Policy, ends: &DeadEnds) {
    let mut told = BTreeSet::new();
    for Stuck { end, routes } in Stuck::all(ends) {
        let (prevent, claims) = (end.prevent.as_ref().unwrap(), Vec::from_iter(end.claims()));
        let given: Vec<_> = prevent.given.iter().map(|&at| claims[at]).collect();
        for route in routes {
            assert!(told.insert((route, end.step)) && prevent.routes.contains(&route));
            assert!(has_plan(policy, route, &given, &[]));
            for &resource in &prevent.resources {
                let doomed = [&given[..], &[(claims[prevent.position].0, resource)]].concat();
                assert!(!has_plan(policy, route, &doomed, &[]));
            }
        }
    }
    assert_eq!(told, dead_ends_without(policy, &[]));
}

fn check_remedies(policy: &Policy, ends: &DeadEnds) {
    for remedy in &ends.remedies {
        let bans = remedy.resources.iter().map(|&one| (remedy.banned, one));
        let bans: Vec<_> = bans.collect();
        for route in policy.all_routes() {
            assert!(has_plan(policy, route, &[], &bans));
        }
        let left = dead_ends_without(policy, &bans);
        assert!(left.is_subset(&dead_ends_without(policy, &[])));
        assert!(left.iter().all(|&(_, step)| step != remedy.step));
    }
}

/// Five steps in a row, of which routes skip some, with few people and many exclusions.
fn any_process() -> impl Strategy<Value = Policy> {
    let lists = prop::collection::vec(prop::collection::btree_set(0..4usize, 2..4), 5);
    let pairs = prop::collection::btree_set((0..5usize, 0..5usize), 6..16);
    let skipped = prop::collection::btree_set(1..4usize, 1..3);
    (lists, pairs, skipped).prop_map(|(lists, pairs, skipped)| {
        let lists: Vec<Vec<usize>> = lists.into_iter().map(Vec::from_iter).collect();
        let lists: Vec<&[usize]> = lists.iter().map(Vec::as_slice).collect();
        let pairs = pairs.into_iter().filter(|(a, b)| a < b);
        let mut policy = listed(
            4,
            &lists,
            pairs.map(|(a, b)| exclusion(vec![a, b])).collect(),
        );
        let steps: Vec<StepId> = policy.step_ids().collect();
        let mut routes = vec![BTreeSet::from_iter(steps.clone())];
        for skip in skipped {
            routes.push(BTreeSet::from_iter(
                [&steps[..skip], &steps[skip + 1..]].concat(),
            ));
        }
        policy
            .set_order(Vec::from_iter(
                steps.windows(2).map(|pair| (pair[0], pair[1])),
            ))
            .unwrap();
        policy.set_routes((0..routes.len()).map(|n| format!("r{n}")).collect(), routes);
        policy
    })
}

#[test]
fn advice_holds_on_every_route_that_it_is_told_for() {
    let remedies = std::cell::Cell::new(0);
    proptest!(seeded(1500), |(policy in any_process())| {
        let audit = audited(&policy, &WhatIf::default());
        if audit.has_plan() {
            check_stories(&policy, &audit.dead_ends);
            check_remedies(&policy, &audit.dead_ends);
            remedies.set(remedies.get() + audit.dead_ends.remedies.len());
        }
    });
    assert!(
        remedies.get() >= 10,
        "only {} remedies were tried",
        remedies.get()
    );
}

#[test]
fn the_invoice_has_advice_for_each_route_and_one_ban_for_all() {
    let (policy, suppose) = (&example("invoice"), &WhatIf::default());
    let (explainer, ends) = (
        Explainer { policy, suppose },
        audited(policy, suppose).dead_ends,
    );
    let advice = |stuck: &Stuck| explainer.prevention(stuck.end).unwrap().to_string();
    assert_eq!(
        Vec::from_iter(Stuck::all(&ends).iter().map(advice)),
        [
            "On the route Faulty + large or Large, do not let Senior clerk (Clerk) take Enter invoice",
            "On the route Faulty + small or Small, do not let Finance director (Manager) take Approve payment \
             once Senior clerk has Enter invoice"
        ]
    );
    assert_eq!(
        explainer.remedies(&ends)[0].to_string(),
        "Never let Senior clerk (Clerk) take Enter invoice, and no case gets stuck at Release payment on any \
         route. Every route still has a plan."
    );
    check_stories(policy, &ends);
    check_remedies(policy, &ends);
}

#[test]
fn long_route_names_come_after_the_advice_and_are_counted_in_a_verdict() {
    let name = |index| format!("Is the invoice faulty? No + Is it a large one? Answer {index}");
    let renames = (0..4).map(|index| Edit::Rename(ItemKind::Route, index, name(index)));
    let policy = &example("invoice")
        .edited(&Edit::Batch(renames.collect()))
        .unwrap();
    let suppose = &WhatIf::default();
    let ends = audited(policy, suppose).dead_ends;
    let advice = Explainer { policy, suppose }
        .prevention(&ends.list[0])
        .unwrap();
    let routes = format!("{} or {}", name(0), name(1));
    assert_eq!(
        advice.to_string(),
        format!("Do not let Senior clerk (Clerk) take Enter invoice, on the route {routes}")
    );
    let suppose = &suppose.without(&[ResourceId::new(2)]);
    let verdict = Explainer { policy, suppose }.verdict(&audited(policy, suppose).diagnosis);
    assert!(
        verdict
            .to_string()
            .starts_with("No plan exists on 2 of the 4 routes")
    );
}
