//! Where errors and escalations are caught, and how much of a case an end event ends.

use super::caveats;
use super::process::{Kind, Node, Process};
use super::triggers::Trigger;

/// An activity or a scope, and the event of its own that catches something.
pub(crate) type Catch = (usize, usize);

/// How well an event fits what is thrown, from the best down.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Fit {
    /// The code is worked out for each case.
    Perhaps,
    Exact,
    CatchAll,
    /// They name different errors, of which neither has a code. A sketch means those to differ, so
    /// this counts only if nothing else fits.
    Loose,
}

fn fit(thrown: &Trigger<'_>, caught: &Trigger<'_>) -> Option<Fit> {
    let is_computed = thrown.code.starts_with('=') || thrown.code.contains('{');
    Some(match (thrown.code, caught.code) {
        _ if thrown.kind != caught.kind => return None,
        ("", "") if thrown.reference == caught.reference => Fit::Exact,
        ("", _) if thrown.reference.is_empty() => Fit::CatchAll,
        ("", "") if !caught.reference.is_empty() => Fit::Loose,
        (_, "") => Fit::CatchAll,
        (one, other) if one == other => Fit::Exact,
        _ if is_computed => Fit::Perhaps,
        _ => return None,
    })
}

/// The events that can catch what the node throws: the nearest that is sure to, and those before it that may.
fn catches(process: &Process<'_>, from: usize, thrown: &Trigger<'_>) -> Vec<Catch> {
    let name = process.nodes[from].element.name();
    let (mut found, mut loose) = (Vec::new(), None);
    for host in process.ancestry(from) {
        let mut fitting = Vec::new();
        for event in process.events_of(host) {
            let other = &process.nodes[event];
            let mut around = process.ancestry(from);
            let is_around = around.any(|node| Some(node) == other.parent);
            let fits = other.triggers.iter().filter_map(|own| fit(thrown, own));
            // An event sub-process does not catch what it throws itself.
            let is_own = other.kind == Kind::Start && is_around;
            if let Some(fit) = fits.min().filter(|_| !is_own) {
                let is_outside = other.kind == Kind::Boundary;
                fitting.push((is_outside, fit, other.element.name() != name, event));
            }
        }
        fitting.sort_unstable();
        for (_, fit, _, event) in fitting {
            match fit {
                Fit::Perhaps => found.push((host, event)),
                Fit::Loose => loose = loose.or(Some((host, event))),
                Fit::Exact | Fit::CatchAll => return [found, vec![(host, event)]].concat(),
            }
        }
    }
    found.extend(loose);
    found
}

/// Whether code or another process does its work, and so can raise what the model does not show.
fn can_raise(node: &Node<'_>, kind: &str) -> bool {
    let is_called = node.element.tag == "callActivity" || node.is_empty_scope();
    let is_automatic = node.kind == Kind::OtherTask && node.element.tag != "receiveTask";
    match kind {
        "error" => is_called || is_automatic,
        "escalation" => is_called,
        _ => false,
    }
}

pub(crate) struct Throws {
    /// For each node, the events of which one catches what it throws.
    pub thrown: Vec<Vec<Catch>>,
    /// For each task, those of the same events that catch what it may raise.
    pub raised: Vec<Vec<Catch>>,
    /// The events in `thrown`, sorted. They happen only when something is thrown or raised.
    awaited: Vec<Catch>,
}

impl Throws {
    pub(crate) fn of(process: &Process<'_>) -> Self {
        let mut thrown = vec![Vec::new(); process.nodes.len()];
        for (throw, node) in process.nodes.iter().enumerate() {
            if let (Kind::Throw | Kind::End, Some(trigger)) = (node.kind, node.triggers.first())
                && trigger.is_thrown()
            {
                thrown[throw] = catches(process, throw, trigger);
            }
        }
        let mut awaited = thrown.concat();
        awaited.sort_unstable();
        awaited.dedup();

        let mut raised = Vec::new();
        for (task, node) in process.nodes.iter().enumerate() {
            let unknown = ["error", "escalation"].map(|kind| Trigger {
                kind,
                definition: node.element,
                reference: "",
                code: "a code that no event names",
            });
            let all = unknown.iter().chain(&node.declared_errors);
            let mut own: Vec<Catch> = all
                .filter(|trigger| can_raise(node, trigger.kind))
                .flat_map(|trigger| catches(process, task, trigger))
                .collect();
            own.retain(|catch| awaited.contains(catch));
            raised.push(own);
        }
        Self {
            thrown,
            raised,
            awaited,
        }
    }

    pub(crate) fn is_awaited(&self, catch: Catch) -> bool {
        self.awaited.binary_search(&catch).is_ok()
    }

    /// Says where this rests on what the model does not show, or on which engine runs it.
    pub(crate) fn note_doubts(&self, process: &Process<'_>, notes: &mut Vec<String>) {
        let (mut followed, mut unfollowed) = (Vec::new(), Vec::new());
        for &(host, event) in &self.awaited {
            let within = &process.nodes[host + 1..process.nodes[host].end];
            let kind = process.nodes[event].trigger();
            if self.raised.iter().any(|own| own.contains(&(host, event))) {
                followed.push(event);
            } else if within.iter().any(|node| can_raise(node, kind)) {
                unfollowed.push(event);
            }
        }
        process.add_caveat(notes, caveats::RAISED, followed);
        process.add_caveat(notes, caveats::NOT_RAISED, unfollowed);

        let splits = |node: &Node<'_>| node.kind != Kind::Exclusive && node.outgoing.len() > 1;
        let has_branches = process.nodes.iter().any(splits);
        let is_doubtful = |&end: &usize| {
            let node = &process.nodes[end];
            let matters = has_branches || node.parent != Some(0);
            node.trigger() == "error" && self.thrown[end].is_empty() && matters
        };
        let uncaught = process.of_kind(Kind::End).filter(is_doubtful);
        let caveat = if process.is_camunda_7 {
            caveats::UNCAUGHT_ENDS_BRANCH
        } else {
            caveats::UNCAUGHT_ENDS_CASE
        };
        process.add_caveat(notes, caveat, uncaught);
    }

    /// The scope in which this node ends all work.
    pub(crate) fn scope_ended_by(&self, process: &Process<'_>, end: usize) -> Option<usize> {
        let node = &process.nodes[end];
        if node.kind != Kind::End || !self.thrown[end].is_empty() {
            return None;
        }
        let trigger = node.triggers.first()?;
        let says = |name, value: &str| trigger.definition.get_any(name).eq_ignore_ascii_case(value);
        match trigger.kind {
            "terminate" if says("terminateAll", "true") || says("scope", "process") => Some(0),
            "terminate" if says("terminateMultiInstance", "true") => {
                let mut around = process.ancestry(end);
                let repeated = around.find(|&scope| process.nodes[scope].is_multi_instance());
                repeated.or(node.parent)
            }
            "terminate" | "cancel" => node.parent,
            "error" if !process.is_camunda_7 => Some(0),
            _ => None,
        }
    }
}
