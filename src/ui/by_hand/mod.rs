//! The parts of a search by hand, which Explore and the lesson both use.

mod board;
mod tree;

use wsp_draw::{Groups, matching};
use wsp_study::teach::{Hand, HandMove, Remark, Tried};
use wsp_text::coach::Coach;
use wsp_text::glossary::Term;
use yew::prelude::*;

use super::explore::check_tiles;
use super::shared::Shared;
use super::widgets::{Button, picture, send, sentence, term};

pub use tree::HandTree;
pub use wsp_draw::tree::by_hand::NO_LEVEL;

pub fn back_and_hint(hand: &Hand) -> Html {
    html! {
        <>
            <Button class="back" term={Term::Backtrack} enabled={hand.is_possible(HandMove::Back)} onpress={send(HandMove::Back)}>
                {"Backtrack"}
            </Button>
            <Button title="Key H" onpress={send(HandMove::Hint)}>{"Hint"}</Button>
        </>
    }
}

pub fn checks(hand: &Hand) -> Html {
    match Coach(hand).node_view() {
        Some(node_view) => check_tiles(&node_view, "your turn"),
        None => html! { <div class="checks" /> },
    }
}

/// What the last move did, and with `prompts` what to do next.
pub fn story(hand: &Hand, prompts: bool) -> Html {
    let coach = Coach(hand);
    let tone = if matches!(hand.remark, Some(Remark::Slip(_))) {
        "remark slip"
    } else {
        "remark"
    };
    html! {
        <div class="story" aria-live="polite" aria-atomic="true">
            if let Some(remark) = &hand.remark {
                <p class={tone}>{sentence(coach.remark(remark))}</p>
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
pub fn matching(shared: &Shared, hand: &Hand, is_live: bool) -> Html {
    let Some(node_view) = Coach(hand)
        .node_view()
        .filter(|node_view| !node_view.snapshot.blocks.is_empty())
    else {
        return Html::default();
    };
    let is_cut = hand.current().is_some_and(Tried::is_cut);
    let is_live = is_live && !is_cut && hand.end.is_none();
    html! {
        <>
            <h3>
                {term(Term::Matching, if is_cut { "Codes to resources" } else { "Your matching" })}
                if is_live {
                    <small>{"click a resource, or drag a code to one"}</small>
                }
            </h3>
            if is_cut {
                {picture(matching::draw(&hand.policy, &Groups::singles(&hand.policy), &node_view, false), "matching", |_| {})}
            } else {
                <board::Board shared={shared.clone()} {is_live} />
            }
            if is_live && hand.is_possible(HandMove::NoMatching) {
                <div class="row">
                    <Button onpress={send(HandMove::NoMatching)}>{"No matching exists"}</Button>
                </div>
            }
        </>
    }
}
