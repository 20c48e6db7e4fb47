//! A page to print: the policy, then a row for each node with its reason.

use std::ops::Range;

use wsp_model::policy::{Policy, StepId, grouped, members_of};
use wsp_solver::search::{Search, Trace};
use wsp_study::node_view::{NodeView, Position};
use wsp_text::LevelWords;
use wsp_text::narrate::Narrator;
use yew::prelude::*;

use super::widgets::{Button, on_route, print_button, send, sentence, table};
use crate::state::{Action, Screen, State};

pub const NODE_COLUMNS: [&str; 5] = ["Node", "Step", "Code", "Result", "Reason"];
const MAX_ROWS: usize = 500;
const MAX_LINES: usize = 100;

pub fn view(state: &State) -> Html {
    let (policy, player) = (state.policy(), &state.player);
    // A long search is printed from the node in view, or from earlier if few nodes follow that.
    let in_view = player
        .node_view
        .as_ref()
        .map_or(0, |node_view| node_view.node);
    let first = in_view.min(player.trace.len().saturating_sub(MAX_ROWS));
    let nodes = first..player.trace.len().min(first + MAX_ROWS);
    let mut scope = player.size_in_words();
    if nodes.len() < player.trace.len() {
        let (from, to) = (grouped(first as u64 + 1), grouped(nodes.end as u64));
        scope = format!("{from} to {to} of {scope}");
    }
    let list = |step: StepId| {
        let authorized: Vec<_> = members_of(&policy.authorized(step)).collect();
        format!(
            "{}: {}",
            policy.step(step),
            policy.resources_or_nobody(&authorized)
        )
    };
    let lists = policy
        .steps_on(player.route)
        .collect::<Vec<_>>()
        .into_iter()
        .map(list);
    let rules = policy.rules().iter().map(|rule| policy.rule_sentence(rule));
    let route = on_route(policy, player.route);
    let title = if policy.title.is_empty() {
        "Policy"
    } else {
        &policy.title
    };
    html! {
        <article class="panel">
            <div class="row no-print">
                {print_button()}
                <Button onpress={send(Action::Show(Screen::Explore))}>{"Back"}</Button>
            </div>
            <h2>{format!("{title}{route}: {}, {scope}", player.variant.name())}</h2>
            <p class="muted">{policy.description.clone()}</p>
            <div class="columns">
                {listing("Who may do what", lists)}
                {listing("Rules", rules)}
            </div>
            {table("data", &NODE_COLUMNS, node_rows(policy, &mut player.viewer(), &player.trace, nodes))}
        </article>
    }
}

/// A row for each node, with its reason. It leaves `viewer` at the last.
pub fn node_rows(
    policy: &Policy,
    viewer: &mut Search,
    trace: &Trace,
    nodes: Range<usize>,
) -> Vec<Vec<Html>> {
    let mut rows = Vec::new();
    for node in nodes {
        let Some(node_view) = NodeView::new(policy, trace, viewer, Position::at(node)) else {
            break;
        };
        let (narrator, snapshot) = (
            Narrator::new(policy, viewer, trace, &node_view),
            &node_view.snapshot,
        );
        rows.push(vec![
            grouped(node as u64 + 1).into(),
            snapshot.level.label(policy, viewer.problem()).into(),
            (snapshot.choice + 1).into(),
            snapshot.outcome.label().into(),
            sentence(narrator.reason().words(" ").then(narrator.next_move())),
        ]);
    }
    rows
}

fn listing(heading: &'static str, lines: impl ExactSizeIterator<Item = String>) -> Html {
    let more = lines.len().saturating_sub(MAX_LINES);
    html! {
        <div>
            <h3>{heading}</h3>
            <ul>
                for line in lines.take(MAX_LINES) {
                    <li>{line}</li>
                }
                if more > 0 {
                    <li>{format!("and {} more", grouped(more as u64))}</li>
                }
            </ul>
        </div>
    }
}
