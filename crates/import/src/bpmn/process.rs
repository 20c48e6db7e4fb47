//! One process of a model as nodes and flows.

use std::collections::HashMap;

use wsp_model::policy::limits;

use super::triggers::{Trigger, declared_errors, triggers};
use super::xml::{ById, Element, single_spaced};
use super::{BpmnError, NodeName, caveats};
use crate::ImportError;
use crate::stored::quoted;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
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
    pub(crate) fn of(element: &Element) -> Option<Self> {
        Some(match element.tag.as_str() {
            "userTask" | "manualTask" | "task" => Self::HumanTask,
            "serviceTask" | "scriptTask" | "sendTask" | "receiveTask" | "businessRuleTask"
            | "callActivity" => Self::OtherTask,
            "subProcess" | "adHocSubProcess" | "transaction" => Self::Scope,
            "eventBasedGateway" if element.get("eventGatewayType") == "Parallel" => Self::Parallel,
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

    pub(crate) fn is_gateway(self) -> bool {
        matches!(self, Self::Exclusive | Self::Parallel | Self::Inclusive)
    }
}

/// The process is node 0. What a scope holds comes right after it.
pub(crate) struct Node<'a> {
    pub element: &'a Element,
    pub kind: Kind,
    pub triggers: Vec<Trigger<'a>>,
    pub declared_errors: Vec<Trigger<'a>>,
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

pub(crate) struct Flow<'a> {
    pub element: &'a Element,
    pub to: usize,
}

pub(crate) struct Process<'a> {
    pub nodes: Vec<Node<'a>>,
    pub flows: Vec<Flow<'a>>,
    /// From each compensation event to the activity that it starts.
    pub handlers: Vec<(usize, usize)>,
    pub is_camunda_7: bool,
    /// Or Kogito, which has its engine.
    pub is_jbpm: bool,
}

impl Node<'_> {
    pub(crate) fn trigger(&self) -> &str {
        self.triggers.first().map_or("", |trigger| trigger.kind)
    }

    pub(crate) fn is_empty_scope(&self) -> bool {
        self.kind == Kind::Scope && self.children.is_empty()
    }

    /// Flowable and Activiti pass over it when an expression says so.
    pub(crate) fn can_be_skipped(&self) -> bool {
        self.kind == Kind::HumanTask && !self.element.get_any("skipExpression").is_empty()
    }

    pub(crate) fn is_event_scope(&self) -> bool {
        self.kind == Kind::Scope && self.element.flag("triggeredByEvent") == Some(true)
    }

    /// For a boundary event, or the start of an event sub-process.
    pub(crate) fn interrupts(&self) -> bool {
        let goes_on = ["cancelActivity", "isInterrupting"].map(|name| self.element.flag(name));
        match self.trigger() {
            "error" | "cancel" => true,
            "compensate" => false,
            _ => !goes_on.contains(&Some(false)),
        }
    }

    pub(crate) fn is_multi_instance(&self) -> bool {
        self.element.has("multiInstanceLoopCharacteristics")
    }
}

impl<'a> Process<'a> {
    pub(crate) fn read(
        root: &Element,
        element: &'a Element,
        by_id: &ById<'a>,
        notes: &mut Vec<String>,
    ) -> Result<Self, ImportError> {
        let mut process = Self {
            nodes: Vec::new(),
            flows: Vec::new(),
            handlers: Vec::new(),
            is_jbpm: root.declares("jboss.org/drools"),
            is_camunda_7: root.declares("camunda.org/schema/1.0/bpmn") && !root.declares("zeebe"),
        };
        process.add_node(element, Kind::Scope, None, by_id);
        limits::MODEL_NODES.admit(process.nodes.len() - 1)?;
        process.connect(notes)?;
        Ok(process)
    }

    fn add_node(
        &mut self,
        element: &'a Element,
        kind: Kind,
        parent: Option<usize>,
        by_id: &ById<'a>,
    ) {
        let position = self.nodes.len();
        self.nodes.push(Node {
            element,
            kind,
            triggers: triggers(element, by_id),
            declared_errors: declared_errors(element, by_id),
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
                self.add_node(child, kind, Some(position), by_id);
            }
        }
        self.nodes[position].end = self.nodes.len();
    }

