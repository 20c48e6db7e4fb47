//! Caveats for what a model has and a policy cannot.

use std::collections::BTreeMap;

use wsp_model::policy::StepId;

use super::cases::Cases;
use super::caveats;
use super::performers::{Doubt, Performers};
use super::process::{Kind, Node, Process};
use super::rules::Step;
use super::triggers::Trigger;
use super::xml::{ById, Element, single_spaced};
use crate::stored::quoted;

type Test = fn(&Node<'_>) -> bool;

const NOT_MODELLED: &[(Test, &str)] = &[
    (|node| node.can_be_skipped(), caveats::SKIP_EXPRESSION),
    (
        |node| node.element.tag == "callActivity",
        caveats::CALL_ACTIVITY,
    ),
    (|node| node.is_empty_scope(), caveats::EMPTY_SUB_PROCESS),
    (goes_off_again, caveats::TIMER_CYCLE),
    (
        |node| node.is_multi_instance() && node.kind != Kind::OtherTask,
        caveats::MULTI_INSTANCE,
    ),
    (
        |node| node.element.tag == "adHocSubProcess",
        caveats::AD_HOC,
    ),
    (
        |node| node.element.tag == "complexGateway",
        caveats::COMPLEX_GATEWAY,
    ),
    (
        |node| node.trigger() == "compensate" && matches!(node.kind, Kind::Boundary | Kind::Start),
        caveats::COMPENSATION,
    ),
    (
        |node| !node.kind.is_gateway() && node.outgoing.len() > 1,
        caveats::NO_GATEWAY,
    ),
];

fn goes_off_again(node: &Node<'_>) -> bool {
    let is_a_cycle = |one: &Trigger<'_>| one.definition.has("timeCycle");
    !node.interrupts() && node.triggers.iter().any(is_a_cycle)
}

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

pub(crate) fn of_process(process: &Process<'_>, by_id: &ById<'_>, notes: &mut Vec<String>) {
    let mut note_nodes = |test: &dyn Fn(usize, &Node<'_>) -> bool, caveat: &str| {
        let found = (0..process.nodes.len()).filter(|&node| test(node, &process.nodes[node]));
        process.add_caveat(notes, caveat, found);
    };
    for (test, caveat) in NOT_MODELLED {
        note_nodes(&|_, node| test(node), caveat);
    }
    let is_assigned_in_vain = |_, node: &Node<'_>| {
        node.kind != Kind::HumanTask && Performers::of(node.element, by_id, false).is_assigned
    };
    note_nodes(&is_assigned_in_vain, caveats::ASSIGNED_BUT_NO_STEP);
    let is_dead_link = |position, node: &Node<'_>| {
        let is_link = node.kind == Kind::Throw && node.trigger() == "link";
        is_link && process.link_target(position).is_none()
    };
    note_nodes(&is_dead_link, caveats::DEAD_LINK);
    let is_sent = |_, node: &Node<'_>| is_sent_within(process, node);
    note_nodes(&is_sent, caveats::SENT_WITHIN);
    let mut unconnected = Vec::new();
    for scope in process.of_kind(Kind::Scope) {
        let first = process.unconnected(scope);
        let is_usual = process.starts(scope).next().is_none() && first.len() == 1;
        if !is_usual && process.nodes[scope].element.tag != "adHocSubProcess" {
            unconnected.extend(first);
        }
    }
    process.add_caveat(notes, caveats::UNCONNECTED, unconnected);

    let flows = process.flows.iter();
    let mut conditions = flows.filter_map(|flow| flow.element.child("conditionExpression"));
    if conditions.any(|condition| !condition.text().is_empty()) {
        notes.push(caveats::CONDITIONS.into());
    }
}

/// Whether the node waits for a signal or a message that another node of the process sends.
fn is_sent_within(process: &Process<'_>, catch: &Node<'_>) -> bool {
    let sends = |node: &&Node<'_>| matches!(node.kind, Kind::Throw | Kind::End);
    let is_sent = |caught: &Trigger<'_>| {
        // A message without a name is for another pool.
        let is_named =
            caught.kind == "signal" || (caught.kind == "message" && !caught.reference.is_empty());
        let senders = process.nodes.iter().filter(sends);
        let mut sent = senders.flat_map(|node| &node.triggers);
        is_named && sent.any(|one| (one.kind, one.reference) == (caught.kind, caught.reference))
    };
    !sends(&catch) && catch.triggers.iter().any(is_sent)
}

/// Annotations and documentation of the process, and of the diagram around it, that speak of a rule.
pub(crate) fn of_texts(root: &Element, process: &Element, notes: &mut Vec<String>) {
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
    caveats::add(notes, caveats::RULE_IN_A_NOTE, found);
}

pub(crate) fn of_steps(
    process: &Process<'_>,
    cases: &Cases,
    steps: &[Step<'_>],
    notes: &mut Vec<String>,
) {
    let name = |step: StepId| steps[step.index()].name;
    let is_looped = |node: usize| {
        let element = process.nodes[node].element;
        element.has("standardLoopCharacteristics")
    };
    let mut repeated = Vec::new();
    let mut doubts: BTreeMap<Doubt, Vec<String>> = BTreeMap::new();
    for step in steps {
        if cases.order.repeated.contains(&step.id) || process.ancestry(step.node).any(is_looped) {
            repeated.push(quoted(step.name));
        }
        for (doubt, text) in &step.performers.doubts {
            doubts.entry(*doubt).or_default().push(match text.as_str() {
                "" => quoted(step.name),
                text => caveats::at(text, step.name),
            });
        }
    }
    caveats::add(notes, caveats::REPEATED, repeated);
    for (doubt, mut places) in doubts {
        places.dedup();
        caveats::add(notes, doubt.caveat(), places);
    }
    let pairs = cases.order.left_out.iter();
    let left_out = pairs.map(|&(first, second)| caveats::before(name(first), name(second)));
    caveats::add(notes, caveats::ORDER_LEFT_OUT, left_out);
}
