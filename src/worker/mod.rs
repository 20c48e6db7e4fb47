//! The web workers. One searches; the other reads files, and is fetched only when a file is opened.

mod jobs;
pub mod messages;
mod runner;

use crate::format::{read, read_exclusions};
use messages::{Job, Reply};

pub fn serve_searches() {
    runner::serve(|job, send| Box::pin(jobs::run(job, send)));
}

pub fn serve_reading() {
    runner::serve(|job, send| {
        Box::pin(async move {
            if let Job::Read { bytes, options, exclusions_for } = job {
                send.last(Reply::Read(match exclusions_for {
                    Some(policy) => read_exclusions(policy, &bytes, &options),
                    None => read(&bytes, &options),
                }));
            }
        })
    });
}
