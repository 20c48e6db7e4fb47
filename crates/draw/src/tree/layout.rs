//! Where each family of siblings stands in its row. Positions are in slots, one to a node.

use wsp_solver::search::{NodeId, Outcome};
use wsp_study::node_view::NodeView;

use super::{Story, Tree};

/// The space between two families, in slots.
const GAP: f32 = 0.35;
/// The path drifts back toward the middle by this factor at each level, so it stays in view.
const PULL: f32 = 0.6;
/// A family too wide for the screen slides like a dial, to keep the path this near the middle.
const REACH: f32 = 3.3;
/// Past this many families, further subtrees stay folded.
const MAX_FAMILIES: usize = 4000;
/// A wedge hangs down at most this many rows.
const LONGEST_WEDGE: usize = 12;

/// The children of one node, side by side from the slot `left`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Family {
    pub parent: Option<NodeId>,
    pub parent_x: f32,
    pub left: f32,
    pub count: usize,
    pub on_path: bool,
    /// Only PB visits it.
    pub wasted: bool,
    /// This is no family but a row of the wedge that stands for a wasted subtree: which row, from 1.
    pub wedge: Option<usize>,
}

/// Where every node that is not folded away stands, whether on screen or not.
pub struct Layout {
    /// The families of each level, from left to right.
    pub(crate) rows: Vec<Vec<Family>>,
    /// The slot and level of the path's last node.
    pub(crate) current: (f32, usize),
    /// The leftmost and the rightmost slot of the path.
    pub(super) path_extent: (f32, f32),
    /// How many families are off the path.
    unfolded: usize,
}

impl Family {
    fn room(&self) -> f32 {
        self.count as f32 + GAP
    }

    /// The children of `parent`, which stands at `parent_x`. They are in the row `depth`.
    fn below(
        tree: &Tree,
        parent: Option<NodeId>,
        parent_x: f32,
        depth: usize,
        on_path: bool,
    ) -> Self {
        let (count, centre) = match tree.node_view() {
            Some(node_view) if on_path => (node_view.snapshot.widths[depth], parent_x * PULL),
            _ => (tree.trace.children(parent).count(), parent_x),
        };
        let mut left = centre - (count as f32 - 1.0) / 2.0;
        if on_path && let Some(chosen) = dial(tree, depth) {
            let chosen = chosen as f32;
            left = (left + chosen).clamp(-REACH, REACH) - chosen;
        }
        Self {
            parent,
            parent_x,
            left,
            count,
            on_path,
            wasted: false,
            wedge: None,
        }
    }

    fn wedge(cut: Option<NodeId>, x: f32, part: usize) -> Self {
        Self {
            parent: cut,
            parent_x: x,
            left: x - 0.5,
            count: 2,
            on_path: false,
            wasted: true,
            wedge: Some(part),
        }
    }
}

/// The choice that the path's family slides to keep near the middle.
fn dial(tree: &Tree, depth: usize) -> Option<usize> {
    match tree.story {
        Story::SoFar(node_view) => Some(node_view.choices.get(depth).copied().unwrap_or(0)),
        // A tree that is seen whole needs no dial.
        Story::Merged { .. } if tree.folding.unfold_all => None,
        Story::Merged { path, .. } => Some(tree.trace.choice(*path.get(depth)?)),
    }
}

/// With nothing unfolded only the path matters, and the siblings need no visit.
fn nodes_to_visit(tree: &Tree, family: &Family, on_path: Option<NodeId>) -> Vec<NodeId> {
    let is_folded = !tree.folding.unfold_all && tree.folding.toggled.is_empty();
    if is_folded && tree.node_view().is_some() {
        on_path.into_iter().collect()
    } else {
        tree.trace.children(family.parent).collect()
    }
}

