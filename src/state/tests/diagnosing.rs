//! The walked case, the suppositions in a link, and the report.

use wsp_analysis::{Audit, Depth, Stage};
use wsp_model::budget::{Budget, finish};
use wsp_model::policy::{Edit, ItemKind, ResourceId, RouteId, StepId, WhatIf};
use wsp_solver::solve::{Decision, Verdicts};
use wsp_study::node_view::Move;

use super::memory::Memory;
use super::tab::{Tab, vault};
use crate::examples::INVOICE;
use crate::state::{
    Action, DiagnoseAction, DiagnoseTab, JobSlot, Notice, PlayerAction, Screen, Visit, WalkAction,
    WorkerEvent, WorkerFailure,
};
use crate::worker::messages::{AuditorReply, SearcherReply};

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
    for job_slot in [JobSlot::WhatIf, JobSlot::Diagnose, JobSlot::Next] {
        assert!(receiver.state.page.jobs.is_running(job_slot));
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
    assert!(!tab.state.page.jobs.is_running(JobSlot::Next));

    tab.send(WalkAction::BackTo(1));
    assert_eq!(tab.state.diagnosing.walk.fault, None);
    assert!(tab.state.page.jobs.is_running(JobSlot::Next));
}

#[test]
fn a_report_waits_for_the_audit_on_any_screen() {
    let mut tab = Tab::new();
    tab.send(DiagnoseAction::SaveReport);
    assert_eq!(tab.downloads, []);
    tab.finish(JobSlot::Diagnose, AuditorReply::Audit(Box::default()));
    tab.finish(JobSlot::Report, AuditorReply::Report(String::new()));
    let names: Vec<_> = tab.downloads.iter().map(|(name, _)| name).collect();
    assert_eq!(names, ["gearbox-order-report.html"]);
}

#[test]
fn a_report_that_was_asked_for_before_an_edit_is_not_saved() {
    let mut tab = walking_the_vault();
    tab.send(DiagnoseAction::SaveReport);
    tab.send(Edit::Add(ItemKind::Step));
    tab.finish(JobSlot::Diagnose, AuditorReply::Audit(Box::default()));
    assert!(!tab.state.page.jobs.is_running(JobSlot::Report));
}

#[test]
fn the_suppositions_and_the_case_wait_for_the_end_of_a_visit() {
    for way_back in [Action::EndVisit, Action::Undo] {
        let mut tab = walking_the_vault();
        let suppose = WhatIf {
            absent: vec![ResourceId::new(2)],
            ..WhatIf::default()
        };
        tab.send(DiagnoseAction::Suppose(suppose.clone()));
        tab.send(Action::Visit(vault(), Visit::Conflict, Screen::Explore));
        assert!(!tab.state.diagnosing.is_supposing());

        tab.send(way_back);
        let diagnosing = &tab.state.diagnosing;
        assert_eq!(
            (&diagnosing.suppose, diagnosing.tab),
            (&suppose, DiagnoseTab::Walk)
        );
        assert_eq!(diagnosing.walk.claims, [cell(0, 0), cell(1, 1)]);
        assert!(tab.state.page.jobs.is_running(JobSlot::WhatIf));
    }
}

#[test]
fn what_is_known_stays_until_a_deeper_audit_has_come_as_far() {
    let at = |stage| {
        AuditorReply::Audit(Box::new(Audit {
            stage,
            ..Audit::default()
        }))
    };
    let mut tab = walking_the_vault();
    tab.finish(JobSlot::Diagnose, at(Stage::Team));
    tab.send(DiagnoseAction::Deepen(Depth {
        absences: 3,
        ..Depth::default()
    }));
    tab.reply(tab.job_id(JobSlot::Diagnose), at(Stage::Diagnosis), false);
    assert_eq!(tab.state.diagnosing.audit.stage, Stage::Team);
}

#[test]
fn a_failed_worker_leaves_no_supposition_waiting() {
    let mut tab = walking_the_vault();
    tab.send(DiagnoseAction::Suppose(WhatIf {
        absent: vec![ResourceId::new(2)],
        ..WhatIf::default()
    }));
    tab.send(Action::Worker(WorkerEvent::Failed(WorkerFailure::Crashed)));
    assert_eq!(
        tab.state.verdicts_in_view().map(Verdicts::overall),
        Some(&Decision::GaveUp)
    );
}

