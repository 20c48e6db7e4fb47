//! A sheet's filled cells, packed so that a large file stays small in memory.

mod quota;

use std::borrow::Cow;
use std::collections::HashSet;
use std::ops::Range;

use unicode_normalization::UnicodeNormalization;
use wsp_model::policy::limits;

use crate::table::TableError;
use crate::{ImportError, Place};
pub(crate) use quota::{MAX_CELLS, Quota};

#[derive(Clone, Copy)]
struct Cell {
    column: u32,
    start: u32,
    end: u32,
}

impl Cell {
    /// Adds its text to those of the cells before it.
    fn append(texts: &mut String, column: usize, text: &str) -> Self {
        let (column, start) = (column as u32, texts.len() as u32);
        texts.push_str(text);
        let end = texts.len() as u32;
        Self { column, start, end }
    }
}

/// The filled cells of a worksheet, a Markdown table or a delimited text.
#[derive(Default)]
pub struct Sheet {
    /// A worksheet's name, or the heading above a Markdown table.
    pub name: String,
    /// Its rows are those of a workbook, and not lines of text.
    pub is_worksheet: bool,
    pub is_hidden: bool,
    /// It holds the paragraphs of a page, one in each row.
    pub is_prose: bool,
    text: String,
    cells: Vec<Cell>,
    /// The number of each row that has a filled cell, and the position of its first.
    rows: Vec<(u32, u32)>,
    /// The cells that [`tidy`] changed on the inside, in order: the row, and a part of `verbatim_text`.
    verbatim: Vec<(u32, Cell)>,
    verbatim_text: String,
    /// The cells that hold an error, or a formula with no stored value.
    faults: HashSet<(u32, u32)>,
    /// The rows that are set as a heading: merged across the table, or in bold.
    banners: HashSet<usize>,
}

/// Names that look the same must be the same: one kind of space, one form of accent.
pub(crate) fn tidy(text: &str) -> Cow<'_, str> {
    if text.bytes().all(|byte| byte.is_ascii_graphic()) {
        return text.into();
    }
    let text =
        text.trim_matches(|c: char| c.is_whitespace() || matches!(c, '\u{200b}' | '\u{feff}'));
    let mut tidied = String::with_capacity(text.len());
    for word in text.split_whitespace() {
        if !tidied.is_empty() {
            tidied.push(' ');
        }
        if word.is_ascii() {
            tidied.push_str(word)
        } else {
            tidied.extend(word.nfc())
        }
    }
    tidied.into()
}

impl Sheet {
    pub(crate) fn named(name: &str) -> Self {
        Self {
            name: name.into(),
            ..Self::default()
        }
    }

    /// Cells must come row by row, from left to right. Rows count from 1 and columns from 0.
    pub(crate) fn push(
        &mut self,
        row: usize,
        column: usize,
        text: &str,
    ) -> Result<(), ImportError> {
        let tidied = tidy(text);
        if tidied.is_empty() {
            return Ok(());
        }
        match self.rows.last() {
            Some(&(last, first)) if last as usize == row => {
                // One column of names and one for each resource is the widest that a policy can be.
                if self.cells.len() - first as usize > limits::RESOURCES.most {
                    let limit = limits::RESOURCES.refusal();
                    return Err(TableError::RowTooWide { row, limit }.into());
                }
            }
            _ => self.rows.push((row as u32, self.cells.len() as u32)),
        }
        let cell = Cell::append(&mut self.text, column, &tidied);
        if self.text.len() > limits::BYTES.most {
            return Err(TableError::Unpacked(limits::BYTES.refusal()).into());
        }
        self.cells.push(cell);
        if tidied != text.trim() || (self.is_worksheet && tidied != text) {
            let cell = Cell::append(&mut self.verbatim_text, column, text);
            self.verbatim.push((row as u32, cell));
        }
        Ok(())
    }

    pub(crate) fn mark_fault(&mut self, row: usize, column: usize) {
        self.faults.insert((row as u32, column as u32));
    }

    pub(crate) fn mark_banner(&mut self, row: usize) {
        self.banners.insert(row);
    }

    pub(crate) fn text_bytes(&self) -> usize {
        self.text.len()
    }

