//! Decides which slot a document is written to, and keeps hold of edits that could not be written.
//!
//! A document writes to a slot only if the slot still holds what that document last saw there;
//! otherwise it takes a new one. So it never overwrites the work of another document, in this tab
//! or any other, nor an entry that cannot be read.

use std::collections::BTreeMap;

use wsp_formats::to_json;
use wsp_model::policy::Policy;

use super::bin::Bin;
use super::other_tabs::{Elsewhere, OtherTabs};
use super::slots::{Entry, NotSaved, Storage, new_slot, slot_below, slot_beside};
use crate::state::page::DocumentId;

/// About what browsers allow a site.
const LARGEST_ENTRY: usize = 5_000_000;

/// What a document has to do with its entry.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Claim {
    /// The entry was there already, and only happens to be equal. An edit goes to a new slot.
    Borrowed,
    /// The entry is the document as it was opened.
    Opened,
    /// The entry holds edits that were made here.
    Edited,
}

/// An entry as a document last read or wrote it.
struct Seen {
    slot: String,
    text: String,
    claim: Claim,
}

impl Seen {
    fn new(slot: String, text: String, claim: Claim) -> Self {
        Self { slot, text, claim }
    }

    fn is_intact(&self, storage: &impl Storage) -> bool {
        storage.read(&self.slot).as_ref() == Some(&self.text)
    }
}

/// Edits that exist only in this tab's memory.
struct Unsaved {
    policy: Policy,
    cause: NotSaved,
    /// The version before these edits. Undoing back to it leaves nothing to lose.
    last_safe: Option<Policy>,
}

/// What storage holds, and lacks, of each document that this tab has opened.
#[derive(Default)]
pub(crate) struct Autosave {
    pub bin: Bin,
    seen: BTreeMap<DocumentId, Seen>,
    unsaved: BTreeMap<DocumentId, Unsaved>,
    /// Documents without an entry that are still as they were opened, so a reload loses no edit.
    unstored: BTreeMap<DocumentId, (Policy, NotSaved)>,
    other_tabs: OtherTabs,
}

impl Autosave {
    /// Notes that the document was read from this entry.
    pub(crate) fn adopt(&mut self, id: DocumentId, Entry { slot, text }: Entry) {
        self.seen.insert(id, Seen::new(slot, text, Claim::Opened));
    }

    /// What is in storage when the page loads is not the work of a tab that is open now.
    pub(crate) fn start(&mut self, storage: &impl Storage) {
        for slot in storage.slots() {
            self.other_tabs.note_own(&slot);
        }
    }

    /// Where the document was last read or written.
    pub(crate) fn slot(&self, id: DocumentId) -> Option<&str> {
        Some(&self.seen.get(&id)?.slot)
    }

    /// Whether `slot` is the document's, and nobody else has changed it.
    pub(crate) fn is_held_in(&self, storage: &impl Storage, id: DocumentId, slot: &str) -> bool {
        self.seen
            .get(&id)
            .is_some_and(|seen| seen.slot == slot && seen.is_intact(storage))
    }

    /// Whether the document has an entry, or edits that need one.
    pub(crate) fn knows(&self, id: DocumentId) -> bool {
        self.seen.contains_key(&id) || self.unsaved.contains_key(&id)
    }

    /// The documents with edits that a reload would lose.
    pub(crate) fn unsaved(&self) -> impl Iterator<Item = (DocumentId, &Policy)> {
        self.unsaved
            .iter()
            .map(|(&id, unsaved)| (id, &unsaved.policy))
    }

    /// Why the document is not saved, if it is not.
    pub(crate) fn failure(&self, id: DocumentId) -> Option<NotSaved> {
        match self.unsaved.get(&id) {
            Some(unsaved) => Some(unsaved.cause),
            None => Some(self.unstored.get(&id)?.1),
        }
    }

    /// Whether anything is not saved that may yet be, with no further edit.
    pub(crate) fn awaits_room(&self) -> bool {
        let edited = self.unsaved.values().map(|unsaved| unsaved.cause);
        let opened = self.unstored.values().map(|&(_, cause)| cause);
        edited.chain(opened).any(NotSaved::may_pass)
    }

    /// What other tabs have done with the document's policy since this was last asked.
    pub(crate) fn news_from_elsewhere(
        &mut self,
        storage: &impl Storage,
        id: DocumentId,
    ) -> Option<Elsewhere> {
        self.other_tabs.look(storage);
        let Seen { slot, text, .. } = self.seen.get(&id)?;
        self.other_tabs.news(storage, id, slot, text)
    }

