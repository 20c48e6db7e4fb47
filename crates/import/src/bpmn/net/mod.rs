//! BPMN's rules for tokens, as a net of places and moves.
//!
//! A token waits before a node, or at a join on the flow by which it came. A scope that is running
//! holds one token of its own, and one for each of its events that has happened. A case starts
//! with a token before node 0, and has finished when no token is left.

mod builder;
mod races;

use std::ops::Range;

use fixedbitset::FixedBitSet;

use super::branches::Defaults;
use super::process::Process;
use super::throws::Throws;
use crate::ImportError;
use builder::Builder;

pub(crate) type Place = usize;

#[derive(Clone, Default)]
pub(crate) struct Move {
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
pub(crate) type Join = Vec<(Place, FixedBitSet)>;

#[derive(Clone)]
pub(crate) struct Net {
    pub moves: Vec<Move>,
    pub joins: Vec<Join>,
    /// For each place, the moves that are tried when it has a token.
    pub moves_from: Vec<Vec<usize>>,
    /// For each place, whether it can matter how soon its token moves, as when others can cancel it.
    pub is_in_a_race: Vec<bool>,
    /// For each place, its node.
    pub nodes: Vec<usize>,
}

impl Net {
    pub(crate) fn of(
        process: &Process<'_>,
        throws: &Throws,
        defaults: Defaults,
    ) -> Result<Self, ImportError> {
        let all = || 0..process.nodes.len();
        let ended = Vec::from_iter(all().map(|node| throws.scope_ended_by(process, node)));
        // Many models end in a terminate event that never has anything to cancel. As a plain end,
        // it does not multiply the states of all the parallel branches before it.
        let is_at_the_top = |node: usize| process.nodes[node].parent == Some(0);
        let mut ending_the_case = all().filter(|&node| ended[node] == Some(0));
        if ended.contains(&Some(0)) && ending_the_case.all(is_at_the_top) {
            let inner = ended.iter().map(|scope| scope.filter(|&scope| scope > 0));
            let plain = Builder::new(process, throws, defaults, inner.collect()).build()?;
            if races::always_ends_alone(&plain, is_at_the_top) {
                return Ok(plain);
            }
        }
        Builder::new(process, throws, defaults, ended).build()
    }
}
