//! A page to print: the policy, then a row for each node with its reason.

use std::ops::Range;

use wsp_model::policy::{Policy, StepId, members_of};
use wsp_solver::search::{Search, Trace};
use wsp_study::node_view::{NodeView, Position};
use wsp_text::narrate::Narrator;
use wsp_text::{LevelWords, PolicyWords, grouped, list, say};
use yew::prelude::*;

use super::widgets::{Button, print_button, send, sentence, table};
use crate::state::{Action, Screen, State};

const MAX_ROWS: usize = 500;
const MAX_LINES: usize = 100;

pub(crate) fn view(state: &State) -> Html {
    let (policy, player) = (state.policy(), &state.player);
    // A long search is printed from the node in view, or from earlier if few nodes follow that.
    let in_view = player.node_view.as_ref().map_or(0, |view| view.node);
    let first = in_view.min(player.trace.len().saturating_sub(MAX_ROWS));
    let nodes = first..player.trace.len().min(first + MAX_ROWS);
    let grant = |&step: &StepId| {
        let authorized: Vec<_> = members_of(&policy.authorized(step)).collect();
        let resources = policy.resources_or_nobody(&authorized);
        say!(handout_grant, step = policy.step(step), resources)
    };
    let steps: Vec<_> = policy.steps_on(player.route).collect();
    let rules = policy.rules().iter().map(|rule| policy.rule_sentence(rule));
    html! {
        <article class="panel">
            <div class="row no-print">
                {print_button()}
                <Button onpress={send(Action::Show(Screen::Explore))}>{say!(handout_back)}</Button>
            </div>
            <h2>{heading(state, &nodes)}</h2>
            <p class="muted">{policy.description.clone()}</p>
            <div class="columns">
                {listing(say!(handout_grants), steps.iter().map(grant))}
                {listing(say!(handout_rules), rules)}
            </div>
            {table("data", &node_columns(), node_rows(policy, &mut player.viewer(), &player.trace, nodes))}
        </article>
    }
}

fn heading(state: &State, shown: &Range<usize>) -> String {
    let (policy, player) = (state.policy(), &state.player);
    let (algorithm, mut nodes) = (player.variant.name(), player.size_in_words());
    if shown.len() < player.trace.len() {
        let (first, last) = (shown.start + 1, shown.end);
        nodes = say!(handout_part, first, last, nodes);
    }
    let title = match policy.title.as_str() {
        "" => say!(handout_untitled),
        title => title.into(),
    };
    match player.route.map(|route| policy.route_name(route)) {
        Some(route) => say!(handout_heading_on_route, title, route, algorithm, nodes),
        None => say!(handout_heading, title, algorithm, nodes),
    }
}

/// The headings of [`node_rows`].
pub(crate) fn node_columns() -> [String; 5] {
    [
        say!(handout_column_node),
        say!(handout_column_step),
        say!(handout_column_code),
        say!(handout_column_result),
        say!(handout_column_reason),
    ]
}

/// A row for each node, with its reason. It leaves `viewer` at the last.
pub(crate) fn node_rows(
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
        let narrator = Narrator::new(policy, viewer, trace, &node_view);
        let snapshot = &node_view.snapshot;
        let result = match snapshot.outcome.cut() {
            Some(check) => check.letter().into(),
            None => say!(handout_passes),
        };
        rows.push(vec![
            grouped(node + 1).into(),
            snapshot.level.label(policy, viewer.problem()).into(),
            (snapshot.choice + 1).into(),
            result.into(),
            sentence(list::paragraph([narrator.reason(), narrator.next_move()])),
        ]);
    }
    rows
}

fn listing(heading: String, lines: impl ExactSizeIterator<Item = String>) -> Html {
    let more = lines.len().saturating_sub(MAX_LINES);
    html! {
        <div>
            <h3>{heading}</h3>
            <ul>
                for line in lines.take(MAX_LINES) {
                    <li>{line}</li>
                }
                if more > 0 {
                    <li>{say!(handout_more, count = more)}</li>
                }
            </ul>
        </div>
    }
}
