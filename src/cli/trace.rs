//! `wsp trace`.

use std::io::{IsTerminal, Write};
use std::time::Duration;

use wsp_formats::answer::on_one_line;
use wsp_model::budget::Budget;
use wsp_model::policy::Question;
use wsp_model::problem::compile;
use wsp_solver::search::{Level, Search, StepOrder, Tally};
use wsp_text::{LevelWords, grouped};

use super::args::Trace;
use super::progress::Progress;
use super::solve::{confirmed_verdict, status_of};
use super::{ExitStatus, Failure, Out, tell};

/// Whoever stops reading a trace does not expect to wait without end for its verdict.
const BOUNDED_WAIT: Duration = Duration::from_secs(10);

pub(crate) fn trace(args: &Trace, out: &mut Out) -> Result<ExitStatus, Failure> {
    let policy = args.input.read()?;
    let route = args.route.choose(&policy)?;
    let problem = compile(&policy, &Question::on(route));
    let mut search = Search::new(&problem, args.algorithm, &StepOrder::Paper);
    let label = |&level: &Level| on_one_line(&level.label(&policy, search.problem())).into_owned();
    let labels: Vec<String> = search.levels().iter().map(label).collect();
    let mut tally = Tally::new(labels.len());
    // On a terminal the lines themselves show the progress.
    let progress = (!std::io::stdout().is_terminal()).then(Progress::new);
    while let Some(node) = tally.advance(&mut search) {
        if args.max_nodes.is_some_and(|most| tally.nodes > most) {
            drop(progress);
            out.flush()?;
            let nodes = grouped(tally.nodes - 1);
            let warning = format!("stopped after {nodes} nodes, before the end of the search");
            tell("warning", warning);
            return Ok(ExitStatus::GaveUp);
        }
        let (level, outcome) = (&labels[node.depth], node.outcome.label());
        writeln!(out, "{level}\t{}\t{outcome}", node.choice + 1)?;
        if out.get_ref().closed {
            drop(progress);
            // Nobody reads the rest, so the fast engine gives the status.
            let budget = Budget::new(Some(BOUNDED_WAIT));
            return Ok(status_of(&confirmed_verdict(&policy, route, &budget)));
        }
        if let Some(progress) = &progress
            && tally.nodes.is_multiple_of(1 << 16)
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
