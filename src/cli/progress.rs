//! A progress line on standard error, shown only on a terminal and only for long runs.

use std::time::Duration;

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};
use wsp_model::budget::finish_with;

const QUIET_FOR: Duration = Duration::from_millis(500);

/// The line is cleared when this is dropped.
pub(crate) struct Progress(ProgressBar);

impl Progress {
    pub(crate) fn new() -> Self {
        let style = ProgressStyle::with_template("{spinner} {msg} ({elapsed})")
            .unwrap_or_else(|_| ProgressStyle::default_spinner());
        Self(
            ProgressBar::new_spinner()
                .with_style(style)
                .with_finish(ProgressFinish::AndClear),
        )
    }

    pub(crate) fn show(&self, message: impl FnOnce() -> String) {
        if !self.0.is_hidden() && self.0.elapsed() > QUIET_FOR {
            self.0.set_message(message());
            self.0.tick();
        }
    }

    /// Keeps the line out of the way of what `print` writes.
    pub(crate) fn aside<T>(&self, print: impl FnOnce() -> T) -> T {
        if self.0.elapsed() > QUIET_FOR {
            self.0.suspend(print)
        } else {
            print()
        }
    }

    pub(crate) fn run<T>(&self, message: &str, job: impl Future<Output = T>) -> T {
        finish_with(job, || self.show(|| message.into()))
    }
}
