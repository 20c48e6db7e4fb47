//! Leaving a practice and coming back to it.

use wsp_model::policy::count_of;
use wsp_study::teach::Mode;
use yew::prelude::*;

use crate::state::{Action, PlayerAction, Screen, State};
use crate::ui::widgets::{Button, send};

/// A way to start afresh, and one back to answers that were set aside.
pub fn ways(state: &State) -> Html {
    let player = &state.player;
    // It is there from the start, so that the first answer moves nothing.
    let may_start_again = player.mode() != Mode::Watch && state.student().is_none();
    let way_back = state.offered_attempt().map(|(mode, count)| {
        let noun = if mode == Mode::ByHand {
            "move"
        } else {
            "answer"
        };
        format!("Back to my {}", count_of(count, noun))
    });
    html! {
        <div class="row ways">
            if may_start_again {
                <Button class="quiet" enabled={player.has_begun_practice()} onpress={send(PlayerAction::StartAgain)}>
                    {"Start again"}
                </Button>
            }
            if let Some(label) = way_back {
                <Button class="link" onpress={send(PlayerAction::TakeUpAttempt)}>{label}</Button>
            }
        </div>
    }
}

/// Stands in for a screen that would tell a learner how the search ends.
pub fn spoiler(state: &State) -> Html {
    let warning = if state.player.mode() == Mode::ByHand {
        "You are doing the search yourself, and this screen shows how it ends."
    } else {
        "You are predicting the search, and this screen shows how it ends."
    };
    html! {
        <section class="panel spoiler" aria-label="Before the answer is shown">
            <h2>{"This would give the answer away"}</h2>
            <p>{warning}{" Your answers are kept either way."}</p>
            <div class="row">
                <Button class="primary" onpress={send(Action::Show(Screen::Explore))}>{"Back to the search"}</Button>
                <Button onpress={send(PlayerAction::Mode(Mode::Watch))}>{"Show it anyway"}</Button>
            </div>
        </section>
    }
}
