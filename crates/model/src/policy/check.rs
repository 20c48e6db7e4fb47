//! The plan checker. It reads the policy as it was written and shares no code with the compiler or
//! the solvers, so it can vouch for them all.

use serde::{Deserialize, Serialize};

use super::{Demand, Policy, Question, ResourceId, Route, Rule, RuleId, StepId};

/// A resource for each step of a route, in a way that meets the whole policy.
///
/// Only [`Plan::check`] makes one, and all that shows or exports a plan takes this type. The page
/// also gets plans from its own worker, which has checked them.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Plan(Vec<Option<ResourceId>>);

impl Plan {
    /// Vouches for what a solver found: the position of a resource for each step.
    ///
    /// # Panics
    /// If that is no answer to the question: showing a wrong plan would be worse than stopping.
    pub fn check(policy: &Policy, question: &Question, found: &[usize]) -> Self {
        let given = |step: StepId| {
            let &resource = found.get(step.index())?;
            let counts = resource < policy.resources.len() && policy.is_on(question.route, step);
            counts.then(|| ResourceId::new(resource))
        };
        let assigned: Vec<_> = policy.step_ids().map(given).collect();
        assert!(
            answers(policy, question, &assigned),
            "a solver returned a plan that the checker rejects"
        );
        Self(assigned)
    }

    /// Nothing for a step that the route skips.
    pub fn resource_of(&self, step: StepId) -> Option<ResourceId> {
        self.0[step]
    }

    /// Each step of the route with its resource, in the policy's order.
    pub fn assignments(&self) -> impl Iterator<Item = (StepId, ResourceId)> {
        let steps = (0..).map(StepId::new).zip(&self.0);
        steps.filter_map(|(step, &resource)| Some((step, resource?)))
    }
}

/// One way in which an assignment of resources to steps fails to be a plan.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Breach {
    Unassigned { step: StepId },
    Unauthorized { step: StepId, resource: ResourceId },
    Broken { rule: RuleId },
}

/// Every breach on the route by `assigned`, which holds a resource or nothing for each step.
/// A rule counts as broken only if the steps that have a resource break it among themselves.
pub fn breaches(policy: &Policy, route: Route, assigned: &[Option<ResourceId>]) -> Vec<Breach> {
    let mut found = Vec::new();
    for step in policy.steps_on(route) {
        match assigned[step.index()] {
            None => found.push(Breach::Unassigned { step }),
            Some(resource) if !policy.may(step, resource) => {
                found.push(Breach::Unauthorized { step, resource })
            }
            Some(_) => {}
        }
    }
    let mut given = Vec::new();
    for rule in policy.rules() {
        given.clear();
        let on_route = rule.steps.iter().filter(|&&step| policy.is_on(route, step));
        given.extend(on_route.map(|step| assigned[step.index()]));
        if !can_hold(policy, rule, &given) {
            found.push(Breach::Broken { rule: rule.id });
        }
    }
    found
}

/// Whether it meets the suppositions, and breaks only what the question relaxes.
fn answers(policy: &Policy, question: &Question, assigned: &[Option<ResourceId>]) -> bool {
    let Question {
        route,
        suppose,
        confined,
        relax,
        memo: _,
    } = question;
    let is_relaxed = |breach: Breach| match breach {
        Breach::Unassigned { .. } => false,
        Breach::Unauthorized { step, resource } => {
            relax.opened.contains(step.index()) && !relax.barred.contains(resource.index())
        }
        Breach::Broken { rule } => policy
            .position_of(rule)
            .is_some_and(|position| relax.dropped.contains(position)),
    };
    let given = |step: StepId| assigned[step.index()];
    let keeps_pin = |&(step, pinned): &_| given(step).is_none_or(|resource| resource == pinned);
    let keeps_ban = |&(step, banned): &_| given(step) != Some(banned);
    let is_unused = |&absent: &ResourceId| !assigned.contains(&Some(absent));
    let found = breaches(policy, *route, assigned);
    found.into_iter().all(is_relaxed)
        && suppose.pins.iter().all(keeps_pin)
        && suppose.bans.iter().all(keeps_ban)
        && suppose.absent.iter().all(is_unused)
        && confined.iter().all(|(step, allowed)| {
            given(*step).is_none_or(|resource| allowed.contains(resource.index()))
        })
}

/// `given` has a resource, or nothing yet, for each of the rule's steps that is on the route.
pub fn can_hold(policy: &Policy, rule: &Rule, given: &[Option<ResourceId>]) -> bool {
    let who: Vec<ResourceId> = given.iter().flatten().copied().collect();
    let open = given.len() - who.len();
    let mut sorted = who.clone();
    sorted.sort_unstable();
    let shares: Vec<&[ResourceId]> = sorted.chunk_by(|a, b| a == b).collect();
    let department = |index: usize| policy.department_of(who[index]);
    match &rule.demand {
        _ if given.is_empty() => true,
        Demand::Exclusion => shares.len() == who.len(),
        Demand::Binding => shares.len() <= 1,
        Demand::AtMost(k) => shares.len() <= *k,
        Demand::AtLeast(k) if given.len() < rule.steps.len() => {
            shares.len() + open >= given.len().min(*k)
        }
        Demand::AtLeast(k) => shares.len() + open >= *k,
        Demand::OneTeam(teams) => {
            let is_used = |member: &&ResourceId| sorted.binary_search(member).is_ok();
            let used_in = |team: &[ResourceId]| team.iter().filter(is_used).count();
            teams.iter().any(|team| used_in(team) == shares.len())
        }
        Demand::Capacity { k, resources } => {
            let is_limited = |one| resources.as_ref().is_none_or(|named| named.contains(one));
            let mut too_large = shares.iter().filter(|share| share.len() > *k);
            !too_large.any(|share| is_limited(&share[0]))
        }
        // These compare resources, so they say nothing until there are two.
        Demand::SameDepartment
        | Demand::DifferentDepartments
        | Demand::Outranks
        | Demand::IfThen { .. }
            if who.len() < 2 =>
        {
            true
        }
        Demand::SameDepartment => {
            department(0).is_some()
                && (1..who.len()).all(|index| department(index) == department(0))
        }
        Demand::DifferentDepartments => department(0)
            .zip(department(1))
            .is_some_and(|(first, second)| first != second),
        Demand::Outranks => policy
            .rank_of(who[0])
            .zip(policy.rank_of(who[1]))
            .is_some_and(|(first, second)| first > second),
        Demand::IfThen { given, then } => !given.contains(&who[0]) || then.contains(&who[1]),
    }
}
