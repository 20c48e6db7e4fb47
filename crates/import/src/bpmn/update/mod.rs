//! Putting a model into a policy, which may be empty or hold an earlier version of it.
//!
//! The model decides the steps, their order and the routes. People and rules stay. Who may do a
//! step changes only where the model has changed, so the user's own edits stay too.

pub(crate) mod matching;
mod roles;
mod routes_and_order;

use std::collections::{BTreeSet, HashMap};

use wsp_model::policy::drawing::{Drawing, Task};
use wsp_model::policy::{Demand, Edit, EditError, ItemKind, Policy, ResourceId, Rule, StepId};

use super::cases::Cases;
use super::{BpmnNote, made_distinct, note_on, rules};
use crate::stored::names::EXCLUDED_OWNER;
use matching::Predecessors;

/// A process as the model has it. Its steps are numbered as in `cases`.
pub(crate) struct Modelled {
    pub cases: Cases,
    pub route_names: Vec<String>,
    pub drawing: Drawing,
    pub rules: Vec<Rule>,
    /// People who may not do a step, whatever their roles.
    pub barred: Vec<(StepId, String)>,
}

/// A task of the model, and its predecessor in the open policy.
type Pair<'a> = (&'a Task, Option<&'a Task>);

struct Update<'a> {
    open: &'a Policy,
    policy: Policy,
    notes: &'a mut Vec<BpmnNote>,
    /// For each of the model's steps, the policy's.
    steps: Vec<StepId>,
    /// By the new name of a lane, the position of its role.
    heirs: HashMap<String, usize>,
}

pub(crate) fn update(
    open: &Policy,
    model: Modelled,
    predecessors: Predecessors<'_>,
    notes: &mut Vec<BpmnNote>,
) -> Result<Policy, EditError> {
    let Modelled {
        cases,
        route_names,
        mut drawing,
        mut rules,
        barred,
    } = model;
    let mut pairs: Vec<Pair<'_>> = drawing.tasks.iter().zip(predecessors).collect();
    let mut update = Update {
        open,
        policy: open.clone(),
        notes,
        steps: Vec::new(),
        heirs: HashMap::new(),
    };
    update.follow_lanes(&pairs)?;
    pairs.retain(|(task, _)| task.step.is_some());
    update.place_steps(&pairs)?;
    for (position, &(task, old)) in pairs.iter().enumerate() {
        let old = old.filter(|old| old.step.is_some());
        update.assign(update.steps[position], task, old)?;
    }
    for (step, name) in barred {
        let person = ResourceId::new(update.item(ItemKind::Resource, &name)?);
        let resources = Some(vec![person]);
        let never = Demand::Capacity { k: 0, resources };
        rules.push(rules::stated_rule(never, vec![step], EXCLUDED_OWNER));
    }
    update.add_rules(rules);
    update.set_process(&cases, route_names)?;
    for task in &mut drawing.tasks {
        task.step = task.step.map(|step| update.steps[step]);
    }
    update.policy.set_drawing(Some(drawing));
    update.drop_old_steps();
    let in_order = update.policy.steps_in_order();
    let in_order: Vec<usize> = in_order.into_iter().map(StepId::index).collect();
    update.policy.select(ItemKind::Step, &in_order);
    let mut order = update.policy.order.to_vec();
    order.sort_unstable();
    update.policy.set_order(order)?;
    Ok(update.policy)
}

