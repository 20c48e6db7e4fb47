//! A dead end as a story: the claims in order, those that matter, and the one to prevent.

use wsp_model::budget::{Budget, GaveUp};
use wsp_model::policy::{Case, Plan, ResourceId, StepId};
use wsp_solver::solve::find_plan;

use super::search::DeadEndSearch;
use super::{Claim, DeadEnd, Prevention};

/// `in_order` has every step of the policy after those that come before it.
///
/// # Panics
/// If the plan checker does not find the case a dead end: a wrong story would be worse.
pub(crate) async fn tell(
    search: &DeadEndSearch<'_>,
    case: Case,
    in_order: &[StepId],
    budget: &Budget,
) -> DeadEnd {
    let steps: Vec<StepId> = in_order
        .iter()
        .copied()
        .filter(|&step| case.is_done(step))
        .collect();
    // A claim matters if the step would not be stuck without it.
    let mut culprits = case.clone();
    for &step in &steps {
        let claim = culprits.0[step].take();
        if !search.is_stuck(&culprits) {
            culprits.0[step] = claim;
        }
    }
    let case = with_harmless_fillers(search, &culprits, &steps, budget)
        .await
        .ok()
        .flatten()
        .unwrap_or(case);
    let is_allowed = case
        .first_breach(search.scenario.policy, search.route)
        .is_none();
    assert!(
        is_allowed && search.is_stuck(&case),
        "the plan checker rejects a dead end"
    );

    let claim = |&step: &StepId| {
        Some(Claim {
            step,
            resource: case.0[step]?,
            matters: culprits.is_done(step),
        })
    };
    DeadEnd {
        route: search.route,
        step: search.target,
        story: steps.iter().filter_map(claim).collect(),
        prevent: prevention(search, &case, &culprits, &steps, budget)
            .await
            .ok(),
        is_shortest: false,
    }
}

async fn prevention(
    search: &DeadEndSearch<'_>,
    case: &Case,
    culprits: &Case,
    steps: &[StepId],
    budget: &Budget,
) -> Result<Prevention, GaveUp> {
    let (position, _) = first_unsafe(search, case, steps, budget).await?;
    let claims: Vec<_> = steps
        .iter()
        .filter_map(|&step| Some((step, case.0[step]?)))
        .collect();
    let mut given: Vec<usize> = (0..position).collect();
    // The claims that do not matter go first, so that the advice names the causes that the story does.
    let (causes, fillers): (Vec<usize>, Vec<usize>) =
        (0..position).partition(|&at| culprits.is_done(claims[at].0));
    for spared in fillers.into_iter().chain(causes) {
        let rest: Vec<usize> = given
            .iter()
            .copied()
            .filter(|&other| other != spared)
            .collect();
        let mut question = search.scenario.question(search.route);
        question
            .suppose
            .pins
            .extend(rest.iter().chain([&position]).map(|&at| claims[at]));
        if find_plan(search.scenario.policy, &question, budget)
            .await?
            .is_none()
        {
            given = rest;
        }
    }
    let resource = claims[position].1;
    let has_claim = |one: &ResourceId| given.iter().any(|&at| claims[at].1 == *one);
    let resources = match has_claim(&resource) {
        true => vec![resource],
        false => search
            .alike
            .group(resource)
            .iter()
            .copied()
            .filter(|one| !has_claim(one))
            .collect(),
    };
    Ok(Prevention {
        position,
        given,
        resources,
        routes: vec![search.route],
    })
}

/// Lets the other claims follow a plan for as long as the culprits do, so that the first claim to
/// doom the case is one that matters.
async fn with_harmless_fillers(
    search: &DeadEndSearch<'_>,
    culprits: &Case,
    steps: &[StepId],
    budget: &Budget,
) -> Result<Option<Case>, GaveUp> {
    let (position, Some(plan)) = first_unsafe(search, culprits, steps, budget).await? else {
        return Ok(None);
    };
    let mut case = culprits.clone();
    for &step in &steps[..position] {
        case.0[step] = plan.resource_of(step);
    }
    search
        .filled_in(&case, &steps.iter().copied().collect(), budget)
        .await
}

/// The position in `steps` of the first claim of the case after which there is no plan, and a plan
/// for those before it.
async fn first_unsafe(
    search: &DeadEndSearch<'_>,
    case: &Case,
    steps: &[StepId],
    budget: &Budget,
) -> Result<(usize, Option<Plan>), GaveUp> {
    let policy = search.scenario.policy;
    let mut question = search.scenario.question(search.route);
    let mut plan = find_plan(policy, &question, budget).await?;
    for (position, &step) in steps.iter().enumerate() {
        let Some(resource) = case.0[step] else {
            continue;
        };
        question.suppose.pins.push((step, resource));
        if plan
            .as_ref()
            .is_some_and(|plan| plan.resource_of(step) == Some(resource))
        {
            continue;
        }
        match find_plan(policy, &question, budget).await? {
            Some(next) => plan = Some(next),
            None => return Ok((position, plan)),
        }
    }
    unreachable!("a case with a step that nobody may claim has no plan")
}