impl Layout {
    /// Lays out the path, its siblings and what is unfolded, row by row.
    pub fn new(tree: &Tree) -> Self {
        let mut layout = Self {
            rows: Vec::new(),
            current: (0.0, 0),
            path_extent: (f32::MAX, f32::MIN),
            unfolded: 0,
        };
        let mut row = vec![Family::below(tree, None, 0.0, 0, true)];
        while !row.is_empty() {
            spread(&mut row, tree.node_view().is_some());
            let mut below = Vec::new();
            for family in &row {
                layout.hang_from(tree, family, &mut below);
            }
            layout.rows.push(std::mem::replace(&mut row, below));
        }
        layout
    }

    /// Adds what hangs from a family of the row that is being laid out.
    fn hang_from(&mut self, tree: &Tree, family: &Family, below: &mut Vec<Family>) {
        let (depth, path) = (self.rows.len(), tree.path());
        let has_row_below = depth + 1 < tree.levels.len();
        if let Some(part) = family.wedge {
            if part < LONGEST_WEDGE && has_row_below {
                below.push(Family::wedge(family.parent, family.left + 0.5, part + 1));
            }
            return;
        }
        let on_path = path.get(depth).copied().filter(|_| family.on_path);
        let has_passed = tree.node_view().and_then(NodeView::outcome) == Some(Outcome::Pass);
        for node in nodes_to_visit(tree, family, on_path) {
            let x = family.left + tree.trace.choice(node) as f32;
            let is_current = on_path == Some(node) && depth + 1 == path.len();
            if is_current {
                self.current = (x, depth);
            }
            if on_path == Some(node) {
                let (left, right) = self.path_extent;
                self.path_extent = (left.min(x), right.max(x));
            }
            let continues = on_path == Some(node) && (!is_current || has_passed);
            let unfolds = !continues
                && self.unfolded < MAX_FAMILIES
                && tree.is_finished(node, depth)
                && tree.is_unfolded(node);
            if continues || unfolds {
                self.unfolded += usize::from(unfolds);
                below.push(Family {
                    wasted: family.wasted || tree.trace.outcome(node).cut().is_some(),
                    ..Family::below(tree, Some(node), x, depth + 1, continues)
                });
            } else if has_row_below && tree.waste_at(node).is_some() {
                below.push(Family::wedge(Some(node), x, 1));
            }
        }
    }

    /// The leftmost and the rightmost slot in use.
    pub(super) fn extent(&self) -> (f32, f32) {
        let (mut left, mut right) = (0.0, 0.0);
        for family in self.rows.iter().flatten() {
            left = family.left.min(left);
            right = (family.left + family.count as f32 - 1.0).max(right);
        }
        (left, right)
    }

    /// Whether the children of `node`, which lies at `depth`, are laid out.
    pub(super) fn is_open(&self, node: NodeId, depth: usize) -> bool {
        self.rows.get(depth + 1).is_some_and(|row| {
            row.binary_search_by_key(&Some(node), |family| family.parent)
                .is_ok_and(|index| row[index].wedge.is_none())
        })
    }
}

/// Moves overlapping families apart, each as little as possible. While stepping, the path's family
/// (the last) stays put, so that nothing jumps.
fn spread(row: &mut [Family], pin_path: bool) {
    let last = row.last().filter(|family| pin_path && family.on_path);
    let pinned = last.map(|family| family.left);
    // Pool adjacent violators: a run of touching families stands at the mean of where its members
    // want it. A run is (families, left edge, room).
    let mut runs: Vec<(usize, f32, f32)> = Vec::new();
    for family in row.iter() {
        let mut run = (1, family.left, family.room());
        while let Some((count, left, room)) = runs.pop_if(|before| before.1 + before.2 > run.1) {
            let wanted = left * count as f32 + (run.1 - room) * run.0 as f32;
            run = (count + run.0, wanted / (count + run.0) as f32, room + run.2);
        }
        runs.push(run);
    }
    let mut families = row.iter_mut();
    for (count, mut left, _) in runs {
        for family in families.by_ref().take(count) {
            family.left = left;
            left += family.room();
        }
    }
    if let (Some(mut edge), [others @ .., last]) = (pinned, row) {
        last.left = edge;
        for family in others.iter_mut().rev() {
            family.left = family.left.min(edge - family.room());
            edge = family.left;
        }
    }
}
