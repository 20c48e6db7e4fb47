//! What to say of a Casbin policy's denials, which a policy cannot keep.

use std::collections::{BTreeMap, BTreeSet};

use wsp_formats::names::quoted;
use wsp_model::policy::join_some;

use super::CasbinDraft;
use crate::table::casbin::{EVERYONE, Statements};

/// This many subjects get a note each, and the others share one.
const MAX_NOTES: usize = 8;

const DENY_WINS: &str = "the lines were read by the rule that deny wins: someone may do a step if a line allows it and none denies it, whatever their order";
const NOT_KEPT: &str =
    "that was applied once, and does not bind later changes to people, roles or grants";

impl CasbinDraft<'_> {
    pub(super) fn note_denials(&mut self, all: &Statements<'_>) {
        let mut denied: BTreeMap<String, BTreeSet<String>> = BTreeMap::new();
        for denial in all.permissions.iter().filter(|one| one.denies) {
            let subject = match denial.subject {
                EVERYONE => "everyone".into(),
                name => quoted(name),
            };
            let fields = self.proposal.casbin.step.iter();
            let fields: Vec<&str> = fields.map(|&field| denial.line.field(field)).collect();
            let steps = denied.entry(subject).or_default();
            steps.insert(quoted(fields.join(" ").trim()));
        }
        let notes = &mut self.proposal.notes;
        if !denied.is_empty() {
            notes.push(DENY_WINS.into());
        }
        for (subject, steps) in denied.iter().take(MAX_NOTES) {
            let steps = join_some(steps.iter());
            notes.push(format!("{subject} is denied {steps}; {NOT_KEPT}"));
        }
        if denied.len() > MAX_NOTES {
            let others = join_some(denied.keys().skip(MAX_NOTES));
            notes.push(format!("some steps are denied to {others} too; {NOT_KEPT}"));
        }
    }
}
