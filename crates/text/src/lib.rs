//! All that the product says.

pub mod choices;
pub mod coach;
pub mod comparison;
pub mod differences;
pub mod findings;
pub mod glossary;
mod highlight;
pub mod lesson;
pub mod narrate;
mod predictions;
mod sentence;
mod sequel;
pub mod statement;

pub use highlight::Highlight;
pub use predictions::prediction;
pub use sentence::Sentence;
