//! The entries that were deleted in this tab. Each can be put back until the tab closes.

use super::slots::{Entry, Storage};

#[derive(Default)]
pub(crate) struct Bin {
    entries: Vec<Entry>,
    /// The slot that could not be put back at the last try.
    refused: Option<String>,
}

impl Bin {
    pub(crate) fn entries(&self) -> &[Entry] {
        &self.entries
    }

    pub(crate) fn has_no_room_for(&self, slot: &str) -> bool {
        self.refused.as_deref() == Some(slot)
    }

    pub(crate) fn delete(&mut self, storage: &mut impl Storage, slot: String) {
        if let Some(text) = storage.read(&slot) {
            storage.remove(&slot);
            self.entries.push(Entry { slot, text });
        }
    }

    /// Nobody else can have taken the slot, since a document writes only to a new one or to one
    /// that holds what it last saw there.
    pub(crate) fn put_back(&mut self, storage: &mut impl Storage, slot: String) {
        let Some(position) = self.entries.iter().position(|entry| entry.slot == slot) else {
            return;
        };
        let written = storage.write(&slot, &self.entries[position].text);
        if written.is_ok() {
            self.entries.remove(position);
        }
        self.refused = written.is_err().then_some(slot);
    }
}
