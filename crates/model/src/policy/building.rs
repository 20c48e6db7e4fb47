//! The changes by which a reader fills in a policy. Unlike an [`Edit`](super::Edit), each is made
//! in place, since a file can hold millions.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use super::drawing::Drawing;
use super::limits::{self, OverLimit};
use super::organization::set_member;
use super::{
    DepartmentId, EditError, ItemKind, Locks, Named, Policy, Rank, ResourceId, ResourceSet, Role,
    RoleId, RouteId, StepId,
};

impl Policy {
    /// Replaces the title.
    pub fn set_title(&mut self, title: impl Into<String>) {
        self.0.title = title.into();
    }

    /// Replaces the description.
    pub fn set_description(&mut self, description: impl Into<String>) {
        self.0.description = description.into();
    }

    /// Renames items all at once, so that two can swap their names. The caller keeps them distinct.
    pub fn set_names(&mut self, kind: ItemKind, names: impl IntoIterator<Item = (usize, String)>) {
        let items = self.items_mut(kind);
        for (position, name) in names {
            items[position].name = name;
        }
    }

    /// Gives a policy without resources so many numbered ones, which may each do every step.
    pub fn open_to(&mut self, resource_count: usize) {
        assert!(
            self.resources.is_empty(),
            "rules may name those that it has"
        );
        let open = Self::open(self.steps.len(), resource_count).0;
        self.0.resources = open.resources;
        self.0.grants = open.grants;
    }

    /// Replaces the direct grants, with a set for each step.
    pub fn set_grants(&mut self, grants: Vec<Arc<ResourceSet>>) {
        assert_eq!(grants.len(), self.steps.len());
        self.0.grants = grants;
    }

    /// Grants the step to each of these resources directly.
    pub fn grant_to_all(&mut self, step: StepId, resources: &ResourceSet) {
        Arc::make_mut(&mut self.0.grants[step]).union_with(resources);
    }

    /// Replaces the roles.
    pub fn set_roles(&mut self, names: Vec<String>, roles: Vec<Role>) {
        assert_eq!(names.len(), roles.len());
        self.0.role_names = Named::list(names);
        self.0.roles = Arc::new(roles);
    }

    /// Puts the resource in the role, or takes it out. Says whether that is a change.
    pub fn put_in_role(&mut self, role: RoleId, resource: ResourceId, is_member: bool) -> bool {
        set_member(
            &mut Arc::make_mut(&mut self.0.roles)[role].members,
            resource,
            is_member,
        )
    }

    /// Gives the step to the role, or takes it away. Says whether that is a change.
    pub fn grant_to_role(&mut self, step: StepId, role: RoleId, allowed: bool) -> bool {
        set_member(
            &mut Arc::make_mut(&mut self.0.roles)[role].steps,
            step,
            allowed,
        )
    }

    /// Replaces the departments, and who is in each.
    pub fn set_departments(
        &mut self,
        names: Vec<String>,
        members: BTreeMap<ResourceId, DepartmentId>,
    ) {
        self.0.department_names = Named::list(names);
        self.0.departments = Arc::new(members);
    }

    /// Moves the resource to one of the policy's departments.
    pub fn put_in_department(&mut self, resource: ResourceId, department: DepartmentId) {
        Arc::make_mut(&mut self.0.departments).insert(resource, department);
    }

    /// Gives these resources their ranks.
    pub fn add_ranks(
        &mut self,
        ranks: impl IntoIterator<Item = (ResourceId, Rank)>,
    ) -> Result<(), OverLimit> {
        Arc::make_mut(&mut self.0.ranks).extend(ranks);
        limits::RANKS.admit(self.members_by_rank().len())?;
        Ok(())
    }

    /// Replaces the order, and refuses one with a cycle.
    pub fn set_order(&mut self, pairs: Vec<(StepId, StepId)>) -> Result<(), EditError> {
        limits::ORDER.admit(pairs.len())?;
        self.0.order = Arc::new(pairs);
        self.steps_in_order()?;
        Ok(())
    }

    /// Replaces the routes. [`Self::admit_routes`] says whether they cover the steps.
    pub fn set_routes(&mut self, names: Vec<String>, routes: Vec<BTreeSet<StepId>>) {
        assert_eq!(names.len(), routes.len());
        self.0.route_names = Named::list(names);
        self.0.routes = Arc::new(routes);
    }

    /// Puts the step on the route, or takes it off.
    pub fn put_on_route(&mut self, step: StepId, route: RouteId, is_on: bool) {
        set_member(&mut Arc::make_mut(&mut self.0.routes)[route], step, is_on);
    }

    /// Replaces what repairs must leave alone.
    pub fn set_locks(&mut self, locks: Locks) {
        self.0.locks = Arc::new(locks);
    }

    /// Replaces or removes the BPMN diagram.
    pub fn set_drawing(&mut self, drawing: Option<Drawing>) {
        self.0.drawing = drawing.map(Arc::new);
    }
}
