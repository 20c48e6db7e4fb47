//! How much of the heap one run needs.

use std::pin::pin;

use peak_alloc::PeakAlloc;

/// The job's result, and the most bytes that it held at once. That is nothing in a program whose
/// allocator is not [`PeakAlloc`]. What other jobs allocate between its turns is left out.
pub(super) async fn with_peak<T>(job: impl Future<Output = T>) -> (T, Option<u64>) {
    let mut job = pin!(job);
    let (mut held, mut peak) = (0_usize, 0);
    let result = std::future::poll_fn(|context| {
        let before = PeakAlloc.current_usage();
        PeakAlloc.reset_peak_usage();
        let turn = job.as_mut().poll(context);
        peak = peak.max(held + PeakAlloc.peak_usage().saturating_sub(before));
        held = (held + PeakAlloc.current_usage()).saturating_sub(before);
        turn
    })
    .await;
    let is_counted = PeakAlloc.current_usage() > 0;
    (result, is_counted.then_some(peak as u64))
}
