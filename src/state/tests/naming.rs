//! Names that look like known ones.

use wsp_model::policy::{ItemKind, ResourceId};

use super::tab::{Tab, procurement};
use crate::state::{Action, EditorAction, Notice, Offer};

fn offer(tab: &Tab) -> Option<Offer> {
    match &tab.state.page.notices[..] {
        [Notice::Offer(offer)] => Some(offer.clone()),
        _ => None,
    }
}

fn names(tab: &Tab, kind: ItemKind) -> Vec<String> {
    let items = tab.state.policy().items(kind);
    items.iter().map(|item| item.name.clone()).collect()
}

fn with_departments(typed: &[&str]) -> Tab {
    let mut tab = Tab::new();
    for (index, &name) in typed.iter().enumerate() {
        tab.send(EditorAction::Department(
            ResourceId::new(index),
            name.into(),
        ));
    }
    tab
}

#[test]
fn a_department_that_reads_the_same_is_the_known_one() {
    for typed in [
        "after sales",
        "After-Sales",
        " AFTER\u{a0}sales ",
        "Ａfter sales",
    ] {
        let mut tab = with_departments(&["After sales", typed]);
        assert_eq!(names(&tab, ItemKind::Department), ["After sales"]);
        tab.send(offer(&tab).unwrap().edit);
        assert_eq!(
            names(&tab, ItemKind::Department),
            ["After sales", typed.trim()]
        );
    }
}

#[test]
fn a_department_that_may_be_mistyped_is_offered_the_known_one() {
    for (known, typed) in [
        ("Finance", "finnance"),
        ("Sales", "Sale"),
        ("Qualité", "Qualite"),
    ] {
        let mut tab = with_departments(&[known, typed]);
        assert_eq!(names(&tab, ItemKind::Department), [known, typed]);
        tab.send(offer(&tab).unwrap().edit);
        assert_eq!(names(&tab, ItemKind::Department), [known]);
    }
}

#[test]
fn names_that_differ_on_purpose_get_no_offer() {
    for pair in [
        ["Team A", "Team B"],
        ["Unit 1", "Unit 12"],
        ["East", "West"],
        ["IT", "HR"],
    ] {
        assert_eq!(offer(&with_departments(&pair)), None, "{pair:?}");
    }
    let mut tab = with_departments(&["sales"]);
    tab.send(EditorAction::Department(ResourceId::new(0), "Sales".into()));
    assert_eq!(names(&tab, ItemKind::Department), ["Sales"]);
    assert_eq!(offer(&tab), None);
}

#[test]
fn every_sort_of_name_is_offered_the_known_one_however_it_comes() {
    for kind in [
        ItemKind::Step,
        ItemKind::Resource,
        ItemKind::Role,
        ItemKind::Route,
    ] {
        let typed = format!("x{}", procurement().items(kind)[0].name.to_uppercase());
        let (type_it, close) = (
            EditorAction::TypeName(typed.clone()),
            EditorAction::Select(None),
        );
        let list = vec![typed.clone()];
        let ways = [
            vec![EditorAction::Add(kind), type_it.clone(), close.clone()],
            vec![EditorAction::Select(Some((kind, 1))), type_it, close],
            vec![
                EditorAction::Add(kind),
                EditorAction::PasteNames(list.clone()),
            ],
            vec![EditorAction::AddNames(kind, list)],
        ];
        for way in ways {
            let mut tab = Tab::new();
            tab.send(Action::Open(procurement()));
            let before = names(&tab, kind);
            for action in way {
                tab.send(action);
            }
            assert!(names(&tab, kind).contains(&typed));
            tab.send(offer(&tab).unwrap().edit);
            assert_eq!(names(&tab, kind), before);
        }
    }
}

#[test]
fn a_pasted_name_that_reads_as_a_known_one_is_added_only_on_request() {
    let kind = ItemKind::Resource;
    let mut tab = Tab::new();
    let count = names(&tab, kind).len();
    let list = ["TEST LAB", "Foundry", "foundry"].map(String::from);
    tab.send(EditorAction::AddNames(kind, list.into()));
    assert_eq!(names(&tab, kind)[count..], ["Foundry"]);
    tab.send(offer(&tab).unwrap().edit);
    assert_eq!(
        names(&tab, kind)[count..],
        ["Foundry", "TEST LAB", "foundry"]
    );
}
