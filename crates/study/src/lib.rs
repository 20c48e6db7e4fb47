//! Learning the search, and measuring it.

pub mod lab;
pub mod node_view;
pub mod teach;
