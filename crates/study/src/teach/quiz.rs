//! A learner's predictions, one for each node in turn.

use serde::{Deserialize, Serialize};
use wsp_solver::search::{Check, NodeId, Trace};

/// The answers so far. They are for consecutive nodes.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Quiz {
    /// The first node that was asked about.
    pub first: NodeId,
    /// The check that the learner expected to fail, if any.
    pub answers: Vec<Option<Check>>,
    /// The nodes that a presenter has revealed. Their answers are the true ones, and do not count.
    pub revealed: Vec<NodeId>,
}

impl Quiz {
    /// The node to ask about next. Nothing may show its outcome, or any node after it.
    pub fn frontier(&self) -> NodeId {
        self.first + self.answers.len()
    }

    /// Each node that has an answer, with that answer.
    pub fn answered(&self, trace: &Trace) -> impl Iterator<Item = (NodeId, Option<Check>)> {
        (self.first..trace.len()).zip(self.answers.iter().copied())
    }

    /// How many guesses were right, and how many there were.
    pub fn score(&self, trace: &Trace) -> (usize, usize) {
        let guesses = self.answers.len() - self.revealed.len();
        (guesses - self.mistakes(trace).len(), guesses)
    }

    /// Each node that was guessed wrongly, with the guess.
    pub fn mistakes(&self, trace: &Trace) -> Vec<(NodeId, Option<Check>)> {
        let is_wrong =
            |&(node, guess): &(NodeId, Option<Check>)| trace.outcome(node).cut() != guess;
        self.answered(trace).filter(is_wrong).collect()
    }
}
