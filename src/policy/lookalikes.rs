//! Names that differ, and were probably meant to be the same.

use std::collections::HashMap;

use super::{ItemKind, Policy};

/// Past this many pairs of names, only those that read the same are looked for.
const MOST_PAIRS: usize = 200_000;

/// `name` without what a reader passes over: letter case, gaps, hyphens and the width of letters.
fn as_read(name: &str) -> String {
    let mut read = String::new();
    for letter in name.chars().flat_map(char::to_lowercase) {
        match letter {
            '-' | '_' | '‐'..='—' | '\u{ad}' | '\u{200b}'..='\u{200f}' | '\u{feff}' => {}
            '’' => read.push('\''),
            '！'..='～' => read.extend(char::from_u32(u32::from(letter) - 0xfee0)),
            _ if letter.is_whitespace() => {}
            _ => read.push(letter),
        }
    }
    read
}

/// Whether nobody would tell the two apart when they are read aloud.
pub fn read_the_same(a: &str, b: &str) -> bool {
    as_read(a) == as_read(b)
}

/// Whether one may be the other mistyped, by at most `most_letters` in a long name.
/// "Clerk 1" and "Clerk 2", or "Team A" and "Team B", differ on purpose.
pub fn is_slip(a: &str, b: &str, most_letters: usize) -> bool {
    let counters = |name: &str| -> Vec<String> {
        let words = name.split(|c: char| !c.is_alphanumeric());
        words
            .filter(|word| word.chars().count() <= 2 || word.contains(|c: char| c.is_numeric()))
            .map(String::from)
            .collect()
    };
    let length = a.chars().count().min(b.chars().count());
    let tolerance = if length >= 12 {
        most_letters
    } else {
        usize::from(length >= 5)
    };
    let squeezed = |name: &str| name.replace([' ', '_', '-'], "");
    a.len().abs_diff(b.len()) <= 4
        && length <= 100
        && (squeezed(a) == squeezed(b)
            || (strsim::osa_distance(a, b) <= tolerance && counters(a) == counters(b)))
}

/// As [`is_slip`], and also a short name with a letter added at its end: "Sale" and "Sales".
fn may_be_mistyped(a: &str, b: &str) -> bool {
    let lengthens = |short: &str, long: &str| {
        let rest = long.strip_prefix(short).unwrap_or_default();
        short.len() >= 3 && rest.len() == 1 && rest.chars().all(char::is_alphabetic)
    };
    is_slip(a, b, 1) || lengthens(a, b) || lengthens(b, a)
}

impl Policy {
    /// The other item that the one at `index` was probably meant to be.
    pub(crate) fn lookalike(&self, kind: ItemKind, index: usize) -> Option<usize> {
        let items = self.items(kind);
        let mut others = (0..items.len()).filter(|&other| other != index);
        let (read, lower) = (
            as_read(&items[index].name),
            items[index].name.to_lowercase(),
        );
        let same = others
            .clone()
            .find(|&other| as_read(&items[other].name) == read);
        same.or_else(|| {
            others.find(|&other| may_be_mistyped(&lower, &items[other].name.to_lowercase()))
        })
    }

    /// Each item from `first_new` on that looks like an earlier one, with that one. A list may well
    /// hold similar names, so only those from before it count as mistyped.
    pub(crate) fn new_lookalikes(&self, kind: ItemKind, first_new: usize) -> Vec<(usize, usize)> {
        let items = self.items(kind);
        let mut old_names = Vec::new();
        if first_new * (items.len() - first_new) <= MOST_PAIRS {
            old_names.extend(
                items[..first_new]
                    .iter()
                    .map(|item| item.name.to_lowercase()),
            );
        }
        let mut first_read_so = HashMap::new();
        let mut pairs = Vec::new();
        for (index, item) in items.iter().enumerate() {
            let first = *first_read_so.entry(as_read(&item.name)).or_insert(index);
            if index < first_new {
                continue;
            }
            let lower = item.name.to_lowercase();
            if first != index {
                pairs.push((index, first));
            } else if let Some(old) = old_names
                .iter()
                .position(|old| may_be_mistyped(&lower, old))
            {
                pairs.push((index, old));
            }
        }
        pairs
    }
}
