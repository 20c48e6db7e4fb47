//! Blocks with their domains and rivals, and the changes that can be made to them.
//!
//! A block is known by one of its steps, its root. This is union-find by size, in which each step
//! points straight at its root: roots are read far more often than blocks merge.

mod agenda;
mod infer;
#[cfg(test)]
mod invariants;

pub(crate) use agenda::Entailment;
use wsp_model::bits::{self, BitRows};
use wsp_model::budget::{Budget, GaveUp};
use wsp_model::problem::Problem;
use wsp_proof::{Line, Reason};

use super::trail::{Region, TrailMark, Trailed};
use agenda::{Agenda, Watchers};

/// Units of work, each some nanoseconds, between two looks at the clock. That is well under a
/// millisecond, and enough that reading the clock costs nothing.
pub(crate) const WORK_PER_TICK: u64 = 50_000;
/// Domains copied between two looks at the clock.
const ROWS_PER_TICK: usize = 256;
/// Past this many rivals a block's degree is not counted down, which would fill the trail.
const CROWDED: usize = 500;

/// The current branch has no plan.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Inconsistency;

pub(crate) struct Blocks {
    pub memory: Trailed,
    pub step_count: usize,
    resource_count: usize,
    domains: Region,
    domain_sizes: Region,
    rivals: Region,
    /// About how many rivals have no resource yet. It only guides the choice of branch.
    degrees: Region,
    roots: Region,
    /// The steps of a block form a ring.
    next_steps: Region,
    member_counts: Region,
    /// One row: the steps that are roots, and that still count as rivals.
    live: Region,
    /// For each resource, 1 + a step that has taken it, or 0.
    holders: Region,

    agenda: Agenda,
    /// For each step, the propagators on it.
    watchers: Vec<Vec<Watchers>>,
    muted: Watchers,
    /// Steps whose block is down to one resource, which its rivals have yet to lose.
    to_settle: Vec<usize>,
    /// Scratch: a block is marked if it holds the current stamp, so unmarking all costs nothing.
    stamp: u64,
    block_stamps: Vec<u64>,
    /// Scratch for a domain.
    row: Vec<u64>,
    /// The blocks of the last conflict over a resource.
    pub clash: Option<[usize; 2]>,
    /// The propagator that is drawing its consequences.
    pub revising: usize,
    /// Done since the last look at the clock. Unlike time, it is the same on every machine.
    pub work: u64,
    /// How many merges there have been, on any branch.
    pub merges: u64,
    /// The lines not yet handed over, while a proof is being written.
    pub proof: Option<Vec<Line>>,
}

impl Blocks {
    /// Every step must have a resource. Each domain gets room for `padded` of them.
    pub(crate) async fn new(
        problem: &Problem,
        padded: usize,
        rivals: &BitRows,
        budget: &Budget,
    ) -> Result<Self, GaveUp> {
        let (steps, resources) = (problem.step_count(), problem.resource_count);
        let room_for_propagators = 2 * problem.constraints.len().min(4096);
        let words_a_step = bits::width_for(padded) + rivals.width + 6;
        let words = steps * words_a_step + rivals.width + resources + room_for_propagators;
        let mut memory = Trailed::with_capacity(words);
        let domains = memory.allocate(bits::width_for(padded), []);
        let mut sizes = Vec::with_capacity(steps);
        for lists in problem.authorized.chunks(ROWS_PER_TICK) {
            memory.allocate(domains.width, BitRows::from_sets(lists, padded).words);
            sizes.extend(lists.iter().map(|list| list.count_ones(..)));
            if lists.len() == ROWS_PER_TICK {
                budget.tick().await?;
            }
        }
        let each_step = || 0..steps as u64;
        Ok(Self {
            step_count: steps,
            resource_count: resources,
            domains,
            domain_sizes: memory.allocate(1, sizes.iter().map(|&size| size as u64)),
            rivals: memory.allocate(rivals.width, rivals.words.iter().copied()),
            degrees: memory.allocate(1, (0..steps).map(|step| bits::count(&rivals[step]) as u64)),
            roots: memory.allocate(1, each_step()),
            next_steps: memory.allocate(1, each_step()),
            member_counts: memory.allocate(1, each_step().map(|_| 1)),
            live: memory.allocate(rivals.width, std::iter::repeat_n(u64::MAX, rivals.width)),
            holders: memory.allocate(1, std::iter::repeat_n(0, resources)),
            memory,
            agenda: Agenda::default(),
            watchers: vec![Vec::new(); steps],
            muted: Watchers::default(),
            to_settle: (0..steps).filter(|&step| sizes[step] == 1).collect(),
            stamp: 0,
            row: Vec::new(),
            block_stamps: vec![0; steps],
            clash: None,
            revising: 0,
            work: 0,
            merges: 0,
            proof: None,
        })
    }

