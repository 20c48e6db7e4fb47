//! The rules that a model states.
//!
//! A policy's rule holds on every route that has its steps. One that the model states only for
//! some cases is left out, with a warning.

use std::collections::BTreeMap;

use wsp_model::policy::{Demand, Label, Rule, StepId};

use super::caveats;
use super::paths::Paths;
use super::performers::Performers;
use super::process::Process;
use super::variables::{home, setters};
use super::xml::ById;
use crate::stored::names::{ASSIGNEE, EXCLUDED_OWNER, FOUR_EYES_GROUP, LANE, STATED};
use crate::stored::quoted;

pub(crate) fn is_stated(rule: &Rule) -> bool {
    rule.label.reason().ends_with(STATED)
}

pub(crate) fn stated_rule(demand: Demand, mut steps: Vec<StepId>, reason: &str) -> Rule {
    steps.sort_unstable();
    let mut rule = Rule::new(demand, steps);
    rule.label = Label::new("", &format!("{reason} {STATED}"));
    rule
}

/// A task that has become a step.
#[derive(Clone, Copy)]
pub(crate) struct Step<'a> {
    pub id: StepId,
    pub node: usize,
    pub name: &'a str,
    pub performers: &'a Performers,
}

impl Step<'_> {
    fn records(&self, variable: &str) -> bool {
        let recorded_in = &self.performers.recorded_in;
        recorded_in.iter().any(|own| own == variable)
    }
}

struct Reader<'a> {
    process: &'a Process<'a>,
    by_id: &'a ById<'a>,
    paths: Paths,
    steps: &'a [Step<'a>],
    rules: Vec<Rule>,
    notes: &'a mut Vec<String>,
}

