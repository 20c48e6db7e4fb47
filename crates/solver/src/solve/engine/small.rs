//! The sieve for a rule with a handful of blocks, which is where most of the engine's time goes.
//!
//! It draws the consequences that `sieve` does, and also parts the blocks that are together in no
//! partition. Its tables are constants, so its loops compile to straight lines of vector
//! instructions. A set of blocks is known here by its bits.

use wide::bytemuck::{cast, cast_slice};
use wide::{i8x16, u64x2};
use wsp_model::bits;
use wsp_proof::Reason;

use super::Entailment;
use super::state::{Blocks, Inconsistency};

pub const MAX_BLOCKS: usize = 5;
const SETS: usize = 1 << MAX_BLOCKS;

/// The ways to split some blocks into exactly k groups, a bit for each way.
struct Table {
    /// For each set, the ways that keep it together. Those of the empty set are all of them.
    together: [u32; SETS],
    /// For each set, the ways that have exactly it as a group.
    exactly: [u32; SETS],
}

impl Table {
    /// Tries each way to label the blocks from 0 to k − 1 that brings in the labels in order.
    const fn new(blocks: usize, k: usize) -> Self {
        let mut table = Self {
            together: [0; SETS],
            exactly: [0; SETS],
        };
        let (mut labelling, mut way) = (0, 1);
        while labelling < k.pow(blocks as u32) {
            let (mut groups, mut used, mut block) = ([0; MAX_BLOCKS], 0, 0);
            while block < blocks {
                let label = labelling / k.pow(block as u32) % k;
                if label > used {
                    break;
                }
                groups[label] |= 1 << block;
                used += (label == used) as usize;
                block += 1;
            }
            if block == blocks && used == k {
                while used > 0 {
                    used -= 1;
                    table.add(groups[used], way);
                }
                way <<= 1;
            }
            labelling += 1;
        }
        table
    }

    const fn add(&mut self, group: usize, way: u32) {
        self.exactly[group] |= way;
        let mut set = 0;
        while set < SETS {
            if set & !group == 0 {
                self.together[set] |= way;
            }
            set += 1;
        }
    }
}

/// A loop that is written out, so that the tables' entries are known in each copy of its body.
macro_rules! for_each {
    ($name:ident in $($value:literal)* => $body:block) => {
        $({
            let $name: usize = $value;
            $body
        })*
    };
}

/// For each set of two blocks, and then of three.
macro_rules! for_each_set {
    ($set:ident => $body:block) => {
        for_each!($set in 3 5 6 9 10 12 17 18 20 24 7 11 13 14 19 21 22 25 26 28 => $body)
    };
}

/// Nothing if the rule has too many blocks, or the domains are too wide.
#[inline]
pub fn revise(
    k: usize,
    constraint: usize,
    blocks: &mut Blocks,
    scope: &[usize],
) -> Option<Result<Entailment, Inconsistency>> {
    match blocks.domain_width() {
        2 => revise_width::<1>(k, constraint, blocks, scope),
        4 => revise_width::<2>(k, constraint, blocks, scope),
        8 => revise_width::<4>(k, constraint, blocks, scope),
        _ => None,
    }
}

/// `W` is the number of vectors in a domain.
#[inline]
fn revise_width<const W: usize>(
    k: usize,
    constraint: usize,
    blocks: &mut Blocks,
    scope: &[usize],
) -> Option<Result<Entailment, Inconsistency>> {
    Some(match (k, scope) {
        (2, &[a, b, c]) => revise_blocks::<3, 2, W>(constraint, blocks, [a, b, c]),
        (3, &[a, b, c, d]) => revise_blocks::<4, 3, W>(constraint, blocks, [a, b, c, d]),
        (3, &[a, b, c, d, e]) => revise_blocks::<5, 3, W>(constraint, blocks, [a, b, c, d, e]),
        _ => return None,
    })
}

