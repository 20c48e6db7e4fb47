//! Edits, undo, visits and links.

use wsp_formats::link::{self, LinkView};
use wsp_model::policy::{Edit, ItemKind, Policy, ResourceId, StepId};
use wsp_solver::search::{StepOrder, Variant};
use wsp_study::node_view::Move;

use super::memory::Memory;
use super::tab::{FIRST, Tab, VAULT, vault};
use crate::state::{Action, EditorAction, JobSlot, Notice, PlayerAction, Screen, Theme, Visit};
use crate::worker::messages::ReaderReply;

fn link_to_vault(screen: &str) -> String {
    link::encode(
        &vault(),
        &LinkView {
            screen: screen.into(),
            ..LinkView::default()
        },
    )
    .unwrap()
}

#[test]
fn an_edit_can_be_undone_and_redone() {
    let mut tab = Tab::new();
    let before = tab.state.policy().clone();
    tab.send(Edit::Add(ItemKind::Step));
    let after = tab.state.policy().clone();
    assert_eq!(after.steps.len(), before.steps.len() + 1);
    assert_eq!(tab.kept_for_crash.as_ref(), Some(&after));

    tab.send(Action::Undo);
    assert_eq!(*tab.state.policy(), before);
    assert!(!tab.state.page.history.can_undo());
    tab.send(Action::Redo);
    assert_eq!(*tab.state.policy(), after);
}

#[test]
fn a_run_of_typing_undoes_as_one() {
    let mut tab = Tab::new();
    tab.send(Edit::Title("A".into()));
    tab.send(Edit::Title("AB".into()));
    tab.send(EditorAction::LeaveField);
    tab.send(Edit::Title("ABC".into()));
    tab.send(Action::Undo);
    assert_eq!(tab.title(), "AB");
    tab.send(Action::Undo);
    assert_eq!(tab.title(), FIRST);
}

#[test]
fn a_name_that_is_taken_brings_the_old_one_back() {
    let mut tab = Tab::new();
    tab.send(Action::Open(vault()));
    tab.send(EditorAction::Select(Some((ItemKind::Resource, 0))));
    tab.send(EditorAction::TypeName("Guar".into()));
    assert_eq!(tab.state.policy().resource(ResourceId::new(0)), "Guar");
    tab.send(EditorAction::TypeName("Guard".into()));
    assert_eq!(tab.state.policy().resource(ResourceId::new(0)), "Manager");
    assert!(
        tab.state
            .editing
            .name_draft
            .as_ref()
            .unwrap()
            .problem
            .is_some()
    );
}

#[test]
fn the_offer_to_undo_a_deletion_ends_with_the_next_change() {
    let mut tab = Tab::new();
    tab.send(Action::Open(vault()));
    tab.send(Edit::Delete(ItemKind::Step, 0));
    assert!(matches!(tab.state.page.notices[..], [Notice::Undoable(_)]));
    tab.retitle("Three steps");
    assert_eq!(tab.state.page.notices, []);
}

#[test]
fn whatever_an_edit_takes_away_is_named_and_can_be_undone() {
    let (step, resource) = (StepId::new(0), ResourceId::new(0));
    let rule = vault().rules()[0].id();
    let lock = Edit::LockRule { rule, locked: true };
    let policy = vault().edited(&lock).unwrap();
    for (edit, told) in [
        (Edit::DropRule(rule), "Removed the rule that"),
        (Edit::Delete(ItemKind::Resource, 0), "Deleted the resource"),
        (Edit::ToggleStep(step), policy.step(step)),
        (Edit::ToggleResource(resource), "Manager"),
    ] {
        let mut tab = Tab::new();
        tab.send(Action::Open(policy.clone()));
        tab.send(edit);
        let notices = &tab.state.page.notices;
        assert!(
            matches!(&notices[..], [Notice::Undoable(text)] if text.contains(told)),
            "{notices:?}"
        );
        tab.send(Action::Undo);
        assert_eq!(*tab.state.policy(), policy);
    }
}

#[test]
fn undo_does_nothing_where_the_policy_is_read_only_or_out_of_sight() {
    let screens = [Screen::Lab, Screen::Learn, Screen::Handout];
    for away in screens
        .map(Action::Show)
        .into_iter()
        .chain([Action::Present(true)])
    {
        let mut tab = Tab::new();
        tab.send(Edit::Delete(ItemKind::Step, 0));
        let edited = tab.state.policy().clone();
        tab.send(away);
        assert_eq!(tab.state.page.notices, []);
        tab.send(Action::Undo);
        assert_eq!(*tab.state.policy(), edited);
    }
}

#[test]
fn visits_of_one_kind_share_a_way_back() {
    let mut tab = Tab::new();
    tab.send(Action::Visit(vault(), Visit::LabInstance, Screen::Compare));
    tab.send(Action::Visit(
        Policy::default(),
        Visit::LabInstance,
        Screen::Compare,
    ));
    tab.send(Action::EndVisit);
    assert_eq!((tab.title(), tab.state.page.screen), (FIRST, Screen::Lab));
}

