//! Files and pastes on their way in.

use wsp_import::table::write_workbook;
use wsp_import::{Source, import, read};
use wsp_text::PolicyWords;

use super::tab::{FIRST, Tab, VAULT, vault};
use crate::state::{Action, ImportAction, JobSlot, Notice, Screen, WorkerEvent, WorkerFailure};
use crate::worker::messages::{Job, ReaderJob, ReaderReply};

const COURSE_TEXT: &str = "#Steps: 2\n#Users: 2\nSeparation-of-duty s1 s2\n";

fn pick(tab: &mut Tab, name: &str, bytes: impl Into<Vec<u8>>) {
    tab.send(ImportAction::Read(vec![Source {
        name: name.into(),
        bytes: bytes.into(),
        ..Source::default()
    }]));
}

/// Does the reader's job.
fn finish_reading(tab: &mut Tab) {
    let Job::Reader(ReaderJob::Read {
        sources,
        options,
        open,
    }) = tab.job(JobSlot::Read)
    else {
        panic!("not a reading")
    };
    tab.finish(
        JobSlot::Read,
        ReaderReply::Read(Box::new(import(sources, open.as_deref(), options))),
    );
}

#[test]
fn a_file_that_needs_no_guess_opens_at_once_and_is_kept() {
    let mut tab = Tab::new();
    pick(&mut tab, "pair.txt", COURSE_TEXT);
    assert_eq!(tab.title(), FIRST);
    finish_reading(&mut tab);
    assert!(tab.state.importing.is_none());
    assert!(matches!(tab.state.page.notices[..], [Notice::Info(_)]));
    assert_eq!(tab.storage.titles(), ["pair.txt"]);
    assert!(tab.storage.site.borrow().asked_to_persist);
}

#[test]
fn a_file_that_cannot_be_read_leaves_the_policy_alone() {
    let mut tab = Tab::new();
    pick(&mut tab, "broken.json", "{\"version\":");
    finish_reading(&mut tab);
    assert!(tab.state.importing.as_ref().unwrap().settled().is_none());
    tab.send(ImportAction::Accept);
    assert_eq!(tab.title(), FIRST);
}

#[test]
fn a_cancelled_reading_is_ignored() {
    let mut tab = Tab::new();
    pick(&mut tab, "pair.txt", COURSE_TEXT);
    let job = tab.job_id(JobSlot::Read);
    tab.send(Action::Dialog(None));
    assert!(!tab.jobs.contains_key(&job));
    tab.reply(
        job,
        ReaderReply::Read(Box::new(
            read(COURSE_TEXT.as_bytes(), &Default::default()).into(),
        )),
        true,
    );
    assert_eq!(tab.title(), FIRST);
}

#[test]
fn a_table_of_the_open_steps_is_offered_as_exclusions() {
    let mut policy = vault();
    policy.retain_rules(|_| false);
    let mut tab = Tab::new();
    tab.send(Action::Open(policy));
    pick(
        &mut tab,
        "pairs.csv",
        "Enter code,Witness\nTurn first key,Witness\n",
    );
    // Once as a policy, and again as exclusions.
    finish_reading(&mut tab);
    finish_reading(&mut tab);
    assert!(tab.state.importing.as_ref().unwrap().adds_to_open);
    assert!(tab.state.policy().rules().is_empty());

    tab.send(ImportAction::Accept);
    assert_eq!((tab.title(), tab.state.policy().rules().len()), (VAULT, 2));
}

#[test]
fn a_table_opens_only_once_its_questions_are_answered() {
    let mut tab = Tab::new();
    pick(&mut tab, "rights.csv", "role,Order\nBuyer,x\n");
    finish_reading(&mut tab);
    pick(
        &mut tab,
        "people.csv",
        "user,role,active\nNorth,Buyer,on leave\n",
    );
    finish_reading(&mut tab);
    tab.send(ImportAction::Accept);
    let importing = tab.state.importing.as_ref().unwrap();
    assert_eq!((tab.title(), importing.shown), (FIRST, 1));

    let (_, yes) = importing.result.as_ref().unwrap().questions[0].answers[0].clone();
    tab.send(ImportAction::Set(yes));
    finish_reading(&mut tab);
    tab.send(ImportAction::Accept);
    assert_eq!(
        tab.state.policy().size_in_words(),
        "1 step, 1 resource, 1 role and 0 rules"
    );
}

#[test]
fn a_reading_from_before_the_last_choice_is_never_accepted() {
    let mut tab = Tab::new();
    pick(&mut tab, "rights.csv", "step,user\nOrder,Ann\nPay,Bob\n");
    finish_reading(&mut tab);
    tab.send(ImportAction::AddToOpen(true));
    tab.send(Action::Worker(WorkerEvent::Failed(WorkerFailure::Crashed)));
    let before = tab.state.policy().clone();
    tab.send(ImportAction::Accept);
    assert!(*tab.state.policy() == before);

    tab.send(Action::RetryWorkers);
    assert!(tab.state.page.jobs.is_running(JobSlot::Read));
}

#[test]
fn a_file_of_tables_opens_on_the_policy_screen() {
    let workbook = write_workbook(&vault()).unwrap();
    let table = "user,Order\nNorth,x\n".into();
    for (name, bytes) in [("vault.xlsx", workbook), ("rights.csv", table)] {
        let mut tab = Tab::new();
        assert!(tab.state.page.screen == Screen::Explore);
        pick(&mut tab, name, bytes);
        finish_reading(&mut tab);
        tab.send(ImportAction::Accept);
        assert!(tab.state.page.screen == Screen::Policy, "{name}");
    }
}

#[test]
fn a_model_is_offered_as_an_update_by_any_of_its_processes() {
    let model = |second: &str| {
        let first = r#"<process id="p"><userTask id="a"/></process>"#;
        format!(r#"<definitions>{first}<process id="q">{second}</process></definitions>"#)
    };
    let mut tab = Tab::new();
    pick(
        &mut tab,
        "two.bpmn",
        model(r#"<task id="order" name="Order"/>"#),
    );
    finish_reading(&mut tab);
    tab.send(ImportAction::Process("q".into()));
    finish_reading(&mut tab);
    tab.send(ImportAction::Accept);

    for (task, is_update) in [
        (r#"<task id="order" name="Order"/>"#, true),
        (r#"<task id="order" name="Buy"/>"#, true),
        (r#"<task id="cook" name="Cook"/>"#, false),
    ] {
        pick(&mut tab, "two.bpmn", model(task));
        finish_reading(&mut tab);
        assert_eq!(
            tab.state.importing.as_ref().unwrap().adds_to_open,
            is_update
        );
        if is_update {
            finish_reading(&mut tab);
            let reading = tab.state.importing.as_ref().unwrap().settled().unwrap();
            assert_eq!(reading.policy.drawn_tasks()[0].id, "order");
        }
        tab.send(Action::Dialog(None));
    }
}
