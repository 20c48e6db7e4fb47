//! Bit sets as rows of one flat array, which is what the solvers' inner loops want.

use std::ops::{Index, IndexMut};
use std::sync::Arc;

use fixedbitset::FixedBitSet;

/// Bit sets of one width, as the rows of a matrix.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct BitRows {
    /// Words in a row.
    pub width: usize,
    pub words: Vec<u64>,
}

impl BitRows {
    /// So many empty rows, each with room for `bits` members.
    pub fn new(rows: usize, bits: usize) -> Self {
        let width = width_for(bits);
        Self {
            width,
            words: vec![0; rows * width],
        }
    }

    /// A row for each set.
    pub fn from_sets(sets: &[Arc<FixedBitSet>], bits: usize) -> Self {
        let mut rows = Self::new(sets.len(), bits);
        for (row, set) in sets.iter().enumerate() {
            for (word, value) in rows[row].iter_mut().zip(words_of(set)) {
                *word = value;
            }
        }
        rows
    }

    /// In a square matrix, makes each of `members` a neighbour of all the others.
    #[inline]
    pub fn link_all(&mut self, members: &[usize]) {
        if let [a, b] = *members {
            insert(&mut self[a], b);
            insert(&mut self[b], a);
            return;
        }
        let all = row_of(members, self.width);
        for &member in members {
            add_all(&mut self[member], &all);
            remove(&mut self[member], member);
        }
    }
}

impl Index<usize> for BitRows {
    type Output = [u64];

    #[inline]
    fn index(&self, row: usize) -> &[u64] {
        &self.words[row * self.width..][..self.width]
    }
}

impl IndexMut<usize> for BitRows {
    #[inline]
    fn index_mut(&mut self, row: usize) -> &mut [u64] {
        &mut self.words[row * self.width..][..self.width]
    }
}

/// A set as the words of its row that are not zero, each with its position. A small set of a large
/// universe then costs little to keep and to test.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct SparseSet(Box<[(usize, u64)]>);

impl FromIterator<usize> for SparseSet {
    fn from_iter<I: IntoIterator<Item = usize>>(members: I) -> Self {
        let mut members: Vec<usize> = members.into_iter().collect();
        members.sort_unstable();
        let pack = |same_word: &[usize]| {
            let bits = same_word.iter().map(|member| 1 << (member % 64));
            (same_word[0] / 64, bits.fold(0, |word, bit| word | bit))
        };
        let by_word = members.chunk_by(|a, b| a / 64 == b / 64);
        Self(by_word.map(pack).collect())
    }
}

impl SparseSet {
    /// The same members, without the words that are zero.
    pub fn of(set: &FixedBitSet) -> Self {
        let words = words_of(set).enumerate();
        Self(words.filter(|&(_, word)| word != 0).collect())
    }

    /// How many words it keeps, which is what a test against it costs.
    #[inline]
    pub fn word_count(&self) -> usize {
        self.0.len()
    }

    /// Tests for a member by binary search.
    #[inline]
    pub fn contains(&self, member: usize) -> bool {
        let word = self
            .0
            .binary_search_by_key(&(member / 64), |&(index, _)| index);
        word.is_ok_and(|found| self.0[found].1 >> (member % 64) & 1 == 1)
    }

    /// Lowest first.
    #[inline]
    pub fn members(&self) -> impl Iterator<Item = usize> {
        self.0
            .iter()
            .flat_map(|&(index, word)| word_ones(word).map(move |bit| index * 64 + bit))
    }

    /// How many of its members are in `row`.
    #[inline]
    pub fn overlap(&self, row: &[u64]) -> usize {
        self.0
            .iter()
            .map(|&(index, word)| (row[index] & word).count_ones() as usize)
            .sum()
    }

    /// Clears its members in `row`.
    #[inline]
    pub fn remove_from(&self, row: &mut [u64]) {
        for &(index, word) in &self.0 {
            row[index] &= !word;
        }
    }

    /// Sets its members in `row`.
    #[inline]
    pub fn add_to(&self, row: &mut [u64]) {
        for &(index, word) in &self.0 {
            row[index] |= word;
        }
    }
}

/// A `FixedBitSet` has blocks of 32 bits in the browser.
fn words_of(set: &FixedBitSet) -> impl Iterator<Item = u64> {
    const BLOCKS_PER_WORD: usize = (u64::BITS / usize::BITS) as usize;
    let join = |high: u64, &block: &usize| high << 32 | block as u64;
    let words = set.as_slice().chunks(BLOCKS_PER_WORD);
    words.map(move |blocks| blocks.iter().rev().fold(0, join))
}

/// The words in a row of so many bits. A row has at least one.
#[inline]
pub fn width_for(bits: usize) -> usize {
    bits.div_ceil(64).max(1)
}

/// A row of `width` words with just these members.
pub fn row_of(members: &[usize], width: usize) -> Vec<u64> {
    let mut row = vec![0; width];
    members.iter().for_each(|&member| insert(&mut row, member));
    row
}

/// Whether the bit is set.
#[inline]
pub fn contains(row: &[u64], bit: usize) -> bool {
    row[bit / 64] >> (bit % 64) & 1 == 1
}

/// Sets the bit.
#[inline]
pub fn insert(row: &mut [u64], bit: usize) {
    row[bit / 64] |= 1 << (bit % 64);
}

/// Clears the bit.
#[inline]
pub fn remove(row: &mut [u64], bit: usize) {
    row[bit / 64] &= !(1 << (bit % 64));
}

/// Whether no bit is set.
#[inline]
pub fn is_empty(row: &[u64]) -> bool {
    row.iter().all(|&word| word == 0)
}

/// How many bits are set.
#[inline]
pub fn count(row: &[u64]) -> usize {
    row.iter().map(|word| word.count_ones() as usize).sum()
}

/// The size of the intersection.
#[inline]
pub fn count_common(a: &[u64], b: &[u64]) -> usize {
    a.iter()
        .zip(b)
        .map(|(a, b)| (a & b).count_ones() as usize)
        .sum()
}

/// Whether the two have a member in common.
#[inline]
pub fn meet(a: &[u64], b: &[u64]) -> bool {
    a.iter().zip(b).any(|(a, b)| a & b != 0)
}

/// Intersects `row` with `mask`.
#[inline]
pub fn keep(row: &mut [u64], mask: &[u64]) {
    row.iter_mut()
        .zip(mask)
        .for_each(|(word, mask)| *word &= mask);
}

/// Unites `row` with `more`.
#[inline]
pub fn add_all(row: &mut [u64], more: &[u64]) {
    row.iter_mut()
        .zip(more)
        .for_each(|(word, more)| *word |= more);
}

/// The lowest member of `row` that is not in `except`.
#[inline]
pub fn first_outside(row: &[u64], except: &[u64]) -> Option<usize> {
    row.iter()
        .zip(except)
        .enumerate()
        .find_map(|(index, (word, except))| {
            let left = word & !except;
            (left != 0).then(|| index * 64 + left.trailing_zeros() as usize)
        })
}

/// The members of `row`, lowest first.
#[inline]
pub fn ones(row: &[u64]) -> impl Iterator<Item = usize> + '_ {
    row.iter()
        .enumerate()
        .flat_map(|(index, &word)| word_ones(word).map(move |bit| index * 64 + bit))
}

/// The set bits of one word, lowest first.
#[inline]
pub fn word_ones(mut word: u64) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let bit = (word != 0).then(|| word.trailing_zeros() as usize)?;
        word &= word - 1;
        Some(bit)
    })
}
