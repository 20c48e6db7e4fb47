//! CSV, TSV, pasted cells, and columns separated by spaces.

use std::borrow::Cow;

use super::sheet::Sheet;
use crate::table::TableError;
use crate::{ImportError, Place};

const DELIMITERS: [u8; 4] = *b"\t;,|";
const SAMPLE_LINES: usize = 50;
/// What a spreadsheet writes for a formula that failed.
const ERRORS: [&str; 9] = [
    "#N/A", "#REF!", "#VALUE!", "#NAME?", "#DIV/0!", "#NULL!", "#NUM!", "#SPILL!", "#NV",
];

pub(crate) fn delimited(text: &str) -> Result<Sheet, ImportError> {
    let mut sheet = Sheet::default();
    // Excel's own way to name the delimiter.
    let first_line = text.lines().next().unwrap_or_default().trim_matches('"');
    let declared = first_line.strip_prefix("sep=").unwrap_or_default();
    let declared = declared.bytes().next();
    let Some(delimiter) = declared.or_else(|| likeliest_delimiter(text)) else {
        for (number, line) in (1..).zip(text.lines()) {
            if is_comment(line) {
                sheet.push(number, 0, line)?;
                continue;
            }
            for (column, cell) in line.split_whitespace().enumerate() {
                sheet.push(number, column, cell)?;
            }
        }
        return Ok(sheet);
    };
    let text = &*with_bare_quotes(text, delimiter);
    let mut reader = reader(text, delimiter);
    let mut record = csv::StringRecord::new();
    let invalid = |error: csv::Error| TableError::InvalidCsv(error.to_string());
    while reader.read_record(&mut record).map_err(invalid)? {
        let position = record.position();
        let (line, start) = position.map_or((1, 0), |at| (at.line() as usize, at.byte() as usize));
        // The position is that of the blank lines before the record.
        let raw = &text.as_bytes()[start..reader.position().byte() as usize];
        let line = line + raw.iter().take_while(|&&byte| byte == b'\n').count();
        let swallowed_the_rest =
            start + raw.len() == text.len() && record.iter().any(|cell| cell.contains('\n'));
        if swallowed_the_rest && raw.iter().filter(|&&byte| byte == b'"').count() % 2 == 1 {
            let place = Place::line(line);
            return Err(ImportError::at(place, TableError::OpenQuotation));
        }
        if declared.is_some() && line == 1 {
            continue;
        }
        for (column, cell) in record.iter().enumerate() {
            sheet.push(line, column, cell)?;
            if ERRORS.contains(&cell.trim()) {
                sheet.mark_fault(line, column);
            }
        }
    }
    Ok(sheet)
}

/// As lists of edges have them.
fn is_comment(line: &str) -> bool {
    line.starts_with("# ") || line.starts_with("% ") || line.starts_with("// ")
}

fn reader(text: &str, delimiter: u8) -> csv::Reader<&[u8]> {
    csv::ReaderBuilder::new()
        .delimiter(delimiter)
        .has_headers(false)
        .flexible(true)
        .from_reader(text.as_bytes())
}

/// A space after the delimiter hides a cell's quotes from the CSV reader, so it is taken out.
fn with_bare_quotes(text: &str, delimiter: u8) -> Cow<'_, str> {
    let ends = [char::from(delimiter), '\n', '\r'];
    if !text.contains(" \"") {
        return text.into();
    }
    let (mut bare, mut rest) = (String::with_capacity(text.len()), text);
    while !rest.is_empty() {
        let trimmed = rest.trim_start_matches(' ');
        let quoted = quoted_length(trimmed).filter(|&length| {
            let after = trimmed[length..].trim_start_matches(' ');
            let is_whole_cell = after.is_empty() || after.starts_with(ends);
            trimmed.len() == rest.len() || (is_whole_cell && !trimmed[..length].contains('\n'))
        });
        let (cell, skipped) = quoted.map_or((rest, 0), |length| (trimmed, length));
        let unquoted = cell[skipped..].split_inclusive(ends).next();
        let length = skipped + unquoted.map_or(0, str::len);
        bare += &cell[..length];
        rest = &cell[length..];
    }
    bare.into()
}

/// The length of the quotation that the text starts with. Two marks in a row stand for one.
fn quoted_length(text: &str) -> Option<usize> {
    let mut rest = text.strip_prefix('"')?;
    loop {
        rest = rest.split_once('"')?.1;
        match rest.strip_prefix('"') {
            Some(after) => rest = after,
            None => return Some(text.len() - rest.len()),
        }
    }
}

/// The delimiter that splits the most of the first rows. Names may hold commas, so on a tie the
/// rarer character wins.
fn likeliest_delimiter(text: &str) -> Option<u8> {
    let end = text.char_indices().nth(1 << 20);
    let sample = &text[..end.map_or(text.len(), |(at, _)| at)];
    // Casbin's lines have commas, whatever bars their patterns have.
    let mut first_lines = sample.lines().take(SAMPLE_LINES);
    if first_lines.any(|line| line.starts_with("p,")) {
        return Some(b',');
    }
    let rows_split = |delimiter: u8| {
        let records = reader(sample, delimiter).into_records().flatten();
        let filled = records
            .filter(|record| record.iter().any(|cell| !cell.trim().is_empty()))
            .take(SAMPLE_LINES);
        // Stray tabs at the ends of lines, or after commas, do not make a file tab-separated.
        let splits = |record: &csv::StringRecord| {
            let mut cells = record.iter().map(str::trim).filter(|cell| !cell.is_empty());
            let first = cells.next().unwrap_or_default();
            let stray_tab = delimiter == b'\t'
                && (first.ends_with([',', ';'])
                    || (cells.next().is_none() && first.contains([',', ';', ' '])));
            record.len() > 1 && !stray_tab
        };
        filled.filter(splits).count()
    };
    let counted = DELIMITERS.map(|delimiter| (rows_split(delimiter), delimiter));
    let (rows, delimiter) = counted.into_iter().rev().max_by_key(|&(rows, _)| rows)?;
    let is_data = |line: &&str| !line.trim().is_empty() && !is_comment(line);
    let lines = || sample.lines().filter(is_data).take(SAMPLE_LINES);
    let is_pair = |line: &&str| line.split_whitespace().count() == 2;
    let spaced_pairs = lines().filter(is_pair).count();
    let only_pairs = spaced_pairs + 1 >= lines().count() && spaced_pairs > 2 * rows;
    (rows > 0 && !only_pairs).then_some(delimiter)
}
