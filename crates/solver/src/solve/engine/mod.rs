//! The fast engine: constraint propagation over blocks of steps.
//!
//! Like PB it builds a pattern, but in no fixed order. Each step starts as a block of its own,
//! with a *domain* (the resources that may take it) and *rivals* (the blocks it must differ from).
//! A branch is on one of three literals, or on backtracking its opposite:
//!
//! - two blocks **merge**, which is how an at-most rule is met;
//! - a choice takes an **alternative**, such as a team;
//! - a block takes a **resource**. Blocks that take the same resource merge, so the search is
//!   complete even where the pattern has to grow coarser than the rules demand.
//!
//! For example, "at most 2 of a, b, c" with a and b rivals leaves two partitions: ac|b and a|bc.
//! If the domains of a and c share nothing, one is left, and b merges with c without a branch.
//!
//! | Module | Job |
//! |---|---|
//! | `state`, `trail` | the blocks, the propagation queue, and undoing |
//! | `at_most`, `at_least`, `choice`, `capacity` | a propagator for each kind of constraint |
//! | `split` | presolving: sets aside easy steps, and cuts the rest into connected components |
//! | `branch`, `literal` | the branching heuristic, and symmetry breaking |
//! | `search` | depth-first search, with restarts and nogoods |
//! | `proof_writer` | turns the reason that each inference carries into a proof for the checker |
//!
//! The engine learns no clauses, so on some problems a [`SatBackend`] takes turns with it. Neither
//! reads the clock to decide anything but when to give up, so a problem always gets the same plan.

mod at_least;
mod at_most;
mod branch;
mod capacity;
mod choice;
mod literal;
mod partition_filter;
mod partitions;
mod proof_writer;
mod search;
#[cfg(test)]
pub(crate) mod soundness;
mod split;
mod state;
mod trail;

use std::collections::BTreeMap;

use wsp_model::bits;
use wsp_model::budget::{Budget, GaveUp};
use wsp_model::problem::{Primitive, Problem};

use super::Found;
use super::sat::SatBackend;
use crate::search::Matching;
use at_least::AtLeast;
use at_most::AtMost;
use capacity::Capacity;
use choice::Choice;
pub(crate) use proof_writer::ProofWriter;
use search::Searcher;
use state::{Blocks, Entailment, Inconsistency, WORK_PER_TICK};

/// Draws the consequences of a constraint that rivals and merges alone cannot express.
enum Propagator {
    AtMost(AtMost),
    AtLeast(AtLeast),
    Choice(Choice),
    Capacity(Capacity),
}

impl Propagator {
    fn as_at_most(&self) -> Option<&AtMost> {
        match self {
            Self::AtMost(at_most) => Some(at_most),
            _ => None,
        }
    }

    fn as_at_least(&self) -> Option<&AtLeast> {
        match self {
            Self::AtLeast(at_least) => Some(at_least),
            _ => None,
        }
    }

    fn steps(&self) -> &[usize] {
        match self {
            Self::AtMost(propagator) => &propagator.steps,
            Self::AtLeast(propagator) => &propagator.steps,
            Self::Choice(propagator) => &propagator.steps,
            Self::Capacity(propagator) => &propagator.steps,
        }
    }
}

/// Buffers that the propagators share, so that propagation never allocates.
struct Scratch {
    /// The different blocks of the propagator in hand.
    scope: Vec<usize>,
    clique: Vec<usize>,
    /// For the partition filter.
    vectors: Vec<wide::u64x2>,
    /// As wide as a domain.
    row: Vec<u64>,
    matching: Matching,
}

struct Engine {
    blocks: Blocks,
    propagators: Vec<Propagator>,
    scratch: Scratch,
}

enum Solved {
    Plan(Vec<usize>),
    /// `part` is the position of the first part without a plan, or 0 if it never came to parts.
    NoPlan {
        part: usize,
    },
    NoPlanBySat,
}

/// Adds the branches taken to `branches`.
pub(crate) async fn solve(problem: &Problem, budget: &Budget, branches: &mut u64) -> Found {
    Ok(match search_parts(problem, budget, branches).await? {
        Solved::Plan(plan) => Some(plan),
        Solved::NoPlan { .. } | Solved::NoPlanBySat => None,
    })
}

async fn search_parts(
    problem: &Problem,
    budget: &Budget,
    branches: &mut u64,
) -> Result<Solved, GaveUp> {
    let Ok(mut engine) = Engine::new(problem, budget).await? else {
        return Ok(Solved::NoPlan { part: 0 });
    };
    let (mut searcher, mut sat) = (Searcher::new(&engine), SatBackend::new(problem));
    if !searcher.propagate_fully(&mut engine, budget).await? {
        return Ok(Solved::NoPlan { part: 0 });
    }
    let (parts, set_aside) = split::split(&mut engine, budget).await?;
    for (index, part) in parts.iter().enumerate() {
        searcher.begin(&mut engine);
        loop {
            match searcher.resume(&mut engine, part, budget, branches).await? {
                Some(true) => break,
                Some(false) => return Ok(Solved::NoPlan { part: index }),
                None => {}
            }
            if let Some(found) = sat.take_a_turn() {
                return Ok(found.map_or(Solved::NoPlanBySat, Solved::Plan));
            }
        }
    }
    split::complete_plan(&engine.blocks, &set_aside, budget)
        .await
        .map(Solved::Plan)
}

