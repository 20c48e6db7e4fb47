//! What `wsp solve --json` prints, as an answer.

use serde::Deserialize;
use serde_json::{Map, Value};
use wsp_model::policy::{Route, RouteId};

use super::Assignment;
use super::lookup::Lookup;
use super::remarks::Claim;
use crate::AnswerFault;

#[derive(Deserialize)]
struct Solution {
    verdict: String,
    /// It must be there, if only as null, or this may be a plan with a step called "verdict".
    #[serde(deserialize_with = "Option::deserialize")]
    plan: Option<Map<String, Value>>,
    #[serde(default)]
    routes: Map<String, Value>,
}

/// Nothing if the text is no such solution.
pub(super) fn read(
    text: &str,
    names: &[Lookup; 2],
    routes: &Lookup,
) -> Option<Result<(Claim, Vec<Assignment>), AnswerFault>> {
    let solution: Solution = serde_json::from_str(text)
        .ok()
        .filter(|_| text.trim_start().starts_with('{'))?;
    Some(match (solution.verdict.as_str(), &solution.plan) {
        ("sat", _) => plans(&solution, names, routes).map(|all| (Claim::Plan, all)),
        ("unsat", None) => Ok((Claim::NoPlan, Vec::new())),
        ("unknown", None) => Err(AnswerFault::Unknown),
        _ => return None,
    })
}

fn plans(
    solution: &Solution,
    [steps, resources]: &[Lookup; 2],
    routes: &Lookup,
) -> Result<Vec<Assignment>, AnswerFault> {
    let mut plans: Vec<(Route, Option<&Map<String, Value>>)> = Vec::new();
    for (name, answer) in &solution.routes {
        let route = RouteId::new(routes.find(name)?);
        plans.push((Some(route), answer["plan"].as_object()));
    }
    // Beside routes, the main plan is that of one of them again.
    let main = solution.plan.as_ref();
    if plans.iter().all(|&(_, plan)| plan != main) {
        plans.push((None, main));
    }
    let mut assignments = Vec::new();
    for (route, plan) in plans {
        for (step, resource) in plan.ok_or(AnswerFault::PlanMissing)? {
            let resource = resource.as_str().ok_or(AnswerFault::ResourceNotText)?;
            assignments.push((route, steps.find(step)?, resources.find(resource)?));
        }
    }
    Ok(assignments)
}
