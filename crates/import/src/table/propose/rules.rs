//! Telling a list of rules from other tables, and what its columns hold.

use wsp_model::policy::RuleKind;

use super::Draft;
use super::known::Class;
use crate::table::meaning::ColumnMeaning::{self, *};
use crate::table::meaning::TableMeaning;
use crate::table::own_workbook::RULES;
use crate::table::vocabulary::{RulePhrase, Sense, Topic, is_contact_or_date, rule_phrase, topic};

impl Draft<'_> {
    fn holds_steps(&self, column: usize) -> bool {
        let profile = &self.profiles[&column];
        let is_serial =
            profile.is_numeric() && profile.is_headed(|heading| heading.sense != Sense::Step);
        !is_serial && self.elsewhere.has_most(Class::Step, profile.names())
    }

    fn is_headed_as_steps(&self, column: usize) -> bool {
        let profile = &self.profiles[&column];
        let is_marks = profile.looks_like_marks() && !profile.is_numeric();
        let senses = [Sense::Step, Sense::Action, Sense::Excludes, Sense::BoundTo];
        profile.is_headed(|heading| senses.contains(&heading.sense)) && !is_marks
    }

    fn holds_kinds(&self, column: usize) -> bool {
        let profile = &self.profiles[&column];
        let is_kind = |cell: &&str| matches!(rule_phrase(cell), Some(RulePhrase::Kind(_)));
        let kinds = profile.names().filter(is_kind).count();
        let is_id =
            |cell: &str| cell.ends_with(|c: char| c.is_ascii_digit()) && !cell.contains(' ');
        2 * kinds > profile.values.len() && !profile.names().all(is_id) && !self.holds_steps(column)
    }

    pub(super) fn lists_rules(&self) -> bool {
        if self.table.is_own {
            return self.table.sheet.name == RULES;
        }
        let columns = || self.profiles.keys().copied().take(40);
        let count = |test: &dyn Fn(usize) -> bool| columns().filter(|&column| test(column)).count();
        let is_numbered = |column: usize| self.profiles[&column].is_numbered();
        let is_marks = |column: usize| self.profiles[&column].looks_like_marks();
        // A column that only a table of steps can have has been chosen.
        if columns().any(|column| matches!(self.settings.column(column), Some(Before | After))) {
            return false;
        }
        if (self.table.lists_exclusions && !self.is_about(Topic::Cover)) || self.table.is_pairs {
            return true;
        }
        let is_about_people = |column: usize| {
            use Sense::{After, Before, Doer, OnlyFor, Resource, Role, Routes};
            let senses = [Resource, Role, Doer, After, Before, OnlyFor, Routes].map(Some);
            senses.contains(&self.sense(column)) && !is_numbered(column) && !is_marks(column)
        };
        let has_kinds = columns().any(|column| {
            matches!(self.sense(column), Some(Sense::Kind | Sense::Rule))
                && self.holds_kinds(column)
        });
        let has_header = self.header.is_some();
        let marks = count(&|column| has_header && is_marks(column) && self.sense(column).is_none());
        // People before two columns of steps may do them; after those, they own the rule.
        let is_numbered_step =
            |&column: &usize| self.is_headed_as_steps(column) && is_numbered(column);
        let pair: Vec<usize> = columns().filter(is_numbered_step).collect();
        let opens_with_pair =
            pair.len() > 1 && columns().all(|column| column > pair[0] || !is_about_people(column));
        if !has_kinds && !opens_with_pair && (columns().any(is_about_people) || marks > 1) {
            return false;
        }
        let numbered = |sense| {
            count(&|column| {
                self.sense(column) == Some(sense) && is_numbered(column) && !is_marks(column)
            })
        };
        let headed = count(&|column| self.is_headed_as_steps(column));
        let relations =
            count(&|column| matches!(self.sense(column), Some(Sense::Excludes | Sense::BoundTo)));
        let is_announced = self.captions().any(|title| {
            topic(title) == Some(Topic::Rules)
                || matches!(rule_phrase(title), Some(RulePhrase::Kind(_)))
        });
        let by_names = count(&|column| {
            self.holds_steps(column) && !matches!(self.sense(column), Some(Sense::Id | Sense::Name))
        });
        if relations > 1 || self.profiles.len() < 2 {
            return is_announced && relations < 2 && by_names > 0;
        }
        has_kinds
            || relations == 1
            || numbered(Sense::Step) > 1
            || numbered(Sense::Role) > 1
            || by_names > 1
            || (is_announced && marks == 0 && (headed > 1 || by_names > 0 || !self.is_main))
    }

    pub(super) fn read_as_rules(&mut self) {
        self.set_chosen_columns(TableMeaning::Rules);
        for column in self.undecided() {
            if let Some(meaning) = self.rule_column(column) {
                self.set(column, meaning);
            }
        }
        // The first two columns of a list of pairs are its steps, however they are spelt or headed.
        for column in self.undecided() {
            let is_wanted = self.proposal.columns_of(Step).len() < 2 && !self.has_list_of_steps();
            if is_wanted && !self.profiles[&column].is_prose() {
                self.set(column, Step);
            }
        }
        self.keep_one(Reason, Sense::Reason);
        self.keep_one(RuleName, Sense::Id);
        let chosen = self.settings.table();
        self.proposal.meaning = chosen.filter(|meaning| meaning.lists_rules());
        if self.proposal.meaning.is_none() {
            self.choose_kind();
        }
        self.close_columns(&[Skip, Reason, Kind, Step, Allows, Denies, RuleName]);
    }

    fn has_list_of_steps(&self) -> bool {
        let is_list =
            |cell: &str| cell.contains([',', ';', '/', '+', '&']) || cell.contains(" and ");
        let has_lists = |column: &usize| self.profiles[column].names().any(is_list);
        self.proposal.columns_of(Step).iter().any(has_lists)
    }

    fn rule_column(&self, column: usize) -> Option<ColumnMeaning> {
        let profile = &self.profiles[&column];
        let is_code = |cell: &str| cell.contains(|c: char| c.is_ascii_digit()) && cell.len() <= 20;
        let is_serial = !profile.has_repeats && profile.names().all(is_code);
        let is_id = profile.sense.is_some_and(|heading| heading.is_id);
        let is_id_beside_steps =
            || is_id && self.has_other(column, Sense::Step) && !self.holds_steps(column);
        let follows_pair = || self.proposal.columns_of(Step).len() > 1;
        Some(match self.sense(column) {
            _ if profile.filled == 0 => Skip,
            Some(Sense::Step) if is_id_beside_steps() => Skip,
            Some(Sense::Step | Sense::Action | Sense::Excludes | Sense::BoundTo) => Step,
            Some(Sense::Role) if profile.is_numbered() => Step,
            Some(Sense::Id | Sense::Name) if !self.holds_steps(column) || profile.is_numeric() => {
                RuleName
            }
            Some(Sense::Rule | Sense::Reason) if is_id => RuleName,
            Some(Sense::Harmless) => Skip,
            Some(Sense::Combinable) => Denies,
            _ if self.holds_steps(column) && !profile.is_prose() => Step,
            Some(Sense::Kind) => Kind,
            Some(Sense::Rule) if profile.looks_like_marks() => Allows,
            Some(Sense::Reason | Sense::Severity) if self.is_risk_scale(column) => {
                self.as_severity(column)?
            }
            Some(Sense::Reason | Sense::Description) => Reason,
            _ if self.holds_kinds(column)
                && (!profile.is_prose()
                    || profile.has_repeats
                    || self.sense(column) == Some(Sense::Rule)) =>
            {
                Kind
            }
            Some(Sense::Rule) if profile.is_prose() => Reason,
            Some(Sense::Rule) => RuleName,
            Some(Sense::Severity | Sense::Rank) => self.as_severity(column)?,
            Some(Sense::Status) => Allows,
            Some(Sense::Bound) => Bound,
            Some(Sense::Team) if self.has_other(column, Sense::Kind) && profile.is_numbered() => {
                Team
            }
            Some(Sense::Then) => Then,
            Some(Sense::Locked) => Locked,
            Some(
                Sense::Category | Sense::Object | Sense::Owner | Sense::Department | Sense::Total,
            ) => Skip,
            None if self.header.is_none() && !is_serial && !profile.is_prose() => Step,
            None if is_serial && self.is_first(column) && self.profiles.len() > 2 => RuleName,
            None if profile.names().all(is_contact_or_date) => Skip,
            None if follows_pair() && profile.is_prose() => Reason,
            None if follows_pair() && self.decides_nothing(column) => Skip,
            _ => return None,
        })
    }

    fn is_risk_scale(&self, column: usize) -> bool {
        let levels = [
            "critical", "high", "medium", "moderate", "low", "h", "m", "l", "none",
        ];
        let is_level = |cell: &str| levels.contains(&cell.to_lowercase().as_str());
        self.names(column).all(is_level)
    }

    /// How grave a conflict is does not matter, unless some of them are none at all.
    fn as_severity(&self, column: usize) -> Option<ColumnMeaning> {
        let is_other = |phrase| phrase != RulePhrase::Kind(RuleKind::Exclusion);
        let says_no = |cell: &str| cell == "0" || rule_phrase(cell).is_some_and(is_other);
        (!self.names(column).any(says_no)).then_some(Skip)
    }

    /// A rule has one name and one reason. The column with the `preferred` heading gives it.
    fn keep_one(&mut self, meaning: ColumnMeaning, preferred: Sense) {
        let mut columns = self.proposal.columns_of(meaning);
        columns.sort_by_key(|&column| {
            let is_preferred = self.sense(column) == Some(preferred);
            (!self.is_chosen(column), !is_preferred)
        });
        for column in columns.into_iter().skip(1) {
            self.set(column, Skip);
        }
    }
}
