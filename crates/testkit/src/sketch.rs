//! Policies from bare numbers, for tests and benchmarks.

use wsp_model::policy::{Demand, Policy, ResourceId, ResourceSet, Rule, StepId};

/// The steps at these positions.
pub fn steps(positions: &[usize]) -> Vec<StepId> {
    positions.iter().copied().map(StepId::new).collect()
}

/// The resources at these positions.
pub fn resources(positions: &[usize]) -> Vec<ResourceId> {
    positions.iter().copied().map(ResourceId::new).collect()
}

/// A rule on the steps at these positions.
pub fn rule(demand: Demand, scope: Vec<usize>) -> Rule {
    Rule::new(demand, scope.into_iter().map(StepId::new).collect())
}

/// The steps all have different resources.
pub fn exclusion(scope: Vec<usize>) -> Rule {
    rule(Demand::Exclusion, scope)
}

/// The steps all have one resource.
pub fn binding(scope: Vec<usize>) -> Rule {
    rule(Demand::Binding, scope)
}

/// The steps use at most `k` resources.
pub fn at_most(k: usize, scope: Vec<usize>) -> Rule {
    rule(Demand::AtMost(k), scope)
}

/// The steps use at least `k` resources.
pub fn at_least(k: usize, scope: Vec<usize>) -> Rule {
    rule(Demand::AtLeast(k), scope)
}

/// The steps stay within one of the teams.
pub fn one_team(scope: Vec<usize>, teams: Vec<Vec<usize>>) -> Rule {
    rule(
        Demand::OneTeam(teams.into_iter().map(|team| resources(&team)).collect()),
        scope,
    )
}

/// If the first step goes to one of `given`, the second goes to one of `then`.
pub fn if_then(scope: Vec<usize>, given: &[usize], then: &[usize]) -> Rule {
    rule(
        Demand::IfThen {
            given: resources(given),
            then: resources(then),
        },
        scope,
    )
}

/// None of `limited`, or nobody at all, does more than `k` of the steps.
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
pub fn open(step_count: usize, resource_count: usize, rules: Vec<Rule>) -> Policy {
    with_rules(Policy::open(step_count, resource_count), rules)
}

/// `lists` holds the resources that may do each step.
pub fn listed(resource_count: usize, lists: &[&[usize]], rules: Vec<Rule>) -> Policy {
    let mut grants = vec![ResourceSet::with_capacity(resource_count); lists.len()];
    for (granted, list) in grants.iter_mut().zip(lists) {
        granted.extend(list.iter().copied());
    }
    with_rules(Policy::numbered(resource_count, grants), rules)
}

/// The policy with these rules after its own.
pub fn with_rules(mut policy: Policy, rules: impl IntoIterator<Item = Rule>) -> Policy {
    policy.add_rules(rules);
    policy
}

/// Takes a direct grant away.
pub fn withdraw(policy: &mut Policy, step: usize, resource: usize) {
    policy.grant(StepId::new(step), ResourceId::new(resource), false);
}

/// Only the authorizations are copied, so the rules must name no resource.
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