/// The first and the last block of a set.
#[inline(always)]
fn ends(set: usize) -> (usize, usize) {
    (set.trailing_zeros() as usize, set.ilog2() as usize)
}

/// The resources that all the blocks of the set have, in one vector of their domains.
#[inline(always)]
fn shared<const N: usize>(domains: &[u64x2; N], set: usize) -> u64x2 {
    let mut shared = domains[ends(set).0];
    for (at, &domain) in domains.iter().enumerate() {
        if set >> at & 1 == 1 {
            shared &= domain;
        }
    }
    shared
}

#[inline(always)]
fn has_any(resources: u64x2) -> bool {
    !cast::<_, i8x16>(resources).simd_eq(i8x16::ZERO).all()
}

#[inline(never)]
fn revise_blocks<const N: usize, const K: usize, const W: usize>(
    constraint: usize,
    blocks: &mut Blocks,
    scope: [usize; N],
) -> Result<Entailment, Inconsistency> {
    let table = &const { Table::new(N, K) };
    let reason = || Reason::Constraint(constraint);
    let mut lanes = [[u64x2::ZERO; N]; W];
    for at in 0..N {
        let domain = &blocks.domain(scope[at]).as_chunks().0[..W];
        for lane in 0..W {
            lanes[lane][at] = u64x2::from_array(domain[lane]);
        }
    }
    blocks.work += (N * N * (W + 1) / 2) as u64;

    let mut alive = table.together[0];
    let mut can_merge = 0;
    for_each_set!(set => {
        if table.together[set] != 0 {
            let (first, last) = ends(set);
            let mut is_possible = has_any(lanes.iter().fold(u64x2::ZERO, |any, domains| any | shared(domains, set)));
            if set.count_ones() == 2 {
                is_possible &= !blocks.are_rivals(scope[first], scope[last]);
                can_merge |= u64::from(is_possible) << set;
            }
            alive &= !table.together[set] | u32::from(is_possible).wrapping_neg();
        }
    });
    if alive == 0 {
        return Err(blocks.fail(reason));
    }
    let open = Entailment::Open(alive.count_ones() as usize);
    let (mut always_together, mut never_together) = (0, 0);
    for_each_set!(set => {
        if set.count_ones() == 2 && table.together[set] != 0 {
            always_together |= u64::from(alive & !table.together[set] == 0) << set;
            never_together |= u64::from(alive & table.together[set] == 0) << set;
        }
    });
    if always_together != 0 {
        for (first, last) in bits::word_ones(always_together).map(ends) {
            blocks.infer_same(scope[first], scope[last], reason)?;
        }
        // The merges have queued this rule again, now with fewer blocks.
        return Ok(open);
    }
    for (first, last) in bits::word_ones(never_together & can_merge).map(ends) {
        blocks.muted(|blocks| blocks.infer_rivals(scope[first], scope[last], reason))?;
    }

    // A block that is never alone keeps only the resources of the groups that it can be in.
    for_each!(at in 0 1 2 3 4 => {
        if at < N && alive & table.exactly[1 << at] == 0 {
            let mut support = [u64x2::ZERO; W];
            for_each_set!(set => {
                if set >> at & 1 == 1 && table.exactly[set] != 0 {
                    let is_used = u64x2::splat(u64::from(alive & table.exactly[set] != 0).wrapping_neg());
                    for lane in 0..W {
                        support[lane] |= shared(&lanes[lane], set ^ 1 << at) & is_used;
                    }
                }
            });
            let lost = (0..W).fold(u64x2::ZERO, |lost, lane| lost | lanes[lane][at] & !support[lane]);
            if has_any(lost) {
                narrow(constraint, blocks, scope[at], cast_slice(&support))?;
            }
        }
    });
    Ok(open)
}

#[inline(never)]
fn narrow(
    constraint: usize,
    blocks: &mut Blocks,
    block: usize,
    support: &[u64],
) -> Result<(), Inconsistency> {
    blocks.muted(|blocks| blocks.infer_among(block, support, || Reason::Constraint(constraint)))
}
