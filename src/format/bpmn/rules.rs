//! The rules that a model states.

use std::collections::BTreeMap;

use super::doers::Doers;
use crate::policy::{Demand, Label, Rule, StepId};

/// Ends the reason of each, so that a changed model can tell them from the user's own.
const STATED: &str = "in the model";

pub fn is_stated(rule: &Rule) -> bool {
    rule.label.reason().ends_with(STATED)
}

/// `doers` has one entry for each step.
pub fn stated(doers: &[&Doers]) -> Vec<Rule> {
    let mut groups: BTreeMap<&str, Vec<StepId>> = BTreeMap::new();
    let mut assignees: BTreeMap<&str, Vec<StepId>> = BTreeMap::new();
    let mut recorders: BTreeMap<&str, Vec<StepId>> = BTreeMap::new();
    for (step, own) in (0..).map(StepId::new).zip(doers) {
        for group in &own.four_eyes_groups {
            groups.entry(group).or_default().push(step);
        }
        if let Some(expression) = &own.assigned_by {
            assignees.entry(expression).or_default().push(step);
        }
        for variable in &own.recorded_in {
            recorders.entry(variable).or_default().push(step);
        }
    }

    let mut rules = Vec::new();
    let mut add = |demand: Demand, mut steps: Vec<StepId>, reason: String| {
        steps.sort_unstable();
        steps.dedup();
        if steps.len() > 1 {
            let mut rule = Rule::new(demand, steps);
            rule.label = Label::new("", &format!("{reason} {STATED}"));
            rules.push(rule);
        }
    };
    for (group, steps) in groups {
        add(Demand::Exclusion, steps, format!("four-eyes group {group}"));
    }
    for (step, own) in (0..).map(StepId::new).zip(doers) {
        for variable in &own.excluded_by {
            for &first in recorders.get(variable.as_str()).into_iter().flatten() {
                add(
                    Demand::Exclusion,
                    vec![first, step],
                    format!("excluded owner {variable}"),
                );
            }
        }
    }
    for (expression, mut steps) in assignees {
        // If several tasks set the variable, it names only the last of them.
        if let Some([only]) = recorders.get(expression).map(Vec::as_slice) {
            steps.push(*only);
        }
        add(Demand::Binding, steps, format!("assignee {expression}"));
    }
    rules
}
