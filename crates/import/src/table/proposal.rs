//! What a table is taken for, as plain data. `propose` makes it, and `apply` follows it.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};
use wsp_model::policy::{RuleError, RuleKind};

use super::TableNote;
use super::casbin::Layout;
use super::cells::{Row, Sheet};
use super::meaning::{ColumnMeaning, RowMeaning, Split, TableMeaning, WordMeaning, WordUse};
use super::setting::{Says, Setting};
use super::vocabulary::is_date;
use crate::{Note, Place};

/// A block of cells with at most one header. A sheet may hold several.
pub(crate) struct Table<'a> {
    /// Counted from 0 over all the files.
    pub index: usize,
    pub file: usize,
    pub file_name: &'a str,
    /// The same, if there are several files for a message to tell apart.
    pub cited_file: Option<&'a str>,
    pub sheet: &'a Sheet,
    /// Never empty.
    pub rows: Vec<Row<'a>>,
    /// It is not the first of its sheet, so the sheet's name need not be about it.
    pub is_below: bool,
    /// It was told from the table above by its rows of step names.
    pub is_pairs: bool,
    /// The user has said that its file lists exclusions.
    pub lists_exclusions: bool,
    /// It is in a workbook that this program wrote, whose names are exact.
    pub is_own: bool,
}

impl Table<'_> {
    /// The name of its worksheet, if that can stand for it.
    pub(crate) fn own_sheet(&self) -> Option<&str> {
        (self.sheet.is_worksheet && !self.is_below).then_some(&self.sheet.name)
    }
}

/// What a table and its parts are taken for. A meaning that is missing is an open question.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Proposal {
    pub meaning: Option<TableMeaning>,
    /// The number of the header's row.
    pub header: Option<usize>,
    /// How many rows come before the data.
    pub lead: usize,
    pub columns: BTreeMap<usize, Column>,
    /// By number, the rows that are not plain data.
    pub rows: BTreeMap<usize, Option<RowMeaning>>,
    /// In the order of their first cells.
    pub words: Vec<Word>,
    pub stated_rules: Vec<StatedRule>,
    /// The first Casbin table has that of them all.
    pub casbin: Layout,
    /// Steps are named after their sections too.
    pub names_by_section: bool,
    /// Whether the first column holds steps, in a table of grants.
    pub rows_are_steps: Option<bool>,
    /// What was assumed, and the setting that says otherwise.
    pub assumptions: Vec<(Note, Setting)>,
    /// What was passed over.
    pub notes: Vec<Note>,
}

/// What a column is taken to hold, and how its cells are parted into names.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Column {
    pub heading: String,
    pub meaning: Option<ColumnMeaning>,
    pub split: Option<Split>,
}

/// A word that decides something, such as a mark, and what it is taken for.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Word {
    /// As it is first written. Letter case does not count.
    pub text: String,
    pub usage: WordUse,
    pub count: usize,
    pub meaning: Option<WordMeaning>,
}

/// A rule that a cell states in words.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct StatedRule {
    pub row: usize,
    pub column: usize,
    pub kind: RuleKind,
    pub steps: Vec<String>,
}

/// The word that a cell counts as. All dates among marks mean the same, so they are one question.
pub(crate) fn word_of(cell: &str, usage: WordUse) -> &str {
    if usage == WordUse::Mark && is_date(cell) {
        "any date"
    } else {
        cell
    }
}

impl Proposal {
    pub(crate) fn note(&mut self, note: TableNote) {
        self.notes.push(note.into());
    }

    /// The columns that have this meaning, from the left.
    pub(crate) fn columns_of(&self, meaning: ColumnMeaning) -> Vec<usize> {
        self.columns_where(|other| other == meaning)
    }

    pub(crate) fn columns_where(&self, test: impl Fn(ColumnMeaning) -> bool) -> Vec<usize> {
        let columns = self.columns.iter();
        let fitting = columns.filter(|(_, column)| column.meaning.is_some_and(&test));
        fitting.map(|(&index, _)| index).collect()
    }

    pub(crate) fn first_of(&self, meaning: ColumnMeaning) -> Option<usize> {
        self.columns_of(meaning).first().copied()
    }

    /// The columns that name steps, resources or roles.
    pub(crate) fn subjects(&self) -> Vec<usize> {
        self.columns_where(|meaning| meaning.is_holder() || meaning == ColumnMeaning::Step)
    }

    /// The meanings that the columns have so far, from the left.
    pub(crate) fn meanings(&self) -> impl Iterator<Item = ColumnMeaning> {
        self.columns.values().filter_map(|column| column.meaning)
    }

    pub(crate) fn has(&self, meaning: ColumnMeaning) -> bool {
        self.meanings().any(|other| other == meaning)
    }

    pub(crate) fn has_holders(&self) -> bool {
        self.meanings().any(ColumnMeaning::is_holder)
    }

    pub(crate) fn has_marks(&self) -> bool {
        self.meanings().any(ColumnMeaning::is_marks)
    }

    /// The rows of its table that are read as data.
    pub(crate) fn data<'t, 'a>(
        &self,
        table: &'t Table<'a>,
    ) -> impl Iterator<Item = &'t Row<'a>> + Clone {
        let body = table.rows[self.lead..].iter();
        body.filter(|row| self.is_read(row))
    }

