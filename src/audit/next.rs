//! Who can take each ready step of a running case.

use std::collections::BTreeMap;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use crate::diagnose::{Alike, Doubt, Evidence, Subject, confirm_no_plan};
use crate::pace::{GaveUp, Pace};
use crate::policy::{
    Breach, Case, Policy, Precedence, ResourceId, ResourceSet, Route, Rule, RuleId, StepId,
    members_of,
};
use crate::solve::find_plan;

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Prospects {
    /// In the policy's order.
    pub ready: Vec<Ready>,
    /// The routes on which nothing is left to do.
    pub finished: Vec<Route>,
    /// The routes that the case is on, and on which it cannot be finished whatever comes next.
    pub lost: Vec<Route>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Ready {
    pub step: StepId,
    /// Those that the case is on if this step comes next.
    pub routes: Vec<Route>,
    /// All who are authorized for it, the safe ones first.
    pub candidates: Vec<Candidates>,
}

/// Resources that are alike, and what a claim by one of them would be.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Candidates {
    pub resources: Vec<ResourceId>,
    pub outlook: Outlook,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub enum Outlook {
    /// The case can still be finished on all its routes.
    Safe,
    /// It is allowed, and time ran out before more was known.
    Unknown,
    /// It is allowed, but the case could not be finished on this route. The checker has confirmed that.
    Unsafe(Route),
    /// It breaks a rule on all the routes, and this one on the first.
    Forbidden(RuleId),
    /// The suppositions rule it out.
    Supposed,
}

impl Outlook {
    pub fn word(self) -> &'static str {
        match self {
            Self::Safe => "safe",
            Self::Unknown => "unknown",
            Self::Unsafe(_) => "unsafe",
            Self::Forbidden(_) | Self::Supposed => "forbidden",
        }
    }
}

impl Prospects {
    pub fn outlook(&self, (step, resource): (StepId, ResourceId)) -> Option<Outlook> {
        let ready = self.ready.iter().find(|ready| ready.step == step)?;
        let candidates = ready
            .candidates
            .iter()
            .find(|candidates| candidates.resources.contains(&resource))?;
        Some(candidates.outlook)
    }

    pub fn is_complete(&self) -> bool {
        let mut candidates = self.ready.iter().flat_map(|ready| &ready.candidates);
        candidates.all(|candidates| candidates.outlook != Outlook::Unknown)
    }
}

/// What is known of one ready step on one route.
struct OnRoute {
    route: Route,
    /// Those with whom the case can be finished.
    safe: ResourceSet,
    /// It was confirmed that there are no others.
    are_all: bool,
}

/// The case must be [admitted](Case::admit) for the subject's routes.
pub async fn next(subject: Subject<'_>, case: &Case, pace: &Pace) -> Prospects {
    let policy = subject.policy;
    let order = Precedence::of(policy);
    let suppose = &case.suppositions(subject.suppose);
    let subject = Subject { suppose, ..subject };

    let mut prospects = Prospects::default();
    let mut by_step: BTreeMap<StepId, Vec<OnRoute>> = BTreeMap::new();
    for &route in subject
        .routes
        .iter()
        .filter(|&&route| case.is_on(policy, &order, route))
    {
        let ready = case.ready(policy, &order, route);
        if ready.is_empty() && case.first_breach(policy, route).is_none() {
            prospects.finished.push(route);
        }
        let mut evidence = Evidence::new(subject);
        for step in ready {
            let are_all = exhaust(subject, (route, step), &mut evidence, pace)
                .await
                .is_ok();
            let safe = evidence.usable(step).clone();
            if are_all && safe.is_clear() && prospects.lost.last() != Some(&route) {
                prospects.lost.push(route);
            }
            by_step.entry(step).or_default().push(OnRoute {
                route,
                safe,
                are_all,
            });
        }
    }

    let (alike, lists) = (Alike::in_roles(policy, suppose), subject.lists());
    for (step, known) in by_step {
        let mut groups: BTreeMap<(Outlook, usize), Vec<ResourceId>> = BTreeMap::new();
        let judge = Judge::new(policy, case, step, &known);
        for resource in members_of(&policy.authorized(step)) {
            let outlook = match lists[step].contains(resource.index()) {
                true => judge.outlook(resource),
                false => Outlook::Supposed,
            };
            groups
                .entry((outlook, alike.position(resource)))
                .or_default()
                .push(resource);
        }
        let candidates = groups
            .into_iter()
            .map(|((outlook, _), resources)| Candidates { resources, outlook });
        let routes = known.iter().map(|on| on.route).collect();
        prospects.ready.push(Ready {
            step,
            routes,
            candidates: candidates.collect(),
        });
        // The work is done by now; this only lets others have a turn.
        let _ = pace.tick().await;
    }
    prospects
}

/// Looks for plans that give the step someone new, until the checker confirms that there is none.
async fn exhaust(
    subject: Subject<'_>,
    (route, step): (Route, StepId),
    evidence: &mut Evidence<'_>,
    pace: &Pace,
) -> Result<(), Doubt> {
    let unfinished = |GaveUp| Doubt::Unfinished;
    loop {
        let unseen = evidence.unseen(step);
        if unseen.is_clear() {
            return Ok(());
        }
        pace.tick().await.map_err(unfinished)?;
        let mut question = subject.question(route);
        question.confined.push((step, Arc::new(unseen)));
        match find_plan(subject.policy, &question, pace)
            .await
            .map_err(unfinished)?
        {
            Some(plan) => evidence.learn(route, &plan),
            None => return confirm_no_plan(subject.policy, &question, pace).await,
        }
    }
}

/// Judges the claims of one ready step.
struct Judge<'a> {
    policy: &'a Policy,
    case: &'a Case,
    step: StepId,
    known: &'a [OnRoute],
    /// All that a claim could leave broken.
    rules: Vec<&'a Rule>,
}

impl<'a> Judge<'a> {
    fn new(policy: &'a Policy, case: &'a Case, step: StepId, known: &'a [OnRoute]) -> Self {
        let mut rules = policy.rules_on(step);
        // On some of its routes, the case may have broken a rule already.
        for on in known {
            if let Some(Breach::Broken { rule }) = case.first_breach(policy, on.route) {
                rules.push(policy.rule(rule));
            }
        }
        Self {
            policy,
            case,
            step,
            known,
            rules,
        }
    }

    fn outlook(&self, resource: ResourceId) -> Outlook {
        let is_safe = |on: &OnRoute| on.safe.contains(resource.index());
        if self.known.iter().all(is_safe) {
            return Outlook::Safe;
        }
        let claim = (self.step, resource);
        let forbidding = |on: &OnRoute| {
            self.case
                .forbidding(self.policy, on.route, &self.rules, claim)
        };
        if let Some(rules) = self
            .known
            .iter()
            .map(forbidding)
            .collect::<Option<Vec<RuleId>>>()
        {
            return Outlook::Forbidden(rules[0]);
        }
        let failing = self.known.iter().find(|on| on.are_all && !is_safe(on));
        failing.map_or(Outlook::Unknown, |on| Outlook::Unsafe(on.route))
    }
}
