//! A good next move. Following hints alone leads to a plan, or to knowing that there is none.

use wsp_model::policy::ResourceId;
use wsp_solver::search::{Matching, Outcome, Witness};

use super::{Hand, HandMove};

/// What the learner would do well to do next.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Hint {
    /// The first edge of a shortest augmenting path.
    Give {
        code: usize,
        resource: ResourceId,
    },
    /// These codes have too few resources between them.
    HallSet(Vec<usize>),
    Try {
        depth: usize,
        choice: usize,
    },
    Backtrack,
    NothingIsLeft,
}

impl Hint {
    /// The move that follows the advice.
    pub fn as_move(&self) -> HandMove {
        match *self {
            Self::Give { code, resource } => HandMove::Draw { code, resource },
            Self::HallSet(_) => HandMove::NoMatching,
            Self::Try { depth, choice } => HandMove::Try { depth, choice },
            Self::Backtrack => HandMove::Back,
            Self::NothingIsLeft => HandMove::NoPlan,
        }
    }
}

impl Hand {
    /// Advice for the node in view: on check M while that is open, and then on where to go.
    pub fn hint(&mut self) -> Hint {
        if self.is_possible(HandMove::NoMatching)
            && let Some(hint) = self.matching_hint()
        {
            return hint;
        }
        let depth = self.open_depth();
        let mut above = self.choices();
        above.truncate(depth);
        match self.promising_choice(self.path[..depth].last().copied(), &mut above) {
            Some(choice) => Hint::Try { depth, choice },
            None if depth > 0 => Hint::Backtrack,
            None => Hint::NothingIsLeft,
        }
    }

    fn matching_hint(&self) -> Option<Hint> {
        if let Some(Witness::Hall { codes, .. }) = &self.snapshot.as_ref()?.witness {
            return Some(Hint::HallSet(codes.clone()));
        }
        let blocks = self.blocks();
        let mut matching = Matching::new(blocks.len(), self.policy.resources.len());
        for (code, block) in blocks.iter().enumerate() {
            if let Some(resource) = block.matched {
                matching.give(code, resource.index());
            }
        }
        let code = self.waiting_code()?;
        matching.rematch(code, |code| &blocks[code].candidates);
        let resource = ResourceId::new(matching.resource_of(code)?);
        Some(Hint::Give { code, resource })
    }

    /// The first choice below `parent` that passes, and below which something is left to try.
    /// `above` holds the choices that lead to `parent`.
    pub(super) fn promising_choice(
        &mut self,
        parent: Option<usize>,
        above: &mut Vec<usize>,
    ) -> Option<usize> {
        for choice in 0..self.search.choices_below(above) {
            let outcome = self.search.outcome_at(above, choice);
            let is_promising = match (outcome, self.child(parent, choice)) {
                (Outcome::Cut(_), _) => false,
                (Outcome::Plan, _) | (Outcome::Pass, None) => true,
                (Outcome::Pass, Some(node)) => {
                    above.push(choice);
                    let below = self.promising_choice(Some(node), above);
                    above.pop();
                    below.is_some()
                }
            };
            if is_promising {
                return Some(choice);
            }
        }
        None
    }
}
