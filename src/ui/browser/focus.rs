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
    control.closest("label").ok().flatten().as_ref().unwrap_or(control).text_content()
}

pub fn remember() {
    let control = document()
        .active_element()
        .filter(|focused| focused.matches("button, select, input, textarea").unwrap_or_default());
    LAST.set(control.map(|control| match control.get_attribute("aria-label") {
        Some(label) => Place {
            selector: format!("{}[aria-label={}]", control.tag_name(), web_sys::css::escape(&label)),
            text: None,
        },
        None => Place { selector: format!("{}:not([aria-label])", control.tag_name()), text: shown_name(&control) },
    }));
}

/// For when the user has moved on by other means than the keyboard.
pub fn forget() {
    LAST.set(None);
}

pub fn restore() {
    let is_lost = document().active_element().is_none_or(|focused| focused.tag_name() == "BODY");
    if !is_lost || !document().has_focus().unwrap_or_default() {
        return;
    }
    let successor = LAST.with_borrow(|last| {
        let Place { selector, text } = last.as_ref()?;
        let controls = document().query_selector_all(selector).ok()?;
        (0..controls.length())
            .filter_map(|index| controls.get(index)?.dyn_into::<HtmlElement>().ok())
            .find(|control| text.is_none() || shown_name(control) == *text)
    });
    let _ = successor.map(|control| control.focus());
}
