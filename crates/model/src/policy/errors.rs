//! Why a rule, an edit or a running case is refused. Each error holds the names that it is about,
//! so it can be put in words without the policy.

use serde::{Deserialize, Serialize};

use super::limits::OverLimit;
use super::{ItemKind, Parts, Policy, Rule, RuleKind, StepId};

/// Why a rule cannot be meant.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum RuleError {
    ExcludedFromItself { step: String },
    ExclusionTooShort,
    NotAPair(RuleKind),
    TooFewSteps(RuleKind),
    NoStep(RuleKind),
    NoTeam,
}

/// Why a policy cannot be changed in some way.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum EditError {
    OverLimit(OverLimit),
    Rule(RuleError),
    RuleRepeated,
    /// The rule to change is no longer there.
    RuleGone,
    EmptyName(ItemKind),
    NameTaken {
        kind: ItemKind,
        name: String,
    },
    AllNamesTaken(ItemKind),
    NotLockable(ItemKind),
    /// The grant to withdraw is not a direct one.
    GrantedByRoles {
        resource: String,
        step: String,
        roles: Vec<String>,
    },
    /// Each of these steps would come before the next, and the last before the first.
    Cycle(Vec<String>),
    /// These steps would be on no route.
    OffEveryRoute(Vec<String>),
}

impl From<OverLimit> for EditError {
    fn from(cause: OverLimit) -> Self {
        Self::OverLimit(cause)
    }
}

/// Why no workflow engine would have let a case happen.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum CaseError {
    /// The one route in question lacks these done steps.
    OffRoute {
        route: String,
        steps: Vec<String>,
    },
    /// No route has all these done steps.
    OnNoRoute {
        steps: Vec<String>,
    },
    /// `step` is done, and `first`, which comes before it, is not.
    Skipped {
        step: String,
        first: String,
    },
    Unauthorized {
        resource: String,
        step: String,
    },
    Broken(CitedRule),
}

/// A rule with the names that it takes to put it in words.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct CitedRule(Box<(Policy, Rule)>);

impl CitedRule {
    /// The rule, after a policy that has only the names of the steps and the resources.
    pub fn parts(&self) -> &(Policy, Rule) {
        &self.0
    }
}

impl Policy {
    /// The rule, for an error or a note that outlives this policy.
    pub fn cite(&self, rule: &Rule) -> CitedRule {
        let names = Self(Parts {
            steps: self.steps.clone(),
            resources: self.resources.clone(),
            ..Parts::default()
        });
        CitedRule(Box::new((names, rule.clone())))
    }

    pub(super) fn names_of(&self, steps: impl IntoIterator<Item = StepId>) -> Vec<String> {
        Vec::from_iter(steps.into_iter().map(|step| self.step(step).into()))
    }
}
