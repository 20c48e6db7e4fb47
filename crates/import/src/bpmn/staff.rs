//! Stand-ins for the people that a model does not name.

use wsp_formats::names::suggestion;
use wsp_formats::{ReadError, quoted};
use wsp_model::policy::{
    Demand, Edit, ItemKind, Policy, ResourceId, RoleId, count_of, join_some, limits,
};

use super::tasks::ANY_STARTER;
use super::{ModelOptions, ModelPreview, note};
use crate::{Guess, Reading};

/// Staffs a model's roles once the tables have been added to `before`. There is a `preview` if the
/// model was read just now.
pub fn settle_staff(
    reading: &mut Reading,
    before: &Policy,
    preview: Option<&ModelPreview>,
    options: &ModelOptions,
) -> Result<(), ReadError> {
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
    let people: Vec<ResourceId> = policy
        .resource_ids()
        .filter(|one| !stand_ins.contains(one))
        .collect();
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
        if !policy.roles[role]
            .members
            .is_subset(&before.roles[role].members)
        {
            dismissed.extend(before.stand_ins(role));
        }
    }
    let names: Vec<String> = dismissed
        .iter()
        .map(|&member| quoted(policy.resource(member)))
        .collect();
    note(
        &mut reading.notes,
        &names,
        "stand-ins were removed, as their roles have people now: {}",
    );
    let kept = policy
        .resource_ids()
        .filter(|member| !dismissed.contains(member));
    let kept: Vec<usize> = kept.map(ResourceId::index).collect();
    if !dismissed.is_empty() {
        policy.select(ItemKind::Resource, &kept);
    }
}

/// A role of a staff table that the model does not have is most often one of its own, spelt otherwise.
fn note_idle_roles(reading: &mut Reading, before: &Policy) {
    let policy = &reading.policy;
    let new = policy.role_ids().skip(before.roles.len());
    for role in new.filter(|&role| policy.roles[role].steps.is_empty()) {
        let (name, members) = (
            policy.role_name(role),
            Vec::from_iter(policy.roles[role].members.iter().copied()),
        );
        let hint = suggestion(
            name,
            before.role_names.iter().map(|role| role.name.as_str()),
        );
        let note = format!(
            "the role {}, of {}, has no task in the model{hint}",
            quoted(name),
            policy.resource_list(&members)
        );
        reading.notes.insert(0, note);
    }
}

/// Fills each role of `roles` that has steps and no members.
fn add_stand_ins(
    reading: &mut Reading,
    roles: &[String],
    options: &ModelOptions,
) -> Result<(), ReadError> {
    let mut filled = Vec::new();
    for name in roles {
        let policy = &mut reading.policy;
        let Some(role) = policy
            .position_by_name(ItemKind::Role, name)
            .map(RoleId::new)
        else {
            continue;
        };
        if policy.roles[role].members.is_empty() && !policy.roles[role].steps.is_empty() {
            let count = options.head_count(name);
            fill(policy, role, count).map_err(ReadError::new)?;
            filled.push(format!(
                "{} for {}",
                count_of(count, "stand-in"),
                quoted(name)
            ));
        }
    }
    if !filled.is_empty() {
        reading.guesses.push(Guess::Staff(join_some(filled.iter())));
    }
    Ok(())
}

fn fill(policy: &mut Policy, role: RoleId, count: usize) -> Result<(), String> {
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
    for rule in policy
        .rules()
        .iter()
        .filter(|rule| rule.demand == Demand::Binding)
    {
        let mut shared = policy.everyone();
        for &step in &rule.steps {
            shared.intersect_with(&policy.authorized(step));
        }
        if shared.is_clear() && super::rules::is_stated(rule) {
            reading.notes.push(format!(
                "the model gives {} to the same person, but nobody has the roles for that yet",
                policy.step_list(&rule.steps)
            ));
        }
    }
}
