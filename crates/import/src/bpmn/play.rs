//! Playing tokens: the states that a case goes through on its way to the end.
//!
//! Tokens on parallel branches could move in very many orders that all end alike. So while some
//! token's move cannot affect any other, only that token is moved.

use std::collections::{BTreeSet, HashMap};

use fixedbitset::FixedBitSet;
use wsp_model::policy::limits::{self, Limit};

use super::net::{Join, Move, Net, Place};

/// The places that have tokens, sorted, and each as often as it has them.
type Marking = Vec<Place>;

/// What is left of the work allowed for one model, in tokens handled.
pub(crate) struct WorkLimit(usize);

impl WorkLimit {
    pub(crate) fn new() -> Self {
        Self(60_000_000)
    }

    pub(crate) fn spend(&mut self, work: usize) -> Result<(), Limit> {
        self.0 = self.0.checked_sub(work).ok_or(limits::MODEL_STATES)?;
        Ok(())
    }
}

pub(crate) struct Edge {
    pub to: usize,
    /// A position among the net's moves.
    pub by: usize,
    /// The tasks that are done right after it. There are none unless a task is put off.
    pub rushed: Vec<usize>,
}

/// State 0 is the start.
#[derive(Default)]
pub(crate) struct StateGraph {
    /// For each state, the moves after which the case can still finish.
    pub edges: Vec<Vec<Edge>>,
    pub end: Option<usize>,
    /// The nodes at which a case can be left with no move.
    pub stuck_at: BTreeSet<usize>,
    /// A node at which tokens pile up. The cases in which they do were not followed.
    pub overflow_at: Option<usize>,
    /// Some case goes round for ever.
    pub has_a_trap: bool,
    /// The tasks that were done while another token could have moved first.
    pub hurried: BTreeSet<usize>,
}

#[derive(Clone, Copy)]
pub(crate) struct TokenGame<'a> {
    pub net: &'a Net,
    /// The most tokens that may wait at one place.
    pub bound: usize,
    /// This task is put off for as long as anything else can move.
    pub last: Option<usize>,
}

impl<'a> TokenGame<'a> {
    pub(crate) fn new(net: &'a Net, bound: usize) -> Self {
        let last = None;
        Self { net, bound, last }
    }

    pub(crate) fn play(self, work: &mut WorkLimit) -> Result<StateGraph, Limit> {
        let mut graph = StateGraph::default();
        let mut markings: Vec<Marking> = vec![vec![0]];
        let mut states = HashMap::from([(vec![0], 0)]);
        while graph.edges.len() < markings.len() {
            let marking = std::mem::take(&mut markings[graph.edges.len()]);
            let moves = self.moves_to_try(&marking, &mut graph.hurried);
            if moves.is_empty() {
                let nodes = marking.iter().map(|&place| self.net.nodes[place]);
                graph.stuck_at.extend(nodes);
            }
            let mut edges = Vec::new();
            for by in moves {
                work.spend(marking.len() + 8)?;
                let next = self.after(&marking, &self.net.moves[by]);
                if let Some(place) = self.overflowing_place(&next) {
                    graph.overflow_at = Some(self.net.nodes[place]);
                    continue;
                }
                let (next, rushed) = self.rush(next, work)?;
                let to = *states.entry(next).or_insert_with_key(|next| {
                    markings.push(next.clone());
                    markings.len() - 1
                });
                edges.push(Edge { to, by, rushed });
            }
            if markings.len() > limits::MODEL_STATES.most {
                return Err(limits::MODEL_STATES);
            }
            graph.edges.push(edges);
        }
        graph.end = states.get(&Vec::new()).copied();
        graph.keep_what_finishes();
        Ok(graph)
    }

    fn overflowing_place(self, marking: &[Place]) -> Option<Place> {
        let mut places = marking.chunk_by(PartialEq::eq);
        let too_full = places.find(|same| same.len() > self.bound)?;
        Some(too_full[0])
    }

    /// Moves each token on for as long as it has no choice and affects no other, and gives the tasks
    /// that this does. A game is played for each task that is put off, and with a state for each of
    /// these moves that would take time in the cube of the number of parallel branches.
    fn rush(self, marking: Marking, work: &mut WorkLimit) -> Result<(Marking, Vec<usize>), Limit> {
        if self.last.is_none() {
            return Ok((marking, Vec::new()));
        }
        let (mut moving, mut resting, mut done) = (marking.clone(), Vec::new(), Vec::new());
        // A loop with no way out would go on for ever.
        let mut moves_left = self.net.moves.len() + marking.len();
        while let Some(place) = moving.pop() {
            match self.only_move(place).filter(|_| moves_left > 0) {
                Some(one) => {
                    moves_left -= 1;
                    work.spend(one.gives.len())?;
                    moving.extend(&one.gives);
                    done.extend(one.does);
                }
                None => resting.push(place),
            }
        }
        resting.sort_unstable();
        Ok(match self.overflowing_place(&resting) {
            Some(_) => (marking, Vec::new()),
            None => (resting, done),
        })
    }

