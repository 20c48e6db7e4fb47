//! Confirming a "no plan": the engine writes a proof, and the checker reads it.

use std::time::Duration;

use wsp_model::budget::{Budget, GaveUp};
use wsp_model::policy::{Policy, Question};
use wsp_model::problem::compile;
use wsp_proof::{Checker, Rejection, follows_from};

use super::engine::ProofWriter;
use super::{Decision, MEMORY_BUDGET, backtrack};
use crate::search::Variant;

/// What a caller that has not asked to wait spends on confirming.
pub const BRIEF_CONFIRMATION: Duration = Duration::from_millis(100);
/// What MPB gets to find a plan, once the checker has rejected a proof.
const SECOND_SEARCH: Duration = Duration::from_secs(10);

/// A line's cost grows with the steps and resources. So between two looks at the clock, a small
/// policy has many lines and a large one has one.
const SIZE_PER_TICK: usize = 4096;

/// What the checker made of the engine's proof.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Confirmation {
    Confirmed,
    /// A limit of time or memory came first.
    Unfinished,
    /// The checker did not accept the proof, so the policy may have a plan.
    Rejected(Rejection),
}

/// What to tell a user once a solver has found no plan. The checker has `patience` to confirm
/// that. If it disagrees, the answer is a plan from another search, or that there is no answer.
pub(super) async fn confirm_or_retry(
    policy: &Policy,
    question: &Question,
    patience: Duration,
    budget: &Budget,
) -> Decision {
    match confirm(policy, question, &budget.part(patience)).await {
        Confirmation::Confirmed => Decision::NoPlan { confirmed: true },
        Confirmation::Unfinished => Decision::NoPlan { confirmed: false },
        Confirmation::Rejected(_) => search_again(policy, question, budget).await,
    }
}

/// MPB shares no search with the engine, so it is unlikely to share its fault.
pub(super) async fn search_again(
    policy: &Policy,
    question: &Question,
    budget: &Budget,
) -> Decision {
    let problem = compile(policy, question);
    let (found, _) = backtrack(&problem, Variant::Mpb, &budget.part(SECOND_SEARCH)).await;
    match Decision::of(policy, question, found) {
        Decision::Plan(plan) => Decision::Plan(plan),
        Decision::NoPlan { .. } | Decision::GaveUp | Decision::Disputed => Decision::Disputed,
    }
}

/// Has the checker confirm that the answer to the question is "no plan".
pub async fn confirm(policy: &Policy, question: &Question, budget: &Budget) -> Confirmation {
    match check_proof(policy, question, budget).await {
        Ok(Ok(())) => Confirmation::Confirmed,
        Ok(Err(Rejection::TooLarge)) | Err(GaveUp) => Confirmation::Unfinished,
        Ok(Err(rejection)) => Confirmation::Rejected(rejection),
    }
}

async fn check_proof(
    policy: &Policy,
    question: &Question,
    budget: &Budget,
) -> Result<Result<(), Rejection>, GaveUp> {
    budget.tick().await?;
    let problem = &compile(policy, question);
    if !follows_from(problem, policy, question, budget).await? {
        return Ok(Err(Rejection::TooStrict));
    }
    let mut checker = Checker::new(problem, MEMORY_BUDGET);
    let lines_per_tick = 1 + SIZE_PER_TICK / (1 + problem.step_count() + problem.resource_count);
    if let Some(mut writer) = ProofWriter::new(problem, budget).await? {
        while let Some(lines) = writer.next_lines(budget).await? {
            for (index, line) in lines.into_iter().enumerate() {
                if index % lines_per_tick == 0 {
                    budget.tick().await?;
                }
                if let Err(rejection) = checker.read(line) {
                    return Ok(Err(rejection));
                }
            }
        }
    }
    Ok(checker.finish())
}
