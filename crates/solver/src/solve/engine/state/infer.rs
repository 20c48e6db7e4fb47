//! Inferences, each with its reason. While a proof is being written, each becomes a line of
//! it; otherwise the reason is never worked out.

use wsp_model::bits;
use wsp_model::policy::ResourceSet;
use wsp_proof::{Fact, Line, Reason};

use super::{Blocks, Inconsistency};

impl Blocks {
    /// Adds a line to the proof, if one is being written.
    #[inline(always)]
    pub(crate) fn record(&mut self, line: impl FnOnce() -> Line) {
        if let Some(lines) = &mut self.proof {
            push_line(lines, line);
        }
    }

    /// The branch has no plan.
    #[inline]
    pub(crate) fn fail(&mut self, reason: impl FnOnce() -> Reason) -> Inconsistency {
        self.record(|| Line::Fail(reason()));
        Inconsistency
    }

    /// The two steps have one resource, since `reason` holds if they differ.
    #[inline]
    pub(crate) fn infer_same(
        &mut self,
        a: usize,
        b: usize,
        reason: impl FnOnce() -> Reason,
    ) -> Result<(), Inconsistency> {
        if self.root(a) == self.root(b) {
            return Ok(());
        }
        self.record(|| inference(Fact::Same(a, b), true, reason()));
        self.merge(a, b)
    }

    /// The two steps differ, since `reason` holds if they have one resource.
    #[inline]
    pub(crate) fn infer_rivals(
        &mut self,
        a: usize,
        b: usize,
        reason: impl FnOnce() -> Reason,
    ) -> Result<(), Inconsistency> {
        self.record(|| inference(Fact::Same(a, b), false, reason()));
        self.separate(a, b)
    }

    /// The block's resource is in `mask`, since `reason` holds if it is not.
    #[inline(always)]
    pub(crate) fn infer_among(
        &mut self,
        block: usize,
        mask: &[u64],
        reason: impl FnOnce() -> Reason,
    ) -> Result<(), Inconsistency> {
        if !self.would_shrink(block, mask) {
            return Ok(());
        }
        let (step, resource_count) = (block, self.resource_count);
        self.record(|| {
            let mut resources = ResourceSet::with_capacity(resource_count);
            resources.extend(bits::ones(mask));
            inference(Fact::Among { step, resources }, true, reason())
        });
        self.shrink(block, mask)
    }

    /// The block loses the resource, since `reason` holds if it takes it.
    #[inline]
    pub(crate) fn infer_without(
        &mut self,
        block: usize,
        resource: usize,
        reason: impl FnOnce() -> Reason,
    ) -> Result<(), Inconsistency> {
        if !self.may_take(block, resource) {
            return Ok(());
        }
        let step = block;
        self.record(|| inference(Fact::Takes { step, resource }, false, reason()));
        self.forbid(block, resource)
    }
}

/// Out of line, so that a search which writes nothing pays only for the test.
#[cold]
#[inline(never)]
fn push_line(lines: &mut Vec<Line>, line: impl FnOnce() -> Line) {
    lines.push(line());
}

fn inference(fact: Fact, holds: bool, reason: Reason) -> Line {
    Line::Infer {
        fact,
        holds,
        reason,
    }
}
