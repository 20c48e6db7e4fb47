//! Policies from bare numbers, for tests and benchmarks.

use wsp_model::policy::{Demand, Policy, ResourceId, ResourceSet, Rule, StepId};

pub fn steps(positions: &[usize]) -> Vec<StepId> {
    positions.iter().copied().map(StepId::new).collect()
}

pub fn resources(positions: &[usize]) -> Vec<ResourceId> {
    positions.iter().copied().map(ResourceId::new).collect()
}

pub fn rule(demand: Demand, scope: Vec<usize>) -> Rule {
    Rule::new(demand, scope.into_iter().map(StepId::new).collect())
}

pub fn exclusion(scope: Vec<usize>) -> Rule {
    rule(Demand::Exclusion, scope)
}

pub fn binding(scope: Vec<usize>) -> Rule {
    rule(Demand::Binding, scope)
}

pub fn at_most(k: usize, scope: Vec<usize>) -> Rule {
    rule(Demand::AtMost(k), scope)
}

pub fn at_least(k: usize, scope: Vec<usize>) -> Rule {
    rule(Demand::AtLeast(k), scope)
}

pub fn one_team(scope: Vec<usize>, teams: Vec<Vec<usize>>) -> Rule {
    rule(
        Demand::OneTeam(teams.into_iter().map(|team| resources(&team)).collect()),
        scope,
    )
}

pub fn if_then(scope: Vec<usize>, given: &[usize], then: &[usize]) -> Rule {
    rule(
        Demand::IfThen {
            given: resources(given),
            then: resources(then),
        },
        scope,
    )
}

pub fn capacity(k: usize, scope: Vec<usize>, limited: Option<&[usize]>) -> Rule {
    rule(
        Demand::Capacity {
            k,
            resources: limited.map(resources),
        },
        scope,
    )
}

/// Every resource may do every step.
#[must_use]
pub fn open(step_count: usize, resource_count: usize, rules: Vec<Rule>) -> Policy {
    with_rules(Policy::open(step_count, resource_count), rules)
}

/// `lists` holds the resources that may do each step.
#[must_use]
pub fn listed(resource_count: usize, lists: &[&[usize]], rules: Vec<Rule>) -> Policy {
    let mut grants = vec![ResourceSet::with_capacity(resource_count); lists.len()];
    for (granted, list) in grants.iter_mut().zip(lists) {
        granted.extend(list.iter().copied());
    }
    with_rules(Policy::numbered(resource_count, grants), rules)
}

#[must_use]
pub fn with_rules(mut policy: Policy, rules: impl IntoIterator<Item = Rule>) -> Policy {
    policy.add_rules(rules);
    policy
}

pub fn withdraw(policy: &mut Policy, step: usize, resource: usize) {
    policy.grant(StepId::new(step), ResourceId::new(resource), false);
}

/// Only the authorizations are copied, so the rules must name no resource.
#[must_use]
pub fn with_copies_of_each_resource(policy: &Policy, copies: usize) -> Policy {
    let count = policy.resources.len();
    let mut grants = vec![ResourceSet::with_capacity(copies * count); policy.steps.len()];
    for (copied, granted) in grants.iter_mut().zip(&policy.grants) {
        copied.extend((0..copies * count).filter(|resource| granted.contains(resource % count)));
    }
    with_rules(
        Policy::numbered(copies * count, grants),
        policy.rules().to_vec(),
    )
}
