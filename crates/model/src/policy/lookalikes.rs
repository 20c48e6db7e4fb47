//! Names that differ, and were probably meant to be the same.

use std::collections::hash_map::{Entry, HashMap};

use super::{ItemKind, Policy};

/// Past this many pairs of names, mistyped ones are not looked for.
const MAX_PAIRS: usize = 200_000;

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
    fn counters(name: &str) -> impl Iterator<Item = &str> {
        let words = name.split(|c: char| !c.is_alphanumeric());
        words.filter(|word| word.chars().count() <= 2 || word.contains(char::is_numeric))
    }
    let length = a.chars().count().min(b.chars().count());
    let tolerance = match length {
        ..5 => 0,
        5..12 => 1,
        _ => most_letters,
    };
    // Not `as_read`, which would cost far more for each pair, and would also fold case and quotes.
    let squeezed = |name: &str| name.replace([' ', '_', '-'], "");
    a.len().abs_diff(b.len()) <= 4
        && length <= 100
        && (squeezed(a) == squeezed(b)
            || (strsim::osa_distance(a, b) <= tolerance && counters(a).eq(counters(b))))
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
    pub fn lookalike(&self, kind: ItemKind, index: usize) -> Option<usize> {
        let items = self.items(kind);
        let mut others = (0..items.len()).filter(|&other| other != index);
        let name = &items[index].name;
        let (read, lower) = (as_read(name), name.to_lowercase());
        let is_same = |&other: &usize| as_read(&items[other].name) == read;
        let is_close = |&other: &usize| may_be_mistyped(&lower, &items[other].name.to_lowercase());
        let same = others.clone().find(is_same);
        same.or_else(|| others.find(is_close))
    }

    /// Takes those out of `names` that read the same as a known or an earlier one, and returns each
    /// with that one.
    pub fn take_respelt(&self, kind: ItemKind, names: &mut Vec<String>) -> Vec<(String, String)> {
        let mut known = HashMap::new();
        for item in self.items(kind).iter() {
            known.insert(as_read(&item.name), item.name.clone());
        }
        let mut respelt = Vec::new();
        names.retain(|name| match known.entry(as_read(name)) {
            Entry::Occupied(first) => {
                respelt.push((name.clone(), first.get().clone()));
                false
            }
            Entry::Vacant(place) => {
                place.insert(name.clone());
                true
            }
        });
        respelt
    }

    /// Each item from `first_new` on that may be an older one mistyped, with that one.
    pub fn mistyped_since(&self, kind: ItemKind, first_new: usize) -> Vec<(usize, usize)> {
        let items = self.items(kind);
        if first_new * (items.len() - first_new) > MAX_PAIRS {
            return Vec::new();
        }
        let names: Vec<String> = items.iter().map(|item| item.name.to_lowercase()).collect();
        let mut pairs = Vec::new();
        for new in first_new..names.len() {
            let old = (0..first_new).find(|&old| may_be_mistyped(&names[new], &names[old]));
            pairs.extend(old.map(|old| (new, old)));
        }
        pairs
    }
}
