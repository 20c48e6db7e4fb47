//! Stepping, the player's timer, and the keeping of a learner's answers.

use wsp_model::policy::{Edit, ItemKind, RouteId};
use wsp_solver::search::{Check, StepOrder, Variant};
use wsp_study::node_view::Move;
use wsp_study::teach::{HandMove, Mode};

use super::tab::{Tab, procurement, vault};
use crate::state::{Action, JobSlot, Menu, PlayerAction, Screen, Speed};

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
    assert!(tab.state.page.menu == Some(Menu::View));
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

/// Procurement, which has routes, with two guesses.
fn predicting() -> Tab {
    let mut tab = Tab::new();
    tab.send(Action::Open(procurement()));
    tab.finish_search();
    tab.send(PlayerAction::Mode(Mode::Predict));
    tab.send(PlayerAction::Guess(Some(Check::M)));
    tab.send(PlayerAction::Forward);
    tab.send(PlayerAction::Guess(None));
    tab
}

fn searching_by_hand() -> Tab {
    let mut tab = Tab::new();
    tab.send(Action::Open(procurement()));
    tab.send(PlayerAction::Mode(Mode::ByHand));
    tab.send(HandMove::Try {
        depth: 0,
        choice: 0,
    });
    tab.send(HandMove::Hint);
    tab
}

/// The search, and the learner's answers to it.
fn work(tab: &Tab) -> impl PartialEq + std::fmt::Debug + use<> {
    let player = &tab.state.player;
    let moves = player.hand.as_ref().map(|hand| hand.moves.clone());
    let search = (player.route, player.variant, player.order.clone());
    (
        tab.state.policy().clone(),
        search,
        player.quiz.clone(),
        moves,
    )
}

#[test]
fn whatever_restarts_the_search_leaves_a_way_back_to_the_answers() {
    let link = Tab::new().share();
    for begin in [predicting, searching_by_hand] {
        let restarts: [Action; 8] = [
            PlayerAction::Variant(Variant::Pb).into(),
            PlayerAction::Order(StepOrder::Input).into(),
            PlayerAction::Route(Some(RouteId::new(1))).into(),
            PlayerAction::Mode(Mode::Watch).into(),
            PlayerAction::StartAgain.into(),
            Edit::Add(ItemKind::Step).into(),
            Action::Open(vault()),
            Action::FollowLink(link.clone()),
        ];
        for restart in restarts {
            let mut tab = begin();
            let (mode, before) = (tab.state.player.mode(), work(&tab));
            let is_link = matches!(restart, Action::FollowLink(_));
            tab.send(restart);
            if is_link {
                tab.send(PlayerAction::Mode(mode));
            }
            assert_eq!(tab.state.player.answer_count(), 0);
            assert_eq!(tab.state.offered_attempt(), Some((mode, 2)));
            tab.send(PlayerAction::TakeUpAttempt);
            assert_eq!(work(&tab), before);
            assert_eq!(tab.state.offered_attempt(), None);
        }
    }
}

#[test]
fn a_learner_who_returns_to_a_search_finds_their_answers_and_their_node() {
    let trips = [
        [Variant::Pb, Variant::Mpb].map(PlayerAction::Variant),
        [StepOrder::Input, StepOrder::Paper].map(PlayerAction::Order),
        [1, 0].map(|route| PlayerAction::Route(Some(RouteId::new(route)))),
        [Mode::Watch, Mode::Predict].map(PlayerAction::Mode),
        [Mode::ByHand, Mode::Predict].map(PlayerAction::Mode),
        [Mode::Predict, Mode::Predict].map(PlayerAction::Mode),
    ];
    for trip in trips {
        let mut tab = predicting();
        tab.send(PlayerAction::Forward);
        let before = (work(&tab), tab.node());
        for action in trip {
            tab.send(action);
            if tab.state.page.jobs.is_running(JobSlot::Search) {
                tab.finish_search();
            }
        }
        assert_eq!((work(&tab), tab.node()), before);
    }
}

#[test]
fn going_back_to_one_attempt_keeps_the_other() {
    let mut tab = predicting();
    tab.send(PlayerAction::Variant(Variant::Pb));
    tab.finish_search();
    tab.send(PlayerAction::Guess(None));
    let with_pb = work(&tab);
    tab.send(PlayerAction::TakeUpAttempt);
    assert_eq!(tab.state.offered_attempt(), Some((Mode::Predict, 1)));
    tab.send(PlayerAction::TakeUpAttempt);
    assert_eq!(work(&tab), with_pb);
}

#[test]
fn predicting_goes_on_from_a_later_node_that_was_watched() {
    let mut tab = predicting();
    tab.send(PlayerAction::Mode(Mode::Watch));
    tab.send(PlayerAction::Go(Move::To(9)));
    tab.send(PlayerAction::Mode(Mode::Predict));
    assert_eq!(tab.node(), 10);
    assert_eq!(tab.state.offered_attempt(), Some((Mode::Predict, 2)));
}

#[test]
fn no_screen_gives_the_verdict_away_during_practice() {
    for begin in [predicting, searching_by_hand] {
        for screen in Screen::TABS {
            let mut tab = begin();
            tab.send(Action::Show(screen));
            assert!(tab.state.keeps_answers(), "{screen:?}");
            let tells = matches!(screen, Screen::Compare | Screen::Diagnose);
            assert_eq!(tab.state.would_spoil(), tells, "{screen:?}");
            tab.send(PlayerAction::Mode(Mode::Watch));
            assert!(!tab.state.keeps_answers() && !tab.state.would_spoil());
        }
    }
}
