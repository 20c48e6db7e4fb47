//! Trees, matchings, diagrams and charts as geometry and SVG. Nothing here knows the browser.

pub mod charts;
pub mod conflict;
pub mod diagram;
pub mod exclusions;
mod groups;
mod label;
pub mod lesson;
pub mod matching;
pub mod overview;
pub mod palette;
pub mod svg;
#[cfg(test)]
mod tests;
pub mod tree;

pub use groups::Groups;
pub use label::LabelBox;
