//! The browser's question before a reload or a closed tab loses work.

use std::cell::RefCell;

use gloo::events::{EventListener, EventListenerOptions};
use gloo::utils::window;

thread_local! {
    // Apart from the state, so that it still works after a panic.
    static GUARD: RefCell<Option<EventListener>> = const { RefCell::new(None) };
}

/// Turns the question on or off. There is no listener while it is off, since one can keep the page
/// out of the browser's back-and-forward cache.
pub(crate) fn ask_first(on: bool) {
    let guard = on.then(|| {
        let options = EventListenerOptions::enable_prevent_default();
        let ask = web_sys::Event::prevent_default;
        EventListener::new_with_options(&window(), "beforeunload", options, ask)
    });
    GUARD.set(guard);
}
