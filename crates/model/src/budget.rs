//! Time limits and slices for long jobs.
//!
//! A long job is an `async` function that calls [`Budget::tick`] between small pieces of work. It
//! needs no runtime: whoever polls it regains control after each slice, and stops it by dropping
//! it. The worker reads its messages in those gaps, and the command redraws its progress line.

use std::cell::Cell;
use std::collections::VecDeque;
use std::future::poll_fn;
use std::pin::{Pin, pin};
use std::rc::Rc;
use std::task::{Context, Poll, Waker};
use std::time::Duration;

use web_time::Instant;

const SLICE: Duration = Duration::from_millis(8);

/// A limit of time or memory was reached. This says nothing about whether a plan exists.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct GaveUp;

/// Counts only the time for which its job runs, so that other jobs do not eat its budget.
#[derive(Debug)]
struct Clock {
    slice_start: Cell<Instant>,
    earlier_slices: Cell<Duration>,
}

/// The time that a job, or a part of it, may take. Clones share one clock.
#[derive(Clone, Debug)]
pub struct Budget {
    clock: Rc<Clock>,
    start: Duration,
    deadline: Duration,
}

impl Budget {
    /// Starts the clock. Without a limit the job still runs in slices.
    pub fn new(limit: Option<Duration>) -> Self {
        let clock = Clock {
            slice_start: Cell::new(Instant::now()),
            earlier_slices: Cell::default(),
        };
        Self {
            clock: Rc::new(clock),
            start: Duration::ZERO,
            deadline: limit.unwrap_or(Duration::MAX),
        }
    }

    /// The budget for a part of this job, which may take at most `limit` from now.
    pub fn part(&self, limit: Duration) -> Self {
        let start = self.now();
        Self {
            clock: self.clock.clone(),
            start,
            deadline: self.deadline.min(start.saturating_add(limit)),
        }
    }

    /// For how long this part has run.
    pub fn elapsed(&self) -> Duration {
        self.now().saturating_sub(self.start)
    }

    /// For how much longer it may run.
    pub fn remaining(&self) -> Duration {
        self.deadline.saturating_sub(self.now())
    }

    fn now(&self) -> Duration {
        self.clock.earlier_slices.get() + self.clock.slice_start.get().elapsed()
    }

    /// Hands control back if the slice is used up, and fails if the time is.
    pub async fn tick(&self) -> Result<(), GaveUp> {
        let in_slice = self.clock.slice_start.get().elapsed();
        let total = self.clock.earlier_slices.get() + in_slice;
        if in_slice >= SLICE {
            self.clock.earlier_slices.set(total);
            self.pause().await;
        }
        if total >= self.deadline {
            Err(GaveUp)
        } else {
            Ok(())
        }
    }

    /// Hands control back once, and then starts a slice.
    async fn pause(&self) {
        let mut paused = false;
        poll_fn(|_| {
            if std::mem::replace(&mut paused, true) {
                Poll::Ready(())
            } else {
                Poll::Pending
            }
        })
        .await;
        self.clock.slice_start.set(Instant::now());
    }

    /// Gives each of these parts of the job a slice in turn, until all have ended. So a hard one
    /// starves no other, and has all the time that the others leave.
    pub async fn side_by_side(&self, parts: Vec<Pin<Box<dyn Future<Output = ()> + '_>>>) {
        let mut parts = VecDeque::from(parts);
        while let Some(mut part) = parts.pop_front() {
            let turn = poll_fn(|context| Poll::Ready(part.as_mut().poll(context))).await;
            if turn.is_pending() {
                parts.push_back(part);
            } else {
                // A part that is pending has counted its own slice.
                self.clock.earlier_slices.set(self.now());
            }
            self.pause().await;
        }
    }
}

/// Runs `job` to its end on this thread, calling `between_slices` in each gap.
pub fn finish_with<T>(job: impl Future<Output = T>, mut between_slices: impl FnMut()) -> T {
    let mut job = pin!(job);
    loop {
        match job.as_mut().poll(&mut Context::from_waker(Waker::noop())) {
            Poll::Ready(result) => return result,
            Poll::Pending => between_slices(),
        }
    }
}

/// Runs `job` to its end on this thread.
pub fn finish<T>(job: impl Future<Output = T>) -> T {
    finish_with(job, || {})
}
