//! Who may do each step of a changed model. A lane that has another name keeps its people.

use std::collections::BTreeSet;

use wsp_model::policy::drawing::{ShapeKind, Task};
use wsp_model::policy::{EditError, ItemKind, Policy, ResourceId, RoleId, StepId};

use super::matching::is_numbered;
use super::{Pair, Update, find, rename_all};
use crate::bpmn::{BpmnNote, note_on};

/// A lane's role, as the model named it and as it does now.
#[derive(Clone, Copy)]
struct Renaming<'a> {
    old: &'a str,
    new: &'a str,
    is_by_id: bool,
}

/// The policy's role for one of its own model. The user has renamed it if it is gone, and just one
/// role that the model never had may do all its steps.
fn role_for(open: &Policy, name: &str) -> Option<usize> {
    let had = |task: &Task, name: &str| task.roles.iter().any(|role| role == name);
    let tasks = || open.drawn_tasks().iter();
    let own_tasks = tasks().filter(|task| had(task, name));
    let steps: BTreeSet<StepId> = own_tasks.filter_map(|task| task.step).collect();
    let is_heir = |&role: &RoleId| {
        open.roles[role].steps == steps && !tasks().any(|task| had(task, open.role_name(role)))
    };
    let heirs: Vec<RoleId> = open.role_ids().filter(is_heir).collect();
    let only_heir = (heirs.len() == 1 && !steps.is_empty()).then(|| heirs[0].index());
    find(open, ItemKind::Role, name).or(only_heir)
}

/// Whether the open policy's diagram has a lane or a pool of this name. Nothing if it has no shapes.
fn was_drawn(open: &Policy, name: &str) -> Option<bool> {
    let shapes = &open.drawing.as_ref()?.shapes;
    let is_lane = |kind| matches!(kind, ShapeKind::Row | ShapeKind::Column);
    let mut lanes = shapes.iter().filter(|shape| is_lane(shape.kind));
    (!shapes.is_empty()).then(|| lanes.any(|lane| lane.label == name))
}

fn is_in_the_model(pairs: &[Pair<'_>], role: &str) -> bool {
    let mut roles = pairs.iter().flat_map(|(task, _)| &task.roles);
    roles.any(|other| other == role)
}

/// What the lane of `task` was called: by its id, or where ids are of no help, by the tasks in it.
fn renaming<'a>(open: &'a Policy, pairs: &[Pair<'a>], task: &'a Task) -> Option<Renaming<'a>> {
    let new = task.roles.first()?;
    let old_tasks = open.drawn_tasks();
    let within = pairs.iter().filter(|(other, _)| other.lane == task.lane);
    let came_from: Vec<&Task> = within.filter_map(|(_, old)| *old).collect();
    let count = |role: &str| came_from.iter().filter(|old| old.roles == [role]).count();
    if let Some(old) = old_tasks.iter().find(|old| old.lane == task.lane) {
        let old = old.roles.first()?;
        let is_same_lane = !is_numbered(&task.lane) || count(old) > count(new);
        let is_by_id = true;
        return is_same_lane.then_some(Renaming { old, new, is_by_id });
    }
    let is_kept =
        |old: &Task| !old.lane.is_empty() && pairs.iter().any(|(now, _)| now.lane == old.lane);
    if old_tasks.iter().any(is_kept) || was_drawn(open, new) == Some(true) {
        return None;
    }
    let mut roles = came_from.iter().filter_map(|old| old.roles.first());
    let old = roles.find(|role| 2 * count(role) > came_from.len())?;
    let was_a_lane =
        came_from.iter().any(|old| !old.lane.is_empty()) || was_drawn(open, old) != Some(false);
    let is_by_id = false;
    (was_a_lane && !is_in_the_model(pairs, old)).then_some(Renaming { old, new, is_by_id })
}

/// Whether no task has the role any more, but in a lane that has just taken its name.
fn is_vacated(pairs: &[Pair<'_>], renamings: &[Renaming<'_>], role: &str) -> bool {
    !is_in_the_model(pairs, role) || renamings.iter().any(|one| one.new == role)
}

