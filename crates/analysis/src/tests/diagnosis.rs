use std::collections::BTreeSet;
use std::time::Duration;

use proptest::prelude::*;
use wsp_model::budget::{Budget, finish};
use wsp_model::policy::{Demand, Policy, Question, ResourceId, RuleId, StepId, WhatIf};
use wsp_solver::solve::Decision;
use wsp_testkit::sketch::{exclusion, open};
use wsp_testkit::testing::{
    Mix, all_plans, any_policy, any_routed_policy, gearbox, has_plan, is_plan, plans_on, positions,
    procurement, seeded,
};

use crate::confirm::Doubt;
use crate::diagnosis::decide_and_mend;
use crate::relax::Relaxer;
use crate::*;

fn full(policy: &Policy) -> Diagnosis {
    within(policy, &Budget::new(None))
}

fn within(policy: &Policy, budget: &Budget) -> Diagnosis {
    let owned = OwnedScenario::new(policy, &WhatIf::default());
    let scenario = owned.scenario();
    finish(diagnose(scenario, 5, budget, &mut |_| {}))
}

/// The policy with all other rules dropped, and all other steps open to everyone.
fn only(policy: &Policy, rules: &[RuleId], lists: &[StepId]) -> Policy {
    let mut part = policy.clone();
    part.retain_rules(|rule| rules.contains(&rule.id()));
    for step in policy.step_ids().filter(|step| !lists.contains(step)) {
        part.grant_to_all(step, &policy.everyone());
    }
    part
}

fn without<T: Copy + PartialEq>(list: &[T], spared: T) -> Vec<T> {
    list.iter()
        .copied()
        .filter(|&item| item != spared)
        .collect()
}

fn assert_minimal(policy: &Policy, conflict: &Conflict, solvable: impl Fn(&Policy) -> bool) {
    let Conflict {
        rules,
        authorizations: lists,
        ..
    } = conflict;
    assert!(conflict.minimal && !solvable(&only(policy, rules, lists)));
    assert!(
        rules
            .iter()
            .all(|&spared| solvable(&only(policy, &without(rules, spared), lists)))
    );
    assert!(
        lists
            .iter()
            .all(|&spared| solvable(&only(policy, rules, &without(lists, spared))))
    );
}

fn cells(policy: &Policy) -> impl Iterator<Item = (StepId, ResourceId)> {
    let resources = policy.resource_ids();
    policy
        .step_ids()
        .flat_map(move |step| resources.clone().map(move |resource| (step, resource)))
}

fn check_conflict(policy: &Policy) {
    let found = full(policy);
    assert!(found.complete && found.findings_confirmed);
    let stuck = policy
        .all_routes()
        .into_iter()
        .find(|&route| plans_on(policy, route).is_empty());
    assert_eq!(
        found.conflict.as_ref().map(|conflict| conflict.route),
        stuck
    );
    if let Some(conflict) = &found.conflict {
        assert_minimal(policy, conflict, |part| {
            !plans_on(part, conflict.route).is_empty()
        });
        assert!(!has_plan(&conflict.as_policy(policy, &WhatIf::default())));
    }
}

fn check_slack(policy: &Policy) {
    let by_route: Vec<_> = policy
        .all_routes()
        .into_iter()
        .map(|route| plans_on(policy, route))
        .collect();
    if by_route.iter().any(Vec::is_empty) {
        return assert_eq!(full(policy).backbone, Backbone::default());
    }
    let users = |step: StepId| {
        by_route
            .iter()
            .flatten()
            .filter_map(|plan| plan[step])
            .collect::<BTreeSet<_>>()
    };
    let is_needed = |&resource: &ResourceId| {
        by_route
            .iter()
            .any(|plans| plans.iter().all(|plan| plan.contains(&Some(resource))))
    };
    let expected = Backbone {
        unique: Some(policy.step_ids().all(|step| users(step).len() == 1)),
        critical: policy.resource_ids().filter(is_needed).collect(),
        forced: cells(policy)
            .filter(|&(step, resource)| users(step) == [resource].into())
            .collect(),
        unusable: cells(policy)
            .filter(|&(step, resource)| {
                policy.may(step, resource) && !users(step).contains(&resource)
            })
            .collect(),
    };
    assert_eq!(full(policy).backbone, expected);
}

