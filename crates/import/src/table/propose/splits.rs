//! Whether a column's cells are lists. "Order, Pay" may be, and "Doe, Jane" is not.

use std::collections::HashSet;

use super::Draft;
use super::known::Elsewhere;
use crate::table::cells::Row;
use crate::table::english::quoted;
use crate::table::lists::split;
use crate::table::meaning::TableMeaning::{People, Steps};
use crate::table::meaning::{ColumnMeaning, Split, TableMeaning};
use crate::table::proposal::TableQuestion;
use crate::table::setting::Says;
use crate::table::vocabulary::{Sense, stepness};

impl Draft<'_> {
    pub(super) fn choose_splits(&mut self) {
        for column in self.proposal.columns_where(ColumnMeaning::holds_names) {
            let chosen = self.settings.split(column);
            let split = chosen.or_else(|| self.split_for(column));
            if let Some(column) = self.proposal.columns.get_mut(&column) {
                column.split = split;
            }
        }
    }

    /// Whether each of its cells says what its row is about.
    fn is_key(&self, column: usize) -> bool {
        let is_first = self.proposal.subjects().first() == Some(&column);
        let is_grid = self.proposal.has_marks();
        let is_directory = matches!(self.proposal.meaning, Some(People | Steps));
        let is_part = self.meaning_of(column) == Some(ColumnMeaning::Step)
            && self.proposal.meaning.is_some_and(TableMeaning::lists_facts)
            && self.proposal.columns_of(ColumnMeaning::Step).last() != Some(&column);
        (is_first && (is_grid || is_directory)) || is_part
    }

    fn split_for(&mut self, column: usize) -> Option<Split> {
        let meaning = self.meaning_of(column)?;
        let is_single = matches!(meaning, ColumnMeaning::Step | ColumnMeaning::Before);
        if self.is_key(column) || (self.table.is_own && is_single) {
            return Some(Split::Never);
        } else if self.table.is_own {
            return Some(Split::Semicolons);
        }
        let evidence = self.evidence_for(column, meaning);
        let mut chosen = Split::Never;
        for level in [Split::Lines, Split::Semicolons, Split::Commas, Split::Any] {
            let lists = evidence.parted_further(chosen, level);
            let Some(first) = lists.first() else { continue };
            match evidence.are_lists(&lists, chosen, level) {
                Some(true) => chosen = level,
                // Each level includes those before it, but a line break is mostly just wrapping.
                Some(false) if level == Split::Lines => {}
                Some(false) => break,
                None => {
                    let cell = quoted(first.get(column).unwrap_or_default());
                    let text = format!("is {cell} one name, or several?");
                    let question = TableQuestion::new(self.table.index, first, column, text)
                        .or("several", Says::Split(column, level))
                        .or("one", Says::Split(column, chosen));
                    self.questions.push(question);
                    return None;
                }
            }
        }
        if evidence.are_ids_with_spaces_between(chosen) {
            return Some(Split::Spaces);
        }
        Some(chosen)
    }

    fn evidence_for(&self, column: usize, meaning: ColumnMeaning) -> ListEvidence<'_> {
        let mut wholes = HashSet::new();
        let mut doubtful = Vec::new();
        for row in self.body.iter().filter(|row| self.proposal.is_read(row)) {
            let Some(cell) = row.get(column) else {
                continue;
            };
            let is_new = wholes.insert(cell);
            let could_part = cell.contains(SEPARATORS) && !self.elsewhere.has_at_all(cell);
            if is_new && could_part && doubtful.len() < SAMPLE {
                doubtful.push(*row);
            }
        }
        let profile = &self.profiles[&column];
        let is_plural =
            profile.is_headed(|heading| heading.is_plural || heading.sense == Sense::Doer);
        ListEvidence {
            column,
            meaning,
            is_plural,
            has_repeats: profile.has_repeats,
            wholes,
            doubtful,
            elsewhere: &self.elsewhere,
        }
    }
}

const SEPARATORS: [char; 10] = [',', ';', '|', '/', '+', '&', ' ', '，', '、', '；'];

/// Enough cells to judge a column by, and few enough to part in every way.
const SAMPLE: usize = 2000;

/// What a column's cells and heading say about lists.
struct ListEvidence<'a> {
    column: usize,
    meaning: ColumnMeaning,
    is_plural: bool,
    has_repeats: bool,
    /// Every distinct cell, unparted.
    wholes: HashSet<&'a str>,
    /// A row for each distinct cell that has a separator and is no known name.
    doubtful: Vec<Row<'a>>,
    elsewhere: &'a Elsewhere<'a>,
}

