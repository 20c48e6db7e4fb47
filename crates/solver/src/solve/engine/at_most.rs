//! "At most k resources": the rule's blocks must merge until k are left.
//!
//! With few blocks, every partition is tried against the rivals and domains. With many, a set of
//! blocks that cannot merge with each other gives the bound, as a clique does in graph colouring.

use wsp_model::bits;
use wsp_proof::Reason;

use super::partitions::table;
use super::state::{Blocks, Inconsistency};
use super::{Entailment, Scratch, partition_filter};

/// One placement of one block settles little of a large rule, so its ways count for more.
const CLIQUE_WAYS: usize = 8;

/// A small rule seldom learns anything from a domain that shrinks but keeps this many resources.
const WAKE_BELOW: usize = 24;
const SMALL_RULE: usize = 5;

pub struct AtMost {
    /// Its position in the problem.
    pub constraint: usize,
    pub k: usize,
    pub steps: Vec<usize>,
}

impl AtMost {
    pub fn new(constraint: usize, k: usize, steps: &[usize]) -> Self {
        Self {
            constraint,
            k,
            steps: steps.to_vec(),
        }
    }

    /// The size of domain from which on a change is not worth a revision.
    pub fn wake_below(&self) -> Option<usize> {
        (self.steps.len() <= SMALL_RULE).then_some(WAKE_BELOW)
    }

    #[inline]
    pub fn revise(
        &self,
        blocks: &mut Blocks,
        scratch: &mut Scratch,
    ) -> Result<Entailment, Inconsistency> {
        if scratch.scope.len() <= self.k {
            return Ok(Entailment::Entailed);
        }
        partition_filter::revise(self.k, self.constraint, blocks, scratch)
            .unwrap_or_else(|| self.revise_by_clique(blocks, scratch))
    }

    /// The two blocks to branch on. `appeal` rates a pair, given the share of the rule's
    /// partitions that merge it.
    pub fn pair(
        &self,
        blocks: &mut Blocks,
        scratch: &mut Scratch,
        appeal: impl Fn(usize, usize, f32) -> f32,
    ) -> (usize, usize) {
        blocks.collect(&self.steps, &mut scratch.scope);
        // A rule that has slept through a change may have no way left. Any merge then shows that.
        let mut pairs = scratch
            .scope
            .iter()
            .flat_map(|&a| scratch.scope.iter().map(move |&b| (a, b)));
        let any = pairs.find(|&(a, b)| a != b && !blocks.are_rivals(a, b));
        let mut best = (
            f32::MIN,
            any.expect("an open rule has blocks that are not rivals"),
        );
        let mut consider = |a: usize, b: usize, share: f32| {
            let rating = appeal(a, b, share);
            if rating > best.0 {
                best = (rating, (a, b));
            }
        };
        if let Some(table) = table(scratch.scope.len(), self.k) {
            partition_filter::visit_merges(table, blocks, scratch, consider);
        } else {
            self.grow_clique(blocks, scratch);
            let (block, ways) = self.most_constrained(blocks, scratch);
            for &member in scratch
                .clique
                .iter()
                .filter(|&&member| blocks.can_merge(block, member))
            {
                consider(block, member, 1.0 / ways as f32);
            }
        }
        best.1
    }

    /// Moves blocks that cannot merge with each other from the scope to the clique.
    fn grow_clique(&self, blocks: &mut Blocks, scratch: &mut Scratch) {
        let Scratch { scope, clique, .. } = scratch;
        scope.sort_unstable_by_key(|&block| {
            (
                blocks.domain_size(block) * 1024 / (1 + blocks.degree(block)),
                block,
            )
        });
        clique.clear();
        scope.retain(|&block| {
            let joins = clique.len() <= self.k
                && clique
                    .iter()
                    .all(|&member| !blocks.can_merge(block, member));
            if joins {
                clique.push(block);
            }
            !joins
        });
        blocks.work += (scope.len() * clique.len() * 4) as u64;
    }

    /// The block outside the clique with the fewest groups to join, and how many those are.
    fn most_constrained(&self, blocks: &Blocks, scratch: &Scratch) -> (usize, usize) {
        let new_group = usize::from(scratch.clique.len() < self.k);
        let ways = |block: usize| {
            new_group
                + scratch
                    .clique
                    .iter()
                    .filter(|&&member| blocks.can_merge(block, member))
                    .count()
        };
        scratch
            .scope
            .iter()
            .map(|&block| (block, ways(block)))
            .min_by_key(|&(_, ways)| ways)
            .unwrap_or_default()
    }

    fn revise_by_clique(
        &self,
        blocks: &mut Blocks,
        scratch: &mut Scratch,
    ) -> Result<Entailment, Inconsistency> {
        self.grow_clique(blocks, scratch);
        let too_many = |clique: &[usize], one_more: Option<usize>| {
            let steps = clique.iter().copied().chain(one_more).collect();
            Reason::TooMany {
                at_most: self.constraint,
                steps,
            }
        };
        if scratch.clique.len() > self.k {
            return Err(blocks.fail(|| too_many(&scratch.clique, None)));
        }
        let (block, ways) = self.most_constrained(blocks, scratch);
        if scratch.clique.len() == self.k {
            if ways == 1 {
                let member = scratch
                    .clique
                    .iter()
                    .copied()
                    .find(|&member| blocks.can_merge(block, member));
                let member = member.expect("the one way is to join a member");
                blocks.infer_same(block, member, || too_many(&scratch.clique, Some(block)))?;
            } else {
                // Every other block ends up with the resource of a member that it can join.
                for &block in &scratch.scope {
                    scratch.row.fill(0);
                    for &member in scratch
                        .clique
                        .iter()
                        .filter(|&&member| !blocks.are_rivals(block, member))
                    {
                        bits::add_all(&mut scratch.row, blocks.domain(member));
                    }
                    blocks.infer_among(block, &scratch.row, || {
                        too_many(&scratch.clique, Some(block))
                    })?;
                }
            }
        }
        Ok(Entailment::Open(
            CLIQUE_WAYS * ways * (1 + self.k - scratch.clique.len()),
        ))
    }
}
