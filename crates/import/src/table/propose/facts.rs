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
        let texts = self.columns_of_text(&marks);
        let is_grid = !marks.is_empty() || self.proposal.has_marks();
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
        let has_steps = self.proposal.has(Step);
        let is_by_step = self.proposal.rows_are_steps.unwrap_or(has_steps);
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
        let is_verdict = |cell| mark(cell).is_some() || status(cell).is_some();
        let decides = || profile.names().any(is_verdict);
        let is_beside_steps = || self.has_other(column, Sense::Step);
        Some(match heading.sense {
            Sense::Resource | Sense::FirstName => Resource,
            Sense::Surname => Surname,
            Sense::Role => Role,
            Sense::Doer => Holder,
            Sense::Step if heading.is_numbered && self.proposal.has(Step) => MoreSteps,
            Sense::Step | Sense::Action => Step,
            Sense::Allows if !decides() && !is_beside_steps() && self.is_step_like(column) => Step,
            Sense::Allows
                if !decides() && is_beside_steps() && !self.has_holders_beside(column) =>
            {
                Holder
            }
            Sense::Allows | Sense::Status => Allows,
            Sense::Denies if decides() => Denies,
            Sense::Department | Sense::Job | Sense::Team if self.names_holders(column) => Role,
            Sense::Rank if is_beside_steps() && !profile.is_numeric() => Allows,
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
        let names = self.names(column);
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
        use Sense::{Doer, Job, Name, Owner, Resource, Role};
        let senses = [Resource, Role, Doer, Name, Owner, Job];
        self.profiles.len() > 3 || senses.iter().any(|&sense| self.has_other(column, sense))
    }

    pub(super) fn is_first(&self, column: usize) -> bool {
        self.profiles.keys().next() == Some(&column)
    }

    pub(super) fn with_sense(&self, sense: Sense) -> Vec<usize> {
        let mut columns = self.undecided();
        columns.retain(|&column| self.sense(column) == Some(sense));
        columns.retain(|column| self.profiles[column].filled > 0);
        columns
    }

    /// Those of the first sense come first.
    pub(super) fn with_senses(&self, senses: &[Sense]) -> Vec<usize> {
        Vec::from_iter(senses.iter().flat_map(|&sense| self.with_sense(sense)))
    }

    /// Which columns make a step's name.
    fn settle_steps(&mut self, is_grid: bool) {
        let steps = self.proposal.columns_of(Step);
        let Some(&last) = steps.last() else {
            return self.settle_objects(is_grid);
        };
        let is_bare_verb = self.sense(last) == Some(Sense::Action)
            || self.names(last).all(|name| is_verb(&name.to_lowercase()));
        // Beside a role and an action, a "resource" is the thing that is acted on.
        let holders = self.proposal.columns_where(ColumnMeaning::is_holder);
        for &column in &holders {
            let heading = self.heading(column).to_lowercase();
            let is_object = heading.starts_with("resource") && !self.is_chosen(column);
            if is_object && is_bare_verb && (holders.len() > 1 || is_grid) {
                self.set(column, Step);
            }
        }
        for column in self.with_senses(&[Sense::Object, Sense::Category]) {
            let is_half = self.sense(column) == Some(Sense::Object) && is_bare_verb;
            let is_in_the_name = is_half || self.tells_apart(column, last);
            self.set(column, if is_in_the_name { Step } else { Skip });
        }
        // Of "Function" and "Task", the first only groups the second.
        if let [outer, inner] = steps[..]
            && !self.is_chosen(outer)
            && !self.is_chosen(inner)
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
        let is_acted_on = |&&column: &&usize| {
            let is_resource = self.heading(column).eq_ignore_ascii_case("resource");
            is_resource && !self.table.is_own && !self.is_chosen(column)
        };
        let mut objects = self.with_sense(Sense::Object);
        objects.extend(holders.iter().skip(1).filter(is_acted_on));
        if let Some(&object) = objects.first().filter(|_| is_grid && !holders.is_empty()) {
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
