//! What to say of a Casbin policy's denials, which a policy cannot keep.

use std::collections::{BTreeMap, BTreeSet};

use super::CasbinDraft;
use crate::Note;
use crate::stored::{list, quoted};
use crate::table::casbin::{EVERYONE, Statements};
use crate::table::casbin_caveats;

/// This many subjects get a note each, and the others share one.
const MAX_NOTES: usize = 8;

impl CasbinDraft<'_> {
    pub(super) fn note_denials(&mut self, all: &Statements<'_>) {
        let mut denied: BTreeMap<String, BTreeSet<String>> = BTreeMap::new();
        for denial in all.permissions.iter().filter(|one| one.denies) {
            let subject = match denial.subject {
                EVERYONE => casbin_caveats::EVERYONE.into(),
                name => quoted(name),
            };
            let fields = self.proposal.casbin.step.iter();
            let fields: Vec<&str> = fields.map(|&field| denial.line.field(field)).collect();
            let steps = denied.entry(subject).or_default();
            steps.insert(quoted(fields.join(" ").trim()));
        }
        let mut note = |caveat| self.proposal.notes.push(Note::Caveat(caveat));
        if !denied.is_empty() {
            note(casbin_caveats::DENY_WINS.into());
        }
        for (subject, steps) in denied.iter().take(MAX_NOTES) {
            note(casbin_caveats::denied(subject, &list(steps)));
        }
        if denied.len() > MAX_NOTES {
            note(casbin_caveats::others_denied(&list(
                denied.keys().skip(MAX_NOTES),
            )));
        }
    }
}
