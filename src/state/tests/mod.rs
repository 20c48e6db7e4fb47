//! The reducer and autosave, driven by actions as the page drives them.

mod diagnosing;
mod documents;
mod importing;
mod jobs;
mod memory;
mod naming;
mod organization;
mod place;
mod player;
mod saving;
mod tab;
mod teaching;
