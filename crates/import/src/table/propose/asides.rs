//! The columns that are left once a table has its names: ids, and those that are harmless to skip.

use super::Draft;
use crate::table::meaning::ColumnMeaning::{Id, Resource, Role, Skip, Step};
use crate::table::vocabulary::{
    Sense, could_decide, is_contact_or_date, is_frequency, rule_phrase, stepness,
};

impl Draft<'_> {
    pub(super) fn settle_the_rest(&mut self) {
        let subjects = self.proposal.subjects();
        let first_subject = subjects.first().copied();
        let is_by_step = first_subject.is_some_and(|column| self.meaning_of(column) == Some(Step));
        let is_whole = subjects.len() > 1 || self.proposal.has_marks();
        for column in self.undecided() {
            if self.unasked.contains(&column) {
                continue;
            }
            let profile = &self.profiles[&column];
            let is_serial =
                profile.is_numeric() && !profile.has_repeats && Some(column) < first_subject;
            let asides = [Sense::Description, Sense::Category, Sense::Harmless];
            let is_aside = profile.is_headed(|heading| asides.contains(&heading.sense));
            let is_contact = profile.names().all(is_contact_or_date)
                && self.sense(column) != Some(Sense::Expiry);
            // Beside a step, any plain word may be someone who does it.
            let may_be_doers = is_by_step && !self.holds_codes(column);
            if profile.is_id() || is_serial {
                let identifies = self.identifies(column, first_subject);
                self.set(column, if identifies { Id } else { Skip });
            } else if self.sense(column) == Some(Sense::Name) && self.proposal.has(Resource) {
                self.set(column, Id);
            } else if profile.filled == 0
                || is_aside
                || (is_whole && !may_be_doers && self.decides_nothing(column))
                || (is_contact && !is_by_step)
            {
                self.set(column, Skip);
            }
        }
    }

    /// Whether an id is that of the row's first item, and not of the row or of something else.
    fn identifies(&self, column: usize, subject: Option<usize>) -> bool {
        let Some(subject) = subject else { return false };
        match self.sense(column) {
            Some(Sense::Resource) => self.meaning_of(subject) == Some(Resource),
            Some(Sense::Role) => self.meaning_of(subject) == Some(Role),
            Some(Sense::Step) => self.meaning_of(subject) == Some(Step),
            Some(Sense::Id) | None => !self.profiles[&subject].has_repeats,
            Some(_) => false,
        }
    }

    /// Numbers, references, dates, frequencies or prose: nothing that could be a name.
    pub(super) fn holds_codes(&self, column: usize) -> bool {
        let profile = &self.profiles[&column];
        let is_code = |cell: &str| {
            cell.starts_with(|c: char| c.is_ascii_digit()) || is_frequency(cell) || cell == "-"
        };
        let is_level = |cell: &str| cell.len() == 1 && cell != "-";
        profile.is_prose() || (profile.names().all(is_code) && !profile.names().all(is_level))
    }

    /// Whether a column under an unknown heading can be told by its cells to grant and forbid nothing.
    pub(super) fn decides_nothing(&self, column: usize) -> bool {
        let profile = &self.profiles[&column];
        let is_telling = |cell: &str| {
            could_decide(cell) || rule_phrase(cell).is_some() || self.elsewhere.has_at_all(cell)
        };
        // Two or three plain words, over and over, may be yes and no in any language.
        let is_word = |cell: &str| {
            !cell.contains(|c: char| c.is_numeric())
                && cell.split(' ').count() <= 2
                && !is_frequency(cell)
        };
        let could_be_a_switch = profile.values.len() <= 2 + usize::from(profile.has_repeats)
            && profile.names().all(is_word);
        let is_unknown = !profile.heading.is_empty()
            && matches!(self.sense(column), None | Some(Sense::Job | Sense::Team));
        let is_name = stepness([profile.heading.as_str()]) >= 1.0
            || self.elsewhere.has_at_all(&profile.heading);
        is_unknown && !is_name && !could_be_a_switch && !profile.names().any(is_telling)
    }
}
