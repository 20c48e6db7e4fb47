//! Rules as users write them. A solver never sees these, only the constraints made from them.

use std::hash::Hash;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::{ResourceId, RuleError, RuleId, StepId};

/// The kinds of rule, without their fields.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum RuleKind {
    Exclusion,
    Binding,
    AtMost,
    AtLeast,
    OneTeam,
    SameDepartment,
    DifferentDepartments,
    Outranks,
    IfThen,
    Capacity,
}

impl RuleKind {
    /// Every kind, in the order of the variants.
    pub const ALL: [Self; 10] = [
        Self::Exclusion,
        Self::Binding,
        Self::AtMost,
        Self::AtLeast,
        Self::OneTeam,
        Self::SameDepartment,
        Self::DifferentDepartments,
        Self::Outranks,
        Self::IfThen,
        Self::Capacity,
    ];

    /// Its `type` in a policy file.
    pub fn name(self) -> &'static str {
        match self {
            Self::Exclusion => "exclusion",
            Self::Binding => "binding",
            Self::AtMost => "at-most",
            Self::AtLeast => "at-least",
            Self::OneTeam => "one-team",
            Self::SameDepartment => "same-department",
            Self::DifferentDepartments => "different-departments",
            Self::Outranks => "outranks",
            Self::IfThen => "if-then",
            Self::Capacity => "capacity",
        }
    }

    /// The format version that brought it in.
    pub fn version(self) -> usize {
        match self {
            Self::Exclusion | Self::Binding | Self::AtMost | Self::AtLeast | Self::OneTeam => 1,
            Self::SameDepartment | Self::DifferentDepartments | Self::Outranks => 2,
            Self::IfThen | Self::Capacity => 2,
        }
    }

    /// How many steps it takes.
    pub fn scope(self) -> Scope {
        match self {
            Self::Binding | Self::AtMost | Self::AtLeast | Self::OneTeam | Self::Capacity => {
                Scope::OneOrMore
            }
            Self::Exclusion | Self::SameDepartment => Scope::TwoOrMore,
            Self::DifferentDepartments => Scope::Pair,
            Self::Outranks | Self::IfThen => Scope::FirstAndSecond,
        }
    }
}

/// How many steps a kind of rule takes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Scope {
    OneOrMore,
    TwoOrMore,
    Pair,
    /// Two, and it matters which comes first.
    FirstAndSecond,
}

/// What a rule asks of its steps.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Demand {
    /// They all have different resources.
    Exclusion,
    /// They all have the same resource.
    Binding,
    /// They use at most this many resources.
    AtMost(usize),
    /// They use at least this many resources.
    AtLeast(usize),
    /// One of these teams contains all their resources.
    OneTeam(Vec<Vec<ResourceId>>),
    /// Their resources are in one department.
    SameDepartment,
    /// Both resources have a department, and those differ.
    DifferentDepartments,
    /// Both resources have a rank, and the first one's is higher.
    Outranks,
    /// The first step's resource is not in `given`, or the second's is in `then`.
    IfThen {
        given: Vec<ResourceId>,
        then: Vec<ResourceId>,
    },
    /// None of these resources, or if none are named no resource at all, does more than `k` of them.
    Capacity {
        k: usize,
        resources: Option<Vec<ResourceId>>,
    },
}

impl Demand {
    /// Which variant it is.
    pub fn kind(&self) -> RuleKind {
        match self {
            Self::Exclusion => RuleKind::Exclusion,
            Self::Binding => RuleKind::Binding,
            Self::AtMost(_) => RuleKind::AtMost,
            Self::AtLeast(_) => RuleKind::AtLeast,
            Self::OneTeam(_) => RuleKind::OneTeam,
            Self::SameDepartment => RuleKind::SameDepartment,
            Self::DifferentDepartments => RuleKind::DifferentDepartments,
            Self::Outranks => RuleKind::Outranks,
            Self::IfThen { .. } => RuleKind::IfThen,
            Self::Capacity { .. } => RuleKind::Capacity,
        }
    }

    /// Every list of resources that it holds.
    pub fn resource_lists_mut(&mut self) -> Vec<&mut Vec<ResourceId>> {
        match self {
            Self::Exclusion | Self::Binding | Self::AtMost(_) | Self::AtLeast(_) => Vec::new(),
            Self::SameDepartment | Self::DifferentDepartments | Self::Outranks => Vec::new(),
            Self::OneTeam(teams) => teams.iter_mut().collect(),
            Self::IfThen { given, then } => vec![given, then],
            Self::Capacity { resources, .. } => resources.iter_mut().collect(),
        }
    }

    /// How many teams count towards the limit on them.
    pub fn team_count(&self) -> usize {
        match self {
            Self::OneTeam(teams) => teams.len(),
            _ => 0,
        }
    }
}

/// No list in a [validated](Self::validated) rule names a step or a resource twice.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Rule {
    pub(super) id: RuleId,
    pub steps: Vec<StepId>,
    pub demand: Demand,
    pub label: Label,
    /// No repair drops it.
    pub locked: bool,
}

