//! Who the resources are: their roles, departments and ranks, and what no repair may change.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::{DepartmentId, EditError, ItemKind, Policy, ResourceId, ResourceSet, RoleId, StepId};

/// Higher is more senior.
pub type Rank = i32;

/// Its members may do its steps.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Role {
    pub members: BTreeSet<ResourceId>,
    pub steps: BTreeSet<StepId>,
}

/// No repair grants these steps, or grants anything to these resources or these roles' members.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Locks {
    pub steps: BTreeSet<StepId>,
    pub resources: BTreeSet<ResourceId>,
    pub roles: BTreeSet<RoleId>,
}

impl Policy {
    /// Every role, in input order.
    pub fn role_ids(&self) -> impl ExactSizeIterator<Item = RoleId> + Clone + use<> {
        (0..self.roles.len()).map(RoleId::new)
    }

    /// What the user calls the role.
    pub fn role_name(&self, role: RoleId) -> &str {
        &self.role_names[role].name
    }

    /// What the user calls the department.
    pub fn department_name(&self, department: DepartmentId) -> &str {
        &self.department_names[department].name
    }

    /// The resource's department, if it is in one.
    pub fn department_of(&self, resource: ResourceId) -> Option<DepartmentId> {
        self.departments.get(&resource).copied()
    }

    /// The resource's rank, if it has one.
    pub fn rank_of(&self, resource: ResourceId) -> Option<Rank> {
        self.ranks.get(&resource).copied()
    }

    /// Whether the resource is authorized for the step, directly or through a role.
    pub fn may(&self, step: StepId, resource: ResourceId) -> bool {
        self.is_granted(step, resource) || self.roles_granting(step, resource).next().is_some()
    }

    /// Whether the step is granted to the resource directly.
    pub fn is_granted(&self, step: StepId, resource: ResourceId) -> bool {
        self.grants[step].contains(resource.index())
    }

    /// The resource's roles that have the step.
    pub fn roles_granting(
        &self,
        step: StepId,
        resource: ResourceId,
    ) -> impl Iterator<Item = RoleId> {
        self.role_ids().filter(move |&role| {
            let Role { members, steps } = &self.roles[role];
            steps.contains(&step) && members.contains(&resource)
        })
    }

    /// All the resources that are authorized for the step.
    pub fn authorized(&self, step: StepId) -> Arc<ResourceSet> {
        let mut authorized = self.grants[step].clone();
        for role in self.roles.iter().filter(|role| role.steps.contains(&step)) {
            Arc::make_mut(&mut authorized).extend(role.members.iter().map(|member| member.index()));
        }
        authorized
    }

    /// How many pairs of a step and a resource are authorized.
    pub fn authorization_count(&self) -> usize {
        let count = |step: StepId| self.authorized(step).count_ones(..);
        self.step_ids().map(count).sum()
    }

    /// The members of each department that has any.
    pub fn members_by_department(&self) -> BTreeMap<DepartmentId, Vec<ResourceId>> {
        invert(&self.departments)
    }

    /// The resources of each rank, lowest first.
    pub fn members_by_rank(&self) -> BTreeMap<Rank, Vec<ResourceId>> {
        invert(&self.ranks)
    }

    /// Whether the item has a lock of its own.
    pub fn is_locked(&self, kind: ItemKind, index: usize) -> bool {
        match kind {
            ItemKind::Step => self.locks.steps.contains(&StepId::new(index)),
            ItemKind::Resource => self.locks.resources.contains(&ResourceId::new(index)),
            ItemKind::Role => self.locks.roles.contains(&RoleId::new(index)),
            ItemKind::Department | ItemKind::Route => false,
        }
    }

    /// The resources to which no repair may grant anything.
    pub fn locked_resources(&self) -> impl Iterator<Item = ResourceId> {
        let roles = self.locks.roles.iter();
        let in_roles = roles.flat_map(|&role| &self.roles[role].members);
        self.locks.resources.iter().chain(in_roles).copied()
    }

    /// Gives or withdraws a direct grant. One that only a role gives cannot be withdrawn here.
    pub(super) fn edit_grant(
        &mut self,
        step: StepId,
        resource: ResourceId,
        allowed: bool,
    ) -> Result<(), EditError> {
        if !allowed && !self.is_granted(step, resource) && self.may(step, resource) {
            let roles = self.roles_granting(step, resource);
            return Err(EditError::GrantedByRoles {
                resource: self.resource(resource).into(),
                step: self.step(step).into(),
                roles: roles.map(|role| self.role_name(role).into()).collect(),
            });
        }
        self.grant(step, resource, allowed);
        Ok(())
    }

    /// Moves the resource to the department of this name, which is made if need be, or with an
    /// empty name to none. A department goes with its last member.
    pub(super) fn set_department(
        &mut self,
        resource: ResourceId,
        name: &str,
    ) -> Result<(), EditError> {
        let old = Arc::make_mut(&mut self.0.departments).remove(&resource);
        if !name.trim().is_empty() {
            let index = match self.position_by_name(ItemKind::Department, name.trim()) {
                Some(index) => index,
                None => self.add_named(ItemKind::Department, name)?,
            };
            Arc::make_mut(&mut self.0.departments).insert(resource, DepartmentId::new(index));
        }
        if let Some(old) = old
            && !self.departments.values().any(|&other| other == old)
        {
            self.delete(ItemKind::Department, old.index());
        }
        Ok(())
    }

    pub(super) fn set_rank(
        &mut self,
        resource: ResourceId,
        rank: Option<Rank>,
    ) -> Result<(), EditError> {
        Arc::make_mut(&mut self.0.ranks).remove(&resource);
        Ok(self.add_ranks(rank.map(|rank| (resource, rank)))?)
    }

    pub(super) fn set_lock(
        &mut self,
        kind: ItemKind,
        index: usize,
        locked: bool,
    ) -> Result<(), EditError> {
        let locks = Arc::make_mut(&mut self.0.locks);
        match kind {
            ItemKind::Step => set_member(&mut locks.steps, StepId::new(index), locked),
            ItemKind::Resource => set_member(&mut locks.resources, ResourceId::new(index), locked),
            ItemKind::Role => set_member(&mut locks.roles, RoleId::new(index), locked),
            ItemKind::Department | ItemKind::Route => return Err(EditError::NotLockable(kind)),
        };
        Ok(())
    }
}

/// Says whether the set has changed.
pub(super) fn set_member<T: Ord>(set: &mut BTreeSet<T>, item: T, is_member: bool) -> bool {
    if is_member {
        set.insert(item)
    } else {
        set.remove(&item)
    }
}

fn invert<T: Copy + Ord>(values: &BTreeMap<ResourceId, T>) -> BTreeMap<T, Vec<ResourceId>> {
    let mut members: BTreeMap<T, Vec<ResourceId>> = BTreeMap::new();
    for (&resource, &value) in values {
        members.entry(value).or_default().push(resource);
    }
    members
}
