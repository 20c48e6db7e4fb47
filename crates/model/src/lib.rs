//! The policy that a user writes, and the problem that it poses to a solver.

pub mod bits;
pub mod budget;
pub mod policy;
pub mod problem;
pub mod random;