#[test]
fn visits_of_two_kinds_end_one_at_a_time() {
    let mut tab = Tab::new();
    tab.go_to(&link_to_vault("diagnose"));
    tab.send(Action::Visit(
        Policy::default(),
        Visit::Conflict,
        Screen::Explore,
    ));
    tab.send(Action::EndVisit);
    assert_eq!(
        (tab.title(), tab.state.page.screen),
        (VAULT, Screen::Diagnose)
    );
    tab.send(Action::EndVisit);
    assert_eq!(
        (tab.title(), tab.state.page.screen),
        (FIRST, Screen::Explore)
    );
}

#[test]
fn a_link_carries_the_place_in_the_search() {
    let mut sender = Tab::new();
    sender.send(Action::Open(vault()));
    sender.send(PlayerAction::Variant(Variant::Pb));
    sender.send(PlayerAction::Order(StepOrder::Custom(vec![3, 1, 0, 2])));
    sender.finish_search();
    sender.send(PlayerAction::Go(Move::To(4)));

    let mut receiver = Tab::load(Memory::default(), &sender.share());
    receiver.finish_search();
    assert_eq!((receiver.title(), receiver.node()), (VAULT, 4));
    assert_eq!(receiver.state.player.variant, Variant::Pb);
    assert_eq!(
        receiver.state.player.step_order(),
        [3, 1, 0, 2].map(StepId::new)
    );
    // A newcomer has no policy to go back to.
    assert_eq!(
        receiver.state.page.history.current.visit_with_way_back(),
        None
    );
}

#[test]
fn the_way_back_from_a_link_leads_to_the_users_own_policy_or_nowhere() {
    let other = link::encode(&Policy::default(), &LinkView::default()).unwrap();
    let mut newcomer = Tab::load(Memory::default(), &link_to_vault("explore"));
    newcomer.go_to(&other);
    assert_eq!(
        newcomer.state.page.history.current.visit_with_way_back(),
        None
    );
    newcomer.retitle("Mine");
    newcomer.go_to(&link_to_vault("diagnose"));
    newcomer.send(Action::Visit(vault(), Visit::Conflict, Screen::Explore));
    newcomer.go_to(&other);
    newcomer.send(Action::EndVisit);
    assert_eq!(newcomer.title(), "Mine");
}

#[test]
fn screens_keep_their_spelling_in_links() {
    let spellings = [
        ("explore", Screen::Explore),
        ("compare", Screen::Compare),
        ("diagnose", Screen::Diagnose),
        ("lab", Screen::Lab),
    ];
    for (spelling, screen) in spellings {
        let tab = Tab::load(Memory::default(), &link_to_vault(spelling));
        assert_eq!(tab.state.page.screen, screen);
        assert_eq!(link::decode(&tab.share()).unwrap().1.screen, spelling);
    }
}

#[test]
fn an_embedded_link_opens_on_explore() {
    let tab = Tab::load(
        Memory::default(),
        &format!("{}&embed", link_to_vault("lab")),
    );
    assert!(tab.state.page.appearance.embedded);
    assert_eq!(tab.state.page.screen, Screen::Explore);
}

#[test]
fn a_link_is_saved_and_leaves_the_address_only_once_it_is_edited() {
    let mut tab = Tab::new();
    let fragment = link_to_vault("explore");
    tab.go_to(&fragment);
    assert_eq!(tab.fragment, fragment);
    assert!(tab.storage.titles().is_empty());

    tab.retitle("Mine now");
    assert_eq!(tab.fragment, "");
    assert_eq!(tab.storage.titles(), ["Mine now"]);
}

#[test]
fn a_large_link_is_decoded_by_a_worker_and_a_later_link_takes_its_place() {
    let large = vault()
        .edited(&Edit::Description("x".repeat(200_000)))
        .unwrap();
    let fragment = link::encode(&large, &LinkView::default()).unwrap();
    let mut tab = Tab::new();
    tab.go_to(&format!("{fragment}&embed"));
    assert!(tab.state.is_opening_a_link() && tab.title() == FIRST);
    tab.finish(JobSlot::Link, ReaderReply::Link(link::unpack(&fragment)));
    assert!(*tab.state.policy() == large && tab.state.page.appearance.embedded);

    tab.go_to(&fragment);
    tab.go_to(&link_to_vault("lab"));
    assert!(!tab.state.is_opening_a_link() && *tab.state.policy() == vault());
}

#[test]
fn a_damaged_link_changes_nothing() {
    let mut tab = Tab::new();
    tab.go_to(&link_to_vault("lab")[..40]);
    assert_eq!(
        (tab.title(), tab.state.page.screen),
        (FIRST, Screen::Explore)
    );
    assert!(matches!(tab.state.page.notices[..], [Notice::Refused(_)]));
}

#[test]
fn a_chosen_theme_is_shown_and_stored() {
    let mut tab = Tab::new();
    for theme in [Theme::Dark, Theme::Light, Theme::System] {
        tab.send(Action::Theme(theme));
        assert_eq!(tab.shown_theme, theme);
        assert_eq!(Theme::from_key(tab.stored_theme.key()), theme);
    }
}
