//! What the checker knows at one point of a proof, with a way back to earlier points.
//!
//! It propagates nothing, and copies where the engine would be clever: it must be plain enough to trust.

use std::collections::BTreeSet;

use fixedbitset::FixedBitSet;
use wsp_model::bits::SparseSet;
use wsp_model::policy::ResourceSet;
use wsp_model::problem::{Alternative, Primitive, Problem, Range};

use super::Fact;
use super::capacities::Capacities;

/// Steps that are known to share a resource.
#[derive(Clone)]
struct Block {
    steps: FixedBitSet,
    /// Steps that are known to have another resource.
    rivals: FixedBitSet,
    /// The resources that may still take it.
    domain: ResourceSet,
}

/// What it takes to undo one change.
enum Change {
    Merged {
        kept: usize,
        gone: usize,
        before: Box<Block>,
    },
    Separated(usize, usize),
    Narrowed {
        block: usize,
        before: ResourceSet,
    },
    Lost {
        block: usize,
        resource: usize,
    },
    /// As (constraint, alternative).
    RuledOut((usize, usize)),
    Contradicted,
}

/// A point to come back to.
#[derive(Clone, Copy, Default)]
pub(crate) struct Checkpoint {
    changes: usize,
    /// About how much memory those changes hold.
    pub bytes: usize,
}

pub(crate) struct Knowledge<'a> {
    pub problem: &'a Problem,
    /// For each step, the position of its block, which is that of one of the block's steps.
    block_of: Vec<usize>,
    blocks: Vec<Block>,
    /// The constraints with alternatives that still count, in order.
    choices: Vec<usize>,
    /// As (constraint, alternative).
    ruled_out: BTreeSet<(usize, usize)>,
    /// The capacities that still count.
    capacities: Vec<Capacities>,
    contradicted: bool,
    changes: Vec<Change>,
    bytes: usize,
}

impl<'a> Knowledge<'a> {
    /// What the policy says outright: who may do what, and which steps differ or share.
    pub(crate) fn new(problem: &'a Problem) -> Self {
        let step_count = problem.step_count();
        let mut blocks = Vec::new();
        for (step, list) in problem.authorized.iter().enumerate() {
            let nobody = FixedBitSet::with_capacity(step_count);
            let mut block = Block {
                steps: nobody.clone(),
                rivals: nobody,
                domain: (**list).clone(),
            };
            block.steps.insert(step);
            blocks.push(block);
        }
        let mut known = Self {
            problem,
            block_of: (0..step_count).collect(),
            contradicted: blocks.iter().any(|block| block.domain.is_clear()),
            blocks,
            choices: Vec::new(),
            capacities: Capacities::all_in(problem),
            ruled_out: BTreeSet::new(),
            changes: Vec::new(),
            bytes: 0,
        };
        let mut bindings = Vec::new();
        for (index, constraint) in problem.constraints.iter().enumerate() {
            let steps = &constraint.steps;
            match constraint.primitive {
                Primitive::Range(Range::AllDifferent) => known.start_apart(steps),
                Primitive::Range(Range::AtLeast(k)) if k == steps.len() => known.start_apart(steps),
                Primitive::Range(Range::AtMost(1)) => bindings.push(steps),
                Primitive::Range(Range::AtMost(0)) => known.contradicted |= !steps.is_empty(),
                Primitive::Range(Range::AtMost(_) | Range::AtLeast(_))
                | Primitive::Capacity { .. } => {}
                Primitive::Alternatives(_) => known.choices.push(index),
            }
        }
        for steps in bindings {
            for &step in steps {
                known.merge(steps[0], step);
            }
        }
        known.commit();
        known
    }

    /// Makes the steps each other's rivals. Only for the start, while each is a block of its own.
    fn start_apart(&mut self, steps: &[usize]) {
        if let [a, b] = *steps {
            self.blocks[a].rivals.insert(b);
            self.blocks[b].rivals.insert(a);
            return;
        }
        let all: FixedBitSet = steps.iter().copied().collect();
        for &step in steps {
            self.blocks[step].rivals.union_with(&all);
            self.blocks[step].rivals.remove(step);
        }
    }

    /// Whether no plan can meet all that is known, on the face of it.
    pub(crate) fn is_contradicted(&self) -> bool {
        self.contradicted
    }

    fn block(&self, step: usize) -> &Block {
        &self.blocks[self.block_of[step]]
    }

    /// The resources that may still take the step.
    pub(crate) fn domain(&self, step: usize) -> &ResourceSet {
        &self.block(step).domain
    }

