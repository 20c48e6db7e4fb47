//! Where in a file something stands.

use serde::{Deserialize, Serialize};

/// A line of a text or a row of a worksheet, or one of its cells.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Place {
    /// Nothing in a text.
    pub sheet: Option<String>,
    /// Counted from 1.
    pub row: usize,
    /// Counted from 0.
    pub column: Option<usize>,
}

impl Place {
    pub(crate) fn line(row: usize) -> Self {
        Self {
            row,
            ..Self::default()
        }
    }
}
