//! Where the viewer is in a search, and the moves from there.

use wsp_model::policy::{Plan, Policy, StepId};
use wsp_solver::search::{Block, Check, NodeId, Outcome, Search, Snapshot, Trace, Witness};

/// A place in a recorded search.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Position {
    pub node: NodeId,
    /// How many of the node's checks are shown; all if absent.
    pub checks: Option<usize>,
}

impl Position {
    /// The node with all its checks shown.
    pub fn at(node: NodeId) -> Self {
        Self { node, checks: None }
    }
}

/// A way to go from one [`Position`] to another.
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

/// How one of the checks C, A and M stands at a node.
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
    /// How many of the snapshot's checks are revealed.
    pub checks_shown: usize,
}

impl NodeView {
    /// Rebuilds the node by moving `viewer` there. A position past the recorded nodes gives the last of them.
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
        let all = snapshot.checks.len();
        let checks_shown = position.checks.map_or(all, |checks| checks.min(all));
        Some(Self {
            node,
            path,
            choices,
            snapshot,
            checks_shown,
        })
    }

    /// The level of the node, from 0 at the top.
    pub fn depth(&self) -> usize {
        self.path.len() - 1
    }

    /// The outcome, once every check has been revealed.
    pub fn outcome(&self) -> Option<Outcome> {
        (self.checks_shown == self.snapshot.checks.len()).then_some(self.snapshot.outcome)
    }

    /// Why the node failed, once that is revealed.
    pub fn witness(&self) -> Option<&Witness> {
        self.outcome().and(self.snapshot.witness.as_ref())
    }

    /// The steps of the [witness](Self::witness), or none.
    pub fn witness_steps(&self) -> Vec<StepId> {
        match self.witness() {
            Some(
                Witness::Constraint { steps, .. }
                | Witness::NoResource { steps }
                | Witness::OverCapacity { steps, .. },
            ) => steps.clone(),
            Some(Witness::Hall { codes, .. }) => {
                let blocks = codes.iter().map(|&code| &self.snapshot.blocks[code]);
                blocks.flat_map(|block| block.steps.clone()).collect()
            }
            None => Vec::new(),
        }
    }

    /// The plan at this node, once that is revealed.
    pub fn plan(&self) -> Option<&Plan> {
        self.outcome().and(self.snapshot.plan.as_ref())
    }

    /// Nothing before the first check is revealed.
    pub fn last_check_shown(&self) -> Option<Check> {
        self.snapshot.checks[..self.checks_shown].last().copied()
    }

    /// How `check` stands, as far as the viewer knows.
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
                let mut unmoved = blocks.clone();
                for (code, block) in unmoved.iter_mut().enumerate() {
                    let old = before.get(code).and_then(|old| old.matched);
                    block.matched = old.filter(|&resource| block.may_take(resource));
                }
                unmoved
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
        let partly = |node, shown| {
            let checks = Some(shown);
            Position { node, checks }
        };
        let next_cut = |check: Check| trace.next_with(self.node, Outcome::Cut(check));
        let unfinished = self.outcome().is_none();
        Some(match to {
            Move::Start => Position::at(0),
            Move::End => Position::at(usize::MAX),
            Move::To(node) => Position::at(node),
            Move::NextNode => Position::at(self.node + usize::from(!unfinished)),
            Move::NextCheck if unfinished => partly(self.node, self.checks_shown + 1),
            Move::NextCheck => partly(self.node + 1, 1),
            Move::PreviousCheck if self.checks_shown > 1 => {
                partly(self.node, self.checks_shown - 1)
            }
            Move::PreviousCheck | Move::PreviousNode => Position::at(self.node.checked_sub(1)?),
            Move::Over => Position::at(trace.end(self.node)),
            Move::NextFailure(Some(check)) => Position::at(next_cut(check)?),
            Move::NextFailure(None) => {
                Position::at(Check::ALL.into_iter().filter_map(next_cut).min()?)
            }
        })
    }
}

#[cfg(test)]
mod tests {
    use wsp_testkit::testing::gearbox;

    use super::*;
    use crate::teach::plain_search;

    #[test]
    fn stepping_by_check_goes_back_the_way_it_came() {
        let policy = gearbox();
        let search = plain_search(&policy);
        let trace = Trace::of(search.clone(), 19).unwrap();
        let view =
            |position| NodeView::new(&policy, &trace, &mut search.clone(), position).unwrap();
        let mut visited = vec![view(Position {
            node: 0,
            checks: Some(1),
        })];
        while let Some(next) = visited
            .last()
            .and_then(|last| last.after(Move::NextCheck, &trace))
            .filter(|next| next.node < 19)
        {
            visited.push(view(next));
        }
        assert_eq!(
            visited.len(),
            (0..19)
                .map(|node| view(Position::at(node)).snapshot.checks.len())
                .sum::<usize>()
        );
        for pair in visited.windows(2) {
            assert_eq!(
                view(pair[1].after(Move::PreviousCheck, &trace).unwrap()),
                pair[0]
            );
        }
        assert_eq!(
            Check::ALL.map(|check| visited[1].check(check)),
            [CheckState::Passed, CheckState::Passed, CheckState::Pending]
        );
    }
}
