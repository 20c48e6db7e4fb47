//! What one call of a solver is asked about a policy.

use std::sync::Arc;

use fixedbitset::FixedBitSet;
use serde::{Deserialize, Serialize};

use super::{Memo, ResourceId, ResourceSet, Route, StepId};

/// Does the route have a plan, with these things supposed and these relaxed? The default asks
/// about all the steps of the policy as it is.
#[derive(Clone, Debug, Default)]
pub struct Question {
    pub route: Route,
    pub suppose: WhatIf,
    /// Steps that may have only these of their resources.
    pub confined: Vec<(StepId, Arc<ResourceSet>)>,
    pub relax: Relaxation,
    pub memo: Memo,
}

/// A user's suppositions. They hold for an opened step too.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct WhatIf {
    /// The step must have that resource.
    pub pins: Vec<(StepId, ResourceId)>,
    /// The step must not have that resource.
    pub bans: Vec<(StepId, ResourceId)>,
    pub absent: Vec<ResourceId>,
}

/// The parts of a policy that a question leaves out.
#[derive(Clone, Debug, Default)]
pub struct Relaxation {
    /// Rules that do not count, by their position in the list.
    pub dropped: FixedBitSet,
    /// Steps that anyone may do.
    pub opened: FixedBitSet,
    /// Resources that gain nothing from a step's being opened.
    pub barred: ResourceSet,
}

impl WhatIf {
    /// Whether nothing is supposed.
    pub fn is_empty(&self) -> bool {
        *self == Self::default()
    }

    /// These suppositions, with those resources absent as well.
    pub fn without(&self, resources: &[ResourceId]) -> Self {
        let mut more = self.clone();
        more.absent.extend(resources);
        more
    }
}

impl Question {
    /// About this route of the policy as it is.
    pub fn on(route: Route) -> Self {
        Self {
            route,
            ..Self::default()
        }
    }

    /// The same question, with these suppositions in the place of its own.
    pub fn supposing(self, suppose: &WhatIf) -> Self {
        let suppose = suppose.clone();
        Self { suppose, ..self }
    }
}
