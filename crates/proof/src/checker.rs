//! Reads a proof line by line, and accepts only what it can verify.

use wsp_model::policy::ResourceSet;
use wsp_model::problem::Problem;

use super::clauses::Clauses;
use super::knowledge::{Checkpoint, Knowledge};
use super::{Fact, Line, Literal, Reason, reasons};

/// Why the checker does not vouch for a proof.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Rejection {
    /// The problem that it is about asks more than the policy does.
    TooStrict,
    /// A line names a step, resource, constraint or alternative that the problem does not have.
    Malformed,
    /// A line's reason does not show a contradiction.
    Unfounded,
    /// A branch is closed that has not failed, or the focus changes inside a branch.
    OutOfTurn,
    /// Something tells apart resources that were given as twins.
    NotTwins,
    /// The lines ended without a contradiction that rests on no assumption.
    Incomplete,
    /// The branch needs too much memory. This alone says nothing against the proof.
    TooLarge,
}

/// An open assumption.
struct Assumption {
    assumed: Fact,
    /// The point just before it was made.
    checkpoint: Checkpoint,
    /// Further assumptions that have failed under it and those before it.
    refuted: Vec<Fact>,
}

/// Verifies a proof one [`Line`] at a time, and keeps only what the open branch needs.
pub struct Checker<'a> {
    known: Knowledge<'a>,
    branch: Vec<Assumption>,
    /// The branch at each restart.
    abandoned: Vec<Vec<Assumption>>,
    max_bytes: usize,
    /// What the variables of the clauses stand for.
    variables: Vec<Fact>,
    clauses: Clauses,
    /// One that has read no line, and so knows only the problem. It tests the premises, which must hold
    /// for every plan and not only on the open branch.
    premise_checker: Option<Box<Self>>,
}

impl<'a> Checker<'a> {
    /// The way back along one branch may hold `max_bytes`. Little else grows with a proof.
    pub fn new(problem: &'a Problem, max_bytes: usize) -> Self {
        Self {
            known: Knowledge::new(problem),
            branch: Vec::new(),
            abandoned: Vec::new(),
            max_bytes,
            variables: Vec::new(),
            clauses: Clauses::default(),
            premise_checker: None,
        }
    }

    /// Verifies the next line. After a rejection the checker is of no further use.
    pub fn read(&mut self, line: Line) -> Result<(), Rejection> {
        if !is_well_formed(&line, self.known.problem, self.variables.len()) {
            return Err(Rejection::Malformed);
        }
        match line {
            Line::Assume(fact) => self.assume(fact),
            Line::Infer {
                fact,
                holds,
                reason,
            } => self.infer(&fact, holds, &reason)?,
            Line::Fail(reason) => self.fail(&reason)?,
            Line::Backtrack { twins } => self.backtrack(&twins)?,
            Line::Restart => self.restart(),
            Line::Focus { steps, constraints } => self.focus(&steps, &constraints)?,
            Line::Variable(fact) => {
                self.variables.push(fact);
                self.clauses.add_variable();
            }
            Line::Premise { clause, reason } => self.premise(&clause, &reason)?,
            Line::Lemma(clause) if self.clauses.imply(&clause) => self.clauses.add(&clause),
            Line::Lemma(_) => return Err(Rejection::Unfounded),
        }
        if self.branch.is_empty() {
            self.known.commit();
        }
        if self.known.checkpoint().bytes + self.clauses.bytes > self.max_bytes {
            Err(Rejection::TooLarge)
        } else {
            Ok(())
        }
    }

    /// Succeeds if the lines read prove that the policy has no plan.
    pub fn finish(self) -> Result<(), Rejection> {
        if self.clauses.is_refuted || (self.branch.is_empty() && self.known.is_contradicted()) {
            Ok(())
        } else {
            Err(Rejection::Incomplete)
        }
    }

    fn premise(&mut self, clause: &[Literal], reason: &Reason) -> Result<(), Rejection> {
        let problem = self.known.problem;
        let new = || Box::new(Self::new(problem, 0));
        let checker = self.premise_checker.get_or_insert_with(new);
        let checkpoint = checker.known.checkpoint();
        for &Literal { variable, holds } in clause {
            checker.known.learn(&self.variables[variable], !holds);
        }
        checker.fail(reason)?;
        checker.known.undo_to(checkpoint);
        self.clauses.add(clause);
        Ok(())
    }

    fn assume(&mut self, fact: Fact) {
        let checkpoint = self.known.checkpoint();
        self.known.learn(&fact, true);
        self.branch.push(Assumption {
            assumed: fact,
            checkpoint,
            refuted: Vec::new(),
        });
    }

    fn infer(&mut self, fact: &Fact, holds: bool, reason: &Reason) -> Result<(), Rejection> {
        let checkpoint = self.known.checkpoint();
        self.known.learn(fact, !holds);
        self.fail(reason)?;
        self.known.undo_to(checkpoint);
        self.known.learn(fact, holds);
        Ok(())
    }

    fn fail(&mut self, reason: &Reason) -> Result<(), Rejection> {
        if !self.known.is_contradicted() && !self.shows_contradiction(reason) {
            return Err(Rejection::Unfounded);
        }
        self.known.contradict();
        Ok(())
    }

