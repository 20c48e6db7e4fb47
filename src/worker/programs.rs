//! The worker programs: which jobs each of them serves.

use super::messages::{Job, Reply};
use super::{audits, jobs, random, runner};
use crate::format::table::write_workbook;
use crate::format::{import, link};

/// Runs the search worker, which the first screen needs.
pub fn serve_searches() {
    runner::serve(|job, send| Box::pin(jobs::run(job, send)));
}

/// Runs the auditor, which holds the diagnosis, the audit and the random policies.
pub fn serve_audits() {
    runner::serve(|job, send| match job {
        Job::Lab(_) | Job::Generate(..) | Job::Homework(..) => Box::pin(random::run(job, send)),
        _ => Box::pin(audits::run(job, send)),
    });
}

/// Runs the reader, which holds the large format crates.
pub fn serve_reading() {
    runner::serve(|job, send| {
        Box::pin(async move {
            match job {
                Job::Read {
                    sources,
                    options,
                    open,
                } => send.last(Reply::Read(import(&sources, open.as_ref(), &options))),
                Job::Link(data) => send.last(Reply::Link(link::unpack(&data))),
                Job::Workbook(policy) => {
                    send.last(Reply::Workbook(write_workbook(&policy).map(Into::into)))
                }
                _ => unreachable!("this job is for another worker"),
            }
        })
    });
}
