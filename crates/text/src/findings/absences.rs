//! Absences and the smallest team in words.

use wsp_analysis::{Absence, Absences, EquivalenceClasses, Team};
use wsp_model::policy::{ResourceId, WhatIf};

use super::{Explainer, linked};
use crate::{Sentence, list, say, sentence};

impl Explainer<'_> {
    /// How few absences stop the work, without a full stop.
    pub fn absences_headline(self, absences: &Absences) -> String {
        let alone = absences.list.iter().filter(|absence| absence.size() == 1);
        let count: usize = alone.map(|absence| absence.parts[0].1.len()).sum();
        match (count, absences.are_all) {
            (0, false) => say!(absence_not_all_tried),
            (0, true) if absences.list.is_empty() => {
                say!(absence_none_stop_work, count = absences.most)
            }
            (0, true) => say!(absence_only_together),
            (_, true) => say!(absence_stops_work, count),
            (_, false) => say!(absence_stops_work_at_least, count),
        }
    }

    /// "Any two of the three with the role Manager, together with Ann (CFO)".
    pub fn absence(self, absence: &Absence) -> Sentence {
        let parts = absence.parts.iter();
        let parts = parts.map(|(count, group)| self.people(group).any_of(*count));
        let together = |first, next| sentence!(absence_together, first, next);
        linked(parts.collect(), together).capitalized()
    }

    /// The suppositions under which the absence's conflict and cover hold.
    pub fn during(self, absence: &Absence) -> WhatIf {
        self.suppose.without(&absence.example())
    }

    /// "If Ann and Bob are away, there is no plan on Large order.", for the absence's example.
    pub fn absence_example(self, absence: &Absence) -> Sentence {
        let names = list::and(absence.example().into_iter().map(|one| self.person(one)));
        let (count, no_plan) = (absence.size(), self.no_plan(&absence.routes));
        let told = match absence.parts.iter().any(|(away, all)| *away < all.len()) {
            true => sentence!(absence_example, count, names, no_plan),
            false => sentence!(absence_effect, count, names, no_plan),
        };
        match &absence.conflict {
            Some(conflict) if absence.routes.len() > 1 => {
                let route = self.routes(&[conflict.route]);
                list::paragraph([told, sentence!(absence_cause_on, route)])
            }
            _ => told,
        }
    }

    /// For an absence that no grant covers.
    pub fn no_cover(self) -> String {
        let locks = &self.policy.locks;
        let has_locks = locks.steps.len() + locks.resources.len() + locks.roles.len() > 0;
        say!(absence_no_cover, has_locks)
    }

    /// How large the team is, without a full stop.
    pub fn team_headline(self, team: &Team) -> String {
        let count = team.members.len();
        say!(smallest_team, count, is_smallest = team.is_smallest)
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
