//! Tables of the ways to split a few blocks into exactly k groups.
//!
//! That is enough for "at most k": any split into fewer groups can be refined into one of these,
//! and even into one that keeps a given pair together.

use std::sync::OnceLock;

use wsp_model::bits::{self, BitRows};

const MAX_BLOCKS: usize = 12;
/// Past these sizes, filtering a table costs more than it saves. A group's position fits a byte,
/// which spares the inner loops their bounds checks.
pub const MAX_PARTITIONS: usize = 2048;
pub const MAX_GROUPS: usize = 256;

/// A set of blocks that is a group, or part of one, in some partition.
#[derive(Clone, Copy)]
pub struct Group {
    /// The position of the group without its last block.
    pub rest: u8,
    pub last: u8,
}

pub struct Partitions {
    /// The single blocks in order, then the pairs, then the larger groups.
    pub groups: Vec<Group>,
    pub pairs: std::ops::Range<usize>,
    /// For each block, the positions of its groups of two or more.
    pub groups_with: Vec<Vec<u8>>,
    /// For each group, the partitions that keep it together.
    pub together: BitRows,
    /// For each group, the partitions that have exactly it as a group.
    pub exactly: BitRows,
}

/// The table for `blocks` blocks in `k` groups, if it is small enough to have.
#[inline]
pub fn table(blocks: usize, k: usize) -> Option<&'static Partitions> {
    static TABLES: [[OnceLock<Option<Partitions>>; MAX_BLOCKS + 1]; MAX_BLOCKS + 1] =
        [const { [const { OnceLock::new() }; MAX_BLOCKS + 1] }; MAX_BLOCKS + 1];
    TABLES
        .get(blocks)?
        .get(k)?
        .get_or_init(|| build(blocks, k))
        .as_ref()
}

fn stirling(blocks: usize, k: usize) -> usize {
    match k {
        _ if k == blocks => 1,
        _ if k == 0 || k > blocks => 0,
        _ => k * stirling(blocks - 1, k) + stirling(blocks - 1, k - 1),
    }
}

fn build(blocks: usize, k: usize) -> Option<Partitions> {
    let mut sets: Vec<usize> = (1..1usize << blocks)
        .filter(|set| set.count_ones() as usize <= blocks - k + 1)
        .collect();
    if sets.len() > MAX_GROUPS || stirling(blocks, k) > MAX_PARTITIONS {
        return None;
    }
    sets.sort_by_key(|set| set.count_ones());
    let mut position = vec![0; 1 << blocks];
    sets.iter()
        .enumerate()
        .for_each(|(index, &set)| position[set] = index);

    let mut partitions = Vec::new();
    extend(&mut Vec::new(), 0, blocks, k, &mut partitions);
    let [mut together, mut exactly] = [(); 2].map(|()| BitRows::new(sets.len(), partitions.len()));
    for (index, partition) in partitions.iter().enumerate() {
        for &group in partition {
            bits::insert(&mut exactly[position[group]], index);
            let subsets = std::iter::successors(Some(group), |&subset| {
                Some((subset - 1) & group).filter(|&next| next != 0)
            });
            subsets.for_each(|subset| bits::insert(&mut together[position[subset]], index));
        }
    }
    let group = |&set: &usize| Group {
        rest: position[set ^ 1 << set.ilog2()] as u8,
        last: set.ilog2() as u8,
    };
    let groups_with = |block: usize| {
        (blocks..sets.len())
            .filter(|&index| sets[index] >> block & 1 == 1)
            .map(|index| index as u8)
            .collect()
    };
    Some(Partitions {
        groups: sets.iter().map(group).collect(),
        pairs: blocks..blocks + blocks * (blocks - 1) / 2,
        groups_with: (0..blocks).map(groups_with).collect(),
        together,
        exactly,
    })
}

fn extend(
    groups: &mut Vec<usize>,
    block: usize,
    blocks: usize,
    k: usize,
    found: &mut Vec<Vec<usize>>,
) {
    if groups.len() > k || groups.len() + (blocks - block) < k {
        return;
    }
    if block == blocks {
        return found.push(groups.clone());
    }
    for index in 0..groups.len() {
        groups[index] ^= 1 << block;
        extend(groups, block + 1, blocks, k, found);
        groups[index] ^= 1 << block;
    }
    groups.push(1 << block);
    extend(groups, block + 1, blocks, k, found);
    groups.pop();
}
