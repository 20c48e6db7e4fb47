//! The search loop and its three checks.
//!
//! ```text
//! for each code, old ones first, then a new one
//!     C  if a rule is broken, try the next
//!     A  if no resource covers the block, try the next
//!     M  if no matching exists, try the next (PB: at the last step only)
//!     if every step has a code, return the plan
//!     search the next step
//! backtrack
//! ```

use wsp_model::bits::{self, BitRows};
use wsp_model::policy::{Plan, Policy, Question};
use wsp_model::problem::{Primitive, Problem, Range};

use super::levels::{self, Level, StepOrder};
use super::matching::Matching;
use super::{Check, Effort, Node, Outcome, Variant};

/// What it takes to undo one node of the current path.
#[derive(Clone, Copy, Debug)]
pub(super) struct Frame {
    pub choice: usize,
    /// The step that joined the block before this one did; none if the code is new.
    joined_after: Option<usize>,
    matching_mark: usize,
    narrowing_mark: usize,
}

/// PB or MPB, paused between two nodes.
#[derive(Clone, Debug)]
pub struct Search {
    pub(super) problem: Problem,
    pub(super) variant: Variant,
    pub(super) levels: Vec<Level>,
    rivals: BitRows,
    /// For each step, its constraints that count resources, besides those that make rivals.
    counted: Vec<Vec<usize>>,
    /// Each capacity's position in the problem, with its steps as a row of bits.
    capacities: Vec<(usize, Vec<u64>)>,
    /// The authorizations, less what the chosen alternatives rule out.
    pub(super) allowed: BitRows,
    /// The words of `allowed` that alternatives changed, with their old values.
    narrowed: Vec<(usize, u64)>,

    pub(super) path: Vec<Frame>,
    pub(super) code_of: Vec<Option<usize>>,
    pub(super) members: BitRows,
    /// For each code, the step that joined it last. That step's row holds its candidates.
    pub(super) newest: Vec<usize>,
    pub(super) candidates: BitRows,
    pub(super) matching: Matching,
    next_choice: usize,
    /// Scratch for counting the different codes in a scope.
    codes_seen: Vec<u64>,
    effort: Effort,
}

impl Search {
    /// A search that stands before its first node.
    pub fn new(problem: &Problem, variant: Variant, order: &StepOrder) -> Self {
        let (steps, resources) = (problem.step_count(), problem.resource_count);
        let rivals = problem.rivals();
        let mut capacities = Vec::new();
        let mut counted = vec![Vec::new(); steps];
        for (index, constraint) in problem.constraints.iter().enumerate() {
            match constraint.primitive {
                Primitive::Range(Range::AtLeast(_) | Range::AtMost(_)) => {
                    for &step in &constraint.steps {
                        counted[step].push(index);
                    }
                }
                Primitive::Capacity { .. } => {
                    capacities.push((index, bits::row_of(&constraint.steps, rivals.width)))
                }
                // These are in `rivals`, and those get a level.
                Primitive::Range(Range::AllDifferent) | Primitive::Alternatives(_) => {}
            }
        }
        Self {
            levels: levels::levels(problem, &order.steps(&rivals, steps)),
            problem: problem.clone(),
            variant,
            rivals,
            counted,
            capacities,
            allowed: BitRows::from_sets(&problem.authorized, resources),
            narrowed: Vec::new(),
            path: Vec::with_capacity(steps),
            code_of: vec![None; steps],
            members: BitRows::new(steps, steps),
            newest: Vec::with_capacity(steps),
            candidates: BitRows::new(steps, resources),
            matching: Matching::new(steps, resources),
            next_choice: 0,
            codes_seen: vec![0; bits::width_for(steps)],
            effort: Effort::default(),
        }
    }

    /// What is being searched.
    pub fn problem(&self) -> &Problem {
        &self.problem
    }

    /// The algorithm that this runs.
    pub fn variant(&self) -> Variant {
        self.variant
    }

    /// What check M has cost so far.
    pub fn effort(&self) -> Effort {
        Effort {
            codes: self.effort.codes + self.matching.detours(),
            ..self.effort
        }
    }

    /// What each depth of the tree decides, from the top.
    pub fn levels(&self) -> &[Level] {
        &self.levels
    }

