//! The places where it can matter how soon a token moves.

use super::{Move, Net};
use crate::bpmn::play::{TokenGame, WorkLimit};

/// For each place, whether it is one of those. `moves_from` has the moves that are tried from each.
pub(crate) fn find(
    moves: &[Move],
    moves_from: &[Vec<usize>],
    has_inclusive_joins: bool,
) -> Vec<bool> {
    let mut is_in_a_race = Vec::new();
    for own in moves_from {
        let is_at_a_join = own.iter().any(|&one| moves[one].join.is_some());
        // An inclusive join looks at where the other tokens can still go, which a branch changes.
        is_in_a_race.push(is_at_a_join || (has_inclusive_joins && own.len() > 1));
    }
    let mut cleared: Vec<_> = moves.iter().map(|one| one.clears.clone()).collect();
    cleared.dedup();
    for range in cleared {
        is_in_a_race[range].fill(true);
    }
    is_in_a_race
}

/// Whether, in every case, the first token to end at the top of the process is the last that is left.
/// Each that ends there is kept at one more place, where a second would overflow.
pub(crate) fn always_ends_alone(net: &Net, is_at_the_top: impl Fn(usize) -> bool) -> bool {
    let mut counting = net.clone();
    let ended = net.nodes.len();
    counting.nodes.push(0);
    counting.moves_from.push(Vec::new());
    counting.is_in_a_race.push(false);
    for (&node, own) in net.nodes.iter().zip(&net.moves_from) {
        for &one in own {
            if is_at_the_top(node) && net.moves[one].gives.is_empty() {
                counting.moves[one].gives = vec![ended];
            }
        }
    }
    let game = TokenGame::new(&counting, 1);
    game.play(&mut WorkLimit::new()).is_ok_and(|graph| {
        graph.overflow_at.is_none() && !graph.has_a_trap && graph.stuck_at.iter().eq([&0])
    })
}
