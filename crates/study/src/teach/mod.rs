//! What a learner does: a search by hand, predictions, and homework that asks for either.

mod hand;
mod homework;
mod link;
mod quiz;
mod students;
#[cfg(test)]
mod tests;

use serde::{Deserialize, Serialize};
use wsp_model::policy::{Policy, Question};
use wsp_model::problem::compile;
use wsp_solver::search::{Search, StepOrder, Variant};

pub use hand::{Bar, End, Hand, HandMove, Hint, Remark, Slip, Tried};
pub use homework::{Assignment, Sheet, Wish};
pub use link::{Answers, HomeworkLink};
pub use quiz::Quiz;
pub use students::{student_number, student_numbers};

/// Who drives the search.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum Mode {
    #[default]
    Watch,
    /// The algorithm moves, and the learner says what will happen.
    Predict,
    ByHand,
}

impl Mode {
    pub const ALL: [Self; 3] = [Self::Watch, Self::Predict, Self::ByHand];

    /// Links that have been sent depend on these spellings.
    pub fn key(self) -> &'static str {
        match self {
            Self::Watch => "",
            Self::Predict => "predict",
            Self::ByHand => "hand",
        }
    }

    pub fn from_key(key: &str) -> Self {
        Self::ALL
            .into_iter()
            .find(|mode| mode.key() == key)
            .unwrap_or_default()
    }
}

/// MPB over all steps, in the paper's order: the search of the lesson and of homework.
pub fn plain_search(policy: &Policy) -> Search {
    Search::new(
        &compile(policy, &Question::default()),
        Variant::Mpb,
        &StepOrder::Paper,
    )
}