/// What an organization calls a rule, and why it has it. Either may be empty.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Label(Option<Arc<(String, String)>>);

impl Label {
    /// Most rules have neither, and a policy may have a million, so an empty label holds nothing.
    pub fn new(name: &str, reason: &str) -> Self {
        let (name, reason) = (name.trim(), reason.trim());
        let has_words = !name.is_empty() || !reason.is_empty();
        Self(has_words.then(|| Arc::new((name.into(), reason.into()))))
    }

    /// Whether it has neither a name nor a reason.
    pub fn is_empty(&self) -> bool {
        self.0.is_none()
    }

    /// Such as "SOD-01", or empty.
    pub fn name(&self) -> &str {
        self.0.as_ref().map_or("", |label| &label.0)
    }

    /// Such as "No self-approval", or empty.
    pub fn reason(&self) -> &str {
        self.0.as_ref().map_or("", |label| &label.1)
    }
}

/// Ids are never stored, so they do not count.
impl PartialEq for Rule {
    fn eq(&self, other: &Self) -> bool {
        self.steps == other.steps
            && self.demand == other.demand
            && self.label == other.label
            && self.locked == other.locked
    }
}

impl Eq for Rule {}

impl Rule {
    /// It gets its id when it joins a policy.
    pub fn new(demand: Demand, steps: Vec<StepId>) -> Self {
        Self {
            id: RuleId::NONE,
            steps,
            demand,
            label: Label::default(),
            locked: false,
        }
    }

    /// What finds it again after an edit.
    pub fn id(&self) -> RuleId {
        self.id
    }

    /// The kind of its demand.
    pub fn kind(&self) -> RuleKind {
        self.demand.kind()
    }

    /// Equal for two rules that differ only in the order of their lists, or in a lock.
    pub(super) fn canonical(&self) -> impl Eq + Hash + use<> {
        let (mut steps, mut demand) = (self.steps.clone(), self.demand.clone());
        if self.kind().scope() != Scope::FirstAndSecond {
            steps.sort_unstable();
        }
        for list in demand.resource_lists_mut() {
            list.sort_unstable();
        }
        if let Demand::OneTeam(teams) = &mut demand {
            teams.sort_unstable();
        }
        (steps, demand, self.label.clone())
    }

    /// Removes repeats that change nothing, and refuses what cannot be meant.
    pub fn validated(mut self, step_name: impl Fn(StepId) -> String) -> Result<Self, RuleError> {
        let repeated = remove_repeats(&mut self.steps);
        for list in self.demand.resource_lists_mut() {
            remove_repeats(list);
        }
        let (kind, count) = (self.kind(), self.steps.len());
        let is_pair = matches!(kind.scope(), Scope::Pair | Scope::FirstAndSecond);
        match (&self.demand, repeated) {
            (Demand::Exclusion, Some(step)) => Err(RuleError::ExcludedFromItself {
                step: step_name(step),
            }),
            (Demand::Exclusion, _) if count < 2 => Err(RuleError::ExclusionTooShort),
            _ if is_pair && (count != 2 || repeated.is_some()) => Err(RuleError::NotAPair(kind)),
            _ if kind.scope() == Scope::TwoOrMore && count < 2 => Err(RuleError::TooFewSteps(kind)),
            _ if count == 0 => Err(RuleError::NoStep(kind)),
            (Demand::OneTeam(teams), _) if teams.is_empty() => Err(RuleError::NoTeam),
            _ => Ok(self),
        }
    }

    /// Gives the rule the steps that are left of it, and says whether it still means anything.
    pub(super) fn shrink_to(&mut self, left: Vec<StepId>) -> bool {
        let (count, shrank) = (left.len(), left.len() < self.steps.len());
        self.steps = left;
        if !shrank {
            return true;
        }
        match &mut self.demand {
            Demand::OneTeam(_) | Demand::AtMost(0) | Demand::Capacity { .. } => count > 0,
            Demand::AtLeast(k) => {
                // Otherwise deleting a step would leave a rule that nothing can meet.
                *k = count.min(*k);
                count > 1
            }
            Demand::Exclusion | Demand::Binding | Demand::AtMost(_) => count > 1,
            Demand::SameDepartment
            | Demand::DifferentDepartments
            | Demand::Outranks
            | Demand::IfThen { .. } => count > 1,
        }
    }
}

/// Keeps the first of each value, and returns one that was repeated.
fn remove_repeats<T: Copy + Eq + Hash>(list: &mut Vec<T>) -> Option<T> {
    // Nearly every list is short, and a file may hold a million of them.
    if list.len() <= 8 && (1..list.len()).all(|index| !list[..index].contains(&list[index])) {
        return None;
    }
    let mut seen = std::collections::HashSet::with_capacity(list.len());
    let mut repeated = None;
    list.retain(|&item| {
        let is_new = seen.insert(item);
        if !is_new {
            repeated.get_or_insert(item);
        }
        is_new
    });
    repeated
}
