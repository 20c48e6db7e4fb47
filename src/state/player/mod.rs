//! The stepped search: its trace, and where the viewer is in it.

mod actions;
mod attempts;
mod practice;

pub(crate) use actions::PlayerAction;
use wsp_draw::tree::{Folding, Story, Tree};
use wsp_model::policy::{ItemKind, Policy, Route, RouteId, StepId};
use wsp_model::problem::Problem;
use wsp_solver::search::{Level, Search, StepOrder, Trace, Variant};
use wsp_study::node_view::{Move, NodeView, Position};
use wsp_study::teach::{Hand, Quiz};
use wsp_text::narrate::Narrator;
use wsp_text::say;

use crate::worker::messages::Ending;
use attempts::{Attempt, Setting};
use practice::Replay;

/// Longer searches show the overview unless the user has hidden it.
const LONG_SEARCH: usize = 300;

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) enum Speed {
    #[default]
    Normal,
    Slow,
    Fast,
    Fastest,
}

impl Speed {
    pub(crate) const ALL: [Self; 4] = [Self::Normal, Self::Slow, Self::Fast, Self::Fastest];

    fn milliseconds(self) -> u32 {
        match self {
            Self::Normal => 900,
            Self::Slow => 2200,
            Self::Fast => 250,
            Self::Fastest => 30,
        }
    }
}

/// A search of its own, which is only ever taken to the node in view.
struct Viewer(Search);

impl Default for Viewer {
    fn default() -> Self {
        let (problem, order) = (Problem::default(), StepOrder::default());
        Self(Search::new(&problem, Variant::default(), &order))
    }
}

#[derive(Default)]
pub(crate) struct Player {
    pub variant: Variant,
    pub order: StepOrder,
    /// The route that is searched, and whose plan is shown.
    pub route: Route,
    /// Changes whenever the trace starts anew.
    pub run: u32,
    pub trace: Trace,
    pub ending: Option<Ending>,
    pub skipped_plans: usize,
    /// Rebuilds the node in view. The search itself runs in the worker.
    viewer: Viewer,
    /// It may lie past the nodes that have arrived.
    position: Position,
    pub node_view: Option<NodeView>,
    pub folding: Folding,
    /// The user's choice; otherwise the overview shows for long searches.
    pub overview: Option<bool>,
    pub by_check: bool,
    pub speed: Speed,
    playing: bool,
    /// In predict mode.
    pub quiz: Option<Quiz>,
    /// While the learner searches by hand. The trace is then MPB's, to compare with.
    pub hand: Option<Hand>,
    pub replay: Option<Replay>,
    /// As it was when the search started, which is what the learner's answers belong to.
    setting: Setting,
    /// Answers that were set aside, the latest last.
    attempts: Vec<Attempt>,
}

impl Player {
    pub(crate) fn levels(&self) -> &[Level] {
        self.viewer.0.levels()
    }

    pub(crate) fn problem(&self) -> &Problem {
        self.viewer.0.problem()
    }

    /// The steps of the route, in the order searched.
    pub(crate) fn step_order(&self) -> Vec<StepId> {
        let mut steps = Vec::new();
        for &level in self.levels() {
            if let Level::Step(step) = level {
                steps.push(step);
            }
        }
        steps
    }

    /// The order that searches the route's steps as `on_route` lists them. The others go last.
    pub(crate) fn custom_order(&self, on_route: &[StepId]) -> Vec<usize> {
        let steps = on_route.iter().map(|step| step.index());
        steps.chain(self.problem().skipped.ones()).collect()
    }

    pub(super) fn order_of_all_steps(&self) -> Vec<usize> {
        match &self.order {
            StepOrder::Input => (0..self.problem().step_count()).collect(),
            StepOrder::Custom(order) => order.clone(),
            StepOrder::Paper => self.custom_order(&self.step_order()),
        }
    }

    pub(crate) fn viewer(&self) -> Search {
        self.viewer.0.clone()
    }

