//! Tables of the partitions of a few blocks into exactly k groups.
//!
//! That is enough for "at most k": any partition into fewer groups can be refined into one of these,
//! and even into one that keeps a given pair together.
//!
//! The smallest tables are built at compile time and the others on first use, by the same `const`
//! functions. In those, a set of blocks is a number with a bit for each block.

use std::ops::Range;
use std::sync::OnceLock;

const MAX_BLOCKS: usize = 12;
/// Past these sizes, filtering a table costs more than it saves. A group's position fits a byte,
/// which spares the inner loops their bounds checks.
pub(super) const MAX_PARTITIONS: usize = 2048;
pub(super) const MAX_GROUPS: usize = 256;
/// The largest [`constant`] table is that of five blocks in three groups.
pub(super) const MAX_CONSTANT_GROUPS: usize = group_count(5, 3);

/// A set of blocks that is a group, or part of one, in some partition.
#[derive(Clone, Copy)]
pub(super) struct Group {
    /// The position of the group without its last block.
    pub rest: u8,
    pub last: u8,
}

pub(super) struct Table {
    pub blocks: usize,
    pub group_count: usize,
    /// The single blocks in order, then the pairs, then the larger groups.
    pub groups: [Group; MAX_GROUPS],
    /// For each block, its `groups_a_block` groups of two or more. Each is given as its position, and
    /// that of its other blocks.
    pub groups_with: [[(u8, u8); MAX_GROUPS / 2]; MAX_BLOCKS],
    pub groups_a_block: usize,
    /// The words in a set of partitions, which has a bit for each.
    pub width: usize,
    /// Two sets of partitions for each group: those that keep it together, and those that have
    /// exactly it as a group.
    pub rows: &'static [u64],
}

impl Table {
    const fn new(blocks: usize, k: usize, rows: &'static [u64]) -> Self {
        let positions = positions(blocks, k);
        let mut groups = [Group { rest: 0, last: 0 }; MAX_GROUPS];
        let (mut groups_with, mut lengths) = ([[(0, 0); _]; MAX_BLOCKS], [0; MAX_BLOCKS]);
        let mut set: usize = 1;
        while set < 1 << blocks {
            if set.count_ones() > 1 && can_be_group(set, blocks, k) {
                let last = set.ilog2() as u8;
                let rest = positions[set ^ 1 << last];
                groups[positions[set] as usize] = Group { rest, last };
                let mut members = set;
                while members != 0 {
                    let block = members.trailing_zeros() as usize;
                    groups_with[block][lengths[block]] =
                        (positions[set], positions[set ^ 1 << block]);
                    lengths[block] += 1;
                    members &= members - 1;
                }
            }
            set += 1;
        }
        Self {
            blocks,
            group_count: group_count(blocks, k),
            groups,
            groups_with,
            groups_a_block: lengths[0],
            width: stirling(blocks, k).div_ceil(64),
            rows,
        }
    }

    /// The positions of the groups of two.
    #[inline(always)]
    pub(super) fn pairs(&self) -> Range<usize> {
        self.blocks..self.blocks * (self.blocks + 1) / 2
    }
}

/// The table for `N` blocks in `K` groups, whose entries the compiler can fold into its user.
#[inline(always)]
pub(super) fn constant<const N: usize, const K: usize>() -> &'static Table {
    const fn rows(blocks: usize, k: usize) -> [u64; 2 * MAX_CONSTANT_GROUPS] {
        let mut rows = [0; _];
        Enumeration::fill(&mut rows, blocks, k);
        rows
    }
    &const { Table::new(N, K, &const { rows(N, K) }) }
}

/// The table for `blocks` blocks in `k` groups, if it is small enough to have.
#[inline]
pub(super) fn table(blocks: usize, k: usize) -> Option<&'static Table> {
    static TABLES: [[OnceLock<Option<Box<Table>>>; MAX_BLOCKS + 1]; MAX_BLOCKS + 1] =
        [const { [const { OnceLock::new() }; _] }; _];
    let build = || {
        let (groups, partitions) = (group_count(blocks, k), stirling(blocks, k));
        (groups <= MAX_GROUPS && partitions <= MAX_PARTITIONS).then(|| {
            let rows = vec![0; 2 * groups * partitions.div_ceil(64)].leak();
            Enumeration::fill(rows, blocks, k);
            Box::new(Table::new(blocks, k, rows))
        })
    };
    TABLES.get(blocks)?.get(k)?.get_or_init(build).as_deref()
}

