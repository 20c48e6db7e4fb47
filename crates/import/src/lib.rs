//! One reader that tells a file's format from its content, and the two formats that may need the
//! user's help: tables and BPMN models.

/// Lets `?` and `into` wrap each of these types in its variant.
macro_rules! wraps {
    ($outer:ty: $($variant:ident($inner:ty)),*) => {$(
        impl From<$inner> for $outer {
            fn from(inner: $inner) -> Self {
                Self::$variant(inner)
            }
        }
    )*};
}

pub mod bpmn;
mod error;
mod foreign;
mod import;
mod note;
mod place;
mod stored;
pub mod table;

use serde::{Deserialize, Serialize};
use wsp_formats::Format;
use wsp_model::policy::{Policy, limits};

pub use error::ImportError;
pub use foreign::Foreign;
pub use import::{Import, Source, import};
pub use note::{Guess, Note};
pub use place::Place;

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
    /// The answers about tables, of which later ones overrule earlier ones.
    #[serde(default)]
    pub settings: Vec<table::Setting>,
    #[serde(default)]
    pub model: bpmn::ModelOptions,
}

/// A policy, with everything that the reader assumed or passed over.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Reading {
    /// The policy that the file holds.
    pub policy: Policy,
    pub format: Format,
    /// What was merged, changed or passed over.
    pub notes: Vec<Note>,
    /// What had to be assumed.
    pub guesses: Vec<Guess>,
}

impl Reading {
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
            notes: exact.notes.into_iter().map(Note::Format).collect(),
            ..Self::new(exact.format, exact.policy)
        }
    }
}

/// Reads a policy file, course text, matrix text, a DIMACS graph, a BPMN model, or tables: CSV,
/// TSV, Markdown, xlsx, ods or xls.
///
/// # Errors
/// If the file is malformed, ambiguous or over a limit. The message names the line or cell.
pub fn read(bytes: &[u8], options: &ReadOptions) -> Result<Reading, ImportError> {
    // One byte past the limit is enough to be refused.
    let bytes = bytes[..bytes.len().min(limits::BYTES.most + 1)].to_vec();
    let source = Source {
        bytes,
        ..Source::default()
    };
    import(&[source], None, options).settled()
}
