//! A recorded search tree that can be read while it grows.

use super::{Outcome, Search};

/// A node's position in visiting order, from 0.
pub type NodeId = usize;

/// Nodes are stored in pages, so that growing never copies them or doubles the memory.
const PAGE: usize = 512;
const NONE: u32 = u32::MAX;

#[derive(Clone, Copy, Debug)]
struct Stored {
    parent: u32,
    /// One past the last node below this one; `NONE` while more may come.
    end: u32,
    choice_and_outcome: u32,
}

#[derive(Debug)]
struct Page {
    /// How many nodes of each outcome come before this page.
    before: [u32; 5],
    nodes: Vec<Stored>,
}

/// The nodes of a search in visiting order, at 12 bytes each. So a subtree is a range of nodes.
#[derive(Debug, Default)]
pub struct Trace {
    pages: Vec<Page>,
    len: usize,
    totals: [u32; 5],
    /// The newest node and its ancestors.
    open: Vec<u32>,
}

impl Trace {
    /// The tree view records no more nodes than this.
    pub const LIMIT: usize = 10_000_000;

    /// A short search, up to its first plan. Nothing if that takes more than `most` nodes.
    pub fn of(mut search: Search, most: usize) -> Option<Self> {
        let mut bytes = Vec::new();
        while let Some(node) = search.step() {
            if bytes.len() == 4 * most {
                return None;
            }
            node.record(&mut bytes);
            if node.outcome == Outcome::Plan {
                break;
            }
        }
        let mut trace = Self::default();
        trace.extend(&bytes);
        Some(trace)
    }

    /// Whether the last recorded node completes a plan.
    pub fn ends_in_plan(&self) -> bool {
        !self.is_empty() && self.outcome(self.len - 1) == Outcome::Plan
    }

    /// How many nodes are recorded.
    pub fn len(&self) -> usize {
        self.len
    }

    /// Whether no node is recorded yet.
    pub fn is_empty(&self) -> bool {
        self.len == 0
    }

    #[cfg(test)]
    pub(crate) fn heap_bytes(&self) -> usize {
        self.pages.capacity() * size_of::<Page>()
            + self.pages.len() * PAGE * size_of::<Stored>()
            + self.open.capacity() * 4
    }

    /// Appends nodes as [`super::Node::record`] wrote them.
    pub fn extend(&mut self, bytes: &[u8]) {
        for &packed in bytes.as_chunks().0 {
            let (outcome, depth) = Outcome::unpack(u32::from_le_bytes(packed));
            let choice = self
                .open
                .get(depth)
                .map_or(0, |&sibling| self.choice(sibling as usize) + 1);
            for closed in self.open.drain(depth..) {
                self.pages[closed as usize / PAGE].nodes[closed as usize % PAGE].end =
                    self.len as u32;
            }
            if self.len.is_multiple_of(PAGE) {
                self.pages.push(Page {
                    before: self.totals,
                    nodes: Vec::with_capacity(PAGE),
                });
            }
            let parent = self.open.last().copied().unwrap_or(NONE);
            self.pages[self.len / PAGE].nodes.push(Stored {
                parent,
                end: NONE,
                choice_and_outcome: outcome.pack_with(choice),
            });
            self.open.push(self.len as u32);
            self.totals[outcome.index()] += 1;
            self.len += 1;
        }
    }

    fn stored(&self, node: NodeId) -> Stored {
        self.pages[node / PAGE].nodes[node % PAGE]
    }

    /// How the node fared.
    pub fn outcome(&self, node: NodeId) -> Outcome {
        Outcome::unpack(self.stored(node).choice_and_outcome).0
    }

    /// The code or the alternative that the node tried, from 0.
    pub fn choice(&self, node: NodeId) -> usize {
        Outcome::unpack(self.stored(node).choice_and_outcome).1
    }

    /// Nothing for a node of the top level.
    pub fn parent(&self, node: NodeId) -> Option<NodeId> {
        let parent = self.stored(node).parent;
        (parent != NONE).then_some(parent as usize)
    }

    /// One past the last recorded node below `node`.
    pub fn end(&self, node: NodeId) -> NodeId {
        (self.stored(node).end as usize).min(self.len)
    }

    /// From the top level down to `node`.
    pub fn path(&self, node: NodeId) -> Vec<NodeId> {
        let mut path: Vec<_> =
            std::iter::successors(Some(node), |&node| self.parent(node)).collect();
        path.reverse();
        path
    }

    /// The choice at each node of the [path](Self::path).
    pub fn choices(&self, node: NodeId) -> Vec<usize> {
        let path = self.path(node).into_iter();
        path.map(|node| self.choice(node)).collect()
    }

    /// The recorded children of `parent`, or the nodes of the top level.
    pub fn children(&self, parent: Option<NodeId>) -> impl Iterator<Item = NodeId> {
        let (first, end) = parent.map_or((0, self.len), |parent| (parent + 1, self.end(parent)));
        let within = move |node: NodeId| (node < end).then_some(node);
        std::iter::successors(within(first), move |&child| within(self.end(child)))
    }

    /// How many nodes before `end` have each outcome, by [`Outcome::index`].
    pub fn counts_before(&self, end: NodeId) -> [u32; 5] {
        if end >= self.len {
            return self.totals;
        }
        let page = &self.pages[end / PAGE];
        let mut counts = page.before;
        for stored in &page.nodes[..end % PAGE] {
            counts[Outcome::unpack(stored.choice_and_outcome).0.index()] += 1;
        }
        counts
    }

    /// How many nodes before `end` have this outcome.
    pub fn count_before(&self, end: NodeId, outcome: Outcome) -> usize {
        self.counts_before(end)[outcome.index()] as usize
    }

    /// The first node after `node` with this outcome.
    pub fn next_with(&self, node: NodeId, outcome: Outcome) -> Option<NodeId> {
        let so_far = self.count_before(node + 1, outcome);
        let page = self
            .pages
            .partition_point(|page| page.before[outcome.index()] as usize <= so_far)
            .checked_sub(1)?;
        ((page * PAGE).max(node + 1)..self.len.min((page + 1) * PAGE))
            .find(|&later| self.outcome(later) == outcome)
    }
}
