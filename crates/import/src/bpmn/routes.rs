//! The sets of steps that finished cases run.

use std::collections::{BTreeSet, HashSet};
use std::rc::Rc;

use fixedbitset::FixedBitSet;
use wsp_model::policy::StepId;
use wsp_model::policy::limits::{self, Limit};

use super::net::Net;
use super::play::{StateGraph, WorkLimit};

/// Cases that differ so far may end as the same route, so a state may hold more than the limit on routes.
const MAX_AT_A_STATE: usize = 2_500;

pub(crate) struct Route {
    /// Those of the branches of one case that runs it, each once.
    pub labels: Vec<String>,
    pub steps: BTreeSet<StepId>,
}

/// The labelled moves of a case, with the last one first.
struct Trail {
    by: usize,
    earlier: Option<Rc<Trail>>,
}

/// The steps that a case has run, and one way to run just those.
#[derive(Clone)]
struct Case {
    steps: FixedBitSet,
    trail: Option<Rc<Trail>>,
}

#[derive(Clone, Default)]
struct Arrivals {
    seen: Vec<FixedBitSet>,
    waiting: Vec<Case>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Keep {
    All,
    /// Only those that no other contains.
    Largest,
}

impl Arrivals {
    fn admit(&mut self, case: Case, keep: Keep) {
        if keep == Keep::All && self.seen.contains(&case.steps) {
            return;
        }
        if keep == Keep::Largest {
            if self.seen.iter().any(|other| case.steps.is_subset(other)) {
                return;
            }
            self.seen.retain(|other| !other.is_subset(&case.steps));
            self.waiting
                .retain(|other| !other.steps.is_subset(&case.steps));
        }
        self.seen.push(case.steps.clone());
        self.waiting.push(case);
    }
}

/// `step_of` has the step of each node. A case that runs no step makes no route.
pub(crate) fn routes(
    net: &Net,
    graph: &StateGraph,
    step_of: &[Option<StepId>],
    keep: Keep,
) -> Result<Vec<Route>, Limit> {
    let mut work = WorkLimit::new();
    let (ranks, mut arrivals) = (ranks(graph), vec![Arrivals::default(); graph.edges.len()]);
    let steps = FixedBitSet::with_capacity(step_of.iter().flatten().count());
    arrivals[0].admit(Case { steps, trail: None }, keep);
    let mut pending = BTreeSet::from([(ranks[0], 0)]);
    while let Some((_, state)) = pending.pop_first() {
        if Some(state) == graph.end {
            continue;
        }
        for case in std::mem::take(&mut arrivals[state].waiting) {
            for edge in &graph.edges[state] {
                let (one, mut next) = (&net.moves[edge.by], case.clone());
                let step = one.does.and_then(|task| step_of[task]);
                next.steps.extend(step.map(StepId::index));
                if !one.labels.is_empty() {
                    let (by, earlier) = (edge.by, next.trail);
                    next.trail = Some(Rc::new(Trail { by, earlier }));
                }
                let there = &mut arrivals[edge.to];
                work.spend(there.seen.len() / 4 + 16)?;
                there.admit(next, keep);
                if there.seen.len() > MAX_AT_A_STATE {
                    return Err(limits::ROUTES);
                }
                pending.insert((ranks[edge.to], edge.to));
            }
        }
    }
    let finished = graph.end.map(|end| arrivals.swap_remove(end));
    let mut cases = finished.unwrap_or_default().waiting;
    cases.retain(|case| !case.steps.is_clear());
    if cases.len() > limits::ROUTES.most {
        return Err(limits::ROUTES);
    }
    // A page starts with the first route, which should be the one with the most to show.
    cases.sort_by_cached_key(|case| {
        let steps: Vec<usize> = case.steps.ones().collect();
        (std::cmp::Reverse(steps.len()), steps)
    });
    let route = |case: &Case| Route {
        labels: labels(net, case),
        steps: case.steps.ones().map(StepId::new).collect(),
    };
    Ok(cases.iter().map(route).collect())
}

/// Numbers the states so that, but for loops, each comes after all that lead to it.
fn ranks(graph: &StateGraph) -> Vec<usize> {
    let mut ranks = vec![0; graph.edges.len()];
    let mut is_seen = FixedBitSet::with_capacity(graph.edges.len());
    let mut next_rank = graph.edges.len();
    let mut path = vec![(0, 0)];
    is_seen.insert(0);
    while let Some((state, tried)) = path.pop() {
        let Some(edge) = graph.edges[state].get(tried) else {
            next_rank -= 1;
            ranks[state] = next_rank;
            continue;
        };
        path.push((state, tried + 1));
        if !is_seen.put(edge.to) {
            path.push((edge.to, 0));
        }
    }
    ranks
}

fn labels(net: &Net, case: &Case) -> Vec<String> {
    let trail = std::iter::successors(case.trail.as_deref(), |trail| trail.earlier.as_deref());
    let backwards = trail.flat_map(|trail| net.moves[trail.by].labels.iter().rev());
    let mut labels: Vec<&str> = backwards.map(String::as_str).collect();
    labels.reverse();
    let mut seen = HashSet::from([""]);
    labels.retain(|label| seen.insert(label));
    labels.into_iter().map(String::from).collect()
}
