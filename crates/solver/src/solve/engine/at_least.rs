//! "At least k resources", which also covers a set of steps that must all differ.
//! This is the engine's check M: the rule's blocks must have a matching of size k.

use std::cell::{Cell, RefCell};

use wsp_model::bits;
use wsp_proof::Reason;

use super::state::{Blocks, Inconsistency};
use super::{Entailment, Propagator, Scratch, WORK_PER_TICK};
use crate::search::Matching;

/// Linking is skipped where there would be more pairs of propagators to look at than this.
const MAX_LINK_WORK: usize = 2_000_000;

pub struct AtLeast {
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
    pub fn new(constraint: Option<usize>, k: usize, steps: &[usize]) -> Self {
        Self {
            constraint,
            k,
            steps: steps.to_vec(),
            at_most_rules: Vec::new(),
            matched: RefCell::default(),
        }
    }

    fn reason(&self) -> Reason {
        self.constraint.map_or_else(
            || Reason::NoMatching(self.steps.clone()),
            Reason::Constraint,
        )
    }

    /// A resource that the block can take without breaking this rule, if it is short of them.
    pub fn safe_resource(&self, blocks: &Blocks, block: usize) -> Option<usize> {
        self.matched
            .borrow()
            .iter()
            .find(|&&(step, resource)| {
                blocks.root(step) == block && blocks.may_take(block, resource)
            })
            .map(|&(_, resource)| resource)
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
            if is_short(block)
                && blocks.may_take(block, resource)
                && matching.resource_of(block).is_none()
            {
                debug_assert!(
                    scope.contains(&block),
                    "a step of the rule is in one of its blocks"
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
        matching.undo_to(0);
        blocks.work += work.get();
        (size >= self.k || !paused).then_some(size >= self.k)
    }

    pub fn revise(
        &self,
        blocks: &mut Blocks,
        scratch: &mut Scratch,
        propagators: &[Propagator],
    ) -> Result<Entailment, Inconsistency> {
        let Scratch {
            scope,
            matching,
            clique,
            ..
        } = scratch;
        if scope.len() < self.k {
            return Err(blocks.fail(|| self.reason()));
        }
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
        for &cap in &self.at_most_rules {
            if let (Propagator::AtMost(cap), Some(at_least)) = (&propagators[cap], self.constraint)
            {
                blocks.collect(&cap.steps, clique);
                if cap.k + scope.iter().filter(|block| !clique.contains(block)).count() < self.k {
                    return Err(blocks.fail(|| Reason::Squeezed {
                        at_most: cap.constraint,
                        at_least,
                    }));
                }
            }
        }

        match self.mend_matching(blocks, scope, matching) {
            Some(true) => {}
            Some(false) => return Err(blocks.fail(|| self.reason())),
            None => return Ok(blocks.revise_again()),
        }
        let settled = || {
            scope
                .iter()
                .filter(|&&block| blocks.domain_size(block) == 1)
                .map(|&block| blocks.first_resource(block))
        };
        scratch.row.fill(0);
        settled().for_each(|resource| bits::insert(&mut scratch.row, resource));
        Ok(if bits::count(&scratch.row) >= self.k {
            Entailment::Entailed
        } else {
            Entailment::Open(0)
        })
    }
}

/// Without these links, "at most 5" against "at least 6" on twenty steps would be refuted one
/// partition at a time.
pub fn link_to_at_most(propagators: &mut [Propagator], step_count: usize) {
    let size_of = |wanted: fn(&Propagator) -> bool| {
        propagators
            .iter()
            .filter(|propagator| wanted(propagator))
            .map(|propagator| propagator.steps().len())
            .sum::<usize>()
    };
    let work = size_of(|propagator| matches!(propagator, Propagator::AtMost(_))).saturating_mul(
        propagators
            .iter()
            .filter(|propagator| matches!(propagator, Propagator::AtLeast(_)))
            .count(),
    );
    if work == 0 || work > MAX_LINK_WORK {
        return;
    }
    for index in 0..propagators.len() {
        let Propagator::AtLeast(propagator) = &propagators[index] else {
            continue;
        };
        let own = bits::row_of(&propagator.steps, bits::width_for(step_count));
        let holds_down = |cap: &Propagator| matches!(cap, Propagator::AtMost(cap) if cap.k < propagator.k && cap.steps.iter().filter(|&&step| bits::contains(&own, step)).count() > cap.k);
        let at_most_rules = (0..propagators.len())
            .filter(|&cap| holds_down(&propagators[cap]))
            .collect();
        if let Propagator::AtLeast(propagator) = &mut propagators[index] {
            propagator.at_most_rules = at_most_rules;
        }
    }
}
