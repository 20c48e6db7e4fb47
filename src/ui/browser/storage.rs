//! Autosave. Each policy has a slot in local storage that holds its policy file. A tab writes to a
//! slot only if the slot still holds what that tab last saw there; otherwise it takes a new one.
//! So neither another tab's work nor an entry that cannot be read is ever overwritten.

use std::collections::BTreeMap;

use gloo::utils::window;
use web_sys::Storage;

use crate::format::to_json;
use crate::policy::Policy;

const SLOT_PREFIX: &str = "wsp-explorer:policy:";
/// In session storage, this tab's slot; in local storage, the slot that a new tab opens.
const CURRENT: &str = "wsp-explorer:current";
/// About what browsers allow a site.
const LARGEST_ENTRY: usize = 5_000_000;

fn local() -> Option<Storage> {
    window().local_storage().ok()?
}

fn session() -> Option<Storage> {
    window().session_storage().ok()?
}

pub fn preference(name: &str) -> Option<String> {
    local()?.get_item(&format!("wsp-explorer:{name}")).ok()?
}

/// A preference that cannot be stored simply lasts until the page is closed.
pub fn set_preference(name: &str, value: &str) {
    let _ = local().map(|storage| storage.set_item(&format!("wsp-explorer:{name}"), value));
}

/// Slots sort by the time at which they were made.
pub fn new_slot() -> String {
    format!("{:013}-{:06}", js_sys::Date::now() as u64, (js_sys::Math::random() * 1e6) as u32)
}

pub fn made_at(slot: &str) -> String {
    let time = slot.split('-').next().and_then(|time| time.parse::<u64>().ok());
    time.map(|time| {
        js_sys::Date::new(&(time as f64).into()).to_locale_string("default", &wasm_bindgen::JsValue::UNDEFINED).into()
    })
    .unwrap_or_default()
}

pub fn entry(slot: &str) -> Option<String> {
    local()?.get_item(&format!("{SLOT_PREFIX}{slot}")).ok()?
}

/// Newest first.
pub fn slots() -> Vec<String> {
    let keys = local()
        .into_iter()
        .flat_map(|storage| (0..storage.length().unwrap_or(0)).filter_map(move |index| storage.key(index).ok()?));
    let mut slots: Vec<String> = keys.filter_map(|key| Some(key.strip_prefix(SLOT_PREFIX)?.into())).collect();
    slots.sort_unstable_by(|a, b| b.cmp(a));
    slots
}

pub fn delete(slot: &str) {
    let _ = local().map(|storage| storage.remove_item(&format!("{SLOT_PREFIX}{slot}")));
}

/// The slot that this tab should open, with its text.
pub fn last_used() -> Option<(String, String)> {
    let remembered = [session(), local()].into_iter().filter_map(|storage| storage?.get_item(CURRENT).ok()?);
    remembered.chain(slots()).find_map(|slot| Some((slot.clone(), entry(&slot)?)))
}

#[derive(Default)]
pub struct Autosave {
    /// What this tab last read or wrote, by slot.
    seen: BTreeMap<String, String>,
}

impl Autosave {
    pub fn adopt(&mut self, slot: &str, text: String) {
        self.seen.insert(slot.into(), text);
        let _ = session().map(|storage| storage.set_item(CURRENT, slot));
    }

    pub fn was_changed_elsewhere(&self, slot: &str) -> bool {
        self.seen.get(slot).is_some_and(|seen| entry(slot).is_some_and(|stored| stored != *seen))
    }

    /// Saves `policy`, and changes `slot` if it had to go elsewhere. Returns the cause of a failure.
    pub fn save(&mut self, slot: &mut String, policy: &Policy) -> Result<(), &'static str> {
        let storage = local().ok_or("its storage is switched off")?;
        let text = to_json(policy, LARGEST_ENTRY).ok_or("the policy is too large")?;
        match entry(slot) {
            Some(stored) if self.seen.get(slot) != Some(&stored) => *slot = new_slot(),
            Some(_) => {}
            // Opening one example or file many times leaves one entry.
            None => {
                *slot = slots().into_iter().find(|other| entry(other).as_ref() == Some(&text)).unwrap_or(slot.clone())
            }
        }
        storage.set_item(&format!("{SLOT_PREFIX}{slot}"), &text).map_err(|_| "its storage is full or forbidden")?;
        self.adopt(slot, text);
        Ok(())
    }
}

pub fn open_in_new_tabs(slot: &str) {
    let _ = local().map(|storage| storage.set_item(CURRENT, slot));
}
