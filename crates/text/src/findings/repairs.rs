//! Repairs in words: what each changes, and why it stands where it does.

use std::cmp::Ordering;

use wsp_analysis::{Diagnosis, Exchange, Grant, Likeness, Repair};
use wsp_model::policy::{Edit, ResourceId, RuleId, StepId};

use super::{Explainer, full_stop, linked};
use crate::{PolicyWords, Sentence, list, say, sentence};

/// Repairs are listed under these, in this order.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum RepairSection {
    Near,
    Far,
    Dropping,
}

impl RepairSection {
    /// Each section that has any repairs, with them. A repair is near if it shares at least half as
    /// much work as the best one does.
    pub fn split(repairs: &[Repair]) -> Vec<(Self, &[Repair])> {
        let work = |repair: &Repair| -> u64 {
            let grants = repair.grants.iter();
            grants.map(|grant| grant.likeness.shared_work()).sum()
        };
        let best = repairs.first().map_or(0, work);
        let section = |repair: &Repair| match work(repair) {
            _ if !repair.drops.is_empty() => Self::Dropping,
            shared if shared > 0 && 2 * shared >= best => Self::Near,
            _ => Self::Far,
        };
        let runs = repairs.chunk_by(|a, b| section(a) == section(b));
        runs.map(|run| (section(&run[0]), run)).collect()
    }

    /// Its heading, which depends on whether any section comes before it.
    pub fn heading(self, is_first: bool) -> String {
        match self {
            Self::Near => say!(repair_section_near),
            Self::Far => say!(repair_section_far, is_first),
            Self::Dropping => say!(repair_section_dropping, is_first),
        }
    }
}

/// A repair that adds people to roles in place of its grants.
pub struct ThroughRoles {
    /// Without a full stop, as is `applied`.
    pub offer: String,
    pub applied: String,
    pub edit: Edit,
}

