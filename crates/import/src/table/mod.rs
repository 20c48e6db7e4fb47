//! Tables as people keep them.
//!
//! Reading has two halves. `propose` says what each table, column, row and word is taken for, as
//! plain data, and leaves open whatever could change who may do what or what a rule means. `apply`
//! follows that without a guess. A user's [`Setting`]s overrule the first half.

mod apply;
mod casbin;
pub(crate) mod casbin_caveats;
mod cells;
mod english;
mod lists;
mod meaning;
mod own_workbook;
mod preview;
mod proposal;
mod propose;
mod remarks;
mod segment;
mod setting;
mod vocabulary;
mod write;

pub use casbin::Layout;
pub(crate) use cells::text_sheets;
pub use cells::{Row, Sheet, column_letters, is_workbook, workbook};
pub use meaning::{ColumnMeaning, RowMeaning, Split, TableMeaning, WordMeaning, WordUse};
pub use preview::{Preview, TableName};
pub use proposal::{Column, Phrase, Proposal, StatedRule, TableQuestion, Word};
pub use remarks::{Aside, Excess, SentenceFate, SkipReason, TableError, TableNote};
pub use setting::{Flag, Says, Setting, SettingError};
pub use write::{WriteError, write_workbook};

use crate::{Guess, Import, ImportError, Note, ReadOptions, Reading, Source};
use own_workbook::{ABOUT, SHEETS, SIGNATURE};
use proposal::Table;
use vocabulary::sounds_like_a_rule;

/// More tables than this in the files is no policy, and each is compared with the others.
const MAX_TABLES: usize = 500;

/// Reads the sheets of some files, each given with its position among `sources`, into `start`.
pub(crate) fn read(
    sheets: Vec<(usize, Sheet)>,
    sources: &[Source],
    mut start: Reading,
    options: &ReadOptions,
) -> Result<Import, ImportError> {
    let mut parts = Vec::new();
    for (file, sheet) in sheets {
        if sheet.is_prose {
            // Most pages have text, and only one with a rule in it is worth a table's place.
            let rows = sheet.rows();
            let has_a_rule = rows.iter().flat_map(Row::texts).any(sounds_like_a_rule);
            parts.extend(has_a_rule.then_some((file, sheet)));
            continue;
        }
        let in_file = |error: ImportError| error.in_file(Source::cited(sources, file));
        let side_by_side = segment::side_by_side(sheet).map_err(in_file)?;
        parts.extend(side_by_side.into_iter().map(|part| (file, part)));
    }
    let tables = find_tables(&parts, sources)?;
    let mut named = options.settings.iter().filter_map(|setting| setting.table);
    if let Some(missing) = named.find(|&table| table >= tables.len()) {
        let (number, last) = (missing + 1, tables.len());
        return Err(TableError::NoSuchTable { number, last }.into());
    }
    let (proposals, mut questions) = propose::propose(&tables, &start.policy, options);
    for (table, proposal) in tables.iter().zip(&proposals) {
        for note in &proposal.notes {
            start.notes.push(note.clone().in_file(table.cited_file));
        }
        for (note, otherwise) in proposal.assumptions.clone() {
            let note = note.in_file(table.cited_file);
            start.guesses.push(Guess::Table { note, otherwise });
        }
    }
    let result = apply::apply(&tables, &proposals, &start.policy, options).map(|applied| {
        // What does not add up is often the effect of a question that is still open.
        if questions.is_empty() {
            questions = applied.questions;
        }
        let notes = applied.notes.into_iter().map(Note::Table);
        start.notes.extend(notes);
        start.policy = applied.policy;
        start
    });
    for question in &mut questions {
        question.file = tables[question.table].cited_file.map(String::from);
    }
    let preview = |(table, proposal)| Preview::of(table, proposal, &questions);
    Ok(Import {
        tables: tables.iter().zip(proposals).map(preview).collect(),
        questions,
        model: None,
        result,
    })
}

fn find_tables<'a>(
    sheets: &'a [(usize, Sheet)],
    sources: &'a [Source],
) -> Result<Vec<Table<'a>>, ImportError> {
    let mut own_files = Vec::new();
    for (file, sheet) in sheets.iter().filter(|(_, sheet)| sheet.name == ABOUT) {
        let is_signed = |row: &Row<'_>| row.last().1 == SIGNATURE;
        if sheet.rows().first().is_some_and(is_signed) {
            own_files.push(*file);
        }
    }
    let mut tables = Vec::new();
    for (file, sheet) in sheets {
        let rows = sheet.rows();
        let is_own = own_files.contains(file) && SHEETS.contains(&sheet.name.as_str());
        let is_of_casbin = |row: &Row<'_>| casbin::is_line(row) || casbin::is_aside(row);
        let is_casbin = rows.iter().all(is_of_casbin);
        let segments = if is_own || is_casbin || sheet.is_hidden || sheet.is_prose {
            vec![segment::Segment::whole(&rows)]
        } else {
            segment::one_below_another(&rows)
        };
        for segment in segments.into_iter().filter(|one| !one.rows.is_empty()) {
            tables.push(Table {
                index: tables.len(),
                file: *file,
                file_name: &sources[*file].name,
                cited_file: Source::cited(sources, *file),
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
        [] => Err(TableError::NoTable.into()),
        [only] if is_one_column(only) && sources.len() == 1 => {
            Err(ImportError::at(only.rows[0].place(), TableError::OneColumn))
        }
        _ if tables.len() > MAX_TABLES => {
            Err(TableError::TooManyTables { most: MAX_TABLES }.into())
        }
        _ => Ok(tables),
    }
}

fn is_one_column(table: &Table<'_>) -> bool {
    let mut rows = table.rows.iter();
    rows.all(|row| row.len() == 1 && row.first().0 == table.rows[0].first().0)
}
