//! Square matrices, with the same steps along both edges.

use std::collections::HashSet;

use wsp_model::policy::RuleKind;

use super::Draft;
use super::known::Class;
use crate::table::meaning::ColumnMeaning::{Id, Skip, Step, StepMarks};
use crate::table::meaning::TableMeaning::{self, Conflicts, Grants};
use crate::table::segment::is_subject;
use crate::table::vocabulary::{Heading, RulePhrase, Sense, Topic, rule_phrase};

impl Draft<'_> {
    /// The column whose cells are the headings to its right.
    fn mirrored_column(&self) -> Option<usize> {
        self.header?;
        self.profiles.keys().copied().take(3).find(|&column| {
            let rows = self.body.iter().take(6000);
            let cells = rows.filter_map(|row| row.get(column));
            let names: HashSet<String> = cells.map(str::to_lowercase).collect();
            let mut headings = Vec::new();
            for (_, profile) in self.profiles.range(column + 1..) {
                if !profile.heading.is_empty() && !profile.is_headed(Heading::is_plain) {
                    headings.push(profile.heading.to_lowercase());
                }
            }
            let shared = headings.iter().filter(|one| names.contains(*one)).count();
            let is_step = |name: &String| self.elsewhere.has(Class::Step, name);
            let all_steps = || headings.iter().chain(&names).all(is_step);
            // A triangle leaves out the first of one edge and the last of the other.
            let is_square =
                shared > 0 && shared + 1 >= headings.len() && 4 * (shared + 1) >= 3 * names.len();
            headings.len() > 1 && ((is_square && 2 * shared > headings.len()) || all_steps())
        })
    }

    pub(super) fn is_matrix(&self) -> bool {
        let Some(column) = self.mirrored_column().filter(|_| !self.table.is_own) else {
            return false;
        };
        // Users 1, 2, 3 against steps 1, 2, 3 are no such thing.
        let profile = &self.profiles[&column];
        let next = self.profiles.get(&(column + 1));
        let has_names = next.is_some_and(|next| !next.looks_like_marks() && !next.is_numeric());
        let is_numbered_grid = profile.is_numeric() && !has_names && !self.table.lists_exclusions;
        !is_numbered_grid
            && self.settings.rows_are_steps().is_none()
            && (self.options.rows_are_steps.is_none() || !self.is_main)
    }

    /// What the titles and the corner say that the marks mean.
    pub(super) fn matrix_phrase(&self) -> Option<RulePhrase> {
        let corner = self.header.map(|header| header.first().1);
        let corner = corner.filter(|corner| !self.elsewhere.has(Class::Step, corner));
        let file = Some(self.table.file_name).filter(|_| self.table.file > 0);
        let mut texts = corner.into_iter().chain(self.captions()).chain(file);
        let exclusion = RulePhrase::Kind(RuleKind::Exclusion);
        let by_user = self.table.lists_exclusions.then_some(exclusion);
        texts.find_map(rule_phrase).or(by_user)
    }

    pub(super) fn read_as_matrix(&mut self) {
        self.set_chosen_columns(Conflicts);
        let first = self.profiles.keys().next().copied().unwrap_or(0);
        let mirrored = self.mirrored_column().unwrap_or(first);
        // The headings may be ids, with the names in a column of their own.
        let is_names = |column: &usize| {
            let profile = &self.profiles[column];
            *column != mirrored
                && !profile.looks_like_marks()
                && (profile.heading.is_empty()
                    || is_subject(&profile.heading)
                    || self.sense(*column) == Some(Sense::Name))
                && !profile.is_numeric()
                && !profile.has_repeats
        };
        let names = self.profiles.keys().copied().take(3).find(is_names);
        for column in self.undecided() {
            let profile = &self.profiles[&column];
            let is_aside = profile.is_headed(Heading::is_plain)
                && !self.elsewhere.has(Class::Step, &profile.heading)
                && !profile.looks_like_marks();
            let meaning = match names {
                Some(names) if column == names => Step,
                Some(_) if column == mirrored => Id,
                None if column == mirrored => Step,
                _ if column < mirrored || is_aside => Skip,
                _ if profile.heading.is_empty() => continue,
                _ => StepMarks,
            };
            self.set(column, meaning);
        }
        self.proposal.meaning = Some(Conflicts);
        let rows = || self.profiles[&names.unwrap_or(mirrored)].names();
        if self.settings.table().is_some() || !self.is_last_round {
            return self.close_columns(&[Skip]);
        }
        if self.elsewhere.has_most(Class::Holder, rows())
            && !self.elsewhere.has_most(Class::Granted, rows())
        {
            let text = "this matrix is between roles or resources, and rules are between steps, so it cannot be read";
            self.ask_about_table(text, &[TableMeaning::Skip]);
        } else if !self.elsewhere.has_any(Class::Granted) && self.matrix_phrase().is_none()
            || self.is_about(Topic::Order)
        {
            let text = "the rows and the columns have the same names; is this a matrix of conflicts between steps?";
            self.ask_about_table(text, &[Conflicts, Grants, TableMeaning::Skip]);
        }
        self.close_columns(&[Skip]);
    }
}