impl Explainer<'_> {
    /// How many changes it takes. Nothing while no repair is known and more may come.
    pub fn repairs_headline(self, found: &Diagnosis) -> Option<String> {
        Some(match found.repairs.list.first().map(Repair::size) {
            Some(count) if count == 1 || found.repairs.are_smallest => say!(repair_smallest, count),
            Some(count) => say!(repair_maybe_not_smallest, count),
            None if self.policy.resources.is_empty() => say!(repair_needs_person),
            None if !found.complete => return None,
            None if self.suppose.is_empty() => say!(repair_none_with_locks),
            None => say!(repair_none_with_suppositions),
        })
    }

    /// For each change, what it is and what speaks for or against it.
    pub fn changes(self, repair: &Repair, exchange: &Exchange) -> Vec<(Sentence, Sentence)> {
        let mut changes = Vec::new();
        for grant in &repair.grants {
            let people = self.people(&repair.grantees(grant, exchange)).any();
            let what = sentence!(repair_grant, people, step = self.step(grant.step));
            changes.push((what, self.likeness(grant)));
        }
        for &rule in &repair.drops {
            let what = sentence!(repair_drop, rule = self.dropped(rule));
            changes.push((what, self.worth_of(rule)));
        }
        changes
    }

    /// The changes as they are made, each with the person who was picked.
    pub fn applied(self, repair: &Repair, exchange: &Exchange) -> String {
        let mut changes = Vec::new();
        for grant in &repair.grants {
            let people = self.person(exchange.of(grant.resource));
            changes.push(sentence!(
                repair_grant,
                people,
                step = self.step(grant.step)
            ));
        }
        for &rule in &repair.drops {
            changes.push(sentence!(repair_drop, rule = self.dropped(rule)));
        }
        let link = |first, next| sentence!(repair_next_change, first, next);
        linked(changes, link).into_text()
    }

    /// What a rule that is dropped is called.
    fn dropped(self, rule: RuleId) -> Sentence {
        let rule = self.policy.rule(rule);
        match rule.label.name() {
            "" => {
                let demand = self.policy.demand_of_people(rule);
                sentence!(repair_unnamed_rule, demand = demand.trim_end_matches('.'))
            }
            name => crate::name(name),
        }
    }

    /// The rule's reason, and its demand unless [`Self::dropped`] has told that.
    fn worth_of(self, rule: RuleId) -> Sentence {
        let (rule, mut told) = (self.policy.rule(rule), Vec::new());
        let reason = rule.label.reason().trim_end_matches('.');
        if !reason.is_empty() {
            told.push(say!(repair_rule_reason, reason));
        }
        if !rule.label.name().is_empty() {
            told.push(self.policy.demand_of_people(rule));
        }
        list::paragraph(told)
    }

    /// It stands below the change as a hint, so its names are not marked.
    fn likeness(self, grant: &Grant) -> Sentence {
        let name = |step| self.policy.step(step);
        match grant.likeness {
            Likeness::Peer {
                peer,
                shared: count,
                first_shared,
                same_department,
                rank_above,
                ..
            } => {
                let is_away = self.suppose.absent.contains(&peer);
                let peer = self.people(&[peer]).any().into_text();
                let step = first_shared.map_or("", name);
                let mut facts = vec![match is_away {
                    true => say!(repair_shares_with_absent_peer, count, step, peer),
                    false => say!(repair_shares_with_peer, count, step, peer),
                }];
                if same_department {
                    facts.push(say!(repair_same_department));
                } else if self.policy.department_of(grant.resource).is_some() {
                    facts.push(say!(repair_other_department));
                }
                facts.extend(rank_above.map(|above| match above.cmp(&0) {
                    Ordering::Equal => say!(repair_same_rank),
                    Ordering::Greater => say!(repair_higher_rank),
                    Ordering::Less => say!(repair_lower_rank),
                }));
                full_stop(list::semicolons(facts))
            }
            Likeness::Bound(other) => sentence!(repair_bound_step, step = name(other)),
            Likeness::Adjacent(other) => sentence!(repair_adjacent_step, step = name(other)),
            Likeness::Unrelated => sentence!(repair_unrelated),
        }
    }

    /// The same repair by adding people to roles, if there is a role for each grant.
    pub fn through_roles(self, repair: &Repair, exchange: &Exchange) -> Option<ThroughRoles> {
        let (mut joined, mut additions, mut edits) = (Vec::new(), Vec::new(), Vec::new());
        let mut extras: Vec<(ResourceId, StepId)> = Vec::new();
        for grant in &repair.grants {
            let (role, more) = grant.through_role(self.policy)?;
            let resource = exchange.of(grant.resource);
            if joined.contains(&(resource, role)) {
                continue;
            }
            joined.push((resource, role));
            edits.push(Edit::RoleMember {
                role,
                resource,
                is_member: true,
            });
            let (person, role) = (self.person(resource), self.policy.role_name(role));
            additions.push(sentence!(repair_addition, person, role));
            for step in more {
                let is_needed =
                    |other: &Grant| other.step == step && other.resource == grant.resource;
                if !repair.grants.iter().any(is_needed) {
                    extras.push((resource, step));
                }
            }
        }
        let &(first, _) = joined.first()?;
        let are_several = joined.iter().any(|&(other, _)| other != first);
        let additions = linked(additions, |first, last| list::and([first, last]));
        let (has_extras, extras) = (!extras.is_empty(), self.extras(extras, are_several));
        let mut offer = say!(repair_roles_offer, additions, has_extras, extras);
        let mut applied = say!(repair_roles_applied, additions, has_extras, extras);
        for &rule in &repair.drops {
            edits.push(Edit::DropRule(rule));
            let rule = self.dropped(rule);
            offer = say!(repair_roles_and_drop, changes = offer, rule);
            applied = say!(repair_roles_and_drop, changes = applied, rule);
        }
        Some(ThroughRoles {
            offer,
            applied,
            edit: Edit::Batch(edits),
        })
    }

    /// The steps that roles give beyond what a repair needs.
    fn extras(self, mut extras: Vec<(ResourceId, StepId)>, says_to_whom: bool) -> Sentence {
        extras.sort_unstable();
        extras.dedup();
        let mut parts = Vec::new();
        for own in extras.chunk_by(|a, b| a.0 == b.0) {
            let steps = self.steps(&Vec::from_iter(own.iter().map(|&(_, step)| step)));
            parts.push(match says_to_whom {
                true => sentence!(
                    repair_extras_of_person,
                    steps,
                    person = self.person(own[0].0)
                ),
                false => steps,
            });
        }
        linked(parts, |first, next| {
            sentence!(repair_next_extras, first, next)
        })
    }
}
