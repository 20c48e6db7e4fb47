//! How further claims could make one rule forbid one resource a step.

use std::collections::BTreeSet;
use std::sync::Arc;

use wsp_model::policy::{
    Case, Demand, Policy, ResourceId, ResourceSet, Route, Rule, StepId, can_hold,
};

/// A rule on the target, and some claims that do not break it.
pub(crate) struct Blocker<'a> {
    policy: &'a Policy,
    route: Route,
    target: StepId,
    rule: &'a Rule,
    /// Who has each of its done steps.
    done: Vec<ResourceId>,
    distinct: BTreeSet<ResourceId>,
    /// Its steps that can still be claimed before the target, each with who is worth trying.
    pub free: Vec<(StepId, &'a ResourceSet)>,
}

/// A lower bound on what it takes to shut one resource out.
#[derive(Clone, Copy)]
pub(crate) struct Price {
    pub claims: usize,
    /// How many of those it must make itself. They shut nobody else out in that way.
    pub own_claims: usize,
}

impl<'a> Blocker<'a> {
    /// `worth_trying` is empty for a step that cannot be claimed before the target.
    pub(crate) fn new(
        policy: &'a Policy,
        (route, target): (Route, StepId),
        rule: &'a Rule,
        case: &Case,
        worth_trying: &'a [Arc<ResourceSet>],
    ) -> Self {
        let (mut done, mut free) = (Vec::new(), Vec::new());
        for &step in &rule.steps {
            let list = &*worth_trying[step.index()];
            match case.0[step] {
                Some(resource) => done.push(resource),
                None if !list.is_clear() => free.push((step, list)),
                None => {}
            }
        }
        let distinct = done.iter().copied().collect();
        Self {
            policy,
            route,
            target,
            rule,
            done,
            distinct,
            free,
        }
    }

    /// For a `candidate` that the rule does not forbid yet. Nothing if it never will. `others` has
    /// one of each kind of resource.
    pub(crate) fn price(&self, candidate: ResourceId, others: &[ResourceId]) -> Option<Price> {
        let is_in = self.distinct.contains(&candidate);
        let (claims, is_personal) = match &self.rule.demand {
            Demand::Exclusion => (1, true),
            Demand::Capacity { k, resources } => {
                if resources
                    .as_ref()
                    .is_some_and(|named| !named.contains(&candidate))
                {
                    return None;
                }
                let held = self
                    .done
                    .iter()
                    .filter(|&&resource| resource == candidate)
                    .count();
                (k.saturating_sub(held), true)
            }
            Demand::AtMost(_) if is_in => return None,
            Demand::AtMost(k) => (k.saturating_sub(self.distinct.len()), false),
            Demand::AtLeast(k) => (self.repeats_left(*k) + usize::from(!is_in), !is_in),
            Demand::Binding
            | Demand::OneTeam(_)
            | Demand::SameDepartment
            | Demand::DifferentDepartments
            | Demand::Outranks
            | Demand::IfThen { .. } => {
                self.helpful_claims(candidate, others).next()?;
                (1, false)
            }
        };
        // Under an at-least rule, the other claims may be anyone's.
        let own_claims = if matches!(self.rule.demand, Demand::Capacity { .. }) {
            claims
        } else {
            usize::from(is_personal)
        };
        let can_be_paid =
            claims <= self.free.len() && own_claims <= self.open_to(candidate).count();
        can_be_paid.then_some(Price { claims, own_claims })
    }

    fn open_to(&self, candidate: ResourceId) -> impl Iterator<Item = StepId> {
        let open = self
            .free
            .iter()
            .filter(move |(_, list)| list.contains(candidate.index()));
        open.map(|&(step, _)| step)
    }

    /// How many more of an at-least rule's steps may go to a resource that has one already.
    fn repeats_left(&self, k: usize) -> usize {
        let on_route = self
            .rule
            .steps
            .iter()
            .filter(|&&step| self.policy.is_on(self.route, step));
        let open = on_route.count() - self.done.len();
        (self.distinct.len() + open)
            .saturating_sub(self.policy.at_least_on(self.route, self.rule, k))
    }

    /// The claims by `others` of which one is needed if this rule is ever to forbid the candidate.
    pub(crate) fn helpful_claims(
        &self,
        candidate: ResourceId,
        others: &[ResourceId],
    ) -> impl Iterator<Item = (StepId, ResourceId)> {
        self.free.iter().flat_map(move |&(step, list)| {
            let helps = move |other: &&ResourceId| {
                list.contains(other.index()) && self.helps(candidate, step, **other)
            };
            others.iter().filter(helps).map(move |&other| (step, other))
        })
    }

    fn helps(&self, candidate: ResourceId, step: StepId, other: ResourceId) -> bool {
        match &self.rule.demand {
            Demand::Exclusion | Demand::Capacity { .. } => other == candidate,
            Demand::Binding | Demand::AtMost(_) => {
                other != candidate && !self.distinct.contains(&other)
            }
            // A repeat helps, and so does the first claim of one who will then repeat.
            Demand::AtLeast(_) => true,
            Demand::OneTeam(teams) => teams.iter().any(|team| {
                let would_do = team.contains(&candidate)
                    && self.distinct.iter().all(|member| team.contains(member));
                would_do && !team.contains(&other)
            }),
            // These are broken by two steps, or not at all.
            Demand::SameDepartment
            | Demand::DifferentDepartments
            | Demand::Outranks
            | Demand::IfThen { .. } => {
                let is_first = self
                    .rule
                    .steps
                    .iter()
                    .find(|&&one| one == step || one == self.target)
                    == Some(&step);
                let pair = if is_first {
                    [other, candidate]
                } else {
                    [candidate, other]
                };
                !can_hold(self.policy, self.rule, &pair.map(Some))
            }
        }
    }
}

/// Counts the claims that candidates must make themselves, if nothing else can shut them out.
#[derive(Default)]
pub(crate) struct OwnClaims {
    candidates: usize,
    /// The steps that those candidates could usefully claim, and those of which one claim is enough.
    steps: BTreeSet<StepId>,
    decisive_steps: BTreeSet<StepId>,
    /// The fewest claims of any other way.
    otherwise: Option<usize>,
}

impl OwnClaims {
    /// `candidate` stands for `count`, and can be shut out only in these ways.
    pub(crate) fn add(&mut self, candidate: ResourceId, count: usize, ways: &[(&Blocker, Price)]) {
        self.candidates += count;
        for (blocker, price) in ways {
            self.steps.extend(blocker.open_to(candidate));
            if price.own_claims == 1 {
                self.decisive_steps.extend(blocker.open_to(candidate));
            } else {
                self.otherwise = Some(price.own_claims.min(self.otherwise.unwrap_or(usize::MAX)));
            }
        }
    }

    /// Whether they could be made within `room` claims.
    pub(crate) fn fit(&self, room: usize) -> bool {
        let quick = self.candidates.min(self.decisive_steps.len());
        let slow = (self.candidates - quick).saturating_mul(self.otherwise.unwrap_or(usize::MAX));
        quick.saturating_add(slow) <= room.min(self.steps.len())
    }
}
