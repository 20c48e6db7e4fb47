//! What each level of the tree decides.

use serde::{Deserialize, Serialize};

use crate::bits::{self, BitRows};
use crate::policy::{Constraint, Policy, Rules};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Level {
    /// Gives this step a code.
    Step(usize),
    /// Picks a team for this one-team constraint.
    Team(usize),
}

impl Level {
    pub fn label(self, policy: &Policy) -> String {
        match self {
            Self::Step(step) => policy.step(step).into(),
            Self::Team(constraint) => {
                format!("Team for {}", policy.step_list(policy.rules.constraints[constraint].steps()))
            }
        }
    }
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum StepOrder {
    /// By falling number of excluded steps, ties in input order.
    #[default]
    Paper,
    Input,
    Custom(Vec<usize>),
}

impl StepOrder {
    pub fn fits(&self, step_count: usize) -> bool {
        let Self::Custom(order) = self else { return true };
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

/// For each step, the steps that it excludes.
pub fn rivals(rules: &Rules) -> BitRows {
    let mut rivals = BitRows::new(rules.step_count(), rules.step_count());
    for constraint in rules.constraints.iter() {
        if let Constraint::Exclusion(steps) = constraint {
            rivals.link_all(steps);
        }
    }
    rivals
}

/// A team is chosen just above the first of its steps, so it never changes an existing block.
pub(super) fn levels(rules: &Rules, order: &[usize]) -> Vec<Level> {
    let mut position = vec![0; order.len()];
    for (index, &step) in order.iter().enumerate() {
        position[step] = index;
    }
    let mut teams_before = vec![Vec::new(); order.len()];
    for (index, constraint) in rules.constraints.iter().enumerate() {
        if let Constraint::OneTeam(steps, _) = constraint
            && let Some(first) = steps.iter().map(|&step| position[step]).min()
        {
            teams_before[first].push(Level::Team(index));
        }
    }
    teams_before
        .into_iter()
        .zip(order)
        .flat_map(|(teams, &step)| teams.into_iter().chain([Level::Step(step)]))
        .collect()
}
