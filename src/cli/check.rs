//! `wsp check`.

use wsp_formats::answer::{self, Answer, Assigned};
use wsp_formats::decode;
use wsp_model::budget::Budget;
use wsp_model::policy::{Policy, Route};
use wsp_solver::solve::Decision;
use wsp_text::PolicyWords;

use super::args::Check;
use super::input::bytes_of;
use super::route::route_words;
use super::solve::confirmed_verdict;
use super::{ExitStatus, Failure, Out, tell, write_lines};

pub(crate) fn check(args: &Check, out: &mut Out) -> Result<ExitStatus, Failure> {
    args.input.admit_second_file(&args.plan)?;
    let policy = args.input.read()?;
    let submission = decode(&bytes_of(&args.plan)?, args.input.encoding.as_deref(), "")
        .and_then(|(text, _)| answer::read(&policy, &text))
        .map_err(|error| Failure::refused(error).in_file(&args.plan))?;
    if let Some(claim) = submission.unchecked_claim {
        let claim = wsp_text::say!(command_quoted, text = claim);
        let note =
            format!("not checked: {claim}; `wsp explain` says whether there are other plans");
        tell("note", note);
    }
    let (faults, if_valid) = if submission.answer == Answer::NoPlan {
        let route = args.route.choose(&policy)?;
        let faults = match confirmed_verdict(&policy, route, &Budget::new(None)) {
            Decision::Plan(_) => vec!["verdict: the answer is “unsat”, but a plan exists".into()],
            Decision::NoPlan { .. } => Vec::new(),
            Decision::GaveUp | Decision::Disputed => return Ok(ExitStatus::GaveUp),
        };
        (faults, "no plan exists, and the checker has confirmed it")
    } else {
        let (wanted, plans) = (args.route.named(&policy)?, submission.answer.into_plans());
        let faults =
            plan_faults(&policy, wanted, plans).map_err(|cause| cause.in_file(&args.plan))?;
        (faults, "the answer breaks no rule")
    };
    if faults.is_empty() {
        tell("valid", if_valid);
        return Ok(ExitStatus::Yes);
    }
    write_lines(&faults, out)?;
    Ok(ExitStatus::No)
}

/// `wanted` is the route that `--route` names. Of several plans, each fault starts with its route.
fn plan_faults(
    policy: &Policy,
    wanted: Route,
    mut plans: Vec<(Route, Assigned)>,
) -> Result<Vec<String>, Failure> {
    if wanted.is_some() && plans.iter().any(|(named, _)| named.is_some()) {
        plans.retain(|(named, _)| *named == wanted);
        if plans.is_empty() {
            return Err(Failure::NoPlanForRoute(route_words(policy, wanted)));
        }
    }
    let mut faults = Vec::new();
    for (named, assigned) in &plans {
        let route =
            answer::route_to_check(policy, named.or(wanted), assigned).map_err(Failure::refused)?;
        let name = route_words(policy, route);
        let is_inferred = route != named.or(wanted);
        if is_inferred && plans.len() == 1 {
            let why = "the shortest that has all its steps; --route NAME picks another";
            tell(
                "note",
                format!("the plan is checked for the route {name}, {why}"),
            );
        }
        for fault in policy.describe_breaches(route, assigned) {
            faults.push(if plans.len() > 1 {
                format!("{name}: {fault}")
            } else {
                fault
            });
        }
    }
    Ok(faults)
}
