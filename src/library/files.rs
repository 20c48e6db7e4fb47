//! Reading and writing policies.

use std::io::{self, Write};

use serde::{Deserialize, Serialize};
use wsp_text::Words;
use wsp_text::import::warnings;

use super::Policy;

/// Why a file could not be read.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, thiserror::Error)]
#[error("{message}")]
pub struct ReadError {
    message: String,
}

/// What a file cannot say for itself. Start from `ReadOptions::default()`.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct ReadOptions {
    /// How many resources there are, for a graph or a list of rules that names none.
    pub resources: Option<usize>,
    /// The text encoding, by its web name such as `gbk`; guessed if absent.
    pub encoding: Option<String>,
    /// Whether a table's rows (a list's first column) are steps; told from its header if absent.
    pub rows_are_steps: Option<bool>,
    /// Whether a two-column table starts with a header; told from its words if absent.
    pub header: Option<bool>,
}

/// A policy, with everything that the reader assumed or passed over.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Reading {
    /// The policy that the file holds.
    pub policy: Policy,
    warnings: Vec<String>,
}

impl Reading {
    /// What was guessed, merged or skipped, a sentence each.
    pub fn warnings(&self) -> Vec<String> {
        self.warnings.clone()
    }
}

/// Reads a policy file, course text, matrix text, a DIMACS graph, a BPMN model, or tables: CSV,
/// TSV, Markdown, xlsx, ods or xls.
///
/// # Errors
/// If the file is malformed, ambiguous or over a limit. The message names the line or cell.
pub fn read(bytes: &[u8], options: &ReadOptions) -> Result<Reading, ReadError> {
    let options = wsp_import::ReadOptions {
        resources: options.resources,
        encoding: options.encoding.clone(),
        rows_are_steps: options.rows_are_steps,
        header: options.header,
        ..Default::default()
    };
    match wsp_import::read(bytes, &options) {
        Ok(reading) => Ok(Reading {
            warnings: warnings(&reading),
            policy: Policy(reading.policy),
        }),
        Err(error) => Err(ReadError {
            message: error.words(),
        }),
    }
}

/// Writes the policy file, with a line for each list so that it diffs well. A policy that uses
/// nothing of format version 2 is written as version 1.
///
/// # Errors
/// Those of `out`.
pub fn write_json(policy: &Policy, out: &mut impl Write) -> io::Result<()> {
    wsp_formats::write_json(&policy.0, out)
}
