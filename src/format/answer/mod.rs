//! Plans as text: `sat` and a line `step: resource` for each step, or `unsat`.

mod line;
mod remarks;

use std::borrow::Cow;

use super::names::{Names, quoted};
use super::{ReadError, json_string, spreadsheet_csv};
use crate::format::names::Side;
use crate::policy::{Case, Plan, Policy, ResourceId, RouteId};
use line::{Line, read_exactly, read_line};
use remarks::{Claim, Remark};

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Answer {
    /// A resource, or nothing, for each step.
    Plan(Vec<Option<ResourceId>>),
    NoPlan,
}

/// An answer as it was handed in.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Submission {
    pub answer: Answer,
    /// A line, in quotes, that says whether there are other plans. Checking does not judge it.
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

pub fn write(policy: &Policy, plan: &Plan) -> String {
    let names = [Side::Step, Side::Resource].map(|side| Names::of(policy, side));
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

pub fn write_csv(policy: &Policy, plan: &Plan) -> String {
    let rows = plan
        .assignments()
        .map(|(step, resource)| vec![policy.step(step), policy.resource(resource)]);
    spreadsheet_csv(std::iter::once(vec!["step", "resource"]).chain(rows))
}

/// Reads the verdict and the plan, and passes over what a solver's output has around them.
pub fn read(policy: &Policy, text: &str) -> Result<Submission, ReadError> {
    let Lines {
        claim,
        assigned,
        unchecked_claim,
    } = read_lines(policy, text)?;
    let answer = match claim {
        None if text.trim().is_empty() => return Err(ReadError::new("the plan is empty")),
        None => {
            return Err(ReadError::new(
                "the answer has no verdict and no line “step: resource”",
            ));
        }
        Some(Claim::NoPlan) => Answer::NoPlan,
        Some(_) => Answer::Plan(assigned),
    };
    Ok(Submission {
        answer,
        unchecked_claim,
    })
}

/// What the lines of an answer say, taken together.
struct Lines {
    claim: Option<Claim>,
    assigned: Vec<Option<ResourceId>>,
    unchecked_claim: Option<String>,
}

fn read_lines(policy: &Policy, text: &str) -> Result<Lines, ReadError> {
    let names = [Side::Step, Side::Resource].map(|side| Names::of(policy, side));
    let mut assigned = vec![None; policy.steps.len()];
    // The first line that takes a side, by its verdict or by giving a step a resource.
    let mut first_claim: Option<(usize, Claim)> = None;
    let mut unchecked_claim = None;
    for (number, line) in (1..).zip(text.trim_start_matches('\u{feff}').lines().map(str::trim)) {
        let refuse = |cause: String| ReadError::on_line(number, cause);
        let claim = match read_line(line, &names).map_err(refuse)? {
            Line::Assignments(pairs) => {
                for (step, resource) in pairs {
                    let resource = ResourceId::new(resource);
                    if assigned[step]
                        .replace(resource)
                        .is_some_and(|earlier| earlier != resource)
                    {
                        return Err(refuse(format!(
                            "{} already has another resource",
                            quoted(&names[0].list[step])
                        )));
                    }
                }
                Claim::Plan
            }
            Line::Remark(Remark::Verdict(Claim::Unknown)) => {
                return Err(refuse(
                    "the answer is “unknown”, so there is no plan to check".into(),
                ));
            }
            Line::Remark(Remark::Verdict(claim)) => claim,
            Line::Remark(Remark::OtherPlans) => {
                unchecked_claim = Some(quoted(line));
                continue;
            }
            Line::Remark(Remark::Aside) => continue,
        };
        let (earlier, first) = *first_claim.get_or_insert((number, claim));
        if claim != first {
            return Err(refuse(format!(
                "this and line {earlier} disagree on whether there is a plan"
            )));
        }
    }
    Ok(Lines {
        claim: first_claim.map(|(_, claim)| claim),
        assigned,
        unchecked_claim,
    })
}

/// The done steps of a running case, which may be none.
pub fn read_case(policy: &Policy, text: &str) -> Result<Case, ReadError> {
    let lines = read_lines(policy, text)?;
    if lines.claim == Some(Claim::NoPlan) {
        return Err(ReadError::new(
            "a case is lines “step: resource”, but this says that there is no plan",
        ));
    }
    Ok(Case(lines.assigned))
}
