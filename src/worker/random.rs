//! The jobs on random policies. The first screen needs none of them, so the auditor serves them.

use super::messages::{Job, Reply};
use super::runner::Sender;
use crate::pace::Pace;

pub async fn run(job: Job, send: Sender) {
    let pace = Pace::new(None);
    send.last(match job {
        Job::Lab(experiment) => {
            let last = experiment.instance_count() - 1;
            for index in 0..last {
                send.partial(Reply::Row(experiment.run_instance(index, &pace).await));
            }
            Reply::Row(experiment.run_instance(last, &pace).await)
        }
        Job::Homework(assignment, students) => {
            let mut sheets = Vec::new();
            for student in &students {
                sheets.push(assignment.sheet(student, &pace).await);
            }
            Reply::Sheets(sheets.into_iter().collect())
        }
        Job::Generate(model, seed) => Reply::Policy(model.policy(seed)),
        _ => unreachable!("this job is for another worker"),
    });
}