impl<'a> ListEvidence<'a> {
    fn parts(&self, row: &Row<'_>, level: Split) -> Vec<String> {
        split(row.verbatim(self.column), level)
    }

    fn all_parts(&self, rows: &[Row<'_>], level: Split) -> Vec<String> {
        rows.iter().flat_map(|row| self.parts(row, level)).collect()
    }

    fn is_known(&self, part: &str) -> bool {
        self.wholes.contains(part) || self.elsewhere.has_at_all(part)
    }

    fn expects_lists(&self) -> bool {
        self.is_plural || !(self.meaning.is_holder() || self.meaning == ColumnMeaning::Step)
    }

    /// The rows whose cell has more parts at `level` than at `chosen`.
    fn parted_further(&self, chosen: Split, level: Split) -> Vec<Row<'a>> {
        let mut rows = self.doubtful.clone();
        rows.retain(|row| self.parts(row, level).len() > self.parts(row, chosen).len());
        rows
    }

    /// Whether `level` parts these rows' cells rightly; `None` if the user has to say.
    fn are_lists(&self, rows: &[Row<'_>], chosen: Split, level: Split) -> Option<bool> {
        let parts = self.all_parts(rows, level);
        let earlier = HashSet::<String>::from_iter(self.all_parts(&self.doubtful, chosen));
        let is_known = |part: &&String| self.is_known(part) || earlier.contains(*part);
        let known = parts.iter().filter(is_known).count();
        let recur = HashSet::<&String>::from_iter(&parts).len() < parts.len();

        let is_holder = self.meaning.is_holder();
        let is_people = !matches!(self.meaning, ColumnMeaning::Step | ColumnMeaning::Role);
        let each =
            |test: fn(&[String]) -> bool| rows.iter().all(|row| test(&self.parts(row, level)));
        let are_full_names = is_people && each(is_surname_first);
        let are_alike = is_holder && each(start_alike);
        let is_every_cell = rows.len() >= self.wholes.len();
        let are_steps = || stepness(parts.iter().map(String::as_str)) >= 0.5;
        let are_no_steps = || parts.iter().all(|part| stepness([part.as_str()]) < 0.0);

        if known == parts.len() || (are_alike && level != Split::Lines) {
            return Some(true);
        }
        match level {
            Split::Lines if self.expects_lists() => Some(true),
            Split::Semicolons => Some(true),

            Split::Commas if recur && !is_people && are_steps() => Some(true),
            // Nobody lists the same two people again and again, and neither of them with another.
            Split::Commas if are_full_names && self.has_repeats && is_every_cell && !recur => {
                Some(false)
            }
            Split::Commas if chosen == Split::Semicolons && known == 0 => Some(false),
            Split::Commas if are_full_names && is_holder && known == 0 && !self.is_plural => {
                Some(false)
            }
            Split::Commas if are_full_names && is_holder && known == 0 && is_every_cell => None,
            Split::Commas if self.expects_lists() => Some(true),
            Split::Commas if is_holder => None,

            Split::Any if is_holder && self.is_plural && recur => Some(true),
            Split::Any if is_holder && (self.is_plural || are_no_steps()) => None,
            Split::Any if 2 * known < parts.len() => Some(false),

            _ if known > 0 || (recur && !is_people) => None,
            _ => Some(false),
        }
    }

    /// Ids such as "2 4" or "u1 u2" have nothing else between them.
    fn are_ids_with_spaces_between(&self, chosen: Split) -> bool {
        let expects_lists = self.expects_lists();
        let is_id = |part: &str| {
            let digits = part.trim_start_matches(char::is_alphabetic);
            digits.parse::<u32>().is_ok() && (expects_lists || digits.len() < part.len())
        };
        let is_name = |part: &String| is_id(part) || (expects_lists && self.is_known(part));
        let so_far = self.all_parts(&self.doubtful, chosen);
        let words = self.all_parts(&self.doubtful, Split::Spaces);
        so_far.iter().any(|part| part.contains(' ')) && words.iter().all(is_name)
    }
}

/// "Doe, Jane" or "van Doe, J.", but not "Jane Doe, Rick Roe".
fn is_surname_first(parts: &[String]) -> bool {
    matches!(parts, [surname, given] if !(given.contains('@') || surname.contains(' ') && given.contains(' ')))
}

/// "Clerk A, Clerk B" or "@doe, @roe".
fn start_alike(parts: &[String]) -> bool {
    let start = |part: &String| part.split_once(' ').map(|(word, _)| word.to_string());
    parts.iter().all(|part| part.contains('@'))
        || (start(&parts[0]).is_some() && parts.iter().all(|part| start(part) == start(&parts[0])))
}
