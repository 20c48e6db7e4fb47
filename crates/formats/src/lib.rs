//! The exact formats: policy files, links, plans, course text, matrix text and DIMACS graphs.

pub mod answer;
mod capped;
pub mod course;
mod decode;
pub mod dimacs;
mod error;
pub mod json;
pub mod link;
pub mod matrix;
pub mod names;
pub mod numbered;

use csv::{QuoteStyle, Terminator, WriterBuilder};
use serde::{Deserialize, Serialize};
use wsp_model::policy::{Policy, Rule, limits};

pub use capped::capped_text;
pub use course::CourseText;
pub use decode::decode;
pub use error::{
    AnswerFault, Cause, FormatError, JsonFault, JsonSyntax, NameError, Quantity, TextFault,
};
pub use json::{read_json, to_json, write_json};
pub use names::{Names, is_column_of_names, names_in_column};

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

/// Something that a reader passed over, or found odd.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Note {
    RepeatedRules {
        count: usize,
    },
    TitleSkipped {
        line: usize,
        text: String,
    },
    /// `lines` counts the authorization lines, which some writers take for constraints.
    RuleCountDiffers {
        declared: usize,
        rules: usize,
        lines: usize,
    },
    RepeatedUsers {
        count: usize,
    },
    WeightsSkipped,
    EdgeCountDiffers {
        declared: usize,
        listed: usize,
    },
}

/// A policy, with everything that the reader passed over.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Reading {
    /// The policy that the file holds.
    pub policy: Policy,
    pub format: Format,
    pub notes: Vec<Note>,
}

impl Reading {
    fn new(format: Format, policy: Policy) -> Self {
        Self {
            policy,
            format,
            ..Self::default()
        }
    }

    fn add_rules(&mut self, new: Vec<Rule>) -> Result<(), FormatError> {
        self.policy.add_rules(new);
        let count = self.policy.drop_repeated_rules();
        let total = self.policy.rules().len();
        limits::RULES.admit(total).map_err(FormatError::new)?;
        if count > 0 {
            self.notes.push(Note::RepeatedRules { count });
        }
        Ok(())
    }
}

/// CSV as spreadsheets open it: with a byte-order mark, and with no cell that runs as a formula.
fn spreadsheet_csv(rows: &[[String; 2]]) -> String {
    let as_text = |cell: &String| {
        let is_formula = cell.starts_with(['=', '+', '-', '@', '\t', '\r']);
        format!("{}{cell}", if is_formula { "'" } else { "" })
    };
    let mut file = String::from("\u{feff}");
    for row in rows {
        let mut style = WriterBuilder::new();
        style.terminator(Terminator::CRLF);
        // In some locales a spreadsheet splits at these, and what follows could be a formula.
        if row.iter().any(|cell| cell.contains([';', '\t'])) {
            style.quote_style(QuoteStyle::Always);
        }
        file += &csv_line(&style, row.iter().map(as_text));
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
    let start: String = name.chars().take(60).collect();
    let plain = start.replace(|c: char| !c.is_alphanumeric(), "-");
    match plain.trim_matches('-') {
        "" => fallback.into(),
        stem => stem.to_lowercase(),
    }
}
