//! What is to be diagnosed or audited.

use std::sync::Arc;

use serde::{Deserialize, Serialize};
use wsp_model::budget::Budget;
use wsp_model::policy::{Memo, Policy, Question, ResourceSet, Route, WhatIf};
use wsp_model::problem::authorizations;
use wsp_solver::solve::Verdicts;

/// Owns what a [`Scenario`] borrows.
#[derive(Serialize, Deserialize)]
pub struct OwnedScenario {
    policy: Policy,
    /// At least one.
    pub routes: Vec<Route>,
    pub suppose: WhatIf,
    #[serde(skip)]
    memo: Memo,
}

impl OwnedScenario {
    /// About all of the policy's routes.
    pub fn new(policy: &Policy, suppose: &WhatIf) -> Self {
        Self {
            policy: policy.clone(),
            routes: policy.all_routes(),
            suppose: suppose.clone(),
            memo: Memo::default(),
        }
    }

    /// About these routes only.
    pub fn on(self, routes: Vec<Route>) -> Self {
        Self { routes, ..self }
    }

    /// The borrowed form, which the analyses take.
    pub fn scenario(&self) -> Scenario<'_> {
        Scenario {
            policy: &self.policy,
            routes: &self.routes,
            suppose: &self.suppose,
            memo: &self.memo,
        }
    }
}

/// A policy, some of its routes and some suppositions: what an analysis is about.
#[derive(Clone, Copy)]
pub struct Scenario<'a> {
    pub policy: &'a Policy,
    pub routes: &'a [Route],
    pub suppose: &'a WhatIf,
    /// Shared by all its questions, so that the lists are worked out once.
    pub memo: &'a Memo,
}

impl Scenario<'_> {
    pub(crate) fn question(&self, route: Route) -> Question {
        Question {
            route,
            suppose: self.suppose.clone(),
            memo: self.memo.clone(),
            ..Question::default()
        }
    }

    /// For each step, who may do it under the suppositions.
    pub(crate) fn lists(&self) -> Vec<Arc<ResourceSet>> {
        authorizations(self.policy, &self.question(None))
    }

    /// A "no plan" is left unconfirmed.
    pub(crate) async fn verdicts(&self, budget: &Budget) -> Verdicts {
        let questions = self.routes.iter().map(|&route| self.question(route));
        Verdicts::answer(self.policy, questions, budget).await
    }
}
