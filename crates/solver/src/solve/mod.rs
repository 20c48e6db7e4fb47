//! The fast engine, the two dynamic programs, the choice among all five algorithms, and the
//! confirming of a "no plan".

mod co14;
mod confirm;
mod cr13;
mod engine;
mod routes;
mod sat;
#[cfg(test)]
mod tests;

use serde::{Deserialize, Serialize};
use wsp_model::budget::{Budget, GaveUp};
use wsp_model::policy::{Plan, Policy, Question, RuleKind};
use wsp_model::problem::{Constraint, Problem, compile};

use crate::search::{Search, StepOrder, Tally, Variant};

pub use confirm::{BRIEF_CONFIRMATION, Confirmation, confirm};
pub use routes::Verdicts;

/// What Cr13, Co14 and the checker of proofs may each allocate.
pub const MEMORY_BUDGET: usize = 512 << 20;

/// Every solver that can be chosen by name.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "clap", derive(clap::ValueEnum))]
pub enum Algorithm {
    /// The fast engine
    Auto,
    /// Pattern backtracking with a matching at every node
    Mpb,
    /// Pattern backtracking with a matching at the last step
    Pb,
    /// Inclusion-exclusion over subsets of steps (exclusions only)
    Cr13,
    /// One partial plan per pattern, resource by resource (exclusions only)
    Co14,
}

impl Algorithm {
    /// In the order in which Lab lists them.
    pub const ALL: [Self; 5] = [Self::Cr13, Self::Co14, Self::Pb, Self::Mpb, Self::Auto];

    /// Its name in tables and charts.
    pub fn name(self) -> &'static str {
        match self {
            Self::Auto => "Engine",
            Self::Mpb => "MPB",
            Self::Pb => "PB",
            Self::Cr13 => "Cr13",
            Self::Co14 => "Co14",
        }
    }

    /// Refuses rules that this algorithm would have to ignore.
    pub fn admit(self, policy: &Policy, problem: &Problem) -> Result<(), UnsupportedRule> {
        match self.first_unsupported(problem) {
            None => Ok(()),
            Some(constraint) => Err(UnsupportedRule {
                algorithm: self,
                kind: policy.rule(constraint.origin).kind(),
            }),
        }
    }

    fn first_unsupported(self, problem: &Problem) -> Option<&Constraint> {
        let mut constraints = problem.constraints.iter();
        match self {
            Self::Auto | Self::Mpb | Self::Pb => None,
            Self::Cr13 | Self::Co14 => constraints.find(|one| !one.is_all_different()),
        }
    }
}

/// An algorithm that handles exclusions only was given a rule of another kind.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct UnsupportedRule {
    pub algorithm: Algorithm,
    pub kind: RuleKind,
}

/// Whether a policy has a plan, and how sure that is.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Decision {
    Plan(Plan),
    /// It is `confirmed` once the checker has accepted a proof.
    NoPlan {
        confirmed: bool,
    },
    /// A limit of time or memory came first.
    GaveUp,
    /// A solver found no plan, the checker rejected its proof, and a second search found no
    /// plan either. It takes a fault in this program to get here.
    Disputed,
}

impl Decision {
    /// Puts a plan through the plan checker. A "no plan" is left unconfirmed.
    pub fn of(policy: &Policy, question: &Question, found: Found) -> Self {
        match found {
            Ok(Some(resources)) => Self::Plan(Plan::check(policy, question, &resources)),
            Ok(None) => Self::NoPlan { confirmed: false },
            Err(GaveUp) => Self::GaveUp,
        }
    }

    /// The plan, if one was found.
    pub fn plan(&self) -> Option<&Plan> {
        match self {
            Self::Plan(plan) => Some(plan),
            _ => None,
        }
    }

    /// Whether it is a "no plan", confirmed or not.
    pub fn is_no_plan(&self) -> bool {
        matches!(self, Self::NoPlan { .. })
    }

    /// The keyword that opens an answer, as the course format and scripts expect it.
    pub fn word(&self) -> &'static str {
        match self {
            Self::Plan(_) => "sat",
            Self::NoPlan { .. } => "unsat",
            Self::GaveUp | Self::Disputed => "unknown",
        }
    }
}

/// A solver's own word, which no checker has seen: a resource for each step, or that there is no
/// plan, unless it gave up.
pub type Found = Result<Option<Vec<usize>>, GaveUp>;

/// What one algorithm found, and at what cost.
#[derive(Clone, Debug)]
pub struct Run {
    pub found: Found,
    /// Nodes checked; for the engine, branches taken; for Cr13 and Co14, subsets and patterns.
    pub nodes: u64,
    /// PB and MPB only.
    pub mean_cut_height: Option<f64>,
}

/// Runs `algorithm`, which must [admit](Algorithm::admit) the problem.
pub async fn run(problem: &Problem, algorithm: Algorithm, budget: &Budget) -> Run {
    let (mut nodes, mut mean_cut_height) = (0, None);
    let unsupported = algorithm.first_unsupported(problem);
    assert!(unsupported.is_none(), "no rule is passed over");
    let mut stepped = async |variant| {
        let (found, tally) = backtrack(problem, variant, budget).await;
        (nodes, mean_cut_height) = (tally.nodes, tally.mean_cut_height());
        found
    };
    let found = match algorithm {
        Algorithm::Auto => engine::solve(problem, budget, &mut nodes).await,
        Algorithm::Cr13 => cr13::solve(problem, budget, MEMORY_BUDGET, &mut nodes).await,
        Algorithm::Co14 => co14::solve(problem, budget, MEMORY_BUDGET, &mut nodes).await,
        Algorithm::Mpb => stepped(Variant::Mpb).await,
        Algorithm::Pb => stepped(Variant::Pb).await,
    };
    Run {
        found,
        nodes,
        mean_cut_height,
    }
}

/// Puts the question to the fast engine alone, so that a caller does not link the other
/// algorithms. A "no plan" is left for [`Verdicts::confirm`].
pub async fn decide(policy: &Policy, question: &Question, budget: &Budget) -> Decision {
    let found = unchecked_plan(&compile(policy, question), budget).await;
    Decision::of(policy, question, found)
}

/// As [`decide`], for callers that ask many questions and confirm the answers that matter later.
pub async fn find_plan(
    policy: &Policy,
    question: &Question,
    budget: &Budget,
) -> Result<Option<Plan>, GaveUp> {
    let found = unchecked_plan(&compile(policy, question), budget).await?;
    Ok(found.map(|resources| Plan::check(policy, question, &resources)))
}

/// As [`find_plan`], where nobody will see the plan. Adds the branches taken to `effort`.
pub async fn has_plan(
    problem: &Problem,
    budget: &Budget,
    effort: &mut u64,
) -> Result<bool, GaveUp> {
    Ok(engine::solve(problem, budget, effort).await?.is_some())
}

/// For a problem that was not compiled from a policy. Nothing has checked what it gives.
pub async fn unchecked_plan(problem: &Problem, budget: &Budget) -> Found {
    engine::solve(problem, budget, &mut 0).await
}

/// Runs PB or MPB to its first plan.
async fn backtrack(problem: &Problem, variant: Variant, budget: &Budget) -> (Found, Tally) {
    let mut search = Search::new(problem, variant, &StepOrder::Paper);
    let mut tally = Tally::new(search.levels().len());
    while (0..2048).all(|_| tally.advance(&mut search).is_some()) {
        if budget.tick().await.is_err() {
            return (Err(GaveUp), tally);
        }
    }
    (Ok(search.unchecked_plan()), tally)
}
