//! The address, the document and the clipboard.

use gloo::utils::{document, window};
use wasm_bindgen::{JsCast, JsValue};
use web_sys::{HtmlElement, MouseEvent};

use crate::state::Theme;

/// The address's fragment without its `#`.
pub(crate) fn fragment() -> String {
    let hash = window().location().hash().unwrap_or_default();
    hash.trim_start_matches('#').into()
}

pub(crate) fn address_without_fragment() -> String {
    let address = window().location().href().unwrap_or_default();
    address.split('#').next().unwrap_or_default().into()
}

/// Adds no entry to the history, and sends no `hashchange`.
pub(crate) fn set_fragment(new: &str) {
    if fragment() != new
        && let Ok(history) = window().history()
    {
        let mark = if new.is_empty() { "" } else { "#" };
        let address = format!("{}{mark}{new}", address_without_fragment());
        let _ = history.replace_state_with_url(&JsValue::NULL, "", Some(&address));
    }
}

/// Adds an entry to the history, and sends no `hashchange`.
pub(crate) fn push_fragment(new: &str) {
    if fragment() != new
        && let Ok(history) = window().history()
    {
        let _ = history.push_state(&JsValue::NULL, "");
        set_fragment(new);
    }
}

/// Whether the event that is being handled is a click that follows hard on another.
pub(crate) fn is_repeated_click() -> bool {
    match window().event().dyn_ref::<MouseEvent>() {
        Some(event) => event.type_() == "click" && event.detail() > 1,
        None => false,
    }
}

pub(crate) fn random_seed() -> u32 {
    (js_sys::Math::random() * 1e6) as u32
}

pub(crate) fn find(selector: &str) -> Option<HtmlElement> {
    document().query_selector(selector).ok()??.dyn_into().ok()
}

pub(crate) fn focus(selector: &str) {
    if let Some(element) = find(selector) {
        let _ = element.focus();
    }
}

pub(crate) fn set_theme(theme: Theme) {
    let _ = gloo::utils::document_element().set_attribute("data-theme", theme.key());
}

/// Whether the text reached the clipboard, which browsers withhold from some pages.
pub(crate) async fn copy(text: &str) -> bool {
    let clipboard = window().navigator().clipboard();
    !clipboard.is_undefined()
        && wasm_bindgen_futures::JsFuture::from(clipboard.write_text(text))
            .await
            .is_ok()
}
