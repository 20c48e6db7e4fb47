//! "At least k resources", or at-least-nvalue, of which all-different is the case k = steps.
//!
//! This is the engine's check M: the rule's blocks must have a matching of size k. Unlike Régin's
//! all-different it prunes no domain, and only fails when there is no such matching.

use std::cell::{Cell, RefCell};

use wsp_model::bits;
use wsp_proof::Reason;

use super::at_most::AtMost;
use super::state::{Blocks, Inconsistency};
use super::{Entailment, Propagator, Scratch, WORK_PER_TICK};
use crate::search::Matching;

/// Linking is skipped where there would be more pairs of propagators to look at than this.
const MAX_LINK_WORK: usize = 2_000_000;

pub(crate) struct AtLeast {
    /// Its position in the problem; none for a clique that the engine found.
    constraint: Option<usize>,
    pub k: usize,
    pub steps: Vec<usize>,
    /// At-most rules that share enough steps with this one to hold it down.
    at_most_rules: Vec<usize>,
    /// The last matching, as (step, resource). It is only a starting point, so it is never undone.
    /// The steps are the rule's own: a block's root may leave the rule when a merge is undone.
    matched: RefCell<Vec<(usize, usize)>>,
}

impl AtLeast {
    pub(crate) fn new(constraint: Option<usize>, k: usize, steps: &[usize]) -> Self {
        Self {
            constraint,
            k,
            steps: steps.to_vec(),
            at_most_rules: Vec::new(),
            matched: RefCell::default(),
        }
    }

    fn reason(&self) -> Reason {
        match self.constraint {
            Some(constraint) => Reason::Constraint(constraint),
            None => Reason::NoMatching(self.steps.clone()),
        }
    }

    /// A resource that the block can take without breaking this rule, if it is short of them.
    pub(crate) fn safe_resource(&self, blocks: &Blocks, block: usize) -> Option<usize> {
        let fits = |step, resource| blocks.root(step) == block && blocks.may_take(block, resource);
        let matched = self.matched.borrow();
        Some(
            matched
                .iter()
                .find(|&&(step, resource)| fits(step, resource))?
                .1,
        )
    }

    /// Whether k of the blocks can have different resources; nothing if that needs another turn.
    fn mend_matching(
        &self,
        blocks: &mut Blocks,
        scope: &[usize],
        matching: &mut Matching,
    ) -> Option<bool> {
        // A block with k resources or more can always be matched last.
        let is_short = |block: usize| blocks.domain_size(block) < self.k;
        let mut size = scope.iter().filter(|&&block| !is_short(block)).count();
        let mut matched = self.matched.borrow_mut();
        for (step, resource) in matched.drain(..) {
            let block = blocks.root(step);
            // Warm start: what is still valid of the last matching needs no augmenting path.
            if is_short(block)
                && blocks.may_take(block, resource)
                && matching.resource_of(block).is_none()
            {
                // On a wide rule this test would take most of a test build's time.
                debug_assert!(
                    scope.len() > 64 || scope.contains(&block),
                    "not the rule's block"
                );
                matching.give(block, resource);
                size += 1;
            }
        }
        let (work, mut spare, mut paused) = (Cell::new(0), scope.len() - self.k, false);
        let domain = |block: usize| {
            work.set(work.get() + blocks.domain_width() as u64);
            blocks.domain(block)
        };
        for &block in scope {
            if size >= self.k || paused {
                break;
            }
            if !is_short(block) || matching.resource_of(block).is_some() {
                continue;
            }
            if matching.rematch(block, domain) {
                size += 1;
                // Pausing only after a gain makes sure that the turns come to an end.
                paused = work.get() > 20 * WORK_PER_TICK;
            } else if spare == 0 {
                break;
            } else {
                spare -= 1;
            }
        }
        for &step in &self.steps {
            if let Some(resource) = matching.take_back(blocks.root(step)) {
                matched.push((step, resource));
            }
        }
        // The matching is shared by all these propagators, so each leaves it empty.
        matching.undo_to(0);
        blocks.work += work.get();
        (size >= self.k || !paused).then_some(size >= self.k)
    }

    pub(crate) fn revise(
        &self,
        blocks: &mut Blocks,
        scratch: &mut Scratch,
        propagators: &[Propagator],
    ) -> Result<Entailment, Inconsistency> {
        let scope = &scratch.scope;
        if scope.len() < self.k {
            return Err(blocks.fail(|| self.reason()));
        }
        // With no block to spare they must all differ. An all-different has been rivals from the start.
        if scope.len() == self.k && self.k < self.steps.len() {
            let mut separated = 0;
            for (index, &a) in scope.iter().enumerate() {
                for &b in &scope[..index] {
                    if !blocks.are_rivals(a, b) {
                        blocks.infer_rivals(a, b, || self.reason())?;
                        separated += 1;
                    }
                }
                if separated > WORK_PER_TICK {
                    return Ok(blocks.revise_again());
                }
            }
            blocks.work += (self.k * self.k) as u64;
        }
        for &index in &self.at_most_rules {
            let (Some(rule), Some(at_least)) = (propagators[index].as_at_most(), self.constraint)
            else {
                continue;
            };
            // The blocks inside that rule give at most its k resources, and each other block one.
            blocks.collect(&rule.steps, &mut scratch.clique);
            let outside = scope.iter().filter(|block| !scratch.clique.contains(block));
            if rule.k + outside.count() < self.k {
                let at_most = rule.constraint;
                return Err(blocks.fail(|| Reason::Squeezed { at_most, at_least }));
            }
        }

        match self.mend_matching(blocks, scope, &mut scratch.matching) {
            Some(true) => {}
            Some(false) => return Err(blocks.fail(|| self.reason())),
            None => return Ok(blocks.revise_again()),
        }
        scratch.row.fill(0);
        for &block in scope {
            if blocks.domain_size(block) == 1 {
                bits::insert(&mut scratch.row, blocks.first_resource(block));
            }
        }
        Ok(if bits::count(&scratch.row) >= self.k {
            Entailment::Entailed
        } else {
            Entailment::Open(0)
        })
    }
}

/// Without these links, "at most 5" against "at least 6" on twenty steps would be refuted one
/// partition at a time.
pub(crate) fn link_to_at_most(propagators: &mut [Propagator], step_count: usize) {
    let at_most_rules = propagators.iter().filter_map(Propagator::as_at_most);
    let their_steps: usize = at_most_rules.map(|rule| rule.steps.len()).sum();
    let at_least_rules = propagators.iter().filter_map(Propagator::as_at_least);
    let work = their_steps.saturating_mul(at_least_rules.count());
    if work == 0 || work > MAX_LINK_WORK {
        return;
    }
    for index in 0..propagators.len() {
        let Some(at_least) = propagators[index].as_at_least() else {
            continue;
        };
        let own = bits::row_of(&at_least.steps, bits::width_for(step_count));
        let holds_down = |rule: &AtMost| {
            let shared = rule
                .steps
                .iter()
                .filter(|&&step| bits::contains(&own, step));
            rule.k < at_least.k && shared.count() > rule.k
        };
        let linked = (0..propagators.len())
            .filter(|&other| propagators[other].as_at_most().is_some_and(holds_down))
            .collect();
        if let Propagator::AtLeast(at_least) = &mut propagators[index] {
            at_least.at_most_rules = linked;
        }
    }
}
