//! One process of a model as nodes and flows.

use std::collections::HashMap;

use super::xml::{Element, single_spaced};
use crate::format::{ReadError, quoted};
use crate::policy::limits;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// A task that a person could do.
    HumanTask,
    OtherTask,
    /// A sub-process, or the process itself.
    Scope,
    Exclusive,
    Parallel,
    Inclusive,
    Start,
    Catch,
    Throw,
    Boundary,
    End,
}

impl Kind {
    pub fn of(element: &Element) -> Option<Self> {
        Some(match element.tag.as_str() {
            "userTask" | "manualTask" | "task" => Self::HumanTask,
            "serviceTask" | "scriptTask" | "sendTask" | "receiveTask" | "businessRuleTask"
            | "callActivity" => Self::OtherTask,
            "subProcess" | "adHocSubProcess" | "transaction" => Self::Scope,
            "exclusiveGateway" | "eventBasedGateway" => Self::Exclusive,
            "parallelGateway" => Self::Parallel,
            "inclusiveGateway" | "complexGateway" => Self::Inclusive,
            "startEvent" => Self::Start,
            "intermediateCatchEvent" => Self::Catch,
            "intermediateThrowEvent" => Self::Throw,
            "boundaryEvent" => Self::Boundary,
            "endEvent" => Self::End,
            _ => return None,
        })
    }

    pub fn is_gateway(self) -> bool {
        matches!(self, Self::Exclusive | Self::Parallel | Self::Inclusive)
    }
}

/// The process is node 0. What a scope holds comes right after it.
pub struct Node<'a> {
    pub element: &'a Element,
    pub kind: Kind,
    /// The scope that it is in.
    pub parent: Option<usize>,
    /// The nodes directly in it.
    pub children: Vec<usize>,
    /// The first node that is not within it.
    pub end: usize,
    /// The boundary events on it.
    pub events: Vec<usize>,
    pub incoming: Vec<usize>,
    pub outgoing: Vec<usize>,
}

pub struct Flow<'a> {
    pub element: &'a Element,
    pub to: usize,
}

pub struct Process<'a> {
    pub nodes: Vec<Node<'a>>,
    pub flows: Vec<Flow<'a>>,
    /// From each compensation event to the activity that it starts.
    pub handlers: Vec<(usize, usize)>,
}

/// What sets an event off, such as `timer` or `error`, and the definition that says so.
pub fn trigger(event: &Element) -> Option<(&str, &Element)> {
    let mut children = event.children.iter();
    children.find_map(|child| Some((child.tag.strip_suffix("EventDefinition")?, child)))
}

impl Node<'_> {
    pub fn trigger(&self) -> &str {
        trigger(self.element).map_or("", |(kind, _)| kind)
    }

    pub fn is_event_scope(&self) -> bool {
        self.kind == Kind::Scope && self.element.flag("triggeredByEvent") == Some(true)
    }

    /// For a boundary event, or the start of an event sub-process.
    pub fn interrupts(&self) -> bool {
        let goes_on = ["cancelActivity", "isInterrupting"].map(|name| self.element.flag(name));
        !goes_on.contains(&Some(false)) && self.trigger() != "compensate"
    }

    pub fn is_multi_instance(&self) -> bool {
        self.element
            .child("multiInstanceLoopCharacteristics")
            .is_some()
    }
}

impl<'a> Process<'a> {
    pub fn read(root: &'a Element, notes: &mut Vec<String>) -> Result<Self, ReadError> {
        let mut process = Self {
            nodes: Vec::new(),
            flows: Vec::new(),
            handlers: Vec::new(),
        };
        process.add_node(root, Kind::Scope, None);
        limits::MODEL_NODES
            .admit(process.nodes.len() - 1)
            .map_err(ReadError::new)?;
        process.connect(notes)?;
        Ok(process)
    }

    fn add_node(&mut self, element: &'a Element, kind: Kind, parent: Option<usize>) {
        let position = self.nodes.len();
        self.nodes.push(Node {
            element,
            kind,
            parent,
            children: Vec::new(),
            end: 0,
            events: Vec::new(),
            incoming: Vec::new(),
            outgoing: Vec::new(),
        });
        if let Some(parent) = parent {
            self.nodes[parent].children.push(position);
        }
        for child in element.children.iter().filter(|_| kind == Kind::Scope) {
            if let Some(kind) = Kind::of(child) {
                self.add_node(child, kind, Some(position));
            }
        }
        self.nodes[position].end = self.nodes.len();
    }

