//! The auditor's jobs.

use std::time::Duration;

use wsp_analysis::{Audit, Diagnosis, Scenario, audit, next, why};
use wsp_model::budget::Budget;
use wsp_report::{Origin, as_dated_html};
use wsp_text::findings::Explainer;

use super::messages::{AuditorJob as Job, AuditorReply as Reply};
use super::runner::Sender;

/// For the verdict on a policy as it was before its changes.
const SECONDS_FOR_THE_ORIGIN: u32 = 5;

pub(crate) async fn run(job: Job, send: Sender) {
    let within = |seconds: u32| Budget::new(Some(Duration::from_secs(seconds.into())));
    let last = match job {
        Job::Audit {
            scenario,
            depth,
            seconds,
        } => {
            let report = &mut |known: &Audit| send.partial(Reply::Audit(Box::new(known.clone())));
            let found = audit(scenario.scenario(), depth, &within(seconds), report).await;
            Reply::Audit(Box::new(found))
        }
        Job::Why { scenario, seconds } => {
            let report = &mut |known: &Diagnosis| send.partial(Reply::Why(known.clone()));
            Reply::Why(why(scenario.scenario(), &within(seconds), report).await)
        }
        Job::Next {
            scenario,
            case,
            seconds,
        } => Reply::Prospects(next(scenario.scenario(), &case, &within(seconds)).await),
        Job::Report {
            scenario,
            audit,
            opened_as,
            is_taken_up,
        } => {
            let Scenario {
                policy, suppose, ..
            } = scenario.scenario();
            let origin = Origin {
                policy: &opened_as,
                is_taken_up,
            };
            let budget = within(SECONDS_FOR_THE_ORIGIN);
            let explainer = Explainer { policy, suppose };
            Reply::Report(as_dated_html(explainer, &audit, &today(), origin, &budget).await)
        }
        Job::Lab(experiment) => {
            let (last, budget) = (experiment.instance_count() - 1, Budget::new(None));
            for index in 0..last {
                send.partial(Reply::Row(experiment.run_instance(index, &budget).await));
            }
            Reply::Row(experiment.run_instance(last, &budget).await)
        }
        Job::Homework(assignment, students) => {
            let (mut sheets, budget) = (Vec::new(), Budget::new(None));
            for student in &students {
                sheets.push(assignment.sheet(student, &budget).await);
            }
            Reply::Sheets(sheets.into_iter().collect())
        }
        Job::Generate(model, seed) => Reply::Policy(model.policy(seed)),
    };
    send.last(last);
}

/// In the user's time zone.
fn today() -> String {
    let now = js_sys::Date::new_0();
    format!(
        "{}-{:02}-{:02}",
        now.get_full_year(),
        now.get_month() + 1,
        now.get_date()
    )
}
