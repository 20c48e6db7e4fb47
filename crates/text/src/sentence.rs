//! Sentences in which the user's names are marked.

use std::fmt::{self, Display};

use wsp_model::policy::{capitalized, grouped};

/// Text in runs, each marked if it is a name.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Sentence(pub Vec<(String, bool)>);

impl Sentence {
    /// Puts one of `names` in the place of each `{}`. Names are never scanned for places.
    pub fn new(template: &str, names: &[&str]) -> Self {
        let names = names
            .iter()
            .map(|name| Some((name.to_string(), true)))
            .chain(std::iter::repeat(None));
        Self(
            template
                .split("{}")
                .zip(names)
                .flat_map(|(text, name)| [Some((text.into(), false)), name])
                .flatten()
                .collect(),
        )
    }

    pub fn plain(words: impl Into<String>) -> Self {
        Self::default().words(words)
    }

    pub fn words(mut self, words: impl Into<String>) -> Self {
        self.0.push((words.into(), false));
        self
    }

    pub fn name(mut self, name: &str) -> Self {
        self.0.push((name.into(), true));
        self
    }

    /// Adds "a, b and c", or with another word than "and".
    pub fn listing(mut self, last_word: &str, parts: Vec<Self>) -> Self {
        let count = parts.len();
        for (position, part) in parts.into_iter().enumerate() {
            if position > 0 && position + 1 == count {
                self = self.words(format!(" {last_word} "));
            } else if position > 0 {
                self = self.words(", ");
            }
            self = self.then(part);
        }
        self
    }

    /// Adds the first `most` names as a list, and counts the rest.
    pub fn names<'a>(
        self,
        last_word: &str,
        most: usize,
        names: impl ExactSizeIterator<Item = &'a str>,
    ) -> Self {
        let count = names.len();
        // "And 1 more" would take the room of a name.
        let shown = if count > most.saturating_add(1) {
            most
        } else {
            count
        };
        let mut parts: Vec<Self> = names
            .take(shown)
            .map(|name| Self::default().name(name))
            .collect();
        if count > shown {
            parts.push(Self::plain(format!(
                "{} more",
                grouped((count - shown) as u64)
            )));
        }
        self.listing(last_word, parts)
    }

    /// With a capital first letter, unless it starts with a name.
    pub fn capitalized(mut self) -> Self {
        if let Some((words, false)) = self.0.iter_mut().find(|(run, _)| !run.is_empty()) {
            *words = capitalized(words);
        }
        self
    }

    pub fn then(mut self, more: Self) -> Self {
        self.0.extend(more.0);
        self
    }
}

impl Display for Sentence {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        self.0.iter().try_for_each(|(run, _)| out.write_str(run))
    }
}
