//! What a repair changes, before it is known who gets the grants.

use std::collections::BTreeSet;

use wsp_model::budget::{Budget, GaveUp};

use super::hitting::{HittingSets, Walk};
use crate::relax::{Member, Relaxer};

/// Members in order. A rule is dropped, and a list gets one grant for each time that it is named.
pub(crate) type Recipe = Vec<Member>;

/// Every recipe of one size, with one number of dropped rules, that could be a repair.
///
/// On one route, opening a step to everyone is worth exactly one grant. Two routes may need
/// different resources for it, so a set of members that is too small is filled up in every way.
pub(crate) struct Recipes<'a> {
    relaxer: &'a Relaxer<'a>,
    members: Vec<Member>,
    size: usize,
    drops: usize,
    walk: Walk,
    /// The set in hand, and the positions in `members` of what fills it up next, never falling.
    filling: Option<(Vec<Member>, Vec<usize>)>,
    seen: BTreeSet<Recipe>,
}

impl<'a> Recipes<'a> {
    pub(crate) fn new(relaxer: &'a Relaxer<'a>, size: usize, drops: usize) -> Self {
        Self {
            relaxer,
            members: relaxer.all_members(),
            size,
            drops,
            walk: Walk::new(size, drops),
            filling: None,
            seen: BTreeSet::new(),
        }
    }

    pub(crate) async fn next(
        &mut self,
        hitting_sets: &mut HittingSets<'_>,
        budget: &Budget,
    ) -> Result<Option<Recipe>, GaveUp> {
        loop {
            budget.tick().await?;
            let Some((set, extras)) = self.filling.take() else {
                let Some(set) = hitting_sets.next(&mut self.walk, budget).await? else {
                    return Ok(None);
                };
                let extras = vec![0; self.size - set.len()];
                self.filling = Some((set, extras));
                continue;
            };
            let mut recipe = set.clone();
            recipe.extend(extras.iter().map(|&position| self.members[position]));
            recipe.sort_unstable();
            self.filling = self.after(extras).map(|extras| (set, extras));
            if self.is_wanted(&recipe) && self.seen.insert(recipe.clone()) {
                return Ok(Some(recipe));
            }
        }
    }

    /// Counts on like an odometer whose digits never fall.
    fn after(&self, mut extras: Vec<usize>) -> Option<Vec<usize>> {
        let turning = extras
            .iter()
            .rposition(|&digit| digit + 1 < self.members.len())?;
        let digit = extras[turning] + 1;
        extras[turning..].fill(digit);
        Some(extras)
    }

    fn is_wanted(&self, recipe: &[Member]) -> bool {
        // Rules come first among the members.
        self.relaxer.drops_among(recipe) == self.drops
            && recipe[..self.drops]
                .windows(2)
                .all(|pair| pair[0] != pair[1])
    }
}
