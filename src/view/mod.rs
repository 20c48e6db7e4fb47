//! What to draw and say, as plain data. Nothing here knows the browser.

pub mod charts;
mod choices;
pub mod coach;
pub mod comparison;
pub mod diagram;
pub mod differences;
pub mod examples;
pub mod exclusions;
pub mod findings;
pub mod glossary;
mod groups;
mod highlight;
pub mod lesson;
mod lettering;
pub mod matching;
mod moment;
pub mod narrate;
pub mod overview;
pub mod palette;
mod predictions;
pub mod report;
mod sentence;
mod sequel;
pub mod statement;
pub mod svg;
#[cfg(test)]
mod tests;
pub mod tree;

pub use groups::Groups;
pub use highlight::Highlight;
pub use lettering::Room;
pub use moment::{CheckState, Moment, Move, Position};
pub use predictions::prediction;
pub use sentence::Sentence;
