//! A running case: which steps are ready, and what a workflow engine would let a resource claim.

use std::collections::BTreeSet;
use std::sync::Arc;

use fixedbitset::FixedBitSet;
use serde::{Deserialize, Serialize};

use super::{
    Breach, CaseError, Demand, Policy, ResourceId, Route, RouteId, Rule, RuleId, StepId, WhatIf,
    breaches, can_hold,
};

/// For each step, the steps that come before it, directly or not.
pub struct Precedence(Vec<FixedBitSet>);

impl Precedence {
    /// The transitive closure of the policy's order.
    pub fn of(policy: &Policy) -> Self {
        let direct = policy.predecessors();
        let mut before = vec![FixedBitSet::with_capacity(direct.len()); direct.len()];
        for step in policy.steps_in_order() {
            let mut all = before[step].clone();
            for &first in &direct[step] {
                all.insert(first.index());
                all.union_with(&before[first]);
            }
            before[step] = all;
        }
        Self(before)
    }

    /// All that must be done before the step.
    pub fn before(&self, step: StepId) -> impl Iterator<Item = StepId> {
        self.0[step].ones().map(StepId::new)
    }

    /// Whether `first` comes before `second`, directly or not.
    pub fn is_before(&self, first: StepId, second: StepId) -> bool {
        self.0[second].contains(first.index())
    }
}

/// For each step of the policy, who has done it.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Case(pub Vec<Option<ResourceId>>);

impl Case {
    /// The case in which just these steps are done, by these resources.
    pub fn new(policy: &Policy, claims: impl IntoIterator<Item = (StepId, ResourceId)>) -> Self {
        let mut done = vec![None; policy.steps.len()];
        for (step, resource) in claims {
            done[step] = Some(resource);
        }
        Self(done)
    }

    /// Each done step with its resource, in the policy's order.
    pub fn claims(&self) -> impl Iterator<Item = (StepId, ResourceId)> {
        let steps = (0..).map(StepId::new).zip(&self.0);
        steps.filter_map(|(step, &resource)| Some((step, resource?)))
    }

    /// Whether some resource has done the step.
    pub fn is_done(&self, step: StepId) -> bool {
        self.0[step].is_some()
    }

    /// A step of the route that comes before `step` and is not done.
    fn missing_before(
        &self,
        policy: &Policy,
        order: &Precedence,
        route: Route,
        step: StepId,
    ) -> Option<StepId> {
        let is_missing = |&first: &StepId| policy.is_on(route, first) && !self.is_done(first);
        order.before(step).find(is_missing)
    }

    /// Whether the route has the done steps, with nothing before them left undone.
    pub fn is_on(&self, policy: &Policy, order: &Precedence, route: Route) -> bool {
        self.claims().all(|(step, _)| {
            policy.is_on(route, step) && self.missing_before(policy, order, route, step).is_none()
        })
    }

    /// The steps that can come next on a route that the case is on.
    pub fn ready(&self, policy: &Policy, order: &Precedence, route: Route) -> Vec<StepId> {
        let is_ready = |&step: &StepId| {
            !self.is_done(step) && self.missing_before(policy, order, route, step).is_none()
        };
        policy.steps_on(route).filter(is_ready).collect()
    }

    /// What is wrong with the done steps by themselves.
    pub fn first_breach(&self, policy: &Policy, route: Route) -> Option<Breach> {
        let mut found = breaches(policy, route, &self.0).into_iter();
        found.find(|breach| !matches!(breach, Breach::Unassigned { .. }))
    }

    /// Whether the rule would be broken among the done steps after this claim.
    pub fn would_break(
        &self,
        policy: &Policy,
        route: Route,
        rule: &Rule,
        claim: (StepId, ResourceId),
    ) -> bool {
        let mut given = Vec::with_capacity(rule.steps.len());
        for &step in rule.steps.iter().filter(|&&step| policy.is_on(route, step)) {
            let claimed = (step == claim.0).then_some(claim.1);
            given.push(claimed.or(self.0[step]));
        }
        !can_hold(policy, rule, &given)
    }

    /// The first of `rules` that forbids the claim.
    pub fn forbidding(
        &self,
        policy: &Policy,
        route: Route,
        rules: &[&Rule],
        claim: (StepId, ResourceId),
    ) -> Option<RuleId> {
        let forbids = |rule: &&&Rule| self.would_break(policy, route, rule, claim);
        rules.iter().find(forbids).map(|rule| rule.id())
    }

