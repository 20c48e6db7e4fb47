//! The Explore screen while the learner searches by hand.

use wsp_study::teach::{End, Hand, HandMove, Slip};
use wsp_text::coach::Coach;
use wsp_text::{list, say};
use yew::prelude::*;

use super::{controls, review};
use crate::state::{Action, State};
use crate::ui::by_hand::{self, HandTree};
use crate::ui::shared::Shared;
use crate::ui::widgets::{Button, plan_table, send, sentence};
use crate::worker::messages::Ending;

/// The contents of the search panel, and of the one beside it.
pub(crate) fn view(shared: &Shared, state: &State, hand: &Hand) -> [Html; 2] {
    if hand.search.choices_below(&[]) == 0 {
        return [Html::default(), html! { <p>{say!(hand_needs_policy)}</p> }];
    }
    let replay = state.player.replay.as_ref();
    let status = match replay.map(|replay| (replay.shown, replay.moves.len())) {
        Some((shown, total)) => say!(hand_replay_move, shown, total),
        None if hand.end.is_some() => say!(hand_replay),
        None => say!(hand_nodes_tried, count = hand.tried.len()),
    };
    let buttons = match replay {
        Some(replay) => controls::back_and_next(replay.shown > 0, true, Html::default()),
        None if hand.end.is_some() => controls::back_and_next(true, false, Html::default()),
        None => moves(hand),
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
            <Button title={say!(hand_no_plan_title)} onpress={send(HandMove::NoPlan)}>{say!(hand_no_plan)}</Button>
            <Button title={say!(hand_give_up_title)} onpress={send(HandMove::Stop)}>{say!(hand_give_up)}</Button>
        </div>
    }
}

fn ended(state: &State, hand: &Hand, end: &End) -> Html {
    let player = &state.player;
    let heading = match end {
        End::Plan(_) => say!(hand_found_plan),
        End::NoPlan if hand.slips.contains(&Slip::NotShown) => say!(hand_not_shown),
        End::NoPlan => match player.route.map(|route| state.policy().route_name(route)) {
            Some(route) => say!(hand_showed_no_plan_for_route, route),
            None => say!(hand_showed_no_plan),
        },
        End::Stopped => say!(hand_gave_up),
    };
    let is_whole = matches!(player.ending, Some(Ending::Plan | Ending::Exhausted));
    let against_mpb = Coach(hand).against_mpb(&player.trace, is_whole);
    let hints = say!(hand_hints_taken, count = hand.hints_taken());
    let summary = html! {
        <>
            <p>{list::paragraph([against_mpb, hints]).into_text()}</p>
            if let End::Plan(plan) = end {
                {plan_table(state.policy(), plan, &player.step_order())}
            } else if *end == End::Stopped {
                <Button class="small" onpress={send(Action::GoOnByHand)}>{say!(hand_go_on)}</Button>
            }
        </>
    };
    review::view(state, heading, summary, mistakes(hand))
}

/// It says nothing of MPB's search, which would give the verdict away.
fn so_far(state: &State, hand: &Hand) -> Html {
    let heading = say!(hand_so_far, count = hand.tried.len());
    let hints = say!(hand_hints_taken, count = hand.hints_taken());
    review::view(state, heading, html! { <p>{hints}</p> }, mistakes(hand))
}

fn mistakes(hand: &Hand) -> Vec<Html> {
    let told = |&slip: &Slip| sentence(Coach(hand).slip(slip));
    hand.slips.iter().map(told).collect()
}
