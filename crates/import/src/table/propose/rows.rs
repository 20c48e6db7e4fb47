//! The rows that are no data: totals, legends, repeated headers and the headings of sections.

use std::collections::HashMap;

use super::Draft;
use crate::table::cells::Row;
use crate::table::english::quoted;
use crate::table::meaning::{ColumnMeaning, RowMeaning, TableMeaning};
use crate::table::proposal::TableQuestion;
use crate::table::setting::Says;
use crate::table::vocabulary::{Sign, is_remark, is_total, mark, sounds_like_a_rule, stepness};
use crate::table::{Aside, TableNote};

impl<'a> Draft<'a> {
    /// Why the row is no data, if that shows whatever its columns mean.
    fn aside(&self, row: &Row<'_>) -> Option<Aside> {
        let first = row.first().1;
        if self.header.is_some_and(|header| header.same_texts(row)) && row.len() > 1 {
            return Some(Aside::RepeatedHeader);
        }
        let last = self.body.last();
        let is_late = last.is_some_and(|last| last.number() < row.number() + 2000);
        if self.table.is_own || !is_late {
            return None;
        }
        let is_rule =
            |cell: &str| cell.len() > 2 && cell.bytes().all(|byte| b"-:=+".contains(&byte));
        let is_sentence =
            row.len() == 1 && first.split(' ').count() > 5 && sounds_like_a_rule(first);
        let is_sum =
            |(column, cell): (usize, &str)| cell.parse::<f64>().is_ok() || row.is_fault(column);
        let is_label = first.ends_with(':');
        let has_marks =
            || row.len() > 2 && !is_label && row.texts().skip(1).any(|cell| mark(cell).is_some());
        let is_set_as_remark = row.len() == 1
            || is_label
            || first.contains('=')
            || first.eq_ignore_ascii_case("legend");
        if row.texts().all(is_rule) {
            Some(Aside::RuledLine)
        } else if is_sentence {
            Some(Aside::Remark)
        } else if is_total(first) && row.cells().skip(1).all(is_sum) {
            Some(Aside::Totals)
        } else if is_remark(first)
            && !self.elsewhere.has_at_all(first)
            && !has_marks()
            && is_set_as_remark
        {
            Some(Aside::Remark)
        } else {
            None
        }
    }

    pub(super) fn is_aside(&self, row: &Row<'_>) -> bool {
        self.aside(row).is_some()
    }

    pub(super) fn sort_rows(&mut self) {
        let names = self.proposal.columns_where(|meaning| {
            meaning.holds_names()
                || matches!(meaning, ColumnMeaning::Department | ColumnMeaning::Rank)
        });
        let lone_rows = self.lone_rows();
        let is_full =
            |row: &&Row<'_>| row.len() > 1 && !self.is_aside(row) && !is_legend_entry(row);
        let last_full = self.body.iter().rfind(is_full).map_or(0, Row::number);
        let mut is_in_legend = false;
        for row in self.body {
            // What follows a legend's heading belongs to it.
            let is_below_data = row.len() <= 2 && row.number() > last_full;
            let is_entry = is_in_legend && (mark(row.first().1).is_some() || is_below_data);
            let aside = self.aside(row).or(is_entry.then_some(Aside::Remark));
            is_in_legend = aside == Some(Aside::Remark);
            let meaning = if let Some(chosen) = self.settings.row(row.number()) {
                Some(chosen)
            } else if let Some(what) = aside {
                self.note_row(row, what);
                Some(RowMeaning::Skip)
            } else if let Some(&column) = names.iter().find(|&&column| row.is_fault(column)) {
                let text = format!(
                    "{} is an error, or a formula with no stored value, and no name",
                    quoted(row.get(column).unwrap_or_default())
                );
                self.questions
                    .push(TableQuestion::new(self.table.index, row, column, text).or_skip_row());
                None
            } else if let Some(&is_heading) = lone_rows.get(&row.number()) {
                self.judge_lone_row(row, is_heading)
            } else {
                continue;
            };
            self.proposal.rows.insert(row.number(), meaning);
        }
        self.proposal.names_by_section = self.repeats_a_step_across_sections();
    }

    pub(super) fn note_row(&mut self, row: &Row<'_>, aside: Aside) {
        let (place, text) = (row.place(), row.first().1.into());
        self.proposal
            .note(TableNote::RowSkipped { place, text, aside });
    }

