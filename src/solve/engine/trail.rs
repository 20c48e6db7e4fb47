//! One array of words and one trail, which does all undoing.

use crate::bits;

/// A run of equally wide rows in the array.
#[derive(Clone, Copy, Debug, Default)]
pub struct Region {
    start: usize,
    pub width: usize,
}

impl Region {
    #[inline]
    pub fn at(self, row: usize) -> usize {
        self.start + row * self.width
    }
}

#[derive(Default)]
pub struct Trailed {
    words: Vec<u64>,
    /// Each change as (position, old word). Only the first `length` count: a change is always written,
    /// and then kept or not, since a test before it would be mispredicted half of the time.
    trail: Vec<(usize, u64)>,
    length: usize,
}

impl Trailed {
    pub fn with_capacity(words: usize) -> Self {
        Self {
            words: Vec::with_capacity(words),
            trail: vec![(0, 0); 256],
            length: 0,
        }
    }

    pub fn allocate(&mut self, width: usize, words: impl IntoIterator<Item = u64>) -> Region {
        let start = self.words.len();
        self.words.extend(words);
        Region { start, width }
    }

    #[inline]
    pub fn row(&self, region: Region, row: usize) -> &[u64] {
        &self.words[region.at(row)..][..region.width]
    }

    #[inline]
    pub fn word(&self, position: usize) -> u64 {
        self.words[position]
    }

    #[inline]
    pub fn set_word(&mut self, position: usize, word: u64) {
        let old = std::mem::replace(&mut self.words[position], word);
        self.make_room(1);
        self.trail[self.length] = (position, old);
        self.length += usize::from(old != word);
    }

    #[inline]
    fn make_room(&mut self, changes: usize) {
        if self.length + changes > self.trail.len() {
            self.grow(changes);
        }
    }

    #[cold]
    fn grow(&mut self, changes: usize) {
        self.trail.resize(2 * self.length + changes, (0, 0));
    }

    /// Clears the bits of a row that `mask` does not have, and counts those that are left.
    #[inline]
    pub fn keep(&mut self, region: Region, row: usize, mask: &[u64]) -> usize {
        self.make_room(mask.len());
        let (start, mut length) = (region.at(row), self.length);
        let words = &mut self.words[start..][..mask.len()];
        for ((position, word), mask) in (start..).zip(&mut *words).zip(mask) {
            self.trail[length] = (position, *word);
            length += usize::from(*word & !mask != 0);
            *word &= mask;
        }
        self.length = length;
        bits::count(words)
    }

    /// The number in a region that is one word wide.
    #[inline]
    pub fn get(&self, region: Region, row: usize) -> usize {
        self.words[region.start + row] as usize
    }

    #[inline]
    pub fn set(&mut self, region: Region, row: usize, value: usize) {
        self.set_word(region.start + row, value as u64);
    }

    #[inline]
    pub fn has_bit(&self, region: Region, row: usize, bit: usize) -> bool {
        bits::contains(&self.words[region.at(row)..], bit)
    }

    #[inline]
    pub fn set_bit(&mut self, region: Region, row: usize, bit: usize, on: bool) {
        let (position, mask) = (region.at(row) + bit / 64, 1 << (bit % 64));
        self.set_word(
            position,
            if on {
                self.words[position] | mask
            } else {
                self.words[position] & !mask
            },
        );
    }

    pub fn mark(&self) -> usize {
        self.length
    }

    pub fn undo_to(&mut self, mark: usize) {
        for &(position, word) in self.trail[mark..self.length].iter().rev() {
            self.words[position] = word;
        }
        self.length = mark;
    }

    /// Makes all changes so far final.
    pub fn commit(&mut self) {
        self.length = 0;
    }
}
