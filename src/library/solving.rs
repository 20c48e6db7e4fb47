//! Finding and checking plans.

use std::time::Duration;

use wsp_model::budget::{Budget, finish};
use wsp_model::policy::{ResourceId, WhatIf};
use wsp_solver::solve::{BRIEF_CONFIRMATION, Decision, Verdicts};
use wsp_text::PolicyWords;

use super::Policy;

/// Whether a policy has a plan.
#[derive(Clone, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
pub enum Verdict {
    /// A plan: for each step, the position of its resource.
    Sat(Vec<usize>),
    /// No plan exists.
    Unsat,
    /// A limit of time or memory came first, or the checker would not accept a "no plan".
    Unknown,
}

/// Finds a plan with the fast engine, or proves that there is none. A plan has been through the
/// plan checker. A second checker gets up to 0.1 s to confirm a "no plan", and if it disagrees the
/// verdict is never [`Verdict::Unsat`]. Past `time_limit` the verdict is [`Verdict::Unknown`].
///
/// Each route of a policy is solved by itself. The verdict is `Unsat` if any route has no plan, and
/// `Sat` if all have one. The plan is then that of the first route, with [`usize::MAX`] for each
/// step that the route skips.
#[must_use]
pub fn solve(policy: &Policy, time_limit: Option<Duration>) -> Verdict {
    let policy = &policy.0;
    let (suppose, budget) = (WhatIf::default(), Budget::new(time_limit));
    let routes = policy.all_routes();
    let mut verdicts = finish(Verdicts::decide(policy, &routes, &suppose, &budget));
    finish(verdicts.confirm(policy, &suppose, BRIEF_CONFIRMATION, &budget));
    match verdicts.overall() {
        Decision::Plan(plan) => {
            let position = |step| plan.resource_of(step).map_or(usize::MAX, ResourceId::index);
            Verdict::Sat(policy.step_ids().map(position).collect())
        }
        Decision::NoPlan { .. } => Verdict::Unsat,
        Decision::GaveUp | Decision::Disputed => Verdict::Unknown,
    }
}

/// A sentence for each rule that `plan` breaks. It holds the position of a resource for each
/// step; a step with no entry, or with a position that does not exist, counts as missing.
///
/// In a policy with routes, the plan is checked on the shortest route that has all the steps to
/// which it gives a resource, or if there is none on the first. So a plan from [`solve()`] passes.
#[must_use]
pub fn check(policy: &Policy, plan: &[usize]) -> Vec<String> {
    let policy = &policy.0;
    let resource_of = |step: usize| {
        plan.get(step)
            .copied()
            .filter(|&resource| resource < policy.resources.len())
    };
    let assigned: Vec<_> = (0..policy.steps.len())
        .map(|step| resource_of(step).map(ResourceId::new))
        .collect();
    policy
        .describe_breaches(policy.route_for(&assigned), &assigned)
        .collect()
}
