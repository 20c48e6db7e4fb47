//! The propagation queue: which propagators are still open, and which of them are due to be revised.
//!
//! Propagators are handled in batches of 64, a bit each, so that waking all those of a step takes
//! one operation for most policies. They are revised in rounds, which is as fair as a queue.

use std::collections::VecDeque;

use wsp_model::bits;

use super::{Blocks, WORK_PER_TICK};

/// What a propagator knows about its constraint once it has drawn the consequences.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Entailment {
    /// It holds whatever happens below this node.
    Entailed,
    /// It has about this many ways left to hold.
    Open(usize),
}

/// Some propagators of one batch.
#[derive(Clone, Copy, Default)]
pub(crate) struct Watchers {
    batch: usize,
    members: u64,
}

#[derive(Default)]
struct Batch {
    /// Where the trailed word is that has its open propagators.
    open: usize,
    /// Those that a domain's shrinking wakes even while it stays large.
    eager: u64,
    /// Those for its next round. The batch is in the queue while there are any.
    due: u64,
    /// Scratch, which is zero between uses.
    marked: u64,
}

#[derive(Default)]
pub(crate) struct Agenda {
    batches: Vec<Batch>,
    queue: VecDeque<usize>,
    /// What is left of the round in hand.
    round: Watchers,
    /// For each propagator, where the trailed word is that has its ways left.
    ways: Vec<usize>,
    /// A domain of this many resources or more is of no interest to a propagator that is not eager.
    wake_below: usize,
}

impl Agenda {
    #[inline]
    fn add(&mut self, batch: usize, mut members: u64) {
        if batch == self.round.batch {
            members &= !self.round.members;
        }
        let due = &mut self.batches[batch].due;
        if *due == 0 && members != 0 {
            self.queue.push_back(batch);
        }
        *due |= members;
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.round.members == 0 && self.queue.is_empty()
    }

    pub(crate) fn clear(&mut self) {
        self.round.members = 0;
        while let Some(batch) = self.queue.pop_front() {
            self.batches[batch].due = 0;
        }
    }
}

impl Blocks {
    /// Registers the next propagator, to be revised now and whenever a block of `steps` changes.
    /// If it has a `wake_below`, a domain that keeps so many resources makes no difference to it.
    pub(crate) fn watch(&mut self, steps: &[usize], wake_below: Option<usize>) {
        let propagator = self.agenda.ways.len();
        let (batch, bit) = (propagator / 64, 1 << (propagator % 64));
        if batch == self.agenda.batches.len() {
            let open = self.memory.allocate(1, [u64::MAX]).at(0);
            self.agenda.batches.push(Batch {
                open,
                ..Batch::default()
            });
        }
        for &step in steps {
            match self.watchers[step].last_mut() {
                Some(last) if last.batch == batch => last.members |= bit,
                _ => self.watchers[step].push(Watchers {
                    batch,
                    members: bit,
                }),
            }
        }
        match wake_below {
            Some(wake_below) => self.agenda.wake_below = self.agenda.wake_below.max(wake_below),
            None => self.agenda.batches[batch].eager |= bit,
        }
        self.agenda.ways.push(self.memory.allocate(1, [0]).at(0));
        self.agenda.add(batch, bit);
        self.work += 10 * steps.len() as u64;
    }

    /// Those of the batch that are not entailed.
    #[inline]
    fn open_in(&self, batch: usize) -> u64 {
        self.memory.word(self.agenda.batches[batch].open)
    }

    #[inline]
    pub(crate) fn entailment(&self, propagator: usize) -> Entailment {
        if self.open_in(propagator / 64) >> (propagator % 64) & 1 == 0 {
            return Entailment::Entailed;
        }
        Entailment::Open(self.memory.word(self.agenda.ways[propagator]) as usize)
    }

    #[inline]
    pub(crate) fn set_entailment(&mut self, propagator: usize, entailment: Entailment) {
        match entailment {
            Entailment::Open(ways) => self
                .memory
                .set_word(self.agenda.ways[propagator], ways as u64),
            Entailment::Entailed => {
                let (batch, bit) = (propagator / 64, 1 << (propagator % 64));
                let open = self.open_in(batch) & !bit;
                self.memory.set_word(self.agenda.batches[batch].open, open);
            }
        }
    }

    /// Runs `change` without waking the propagator being revised, which is idempotent for it.
    #[inline(always)]
    pub(crate) fn muted<T>(&mut self, change: impl FnOnce(&mut Self) -> T) -> T {
        self.muted = Watchers {
            batch: self.revising / 64,
            members: 1 << (self.revising % 64),
        };
        let result = change(self);
        self.muted.members = 0;
        result
    }

    /// For a propagator that stops halfway, so that the search can look at the clock.
    pub(crate) fn revise_again(&mut self) -> Entailment {
        self.work += WORK_PER_TICK;
        self.agenda
            .add(self.revising / 64, 1 << (self.revising % 64));
        Entailment::Open(0)
    }

    /// The propagators on the block's steps that are not yet entailed, some perhaps twice.
    pub(crate) fn open_propagators_of(&self, block: usize) -> impl Iterator<Item = usize> {
        let members = std::iter::successors(Some(block), move |&step| {
            Some(self.memory.get(self.next_steps, step)).filter(|&next| next != block)
        });
        members
            .flat_map(|step| &self.watchers[step])
            .flat_map(|&Watchers { batch, members }| {
                bits::word_ones(members & self.open_in(batch)).map(move |bit| 64 * batch + bit)
            })
    }

    /// Calls `visit` with the open propagators of the block, a batch at a time.
    #[inline(always)]
    fn each_watching(&mut self, block: usize, mut visit: impl FnMut(&mut Agenda, usize, u64)) {
        let mut step = block;
        while !self.agenda.batches.is_empty() {
            self.work += 1 + self.watchers[step].len() as u64;
            for &Watchers { batch, mut members } in &self.watchers[step] {
                if batch == self.muted.batch {
                    members &= !self.muted.members;
                }
                members &= self.open_in(batch);
                visit(&mut self.agenda, batch, members);
            }
            step = self.memory.get(self.next_steps, step);
            if step == block {
                return;
            }
        }
    }

    #[inline]
    pub(super) fn wake(&mut self, block: usize) {
        self.each_watching(block, Agenda::add);
    }

    /// For a block whose domain has shrunk to `size`.
    #[inline]
    pub(super) fn wake_for_domain(&mut self, block: usize, size: usize) {
        let others = u64::from(size < self.agenda.wake_below).wrapping_neg();
        self.each_watching(block, |agenda, batch, members| {
            agenda.add(batch, members & (agenda.batches[batch].eager | others));
        });
    }

    /// Wakes the propagators that are on both blocks.
    pub(super) fn wake_common(&mut self, a: usize, b: usize) {
        self.each_watching(a, |agenda, batch, members| {
            agenda.batches[batch].marked |= members
        });
        self.each_watching(b, |agenda, batch, members| {
            agenda.add(batch, members & agenda.batches[batch].marked)
        });
        self.each_watching(a, |agenda, batch, _| agenda.batches[batch].marked = 0);
    }

    #[inline]
    pub(crate) fn next_to_revise(&mut self) -> Option<usize> {
        let (queue, round) = (&mut self.agenda.queue, &mut self.agenda.round);
        if round.members == 0 {
            round.batch = queue.pop_front()?;
            round.members = std::mem::take(&mut self.agenda.batches[round.batch].due);
        }
        let bit = round.members.trailing_zeros() as usize;
        round.members &= round.members - 1;
        Some(64 * round.batch + bit)
    }
}
