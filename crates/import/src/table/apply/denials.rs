//! Taking away what the tables deny. A policy has only grants, so it cannot keep a denial itself.

use std::collections::BTreeSet;

use wsp_model::policy::{Policy, ResourceId, RoleId, StepId};

use super::finish::{resources_of, steps_of};
use super::{Builder, Denial, Holder};
use crate::Note;
use crate::table::TableNote;
use crate::table::english::quoted;
use crate::table::meaning::RowMeaning;
use crate::table::setting::Says;

impl<'a> Builder<'a> {
    /// A plain no for a role says nothing of what its members may do in their other roles.
    pub(super) fn question_plain_noes(&mut self, policy: &Policy) {
        for denial in std::mem::take(&mut self.denials) {
            let (Holder::Role(role), false) = (denial.holder, denial.overrides) else {
                self.denials.push(denial);
                continue;
            };
            for step in steps_of(policy, denial.step) {
                if policy.roles[role].steps.contains(&step) {
                    let name = policy.role_name(RoleId::new(role));
                    self.ask_about_denial(&denial, name, policy.step(step));
                }
            }
        }
    }

    /// Roles keep all the steps that they can, for the sake of those who join them later.
    pub(super) fn deny(&mut self, policy: &mut Policy) {
        let denials = std::mem::take(&mut self.denials);
        for denial in denials.iter().filter(|denial| denial.overrides) {
            let steps = steps_of(policy, denial.step);
            for role in self.roles_bound(policy, denial.holder) {
                for &step in &steps {
                    policy.grant_to_role(step, RoleId::new(role), false);
                }
            }
        }
        // Someone who has left a role over one denial is still bound by the role's own.
        let before = policy.clone();
        let mut left = BTreeSet::new();
        for denial in &denials {
            for step in steps_of(policy, denial.step) {
                for resource in resources_of(&before, denial.holder) {
                    if denial.overrides {
                        left.extend(withdraw(policy, step, resource));
                    } else if policy.may(step, resource) {
                        self.ask_about_denial(denial, policy.resource(resource), policy.step(step));
                    }
                }
            }
        }
        self.note_leavers(policy, &left);
    }

    /// The roles that nobody can have without being bound by a denial to `holder`.
    fn roles_bound(&self, policy: &Policy, holder: Holder) -> BTreeSet<usize> {
        let mut bound = match holder {
            Holder::Resource(_) => return BTreeSet::new(),
            Holder::Role(role) => BTreeSet::from([role]),
            Holder::Everyone => return (0..policy.roles.len()).collect(),
        };
        let mut has_grown = true;
        while std::mem::take(&mut has_grown) {
            for &(heir, parent) in &self.inherits {
                has_grown |= bound.contains(&parent) && bound.insert(heir);
            }
        }
        bound
    }

    fn note_leavers(&mut self, policy: &mut Policy, left: &BTreeSet<(ResourceId, RoleId)>) {
        if left.is_empty() {
            return;
        }
        let names = |&(resource, role): &(ResourceId, RoleId)| {
            let (person, role) = (policy.resource(resource), policy.role_name(role));
            (person.into(), role.into())
        };
        let note = TableNote::LeftRoles(left.iter().map(names).collect());
        if self.caveats.is_some()
            && let Some(caveat) = Note::Table(note.clone()).as_caveat()
        {
            policy.add_casbin_caveat(&caveat);
        }
        self.notes.push(note);
    }

    fn ask_about_denial(&mut self, denial: &Denial<'a>, holder: &str, step: &str) {
        let question = denial.at.question(format!(
            "this row denies {} to {}, and another grants it",
            quoted(step),
            quoted(holder)
        ));
        let row = denial.at.row.number();
        let question = question.or("the denial wins", Says::Row(row, RowMeaning::Overrides));
        self.ask(question.or("the grant wins", Says::Row(row, RowMeaning::Skip)));
    }
}

/// The resource leaves each role that gives the step, and keeps its other steps. Those roles are returned.
fn withdraw(policy: &mut Policy, step: StepId, resource: ResourceId) -> Vec<(ResourceId, RoleId)> {
    let roles: Vec<RoleId> = policy.roles_granting(step, resource).collect();
    for &role in &roles {
        policy.put_in_role(role, resource, false);
        for other in policy.roles[role].steps.clone() {
            if !policy.may(other, resource) {
                policy.grant(other, resource, true);
            }
        }
    }
    if policy.is_granted(step, resource) {
        policy.grant(step, resource, false);
    }
    roles.into_iter().map(|role| (resource, role)).collect()
}
