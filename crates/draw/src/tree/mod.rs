//! The search tree: a row for each level, the current path with its siblings, and any finished
//! subtrees that are unfolded. Its cost follows what is on screen, not the size of the search.

pub mod by_hand;
mod camera;
mod draw;
mod layout;
mod marks;
mod reuse;
mod wedge;

use std::collections::BTreeSet;

pub use camera::Camera;
pub use layout::Layout;
pub use reuse::line_up;

use wsp_model::policy::Policy;
use wsp_model::problem::Problem;
use wsp_solver::search::{Level, NodeId, Trace, Waste};
use wsp_study::node_view::NodeView;

/// "Unfold all" leaves larger subtrees folded.
const LARGEST_UNFOLDED: usize = 1000;

/// The kind of a click on a node, whose number is its [`NodeId`].
const NODE_HIT: char = 'n';
/// The kind of a click on the fold below a node.
pub const FOLD_HIT: char = 'f';

/// Which finished subtrees are shown in full.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Folding {
    pub unfold_all: bool,
    /// Subtrees that the user has switched from the default.
    pub toggled: BTreeSet<NodeId>,
}

impl Folding {
    /// Unfolds the subtree of `node`, or folds it again.
    pub fn toggle(&mut self, node: NodeId) {
        if !self.toggled.remove(&node) {
            self.toggled.insert(node);
        }
    }
}

/// What a tree shows of its trace.
#[derive(Clone, Copy)]
pub enum Story<'a> {
    /// The search up to this node; later nodes are faint.
    SoFar(&'a NodeView),
    /// PB and MPB merged, opened along `path`.
    Merged {
        path: &'a [NodeId],
        wastes: &'a [Waste],
    },
}

/// All that a picture of a search tree is made from.
#[derive(Clone, Copy)]
pub struct Tree<'a> {
    pub policy: &'a Policy,
    pub problem: &'a Problem,
    pub levels: &'a [Level],
    pub trace: &'a Trace,
    pub story: Story<'a>,
    pub folding: &'a Folding,
}

impl Tree<'_> {
    /// The nodes from the top level down to the one in focus.
    pub fn path(&self) -> &[NodeId] {
        match self.story {
            Story::SoFar(node_view) => &node_view.path,
            Story::Merged { path, .. } => path,
        }
    }

    /// The node that is being stepped through. A merged tree has none.
    fn node_view(&self) -> Option<&NodeView> {
        match self.story {
            Story::SoFar(node_view) => Some(node_view),
            Story::Merged { .. } => None,
        }
    }

    /// What PB searched below `node`, if MPB cut it.
    fn waste_at(&self, node: NodeId) -> Option<Waste> {
        let Story::Merged { wastes, .. } = self.story else {
            return None;
        };
        let index = wastes.binary_search_by_key(&node, |waste| waste.cut);
        Some(wastes[index.ok()?])
    }

    fn nodes_below(&self, node: NodeId) -> usize {
        self.trace.end(node) - node - 1
    }

    /// Whether the search has left the subtree of `node`, which lies at `depth`.
    fn is_finished(&self, node: NodeId, depth: usize) -> bool {
        match self.story {
            Story::SoFar(node_view) => self.trace.end(node) <= node_view.node,
            Story::Merged { path, .. } => path.get(depth) != Some(&node) || depth + 1 == path.len(),
        }
    }

    fn is_unfolded(&self, node: NodeId) -> bool {
        let below = self.nodes_below(node);
        let by_default =
            self.folding.unfold_all && below <= LARGEST_UNFOLDED && self.waste_at(node).is_none();
        below > 0 && by_default != self.folding.toggled.contains(&node)
    }
}
