//! The `wsp` command, as its users run it. One program holds all these tests, since each costs a link.
#![cfg(feature = "cli")]

mod audit;
mod check;
#[path = "../common/mod.rs"]
mod common;
mod convert;
mod corpus;
mod explain;
mod lab;
mod models;
mod routes;
mod solve;
mod trace;
mod usage;

const GEARBOX: &str = "www/examples/gearbox.json";
const PROCUREMENT: &str = "www/examples/procurement.json";
const STUCK: &str = r#"{"version": 1, "steps": ["a", "b"], "resources": ["x", "y"],
  "authorizations": {"a": ["x"], "b": ["x"]}, "constraints": [{"type": "exclusion", "steps": ["a", "b"]}]}"#;

/// For arguments that have no spaces of their own.
fn run(arguments: &str, input: &str) -> common::Ran {
    common::wsp(&Vec::from_iter(arguments.split_whitespace()), input)
}
