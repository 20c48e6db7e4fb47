//! The columns of a table that says who may do what, who has which role, or how the steps run.

use super::Draft;
use super::known::Class;
use crate::table::meaning::ColumnMeaning::{self, *};
use crate::table::meaning::TableMeaning;
use crate::table::vocabulary::{Sense, is_verb, mark, status};

impl Draft<'_> {
    pub(super) fn read_as_facts(&mut self) {
        self.set_chosen_columns(TableMeaning::Grants);
        if self.lists_doers_below() || self.proposal.has(StepDoers) {
            for column in self.undecided() {
                self.set(column, StepDoers);
            }
            return self.proposal.meaning = Some(TableMeaning::Grants);
        }
        let marks = self.columns_of_marks();
        let texts: Vec<usize> = self
            .undecided()
            .into_iter()
            .filter(|column| marks.binary_search(column).is_err())
            .collect();
        let is_grid = !marks.is_empty()
            || !self
                .proposal
                .columns_where(ColumnMeaning::is_marks)
                .is_empty();
        for &column in &texts {
            if let Some(meaning) = self.by_heading(column).or_else(|| self.by_names(column)) {
                self.set(column, meaning);
            }
        }
        self.settle_unheaded_people(&texts);
        self.settle_numbered_doers(&texts);
        self.settle_sides(&marks, is_grid);
        self.settle_steps(is_grid);
        self.settle_people(is_grid);
        self.settle_marks(&marks);
        self.settle_the_rest();
        self.settle_holders();
        self.settle_table();
        let is_by_step = self
            .proposal
            .rows_are_steps
            .unwrap_or(self.proposal.has(Step));
        self.close_columns(if is_by_step {
            &[Skip, Holder, Excludes, BoundTo, After, Allows, Denies]
        } else {
            &[Skip, Resource, Role, Step, Department, Allows, Denies]
        });
    }

    /// What the heading says by itself. Those that depend on the other columns come later.
    fn by_heading(&self, column: usize) -> Option<ColumnMeaning> {
        let profile = &self.profiles[&column];
        let heading = profile.sense?;
        if heading.is_id || profile.heading.contains(['\\', '/', '↓']) {
            return None;
        }
        let decides = || {
            profile
                .names()
                .any(|cell| mark(cell).is_some() || status(cell).is_some())
        };
        Some(match heading.sense {
            Sense::Resource | Sense::FirstName => Resource,
            Sense::Surname => Surname,
            Sense::Role => Role,
            Sense::Doer => Holder,
            Sense::Step if heading.is_numbered && self.proposal.has(Step) => MoreSteps,
            Sense::Step | Sense::Action => Step,
            Sense::Allows
                if !decides()
                    && !self.has_other(column, Sense::Step)
                    && self.is_step_like(column) =>
            {
                Step
            }
            Sense::Allows
                if !decides()
                    && self.has_other(column, Sense::Step)
                    && !self.has_holders_beside(column) =>
            {
                Holder
            }
            Sense::Allows | Sense::Status => Allows,
            Sense::Denies if decides() => Denies,
            Sense::Department | Sense::Job | Sense::Team if self.names_holders(column) => Role,
            Sense::Rank if self.has_other(column, Sense::Step) && !profile.is_numeric() => Allows,
            Sense::Inherits => Inherits,
            Sense::After => After,
            Sense::Before => Before,
            Sense::OnlyFor => OnlyFor,
            Sense::Routes => Routes,
            Sense::Excludes => Excludes,
            Sense::BoundTo => BoundTo,
            Sense::Locked => Locked,
            Sense::Bystander | Sense::Reason | Sense::Severity | Sense::Total => Skip,
            Sense::Harmless if !heading.is_loose || !self.is_first(column) => Skip,
            _ => return None,
        })
    }

    /// What the names in it are known to be, from the other tables.
    fn by_names(&self, column: usize) -> Option<ColumnMeaning> {
        let profile = &self.profiles[&column];
        let is_free = profile.sense.is_none_or(|heading| {
            !heading.is_id && matches!(heading.sense, Sense::Name | Sense::Kind)
        });
        if !is_free || profile.is_numeric() {
            return None;
        }
        let is = |class| self.elsewhere.has_most(class, profile.names());
        let is_taken = |meaning| self.proposal.has(meaning);
        if is(Class::Step) {
            (!is_taken(Step)).then_some(Step)
        } else if is(Class::Resource) {
            (!is_taken(Resource)).then_some(Resource)
        } else if is(Class::Role) || (is(Class::Holder) && is_taken(Resource)) {
            (!is_taken(Role)).then_some(Role)
        } else {
            None
        }
    }

    fn names_holders(&self, column: usize) -> bool {
        let names = self.profiles[&column].names();
        !self.has_other(column, Sense::Role)
            && self.elsewhere.has_most(Class::Holder, names)
            && !self.is_first(column)
    }

    pub(super) fn has_other(&self, column: usize, sense: Sense) -> bool {
        let is_it = |other: &usize| {
            *other != column
                && self.sense(*other) == Some(sense)
                && !self.profiles[other].looks_like_marks()
        };
        self.profiles.keys().any(is_it)
    }

    fn has_holders_beside(&self, column: usize) -> bool {
        let senses = [
            Sense::Resource,
            Sense::Role,
            Sense::Doer,
            Sense::Name,
            Sense::Owner,
            Sense::Job,
        ];
        self.profiles.len() > 3
            || senses
                .into_iter()
                .any(|sense| self.has_other(column, sense))
    }

    fn is_first(&self, column: usize) -> bool {
        self.profiles.keys().next() == Some(&column)
    }

    pub(super) fn with_sense(&self, sense: Sense) -> Vec<usize> {
        self.undecided()
            .into_iter()
            .filter(|&column| {
                self.sense(column) == Some(sense) && self.profiles[&column].filled > 0
            })
            .collect()
    }

    /// Which columns make a step's name.
    fn settle_steps(&mut self, is_grid: bool) {
        let steps = self.proposal.columns_of(Step);
        let Some(&last) = steps.last() else {
            return self.settle_objects(is_grid);
        };
        let is_bare_verb = self.sense(last) == Some(Sense::Action)
            || self.profiles[&last]
                .names()
                .all(|name| is_verb(&name.to_lowercase()));
        // Beside a role and an action, a "resource" is the thing that is acted on.
        let holders = self.proposal.columns_where(ColumnMeaning::is_holder);
        for &column in &holders {
            let is_object = self.profiles[&column]
                .heading
                .to_lowercase()
                .starts_with("resource")
                && self.settings.column(column).is_none();
            if is_object && is_bare_verb && (holders.len() > 1 || is_grid) {
                self.set(column, Step);
            }
        }
        for column in self
            .with_sense(Sense::Object)
            .into_iter()
            .chain(self.with_sense(Sense::Category))
        {
            let is_half = self.sense(column) == Some(Sense::Object) && is_bare_verb;
            self.set(
                column,
                if is_half || self.tells_apart(column, last) {
                    Step
                } else {
                    Skip
                },
            );
        }
        // Of "Function" and "Task", the first only groups the second.
        if let [outer, inner] = steps[..]
            && self.settings.column(outer).is_none()
            && self.settings.column(inner).is_none()
            && !is_bare_verb
            && !self.tells_apart(outer, inner)
        {
            let is_number = self.profiles[&outer].is_numeric();
            self.set(outer, if is_number { Id } else { Skip });
        }
    }

    /// In "Role, Entity, Create, Delete", the entity starts the name of each step.
    fn settle_objects(&mut self, is_grid: bool) {
        let holders = self.proposal.columns_where(ColumnMeaning::is_holder);
        let is_acted_on = |column: &usize| {
            self.profiles[column]
                .heading
                .eq_ignore_ascii_case("resource")
                && !self.table.is_own
                && self.settings.column(*column).is_none()
        };
        let object = self
            .with_sense(Sense::Object)
            .into_iter()
            .chain(holders.iter().copied().skip(1).filter(is_acted_on))
            .next();
        if let Some(object) = object.filter(|_| is_grid && !holders.is_empty()) {
            self.set(object, Step);
        }
    }

    /// Whether some name in `inner` stands under two different ones in `outer`.
    fn tells_apart(&self, outer: usize, inner: usize) -> bool {
        let mut groups = std::collections::HashMap::new();
        let mut group = "";
        self.body.iter().any(|row| {
            group = row.get(outer).unwrap_or(group);
            row.get(inner)
                .is_some_and(|name| *groups.entry(name).or_insert(group) != group)
        })
    }
}
