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
        // With no resources and no holders, the subjects are roles and steps.
        let first_subject = self.proposal.subjects().first().copied();
        let is_open = |&column: &usize| Some(column) < first_subject && !self.is_chosen(column);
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
        let mut found = texts.to_vec();
        found.retain(|column| is_open(column) && lists_people(column));
        found.sort_by_key(|&column| self.sense(column) != Some(Sense::Name));
        if let Some(&column) = found.first() {
            self.set(column, Resource);
        }
    }

    /// "Officer 1" and "Officer 2" beside a step are those who may do it.
    pub(super) fn settle_numbered_doers(&mut self, texts: &[usize]) {
        let is_digit = |c: char| c.is_ascii_digit();
        let stem = |column: usize| self.heading(column).strip_suffix(is_digit);
        let is_in_series = |column: usize| {
            let alike = texts.iter().filter(|&&other| stem(other) == stem(column));
            stem(column).is_some() && alike.count() > 1
        };
        let mut doers = texts.to_vec();
        doers.retain(|&column| is_in_series(column) && self.meaning_of(column).is_none());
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
        let is_by_step = self.proposal.has(Step)
            && self.proposal.first_of(Step) < self.proposal.first_of(Resource);
        for column in self.proposal.columns_of(Resource).into_iter().skip(1) {
            let is_another = is_by_step || self.profiles[&column].is_numbered();
            if !is_another && !self.is_chosen(column) {
                self.set(column, Id);
            }
        }
        let has_people =
            self.proposal.has(Resource) || (self.proposal.has(Holder) && !self.proposal.has(Step));
        for column in self.with_sense(Sense::Department) {
            let is_sole_holder = !self.proposal.has_holders() && !is_grid;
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
        for column in self.with_senses(&[Sense::Owner, Sense::Team, Sense::Job]) {
            let has_doers = self.proposal.has_holders();
            let is_owner = self.sense(column) == Some(Sense::Owner);
            if !self.proposal.has(Step) || is_grid || (has_doers && !is_owner) {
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
        for column in self.proposal.columns_where(ColumnMeaning::is_holder) {
            if self.is_chosen(column) || self.table.is_own || (gives_steps && !self.is_last_round) {
                continue;
            }
            let names = || self.names(column);
            let has_people = names().any(|name| self.elsewhere.has(Class::Resource, name));
            let is_roles = self.elsewhere.has_most(Class::Staffed, names());
            let has_roles = names().any(|name| self.elsewhere.has(Class::Staffed, name));
            let meaning = match self.meaning_of(column) {
                Some(Role | Holder) if !is_staffed && !has_resources && gives_steps => Resource,
                Some(Holder | Resource) if gives_steps && is_roles && !has_people => Role,
                Some(Resource | Role) if gives_steps && has_roles && has_people => Holder,
                Some(Holder) if !gives_steps => Resource,
                _ => continue,
            };
            self.set(column, meaning);
        }
    }
}