    /// The suppositions under which a plan finishes this case. What is done stays done, even by a
    /// resource that is now supposed to be absent.
    pub fn suppositions(&self, suppose: &WhatIf) -> WhatIf {
        let is_open = |&(step, _): &(StepId, ResourceId)| !self.is_done(step);
        let open_pins = suppose.pins.iter().copied().filter(is_open);
        let mut rest = WhatIf {
            pins: open_pins.chain(self.claims()).collect(),
            bans: suppose.bans.iter().copied().filter(is_open).collect(),
            absent: Vec::new(),
        };
        for &resource in &suppose.absent {
            if self.0.contains(&Some(resource)) {
                let cells = (0..self.0.len()).map(|step| (StepId::new(step), resource));
                rest.bans.extend(cells.filter(is_open));
            } else {
                rest.absent.push(resource);
            }
        }
        rest
    }

    /// Refuses a case that no workflow engine would have let happen on any of these routes.
    pub fn admit(&self, policy: &Policy, routes: &[Route]) -> Result<(), CaseError> {
        // A rule that can never hold is the fault of the policy, not of a case that has not begun.
        if self.claims().next().is_none() {
            return Ok(());
        }
        let order = Precedence::of(policy);
        let has_its_steps =
            |route: &Route| self.claims().all(|(step, _)| policy.is_on(*route, step));
        let holding: Vec<Route> = routes.iter().copied().filter(has_its_steps).collect();
        let length = |route: &&Route| policy.steps_on(**route).count();
        let Some(&shortest) = holding.iter().min_by_key(length) else {
            return Err(self.strays(policy, routes));
        };
        let mut fault = None;
        for route in holding {
            if !self.is_on(policy, &order, route) {
                continue;
            }
            fault = Some(match self.first_breach(policy, route) {
                Some(Breach::Broken { rule }) => CaseError::Broken(policy.cite(policy.rule(rule))),
                Some(Breach::Unauthorized { step, resource }) => CaseError::Unauthorized {
                    resource: policy.resource(resource).into(),
                    step: policy.step(step).into(),
                },
                Some(Breach::Unassigned { .. }) | None => return Ok(()),
            });
        }
        let skipped = self.claims().find_map(|(step, _)| {
            let first = self.missing_before(policy, &order, shortest, step)?;
            Some(CaseError::Skipped {
                step: policy.step(step).into(),
                first: policy.step(first).into(),
            })
        });
        Err(fault
            .or(skipped)
            .expect("a case is on the shortest route, or has skipped a step of it"))
    }

    /// Which done steps keep the case off all these routes.
    fn strays(&self, policy: &Policy, routes: &[Route]) -> CaseError {
        let is_optional = |&step: &StepId| routes.iter().any(|&route| !policy.is_on(route, step));
        let done = self.claims().map(|(step, _)| step);
        let steps = policy.names_of(done.filter(is_optional));
        match *routes {
            [Some(route)] => CaseError::OffRoute {
                route: policy.route_name(route).into(),
                steps,
            },
            _ => CaseError::OnNoRoute { steps },
        }
    }
}

impl Policy {
    /// The rules that name the step.
    pub fn rules_on(&self, step: StepId) -> Vec<&Rule> {
        let rules = self.rules().iter();
        rules.filter(|rule| rule.steps.contains(&step)).collect()
    }

    /// How many different resources an at-least rule of `k` asks for on the route.
    pub fn at_least_on(&self, route: Route, rule: &Rule, k: usize) -> usize {
        let left = rule.steps.iter().filter(|&&step| self.is_on(route, step));
        match left.count() {
            left if left < rule.steps.len() => k.min(left),
            _ => k,
        }
    }

    /// A policy and its one route, whose plans are the allowed ways to do just `steps` of `route`.
    pub fn stopped_after(&self, route: Route, steps: &BTreeSet<StepId>) -> (Self, Route) {
        let mut part = self.clone();
        part.0.routes = Arc::new(vec![steps.clone()]);
        // Only an at-least rule cares about open steps: each could still bring a new resource.
        let is_at_least = |rule: &Rule| matches!(rule.demand, Demand::AtLeast(_));
        if self.rules().iter().any(is_at_least) {
            part.retain_rules(|rule| {
                if let Demand::AtLeast(k) = rule.demand {
                    let is_open =
                        |step: &&StepId| self.is_on(route, **step) && !steps.contains(step);
                    let open = rule.steps.iter().filter(is_open).count();
                    rule.demand =
                        Demand::AtLeast(self.at_least_on(route, rule, k).saturating_sub(open));
                }
                true
            });
        }
        (part, Some(RouteId::new(0)))
    }
}