    /// Visits the next node, or returns nothing when the tree is exhausted. After a plan, the
    /// search goes on to the next pattern.
    #[inline]
    pub fn step(&mut self) -> Option<Node> {
        while self.next_choice >= self.choices_at(self.path.len(), self.newest.len()) {
            self.next_choice = self.path.last()?.choice + 1;
            self.retreat();
        }
        let (depth, choice) = (self.path.len(), self.next_choice);
        let outcome = self.attempt(choice);
        self.next_choice = 0;
        if outcome.cut().is_some() {
            self.next_choice = choice + 1;
            // A node that fails check C never joins the path.
            if self.path.len() > depth {
                self.retreat();
            }
        }
        Some(Node {
            depth,
            choice,
            outcome,
        })
    }

    /// How many choices the level at `depth` offers when `codes` codes are in use.
    #[inline]
    pub(crate) fn choices_at(&self, depth: usize, codes: usize) -> usize {
        match self.levels.get(depth) {
            Some(Level::Step(_)) => (codes + 1).min(self.problem.resource_count),
            Some(&Level::Choice(constraint)) => {
                self.problem.constraints[constraint].alternatives().len()
            }
            None => 0,
        }
    }

    /// The plan, if the last node visited completed one. A policy without steps has the empty plan.
    pub fn plan(&self, policy: &Policy) -> Option<Plan> {
        let question = Question::on(self.problem.route);
        Some(Plan::check(policy, &question, &self.unchecked_plan()?))
    }

    /// As [`Self::plan`], for a caller that times the search and checks the plan afterwards.
    pub fn unchecked_plan(&self) -> Option<Vec<usize>> {
        let resource_of = |step: usize| match self.code_of[step] {
            Some(code) => self.matching.resource_of(code),
            None => self.problem.skipped.contains(step).then_some(0),
        };
        (0..self.code_of.len()).map(resource_of).collect()
    }

    /// Runs the checks for `choice` at the next level. Unless C fails, the node joins the path.
    #[inline]
    pub(super) fn attempt(&mut self, choice: usize) -> Outcome {
        let step = match self.levels[self.path.len()] {
            Level::Step(step) => step.index(),
            Level::Choice(constraint) => return self.choose(constraint, choice),
        };
        if !self.check_constraints(step, choice) {
            return Outcome::Cut(Check::C);
        }
        if !self.check_authorization(step, choice) {
            return Outcome::Cut(Check::A);
        }
        if !self.check_matching(choice) {
            return Outcome::Cut(Check::M);
        }
        if self.is_at_last_level() {
            Outcome::Plan
        } else {
            Outcome::Pass
        }
    }

    /// Check C: whether the pattern can still meet every range once `step` has `code`.
    #[inline]
    fn check_constraints(&mut self, step: usize, code: usize) -> bool {
        !bits::meet(&self.members[code], &self.rivals[step])
            && (0..self.counted[step].len())
                .all(|index| self.can_hold(self.counted[step][index], step, code))
    }

    /// Whether the constraint can still hold once `step` has `code`.
    pub(super) fn can_hold(&mut self, constraint: usize, step: usize, code: usize) -> bool {
        let constraint = &self.problem.constraints[constraint];
        let Primitive::Range(range) = constraint.primitive else {
            return true;
        };
        let (fewest, most) = range.bounds(constraint.steps.len());
        self.codes_seen.fill(0);
        let mut open = 0;
        for &member in &constraint.steps {
            match (member == step).then_some(code).or(self.code_of[member]) {
                Some(code) => bits::insert(&mut self.codes_seen, code),
                None => open += 1,
            }
        }
        let used = bits::count(&self.codes_seen);
        used <= most && used + open >= fewest
    }

    /// Check A: adds the step to the block, and says whether any resource can still take that.
    #[inline]
    fn check_authorization(&mut self, step: usize, code: usize) -> bool {
        let joined_after = self.newest.get(code).copied();
        self.push_frame(code, joined_after);
        self.code_of[step] = Some(code);
        bits::insert(&mut self.members[code], step);
        match joined_after {
            Some(_) => self.newest[code] = step,
            None => self.newest.push(step),
        }
        let (width, words) = (self.candidates.width, &mut self.candidates.words);
        let mut any = 0;
        for (index, &allowed) in self.allowed[step].iter().enumerate() {
            let word =
                joined_after.map_or(allowed, |before| allowed & words[before * width + index]);
            words[step * width + index] = word;
            any |= word;
        }
        any != 0 && (self.capacities.is_empty() || self.apply_capacities(step, code))
    }