impl Update<'_> {
    fn edit(&mut self, edit: Edit) -> Result<(), EditError> {
        self.policy = self.policy.edited(&edit)?;
        Ok(())
    }

    /// The position of the item with this name in any letter case, which is added if there is none.
    fn item(&mut self, kind: ItemKind, name: &str) -> Result<usize, EditError> {
        if let Some(position) = find(&self.policy, kind, name) {
            return Ok(position);
        }
        self.edit(Edit::AddNamed(kind, vec![name.into()]))?;
        Ok(self.policy.items(kind).len() - 1)
    }

    fn place_steps(&mut self, pairs: &[Pair<'_>]) -> Result<(), EditError> {
        let open = self.open;
        let mut taken: BTreeSet<StepId> =
            pairs.iter().filter_map(|(_, old)| (*old)?.step).collect();
        // A step takes the name of its task, unless the user has given it another.
        let (mut wishes, mut new_names) = (Vec::new(), Vec::new());
        for &(task, old) in pairs {
            let by_name = || find(open, ItemKind::Step, &task.name).map(StepId::new);
            let known = old
                .and_then(|old| old.step)
                .or_else(|| by_name().filter(|&step| taken.insert(step)));
            let step = known.unwrap_or(StepId::new(open.steps.len() + new_names.len()));
            if known.is_none() {
                new_names.push(task.name.clone());
            }
            if known.is_none() || old.is_some_and(|old| old.name == open.step(step)) {
                wishes.push((step.index(), task.name.clone()));
            }
            self.steps.push(step);
        }
        if !new_names.is_empty() {
            let names = made_distinct(open.steps().map(String::from).chain(new_names).collect());
            let names = names[open.steps.len()..].into();
            self.edit(Edit::AddNamed(ItemKind::Step, names))?;
        }
        // Those that are about to go make way for the others.
        let drawn = open.drawn_tasks().iter().filter_map(|task| task.step);
        let leaving = drawn.filter(|step| !taken.contains(step));
        wishes.extend(leaving.map(|step| (step.index(), open.step(step).into())));
        rename_all(&mut self.policy, ItemKind::Step, wishes);

        let (mut added, mut renamed) = (Vec::new(), Vec::new());
        for &step in self.steps.iter().filter(|_| !open.steps.is_empty()) {
            let name = self.policy.step(step);
            match open.steps.get(step.index()) {
                None => added.push(name),
                Some(old) if old.name != name => renamed.push((old.name.clone(), name.into())),
                Some(_) => {}
            }
        }
        self.notes.extend(note_on(added, BpmnNote::NewSteps));
        if !renamed.is_empty() {
            self.notes.push(BpmnNote::StepsRenamed(renamed));
        }
        Ok(())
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
        for rule in self.open.rules() {
            if rules::is_stated(rule)
                && rule.steps.iter().all(|step| self.steps.contains(step))
                && !stated.iter().any(|new| is_alike(new, rule))
            {
                self.notes.push(no_longer_stated(&self.policy, rule));
            }
        }
        stated.retain(|new| !self.open.rules().iter().any(|old| is_alike(new, old)));
        self.policy.add_rules(stated);
        self.policy.drop_repeated_rules();
    }

    /// The steps that the user added, and that the model knows nothing of.
    fn own_steps(&self) -> Vec<StepId> {
        let tasks = self.open.drawn_tasks().iter();
        let drawn: Vec<StepId> = tasks.filter_map(|task| task.step).collect();
        let is_own = |step: &StepId| !self.steps.contains(step) && !drawn.contains(step);
        self.open.step_ids().filter(is_own).collect()
    }

    fn drop_old_steps(&mut self) {
        let (open, kept) = (self.open, [self.steps.clone(), self.own_steps()].concat());
        for step in open.step_ids().filter(|step| !kept.contains(step)) {
            let mut rules = Vec::new();
            for rule in open.rules() {
                if rule.steps.contains(&step) {
                    let left = rule.steps.iter().filter(|other| kept.contains(other));
                    rules.push((open.cite(rule), left.count() > 1));
                }
            }
            let step = open.step(step).into();
            self.notes.insert(0, BpmnNote::StepGone { step, rules });
        }
        let kept: Vec<usize> = kept.into_iter().map(StepId::index).collect();
        self.policy.select(ItemKind::Step, &kept);
    }
}

/// An excluded owner is a capacity of 0, which reads badly as one.
fn no_longer_stated(policy: &Policy, rule: &Rule) -> BpmnNote {
    let Demand::Capacity {
        k: 0,
        resources: Some(barred),
    } = &rule.demand
    else {
        return BpmnNote::RuleNoLongerStated(policy.cite(rule));
    };
    let people = barred.iter().map(|&one| policy.resource(one).into());
    let steps = rule.steps.iter().map(|&step| policy.step(step).into());
    BpmnNote::BarNoLongerStated {
        people: people.collect(),
        steps: steps.collect(),
    }
}

/// Gives items the names that they wish for, all at once, so that two can swap theirs. A name that
/// another item keeps, or has wished for earlier, gets a number.
fn rename_all(policy: &mut Policy, kind: ItemKind, wishes: Vec<(usize, String)>) {
    let items = policy.items(kind);
    let wishing: BTreeSet<usize> = wishes.iter().map(|&(position, _)| position).collect();
    let others = (0..items.len()).filter(|position| !wishing.contains(position));
    let mut names: Vec<String> = others
        .map(|position| items[position].name.clone())
        .collect();
    let first = names.len();
    names.extend(wishes.iter().map(|(_, name)| name.clone()));
    let positions = wishes.iter().map(|&(position, _)| position);
    policy.set_names(kind, positions.zip(made_distinct(names).split_off(first)));
}

fn find(policy: &Policy, kind: ItemKind, name: &str) -> Option<usize> {
    let in_any_case = || {
        let mut items = policy.items(kind).iter();
        items.position(|item| item.name.to_lowercase() == name.to_lowercase())
    };
    policy.position_by_name(kind, name).or_else(in_any_case)
}
