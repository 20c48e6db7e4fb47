//! A search that the learner drives. MPB's own stepper judges each move.
//!
//! Checks C and A run as soon as a code is tried. Check M is the learner's: it stays open until
//! they draw a matching, say that there is none, or go on to the next step, which claims that there
//! is one.

mod hints;
mod matching;

use serde::{Deserialize, Serialize};
use wsp_model::policy::{Plan, Policy, ResourceId, RuleId, StepId};
use wsp_solver::search::{Check, Level, Outcome, Search, Snapshot};

use crate::node_view::NodeView;
pub use hints::Hint;

/// One thing that the learner does.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum HandMove {
    /// At a level above the open one, this backtracks to it first.
    Try {
        depth: usize,
        choice: usize,
    },
    Back,
    /// Chooses the code that gets the next resource. It is not recorded.
    Pick(usize),
    /// A code that had the resource loses it.
    Draw {
        code: usize,
        resource: ResourceId,
    },
    /// Claims that check M fails here.
    NoMatching,
    /// Claims that the policy has no plan.
    NoPlan,
    Hint,
    /// Gives up.
    Stop,
}

/// Why a resource cannot take a code.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Obstacle {
    MayNotDo(StepId),
    Capacity(RuleId),
    /// A team, a department or the like, chosen higher in the tree.
    Choice,
}

/// A move that the stepper does not bear out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Slip {
    CannotTake {
        code: usize,
        resource: ResourceId,
        obstacle: Obstacle,
    },
    MatchingExists {
        step: StepId,
        code: usize,
    },
    WentOnWithoutMatching {
        step: StepId,
        code: usize,
    },
    PlanExists,
    /// No plan exists, but that was said while branches were still open.
    NotShown,
}

/// What there is to say about the last move, besides the node that it led to.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum HandRemark {
    Slip(Slip),
    Hint(Hint),
    /// This code has lost its resource.
    Displaced(usize),
    /// "No plan" was claimed, and it is not known whether that is so.
    CannotTell,
}

/// How a search by hand has ended.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum End {
    Plan(Plan),
    NoPlan,
    Stopped,
}

/// A node that the learner has visited.
#[derive(Clone, Debug)]
pub struct Tried {
    parent: Option<usize>,
    pub choice: usize,
    outcome: Outcome,
    m_is_open: bool,
    /// It is cut, or all that lies below it is.
    pub is_exhausted: bool,
    /// How many tried nodes lie below it.
    pub below: usize,
    /// The learner's resource for each code.
    drawn: Vec<Option<ResourceId>>,
}

impl Tried {
    /// Nothing while check M is open.
    pub fn known_outcome(&self) -> Option<Outcome> {
        (!self.m_is_open).then_some(self.outcome)
    }

    /// Whether the learner knows that a check fails here.
    pub fn is_cut(&self) -> bool {
        self.known_outcome().and_then(Outcome::cut).is_some()
    }
}

/// The learner's tree, and their place in it.
#[derive(Clone)]
pub struct Hand {
    pub policy: Policy,
    pub search: Search,
    /// The fast engine's confirmed verdict, by which a claim of "no plan" is judged.
    pub has_plan: Option<bool>,
    /// In the order of their first visits.
    pub tried: Vec<Tried>,
    /// Positions in `tried`, from the top level down to the node in view.
    pub path: Vec<usize>,
    /// Of the node in view. Its matching is the stepper's, and not the learner's.
    snapshot: Option<Snapshot>,
    picked: usize,
    pub remark: Option<HandRemark>,
    /// Enough to [replay](Self::replayed) it all.
    pub moves: Vec<HandMove>,
    pub slips: Vec<Slip>,
    pub end: Option<End>,
}

impl Hand {
    /// `search` must be MPB.
    pub fn new(policy: &Policy, search: Search) -> Self {
        Self {
            policy: policy.clone(),
            search,
            has_plan: None,
            tried: Vec::new(),
            path: Vec::new(),
            snapshot: None,
            picked: 0,
            remark: None,
            moves: Vec::new(),
            slips: Vec::new(),
            end: None,
        }
    }

    /// The same search from its start, with just these moves.
    pub fn replayed(&self, moves: &[HandMove]) -> Self {
        let mut hand = Self::new(&self.policy, self.search.clone());
        hand.has_plan = self.has_plan;
        for &one in moves {
            hand.make(one);
        }
        hand
    }

    /// The node in view. Nothing before the first try, or above the top level.
    pub fn current(&self) -> Option<&Tried> {
        Some(&self.tried[*self.path.last()?])
    }

    /// The node in view, with check M hidden while it is the learner's to make.
    pub fn node_view(&self) -> Option<NodeView> {
        let snapshot = self.snapshot.clone()?;
        let is_open = self.current()?.known_outcome().is_none();
        Some(NodeView {
            node: *self.path.last()?,
            path: self.path.clone(),
            choices: self.choices(),
            checks_shown: snapshot.checks.len() - usize::from(is_open),
            snapshot,
        })
    }

    /// The choices that lead to the node in view.
    pub fn choices(&self) -> Vec<usize> {
        Vec::from_iter(self.path.iter().map(|&node| self.tried[node].choice))
    }

    /// The level at which the next choice is made.
    pub fn open_depth(&self) -> usize {
        self.path.len() - usize::from(self.current().is_some_and(Tried::is_cut))
    }

