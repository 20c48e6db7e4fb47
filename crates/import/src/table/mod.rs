//! Tables as people keep them.
//!
//! Reading has two halves. `propose` says what each table, column, row and word is taken for, as
//! plain data, and leaves open whatever could change who may do what or what a rule means. `apply`
//! follows that without a guess. A user's [`Setting`]s overrule the first half.

mod apply;
mod casbin;
mod cells;
mod lists;
mod meaning;
mod preview;
mod proposal;
mod propose;
mod segment;
mod setting;
mod vocabulary;
mod write;

pub use cells::{Sheet, column_letters, is_workbook, text_sheets, workbook};
pub use meaning::{ColumnMeaning, RowMeaning, Split, TableMeaning, WordMeaning};
pub use preview::Preview;
pub use proposal::{TableQuestion, Word};
pub use setting::{Flag, Says, Setting};
pub use write::{NO_DRAWING, write_workbook};

use wsp_formats::ReadError;

use crate::{Guess, Import, ReadOptions, Reading, Source};
use proposal::Table;

/// More tables than this in the files is no policy, and each is compared with the others.
const MAX_TABLES: usize = 500;

/// Reads the sheets of some files, each given with its position among `sources`, into `start`.
pub fn read(
    sheets: Vec<(usize, Sheet)>,
    sources: &[Source],
    mut start: Reading,
    options: &ReadOptions,
) -> Result<Import, ReadError> {
    let mut parts = Vec::new();
    for (file, sheet) in sheets {
        if sheet.is_prose {
            // Most pages have text, and only one with a rule in it is worth a table's place.
            let has_a_rule = sheet
                .rows()
                .iter()
                .any(|row| row.texts().any(vocabulary::sounds_like_a_rule));
            parts.extend(has_a_rule.then_some((file, sheet)));
            continue;
        }
        let side_by_side = segment::side_by_side(sheet).map_err(|error| error.in_file(file))?;
        parts.extend(side_by_side.into_iter().map(|part| (file, part)));
    }
    let tables = find_tables(&parts, sources)?;
    if let Some(missing) = options
        .settings
        .iter()
        .filter_map(|setting| setting.table)
        .find(|&table| table >= tables.len())
    {
        return Err(ReadError::new(format!(
            "there is no table {}: the last is {}",
            missing + 1,
            tables.len()
        )));
    }
    let (proposals, mut questions) = propose::propose(&tables, &start.policy, options);
    let located = |table: &Table<'_>, text: &str| match sources {
        [_] => text.to_string(),
        _ => format!("{}: {text}", table.file_name),
    };
    for (table, proposal) in tables.iter().zip(&proposals) {
        start
            .notes
            .extend(proposal.notes.iter().map(|note| located(table, note)));
        for (text, otherwise) in &proposal.assumptions {
            start.guesses.push(Guess::Table {
                text: located(table, text),
                otherwise: otherwise.clone(),
            });
        }
    }
    let result = apply::apply(&tables, &proposals, &start.policy, options).map(|applied| {
        // What does not add up is often the effect of a question that is still open.
        if questions.is_empty() {
            questions = applied.questions;
        }
        start.notes.extend(applied.notes);
        Reading {
            policy: applied.policy,
            ..start
        }
    });
    for question in &mut questions {
        question.place = located(&tables[question.table], &question.place);
    }
    let previews = tables
        .iter()
        .zip(proposals)
        .map(|(table, proposal)| Preview::of(table, proposal, &questions));
    Ok(Import {
        tables: previews.collect(),
        questions,
        model: None,
        result,
    })
}

fn find_tables<'a>(
    sheets: &'a [(usize, Sheet)],
    sources: &'a [Source],
) -> Result<Vec<Table<'a>>, ReadError> {
    let is_signed = |sheet: &Sheet| {
        sheet.name == write::ABOUT
            && sheet
                .rows()
                .first()
                .is_some_and(|row| row.last().1 == write::SIGNATURE)
    };
    let own_files: Vec<usize> = sheets
        .iter()
        .filter(|(_, sheet)| is_signed(sheet))
        .map(|&(file, _)| file)
        .collect();
    let mut tables = Vec::new();
    for (file, sheet) in sheets {
        let rows = sheet.rows();
        let is_own = own_files.contains(file) && write::SHEETS.contains(&sheet.name.as_str());
        let is_casbin = rows
            .iter()
            .all(|row| casbin::is_line(row) || casbin::is_aside(row));
        let whole = || {
            vec![segment::Segment {
                rows: 0..rows.len(),
                is_pairs: false,
            }]
        };
        let segments = if is_own || is_casbin || sheet.is_hidden || sheet.is_prose {
            whole()
        } else {
            segment::one_below_another(&rows)
        };
        for segment in segments
            .into_iter()
            .filter(|segment| !segment.rows.is_empty())
        {
            tables.push(Table {
                index: tables.len(),
                file: *file,
                file_name: &sources[*file].name,
                sheet,
                is_below: segment.rows.start > 0,
                rows: rows[segment.rows].to_vec(),
                is_pairs: segment.is_pairs,
                lists_exclusions: sources[*file].lists_exclusions,
                is_own,
            });
        }
    }
    match &tables[..] {
        [] => Err(ReadError::new("there is no table of authorizations in it")),
        [only] if is_one_column(only) && sources.len() == 1 => Err(ReadError::at(
            only.rows[0].place(),
            "this is no policy file, course text, matrix text or DIMACS graph, and as a table it has only one column",
        )),
        _ if tables.len() > MAX_TABLES => Err(ReadError::new(format!(
            "this is over the limit of {MAX_TABLES} tables"
        ))),
        _ => Ok(tables),
    }
}

fn is_one_column(table: &Table<'_>) -> bool {
    table
        .rows
        .iter()
        .all(|row| row.len() == 1 && row.first().0 == table.rows[0].first().0)
}
