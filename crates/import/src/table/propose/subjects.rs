//! Which columns of a table hold its names.

use super::Draft;
use super::known::Class;
use super::sides::TELLING;
use crate::table::meaning::ColumnMeaning::{self, *};
use crate::table::vocabulary::{Sense, Topic, stepness};

pub(super) fn subject_of(sense: Sense) -> Option<ColumnMeaning> {
    match sense {
        Sense::Resource | Sense::Department | Sense::Team => Some(Resource),
        Sense::Role | Sense::Job => Some(Role),
        Sense::Doer | Sense::Owner => Some(Holder),
        Sense::Step | Sense::Action | Sense::Object | Sense::Category | Sense::Allows => Some(Step),
        _ => None,
    }
}

impl Draft<'_> {
    pub(super) fn is_step_like(&self, column: usize) -> bool {
        stepness(self.names(column)) >= TELLING
    }

    /// The undecided columns that hold no marks.
    pub(super) fn columns_of_text(&self, marks: &[usize]) -> Vec<usize> {
        let mut columns = self.undecided();
        columns.retain(|column| marks.binary_search(column).is_err());
        columns
    }

    /// Sees to it that the table has a column of names, and a list two.
    pub(super) fn settle_sides(&mut self, marks: &[usize], is_grid: bool) {
        self.name_by_id(&self.columns_of_text(marks), is_grid);
        if self.table.is_own {
            return;
        }
        let free = self.free_columns(&self.columns_of_text(marks), is_grid);
        // "Primary" and "Backup" say that each row is a step, whatever its column is called.
        if let Some(&key) = free.first()
            && !is_grid
            && !self.proposal.has(Step)
        {
            let lists_doers = |column| key < column && self.sense(column) == Some(Sense::Doer);
            if self.proposal.subjects().into_iter().any(lists_doers) {
                self.set(key, Step);
            }
        }
        let subjects = self.proposal.subjects();
        let is_detail = |meaning: ColumnMeaning| {
            !meaning.is_holder() && !matches!(meaning, Step | Skip | Allows | Denies)
        };
        let is_about_someone = self.proposal.meanings().any(is_detail);
        let (key, other) = match (&subjects[..], &free[..]) {
            ([], [key, ..]) if is_grid => (*key, None),
            ([], [key, other, ..]) if !is_about_someone => (*key, Some(*other)),
            ([], [key, ..]) => return self.name_alone(*key),
            ([], []) => return self.is_weak = true,
            ([subject], [name, ..])
                if self.sense(*name) == Some(Sense::Name)
                    && self.meaning_of(*subject) == Some(Role) =>
            {
                return self.set(*name, Resource);
            }
            ([subject], [other, ..])
                if !is_grid && !is_about_someone && self.pairs_with(*subject, *other) =>
            {
                (*subject.min(other), Some(*subject.max(other)))
            }
            ([key], _) if is_grid => (*key, None),
            ([key, other], _) if self.proposal.has(Step) && self.proposal.has_holders() => {
                (*key, Some(*other))
            }
            _ => return,
        };
        self.orient(key, other, marks);
    }

    /// The columns that could hold a table's names, likeliest first.
    fn free_columns(&self, texts: &[usize], is_grid: bool) -> Vec<usize> {
        let mut free = texts.to_vec();
        free.retain(|&column| {
            self.profiles[&column].filled > 0
                && !matches!(self.sense(column), Some(Sense::Rank | Sense::Expiry))
        });
        free.sort_by_key(|&column| match self.sense(column) {
            Some(Sense::Name) => 0,
            _ if self.profiles[&column].is_id() => 4,
            // In a grid, what repeats only groups the rows.
            _ if is_grid && self.profiles[&column].has_repeats => 3,
            Some(Sense::Description | Sense::Category | Sense::Department | Sense::Team) => 2,
            _ if self.profiles[&column].is_numeric() && self.header.is_some() => 3,
            _ => 1,
        });
        free
    }

    /// "Step Id" says what "Name" beside it names, and is itself the name if there is no other.
    fn name_by_id(&mut self, texts: &[usize], is_grid: bool) {
        for &column in texts {
            let meaning = match self.sense(column) {
                _ if !self.profiles[&column].is_id() => continue,
                Some(Sense::Resource) => Resource,
                Some(Sense::Role) => Role,
                Some(Sense::Step) => Step,
                _ => continue,
            };
            let is_grant_list = meaning == Resource && !is_grid && self.proposal.has(Step);
            let named = self.proposal.first_of(meaning);
            if is_grant_list && named.is_none_or(|named| column < named) {
                self.set(column, meaning);
            } else if named.is_none() {
                let mut names = self.with_sense(Sense::Name);
                if meaning == Step && self.profiles[&column].is_numeric() {
                    names.extend(self.with_sense(Sense::Description));
                }
                self.set(*names.first().unwrap_or(&column), meaning);
            }
        }
        // "Step" over 1, 2, 3 is a number, and the name is beside it.
        if let [step] = self.proposal.columns_of(Step)[..]
            && self.profiles[&step].is_numeric()
            && !self.profiles[&step].has_repeats
            && !self.is_chosen(step)
            && let [name, ..] = self.with_senses(&[Sense::Name, Sense::Description])[..]
            && name == step + 1
        {
            self.set(step, Id);
            self.set(name, Step);
        }
    }

    /// Whether a column of no known meaning is the other half of a list, as in "Name, Task".
    fn pairs_with(&self, subject: usize, other: usize) -> bool {
        let is_step = self.meaning_of(subject) == Some(Step);
        match self.sense(other) {
            Some(Sense::Name) => true,
            Some(Sense::Object | Sense::Category) => !is_step,
            Some(_) => false,
            None => {
                let is_alone = self.undecided().len() == 1;
                let class = if is_step {
                    Class::Granted
                } else {
                    Class::Holder
                };
                let names = self.names(other);
                let are_holders = self.elsewhere.has_most(Class::Holder, names);
                is_alone && (!self.elsewhere.has_any(class) || self.is_main || are_holders)
            }
        }
    }

    fn name_alone(&mut self, key: usize) {
        let has = |meaning| self.proposal.has(meaning);
        let about_steps = [After, Before, OnlyFor, Routes, Excludes, BoundTo];
        let runs = about_steps.into_iter().any(has);
        let is_staff = has(Surname)
            || self.has_other(key, Sense::Department)
            || self.has_other(key, Sense::Rank);
        if runs || self.is_about(Topic::Steps) {
            self.set(key, Step);
        } else if is_staff || self.is_about(Topic::People) {
            self.set(key, Resource);
        } else {
            self.is_weak = true;
        }
    }
}
