//! `wsp solve`, `wsp trace` and `wsp check`.

use std::io::{IsTerminal, Write};

use super::args::{Check, Solve, Stepped, Trace};
use super::input::{about, bytes_of};
use super::progress::Progress;
use super::{Failure, Out, Status, printable, tell};
use crate::format::answer::{self, Answer, on_one_line};
use crate::format::{decode, json_string};
use crate::pace::Pace;
use crate::policy::{Policy, breaches, grouped};
use crate::search::{Level, Search, StepOrder, Tally, Variant};
use crate::solve::{self, MEMORY_BUDGET, Verdict};

pub fn status_of(verdict: &Verdict) -> Status {
    match verdict {
        Verdict::Sat(_) => Status::Yes,
        Verdict::Unsat => Status::No,
        Verdict::Unknown => Status::GaveUp,
    }
}

pub fn plan_json(policy: &Policy, plan: &[usize]) -> String {
    let pairs = policy
        .steps()
        .zip(plan)
        .map(|(step, &resource)| format!("{}: {}", json_string(step), json_string(policy.resource(resource))));
    format!("{{{}}}", pairs.collect::<Vec<_>>().join(", "))
}

pub fn solve(args: &Solve, out: &mut Out) -> Result<Status, Failure> {
    let policy = args.input.read()?;
    args.algorithm.admit(&policy.rules)?;
    let progress = Progress::new();
    let pace = Pace::new(args.time_limit);
    let run = progress
        .run(&format!("{} is searching", args.algorithm.name()), solve::run(&policy.rules, args.algorithm, &pace));
    let seconds = pace.elapsed().as_secs_f64();
    drop(progress);
    if run.verdict == Verdict::Unknown {
        let limit = if pace.remaining().is_zero() {
            "the time limit".into()
        } else {
            format!("its memory budget of {} MiB", MEMORY_BUDGET >> 20)
        };
        tell("warning", format!("{} gave up at {limit}", args.algorithm.name()));
    }
    match (&run.verdict, args.json) {
        (Verdict::Sat(plan), false) => write!(out, "{}", answer::write(&policy, plan))?,
        (verdict, false) => writeln!(out, "{}", verdict.word())?,
        (verdict, true) => {
            let plan = if let Verdict::Sat(plan) = verdict { plan_json(&policy, plan) } else { "null".into() };
            writeln!(
                out,
                r#"{{"verdict": "{}", "plan": {plan}, "nodes": {}, "seconds": {seconds:.9}}}"#,
                verdict.word(),
                run.nodes
            )?;
        }
    }
    Ok(status_of(&run.verdict))
}

pub fn trace(args: &Trace, out: &mut Out) -> Result<Status, Failure> {
    let policy = args.input.read()?;
    let variant = if args.algorithm == Stepped::Pb { Variant::Pb } else { Variant::Mpb };
    let mut search = Search::new(&policy.rules, variant, &StepOrder::Paper);
    let label = |&level: &Level| on_one_line(&level.label(&policy)).into_owned();
    let labels: Vec<String> = search.levels().iter().map(label).collect();
    let mut tally = Tally::new(labels.len());
    // On a terminal the lines themselves show the progress.
    let progress = (!std::io::stdout().is_terminal()).then(Progress::new);
    while let Some(node) = tally.advance(&mut search) {
        if args.max_nodes.is_some_and(|most| tally.nodes > most) {
            drop(progress);
            out.flush()?;
            tell("warning", format!("stopped after {} nodes, before the end of the search", grouped(tally.nodes - 1)));
            return Ok(Status::GaveUp);
        }
        writeln!(out, "{}\t{}\t{}", labels[node.depth], node.choice + 1, node.outcome.label())?;
        if out.get_ref().closed {
            return Ok(Status::Yes);
        }
        if let Some(progress) = progress.as_ref().filter(|_| tally.nodes.is_multiple_of(1 << 16)) {
            progress.show(|| format!("{} nodes", grouped(tally.nodes)));
        }
    }
    Ok(if tally.satisfiable == Some(true) { Status::Yes } else { Status::No })
}

pub fn check(args: &Check, out: &mut Out) -> Result<Status, Failure> {
    args.input.admit_second_file(&args.plan)?;
    let policy = args.input.read()?;
    let read = decode(&bytes_of(&args.plan)?, args.input.encoding.as_deref())
        .and_then(|(text, _)| answer::read(&policy, &text));
    let faults: Vec<String> = match read.map_err(|error| about(&args.plan, error))? {
        Answer::Plan(assigned) => breaches(&policy.rules, &assigned)
            .into_iter()
            .map(|breach| policy.describe_breach(breach, &assigned))
            .collect(),
        Answer::NoPlan => {
            let found =
                Progress::new().run("checking that no plan exists", solve::find_plan(&policy.rules, &Pace::new(None)));
            found
                .ok()
                .flatten()
                .map(|_| "verdict: the answer is “unsat”, but a plan exists".into())
                .into_iter()
                .collect()
        }
    };
    faults.iter().try_for_each(|fault| writeln!(out, "{}", printable(fault)))?;
    if faults.is_empty() {
        tell("valid", "the answer breaks no rule");
    }
    Ok(if faults.is_empty() { Status::Yes } else { Status::No })
}
