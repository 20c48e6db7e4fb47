//! Resources that nothing in a policy tells apart, so that they can be shown as one.

use wsp_analysis::EquivalenceClasses;
use wsp_model::policy::{Policy, ResourceId, WhatIf};
use wsp_text::say;

/// A policy's resources in named groups, each of which gets one column or row.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Groups {
    classes: EquivalenceClasses,
    names: Vec<String>,
}

impl Groups {
    /// Each resource is a group of its own.
    pub fn singles(policy: &Policy) -> Self {
        Self::named(policy, EquivalenceClasses::in_nothing(policy))
    }

    /// Two resources are alike if they may do the same steps and every rule treats them the same.
    /// The one that is `apart` stands alone all the same.
    pub fn alike(policy: &Policy, apart: Option<ResourceId>) -> Self {
        let singled_out = WhatIf {
            absent: apart.into_iter().collect(),
            ..WhatIf::default()
        };
        Self::named(policy, EquivalenceClasses::in_plans(policy, &singled_out))
    }

    fn named(policy: &Policy, classes: EquivalenceClasses) -> Self {
        let name = |members: &Vec<_>| name_for(policy, members);
        let names = classes.groups().iter().map(name).collect();
        Self { classes, names }
    }

    /// How many groups there are.
    pub fn count(&self) -> usize {
        self.names.len()
    }

    /// The first member of each group, which stands for it.
    pub fn leaders(&self) -> impl Iterator<Item = ResourceId> {
        self.classes.groups().iter().map(|members| members[0])
    }

    /// The first member of the resource's group.
    pub fn leader_of(&self, resource: ResourceId) -> ResourceId {
        self.with(resource)[0]
    }

    /// The members of the resource's group.
    pub fn with(&self, resource: ResourceId) -> &[ResourceId] {
        self.classes.group(resource)
    }

    /// The name of the resource's group.
    pub fn name(&self, resource: ResourceId) -> &str {
        &self.names[self.classes.position(resource)]
    }
}

/// "Buyer ×4" if they are that role's members, and otherwise "Employee 03 and 2 alike".
fn name_for(policy: &Policy, members: &[ResourceId]) -> String {
    let first = policy.resource(members[0]);
    if members.len() == 1 {
        return first.into();
    }
    let mut roles = policy.role_ids();
    let role = roles.find(|&role| policy.roles[role].members.iter().eq(members));
    match role.map(|role| policy.role_name(role)) {
        Some(role) => say!(group_of_role, role, count = members.len()),
        None => say!(group_of_alike, first, others = members.len() - 1),
    }
}
