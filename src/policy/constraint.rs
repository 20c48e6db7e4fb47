//! The kinds of constraint.

use serde::{Deserialize, Serialize};

/// Steps and resources are positions in the policy. No list names one of them twice.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Constraint {
    /// All the steps have different resources.
    Exclusion(Vec<usize>),
    /// All the steps have the same resource.
    Binding(Vec<usize>),
    /// The steps use at most this many resources.
    AtMost(usize, Vec<usize>),
    /// The steps use at least this many resources.
    AtLeast(usize, Vec<usize>),
    /// One of the teams (the second field) contains the resources of all the steps.
    OneTeam(Vec<usize>, Vec<Vec<usize>>),
}

impl Constraint {
    /// The `type` of each kind in a policy file.
    pub const KINDS: [&str; 5] = ["exclusion", "binding", "at-most", "at-least", "one-team"];

    pub fn kind(&self) -> &'static str {
        Self::KINDS[match self {
            Self::Exclusion(_) => 0,
            Self::Binding(_) => 1,
            Self::AtMost(..) => 2,
            Self::AtLeast(..) => 3,
            Self::OneTeam(..) => 4,
        }]
    }

    pub fn steps(&self) -> &[usize] {
        let (Self::Exclusion(steps)
        | Self::Binding(steps)
        | Self::AtMost(_, steps)
        | Self::AtLeast(_, steps)
        | Self::OneTeam(steps, _)) = self;
        steps
    }

    pub fn steps_mut(&mut self) -> &mut Vec<usize> {
        let (Self::Exclusion(steps)
        | Self::Binding(steps)
        | Self::AtMost(_, steps)
        | Self::AtLeast(_, steps)
        | Self::OneTeam(steps, _)) = self;
        steps
    }

    pub fn teams(&self) -> &[Vec<usize>] {
        match self {
            Self::OneTeam(_, teams) => teams,
            _ => &[],
        }
    }

    /// The fewest and the most different resources that the steps may use. The solvers see
    /// every resource-independent kind through this range; one-team has none.
    pub fn resource_range(&self) -> Option<(usize, usize)> {
        match self {
            Self::Exclusion(steps) => Some((steps.len(), usize::MAX)),
            Self::Binding(_) => Some((0, 1)),
            Self::AtMost(k, _) => Some((0, *k)),
            Self::AtLeast(k, _) => Some((*k, usize::MAX)),
            Self::OneTeam(..) => None,
        }
    }

    /// The same for two constraints that differ only in the order of their lists.
    pub fn canonical(&self) -> Self {
        let mut sorted = self.clone();
        sorted.steps_mut().sort_unstable();
        if let Self::OneTeam(_, teams) = &mut sorted {
            teams.iter_mut().for_each(|team| team.sort_unstable());
            teams.sort_unstable();
        }
        sorted
    }

    /// Removes repeats that change nothing, and refuses what cannot be meant.
    pub fn validated(mut self, step_name: impl Fn(usize) -> String) -> Result<Self, String> {
        let repeated = remove_repeats(self.steps_mut());
        if let Self::OneTeam(_, teams) = &mut self {
            for team in teams {
                remove_repeats(team);
            }
        }
        match (&self, repeated) {
            (Self::Exclusion(_), Some(step)) => {
                Err(format!("“{}” is excluded from itself; an exclusion needs different steps", step_name(step)))
            }
            (Self::Exclusion(steps), _) if steps.len() < 2 => Err("an exclusion needs at least two steps".into()),
            _ if self.steps().is_empty() => Err(format!("this {} rule names no step", self.kind())),
            (Self::OneTeam(_, teams), _) if teams.is_empty() => Err("a one-team rule needs at least one team".into()),
            _ => Ok(self),
        }
    }
}

/// Keeps the first of each value, and returns one that was repeated.
fn remove_repeats(list: &mut Vec<usize>) -> Option<usize> {
    // Nearly every list is short, and a file may hold a million of them.
    if list.len() <= 8 && (1..list.len()).all(|index| !list[..index].contains(&list[index])) {
        return None;
    }
    let mut seen = fixedbitset::FixedBitSet::with_capacity(list.iter().max()? + 1);
    let mut repeated = None;
    list.retain(|&item| {
        let again = seen.put(item);
        repeated = repeated.or(again.then_some(item));
        !again
    });
    repeated
}