/// The number of partitions: a Stirling number of the second kind.
const fn stirling(blocks: usize, k: usize) -> usize {
    match k {
        _ if k == blocks => 1,
        _ if k == 0 || k > blocks => 0,
        _ => k * stirling(blocks - 1, k) + stirling(blocks - 1, k - 1),
    }
}

/// Each of the other k − 1 groups needs a block.
const fn can_be_group(set: usize, blocks: usize, k: usize) -> bool {
    set.count_ones() as usize + k <= blocks + 1
}

const fn group_count(blocks: usize, k: usize) -> usize {
    let (mut count, mut set) = (0, 1);
    while set < 1 << blocks {
        count += can_be_group(set, blocks, k) as usize;
        set += 1;
    }
    count
}

/// For each set that can be a group, its position: smaller sets come first.
const fn positions(blocks: usize, k: usize) -> [u8; 1 << MAX_BLOCKS] {
    let (mut positions, mut next, mut size) = ([0; _], 0, 1);
    while size + k <= blocks + 1 {
        let mut set: usize = 1;
        while set < 1 << blocks {
            if set.count_ones() as usize == size {
                positions[set] = next as u8;
                next += 1;
            }
            set += 1;
        }
        size += 1;
    }
    positions
}

/// Visits each partition once, by putting each block in an old group or in the next new one.
struct Enumeration<'a> {
    blocks: usize,
    k: usize,
    width: usize,
    positions: [u8; 1 << MAX_BLOCKS],
    groups: [usize; MAX_BLOCKS],
    found: usize,
    rows: &'a mut [u64],
}

impl Enumeration<'_> {
    const fn fill(rows: &mut [u64], blocks: usize, k: usize) {
        let mut enumeration = Enumeration {
            blocks,
            k,
            width: stirling(blocks, k).div_ceil(64),
            positions: positions(blocks, k),
            groups: [0; _],
            found: 0,
            rows,
        };
        enumeration.place(0, 0);
    }

    const fn place(&mut self, block: usize, used: usize) {
        if used + (self.blocks - block) < self.k {
            return;
        }
        if block == self.blocks {
            return self.record();
        }
        let mut group = 0;
        while group <= used && group < self.k {
            self.groups[group] ^= 1 << block;
            self.place(block + 1, used + (group == used) as usize);
            self.groups[group] ^= 1 << block;
            group += 1;
        }
    }

    const fn record(&mut self) {
        let (word, bit) = (self.found / 64, 1 << (self.found % 64));
        let mut index = 0;
        while index < self.k {
            let group = self.groups[index];
            self.rows[(2 * self.positions[group] as usize + 1) * self.width + word] |= bit;
            let mut subset = group;
            while subset != 0 {
                self.rows[2 * self.positions[subset] as usize * self.width + word] |= bit;
                subset = (subset - 1) & group;
            }
            index += 1;
        }
        self.found += 1;
    }
}

#[cfg(test)]
mod tests {
    use wsp_model::bits;

    use super::*;

    #[test]
    fn a_group_is_in_as_many_partitions_as_the_other_blocks_allow() {
        let sizes = (3..=MAX_BLOCKS).flat_map(|blocks| (2..blocks).map(move |k| (blocks, k)));
        let built = sizes.filter_map(|(blocks, k)| Some((table(blocks, k)?, k)));
        for (table, k) in built.chain([(constant::<3, 2>(), 2), (constant::<5, 3>(), 3)]) {
            let mut sizes = vec![1; table.blocks];
            for group in &table.groups[table.blocks..table.group_count] {
                sizes.push(sizes[group.rest as usize] + 1);
            }
            for (size, rows) in sizes.into_iter().zip(table.rows.chunks(2 * table.width)) {
                let (together, exactly) = rows.split_at(table.width);
                let others = table.blocks - size;
                assert_eq!(bits::count(together), stirling(others + 1, k));
                assert_eq!(bits::count(exactly), stirling(others, k - 1));
            }
        }
    }
}
