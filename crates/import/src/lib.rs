//! One reader that tells a file's format from its content, and the two formats that may need the
//! user's help: tables and BPMN models.

pub mod bpmn;
mod foreign;
mod import;
pub mod table;

use serde::{Deserialize, Serialize};
use wsp_formats::{Format, ReadError};
use wsp_model::policy::{Policy, limits};

pub use import::{Import, Source, import};

/// What a file cannot say for itself. Start from `ReadOptions::default()`.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct ReadOptions {
    /// How many resources there are, for a graph or a list of rules that names none.
    pub resources: Option<usize>,
    /// The text encoding, by its web name such as `gbk`; guessed if absent.
    pub encoding: Option<String>,
    /// Whether a table's rows (a list's first column) are steps; told from its header if absent.
    pub rows_are_steps: Option<bool>,
    /// Whether a two-column table starts with a header; told from its words if absent.
    pub header: Option<bool>,
    /// The user's language, such as `zh-TW`, whose code page is preferred in case of doubt.
    #[serde(default)]
    pub language: String,
    #[serde(default)]
    pub settings: Vec<table::Setting>,
    #[serde(default)]
    pub model: bpmn::ModelOptions,
}

/// Something that the reader had to assume. [`ReadOptions`] can overrule each.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Guess {
    Encoding(String),
    /// Which process of a model was read, in words.
    Process(String),
    /// Which roles of a model got how many stand-ins, in words.
    Staff(String),
    /// With the setting that says otherwise.
    Table {
        text: String,
        otherwise: table::Setting,
    },
}

impl Guess {
    pub fn describe(&self) -> String {
        match self {
            Self::Encoding(name) => format!("the file is not Unicode, so it was read as {name}"),
            Self::Staff(roles) => {
                format!("nobody is named for some roles, so the policy has {roles}")
            }
            Self::Process(text) | Self::Table { text, .. } => text.clone(),
        }
    }
}

/// A policy, with everything that the reader assumed or passed over.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Reading {
    /// The policy that the file holds.
    pub policy: Policy,
    pub format: Format,
    pub notes: Vec<String>,
    pub guesses: Vec<Guess>,
}

impl Reading {
    /// What was guessed, merged or skipped, a sentence each.
    pub fn warnings(&self) -> Vec<String> {
        self.guesses
            .iter()
            .map(Guess::describe)
            .chain(self.notes.iter().cloned())
            .collect()
    }

    fn new(format: Format, policy: Policy) -> Self {
        Self {
            policy,
            format,
            ..Self::default()
        }
    }
}

impl From<wsp_formats::Reading> for Reading {
    fn from(exact: wsp_formats::Reading) -> Self {
        Self {
            notes: exact.notes.iter().map(ToString::to_string).collect(),
            ..Self::new(exact.format, exact.policy)
        }
    }
}

/// Reads a policy file, course text, matrix text, a DIMACS graph, a BPMN model, or tables: CSV,
/// TSV, Markdown, xlsx, ods or xls.
///
/// # Errors
/// If the file is malformed, ambiguous or over a limit. The message names the line or cell.
pub fn read(bytes: &[u8], options: &ReadOptions) -> Result<Reading, ReadError> {
    // One byte past the limit is enough to be refused.
    let bytes = bytes[..bytes.len().min(limits::BYTES.most + 1)].to_vec();
    import(
        &[Source {
            bytes,
            ..Source::default()
        }],
        None,
        options,
    )
    .settled()
}
