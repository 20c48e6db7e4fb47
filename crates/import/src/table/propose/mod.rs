//! Proposing what a table means. All the guessing is here; what stays unsure becomes a question.

mod asides;
mod casbin;
mod facts;
mod form;
mod grid;
mod kind;
mod known;
mod layout;
mod matrix;
mod own;
mod people;
mod purpose;
mod rows;
mod rules;
mod sentences;
mod sides;
mod splits;
mod subjects;
mod versions;
mod words;

use std::collections::{BTreeMap, BTreeSet};

use wsp_model::policy::Policy;

use super::cells::Row;
use super::meaning::{ColumnMeaning, TableMeaning};
use super::proposal::{Phrase, Proposal, Table, TableQuestion};
use super::setting::{Says, Setting, Settings};
use super::vocabulary::{Sense, Topic, topic};
use super::{SkipReason, TableNote};
use crate::ReadOptions;
use crate::table::english::quoted;
use known::{Elsewhere, Known};
use layout::Profile;

/// Each round lets a table use what the others were taken for in the one before.
const ROUNDS: usize = 3;

/// A proposal for each table, and the questions that they leave open.
pub(crate) fn propose(
    tables: &[Table<'_>],
    open: &Policy,
    options: &ReadOptions,
) -> (Vec<Proposal>, Vec<TableQuestion>) {
    let mut known = Known::of(open);
    let is_shown = |table: &Table<'_>| !table.sheet.is_hidden;
    let mut main = tables.iter().position(is_shown).unwrap_or(0);
    let rounds = if tables.len() == 1 { 1 } else { ROUNDS };
    let mut outcomes: Vec<Outcome> = Vec::new();
    let mut are_all_guessed = false;
    for round in 1..=rounds {
        let is_last = round == rounds;
        outcomes.clear();
        for table in tables {
            let elsewhere = known.beside(table.index);
            let mut draft = Draft::new(table, elsewhere, options, table.index == main);
            draft.is_last_round = is_last;
            draft.are_all_guessed = are_all_guessed;
            outcomes.push(draft.finish());
        }
        if is_last {
            break;
        }
        // A guess counts only when nothing is sure, or it would confirm itself through the others.
        let grants = |outcome: &Outcome| outcome.proposal.meaning == Some(TableMeaning::Grants);
        let is_sure = |outcome: &Outcome| grants(outcome) && !outcome.is_weak;
        let is_likely = |outcome: &Outcome| grants(outcome) && !outcome.is_cover;
        let sure = outcomes.iter().position(is_sure);
        main = sure.or(outcomes.iter().position(is_likely)).unwrap_or(main);
        if round == 1 {
            let is_skipped = |one: &Outcome| one.proposal.meaning == Some(TableMeaning::Skip);
            let is_in_play = |one: &&Outcome| !is_skipped(one) && !one.is_cover;
            let in_play = || outcomes.iter().filter(is_in_play);
            are_all_guessed = open.steps.is_empty()
                && in_play().count() > 1
                && in_play().all(|outcome| outcome.is_guessed);
        }
        known = Known::of(open);
        for (table, outcome) in tables.iter().zip(&outcomes) {
            if !outcome.is_weak || (table.index == main && open.steps.is_empty()) {
                known.learn(table, &outcome.proposal);
            }
        }
    }
    let (mut proposals, mut questions) = (Vec::new(), Vec::new());
    for outcome in outcomes {
        proposals.push(outcome.proposal);
        questions.extend(outcome.questions);
    }
    let settings = &options.settings;
    questions.extend(casbin::read(tables, &mut proposals, &known, settings, main));
    versions::question_rivals(tables, &mut proposals, settings, &mut questions);
    sentences::read(tables, &mut proposals, open, settings, &mut questions);
    (proposals, questions)
}

struct Outcome {
    proposal: Proposal,
    questions: Vec<TableQuestion>,
    is_weak: bool,
    is_guessed: bool,
    is_cover: bool,
}

/// A proposal in the making.
struct Draft<'a> {
    table: &'a Table<'a>,
    elsewhere: Elsewhere<'a>,
    options: &'a ReadOptions,
    settings: Settings<'a>,
    is_main: bool,
    /// What is known of the other tables will not change any more.
    is_last_round: bool,
    /// No table is sure of its sides, so what they tell each other counts for nothing.
    are_all_guessed: bool,
    /// No heading says which way round it is.
    is_guessed: bool,
    header: Option<Row<'a>>,
    /// The rows above the header.
    titles: &'a [Row<'a>],
    body: &'a [Row<'a>],
    profiles: BTreeMap<usize, Profile<'a>>,
    proposal: Proposal,
    questions: Vec<TableQuestion>,
    /// Columns without a meaning that another question covers.
    unasked: BTreeSet<usize>,
    /// Neither a heading, nor marks, nor a name from elsewhere says what it is.
    is_weak: bool,
}

