//! The web workers. One searches. The auditor and the reader of files are fetched only when they
//! are needed. Their messages are plain data, and compile without a browser.

#[cfg(feature = "workers")]
mod audits;
mod compact;
#[cfg(feature = "workers")]
mod jobs;
pub(crate) mod messages;
#[cfg(feature = "workers")]
mod programs;
#[cfg(feature = "workers")]
mod runner;

#[cfg(feature = "workers")]
pub use programs::{serve_audits, serve_reading, serve_searches};
