//! The ways in which a token can leave a node, and what each way is called.

use super::process::{Kind, Process};

/// An inclusive split with more branches has over a thousand ways, and so too many routes to keep.
const MAX_COMBINED: usize = 10;

/// Labels that mean nothing without the question.
const ANSWERS: [&str; 22] = [
    "yes", "no", "y", "n", "true", "false", "ok", "nok", "not ok", "else", "ja", "nein", "nee",
    "nej", "oui", "non", "si", "sí", "sim", "não", "是", "否",
];

/// When the default flow of an inclusive split is taken.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Defaults {
    /// If no other is, as the standard says.
    Alone,
    /// Like any other, as some modellers think.
    Freely,
}

/// The flows that are taken together.
pub(crate) struct Branch {
    pub flows: Vec<usize>,
    pub labels: Vec<String>,
}

/// The flows of a node that every token takes, those that it may take, and the default.
fn sort_flows(process: &Process<'_>, node: usize) -> (Vec<usize>, Vec<usize>, Option<usize>) {
    let node = &process.nodes[node];
    let (mut always, mut optional, mut default) = (Vec::new(), Vec::new(), None);
    for &flow in &node.outgoing {
        let element = process.flows[flow].element;
        let is_conditional =
            element.has("conditionExpression") || !element.get_any("skipExpression").is_empty();
        if !element.id().is_empty() && element.id() == node.element.reference("default") {
            default = Some(flow);
        } else if node.kind == Kind::Inclusive || is_conditional {
            optional.push(flow);
        } else {
            always.push(flow);
        }
    }
    (always, optional, default)
}

/// Whether [`branches`] leaves out some ways whose flows another way includes.
pub(crate) fn has_too_many(process: &Process<'_>, node: usize) -> bool {
    let is_plain = matches!(process.nodes[node].kind, Kind::Exclusive | Kind::Parallel);
    !is_plain && sort_flows(process, node).1.len() > MAX_COMBINED
}

pub(crate) fn branches(process: &Process<'_>, node: usize, defaults: Defaults) -> Vec<Branch> {
    let outgoing = &process.nodes[node].outgoing;
    let kind = process.nodes[node].kind;
    if outgoing.len() < 2 || kind == Kind::Parallel {
        let (flows, labels) = (outgoing.clone(), Vec::new());
        return vec![Branch { flows, labels }];
    }
    let (always, choices) = if kind == Kind::Exclusive {
        let singles = outgoing.iter().map(|&flow| vec![flow]);
        (Vec::new(), singles.collect())
    } else {
        let (always, mut optional, mut default) = sort_flows(process, node);
        optional.extend(default.take_if(|_| defaults == Defaults::Freely));
        let mut choices = subsets(&optional);
        // The default is for when no condition holds.
        if default.is_some() || !always.is_empty() {
            choices.push(default.into_iter().collect());
        }
        (always, choices)
    };
    let mut labels = vec![String::new(); process.flows.len()];
    for &flow in outgoing {
        labels[flow] = label(process, node, flow);
    }
    let branch = |chosen: Vec<usize>| {
        let own = chosen.iter().map(|&flow| &labels[flow]);
        let labels = own.filter(|label| !label.is_empty()).cloned().collect();
        let flows = [always.clone(), chosen].concat();
        Branch { flows, labels }
    };
    choices.into_iter().map(branch).collect()
}

/// Those that are not empty.
fn subsets(flows: &[usize]) -> Vec<Vec<usize>> {
    if flows.len() > MAX_COMBINED {
        let singles = flows.iter().map(|&flow| vec![flow]);
        return singles.chain([flows.to_vec()]).collect();
    }
    let mut subsets = vec![Vec::new()];
    for &flow in flows {
        for smaller in 0..subsets.len() {
            subsets.push([&subsets[smaller][..], &[flow]].concat());
        }
    }
    subsets.split_off(1)
}

/// The flow's name, or else that of the node that it leads to.
fn label(process: &Process<'_>, from: usize, flow: usize) -> String {
    let flow = &process.flows[flow];
    let (question, answer) = (process.nodes[from].element.name(), flow.element.name());
    let target = &process.nodes[flow.to];
    if answer.is_empty() && !target.kind.is_gateway() {
        return target.element.name();
    }
    if question.is_empty() || !ANSWERS.contains(&answer.to_lowercase().as_str()) {
        return answer;
    }
    let has_an_end = question.ends_with(['?', '？', ':']);
    format!("{question}{} {answer}", if has_an_end { "" } else { ":" })
}
