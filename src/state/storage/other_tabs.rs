//! Noticing that another tab works on the same policy.

use std::collections::BTreeMap;

use super::slots::{Storage, origin_of};
use crate::state::page::DocumentId;

/// What another tab has done with a document's policy.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Elsewhere {
    /// It has changed the entry. The document has no edits of its own, and is out of date.
    Newer,
    /// Both have edited it, and storage now has this many versions.
    Versions(usize),
}

#[derive(Default)]
pub(crate) struct OtherTabs {
    /// For each slot that has been met, whether another tab made it while this one was open.
    is_foreign: BTreeMap<String, bool>,
    told: BTreeMap<DocumentId, Elsewhere>,
}

/// Two tabs that start from one example share no entry, so only the title ties them.
fn title_line(policy_file: &str) -> Option<&str> {
    let mut first_lines = policy_file.lines().take(3);
    first_lines.find(|line| line.trim_start().starts_with("\"title\""))
}

impl OtherTabs {
    pub(crate) fn note_own(&mut self, slot: &str) {
        self.is_foreign.insert(slot.into(), false);
    }

    /// Takes each slot that has not been met for another tab's.
    pub(crate) fn look(&mut self, storage: &impl Storage) {
        for slot in storage.slots() {
            self.is_foreign.entry(slot).or_insert(true);
        }
    }

    /// What is new about the document that last saw `text` in `slot`.
    pub(crate) fn news(
        &mut self,
        storage: &impl Storage,
        id: DocumentId,
        slot: &str,
        text: &str,
    ) -> Option<Elsewhere> {
        let now = if storage.read(slot).is_some_and(|stored| stored != text) {
            Elsewhere::Newer
        } else {
            Elsewhere::Versions(self.version_count(storage, slot, text))
        };
        let before = self.told.insert(id, now).unwrap_or(Elsewhere::Versions(1));
        let is_news = match (before, now) {
            (Elsewhere::Versions(old), Elsewhere::Versions(new)) => new > old.max(1),
            (Elsewhere::Newer, Elsewhere::Versions(count)) => count > 1,
            (_, Elsewhere::Newer) => before != now,
        };
        is_news.then_some(now)
    }

    fn version_count(&self, storage: &impl Storage, slot: &str, text: &str) -> usize {
        let has_same_title = |other: &str| {
            let others = storage.read(other).unwrap_or_default();
            title_line(text).is_some() && title_line(&others) == title_line(text)
        };
        let mut slots = storage.slots();
        slots.retain(|other| {
            let is_foreign = self.is_foreign.get(other) == Some(&true);
            origin_of(other) == origin_of(slot) || (is_foreign && has_same_title(other))
        });
        slots.len()
    }
}
