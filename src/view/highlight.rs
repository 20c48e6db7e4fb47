//! What the editor lights up: the witness of a failure, or a conflict.

use super::Moment;
use crate::diagnose::Conflict;
use crate::policy::Policy;
use crate::search::{Check, Level, Witness};

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Highlight {
    /// Whose colour to use; a conflict has none of its own.
    pub check: Option<Check>,
    pub steps: Vec<usize>,
    /// The steps whose authorizations take part.
    pub lists: Vec<usize>,
    /// The resources of a Hall set. In `lists`, only their cells are lit.
    pub resources: Vec<usize>,
    pub constraints: Vec<usize>,
    /// Each step's code; empty outside the search.
    pub pattern: Vec<Option<usize>>,
    /// The step being tried.
    pub focus: Option<usize>,
}

impl Highlight {
    pub fn of_moment(moment: &Moment) -> Self {
        let snapshot = &moment.snapshot;
        let mut lit = Self {
            check: moment.outcome().and_then(|outcome| outcome.cut()),
            pattern: snapshot.pattern.clone(),
            ..Self::default()
        };
        match snapshot.level {
            Level::Step(step) => lit.focus = Some(step),
            Level::Team(constraint) => lit.constraints.extend(lit.check.map(|_| constraint)),
        }
        match moment.witness() {
            Some(Witness::Constraint { constraint, steps }) => {
                (lit.constraints, lit.steps) = (vec![*constraint], steps.clone())
            }
            Some(Witness::NoResource { steps }) => (lit.lists, lit.steps) = (steps.clone(), steps.clone()),
            Some(Witness::Hall { codes, resources }) => {
                lit.steps = codes.iter().flat_map(|&code| snapshot.blocks[code].steps.iter().copied()).collect();
                (lit.lists, lit.resources) = (lit.steps.clone(), resources.clone());
            }
            None => {}
        }
        lit
    }

    pub fn of_conflict(conflict: &Conflict, policy: &Policy) -> Self {
        Self {
            steps: conflict.steps(policy),
            lists: conflict.authorizations.clone(),
            constraints: conflict.constraints.clone(),
            ..Self::default()
        }
    }

    pub fn code(&self, step: usize) -> Option<usize> {
        self.pattern.get(step).copied().flatten()
    }

    pub fn has_cell(&self, step: usize, resource: usize) -> bool {
        self.lists.contains(&step) && (self.resources.is_empty() || self.resources.contains(&resource))
    }
}
