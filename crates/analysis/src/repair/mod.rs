//! The smallest sets of changes that give every route a plan, the most sensible first.
//!
//! `hitting` finds which rules and lists have to give way, `recipes` turns those into so many drops
//! and grants, and `grantees` finds who should get the grants, by the measure in `likeness`.

mod grantees;
mod hitting;
mod likeness;
mod recipes;
mod search;
#[cfg(test)]
mod tests;

use std::collections::BTreeSet;

use serde::{Deserialize, Serialize};
use wsp_model::policy::{Edit, Plan, Policy, Question, ResourceId, RoleId, Route, RuleId, StepId};

pub use likeness::Likeness;
pub(crate) use search::{RepairRequest, search};

/// The smallest repairs, as far as they are known.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Repairs {
    /// Fewer dropped rules come first, then nearer grants.
    pub list: Vec<Repair>,
    /// It was proved that no repair has fewer changes.
    pub are_smallest: bool,
    /// Every smallest repair is listed, but for exchanges of resources that are alike.
    pub are_all: bool,
}

/// Changes that give the policy a plan: a correction set, in the terms of MaxSAT.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Repair {
    /// By step.
    pub grants: Vec<Grant>,
    pub drops: Vec<RuleId>,
    /// After the changes, for each route that had none.
    pub plans: Vec<Plan>,
}

/// An authorization that a repair adds.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Grant {
    pub step: StepId,
    pub resource: ResourceId,
    /// The resource, and all that would do as well in its place.
    pub alike: Vec<ResourceId>,
    pub likeness: Likeness,
}

/// One change of a repair, with its resource picked.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Change {
    Grant { step: StepId, resource: ResourceId },
    Drop { rule: RuleId },
}

impl Change {
    /// The edit that makes it.
    pub fn edit(self) -> Edit {
        match self {
            Self::Grant { step, resource } => Edit::Grant {
                step,
                resource,
                allowed: true,
            },
            Self::Drop { rule } => Edit::DropRule(rule),
        }
    }
}

/// Pairs of resources that trade places, one pair after the other.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Exchange(Vec<(ResourceId, ResourceId)>);

impl Exchange {
    /// Who ends up in the place of `resource`.
    pub fn of(&self, mut resource: ResourceId) -> ResourceId {
        for &(first, second) in &self.0 {
            if resource == first {
                resource = second;
            } else if resource == second {
                resource = first;
            }
        }
        resource
    }

    /// This, and then `chosen` takes the place of `resource`.
    #[must_use]
    pub fn giving(&self, resource: ResourceId, chosen: ResourceId) -> Self {
        let mut more = self.clone();
        more.0.push((self.of(resource), chosen));
        more
    }
}

impl Repair {
    /// How many changes it makes.
    pub fn size(&self) -> usize {
        self.grants.len() + self.drops.len()
    }

    fn distance(&self) -> u64 {
        self.grants
            .iter()
            .map(|grant| grant.likeness.distance())
            .sum()
    }

    /// Who may get this one of its grants. With several grants it matters which of them go to the
    /// same person, so then it is only the one who was picked.
    pub fn grantees(&self, grant: &Grant, exchange: &Exchange) -> Vec<ResourceId> {
        if self.grants.len() == 1 {
            grant.alike.clone()
        } else {
            vec![exchange.of(grant.resource)]
        }
    }

    /// Its grants and drops, in order. `exchange` must keep to resources that are alike.
    pub fn changes(&self, exchange: &Exchange) -> Vec<Change> {
        let mut changes = Vec::new();
        for grant in &self.grants {
            changes.push(Change::Grant {
                step: grant.step,
                resource: exchange.of(grant.resource),
            });
        }
        changes.extend(self.drops.iter().map(|&rule| Change::Drop { rule }));
        changes.sort_unstable();
        changes
    }

    /// All its changes as one edit, after the exchange.
    pub fn edit(&self, exchange: &Exchange) -> Edit {
        Edit::Batch(
            self.changes(exchange)
                .into_iter()
                .map(Change::edit)
                .collect(),
        )
    }

    /// The first `most` ways to hand out its grants among those that are alike, starting with its own.
    pub(crate) fn exchanges(&self, most: usize) -> Vec<Exchange> {
        let mut exchanges = vec![Exchange::default()];
        let mut placed: Vec<ResourceId> = Vec::new();
        for grant in &self.grants {
            if placed.contains(&grant.resource) {
                continue;
            }
            for exchange in std::mem::take(&mut exchanges) {
                let is_free = |chosen: &&ResourceId| {
                    placed.iter().all(|&other| exchange.of(other) != **chosen)
                };
                let room = most - exchanges.len();
                for &chosen in grant.alike.iter().filter(is_free).take(room) {
                    exchanges.push(exchange.giving(grant.resource, chosen));
                }
            }
            placed.push(grant.resource);
        }
        exchanges
    }

    /// The plan of `route`, the first that had none, after the exchanged changes.
    pub fn plan(&self, policy: &Policy, route: Route, exchange: &Exchange) -> Plan {
        let mended = policy
            .edited(&self.edit(exchange))
            .expect("no grant or drop is ever refused");
        let mut found = vec![0; policy.steps.len()];
        for (step, resource) in self.plans[0].assignments() {
            found[step] = exchange.of(resource).index();
        }
        Plan::check(&mended, &Question::on(route), &found)
    }
}

impl Repairs {
    /// The first `most` repairs, with those for resources that are alike spelt out one by one.
    pub fn one_by_one(&self, most: usize) -> Vec<(&Repair, Exchange)> {
        let (mut listed, mut seen) = (Vec::new(), BTreeSet::new());
        for repair in &self.list {
            for exchange in repair.exchanges(most) {
                if listed.len() < most && seen.insert(repair.changes(&exchange)) {
                    listed.push((repair, exchange));
                }
            }
        }
        listed
    }
}

impl Grant {
    /// The role that would give the step with the fewest others, and those others. A role that is
    /// locked, or that would give a locked step, does not count.
    pub fn through_role(&self, policy: &Policy) -> Option<(RoleId, Vec<StepId>)> {
        let mut best: Option<(RoleId, Vec<StepId>)> = None;
        for role in policy.role_ids() {
            let steps = &policy.roles[role].steps;
            if !steps.contains(&self.step) || policy.locks.roles.contains(&role) {
                continue;
            }
            let is_extra = |&step: &StepId| step != self.step && !policy.may(step, self.resource);
            let extras: Vec<StepId> = steps.iter().copied().filter(is_extra).collect();
            let is_allowed = extras.iter().all(|step| !policy.locks.steps.contains(step));
            if is_allowed
                && best
                    .as_ref()
                    .is_none_or(|(_, fewest)| extras.len() < fewest.len())
            {
                best = Some((role, extras));
            }
        }
        best
    }
}
