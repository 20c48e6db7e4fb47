//! A rule as far as the form has got with it.

use std::rc::Rc;

use wsp_model::policy::{Demand, EditError, Label, ResourceId, Rule, RuleKind, Scope, StepId};
use wsp_text::{Sentence, Words, sentence};

/// Applies a change to the draft, and redraws the form.
pub(crate) type UpdateDraft = Rc<dyn Fn(&dyn Fn(&mut RuleDraft))>;

/// It keeps the fields of every kind, so that trying another kind loses nothing.
#[derive(Clone)]
pub(crate) struct RuleDraft {
    pub kind: RuleKind,
    pub k: String,
    /// In the order chosen. A kind for two steps takes the first two.
    pub steps: Vec<StepId>,
    pub teams: Vec<Vec<ResourceId>>,
    pub given: Vec<ResourceId>,
    pub then: Vec<ResourceId>,
    /// Whether a capacity is for `limited` only, and not for everyone.
    pub is_for_some: bool,
    pub limited: Vec<ResourceId>,
    pub name: String,
    pub reason: String,
    pub locked: bool,
    pub filter: String,
}

/// One of the draft's lists of resources.
#[derive(Clone, Copy)]
pub(crate) enum ResourceList {
    Team(usize),
    Given,
    Then,
    Limited,
}

/// Why a draft cannot be saved yet.
#[derive(PartialEq)]
pub(crate) enum DraftError {
    NoneGiven,
    NoneLimited,
    BoundNotWhole,
    Refused(EditError),
}

impl Words for DraftError {
    fn sentence(&self) -> Sentence {
        match self {
            Self::NoneGiven => sentence!(rule_form_no_given),
            Self::NoneLimited => sentence!(rule_form_no_limited),
            Self::BoundNotWhole => sentence!(rule_form_k_not_whole),
            Self::Refused(cause) => cause.sentence(),
        }
    }
}

impl RuleDraft {
    pub(crate) fn empty() -> Self {
        Self {
            kind: RuleKind::Exclusion,
            k: "2".into(),
            steps: Vec::new(),
            teams: vec![Vec::new(); 2],
            given: Vec::new(),
            then: Vec::new(),
            is_for_some: false,
            limited: Vec::new(),
            name: String::new(),
            reason: String::new(),
            locked: false,
            filter: String::new(),
        }
    }

    pub(crate) fn of(rule: &Rule) -> Self {
        let mut draft = Self {
            kind: rule.kind(),
            steps: rule.steps.clone(),
            name: rule.label.name().into(),
            reason: rule.label.reason().into(),
            locked: rule.locked,
            ..Self::empty()
        };
        match rule.demand.clone() {
            Demand::Exclusion | Demand::Binding => {}
            Demand::SameDepartment | Demand::DifferentDepartments | Demand::Outranks => {}
            Demand::AtMost(k) | Demand::AtLeast(k) => draft.k = k.to_string(),
            Demand::OneTeam(teams) => draft.teams = teams,
            Demand::IfThen { given, then } => (draft.given, draft.then) = (given, then),
            Demand::Capacity { k, resources } => {
                draft.k = k.to_string();
                draft.is_for_some = resources.is_some();
                draft.limited = resources.unwrap_or_default();
            }
        }
        draft
    }

    pub(crate) fn list_mut(&mut self, list: ResourceList) -> &mut Vec<ResourceId> {
        match list {
            ResourceList::Team(team) => &mut self.teams[team],
            ResourceList::Given => &mut self.given,
            ResourceList::Then => &mut self.then,
            ResourceList::Limited => &mut self.limited,
        }
    }

    pub(crate) fn is_for_a_pair(&self) -> bool {
        matches!(self.kind.scope(), Scope::Pair | Scope::FirstAndSecond)
    }

    /// The rule that the draft describes, or what is wrong with it.
    pub(crate) fn rule(&self) -> Result<Rule, DraftError> {
        let mut steps = self.steps.clone();
        if self.is_for_a_pair() {
            steps.truncate(2);
        }
        let mut rule = Rule::new(self.demand()?, steps);
        rule.label = Label::new(&self.name, &self.reason);
        rule.locked = self.locked;
        Ok(rule)
    }

    fn demand(&self) -> Result<Demand, DraftError> {
        Ok(match self.kind {
            RuleKind::Exclusion => Demand::Exclusion,
            RuleKind::Binding => Demand::Binding,
            RuleKind::AtMost => Demand::AtMost(self.k()?),
            RuleKind::AtLeast => Demand::AtLeast(self.k()?),
            RuleKind::OneTeam => {
                let filled = self.teams.iter().filter(|team| !team.is_empty());
                Demand::OneTeam(filled.cloned().collect())
            }
            RuleKind::SameDepartment => Demand::SameDepartment,
            RuleKind::DifferentDepartments => Demand::DifferentDepartments,
            RuleKind::Outranks => Demand::Outranks,
            RuleKind::IfThen if self.given.is_empty() => return Err(DraftError::NoneGiven),
            RuleKind::IfThen => Demand::IfThen {
                given: self.given.clone(),
                then: self.then.clone(),
            },
            RuleKind::Capacity if self.is_for_some && self.limited.is_empty() => {
                return Err(DraftError::NoneLimited);
            }
            RuleKind::Capacity => Demand::Capacity {
                k: self.k()?,
                resources: self.is_for_some.then(|| self.limited.clone()),
            },
        })
    }

    fn k(&self) -> Result<usize, DraftError> {
        let k = self.k.trim().parse::<u32>();
        k.map(|k| k as usize).map_err(|_| DraftError::BoundNotWhole)
    }
}
