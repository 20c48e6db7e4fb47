//! Tries every partition of an at-most rule's blocks against their rivals and domains.
//!
//! Domains are handled in chunks of a fixed number of words,
//! and small tables without a branch, so that the loops compile to vector instructions.

use wsp_model::bits::{self, BitRows};
use wsp_proof::Reason;

use super::partitions::{MAX_GROUPS, MAX_PARTITIONS, Partitions};
use super::state::{Blocks, Inconsistency};
use super::{Entailment, Scratch};

const WIDEST_CHUNK: usize = 8;

/// How many bits a domain row needs, so that it is a whole number of chunks and of vectors.
pub fn padded_resources(resources: usize) -> usize {
    resources
        .next_power_of_two()
        .min(resources.next_multiple_of(64 * WIDEST_CHUNK))
        .max(128)
}

pub struct Sieve {
    /// The partitions that the last filtering left.
    pub alive: [u64; MAX_PARTITIONS / 64],
    /// For each chunk and each group, the resources that all the group's blocks share.
    common: Vec<u64>,
    /// For each group, not zero if its blocks can merge.
    mergeable: [u64; MAX_GROUPS],
}

impl Sieve {
    pub fn new() -> Self {
        Self {
            alive: [0; _],
            common: Vec::new(),
            mergeable: [0; _],
        }
    }

    /// `lanes` is the number of words in a set of partitions.
    #[inline(always)]
    fn filter<const W: usize>(
        &mut self,
        table: &Partitions,
        blocks: &mut Blocks,
        scope: &[usize],
        lanes: usize,
    ) {
        let (groups, singles) = (&table.groups[..], scope.len());
        self.common.resize(MAX_GROUPS * blocks.domain_width(), 0);
        self.mergeable[..groups.len()].fill(0);
        for (chunk, common) in self
            .common
            .as_chunks_mut::<W>()
            .0
            .as_chunks_mut::<MAX_GROUPS>()
            .0
            .iter_mut()
            .enumerate()
        {
            for (single, &block) in common.iter_mut().zip(scope) {
                *single = blocks.domain(block).as_chunks().0[chunk];
            }
            intersect_groups(
                &groups[singles..],
                singles as u8,
                common,
                &mut self.mergeable,
            );
        }
        for (mergeable, pair) in self.mergeable[table.pairs.clone()]
            .iter_mut()
            .zip(&groups[table.pairs.clone()])
        {
            *mergeable &=
                u64::from(blocks.are_rivals(scope[pair.rest as usize], scope[pair.last as usize]))
                    .wrapping_sub(1);
        }
        // Every partition keeps a single block together, so the first row holds them all.
        let rows = table
            .together
            .words
            .chunks_exact(lanes)
            .zip(&self.mergeable)
            .skip(singles);
        if lanes == 1 {
            self.alive[0] = rows.fold(table.together.words[0], |alive, (together, &mergeable)| {
                alive & (!together[0] | all_if(mergeable != 0))
            });
        } else {
            self.alive[..lanes].copy_from_slice(&table.together[0]);
            for (together, _) in rows.filter(|&(_, &mergeable)| mergeable == 0) {
                self.alive
                    .iter_mut()
                    .zip(together)
                    .for_each(|(alive, together)| *alive &= !together);
            }
        }
        blocks.work += (groups.len() * (blocks.domain_width() + lanes) / 4) as u64;
    }

    /// Leaves in `row` the resources of the groups that the block at `position` can be in.
    #[inline(always)]
    fn support<const W: usize>(
        &self,
        table: &Partitions,
        position: usize,
        lanes: usize,
        row: &mut [u64],
    ) {
        let chunks = self.common.as_chunks::<W>().0.as_chunks::<MAX_GROUPS>().0;
        for (part, common) in row.as_chunks_mut::<W>().0.iter_mut().zip(chunks) {
            let mut union = [0; W];
            for &group in &table.groups_with[position] {
                let worth_a_look = lanes == 1 || self.mergeable[group as usize] != 0;
                let used = all_if(
                    worth_a_look && has_any(&self.alive[..lanes], &table.exactly, group as usize),
                );
                union =
                    std::array::from_fn(|word| union[word] | common[group as usize][word] & used);
            }
            *part = union;
        }
    }
}

