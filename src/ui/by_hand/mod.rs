//! The parts of a search by hand, which Explore and the lesson both use.

mod board;
mod tree;

use wsp_draw::{Groups, matching};
use wsp_study::node_view::NodeView;
use wsp_study::teach::{Hand, HandMove, HandRemark, Tried};
use wsp_text::coach::Coach;
use wsp_text::glossary::Term;
use wsp_text::say;
use yew::prelude::*;

use super::shared::Shared;
use super::widgets::{Button, check_tiles, picture, send, sentence, term};

pub(crate) use tree::HandTree;
pub(crate) use wsp_draw::tree::by_hand::NO_LEVEL;

pub(crate) fn back_and_hint(hand: &Hand) -> Html {
    let enabled = hand.is_possible(HandMove::Back);
    html! {
        <>
            <Button class="back" term={Term::Backtrack} {enabled} onpress={send(HandMove::Back)}>
                {say!(hand_backtrack)}
            </Button>
            <Button title={say!(hand_hint_key)} onpress={send(HandMove::Hint)}>{say!(hand_hint)}</Button>
        </>
    }
}

pub(crate) fn checks(hand: &Hand) -> Html {
    match hand.node_view() {
        Some(node_view) => check_tiles(&node_view, &say!(tile_your_turn)),
        None => html! { <div class="checks" /> },
    }
}

/// What the last move did, and with `prompts` what to do next.
pub(crate) fn story(hand: &Hand, prompts: bool) -> Html {
    let coach = Coach(hand);
    let is_slip = matches!(hand.remark, Some(HandRemark::Slip(_)));
    html! {
        <div class="story" aria-live="polite" aria-atomic="true">
            if let Some(remark) = &hand.remark {
                <p class={classes!("remark", is_slip.then_some("slip"))}>{sentence(coach.remark(remark))}</p>
            }
            if hand.remark.is_none() || hand.current().is_some_and(Tried::is_cut) {
                <p class="why">{sentence(coach.reason())}</p>
            }
            if prompts {
                <p class="prompt">{sentence(coach.prompt())}</p>
            }
        </div>
    }
}

/// The board to draw on. At a node that is cut, the stepper's picture shows why.
pub(crate) fn matching(shared: &Shared, hand: &Hand, is_live: bool) -> Html {
    let node_view = hand.node_view();
    let Some(node_view) = node_view.filter(|view| !view.snapshot.blocks.is_empty()) else {
        return Html::default();
    };
    let is_cut = hand.current().is_some_and(Tried::is_cut);
    let is_live = is_live && !is_cut && hand.end.is_none();
    html! {
        <>
            <h3>
                {term(Term::Matching, if is_cut { say!(hand_matching_at_cut) } else { say!(hand_matching) })}
                if is_live {
                    <small>{say!(hand_matching_how)}</small>
                }
            </h3>
            if is_cut {
                {stepper_matching(hand, &node_view)}
            } else {
                <board::Board shared={shared.clone()} {is_live} />
            }
            if is_live && hand.is_possible(HandMove::NoMatching) {
                <div class="row">
                    <Button onpress={send(HandMove::NoMatching)}>{say!(hand_no_matching)}</Button>
                </div>
            }
        </>
    }
}

/// The stepper's own picture of the node, with its Hall set or augmenting path.
pub(crate) fn stepper_matching(hand: &Hand, node_view: &NodeView) -> Html {
    let groups = Groups::singles(&hand.policy);
    let drawn = matching::draw(&hand.policy, &groups, node_view, false);
    picture(drawn, "matching", |_| {})
}
