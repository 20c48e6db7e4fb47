//! One array of words, and the trail that does all undoing.
//!
//! All that changes along a branch lives in this array, so no propagator has undoing of its own.

use std::array::from_fn;

use wsp_model::bits;

/// A run of equally wide rows in the array.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Region {
    start: usize,
    pub width: usize,
}

impl Region {
    #[inline]
    pub(crate) fn at(self, row: usize) -> usize {
        self.start + row * self.width
    }
}

/// The words that are narrowed, and restored, in one go.
const CHUNK: usize = 8;

/// A point to which changes can be undone.
#[derive(Clone, Copy)]
pub(crate) struct TrailMark {
    changes: usize,
    losses: usize,
}

#[derive(Default)]
pub(crate) struct Trailed {
    words: Vec<u64>,
    /// Each change as (position, old word). Only the first `length` count: a change is always written,
    /// and then kept or not, since a test before it would be mispredicted half of the time.
    trail: Vec<(usize, u64)>,
    length: usize,
    /// The bits that a chunk of a wide row has lost, with its position. Such a row never gains any.
    losses: Vec<(usize, [u64; CHUNK])>,
}

impl Trailed {
    pub(crate) fn with_capacity(words: usize) -> Self {
        Self {
            words: Vec::with_capacity(words),
            trail: vec![(0, 0); 256],
            length: 0,
            losses: Vec::new(),
        }
    }

    pub(crate) fn allocate(
        &mut self,
        width: usize,
        words: impl IntoIterator<Item = u64>,
    ) -> Region {
        let start = self.words.len();
        self.words.extend(words);
        Region { start, width }
    }

    #[inline]
    pub(crate) fn row(&self, region: Region, row: usize) -> &[u64] {
        &self.words[region.at(row)..][..region.width]
    }

    #[inline]
    pub(crate) fn word(&self, position: usize) -> u64 {
        self.words[position]
    }

    #[inline]
    pub(crate) fn set_word(&mut self, position: usize, word: u64) {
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
    pub(crate) fn keep(&mut self, region: Region, row: usize, mask: &[u64]) -> usize {
        if let (masks, []) = mask.as_chunks() {
            return self.keep_in_chunks(region.at(row), masks);
        }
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

    #[inline]
    fn keep_in_chunks(&mut self, start: usize, masks: &[[u64; CHUNK]]) -> usize {
        let (chunks, _) = self.words[start..].as_chunks_mut::<CHUNK>();
        let mut left = 0;
        for (index, (chunk, mask)) in chunks.iter_mut().zip(masks).enumerate() {
            let lost: [u64; CHUNK] = from_fn(|word| chunk[word] & !mask[word]);
            let kept: [u64; CHUNK] = from_fn(|word| chunk[word] & mask[word]);
            if lost.iter().fold(0, |any, word| any | word) != 0 {
                self.losses.push((start + index * CHUNK, lost));
            }
            *chunk = kept;
            left += bits::count(&kept);
        }
        left
    }

    /// The number in a region that is one word wide.
    #[inline]
    pub(crate) fn get(&self, region: Region, row: usize) -> usize {
        self.words[region.start + row] as usize
    }

    #[inline]
    pub(crate) fn set(&mut self, region: Region, row: usize, value: usize) {
        self.set_word(region.start + row, value as u64);
    }

    #[inline]
    pub(crate) fn has_bit(&self, region: Region, row: usize, bit: usize) -> bool {
        bits::contains(&self.words[region.at(row)..], bit)
    }

    #[inline]
    pub(crate) fn set_bit(&mut self, region: Region, row: usize, bit: usize, on: bool) {
        let (position, mask) = (region.at(row) + bit / 64, 1 << (bit % 64));
        let others = self.words[position] & !mask;
        self.set_word(position, if on { others | mask } else { others });
    }

    pub(crate) fn mark(&self) -> TrailMark {
        TrailMark {
            changes: self.length,
            losses: self.losses.len(),
        }
    }

    /// The words come first, since an old word may lack bits that its chunk had lost before.
    pub(crate) fn undo_to(&mut self, mark: TrailMark) {
        for &(position, word) in self.trail[mark.changes..self.length].iter().rev() {
            self.words[position] = word;
        }
        self.length = mark.changes;
        for (position, lost) in &self.losses[mark.losses..] {
            bits::add_all(&mut self.words[*position..][..CHUNK], lost);
        }
        self.losses.truncate(mark.losses);
    }

    /// Makes all changes so far final.
    pub(crate) fn commit(&mut self) {
        self.length = 0;
        self.losses.clear();
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_wide_row_is_restored_whatever_the_order_of_its_changes() {
        let mut memory = Trailed::with_capacity(0);
        let row = memory.allocate(2 * CHUNK, [u64::MAX; 2 * CHUNK]);
        let mut states = Vec::new();
        for round in 0..6 {
            states.push((memory.mark(), memory.row(row, 0).to_vec()));
            memory.keep(row, 0, &[!(1 << round); 2 * CHUNK]);
            memory.set_bit(row, 0, 20 + round, false);
            let left = memory.keep(row, 0, &[!(1 << (40 + round)); 2 * CHUNK]);
            assert_eq!(left, 128 * CHUNK - (round + 1) * (4 * CHUNK + 1));
        }
        for (mark, words) in states.into_iter().step_by(2).rev() {
            memory.undo_to(mark);
            assert_eq!(memory.row(row, 0), words);
        }
    }
}
