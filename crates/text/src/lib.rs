//! All that the product says.

#[doc(hidden)]
pub mod catalogue;

pub mod choices;
pub mod coach;
pub mod comparison;
pub mod differences;
pub mod findings;
mod formats;
pub mod glossary;
mod highlight;
mod homework;
pub mod import;
pub mod lab;
pub mod lesson;
mod levels;
pub mod list;
pub mod narrate;
mod next_move;
mod policy;
mod predictions;
mod sentence;
mod solver;
pub mod statement;

use catalogue::macros::wording;
pub use catalogue::{Words, grouped};
pub use highlight::Highlight;
pub use levels::LevelWords;
pub use policy::{PolicyWords, RuleWords};
pub use predictions::prediction;
pub use sentence::{Mark, Part, Sentence, name, slot};