    /// The different blocks of these steps, each as one of its steps, in order.
    pub(crate) fn blocks_of(&self, steps: &[usize]) -> Vec<usize> {
        let mut blocks: Vec<usize> = steps.iter().map(|&step| self.block_of[step]).collect();
        blocks.sort_unstable();
        blocks.dedup();
        blocks
    }

    /// Whether the steps are known to have different resources.
    pub(crate) fn are_rivals(&self, a: usize, b: usize) -> bool {
        !self.block(a).rivals.is_disjoint(&self.block(b).steps)
    }

    /// The alternatives that the constraint may still take, unless it no longer counts.
    pub(crate) fn alternatives_left(
        &self,
        constraint: usize,
    ) -> Option<impl Iterator<Item = &'a Alternative>> {
        self.choices.binary_search(&constraint).ok()?;
        let alternatives = self.problem.constraints[constraint].alternatives();
        let all = alternatives.iter().enumerate();
        let left = all.filter(move |&(index, _)| !self.ruled_out.contains(&(constraint, index)));
        Some(left.map(|(_, alternative)| alternative))
    }

    /// What this capacity and the others on its steps allow, unless they no longer count.
    pub(crate) fn capacities_with(&self, capacity: usize) -> Option<&Capacities> {
        self.capacities
            .iter()
            .find(|capacities| capacities.constraints.binary_search(&capacity).is_ok())
    }

    /// Whether the fact is known to be true.
    pub(crate) fn holds(&self, fact: &Fact) -> bool {
        match *fact {
            Fact::Same(a, b) => self.block_of[a] == self.block_of[b],
            Fact::Takes { step, resource } => self.domain(step).ones().eq([resource]),
            Fact::Among {
                step,
                ref resources,
            } => self.domain(step).is_subset(resources),
            Fact::Alternative {
                constraint,
                alternative,
            } => {
                let mut narrowings = self.narrowings(constraint, alternative);
                narrowings.all(|(step, set)| self.domain(step).ones().all(|one| set.contains(one)))
            }
        }
    }

    /// Whether swapping any two of these resources leaves all that is known as it is.
    pub(crate) fn are_twins(&self, resources: &ResourceSet) -> bool {
        for step in 0..self.blocks.len() {
            let domain = self.domain(step);
            if !resources.is_subset(domain) && !resources.is_disjoint(domain) {
                return false;
            }
        }
        for capacities in &self.capacities {
            let mut limits = resources.ones().map(|resource| capacities.of(resource));
            let first = limits.next();
            if limits.any(|limit| Some(limit) != first) {
                return false;
            }
        }
        let count = resources.count_ones(..);
        for &constraint in &self.choices {
            let left = self.alternatives_left(constraint).into_iter().flatten();
            for set in left.flat_map(Alternative::sets) {
                let inside = set.members().filter(|&one| resources.contains(one)).count();
                if inside != 0 && inside != count {
                    return false;
                }
            }
        }
        true
    }

    /// Takes the fact as true or, if not `holds`, as false.
    pub(crate) fn learn(&mut self, fact: &Fact, holds: bool) {
        match *fact {
            Fact::Same(a, b) if holds => self.merge(a, b),
            Fact::Same(a, b) => self.separate(a, b),
            Fact::Takes { step, resource } if holds => self.narrow(step, |domain| {
                domain.remove_range(..resource);
                domain.remove_range(resource + 1..);
            }),
            Fact::Takes { step, resource } => self.lose(step, resource),
            Fact::Among {
                step,
                ref resources,
            } => self.narrow(step, |domain| match holds {
                true => domain.intersect_with(resources),
                false => domain.difference_with(resources),
            }),
            Fact::Alternative {
                constraint,
                alternative,
            } => {
                if holds {
                    for (step, allowed) in self.narrowings(constraint, alternative) {
                        let allowed: ResourceSet = allowed.members().collect();
                        self.narrow(step, |domain| domain.intersect_with(&allowed));
                    }
                } else if self.ruled_out.insert((constraint, alternative)) {
                    self.note(Change::RuledOut((constraint, alternative)), 0);
                }
            }
        }
    }

    /// Notes that no plan meets what is known.
    pub(crate) fn contradict(&mut self) {
        if !self.contradicted {
            self.contradicted = true;
            self.note(Change::Contradicted, 0);
        }
    }

    /// Forgets the domains of all other blocks, and all other choices and capacities, for good.
    pub(crate) fn focus(&mut self, steps: &[usize], constraints: &[usize]) {
        let kept = self.blocks_of(steps);
        for (index, block) in self.blocks.iter_mut().enumerate() {
            if kept.binary_search(&index).is_err() {
                block.domain.insert_range(..);
            }
        }
        let kept: BTreeSet<_> = constraints.iter().collect();
        let is_kept = |all: &Capacities| all.constraints.iter().any(|one| kept.contains(one));
        self.capacities.retain(is_kept);
        self.choices.retain(|constraint| kept.contains(constraint));
        self.commit();
    }

    /// Each step of the constraint, with the resources that the alternative leaves it.
    fn narrowings(
        &self,
        constraint: usize,
        alternative: usize,
    ) -> impl Iterator<Item = (usize, &'a SparseSet)> + use<'a> {
        let constraint = &self.problem.constraints[constraint];
        let alternative = &constraint.alternatives()[alternative];
        let steps = constraint.steps.iter().enumerate();
        steps.map(|(position, &step)| (step, alternative.for_step(position)))
    }

    fn merge(&mut self, a: usize, b: usize) {
        let (kept, gone) = (self.block_of[a], self.block_of[b]);
        if kept == gone {
            return;
        }
        if self.are_rivals(a, b) {
            return self.contradict();
        }
        let mut merged = self.blocks[gone].clone();
        for step in merged.steps.ones() {
            self.block_of[step] = kept;
        }
        merged.steps.union_with(&self.blocks[kept].steps);
        merged.rivals.union_with(&self.blocks[kept].rivals);
        merged.domain.intersect_with(&self.blocks[kept].domain);
        let before = Box::new(std::mem::replace(&mut self.blocks[kept], merged));
        let bits_held = 2 * self.blocks.len() + self.problem.resource_count;
        self.note(Change::Merged { kept, gone, before }, bits_held);
        self.notice_if_empty(kept);
    }

    fn separate(&mut self, a: usize, b: usize) {
        let (a, b) = (self.block_of[a], self.block_of[b]);
        if a == b {
            self.contradict();
        } else if !self.are_rivals(a, b) {
            self.blocks[a].rivals.insert(b);
            self.blocks[b].rivals.insert(a);
            self.note(Change::Separated(a, b), 0);
        }
    }

    fn narrow(&mut self, step: usize, cut: impl FnOnce(&mut ResourceSet)) {
        let block = self.block_of[step];
        let before = self.blocks[block].domain.clone();
        cut(&mut self.blocks[block].domain);
        let bits_held = self.problem.resource_count;
        self.note(Change::Narrowed { block, before }, bits_held);
        self.notice_if_empty(block);
    }

    /// The commonest change, so it keeps no copy of the domain.
    fn lose(&mut self, step: usize, resource: usize) {
        let block = self.block_of[step];
        if self.blocks[block].domain.contains(resource) {
            self.blocks[block].domain.remove(resource);
            self.note(Change::Lost { block, resource }, 0);
            self.notice_if_empty(block);
        }
    }

    fn notice_if_empty(&mut self, block: usize) {
        if self.blocks[block].domain.is_clear() {
            self.contradict();
        }
    }

    fn note(&mut self, change: Change, bits_held: usize) {
        self.bytes += size_of::<Change>() + bits_held / 8;
        self.changes.push(change);
    }

    pub(crate) fn checkpoint(&self) -> Checkpoint {
        Checkpoint {
            changes: self.changes.len(),
            bytes: self.bytes,
        }
    }

    /// Forgets all that was learnt since `checkpoint`.
    pub(crate) fn undo_to(&mut self, checkpoint: Checkpoint) {
        self.bytes = checkpoint.bytes;
        for change in self.changes.drain(checkpoint.changes..).rev() {
            match change {
                Change::Merged { kept, gone, before } => {
                    self.blocks[kept] = *before;
                    for step in self.blocks[gone].steps.ones() {
                        self.block_of[step] = gone;
                    }
                }
                Change::Separated(a, b) => {
                    self.blocks[a].rivals.remove(b);
                    self.blocks[b].rivals.remove(a);
                }
                Change::Narrowed { block, before } => self.blocks[block].domain = before,
                Change::Lost { block, resource } => self.blocks[block].domain.insert(resource),
                Change::RuledOut(pair) => _ = self.ruled_out.remove(&pair),
                Change::Contradicted => self.contradicted = false,
            }
        }
    }

    /// Makes all that is known final, and frees the way back.
    pub(crate) fn commit(&mut self) {
        self.changes.clear();
        self.bytes = 0;
    }
}