fn renamings<'a>(open: &'a Policy, pairs: &[Pair<'a>]) -> Vec<Renaming<'a>> {
    let (mut all, mut seen): (Vec<Renaming<'_>>, _) = (Vec::new(), BTreeSet::from([""]));
    for (task, _) in pairs.iter().filter(|(task, _)| seen.insert(&task.lane)) {
        let found = renaming(open, pairs, task).filter(|one| one.old != one.new);
        let is_first = |one: &Renaming<'_>| all.iter().all(|other| other.new != one.new);
        all.extend(found.filter(|one| is_first(one) && role_for(open, one.old).is_some()));
    }
    // A lane that takes the name of a role that stays gives its tasks to that role.
    while let Some(position) = all.iter().position(|one| {
        let holder = role_for(open, one.new);
        let is_leaving = |other: &Renaming<'_>| {
            role_for(open, other.old) == holder && is_vacated(pairs, &all, other.old)
        };
        holder.is_some() && !all.iter().any(is_leaving)
    }) {
        all.remove(position);
    }
    all
}

impl Update<'_> {
    /// A role whose lane has a new name takes that name. If the old name is still in use, the lane
    /// gets a role of its own with the same people.
    pub(super) fn follow_lanes(&mut self, pairs: &[Pair<'_>]) -> Result<(), EditError> {
        let (open, all) = (self.open, renamings(self.open, pairs));
        let (mut roles, mut stand_ins, mut copies) = (Vec::new(), Vec::new(), Vec::new());
        for &Renaming { old, new, is_by_id } in &all {
            let Some(role) = role_for(open, old) else {
                continue;
            };
            if !is_by_id {
                let (old, new) = (old.into(), new.into());
                self.notes.push(BpmnNote::LaneMatched { old, new });
            }
            if !is_vacated(pairs, &all, old) || self.heirs.values().any(|&taken| taken == role) {
                copies.push((RoleId::new(role), new));
                continue;
            }
            self.heirs.insert(new.into(), role);
            if find(open, ItemKind::Role, old).is_some() {
                roles.push((role, new.to_string()));
                let (old, new) = (old.into(), new.into());
                self.notes.push(BpmnNote::RoleRenamed { old, new });
            }
            for (member, number) in open.stand_ins(RoleId::new(role)).into_iter().zip(1..) {
                stand_ins.push((member.index(), format!("{new} {number}")));
            }
        }
        rename_all(&mut self.policy, ItemKind::Role, roles);
        rename_all(&mut self.policy, ItemKind::Resource, stand_ins);
        for (role, name) in copies {
            let copy = self.item(ItemKind::Role, name)?;
            let people = &open.roles[role].members - &open.all_stand_ins();
            for person in people {
                self.policy.put_in_role(RoleId::new(copy), person, true);
            }
            self.heirs.insert(name.into(), copy);
            let (old, new) = (open.role_name(role).into(), name.into());
            self.notes.push(BpmnNote::RoleCopied { old, new });
        }
        Ok(())
    }

    pub(super) fn assign(
        &mut self,
        step: StepId,
        task: &Task,
        old: Option<&Task>,
    ) -> Result<(), EditError> {
        let is_known = step.index() < self.open.steps.len();
        if is_known && old.is_none() && !self.open.authorized(step).is_clear() {
            // The policy came from tables, which know better than a lane who may do the step.
            return Ok(());
        }
        let (old_roles, old_people) =
            old.map_or((&[][..], &[][..]), |old| (&old.roles, &old.people));
        let (mut lost, mut gained) = (Vec::new(), Vec::new());
        for (kind, names, old_names) in [
            (ItemKind::Role, &task.roles, old_roles),
            (ItemKind::Resource, &task.people, old_people),
        ] {
            let is_role = kind == ItemKind::Role;
            let heir = |name: &String| self.heirs.get(name).copied().filter(|_| is_role);
            let has_changed = |name: &&String| {
                heir(name).is_some() || names.contains(name) != old_names.contains(name)
            };
            let known = |name: &String| match kind {
                ItemKind::Role => role_for(self.open, name),
                _ => find(self.open, kind, name),
            };
            let (mut before, mut now) = (Vec::new(), Vec::new());
            for name in old_names.iter().filter(has_changed) {
                before.extend(known(name).map(|position| (name, position)));
            }
            for name in names.iter().filter(has_changed) {
                now.push((name, heir(name).or_else(|| known(name))));
            }
            for &(name, position) in &before {
                if now.iter().all(|&(_, other)| other != Some(position)) {
                    self.allow(step, kind, position, false);
                    lost.push(name);
                }
            }
            for (name, position) in now {
                if before.iter().all(|&(_, other)| Some(other) != position) {
                    let position = position.map_or_else(|| self.item(kind, name), Ok)?;
                    self.allow(step, kind, position, true);
                    gained.push(name);
                }
            }
        }
        if old.is_some() {
            let name = self.policy.step(step);
            let step = name.to_string();
            let taken = |holders| BpmnNote::StepTaken { step, holders };
            self.notes.extend(note_on(lost, taken));
            let step = name.to_string();
            let given = |holders| BpmnNote::StepGiven { step, holders };
            self.notes.extend(note_on(gained, given));
        }
        Ok(())
    }

    fn allow(&mut self, step: StepId, kind: ItemKind, position: usize, allowed: bool) {
        if kind == ItemKind::Resource {
            return self.policy.grant(step, ResourceId::new(position), allowed);
        }
        self.policy
            .grant_to_role(step, RoleId::new(position), allowed);
    }
}
