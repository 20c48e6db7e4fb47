//! BPMN's rules for tokens, as a net of places and moves.
//!
//! A token waits before a node, or at a join on the flow by which it came. A scope that is running
//! holds one token of its own, and one for each of its events that has happened. A case starts
//! with a token before node 0, and has finished when no token is left.

use std::ops::Range;

use fixedbitset::FixedBitSet;

use super::branches::{Defaults, branches};
use super::process::{Kind, Node, Process, trigger};
use super::races;
use crate::format::ReadError;
use crate::policy::limits;

pub type Place = usize;

#[derive(Clone, Default)]
pub struct Move {
    /// It is tried when the first of these has a token.
    pub takes: Vec<Place>,
    pub gives: Vec<Place>,
    /// All the tokens here go.
    pub clears: Range<Place>,
    /// It has happened already if one of these has a token.
    pub unless: Vec<Place>,
    /// The inside of a scope, which has to run empty first.
    pub waits_for: Range<Place>,
    /// A position among the inclusive joins. It takes a token from each of their flows that has one.
    pub join: Option<usize>,
    /// The task that it finishes.
    pub does: Option<usize>,
    pub labels: Vec<String>,
}

/// Each incoming flow of an inclusive join, with the places from which a token can still get there.
pub type Join = Vec<(Place, FixedBitSet)>;

pub struct Net {
    pub moves: Vec<Move>,
    pub joins: Vec<Join>,
    /// For each place, the moves that are tried when it has a token.
    pub moves_from: Vec<Vec<usize>>,
    /// For each place, whether it can matter how soon its token moves, as when others can cancel it.
    pub is_in_a_race: Vec<bool>,
    /// For each place, its node.
    pub nodes: Vec<usize>,
}

/// The places of one node. Those within a scope follow its own.
#[derive(Clone, Copy)]
struct Places {
    /// At a join, the first of as many as it has incoming flows.
    before: Place,
    running: Place,
    /// The scope's work has been replaced by an event sub-process.
    interrupted: Place,
    /// The first of one for each event of the node.
    happened: Place,
    inside: Place,
}

struct Builder<'a> {
    process: &'a Process<'a>,
    defaults: Defaults,
    places: Vec<Places>,
    /// For each node, the boundary events on it and the starts of its event sub-processes.
    events: Vec<Vec<usize>>,
    nodes: Vec<usize>,
    moves: Vec<Move>,
    joins: Vec<Range<Place>>,
}

fn is_join(node: &Node<'_>) -> bool {
    matches!(node.kind, Kind::Parallel | Kind::Inclusive) && node.incoming.len() > 1
}

impl Net {
    pub fn of(process: &Process<'_>, defaults: Defaults) -> Result<Self, ReadError> {
        let mut builder = Builder::new(process, defaults);
        let catchers: Vec<Option<(usize, usize)>> = (0..process.nodes.len())
            .map(|node| builder.catcher(node))
            .collect();
        for node in 0..process.nodes.len() {
            builder.add_own_moves(node, catchers[node]);
            for event in builder.events[node].clone() {
                // An event that is thrown within the scope happens only then.
                if !catchers.contains(&Some((node, event))) {
                    builder.add_event(node, event);
                }
            }
            limits::MODEL_MOVES
                .admit(builder.moves.len())
                .map_err(ReadError::new)?;
        }
        Ok(builder.finish())
    }
}

impl<'a> Builder<'a> {
    fn new(process: &'a Process<'a>, defaults: Defaults) -> Self {
        let (mut places, mut events, mut nodes) = (Vec::new(), Vec::new(), Vec::new());
        for (position, node) in process.nodes.iter().enumerate() {
            let mut own_events = node.events.clone();
            for &child in &node.children {
                if process.nodes[child].is_event_scope() {
                    own_events.extend(process.starts(child));
                }
            }
            let before = nodes.len();
            let running = before
                + if is_join(node) {
                    node.incoming.len()
                } else {
                    1
                };
            let inside = running + 2 + own_events.len();
            nodes.resize(inside, position);
            places.push(Places {
                before,
                running,
                interrupted: running + 1,
                happened: running + 2,
                inside,
            });
            events.push(own_events);
        }
        Self {
            process,
            defaults,
            places,
            events,
            nodes,
            moves: Vec::new(),
            joins: Vec::new(),
        }
    }

    fn inside(&self, node: usize) -> Range<Place> {
        let next = self.places.get(self.process.nodes[node].end);
        self.places[node].inside..next.map_or(self.nodes.len(), |next| next.before)
    }

