//! The words that tables use, in the languages that they are most often in.
//!
//! A list is a string of words in lower case, without accents. A phrase has `_` between its words.

mod headings;
mod marks;
mod names;
mod rules;
mod titles;

use unicode_normalization::UnicodeNormalization;

pub(crate) use headings::{Heading, Sense, heading};
pub(crate) use marks::{
    Sign, StandIn, could_decide, is_frequency, mark, raci_letters, stand_in, status,
};
pub(crate) use names::{
    is_contact_or_date, is_date, is_doer, is_verb, sounds_like_a_role, stepness,
};
pub(crate) use rules::{RulePhrase, rule_phrase, sounds_like_a_rule};
pub(crate) use titles::{Topic, is_remark, is_total, redefines_a_mark, topic};

/// A longer text is prose, and its start says enough.
const MAX_WORDS: usize = 40;

/// A text as the words that the lists are made of.
struct Words(Vec<String>);

impl Words {
    /// `userName`, `user_name` and `User name` give the same, and `step1` is two words.
    fn of(text: &str) -> Self {
        let mut words: Vec<String> = Vec::new();
        let mut last = ' ';
        for c in text.nfkd().take(MAX_WORDS * 10) {
            if ('\u{300}'..='\u{36f}').contains(&c) && last.is_ascii() {
                continue;
            }
            let is_letter =
                c.is_alphanumeric() || unicode_normalization::char::is_combining_mark(c);
            let starts_a_word = last == ' '
                || (last.is_ascii_lowercase() && c.is_ascii_uppercase())
                || last.is_ascii_digit() != c.is_ascii_digit();
            match words.last_mut() {
                _ if !is_letter => {}
                Some(word) if !starts_a_word => word.extend(c.to_lowercase()),
                _ => words.push(c.to_lowercase().collect()),
            }
            last = if is_letter { c } else { ' ' };
        }
        words.truncate(MAX_WORDS);
        let mut words: Vec<String> = words.iter().map(|word| word.nfc().collect()).collect();
        // "SoD" and "BoD" are one word each.
        let is_parted = |pair: &[String]| matches!(&*pair[0], "so" | "bo") && pair[1] == "d";
        while let Some(at) = words.windows(2).position(is_parted) {
            words.remove(at + 1);
            words[at].push('d');
        }
        Self(words)
    }

    /// Whether all of it is one entry of the list.
    fn is(&self, list: &str) -> bool {
        among(&self.0.join("_"), list)
    }

    /// Whether its last word is in the list.
    fn end_in(&self, list: &str) -> bool {
        self.0.last().is_some_and(|last| among(last, list))
    }

    /// Whether an entry of the list occurs in it.
    fn mention(&self, list: &str) -> bool {
        let joined = format!("_{}_", self.0.join("_"));
        list.split_ascii_whitespace().any(|entry| {
            // Chinese and Japanese have no spaces.
            let is_unspaced = entry.starts_with(|c: char| c >= '\u{2e80}');
            joined.match_indices(entry).any(|(at, _)| {
                let after = &joined[at + entry.len()..];
                is_unspaced
                    || (joined[..at].ends_with('_')
                        && (after.starts_with('_') || after.starts_with("s_")))
            })
        })
    }
}

/// Whether the word, or its singular, is in the list.
fn among(word: &str, list: &str) -> bool {
    let singular = word.strip_suffix('s').filter(|rest| rest.len() > 1);
    let singular = singular.unwrap_or(word);
    list.split_ascii_whitespace()
        .any(|entry| entry == word || entry == singular)
}
