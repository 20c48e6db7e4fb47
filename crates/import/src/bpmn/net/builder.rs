//! The places and moves that each node of a process gives the net.

use std::ops::Range;

use fixedbitset::FixedBitSet;
use wsp_model::policy::limits;

use super::{Join, Move, Net, Place, races};
use crate::ImportError;
use crate::bpmn::branches::{Defaults, branches};
use crate::bpmn::process::{Kind, Node, Process};
use crate::bpmn::throws::{Catch, Throws};
use crate::bpmn::triggers::Trigger;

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

pub(crate) struct Builder<'a> {
    process: &'a Process<'a>,
    throws: &'a Throws,
    defaults: Defaults,
    /// For each node, the scope in which it ends all work.
    ended: Vec<Option<usize>>,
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

impl<'a> Builder<'a> {
    pub(crate) fn new(
        process: &'a Process<'a>,
        throws: &'a Throws,
        defaults: Defaults,
        ended: Vec<Option<usize>>,
    ) -> Self {
        let (mut places, mut events, mut nodes) = (Vec::new(), Vec::new(), Vec::new());
        for (position, node) in process.nodes.iter().enumerate() {
            let own_events = process.events_of(position);
            let before = nodes.len();
            let flows = node.incoming.len();
            let running = before + if is_join(node) { flows } else { 1 };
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
            throws,
            defaults,
            ended,
            places,
            events,
            nodes,
            moves: Vec::new(),
            joins: Vec::new(),
        }
    }

    pub(crate) fn build(mut self) -> Result<Net, ImportError> {
        for node in 0..self.process.nodes.len() {
            self.add_own_moves(node);
            for event in self.events[node].clone() {
                self.add_event(node, event);
            }
            limits::MODEL_MOVES.admit(self.moves.len())?;
        }
        Ok(self.finish())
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
        let own = self.places[node];
        let is_scope = self.process.nodes[node].kind == Kind::Scope;
        Move {
            takes: vec![if is_scope { own.running } else { own.before }],
            clears: own.running + 1..own.inside,
            ..Move::default()
        }
    }

    fn add_own_moves(&mut self, position: usize) {
        let node = &self.process.nodes[position];
        let (before, running) = (self.places[position].before, self.places[position].running);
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
        } else if let Some(ended) = self.ended[position] {
            start.clears = self.inside(ended);
        }
        let (thrown, raised) = (&self.throws.thrown[position], &self.throws.raised[position]);
        for &catch in thrown.iter().chain(raised) {
            self.add_throw(position, start.clone(), catch);
        }
        if node.can_be_skipped() {
            let skip = Move {
                does: None,
                ..start.clone()
            };
            self.add_finishes(position, skip);
        }
        if thrown.is_empty() {
            self.add_finishes(position, start);
        }
    }

    fn add_throw(&mut self, node: usize, mut start: Move, (host, event): Catch) {
        let caught = self.happening(host, event);
        start.takes.extend(caught.takes);
        start.labels.push(self.event_label(event));
        (start.gives, start.clears) = (caught.gives, caught.clears);
        if self.process.nodes[event].interrupts() {
            self.moves.push(start);
        } else {
            self.add_finishes(node, start);
        }
    }

    /// The ways in which a node that has done its work passes the token on.
    fn add_finishes(&mut self, position: usize, mut start: Move) {
        let node = &self.process.nodes[position];
        let next = self.process.link_target(position).into_iter();
        for next in next.chain(self.process.handlers_of(position)) {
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
            let places = branch.flows.iter().map(|&flow| self.place_of_flow(flow));
            exit.gives.extend(places);
            exit.labels.extend(branch.labels);
            self.moves.push(exit);
        }
    }

    /// Each start event is one way in. A second token waits until the first has left the scope.
    fn add_entries(&mut self, scope: usize) {
        let (before, running) = (self.places[scope].before, self.places[scope].running);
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
        // An event that is thrown within the scope happens only then.
        let is_only_thrown =
            !node.triggers.is_empty() && node.triggers.iter().all(Trigger::is_thrown);
        if is_only_thrown && self.throws.is_awaited((host, event)) {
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
        } else if self.process.nodes[host].kind == Kind::HumanTask
            && node.triggers.iter().any(Trigger::is_thrown)
        {
            // Only the work itself can raise an error, while a timer takes the task away undone.
            if !is_only_thrown {
                self.moves.push(happening.clone());
            }
            happening.does = Some(host);
        }
        self.moves.push(happening);
    }

    fn event_label(&self, event: usize) -> String {
        let node = &self.process.nodes[event];
        let mut name = node.element.name();
        if let (Some(scope), Kind::Start) = (node.parent, node.kind)
            && name.is_empty()
        {
            name = self.process.nodes[scope].element.name();
        }
        if name.is_empty() {
            node.trigger().into()
        } else {
            name
        }
    }

    fn finish(self) -> Net {
        let mut moves_from = vec![Vec::new(); self.nodes.len()];
        let mut sources = vec![Vec::new(); self.nodes.len()];
        for (position, one) in self.moves.iter().enumerate() {
            let (taken, owners) = match one.join {
                Some(join) => (self.joins[join].clone().collect(), self.joins[join].len()),
                None => (one.takes.clone(), 1),
            };
            for &owner in &taken[..owners] {
                moves_from[owner].push(position);
            }
            for &place in &one.gives {
                sources[place].extend(&taken);
            }
        }
        let is_in_a_race = races::find(&self.moves, &moves_from, !self.joins.is_empty());
        let joins = self.joins.iter();
        let joins = joins.map(|flows| self.join(flows, &mut sources)).collect();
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