fn decide(tab: &mut Tab, job_slot: JobSlot) {
    let (policy, suppose) = (tab.state.policy(), &tab.state.diagnosing.suppose);
    let (routes, budget) = (policy.all_routes(), Budget::new(None));
    let verdicts = finish(Verdicts::decide(policy, &routes, suppose, &budget));
    tab.finish(job_slot, SearcherReply::Verdict(verdicts));
}

#[test]
fn a_plan_to_export_says_who_found_it_on_which_route_and_what_is_supposed() {
    let said = |tab: &Tab| {
        let answer = tab.state.answer_in_view().unwrap();
        format!("{}: {}", answer.file_stem, answer.description)
    };
    let mut tab = Tab::new();
    decide(&mut tab, JobSlot::Verdict);
    tab.finish_search();
    assert_eq!(
        said(&tab),
        "gearbox-order-plan: This is the fast engine's plan."
    );
    tab.send(PlayerAction::Go(Move::End));
    assert_eq!(
        said(&tab),
        "gearbox-order-search-plan-node-19: This is the search's plan, at node 19."
    );

    tab.send(Action::OpenExample(INVOICE));
    tab.send(PlayerAction::Route(Some(RouteId::new(3))));
    tab.send(DiagnoseAction::Suppose(away(2)));
    decide(&mut tab, JobSlot::WhatIf);
    assert_eq!(
        said(&tab),
        "supplier-invoice-what-if-plan-small: This is the fast engine's plan. \
         The route is “Small”. It is supposed that Team lead is away."
    );
}

fn away(resource: usize) -> WhatIf {
    WhatIf::default().without(&[ResourceId::new(resource)])
}

fn offers_undo(tab: &Tab) -> bool {
    let mut notices = tab.state.page.notices.iter();
    notices.any(|notice| matches!(notice, Notice::Undoable(_)))
}

#[test]
fn whatever_is_thrown_away_in_diagnose_comes_back_by_undo() {
    let input = |tab: &Tab| {
        let (diagnosing, policy) = (&tab.state.diagnosing, tab.state.policy().clone());
        (
            diagnosing.suppose.clone(),
            diagnosing.walk.claims.clone(),
            policy,
        )
    };
    let (step, resource) = cell(3, 1);
    let withdrawal = Edit::Grant {
        step,
        resource,
        allowed: false,
    };
    let actions: [Action; 6] = [
        DiagnoseAction::Suppose(WhatIf::default()).into(),
        DiagnoseAction::Suppose(away(1)).into(),
        WalkAction::BackTo(0).into(),
        WalkAction::Start(None, vec![cell(0, 1)]).into(),
        WalkAction::Paste(String::new()).into(),
        DiagnoseAction::Apply(withdrawal, "Withdrawn.".into()).into(),
    ];
    for action in actions {
        let mut tab = walking_the_vault();
        tab.send(DiagnoseAction::Suppose(away(2)));
        let before = input(&tab);
        tab.send(action);
        let after = input(&tab);
        assert!(after != before && offers_undo(&tab));
        tab.send(Action::Undo);
        assert!(input(&tab) == before && !offers_undo(&tab));
        assert!(tab.state.page.jobs.is_running(JobSlot::Next));
        tab.send(Action::Redo);
        assert_eq!(input(&tab), after);
    }
}

#[test]
fn on_another_screen_undo_takes_back_a_supposition_only_from_its_notice() {
    let mut tab = walking_the_vault();
    tab.send(DiagnoseAction::Suppose(away(2)));
    tab.send(Action::Show(Screen::Explore));
    tab.send(DiagnoseAction::Suppose(WhatIf::default()));
    tab.send(Action::Undo);
    assert_eq!(tab.state.diagnosing.suppose, away(2));
    tab.send(Action::Undo);
    assert_eq!(tab.title(), "Gearbox order");
}

#[test]
fn no_notice_offers_to_undo_what_is_not_the_last_change() {
    let mut tab = walking_the_vault();
    let (step, resource) = cell(0, 0);
    let no_change = Edit::Grant {
        step,
        resource,
        allowed: true,
    };
    tab.send(DiagnoseAction::Apply(no_change, "Applied.".into()));
    assert!(!offers_undo(&tab));
    tab.send(DiagnoseAction::Apply(
        Edit::Add(ItemKind::Resource),
        "Added.".into(),
    ));
    assert!(offers_undo(&tab));
    tab.send(WalkAction::BackTo(1));
    assert!(!offers_undo(&tab));
}