fn check_why(policy: &Policy, absent: bool) {
    let last = policy.resources.len() - 1;
    let suppose = &WhatIf {
        pins: vec![(StepId::new(0), ResourceId::new(0))],
        bans: vec![(StepId::new(1), ResourceId::new(last / 2))],
        absent: absent
            .then_some(ResourceId::new(last))
            .into_iter()
            .collect(),
    };
    let fits = |plan: &Vec<usize>| {
        plan[0] == 0 && plan[1] != last / 2 && !(absent && plan.contains(&last))
    };
    let found = finish(why(
        OwnedScenario::new(policy, suppose).scenario(),
        &Budget::new(None),
        &mut |_| {},
    ));
    assert!(found.findings_confirmed);
    match (found.verdict().clone(), found.conflict) {
        (Decision::Plan(plan), None) => {
            assert!(fits(&positions(&plan)) && is_plan(policy, &positions(&plan)))
        }
        (Decision::NoPlan { confirmed: true }, Some(conflict)) => {
            assert_minimal(policy, &conflict, |policy| {
                all_plans(policy).iter().any(fits)
            })
        }
        other => panic!("{other:?}"),
    }
}

/// What a shape says must be true of every plan of its rules, and so leave none.
fn check_kind(policy: &Policy) {
    let Some(conflict) = full(policy).conflict else {
        return;
    };
    let Anatomy { kind, lists } = Anatomy::of(&conflict, policy, &WhatIf::default());
    let excludes = |a: StepId, b: StepId| {
        let mut rules = conflict.rules.iter().map(|&rule| policy.rule(rule));
        rules.any(|rule| {
            rule.demand == Demand::Exclusion && rule.steps.contains(&a) && rule.steps.contains(&b)
        })
    };
    let all_differ = |steps: &[StepId]| {
        steps
            .iter()
            .all(|&a| steps.iter().all(|&b| a == b || excludes(a, b)))
    };
    let may = |step: StepId, resource: ResourceId| {
        lists[step].contains(resource.index()) && !kind.rules_out(step, resource)
    };
    let left_for = |steps: &[StepId]| {
        let resources = policy
            .resource_ids()
            .filter(|&resource| steps.iter().any(|&step| may(step, resource)));
        resources.collect::<Vec<_>>()
    };
    match &kind {
        ConflictKind::Nobody(step) => assert!(policy.authorized(*step).is_clear()),
        ConflictKind::Shortage {
            steps,
            left,
            forced,
        } => {
            assert!(all_differ(steps) && *left == left_for(steps) && left.len() < steps.len());
            for Forced {
                steps,
                resources,
                ruled_out,
            } in forced
            {
                assert!(
                    all_differ(steps)
                        && *resources == left_for(steps)
                        && resources.len() == steps.len()
                );
                for &(loser, resource) in ruled_out {
                    assert!(
                        steps
                            .iter()
                            .all(|&step| !may(step, resource) || excludes(step, loser))
                    );
                }
            }
        }
        ConflictKind::NobodyInCommon => {
            assert!(
                !policy
                    .resource_ids()
                    .any(|resource| conflict.steps.iter().all(|&step| may(step, resource)))
            );
        }
        ConflictKind::BoundAndExcluded {
            steps: [a, b],
            exclusion,
        } => {
            let bound = only(policy, &without(&conflict.rules, *exclusion), &[]);
            assert!(
                excludes(*a, *b)
                    && plans_on(&bound, conflict.route)
                        .iter()
                        .all(|plan| plan[*a] == plan[*b])
            );
        }
        ConflictKind::Other => {}
    }
}

