//! The exact formats: policy files, links, plans, course text, matrix text and DIMACS graphs.

pub mod answer;
mod capped;
pub mod course;
mod decode;
pub mod dimacs;
pub mod json;
pub mod link;
pub mod matrix;
pub mod names;
pub mod numbered;

use csv::{QuoteStyle, Terminator, WriterBuilder};
use serde::{Deserialize, Serialize};
use wsp_model::policy::{Policy, Rule, count_of, limits};

pub use capped::capped_text;
pub use course::CourseText;
pub use decode::decode;
pub use json::{json_string, read_json, to_json, write_json};
pub use names::{Names, is_column_of_names, names_in_column, quoted};

/// Why a file could not be read.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, thiserror::Error)]
#[error("{message}")]
pub struct ReadError {
    pub message: String,
    /// The file is a graph, and [`ReadOptions::resources`] is missing.
    pub needs_resources: bool,
    pub is_over_limit: bool,
    /// Which of several files it is about.
    pub file: Option<usize>,
}

impl ReadError {
    pub fn new(cause: impl Into<String>) -> Self {
        Self {
            message: cause.into(),
            needs_resources: false,
            is_over_limit: false,
            file: None,
        }
    }

    pub fn at(place: impl std::fmt::Display, cause: impl std::fmt::Display) -> Self {
        Self::new(format!("{place}: {cause}"))
    }

    pub fn over_limit(place: impl std::fmt::Display, limit: limits::Limit) -> Self {
        Self {
            is_over_limit: true,
            ..Self::at(place, limit.refusal())
        }
    }

    pub fn needing_resources(cause: &str) -> Self {
        Self {
            needs_resources: true,
            ..Self::new(cause)
        }
    }

    pub fn in_file(self, file: usize) -> Self {
        Self {
            file: Some(file),
            ..self
        }
    }

    pub fn on_line(line: usize, cause: impl std::fmt::Display) -> Self {
        Self::new(format!("line {line}: {cause}"))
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

/// A policy, with everything that the reader passed over.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Reading {
    /// The policy that the file holds.
    pub policy: Policy,
    pub format: Format,
    pub notes: Vec<String>,
}

impl Reading {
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
