//! What an edit took away, and what that did to the rest of the policy.

use wsp_model::policy::{
    DepartmentId, Edit, ItemKind, Policy, ResourceId, Role, RouteId, Rule, StepId, TouchedRules,
};

use super::PolicyWords;
use crate::{Sentence, list, say, sentence};

pub(super) fn describe(before: &Policy, edit: &Edit, after: &Policy) -> Option<String> {
    match *edit {
        Edit::Delete(kind, index) => {
            let deleted = sentence!(loss_deleted, kind, name = before.items(kind)[index].name);
            let sentences = [deleted].into_iter().chain(effects(before, kind, index));
            Some(list::paragraph(sentences).into_text())
        }
        Edit::DropRule(_) => lost_rules(before, after, |_| true),
        // A second click brings a rule back, but not its label or its lock.
        Edit::ToggleExclusion(..) | Edit::TogglePair(..) => {
            lost_rules(before, after, |rule| !rule.label.is_empty() || rule.locked)
        }
        Edit::ToggleStep(step) => {
            let granted = !after.grants[step].is_clear();
            Some(say!(loss_toggled_step, granted, name = before.step(step)))
        }
        Edit::ToggleResource(resource) => {
            let granted = after
                .step_ids()
                .any(|step| after.is_granted(step, resource));
            let name = before.resource(resource);
            Some(say!(loss_toggled_resource, granted, name))
        }
        _ => None,
    }
}

/// Names the rules that matter and that `after` no longer has.
fn lost_rules(before: &Policy, after: &Policy, matters: fn(&Rule) -> bool) -> Option<String> {
    let mut lost = Vec::new();
    for rule in before.rules() {
        if matters(rule) && after.position_of(rule.id()).is_none() {
            lost.push(before.describe(rule));
        }
    }
    (!lost.is_empty()).then(|| say!(loss_of_rules, rules = list::some(lost)))
}

/// What else goes or changes when this item is deleted.
fn effects(policy: &Policy, kind: ItemKind, index: usize) -> Option<Sentence> {
    match kind {
        ItemKind::Step => on_rules(policy, policy.rules_without_step(StepId::new(index))),
        ItemKind::Resource => on_rules(
            policy,
            policy.rules_without_resource(ResourceId::new(index)),
        ),
        ItemKind::Role => {
            let Role { members, steps } = &policy.roles[index];
            let (members, steps) = (members.len(), steps.len());
            (members > 0 && steps > 0).then(|| sentence!(loss_of_role, members, steps))
        }
        ItemKind::Department => {
            let members = policy
                .members_by_department()
                .remove(&DepartmentId::new(index))?;
            let members = policy.resource_list(&members);
            Some(sentence!(loss_of_department, members))
        }
        ItemKind::Route => {
            let moved = policy.steps_only_on(RouteId::new(index));
            let has_effect = policy.routes.len() > 1 && !moved.is_empty();
            has_effect.then(|| sentence!(loss_of_route, steps = policy.step_list(&moved)))
        }
    }
}

fn on_rules(policy: &Policy, TouchedRules { gone, changed }: TouchedRules) -> Option<Sentence> {
    let quoted = |rule: &Rule| sentence!(in_quotes, text = policy.describe(rule));
    let mut sentences = Vec::new();
    if !gone.is_empty() {
        let rules = list::some(gone.iter().map(quoted));
        sentences.push(sentence!(loss_rules_gone, count = gone.len(), rules));
    }
    if !changed.is_empty() {
        let rules = list::some(changed.iter().map(quoted));
        sentences.push(sentence!(loss_rules_changed, count = changed.len(), rules));
    }
    (!sentences.is_empty()).then(|| list::paragraph(sentences))
}
