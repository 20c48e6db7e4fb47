//! Warnings for what a model has and a policy cannot.

use std::collections::{BTreeMap, BTreeSet};

use wsp_formats::quoted;
use wsp_model::policy::StepId;

use super::cases::Cases;
use super::note;
use super::performers::{Doubt, Performers};
use super::process::{Kind, Node, Process};
use super::rules::Step;
use super::triggers::Trigger;
use super::xml::{ById, Element, single_spaced};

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
        |node| node.is_empty_scope(),
        "the sub-process {} is empty in this file, so its work gives no steps",
    ),
    (
        |node| {
            !node.interrupts()
                && node
                    .triggers
                    .iter()
                    .any(|one| one.definition.child("timeCycle").is_some())
        },
        "the timer {} can go off again and again; what it starts counts once",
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

/// A note in a model with one of these is most likely about a rule.
const RULE_WORDS: [&str; 14] = [
    "four eye",
    "4 eye",
    "foureye",
    "vier augen",
    "4 augen",
    "separation of dut",
    "segregation of dut",
    "binding of dut",
    "same person",
    "same user",
    "different person",
    "different people",
    "different user",
    "another person",
];

pub fn of_process(process: &Process<'_>, by_id: &ById<'_>, notes: &mut Vec<String>) {
    let mut note_nodes = |test: &dyn Fn(usize, &Node<'_>) -> bool, words: &str| {
        let found = (0..process.nodes.len()).filter(|&node| test(node, &process.nodes[node]));
        let found: Vec<String> = found.map(|node| process.describe(node)).collect();
        note(notes, &found, words);
    };
    for (test, words) in NOT_MODELLED {
        note_nodes(&|_, node| test(node), words);
    }
    note_nodes(
        &|_, node| {
            node.kind != Kind::HumanTask && Performers::of(node.element, by_id, false).is_assigned
        },
        "the model says who does {}, but only a user task, a manual task or a plain task is a step",
    );
    note_nodes(
        &|position, node| {
            node.kind == Kind::Throw
                && node.trigger() == "link"
                && process.link_target(position).is_none()
        },
        "the link {} leads nowhere, and is taken to end its branch",
    );
    note_nodes(
        &|_, node| is_sent_within(process, node),
        "the signal or message at {} is taken to come at any time, though the process itself sends it",
    );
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

/// Whether the node waits for a signal or a message that another node of the process sends.
fn is_sent_within(process: &Process<'_>, catch: &Node<'_>) -> bool {
    let sends = |node: &&Node<'_>| matches!(node.kind, Kind::Throw | Kind::End);
    let is_sent = |caught: &Trigger<'_>| {
        // A message without a name is for another pool.
        let is_named =
            caught.kind == "signal" || (caught.kind == "message" && !caught.reference.is_empty());
        let mut sent = process
            .nodes
            .iter()
            .filter(sends)
            .flat_map(|node| &node.triggers);
        is_named && sent.any(|one| (one.kind, one.reference) == (caught.kind, caught.reference))
    };
    !sends(&catch) && catch.triggers.iter().any(is_sent)
}

/// Annotations and documentation of the process, and of the diagram around it, that speak of a rule.
pub fn of_texts(root: &Element, process: &Element, notes: &mut Vec<String>) {
    let holders = root.all("collaboration").chain([process]);
    let mut found = Vec::new();
    for element in holders.flat_map(Element::descendants) {
        if matches!(element.tag.as_str(), "text" | "documentation") {
            let text = single_spaced(element.text());
            let plain = text.to_lowercase().replace('-', " ");
            if RULE_WORDS.iter().any(|words| plain.contains(words)) {
                found.push(quoted(&text));
            }
        }
    }
    note(
        notes,
        &found,
        "the note {} sounds like a rule, and was not read as one",
    );
}

pub fn of_steps(process: &Process<'_>, cases: &Cases, steps: &[Step<'_>], notes: &mut Vec<String>) {
    let name = |step: StepId| quoted(steps[step.index()].name);
    let is_looped = |node: usize| {
        process.nodes[node]
            .element
            .child("standardLoopCharacteristics")
            .is_some()
    };
    let mut repeated = Vec::new();
    let mut doubts: BTreeMap<Doubt, Vec<String>> = BTreeMap::new();
    for step in steps {
        if cases.order.repeated.contains(&step.id) || process.ancestry(step.node).any(is_looped) {
            repeated.push(name(step.id));
        }
        for (doubt, text) in &step.performers.doubts {
            doubts.entry(*doubt).or_default().push(match text.as_str() {
                "" => name(step.id),
                text => format!("{} at {}", quoted(text), name(step.id)),
            });
        }
    }
    note(
        notes,
        &repeated,
        "{} can be repeated; a step in a loop counts once, as if the same person did it each time, and waits only for steps that always come before it",
    );
    for (doubt, mut places) in doubts {
        places.dedup();
        note(notes, &places, doubt.words());
    }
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
