//! PB and MPB side by side. MPB's tree is PB's without the subtrees below its M cuts, so running
//! the two in step gives one merged tree.

use serde::{Deserialize, Serialize};
use wsp_model::budget::{Budget, GaveUp};
use wsp_model::problem::Problem;

use super::{Check, Effort, Node, NodeId, Outcome, Search, StepOrder, Variant};

const MAX_MPB_NODES: u64 = 500_000;
/// A comparison stops PB after this many nodes.
pub const MAX_PB_NODES: u64 = 50_000_000;
/// A wasted subtree is kept for drawing only up to this size; a larger one is just counted.
const LARGEST_KEPT_SUBTREE: u64 = 20_000;
const MAX_KEPT_BYTES: usize = 2_000_000;
/// Only this many wasted subtrees, the largest, are reported one by one.
const MAX_WASTES: usize = 5_000;

/// The figures of one run.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Tally {
    pub nodes: u64,
    /// By check: C, A, M.
    pub cuts: [u64; 3],
    /// How many nodes were cut at each height.
    pub cut_heights: Vec<u64>,
    /// Whether a plan exists; nothing if the run stopped before it knew.
    pub satisfiable: Option<bool>,
    /// Only a comparison fills this in.
    pub effort: Effort,
}

impl Tally {
    /// The figures before the first node, for a tree of so many levels.
    pub fn new(levels: usize) -> Self {
        Self {
            cut_heights: vec![0; levels],
            satisfiable: (levels == 0).then_some(true),
            ..Self::default()
        }
    }

    /// Visits and counts the next node of a search that stops at its first plan.
    #[inline]
    pub fn advance(&mut self, search: &mut Search) -> Option<Node> {
        if self.satisfiable.is_some() {
            return None;
        }
        let Some(node) = search.step() else {
            self.satisfiable = Some(false);
            return None;
        };
        self.nodes += 1;
        match node.outcome {
            Outcome::Cut(check) => {
                self.cuts[check as usize] += 1;
                self.cut_heights[node.depth] += 1;
            }
            Outcome::Plan => self.satisfiable = Some(true),
            Outcome::Pass => {}
        }
        Some(node)
    }

    /// The cuts at the last level.
    pub fn failed_leaves(&self) -> u64 {
        self.cut_heights.last().copied().unwrap_or(0)
    }

    /// The mean distance of the cuts from the first level; nothing if there was none.
    pub fn mean_cut_height(&self) -> Option<f64> {
        let cuts: u64 = self.cuts.iter().sum();
        let heights: u64 = (0..)
            .zip(&self.cut_heights)
            .map(|(height, count)| height * count)
            .sum();
        (cuts > 0).then(|| heights as f64 / cuts as f64)
    }
}

/// What PB searched in vain below one of MPB's M cuts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Waste {
    pub cut: NodeId,
    pub nodes: u64,
    /// False if PB was stopped inside this subtree.
    pub complete: bool,
}

/// Both runs on one problem, and where they differ.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Comparison {
    /// The merged tree, for [`super::Trace::extend`]: MPB's nodes, with PB's below the M cuts.
    #[serde(with = "serde_bytes")]
    pub merged: Vec<u8>,
    /// In visiting order.
    pub wastes: Vec<Waste>,
    pub mpb: Tally,
    pub pb: Tally,
}

/// Runs both to their first plan or their limit. Calls `progress` now and then with the nodes that
/// PB has visited.
pub async fn compare(
    problem: &Problem,
    order: &StepOrder,
    budget: &Budget,
    mut progress: impl FnMut(u64),
) -> Result<Comparison, GaveUp> {
    let mut mpb = Search::new(problem, Variant::Mpb, order);
    let mut pb = Search::new(problem, Variant::Pb, order);
    let tally = Tally::new(mpb.levels().len());
    let mut result = Comparison {
        merged: Vec::new(),
        wastes: Vec::new(),
        mpb: tally.clone(),
        pb: tally,
    };
    // PB runs one node ahead, since only the next node shows that a subtree has ended.
    let mut ahead = result.pb.advance(&mut pb);
    while result.mpb.nodes < MAX_MPB_NODES
        && let Some(node) = result.mpb.advance(&mut mpb)
    {
        node.record(&mut result.merged);
        let kept_from = result.merged.len();
        let mut waste = Waste {
            cut: kept_from / 4 - 1,
            nodes: 0,
            complete: true,
        };
        while ahead.is_some() {
            if result.pb.nodes >= MAX_PB_NODES {
                (ahead, waste.complete) = (None, false);
                break;
            }
            ahead = result.pb.advance(&mut pb);
            if result.pb.nodes.is_multiple_of(2048) {
                progress(result.pb.nodes);
                budget.tick().await?;
            }
            let Some(below) = ahead
                .filter(|next| node.outcome == Outcome::Cut(Check::M) && next.depth > node.depth)
            else {
                break;
            };
            waste.nodes += 1;
            if waste.nodes <= LARGEST_KEPT_SUBTREE {
                below.record(&mut result.merged);
            }
        }
        if waste.nodes > LARGEST_KEPT_SUBTREE || !waste.complete || kept_from > MAX_KEPT_BYTES {
            result.merged.truncate(kept_from);
        }
        if waste.nodes > 0 {
            result.wastes.push(waste);
        }
        if result.mpb.nodes.is_multiple_of(2048) {
            budget.tick().await?;
        }
    }
    (result.mpb.effort, result.pb.effort) = (mpb.effort(), pb.effort());
    let wastes = &mut result.wastes;
    wastes.sort_unstable_by_key(|waste| (std::cmp::Reverse(waste.nodes), waste.cut));
    wastes.truncate(MAX_WASTES);
    wastes.sort_unstable_by_key(|waste| waste.cut);
    Ok(result)
}
