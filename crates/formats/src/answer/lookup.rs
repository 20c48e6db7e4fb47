//! Finding a name that has been through a page, a spreadsheet or a mail.

use std::cell::OnceCell;
use std::collections::HashMap;

use wsp_model::policy::{ItemKind, Policy};

use crate::{AnswerFault, Names};

pub(super) struct Lookup {
    names: Names,
    /// Nothing where several names look alike. Made when first needed.
    by_look: OnceCell<HashMap<String, Option<usize>>>,
}

/// In lower case, and with one plain space for each run of spaces and line breaks.
fn look(name: &str) -> String {
    let is_gap = |c: char| c.is_whitespace() || c.is_control();
    let visible = name.replace(['\u{200b}', '\u{feff}'], "").to_lowercase();
    let words = visible.split(is_gap).filter(|word| !word.is_empty());
    words.collect::<Vec<_>>().join(" ")
}

impl Lookup {
    pub(super) fn of(policy: &Policy, kind: ItemKind) -> Self {
        Self {
            names: Names::of(policy, kind),
            by_look: OnceCell::new(),
        }
    }

    pub(super) fn steps_and_resources(policy: &Policy) -> [Self; 2] {
        [ItemKind::Step, ItemKind::Resource].map(|kind| Self::of(policy, kind))
    }

    pub(super) fn get(&self, name: &str) -> Option<usize> {
        self.names.get(name)
    }

    pub(super) fn find(&self, name: &str) -> Result<usize, AnswerFault> {
        Ok(self.names.find(name)?)
    }

    /// The error for a name that is not in the list.
    pub(super) fn unknown(&self, name: &str) -> AnswerFault {
        self.names.unknown(name).into()
    }

    /// The error for a step, given by its position, that has a blank for its resource.
    pub(super) fn left_blank(&self, step: usize) -> AnswerFault {
        AnswerFault::NoResource(self.names.list[step].clone())
    }

    /// The only name that differs from this in no more than its spaces and its letter case.
    pub(super) fn looking_like(&self, written: &str) -> Option<usize> {
        let index = || self.names.positions_by(look);
        let in_any_case = self.names.in_any_case(written);
        in_any_case.or_else(|| *self.by_look.get_or_init(index).get(&look(written))?)
    }
}