    /// Takes from the block the resources for which it has grown too large. False if none is left.
    fn apply_capacities(&mut self, step: usize, code: usize) -> bool {
        let exceeded: Vec<usize> = self.exceeded_capacities(code).collect();
        for constraint in exceeded {
            match self.problem.constraints[constraint].limited_resources() {
                Some(resources) => resources.remove_from(&mut self.candidates[step]),
                None => self.candidates[step].fill(0),
            }
        }
        !bits::is_empty(&self.candidates[step])
    }

    /// The capacities of which the block has more than their `k` steps.
    pub(super) fn exceeded_capacities(&self, code: usize) -> impl Iterator<Item = usize> {
        self.capacities.iter().filter_map(move |(index, scope)| {
            let load = bits::count_common(scope, &self.members[code]);
            let primitive = &self.problem.constraints[*index].primitive;
            matches!(primitive, Primitive::Capacity { k, .. } if load > *k).then_some(*index)
        })
    }

    /// Check M: whether every code can have a resource of its own, now that `grown` has changed.
    #[inline]
    fn check_matching(&mut self, grown: usize) -> bool {
        let codes = match self.variant {
            // The parent was matched and only this block has changed, so one augmenting path decides.
            Variant::Mpb => grown..grown + 1,
            Variant::Pb if self.is_at_last_level() => 0..self.newest.len(),
            Variant::Pb => return true,
        };
        self.effort.checks += 1;
        for code in codes {
            self.effort.codes += 1;
            if !self.rematch(code) {
                return false;
            }
        }
        true
    }

    #[inline]
    fn is_at_last_level(&self) -> bool {
        self.path.len() == self.levels.len()
    }

    #[inline]
    pub(super) fn rematch(&mut self, code: usize) -> bool {
        self.matching
            .rematch(code, |code| &self.candidates[self.newest[code]])
    }

    /// Narrows the constraint's steps to the alternative. Check A fails if one is left with nobody.
    fn choose(&mut self, constraint: usize, alternative: usize) -> Outcome {
        self.push_frame(alternative, None);
        let constraint = &self.problem.constraints[constraint];
        let width = self.allowed.width;
        let mut kept = vec![0; width];
        for (position, &step) in constraint.steps.iter().enumerate() {
            kept.fill(0);
            constraint.alternatives()[alternative]
                .for_step(position)
                .add_to(&mut kept);
            for (index, (word, mask)) in self.allowed[step].iter_mut().zip(&kept).enumerate() {
                if *word & !mask != 0 {
                    self.narrowed.push((step * width + index, *word));
                    *word &= mask;
                }
            }
        }
        let is_stranded = |&step: &usize| bits::is_empty(&self.allowed[step]);
        if constraint.steps.iter().any(is_stranded) {
            Outcome::Cut(Check::A)
        } else {
            Outcome::Pass
        }
    }

    #[inline]
    fn push_frame(&mut self, choice: usize, joined_after: Option<usize>) {
        let (matching_mark, narrowing_mark) = (self.matching.mark(), self.narrowed.len());
        self.path.push(Frame {
            choice,
            joined_after,
            matching_mark,
            narrowing_mark,
        });
    }

    /// Takes the last node off the path.
    #[inline]
    pub(super) fn retreat(&mut self) {
        let Some(frame) = self.path.pop() else { return };
        self.matching.undo_to(frame.matching_mark);
        match self.levels[self.path.len()] {
            Level::Step(step) => {
                self.code_of[step] = None;
                bits::remove(&mut self.members[frame.choice], step.index());
                match frame.joined_after {
                    Some(before) => self.newest[frame.choice] = before,
                    None => self.newest.truncate(frame.choice),
                }
            }
            Level::Choice(_) => {
                for (index, word) in self.narrowed.drain(frame.narrowing_mark..).rev() {
                    self.allowed.words[index] = word;
                }
            }
        }
    }
}