impl<'a> Draft<'a> {
    fn new(
        table: &'a Table<'a>,
        elsewhere: Elsewhere<'a>,
        options: &'a ReadOptions,
        is_main: bool,
    ) -> Self {
        Self {
            table,
            elsewhere,
            options,
            settings: Settings::for_table(&options.settings, table.index, is_main),
            is_main,
            is_last_round: true,
            are_all_guessed: false,
            is_guessed: false,
            header: None,
            titles: &[],
            body: &table.rows,
            profiles: BTreeMap::new(),
            proposal: Proposal::default(),
            questions: Vec::new(),
            unasked: BTreeSet::new(),
            is_weak: false,
        }
    }

    fn finish(mut self) -> Outcome {
        self.decide();
        let is_cover = self.is_about(Topic::Cover);
        if self.proposal.meaning == Some(TableMeaning::Skip) {
            self.questions.clear();
            self.proposal.assumptions.clear();
        }
        Outcome {
            proposal: self.proposal,
            questions: self.questions,
            is_weak: self.is_weak,
            is_guessed: self.is_guessed,
            is_cover,
        }
    }

    fn decide(&mut self) {
        let chosen = self.settings.table();
        if chosen == Some(TableMeaning::Skip) {
            return self.skip(SkipReason::Chosen);
        }
        if chosen.is_none() && self.table.sheet.is_hidden {
            return self.skip(SkipReason::Hidden);
        }
        use TableMeaning::{About, Casbin, Edges, Sentences};
        let form = chosen.or_else(|| self.fixed_form());
        if matches!(form, Some(Sentences | Casbin | Edges | About)) {
            self.proposal.meaning = form;
            return self.pass_over_lead();
        }
        self.lay_out();
        if self.is_cover() {
            return self.skip(SkipReason::Unrelated);
        }
        match chosen {
            Some(TableMeaning::Conflicts) => self.read_as_matrix(),
            Some(meaning) if meaning.lists_rules() => self.read_as_rules(),
            None if self.is_matrix() => self.read_as_matrix(),
            None if self.lists_rules() => self.read_as_rules(),
            _ => self.read_as_facts(),
        }
        if self.proposal.meaning != Some(TableMeaning::Skip) {
            self.sort_rows();
            self.choose_splits();
            self.gather_words();
        }
    }

    /// The titles above the table, nearest first, and then its sheet's name.
    fn captions(&self) -> impl Iterator<Item = &'a str> + use<'a> {
        let sheet = Some(self.table.sheet.name.as_str())
            .filter(|name| !name.is_empty() && !self.table.is_below);
        let titles = self.titles.iter().rev();
        titles.map(|row| row.first().1).chain(sheet)
    }