    /// Looks at the clock if enough work has been done since the last look.
    pub(crate) async fn tick(&mut self, budget: &Budget) -> Result<(), GaveUp> {
        if self.work >= WORK_PER_TICK {
            self.work = 0;
            budget.tick().await?;
        }
        Ok(())
    }

    #[inline]
    pub(crate) fn root(&self, step: usize) -> usize {
        self.memory.get(self.roots, step)
    }

    #[inline]
    pub(crate) fn domain(&self, block: usize) -> &[u64] {
        self.memory.row(self.domains, block)
    }

    #[inline]
    pub(crate) fn domain_size(&self, block: usize) -> usize {
        self.memory.get(self.domain_sizes, block)
    }

    #[inline]
    pub(crate) fn may_take(&self, block: usize, resource: usize) -> bool {
        self.memory.has_bit(self.domains, block, resource)
    }

    pub(crate) fn domain_width(&self) -> usize {
        self.domains.width
    }

    /// A block that has taken the resource.
    #[inline]
    pub(crate) fn holder_of(&self, resource: usize) -> Option<usize> {
        Some(self.root(self.memory.get(self.holders, resource).checked_sub(1)?))
    }

    #[inline]
    pub(crate) fn degree(&self, block: usize) -> usize {
        self.memory.get(self.degrees, block)
    }

    #[inline]
    pub(crate) fn are_rivals(&self, a: usize, b: usize) -> bool {
        self.memory.has_bit(self.rivals, a, b)
    }

    #[inline]
    pub(crate) fn can_merge(&self, a: usize, b: usize) -> bool {
        !self.are_rivals(a, b) && bits::meet(self.domain(a), self.domain(b))
    }

    /// One word of the block's rivals. Rows keep the bits of blocks that have merged away.
    #[inline]
    pub(crate) fn rival_word(&self, block: usize, index: usize) -> u64 {
        self.memory.word(self.rivals.at(block) + index) & self.memory.word(self.live.at(0) + index)
    }

    pub(crate) fn rivals_of(&self, block: usize) -> impl Iterator<Item = usize> {
        (0..self.rivals.width).flat_map(move |index| {
            bits::word_ones(self.rival_word(block, index)).map(move |bit| index * 64 + bit)
        })
    }

    /// Fills `scope` with the different blocks of `steps`.
    #[inline]
    pub(crate) fn collect(&mut self, steps: &[usize], scope: &mut Vec<usize>) {
        self.stamp += 1;
        self.work += 10 + steps.len() as u64 * self.domains.width as u64;
        scope.resize(steps.len(), 0);
        // Each block is written, and kept only if it is new: a branch here would be mispredicted.
        let mut count = 0;
        for &step in steps {
            let block = self.root(step);
            scope[count] = block;
            count += usize::from(self.block_stamps[block] != self.stamp);
            self.block_stamps[block] = self.stamp;
        }
        scope.truncate(count);
    }

    /// Makes the blocks of two steps one.
    pub(crate) fn merge(&mut self, a: usize, b: usize) -> Result<(), Inconsistency> {
        let (a, b) = (self.root(a), self.root(b));
        if a == b {
            return Ok(());
        }
        if self.are_rivals(a, b) {
            return Err(Inconsistency);
        }
        let [count_a, count_b] = [a, b].map(|block| self.memory.get(self.member_counts, block));
        let (kept, gone) = if count_a >= count_b { (a, b) } else { (b, a) };
        self.row.clear();
        self.row
            .extend_from_slice(self.memory.row(self.domains, gone));
        let size = self.memory.keep(self.domains, kept, &self.row);
        self.resize(kept, size)?;

        let mut gained = 0;
        for index in 0..self.rivals.width {
            let new = self.rival_word(gone, index) & !self.rival_word(kept, index);
            let all = self.rival_word(kept, index) | new;
            self.memory.set_word(self.rivals.at(kept) + index, all);
            for rival in bits::word_ones(new).map(|bit| index * 64 + bit) {
                self.memory.set_bit(self.rivals, rival, kept, true);
                gained += 1;
            }
        }
        self.memory
            .set(self.degrees, kept, self.degree(kept) + gained);
        self.memory.set_bit(self.live, 0, gone, false);

        let mut step = gone;
        while self.root(step) == gone {
            self.memory.set(self.roots, step, kept);
            step = self.memory.get(self.next_steps, step);
        }
        // Swapping two successors joins two rings.
        let [after_kept, after_gone] =
            [kept, gone].map(|block| self.memory.get(self.next_steps, block));
        self.memory.set(self.next_steps, kept, after_gone);
        self.memory.set(self.next_steps, gone, after_kept);
        self.memory.set(self.member_counts, kept, count_a + count_b);
        self.work += (self.domains.width + self.rivals.width + gained) as u64;
        self.merges += 1;
        self.wake(kept);
        Ok(())
    }

