//! After a panic the app is dead, so the hook fills in a plain section of index.html from which
//! the policy can still be saved.

use std::cell::RefCell;

use gloo::events::EventListener;
use wasm_bindgen::JsCast;
use wsp_formats::to_json;
use wsp_model::policy::Policy;

use super::files;
use super::page::find;

thread_local! {
    static LATEST: RefCell<Option<Policy>> = const { RefCell::new(None) };
}

/// Keeps the policy that the crash page will offer.
pub(crate) fn remember(policy: Policy) {
    LATEST.set(Some(policy));
}

pub(crate) fn install() {
    std::panic::set_hook(Box::new(|panic| {
        web_sys::console::error_1(&panic.to_string().into());
        show(&panic.to_string());
    }));
    // Running out of memory or stack traps without a panic.
    for (name, field) in [("error", "error"), ("unhandledrejection", "reason")] {
        let listener = EventListener::new(&gloo::utils::window(), name, move |event| {
            let thrown = js_sys::Reflect::get(event, &field.into()).unwrap_or_default();
            if let Some(trap) = thrown.dyn_ref::<js_sys::WebAssembly::RuntimeError>() {
                show(&String::from(trap.message()));
            }
        });
        listener.forget();
    }
}

fn show(cause: &str) {
    if find("#crash[hidden]").is_none() {
        return;
    }
    for (selector, hidden) in [("#app", true), ("#loading", true), ("#crash", false)] {
        if let Some(element) = find(selector) {
            element.set_hidden(hidden);
        }
    }
    // An open dialog would keep the rest of the page from taking clicks.
    if let Some(dialog) = find("dialog") {
        dialog.remove();
    }
    if let Some(details) = find("#crash pre") {
        details.set_text_content(Some(cause));
    }
    let file = LATEST
        .take()
        .and_then(|policy| to_json(&policy, files::LARGEST_DOWNLOAD));
    if let Some((link, address)) =
        find("#rescue").zip(file.and_then(|file| files::address_of(&file, "application/json")))
    {
        let _ = link.set_attribute("href", &address);
        link.set_hidden(false);
    }
}