    fn place_of_flow(&self, flow: usize) -> Place {
        let to = self.process.flows[flow].to;
        let target = &self.process.nodes[to];
        let position = target.incoming.iter().position(|&other| other == flow);
        self.places[to].before + position.filter(|_| is_join(target)).unwrap_or(0)
    }

    /// The move that takes the token of an activity that is under way.
    fn leaving(&self, node: usize) -> Move {
        let Places {
            before,
            running,
            inside,
            ..
        } = self.places[node];
        let is_scope = self.process.nodes[node].kind == Kind::Scope;
        Move {
            takes: vec![if is_scope { running } else { before }],
            clears: running + 1..inside,
            ..Move::default()
        }
    }

    fn add_own_moves(&mut self, position: usize, catcher: Option<(usize, usize)>) {
        let node = &self.process.nodes[position];
        let Places {
            before, running, ..
        } = self.places[position];
        let mut start = self.leaving(position);
        start.does = (node.kind == Kind::HumanTask).then_some(position);
        if node.kind == Kind::Scope {
            self.add_entries(position);
            start.waits_for = self.inside(position);
        } else if is_join(node) && node.kind == Kind::Parallel {
            start.takes = (before..running).collect();
        } else if is_join(node) {
            start.takes.clear();
            start.join = Some(self.joins.len());
            self.joins.push(before..running);
        } else if let Some((scope, event)) = catcher {
            let caught = self.happening(scope, event);
            start.takes.extend(caught.takes);
            start.labels.push(self.event_label(event));
            (start.gives, start.clears) = (caught.gives, caught.clears);
            if self.process.nodes[event].interrupts() {
                return self.moves.push(start);
            }
        } else if let Some(ended) = self.scope_ended_by(position) {
            start.clears = self.inside(ended);
        }
        let next = self.process.link_target(position).into_iter();
        let handlers = self
            .process
            .handlers
            .iter()
            .filter(|pair| pair.0 == position);
        for next in next.chain(handlers.map(|pair| pair.1)) {
            start.gives.push(self.places[next].before);
        }
        self.add_exits(position, &start);
        for &event in &node.events {
            if self.process.nodes[event].trigger() == "compensate" {
                let mut undone = start.clone();
                undone.gives.push(self.places[event].before);
                undone.labels.push(self.event_label(event));
                self.add_exits(position, &undone);
            }
        }
    }

    fn add_exits(&mut self, node: usize, start: &Move) {
        for branch in branches(self.process, node, self.defaults) {
            let mut exit = start.clone();
            exit.gives
                .extend(branch.flows.iter().map(|&flow| self.place_of_flow(flow)));
            exit.labels.extend(branch.labels);
            self.moves.push(exit);
        }
    }

    /// Each start event is one way in. A second token waits until the first has left the scope.
    fn add_entries(&mut self, scope: usize) {
        let Places {
            before, running, ..
        } = self.places[scope];
        let mut entry = Move {
            takes: vec![before],
            gives: vec![running],
            unless: vec![running],
            ..Move::default()
        };
        for node in self.process.unconnected(scope) {
            entry.gives.push(self.places[node].before);
        }
        let starts: Vec<usize> = self.process.starts(scope).collect();
        for &start in &starts {
            let mut entry = entry.clone();
            entry.gives.push(self.places[start].before);
            if starts.len() > 1 {
                entry.labels.push(self.process.nodes[start].element.name());
            }
            self.moves.push(entry);
        }
        if starts.is_empty() {
            self.moves.push(entry);
        }
    }

    /// The move by which an event of `host` happens.
    fn happening(&self, host: usize, event: usize) -> Move {
        let node = &self.process.nodes[event];
        let mut happening = self.leaving(host);
        let next = if node.kind == Kind::Start {
            node.parent.unwrap_or(event)
        } else {
            event
        };
        happening.gives.push(self.places[next].before);
        if node.kind != Kind::Start && node.interrupts() {
            happening.clears.end = self.inside(host).end;
            return happening;
        }
        happening.gives.push(happening.takes[0]);
        happening.clears = 0..0;
        if node.interrupts() {
            happening.clears = self.inside(host);
            happening.gives.push(self.places[host].interrupted);
        }
        happening
    }

