//! What can be found out about a policy beyond its verdict.

pub mod audit;
pub mod diagnose;