    /// The words that have this meaning.
    pub(crate) fn words_for(&self, meaning: WordMeaning) -> impl Iterator<Item = &str> {
        let words = self.words.iter();
        let fitting = words.filter(move |word| word.meaning == Some(meaning));
        fitting.map(|word| word.text.as_str())
    }

    /// What the row of this number is taken for. Nothing while that is an open question.
    pub fn row(&self, number: usize) -> Option<RowMeaning> {
        *self.rows.get(&number).unwrap_or(&Some(RowMeaning::Data))
    }

    pub(crate) fn is_read(&self, row: &Row<'_>) -> bool {
        let meaning = self.row(row.number());
        matches!(meaning, Some(RowMeaning::Data | RowMeaning::Overrides))
    }

    /// What kind of word a cell holds, if it holds one that decides something.
    pub(crate) fn usage_of(&self, column: usize, text: &str) -> Option<WordUse> {
        use ColumnMeaning::{Allows, Denies, Kind, Locked, Rank, StepMarks};
        Some(match self.columns.get(&column)?.meaning? {
            StepMarks if !self.meaning?.lists_facts() => WordUse::Conflict,
            Allows | Denies | Locked => WordUse::Mark,
            Kind => WordUse::Kind,
            Rank => WordUse::Rank,
            meaning if meaning.is_marks() => WordUse::Mark,
            meaning if meaning.holds_names() && text.is_empty() => WordUse::Gap,
            meaning if meaning.holds_names() => WordUse::StandIn,
            _ => return None,
        })
    }

    /// The first column of names, where people often write a name once for several rows.
    pub(crate) fn column_with_gaps(&self) -> Option<usize> {
        let first = *self.subjects().first()?;
        // The first half of a step's name always goes on from above.
        let steps = self.columns_of(ColumnMeaning::Step);
        let is_half = self.meaning?.lists_facts() && steps.len() > 1 && steps[0] == first;
        (!is_half).then_some(first)
    }

    /// Whether the cell is where a step meets itself.
    pub(crate) fn is_on_diagonal(&self, row: &Row<'_>, column: usize) -> bool {
        let heading = &self.columns[&column].heading;
        let is_own_name =
            |cell: &str| cell.eq_ignore_ascii_case(heading) && row.get(column) != Some(cell);
        row.texts().take(3).any(is_own_name) || row.first().1 == heading
    }

    /// Whether its rows say which roles resources have.
    pub(crate) fn gives_members(&self) -> bool {
        use ColumnMeaning::{Resource, ResourceMarks, Role, RoleMarks, Step, Surname};
        let mut meanings = self.meanings();
        let first = meanings.find(|meaning| matches!(meaning, Resource | Surname | Role | Step));
        let has_both = (self.has(Resource) || self.has(ResourceMarks))
            && (self.has(Role) || self.has(RoleMarks));
        has_both && first != Some(Step)
    }
}

/// Something that could change who may do what, or what a rule means, and that the table does not settle.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct TableQuestion {
    /// The table's position among those of all the files.
    pub table: usize,
    /// The name of the table's file, if there are several.
    pub file: Option<String>,
    /// The cell that it is about.
    pub place: Place,
    pub text: Phrase,
    /// Each with its label, likeliest first.
    pub answers: Vec<(Phrase, Setting)>,
}

/// What a question asks, or what one of its answers is called.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Phrase {
    /// Words that are not in the catalogue yet.
    English(String),
    /// Why a row makes no rule.
    BadRule(RuleError),
    Table(TableMeaning),
    Column(ColumnMeaning),
    Word(WordUse, WordMeaning),
}

wraps!(Phrase: English(String), BadRule(RuleError));

impl From<&str> for Phrase {
    fn from(text: &str) -> Self {
        Self::English(text.into())
    }
}

impl TableQuestion {
    pub(crate) fn new(table: usize, row: &Row<'_>, column: usize, text: impl Into<Phrase>) -> Self {
        Self {
            table,
            place: row.place_of(column),
            file: None,
            text: text.into(),
            answers: Vec::new(),
        }
    }

    /// The row's number and the column.
    pub fn cell(&self) -> (usize, usize) {
        (self.place.row, self.place.column.unwrap_or_default())
    }

    /// Adds an answer.
    pub(crate) fn or(mut self, label: impl Into<Phrase>, says: Says) -> Self {
        let table = Some(self.table);
        self.answers.push((label.into(), Setting { table, says }));
        self
    }

    pub(crate) fn or_table(self, meanings: &[TableMeaning]) -> Self {
        meanings.iter().fold(self, |question, &meaning| {
            question.or(Phrase::Table(meaning), Says::Table(meaning))
        })
    }

    pub(crate) fn or_column(self, meanings: &[ColumnMeaning]) -> Self {
        let column = self.cell().1;
        meanings.iter().fold(self, |question, &meaning| {
            question.or(Phrase::Column(meaning), Says::Column(column, meaning))
        })
    }

    pub(crate) fn or_word(self, word: &str, usage: WordUse, meanings: &[WordMeaning]) -> Self {
        meanings.iter().fold(self, |question, &meaning| {
            let says = Says::Word(word.into(), meaning);
            question.or(Phrase::Word(usage, meaning), says)
        })
    }

    pub(crate) fn or_skip_row(self) -> Self {
        let row = self.place.row;
        self.or("skip the row", Says::Row(row, RowMeaning::Skip))
    }
}
