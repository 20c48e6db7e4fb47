//! Which columns of a table of facts name people, and which name roles.

use super::Draft;
use super::known::Class;
use crate::table::meaning::ColumnMeaning::{self, *};
use crate::table::vocabulary::{Sense, is_doer};

impl Draft<'_> {
    /// People are listed under many headings: "Name", "Engineer", "GitHub handle" or "E-mail".
    pub(super) fn settle_unheaded_people(&mut self, texts: &[usize]) {
        if self.proposal.has(Resource) || self.proposal.has(Holder) || self.proposal.has(Surname) {
            return;
        }
        let first_subject = self
            .proposal
            .columns_where(|meaning| matches!(meaning, Role | Step))
            .first()
            .copied();
        let is_open = |column: &usize| {
            Some(*column) < first_subject && self.settings.column(*column).is_none()
        };
        let lists_people = |column: &usize| {
            let profile = &self.profiles[column];
            let is_free = self.meaning_of(*column).is_none() && profile.sense.is_none();
            let is_name = self.sense(*column) == Some(Sense::Name)
                && self.with_sense(Sense::Role).is_empty()
                && self.with_sense(Sense::Step).is_empty();
            is_name
                || profile.names().all(|name| name.contains('@'))
                || (is_free
                    && (is_doer(&profile.heading.to_lowercase()) || self.names_people(*column)))
        };
        let mut found: Vec<usize> = texts
            .iter()
            .copied()
            .filter(is_open)
            .filter(lists_people)
            .collect();
        found.sort_by_key(|&column| self.sense(column) != Some(Sense::Name));
        if let Some(&column) = found.first() {
            self.set(column, Resource);
        }
    }

    /// "Officer 1" and "Officer 2" beside a step are those who may do it.
    pub(super) fn settle_numbered_doers(&mut self, texts: &[usize]) {
        let stem = |column: &usize| {
            self.profiles[column]
                .heading
                .strip_suffix(|c: char| c.is_ascii_digit())
        };
        let is_in_series = |column: &&usize| {
            stem(column).is_some()
                && texts
                    .iter()
                    .filter(|other| stem(other) == stem(column))
                    .count()
                    > 1
        };
        let doers: Vec<usize> = texts
            .iter()
            .filter(is_in_series)
            .copied()
            .filter(|&column| self.meaning_of(column).is_none())
            .collect();
        if self.proposal.has(Step) && doers.iter().any(|&column| self.names_people(column)) {
            for column in doers {
                self.set(column, Holder);
            }
        }
    }

    pub(super) fn settle_people(&mut self, is_grid: bool) {
        if !self.proposal.has(Resource) {
            for column in self.proposal.columns_of(Surname) {
                self.set(column, Resource);
            }
        }
        // A login beside a full name is the same person.
        let is_by_step = self.proposal.columns_of(Step).first()
            < self.proposal.columns_of(Resource).first()
            && self.proposal.has(Step);
        for column in self.proposal.columns_of(Resource).into_iter().skip(1) {
            let profile = &self.profiles[&column];
            let is_another = is_by_step || profile.sense.is_some_and(|heading| heading.is_numbered);
            if !is_another && self.settings.column(column).is_none() {
                self.set(column, Id);
            }
        }
        let has_people =
            self.proposal.has(Resource) || (self.proposal.has(Holder) && !self.proposal.has(Step));
        for column in self.with_sense(Sense::Department) {
            let is_sole_holder = self
                .proposal
                .columns_where(ColumnMeaning::is_holder)
                .is_empty()
                && !is_grid;
            let meaning = if has_people && !is_by_step {
                Department
            } else if is_sole_holder && !self.elsewhere.has_any(Class::Holder) {
                Holder
            } else {
                Skip
            };
            self.set(column, meaning);
        }
        for column in self.with_sense(Sense::Rank) {
            let is_used = self.profiles[&column].is_numeric() || self.elsewhere.ranks_matter();
            self.set(column, if has_people && is_used { Rank } else { Skip });
        }
        for column in self
            .with_sense(Sense::Owner)
            .into_iter()
            .chain(self.with_sense(Sense::Team))
            .chain(self.with_sense(Sense::Job))
        {
            let has_doers = !self
                .proposal
                .columns_where(ColumnMeaning::is_holder)
                .is_empty();
            if !self.proposal.has(Step)
                || is_grid
                || (has_doers && self.sense(column) != Some(Sense::Owner))
            {
                self.set(column, Skip);
            } else if !has_doers && !self.elsewhere.has_any(Class::Granted) {
                self.set(column, Holder);
            }
        }
    }

    /// A role that no table gives members is a resource itself.
    pub(super) fn settle_holders(&mut self) {
        let is_staffed = self.elsewhere.has_any(Class::Staffed);
        let has_resources = self.proposal.has(Resource) || self.proposal.has(ResourceMarks);
        let gives_steps = self.proposal.has(Step) || self.proposal.has(StepMarks);
        for column in self
            .proposal
            .columns_where(|meaning| matches!(meaning, Role | Holder | Resource))
        {
            if self.settings.column(column).is_some()
                || self.table.is_own
                || (gives_steps && !self.is_last_round)
            {
                continue;
            }
            let names = || self.profiles[&column].names();
            let has_people = names().any(|name| self.elsewhere.has(Class::Resource, name));
            let is_roles = self.elsewhere.has_most(Class::Staffed, names());
            let has_roles = names().any(|name| self.elsewhere.has(Class::Staffed, name));
            match self.meaning_of(column) {
                Some(Role | Holder) if !is_staffed && !has_resources && gives_steps => {
                    self.set(column, Resource)
                }
                Some(Holder | Resource) if gives_steps && is_roles && !has_people => {
                    self.set(column, Role)
                }
                Some(Resource | Role) if gives_steps && has_roles && has_people => {
                    self.set(column, Holder)
                }
                Some(Holder) if !gives_steps => self.set(column, Resource),
                _ => {}
            }
        }
    }
}