    /// How many nodes the search has. One that is unfinished or cut off may have more than are known.
    pub(crate) fn size_in_words(&self) -> String {
        let count = self.trace.len();
        match self.ending {
            Some(Ending::Plan | Ending::Exhausted) => say!(search_size, count),
            Some(Ending::Full) | None => say!(search_size_at_least, count),
        }
    }

    pub(crate) fn is_playing(&self) -> bool {
        self.playing
    }

    /// The milliseconds between ticks, while it plays.
    pub(super) fn interval(&self) -> Option<u32> {
        self.playing.then(|| self.speed.milliseconds())
    }

    pub(crate) fn pause(&mut self) {
        self.playing = false;
    }

    pub(crate) fn shows_overview(&self) -> bool {
        self.quiz.is_none() && self.overview.unwrap_or(self.trace.len() > LONG_SEARCH)
    }

    pub(crate) fn at_last_node(&self) -> bool {
        self.node_view.as_ref().is_none_or(|node_view| {
            node_view.node + 1 == self.trace.len() && node_view.outcome().is_some()
        })
    }

    pub(crate) fn tree<'a>(&'a self, policy: &'a Policy) -> Option<Tree<'a>> {
        Some(Tree {
            policy,
            problem: self.problem(),
            levels: self.levels(),
            trace: &self.trace,
            story: Story::SoFar(self.node_view.as_ref()?),
            folding: &self.folding,
        })
    }

    pub(crate) fn narrator<'a>(
        &'a self,
        policy: &'a Policy,
        node_view: &'a NodeView,
    ) -> Narrator<'a> {
        Narrator::new(policy, &self.viewer.0, &self.trace, node_view)
    }

    /// Brings the node in view up to date with the position and the trace.
    pub(super) fn settle(&mut self, policy: &Policy) {
        // Every move ends here, so none can show an answer before it is given.
        if let Some(frontier) = self.quiz.as_ref().map(Quiz::frontier)
            && self.position.node >= frontier
        {
            self.position = Position {
                node: frontier,
                checks: Some(0),
            };
        }
        if self.ending.is_some() && self.position.node >= self.trace.len() {
            self.position = Position::at(self.trace.len().saturating_sub(1));
        }
        let position = if self.position.node < self.trace.len() {
            self.position
        } else {
            Position::at(usize::MAX)
        };
        self.node_view = NodeView::new(policy, &self.trace, &mut self.viewer.0, position);
    }

    fn go(&mut self, policy: &Policy, to: Move) {
        match &self.node_view {
            Some(node_view) => {
                self.position = node_view.after(to, &self.trace).unwrap_or(self.position)
            }
            // Keys pressed before the first nodes arrive still count.
            None if to == Move::End => self.position.node = usize::MAX,
            None if matches!(to, Move::NextNode | Move::NextCheck) => {
                self.position.node = self.position.node.saturating_add(1)
            }
            None => self.position = Position::default(),
        }
        self.settle(policy);
    }

    fn forward(&mut self, policy: &Policy) {
        let to = if self.by_check {
            Move::NextCheck
        } else {
            Move::NextNode
        };
        self.go(policy, to);
    }

    /// An order made by hand was for another policy's steps.
    pub(super) fn start_on(&mut self, policy: &Policy) {
        if self.order != StepOrder::Input {
            self.order = StepOrder::Paper;
        }
        self.route = policy.route_ids().next();
    }

    /// The route, and an order made by hand, follow their items through an edit. New steps go last.
    pub(super) fn carry_over(&mut self, before: &Policy, after: &Policy) {
        let follow = |route: RouteId| after.follow(before, ItemKind::Route, route.index());
        let followed = self.route.and_then(follow);
        self.route = followed.map(RouteId::new).or(after.route_ids().next());
        if let StepOrder::Custom(order) = &mut self.order {
            let follow = |&old: &usize| after.follow(before, ItemKind::Step, old);
            *order = order.iter().filter_map(follow).collect();
            for step in 0..after.steps.len() {
                if !order.contains(&step) {
                    order.push(step);
                }
            }
        }
    }
}
