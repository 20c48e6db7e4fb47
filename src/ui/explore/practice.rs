//! Leaving a practice and coming back to it.

use wsp_study::teach::Mode;
use wsp_text::say;
use yew::prelude::*;

use crate::state::{Action, PlayerAction, Screen, State};
use crate::ui::widgets::{Button, send};

/// A way to start afresh, and one back to answers that were set aside.
pub(crate) fn ways(state: &State) -> Html {
    let player = &state.player;
    // It is there from the start, so that the first answer moves nothing.
    let may_start_again = player.mode() != Mode::Watch && state.student().is_none();
    let way_back = state.offered_attempt().map(|(mode, count)| match mode {
        Mode::ByHand => say!(practice_back_to_moves, count),
        Mode::Predict | Mode::Watch => say!(practice_back_to_answers, count),
    });
    html! {
        <div class="row ways">
            if may_start_again {
                <Button class="quiet" enabled={player.has_begun_practice()} onpress={send(PlayerAction::StartAgain)}>
                    {say!(practice_start_again)}
                </Button>
            }
            if let Some(label) = way_back {
                <Button class="link" onpress={send(PlayerAction::TakeUpAttempt)}>{label}</Button>
            }
        </div>
    }
}

/// Stands in for a screen that would tell a learner how the search ends.
pub(crate) fn spoiler(state: &State) -> Html {
    let warning = if state.player.mode() == Mode::ByHand {
        say!(practice_spoiler_by_hand)
    } else {
        say!(practice_spoiler_predicting)
    };
    html! {
        <section class="panel spoiler" aria-label={say!(practice_spoiler_panel)}>
            <h2>{say!(practice_spoiler)}</h2>
            <p>{warning}</p>
            <div class="row">
                <Button class="primary" onpress={send(Action::Show(Screen::Explore))}>
                    {say!(practice_back_to_search)}
                </Button>
                <Button onpress={send(PlayerAction::Mode(Mode::Watch))}>{say!(practice_show_anyway)}</Button>
            </div>
        </section>
    }
}
