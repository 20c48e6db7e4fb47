//! The worker that searches.

fn main() {
    wsp_explorer::internals::serve_searches();
}
