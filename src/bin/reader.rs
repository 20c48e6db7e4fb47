//! The worker that reads files.

fn main() {
    wsp_explorer::internals::serve_reading();
}
