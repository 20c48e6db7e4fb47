//! The partition filter: tries every partition of an at-most rule's blocks against their rivals and
//! domains, and draws what all the survivors agree on. It works as a table constraint's propagator
//! does (compact-table), with the survivors as a bit set.
//!
//! Most of the engine's time goes here, on rules of a handful of blocks, where a mispredicted branch
//! costs more than all the arithmetic. So the one filter is compiled for each shape of table and
//! domain. With a constant table its loops are unrolled, and leave straight lines of vector
//! instructions. That is why so much here is `#[inline(always)]`.

use std::array::from_fn;

use wide::bytemuck::{cast, cast_slice};
use wide::{i8x16, u64x2};
use wsp_model::bits;
use wsp_proof::Reason;

use super::Scratch;
use super::partitions::{MAX_CONSTANT_GROUPS, MAX_GROUPS, MAX_PARTITIONS, Table, constant, table};
use super::state::{Blocks, Entailment, Inconsistency};

/// Domains are handled in chunks of one, two or this many vectors, each of 128 resources.
const WIDEST_CHUNK: usize = 4;
/// The most words in a set of partitions.
const MAX_WIDTH: usize = MAX_PARTITIONS / 64;

type Chunk<const W: usize> = [u64x2; W];
type Revision = Result<Entailment, Inconsistency>;

/// How many bits a domain row needs, so that it is a whole number of chunks.
pub(super) fn padded_resources(resources: usize) -> usize {
    let in_widest_chunks = resources.next_multiple_of(128 * WIDEST_CHUNK);
    resources.next_power_of_two().min(in_widest_chunks).max(128)
}

/// Draws what follows from the `constraint` that the blocks of `scratch.scope` have at most `k`
/// resources. Nothing if they have too many partitions.
#[inline]
pub(super) fn revise(
    k: usize,
    constraint: usize,
    blocks: &mut Blocks,
    scratch: &mut Scratch,
) -> Option<Revision> {
    match blocks.domain_width() {
        2 => revise_in_chunks::<1>(k, constraint, blocks, scratch),
        4 => revise_in_chunks::<2>(k, constraint, blocks, scratch),
        _ => revise_in_chunks::<WIDEST_CHUNK>(k, constraint, blocks, scratch),
    }
}

#[inline]
fn revise_in_chunks<const W: usize>(
    k: usize,
    constraint: usize,
    blocks: &mut Blocks,
    scratch: &mut Scratch,
) -> Option<Revision> {
    let is_one_chunk = blocks.domain_width() == 2 * W;
    Some(match (scratch.scope.len(), k) {
        (3, 2) if is_one_chunk => with_constant::<3, 2, W>(constraint, blocks, &scratch.scope),
        (4, 3) if is_one_chunk => with_constant::<4, 3, W>(constraint, blocks, &scratch.scope),
        (5, 3) if is_one_chunk => with_constant::<5, 3, W>(constraint, blocks, &scratch.scope),
        (count, _) => match table(count, k)? {
            table @ Table { width: 1, .. } => {
                with_table::<W, 1>(table, constraint, blocks, scratch)
            }
            table => with_table::<W, MAX_WIDTH>(table, constraint, blocks, scratch),
        },
    })
}

#[inline(never)]
fn with_constant<const N: usize, const K: usize, const W: usize>(
    constraint: usize,
    blocks: &mut Blocks,
    scope: &[usize],
) -> Revision {
    blocks.work += (N * N * (W + 1) / 2) as u64;
    // Every index into these is a constant, so the compiler can keep them in registers.
    let mut common = [[[u64x2::ZERO; W]; MAX_CONSTANT_GROUPS]];
    let mut support = [[u64x2::ZERO; W]];
    let scope: [usize; N] = from_fn(|at| scope[at]);
    let filter = Filter::<W, _, 1>::run(constant::<N, K>(), blocks, &scope, &mut common);
    filter.infer(constraint, blocks, &mut support)
}

