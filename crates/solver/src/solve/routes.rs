//! The verdict on each route. A policy has a plan when every route has one.

use std::time::Duration;

use serde::{Deserialize, Serialize};
use wsp_model::budget::Budget;
use wsp_model::policy::{Policy, Question, Route, WhatIf};

use super::confirm::confirm_or_retry;
use super::{Decision, decide};

/// A decision for each route that was asked about, in the policy's order. It is never empty.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Verdicts(Vec<(Route, Decision)>);

/// Nothing is known.
impl Default for Verdicts {
    fn default() -> Self {
        Self(vec![(None, Decision::GaveUp)])
    }
}

impl Verdicts {
    /// Gathers decisions that were made elsewhere. Panics if there is none.
    pub fn new(by_route: Vec<(Route, Decision)>) -> Self {
        assert!(!by_route.is_empty(), "a policy has at least one route");
        Self(by_route)
    }

    /// Asks the fast engine about each route. A "no plan" is left for [`Self::confirm`].
    pub async fn decide(
        policy: &Policy,
        routes: &[Route],
        suppose: &WhatIf,
        budget: &Budget,
    ) -> Self {
        let question = |&route: &Route| Question::on(route).supposing(suppose);
        Self::answer(policy, routes.iter().map(question), budget).await
    }

    /// As [`Self::decide`], with a question for each route.
    pub async fn answer(
        policy: &Policy,
        questions: impl Iterator<Item = Question>,
        budget: &Budget,
    ) -> Self {
        let mut by_route = Vec::new();
        for question in questions {
            // A quick route never looks at the clock itself, and a large one only after it is compiled.
            let decision = if by_route.is_empty() || budget.tick().await.is_ok() {
                decide(policy, &question, budget).await
            } else {
                Decision::GaveUp
            };
            by_route.push((question.route, decision));
        }
        Self::new(by_route)
    }

    /// Gives the checker `patience` in all for the routes that have no plan.
    pub async fn confirm(
        &mut self,
        policy: &Policy,
        suppose: &WhatIf,
        patience: Duration,
        budget: &Budget,
    ) {
        let timer = budget.part(patience);
        for (route, decision) in &mut self.0 {
            if decision.is_no_plan() {
                let question = Question::on(*route).supposing(suppose);
                *decision = confirm_or_retry(policy, &question, timer.remaining(), budget).await;
            }
        }
    }

    /// Each route with its decision, in the policy's order.
    pub fn by_route(&self) -> &[(Route, Decision)] {
        &self.0
    }

    /// The first route with no plan, else the first with no verdict, else the first.
    fn deciding(&self) -> usize {
        let first =
            |test: fn(&Decision) -> bool| self.0.iter().position(|(_, decision)| test(decision));
        first(Decision::is_no_plan)
            .or(first(|decision| decision.plan().is_none()))
            .unwrap_or(0)
    }

    /// The route that settles the verdict for all.
    pub fn deciding_route(&self) -> Route {
        self.0[self.deciding()].0
    }

    /// The verdict for all routes. Its plan is that of the first.
    pub fn overall(&self) -> &Decision {
        &self.0[self.deciding()].1
    }

    /// As [`Self::overall`], to replace it once it has been confirmed or overturned.
    pub fn overall_mut(&mut self) -> &mut Decision {
        let deciding = self.deciding();
        &mut self.0[deciding].1
    }

    /// The verdict on one route, or on all if it was not asked about.
    pub fn on(&self, route: Route) -> &Decision {
        let found = self.0.iter().find(|(other, _)| *other == route);
        found.map_or(self.overall(), |(_, decision)| decision)
    }

    /// Those with a "no plan". A route with no verdict is not among them.
    pub fn routes_without_plan(&self) -> impl Iterator<Item = Route> {
        let failed = self.0.iter().filter(|(_, decision)| decision.is_no_plan());
        failed.map(|&(route, _)| route)
    }
}
