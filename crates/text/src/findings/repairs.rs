//! Repairs in words: what each changes, and why it stands where it does.

use wsp_analysis::{Diagnosis, Exchange, Grant, Likeness, Repair};
use wsp_model::policy::{Edit, ResourceId, RuleId, StepId, capitalized};

use super::{Explainer, number, several};
use crate::Sentence;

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
        let work = |repair: &Repair| {
            repair
                .grants
                .iter()
                .map(|grant| grant.likeness.shared_work())
                .sum::<u64>()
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

    /// `is_first` if no section comes before it.
    pub fn heading(self, is_first: bool) -> &'static str {
        match (self, is_first) {
            (Self::Near, _) => "Closest to what they do already",
            (Self::Far, true) => "Grant a step to someone who does no similar work",
            (Self::Far, false) => "Further afield",
            (Self::Dropping, true) => "Drop a rule, which weakens the policy",
            (Self::Dropping, false) => "Or drop a rule, which weakens the policy",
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
    /// Nothing while no repair is known and more may come.
    pub fn repairs_headline(self, found: &Diagnosis) -> Option<String> {
        let words = match found.repairs.list.first().map(Repair::size) {
            Some(1) => "one change is enough".into(),
            Some(size) if found.repairs.are_smallest => {
                format!("it takes {} changes, and no fewer will do", number(size))
            }
            Some(size) => format!("{} changes will do; fewer may be enough", number(size)),
            None if self.policy.resources.is_empty() => "add a person first".into(),
            None if !found.complete => return None,
            None if self.suppose.is_empty() => {
                "no repair is possible while the locks are on".into()
            }
            None => "no repair fits what is supposed and what is locked".to_string(),
        };
        Some(capitalized(&words))
    }

    /// For each change, what it is and what speaks for or against it.
    pub fn changes(self, repair: &Repair, exchange: &Exchange) -> Vec<(Sentence, Sentence)> {
        let mut changes = Vec::new();
        for grant in &repair.grants {
            let people = repair.grantees(grant, exchange);
            let what = Sentence::plain("Let ")
                .then(self.people(&people).any())
                .words(" do ")
                .then(self.step(grant.step));
            changes.push((what, self.likeness(grant)));
        }
        changes.extend(repair.drops.iter().map(|&rule| self.dropping(rule)));
        changes
    }

    /// The changes as they are made, each with the person who was picked.
    pub fn applied(self, repair: &Repair, exchange: &Exchange) -> String {
        let mut changes = Vec::new();
        for grant in &repair.grants {
            let who = self.person(exchange.of(grant.resource));
            changes.push(format!("Let {who} do {}", self.step(grant.step)));
        }
        for &rule in &repair.drops {
            changes.push(format!("Drop {}", self.dropped(rule)));
        }
        changes.join(". ")
    }

    /// What follows the word "drop".
    fn dropped(self, rule: RuleId) -> Sentence {
        let rule = self.policy.rule(rule);
        match rule.label.name() {
            "" => {
                let demand = self.policy.demand_of_people(rule);
                Sentence::plain(format!("the rule: {}", demand.trim_end_matches('.')))
            }
            name => Sentence::default().name(name),
        }
    }

    fn dropping(self, rule: RuleId) -> (Sentence, Sentence) {
        let what = Sentence::plain("Drop ").then(self.dropped(rule));
        let rule = self.policy.rule(rule);
        let mut why = match rule.label.reason().trim_end_matches('.') {
            "" => String::new(),
            reason => format!("Its reason: {reason}. "),
        };
        if !rule.label.name().is_empty() {
            why += &self.policy.demand_of_people(rule);
        }
        (what, Sentence::plain(why.trim_end()))
    }

    fn likeness(self, grant: &Grant) -> Sentence {
        let step = |step| self.policy.step(step);
        Sentence::plain(match grant.likeness {
            Likeness::Peer {
                peer,
                shared,
                first_shared,
                same_department,
                rank_above,
                ..
            } => {
                let doing = if self.suppose.absent.contains(&peer) {
                    "would do it but is away"
                } else {
                    "may do it now"
                };
                let peer = self.people(&[peer]).any();
                let mut work = several(shared, "step");
                if let (1, Some(only)) = (shared, first_shared) {
                    work += &format!(" ({})", step(only));
                }
                let mut facts = vec![format!("Shares {work} with {peer}, who {doing}")];
                if same_department {
                    facts.push("same department".into());
                } else if self.policy.department_of(grant.resource).is_some() {
                    facts.push("another department".into());
                }
                facts.extend(rank_above.map(|above| match above {
                    0 => "same rank".into(),
                    1.. => "ranks higher".into(),
                    _ => "ranks lower".into(),
                }));
                facts.join("; ") + "."
            }
            Likeness::Bound(other) => format!("May do {}, which is bound to it.", step(other)),
            Likeness::Adjacent(other) => format!("May do {}, which comes next to it.", step(other)),
            Likeness::Unrelated => {
                "Nobody may do it now, so there is no work to compare with.".into()
            }
        })
    }

    /// The same repair by adding people to roles, if there is a role for each grant.
    pub fn through_roles(self, repair: &Repair, exchange: &Exchange) -> Option<ThroughRoles> {
        let (mut joined, mut parts, mut edits) = (Vec::new(), Vec::new(), Vec::new());
        let mut extras: Vec<(ResourceId, StepId)> = Vec::new();
        for grant in &repair.grants {
            let (role, more) = grant.through_role(self.policy)?;
            let resource = exchange.of(grant.resource);
            if joined.contains(&(resource, role)) {
                continue;
            }
            joined.push((resource, role));
            parts.push(format!(
                "{} to {}",
                self.policy.resource(resource),
                self.policy.role_name(role)
            ));
            edits.push(Edit::RoleMember {
                role,
                resource,
                is_member: true,
            });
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
        let mut words = parts.join(" and ") + &self.extras(extras, are_several);
        for &rule in &repair.drops {
            words += &format!("; and drop {}", self.dropped(rule));
            edits.push(Edit::DropRule(rule));
        }
        Some(ThroughRoles {
            offer: format!("Or add {words}"),
            applied: format!("Add {words}"),
            edit: Edit::Batch(edits),
        })
    }

    /// What roles give beyond what a repair needs.
    fn extras(self, mut extras: Vec<(ResourceId, StepId)>, says_to_whom: bool) -> String {
        if extras.is_empty() {
            return ", which gives nothing else".into();
        }
        extras.sort_unstable();
        extras.dedup();
        let mut parts = Vec::new();
        for own in extras.chunk_by(|a, b| a.0 == b.0) {
            let steps: Vec<StepId> = own.iter().map(|&(_, step)| step).collect();
            let mut part = self.steps(&steps);
            if says_to_whom {
                part = part.words(" to ").then(self.person(own[0].0));
            }
            parts.push(part.to_string());
        }
        format!(", which also gives {}", parts.join(", and "))
    }
}
