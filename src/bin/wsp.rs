//! The `wsp` command.

/// Counts the bytes in use, for the lab's figures on memory.
#[global_allocator]
static HEAP: peak_alloc::PeakAlloc = peak_alloc::PeakAlloc;

fn main() -> std::process::ExitCode {
    wsp_explorer::internals::run_command()
}
