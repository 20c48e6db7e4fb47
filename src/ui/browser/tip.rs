//! The one tooltip, which explains any element that has a `data-term`.

use std::cell::RefCell;

use gloo::events::{EventListener, EventListenerOptions};
use gloo::utils::{document_element, window};
use wasm_bindgen::JsCast;
use web_sys::{Element, Event, HtmlElement};
use wsp_text::glossary::Term;

use super::find;

pub(crate) const ID: &str = "tip";
/// Between the tip and its term, or the edge of the window, in pixels.
const GAP: f64 = 8.0;

thread_local! {
    /// The element that the pointer was last on, whether or not its tip still shows.
    static POINTED_AT: RefCell<Option<Element>> = RefCell::default();
}

/// It follows the pointer's own moves. `pointerover` would also come when a redraw puts a term under
/// a resting pointer, and the tip would cover what the user has just asked for.
pub(crate) fn install() -> Vec<EventListener> {
    let listen = |name: &'static str, react: fn(&Event)| {
        // Before any handler can take the event.
        let options = EventListenerOptions::run_in_capture_phase();
        EventListener::new_with_options(&window(), name, options, react)
    };
    vec![
        listen("pointermove", follow_pointer),
        listen("click", |event| match marked_at(event) {
            // A tap on a term shows it. A button has its own effect, which the tip must not cover.
            Some(marked) if !marked.matches("button, button *").unwrap_or(true) => show(&marked),
            _ => hide(),
        }),
        listen("focusin", |event| marked_at(event).iter().for_each(show)),
        listen("focusout", |_| hide()),
        listen("keydown", |_| hide()),
        listen("wheel", |_| hide()),
        listen("pointercancel", |_| hide()),
    ]
}

fn hide() {
    if let Some(described) = find("[aria-describedby=tip]") {
        let _ = described.remove_attribute("aria-describedby");
    }
    if let Some(tip) = find("#tip:not([hidden])") {
        tip.set_hidden(true);
    }
}

fn marked_at(event: &Event) -> Option<Element> {
    let target = event.target()?.dyn_into::<Element>().ok()?;
    // A dialog lies over the whole page, and so over the tip.
    target.closest("[data-term]:not(dialog *)").ok()?
}

fn follow_pointer(event: &Event) {
    let marked = marked_at(event);
    if POINTED_AT.replace(marked.clone()) != marked {
        hide();
        marked.iter().for_each(show);
    }
}

fn show(marked: &Element) {
    hide();
    if let Some(key) = marked.get_attribute("data-term")
        && let Some(term) = Term::from_key(&key)
        && let Some(tip) = find("#tip")
    {
        tip.set_text_content(Some(&term.meaning()));
        tip.set_hidden(false);
        place(&tip, marked);
        if marked.is_instance_of::<HtmlElement>() {
            let _ = marked.set_attribute("aria-describedby", ID);
        }
    }
}

/// Above the term if there is room, since what it is about mostly stands below.
fn place(tip: &HtmlElement, marked: &Element) {
    let around = marked.get_bounding_client_rect();
    let own = tip.get_bounding_client_rect();
    let rightmost = f64::from(document_element().client_width()) - own.width() - GAP;
    let left = (around.left() + (around.width() - own.width()) / 2.0)
        .min(rightmost)
        .max(GAP);
    let above = around.top() - own.height() - GAP;
    let top = if above > 0.0 {
        above
    } else {
        around.bottom() + GAP
    };
    // The Content-Security-Policy forbids a style attribute, but not this.
    let _ = tip
        .style()
        .set_property("translate", &format!("{}px {}px", left as i32, top as i32));
}
