//! What autosave needs of a place to keep policies. Each has a slot that holds its policy file.

/// In the name of a slot that two tabs have split from another, this comes before the other's name.
const VERSION_OF: &str = "-of-";

/// A slot, with the text that was read from it.
#[derive(Clone)]
pub(crate) struct Entry {
    pub slot: String,
    pub text: String,
}

/// Why a policy is not in storage.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum NotSaved {
    StorageOff,
    StorageFull,
    TooLarge,
    Deleted,
}

impl NotSaved {
    /// Whether the same write may succeed later.
    pub(crate) fn may_pass(self) -> bool {
        self == Self::StorageFull
    }
}

/// The browser's storage, or a test's. Other tabs may change it between any two requests.
pub(crate) trait Storage {
    fn read(&self, slot: &str) -> Option<String>;
    fn write(&mut self, slot: &str, text: &str) -> Result<(), NotSaved>;
    fn remove(&mut self, slot: &str);
    /// Newest first.
    fn slots(&self) -> Vec<String>;
    /// Makes `slot` the one that a reload opens.
    fn open_in_this_tab(&mut self, slot: &str);
    /// Makes `slot` the one that a new tab opens.
    fn open_in_new_tabs(&mut self, slot: &str);
    /// Asks that entries not be cleared to make room. The user may be asked in turn, so this is
    /// for when there is work of theirs to keep.
    fn ask_to_persist(&mut self);
    /// Milliseconds since 1970.
    fn now(&mut self) -> u64;
    /// A number below a million, which tells apart slots that are made at the same time.
    fn salt(&mut self) -> u32;
}

/// Slots sort by the time at which they were made.
fn slot_at(time: u64, salt: u32) -> String {
    format!("{time:013}-{salt:06}")
}

/// When `slot` was made, in milliseconds since 1970.
pub(crate) fn time_of(slot: &str) -> Option<u64> {
    slot.split('-').next()?.parse().ok()
}

pub(crate) fn new_slot(storage: &mut impl Storage) -> String {
    slot_at(storage.now(), storage.salt())
}

/// A new slot for another version of the policy in `slot`.
pub(crate) fn slot_beside(storage: &mut impl Storage, slot: &str) -> String {
    format!("{}{VERSION_OF}{}", new_slot(storage), origin_of(slot))
}

/// The same, but it is listed just after `slot`.
pub(crate) fn slot_below(storage: &mut impl Storage, slot: &str) -> String {
    let time = time_of(slot).unwrap_or_default().saturating_sub(1);
    let own = slot_at(time, storage.salt());
    format!("{own}{VERSION_OF}{}", origin_of(slot))
}

/// The slot that all versions of one policy began in.
pub(crate) fn origin_of(slot: &str) -> &str {
    slot.split_once(VERSION_OF)
        .map_or(slot, |(_, origin)| origin)
}
