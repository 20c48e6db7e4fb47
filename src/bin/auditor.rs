//! The worker behind the Diagnose screen.

fn main() {
    wsp_explorer::internals::serve_audits();
}
