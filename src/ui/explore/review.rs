//! What a learner sees at the end, and a student on the way: their mistakes, and for homework the link to hand in.

use wsp_study::teach::End;
use wsp_text::say;
use yew::prelude::*;

use crate::state::State;
use crate::ui::browser;
use crate::ui::widgets::{CopyField, Copyable};

pub(crate) fn view(state: &State, heading: String, summary: Html, mistakes: Vec<Html>) -> Html {
    let is_over = state.player.is_practice_over();
    let has_given_up = matches!(state.hand(), Some(hand) if hand.end == Some(End::Stopped));
    let review = html! {
        <div class="review">
            <h2>{if is_over { heading } else { say!(review_not_finished, heading) }}</h2>
            if let Some(student) = state.student() {
                <p class="muted">{say!(review_homework, number = state.homework.assignment.seed, student)}</p>
            }
            {summary}
            if !mistakes.is_empty() {
                <h3>{say!(review_mistakes)}</h3>
                <ol aria-label={say!(review_mistakes)}>
                    for mistake in mistakes {
                        <li>{mistake}</li>
                    }
                </ol>
            } else if is_over && !has_given_up {
                <p class="good">{say!(review_no_mistakes)}</p>
            }
            if state.student().is_some() {
                {link_to_hand_in(state, is_over)}
            }
        </div>
    };
    if is_over {
        return review;
    }
    // A teacher who opens unfinished work sees it at once. It folds away when the student goes on.
    let open = state.shows_link_as_sent();
    html! {
        <details class={classes!("so-far", (!open).then_some("later"))} {open}>
            <summary>{say!(review_so_far)}</summary>
            {review}
        </details>
    }
}

fn link_to_hand_in(state: &State, is_over: bool) -> Html {
    let address = browser::address_without_fragment();
    let link = format!("{address}#{}", state.homework_link());
    html! {
        <>
            <CopyField what={Copyable::HandInLink} value={link} />
            if is_over {
                <p class="muted hint">{say!(review_link_replays)}</p>
            }
        </>
    }
}
