//! Stepping, and the player's timer.

use super::tab::Tab;
use crate::policy::{Edit, ItemKind};
use crate::state::{Action, Menu, PlayerAction, Screen, Speed};
use crate::view::Move;

fn playing() -> Tab {
    let mut tab = Tab::new();
    tab.finish_search();
    tab.send(PlayerAction::TogglePlay);
    tab
}

#[test]
fn playing_steps_at_each_tick_and_stops_at_the_last_node() {
    let mut tab = playing();
    for node in 1..18 {
        assert_eq!((tab.node(), tab.timer), (node, Some(900)));
        tab.send(PlayerAction::Tick);
    }
    assert_eq!((tab.node(), tab.timer), (18, None));

    tab.send(PlayerAction::TogglePlay);
    assert_eq!((tab.node(), tab.timer), (0, Some(900)));
}

#[test]
fn a_new_speed_sets_the_timer_only_while_playing() {
    let mut tab = playing();
    tab.send(PlayerAction::Speed(Speed::Fast));
    assert_eq!(tab.timer, Some(250));
    tab.send(PlayerAction::TogglePlay);
    tab.send(PlayerAction::Speed(Speed::Slow));
    assert_eq!(tab.timer, None);
}

#[test]
fn a_step_an_edit_or_another_screen_stops_the_timer() {
    for action in [
        PlayerAction::Back.into(),
        Edit::Add(ItemKind::Step).into(),
        Action::Show(Screen::Lab),
    ] {
        let mut tab = playing();
        tab.send(action);
        assert_eq!(tab.timer, None);
    }
}

#[test]
fn a_tick_after_a_pause_moves_nothing() {
    let mut tab = playing();
    tab.send(PlayerAction::TogglePlay);
    tab.send(PlayerAction::Tick);
    assert_eq!(tab.node(), 1);
}

#[test]
fn a_tick_leaves_a_menu_open() {
    let mut tab = playing();
    tab.send(Action::Menu(Some(Menu::View)));
    tab.send(PlayerAction::Tick);
    assert!(tab.state.menu == Some(Menu::View));
}

#[test]
fn keys_pressed_before_the_nodes_arrive_still_count() {
    let mut tab = Tab::new();
    tab.send(PlayerAction::Go(Move::End));
    tab.finish_search();
    assert_eq!(tab.node(), 18);
}

#[test]
fn the_nodes_of_an_unfinished_search_are_not_called_its_size() {
    let mut tab = Tab::new();
    assert_eq!(tab.state.player.size_in_words(), "at least 0 nodes");
    tab.finish_search();
    assert_eq!(tab.state.player.size_in_words(), "19 nodes");
}