    /// Saves the change from `before` to `after`.
    pub(crate) fn save_edit(
        &mut self,
        storage: &mut impl Storage,
        id: DocumentId,
        before: &Policy,
        after: &Policy,
    ) -> Result<(), NotSaved> {
        let last_safe = match self.unsaved.remove(&id) {
            Some(unsaved) => unsaved.last_safe,
            None => Some(before.clone()),
        };
        self.unstored.remove(&id);
        let result = self.write_edit(storage, id, after);
        match result {
            Ok(()) => {}
            Err(cause) if last_safe.as_ref() == Some(after) => {
                self.unstored.insert(id, (after.clone(), cause));
            }
            Err(cause) => {
                let unsaved = Unsaved {
                    policy: after.clone(),
                    cause,
                    last_safe,
                };
                self.unsaved.insert(id, unsaved);
            }
        }
        result
    }

    /// Saves a document that has come on screen, unless storage has it or a later version of it.
    pub(crate) fn save_opened(
        &mut self,
        storage: &mut impl Storage,
        id: DocumentId,
        policy: &Policy,
    ) -> Result<(), NotSaved> {
        self.rescue(storage, id, policy);
        if self.unsaved.contains_key(&id) {
            return self.save_edit(storage, id, policy, policy);
        }
        let result = self.write_opened(storage, id, policy);
        match result {
            Ok(()) => self.unstored.remove(&id),
            Err(cause) => self.unstored.insert(id, (policy.clone(), cause)),
        };
        result
    }

    fn write_opened(
        &mut self,
        storage: &mut impl Storage,
        id: DocumentId,
        policy: &Policy,
    ) -> Result<(), NotSaved> {
        if self.slot(id).and_then(|slot| storage.read(slot)).is_some() {
            return Ok(());
        }
        let text = as_entry(policy)?;
        // Opening one example or file many times leaves one entry.
        for slot in storage.slots() {
            if storage.read(&slot).as_ref() == Some(&text) {
                self.seen.insert(id, Seen::new(slot, text, Claim::Borrowed));
                return Ok(());
            }
        }
        let slot = new_slot(storage);
        self.write(storage, id, Seen::new(slot, text, Claim::Opened))
    }

    /// If someone else has written over edits that were made here, gives those a slot of their own,
    /// listed below the later version. A document that was only looked at has nothing to rescue.
    pub(crate) fn rescue(&mut self, storage: &mut impl Storage, id: DocumentId, policy: &Policy) {
        let Some(seen) = self.seen.get(&id) else {
            return;
        };
        if seen.claim != Claim::Edited || seen.is_intact(storage) {
            return;
        }
        if let Some(unsaved) = self.unsaved.get_mut(&id) {
            unsaved.last_safe = None;
            return;
        }
        let result = if storage.read(&seen.slot).is_some() {
            let slot = slot_below(storage, &seen.slot);
            let copy = Seen::new(slot, seen.text.clone(), Claim::Edited);
            self.write(storage, id, copy)
        } else {
            // Writing it back unasked would undo the user's deletion.
            Err(NotSaved::Deleted)
        };
        if let Err(cause) = result {
            let unsaved = Unsaved {
                policy: policy.clone(),
                cause,
                last_safe: None,
            };
            self.unsaved.insert(id, unsaved);
        }
    }

    /// Tries again to save all for which there was no room, or whose entry has been put back.
    pub(crate) fn retry(&mut self, storage: &mut impl Storage) {
        for (id, unsaved) in std::mem::take(&mut self.unsaved) {
            let is_back = unsaved.cause == NotSaved::Deleted
                && matches!(self.seen.get(&id), Some(seen) if seen.is_intact(storage));
            let is_saved = (is_back || unsaved.cause.may_pass())
                && self.write_edit(storage, id, &unsaved.policy).is_ok();
            if !is_saved {
                self.unsaved.insert(id, unsaved);
            }
        }
        for (id, (policy, cause)) in std::mem::take(&mut self.unstored) {
            if !cause.may_pass() || self.write_opened(storage, id, &policy).is_err() {
                self.unstored.insert(id, (policy, cause));
            }
        }
    }

    fn write_edit(
        &mut self,
        storage: &mut impl Storage,
        id: DocumentId,
        policy: &Policy,
    ) -> Result<(), NotSaved> {
        let text = as_entry(policy)?;
        let slot = match self.seen.get(&id) {
            Some(seen) if seen.claim != Claim::Borrowed && seen.is_intact(storage) => {
                seen.slot.clone()
            }
            Some(seen) if !seen.is_intact(storage) => slot_beside(storage, &seen.slot),
            _ => new_slot(storage),
        };
        self.write(storage, id, Seen::new(slot, text, Claim::Edited))
    }

    fn write(
        &mut self,
        storage: &mut impl Storage,
        id: DocumentId,
        seen: Seen,
    ) -> Result<(), NotSaved> {
        storage.write(&seen.slot, &seen.text)?;
        self.other_tabs.note_own(&seen.slot);
        self.seen.insert(id, seen);
        Ok(())
    }
}

fn as_entry(policy: &Policy) -> Result<String, NotSaved> {
    to_json(policy, LARGEST_ENTRY).ok_or(NotSaved::TooLarge)
}
