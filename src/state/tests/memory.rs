//! Storage in memory.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::rc::Rc;

use wsp_formats::read_json;

use crate::state::storage::{Entry, NotSaved, Storage};

/// What all tabs share.
#[derive(Default)]
pub(crate) struct Site {
    pub entries: BTreeMap<String, String>,
    /// While it is set, every write fails so.
    pub refusal: Option<NotSaved>,
    pub asked_to_persist: bool,
    for_new_tabs: Option<String>,
    clock: u64,
}

/// One tab's view of a site's storage.
#[derive(Clone, Default)]
pub(crate) struct Memory {
    pub site: Rc<RefCell<Site>>,
    for_this_tab: Option<String>,
    pub place: String,
}

impl Memory {
    pub(crate) fn in_new_tab(&self) -> Self {
        Self {
            site: self.site.clone(),
            ..Self::default()
        }
    }

    pub(crate) fn last_used(&self) -> Option<Entry> {
        let slot = self
            .for_this_tab
            .clone()
            .or(self.site.borrow().for_new_tabs.clone())?;
        Some(Entry {
            text: self.read(&slot)?,
            slot,
        })
    }

    /// Of the saved policies, newest first.
    pub(crate) fn titles(&self) -> Vec<String> {
        let site = self.site.borrow();
        site.entries
            .values()
            .rev()
            .map(|text| read_json(text).unwrap().policy.title.clone())
            .collect()
    }
}

impl Storage for Memory {
    fn read(&self, slot: &str) -> Option<String> {
        self.site.borrow().entries.get(slot).cloned()
    }

    fn write(&mut self, slot: &str, text: &str) -> Result<(), NotSaved> {
        let mut site = self.site.borrow_mut();
        if let Some(cause) = site.refusal {
            return Err(cause);
        }
        site.entries.insert(slot.into(), text.into());
        Ok(())
    }

    fn remove(&mut self, slot: &str) {
        self.site.borrow_mut().entries.remove(slot);
    }

    fn slots(&self) -> Vec<String> {
        self.site.borrow().entries.keys().rev().cloned().collect()
    }

    fn open_in_this_tab(&mut self, slot: &str) {
        self.for_this_tab = Some(slot.into());
    }

    fn open_in_new_tabs(&mut self, slot: &str) {
        self.site.borrow_mut().for_new_tabs = Some(slot.into());
    }

    fn ask_to_persist(&mut self) {
        self.site.borrow_mut().asked_to_persist = true;
    }

    fn now(&mut self) -> u64 {
        let mut site = self.site.borrow_mut();
        site.clock += 1000;
        site.clock
    }

    fn salt(&mut self) -> u32 {
        0
    }
}
