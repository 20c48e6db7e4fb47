//! Putting a model into a policy, which may be empty or hold an earlier version of it.
//!
//! The model decides the steps, their order and the routes. People and rules stay. Who may do a
//! step changes only where the model has changed, so the user's own edits stay too.

mod routes_and_order;

use std::collections::BTreeSet;
use std::sync::Arc;

use super::cases::Cases;
use super::{note, rules};
use crate::format::quoted;
use crate::policy::drawing::{Drawing, Task};
use crate::policy::{Demand, Edit, ItemKind, Policy, ResourceId, RoleId, Rule, StepId};

/// A process as the model has it. Its steps are numbered as in `cases`.
pub struct Modelled {
    pub cases: Cases,
    pub route_names: Vec<String>,
    pub drawing: Drawing,
    pub rules: Vec<Rule>,
    /// People who may not do a step, whatever their roles.
    pub barred: Vec<(StepId, String)>,
}

/// For each of `tasks`, its earlier self: the task with its id, or else with its name.
pub fn earlier_selves<'a>(open: &'a Policy, tasks: &[Task]) -> Vec<Option<&'a Task>> {
    let mut old: Vec<&Task> = open
        .drawing
        .iter()
        .flat_map(|drawing| &drawing.tasks)
        .collect();
    let mut selves = vec![None; tasks.len()];
    // Some tools number the ids afresh on each export, so a name counts for more than an id.
    let tests: [fn(&Task, &Task) -> bool; 3] = [
        |old, new| old.id == new.id && old.name == new.name,
        |old, new| old.name == new.name,
        |old, new| old.id == new.id,
    ];
    for is_same in tests {
        for (task, found) in tasks
            .iter()
            .zip(&mut selves)
            .filter(|(_, found)| found.is_none())
        {
            *found = old
                .iter()
                .position(|old| is_same(old, task))
                .map(|position| old.remove(position));
        }
    }
    selves
}

struct Update<'a> {
    open: &'a Policy,
    policy: Policy,
    notes: &'a mut Vec<String>,
    /// For each of the model's steps, the policy's.
    steps: Vec<StepId>,
}

pub fn update(open: &Policy, model: Modelled, notes: &mut Vec<String>) -> Result<Policy, String> {
    let Modelled {
        cases,
        route_names,
        mut drawing,
        mut rules,
        barred,
    } = model;
    let selves = earlier_selves(open, &drawing.tasks);
    let pairs: Vec<(&Task, Option<&Task>)> = drawing
        .tasks
        .iter()
        .zip(selves)
        .filter(|(task, _)| task.step.is_some())
        .collect();
    let mut update = Update {
        open,
        policy: open.clone(),
        notes,
        steps: Vec::new(),
    };
    update.place_steps(&pairs)?;
    for (position, &(task, old)) in pairs.iter().enumerate() {
        update.assign(
            update.steps[position],
            task,
            old.filter(|old| old.step.is_some()),
        )?;
    }
    for (step, name) in barred {
        let resources = Some(vec![ResourceId::new(
            update.item(ItemKind::Resource, &name)?,
        )]);
        let never = Demand::Capacity { k: 0, resources };
        rules.push(rules::stated_rule(never, vec![step], "excluded owner"));
    }
    update.add_rules(rules);
    update.set_process(&cases, route_names);
    for task in &mut drawing.tasks {
        task.step = task.step.map(|step| update.steps[step]);
    }
    update.policy.drawing = Some(Arc::new(drawing));
    update.drop_old_steps();
    let in_order: Vec<usize> = update
        .policy
        .steps_in_order()?
        .into_iter()
        .map(StepId::index)
        .collect();
    update.policy.select(ItemKind::Step, &in_order);
    Arc::make_mut(&mut update.policy.order).sort_unstable();
    Ok(update.policy)
}

