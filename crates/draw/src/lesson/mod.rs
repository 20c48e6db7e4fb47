//! The pictures that only the lesson has.

pub mod collapse;
pub mod growth;
