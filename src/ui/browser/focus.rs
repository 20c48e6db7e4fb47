//! Keeps the keyboard's place. A redraw that moves or replaces the focused control drops the focus,
//! and so does a result that is worked out afresh. The control that takes its place gets it back.

use std::cell::RefCell;

use gloo::utils::document;
use wasm_bindgen::JsCast;
use web_sys::{Element, HtmlElement};

/// How to find a control again.
struct Place {
    selector: String,
    /// For a control that is named by what it shows.
    text: Option<String>,
}

thread_local! {
    static LAST: RefCell<Option<Place>> = RefCell::default();
}

fn shown_name(control: &Element) -> Option<String> {
    let label = control.closest("label").ok().flatten();
    label.as_ref().unwrap_or(control).text_content()
}

fn focused() -> Option<Element> {
    document()
        .active_element()
        .filter(|focused| focused.tag_name() != "BODY")
}

/// Before a redraw. If the focus is already lost, the place where it was lost still holds.
pub(crate) fn remember() {
    let Some(control) = focused() else { return };
    let tag = control.tag_name();
    let place = match control.get_attribute("aria-label") {
        Some(label) => Place {
            selector: format!("{tag}[aria-label={}]", web_sys::css::escape(&label)),
            text: None,
        },
        None => Place {
            selector: format!("{tag}:not([aria-label])"),
            text: shown_name(&control),
        },
    };
    LAST.set(Some(place));
}

/// For when the user has moved on by other means than the keyboard.
pub(crate) fn forget() {
    LAST.set(None);
}

/// After a redraw.
pub(crate) fn restore() {
    let successor = LAST.with_borrow(|last| {
        let Place { selector, text } = last.as_ref().filter(|_| focused().is_none())?;
        let controls = document().query_selector_all(selector).ok()?;
        (0..controls.length())
            .filter_map(|index| controls.get(index)?.dyn_into::<HtmlElement>().ok())
            .find(|control| text.is_none() || shown_name(control) == *text)
    });
    if let Some(control) = successor {
        let _ = control.focus();
    }
    if focused().is_some() {
        forget();
    }
}
