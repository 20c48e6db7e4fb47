//! The timeline with the counter, and the overview.

use web_sys::HtmlInputElement;
use wsp_draw::overview;
use wsp_draw::svg::{Element, Picture, rect};
use wsp_solver::search::{Check, Outcome, Trace};
use wsp_study::node_view::{Move, NodeView};
use wsp_text::glossary::Term;
use wsp_text::{Sentence, say, sentence};
use yew::prelude::*;

use super::controls;
use crate::state::{JobSlot, PlayerAction, State};
use crate::ui::shared::{StateProps, dispatch};
use crate::ui::widgets::{Button, send, sentence, svg};
use crate::worker::messages::Ending;

/// The cuts of a longer search have a line of their own, so that nothing moves as they grow.
const SHORT_COUNTS: usize = 40;

fn stretched(picture: Picture) -> Html {
    let root = picture.root().set("preserveAspectRatio", "none");
    svg(root.set("aria-hidden", "true"))
}

/// What lies over a picture of the whole search. It is apart from that picture, so that a step
/// does not have to draw the picture again.
fn overlay(height: f32, shapes: Vec<Element>) -> Html {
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
pub(crate) fn Timeline(props: &StateProps) -> Html {
    let state = props.shared.get();
    let (player, trace) = (&state.player, &state.player.trace);
    let cells = use_memo((player.run, trace.len()), |_| {
        stretched(overview::timeline(trace))
    });
    let node_view = player.node_view.as_ref();
    let node = node_view.map_or(0, |node_view| node_view.node);
    let revealed = node + usize::from(node_view.and_then(NodeView::outcome).is_some());
    let veil = rect(across(revealed, trace), 0.0, overview::WIDTH, 10.0);
    let veil = veil.fill("panel").set("opacity", "0.68");
    let oninput = |event: InputEvent| {
        let slider: HtmlInputElement = event.target_unchecked_into();
        let number = slider.value_as_number() as usize;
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
    let counter = counter(&state);
    let [c, a, m] = Check::ALL.map(|check| trace.count_before(revealed, Outcome::Cut(check)));
    let progress = match player.ending {
        None if state.page.jobs.is_running(JobSlot::Search) => {
            (!trace.is_empty()).then(|| (say!(player_stop), PlayerAction::Stop))
        }
        None => Some((say!(player_resume), PlayerAction::Resume)),
        Some(_) => None,
    };
    // The colours ahead, and even the number of nodes, would give answers away.
    if state.keeps_answers() {
        return html! {
            <div class="status">
                <b class="counter">{sentence(sentence!(timeline_node, node = node + 1))}</b>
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
                    aria-label={say!(timeline_name)}
                    aria-valuetext={counter.to_string()}
                    {oninput}
                />
            </div>
            <div class={classes!("status", (trace.len() > SHORT_COUNTS).then_some("long"))}>
                <div class="row">
                    <b class="counter">{sentence(counter.clone())}</b>
                    if let Some((label, action)) = progress {
                        <Button class="small" onpress={send(action)}>{label}</Button>
                    }
                </div>
                <span class="muted cuts">{sentence(sentence!(timeline_cuts, c, a, m))}</span>
                if player.quiz.is_none() {
                    {controls::options(&state)}
                }
            </div>
        </>
    }
}

/// "Node 7 of 19", and whether there may be more.
fn counter(state: &State) -> Sentence {
    let player = &state.player;
    let node = player.node_view.as_ref().map_or(0, |view| view.node + 1);
    let (total, is_running) = (
        player.trace.len(),
        state.page.jobs.is_running(JobSlot::Search),
    );
    match player.ending {
        None if is_running => sentence!(timeline_node_so_far, node, total),
        None => sentence!(timeline_node_stopped, node, total),
        Some(Ending::Full) => sentence!(timeline_node_at_limit, node, total),
        Some(Ending::Plan | Ending::Exhausted) => sentence!(timeline_node_of, node, total),
    }
}

#[function_component]
pub(crate) fn Overview(props: &StateProps) -> Html {
    let state = props.shared.get();
    let (player, trace) = (&state.player, &state.player.trace);
    let (levels, shown) = (player.levels().len(), player.shows_overview());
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
        let x = across(node_view.node, trace).min(overview::WIDTH - 3.0);
        rect(x, 0.0, 3.0, height).fill("ink")
    });
    let shared = props.shared.clone();
    let onclick = move |event: MouseEvent| {
        let Some(target) = event.target_dyn_into::<web_sys::Element>() else {
            return;
        };
        let area = target.get_bounding_client_rect();
        let x = (f64::from(event.client_x()) - area.left()) / area.width();
        let y = (f64::from(event.client_y()) - area.top()) / area.height();
        let clicked = overview::icicle_node(&shared.get().player.trace, levels, x, y);
        if let Some(node) = clicked {
            dispatch(PlayerAction::Go(Move::To(node)));
        }
    };
    html! {
        <div class="overview" role="img" aria-label={say!(overview_name)} title={say!(overview_title)} {onclick}>
            {bars}
            {overlay(height, cursor.collect())}
        </div>
    }
}
