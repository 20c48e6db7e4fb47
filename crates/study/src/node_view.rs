//! Where the viewer is in a search, and the moves from there.

use wsp_model::policy::{Plan, Policy};
use wsp_solver::search::{Block, Check, NodeId, Outcome, Search, Snapshot, Trace, Witness};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Position {
    pub node: NodeId,
    /// How many of the node's checks are shown; all if absent.
    pub checks: Option<usize>,
}

impl Position {
    pub fn at(node: NodeId) -> Self {
        Self { node, checks: None }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Move {
    Start,
    End,
    NextNode,
    PreviousNode,
    NextCheck,
    PreviousCheck,
    /// To the next node that is not below this one.
    Over,
    /// To the next failure of this check, or of any.
    NextFailure(Option<Check>),
    To(NodeId),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CheckState {
    Passed,
    Failed,
    NotRun,
    /// Not yet revealed.
    Pending,
}

/// One node as far as it has been revealed.
#[derive(Clone, Debug, PartialEq)]
pub struct NodeView {
    pub node: NodeId,
    /// The nodes from the top level down to this one, and the choice made at each.
    pub path: Vec<NodeId>,
    pub choices: Vec<usize>,
    pub snapshot: Snapshot,
    pub checks_shown: usize,
}

impl NodeView {
    /// A position past the recorded nodes gives the last of them.
    pub fn new(
        policy: &Policy,
        trace: &Trace,
        viewer: &mut Search,
        position: Position,
    ) -> Option<Self> {
        let node = position.node.min(trace.len().checked_sub(1)?);
        let path = trace.path(node);
        let choices = trace.choices(node);
        let snapshot = viewer.inspect(policy, &choices)?;
        let checks_shown = position
            .checks
            .unwrap_or(usize::MAX)
            .min(snapshot.checks.len());
        Some(Self {
            node,
            path,
            choices,
            snapshot,
            checks_shown,
        })
    }

    pub fn depth(&self) -> usize {
        self.path.len() - 1
    }

    /// The outcome, once every check has been revealed.
    pub fn outcome(&self) -> Option<Outcome> {
        (self.checks_shown == self.snapshot.checks.len()).then_some(self.snapshot.outcome)
    }

    pub fn witness(&self) -> Option<&Witness> {
        self.outcome().and(self.snapshot.witness.as_ref())
    }

    pub fn plan(&self) -> Option<&Plan> {
        self.outcome().and(self.snapshot.plan.as_ref())
    }

    pub fn last_check_shown(&self) -> Option<Check> {
        self.snapshot.checks[..self.checks_shown].last().copied()
    }

    pub fn check(&self, check: Check) -> CheckState {
        match self.outcome() {
            Some(outcome) if outcome == Outcome::Cut(check) => CheckState::Failed,
            _ if self.snapshot.checks[..self.checks_shown].contains(&check) => CheckState::Passed,
            Some(_) => CheckState::NotRun,
            None => CheckState::Pending,
        }
    }

    /// The block grows with check A, and the matching changes with the last check.
    pub fn blocks(&self) -> Vec<Block> {
        let Snapshot { before, blocks, .. } = &self.snapshot;
        match self.last_check_shown() {
            _ if self.outcome().is_some() => blocks.clone(),
            Some(Check::A) => {
                let unmoved = |(code, block): (usize, &Block)| {
                    let kept = before
                        .get(code)
                        .and_then(|old| old.matched)
                        .filter(|&resource| block.may_take(resource));
                    Block {
                        matched: kept,
                        ..block.clone()
                    }
                };
                blocks.iter().enumerate().map(unmoved).collect()
            }
            _ => before.clone(),
        }
    }

    /// The codes of the augmenting path, if one code took over another's resource.
    pub fn takeover(&self) -> &[usize] {
        if self.outcome().is_some() && self.snapshot.moved.len() > 1 {
            &self.snapshot.moved
        } else {
            &[]
        }
    }

    /// The deepest level on the path that has a choice left to try.
    pub fn resumes_at(&self) -> Option<usize> {
        (0..self.path.len())
            .rev()
            .find(|&depth| self.choices[depth] + 1 < self.snapshot.widths[depth])
    }

    /// Where `to` leads. The node may lie past those recorded so far.
    pub fn after(&self, to: Move, trace: &Trace) -> Option<Position> {
        let partly = |node, checks| Position {
            node,
            checks: Some(checks),
        };
        let unfinished = self.outcome().is_none();
        Some(match to {
            Move::Start => Position::at(0),
            Move::End => Position::at(usize::MAX),
            Move::To(node) => Position::at(node),
            Move::NextNode => Position::at(self.node + usize::from(!unfinished)),
            Move::PreviousNode => Position::at(self.node.checked_sub(1)?),
            Move::NextCheck if unfinished => partly(self.node, self.checks_shown + 1),
            Move::NextCheck => partly(self.node + 1, 1),
            Move::PreviousCheck if self.checks_shown > 1 => {
                partly(self.node, self.checks_shown - 1)
            }
            Move::PreviousCheck => Position::at(self.node.checked_sub(1)?),
            Move::Over => Position::at(trace.end(self.node)),
            Move::NextFailure(wanted) => {
                let checks = Check::ALL
                    .into_iter()
                    .filter(|&check| wanted.is_none_or(|wanted| wanted == check));
                Position::at(
                    checks
                        .filter_map(|check| trace.next_with(self.node, Outcome::Cut(check)))
                        .min()?,
                )
            }
        })
    }
}