impl Update<'_> {
    fn edit(&mut self, edit: Edit) -> Result<(), String> {
        self.policy = self.policy.edited(&edit)?;
        Ok(())
    }

    /// The position of the item with this name in any letter case, which is added if there is none.
    fn item(&mut self, kind: ItemKind, name: &str) -> Result<usize, String> {
        if let Some(position) = find(&self.policy, kind, name) {
            return Ok(position);
        }
        self.edit(Edit::AddNamed(kind, vec![name.into()]))?;
        Ok(self.policy.items(kind).len() - 1)
    }

    fn place_steps(&mut self, pairs: &[(&Task, Option<&Task>)]) -> Result<(), String> {
        let mut taken: BTreeSet<StepId> =
            pairs.iter().filter_map(|(_, old)| (*old)?.step).collect();
        let (mut added, mut renamed) = (Vec::new(), Vec::new());
        for &(task, old) in pairs {
            let by_name = find(self.open, ItemKind::Step, &task.name).map(StepId::new);
            let step = match old
                .and_then(|old| old.step)
                .or_else(|| by_name.filter(|&step| taken.insert(step)))
            {
                Some(step) => step,
                None => {
                    let mut names = (2..).map(|number| format!("{} ({number})", task.name));
                    let mut name = task.name.clone();
                    while self
                        .policy
                        .position_by_name(ItemKind::Step, &name)
                        .is_some()
                    {
                        name = names.next().unwrap_or_default();
                    }
                    added.push(quoted(&name));
                    self.edit(Edit::AddNamed(ItemKind::Step, vec![name]))?;
                    StepId::new(self.policy.steps.len() - 1)
                }
            };
            let name = self.policy.step(step).to_string();
            if old.is_some_and(|old| old.name == name && name != task.name)
                && self
                    .edit(Edit::Rename(
                        ItemKind::Step,
                        step.index(),
                        task.name.clone(),
                    ))
                    .is_ok()
            {
                renamed.push(format!("{} is now {}", quoted(&name), quoted(&task.name)));
            }
            self.steps.push(step);
        }
        if !self.open.steps.is_empty() {
            note(
                self.notes,
                &added,
                "new in the model, and in none of your rules yet: {}",
            );
            note(self.notes, &renamed, "{}");
        }
        Ok(())
    }

    fn assign(&mut self, step: StepId, task: &Task, old: Option<&Task>) -> Result<(), String> {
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
            for name in old_names.iter().filter(|name| !names.contains(name)) {
                if let Some(position) = find(&self.policy, kind, &self.known_as(kind, name)) {
                    self.allow(step, kind, position, false);
                    lost.push(quoted(name));
                }
            }
            for name in names.iter().filter(|name| !old_names.contains(name)) {
                let position = self.item(kind, &self.known_as(kind, name))?;
                self.allow(step, kind, position, true);
                gained.push(quoted(name));
            }
        }
        if old.is_some() {
            let name = quoted(self.policy.step(step));
            note(self.notes, &lost, &format!("{name} is taken from {{}}"));
            note(self.notes, &gained, &format!("{name} goes to {{}}"));
        }
        Ok(())
    }

    /// What the policy calls a role of the model. The user has renamed it if it is gone, and just one
    /// role that the model never had may do all its steps.
    fn known_as(&self, kind: ItemKind, name: &str) -> String {
        let open = self.open;
        let tasks = || open.drawing.iter().flat_map(|drawing| &drawing.tasks);
        let had = |task: &Task, name: &str| task.roles.iter().any(|role| role == name);
        let steps: BTreeSet<StepId> = tasks()
            .filter(|task| had(task, name))
            .filter_map(|task| task.step)
            .collect();
        if kind != ItemKind::Role || steps.is_empty() || find(open, kind, name).is_some() {
            return name.into();
        }
        let is_heir = |&role: &RoleId| {
            open.roles[role].steps == steps && !tasks().any(|task| had(task, open.role_name(role)))
        };
        match open.role_ids().filter(is_heir).collect::<Vec<_>>()[..] {
            [heir] => open.role_name(heir).into(),
            _ => name.into(),
        }
    }

    fn allow(&mut self, step: StepId, kind: ItemKind, position: usize, allowed: bool) {
        if kind == ItemKind::Resource {
            return self.policy.grant(step, ResourceId::new(position), allowed);
        }
        let steps = &mut Arc::make_mut(&mut self.policy.roles)[position].steps;
        if allowed {
            steps.insert(step);
        } else {
            steps.remove(&step);
        }
    }

    fn add_rules(&mut self, mut stated: Vec<Rule>) {
        for rule in &mut stated {
            rule.steps = rule.steps.iter().map(|&step| self.steps[step]).collect();
        }
        let is_alike = |a: &Rule, b: &Rule| {
            a.demand == b.demand
                && a.steps.len() == b.steps.len()
                && a.steps.iter().all(|step| b.steps.contains(step))
        };
        let mut withdrawn = Vec::new();
        for rule in self
            .open
            .rules()
            .iter()
            .filter(|rule| rules::is_stated(rule))
        {
            if rule.steps.iter().all(|step| self.steps.contains(step))
                && !stated.iter().any(|new| is_alike(new, rule))
            {
                withdrawn.push(self.policy.describe(rule));
            }
        }
        note(
            self.notes,
            &withdrawn,
            "the model no longer says that {}; the policy still does",
        );
        stated.retain(|new| !self.open.rules().iter().any(|old| is_alike(new, old)));
        self.policy.add_rules(stated);
        self.policy.drop_repeated_rules();
    }

    /// The steps that the user added, and that the model knows nothing of.
    fn own_steps(&self) -> Vec<StepId> {
        let drawn: Vec<StepId> = self
            .open
            .drawing
            .iter()
            .flat_map(|drawing| &drawing.tasks)
            .filter_map(|task| task.step)
            .collect();
        self.open
            .step_ids()
            .filter(|step| !self.steps.contains(step) && !drawn.contains(step))
            .collect()
    }

    fn drop_old_steps(&mut self) {
        let kept: Vec<usize> = self
            .steps
            .iter()
            .chain(&self.own_steps())
            .map(|step| step.index())
            .collect();
        for step in self
            .open
            .step_ids()
            .filter(|step| !kept.contains(&step.index()))
        {
            let mut words = format!(
                "{} is no longer a step of the model",
                quoted(self.open.step(step))
            );
            for rule in self
                .open
                .rules()
                .iter()
                .filter(|rule| rule.steps.contains(&step))
            {
                let left = rule
                    .steps
                    .iter()
                    .filter(|other| kept.contains(&other.index()))
                    .count();
                let fate = if left > 1 { "loses it" } else { "is removed" };
                words += &format!("; the rule that {} {fate}", self.open.describe(rule));
            }
            self.notes.insert(0, words);
        }
        self.policy.select(ItemKind::Step, &kept);
    }
}

fn find(policy: &Policy, kind: ItemKind, name: &str) -> Option<usize> {
    let in_any_case = || {
        policy
            .items(kind)
            .iter()
            .position(|item| item.name.to_lowercase() == name.to_lowercase())
    };
    policy.position_by_name(kind, name).or_else(in_any_case)
}
