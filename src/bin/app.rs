//! The page.

fn main() {
    wsp_explorer::internals::start_page();
}