proptest! {
    #![proptest_config(seeded(1200))]

    #[test]
    fn conflicts_are_minimal(policy in any_policy(5, 4, Mix::AllKinds)) {
        check_conflict(&policy);
    }

    #[test]
    fn critical_forced_unusable_and_unique_are_exact(policy in any_policy(5, 5, Mix::AllKinds)) {
        check_slack(&policy);
    }

    #[test]
    fn findings_with_routes_are_exact(policy in any_routed_policy(5, 4, Mix::AllKinds)) {
        check_conflict(&policy);
        check_slack(&policy);
    }

    #[test]
    fn suppositions_give_a_fitting_plan_or_a_minimal_conflict(
        policy in any_policy(5, 4, Mix::AllKinds),
        absent in any::<bool>(),
    ) {
        check_why(&policy, absent);
    }

    #[test]
    fn shapes_tell_the_truth(
        mixed in any_routed_policy(5, 4, Mix::AllKinds),
        tight in any_policy(7, 4, Mix::Exclusions),
    ) {
        check_kind(&mixed);
        check_kind(&tight);
    }
}

#[test]
fn nothing_is_called_proved_after_a_time_limit() {
    let policy = open(3, 2, vec![exclusion(vec![0, 1, 2])]);
    let found = within(&policy, &Budget::new(Some(Duration::ZERO)));
    assert!(
        !found.findings_confirmed
            && found.verdict().clone() != Decision::NoPlan { confirmed: true }
    );
    assert!(
        !found.complete
            && !found.repairs.are_smallest
            && found.conflict.is_none_or(|conflict| !conflict.minimal)
    );
}

#[test]
fn a_conflict_that_ran_out_of_time_gets_what_the_repairs_leave() {
    let exclusions = [vec![0, 1], vec![2, 3], vec![1, 2], vec![0, 2]];
    let policy = open(4, 2, exclusions.map(exclusion).into());
    let (budget, mut seen) = (Budget::new(None), Vec::new());
    let mut report = |known: &Diagnosis| {
        seen.extend(known.conflict.as_ref().map(|conflict| {
            conflict
                .rules
                .iter()
                .filter_map(|&rule| policy.position_of(rule))
                .collect::<Vec<_>>()
        }))
    };
    let found = finish(decide_and_mend(
        OwnedScenario::new(&policy, &WhatIf::default()).scenario(),
        5,
        &budget.part(Duration::ZERO),
        &budget,
        &mut report,
    ));
    assert_eq!(
        (&seen[0][..], &seen[seen.len() - 1][..]),
        (&[0, 1, 2, 3][..], &[0, 2, 3][..])
    );
    assert!(found.complete && found.repairs.are_smallest);
    assert_minimal(&policy, &found.conflict.unwrap(), has_plan);
}

#[test]
fn a_finding_that_the_checker_rejects_is_withdrawn() {
    let (policy, budget) = (gearbox(), Budget::new(None));
    let true_slack = full(&policy).backbone;
    let confirm_slack = |policy: &Policy, backbone: &Backbone| {
        let owned = OwnedScenario::new(policy, &WhatIf::default());
        let scenario = owned.scenario();
        finish(confirm::backbone(scenario, backbone, &budget))
    };
    assert_eq!(confirm_slack(&policy, &true_slack), Ok(()));
    for false_slack in [
        Backbone {
            critical: true_slack.critical.clone(),
            ..Backbone::default()
        },
        Backbone {
            unusable: vec![true_slack.forced[1]],
            ..Backbone::default()
        },
    ] {
        let policy = if false_slack.critical.is_empty() {
            &policy
        } else {
            &open(6, 5, Vec::new())
        };
        assert_eq!(confirm_slack(policy, &false_slack), Err(Doubt::Rejected));
    }

    let crowded = open(
        3,
        2,
        [[0, 1], [1, 2], [0, 2]]
            .map(|pair| exclusion(pair.into()))
            .into(),
    );
    let relaxer = Relaxer::new(&crowded, &Question::default());
    let mut found = full(&crowded);
    found.conflict.as_mut().unwrap().rules.pop();
    found.take_in(finish(confirm::conflict(&relaxer, &found, &budget)));
    assert!(found.findings_disputed && !found.findings_confirmed && !found.complete);
    assert!(found.conflict.is_none() && !found.repairs.are_smallest);
}

#[test]
fn a_conflict_has_its_route() {
    let policy = procurement();
    let conflict = full(&policy).conflict.unwrap();
    assert_eq!(
        conflict.route.map(|route| policy.route_name(route)),
        Some("Large order")
    );
}
