//! What each level of the tree decides.

use serde::{Deserialize, Serialize};
use wsp_model::bits::{self, BitRows};
use wsp_model::policy::StepId;
use wsp_model::problem::{Primitive, Problem};

/// What the nodes at one depth of the tree decide.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Level {
    /// Gives this step a code.
    Step(StepId),
    /// Picks an alternative of the constraint at this position in the problem.
    Choice(usize),
}

/// The order in which the search gives the steps their codes.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum StepOrder {
    /// By falling number of excluded steps, ties in input order.
    #[default]
    Paper,
    Input,
    /// Positions of steps. One that does not [fit](Self::fits) gives way to the paper's.
    Custom(Vec<usize>),
}

impl StepOrder {
    /// Whether it names each of so many steps exactly once.
    pub fn fits(&self, step_count: usize) -> bool {
        let Self::Custom(order) = self else {
            return true;
        };
        let mut sorted = order.clone();
        sorted.sort_unstable();
        sorted.into_iter().eq(0..step_count)
    }

    pub(super) fn steps(&self, rivals: &BitRows, step_count: usize) -> Vec<usize> {
        let mut order: Vec<usize> = (0..step_count).collect();
        match self {
            Self::Input => {}
            Self::Custom(custom) if self.fits(step_count) => order.clone_from(custom),
            _ => order.sort_by_cached_key(|&step| std::cmp::Reverse(bits::count(&rivals[step]))),
        }
        order
    }
}

/// An alternative is chosen just above the first of its steps, so it never changes a block.
pub(super) fn levels(problem: &Problem, order: &[usize]) -> Vec<Level> {
    let mut position = vec![0; problem.step_count()];
    for (index, &step) in order.iter().enumerate() {
        position[step] = index;
    }
    let mut choices_before = vec![Vec::new(); order.len()];
    for (index, constraint) in problem.constraints.iter().enumerate() {
        if let Primitive::Alternatives(_) = constraint.primitive
            && let Some(first) = constraint.steps.iter().map(|&step| position[step]).min()
        {
            choices_before[first].push(Level::Choice(index));
        }
    }
    let mut levels = Vec::new();
    for (choices, &step) in choices_before.into_iter().zip(order) {
        levels.extend(choices);
        if !problem.skipped.contains(step) {
            levels.push(Level::Step(StepId::new(step)));
        }
    }
    levels
}
