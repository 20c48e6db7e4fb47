//! Autosave, with other tabs and with storage that refuses.

use wsp_model::policy::{Edit, ItemKind};

use super::tab::{FIRST, Tab, VAULT, vault};
use crate::examples::GEARBOX;
use crate::state::storage::{Elsewhere, NotSaved};
use crate::state::{Action, Notice};

fn refuse_writes(tab: &Tab, refusal: Option<NotSaved>) {
    tab.storage.site.borrow_mut().refusal = refusal;
}

#[test]
fn edits_share_a_slot_and_outlast_a_reload() {
    let mut tab = Tab::new();
    assert!(tab.storage.titles().is_empty());
    tab.retitle("Draft");
    tab.retitle("Final");
    assert_eq!(tab.storage.titles(), ["Final"]);
    assert!(tab.storage.site.borrow().asked_to_persist);

    let mut reloaded = Tab::load(tab.storage, "");
    assert_eq!(reloaded.title(), "Final");
    reloaded.retitle("Later");
    assert_eq!(reloaded.storage.titles(), ["Later"]);
}

#[test]
fn an_example_opened_twice_has_one_entry_which_an_edit_leaves_alone() {
    let mut tab = Tab::new();
    tab.send(Action::Open(vault()));
    tab.send(Action::Open(vault()));
    assert_eq!(tab.storage.titles(), [VAULT]);
    assert!(!tab.storage.site.borrow().asked_to_persist);
    tab.retitle("Mine");
    assert_eq!(tab.storage.titles(), ["Mine", VAULT]);
}

#[test]
fn a_tab_never_writes_over_a_version_that_it_has_not_seen() {
    let mut first = Tab::new();
    first.retitle("Shared");
    let mut second = Tab::load(first.storage.in_new_tab(), "");
    first.retitle("First's");
    second.retitle("Second's");
    assert_eq!(first.storage.titles(), ["Second's", "First's"]);
}

#[test]
fn edits_that_another_tab_writes_over_get_a_slot_below() {
    let mut first = Tab::new();
    first.retitle("First's");
    let mut second = Tab::load(first.storage.in_new_tab(), "");
    second.retitle("Second's");
    first.send(Action::StorageChanged);
    assert_eq!(first.storage.titles(), ["Second's", "First's"]);
    assert_eq!(Tab::load(first.storage, "").title(), "First's");
}

#[test]
fn a_deleted_entry_is_reported_once_and_not_written_back() {
    let mut tab = Tab::new();
    tab.retitle("Mine");
    tab.storage.site.borrow_mut().entries.clear();
    tab.send(Action::StorageChanged);
    assert_eq!(
        tab.state.page.notices,
        [Notice::NotSaved(NotSaved::Deleted)]
    );
    assert!(tab.asks_before_leaving);

    tab.send(Action::Dismiss(0));
    tab.send(Action::StorageChanged);
    assert_eq!(tab.state.page.notices, []);
    assert!(tab.storage.titles().is_empty());
}

#[test]
fn a_failed_write_warns_until_there_is_room() {
    let mut tab = Tab::new();
    refuse_writes(&tab, Some(NotSaved::StorageFull));
    tab.retitle("Mine");
    assert_eq!(
        tab.state.page.notices,
        [Notice::NotSaved(NotSaved::StorageFull)]
    );
    assert!(tab.asks_before_leaving);

    refuse_writes(&tab, None);
    tab.send(Action::StorageChanged);
    assert_eq!(tab.state.page.notices, []);
    assert!(!tab.asks_before_leaving);
    assert_eq!(tab.storage.titles(), ["Mine"]);
}

#[test]
fn undoing_the_unsaved_edits_leaves_nothing_to_lose() {
    let mut tab = Tab::new();
    refuse_writes(&tab, Some(NotSaved::StorageOff));
    tab.retitle("Mine");
    tab.send(Action::Undo);
    assert_eq!(tab.title(), FIRST);
    assert!(!tab.asks_before_leaving);
}

#[test]
fn unsaved_edits_that_are_left_behind_are_named_and_can_be_reopened() {
    let mut tab = Tab::new();
    refuse_writes(&tab, Some(NotSaved::StorageFull));
    tab.retitle("Mine");
    let mine = tab.state.page.history.current.clone();
    tab.send(Action::Open(vault()));
    assert!(tab.state.page.notices.contains(&Notice::LeftUnsaved {
        titles: vec!["Mine".into()]
    }));

    tab.send(Action::OpenUnsaved(mine.id, mine.policy));
    assert_eq!(tab.title(), "Mine");
    assert_eq!(
        tab.state.page.notices,
        [Notice::NotSaved(NotSaved::StorageFull)]
    );
}

