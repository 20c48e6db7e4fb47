//! Generators and brute force, for tests and benchmarks only.

pub mod planted;
pub mod sketch;
pub mod testing;
