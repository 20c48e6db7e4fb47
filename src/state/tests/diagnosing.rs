//! The walked case, the suppositions in a link, and the report.

use super::memory::Memory;
use super::tab::{Tab, vault};
use crate::policy::{Edit, ItemKind, ResourceId, StepId, WhatIf};
use crate::state::{Action, DiagnoseAction, DiagnoseTab, Lane, Screen, WalkAction};
use crate::worker::messages::Reply;

fn cell(step: usize, resource: usize) -> (StepId, ResourceId) {
    (StepId::new(step), ResourceId::new(resource))
}

fn walking_the_vault() -> Tab {
    let mut tab = Tab::new();
    tab.send(Action::Open(vault()));
    tab.send(Action::Show(Screen::Diagnose));
    tab.send(WalkAction::Start(None, vec![cell(0, 0), cell(1, 1)]));
    tab
}

#[test]
fn a_link_carries_the_tab_the_suppositions_and_the_case() {
    let mut sender = walking_the_vault();
    let suppose = WhatIf {
        pins: vec![cell(0, 0)],
        bans: vec![cell(3, 1)],
        absent: vec![ResourceId::new(2)],
    };
    sender.send(DiagnoseAction::Suppose(suppose.clone()));

    let receiver = Tab::load(Memory::default(), &sender.share());
    let diagnosing = &receiver.state.diagnosing;
    assert_eq!(diagnosing.tab, DiagnoseTab::Walk);
    assert_eq!(diagnosing.suppose, suppose);
    assert_eq!(diagnosing.walk.claims, [cell(0, 0), cell(1, 1)]);
    for lane in [Lane::WhatIf, Lane::Diagnose, Lane::Next] {
        assert!(receiver.state.jobs.is_running(lane));
    }
}

#[test]
fn a_pasted_case_that_cannot_have_happened_changes_nothing() {
    let mut tab = walking_the_vault();
    let step = vault().step(StepId::new(0)).to_owned();
    tab.send(WalkAction::Paste(format!("{step}: Nobody")));
    let walk = &tab.state.diagnosing.walk;
    assert_eq!(walk.claims.len(), 2);
    assert!(walk.refusal.as_ref().unwrap().contains("Nobody"));
}

#[test]
fn a_case_that_an_edit_rules_out_is_kept_and_not_judged() {
    let mut tab = walking_the_vault();
    let (step, resource) = cell(1, 1);
    tab.send(Edit::Grant {
        step,
        resource,
        allowed: false,
    });
    assert!(tab.state.diagnosing.walk.fault.is_some());
    assert!(!tab.state.jobs.is_running(Lane::Next));

    tab.send(WalkAction::BackTo(1));
    assert_eq!(tab.state.diagnosing.walk.fault, None);
    assert!(tab.state.jobs.is_running(Lane::Next));
}

#[test]
fn a_report_waits_for_the_audit_on_any_screen() {
    let mut tab = Tab::new();
    tab.send(DiagnoseAction::SaveReport);
    assert_eq!(tab.downloads, []);
    tab.finish(Lane::Diagnose, Reply::Audit(Box::default()));
    let names: Vec<_> = tab.downloads.iter().map(|(name, _)| name).collect();
    assert_eq!(names, ["gearbox-order-report.html"]);
}

#[test]
fn a_report_that_was_asked_for_before_an_edit_is_not_saved() {
    let mut tab = walking_the_vault();
    tab.send(DiagnoseAction::SaveReport);
    tab.send(Edit::Add(ItemKind::Step));
    tab.finish(Lane::Diagnose, Reply::Audit(Box::default()));
    assert_eq!(tab.downloads, []);
}
