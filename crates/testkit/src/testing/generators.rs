//! Seeded random policies, for property tests.

use proptest::prelude::*;
use proptest::sample::subsequence;
use proptest::strategy::Union;
use proptest::test_runner::RngSeed;
use wsp_model::policy::{
    Demand, Edit, ItemKind, Policy, Rank, ResourceId, ResourceSet, RoleId, RouteId, Rule, RuleKind,
    StepId, WhatIf,
};

use crate::sketch::{
    at_least, at_most, binding, capacity, exclusion, if_then, one_team, rule, with_rules,
};

/// So many cases, which are the same in every run.
pub fn seeded(cases: u32) -> ProptestConfig {
    ProptestConfig {
        cases,
        rng_seed: RngSeed::Fixed(2018),
        failure_persistence: None,
        ..ProptestConfig::default()
    }
}

/// Which kinds of rule a random policy has.
#[derive(Clone, Copy)]
pub enum Mix {
    Exclusions,
    AllKinds,
}

/// How often the kind comes up, and a rule of it.
fn any_rule_of(kind: RuleKind, steps: usize, resources: usize) -> (u32, BoxedStrategy<Rule>) {
    let scope = |most: usize| {
        subsequence((0..steps).collect::<Vec<_>>(), 2..=most.min(steps)).prop_shuffle()
    };
    let team = || {
        subsequence(
            (0..resources).collect::<Vec<_>>(),
            resources / 3..=resources,
        )
    };
    let plain = |demand: Demand, most: usize| {
        scope(most)
            .prop_map(move |steps| rule(demand.clone(), steps))
            .boxed()
    };
    match kind {
        RuleKind::Exclusion => (
            20,
            prop_oneof![5 => scope(2), 1 => scope(4)]
                .prop_map(exclusion)
                .boxed(),
        ),
        RuleKind::Binding => (2, scope(3).prop_map(binding).boxed()),
        RuleKind::AtMost => (
            10,
            (1..=4usize, scope(9))
                .prop_map(|(k, steps)| at_most(k.max(steps.len() / 3), steps))
                .boxed(),
        ),
        RuleKind::AtLeast => (
            6,
            (1..=4usize, scope(7))
                .prop_map(|(k, steps)| at_least(k.min(steps.len()), steps))
                .boxed(),
        ),
        RuleKind::OneTeam => (
            4,
            (scope(4), prop::collection::vec(team(), 1..=3))
                .prop_map(|(steps, teams)| one_team(steps, teams))
                .boxed(),
        ),
        RuleKind::SameDepartment => (2, plain(Demand::SameDepartment, 3)),
        RuleKind::DifferentDepartments => (2, plain(Demand::DifferentDepartments, 2)),
        RuleKind::Outranks => (2, plain(Demand::Outranks, 2)),
        RuleKind::IfThen => (
            3,
            (scope(2), team(), team())
                .prop_map(|(steps, given, then)| if_then(steps, &given, &then))
                .boxed(),
        ),
        RuleKind::Capacity => {
            let limited = (0..=2usize, team()).prop_map(|(k, team)| (k, Some(team)));
            let bound = prop_oneof![(1..=3usize).prop_map(|k| (k, None)), limited];
            (
                4,
                (bound, scope(9))
                    .prop_map(|((k, team), steps)| capacity(k, steps, team.as_deref()))
                    .boxed(),
            )
        }
    }
}

/// Edits that give most resources a department and a rank, and some a role.
fn any_organization(steps: usize, resources: usize) -> impl Strategy<Value = Vec<Edit>> {
    let standing = (
        prop::option::weighted(0.85, 0..3u8),
        prop::option::weighted(0.85, -1..3 as Rank),
        any::<bool>(),
    );
    let role_steps = subsequence((0..steps).collect::<Vec<_>>(), 0..=2);
    (prop::collection::vec(standing, resources), role_steps).prop_map(|(standings, role_steps)| {
        let role = RoleId::new(0);
        let mut edits = vec![Edit::Add(ItemKind::Role)];
        edits.extend(role_steps.into_iter().map(|step| Edit::RoleStep {
            role,
            step: StepId::new(step),
            allowed: true,
        }));
        for (resource, (department, rank, is_member)) in (0..).map(ResourceId::new).zip(standings) {
            edits.push(Edit::Department(
                resource,
                department
                    .map(|number| format!("D{number}"))
                    .unwrap_or_default(),
            ));
            edits.push(Edit::Rank(resource, rank));
            edits.push(Edit::RoleMember {
                role,
                resource,
                is_member,
            });
        }
        edits
    })
}

