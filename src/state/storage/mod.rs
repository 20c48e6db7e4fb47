//! Saving policies: the reducer's requests, and the autosave that carries them out.

mod autosave;
mod bin;
mod other_tabs;
mod requests;
mod slots;

pub(crate) use autosave::Autosave;
pub(crate) use other_tabs::Elsewhere;
pub(crate) use requests::{StoreOutcome, StoreReport, StoreRequest};
pub(crate) use slots::{Entry, NotSaved, Storage, origin_of, time_of};
