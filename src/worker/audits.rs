//! The auditor's jobs.

use std::time::Duration;

use super::messages::{Job, Reply};
use super::runner::Sender;
use crate::audit::{Audit, audit, next};
use crate::diagnose::{Diagnosis, why};
use crate::pace::Pace;

pub async fn run(job: Job, send: Sender) {
    let within = |seconds: u32| Pace::new(Some(Duration::from_secs(seconds.into())));
    let last = match job {
        Job::Audit {
            brief,
            depth,
            seconds,
        } => {
            let report = &mut |known: &Audit| send.partial(Reply::Audit(Box::new(known.clone())));
            let found = audit(brief.subject(), depth, &within(seconds), report).await;
            Reply::Audit(Box::new(found))
        }
        Job::Why { brief, seconds } => {
            let report = &mut |known: &Diagnosis| send.partial(Reply::Why(known.clone()));
            Reply::Why(why(brief.subject(), &within(seconds), report).await)
        }
        Job::Next {
            brief,
            case,
            seconds,
        } => Reply::Prospects(next(brief.subject(), &case, &within(seconds)).await),
        _ => unreachable!("this job is for another worker"),
    };
    send.last(last);
}
