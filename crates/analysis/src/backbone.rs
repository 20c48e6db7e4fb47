//! For a policy with a plan: what all its plans have in common, and what none of them uses.

use std::sync::Arc;
use std::time::Duration;

use serde::{Deserialize, Serialize};
use wsp_model::budget::{Budget, GaveUp};
use wsp_model::policy::{Plan, Question, ResourceId, Route, StepId, members_of};
use wsp_solver::solve::find_plan;

use crate::Scenario;
use crate::diagnosis::Progress;
use crate::evidence::Evidence;

const REPORT_EVERY: Duration = Duration::from_millis(200);

/// What all plans have in common. Each entry is proved, even while the lists are incomplete.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Backbone {
    /// Whether there is only one plan, once that is known.
    pub unique: Option<bool>,
    /// Resources without which some route has no plan.
    pub critical: Vec<ResourceId>,
    /// What every plan of every route with that step has, in order.
    pub forced: Vec<(StepId, ResourceId)>,
    /// What is authorized and no plan of any route has, in order.
    pub unusable: Vec<(StepId, ResourceId)>,
}

/// Every route in `findings` must have its plan.
pub(super) async fn explore(
    scenario: Scenario<'_>,
    budget: &Budget,
    findings: &mut Progress<'_>,
) -> Result<(), GaveUp> {
    let verdicts = findings.known.verdicts.clone();
    let mut search = BackboneSearch {
        scenario,
        evidence: Evidence::new(scenario),
        budget,
        last_report: budget.elapsed(),
        findings,
    };
    for (route, decision) in verdicts.by_route() {
        if let Some(plan) = decision.plan() {
            search.learn(*route, plan);
            budget.tick().await?;
        }
    }
    search.find_critical().await?;
    search.find_unusable().await?;
    search.findings.known.backbone.unique = Some(!search.evidence.shows_two_plans());
    Ok(())
}

struct BackboneSearch<'a, 'f> {
    scenario: Scenario<'a>,
    evidence: Evidence<'a>,
    budget: &'a Budget,
    last_report: Duration,
    findings: &'a mut Progress<'f>,
}

impl BackboneSearch<'_, '_> {
    async fn find_critical(&mut self) -> Result<(), GaveUp> {
        for resource in self.scenario.policy.resource_ids() {
            for &route in self.scenario.routes {
                if !self.evidence.may_need(route, resource) {
                    continue;
                }
                let mut question = self.scenario.question(route);
                question.suppose.absent.push(resource);
                if !self.has_plan(&question).await? {
                    self.findings.known.backbone.critical.push(resource);
                    break;
                }
            }
        }
        Ok(())
    }

    async fn find_unusable(&mut self) -> Result<(), GaveUp> {
        // What is proved unusable is taken out, which makes the later questions easier.
        let mut question = self.scenario.question(None);
        for step in self.scenario.policy.step_ids() {
            let routes: Vec<Route> = self
                .scenario
                .routes
                .iter()
                .copied()
                .filter(|&route| self.scenario.policy.is_on(route, step))
                .collect();
            if routes.is_empty() {
                continue;
            }
            for route in routes {
                question.route = route;
                self.try_unseen(step, &mut question).await?;
            }
            let (unusable, usable) = (self.evidence.unseen(step), self.evidence.usable(step));
            let backbone = &mut self.findings.known.backbone;
            if let [only] = members_of(usable).take(2).collect::<Vec<_>>()[..] {
                backbone.forced.push((step, only));
            }
            if !unusable.is_clear() {
                backbone
                    .unusable
                    .extend(members_of(&unusable).map(|resource| (step, resource)));
                question.confined.push((step, Arc::new(usable.clone())));
            }
        }
        Ok(())
    }

    /// Looks for plans that give the step a resource not yet seen, until there is none.
    async fn try_unseen(&mut self, step: StepId, question: &mut Question) -> Result<(), GaveUp> {
        loop {
            let unseen = self.evidence.unseen(step);
            if unseen.is_clear() {
                return Ok(());
            }
            question.confined.push((step, Arc::new(unseen)));
            let has_plan = self.has_plan(question).await?;
            question.confined.pop();
            if !has_plan {
                return Ok(());
            }
        }
    }

    /// Asks the engine, and learns from the plan if there is one.
    async fn has_plan(&mut self, question: &Question) -> Result<bool, GaveUp> {
        self.budget.tick().await?;
        let plan = find_plan(self.scenario.policy, question, self.budget).await?;
        if let Some(plan) = &plan {
            self.learn(question.route, plan);
        }
        if self.budget.elapsed() > self.last_report + REPORT_EVERY {
            self.last_report = self.budget.elapsed();
            self.findings.update(|_| {});
        }
        Ok(plan.is_some())
    }

    fn learn(&mut self, route: Route, plan: &Plan) {
        self.evidence.learn(route, plan);
        if self.findings.known.backbone.unique.is_none() && self.evidence.shows_two_plans() {
            self.findings
                .update(|known| known.backbone.unique = Some(false));
        }
    }
}
