//! Which steps come before which. One is before another if, in every finished case that runs both,
//! it is first done before the other first is.

use fixedbitset::FixedBitSet;
use wsp_model::policy::StepId;
use wsp_model::policy::limits::Limit;

use super::play::{Edge, StateGraph, TokenGame, WorkLimit, leading_to};

pub(crate) struct Order {
    /// None follows from the others.
    pub pairs: Vec<(StepId, StepId)>,
    /// Pairs that hold, but with the others would imply one that does not.
    pub left_out: Vec<(StepId, StepId)>,
    /// The steps that one case can run twice.
    pub repeated: Vec<StepId>,
}

/// `graph` is what `game` gives, and `step_of` has the step of each node.
pub(crate) fn order(
    game: TokenGame<'_>,
    graph: &StateGraph,
    step_of: &[Option<StepId>],
) -> Result<Order, Limit> {
    let count = step_of.iter().flatten().count();
    let mut work = WorkLimit::new();
    let mut earlier = vec![FixedBitSet::with_capacity(count); count];
    let mut repeated = Vec::new();
    let sources = graph.sources();
    for (task, step) in step_of.iter().enumerate() {
        let Some(step) = *step else { continue };
        let around = if graph.hurried.contains(&task) {
            let last = Some(task);
            let own = TokenGame { last, ..game }.play(&mut work)?;
            around(game, &own, &own.sources(), task)
        } else {
            work.spend(graph.edges.len())?;
            around(game, graph, &sources, task)
        };
        let steps = around.earlier.ones().filter_map(|other| step_of[other]);
        earlier[step].extend(steps.map(StepId::index));
        repeated.extend(around.repeats.then_some(step));
    }
    repeated.sort_unstable();
    Ok(Order {
        repeated,
        ..without_contradictions(&earlier)
    })
}

struct Around {
    /// The tasks that can be done before the first time that this one is.
    earlier: FixedBitSet,
    repeats: bool,
}

fn around(game: TokenGame<'_>, graph: &StateGraph, sources: &[Vec<usize>], task: usize) -> Around {
    let does = |by: usize| game.net.moves[by].does;
    let does_it = |edge: &Edge| does(edge.by) == Some(task);
    let is_ready = |&state: &usize| graph.edges[state].iter().any(does_it);
    let still_to_come = leading_to(sources, (0..graph.edges.len()).filter(is_ready).collect());
    let mut around = Around {
        earlier: FixedBitSet::with_capacity(game.net.nodes.len()),
        repeats: false,
    };
    let mut is_seen = FixedBitSet::with_capacity(graph.edges.len());
    let mut waiting = vec![0];
    while let Some(state) = waiting.pop() {
        if is_seen.put(state) {
            continue;
        }
        let edges = graph.edges[state].iter();
        for edge in edges.filter(|edge| still_to_come.contains(edge.to)) {
            if does_it(edge) {
                around.repeats = true;
            } else {
                around.earlier.extend(does(edge.by));
                around.earlier.extend(edge.rushed.iter().copied());
                waiting.push(edge.to);
            }
        }
    }
    around
}

/// A policy's order holds through the steps that a route skips, so a before b on one route and b
/// before c on another would put a before c on a third. `earlier` has the steps that can precede each.
fn without_contradictions(earlier: &[FixedBitSet]) -> Order {
    let count = earlier.len();
    let mut holding = Vec::new();
    for (second, before) in earlier.iter().enumerate() {
        let is_always_first = |&first: &usize| !earlier[first].contains(second);
        let always = before.ones().filter(is_always_first);
        holding.extend(always.map(|first| (first, second)));
    }
    // Near neighbours go first, and then imply most of the others.
    let depths: Vec<usize> = earlier.iter().map(|before| before.count_ones(..)).collect();
    holding.sort_by_key(|&(first, second)| (depths[second].abs_diff(depths[first]), first, second));

    // For each step, itself and all that the pairs so far put after it.
    let mut onwards = Vec::from_iter((0..count).map(|step| FixedBitSet::from_iter([step])));
    let as_steps = |(first, second)| (StepId::new(first), StepId::new(second));
    let (mut pairs, mut left_out) = (Vec::new(), Vec::new());
    for (first, second) in holding {
        if onwards[first].contains(second) {
            continue;
        }
        let up_to_first = Vec::from_iter((0..count).filter(|&step| onwards[step].contains(first)));
        let after = onwards[second].clone();
        let contradicts = |&step: &usize| !earlier[step].is_disjoint(&after);
        if after.contains(first) || up_to_first.iter().any(contradicts) {
            left_out.push(as_steps((first, second)));
            continue;
        }
        for step in up_to_first {
            onwards[step].union_with(&after);
        }
        pairs.push((first, second));
    }
    let is_direct = |&(first, second): &(usize, usize)| {
        !onwards[first].ones().any(|between| {
            between != first && between != second && onwards[between].contains(second)
        })
    };
    pairs.retain(is_direct);
    pairs.sort_unstable();
    Order {
        pairs: pairs.into_iter().map(as_steps).collect(),
        left_out,
        repeated: Vec::new(),
    }
}
