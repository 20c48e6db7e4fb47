//! Who can take each ready step of a running case.

use std::collections::BTreeMap;
use std::sync::Arc;

use serde::{Deserialize, Serialize};
use wsp_model::budget::{Budget, GaveUp};
use wsp_model::policy::{
    Breach, Case, Policy, Precedence, ResourceId, ResourceSet, Route, Rule, RuleId, Staff, StepId,
    members_of,
};
use wsp_solver::solve::find_plan;

use crate::confirm::{self, Doubt};
use crate::evidence::Evidence;
use crate::{EquivalenceClasses, Scenario};

/// Where a running case stands, and what may come next.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Prospects {
    /// In the policy's order.
    pub ready: Vec<Ready>,
    /// The routes on which nothing is left to do.
    pub finished: Vec<Route>,
    /// The routes that the case is on, and on which it cannot be finished whatever comes next.
    pub lost: Vec<Route>,
}

/// A step that may be claimed now.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Ready {
    pub step: StepId,
    /// Those that the case is on if this step comes next.
    pub routes: Vec<Route>,
    /// All who are authorized for it, the safe ones first.
    pub candidates: Vec<Candidates>,
}

/// Resources that are alike, and what a claim by one of them would be. If time ran out, they are all
/// those with that outlook.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Candidates {
    pub resources: Vec<ResourceId>,
    pub outlook: Outlook,
}

/// What would come of a claim.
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
    /// Whether a workflow engine would let the claim be made.
    pub fn is_allowed(self) -> bool {
        !matches!(self, Self::Forbidden(_) | Self::Supposed)
    }

    /// Its key in what `wsp next` prints.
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
    /// The outlook of a claim, if its step is ready and its resource authorized.
    pub fn outlook(&self, (step, resource): (StepId, ResourceId)) -> Option<Outlook> {
        let ready = self.ready.iter().find(|ready| ready.step == step)?;
        let candidates = ready
            .candidates
            .iter()
            .find(|candidates| candidates.resources.contains(&resource))?;
        Some(candidates.outlook)
    }

    /// Whether every outlook is known.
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
    /// A rule that the done steps have broken on this route already.
    broken: Option<RuleId>,
}

/// Judges every claim that could come next. The case must be [admitted](Case::admit) for the routes.
pub async fn next(scenario: Scenario<'_>, case: &Case, budget: &Budget) -> Prospects {
    let policy = scenario.policy;
    let order = Precedence::of(policy);
    let suppose = &case.suppositions(scenario.suppose);
    let scenario = Scenario {
        suppose,
        ..scenario
    };

    let judge = Judge::new(scenario, case);
    let alike = EquivalenceClasses::in_roles(policy, suppose);

    let mut prospects = Prospects::default();
    let mut by_step: BTreeMap<StepId, Vec<OnRoute>> = BTreeMap::new();
    for &route in scenario
        .routes
        .iter()
        .filter(|&&route| case.is_on(policy, &order, route))
    {
        let ready = case.ready(policy, &order, route);
        let breach = case.first_breach(policy, route);
        let broken = match breach {
            Some(Breach::Broken { rule }) => Some(rule),
            _ => None,
        };
        if ready.is_empty() && breach.is_none() {
            prospects.finished.push(route);
        }
        let mut evidence = Evidence::new(scenario);
        for step in ready {
            let are_all = exhaust(scenario, (route, step), &mut evidence, budget)
                .await
                .is_ok();
            // After the deadline most are empty, and then take no memory.
            let usable = evidence.usable(step);
            let safe = if usable.is_clear() {
                ResourceSet::new()
            } else {
                usable.clone()
            };
            if are_all && safe.is_clear() && prospects.lost.last() != Some(&route) {
                prospects.lost.push(route);
            }
            by_step.entry(step).or_default().push(OnRoute {
                route,
                safe,
                are_all,
                broken,
            });
        }
    }

    for (step, known) in by_step {
        // Every step gets its answer. But without time, thousands of groups are not told apart.
        let is_late = budget.tick().await.is_err();
        let mut candidates = Vec::new();
        for (outlook, resources) in judge.outlooks(step, &known) {
            let mut resources: Vec<ResourceId> = members_of(&resources).collect();
            let group = |&one: &ResourceId| if is_late { 0 } else { alike.position(one) };
            resources.sort_by_key(group);
            for same in resources.chunk_by(|a, b| group(a) == group(b)) {
                let resources = same.to_vec();
                candidates.push(Candidates { resources, outlook });
            }
        }
        let routes = known.iter().map(|on| on.route).collect();
        prospects.ready.push(Ready {
            step,
            routes,
            candidates,
        });
    }
    prospects
}