    fn connect(&mut self, notes: &mut Vec<String>) -> Result<(), ImportError> {
        let mut by_id = HashMap::new();
        for (position, node) in self.nodes.iter().enumerate().skip(1) {
            let id = node.element.id();
            if !id.is_empty() && by_id.insert(id, position).is_some() {
                return Err(BpmnError::RepeatedId(id.into()).into());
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
        caveats::add(notes, caveats::LOOSE_FLOWS, loose);
        Ok(())
    }

    fn compensates(&self, from: usize, to: usize) -> bool {
        let (event, handler) = (&self.nodes[from], &self.nodes[to]);
        event.kind == Kind::Boundary
            && event.trigger() == "compensate"
            && event.parent == handler.parent
    }

    fn add_flow(
        &mut self,
        element: &'a Element,
        from: usize,
        to: usize,
    ) -> Result<(), ImportError> {
        limits::MODEL_FLOWS.admit(self.flows.len() + 1)?;
        if self.nodes[from].parent != self.nodes[to].parent {
            let (from, to) = (Box::new(self.name_of(from)), Box::new(self.name_of(to)));
            return Err(BpmnError::CrossesBorder { from, to }.into());
        }
        self.nodes[from].outgoing.push(self.flows.len());
        self.nodes[to].incoming.push(self.flows.len());
        self.flows.push(Flow { element, to });
        Ok(())
    }

    pub(crate) fn name_of(&self, node: usize) -> NodeName {
        let element = self.nodes[node].element;
        let (name, tag, id) = (element.name(), element.tag.clone(), element.id().into());
        if name.is_empty() {
            let leads_here = |&flow: &usize| self.flows[flow].to == node;
            let is_source = |other: &&Node<'_>| other.outgoing.iter().any(leads_here);
            let sources = self.nodes.iter().filter(is_source);
            let mut names = sources.map(|other| other.element.name());
            return match names.find(|name| !name.is_empty()) {
                Some(before) => NodeName::After { tag, id, before },
                None => NodeName::Unnamed { tag, id },
            };
        }
        let is_namesake = |other: &&Node<'_>| other.element.get("name") == element.get("name");
        match self.nodes.iter().filter(is_namesake).count() {
            1 => NodeName::Named(name),
            _ => NodeName::Namesake { name, id },
        }
    }

    /// Adds a caveat about these nodes, if there are any.
    pub(crate) fn add_caveat(
        &self,
        notes: &mut Vec<String>,
        caveat: &str,
        nodes: impl IntoIterator<Item = usize>,
    ) {
        let names = nodes.into_iter().map(|node| self.name_of(node));
        caveats::add(notes, caveat, names.map(|name| caveats::node(&name)));
    }

    /// The node and the scopes around it, from the inside out.
    pub(crate) fn ancestry(&self, node: usize) -> impl Iterator<Item = usize> {
        std::iter::successors(Some(node), |&node| self.nodes[node].parent)
    }

    pub(crate) fn of_kind(&self, kind: Kind) -> impl Iterator<Item = usize> {
        (0..self.nodes.len()).filter(move |&node| self.nodes[node].kind == kind)
    }

    /// A start event, or a gateway or a task that starts a case when a message comes.
    fn is_start(&self, node: usize) -> bool {
        let node = &self.nodes[node];
        let instantiates = node.element.flag("instantiate") == Some(true);
        node.kind == Kind::Start
            || (instantiates && node.parent == Some(0) && node.incoming.is_empty())
    }

    /// The activities that a compensation event starts.
    pub(crate) fn handlers_of(&self, event: usize) -> impl Iterator<Item = usize> {
        let own = self.handlers.iter().filter(move |pair| pair.0 == event);
        own.map(|pair| pair.1)
    }

    /// Each is one way into the scope.
    pub(crate) fn starts(&self, scope: usize) -> impl Iterator<Item = usize> {
        let children = self.nodes[scope].children.iter().copied();
        children.filter(|&child| self.is_start(child))
    }

    /// The boundary events on a node, and the starts of its event sub-processes.
    pub(crate) fn events_of(&self, host: usize) -> Vec<usize> {
        let mut events = self.nodes[host].events.clone();
        for &child in &self.nodes[host].children {
            if self.nodes[child].is_event_scope() {
                events.extend(self.starts(child));
            }
        }
        events
    }

    /// Where a link event leads: to the event that it names by id, or else to one of its name.
    pub(crate) fn link_target(&self, throw: usize) -> Option<usize> {
        let link = |node: usize, kind: Kind| {
            let node = &self.nodes[node];
            let first = node.triggers.first();
            let trigger = first.filter(|one| one.kind == "link" && node.kind == kind)?;
            let mut name = single_spaced(trigger.definition.get("name"));
            if name.is_empty() {
                name = node.element.name();
            }
            Some((trigger.definition, name))
        };
        let (definition, name) = link(throw, Kind::Throw)?;
        let target = definition.child("target").map(Element::text_reference);
        let siblings = &self.nodes[self.nodes[throw].parent?].children;
        let as_catch = |&other: &usize| Some((other, link(other, Kind::Catch)?));
        let catches = || siblings.iter().filter_map(as_catch);
        let is_target = |other: &Element| !other.id().is_empty() && Some(other.id()) == target;
        let by_id = catches().find(|(_, (other, _))| is_target(other));
        let by_name = || catches().find(|(_, (_, other))| *other == name);
        by_id.or_else(by_name).map(|(catch, _)| catch)
    }

    /// The nodes of a scope that nothing leads to. They start with it.
    pub(crate) fn unconnected(&self, scope: usize) -> Vec<usize> {
        let children = &self.nodes[scope].children;
        let mut reached: Vec<usize> = self.handlers.iter().map(|&(_, handler)| handler).collect();
        for &child in children {
            reached.extend(self.link_target(child));
            reached.extend(&self.nodes[child].events);
        }
        let is_unconnected = |&child: &usize| {
            let node = &self.nodes[child];
            let is_led_to = !node.incoming.is_empty() || reached.contains(&child);
            // By itself, an event or a gateway does nothing. A stray terminate event would end every case.
            let is_work = matches!(node.kind, Kind::HumanTask | Kind::Scope);
            let has_effect = is_work || !node.outgoing.is_empty() || !node.events.is_empty();
            !is_led_to && !self.is_start(child) && !node.is_event_scope() && has_effect
        };
        children.iter().copied().filter(is_unconnected).collect()
    }
}