    fn shows_contradiction(&self, reason: &Reason) -> bool {
        let known = &self.known;
        match reason {
            Reason::Evident => known.is_contradicted(),
            Reason::Clash(a, b) => reasons::clash(known, *a, *b),
            Reason::Constraint(index) => reasons::cannot_hold(known, *index),
            Reason::TooMany { at_most, steps } => reasons::too_many(known, *at_most, steps),
            Reason::NoMatching(steps) => reasons::no_matching(known, steps),
            Reason::Squeezed { at_most, at_least } => reasons::squeezed(known, *at_most, *at_least),
            Reason::Overloaded { capacity, steps } => reasons::overloaded(known, *capacity, steps),
            Reason::Nogood => self.abandoned.iter().any(|old| self.has_come_back_to(old)),
        }
    }

    /// Whether the first assumptions of the branch hold again, with one that failed under them.
    fn has_come_back_to(&self, branch: &[Assumption]) -> bool {
        let holds = |fact: &Fact| self.known.holds(fact);
        let mut holding = branch.iter().take_while(|one| holds(&one.assumed));
        holding.any(|one| one.refuted.iter().any(holds))
    }

    fn backtrack(&mut self, twins: &[usize]) -> Result<(), Rejection> {
        let Some(assumption) = self.branch.pop().filter(|_| self.known.is_contradicted()) else {
            return Err(Rejection::OutOfTurn);
        };
        self.known.undo_to(assumption.checkpoint);
        match assumption.assumed {
            _ if twins.is_empty() => self.known.learn(&assumption.assumed, false),
            // A plan that gave the step a twin would, with the two swapped, be one that just failed.
            Fact::Takes { step, resource } => {
                let mut resources = ResourceSet::with_capacity(self.known.problem.resource_count);
                resources.extend(twins.iter().copied().chain([resource]));
                if !self.known.are_twins(&resources) {
                    return Err(Rejection::NotTwins);
                }
                self.known.learn(&Fact::Among { step, resources }, false);
            }
            Fact::Same(..) | Fact::Among { .. } | Fact::Alternative { .. } => {
                return Err(Rejection::NotTwins);
            }
        }
        if let Some(above) = self.branch.last_mut() {
            above.refuted.push(assumption.assumed);
        }
        Ok(())
    }

    fn restart(&mut self) {
        if let Some(first) = self.branch.first() {
            self.known.undo_to(first.checkpoint);
            self.abandoned.push(std::mem::take(&mut self.branch));
        }
    }

    fn focus(&mut self, steps: &[usize], constraints: &[usize]) -> Result<(), Rejection> {
        if !self.branch.is_empty() {
            return Err(Rejection::OutOfTurn);
        }
        // The nogoods may rest on what is now forgotten, and so tell twins apart.
        self.abandoned.clear();
        self.known.focus(steps, constraints);
        Ok(())
    }
}

/// Rules out every position that would make the tests of a line panic.
fn is_well_formed(line: &Line, problem: &Problem, variables: usize) -> bool {
    let is_clause = |clause: &[Literal]| clause.iter().all(|literal| literal.variable < variables);
    let are_steps = |steps: &[usize]| steps.iter().all(|&step| step < problem.step_count());
    let is_resource = |resource: usize| resource < problem.resource_count;
    let is_constraint = |index: usize| index < problem.constraints.len();
    let is_fact = |fact: &Fact| match *fact {
        Fact::Same(a, b) => are_steps(&[a, b]),
        Fact::Takes { step, resource } => are_steps(&[step]) && is_resource(resource),
        Fact::Among {
            step,
            ref resources,
        } => are_steps(&[step]) && resources.len() == problem.resource_count,
        Fact::Alternative {
            constraint,
            alternative,
        } => {
            is_constraint(constraint)
                && alternative < problem.constraints[constraint].alternatives().len()
        }
    };
    let is_reason = |reason: &Reason| match reason {
        Reason::Evident | Reason::Nogood => true,
        Reason::Clash(a, b) => are_steps(&[*a, *b]),
        Reason::Constraint(index) => is_constraint(*index),
        Reason::TooMany { at_most, steps } => is_constraint(*at_most) && are_steps(steps),
        Reason::NoMatching(steps) => are_steps(steps),
        Reason::Overloaded { capacity, steps } => is_constraint(*capacity) && are_steps(steps),
        Reason::Squeezed { at_most, at_least } => {
            is_constraint(*at_most) && is_constraint(*at_least)
        }
    };
    match line {
        Line::Assume(fact) | Line::Variable(fact) => is_fact(fact),
        Line::Premise { clause, reason } => is_clause(clause) && is_reason(reason),
        Line::Lemma(clause) => is_clause(clause),
        Line::Infer { fact, reason, .. } => is_fact(fact) && is_reason(reason),
        Line::Fail(reason) => is_reason(reason),
        Line::Backtrack { twins } => twins.iter().all(|&twin| is_resource(twin)),
        Line::Restart => true,
        Line::Focus { steps, .. } => are_steps(steps),
    }
}