    fn caption_about(&self, wanted: Topic) -> Option<&'a str> {
        self.captions().find(|&text| topic(text) == Some(wanted))
    }

    fn is_about(&self, wanted: Topic) -> bool {
        self.caption_about(wanted).is_some()
    }

    fn skip(&mut self, reason: SkipReason) {
        let place = self.table.rows[0].place();
        let note = match self.table.own_sheet().map(String::from) {
            Some(sheet) => TableNote::SheetSkipped { sheet, reason },
            None => TableNote::TableSkipped { place, reason },
        };
        self.proposal.meaning = Some(TableMeaning::Skip);
        self.proposal.notes = vec![note.into()];
    }

    fn meaning_of(&self, column: usize) -> Option<ColumnMeaning> {
        self.proposal.columns.get(&column)?.meaning
    }

    fn set(&mut self, column: usize, meaning: ColumnMeaning) {
        if let Some(column) = self.proposal.columns.get_mut(&column) {
            column.meaning = Some(meaning);
        }
    }

    /// Gives the columns the meanings that the user has chosen, of those that this table can have.
    fn set_chosen_columns(&mut self, table: TableMeaning) {
        for column in self.undecided() {
            if let Some(meaning) = self.settings.column(column)
                && table.column_meanings().contains(&meaning)
            {
                self.set(column, meaning);
            }
        }
        if self.table.is_own {
            self.set_own_columns();
        }
    }

    fn undecided(&self) -> Vec<usize> {
        let columns = self.proposal.columns.iter();
        let open = columns.filter(|(_, column)| column.meaning.is_none());
        open.map(|(&index, _)| index).collect()
    }

    fn sense(&self, column: usize) -> Option<Sense> {
        Some(self.profiles.get(&column)?.sense?.sense)
    }

    fn heading(&self, column: usize) -> &str {
        &self.profiles[&column].heading
    }

    /// The column's first different cells.
    fn names(&self, column: usize) -> impl Iterator<Item = &'a str> + Clone {
        self.profiles[&column].names()
    }

    /// Whether the user has said what the column holds.
    fn is_chosen(&self, column: usize) -> bool {
        self.settings.column(column).is_some()
    }

    /// A question at the column's heading, or at its first cell.
    fn about_column(&self, column: usize, text: impl Into<Phrase>) -> TableQuestion {
        let headed = self.header.filter(|header| header.get(column).is_some());
        let first = self.body.iter().find(|row| row.get(column).is_some());
        let row = headed.as_ref().or(first).unwrap_or(&self.table.rows[0]);
        TableQuestion::new(self.table.index, row, column, text)
    }

    /// Asks which of the `offered` meanings the column has.
    fn ask_about_column(&mut self, column: usize, text: String, offered: &[ColumnMeaning]) {
        let question = self.about_column(column, text);
        self.questions.push(question.or_column(offered));
    }

    /// Leaves the table's meaning open.
    fn ask_about_table(&mut self, text: impl Into<Phrase>, meanings: &[TableMeaning]) {
        let row = self.header.unwrap_or(self.table.rows[0]);
        self.proposal.meaning = None;
        let question = TableQuestion::new(self.table.index, &row, row.first().0, text);
        self.questions.push(question.or_table(meanings));
    }

    /// Asks about each column that still has no meaning, and reports those that are skipped.
    fn close_columns(&mut self, offered: &[ColumnMeaning]) {
        for column in self.undecided() {
            if self.unasked.contains(&column) {
                continue;
            }
            let profile = &self.profiles[&column];
            let sample = quoted(profile.values.first().unwrap_or(&""));
            let text = match profile.heading.as_str() {
                "" => format!("{sample} is in a column without a heading; what does that hold?"),
                heading => format!(
                    "what does the column {} hold? It starts with {sample}",
                    quoted(heading)
                ),
            };
            self.ask_about_column(column, text, offered);
        }
        for column in self.proposal.columns_of(ColumnMeaning::Skip) {
            self.proposal.note(match self.heading(column) {
                "" => TableNote::UnheadedColumnSkipped { column },
                heading => TableNote::ColumnSkipped(heading.into()),
            });
        }
    }

    /// `says` is the setting that overrules the assumption.
    fn assume(&mut self, note: TableNote, says: Says) {
        // The flag for the main table needs no number, however many tables there are.
        let table = (!self.is_main).then_some(self.table.index);
        let setting = Setting { table, says };
        self.proposal.assumptions.push((note.into(), setting));
    }
}
