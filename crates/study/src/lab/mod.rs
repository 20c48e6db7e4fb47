//! The paper's experiments: its random model, one runner, and what the results show.

mod duel;
mod experiment;
mod measure;
mod memory;
mod observations;
mod presets;
mod row;
mod summary;
#[cfg(test)]
mod tests;

pub use duel::{DuelOutcome, Duels};
pub use experiment::{Experiment, ExperimentError};
pub use measure::Measure;
pub use observations::{Observation, observe};
pub use presets::Preset;
pub use row::LabRow;
pub use summary::Summary;
pub use wsp_model::random::{Model, Span};
