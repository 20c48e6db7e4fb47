//! The SAT back end: a clause-learning (CDCL) solver that takes turns with the engine, as a portfolio.
//!
//! With few resources, a conflict often rests on a few choices far apart. The engine then searches
//! all that lies between them, while a solver that learns clauses jumps straight back. Turns are
//! measured in work and not in time, so the same problem always gets the same plan.

mod encoding;
#[cfg(test)]
mod tests;

use std::cell::Cell;

use batsat::{Callbacks, ClauseKind, Lit, Solver, SolverInterface, SolverOpts, lbool};
use wsp_model::problem::{Constraint, Primitive, Problem, Range};
use wsp_proof::{Line, Literal};

use encoding::{Encoding, suits};

/// The engine's ticks before the first turn, times the handicap. Most problems are settled by then,
/// and pay nothing.
const HEAD_START: u64 = 20;
const DECISIONS_A_TURN: u32 = 1_500;
/// These take about as long as one tick of the engine.
const PROPAGATIONS_A_TICK: u64 = 3_000;
/// Without at-least rules the engine is usually ahead, and gets this many times the SAT solver's share.
const ENGINE_FAVOURED: u64 = 10;
/// After this many it leaves the rest to the engine, so that its proof stays small.
const MAX_CONFLICTS: u64 = 200_000;
const LINES_AT_ONCE: usize = 1_000;

/// Ends a turn, and keeps the learnt clauses, which in their order are a reverse unit propagation proof.
#[derive(Default)]
struct Hooks {
    decisions_left: Cell<u32>,
    /// Only while a proof is being written.
    lemmas: Option<Vec<Vec<Lit>>>,
}

impl Callbacks for Hooks {
    fn on_new_clause(&mut self, clause: &[Lit], _: ClauseKind) {
        if let Some(lemmas) = &mut self.lemmas {
            lemmas.push(clause.to_vec());
        }
    }

    fn stop(&self) -> bool {
        let left = self.decisions_left.get();
        self.decisions_left.set(left.saturating_sub(1));
        left == 0
    }
}

struct Instance {
    encoding: Encoding,
    solver: Solver<Hooks>,
}

pub(crate) struct SatBackend<'a> {
    problem: &'a Problem,
    is_recording: bool,
    /// How many of the engine's ticks one of its own is worth.
    handicap: u64,
    ticks_to_wait: u64,
    instance: Option<Box<Instance>>,
    lines_given: usize,
}

impl<'a> SatBackend<'a> {
    pub(crate) fn new(problem: &'a Problem) -> Self {
        let has_at_least = problem.constraints.iter().any(asks_for_variety);
        let handicap = if has_at_least { 1 } else { ENGINE_FAVOURED };
        Self {
            problem,
            is_recording: false,
            handicap,
            ticks_to_wait: HEAD_START * handicap,
            instance: None,
            lines_given: 0,
        }
    }

    /// One that can give the lines of its proof afterwards.
    pub(crate) fn recording(problem: &'a Problem) -> Self {
        Self {
            is_recording: true,
            ..Self::new(problem)
        }
    }

    /// To be called at each tick of the engine. Gives a plan, or that there is none, once it knows.
    pub(crate) fn take_a_turn(&mut self) -> Option<Option<Vec<usize>>> {
        if self.ticks_to_wait > 0 {
            self.ticks_to_wait -= 1;
            return None;
        }
        // No further turn, unless the problem suits and this turn leaves it open.
        self.ticks_to_wait = u64::MAX;
        if self.instance.is_none() && suits(self.problem) {
            self.instance = Some(Box::new(Instance::new(self.problem, self.is_recording)));
        }
        let Instance { encoding, solver } = &mut **self.instance.as_mut()?;
        let before = solver.num_propagations();
        solver.cb().decisions_left.set(DECISIONS_A_TURN);
        let result = solver.solve_limited(&[]);
        if result == lbool::UNDEF {
            if solver.num_conflicts() < MAX_CONFLICTS {
                self.ticks_to_wait =
                    (solver.num_propagations() - before) * self.handicap / PROPAGATIONS_A_TICK;
            }
            return None;
        }
        if result == lbool::FALSE {
            return Some(None);
        }
        let is_true = |literal| solver.value_lit(literal) == lbool::TRUE;
        let mut plan = Vec::new();
        for takes in &encoding.takes {
            let taken = takes.iter().find(|&(_, &takes)| is_true(takes));
            plan.push(*taken.expect("a clause gives each step a resource").0);
        }
        Some(Some(plan))
    }

    /// The next part of the proof, or nothing after the last.
    pub(crate) fn next_lines(&mut self) -> Option<Vec<Line>> {
        let instance = self.instance.as_ref()?;
        let lines: Vec<Line> = (self.lines_given..)
            .map_while(|index| instance.line(index))
            .take(LINES_AT_ONCE)
            .collect();
        self.lines_given += lines.len();
        (!lines.is_empty()).then_some(lines)
    }
}

/// An at-least rule that says more than an exclusion.
fn asks_for_variety(constraint: &Constraint) -> bool {
    matches!(constraint.primitive, Primitive::Range(Range::AtLeast(k)) if k < constraint.steps.len())
}

impl Instance {
    fn new(problem: &Problem, is_recording: bool) -> Self {
        let encoding = Encoding::of(problem);
        let hooks = Hooks {
            lemmas: is_recording.then(Vec::new),
            ..Hooks::default()
        };
        let mut solver = Solver::new(SolverOpts::default(), hooks);
        for _ in &encoding.facts {
            solver.new_var_default();
        }
        let mut clause = Vec::new();
        for index in 0..encoding.clauses.len() {
            clause.clear();
            clause.extend_from_slice(encoding.clause_at(index));
            solver.add_clause_reuse(&mut clause);
        }
        Self { encoding, solver }
    }

    /// The variables come first, then the premises, the lemmas, and last the empty clause.
    fn line(&self, index: usize) -> Option<Line> {
        let literals = |clause: &[Lit]| {
            let literal = |lit: &Lit| Literal {
                variable: lit.var().idx() as usize,
                holds: lit.sign(),
            };
            clause.iter().map(literal).collect()
        };
        let Encoding { facts, clauses, .. } = &self.encoding;
        let Some(index) = index.checked_sub(facts.len()) else {
            return Some(Line::Variable(facts[index].clone()));
        };
        let Some(index) = index.checked_sub(clauses.len()) else {
            let clause = literals(self.encoding.clause_at(index));
            let reason = clauses[index].1.clone();
            return Some(Line::Premise { clause, reason });
        };
        let lemmas = self.solver.cb().lemmas.as_ref()?;
        match lemmas.get(index) {
            Some(lemma) => Some(Line::Lemma(literals(lemma))),
            None => (index == lemmas.len()).then(|| Line::Lemma(Vec::new())),
        }
    }
}
