//! Routes, groups and pasted names.

use wsp_model::policy::{Edit, ItemKind, ResourceId, RouteId, StepId};
use wsp_solver::search::StepOrder;

use super::tab::{Tab, procurement};
use crate::state::{Action, EditorAction, Notice, PlayerAction};

fn with_procurement() -> Tab {
    let mut tab = Tab::new();
    tab.send(Action::Open(procurement()));
    tab
}

fn route_in_view(tab: &Tab) -> Option<&str> {
    tab.state
        .player
        .route
        .map(|route| tab.state.policy().route_name(route))
}

#[test]
fn the_route_in_view_follows_its_route_through_edits() {
    let mut tab = with_procurement();
    assert_eq!(
        (route_in_view(&tab), tab.state.player.levels().len()),
        (Some("Otherwise"), 13)
    );
    tab.send(PlayerAction::Route(Some(RouteId::new(1))));
    tab.send(Edit::Move {
        kind: ItemKind::Route,
        from: 1,
        to: 0,
    });
    assert_eq!(
        (route_in_view(&tab), tab.state.player.levels().len()),
        (Some("Large order"), 14)
    );

    tab.send(Edit::Delete(ItemKind::Route, 0));
    assert_eq!(route_in_view(&tab), Some("Otherwise"));
    tab.send(Edit::Delete(ItemKind::Route, 0));
    assert_eq!(route_in_view(&tab), None);
}

#[test]
fn a_link_keeps_the_route_and_an_order_made_on_it() {
    for route in 0..2 {
        let mut tab = with_procurement();
        tab.send(PlayerAction::Route(Some(RouteId::new(route))));
        let mut backwards = tab.state.player.step_order();
        backwards.reverse();
        tab.send(PlayerAction::Order(StepOrder::Custom(
            tab.state.player.custom_order(&backwards),
        )));

        let other = Tab::load(Default::default(), &tab.share());
        assert_eq!(route_in_view(&other), route_in_view(&tab));
        assert_eq!(other.state.player.step_order(), backwards);
    }
}

#[test]
fn a_resource_that_is_being_edited_leaves_its_group() {
    let mut tab = with_procurement();
    let requester = ResourceId::new(0);
    assert_eq!(tab.state.editing.groups.with(requester).len(), 10);
    tab.send(EditorAction::Select(Some((ItemKind::Resource, 0))));
    assert_eq!(tab.state.editing.groups.with(requester), [requester]);
    tab.send(EditorAction::GroupAlike(false));
    assert_eq!(tab.state.editing.groups.count(), 25);
}

#[test]
fn names_pasted_into_the_name_field_are_all_added_and_undo_as_one() {
    let mut tab = Tab::new();
    tab.send(Action::Open(Default::default()));
    tab.send(EditorAction::Add(ItemKind::Step));
    tab.send(EditorAction::PasteNames(
        ["Order", "Pay", "Order"].map(String::from).into(),
    ));
    assert_eq!(
        tab.state.policy().steps().collect::<Vec<_>>(),
        ["Order", "Pay"]
    );
    tab.send(Action::Undo);
    assert_eq!(tab.state.policy().steps().collect::<Vec<_>>(), ["Step 1"]);
}

#[test]
fn a_click_that_removes_a_named_rule_says_which() {
    let mut tab = with_procurement();
    tab.send(Edit::ToggleExclusion(StepId::new(0), StepId::new(1)));
    assert!(
        matches!(&tab.state.page.notices[..], [Notice::Undoable(words)] if words.contains("SOD-01"))
    );
}
