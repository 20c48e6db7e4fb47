//! "At most k resources", or at-most-nvalue: the rule's blocks must merge until k are left.
//!
//! Deciding even one such rule is NP-hard. With few blocks, the partition filter tries every way.
//! With many, a greedy set of blocks that cannot merge with each other gives a lower bound, as a
//! clique does in graph colouring.

use wsp_model::bits;
use wsp_proof::Reason;

use super::partitions::table;
use super::state::{Blocks, Inconsistency};
use super::{Entailment, Scratch, partition_filter};

/// One placement of one block settles little of a large rule, so its ways count for more.
const CLIQUE_WAYS: usize = 8;

/// A rule on up to `SMALL_RULE` steps seldom learns anything from a domain that shrinks but keeps
/// this many resources. Sleeping through that is safe: a rule stays open until its blocks have merged.
const WAKE_BELOW: usize = 24;
const SMALL_RULE: usize = 5;

pub(crate) struct AtMost {
    /// Its position in the problem.
    pub constraint: usize,
    pub k: usize,
    pub steps: Vec<usize>,
}

impl AtMost {
    pub(crate) fn new(constraint: usize, k: usize, steps: &[usize]) -> Self {
        Self {
            constraint,
            k,
            steps: steps.to_vec(),
        }
    }

    /// The size of domain from which on a change is not worth a revision.
    pub(crate) fn wake_below(&self) -> Option<usize> {
        (self.steps.len() <= SMALL_RULE).then_some(WAKE_BELOW)
    }

    #[inline]
    pub(crate) fn revise(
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
    pub(crate) fn pair(
        &self,
        blocks: &mut Blocks,
        scratch: &mut Scratch,
        appeal: impl Fn(usize, usize, f32) -> f32,
    ) -> (usize, usize) {
        blocks.collect(&self.steps, &mut scratch.scope);
        // A rule that has slept through a change may have no way left. Any merge then shows that.
        let scope = &scratch.scope;
        let mut pairs = scope
            .iter()
            .flat_map(|&a| scope.iter().map(move |&b| (a, b)));
        let any = pairs.find(|&(a, b)| a != b && !blocks.are_rivals(a, b));
        let mut best = (f32::MIN, any.expect("an open rule has a pair to merge"));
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
            for member in partners(blocks, &scratch.clique, block) {
                consider(block, member, 1.0 / ways as f32);
            }
        }
        best.1
    }

    /// Moves blocks that cannot merge with each other from the scope to the clique.
    fn grow_clique(&self, blocks: &mut Blocks, scratch: &mut Scratch) {
        let Scratch { scope, clique, .. } = scratch;
        // Blocks with few resources and many rivals are the likeliest to make a large clique.
        let ease = |block: usize| blocks.domain_size(block) * 1024 / (1 + blocks.degree(block));
        scope.sort_unstable_by_key(|&block| (ease(block), block));
        clique.clear();
        scope.retain(|&block| {
            let joins = clique.len() <= self.k && partners(blocks, clique, block).next().is_none();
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
        let ways = |block: usize| new_group + partners(blocks, &scratch.clique, block).count();
        let with_ways = scratch.scope.iter().map(|&block| (block, ways(block)));
        with_ways.min_by_key(|&(_, ways)| ways).unwrap_or_default()
    }

    fn revise_by_clique(
        &self,
        blocks: &mut Blocks,
        scratch: &mut Scratch,
    ) -> Result<Entailment, Inconsistency> {
        self.grow_clique(blocks, scratch);
        let (block, ways) = self.most_constrained(blocks, scratch);
        let (clique, row) = (&scratch.clique, &mut scratch.row);
        let too_many = |one_more: Option<usize>| Reason::TooMany {
            at_most: self.constraint,
            steps: clique.iter().copied().chain(one_more).collect(),
        };
        let Some(spare_groups) = self.k.checked_sub(clique.len()) else {
            return Err(blocks.fail(|| too_many(None)));
        };
        // Once the clique has all k groups, every other block must join a member.
        if spare_groups == 0 && ways == 1 {
            let member = partners(blocks, clique, block).next();
            let member = member.expect("the one way is to join a member");
            blocks.infer_same(block, member, || too_many(Some(block)))?;
        } else if spare_groups == 0 {
            for &block in &scratch.scope {
                row.fill(0);
                for &member in clique {
                    if !blocks.are_rivals(block, member) {
                        bits::add_all(row, blocks.domain(member));
                    }
                }
                blocks.infer_among(block, row, || too_many(Some(block)))?;
            }
        }
        Ok(Entailment::Open(CLIQUE_WAYS * ways * (1 + spare_groups)))
    }
}

/// The members of the clique that the block can merge with.
fn partners(blocks: &Blocks, clique: &[usize], block: usize) -> impl Iterator<Item = usize> {
    let members = clique.iter().copied();
    members.filter(move |&member| blocks.can_merge(block, member))
}
