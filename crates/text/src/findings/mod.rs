//! The findings of an audit in words and pictures, for the Diagnose screen and the report alike.
//! They speak of people and steps, and never of codes.

mod absences;
mod cause;
mod people;
mod repairs;
mod running;
#[cfg(test)]
pub(super) mod tests;
mod verdict;
mod weak_spots;

use wsp_model::policy::{Policy, ResourceId, Route, RuleId, StepId, WhatIf, grouped};

use crate::Sentence;

pub use cause::Cause;
pub use people::People;
pub use repairs::RepairSection;
pub use running::{ABOUT_DEAD_ENDS, ONE_WAY_THERE, Stuck, WITHOUT_ORDER};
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
    pub fn people(self, people: &'a [ResourceId]) -> People<'a> {
        People::new(self.policy, people)
    }

    pub fn step(self, step: StepId) -> Sentence {
        Sentence::default().name(self.policy.step(step))
    }

    pub fn steps(self, steps: &[StepId]) -> Sentence {
        Sentence::default().names(
            "and",
            NAMES_SHOWN,
            steps.iter().map(|&step| self.policy.step(step)),
        )
    }

    pub fn person(self, resource: ResourceId) -> Sentence {
        Sentence::default().name(self.policy.resource(resource))
    }

    /// "SOD-01: Order and Pay need different people. Reason: No self-approval."
    pub fn rule(self, rule: RuleId) -> Sentence {
        let rule = self.policy.rule(rule);
        let mut told = match rule.label.name() {
            "" => Sentence::default(),
            name => Sentence::new("{}: ", &[name]),
        };
        told = told.words(self.policy.demand_of_people(rule));
        match rule.label.reason().trim_end_matches('.') {
            "" => told,
            reason => told.words(format!(" Reason: {reason}.")),
        }
    }

    fn route_names(self, routes: &[Route]) -> Vec<&'a str> {
        let named = routes.iter().flatten();
        named.map(|&route| self.policy.route_name(route)).collect()
    }

    /// " on Large order", or nothing where there are no routes.
    pub fn on_routes(self, routes: &[Route]) -> Sentence {
        let names = self.route_names(routes);
        match names.len() {
            0 => Sentence::default(),
            count if count > 1 && count == self.policy.routes.len() => {
                Sentence::plain(" on every route")
            }
            _ => Sentence::plain(" on ").names("and", NAMES_SHOWN, names.into_iter()),
        }
    }

    pub fn has_long_name(self, routes: &[Route]) -> bool {
        let mut names = self.route_names(routes).into_iter();
        names.any(|name| name.chars().count() > LONGEST_ROUTE)
    }

    /// As [`Self::on_routes`], but " on 6 of the 18 routes" in the place of several long names.
    pub fn on_routes_in_short(self, routes: &[Route]) -> Sentence {
        let (count, all) = (routes.len(), self.policy.routes.len());
        if 1 < count && count < all && self.has_long_name(routes) {
            return Sentence::plain(format!(" on {count} of the {all} routes"));
        }
        self.on_routes(routes)
    }

    /// "there is no plan on Large order".
    pub fn no_plan(self, routes: &[Route]) -> Sentence {
        if routes.len() > 1 && routes.len() == self.policy.routes.len() {
            return Sentence::plain("no route has a plan");
        }
        Sentence::plain("there is no plan").then(self.on_routes_in_short(routes))
    }

    pub fn does(self, (step, resource): (StepId, ResourceId)) -> Sentence {
        self.person(resource).words(" does ").then(self.step(step))
    }

    pub fn does_not_do(self, (step, resource): (StepId, ResourceId)) -> Sentence {
        self.person(resource)
            .words(" does not do ")
            .then(self.step(step))
    }

    pub fn is_away(self, resource: ResourceId) -> Sentence {
        self.person(resource).words(" is away")
    }

    /// "Ann does Pay and Bob is away".
    pub fn all_supposed(self) -> Sentence {
        let clauses = self.suppositions().into_iter().map(|(clause, _)| clause);
        Sentence::default().listing("and", clauses.collect())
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

/// Small numbers as words.
fn number(count: usize) -> String {
    const WORDS: [&str; 10] = [
        "no", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine",
    ];
    WORDS
        .get(count)
        .map_or_else(|| grouped(count as u64), |word| word.to_string())
}

/// "one step", "three steps".
fn several(count: usize, noun: &str) -> String {
    format!(
        "{} {noun}{}",
        number(count),
        if count == 1 { "" } else { "s" }
    )
}
