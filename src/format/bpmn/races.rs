//! The places where it can matter how soon a token moves.

use super::net::Move;

/// For each place, whether it is one of those. `moves_from` has the moves that are tried from each.
pub fn find(moves: &[Move], moves_from: &[Vec<usize>], has_inclusive_joins: bool) -> Vec<bool> {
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
