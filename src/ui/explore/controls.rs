//! The buttons that drive the search.

use wsp_solver::search::Variant;
use wsp_study::node_view::Move;
use wsp_study::teach::Mode;
use wsp_text::glossary::Term;
use yew::prelude::*;

use crate::state::{Action, Dialog, Menu, PlayerAction, Speed, State};
use crate::ui::shared::dispatch;
use crate::ui::widgets::{Button, menu, select, send, term};

pub fn modes(state: &State) -> Html {
    let about = |mode: Mode| match mode {
        Mode::Watch => (
            "Watch",
            "The algorithm searches, and each node gives its reason",
        ),
        Mode::Predict => ("Predict", "You say what will happen at each node"),
        Mode::ByHand => ("Do it yourself", "You pick the codes and draw the matching"),
    };
    let tab = |mode: Mode| {
        let ((name, title), current) = (about(mode), state.player.mode() == mode);
        let onpress = send(PlayerAction::Mode(mode));
        html! { <Button class="tab" {title} {current} {onpress}>{name}</Button> }
    };
    html! { <nav aria-label="Who searches">{for Mode::ALL.map(tab)}</nav> }
}

pub fn view(state: &State) -> Html {
    html! {
        <div class="controls">
            if state.student().is_some() {
                <b>{term(Term::Mpb, "MPB")}</b>
            } else {
                <div class="segmented">
                    for variant in Variant::ALL {
                        <Button
                            term={Term::of_variant(variant)}
                            pressed={state.player.variant == variant}
                            onpress={send(PlayerAction::Variant(variant))}
                        >
                            {variant.name()}
                        </Button>
                    }
                </div>
            }
            {transport(state)}
        </div>
    }
}

fn transport(state: &State) -> Html {
    let player = &state.player;
    let can = |to: Move| {
        player
            .node_view
            .as_ref()
            .and_then(|node_view| node_view.after(to, &player.trace))
            .is_some()
    };
    let can_go_back = can(if player.by_check {
        Move::PreviousCheck
    } else {
        Move::PreviousNode
    });
    let can_go_on = state.may_reveal() || (!player.at_last_node() && !player.is_asking());
    let go = |to: Move| send(PlayerAction::Go(to));
    let failure = Move::NextFailure(None);
    let shortcuts = html! {
        if player.mode() == Mode::Watch {
            <Button class="play" title="Space" onpress={send(PlayerAction::TogglePlay)}>
                {if player.is_playing() { "Pause" } else { "Play" }}
            </Button>
            <Button title="F" enabled={can(failure)} onpress={go(failure)}>{"Next failure"}</Button>
        }
    };
    back_and_next(can_go_back, can_go_on, shortcuts)
}

/// `more` stands before the last button.
pub fn back_and_next(can_go_back: bool, can_go_on: bool, more: Html) -> Html {
    let go = |to: Move| send(PlayerAction::Go(to));
    html! {
        <div class="row transport">
            <Button class="to-start" name="Go to start" enabled={can_go_back} onpress={go(Move::Start)} />
            <Button class="back" title="Left arrow" enabled={can_go_back} onpress={send(PlayerAction::Back)}>
                {"Back"}
            </Button>
            <Button class="primary step" title="Right arrow" enabled={can_go_on} onpress={send(PlayerAction::Forward)}>
                {"Next"}
            </Button>
            {more}
            <Button class="to-end" name="Go to end" enabled={can_go_on} onpress={go(Move::End)} />
        </div>
    }
}

fn speed_name(speed: Speed) -> &'static str {
    match speed {
        Speed::Normal => "Normal",
        Speed::Slow => "Slow",
        Speed::Fast => "Fast",
        Speed::Fastest => "Fastest",
    }
}

/// The finer settings, beside the counter.
pub fn options(state: &State) -> Html {
    let player = &state.player;
    let set_size = |index| dispatch(PlayerAction::ByCheck(index == 1));
    let set_speed = |index: usize| dispatch(PlayerAction::Speed(Speed::ALL[index]));
    html! {
        <div class="row options">
            {select("Stride", ["By node", "By check"], usize::from(player.by_check), set_size)}
            {select("Speed", Speed::ALL.map(speed_name), player.speed as usize, set_speed)}
            {menu("More", Menu::Player, state, more_items)}
        </div>
    }
}

fn more_items(state: &State) -> Html {
    let overview = state.player.shows_overview();
    let presenting = state.appearance.presenting;
    html! {
        <>
            <Button onpress={send(PlayerAction::Go(Move::Over))}>{"Skip this subtree"}</Button>
            <Button onpress={send(Dialog::Order)}>{"Step order…"}</Button>
            <Button pressed={overview} onpress={send(PlayerAction::Overview(!overview))}>
                {"Overview"}
            </Button>
            <Button pressed={presenting} onpress={send(Action::Present(!presenting))}>
                {"Present mode"}
            </Button>
        </>
    }
}
