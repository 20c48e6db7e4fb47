//! Plans as text: `sat` and a line `step: resource` for each step, or `unsat`.

mod json;
mod line;
mod lookup;
mod remarks;
mod table;
mod text;

use std::borrow::Cow;

use wsp_model::policy::{Case, Plan, Policy, ResourceId, Route, RouteId};

use crate::json::json_string;
use crate::{AnswerFault, FormatError, spreadsheet_csv};
use line::read_exactly;
use lookup::Lookup;
use remarks::Claim;

/// A resource, or nothing, for each step.
pub type Assigned = Vec<Option<ResourceId>>;

/// The route, if one is named, and the positions of a step and its resource.
type Assignment = (Route, usize, usize);

/// What a student or another solver says of a policy.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Answer {
    Plan(Assigned),
    /// Several plans, or one that names its route.
    Plans(Vec<(Route, Assigned)>),
    NoPlan,
}

impl Answer {
    /// Each with its route, if it names one.
    pub fn into_plans(self) -> Vec<(Route, Assigned)> {
        match self {
            Self::Plan(assigned) => vec![(None, assigned)],
            Self::Plans(plans) => plans,
            Self::NoPlan => Vec::new(),
        }
    }
}

/// An answer as it was handed in.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Submission {
    pub answer: Answer,
    /// A line that says whether there are other plans. Checking does not judge it.
    pub unchecked_claim: Option<String>,
}

/// `name` as it is, or as a JSON string if it would break a line or a column.
pub fn on_one_line(name: &str) -> Cow<'_, str> {
    if name.starts_with('"') || name.contains(char::is_control) {
        json_string(name).into()
    } else {
        name.into()
    }
}

/// What a report calls a route whose name is too long to repeat.
pub fn route_key(route: RouteId) -> String {
    format!("R{}", route.index() + 1)
}

/// The plan as text that [`read`] takes back.
pub fn write(policy: &Policy, plan: &Plan) -> String {
    let names = Lookup::steps_and_resources(policy);
    let lines = plan.assignments().map(|(step, resource)| {
        let (step, resource) = (policy.step(step), policy.resource(resource));
        match format!("{}: {}", on_one_line(step), on_one_line(resource)) {
            // With colons in names, a line can be read in two ways.
            line if read_exactly(&line, &names).is_none_or(|reading| reading.is_err()) => {
                format!("{}: {}\n", json_string(step), json_string(resource))
            }
            line => line + "\n",
        }
    });
    std::iter::once("sat\n".to_string()).chain(lines).collect()
}

/// Whether a CSV puts a `'` before it: it would run as a formula, or look like one that has its `'`.
fn is_guarded(name: &str) -> bool {
    name.trim_start_matches('\'')
        .starts_with(['=', '+', '-', '@'])
}

/// The plan as a table for a spreadsheet, which [`read`] takes back too.
pub fn write_csv(policy: &Policy, plan: &Plan) -> String {
    // `spreadsheet_csv` guards the formulas themselves.
    let cell = |name: &str| {
        if name.starts_with('\'') && is_guarded(name) {
            format!("'{name}")
        } else {
            name.into()
        }
    };
    let mut rows = vec![["step", "resource"].map(String::from)];
    for (step, resource) in plan.assignments() {
        rows.push([policy.step(step), policy.resource(resource)].map(cell));
    }
    spreadsheet_csv(&rows)
}

/// Reads the verdict and the plans, and passes over what a solver's output has around them.
pub fn read(policy: &Policy, text: &str) -> Result<Submission, FormatError> {
    let mut content = text::read(policy, text)?;
    let answer = match content.claim {
        None if text.trim().is_empty() => return Err(FormatError::new(AnswerFault::Empty)),
        None if content.has_header => return Err(FormatError::new(AnswerFault::OnlyHeader)),
        None => return Err(FormatError::new(AnswerFault::NoVerdict)),
        Some(Claim::NoPlan) => Answer::NoPlan,
        Some(_) if content.plans.keys().any(Option::is_some) => {
            Answer::Plans(content.plans.into_iter().collect())
        }
        Some(_) => {
            let plan = content.plans.remove(&None);
            Answer::Plan(plan.unwrap_or_else(|| vec![None; policy.steps.len()]))
        }
    };
    Ok(Submission {
        answer,
        unchecked_claim: content.unchecked_claim,
    })
}

/// The done steps of a running case, which may be none.
pub fn read_case(policy: &Policy, text: &str) -> Result<Case, FormatError> {
    let mut content = text::read(policy, text)?;
    if content.claim == Some(Claim::NoPlan) {
        return Err(FormatError::new(AnswerFault::CaseSaysNoPlan));
    }
    if content.plans.len() > 1 {
        return Err(FormatError::new(AnswerFault::CaseOnSeveralRoutes));
    }
    let done = content.plans.pop_first();
    Ok(done.map_or_else(|| Case::new(policy, []), |(_, done)| Case(done)))
}

/// The route to check a plan for: the one that is `named`, or else the shortest with all its steps.
pub fn route_to_check(
    policy: &Policy,
    named: Route,
    assigned: &Assigned,
) -> Result<Route, AnswerFault> {
    let route = named.or_else(|| policy.route_for(assigned));
    let mut steps = policy.step_ids();
    let Some(beyond) = steps.find(|&step| assigned[step].is_some() && !policy.is_on(route, step))
    else {
        return Ok(route);
    };
    Err(match named {
        Some(route) => AnswerFault::OffRoute {
            route: policy.route_name(route).into(),
            step: policy.step(beyond).into(),
        },
        None => AnswerFault::OnNoRoute,
    })
}
