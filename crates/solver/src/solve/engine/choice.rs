//! A choice among alternatives, such as teams: each step keeps only the resources that it has in
//! some alternative which can still serve them all. This is constructive disjunction.

use std::sync::Arc;

use wsp_model::bits;
use wsp_model::problem::Alternative;
use wsp_proof::{Fact, Line, Reason};

use super::Scratch;
use super::state::{Blocks, Entailment, Inconsistency};
use super::trail::Region;

pub(crate) struct Choice {
    /// Its position in the problem.
    pub constraint: usize,
    pub steps: Vec<usize>,
    pub alternatives: Arc<[Alternative]>,
    /// One row: the alternatives still possible.
    possible: Region,
}

impl Choice {
    pub(crate) fn new(
        constraint: usize,
        steps: &[usize],
        alternatives: Arc<[Alternative]>,
    ) -> Self {
        Self {
            constraint,
            steps: steps.to_vec(),
            alternatives,
            possible: Region::default(),
        }
    }

    pub(crate) fn allocate(&mut self, blocks: &mut Blocks) {
        let all: Vec<usize> = (0..self.alternatives.len()).collect();
        let width = bits::width_for(all.len());
        self.possible = blocks.memory.allocate(width, bits::row_of(&all, width));
    }

    pub(crate) fn possible(&self, blocks: &Blocks) -> impl Iterator<Item = usize> {
        bits::ones(blocks.memory.row(self.possible, 0))
    }

    pub(crate) fn is_possible(&self, blocks: &Blocks, alternative: usize) -> bool {
        blocks.memory.has_bit(self.possible, 0, alternative)
    }

    pub(crate) fn rule_out(&self, blocks: &mut Blocks, alternative: usize) {
        blocks.memory.set_bit(self.possible, 0, alternative, false);
    }

    /// For each step, its block and how many resources the alternative would leave that.
    fn overlaps(
        &self,
        blocks: &Blocks,
        alternative: usize,
    ) -> impl Iterator<Item = (usize, usize)> {
        let alternative = &self.alternatives[alternative];
        self.steps.iter().enumerate().map(move |(position, &step)| {
            let (block, allowed) = (blocks.root(step), alternative.for_step(position));
            (block, allowed.overlap(blocks.domain(block)))
        })
    }

    /// The fewest resources that the alternative would leave any step.
    pub(crate) fn room(&self, blocks: &Blocks, alternative: usize) -> usize {
        let left = self.overlaps(blocks, alternative).map(|(_, left)| left);
        left.min().unwrap_or(usize::MAX)
    }

    /// Whether the alternative holds, whichever resources the steps get.
    pub(crate) fn holds(&self, blocks: &Blocks, alternative: usize) -> bool {
        self.overlaps(blocks, alternative)
            .all(|(block, left)| left == blocks.domain_size(block))
    }

    /// Narrows the steps to the alternative. `row` is scratch.
    pub(crate) fn take(
        &self,
        blocks: &mut Blocks,
        alternative: usize,
        row: &mut [u64],
    ) -> Result<(), Inconsistency> {
        let alternative = &self.alternatives[alternative];
        for (position, &step) in self.steps.iter().enumerate() {
            row.fill(0);
            alternative.for_step(position).add_to(row);
            blocks.restrict(blocks.root(step), row)?;
        }
        Ok(())
    }

    pub(crate) fn revise(
        &self,
        blocks: &mut Blocks,
        scratch: &mut Scratch,
    ) -> Result<Entailment, Inconsistency> {
        let mut ways = 0;
        for alternative in 0..self.alternatives.len() {
            if !self.is_possible(blocks, alternative) {
                continue;
            }
            blocks.work +=
                (self.alternatives[alternative].for_step(0).word_count() * self.steps.len()) as u64;
            if self
                .overlaps(blocks, alternative)
                .any(|(_, left)| left == 0)
            {
                let fact = Fact::Alternative {
                    constraint: self.constraint,
                    alternative,
                };
                blocks.record(|| Line::Infer {
                    fact,
                    holds: false,
                    reason: Reason::Evident,
                });
                self.rule_out(blocks, alternative);
            } else if self.holds(blocks, alternative) {
                return Ok(Entailment::Entailed);
            } else {
                ways += 1;
            }
        }
        // With no alternative left the union is empty, and so the first step fails.
        let (all, row) = (&self.alternatives, &mut scratch.row);
        let different_sets = all.first().map_or(1, |first| first.sets().len());
        let reason = || Reason::Constraint(self.constraint);
        for (position, &step) in self.steps.iter().enumerate() {
            // Where all the steps get one set, its union is worked out once.
            if position < different_sets {
                row.fill(0);
                for alternative in self.possible(blocks) {
                    all[alternative].for_step(position).add_to(row);
                }
            }
            blocks.infer_among(blocks.root(step), row, reason)?;
        }
        // The domains now lie within the last alternative, and can only shrink.
        Ok(match ways {
            1 => Entailment::Entailed,
            _ => Entailment::Open(ways),
        })
    }
}
