//! The findings of an audit in words, for the Diagnose screen and the report alike. They speak of
//! people and steps, and never of codes.

mod absences;
mod cause;
mod dead_ends;
mod people;
mod repairs;
mod running;
mod summary;
#[cfg(test)]
pub(super) mod tests;
mod verdict;
mod weak_spots;

use wsp_model::policy::{Policy, ResourceId, Route, RuleId, StepId, WhatIf};

use crate::{PolicyWords, Sentence, Words, list, name, sentence};

pub use cause::Cause;
pub use dead_ends::Stuck;
pub use people::People;
pub use repairs::RepairSection;
pub use weak_spots::WeakSpot;

/// Longer lists of names end in "and 12 more".
const NAMES_SHOWN: usize = 4;

/// Longer names of routes, as a model's often are, would bury what a sentence says.
pub const LONGEST_ROUTE: usize = 40;

/// Tells findings about a policy under some suppositions.
#[derive(Clone, Copy)]
pub struct Explainer<'a> {
    pub policy: &'a Policy,
    pub suppose: &'a WhatIf,
}

impl<'a> Explainer<'a> {
    /// The ways to name these people, who are in order and at least one.
    pub fn people(self, people: &'a [ResourceId]) -> People<'a> {
        People::new(self.policy, people)
    }

    /// The step's name, marked as one.
    pub fn step(self, step: StepId) -> Sentence {
        name(self.policy.step(step))
    }

    fn steps(self, steps: &[StepId]) -> Sentence {
        let names = steps.iter().map(|&step| self.policy.step(step));
        list::and(list::names(NAMES_SHOWN, names))
    }

    fn person(self, resource: ResourceId) -> Sentence {
        name(self.policy.resource(resource))
    }

    /// "SOD-01: Order and Pay need different people. Reason: No self-approval."
    pub fn rule(self, rule: RuleId) -> Sentence {
        let rule = self.policy.rule(rule);
        let demand = self.policy.demand_of_people(rule);
        let told = match rule.label.name() {
            "" => Sentence::plain(demand),
            name => sentence!(finding_named_rule, name, demand),
        };
        match rule.label.reason().trim_end_matches('.') {
            "" => told,
            reason => list::paragraph([told, sentence!(finding_rule_reason, reason)]),
        }
    }

    fn route_names(self, routes: &[Route]) -> std::vec::IntoIter<&'a str> {
        let named = routes.iter().flatten();
        Vec::from_iter(named.map(|&route| self.policy.route_name(route))).into_iter()
    }

    fn is_every_route(self, routes: &[Route]) -> bool {
        routes.len() > 1 && routes.len() == self.policy.routes.len()
    }

    fn has_long_name(self, routes: &[Route]) -> bool {
        self.route_names(routes)
            .any(|name| name.chars().count() > LONGEST_ROUTE)
    }

    /// "Large order and Rush", or "every route". It is empty where there are no routes.
    pub fn routes(self, routes: &[Route]) -> Sentence {
        if self.is_every_route(routes) {
            return sentence!(finding_every_route);
        }
        list::and(list::names(NAMES_SHOWN, self.route_names(routes)))
    }

    /// As [`Self::routes`], but "6 of the 18 routes" in the place of several long names.
    pub fn routes_in_short(self, routes: &[Route]) -> Sentence {
        let (count, total) = (routes.len(), self.policy.routes.len());
        if 1 < count && count < total && self.has_long_name(routes) {
            return sentence!(finding_some_routes, count, total);
        }
        self.routes(routes)
    }

    /// "Pay on Large order", given the result of [`Self::routes`] or [`Self::routes_in_short`].
    pub fn step_on(self, step: StepId, routes: Sentence) -> Sentence {
        let (step, has_routes) = (self.step(step), !routes.is_empty());
        sentence!(finding_step_on_routes, step, has_routes, routes)
    }

    /// "there is no plan on Large order".
    pub fn no_plan(self, routes: &[Route]) -> Sentence {
        if self.is_every_route(routes) {
            return sentence!(finding_no_route_has_plan);
        }
        let routes = self.routes_in_short(routes);
        sentence!(finding_no_plan, has_routes = !routes.is_empty(), routes)
    }

    /// "Ann does Pay".
    pub fn does(self, (step, resource): (StepId, ResourceId)) -> Sentence {
        let (person, step) = (self.person(resource), self.step(step));
        sentence!(finding_does, person, step)
    }

    /// "Ann does not do Pay".
    pub fn does_not_do(self, (step, resource): (StepId, ResourceId)) -> Sentence {
        let (person, step) = (self.person(resource), self.step(step));
        sentence!(finding_does_not_do, person, step)
    }

    /// "Ann is away".
    pub fn is_away(self, resource: ResourceId) -> Sentence {
        sentence!(finding_is_away, person = self.person(resource))
    }

    /// "Ann does Pay and Bob is away".
    pub fn all_supposed(self) -> Sentence {
        list::and(self.suppositions().into_iter().map(|(clause, _)| clause))
    }

    /// Each supposition as a clause, with the suppositions that are left without it.
    pub fn suppositions(self) -> Vec<(Sentence, WhatIf)> {
        let without = |remove: &dyn Fn(&mut WhatIf)| {
            let mut rest = self.suppose.clone();
            remove(&mut rest);
            rest
        };
        let mut clauses = Vec::new();
        for &cell in &self.suppose.pins {
            let rest = without(&|rest| rest.pins.retain(|&other| other != cell));
            clauses.push((self.does(cell), rest));
        }
        for &cell in &self.suppose.bans {
            let rest = without(&|rest| rest.bans.retain(|&other| other != cell));
            clauses.push((self.does_not_do(cell), rest));
        }
        for &resource in &self.suppose.absent {
            let rest = without(&|rest| rest.absent.retain(|&other| other != resource));
            clauses.push((self.is_away(resource), rest));
        }
        clauses
    }
}

/// A headline as a sentence among others.
pub fn full_stop(sentence: impl Words) -> Sentence {
    sentence!(finding_full_stop, sentence)
}

/// A small number as a word, for a message that has a `$count` already.
fn in_words(count: usize) -> Sentence {
    sentence!(count_in_words, count)
}

/// The items, with the same `link` between each and the next.
fn linked(items: Vec<Sentence>, link: fn(Sentence, Sentence) -> Sentence) -> Sentence {
    items.into_iter().reduce(link).unwrap_or_default()
}
