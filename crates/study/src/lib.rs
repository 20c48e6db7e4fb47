//! Learning the search, and measuring it.

pub mod lab;
pub mod moment;
pub mod teach;
