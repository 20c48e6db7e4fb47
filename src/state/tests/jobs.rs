//! Which jobs run, and which replies count.

use wsp_analysis::{Audit, Diagnosis};
use wsp_model::policy::{Edit, ItemKind, ResourceId, StepId, WhatIf};
use wsp_solver::solve::{Decision, Verdicts};
use wsp_study::lab::{Model, Span};

use super::tab::{Tab, vault};
use crate::state::{
    Action, DiagnoseAction, Dialog, JobSlot, Notice, Redraw, Screen, WorkerEvent, WorkerFailure,
};
use crate::worker::messages::{AuditorReply, Job, SearcherJob, SearcherReply};

const UNCONFIRMED: Decision = Decision::NoPlan { confirmed: false };

fn only(decision: Decision) -> Verdicts {
    Verdicts::new(vec![(None, decision)])
}

fn diagnosing_the_vault() -> Tab {
    let mut tab = Tab::new();
    tab.send(Action::Open(vault()));
    tab.send(Action::Show(Screen::Diagnose));
    tab
}

#[test]
fn a_reply_about_an_older_policy_is_ignored() {
    let mut tab = Tab::new();
    let old = tab.job_id(JobSlot::Verdict);
    tab.send(Edit::Add(ItemKind::Step));
    assert!(!tab.jobs.contains_key(&old));
    assert_eq!(
        tab.reply(old, SearcherReply::Verdict(only(UNCONFIRMED)), true),
        Redraw::No
    );
    assert_eq!(tab.state.page.verdict().cloned(), None);

    tab.finish(JobSlot::Verdict, SearcherReply::Verdict(only(UNCONFIRMED)));
    assert_eq!(tab.state.page.verdict().cloned(), Some(UNCONFIRMED));
    assert!(!tab.state.page.jobs.is_running(JobSlot::Verdict));
}

#[test]
fn a_new_title_keeps_the_results() {
    let mut tab = Tab::new();
    let job = tab.job_id(JobSlot::Verdict);
    tab.retitle("Renamed");
    assert_eq!(tab.job_id(JobSlot::Verdict), job);
}

#[test]
fn a_comparison_starts_once_and_only_on_its_screen() {
    let mut tab = Tab::new();
    assert!(!tab.state.page.jobs.is_running(JobSlot::Compare));
    tab.send(Action::Show(Screen::Compare));
    let job = tab.job_id(JobSlot::Compare);
    assert_eq!(
        tab.reply(job, SearcherReply::NodesCompared(7), false),
        Redraw::Soon
    );
    assert_eq!(tab.job_id(JobSlot::Compare), job);
    assert_eq!(tab.state.comparing.progress, 7);
}

#[test]
fn suppositions_follow_their_items_through_an_edit() {
    let mut tab = diagnosing_the_vault();
    let cell = |step, resource| (StepId::new(step), ResourceId::new(resource));
    let absent = |resource| vec![ResourceId::new(resource)];
    tab.send(DiagnoseAction::Suppose(WhatIf {
        pins: vec![cell(3, 1)],
        bans: vec![cell(0, 1)],
        absent: absent(2),
    }));
    tab.send(Edit::Delete(ItemKind::Step, 0));
    tab.send(Edit::Move {
        kind: ItemKind::Resource,
        from: 2,
        to: 0,
    });

    let Job::Searcher(SearcherJob::Verdict { suppose, .. }) = tab.job(JobSlot::WhatIf) else {
        panic!("not a supposition")
    };
    assert_eq!(
        *suppose,
        WhatIf {
            pins: vec![cell(2, 2)],
            bans: vec![],
            absent: absent(0)
        }
    );

    tab.send(Action::Open(vault()));
    assert!(!tab.state.diagnosing.is_supposing());
    assert!(!tab.state.page.jobs.is_running(JobSlot::WhatIf));
}

#[test]
fn the_checker_takes_the_diagnosis_with_a_verdict_that_it_overturns() {
    for (second_verdict, stands) in [
        (Decision::NoPlan { confirmed: true }, true),
        (Decision::Disputed, false),
    ] {
        let mut tab = diagnosing_the_vault();
        let found = Diagnosis {
            verdicts: only(UNCONFIRMED),
            complete: true,
            ..Diagnosis::default()
        };
        tab.reply(
            tab.job_id(JobSlot::Verdict),
            SearcherReply::Verdict(only(UNCONFIRMED)),
            false,
        );
        tab.reply(
            tab.job_id(JobSlot::Diagnose),
            AuditorReply::Audit(Box::new(Audit {
                diagnosis: found,
                ..Audit::default()
            })),
            false,
        );
        tab.finish(
            JobSlot::Verdict,
            SearcherReply::Verdict(only(second_verdict.clone())),
        );

        assert_eq!(tab.state.page.verdict().cloned(), Some(second_verdict));
        assert_eq!(tab.state.diagnosing.found().verdict().is_no_plan(), stands);
        assert_eq!(tab.state.diagnosing.found().complete, stands);
        assert_eq!(tab.state.page.jobs.is_running(JobSlot::Diagnose), stands);
    }
}

#[test]
fn a_failed_worker_ends_every_job_until_a_retry() {
    let mut tab = Tab::new();
    tab.send(Action::Worker(WorkerEvent::Failed(WorkerFailure::Silent)));
    assert!(tab.jobs.is_empty());
    assert_eq!(tab.state.page.verdict().cloned(), Some(Decision::GaveUp));
    assert_eq!(
        tab.state.page.notices,
        [Notice::WorkerFailed(WorkerFailure::Silent)]
    );

    tab.send(Action::RetryWorkers);
    assert_eq!(tab.state.page.notices, []);
    assert!(matches!(
        tab.job(JobSlot::Verdict),
        Job::Searcher(SearcherJob::Verdict { .. })
    ));
    assert!(matches!(
        tab.job(JobSlot::Search),
        Job::Searcher(SearcherJob::Search { .. })
    ));
}

#[test]
fn closing_the_dialog_stops_a_random_policy() {
    let mut tab = Tab::new();
    tab.send(Dialog::Random);
    tab.send(Action::Generate(Model::paper(Span(5, 5), Span(20, 30)), 1));
    let job = tab.job_id(JobSlot::Generate);
    tab.send(Action::Dialog(None));
    assert!(!tab.jobs.contains_key(&job));
}