    /// An event that comes from outside, at any time while `host` is under way.
    fn add_event(&mut self, host: usize, event: usize) {
        let node = &self.process.nodes[event];
        if node.kind == Kind::Boundary && node.trigger() == "compensate" {
            return;
        }
        let mut happening = self.happening(host, event);
        happening.labels.push(self.event_label(event));
        if node.kind == Kind::Start {
            happening.unless.push(self.places[host].interrupted);
        }
        if !node.interrupts() {
            let position = self.events[host].iter().position(|&other| other == event);
            let happened = self.places[host].happened + position.unwrap_or(0);
            happening.unless.push(happened);
            happening.gives.push(happened);
        } else if self.process.nodes[host].kind == Kind::HumanTask && is_thrown(node.trigger()) {
            // Only the work itself can raise an error, while a timer takes the task away undone.
            happening.does = Some(host);
        }
        self.moves.push(happening);
    }

    fn event_label(&self, event: usize) -> String {
        let node = &self.process.nodes[event];
        let mut name = node.element.name();
        if let Some(scope) = node
            .parent
            .filter(|_| name.is_empty() && node.kind == Kind::Start)
        {
            name = self.process.nodes[scope].element.name();
        }
        if name.is_empty() {
            node.trigger().into()
        } else {
            name
        }
    }

    /// The nearest scope with an event that catches what this node throws, and that event.
    fn catcher(&self, throw: usize) -> Option<(usize, usize)> {
        let node = &self.process.nodes[throw];
        let (kind, thrown) = trigger(node.element).filter(|(kind, _)| is_thrown(kind))?;
        if !matches!(node.kind, Kind::Throw | Kind::End) {
            return None;
        }
        let code =
            |definition: &'a super::xml::Element| definition.reference(&format!("{kind}Ref"));
        for scope in self.process.ancestry(throw).skip(1) {
            // Those within the scope come first, and of those the one that names this error.
            let mut fitting = Vec::new();
            for &event in &self.events[scope] {
                let other = &self.process.nodes[event];
                let is_around = self
                    .process
                    .ancestry(throw)
                    .any(|around| Some(around) == other.parent);
                if let Some((other_kind, caught)) = trigger(other.element)
                    && other_kind == kind
                    && (code(caught).is_empty()
                        || code(thrown).is_empty()
                        || code(caught) == code(thrown))
                    && !(other.kind == Kind::Start && is_around)
                {
                    fitting.push((
                        other.kind == Kind::Boundary,
                        code(caught) != code(thrown),
                        other.element.name() != node.element.name(),
                        event,
                    ));
                }
            }
            if let Some(&(.., event)) = fitting.iter().min() {
                return Some((scope, event));
            }
        }
        None
    }

    /// An error that nothing catches ends the whole case.
    fn scope_ended_by(&self, node: usize) -> Option<usize> {
        let node = &self.process.nodes[node];
        match (node.kind, node.trigger()) {
            (Kind::End, "terminate" | "cancel") => node.parent,
            (Kind::End, "error") => Some(0),
            _ => None,
        }
    }

    fn finish(self) -> Net {
        let mut moves_from = vec![Vec::new(); self.nodes.len()];
        let mut sources = vec![Vec::new(); self.nodes.len()];
        for (position, one) in self.moves.iter().enumerate() {
            let (owners, taken): (Vec<Place>, Vec<Place>) = match one.join {
                Some(join) => (
                    self.joins[join].clone().collect(),
                    self.joins[join].clone().collect(),
                ),
                None => (vec![one.takes[0]], one.takes.clone()),
            };
            for owner in owners {
                moves_from[owner].push(position);
            }
            for &place in &one.gives {
                sources[place].extend(&taken);
            }
        }
        let is_in_a_race = races::find(&self.moves, &moves_from, !self.joins.is_empty());
        let joins = self
            .joins
            .iter()
            .map(|flows| self.join(flows, &mut sources))
            .collect();
        Net {
            joins,
            moves_from,
            is_in_a_race,
            moves: self.moves,
            nodes: self.nodes,
        }
    }

    /// `sources` has, for each place, the places from which one move leads there.
    fn join(&self, flows: &Range<Place>, sources: &mut [Vec<Place>]) -> Join {
        let scope_of = |place: Place| self.process.nodes[self.nodes[place]].parent;
        let mut join = Vec::new();
        for flow in flows.clone() {
            let mut upstream = FixedBitSet::with_capacity(self.nodes.len());
            let mut waiting = vec![flow];
            while let Some(place) = waiting.pop() {
                sources[place].sort_unstable();
                sources[place].dedup();
                for &source in &sources[place] {
                    if !flows.contains(&source)
                        && scope_of(source) == scope_of(flow)
                        && !upstream.put(source)
                    {
                        waiting.push(source);
                    }
                }
            }
            join.push((flow, upstream));
        }
        join
    }
}

fn is_thrown(trigger: &str) -> bool {
    matches!(trigger, "error" | "escalation" | "cancel")
}
