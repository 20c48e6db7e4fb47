//! Stand-ins for the people that a model does not name.

use wsp_formats::names::closest;
use wsp_model::policy::{Demand, Edit, EditError, ItemKind, Policy, ResourceId, RoleId, limits};

use super::{BpmnNote, ModelOptions, ModelPreview, note_on};
use crate::stored::names::ANY_STARTER;
use crate::{Guess, Note, Reading};

/// Staffs a model's roles once the tables have been added to `before`. There is a `preview` if the
/// model was read just now.
pub(crate) fn settle_staff(
    reading: &mut Reading,
    before: &Policy,
    preview: Option<&ModelPreview>,
    options: &ModelOptions,
) -> Result<(), EditError> {
    if before.drawing.is_none() {
        return Ok(());
    }
    let_anyone_start(&mut reading.policy);
    dismiss_stand_ins(reading, before);
    note_idle_roles(reading, before);
    if let Some(preview) = preview {
        add_stand_ins(reading, &preview.roles, options)?;
        note_split_bindings(reading);
    }
    Ok(())
}

/// Once the policy has its staff, one of them starts the case. Those whom the model names are not
/// all the staff.
fn let_anyone_start(policy: &mut Policy) {
    let Some(role) = policy.position_by_name(ItemKind::Role, ANY_STARTER) else {
        return;
    };
    let stand_ins = policy.all_stand_ins();
    let people = Vec::from_iter(policy.resource_ids().filter(|one| !stand_ins.contains(one)));
    let is_in_the_model = |&person: &ResourceId| {
        let mut named = policy.drawn_tasks().iter().flat_map(|task| &task.people);
        named.any(|name| name == policy.resource(person))
    };
    if policy.roles[role].members.is_subset(&stand_ins) && !people.iter().all(is_in_the_model) {
        for person in people {
            policy.put_in_role(RoleId::new(role), person, true);
        }
    }
}

/// A role that the tables have given real members since `before` loses its stand-ins. They would
/// make plans that the real staff cannot carry out.
fn dismiss_stand_ins(reading: &mut Reading, before: &Policy) {
    let policy = &mut reading.policy;
    let mut dismissed = Vec::new();
    for role in before.role_ids() {
        let members = &policy.roles[role].members;
        if !members.is_subset(&before.roles[role].members) {
            dismissed.extend(before.stand_ins(role));
        }
    }
    let names = dismissed.iter().map(|&member| policy.resource(member));
    let note = note_on(names, BpmnNote::StandInsRemoved);
    reading.notes.extend(note.map(Note::Model));
    if !dismissed.is_empty() {
        let kept = policy.resource_ids().filter(|one| !dismissed.contains(one));
        let kept: Vec<usize> = kept.map(ResourceId::index).collect();
        policy.select(ItemKind::Resource, &kept);
    }
}

/// A role of a staff table that the model does not have is most often one of its own, spelt otherwise.
fn note_idle_roles(reading: &mut Reading, before: &Policy) {
    let policy = &reading.policy;
    let new = policy.role_ids().skip(before.roles.len());
    for role in new.filter(|&role| policy.roles[role].steps.is_empty()) {
        let name = policy.role_name(role);
        let members = policy.roles[role].members.iter();
        let known = before.role_names.iter().map(|role| role.name.as_str());
        let note = BpmnNote::IdleRole {
            role: name.into(),
            members: members.map(|&one| policy.resource(one).into()).collect(),
            meant: closest(name, known).map(String::from),
        };
        reading.notes.insert(0, note.into());
    }
}

/// Fills each role of `roles` that has steps and no members.
fn add_stand_ins(
    reading: &mut Reading,
    roles: &[String],
    options: &ModelOptions,
) -> Result<(), EditError> {
    let mut filled = Vec::new();
    for name in roles {
        let policy = &mut reading.policy;
        if let Some(role) = policy.position_by_name(ItemKind::Role, name)
            && policy.roles[role].members.is_empty()
            && !policy.roles[role].steps.is_empty()
        {
            let count = options.head_count(name);
            fill(policy, RoleId::new(role), count)?;
            filled.push((name.clone(), count));
        }
    }
    if !filled.is_empty() {
        reading.guesses.push(Guess::Staff(filled));
    }
    Ok(())
}

fn fill(policy: &mut Policy, role: RoleId, count: usize) -> Result<(), EditError> {
    let first = policy.resources.len();
    limits::RESOURCES.admit(first.saturating_add(count))?;
    let numbered: Vec<String> = (1..=first + count)
        .map(|number| format!("{} {number}", policy.role_name(role)))
        .collect();
    let mut names = policy.unused_names(ItemKind::Resource, &numbered);
    names.truncate(count);
    if count > 0 {
        *policy = policy.edited(&Edit::AddNamed(ItemKind::Resource, names))?;
    }
    for stand_in in first..first + count {
        policy.put_in_role(role, ResourceId::new(stand_in), true);
    }
    Ok(())
}

/// Each stand-in has one role, so a binding across roles fails for a reason that the model does not give.
fn note_split_bindings(reading: &mut Reading) {
    let policy = &reading.policy;
    for rule in policy.rules() {
        if rule.demand != Demand::Binding {
            continue;
        }
        let mut shared = policy.everyone();
        for &step in &rule.steps {
            shared.intersect_with(&policy.authorized(step));
        }
        if shared.is_clear() && super::rules::is_stated(rule) {
            let steps = rule.steps.iter().map(|&step| policy.step(step).into());
            let note = BpmnNote::SplitBinding(steps.collect());
            reading.notes.push(note.into());
        }
    }
}
