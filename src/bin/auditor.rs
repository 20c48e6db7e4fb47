//! The worker behind the Diagnose and Lab screens.

/// Counts the bytes in use, for the lab's figures on memory.
#[global_allocator]
static HEAP: peak_alloc::PeakAlloc = peak_alloc::PeakAlloc;

fn main() {
    wsp_explorer::internals::serve_audits();
}
