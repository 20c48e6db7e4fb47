//! Warnings for what a model has and a policy cannot.

use std::collections::BTreeSet;

use super::cases::Cases;
use super::doers::Doers;
use super::note;
use super::process::{Kind, Node, Process};
use crate::format::quoted;
use crate::policy::StepId;

type Test = fn(&Node<'_>) -> bool;

const NOT_MODELLED: &[(Test, &str)] = &[
    (
        |node| node.can_be_skipped(),
        "the skip expression of {} is taken to be switched on, so some routes skip it",
    ),
    (
        |node| node.element.tag == "callActivity",
        "what is called by {} is not read, and gives no steps",
    ),
    (
        |node| node.is_multi_instance() && node.kind != Kind::OtherTask,
        "{} can run for several items or people; it counts once, for one person",
    ),
    (
        |node| node.element.tag == "adHocSubProcess",
        "every task of the ad-hoc sub-process {} is taken to run",
    ),
    (
        |node| node.element.tag == "complexGateway",
        "the complex gateway {} is taken for an inclusive one",
    ),
    (
        |node| node.trigger() == "compensate" && matches!(node.kind, Kind::Boundary | Kind::Start),
        "the compensation at {} is taken to be possible in any case",
    ),
    (
        |node| !node.kind.is_gateway() && node.outgoing.len() > 1,
        "the flows that leave {} have no gateway, so those without a condition are all taken",
    ),
];

pub fn of_process(process: &Process<'_>, notes: &mut Vec<String>) {
    for (test, words) in NOT_MODELLED {
        let found = (0..process.nodes.len()).filter(|&node| test(&process.nodes[node]));
        let found: Vec<String> = found.map(|node| process.describe(node)).collect();
        note(notes, &found, words);
    }
    let mut unconnected = Vec::new();
    for scope in process.of_kind(Kind::Scope) {
        let first = process.unconnected(scope);
        let is_usual = process.starts(scope).next().is_none() && first.len() == 1;
        if !is_usual && process.nodes[scope].element.tag != "adHocSubProcess" {
            unconnected.extend(first.into_iter().map(|node| process.describe(node)));
        }
    }
    note(
        notes,
        &unconnected,
        "no flow leads to {}, which is taken to start with the case",
    );

    let mut conditions = BTreeSet::new();
    for flow in &process.flows {
        let condition = flow.element.child("conditionExpression");
        conditions.extend(
            condition
                .map(|condition| condition.text())
                .filter(|text| !text.is_empty()),
        );
    }
    if !conditions.is_empty() {
        notes.push(
            "conditions are not worked out, so every combination of branches counts as a route"
                .into(),
        );
    }
}

/// `doers` and `names` have an entry for each step.
pub fn of_steps(
    process: &Process<'_>,
    cases: &Cases,
    doers: &[&Doers],
    names: &[&str],
    notes: &mut Vec<String>,
) {
    let name = |step: StepId| quoted(names[step.index()]);
    let is_looped = |node: usize| {
        process.nodes[node]
            .element
            .child("standardLoopCharacteristics")
            .is_some()
    };
    let (mut repeated, mut computed, mut unmatched) = (Vec::new(), Vec::new(), Vec::new());
    for (step, &node) in (0..).map(StepId::new).zip(&cases.steps) {
        if cases.order.repeated.contains(&step) || process.ancestry(node).any(is_looped) {
            repeated.push(name(step));
        }
        let own = doers[step.index()];
        computed.extend(
            own.expressions
                .iter()
                .map(|expression| format!("{} at {}", quoted(expression), name(step))),
        );
        let is_recorded = |variable: &String| {
            doers
                .iter()
                .any(|other| other.recorded_in.contains(variable))
        };
        let unknown = own
            .excluded_by
            .iter()
            .filter(|variable| !is_recorded(variable));
        unmatched.extend(unknown.map(|variable| format!("{} at {}", quoted(variable), name(step))));
    }
    note(
        notes,
        &repeated,
        "{} can be repeated; a step in a loop counts once, as if the same person did it each time, and waits only for steps that always come before it",
    );
    note(
        notes,
        &computed,
        "expressions are not worked out, so the task's other assignments, or else its lane, stand for {}",
    );
    note(
        notes,
        &unmatched,
        "the excluded owner {} is not whoever did another step, and gives no rule",
    );
    let left_out = cases
        .order
        .left_out
        .iter()
        .map(|&(first, second)| format!("{} before {}", name(first), name(second)));
    note(
        notes,
        &left_out.collect::<Vec<_>>(),
        "the order leaves out {}, which would contradict another route",
    );
}
