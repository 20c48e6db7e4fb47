//! The browser's storage: saved policies and preferences.

use std::cell::Cell;

use gloo::utils::window;
use wasm_bindgen::JsValue;
use wasm_bindgen_futures::JsFuture;
use wsp_text::lesson::Chapter;

use crate::state::Theme;
use crate::state::storage::{Entry, NotSaved, Storage, time_of};

const SLOT_PREFIX: &str = "wsp-explorer:policy:";
/// In session storage, this tab's slot; in local storage, the slot that a new tab opens.
const CURRENT: &str = "wsp-explorer:current";
const THEME: &str = "wsp-explorer:theme";
const INTRO: &str = "wsp-explorer:intro";
const CHAPTER: &str = "wsp-explorer:chapter";
/// In session storage.
const PLACE: &str = "wsp-explorer:place";

thread_local! {
    static ASKED_TO_PERSIST: Cell<bool> = const { Cell::new(false) };
}

pub(super) fn local() -> Option<web_sys::Storage> {
    window().local_storage().ok()?
}

fn session() -> Option<web_sys::Storage> {
    window().session_storage().ok()?
}

pub(super) fn get(area: Option<web_sys::Storage>, key: &str) -> Option<String> {
    area?.get_item(key).ok()?
}

/// For a value that, if it cannot be stored, simply lasts until the page is closed.
pub(super) fn try_to_set(area: Option<web_sys::Storage>, key: &str, value: &str) {
    if let Some(area) = area {
        let _ = area.set_item(key, value);
    }
}

pub(super) fn remove(key: &str) {
    if let Some(area) = local() {
        let _ = area.remove_item(key);
    }
}

/// The rest of each key in local storage that starts with `prefix`.
pub(super) fn names_after(prefix: &str) -> Vec<String> {
    let Some(area) = local() else {
        return Vec::new();
    };
    let mut names = Vec::new();
    for index in 0..area.length().unwrap_or(0) {
        if let Ok(Some(key)) = area.key(index)
            && let Some(name) = key.strip_prefix(prefix)
        {
            names.push(name.to_owned());
        }
    }
    names
}

pub(crate) fn theme() -> Theme {
    Theme::from_key(&get(local(), THEME).unwrap_or_default())
}

pub(crate) fn set_theme(theme: Theme) {
    try_to_set(local(), THEME, theme.key());
}

pub(crate) fn intro_seen() -> bool {
    get(local(), INTRO).is_some()
}

pub(crate) fn set_intro_seen() {
    try_to_set(local(), INTRO, "seen");
}

pub(crate) fn chapter() -> Chapter {
    get(local(), CHAPTER)
        .and_then(|key| Chapter::from_key(&key))
        .unwrap_or_default()
}

pub(crate) fn set_chapter(chapter: Chapter) {
    try_to_set(local(), CHAPTER, chapter.key());
}

pub(crate) fn place() -> String {
    get(session(), PLACE).unwrap_or_default()
}

pub(crate) fn set_place(place: &str) {
    try_to_set(session(), PLACE, place);
}

/// The date and time at which `slot` was made, as the user's locale writes them.
pub(crate) fn made_at(slot: &str) -> String {
    let Some(time) = time_of(slot) else {
        return String::new();
    };
    js_sys::Date::new(&(time as f64).into())
        .to_locale_string("default", &JsValue::UNDEFINED)
        .into()
}

/// What `slot` holds just now.
pub(crate) fn entry(slot: String) -> Option<Entry> {
    let text = BrowserStorage.read(&slot)?;
    Some(Entry { slot, text })
}

/// The entry that this tab should open.
pub(crate) fn last_used() -> Option<Entry> {
    let remembered = [get(session(), CURRENT), get(local(), CURRENT)];
    remembered
        .into_iter()
        .flatten()
        .chain(BrowserStorage.slots())
        .find_map(entry)
}

pub(crate) struct BrowserStorage;

impl Storage for BrowserStorage {
    fn read(&self, slot: &str) -> Option<String> {
        get(local(), &format!("{SLOT_PREFIX}{slot}"))
    }

    fn write(&mut self, slot: &str, text: &str) -> Result<(), NotSaved> {
        let area = local().ok_or(NotSaved::StorageOff)?;
        area.set_item(&format!("{SLOT_PREFIX}{slot}"), text)
            .map_err(|_| NotSaved::StorageFull)
    }

    fn remove(&mut self, slot: &str) {
        remove(&format!("{SLOT_PREFIX}{slot}"));
    }

    fn slots(&self) -> Vec<String> {
        let mut slots = names_after(SLOT_PREFIX);
        slots.sort_unstable_by(|a, b| b.cmp(a));
        slots
    }

    fn open_in_this_tab(&mut self, slot: &str) {
        try_to_set(session(), CURRENT, slot);
    }

    fn open_in_new_tabs(&mut self, slot: &str) {
        try_to_set(local(), CURRENT, slot);
    }

    /// Once a page load, since Firefox puts the question to the user.
    fn ask_to_persist(&mut self) {
        if ASKED_TO_PERSIST.replace(true) {
            return;
        }
        let manager = window().navigator().storage();
        // Only a secure context has one.
        if manager.is_undefined() {
            return;
        }
        if let Ok(request) = manager.persist() {
            // Awaited only so that a refusal is not logged as an error.
            wasm_bindgen_futures::spawn_local(async {
                let _ = JsFuture::from(request).await;
            });
        }
    }

    fn now(&mut self) -> u64 {
        js_sys::Date::now() as u64
    }

    fn salt(&mut self) -> u32 {
        super::random_seed()
    }
}
