//! Cases that get stuck although a plan exists.
//!
//! A workflow engine checks each claim against the done steps alone. So a series of allowed claims
//! can leave a ready step with nobody. `search` finds a shortest such series for a step, with the
//! help of `blocking`, and `story` tells it. `remedy` looks for one ban that closes them all.

mod blocking;
mod remedy;
mod search;
mod story;

use std::collections::{BTreeMap, BTreeSet, VecDeque};

use serde::{Deserialize, Serialize};
use wsp_model::budget::Budget;
use wsp_model::policy::{Case, Policy, Precedence, ResourceId, Route, RuleKind, StepId};

use crate::audit::turn;
use crate::board::Findings;
use crate::{EquivalenceClasses, Scenario};
use remedy::Remedy;
use search::DeadEndSearch;

/// The ways in which a case can get stuck.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct DeadEnds {
    /// One for each route and step that can be left with nobody, in the order of the process.
    pub list: Vec<DeadEnd>,
    /// None is missing from the list.
    pub are_all: bool,
    pub remedies: Vec<Remedy>,
}

impl DeadEnds {
    /// In the place of an earlier story for its route and step. `places` orders the steps.
    fn insert(&mut self, end: DeadEnd, places: &BTreeMap<StepId, usize>) {
        let key = |end: &DeadEnd| (places[&end.step], end.route);
        match self.list.binary_search_by_key(&key(&end), key) {
            Ok(position) => self.list[position] = end,
            Err(position) => self.list.insert(position, end),
        }
    }

    /// Gives each prevention for this step all the routes that share it.
    fn share_preventions(&mut self, step: StepId) {
        let mut sharing: BTreeMap<_, Vec<&mut DeadEnd>> = BTreeMap::new();
        for end in self.list.iter_mut().filter(|end| end.step == step) {
            if let Some(advice) = end.advice() {
                sharing.entry(advice).or_default().push(end);
            }
        }
        for ends in sharing.into_values() {
            let routes: Vec<Route> = ends.iter().map(|end| end.route).collect();
            for prevent in ends.into_iter().filter_map(|end| end.prevent.as_mut()) {
                prevent.routes.clone_from(&routes);
            }
        }
    }

    /// Whether the list is whole, and each story is a shortest one and has its prevention.
    pub fn are_complete(&self) -> bool {
        self.are_all
            && self
                .list
                .iter()
                .all(|end| end.is_shortest && end.prevent.is_some())
    }
}

/// Allowed claims that leave a step with nobody.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct DeadEnd {
    pub route: Route,
    /// It is ready after the story, and nobody may claim it.
    pub step: StepId,
    /// In an order in which they can be made. The plan checker has found each allowed.
    pub story: Vec<Claim>,
    /// Nothing, if time ran out first.
    pub prevent: Option<Prevention>,
    /// It was proved that no story has fewer claims.
    pub is_shortest: bool,
}

/// A resource takes a step, as one part of a story.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Claim {
    pub step: StepId,
    pub resource: ResourceId,
    /// The claims that matter leave the step with nobody by themselves, and none can be spared.
    pub matters: bool,
}

/// The first claim of a story after which the case cannot be finished.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Prevention {
    pub position: usize,
    /// The positions of the earlier claims that it takes to make that one unsafe.
    pub given: Vec<usize>,
    /// Its resource, and those like it for whom the claim would then be just as unsafe.
    pub resources: Vec<ResourceId>,
    /// The routes on which the step's dead end has this same prevention. On another route the
    /// claim may be the only safe one.
    pub routes: Vec<Route>,
}

/// What a prevention asks, whatever its story.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub struct Advice {
    step: StepId,
    resources: Vec<ResourceId>,
    given: Vec<(StepId, ResourceId)>,
}

impl DeadEnd {
    /// What its prevention asks, in a form that can be compared with that of another story.
    pub fn advice(&self) -> Option<Advice> {
        let prevent = self.prevent.as_ref()?;
        let claims: Vec<_> = self.claims().collect();
        Some(Advice {
            step: claims[prevent.position].0,
            resources: prevent.resources.clone(),
            given: prevent.given.iter().map(|&at| claims[at]).collect(),
        })
    }

    /// The claims that matter.
    pub fn culprits(&self) -> impl Iterator<Item = &Claim> {
        self.story.iter().filter(|claim| claim.matters)
    }

    /// The story as pairs, in its order.
    pub fn claims(&self) -> impl Iterator<Item = (StepId, ResourceId)> {
        self.story.iter().map(|claim| (claim.step, claim.resource))
    }

    /// The case at the end of the story.
    pub fn case(&self, policy: &Policy) -> Case {
        Case::new(policy, self.claims())
    }
}

/// A step, and routes that differ only in what comes after it, so that one search does for them all.
struct Task {
    step: StepId,
    routes: Vec<Route>,
    /// From a search that ran out of time.
    best: Option<Case>,
}

fn tasks(scenario: Scenario<'_>, order: &Precedence, step: StepId) -> impl Iterator<Item = Task> {
    let policy = scenario.policy;
    // An at-least rule counts the open steps too.
    let counting = policy
        .rules()
        .iter()
        .filter(|rule| rule.kind() == RuleKind::AtLeast);
    let counted: BTreeSet<StepId> = counting
        .flat_map(|rule| rule.steps.iter().copied())
        .collect();
    let mut alike: BTreeMap<Vec<StepId>, Vec<Route>> = BTreeMap::new();
    for &route in scenario
        .routes
        .iter()
        .filter(|&&route| policy.is_on(route, step))
    {
        let bears = |other: &StepId| !order.is_before(step, *other) || counted.contains(other);
        alike
            .entry(policy.steps_on(route).filter(bears).collect())
            .or_default()
            .push(route);
    }
    alike.into_values().map(move |routes| Task {
        step,
        routes,
        best: None,
    })
}

pub(super) async fn find(
    scenario: Scenario<'_>,
    alike: &EquivalenceClasses,
    budget: &Budget,
    findings: &mut Findings<'_>,
) {
    let (order, lists) = (Precedence::of(scenario.policy), scenario.lists());
    let in_order = scenario.policy.steps_in_order();
    let places: BTreeMap<StepId, usize> = in_order.iter().copied().zip(0..).collect();
    let mut pending = VecDeque::new();
    for &step in &in_order {
        if budget.tick().await.is_err() {
            return;
        }
        pending.extend(tasks(scenario, &order, step));
    }
    // A task that runs out of its turn gets a longer one at the end.
    while let Some(mut task) = pending.pop_front() {
        if budget.tick().await.is_err() {
            pending.push_front(task);
            break;
        }
        let mut search =
            DeadEndSearch::new(scenario, alike, &order, &lists, (task.routes[0], task.step));
        search.best = task.best;
        let is_finished = search.run(&turn(budget, pending.len() + 4)).await.is_ok();
        task.best = search.best.take();
        for (&route, case) in task.routes.iter().zip(task.best.iter().cycle()) {
            search.route = route;
            let mut end = story::tell(&search, case.clone(), &in_order, budget).await;
            end.is_shortest = is_finished;
            findings.known.dead_ends.insert(end, &places);
        }
        findings.known.dead_ends.share_preventions(task.step);
        findings.report_if_due();
        if !is_finished {
            pending.push_back(task);
        }
    }
    findings.known.dead_ends.are_all = pending.iter().all(|task| task.best.is_some());
    if pending.is_empty() {
        let remedies = remedy::find(scenario, alike, &findings.known.dead_ends, budget).await;
        findings.known.dead_ends.remedies = remedies;
    }
}