#[inline(never)]
fn with_table<const W: usize, const WIDTH: usize>(
    table: &Table,
    constraint: usize,
    blocks: &mut Blocks,
    scratch: &mut Scratch,
) -> Revision {
    let (support, common) = buffers(table, blocks, &mut scratch.vectors);
    // With the usual single chunk spelt out, the loops over chunks go.
    if let ([_], [_]) = (&support, &common) {
        let filter = Filter::<W, _, WIDTH>::run(table, blocks, &scratch.scope, &mut common[..1]);
        return filter.infer(constraint, blocks, &mut support[..1]);
    }
    let filter = Filter::<W, _, WIDTH>::run(table, blocks, &scratch.scope, common);
    filter.infer(constraint, blocks, support)
}

/// Calls `visit` with each pair of blocks that some partition merges, and the share of the
/// partitions that do. This is the solution density of counting-based search.
pub(super) fn visit_merges(
    table: &Table,
    blocks: &mut Blocks,
    scratch: &mut Scratch,
    visit: impl FnMut(usize, usize, f32),
) {
    match blocks.domain_width() {
        2 => visit_merges_in_chunks::<1>(table, blocks, scratch, visit),
        4 => visit_merges_in_chunks::<2>(table, blocks, scratch, visit),
        _ => visit_merges_in_chunks::<WIDEST_CHUNK>(table, blocks, scratch, visit),
    }
}

fn visit_merges_in_chunks<const W: usize>(
    table: &Table,
    blocks: &mut Blocks,
    scratch: &mut Scratch,
    mut visit: impl FnMut(usize, usize, f32),
) {
    let (_, common) = buffers(table, blocks, &mut scratch.vectors);
    let filter = Filter::<W, _, MAX_WIDTH>::run(table, blocks, &scratch.scope, common);
    let ways = bits::count(filter.alive());
    for pair in table.pairs() {
        let merging = bits::count_common(filter.alive(), filter.together(pair));
        if merging > 0 {
            let (a, b) = filter.blocks_of(pair);
            visit(a, b, merging as f32 / ways as f32);
        }
    }
}

/// Cuts a domain's row and the filter's `common` out of `vectors`, and counts the work to come.
#[inline(always)]
fn buffers<'a, const W: usize>(
    table: &Table,
    blocks: &mut Blocks,
    vectors: &'a mut Vec<u64x2>,
) -> (&'a mut [Chunk<W>], &'a mut [[Chunk<W>; MAX_GROUPS]]) {
    blocks.work += (table.group_count * (blocks.domain_width() + table.width) / 4) as u64;
    let chunks = match W {
        WIDEST_CHUNK => blocks.domain_width() / (2 * W),
        _ => 1,
    };
    vectors.resize((1 + MAX_GROUPS) * chunks * W, u64x2::ZERO);
    let (support, common) = vectors.as_chunks_mut().0.split_at_mut(chunks);
    (support, &mut common.as_chunks_mut().0[..chunks])
}

/// A `for` loop in a [`Filter`], written out if its table is constant. The compiler would not unroll
/// so long a loop by itself.
macro_rules! for_each {
    ($index:ident in $range:expr => $body:block) => {
        if Self::IS_CONSTANT {
            for_each!($index in $range => $body 0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19 20 21 22 23 24);
        } else {
            for $index in $range $body
        }
    };
    ($index:ident in $range:expr => $body:block $($value:literal)+) => {
        const { assert!([$($value),+].len() == MAX_CONSTANT_GROUPS) };
        $(if $range.contains(&$value) {
            let $index: usize = $value;
            $body
        })+
    };
}

/// One filtering of a table with up to `GROUPS` groups and `WIDTH` words in a set of partitions,
/// against domains in chunks of `W` vectors.
struct Filter<'a, const W: usize, const GROUPS: usize, const WIDTH: usize> {
    table: &'a Table,
    scope: &'a [usize],
    /// For each chunk and each group, the resources that all the group's blocks share.
    common: &'a [[Chunk<W>; GROUPS]],
    /// For each group of two or more, whether it has a resource and is no pair of rivals.
    can_merge: [bool; GROUPS],
    /// The partitions all of whose groups can merge.
    alive: [u64; WIDTH],
}

