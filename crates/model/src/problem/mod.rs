//! What a solver sees: bit sets and three primitives, and no names.
//!
//! [`compile`] turns a policy and a question about it into a [`Problem`]. It is the one place that
//! knows what each kind of rule means to a solver. Solvers match exhaustively on [`Primitive`], so
//! none of them can pass over a rule in silence. Steps and resources keep their positions, as bare
//! numbers, since here they are rows and bits.

mod compile;

use std::sync::Arc;

use fixedbitset::FixedBitSet;

pub use compile::{authorizations, compile};

use crate::bits::{BitRows, SparseSet};
use crate::policy::{ResourceSet, Route, RuleId, StepId};

/// One route of a policy, with a question's suppositions and relaxations worked in.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Problem {
    pub route: Route,
    /// The steps that the route skips. Each is open to everyone and under no constraint, so a solver
    /// may give it any resource or pass over it.
    pub skipped: FixedBitSet,
    pub resource_count: usize,
    /// For each step, the resources that may do it.
    pub authorized: Vec<Arc<ResourceSet>>,
    pub constraints: Arc<Vec<Constraint>>,
}

/// A rule as a solver sees it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Constraint {
    pub origin: RuleId,
    /// None of them twice.
    pub steps: Vec<usize>,
    pub primitive: Primitive,
}

/// The three forms to which every kind of rule is compiled.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Primitive {
    /// A bound on how many resources the steps use. It depends on the pattern alone: check C.
    Range(Range),
    /// The steps' resources fit at least one of these, of which there is at least one. The choice
    /// is a level of the search tree.
    Alternatives(Arc<[Alternative]>),
    /// None of these resources, or of all, does more than `k` of the steps. It takes them from a
    /// block that has grown too large: check A.
    Capacity {
        k: usize,
        resources: Option<SparseSet>,
    },
}

/// How many different resources some steps may use.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Range {
    /// As many as there are steps. Only this kind counts for the paper's order of steps.
    AllDifferent,
    AtLeast(usize),
    AtMost(usize),
}

impl Range {
    /// The fewest and the most different resources that so many steps may use.
    pub fn bounds(self, steps: usize) -> (usize, usize) {
        match self {
            Self::AllDifferent => (steps, usize::MAX),
            Self::AtLeast(k) => (k, usize::MAX),
            Self::AtMost(k) => (0, k),
        }
    }
}

/// One way to narrow the authorizations of a constraint's steps.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Alternative {
    /// Every step gets one of these resources.
    All(SparseSet),
    /// Each of two steps gets one of its own set.
    Pair([SparseSet; 2]),
}

impl Alternative {
    /// The resources left to the step at this position in the constraint.
    pub fn for_step(&self, position: usize) -> &SparseSet {
        match self {
            Self::All(resources) => resources,
            Self::Pair(sets) => &sets[position],
        }
    }

    /// Each different set that it gives some step.
    pub fn sets(&self) -> &[SparseSet] {
        match self {
            Self::All(resources) => std::slice::from_ref(resources),
            Self::Pair(sets) => sets,
        }
    }
}

impl Constraint {
    /// Its alternatives, which are none unless it is of that primitive.
    pub fn alternatives(&self) -> &[Alternative] {
        match &self.primitive {
            Primitive::Alternatives(alternatives) => alternatives,
            Primitive::Range(_) | Primitive::Capacity { .. } => &[],
        }
    }

    /// The resources that a capacity names; nothing if it is for them all.
    pub fn limited_resources(&self) -> Option<&SparseSet> {
        match &self.primitive {
            Primitive::Capacity { resources, .. } => resources.as_ref(),
            Primitive::Range(_) | Primitive::Alternatives(_) => None,
        }
    }

    /// Its steps, as the policy knows them.
    pub fn step_ids(&self) -> Vec<StepId> {
        self.steps.iter().copied().map(StepId::new).collect()
    }

    /// Whether it comes from an exclusion.
    pub fn is_all_different(&self) -> bool {
        matches!(self.primitive, Primitive::Range(Range::AllDifferent))
    }
}

impl Problem {
    /// How many steps there are, the skipped ones included.
    pub fn step_count(&self) -> usize {
        self.authorized.len()
    }

    /// Whether the resource is authorized for the step.
    pub fn may(&self, step: usize, resource: usize) -> bool {
        self.authorized[step].contains(resource)
    }

    /// The same constraints with this many resources, each of which may do every step.
    pub fn opened_to(&self, resource_count: usize) -> Self {
        let everyone: Arc<ResourceSet> = Arc::new((0..resource_count).collect());
        Self {
            resource_count,
            authorized: vec![everyone; self.step_count()],
            ..self.clone()
        }
    }

    /// For each step, the steps that it excludes.
    pub fn rivals(&self) -> BitRows {
        let mut rivals = BitRows::new(self.step_count(), self.step_count());
        for constraint in self.constraints.iter() {
            if constraint.is_all_different() {
                rivals.link_all(&constraint.steps);
            }
        }
        rivals
    }
}
