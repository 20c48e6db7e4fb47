//! The search worker's jobs.

use std::time::Duration;

use wsp_model::budget::{Budget, GaveUp};
use wsp_model::policy::{Policy, Question, WhatIf};
use wsp_model::problem::compile;
use wsp_solver::search::{Outcome, Search, Trace, compare};
use wsp_solver::solve::Verdicts;

use super::messages::{Ending, SearcherJob as Job, SearcherReply as Reply};
use super::runner::Sender;

const VERDICT_LIMIT: Duration = Duration::from_secs(60);
/// Confirming takes a few times as long as the verdict, and nobody has to wait for it.
const CONFIRMATION_LIMIT: Duration = Duration::from_secs(300);
/// The page takes in this many nodes in a few milliseconds.
const NODES_PER_MESSAGE: usize = 32_768;

pub(crate) async fn run(job: Job, send: Sender) {
    let budget = Budget::new(None);
    let last = match job {
        Job::Search {
            policy,
            route,
            variant,
            order,
            known,
            skipped_plans,
        } => {
            let search = Search::new(&compile(&policy, &Question::on(route)), variant, &order);
            stream(search, known, skipped_plans, &budget, send)
                .await
                .map(Reply::SearchEnded)
        }
        Job::Verdict { policy, suppose } => Ok(Reply::Verdict(
            verdicts(&policy, &suppose, &budget, send).await,
        )),
        Job::Compare {
            policy,
            route,
            order,
        } => {
            let progress = |nodes: u64| {
                if nodes.is_multiple_of(1 << 20) {
                    send.partial(Reply::NodesCompared(nodes));
                }
            };
            let problem = compile(&policy, &Question::on(route));
            compare(&problem, &order, &budget, progress)
                .await
                .map(Reply::Compared)
        }
    };
    // Only a deadline makes a job give up, and those that have one say so in their reply.
    if let Ok(reply) = last {
        send.last(reply);
    }
}

/// A "no plan" is sent at once, and again when the checker is done with it.
async fn verdicts(policy: &Policy, suppose: &WhatIf, budget: &Budget, send: Sender) -> Verdicts {
    let routes = policy.all_routes();
    let mut verdicts =
        Verdicts::decide(policy, &routes, suppose, &budget.part(VERDICT_LIMIT)).await;
    if verdicts.overall().is_no_plan() {
        send.partial(Reply::Verdict(verdicts.clone()));
        verdicts
            .confirm(policy, suppose, CONFIRMATION_LIMIT, budget)
            .await;
    }
    verdicts
}

/// To resume, the search is run again from its start, which spares the worker any state.
async fn stream(
    mut search: Search,
    known: usize,
    mut skipped_plans: usize,
    budget: &Budget,
    send: Sender,
) -> Result<Ending, GaveUp> {
    let mut ending = search.levels().is_empty().then_some(Ending::Plan);
    let (mut visited, mut bytes, mut batch) = (0, Vec::new(), 1024);
    while ending.is_none() {
        match search.step() {
            None => ending = Some(Ending::Exhausted),
            Some(_) if visited == Trace::LIMIT => ending = Some(Ending::Full),
            Some(node) => {
                visited += 1;
                if visited > known {
                    node.record(&mut bytes);
                }
                if node.outcome == Outcome::Plan {
                    ending = (skipped_plans == 0).then_some(Ending::Plan);
                    skipped_plans = skipped_plans.saturating_sub(1);
                }
            }
        }
        if bytes.len() == 4 * batch || ending.is_some() {
            send.partial(Reply::Nodes(std::mem::take(&mut bytes)));
            batch = NODES_PER_MESSAGE;
        }
        if visited.is_multiple_of(2048) {
            budget.tick().await?;
        }
    }
    Ok(ending.unwrap_or(Ending::Exhausted))
}
