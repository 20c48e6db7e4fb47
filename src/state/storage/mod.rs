//! Saving policies: the reducer's requests, and the autosave that carries them out.

mod autosave;
mod bin;
mod other_tabs;
mod requests;
mod slots;

pub use autosave::Autosave;
pub use other_tabs::Elsewhere;
pub use requests::{StoreOutcome, StoreReport, StoreRequest};
pub use slots::{Entry, NotSaved, Storage, origin_of, time_of};
