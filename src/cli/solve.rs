//! `wsp solve`, `wsp trace` and `wsp check`.

use std::io::{IsTerminal, Write};
use std::time::Duration;

use wsp_formats::answer::{self, Answer, Assigned, Submission, on_one_line};
use wsp_formats::decode;
use wsp_formats::json::one_line;
use wsp_model::budget::Budget;
use wsp_model::policy::{Policy, Question, Route, WhatIf, grouped};
use wsp_model::problem::compile;
use wsp_solver::search::{Level, Search, StepOrder, Tally, Variant};
use wsp_solver::solve::{self, BRIEF_CONFIRMATION, Decision, MEMORY_BUDGET, Verdicts};

use super::args::{Check, Solve, Stepped, Trace};
use super::input::{about, bytes_of};
use super::progress::Progress;
use super::route::route_words;
use super::{ExitStatus, Failure, Out, json, printable, tell};

pub const DISPUTED: &str = "there is no verdict: a solver found no plan, but the checker rejected its refutation; \
    this is a fault in wsp, so please report it with the policy";

/// Whoever stops reading a trace does not expect to wait without end for its verdict.
const BOUNDED_WAIT: Duration = Duration::from_secs(10);

pub fn status_of(decision: &Decision) -> ExitStatus {
    match decision {
        Decision::Plan(_) => ExitStatus::Yes,
        Decision::NoPlan { .. } => ExitStatus::No,
        Decision::GaveUp | Decision::Disputed => ExitStatus::GaveUp,
    }
}

pub fn solve(args: &Solve, out: &mut Out) -> Result<ExitStatus, Failure> {
    let policy = args.input.read()?;
    let routes = args.route.routes(&policy)?;
    let all_routes = args.route.named(&policy)?.is_none() && !policy.routes.is_empty();

    let budget = Budget::new(args.time_limit);
    let searching = format!("{} is searching", args.algorithm.name());
    let (mut by_route, mut nodes) = (Vec::new(), 0);
    for route in routes {
        // Compiling a route does not look at the clock.
        if !by_route.is_empty() && budget.remaining().is_zero() {
            by_route.push((route, Decision::GaveUp));
            continue;
        }
        let question = Question::on(route);
        let problem = compile(&policy, &question);
        args.algorithm.admit(&policy, &problem)?;
        let run = Progress::new().run(&searching, solve::run(&problem, args.algorithm, &budget));
        by_route.push((route, Decision::of(&policy, &question, run.found)));
        nodes += run.nodes;
    }
    let seconds = budget.elapsed().as_secs_f64();
    if by_route
        .iter()
        .any(|(_, decision)| *decision == Decision::GaveUp)
    {
        tell(
            "warning",
            format!(
                "{} gave up at {}",
                args.algorithm.name(),
                limit_reached(&budget)
            ),
        );
    }
    let verdicts = confirmed(&policy, Verdicts::new(by_route), args.confirm, &budget);

    if args.json {
        writeln!(
            out,
            "{}",
            one_line(&json::solution(
                &policy, &verdicts, all_routes, nodes, seconds
            ))
        )?;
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
        tell(
            "route",
            format!("{}: {}", route_words(policy, *route), decision.word()),
        );
    }
    if verdicts.overall().plan().is_some() {
        tell(
            "note",
            "the plan is that of the first route; --route NAME gives another, and --json all",
        );
    }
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
    let any_is = |verdicts: &Verdicts, wanted: &Decision| {
        verdicts
            .by_route()
            .iter()
            .any(|(_, decision)| decision == wanted)
    };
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
    tell(
        "warning",
        format!(
            "no plan was found, but the checker gave up at {}",
            limit_reached(budget)
        ),
    );
    let withdrawn = |(route, decision): &(Route, Decision)| {
        (
            *route,
            if *decision == unconfirmed {
                Decision::GaveUp
            } else {
                decision.clone()
            },
        )
    };
    Verdicts::new(verdicts.by_route().iter().map(withdrawn).collect())
}

fn confirmed_verdict(policy: &Policy, route: Route, budget: &Budget) -> Decision {
    let verdicts = Progress::new().run(
        "looking for a plan",
        Verdicts::decide(policy, &[route], &WhatIf::default(), budget),
    );
    confirmed(policy, verdicts, true, budget).overall().clone()
}

