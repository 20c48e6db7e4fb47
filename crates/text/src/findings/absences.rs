//! Absences and the smallest team in words.

use wsp_analysis::{Absence, Absences, EquivalenceClasses, Team};
use wsp_model::policy::{PEOPLE, ResourceId, WhatIf, capitalized};

use super::{Explainer, number};
use crate::Sentence;

impl Explainer<'_> {
    pub fn absences_headline(self, absences: &Absences) -> String {
        let alone = absences.list.iter().filter(|absence| absence.size() == 1);
        let words = match alone.map(|absence| absence.parts[0].1.len()).sum() {
            0 if !absences.are_all => "not every absence has been tried".into(),
            0 if absences.most == 0 => "no absence was looked for".into(),
            0 if absences.list.is_empty() && absences.most > 1 => {
                format!("any {} people can be away at once", number(absences.most))
            }
            0 if absences.list.is_empty() => "anyone can be away alone".into(),
            0 => "anyone can be away alone, but some not together".into(),
            1 if absences.are_all => "the work stops if one particular person is away".into(),
            2 if absences.are_all => "the work stops if either of two people is away".into(),
            count if absences.are_all => {
                format!(
                    "the work stops if any one of {} people is away",
                    number(count)
                )
            }
            count => format!(
                "the work stops if any one of at least {} is away",
                PEOPLE.count(count)
            ),
        };
        capitalized(&words)
    }

    /// For the absences of so many people.
    pub fn absences_heading(self, size: usize) -> String {
        match size {
            1 => "Cannot be away alone".into(),
            2 => "Pairs that cannot be away together".into(),
            3 => "Triples that cannot be away together".into(),
            _ => format!("{} who cannot be away together", capitalized(&number(size))),
        }
    }

    /// "Any two of the three with the role Manager, with Ann (CFO)".
    pub fn absence(self, absence: &Absence) -> Sentence {
        let mut told = Sentence::default();
        for (position, (count, group)) in absence.parts.iter().enumerate() {
            let link = if position == 0 {
                ""
            } else {
                ", together with "
            };
            told = told.words(link).then(self.people(group).any_of(*count));
        }
        told.capitalized()
    }

    /// The suppositions under which the absence's conflict and cover hold.
    pub fn during(self, absence: &Absence) -> WhatIf {
        self.suppose.without(&absence.example())
    }

    /// "If Ann and Bob are away, there is no plan on Large order.", for the absence's example.
    pub fn absence_example(self, absence: &Absence) -> Sentence {
        let example = absence.example();
        let names = example.iter().map(|&person| self.policy.resource(person));
        let is_one_of_many = absence
            .parts
            .iter()
            .any(|(count, group)| *count < group.len());
        let start = if is_one_of_many {
            "If, for example, "
        } else {
            "If "
        };
        let end = if example.len() == 1 {
            " is away"
        } else {
            " are away"
        };
        let told = Sentence::plain(start)
            .names("and", usize::MAX, names)
            .words(end)
            .words(", ")
            .then(self.no_plan(&absence.routes))
            .words(".");
        match &absence.conflict {
            Some(conflict) if absence.routes.len() > 1 => told
                .words(" The cause")
                .then(self.on_routes(&[conflict.route]))
                .words(":"),
            _ => told,
        }
    }

    /// For an absence that no grant covers.
    pub fn no_cover(self) -> &'static str {
        let locks = &self.policy.locks;
        if locks.steps.is_empty() && locks.resources.is_empty() && locks.roles.is_empty() {
            "No grant to those who are left gives cover."
        } else {
            "No grant that the locks allow gives cover."
        }
    }

    pub fn team_headline(self, team: &Team) -> String {
        let size = PEOPLE.count(team.members.len());
        match team.is_smallest {
            true => format!("The smallest team has {size}"),
            false => format!("A team of {size} will do; a smaller one may too"),
        }
    }

    /// A line for each kind of member.
    pub fn team(self, team: &Team) -> Vec<Sentence> {
        let alike = EquivalenceClasses::in_roles(self.policy, self.suppose);
        let mut lines = Vec::new();
        for group in alike.groups() {
            let is_in = |person: &&ResourceId| team.members.binary_search(person).is_ok();
            let count = group.iter().filter(is_in).count();
            if count > 0 {
                lines.push(self.people(group).any_of(count).capitalized());
            }
        }
        lines
    }
}