    /// The rows that are not blank.
    pub fn rows(&self) -> Vec<Row<'_>> {
        let row = |index| Row { sheet: self, index };
        (0..self.rows.len()).map(row).collect()
    }

    /// A copy with only these columns, which keep their letters.
    pub(crate) fn only_columns(&self, columns: Range<usize>) -> Result<Self, ImportError> {
        let mut part = Self {
            is_worksheet: self.is_worksheet,
            is_hidden: self.is_hidden,
            ..Self::named(&self.name)
        };
        for row in self.rows() {
            for (column, _) in row.cells().filter(|(column, _)| columns.contains(column)) {
                part.push(row.number(), column, row.verbatim(column))?;
                if row.is_fault(column) {
                    part.mark_fault(row.number(), column);
                }
                if row.is_banner() {
                    part.mark_banner(row.number());
                }
            }
        }
        Ok(part)
    }
}

/// A row with at least one filled cell.
#[derive(Clone, Copy)]
pub struct Row<'a> {
    sheet: &'a Sheet,
    index: usize,
}

impl<'a> Row<'a> {
    fn stored(&self) -> &'a [Cell] {
        let Sheet { rows, cells, .. } = self.sheet;
        let next = rows.get(self.index + 1);
        let end = next.map_or(cells.len(), |&(_, first)| first as usize);
        &cells[rows[self.index].1 as usize..end]
    }

    fn text_of(&self, cell: &Cell) -> &'a str {
        &self.sheet.text[cell.start as usize..cell.end as usize]
    }

    /// The filled cells, as (column, text).
    pub fn cells(&self) -> impl DoubleEndedIterator<Item = (usize, &'a str)> + use<'a> {
        let (row, stored) = (*self, self.stored().iter());
        stored.map(move |cell| (cell.column as usize, row.text_of(cell)))
    }

    pub(crate) fn texts(&self) -> impl Iterator<Item = &'a str> + use<'a> {
        self.cells().map(|(_, text)| text)
    }

    /// How many cells are filled.
    pub(crate) fn len(&self) -> usize {
        self.stored().len()
    }

    pub(crate) fn first(&self) -> (usize, &'a str) {
        self.cells().next().unwrap_or_default()
    }

    pub(crate) fn last(&self) -> (usize, &'a str) {
        self.cells().next_back().unwrap_or_default()
    }

    pub(crate) fn get(&self, column: usize) -> Option<&'a str> {
        let cells = self.stored();
        let position = cells.binary_search_by_key(&column, |cell| cell.column as usize);
        Some(self.text_of(&cells[position.ok()?]))
    }

    /// The cell with its own line breaks and spaces; empty if it is blank.
    pub fn verbatim(&self, column: usize) -> &'a str {
        let (changed, place) = (&self.sheet.verbatim, (self.number(), column));
        let place_of = |&(row, cell): &(u32, Cell)| (row as usize, cell.column as usize);
        let Ok(position) = changed.binary_search_by_key(&place, place_of) else {
            return self.get(column).unwrap_or_default();
        };
        let (_, Cell { start, end, .. }) = changed[position];
        &self.sheet.verbatim_text[start as usize..end as usize]
    }

    /// Whether the cell holds an error, or a formula with no stored value.
    pub fn is_fault(&self, column: usize) -> bool {
        let place = (self.number() as u32, column as u32);
        self.sheet.faults.contains(&place)
    }

    pub(crate) fn is_banner(&self) -> bool {
        self.sheet.banners.contains(&self.number())
    }

    pub(crate) fn same_texts(&self, other: &Row) -> bool {
        self.cells().eq(other.cells())
    }

    /// As the user sees it: the row of a workbook, or the line of a text.
    pub fn number(&self) -> usize {
        self.sheet.rows[self.index].0 as usize
    }

    pub(crate) fn place(&self) -> Place {
        let sheet = self.sheet.is_worksheet.then(|| self.sheet.name.clone());
        Place {
            sheet,
            ..Place::line(self.number())
        }
    }

    pub(crate) fn place_of(&self, column: usize) -> Place {
        Place {
            column: Some(column),
            ..self.place()
        }
    }
}

/// The column as a spreadsheet names it: 0 is A, and 26 is AA.
pub fn column_letters(column: usize) -> String {
    let last = char::from(b'A' + (column % 26) as u8);
    match column / 26 {
        0 => last.into(),
        before => format!("{}{last}", column_letters(before - 1)),
    }
}

/// The inverse of [`column_letters`].
pub(crate) fn column_of(letters: &str) -> Option<usize> {
    if letters.len() > 4 || !letters.bytes().all(|letter| letter.is_ascii_alphabetic()) {
        return None;
    }
    let mut number = 0;
    for letter in letters.bytes() {
        number = number * 26 + usize::from(letter.to_ascii_uppercase() - b'A') + 1;
    }
    number.checked_sub(1)
}
