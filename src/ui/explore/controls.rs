//! The buttons that drive the search.

use wsp_solver::search::Variant;
use wsp_study::node_view::Move;
use wsp_study::teach::Mode;
use wsp_text::glossary::Term;
use wsp_text::say;
use yew::prelude::*;

use crate::state::{Action, Dialog, Menu, PlayerAction, Speed, State};
use crate::ui::shared::dispatch;
use crate::ui::widgets::{Button, menu, select, send, term};

pub(crate) fn modes(state: &State) -> Html {
    let about = |mode: Mode| match mode {
        Mode::Watch => (say!(player_watch), say!(player_watch_title)),
        Mode::Predict => (say!(player_predict), say!(player_predict_title)),
        Mode::ByHand => (say!(player_by_hand), say!(player_by_hand_title)),
    };
    let tab = |mode: Mode| {
        let ((name, title), current) = (about(mode), state.player.mode() == mode);
        let onpress = send(PlayerAction::Mode(mode));
        html! { <Button class="tab" {title} {current} {onpress}>{name}</Button> }
    };
    html! { <nav aria-label={say!(player_modes)}>{for Mode::ALL.map(tab)}</nav> }
}

pub(crate) fn view(state: &State) -> Html {
    let chosen = state.player.variant;
    let choice = |variant: Variant| {
        let (term, pressed) = (Term::of_variant(variant), variant == chosen);
        html! { <Button {term} {pressed} onpress={send(PlayerAction::Variant(variant))}>{variant.name()}</Button> }
    };
    html! {
        <div class="controls">
            if state.student().is_some() {
                <b>{term(Term::of_variant(chosen), chosen.name())}</b>
            } else {
                <div class="segmented">{for Variant::ALL.map(choice)}</div>
            }
            {transport(state)}
        </div>
    }
}

fn transport(state: &State) -> Html {
    let player = &state.player;
    let can = |to: Move| {
        let node_view = player.node_view.as_ref();
        node_view.is_some_and(|node_view| node_view.after(to, &player.trace).is_some())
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
            <Button class="play" title={say!(player_play_key)} onpress={send(PlayerAction::TogglePlay)}>
                {if player.is_playing() { say!(player_pause) } else { say!(player_play) }}
            </Button>
            <Button title="F" enabled={can(failure)} onpress={go(failure)}>{say!(player_next_failure)}</Button>
        }
    };
    back_and_next(can_go_back, can_go_on, shortcuts)
}

/// `more` stands before the last button.
pub(crate) fn back_and_next(can_go_back: bool, can_go_on: bool, more: Html) -> Html {
    let go = |to: Move| send(PlayerAction::Go(to));
    let (back, forward) = (send(PlayerAction::Back), send(PlayerAction::Forward));
    html! {
        <div class="row transport">
            <Button class="to-start" name={say!(player_start)} enabled={can_go_back} onpress={go(Move::Start)} />
            <Button class="back" title={say!(player_back_key)} enabled={can_go_back} onpress={back}>
                {say!(player_back)}
            </Button>
            <Button class="primary step" title={say!(player_next_key)} enabled={can_go_on} onpress={forward}>
                {say!(player_next)}
            </Button>
            {more}
            <Button class="to-end" name={say!(player_end)} enabled={can_go_on} onpress={go(Move::End)} />
        </div>
    }
}

fn speed_name(speed: Speed) -> String {
    match speed {
        Speed::Normal => say!(player_speed_normal),
        Speed::Slow => say!(player_speed_slow),
        Speed::Fast => say!(player_speed_fast),
        Speed::Fastest => say!(player_speed_fastest),
    }
}

/// The finer settings, beside the counter.
pub(crate) fn options(state: &State) -> Html {
    let player = &state.player;
    let strides = [say!(player_by_node), say!(player_by_check)];
    let set_stride = |index| dispatch(PlayerAction::ByCheck(index == 1));
    let set_speed = |index: usize| dispatch(PlayerAction::Speed(Speed::ALL[index]));
    html! {
        <div class="row options">
            {select(say!(player_stride), strides, usize::from(player.by_check), set_stride)}
            {select(say!(player_speed), Speed::ALL.map(speed_name), player.speed as usize, set_speed)}
            {menu(say!(player_more), Menu::Player, state, more_items)}
        </div>
    }
}

fn more_items(state: &State) -> Html {
    let overview = state.player.shows_overview();
    let presenting = state.page.appearance.presenting;
    html! {
        <>
            <Button onpress={send(PlayerAction::Go(Move::Over))}>{say!(player_skip)}</Button>
            <Button onpress={send(Dialog::Order)}>{say!(player_order)}</Button>
            <Button pressed={overview} onpress={send(PlayerAction::Overview(!overview))}>
                {say!(player_overview)}
            </Button>
            <Button pressed={presenting} onpress={send(Action::Present(!presenting))}>{say!(player_present)}</Button>
        </>
    }
}
