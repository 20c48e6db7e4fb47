//! One claim whose ban closes all of a step's dead ends, where its stories give different advice.
//!
//! A story's advice is about its first unsafe claim, which differs from route to route. An earlier
//! claim that they all blame may be safe on some routes, and yet be all that has to be prevented.

use serde::{Deserialize, Serialize};
use wsp_model::budget::{Budget, GaveUp};
use wsp_model::policy::{Precedence, ResourceId, Route, StepId};
use wsp_solver::solve::find_plan;

use super::search::DeadEndSearch;
use super::{DeadEnd, DeadEnds, tasks};
use crate::audit::turn;
use crate::{EquivalenceClasses, OwnedScenario, Scenario};

/// If the resources never take `banned`, every route still has a plan, `step` is never left with
/// nobody, and there is no dead end on a route or at a step that had none.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Remedy {
    pub step: StepId,
    pub banned: StepId,
    pub resources: Vec<ResourceId>,
}

/// At most one for each step. One that is not proved in the time is left out.
pub(crate) async fn find(
    scenario: Scenario<'_>,
    alike: &EquivalenceClasses,
    ends: &DeadEnds,
    budget: &Budget,
) -> Vec<Remedy> {
    let mut by_step: Vec<&[DeadEnd]> = ends.list.chunk_by(|a, b| a.step == b.step).collect();
    by_step.retain(|stories| {
        stories
            .iter()
            .any(|end| end.advice() != stories[0].advice())
    });
    let mut remedies = Vec::new();
    for (position, stories) in by_step.iter().enumerate() {
        let turn = turn(budget, by_step.len() - position + 4);
        for remedy in blamed_by_all(alike, stories) {
            match works(scenario, ends, &remedy, &turn).await {
                Ok(false) => continue,
                Ok(true) => remedies.push(remedy),
                Err(GaveUp) => {}
            }
            break;
        }
    }
    remedies
}

/// The claims that matter in each of a step's stories, the earliest first.
fn blamed_by_all(alike: &EquivalenceClasses, stories: &[DeadEnd]) -> Vec<Remedy> {
    let mut candidates = Vec::new();
    for claim in stories[0].culprits() {
        let group = alike.group(claim.resource);
        let blames = |end: &DeadEnd| {
            end.culprits()
                .any(|other| other.step == claim.step && group.contains(&other.resource))
        };
        if stories.iter().all(blames) {
            candidates.push(Remedy {
                step: stories[0].step,
                banned: claim.step,
                resources: group.to_vec(),
            });
        }
    }
    candidates
}

async fn works(
    scenario: Scenario<'_>,
    ends: &DeadEnds,
    remedy: &Remedy,
    budget: &Budget,
) -> Result<bool, GaveUp> {
    budget.tick().await?;
    let (policy, mut suppose) = (scenario.policy, scenario.suppose.clone());
    let bans = remedy.resources.iter().map(|&one| (remedy.banned, one));
    suppose.bans.extend(bans);
    let owned = OwnedScenario::new(policy, &suppose).on(scenario.routes.to_vec());
    let scenario = owned.scenario();
    for &route in scenario.routes {
        let plan = find_plan(policy, &scenario.question(route), budget).await?;
        if plan.is_none() {
            return Ok(false);
        }
    }

    let alike = EquivalenceClasses::in_plans(policy, &suppose);
    let (order, lists) = (Precedence::of(policy), scenario.lists());
    // A ban only takes cases away, so no other step than the banned one can get a new dead end.
    for step in [remedy.step, remedy.banned] {
        let had_one = |route: &Route| {
            let mut list = ends.list.iter();
            list.any(|end| end.step == step && end.route == *route)
        };
        for task in tasks(scenario, &order, step) {
            if step == remedy.banned && task.routes.iter().all(had_one) {
                continue;
            }
            let mut search =
                DeadEndSearch::new(scenario, &alike, &order, &lists, (task.routes[0], step));
            search.run(budget).await?;
            if search.best.is_some() {
                return Ok(false);
            }
        }
    }
    Ok(true)
}