impl<'a, const W: usize, const GROUPS: usize, const WIDTH: usize> Filter<'a, W, GROUPS, WIDTH> {
    const IS_CONSTANT: bool = GROUPS == MAX_CONSTANT_GROUPS;

    #[inline(always)]
    fn run(
        table: &'a Table,
        blocks: &Blocks,
        scope: &'a [usize],
        common: &'a mut [[Chunk<W>; GROUPS]],
    ) -> Self {
        let mut filter = Self {
            table,
            scope,
            common: &[],
            can_merge: [false; _],
            alive: [0; _],
        };
        // Every partition keeps a single block together.
        let all = filter.together(0);
        filter.alive[..all.len()].copy_from_slice(all);
        for_each!(single in 0..table.blocks => {
            let domain = blocks.domain(scope[single]).as_chunks().0.as_chunks::<W>().0;
            for (chunk, common) in common.iter_mut().enumerate() {
                common[single] = domain[chunk].map(u64x2::from_array);
            }
        });
        // The bound shows the compiler that each position is inside the arrays.
        for_each!(group in table.blocks..table.group_count.min(GROUPS) => {
            let (rest, last) = (table.groups[group].rest as usize, table.groups[group].last as usize);
            let mut any = u64x2::ZERO;
            for common in common.iter_mut() {
                common[group] = from_fn(|at| common[rest][at] & common[last][at]);
                any |= union_of(common[group]);
            }
            // A larger group with two rivals in it dies with the partitions of that pair.
            let are_rivals = group < table.pairs().end && blocks.are_rivals(scope[rest], scope[last]);
            let can_merge = has_any(any) & !are_rivals;
            filter.can_merge[group] = can_merge;
            // For one word, masking is cheaper than a branch.
            if WIDTH == 1 {
                filter.alive[0] &= !filter.together(group)[0] | all_if(can_merge);
            } else if !can_merge {
                let together = filter.together(group);
                for (alive, together) in filter.alive.iter_mut().zip(together) {
                    *alive &= !together;
                }
            }
        });
        filter.common = common;
        filter
    }

    #[inline(always)]
    fn width(&self) -> usize {
        if WIDTH == 1 { 1 } else { self.table.width }
    }

    #[inline(always)]
    fn alive(&self) -> &[u64] {
        &self.alive[..self.width()]
    }