    fn only_move(&self, place: Place) -> Option<&Move> {
        let [by] = self.net.moves_from[place][..] else {
            return None;
        };
        let one = &self.net.moves[by];
        let is_plain = one.takes == [place] && one.unless.is_empty() && one.waits_for.is_empty();
        (is_plain && self.is_free(place)).then_some(one)
    }

    /// Whether its token may move before all others.
    fn is_free(self, place: Place) -> bool {
        !self.net.is_in_a_race[place] && self.last != Some(self.net.nodes[place])
    }

    fn moves_to_try(self, marking: &[Place], hurried: &mut BTreeSet<usize>) -> Vec<usize> {
        let net = self.net;
        let mut all = Vec::new();
        // The fullest place goes first, so that tokens do not pile up.
        let mut alone: Option<(usize, Place)> = None;
        for same in marking.chunk_by(PartialEq::eq) {
            let (place, before) = (same[0], all.len());
            let own = &net.moves_from[place];
            let is_allowed = |&&by: &&usize| self.allows(marking, &net.moves[by]);
            all.extend(own.iter().filter(is_allowed));
            let waits_no_more = |&by: &usize| is_clear(marking, &net.moves[by].waits_for);
            let is_complete = own.iter().all(waits_no_more);
            if all.len() > before
                && is_complete
                && self.is_free(place)
                && alone.is_none_or(|(most, _)| same.len() > most)
            {
                alone = Some((same.len(), place));
            }
        }
        all.sort_unstable();
        all.dedup();
        if let Some((_, place)) = alone {
            let count = all.len();
            all.retain(|by| net.moves_from[place].binary_search(by).is_ok());
            if all.len() < count {
                hurried.insert(net.nodes[place]);
            }
        }
        all
    }

    fn allows(self, marking: &[Place], one: &Move) -> bool {
        let has = |place: &Place| marking.binary_search(place).is_ok();
        let can_join = |join: usize| is_ready(marking, &self.net.joins[join]);
        one.takes.iter().all(has)
            && !one.unless.iter().any(has)
            && is_clear(marking, &one.waits_for)
            && one.join.is_none_or(can_join)
    }

    fn after(self, marking: &[Place], one: &Move) -> Marking {
        let mut next = marking.to_vec();
        let joined = one.join.iter().flat_map(|&join| &self.net.joins[join]);
        for place in one.takes.iter().chain(joined.map(|(flow, _)| flow)) {
            if let Ok(position) = next.binary_search(place) {
                next.remove(position);
            }
        }
        next.retain(|place| !one.clears.contains(place));
        next.extend(&one.gives);
        next.sort_unstable();
        next
    }
}

fn is_clear(marking: &[Place], places: &std::ops::Range<Place>) -> bool {
    places.is_empty() || !marking.iter().any(|place| places.contains(place))
}

/// An inclusive join waits for a token that can reach one of its empty flows, and none of the others.
fn is_ready(marking: &[Place], join: &Join) -> bool {
    let can_reach = |token: Place, has_token: bool| {
        let mut reached = join.iter().filter(|(_, upstream)| upstream.contains(token));
        reached.any(|(flow, _)| marking.contains(flow) == has_token)
    };
    let is_awaited = |&token: &Place| can_reach(token, false) && !can_reach(token, true);
    !marking.iter().any(is_awaited)
}

impl StateGraph {
    /// For each state, the states with an edge to it.
    pub(crate) fn sources(&self) -> Vec<Vec<usize>> {
        let mut sources = vec![Vec::new(); self.edges.len()];
        for (from, edges) in self.edges.iter().enumerate() {
            for edge in edges {
                sources[edge.to].push(from);
            }
        }
        sources
    }

    fn keep_what_finishes(&mut self) {
        let sources = self.sources();
        let finishes = leading_to(&sources, self.end.into_iter().collect());
        let halts = (0..self.edges.len()).filter(|&state| self.edges[state].is_empty());
        self.has_a_trap = !leading_to(&sources, halts.collect()).is_full();
        for edges in &mut self.edges {
            edges.retain(|edge| finishes.contains(edge.to));
        }
    }
}

/// The targets, and the states from which one of them can be reached.
pub(crate) fn leading_to(sources: &[Vec<usize>], mut targets: Vec<usize>) -> FixedBitSet {
    let mut found = FixedBitSet::with_capacity(sources.len());
    while let Some(state) = targets.pop() {
        if !found.put(state) {
            targets.extend(&sources[state]);
        }
    }
    found
}
