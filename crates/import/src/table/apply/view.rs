//! A table's cells, as its proposal reads them.

use std::cell::RefCell;
use std::collections::HashMap;

use super::At;
use crate::ImportError;
use crate::table::TableError;
use crate::table::cells::{Row, tidy};
use crate::table::lists::{NOBODY, split};
use crate::table::meaning::{ColumnMeaning, Split, WordMeaning, WordUse};
use crate::table::proposal::{Proposal, Table, word_of};

pub(crate) struct TableView<'a> {
    pub table: &'a Table<'a>,
    pub proposal: &'a Proposal,
    /// The columns of each meaning, in the order of [`ColumnMeaning::ALL`].
    by_meaning: Vec<Vec<usize>>,
    pub gives_members: bool,
    column_with_gaps: Option<usize>,
    /// By the text as written, the position of its word in the proposal.
    words: RefCell<HashMap<(&'a str, WordUse), Option<usize>>>,
}

/// What a cell of names holds.
pub(crate) enum Listed {
    Names(Vec<String>),
    Every,
    /// A question about it is open.
    Open,
}

impl<'a> TableView<'a> {
    pub(crate) fn new(table: &'a Table<'a>, proposal: &'a Proposal) -> Self {
        let mut by_meaning = vec![Vec::new(); ColumnMeaning::ALL.len()];
        for (&index, column) in &proposal.columns {
            if let Some(meaning) = column.meaning {
                by_meaning[meaning as usize].push(index);
            }
        }
        Self {
            table,
            proposal,
            by_meaning,
            gives_members: proposal.gives_members(),
            column_with_gaps: proposal.column_with_gaps(),
            words: RefCell::default(),
        }
    }

    pub(crate) fn columns(&self, meaning: ColumnMeaning) -> &[usize] {
        &self.by_meaning[meaning as usize]
    }

    pub(crate) fn body(&self) -> &'a [Row<'a>] {
        &self.table.rows[self.proposal.lead..]
    }

    pub(crate) fn rows(&self) -> impl Iterator<Item = Row<'a>> + Clone {
        self.proposal.data(self.table).copied()
    }

    pub(crate) fn at(&self, row: Row<'a>, column: usize) -> At<'a> {
        At {
            table: self.table,
            row,
            column,
        }
    }

    /// The cell in the first column of this meaning, or else in column A.
    pub(crate) fn at_first(&self, row: Row<'a>, meaning: ColumnMeaning) -> At<'a> {
        self.at(row, *self.columns(meaning).first().unwrap_or(&0))
    }

    /// The heading's cell.
    pub(crate) fn above(&self, column: usize) -> At<'a> {
        let header = self.table.rows[self.proposal.lead.saturating_sub(1)];
        self.at(header, column)
    }

    pub(crate) fn heading(&self, column: usize) -> &'a str {
        &self.proposal.columns[&column].heading
    }

    /// Empty if the cell is blank.
    pub(crate) fn text(&self, row: Row<'a>, column: usize) -> &'a str {
        if self.table.is_own {
            row.verbatim(column).trim()
        } else {
            row.get(column).unwrap_or_default()
        }
    }

    /// The text in the first column of this meaning.
    pub(crate) fn text_under(&self, row: Row<'a>, meaning: ColumnMeaning) -> &'a str {
        let first = self.columns(meaning).first();
        first.map_or("", |&column| self.text(row, column))
    }

    /// Nothing while its question is open.
    pub(crate) fn word(
        &self,
        row: Row<'a>,
        column: usize,
    ) -> Result<Option<WordMeaning>, ImportError> {
        let text = row.get(column).unwrap_or_default();
        let Some(usage) = self.proposal.usage_of(column, text) else {
            return Ok(None);
        };
        let find = || {
            let lower = word_of(text, usage).to_lowercase();
            let mut words = self.proposal.words.iter();
            words.position(|word| word.usage == usage && word.text.to_lowercase() == lower)
        };
        let mut positions = self.words.borrow_mut();
        match *positions.entry((text, usage)).or_insert_with(find) {
            Some(position) => Ok(self.proposal.words[position].meaning),
            None if usage == WordUse::StandIn => Ok(Some(WordMeaning::Name)),
            None if text.is_empty() => Ok(Some(WordMeaning::No)),
            None => Err(self.at(row, column).error(TableError::TooManyWords)),
        }
    }

    pub(crate) fn is_yes(&self, row: Row<'a>, column: usize) -> Result<bool, ImportError> {
        Ok(self.word(row, column)? == Some(WordMeaning::Yes))
    }

    pub(crate) fn has_conditions(&self) -> bool {
        !self.columns(ColumnMeaning::Allows).is_empty()
            || !self.columns(ColumnMeaning::Denies).is_empty()
    }

    /// Whether the columns that allow and deny let the row hold. Nothing while that is open.
    pub(crate) fn holds(&self, row: Row<'a>) -> Result<Option<bool>, ImportError> {
        let mut holds = true;
        for (meaning, wanted) in [
            (ColumnMeaning::Allows, WordMeaning::Yes),
            (ColumnMeaning::Denies, WordMeaning::No),
        ] {
            for &column in self.columns(meaning) {
                let Some(word) = self.word(row, column)? else {
                    return Ok(None);
                };
                holds &= word == wanted;
            }
        }
        Ok(Some(holds))
    }

    pub(crate) fn is_locked(&self, row: Row<'a>) -> Result<bool, ImportError> {
        let first = self.columns(ColumnMeaning::Locked).first();
        first.map_or(Ok(false), |&column| self.is_yes(row, column))
    }

    /// `above` is the last row that has this cell filled.
    pub(crate) fn listed(
        &self,
        row: Row<'a>,
        column: usize,
        above: Option<Row<'a>>,
    ) -> Result<Listed, ImportError> {
        if row.get(column).is_none() && self.column_with_gaps != Some(column) {
            return Ok(Listed::Names(Vec::new()));
        }
        let level = self.proposal.columns[&column].split;
        let (Some(word), Some(level)) = (self.word(row, column)?, level) else {
            return Ok(Listed::Open);
        };
        let text = self.text(row, column);
        let names = match (word, above) {
            (WordMeaning::Above, Some(above)) => return self.listed(above, column, None),
            (WordMeaning::Every, _) => return Ok(Listed::Every),
            (WordMeaning::Name, _) if level == Split::Never => vec![text.into()],
            (WordMeaning::Name, _) if text == NOBODY => Vec::new(),
            (WordMeaning::Name, _) if self.table.is_own => split(row.verbatim(column), level),
            (WordMeaning::Name, _) => {
                let names = split(row.verbatim(column), level);
                names.iter().map(|name| tidy(name).into()).collect()
            }
            _ => Vec::new(),
        };
        Ok(Listed::Names(names))
    }
}
