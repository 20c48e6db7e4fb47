//! `wsp solve`, and the confirmed verdicts that the other commands give too.

use std::io::Write;
use std::time::Duration;

use wsp_formats::answer;
use wsp_formats::json::one_line;
use wsp_model::budget::Budget;
use wsp_model::policy::{Policy, Question, Route, WhatIf};
use wsp_model::problem::compile;
use wsp_solver::solve::{self, BRIEF_CONFIRMATION, Decision, MEMORY_BUDGET, Verdicts};

use super::args::Solve;
use super::progress::Progress;
use super::route::route_words;
use super::{ExitStatus, Failure, Out, json, tell};

pub(crate) const DISPUTED: &str = "there is no verdict: a solver found no plan, but the checker \
    rejected its refutation; this is a fault in wsp, so please report it with the policy";

pub(crate) fn status_of(decision: &Decision) -> ExitStatus {
    match decision {
        Decision::Plan(_) => ExitStatus::Yes,
        Decision::NoPlan { .. } => ExitStatus::No,
        Decision::GaveUp | Decision::Disputed => ExitStatus::GaveUp,
    }
}

pub(crate) fn solve(args: &Solve, out: &mut Out) -> Result<ExitStatus, Failure> {
    let policy = args.input.read()?;
    let routes = args.route.routes(&policy)?;
    let all_routes = args.route.named(&policy)?.is_none() && !policy.routes.is_empty();

    let budget = Budget::new(args.time_limit);
    let algorithm = args.algorithm.name();
    let searching = format!("{algorithm} is searching");
    let (mut by_route, mut nodes) = (Vec::new(), 0);
    for route in routes {
        // Compiling a route does not look at the clock.
        if !by_route.is_empty() && budget.remaining().is_zero() {
            by_route.push((route, Decision::GaveUp));
            continue;
        }
        let question = Question::on(route);
        let problem = compile(&policy, &question);
        args.algorithm
            .admit(&policy, &problem)
            .map_err(Failure::refused)?;
        let run = Progress::new().run(&searching, solve::run(&problem, args.algorithm, &budget));
        by_route.push((route, Decision::of(&policy, &question, run.found)));
        nodes += run.nodes;
    }
    let seconds = budget.elapsed().as_secs_f64();
    let verdicts = Verdicts::new(by_route);
    if any_is(&verdicts, &Decision::GaveUp) {
        let limit = limit_reached(&budget);
        tell("warning", format!("{algorithm} gave up at {limit}"));
    }
    let verdicts = confirmed(&policy, verdicts, args.confirm, &budget);

    if args.json {
        let solution = json::solution(&policy, &verdicts, all_routes, nodes, seconds);
        writeln!(out, "{}", one_line(&solution))?;
        return Ok(status_of(verdicts.overall()));
    }
    match verdicts.overall() {
        Decision::Plan(plan) => write!(out, "{}", answer::write(&policy, plan))?,
        other => writeln!(out, "{}", other.word())?,
    }
    if all_routes {
        out.flush()?;
        tell_routes(&policy, &verdicts);
    }
    Ok(status_of(verdicts.overall()))
}

fn tell_routes(policy: &Policy, verdicts: &Verdicts) {
    for (route, decision) in verdicts.by_route() {
        let route = route_words(policy, *route);
        tell("route", format!("{route}: {}", decision.word()));
    }
    if verdicts.overall().plan().is_some() {
        tell(
            "note",
            "the plan is that of the first route; --route NAME gives another, and --json all",
        );
    }
}

fn any_is(verdicts: &Verdicts, wanted: &Decision) -> bool {
    let mut by_route = verdicts.by_route().iter();
    by_route.any(|(_, decision)| decision == wanted)
}

fn limit_reached(budget: &Budget) -> String {
    if budget.remaining().is_zero() {
        "the time limit".into()
    } else {
        format!("its memory budget of {} MiB", MEMORY_BUDGET >> 20)
    }
}

/// Has each "no plan" confirmed. Whoever asks to `wait` is told "no plan" only once it is.
fn confirmed(policy: &Policy, mut verdicts: Verdicts, wait: bool, budget: &Budget) -> Verdicts {
    let patience = if wait {
        Duration::MAX
    } else {
        BRIEF_CONFIRMATION
    };
    Progress::new().run(
        "confirming that no plan exists",
        verdicts.confirm(policy, &WhatIf::default(), patience, budget),
    );
    let unconfirmed = Decision::NoPlan { confirmed: false };
    if any_is(&verdicts, &Decision::Disputed) {
        tell("warning", DISPUTED);
    }
    if !any_is(&verdicts, &unconfirmed) {
        return verdicts;
    }
    if !wait {
        tell(
            "note",
            "this “no plan” is not confirmed, as that takes a little longer; --confirm waits for it",
        );
        return verdicts;
    }
    let limit = limit_reached(budget);
    let warning = format!("no plan was found, but the checker gave up at {limit}");
    tell("warning", warning);
    let mut by_route = verdicts.by_route().to_vec();
    for (_, decision) in &mut by_route {
        if *decision == unconfirmed {
            *decision = Decision::GaveUp;
        }
    }
    Verdicts::new(by_route)
}

pub(crate) fn confirmed_verdict(policy: &Policy, route: Route, budget: &Budget) -> Decision {
    let verdicts = Progress::new().run(
        "looking for a plan",
        Verdicts::decide(policy, &[route], &WhatIf::default(), budget),
    );
    confirmed(policy, verdicts, true, budget).overall().clone()
}