    /// Makes the blocks of two steps rivals.
    pub(crate) fn separate(&mut self, a: usize, b: usize) -> Result<(), Inconsistency> {
        let (a, b) = (self.root(a), self.root(b));
        if a == b {
            return Err(Inconsistency);
        }
        if self.are_rivals(a, b) {
            return Ok(());
        }
        for (block, rival) in [(a, b), (b, a)] {
            self.memory.set_bit(self.rivals, block, rival, true);
            self.memory.set(self.degrees, block, self.degree(block) + 1);
            if self.domain_size(block) == 1 {
                self.infer_without(rival, self.first_resource(block), || {
                    Reason::Clash(rival, block)
                })?;
            }
        }
        // Only the propagators on both blocks can tell the difference.
        self.wake_common(a, b);
        Ok(())
    }

    /// Cuts the block's domain down to `mask`, for a branch. An inference uses `infer_among`.
    pub(crate) fn restrict(&mut self, block: usize, mask: &[u64]) -> Result<(), Inconsistency> {
        if self.would_shrink(block, mask) {
            self.shrink(block, mask)?;
        }
        Ok(())
    }

    #[inline(always)]
    fn would_shrink(&mut self, block: usize, mask: &[u64]) -> bool {
        debug_assert_eq!(self.root(block), block, "only a root has a domain");
        self.work += mask.len() as u64;
        let words = self.domain(block)[..mask.len()].iter().zip(mask);
        // A fold and not `any`, since a loop with no early exit compiles to vector instructions.
        words.fold(0, |lost, (word, mask)| lost | word & !mask) != 0
    }

    fn shrink(&mut self, block: usize, mask: &[u64]) -> Result<(), Inconsistency> {
        let size = self.memory.keep(self.domains, block, mask);
        self.wake_for_domain(block, size);
        self.resize(block, size)
    }

    #[inline]
    fn forbid(&mut self, block: usize, resource: usize) -> Result<(), Inconsistency> {
        debug_assert!(self.may_take(block, resource), "the size is counted down");
        self.memory.set_bit(self.domains, block, resource, false);
        self.wake_for_domain(block, self.domain_size(block) - 1);
        self.resize(block, self.domain_size(block) - 1)
    }

    pub(crate) fn first_resource(&self, block: usize) -> usize {
        bits::ones(self.domain(block)).next().unwrap_or_default()
    }

    #[inline]
    fn resize(&mut self, block: usize, size: usize) -> Result<(), Inconsistency> {
        self.memory.set(self.domain_sizes, block, size);
        match size {
            0 => return Err(Inconsistency),
            1 => self.to_settle.push(block),
            _ => {}
        }
        Ok(())
    }

    /// Forward checking: takes the only resource of one block from its rivals. False if none is waiting.
    pub(crate) fn settle_one(&mut self) -> Result<bool, Inconsistency> {
        let Some(step) = self.to_settle.pop() else {
            return Ok(false);
        };
        let block = self.root(step);
        debug_assert_eq!(self.domain_size(block), 1, "it has one resource left");
        let resource = self.first_resource(block);
        let holder = self.holder_of(resource);
        self.work += (self.domains.width + self.rivals.width + 4 * self.degree(block)) as u64;
        for index in 0..self.rivals.width {
            for rival in bits::word_ones(self.rival_word(block, index)).map(|bit| index * 64 + bit)
            {
                if holder != Some(block) && self.degree(rival) <= CROWDED {
                    self.memory
                        .set(self.degrees, rival, self.degree(rival).saturating_sub(1));
                }
                self.infer_without(rival, resource, || Reason::Clash(rival, block))
                    .inspect_err(|_| self.clash = Some([block, rival]))?;
            }
        }
        match holder {
            None => self.memory.set(self.holders, resource, block + 1),
            // Only the propagators count blocks, so without any there is nothing to gain by merging.
            Some(_) if self.open_propagators_of(block).next().is_none() => {}
            Some(holder) => self.infer_same(holder, block, || Reason::Clash(holder, block))?,
        }
        Ok(true)
    }

    /// From here on, only the blocks of these steps count as rivals or as holders of a resource.
    pub(crate) fn keep_only(&mut self, steps: &[usize]) {
        let mut kept = vec![false; self.step_count];
        for &step in steps {
            kept[self.root(step)] = true;
        }
        for (block, &is_kept) in kept.iter().enumerate() {
            self.memory.set_bit(self.live, 0, block, is_kept);
        }
        for resource in 0..self.resource_count {
            if self.holder_of(resource).is_some_and(|holder| !kept[holder]) {
                self.memory.set(self.holders, resource, 0);
            }
        }
    }

    pub(crate) fn is_quiet(&self) -> bool {
        self.to_settle.is_empty() && self.agenda.is_empty()
    }

    pub(crate) fn undo_to(&mut self, mark: TrailMark) {
        self.to_settle.clear();
        self.agenda.clear();
        self.memory.undo_to(mark);
    }
}