#[inline(never)]
fn intersect_groups<const W: usize>(
    groups: &[super::partitions::Group],
    first: u8,
    common: &mut [[u64; W]; MAX_GROUPS],
    mergeable: &mut [u64; MAX_GROUPS],
) {
    let mut index = first;
    for group in groups {
        let (rest, last) = (common[group.rest as usize], common[group.last as usize]);
        let shared: [u64; W] = std::array::from_fn(|word| rest[word] & last[word]);
        common[index as usize] = shared;
        mergeable[index as usize] |= shared.iter().fold(0, |any, word| any | word);
        index = index.wrapping_add(1);
    }
}

#[inline(always)]
fn all_if(condition: bool) -> u64 {
    u64::from(condition).wrapping_neg()
}

#[inline(always)]
fn has_any(alive: &[u64], sets: &BitRows, index: usize) -> bool {
    bits::meet(alive, &sets.words[index * alive.len()..][..alive.len()])
}

/// Filters the partitions of `scratch.scope` into `scratch.sieve.alive`, and draws what follows
/// from the at-most `constraint`.
pub fn revise(
    table: &Partitions,
    constraint: usize,
    blocks: &mut Blocks,
    scratch: &mut Scratch,
) -> Result<Entailment, Inconsistency> {
    match blocks.domain_width() {
        2 => revise_in_chunks::<2>(table, constraint, blocks, scratch),
        4 => revise_in_chunks::<4>(table, constraint, blocks, scratch),
        _ => revise_in_chunks::<WIDEST_CHUNK>(table, constraint, blocks, scratch),
    }
}

fn revise_in_chunks<const W: usize>(
    table: &Partitions,
    constraint: usize,
    blocks: &mut Blocks,
    scratch: &mut Scratch,
) -> Result<Entailment, Inconsistency> {
    match table.together.width {
        1 => revise_in_lanes::<W>(table, constraint, blocks, scratch, 1),
        lanes => revise_in_lanes::<W>(table, constraint, blocks, scratch, lanes),
    }
}

#[inline(always)]
fn revise_in_lanes<const W: usize>(
    table: &Partitions,
    constraint: usize,
    blocks: &mut Blocks,
    scratch: &mut Scratch,
    lanes: usize,
) -> Result<Entailment, Inconsistency> {
    let Scratch {
        scope, sieve, row, ..
    } = scratch;
    let reason = || Reason::Constraint(constraint);
    sieve.filter::<W>(table, blocks, scope, lanes);
    let alive = &sieve.alive[..lanes];
    let ways = bits::count(alive);
    if ways == 0 {
        return Err(blocks.fail(reason));
    }
    let never_alone = (0..scope.len()).fold(0, |set, single| {
        set | u64::from(!has_any(alive, &table.exactly, single)) << single
    });
    if never_alone & never_alone.wrapping_sub(1) != 0 {
        let mut merged = false;
        for (pair, together) in table.groups[table.pairs.clone()]
            .iter()
            .zip(table.together.words[table.pairs.start * lanes..].chunks_exact(lanes))
        {
            if bits::first_outside(alive, together).is_none() {
                blocks.infer_same(scope[pair.rest as usize], scope[pair.last as usize], reason)?;
                merged = true;
            }
        }
        if merged {
            // The merges have queued this rule again, now with fewer blocks.
            return Ok(Entailment::Open(ways));
        }
    }
    // A block that is never alone keeps only the resources of the groups that it can be in.
    blocks.muted(|blocks| {
        for position in bits::word_ones(never_alone) {
            sieve.support::<W>(table, position, lanes, row);
            blocks.infer_among(scope[position], row, reason)?;
        }
        Ok(Entailment::Open(ways))
    })
}

/// Only fills `scratch.sieve.alive`, and counts the partitions in it.
pub fn count(table: &Partitions, blocks: &mut Blocks, scratch: &mut Scratch) -> usize {
    let (Scratch { scope, sieve, .. }, lanes) = (scratch, table.together.width);
    match blocks.domain_width() {
        2 => sieve.filter::<2>(table, blocks, scope, lanes),
        4 => sieve.filter::<4>(table, blocks, scope, lanes),
        _ => sieve.filter::<WIDEST_CHUNK>(table, blocks, scope, lanes),
    }
    bits::count(&sieve.alive[..lanes])
}