    /// The partitions, alive or not, that keep the group together.
    #[inline(always)]
    fn together(&self, group: usize) -> &'a [u64] {
        &self.table.rows[2 * group * self.width()..][..self.width()]
    }

    /// Whether some partition is alive that is `inside` the set, or else outside it.
    #[inline(always)]
    fn has_alive(&self, set: &[u64], inside: bool) -> bool {
        let has = |(alive, set): (&u64, &u64)| alive & (set ^ all_if(!inside)) != 0;
        // The quick build of the page does not inline `zip`, so the common case goes without.
        match WIDTH {
            1 => has((&self.alive[0], &set[0])),
            _ => self.alive().iter().zip(set).any(has),
        }
    }

    /// Whether some partition that is alive has exactly this group.
    #[inline(always)]
    fn is_used(&self, group: usize) -> bool {
        let exactly = &self.table.rows[(2 * group + 1) * self.width()..][..self.width()];
        self.has_alive(exactly, true)
    }

    #[inline(always)]
    fn blocks_of(&self, pair: usize) -> (usize, usize) {
        let pair = self.table.groups[pair];
        (
            self.scope[pair.rest as usize],
            self.scope[pair.last as usize],
        )
    }

    /// `support` is scratch for one domain.
    #[inline(always)]
    fn infer(&self, constraint: usize, blocks: &mut Blocks, support: &mut [Chunk<W>]) -> Revision {
        let reason = || Reason::Constraint(constraint);
        if bits::is_empty(self.alive()) {
            return Err(blocks.fail(reason));
        }
        let open = Entailment::Open(bits::count(self.alive()));
        let mut never_alone = 0_u32;
        for_each!(single in 0..self.table.blocks => {
            never_alone |= u32::from(!self.is_used(single)) << single;
        });

        // Both have a bit for the position of each pair.
        let (mut always_together, mut never_together) = ([0; 2], 0);
        // A larger table is searched for merges alone, and only if two blocks could be in one.
        if Self::IS_CONSTANT || never_alone & never_alone.wrapping_sub(1) != 0 {
            for_each!(pair in self.table.pairs() => {
                let is_always = !self.has_alive(self.together(pair), false);
                always_together[pair / 64] |= u64::from(is_always) << (pair % 64);
                if Self::IS_CONSTANT {
                    let is_never = !self.has_alive(self.together(pair), true);
                    never_together |= u64::from(is_never & self.can_merge[pair]) << (pair % 64);
                }
            });
        }
        if always_together != [0; 2] {
            for (a, b) in bits::ones(&always_together).map(|pair| self.blocks_of(pair)) {
                blocks.infer_same(a, b, reason)?;
            }
            // The merges have queued this rule again, now with fewer blocks.
            return Ok(open);
        }

        // What follows kills no partition that is alive, so it need not wake this rule.
        for (a, b) in bits::word_ones(never_together).map(|pair| self.blocks_of(pair)) {
            blocks.muted(|blocks| blocks.infer_rivals(a, b, reason))?;
        }
        for_each!(single in 0..self.table.blocks => {
            if never_alone >> single & 1 == 1 && self.find_support(single, support) {
                narrow(constraint, blocks, self.scope[single], support)?;
            }
        });
        Ok(open)
    }

    /// A block that is never alone keeps only what the others have in the groups that it can be in.
    /// Leaves those resources in `support`, and says whether the block may have more.
    #[inline(always)]
    fn find_support(&self, single: usize, support: &mut [Chunk<W>]) -> bool {
        let mut lost = u64x2::ZERO;
        for (chunk, common) in self.common.iter().enumerate() {
            let mut union = [u64x2::ZERO; W];
            for_each!(index in 0..self.table.groups_a_block.min(GROUPS / 2) => {
                let (group, others) = self.table.groups_with[single][index];
                let (group, others) = (group as usize, common[others as usize]);
                let is_used = (WIDTH == 1 || self.can_merge[group]) && self.is_used(group);
                union = from_fn(|at| union[at] | others[at] & u64x2::splat(all_if(is_used)));
            });
            support[chunk] = union;
            lost |= union_of::<W>(from_fn(|at| common[single][at] & !union[at]));
        }
        // Only a constant table has the domain in registers, and so tests it sooner than `narrow`.
        !Self::IS_CONSTANT || has_any(lost)
    }
}

/// Out of line, since the unrolled filter would have a copy for each block.
#[inline(never)]
fn narrow<const W: usize>(
    constraint: usize,
    blocks: &mut Blocks,
    block: usize,
    support: &[Chunk<W>],
) -> Result<(), Inconsistency> {
    let mask = cast_slice(support.as_flattened());
    blocks.muted(|blocks| blocks.infer_among(block, mask, || Reason::Constraint(constraint)))
}

#[inline(always)]
fn union_of<const W: usize>(chunk: Chunk<W>) -> u64x2 {
    chunk
        .into_iter()
        .fold(u64x2::ZERO, |any, vector| any | vector)
}

/// Compares bytes, since SSE2 cannot compare whole words.
#[inline(always)]
fn has_any(resources: u64x2) -> bool {
    !cast::<_, i8x16>(resources).simd_eq(i8x16::ZERO).all()
}

#[inline(always)]
fn all_if(condition: bool) -> u64 {
    u64::from(condition).wrapping_neg()
}