#[test]
fn the_warning_about_saving_stands_above_the_news_of_an_edit() {
    let mut tab = Tab::new();
    tab.send(Action::Open(vault()));
    refuse_writes(&tab, Some(NotSaved::StorageFull));
    tab.send(Edit::Delete(ItemKind::Step, 0));
    assert!(matches!(
        tab.state.page.notices[..],
        [Notice::NotSaved(_), Notice::Undoable(_)]
    ));
}

#[test]
fn an_entry_that_cannot_be_read_is_kept() {
    let mut tab = Tab::new();
    tab.retitle("Mine");
    let slot = tab.storage.last_used().unwrap().slot;
    tab.storage
        .site
        .borrow_mut()
        .entries
        .insert(slot.clone(), "{".into());

    let mut reloaded = Tab::load(tab.storage, "");
    assert!(matches!(
        reloaded.state.page.notices[..],
        [Notice::Unreadable { .. }]
    ));
    reloaded.retitle("Another");
    assert_eq!(reloaded.storage.site.borrow().entries[&slot], "{");
}

#[test]
fn a_policy_that_was_only_opened_is_saved_too_once_there_is_room() {
    let mut tab = Tab::new();
    refuse_writes(&tab, Some(NotSaved::StorageFull));
    tab.send(Action::Open(vault()));
    tab.send(Action::StorageChanged);
    assert_eq!(
        tab.state.page.notices,
        [Notice::NotSaved(NotSaved::StorageFull)]
    );
    assert!(tab.watches_for_room);

    refuse_writes(&tab, None);
    tab.send(Action::StorageChanged);
    assert_eq!(tab.state.page.notices, []);
    assert!(!tab.watches_for_room);
    assert_eq!(Tab::load(tab.storage.in_new_tab(), "").title(), VAULT);
}

#[test]
fn a_deletion_can_be_undone_once_there_is_room_and_its_editor_goes_on() {
    let mut editor = Tab::new();
    editor.retitle("Mine");
    let slot = editor.storage.last_used().unwrap().slot;
    let mut other = Tab::load(editor.storage.in_new_tab(), "");
    other.send(Action::DeleteSaved(slot.clone()));
    editor.send(Action::StorageChanged);
    assert!(editor.storage.titles().is_empty() && editor.asks_before_leaving);

    refuse_writes(&other, Some(NotSaved::StorageFull));
    other.send(Action::RestoreSaved(slot.clone()));
    refuse_writes(&other, None);
    other.send(Action::RestoreSaved(slot));
    editor.send(Action::StorageChanged);
    assert_eq!(editor.storage.titles(), ["Mine"]);
    assert_eq!(editor.state.page.notices, []);
}

#[test]
fn each_of_two_tabs_hears_once_that_there_are_two_versions() {
    let mut first = Tab::new();
    first.retitle("First's");
    let mut second = Tab::load(first.storage.in_new_tab(), "");
    second.retitle("Second's");
    for tab in [&mut first, &mut second] {
        tab.send(Action::StorageChanged);
        assert_eq!(
            tab.state.page.notices,
            [Notice::OtherTab(Elsewhere::Versions(2))]
        );
        tab.send(Action::Dismiss(0));
        tab.retitle("Later");
        tab.send(Action::StorageChanged);
        assert_eq!(tab.state.page.notices, []);
    }
    let mut third = Tab::load(first.storage.in_new_tab(), "");
    third.send(Action::StorageChanged);
    assert_eq!(third.state.page.notices, []);
}

#[test]
fn an_idle_tab_hears_that_it_is_out_of_date() {
    let mut first = Tab::new();
    first.retitle("Old");
    let mut idle = Tab::load(first.storage.in_new_tab(), "");
    first.retitle("New");
    idle.send(Action::StorageChanged);
    assert_eq!(
        idle.state.page.notices,
        [Notice::OtherTab(Elsewhere::Newer)]
    );
    idle.retitle("Old, edited");
    assert_eq!(
        idle.state.page.notices,
        [Notice::OtherTab(Elsewhere::Versions(2))]
    );
}

#[test]
fn two_tabs_that_start_from_one_example_hear_of_each_other() {
    let mut first = Tab::new();
    let mut second = Tab::load(first.storage.in_new_tab(), "");
    first.send(Edit::Add(ItemKind::Step));
    second.send(Action::StorageChanged);
    assert_eq!(second.state.page.notices, []);
    second.send(Edit::Add(ItemKind::Resource));
    first.send(Action::StorageChanged);
    for tab in [&first, &second] {
        assert_eq!(
            tab.state.page.notices,
            [Notice::OtherTab(Elsewhere::Versions(2))]
        );
    }

    let mut later = Tab::load(first.storage.in_new_tab(), "");
    later.send(Action::OpenExample(GEARBOX));
    later.send(Edit::Add(ItemKind::Role));
    assert_eq!(later.state.page.notices, []);
}