pub(crate) fn stated(
    process: &Process<'_>,
    by_id: &ById<'_>,
    steps: &[Step<'_>],
    notes: &mut Vec<String>,
) -> Vec<Rule> {
    let mut reader = Reader {
        process,
        by_id,
        paths: Paths::of(process),
        steps,
        rules: Vec::new(),
        notes,
    };
    reader.read_four_eyes_groups();
    reader.read_excluded_owners();
    reader.read_assignees();
    if process.is_jbpm {
        reader.read_swimlanes();
    }
    reader.rules
}

/// The people who are excluded from a step by name, and could get it through a role.
pub(crate) fn barred(steps: &[Step<'_>], notes: &mut Vec<String>) -> Vec<(StepId, String)> {
    let is_a_role = |name: &String| {
        let has_it = |step: &Step<'_>| step.performers.roles_and_lane().any(|role| role == name);
        steps.iter().any(has_it)
    };
    let (mut barred, mut roles) = (Vec::new(), Vec::new());
    for step in steps {
        for name in &step.performers.barred {
            if is_a_role(name) {
                roles.push(caveats::at(name, step.name));
            } else if !step.performers.roles.is_empty() || step.performers.people.is_empty() {
                barred.push((step.id, name.clone()));
            }
        }
    }
    caveats::add(notes, caveats::EXCLUDED_ROLE, roles);
    barred
}

impl<'a> Reader<'a> {
    fn add(&mut self, demand: Demand, steps: &[Step<'_>], reason: &str) {
        if steps.len() > 1 {
            let steps = steps.iter().map(|step| step.id).collect();
            self.rules.push(stated_rule(demand, steps, reason));
        }
    }

    fn read_four_eyes_groups(&mut self) {
        let mut groups: BTreeMap<&str, Vec<Step<'_>>> = BTreeMap::new();
        for &step in self.steps {
            for group in &step.performers.four_eyes_groups {
                groups.entry(group).or_default().push(step);
            }
        }
        for (group, mut steps) in groups {
            steps.dedup_by_key(|step| step.id);
            let reason = format!("{FOUR_EYES_GROUP} {group}");
            self.add(Demand::Exclusion, &steps, &reason);
        }
    }

    /// The steps whose performer the variable can name at `reader`: those for which it does in every case
    /// that has both, and the others.
    fn recorders(
        &self,
        variable: &str,
        setters: &[usize],
        reader: Step<'_>,
    ) -> (Vec<Step<'a>>, Vec<Step<'a>>) {
        let (mut always, mut sometimes) = (Vec::new(), Vec::new());
        for &step in self.steps {
            if step.id == reader.id || !step.records(variable) || !setters.contains(&step.node) {
                continue;
            }
            let is_beside = self.paths.are_beside(step.node, reader.node);
            if !is_beside && !self.paths.leads(step.node, reader.node, setters) {
                continue;
            }
            if is_beside || self.paths.can_come_between(setters, step.node, reader.node) {
                sometimes.push(step);
            } else {
                always.push(step);
            }
        }
        (always, sometimes)
    }

    fn read_excluded_owners(&mut self) {
        let (mut unmatched, mut partial) = (Vec::new(), Vec::new());
        for &step in self.steps {
            for variable in &step.performers.excluded_by {
                let home = home(self.process, step.node, variable);
                let setters = setters(self.process, self.by_id, home, variable);
                let (always, sometimes) = self.recorders(variable, &setters, step);
                if always.is_empty() && sometimes.is_empty() {
                    unmatched.push(caveats::at(variable, step.name));
                }
                for first in always {
                    let reason = format!("{EXCLUDED_OWNER} {variable}");
                    self.add(Demand::Exclusion, &[first, step], &reason);
                }
                for first in sometimes {
                    partial.push(caveats::between(first.name, step.name, variable));
                }
            }
        }
        caveats::add(self.notes, caveats::EXCLUDED_UNMATCHED, unmatched);
        caveats::add(self.notes, caveats::EXCLUDED_SOMETIMES, partial);
    }

    fn read_assignees(&mut self) {
        let mut readers: BTreeMap<(&str, usize), Vec<Step<'_>>> = BTreeMap::new();
        for &step in self.steps {
            if let Some(variable) = &step.performers.assigned_by {
                let home = home(self.process, step.node, variable);
                readers.entry((variable, home)).or_default().push(step);
            }
        }
        let mut partial = Vec::new();
        for ((variable, home), readers) in readers {
            let mut setters = setters(self.process, self.by_id, home, variable);
            // Whoever gets a task by the variable, and is then recorded in it, leaves it as it was.
            for reader in readers.iter().filter(|step| step.records(variable)) {
                setters.retain(|&node| node != reader.node);
            }
            let groups = self.with_one_value(&readers, &setters);
            for pair in groups.windows(2) {
                partial.push(caveats::between(pair[0][0].name, pair[1][0].name, variable));
            }
            for group in groups {
                self.bind(variable, &setters, &group, &mut partial);
            }
        }
        caveats::add(self.notes, caveats::ASSIGNEE_SOMETIMES, partial);
    }

    /// Parts those who read a variable into groups, within which it cannot change.
    fn with_one_value(&self, readers: &[Step<'a>], setters: &[usize]) -> Vec<Vec<Step<'a>>> {
        let changes = |first: usize, second: usize| {
            let sets_it = setters.contains(&first) && self.paths.leads(first, second, &[]);
            (sets_it || self.paths.can_come_between(setters, first, second))
                && self.paths.can_precede(first, second)
        };
        let mut groups: Vec<Vec<Step<'_>>> = Vec::new();
        for &step in readers {
            let differs =
                |other: &Step<'_>| changes(other.node, step.node) || changes(step.node, other.node);
            match groups.iter_mut().find(|group| !group.iter().any(differs)) {
                Some(group) => group.push(step),
                None => groups.push(vec![step]),
            }
        }
        groups
    }

    /// Binds the group, and with it the steps whose performer the variable then names.
    fn bind(
        &mut self,
        variable: &str,
        setters: &[usize],
        group: &[Step<'a>],
        partial: &mut Vec<String>,
    ) {
        let mut bound: BTreeMap<StepId, Vec<Step<'_>>> = BTreeMap::new();
        for &step in group {
            let (always, sometimes) = self.recorders(variable, setters, step);
            // One that only a loop puts first has no say in who does the step the first time.
            let is_earlier = |first: &Step<'_>| self.paths.can_precede(first.node, step.node);
            let (always, looped): (Vec<_>, Vec<_>) = always.into_iter().partition(is_earlier);
            for first in always {
                bound.entry(first.id).or_insert(vec![first]).push(step);
            }
            for first in sometimes.iter().chain(&looped) {
                partial.push(caveats::between(first.name, step.name, variable));
            }
        }
        let reason = format!("{ASSIGNEE} {variable}");
        if bound.values().all(|steps| steps.len() <= group.len()) {
            self.add(Demand::Binding, group, &reason);
        }
        for steps in bound.into_values() {
            self.add(Demand::Binding, &steps, &reason);
        }
    }

    /// jBPM claims a task for whoever last did one of its lane, if that person is among its owners.
    fn read_swimlanes(&mut self) {
        let mut lanes: BTreeMap<&str, Vec<Step<'_>>> = BTreeMap::new();
        for &step in self.steps {
            let is_user_task = self.process.nodes[step.node].element.tag == "userTask";
            if let Some(lane) = step.performers.lane.as_ref().filter(|_| is_user_task) {
                lanes.entry(lane).or_default().push(step);
            }
        }
        let (mut bound, mut unbound) = (Vec::new(), Vec::new());
        lanes.retain(|_, steps| {
            steps.len() > 1 && steps.iter().any(|step| step.performers.is_for_jbpm)
        });
        for (lane, steps) in lanes {
            let is_claimed = |step: &Step<'_>| {
                let is_multi_instance = |node: usize| self.process.nodes[node].is_multi_instance();
                let is_beside = |other: &Step<'_>| self.paths.are_beside(step.node, other.node);
                step.performers.has_just_the_owners_of(steps[0].performers)
                    && !self.process.ancestry(step.node).any(is_multi_instance)
                    && !steps.iter().any(is_beside)
            };
            if steps.iter().all(is_claimed) {
                self.add(Demand::Binding, &steps, &format!("{LANE} {lane}"));
                bound.push(quoted(lane));
            } else {
                unbound.push(quoted(lane));
            }
        }
        caveats::add(self.notes, caveats::SWIMLANE_BOUND, bound);
        caveats::add(self.notes, caveats::SWIMLANE_UNBOUND, unbound);
    }
}
