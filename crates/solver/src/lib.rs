//! The searches that the page steps through, and the solvers that only answer.

pub mod search;
pub mod solve;