impl Engine {
    /// Posts the constraints. Exclusions become rivals and bindings become merges, so the commonest
    /// rules need no propagator.
    async fn new(
        problem: &Problem,
        budget: &Budget,
    ) -> Result<Result<Self, Inconsistency>, GaveUp> {
        let (steps, resources) = (problem.step_count(), problem.resource_count);
        let mut rivals = bits::BitRows::new(steps, steps);
        let (mut propagators, mut bindings) = (Vec::new(), Vec::new());
        let mut capacities = BTreeMap::new();
        for (index, constraint) in problem.constraints.iter().enumerate() {
            let scope = &constraint.steps;
            let (fewest, most) = match &constraint.primitive {
                Primitive::Range(range) => range.bounds(scope.len()),
                Primitive::Alternatives(alternatives) => {
                    let choice = Choice::new(index, scope, alternatives.clone());
                    propagators.push(Propagator::Choice(choice));
                    continue;
                }
                Primitive::Capacity { k, resources } => {
                    if *k < scope.len() {
                        let mut sorted = scope.clone();
                        sorted.sort_unstable();
                        let capacity = capacities
                            .entry(sorted)
                            .or_insert_with(|| Capacity::new(index, scope));
                        capacity.add_capacity(*k, resources.as_ref());
                    }
                    continue;
                }
            };
            match most {
                0 => return Ok(Err(Inconsistency)),
                1 => bindings.push(scope),
                _ if most < scope.len().min(resources) => {
                    propagators.push(Propagator::AtMost(AtMost::new(index, most, scope)))
                }
                _ => {}
            }
            if fewest == scope.len() {
                rivals.link_all(scope);
            }
            // Rivals alone miss a Hall set, which takes three steps or more.
            if fewest > 1 && (fewest != scope.len() || fewest > 2) {
                let at_least = AtLeast::new(Some(index), fewest, scope);
                propagators.push(Propagator::AtLeast(at_least));
            }
            if index % 4096 == 4095 {
                budget.tick().await?;
            }
        }
        propagators.extend(capacities.into_values().map(Propagator::Capacity));
        at_least::link_to_at_most(&mut propagators, steps);

        if problem.authorized.iter().any(|list| list.is_clear()) {
            return Ok(Err(Inconsistency));
        }
        let padded = partition_filter::padded_resources(resources);
        let blocks = Blocks::new(problem, padded, &rivals, budget).await?;
        let scratch = Scratch {
            scope: Vec::new(),
            clique: Vec::new(),
            vectors: Vec::new(),
            row: vec![0; blocks.domain_width()],
            matching: Matching::new(steps, 64 * blocks.domain_width()),
        };
        let mut engine = Self {
            blocks,
            propagators: Vec::with_capacity(propagators.len()),
            scratch,
        };
        for propagator in propagators {
            engine.add_propagator(propagator);
            engine.blocks.tick(budget).await?;
        }
        for scope in bindings {
            for &step in scope {
                if engine.blocks.merge(scope[0], step).is_err() {
                    return Ok(Err(Inconsistency));
                }
            }
            engine.blocks.tick(budget).await?;
        }
        Ok(Ok(engine))
    }

    /// Also used during the search, for the cliques that it finds.
    fn add_propagator(&mut self, mut propagator: Propagator) {
        if let Propagator::Choice(choice) = &mut propagator {
            choice.allocate(&mut self.blocks);
        }
        let wake_below = match &propagator {
            Propagator::AtMost(at_most) => at_most.wake_below(),
            Propagator::AtLeast(at_least) => Some(at_least.k),
            Propagator::Choice(_) | Propagator::Capacity(_) => None,
        };
        self.blocks.watch(propagator.steps(), wake_below);
        self.propagators.push(propagator);
    }

    /// Draws the consequences of one propagator.
    fn revise(&mut self, index: usize) -> Result<(), Inconsistency> {
        let (blocks, scratch) = (&mut self.blocks, &mut self.scratch);
        blocks.revising = index;

        blocks.collect(self.propagators[index].steps(), &mut scratch.scope);
        let entailment = match &self.propagators[index] {
            Propagator::AtMost(propagator) => propagator.revise(blocks, scratch),
            Propagator::AtLeast(propagator) => {
                propagator.revise(blocks, scratch, &self.propagators)
            }
            Propagator::Choice(propagator) => propagator.revise(blocks, scratch),
            Propagator::Capacity(propagator) => propagator.revise(blocks, scratch),
        }?;
        blocks.set_entailment(index, entailment);
        Ok(())
    }
}
