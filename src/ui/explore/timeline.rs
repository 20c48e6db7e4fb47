//! The timeline with the counter, and the overview.

use web_sys::{Element, HtmlInputElement};
use wsp_draw::overview;
use wsp_draw::svg::{Element as Shape, Picture, rect};
use wsp_model::policy::grouped;
use wsp_solver::search::{Check, Outcome, Trace};
use wsp_study::node_view::Move;
use wsp_text::glossary::Term;
use yew::prelude::*;

use super::controls;
use crate::state::{JobSlot, PlayerAction, State};
use crate::ui::shared::{StateProps, dispatch};
use crate::ui::widgets::{Button, send, svg, term};
use crate::worker::messages::Ending;

/// The cuts of a longer search have a line of their own, so that nothing moves as they grow.
const SHORT_COUNTS: usize = 40;

fn stretched(picture: Picture) -> Html {
    svg(picture
        .root()
        .set("preserveAspectRatio", "none")
        .set("aria-hidden", "true"))
}

/// What lies over a picture of the whole search. It is apart from that picture, so that a step
/// does not have to draw the picture again.
fn overlay(height: f32, shapes: Vec<Shape>) -> Html {
    stretched(Picture {
        width: overview::WIDTH,
        height,
        label: String::new(),
        children: shapes,
    })
}

fn across(node: usize, trace: &Trace) -> f32 {
    overview::WIDTH * node as f32 / trace.len().max(1) as f32
}

#[function_component]
pub fn Timeline(props: &StateProps) -> Html {
    let state = props.shared.get();
    let (player, trace) = (&state.player, &state.player.trace);
    let cells = use_memo((player.run, trace.len()), |_| {
        stretched(overview::timeline(trace))
    });
    let (node, revealed) = player.node_view.as_ref().map_or((0, 0), |node_view| {
        (
            node_view.node,
            node_view.node + usize::from(node_view.outcome().is_some()),
        )
    });
    let veil = rect(across(revealed, trace), 0.0, overview::WIDTH, 10.0)
        .fill("panel")
        .set("opacity", "0.68");
    let counter = counter(&state);
    let oninput = |event: InputEvent| {
        let number = event
            .target_unchecked_into::<HtmlInputElement>()
            .value_as_number() as usize;
        dispatch(PlayerAction::Go(Move::To(number.saturating_sub(1))));
    };
    // A range clamps its value to its old maximum if both change at once, so the value goes in last.
    let slider = use_node_ref();
    let moved = slider.clone();
    use_effect(move || {
        if let Some(slider) = moved.cast::<HtmlInputElement>() {
            slider.set_value_as_number(node as f64 + 1.0);
        }
    });
    let cuts = Check::ALL.map(|check| {
        format!(
            "{} by {}",
            grouped(trace.count_before(revealed, Outcome::Cut(check)) as u64),
            check.letter()
        )
    });
    let cuts = format!(": {}", cuts.join(", "));
    let progress = match player.ending {
        None if state.jobs.is_running(JobSlot::Search) => {
            (!trace.is_empty()).then_some(("Stop", PlayerAction::Stop))
        }
        None => Some(("Resume", PlayerAction::Resume)),
        Some(_) => None,
    };
    // The colours ahead, and even the number of nodes, would give answers away.
    if state.keeps_answers() {
        return html! {
            <div class="status">
                <b class="counter">{term(Term::Node, "Node")}{format!(" {}", grouped(node as u64 + 1))}</b>
            </div>
        };
    }
    html! {
        <>
            <div class="timeline" data-term={Term::Timeline.key()}>
                {(*cells).clone()}
                {overlay(10.0, vec![veil])}
                <input
                    ref={slider}
                    type="range"
                    min="1"
                    max={trace.len().max(1).to_string()}
                    aria-label="Timeline"
                    aria-valuetext={format!("Node{counter}")}
                    {oninput}
                />
            </div>
            <div class={classes!("status", (trace.len() > SHORT_COUNTS).then_some("long"))}>
                <div class="row">
                    <b class="counter">{term(Term::Node, "Node")}{&counter}</b>
                    if let Some((label, action)) = progress {
                        <Button class="small" onpress={send(action)}>{label}</Button>
                    }
                </div>
                <span class="muted cuts">{term(Term::Cut, "cut")}{&cuts}</span>
                if player.quiz.is_none() {
                    {controls::options(&state)}
                }
            </div>
        </>
    }
}

/// What follows the word "Node".
fn counter(state: &State) -> String {
    let player = &state.player;
    let tail = match player.ending {
        None if state.jobs.is_running(JobSlot::Search) => " so far",
        None => " (stopped)",
        Some(Ending::Full) => " (recording limit)",
        Some(_) => "",
    };
    format!(
        " {} of {}{tail}",
        grouped(
            player
                .node_view
                .as_ref()
                .map_or(0, |node_view| node_view.node as u64 + 1)
        ),
        grouped(player.trace.len() as u64)
    )
}

#[function_component]
pub fn Overview(props: &StateProps) -> Html {
    let state = props.shared.get();
    let (player, trace, levels) = (
        &state.player,
        &state.player.trace,
        state.player.levels().len(),
    );
    let shown = player.shows_overview();
    // While the trace grows, the picture is remade only once it has grown by a sixteenth.
    let growth = if player.ending.is_some() {
        trace.len()
    } else {
        trace.len() >> trace.len().max(32).ilog2().saturating_sub(4)
    };
    let bars = use_memo((player.run, growth, shown), |_| {
        shown.then(|| stretched(overview::icicle(trace, levels)))
    });
    let Some(bars) = (*bars).clone() else {
        return Html::default();
    };
    let height = 10.0 * levels as f32;
    let cursor = player.node_view.iter().map(|node_view| {
        rect(
            across(node_view.node, trace).min(overview::WIDTH - 3.0),
            0.0,
            3.0,
            height,
        )
        .fill("ink")
    });
    let shared = props.shared.clone();
    let onclick = move |event: MouseEvent| {
        let Some(area) = event
            .target_dyn_into::<Element>()
            .map(|element| element.get_bounding_client_rect())
        else {
            return;
        };
        let (x, y) = (
            (f64::from(event.client_x()) - area.left()) / area.width(),
            (f64::from(event.client_y()) - area.top()) / area.height(),
        );
        let clicked = overview::icicle_node(&shared.get().player.trace, levels, x, y);
        if let Some(node) = clicked {
            dispatch(PlayerAction::Go(Move::To(node)));
        }
    };
    html! {
        <div
            class="overview"
            role="img"
            aria-label="Overview of where the search spent its nodes"
            title="Where the work went: each bar is a subtree, as wide as its share of the nodes. \
                   Click to go there."
            {onclick}
        >
            {bars}
            {overlay(height, cursor.collect())}
        </div>
    }
}