    fn connect(&mut self, notes: &mut Vec<String>) -> Result<(), ReadError> {
        let mut by_id = HashMap::new();
        for (position, node) in self.nodes.iter().enumerate().skip(1) {
            let id = node.element.id();
            if !id.is_empty() && by_id.insert(id, position).is_some() {
                return Err(ReadError::new(format!(
                    "two elements have the id {}",
                    quoted(id)
                )));
            }
        }
        let mut loose = Vec::new();
        for position in 0..self.nodes.len() {
            let element = self.nodes[position].element;
            if let Some(&host) = by_id.get(element.reference("attachedToRef")) {
                self.nodes[host].events.push(position);
            }
            for link in &element.children {
                let ends = ["sourceRef", "targetRef"].map(|end| by_id.get(link.reference(end)));
                match (link.tag.as_str(), ends) {
                    ("sequenceFlow", [Some(&from), Some(&to)]) => self.add_flow(link, from, to)?,
                    ("sequenceFlow", _) => loose.push(quoted(link.id())),
                    ("association", [Some(&from), Some(&to)]) if self.compensates(from, to) => {
                        self.handlers.push((from, to));
                    }
                    _ => {}
                }
            }
        }
        super::note(notes, &loose, "flows with a loose end were left out: {}");
        Ok(())
    }

    fn compensates(&self, from: usize, to: usize) -> bool {
        let (event, handler) = (&self.nodes[from], &self.nodes[to]);
        event.kind == Kind::Boundary
            && event.trigger() == "compensate"
            && event.parent == handler.parent
    }

    fn add_flow(&mut self, element: &'a Element, from: usize, to: usize) -> Result<(), ReadError> {
        limits::MODEL_FLOWS
            .admit(self.flows.len() + 1)
            .map_err(ReadError::new)?;
        if self.nodes[from].parent != self.nodes[to].parent {
            return Err(ReadError::new(format!(
                "the flow from {} to {} crosses the border of a sub-process, which BPMN does not allow",
                self.describe(from),
                self.describe(to)
            )));
        }
        self.nodes[from].outgoing.push(self.flows.len());
        self.nodes[to].incoming.push(self.flows.len());
        self.flows.push(Flow { element, to });
        Ok(())
    }

    /// For a message: its name, with its id if another has that name too. One without a name is
    /// told by its kind, its id and what leads to it.
    pub fn describe(&self, node: usize) -> String {
        let element = self.nodes[node].element;
        let name = element.name();
        if name.is_empty() {
            let leads_here = |other: &&Node<'_>| {
                other
                    .outgoing
                    .iter()
                    .any(|&flow| self.flows[flow].to == node)
            };
            let mut before = self
                .nodes
                .iter()
                .filter(leads_here)
                .map(|other| other.element.name());
            let after = before
                .find(|name| !name.is_empty())
                .map(|name| format!(" after {}", quoted(&name)));
            return format!(
                "the {} {}{}",
                element.tag,
                quoted(element.id()),
                after.unwrap_or_default()
            );
        }
        let namesakes = self
            .nodes
            .iter()
            .filter(|other| other.element.get("name") == element.get("name"));
        match namesakes.count() {
            1 => quoted(&name),
            _ => format!("{} (id {})", quoted(&name), quoted(element.id())),
        }
    }

    /// The node and the scopes around it, from the inside out.
    pub fn ancestry(&self, node: usize) -> impl Iterator<Item = usize> {
        std::iter::successors(Some(node), |&node| self.nodes[node].parent)
    }

    pub fn of_kind(&self, kind: Kind) -> impl Iterator<Item = usize> {
        (0..self.nodes.len()).filter(move |&node| self.nodes[node].kind == kind)
    }

    /// The start events of a scope.
    pub fn starts(&self, scope: usize) -> impl Iterator<Item = usize> {
        let children = self.nodes[scope].children.iter().copied();
        children.filter(|&child| self.nodes[child].kind == Kind::Start)
    }

    /// Where a link event leads.
    pub fn link_target(&self, throw: usize) -> Option<usize> {
        let link_name = |node: &Node<'_>| {
            let (_, definition) = trigger(node.element).filter(|(kind, _)| *kind == "link")?;
            let name = single_spaced(definition.get("name"));
            Some(if name.is_empty() {
                node.element.name()
            } else {
                name
            })
        };
        let from = &self.nodes[throw];
        let name = link_name(from).filter(|_| from.kind == Kind::Throw)?;
        let mut siblings = self.nodes[from.parent?].children.iter().copied();
        siblings.find(|&other| {
            let other = &self.nodes[other];
            other.kind == Kind::Catch && link_name(other).as_ref() == Some(&name)
        })
    }

    /// The nodes of a scope that nothing leads to. They start with it.
    pub fn unconnected(&self, scope: usize) -> Vec<usize> {
        let children = &self.nodes[scope].children;
        let mut reached: Vec<usize> = self.handlers.iter().map(|&(_, handler)| handler).collect();
        for &child in children {
            reached.extend(self.link_target(child));
            reached.extend(&self.nodes[child].events);
        }
        let is_unconnected = |&child: &usize| {
            let node = &self.nodes[child];
            node.incoming.is_empty() && node.kind != Kind::Start && !node.is_event_scope() && !reached.contains(&child)
                // By itself, an event or a gateway does nothing. A stray terminate event would end every case.
                && (!node.outgoing.is_empty() || matches!(node.kind, Kind::HumanTask | Kind::Scope) || !node.events.is_empty())
        };
        children.iter().copied().filter(is_unconnected).collect()
    }
}
