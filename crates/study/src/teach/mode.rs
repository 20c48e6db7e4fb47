//! Watching a search, predicting it, or doing it.

use serde::{Deserialize, Serialize};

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
    /// In the order in which the page offers them.
    pub const ALL: [Self; 3] = [Self::Watch, Self::Predict, Self::ByHand];

    /// Links that have been sent depend on these spellings.
    pub fn key(self) -> &'static str {
        match self {
            Self::Watch => "",
            Self::Predict => "predict",
            Self::ByHand => "hand",
        }
    }

    /// An unknown [key](Self::key) means watching.
    pub fn from_key(key: &str) -> Self {
        let mut modes = Self::ALL.into_iter();
        modes.find(|mode| mode.key() == key).unwrap_or_default()
    }
}
