//! Check M by hand: the matching that the learner draws, and their claims about it.

use wsp_model::policy::{Demand, Plan, Question, ResourceId, StepId};
use wsp_solver::search::{Block, Check, Level, Outcome};

use super::{End, Hand, HandRemark, Obstacle, Slip, Tried};

impl Hand {
    /// The blocks of the node in view, with the learner's matching.
    pub fn blocks(&self) -> Vec<Block> {
        let (Some(snapshot), Some(node)) = (&self.snapshot, self.current()) else {
            return Vec::new();
        };
        let mut blocks = snapshot.blocks.clone();
        for (block, &drawn) in blocks.iter_mut().zip(&node.drawn) {
            block.matched = drawn;
        }
        blocks
    }

    /// The code that a click on a resource is for.
    pub fn picked(&self) -> usize {
        self.picked
    }

    /// A code without a resource. The picked one goes first, so that one augmenting path is followed to its end.
    pub fn waiting_code(&self) -> Option<usize> {
        let drawn = &self.current()?.drawn;
        let mut codes = std::iter::once(self.picked).chain(0..drawn.len());
        codes.find(|&code| drawn.get(code) == Some(&None))
    }

    fn current_mut(&mut self) -> &mut Tried {
        &mut self.tried[self.path[self.path.len() - 1]]
    }

    /// The step and the code of the node in view, if check M is open there.
    fn open_node(&self) -> Option<(StepId, usize)> {
        let node = self.current().filter(|node| node.m_is_open)?;
        match self.search.levels()[self.path.len() - 1] {
            Level::Step(step) => Some((step, node.choice)),
            Level::Choice(_) => None,
        }
    }

    pub(super) fn pick_a_waiting_code(&mut self) {
        let blocks = self.blocks();
        let waiting = blocks.iter().position(|block| block.matched.is_none());
        self.picked = waiting.unwrap_or(self.picked.min(blocks.len().saturating_sub(1)));
    }

    /// A new node keeps those of its parent's edges that still hold.
    pub(super) fn inherit_matching(&mut self) {
        let blocks = self.blocks();
        let node = self.current_mut();
        node.drawn.resize(blocks.len(), None);
        for (drawn, block) in node.drawn.iter_mut().zip(&blocks) {
            *drawn = drawn.filter(|&resource| block.may_take(resource));
        }
        self.pick_a_waiting_code();
        self.accept_a_whole_matching();
    }

    pub(super) fn draw(&mut self, code: usize, resource: ResourceId) {
        let block = &self.blocks()[code];
        if !block.may_take(resource) {
            let obstacle = self.obstacle(block, resource);
            self.picked = code;
            return self.slip(Slip::CannotTake {
                code,
                resource,
                obstacle,
            });
        }
        let drawn = &mut self.current_mut().drawn;
        drawn[code] = None;
        let holder = drawn.iter().position(|&other| other == Some(resource));
        drawn[code] = Some(resource);
        if let Some(holder) = holder {
            drawn[holder] = None;
            (self.picked, self.remark) = (holder, Some(HandRemark::Displaced(holder)));
        } else {
            self.picked = code;
            self.pick_a_waiting_code();
            self.accept_a_whole_matching();
        }
    }

    fn obstacle(&self, block: &Block, resource: ResourceId) -> Obstacle {
        let mut steps = block.steps.iter().copied();
        if let Some(step) = steps.find(|&step| !self.policy.may(step, resource)) {
            return Obstacle::MayNotDo(step);
        }
        for rule in self.policy.rules() {
            let Demand::Capacity { k, resources } = &rule.demand else {
                continue;
            };
            let is_limited = resources.as_ref().is_none_or(|all| all.contains(&resource));
            let counted = block.steps.iter().filter(|step| rule.steps.contains(step));
            if is_limited && counted.count() > *k {
                return Obstacle::Capacity(rule.id());
            }
        }
        Obstacle::Choice
    }

    fn accept_a_whole_matching(&mut self) {
        let node = self.current_mut();
        if node.is_cut() || node.drawn.contains(&None) {
            return;
        }
        node.m_is_open = false;
        if node.outcome == Outcome::Plan {
            let mut found = vec![0; self.policy.steps.len()];
            for block in self.blocks() {
                for step in block.steps {
                    found[step] = block.matched.map_or(usize::MAX, ResourceId::index);
                }
            }
            let question = Question::on(self.search.problem().route);
            self.end = Some(End::Plan(Plan::check(&self.policy, &question, &found)));
        }
    }

    fn fails_m(&self) -> bool {
        self.current()
            .is_some_and(|node| node.outcome == Outcome::Cut(Check::M))
    }

    fn close_m(&mut self) {
        self.current_mut().m_is_open = false;
        self.close_what_is_exhausted();
    }

    pub(super) fn deny_matching(&mut self) {
        if self.fails_m() {
            self.close_m();
        } else if let Some((step, code)) = self.open_node() {
            self.slip(Slip::MatchingExists { step, code });
        }
    }

    /// Going on from a node settles its check M, with or without a drawing.
    pub(super) fn may_go_on(&mut self) -> bool {
        let Some((step, code)) = self.open_node() else {
            return true;
        };
        self.close_m();
        if self.fails_m() {
            self.slip(Slip::WentOnWithoutMatching { step, code });
        }
        !self.fails_m()
    }
}
