//! What to draw and say, as plain data. Nothing here knows the browser.

pub mod charts;
pub mod examples;
pub mod exclusions;
mod highlight;
pub mod matching;
mod moment;
pub mod narrate;
pub mod overview;
pub mod svg;
#[cfg(test)]
mod tests;
pub mod tree;

pub use highlight::Highlight;
pub use moment::{CheckState, Moment, Move, Position};
