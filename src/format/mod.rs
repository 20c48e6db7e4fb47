//! Reading and writing policies and plans: a file for each format, and one reader that tells
//! the format from the content.

pub mod answer;
pub mod bpmn;
mod capped;
mod course;
mod decode;
mod dimacs;
mod foreign;
mod import;
pub mod json;
pub mod link;
mod matrix;
mod names;
mod numbered;
pub mod table;
#[cfg(test)]
mod tests;

use csv::{QuoteStyle, Terminator, WriterBuilder};
use serde::{Deserialize, Serialize};

use crate::policy::{Policy, Rule, count_of, limits};

pub use capped::capped_text;
pub use course::CourseText;
pub use decode::decode;
pub use import::{Import, Source, import};
pub use json::{json_string, read_json, to_json, write_json};
pub use names::{Names, is_column_of_names, names_in_column, quoted};

/// Why a file could not be read.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, thiserror::Error)]
#[error("{message}")]
pub struct ReadError {
    message: String,
    /// The file is a graph, and [`ReadOptions::resources`] is missing.
    pub(crate) needs_resources: bool,
    is_over_limit: bool,
    /// Which of several files it is about.
    file: Option<usize>,
}

impl ReadError {
    pub(crate) fn new(cause: impl Into<String>) -> Self {
        Self {
            message: cause.into(),
            needs_resources: false,
            is_over_limit: false,
            file: None,
        }
    }

    fn at(place: impl std::fmt::Display, cause: impl std::fmt::Display) -> Self {
        Self::new(format!("{place}: {cause}"))
    }

    fn over_limit(place: impl std::fmt::Display, limit: limits::Limit) -> Self {
        Self {
            is_over_limit: true,
            ..Self::at(place, limit.refusal())
        }
    }

    fn needing_resources(cause: &str) -> Self {
        Self {
            needs_resources: true,
            ..Self::new(cause)
        }
    }

    fn in_file(self, file: usize) -> Self {
        Self {
            file: Some(file),
            ..self
        }
    }

    fn on_line(line: usize, cause: impl std::fmt::Display) -> Self {
        Self::new(format!("line {line}: {cause}"))
    }
}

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
    pub(crate) language: String,
    #[serde(default)]
    pub(crate) settings: Vec<table::Setting>,
    #[serde(default)]
    pub(crate) model: bpmn::ModelOptions,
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

/// What a file was taken for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum Format {
    #[default]
    PolicyFile,
    Course,
    Matrix,
    Dimacs,
    Table,
    Workbook,
    Bpmn,
}

impl Format {
    pub fn name(self) -> &'static str {
        match self {
            Self::PolicyFile => "policy file",
            Self::Course => "course text",
            Self::Matrix => "matrix text",
            Self::Dimacs => "DIMACS graph",
            Self::Table => "table",
            Self::Workbook => "workbook",
            Self::Bpmn => "BPMN model",
        }
    }
}

/// A policy, with everything that the reader assumed or passed over.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Reading {
    /// The policy that the file holds.
    pub policy: Policy,
    pub(crate) format: Format,
    pub(crate) notes: Vec<String>,
    pub(crate) guesses: Vec<Guess>,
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

    fn add_rules(&mut self, new: Vec<Rule>) -> Result<(), ReadError> {
        self.policy.add_rules(new);
        let repeats = self.policy.drop_repeated_rules();
        limits::RULES
            .admit(self.policy.rules().len())
            .map_err(ReadError::new)?;
        if repeats > 0 {
            self.notes.push(format!(
                "{} counted once",
                count_of(repeats, "repeated rule")
            ));
        }
        Ok(())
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

/// CSV as spreadsheets open it: with a byte-order mark, and with no cell that runs as a formula.
pub fn spreadsheet_csv<'a>(rows: impl IntoIterator<Item = Vec<&'a str>>) -> String {
    let as_text = |cell: &&str| {
        let guard = if cell.starts_with(['=', '+', '-', '@', '\t', '\r']) {
            "'"
        } else {
            ""
        };
        format!("{guard}{cell}")
    };
    let mut file = String::from("\u{feff}");
    for row in rows {
        // In some locales a spreadsheet splits at these, and what follows could be a formula.
        let could_split = row.iter().any(|cell| cell.contains([';', '\t']));
        let quoting = if could_split {
            QuoteStyle::Always
        } else {
            QuoteStyle::Necessary
        };
        file += &csv_line(
            WriterBuilder::new()
                .quote_style(quoting)
                .terminator(Terminator::CRLF),
            row.iter().map(as_text),
        );
    }
    file
}

/// One row of CSV, with its line end.
pub fn csv_line(style: &WriterBuilder, cells: impl IntoIterator<Item = String>) -> String {
    let mut writer = style.from_writer(Vec::new());
    writer
        .write_record(cells)
        .expect("memory can be written to");
    String::from_utf8_lossy(&writer.into_inner().unwrap_or_default()).into()
}

/// A name as part of a file's name.
pub fn file_stem(name: &str, fallback: &str) -> String {
    let plain: String = name
        .chars()
        .take(60)
        .map(|c| if c.is_alphanumeric() { c } else { '-' })
        .collect();
    match plain.trim_matches('-') {
        "" => fallback.into(),
        stem => stem.to_lowercase(),
    }
}
