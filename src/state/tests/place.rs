//! Coming back to the same place after a reload.

use wsp_formats::link::{self, LinkView};
use wsp_model::policy::{Edit, ItemKind, RouteId};
use wsp_solver::search::{Check, Variant};
use wsp_study::node_view::Move;
use wsp_study::teach::{HandMove, Mode};

use super::tab::{Tab, procurement, vault};
use crate::state::{Action, PlayerAction, Screen};

#[test]
fn a_reload_keeps_the_screen_the_route_and_the_node() {
    let mut tab = Tab::new();
    tab.send(Action::Open(procurement()));
    tab.send(PlayerAction::Route(Some(RouteId::new(1))));
    tab.send(PlayerAction::Variant(Variant::Pb));
    tab.finish_search();
    tab.send(PlayerAction::Go(Move::To(5)));
    tab.send(Action::Show(Screen::Handout));

    let mut tab = tab.reload();
    tab.finish_search();
    let player = &tab.state.player;
    assert_eq!((tab.state.page.screen, tab.node()), (Screen::Handout, 5));
    assert_eq!(player.route, Some(RouteId::new(1)));
    assert_eq!(player.variant, Variant::Pb);
}

#[test]
fn a_reload_keeps_a_learners_answers_and_moves() {
    let mut tab = Tab::new();
    tab.finish_search();
    tab.send(PlayerAction::Mode(Mode::Predict));
    tab.send(PlayerAction::Guess(Some(Check::A)));
    let quiz = tab.state.player.quiz.clone();
    let mut tab = tab.reload();
    assert_eq!(tab.state.player.quiz, quiz);

    tab.send(PlayerAction::Mode(Mode::ByHand));
    let moves = [
        HandMove::Try {
            depth: 0,
            choice: 0,
        },
        HandMove::Hint,
    ];
    for one in moves {
        tab.send(one);
    }
    assert_eq!(tab.reload().state.player.hand.unwrap().moves, moves);
}

#[test]
fn answers_are_not_carried_to_a_policy_that_another_tab_has_changed() {
    let mut tab = Tab::new();
    tab.send(Action::Open(vault()));
    tab.finish_search();
    tab.send(PlayerAction::Mode(Mode::Predict));
    tab.send(PlayerAction::Guess(None));
    Tab::load(tab.storage.in_new_tab(), "").send(Edit::Add(ItemKind::Resource));
    assert_eq!(tab.reload().state.player.quiz, None);
}

#[test]
fn another_link_to_the_same_policy_opens_where_it_says() {
    let link_to = |node| {
        link::encode(
            &vault(),
            &LinkView {
                node,
                ..LinkView::default()
            },
        )
        .unwrap()
    };
    let mut tab = Tab::new();
    tab.go_to(&link_to(1));
    tab.finish_search();
    tab.send(PlayerAction::Go(Move::To(4)));
    let mut tab = tab.reload();
    tab.finish_search();
    assert_eq!(tab.node(), 4);

    let mut tab = Tab::load(tab.storage, &link_to(2));
    tab.finish_search();
    assert_eq!(tab.node(), 2);
}
