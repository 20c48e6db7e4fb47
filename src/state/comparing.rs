//! The Compare screen's merged tree.

use wsp_draw::tree::{Folding, Story, Tree};
use wsp_model::policy::Policy;
use wsp_model::problem::Problem;
use wsp_solver::search::{Comparison, Level, NodeId, Trace};

use super::{JobSlot, Page, Player, Screen};
use crate::worker::messages::SearcherJob;

/// Up to this many of MPB's nodes, the tree starts unfolded.
const SMALL_TREE: u64 = 45;

#[derive(Clone)]
pub(crate) enum CompareAction {
    ToggleFold(NodeId),
    UnfoldAll(bool),
    Focus(NodeId),
    /// To the next node that both algorithms visit.
    Forward,
    Back,
}

#[derive(Default)]
pub(crate) struct Comparing {
    /// The player's run that it is about.
    run: u32,
    started: bool,
    /// PB's nodes so far.
    pub progress: u64,
    pub result: Option<Comparison>,
    trace: Trace,
    pub folding: Folding,
    /// From the top to the node in focus.
    pub path: Vec<NodeId>,
    /// The nodes that both algorithms visit, in order.
    shared: Vec<NodeId>,
    /// A position in `shared`, once the user has moved the focus.
    pub stepped_to: Option<usize>,
}

impl Comparing {
    pub(super) fn reduce(&mut self, action: CompareAction) {
        match action {
            CompareAction::ToggleFold(node) => self.folding.toggle(node),
            CompareAction::UnfoldAll(unfold_all) => {
                self.folding = Folding {
                    unfold_all,
                    ..Folding::default()
                }
            }
            CompareAction::Focus(node) => self.step_to(self.shared.binary_search(&node).ok()),
            CompareAction::Forward => self.step_to(self.next_position()),
            CompareAction::Back => self.step_to(self.previous_position()),
        }
    }

    pub(crate) fn next_position(&self) -> Option<usize> {
        let next = self.stepped_to.map_or(0, |position| position + 1);
        (next < self.shared.len()).then_some(next)
    }

    pub(crate) fn previous_position(&self) -> Option<usize> {
        self.stepped_to?.checked_sub(1)
    }

    fn step_to(&mut self, position: Option<usize>) {
        if let Some(position) = position {
            self.stepped_to = Some(position);
            self.path = self.trace.path(self.shared[position]);
        }
    }

    pub(super) fn finish(&mut self, mut comparison: Comparison) {
        self.trace.extend(&std::mem::take(&mut comparison.merged));
        let mut node = 0;
        while node < self.trace.len() {
            self.shared.push(node);
            // Only PB goes on below a cut.
            node = match self.trace.outcome(node).cut() {
                Some(_) => self.trace.end(node),
                None => node + 1,
            };
        }
        self.folding.unfold_all = comparison.mpb.nodes <= SMALL_TREE;
        let wastes = comparison.wastes.iter();
        let largest = wastes.rev().max_by_key(|waste| waste.nodes);
        let last = self.trace.len().checked_sub(1);
        let focus = largest.map(|waste| waste.cut).or(last);
        self.path = focus.map(|node| self.trace.path(node)).unwrap_or_default();
        self.result = Some(comparison);
    }

    /// The first M cut below which PB searched on.
    pub(crate) fn first_wedge(&self) -> Option<NodeId> {
        Some(self.result.as_ref()?.wastes.first()?.cut)
    }

    pub(crate) fn tree<'a>(
        &'a self,
        policy: &'a Policy,
        problem: &'a Problem,
        levels: &'a [Level],
    ) -> Option<Tree<'a>> {
        let story = Story::Merged {
            path: &self.path,
            wastes: &self.result.as_ref()?.wastes,
        };
        (!self.trace.is_empty()).then_some(Tree {
            policy,
            problem,
            levels,
            trace: &self.trace,
            story,
            folding: &self.folding,
        })
    }

    /// Drops a comparison that is about an earlier search, and starts one when it is to be shown.
    pub(super) fn keep_up_with(&mut self, page: &mut Page, player: &Player) {
        if self.run != player.run {
            *self = Self {
                run: player.run,
                ..Self::default()
            };
            page.stop_job(JobSlot::Compare);
        }
        if page.screen == Screen::Compare && !std::mem::replace(&mut self.started, true) {
            let job = SearcherJob::Compare {
                policy: page.policy().clone(),
                route: player.route,
                order: player.order.clone(),
            };
            page.start_job(JobSlot::Compare, job);
        }
    }
}
