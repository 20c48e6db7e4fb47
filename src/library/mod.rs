//! The public library. Its types wrap the inner ones, so that those are free to change.

mod files;
mod solving;
#[cfg(test)]
mod tests;

use std::fmt;

use serde::{Deserialize, Serialize};

pub use files::{ReadError, ReadOptions, Reading, read, write_json};
pub use solving::{Verdict, check, solve};

/// A workflow's steps, its resources, who may do what, and the rules. It may also have roles,
/// departments, ranks, an order of the steps, and routes.
///
/// Clones share their parts, and so are cheap.
#[derive(Clone, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(transparent)]
pub struct Policy(pub(crate) wsp_model::policy::Policy);

impl Policy {
    /// The names of the steps, in input order.
    pub fn steps(&self) -> impl ExactSizeIterator<Item = &str> {
        self.0.steps()
    }

    /// The names of the resources, in input order.
    pub fn resources(&self) -> impl ExactSizeIterator<Item = &str> {
        self.0.resources()
    }
}

impl fmt::Debug for Policy {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        self.0.fmt(out)
    }
}
