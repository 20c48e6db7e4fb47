//! The web workers. One searches. The auditor and the reader of files are fetched only when they
//! are needed. Their messages are plain data, and compile without a browser.

#[cfg(feature = "web")]
mod audits;
mod compact;
#[cfg(feature = "web")]
mod jobs;
pub(crate) mod messages;
#[cfg(feature = "web")]
mod programs;
#[cfg(feature = "web")]
mod runner;

#[cfg(feature = "web")]
pub use programs::{serve_audits, serve_reading, serve_searches};
