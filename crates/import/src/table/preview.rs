//! As much of a table as the page shows.

use std::collections::BTreeSet;

use serde::{Deserialize, Serialize};

use super::cells::Row;
use super::meaning::RowMeaning;
use super::proposal::{Proposal, Table, TableQuestion};
use crate::Place;

const FIRST_ROWS: usize = 30;
/// Rows further down show if they have a question, or are not plain data.
const MAX_ROWS: usize = 90;
const FIRST_COLUMNS: usize = 40;
const LONGEST_CELL: usize = 120;

/// The first cells of a table, and those in doubt, with what they were taken for.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Preview {
    /// The position of its file among the sources.
    pub file: usize,
    pub name: TableName,
    /// With only the columns that are shown.
    pub proposal: Proposal,
    pub columns: Vec<usize>,
    /// Each with its number, and a text for each column.
    pub rows: Vec<(usize, Vec<String>)>,
    /// How many rows are not shown.
    pub rows_left: usize,
    /// How many columns are not shown.
    pub columns_left: usize,
}

/// What a table is called in the list of them.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum TableName {
    /// The name of its sheet, or of its file.
    Plain(String),
    Hidden(String),
    /// It is below another, on a sheet with a name.
    Below {
        sheet: String,
        row: usize,
    },
    /// It is below another, on a sheet without one.
    From(Place),
}

impl Preview {
    pub(super) fn of(
        table: &Table<'_>,
        mut proposal: Proposal,
        questions: &[TableQuestion],
    ) -> Self {
        let own = questions.iter().filter(|one| one.table == table.index);
        let asked = || own.clone().map(TableQuestion::cell);
        let is_special = |number: usize| {
            proposal.row(number) != Some(RowMeaning::Data) || asked().any(|(row, _)| row == number)
        };
        let mut rows = Vec::new();
        for (index, row) in table.rows.iter().enumerate() {
            if rows.len() < MAX_ROWS && (index < FIRST_ROWS || is_special(row.number())) {
                rows.push(row);
            }
        }

        let mut all: BTreeSet<usize> = proposal.columns.keys().copied().collect();
        for row in &rows {
            all.extend(row.cells().map(|(column, _)| column));
        }
        let mut columns = Vec::new();
        for (position, &column) in all.iter().enumerate() {
            if position < FIRST_COLUMNS || asked().take(20).any(|(_, other)| other == column) {
                columns.push(column);
            }
        }
        proposal.columns.retain(|at, _| columns.contains(at));
        let is_shown = |number| rows.iter().any(|row| row.number() == number);
        proposal.rows.retain(|&number, _| is_shown(number));

        let text = |cell: Option<&str>| {
            let cell = cell.unwrap_or_default();
            match cell.char_indices().nth(LONGEST_CELL) {
                Some((end, _)) => format!("{}…", &cell[..end]),
                None => cell.into(),
            }
        };
        let numbered = |row: &&Row<'_>| {
            let texts = columns.iter().map(|&column| text(row.get(column)));
            (row.number(), texts.collect())
        };
        let name = match table.sheet.name.as_str() {
            "" if !table.is_below => TableName::Plain(table.file_name.into()),
            "" => TableName::From(table.rows[0].place()),
            name if table.is_below => TableName::Below {
                sheet: name.into(),
                row: table.rows[0].number(),
            },
            name if table.sheet.is_hidden => TableName::Hidden(name.into()),
            name => TableName::Plain(name.into()),
        };
        Self {
            file: table.file,
            name,
            rows_left: table.rows.len() - rows.len(),
            columns_left: all.len() - columns.len(),
            rows: rows.iter().map(numbered).collect(),
            columns,
            proposal,
        }
    }
}