    /// The node for `choice` at `depth` of the path, if it has been tried.
    pub fn tried_at(&self, depth: usize, choice: usize) -> Option<usize> {
        self.child(self.path[..depth].last().copied(), choice)
    }

    fn child(&self, parent: Option<usize>, choice: usize) -> Option<usize> {
        let mut nodes = self.tried.iter();
        nodes.position(|node| node.parent == parent && node.choice == choice)
    }

    /// How often the learner has asked for a hint.
    pub fn hints_taken(&self) -> usize {
        let hints = self.moves.iter().filter(|&&one| one == HandMove::Hint);
        hints.count()
    }

    /// A move that is not possible here changes nothing, and gives false.
    pub fn make(&mut self, one: HandMove) -> bool {
        if self.end.is_some() || !self.is_possible(one) {
            return false;
        }
        self.remark = None;
        match one {
            HandMove::Pick(code) => {
                self.picked = code;
                return true;
            }
            HandMove::Try { depth, choice } => self.try_choice(depth, choice),
            HandMove::Back => {
                self.path.truncate(self.open_depth() - 1);
                self.look();
            }
            HandMove::Draw { code, resource } => self.draw(code, resource),
            HandMove::NoMatching => self.deny_matching(),
            HandMove::NoPlan => self.deny_plan(),
            HandMove::Hint => self.remark = Some(HandRemark::Hint(self.hint())),
            HandMove::Stop => self.end = Some(End::Stopped),
        }
        // A claim that could not be judged would be judged in a replay, once the verdict is in.
        if self.remark != Some(HandRemark::CannotTell) {
            self.moves.push(one);
        }
        true
    }

    /// Lets a learner who gave up go on, as if they had not.
    pub fn take_back_stop(&mut self) {
        if self.end.take_if(|end| *end == End::Stopped).is_some() {
            self.moves.pop();
        }
    }

    /// Whether the move means anything here. A possible move may still be a [`Slip`].
    pub fn is_possible(&self, one: HandMove) -> bool {
        let uncut = self.current().filter(|node| !node.is_cut());
        let can_draw = |code: usize| uncut.is_some_and(|node| code < node.drawn.len());
        match one {
            HandMove::Try { depth, choice } => {
                depth <= self.open_depth()
                    && choice < self.search.choices_below(&self.choices()[..depth])
            }
            HandMove::Back => self.open_depth() > 0,
            HandMove::Pick(code) => can_draw(code),
            HandMove::Draw { code, resource } => {
                can_draw(code) && resource.index() < self.policy.resources.len()
            }
            HandMove::NoMatching => self.current().is_some_and(|node| node.m_is_open),
            HandMove::NoPlan | HandMove::Hint | HandMove::Stop => true,
        }
    }

    fn try_choice(&mut self, depth: usize, choice: usize) {
        if depth == self.path.len() && !self.may_go_on() {
            return;
        }
        let known = self.tried_at(depth, choice);
        self.path.truncate(depth);
        if let Some(node) = known {
            self.path.push(node);
            return self.look();
        }
        let outcome = self.search.outcome_at(&self.choices(), choice);
        let reaches_m = !matches!(outcome, Outcome::Cut(Check::C | Check::A));
        let inherited = self.current().map(|parent| parent.drawn.clone());
        let node = Tried {
            parent: self.path.last().copied(),
            choice,
            outcome,
            m_is_open: reaches_m && matches!(self.search.levels()[depth], Level::Step(_)),
            is_exhausted: false,
            below: 0,
            drawn: inherited.unwrap_or_default(),
        };
        for &above in &self.path {
            self.tried[above].below += 1;
        }
        self.path.push(self.tried.len());
        self.tried.push(node);
        self.look();
        self.inherit_matching();
        self.close_what_is_exhausted();
    }

    fn look(&mut self) {
        self.snapshot = self.search.inspect(&self.policy, &self.choices());
        self.pick_a_waiting_code();
    }

    fn slip(&mut self, slip: Slip) {
        self.slips.push(slip);
        self.remark = Some(HandRemark::Slip(slip));
    }

    /// From the node in view upwards. If that empties the top level, no plan exists.
    fn close_what_is_exhausted(&mut self) {
        if !self.current().is_some_and(Tried::is_cut) {
            return;
        }
        let choices = self.choices();
        for depth in (0..self.path.len()).rev() {
            self.tried[self.path[depth]].is_exhausted = true;
            for choice in 0..self.search.choices_below(&choices[..depth]) {
                let sibling = self.tried_at(depth, choice);
                if !sibling.is_some_and(|node| self.tried[node].is_exhausted) {
                    return;
                }
            }
        }
        self.end = Some(End::NoPlan);
    }

    /// The search has shown the claim once no code is left to try that would pass its checks.
    fn deny_plan(&mut self) {
        if self.promising_choice(None, &mut Vec::new()).is_none() {
            self.end = Some(End::NoPlan);
            return;
        }
        match self.has_plan {
            Some(true) => self.slip(Slip::PlanExists),
            Some(false) => {
                self.slip(Slip::NotShown);
                self.end = Some(End::NoPlan);
            }
            None => self.remark = Some(HandRemark::CannotTell),
        }
    }
}
