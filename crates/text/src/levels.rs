//! What the levels of a search tree are called.

use wsp_model::policy::{Policy, RuleKind};
use wsp_model::problem::Problem;
use wsp_solver::search::Level;

use crate::{PolicyWords, say};

/// The words for a [`Level`] of the search for `problem`, which was compiled from `policy`.
pub trait LevelWords {
    /// The step's name, or "Team for a and b". `wsp trace` prints this.
    fn label(self, policy: &Policy, problem: &Problem) -> String;

    /// The step's name, or "Pick a team". It heads a row of the tree.
    fn row_name(self, policy: &Policy, problem: &Problem) -> String;

    /// The step, or the list of steps, for which something is picked here.
    fn step_names(self, policy: &Policy, problem: &Problem) -> String;

    /// What is picked here, for a message to select by: `code`, `team`, `department`, `rank` or `case`.
    fn kind(self, policy: &Policy, problem: &Problem) -> &'static str;
}

impl LevelWords for Level {
    fn label(self, policy: &Policy, problem: &Problem) -> String {
        let steps = self.step_names(policy, problem);
        match self {
            Self::Step(_) => steps,
            Self::Choice(_) => say!(level_label, kind = self.kind(policy, problem), steps),
        }
    }

    fn row_name(self, policy: &Policy, problem: &Problem) -> String {
        let Self::Choice(constraint) = self else {
            return self.step_names(policy, problem);
        };
        let rule = policy.rule(problem.constraints[constraint].origin);
        let kind = self.kind(policy, problem);
        match rule.label.name() {
            "" => say!(level_row, kind),
            rule => say!(level_row_of_rule, kind, rule),
        }
    }

    fn step_names(self, policy: &Policy, problem: &Problem) -> String {
        match self {
            Self::Step(step) => policy.step(step).into(),
            Self::Choice(constraint) => {
                policy.step_list(&problem.constraints[constraint].step_ids())
            }
        }
    }

    fn kind(self, policy: &Policy, problem: &Problem) -> &'static str {
        let Self::Choice(constraint) = self else {
            return "code";
        };
        match policy.rule(problem.constraints[constraint].origin).kind() {
            RuleKind::OneTeam => "team",
            RuleKind::SameDepartment | RuleKind::DifferentDepartments => "department",
            RuleKind::Outranks => "rank",
            RuleKind::IfThen => "case",
            RuleKind::Exclusion
            | RuleKind::Binding
            | RuleKind::AtMost
            | RuleKind::AtLeast
            | RuleKind::Capacity => unreachable!("such a rule adds no level to the tree"),
        }
    }
}
