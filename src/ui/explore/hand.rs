//! The Explore screen while the learner searches by hand.

use wsp_model::policy::count_of;
use wsp_study::teach::{End, Hand, HandMove, Slip};
use wsp_text::coach::Coach;
use yew::prelude::*;

use super::{controls, review};
use crate::state::{Action, State};
use crate::ui::by_hand::{self, HandTree};
use crate::ui::shared::Shared;
use crate::ui::widgets::{Button, on_route, plan_table, send, sentence};
use crate::worker::messages::Ending;

/// The contents of the search panel, and of the one beside it.
pub fn view(shared: &Shared, state: &State, hand: &Hand) -> [Html; 2] {
    if hand.search.choices_below(&[]) == 0 {
        return [
            Html::default(),
            html! { <p>{"A search by hand needs a step and a resource. Add them under Watch."}</p> },
        ];
    }
    let replay = state.player.replay.as_ref();
    let (status, buttons) = match replay {
        Some(replay) => (
            format!("Move {} of {}", replay.shown, replay.moves.len()),
            controls::back_and_next(replay.shown > 0, true, Html::default()),
        ),
        None if hand.end.is_some() => (
            "Replay the moves".into(),
            controls::back_and_next(true, false, Html::default()),
        ),
        None => (
            format!("{} tried", count_of(hand.tried.len(), "node")),
            moves(hand),
        ),
    };
    let playable = if replay.is_some() {
        by_hand::NO_LEVEL
    } else {
        0..=usize::MAX
    };
    let search = html! {
        <>
            <div class="controls">
                <b class="counter">{status}</b>
                {buttons}
            </div>
            <div class="stage">
                <HandTree shared={shared.clone()} {playable} />
            </div>
        </>
    };
    let reason = html! {
        <>
            if let Some(end) = &hand.end {
                {ended(state, hand, end)}
            } else if state.student().is_some() && replay.is_none() && !hand.moves.is_empty() {
                {so_far(state, hand)}
            }
            <h2 class="node-heading">{Coach(hand).heading()}</h2>
            {by_hand::checks(hand)}
            {by_hand::story(hand, replay.is_none())}
            {by_hand::matching(shared, hand, replay.is_none())}
        </>
    };
    [search, reason]
}

fn moves(hand: &Hand) -> Html {
    html! {
        <div class="row transport">
            {by_hand::back_and_hint(hand)}
            <Button title="Say that the search is over, and that there is no plan" onpress={send(HandMove::NoPlan)}>
                {"No plan exists"}
            </Button>
            <Button title="End here, and see the review" onpress={send(HandMove::Stop)}>{"Give up"}</Button>
        </div>
    }
}

fn ended(state: &State, hand: &Hand, end: &End) -> Html {
    let player = &state.player;
    let heading = match end {
        End::Plan(_) => "✓ You found a plan".into(),
        End::NoPlan if hand.slips.contains(&Slip::NotShown) => {
            "No plan exists, but you have not shown it".into()
        }
        End::NoPlan => format!(
            "✓ Right: no plan exists{}",
            on_route(state.policy(), player.route)
        ),
        End::Stopped => "You gave up before the end".into(),
    };
    let is_whole = matches!(player.ending, Some(Ending::Plan | Ending::Exhausted));
    let summary = html! {
        <>
            <p>
                {Coach(hand).against_mpb(&player.trace, is_whole)}
                {format!(" You took {}.", count_of(hand.hints_taken(), "hint"))}
            </p>
            if let End::Plan(plan) = end {
                {plan_table(state.policy(), plan, &player.step_order())}
            } else if *end == End::Stopped {
                <Button class="small" onpress={send(Action::GoOnByHand)}>{"Go on after all"}</Button>
            }
        </>
    };
    review::view(state, heading, summary, mistakes(hand))
}

/// It says nothing of MPB's search, which would give the verdict away.
fn so_far(state: &State, hand: &Hand) -> Html {
    let heading = format!("You tried {}", count_of(hand.tried.len(), "node"));
    let hints = format!("You took {}.", count_of(hand.hints_taken(), "hint"));
    review::view(state, heading, html! { <p>{hints}</p> }, mistakes(hand))
}

fn mistakes(hand: &Hand) -> Vec<Html> {
    let slips = hand.slips.iter();
    slips
        .map(|&slip| sentence(Coach(hand).slip(slip)))
        .collect()
}