    /// By number, the rows that have one name and nothing else, and whether each is surely a
    /// heading, surely not, or in doubt.
    fn lone_rows(&self) -> HashMap<usize, Option<bool>> {
        let steps = self.proposal.columns_of(ColumnMeaning::Step);
        let is_rules = self.proposal.meaning.is_some_and(TableMeaning::lists_rules);
        let is_lone =
            |row: &&Row<'a>| row.len() == 1 && !self.is_aside(row) && self.profiles.len() > 1;
        let (lone, full): (Vec<&Row<'a>>, Vec<&Row<'a>>) = self.body.iter().partition(is_lone);
        let lists_doers = self.proposal.has(ColumnMeaning::StepDoers);
        if self.table.is_own || lists_doers || lone.is_empty() || full.is_empty() {
            return HashMap::new();
        }
        let subject = self.proposal.subjects();
        let is_grants = self.proposal.meaning == Some(TableMeaning::Grants);
        let is_no = |cell| matches!(mark(cell), Some(Sign::No | Sign::Cross | Sign::Deny));
        let is_dense = self.profiles.len() > 2
            && full.iter().all(|row| row.len() == self.profiles.len())
            && full.iter().any(|row| row.texts().skip(1).any(is_no));
        let all_banners = full.iter().all(|row| row.is_banner());
        let in_capitals = |name: &str| {
            name.chars().filter(|c| c.is_uppercase()).count() > 2
                && !name.chars().any(char::is_lowercase)
        };
        let key = steps.last().copied().unwrap_or(0);
        let others = Vec::from_iter(full.iter().filter_map(|row| row.get(key)).take(50));
        let are_verbs = stepness(others.iter().copied()) >= 0.5;
        let opens_table = self.body[0].number() == lone[0].number();
        let is_followed = |row: &&Row<'_>| {
            let next = self.body.iter().find(|next| next.number() > row.number());
            next.is_some_and(|next| next.len() > 1) && stepness([row.first().1]) < 1.0
        };
        // The first row is one, and each has a run of marked rows below it.
        let form_a_series = opens_table
            && (2..100).contains(&lone.len())
            && full.len() >= 2 * lone.len()
            && lone.iter().all(is_followed);
        // A name is not twice as long as all the others, and a sentence below the table is.
        let lengths = full.iter().map(|row| row.first().1.len());
        let longest = lengths.max().unwrap_or(0);
        let is_footnote = |row: &Row<'_>| {
            row.number() > full[full.len() - 1].number()
                && row.first().1.len() > (2 * longest).max(30)
        };
        let judge = |row: &Row<'_>| {
            let (column, name) = row.first();
            let is_set_apart = (row.is_banner() && !all_banners)
                || name.ends_with(':')
                || (in_capitals(name) && !others.iter().any(|name| in_capitals(name)));
            if self.elsewhere.has_at_all(name) {
                Some(false)
            } else if !subject.contains(&column)
                || (steps.len() > 1 && column == steps[0])
                || is_footnote(row)
            {
                Some(true)
            } else if !steps.contains(&column) {
                Some(row.is_banner() && !all_banners)
            } else if is_set_apart || (is_grants && (is_dense || form_a_series)) {
                Some(true)
            } else if is_rules
                || (is_grants
                    && ((are_verbs && stepness([name]) <= 0.0) || (opens_table && lone.len() > 1)))
            {
                None
            } else {
                Some(false)
            }
        };
        lone.iter().map(|row| (row.number(), judge(row))).collect()
    }

    fn judge_lone_row(&mut self, row: &Row<'_>, is_heading: Option<bool>) -> Option<RowMeaning> {
        let (column, name) = row.first();
        // Headings come in series, so an answer about one holds for the others in doubt.
        let says_so =
            |says: &Says| matches!(says, Says::Row(_, RowMeaning::Section)).then_some(true);
        match is_heading.or(self.settings.find(says_so)) {
            Some(false) => Some(RowMeaning::Data),
            Some(true) => {
                self.note_row(row, Aside::Heading);
                Some(RowMeaning::Section)
            }
            None => {
                let name = quoted(name);
                let text = format!("{name} stands alone in its row; is it a heading, or a step?");
                let question = TableQuestion::new(self.table.index, row, column, text)
                    .or("a heading", Says::Row(row.number(), RowMeaning::Section))
                    .or("a step", Says::Row(row.number(), RowMeaning::Data));
                self.questions.push(question);
                None
            }
        }
    }

    fn repeats_a_step_across_sections(&self) -> bool {
        let [step] = self.proposal.columns_of(ColumnMeaning::Step)[..] else {
            return false;
        };
        let mut sections = HashMap::new();
        let mut section = 0;
        !self.proposal.rows.is_empty()
            && self.proposal.rows_are_steps == Some(true)
            && self.body.iter().any(|row| {
                if self.proposal.row(row.number()) == Some(RowMeaning::Section) {
                    section = row.number();
                    return false;
                }
                row.get(step)
                    .is_some_and(|name| *sections.entry(name).or_insert(section) != section)
            })
    }
}

/// A sign or a digit, and some words that explain it.
pub(crate) fn is_legend_entry(row: &Row<'_>) -> bool {
    row.len() == 2
        && row.first().1.chars().count() <= 3
        && mark(row.last().1).is_none()
        && row.last().1.len() > 5
}