pub fn trace(args: &Trace, out: &mut Out) -> Result<ExitStatus, Failure> {
    let policy = args.input.read()?;
    let variant = if args.algorithm == Stepped::Pb {
        Variant::Pb
    } else {
        Variant::Mpb
    };
    let route = args.route.choose(&policy)?;
    let mut search = Search::new(
        &compile(&policy, &Question::on(route)),
        variant,
        &StepOrder::Paper,
    );
    let label = |&level: &Level| on_one_line(&level.label(&policy, search.problem())).into_owned();
    let labels: Vec<String> = search.levels().iter().map(label).collect();
    let mut tally = Tally::new(labels.len());
    // On a terminal the lines themselves show the progress.
    let progress = (!std::io::stdout().is_terminal()).then(Progress::new);
    while let Some(node) = tally.advance(&mut search) {
        if args.max_nodes.is_some_and(|most| tally.nodes > most) {
            drop(progress);
            out.flush()?;
            tell(
                "warning",
                format!(
                    "stopped after {} nodes, before the end of the search",
                    grouped(tally.nodes - 1)
                ),
            );
            return Ok(ExitStatus::GaveUp);
        }
        writeln!(
            out,
            "{}\t{}\t{}",
            labels[node.depth],
            node.choice + 1,
            node.outcome.label()
        )?;
        if out.get_ref().closed {
            drop(progress);
            // Nobody reads the rest, so the fast engine gives the status.
            let budget = Budget::new(Some(BOUNDED_WAIT));
            return Ok(status_of(&confirmed_verdict(&policy, route, &budget)));
        }
        if let Some(progress) = progress
            .as_ref()
            .filter(|_| tally.nodes.is_multiple_of(1 << 16))
        {
            progress.show(|| format!("{} nodes", grouped(tally.nodes)));
        }
    }
    Ok(if tally.satisfiable == Some(true) {
        ExitStatus::Yes
    } else {
        ExitStatus::No
    })
}

pub fn check(args: &Check, out: &mut Out) -> Result<ExitStatus, Failure> {
    args.input.admit_second_file(&args.plan)?;
    let policy = args.input.read()?;
    let read = decode(&bytes_of(&args.plan)?, args.input.encoding.as_deref(), "")
        .and_then(|(text, _)| answer::read(&policy, &text));
    let Submission {
        answer,
        unchecked_claim,
    } = read.map_err(|error| about(&args.plan, error))?;
    if let Some(claim) = unchecked_claim {
        tell(
            "note",
            format!("not checked: {claim}; `wsp explain` says whether there are other plans"),
        );
    }
    let says_no_plan = answer == Answer::NoPlan;
    let faults: Vec<String> = match answer {
        Answer::NoPlan => {
            let route = args.route.choose(&policy)?;
            match confirmed_verdict(&policy, route, &Budget::new(None)) {
                Decision::Plan(_) => {
                    vec!["verdict: the answer is “unsat”, but a plan exists".into()]
                }
                Decision::NoPlan { .. } => Vec::new(),
                Decision::GaveUp | Decision::Disputed => return Ok(ExitStatus::GaveUp),
            }
        }
        answer => plan_faults(&policy, args.route.named(&policy)?, answer.into_plans())
            .map_err(|cause| about(&args.plan, cause))?,
    };
    faults
        .iter()
        .try_for_each(|fault| writeln!(out, "{}", printable(fault)))?;
    if faults.is_empty() {
        tell(
            "valid",
            if says_no_plan {
                "no plan exists, and the checker has confirmed it"
            } else {
                "the answer breaks no rule"
            },
        );
    }
    Ok(if faults.is_empty() {
        ExitStatus::Yes
    } else {
        ExitStatus::No
    })
}

/// `wanted` is the route that `--route` names. Of several plans, each fault starts with its route.
fn plan_faults(
    policy: &Policy,
    wanted: Route,
    mut plans: Vec<(Route, Assigned)>,
) -> Result<Vec<String>, String> {
    if wanted.is_some() && plans.iter().any(|(named, _)| named.is_some()) {
        plans.retain(|(named, _)| *named == wanted);
        if plans.is_empty() {
            return Err(format!(
                "there is no plan for the route {}",
                route_words(policy, wanted)
            ));
        }
    }
    let mut faults = Vec::new();
    for (named, assigned) in &plans {
        let route = answer::route_to_check(policy, named.or(wanted), assigned)?;
        let name = route_words(policy, route);
        let is_inferred = route != named.or(wanted);
        if is_inferred && plans.len() == 1 {
            tell(
                "note",
                format!(
                    "the plan is checked for the route {name}, the shortest that has all its steps; --route NAME picks another"
                ),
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
