//! From a process to its steps, routes and order, with caveats for what that leaves out.

use std::collections::BTreeSet;

use wsp_model::policy::StepId;
use wsp_model::policy::limits::{self, Limit};

use super::branches::{Defaults, has_too_many};
use super::net::Net;
use super::order::{Order, order};
use super::play::{StateGraph, TokenGame, WorkLimit};
use super::process::{Kind, Node, Process};
use super::routes::{Keep, Route, routes};
use super::throws::Throws;
use super::{BpmnError, Stall, caveats};
use crate::ImportError;

/// How many tokens may wait at one place: the first, or the second if that gives too many states.
const BOUNDS: [usize; 2] = [8, 2];

pub(crate) struct Cases {
    /// The node of each step.
    pub steps: Vec<usize>,
    pub routes: Vec<Route>,
    pub order: Order,
}

/// `wanted` has the tasks that are to be steps, in their order. Those that no finished case runs are not.
pub(crate) fn cases(
    process: &Process<'_>,
    wanted: &[usize],
    notes: &mut Vec<String>,
) -> Result<Cases, ImportError> {
    let throws = Throws::of(process);
    throws.note_doubts(process, notes);
    let mut net = Net::of(process, &throws, Defaults::Alone)?;
    let (mut bound, mut graph) = play(&net)?;
    if graph.end.is_none() {
        let lenient = Net::of(process, &throws, Defaults::Freely)?;
        if let Ok(played) = play(&lenient)
            && played.1.end.is_some()
        {
            notes.push(caveats::DEFAULT_FLOWS.into());
            (net, (bound, graph)) = (lenient, played);
        }
    }
    let stalls = stalls(process, &graph);
    if graph.end.is_none() {
        return Err(BpmnError::NeverFinishes { stalls }.into());
    }
    if !stalls.is_empty() {
        notes.push(caveats::some_never_finish(&stalls));
    }

    let edges = graph.edges.iter().flatten();
    let done: BTreeSet<usize> = edges.filter_map(|edge| net.moves[edge.by].does).collect();
    let (steps, unreached): (Vec<usize>, Vec<usize>) =
        wanted.iter().partition(|task| done.contains(task));
    if steps.is_empty() {
        let tasks = wanted.iter().map(|&task| process.name_of(task)).collect();
        return Err(BpmnError::NothingRuns { tasks }.into());
    }
    process.add_caveat(notes, caveats::UNREACHED, unreached);
    let mut step_of = vec![None; process.nodes.len()];
    for (step, &task) in steps.iter().enumerate() {
        step_of[task] = Some(StepId::new(step));
    }

    let is_wide = (0..process.nodes.len()).any(|node| has_too_many(process, node));
    let routes = match routes(&net, &graph, &step_of, Keep::All) {
        Ok(all) if !is_wide => all,
        _ => {
            notes.push(caveats::only_largest_routes());
            let largest = routes(&net, &graph, &step_of, Keep::Largest);
            // Whichever limit it met, fewer routes are the way out.
            largest.map_err(|_| BpmnError::TooManyRoutes(limits::ROUTES.refusal()))?
        }
    };
    let game = TokenGame::new(&net, bound);
    let order = order(game, &graph, &step_of).map_err(too_many_states)?;
    Ok(Cases {
        steps,
        routes,
        order,
    })
}

/// Also gives the bound on tokens that it played with.
fn play(net: &Net) -> Result<(usize, StateGraph), BpmnError> {
    let with = |bound| {
        let graph = TokenGame::new(net, bound).play(&mut WorkLimit::new())?;
        Ok((bound, graph))
    };
    with(BOUNDS[0])
        .or_else(|_: Limit| with(BOUNDS[1]))
        .map_err(too_many_states)
}

/// The tasks that a person could do, each after those that lead to it, but for loops.
pub(crate) fn tasks_along_the_flow(process: &Process<'_>) -> Vec<usize> {
    let next_of = |node: usize| {
        let own = &process.nodes[node];
        let mut next: Vec<usize> = process.starts(node).collect();
        next.extend(process.unconnected(node));
        next.extend(own.outgoing.iter().map(|&flow| process.flows[flow].to));
        next.extend(process.link_target(node));
        next.extend(&own.events);
        let children = own.children.iter();
        next.extend(children.filter(|&&child| process.nodes[child].is_event_scope()));
        next
    };
    // Depth first, with the last branch first. A node is done after all that it leads to.
    let mut is_seen = vec![false; process.nodes.len()];
    let mut backwards = Vec::new();
    let mut path = vec![(0, next_of(0))];
    while let Some((node, mut next)) = path.pop() {
        let Some(child) = next.pop() else {
            backwards.push(node);
            continue;
        };
        path.push((node, next));
        if !std::mem::replace(&mut is_seen[child], true) {
            path.push((child, next_of(child)));
        }
    }
    let unseen = (0..process.nodes.len()).filter(|&node| !is_seen[node]);
    let all = backwards.into_iter().rev().chain(unseen);
    all.filter(|&node| process.nodes[node].kind == Kind::HumanTask)
        .collect()
}

/// The ways in which a case can fail to finish.
fn stalls(process: &Process<'_>, graph: &StateGraph) -> Vec<Stall> {
    let name = |node| process.name_of(node);
    let mut stalls = Vec::new();
    let mut joins = graph.stuck_at.clone();
    joins.retain(|&node| process.nodes[node].kind.is_gateway());
    if !joins.is_empty() {
        let joins = joins.into_iter().map(name).collect();
        stalls.push(Stall::Waits { joins });
    }
    stalls.extend(graph.overflow_at.map(name).map(Stall::PilesUp));
    if graph.has_a_trap || (stalls.is_empty() && graph.end.is_none()) {
        let splits = |node: &Node<'_>| !node.kind.is_gateway() && node.outgoing.len() > 1;
        let split = process.nodes.iter().position(splits).map(name);
        stalls.push(split.map_or(Stall::Loops, Stall::LoopsBySplit));
    }
    stalls
}

fn too_many_states(limit: Limit) -> BpmnError {
    BpmnError::TooManyStates(limit.refusal())
}