/// A policy without routes.
pub fn any_policy(
    most_steps: usize,
    most_resources: usize,
    mix: Mix,
) -> impl Strategy<Value = Policy> {
    let density = prop::sample::select(vec![0.35, 0.55, 0.75, 0.9, 1.0]);
    (2..=most_steps, 1..=most_resources, density).prop_flat_map(
        move |(steps, resources, density)| {
            let list = prop::collection::vec(prop::bool::weighted(density), resources).prop_map(
                move |flags| {
                    let mut list = ResourceSet::with_capacity(resources);
                    list.extend((0..resources).filter(|&resource| flags[resource]));
                    list
                },
            );
            let (kinds, organization) = match mix {
                Mix::Exclusions => (&[RuleKind::Exclusion][..], Just(Vec::new()).boxed()),
                Mix::AllKinds => (
                    &RuleKind::ALL[..],
                    any_organization(steps, resources).boxed(),
                ),
            };
            let any_rule = Union::new_weighted(
                kinds
                    .iter()
                    .map(|&kind| any_rule_of(kind, steps, resources))
                    .collect(),
            );
            let parts = (
                prop::collection::vec(list, steps),
                prop::collection::vec(any_rule, 0..=steps * 2),
                organization,
            );
            parts.prop_map(move |(lists, rules, organization)| {
                let mut policy = with_rules(Policy::numbered(resources, lists), rules);
                policy.drop_repeated_rules();
                policy.edited(&Edit::Batch(organization)).unwrap()
            })
        },
    )
}

/// A policy with two or three routes, each of which skips some steps or none.
pub fn any_routed_policy(
    most_steps: usize,
    most_resources: usize,
    mix: Mix,
) -> impl Strategy<Value = Policy> {
    let skips = prop::collection::vec(
        prop::collection::vec(prop::bool::weighted(0.4), most_steps),
        2..=3,
    );
    (any_policy(most_steps, most_resources, mix), skips).prop_map(|(policy, skips)| {
        let mut policy = policy
            .edited(&Edit::Batch(vec![Edit::Add(ItemKind::Route); skips.len()]))
            .unwrap();
        for (route, skipped) in (0..).map(RouteId::new).zip(skips) {
            for step in policy.step_ids().filter(|&step| skipped[step]) {
                // A step's last route keeps it.
                policy = policy
                    .edited(&Edit::RouteStep {
                        route,
                        step,
                        is_on: false,
                    })
                    .unwrap_or(policy);
            }
        }
        policy
    })
}

/// A policy with an order, often with routes, and with copies of some resources that nothing tells apart.
pub fn any_staffed_policy(
    most_steps: usize,
    most_kinds: usize,
    most_copies: usize,
) -> impl Strategy<Value = Policy> {
    let policy = prop_oneof![
        any_policy(most_steps, most_kinds, Mix::AllKinds),
        any_routed_policy(most_steps, most_kinds, Mix::AllKinds),
        any_routed_policy(most_steps, most_kinds, Mix::Exclusions),
    ];
    let order = prop::collection::vec((0..most_steps, 0..most_steps), 0..=most_steps);
    let copied = prop::collection::vec(0..most_kinds, 0..=most_copies);
    (policy, order, copied).prop_map(|(mut policy, order, copied)| {
        for (first, second) in order {
            let [first, second] =
                [first, second].map(|step| StepId::new(step % policy.steps.len()));
            // A cycle is refused.
            policy = policy
                .edited(&Edit::ToggleOrder(first, second))
                .unwrap_or(policy);
        }
        for original in copied {
            policy = with_copy_of(&policy, ResourceId::new(original % policy.resources.len()));
        }
        policy
    })
}

fn with_copy_of(policy: &Policy, original: ResourceId) -> Policy {
    let resource = ResourceId::new(policy.resources.len());
    let department = policy
        .department_of(original)
        .map(|one| policy.department_name(one));
    let mut edits = vec![
        Edit::Add(ItemKind::Resource),
        Edit::Department(resource, department.unwrap_or_default().into()),
        Edit::Rank(resource, policy.rank_of(original)),
    ];
    for step in policy.step_ids() {
        edits.push(Edit::Grant {
            step,
            resource,
            allowed: policy.is_granted(step, original),
        });
    }
    for role in policy.role_ids() {
        edits.push(Edit::RoleMember {
            role,
            resource,
            is_member: policy.roles[role].members.contains(&original),
        });
    }
    let mut policy = policy.edited(&Edit::Batch(edits)).unwrap();
    policy.retain_rules(|rule| {
        for list in rule.demand.resource_lists_mut() {
            if list.contains(&original) {
                list.push(resource);
            }
        }
        true
    });
    policy
}

/// Mostly nothing; otherwise a pin, a ban or an absence, chosen by these numbers.
pub fn supposition(policy: &Policy, [kind, step, resource]: [usize; 3]) -> WhatIf {
    let resource = ResourceId::new(resource % policy.resources.len());
    let cell = (StepId::new(step % policy.steps.len()), resource);
    let mut suppose = WhatIf::default();
    match kind % 8 {
        0 => suppose.pins.push(cell),
        1 => suppose.bans.push(cell),
        2 => suppose.absent.push(resource),
        _ => {}
    }
    suppose
}