/// Looks for plans that give the step someone new, until the checker confirms that there is none.
async fn exhaust(
    scenario: Scenario<'_>,
    (route, step): (Route, StepId),
    evidence: &mut Evidence<'_>,
    budget: &Budget,
) -> Result<(), Doubt> {
    let unfinished = |GaveUp| Doubt::Unfinished;
    loop {
        let unseen = evidence.unseen(step);
        if unseen.is_clear() {
            return Ok(());
        }
        budget.tick().await.map_err(unfinished)?;
        let mut question = scenario.question(route);
        question.confined.push((step, Arc::new(unseen)));
        match find_plan(scenario.policy, &question, budget)
            .await
            .map_err(unfinished)?
        {
            Some(plan) => evidence.learn(route, &plan),
            None => return confirm::no_plan(scenario.policy, &question, budget).await,
        }
    }
}

/// Judges claims by what the search has found, and by the rules.
struct Judge<'a> {
    policy: &'a Policy,
    case: &'a Case,
    staff: Arc<Staff>,
    /// For each step, who may do it under the suppositions.
    lists: Vec<Arc<ResourceSet>>,
    /// For each step, the rules on it.
    rules: Vec<Vec<&'a Rule>>,
    /// What a rule forbids one of a group, it forbids them all. Those who did a step stand alone.
    alike: EquivalenceClasses,
}

impl<'a> Judge<'a> {
    /// The scenario must have the case's suppositions.
    fn new(scenario: Scenario<'a>, case: &'a Case) -> Self {
        let policy = scenario.policy;
        let mut rules = vec![Vec::new(); policy.steps.len()];
        for rule in policy.rules() {
            for &step in &rule.steps {
                rules[step].push(rule);
            }
        }
        Self {
            policy,
            case,
            staff: scenario.memo.staff(policy),
            lists: scenario.lists(),
            rules,
            alike: EquivalenceClasses::to_the_rules(policy, scenario.suppose),
        }
    }

    /// All who are authorized for the step, by outlook. Some of the sets are empty.
    fn outlooks(&self, step: StepId, known: &[OnRoute]) -> BTreeMap<Outlook, ResourceSet> {
        let mut left = (*self.staff.authorized()[step.index()]).clone();
        let mut found = BTreeMap::new();
        found.insert(
            Outlook::Supposed,
            take_outside(&mut left, &self.lists[step]),
        );

        let mut doubtful = ResourceSet::new();
        for on in known {
            if left.is_clear() {
                break;
            }
            doubtful.union_with(&take_outside(&mut left, &on.safe));
        }
        found.insert(Outlook::Safe, left);

        let mut rules = self.rules[step].clone();
        let broken = known.iter().filter_map(|on| on.broken);
        rules.extend(broken.map(|rule| self.policy.rule(rule)));
        let mut allowed = doubtful.clone();
        let mut by_group = vec![None; self.alike.groups().len()];
        for resource in members_of(&doubtful) {
            let forbidding = by_group[self.alike.position(resource)]
                .get_or_insert_with(|| self.forbidding(&rules, known, (step, resource)));
            if let Some(rule) = *forbidding {
                allowed.remove(resource.index());
                let forbidden = found.entry(Outlook::Forbidden(rule)).or_default();
                forbidden.grow_and_insert(resource.index());
            }
        }

        for on in known.iter().filter(|on| on.are_all) {
            found.insert(
                Outlook::Unsafe(on.route),
                take_outside(&mut allowed, &on.safe),
            );
        }
        found.insert(Outlook::Unknown, allowed);
        found
    }

    /// The rule that forbids the claim on the first route, if some rule does on each.
    fn forbidding(
        &self,
        rules: &[&Rule],
        known: &[OnRoute],
        claim: (StepId, ResourceId),
    ) -> Option<RuleId> {
        let mut first = None;
        for on in known {
            let rule = self.case.forbidding(self.policy, on.route, rules, claim)?;
            first.get_or_insert(rule);
        }
        first
    }
}

/// Takes those out of `set` who are not in `kept`, and returns them.
fn take_outside(set: &mut ResourceSet, kept: &ResourceSet) -> ResourceSet {
    let mut taken = set.clone();
    taken.difference_with(kept);
    set.difference_with(&taken);
    taken
}
