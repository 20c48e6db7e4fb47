//! What the reducer asks of autosave, and what it hears back.

use wsp_model::policy::Policy;
use wsp_text::PolicyWords;

use super::autosave::Autosave;
use super::other_tabs::Elsewhere;
use super::slots::{Entry, NotSaved, Storage};
use crate::state::page::DocumentId;

pub(crate) enum StoreRequest {
    /// The page has loaded on this slot, which is the one that a reload opens.
    Start(String),
    /// The document was read from this entry.
    Adopt(DocumentId, Entry),
    SaveEdit {
        id: DocumentId,
        before: Box<Policy>,
        after: Policy,
    },
    /// The document has come on screen. A visit is saved only once it has been edited.
    SaveOpened {
        id: DocumentId,
        policy: Policy,
        is_visit: bool,
    },
    /// Storage has changed while this document was on screen.
    Reconcile {
        id: DocumentId,
        policy: Policy,
    },
    /// Moves the entry in this slot to the bin.
    Delete(String),
    PutBack(String),
    /// The document is the user's own work. If it has an entry, storage is asked to persist.
    Protect(DocumentId),
}

#[derive(Clone)]
pub(crate) struct StoreReport {
    pub outcome: StoreOutcome,
    /// The documents with edits that a reload would lose, and their titles.
    pub unsaved: Vec<(DocumentId, String)>,
    /// Something is to be saved as soon as it fits.
    pub awaits_room: bool,
    /// News of another tab's work on the document.
    pub elsewhere: Option<Elsewhere>,
}

#[derive(Clone, Copy)]
pub(crate) enum StoreOutcome {
    Edited(Result<(), NotSaved>),
    Opened(Result<(), NotSaved>),
    /// Nothing was written, since the document is a visit that has not been edited.
    OnlyVisited,
    Reconciled {
        /// Whether the document on screen is saved, if that has changed.
        news: Option<Result<(), NotSaved>>,
        /// Fewer documents have unsaved edits than before.
        caught_up: bool,
    },
}

impl StoreRequest {
    /// Each request that may write a policy has a report.
    pub(crate) fn carry_out(
        self,
        autosave: &mut Autosave,
        storage: &mut impl Storage,
    ) -> Option<StoreReport> {
        let (id, outcome) = match self {
            Self::Start(slot) => {
                autosave.start(storage);
                storage.open_in_this_tab(&slot);
                return None;
            }
            Self::Adopt(id, entry) => {
                autosave.adopt(id, entry);
                // Versions that are there already are no news later.
                autosave.news_from_elsewhere(storage, id);
                return None;
            }
            Self::Delete(slot) => {
                autosave.bin.delete(storage, slot);
                return None;
            }
            Self::PutBack(slot) => {
                autosave.bin.put_back(storage, slot);
                return None;
            }
            Self::Protect(id) => {
                if autosave.slot(id).is_some() {
                    storage.ask_to_persist();
                }
                return None;
            }
            Self::SaveEdit { id, before, after } => {
                let result = autosave.save_edit(storage, id, &before, &after);
                if result.is_ok() {
                    storage.ask_to_persist();
                }
                open_everywhere(autosave, storage, id);
                (id, StoreOutcome::Edited(result))
            }
            Self::SaveOpened {
                id, is_visit: true, ..
            } if !autosave.knows(id) => (id, StoreOutcome::OnlyVisited),
            Self::SaveOpened { id, policy, .. } => {
                let result = autosave.save_opened(storage, id, &policy);
                open_everywhere(autosave, storage, id);
                (id, StoreOutcome::Opened(result))
            }
            Self::Reconcile { id, policy } => (id, reconcile(autosave, storage, id, &policy)),
        };
        let elsewhere = autosave.news_from_elsewhere(storage, id);
        let unsaved = autosave
            .unsaved()
            .map(|(id, policy)| (id, policy.shown_title().to_owned()));
        Some(StoreReport {
            outcome,
            unsaved: unsaved.collect(),
            awaits_room: autosave.awaits_room(),
            elsewhere,
        })
    }
}

fn open_everywhere(autosave: &Autosave, storage: &mut impl Storage, id: DocumentId) {
    if let Some(slot) = autosave.slot(id) {
        storage.open_in_this_tab(slot);
        storage.open_in_new_tabs(slot);
    }
}

fn reconcile(
    autosave: &mut Autosave,
    storage: &mut impl Storage,
    id: DocumentId,
    policy: &Policy,
) -> StoreOutcome {
    let failure_before = autosave.failure(id);
    let unsaved_before = autosave.unsaved().count();
    autosave.retry(storage);
    autosave.rescue(storage, id, policy);
    if let Some(slot) = autosave.slot(id) {
        storage.open_in_this_tab(slot);
    }
    let failure = autosave.failure(id);
    if failure_before.is_some() && failure.is_none() {
        open_everywhere(autosave, storage, id);
    }
    StoreOutcome::Reconciled {
        news: (failure != failure_before).then_some(failure.map_or(Ok(()), Err)),
        caught_up: autosave.unsaved().count() < unsaved_before,
    }
}
