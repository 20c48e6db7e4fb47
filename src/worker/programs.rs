//! The worker programs: which jobs each of them serves.

use wsp_formats::link;
use wsp_import::import;
use wsp_import::table::write_workbook;

use super::messages::{ReaderJob, ReaderReply};
use super::runner::Sender;
use super::{audits, jobs, runner};

/// Runs the search worker, which the first screen needs.
pub fn serve_searches() {
    runner::serve(|job, send| Box::pin(jobs::run(job, send)));
}

/// Runs the auditor, which holds the diagnosis, the audit and its report, and the random policies.
pub fn serve_audits() {
    runner::serve(|job, send| Box::pin(audits::run(job, send)));
}

/// Runs the reader, which holds the large format crates.
pub fn serve_reading() {
    runner::serve(|job, send| Box::pin(read(job, send)));
}

async fn read(job: ReaderJob, send: Sender) {
    send.last(match job {
        ReaderJob::Read {
            sources,
            options,
            open,
        } => ReaderReply::Read(Box::new(import(&sources, open.as_deref(), &options))),
        ReaderJob::Link(data) => ReaderReply::Link(link::unpack(&data)),
        ReaderJob::Workbook(policy) => {
            ReaderReply::Workbook(write_workbook(&policy).map(Into::into))
        }
    });
}
