//! Columns of marks, whose headings are names.

use super::Draft;
use super::known::Class;
use super::layout::Profile;
use crate::table::english::quoted;
use crate::table::meaning::ColumnMeaning::{self, *};
use crate::table::meaning::TableMeaning;
use crate::table::segment::is_subject;
use crate::table::vocabulary::{Heading, Sense, Sign, Topic, is_date, is_verb, mark, stepness};

impl Draft<'_> {
    /// Whether each heading is a step, with those who may do it listed below.
    pub(super) fn lists_doers_below(&self) -> bool {
        let columns = || self.profiles.values();
        let is_list = |profile: &Profile<'_>| {
            !profile.heading.is_empty()
                && !profile.looks_like_marks()
                && profile.sense.is_none_or(|heading| heading.is_loose)
        };
        let names = stepness(columns().flat_map(Profile::names));
        columns().count() > 1
            && columns().all(is_list)
            && stepness(columns().map(|profile| profile.heading.as_str())) >= 0.5
            && names <= 0.0
    }

    /// The undecided columns that hold marks, known or not, or nothing at all; from the left.
    pub(super) fn columns_of_marks(&self) -> Vec<usize> {
        let (Some(&first), Some(_)) = (self.profiles.keys().next(), self.header) else {
            return Vec::new();
        };
        let mut candidates = self.undecided();
        candidates.retain(|&column| !self.heading(column).is_empty());
        let is_marked = |column: &&usize| self.profiles[column].looks_like_marks();
        let marked = candidates.iter().filter(is_marked).count();
        let mut marks = Vec::new();
        for &column in &candidates {
            let profile = &self.profiles[&column];
            let heading = profile.sense.filter(|heading| !heading.is_loose);
            let is_named = self.elsewhere.has_at_all(&profile.heading)
                && (heading.is_none() || profile.looks_like_marks());
            // A list of numbered users and steps is all numbers, and some of them are 1.
            let numbers_things = |heading: Heading| match heading.sense {
                _ if heading.is_id => true,
                Sense::Id | Sense::Rank | Sense::After | Sense::Before => true,
                Sense::Excludes | Sense::BoundTo => true,
                Sense::Resource | Sense::Step | Sense::Role => heading.is_plain() && marked <= 2,
                _ => false,
            };
            let is_numbering = profile.is_numeric() && heading.is_some_and(numbers_things);
            let is_subject = profile.filled == 0 && is_subject(&profile.heading);
            let is_key = column == first
                && (is_subject || profile.is_numeric() || !profile.looks_like_marks());
            if !is_key && (is_named || (profile.looks_like_marks() && !is_numbering)) {
                marks.push(column);
            }
        }
        // Words that several columns share, such as Read and Write, are marks too, if unknown ones.
        let mut unheaded = candidates;
        unheaded.retain(|&column| column != first && marks.binary_search(&column).is_err());
        unheaded.retain(|&column| self.could_be_marks(column));
        let is_bare_grid =
            self.profiles.len() > 2 && unheaded.len() + marks.len() + 1 == self.profiles.len();
        for &column in &unheaded {
            let values = &self.profiles[&column].values;
            let shares = |other: &usize| {
                let mut words = self.profiles[other].names();
                *other != column && words.any(|word| values.contains(&word))
            };
            let follows_marks = marks.first().is_some_and(|&leftmost| leftmost < column)
                && !self.holds_codes(column);
            let is_short = values.iter().all(|word| word.chars().count() <= 3);
            let is_among_marks = follows_marks && (is_short || (is_bare_grid && values.len() <= 3));
            // Dates may stand for a yes, under a heading that sounds like a step.
            let is_dated = self.sense(column).is_none()
                && values.iter().all(|word| is_date(word))
                && stepness([self.profiles[&column].heading.as_str()]) > 0.0;
            if is_among_marks || unheaded.iter().chain(&marks).take(60).any(shares) || is_dated {
                marks.push(column);
            }
        }
        marks.sort_unstable();
        marks
    }

    fn could_be_marks(&self, column: usize) -> bool {
        let profile = &self.profiles[&column];
        let is_heading = profile.sense.is_some_and(|heading| {
            use Sense::{Harmless, Owner, Resource};
            let could_be_a_name =
                matches!(heading.sense, Resource | Owner | Harmless) && !heading.is_plural;
            heading.is_plain() && !(could_be_a_name && profile.has_a_mark())
        });
        let heads_steps = profile.is_numbered() && self.sense(column) == Some(Sense::Step);
        let lists_steps = heads_steps && self.is_step_like(column);
        !is_heading
            && !lists_steps
            && !self.names_people(column)
            && !profile.names().any(|cell| self.elsewhere.has_at_all(cell))
    }

    /// "Teller A" is someone, though "Admin" alone may be a level of access.
    pub(super) fn names_people(&self, column: usize) -> bool {
        let names = || self.names(column);
        stepness(names()) < 0.0
            && names().any(|name| name.contains([' ', '@']) && stepness([name]) < 0.0)
            && names().all(|name| mark(name).is_none())
    }

    /// Gives a meaning to each of `marks`, now that the rows' names have one.
    pub(super) fn settle_marks(&mut self, marks: &[usize]) {
        let has_steps = self.proposal.has(Step);
        let has_holders = self.proposal.has_holders();
        let mut named = Vec::new();
        for &column in marks {
            match self.as_remark_on_row(column, has_steps && has_holders, marks) {
                Some(meaning) => self.set(column, meaning),
                None => named.push(column),
            }
        }
        let Some(&first) = named.first() else { return };
        let chosen = self.proposal.meanings().find(|meaning| meaning.is_marks());
        let meaning = match (has_steps, has_holders) {
            (true, false) => self.facing_steps(&named),
            (false, true) => self.facing_holders(&named),
            _ => self.as_actions(&named, has_holders),
        };
        let Some(meaning) = meaning.or(chosen) else {
            let heading = quoted(self.heading(first));
            let text = format!("what do the marks under {heading} say?");
            let offered: &[ColumnMeaning] = match (has_steps, has_holders) {
                (true, false) => &[ResourceMarks, RouteMarks, RoleMarks, Skip],
                (false, true) => &[StepMarks, RoleMarks, ResourceMarks, Skip],
                _ => &[Skip, Allows, Denies, StepMarks],
            };
            self.ask_about_column(first, text, offered);
            // One answer settles the others too, so they get no question of their own.
            self.unasked.extend(named);
            return;
        };
        for column in named {
            let is_person = self.elsewhere.has(Class::Resource, self.heading(column));
            let is_no_role = meaning == RoleMarks && has_steps && is_person;
            self.set(column, if is_no_role { ResourceMarks } else { meaning });
        }
        self.doubt_empty_grid();
    }

    /// A column that is about its row, and whose heading is no name.
    fn as_remark_on_row(
        &self,
        column: usize,
        is_list: bool,
        marks: &[usize],
    ) -> Option<ColumnMeaning> {
        let profile = &self.profiles[&column];
        if self.elsewhere.has_at_all(&profile.heading) {
            return None;
        }
        let heading = profile.sense.filter(|one| one.is_plain() || is_list)?;
        let is_empty = profile.filled == 0;
        let is_dash =
            |cell: &str| mark(cell) == Some(Sign::No) && !cell.contains(char::is_alphanumeric);
        let sounds_like_someone = stepness([profile.heading.as_str()]) < 0.0;
        match heading.sense {
            Sense::Locked => Some(Locked),
            Sense::Total if is_empty || self.is_sum(column, marks) => Some(Skip),
            Sense::Denies if is_list || marks.len() > 1 => Some(Denies),
            Sense::Allows | Sense::Status | Sense::Step if is_list => {
                Some(if is_empty { Skip } else { Allows })
            }
            Sense::Status
                if marks.len() > 1 || self.is_about(Topic::People) || self.proposal.has(Role) =>
            {
                Some(if is_empty { Skip } else { Allows })
            }
            Sense::Allows if marks.len() == 1 && self.proposal.has(Step) => Some(Allows),
            Sense::Bystander => Some(Skip),
            _ if !is_list && sounds_like_someone && heading.sense != Sense::Role => None,
            Sense::Harmless | Sense::Severity if is_list => Some(Skip),
            Sense::Resource
            | Sense::Step
            | Sense::Action
            | Sense::Owner
            | Sense::Object
            | Sense::Category => None,
            // A verb such as "Comment" may be a step that nobody has.
            _ if is_empty => {
                let is_last = column == marks[marks.len() - 1];
                (is_last || !is_verb(&profile.heading.to_lowercase())).then_some(Skip)
            }
            Sense::After
            | Sense::Before
            | Sense::OnlyFor
            | Sense::Harmless
            | Sense::Description
                if profile.names().all(is_dash) =>
            {
                Some(Skip)
            }
            _ => None,
        }
    }

    /// Whether each cell is the number of ticks in its row.
    fn is_sum(&self, column: usize, marks: &[usize]) -> bool {
        let is_tick =
            |cell: &str| mark(cell).is_some_and(|mark| !matches!(mark, Sign::No | Sign::Deny));
        let data = self.body.iter().filter(|row| !self.is_aside(row));
        data.take(200).all(|row| {
            let is_mark = |other| other != column && marks.binary_search(&other).is_ok();
            let cells = row.cells();
            let ticks = cells.filter(|&(other, cell)| is_mark(other) && is_tick(cell));
            row.get(column).unwrap_or("0").parse::<f64>() == Ok(ticks.count() as f64)
        })
    }

    fn heads(&self, columns: &[usize], class: Class) -> bool {
        let headings = columns.iter().map(|&column| self.heading(column));
        self.elsewhere.has_most(class, headings.take(200))
    }

    fn stepness_of_headings(&self, columns: &[usize]) -> f32 {
        stepness(columns.iter().map(|&column| self.heading(column)))
    }

    fn facing_steps(&self, columns: &[usize]) -> Option<ColumnMeaning> {
        let is_role = |&column: &usize| self.elsewhere.has(Class::Staffed, self.heading(column));
        let is_holder = self.heads(columns, Class::Holder) || self.heads(columns, Class::Resource);
        if self.is_about(Topic::Routes) && !is_holder && self.elsewhere.has_any(Class::Granted) {
            return Some(RouteMarks);
        }
        if columns.iter().any(is_role) {
            return Some(RoleMarks);
        }
        let has_other_grants =
            self.elsewhere.has_any(Class::Granted) && !self.is_main && self.table.file == 0;
        let is_plainly_access =
            is_holder || self.is_about(Topic::Access) || self.stepness_of_headings(columns) < 0.0;
        (!has_other_grants || is_plainly_access).then_some(ResourceMarks)
    }

    fn facing_holders(&self, columns: &[usize]) -> Option<ColumnMeaning> {
        let is_by_role = self.proposal.has(Role) && !self.proposal.has(Resource);
        let is_staff = !is_by_role
            && self.is_about(Topic::People)
            && !self.is_about(Topic::Access)
            && !self.is_last_round
            && self.stepness_of_headings(columns) <= 0.0;
        if is_staff && !self.table.is_own && !self.heads(columns, Class::Granted) {
            return Some(RoleMarks);
        }
        if self.table.is_own || self.heads(columns, Class::Granted) {
            return Some(StepMarks);
        }
        if !is_by_role && (self.heads(columns, Class::Role) || self.heads(columns, Class::Holder)) {
            return Some(RoleMarks);
        }
        let has_other_steps = self.elsewhere.has_any(Class::Granted);
        let sounds = self.stepness_of_headings(columns);
        if is_by_role
            && (self.heads(columns, Class::Resource) || (has_other_steps && sounds < -0.4))
        {
            return Some(ResourceMarks);
        }
        // By itself, a grid of people against roles is the only thing that could be steps.
        if !is_by_role && sounds < -0.4 && (has_other_steps || !self.is_last_round) {
            return Some(RoleMarks);
        }
        let is_in_doubt = has_other_steps
            && sounds <= 0.0
            && !self.is_main
            && !self.is_about(Topic::Access)
            && !self.heads(columns, Class::Step);
        (!is_in_doubt).then_some(StepMarks)
    }

    /// In a list of roles and objects, "Create" and "Delete" finish the step's name.
    fn as_actions(&self, columns: &[usize], has_holders: bool) -> Option<ColumnMeaning> {
        (has_holders && columns.len() > 1 && self.stepness_of_headings(columns) > 0.5)
            .then_some(StepMarks)
    }

    fn doubt_empty_grid(&mut self) {
        let marks = self.proposal.columns_where(ColumnMeaning::is_marks);
        let is_blank = marks.iter().all(|column| self.profiles[column].filled == 0);
        let is_users_sheet = self.table.sheet.is_worksheet && !self.table.is_own;
        if is_blank && is_users_sheet && !self.settings.shape_it() {
            self.is_weak = true;
            let text = "this grid has no marks, and colours are not read; is it empty on purpose?";
            let meanings = [TableMeaning::Grants, TableMeaning::Skip];
            self.questions
                .push(self.about_column(marks[0], text).or_table(&meanings));
        }
    }
}
