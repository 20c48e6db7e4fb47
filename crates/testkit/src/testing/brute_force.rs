//! Answers that are found by trying everything, to hold the solvers to.

use wsp_model::policy::{Breach, Plan, Policy, ResourceId, Route, StepId, WhatIf, breaches};

/// Whether the assignment, whole or not, goes against no supposition.
pub fn fits(policy: &Policy, suppose: &WhatIf, assigned: &[Option<ResourceId>]) -> bool {
    let is_allowed = |step: StepId, resource: ResourceId| {
        let is_pinned_elsewhere = |pin: &(StepId, ResourceId)| pin.0 == step && pin.1 != resource;
        !suppose.absent.contains(&resource)
            && !suppose.bans.contains(&(step, resource))
            && !suppose.pins.iter().any(is_pinned_elsewhere)
    };
    policy
        .step_ids()
        .all(|step| assigned[step.index()].is_none_or(|resource| is_allowed(step, resource)))
}

/// The position of each step's resource.
pub fn positions(plan: &Plan) -> Vec<usize> {
    plan.assignments()
        .map(|(_, resource)| resource.index())
        .collect()
}

/// The breaches of an assignment given by positions.
pub fn breaches_of(policy: &Policy, assigned: &[Option<usize>]) -> Vec<Breach> {
    breaches(
        policy,
        None,
        &assigned
            .iter()
            .map(|resource| resource.map(ResourceId::new))
            .collect::<Vec<_>>(),
    )
}

/// Whether the checker accepts these positions of a resource for each step.
pub fn is_plan(policy: &Policy, plan: &[usize]) -> bool {
    breaches_of(policy, &plan.iter().copied().map(Some).collect::<Vec<_>>()).is_empty()
}

/// Every plan of the route, by trying every authorized assignment.
pub fn plans_on(policy: &Policy, route: Route) -> Vec<Vec<Option<ResourceId>>> {
    let mut assignments = vec![vec![None; policy.steps.len()]];
    for step in policy.steps_on(route) {
        for start in std::mem::take(&mut assignments) {
            for resource in policy
                .resource_ids()
                .filter(|&resource| policy.may(step, resource))
            {
                let mut longer = start.clone();
                longer[step] = Some(resource);
                assignments.push(longer);
            }
        }
    }
    assignments.retain(|assigned| breaches(policy, route, assigned).is_empty());
    assignments
}

/// Every plan of a policy without routes.
pub fn all_plans(policy: &Policy) -> Vec<Vec<usize>> {
    plans_on(policy, None)
        .iter()
        .map(|plan| {
            plan.iter()
                .flatten()
                .map(|resource| resource.index())
                .collect()
        })
        .collect()
}

/// The verdict on a policy without routes.
pub fn has_plan(policy: &Policy) -> bool {
    !all_plans(policy).is_empty()
}
