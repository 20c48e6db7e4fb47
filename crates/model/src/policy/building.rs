//! The changes by which a reader fills in a policy. Unlike an [`Edit`](super::Edit), each is made
//! in place, since a file can hold millions. What a file can get wrong is an error. A position
//! that the policy lacks is a fault of the reader, and panics.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use super::drawing::Drawing;
use super::limits::{self, OverLimit};
use super::organization::set_member;
use super::process::sorted;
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
        self.assert_has(
            ItemKind::Resource,
            grants.iter().filter_map(|set| set.maximum()),
        );
        self.0.grants = grants;
    }

    /// Grants the step to each of these resources directly.
    pub fn grant_to_all(&mut self, step: StepId, resources: &ResourceSet) {
        Arc::make_mut(&mut self.0.grants[step]).union_with(resources);
    }

    /// Replaces the roles.
    pub fn set_roles(&mut self, names: Vec<String>, roles: Vec<Role>) {
        assert_eq!(names.len(), roles.len());
        for Role { members, steps } in &roles {
            self.assert_has(ItemKind::Resource, members.last().map(|last| last.index()));
            self.assert_has(ItemKind::Step, steps.last().map(|last| last.index()));
        }
        self.0.role_names = Named::list(names);
        self.0.roles = Arc::new(roles);
    }

    /// Puts the resource in the role, or takes it out. Says whether that is a change.
    pub fn put_in_role(&mut self, role: RoleId, resource: ResourceId, is_member: bool) -> bool {
        let members = &mut Arc::make_mut(&mut self.0.roles)[role].members;
        set_member(members, resource, is_member)
    }

    /// Gives the step to the role, or takes it away. Says whether that is a change.
    pub fn grant_to_role(&mut self, step: StepId, role: RoleId, allowed: bool) -> bool {
        let steps = &mut Arc::make_mut(&mut self.0.roles)[role].steps;
        set_member(steps, step, allowed)
    }

    /// Replaces the departments, and who is in each.
    pub fn set_departments(
        &mut self,
        names: Vec<String>,
        members: BTreeMap<ResourceId, DepartmentId>,
    ) {
        self.0.department_names = Named::list(names);
        self.assert_has(ItemKind::Resource, members.keys().map(|one| one.index()));
        self.assert_has(
            ItemKind::Department,
            members.values().map(|one| one.index()),
        );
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

    /// Replaces the order. One with a cycle is refused, and the old one stays.
    pub fn set_order(&mut self, pairs: Vec<(StepId, StepId)>) -> Result<(), EditError> {
        limits::ORDER.admit(pairs.len())?;
        sorted(self.steps.len(), &pairs).map_err(|cycle| EditError::Cycle(self.names_of(cycle)))?;
        self.0.order = Arc::new(pairs);
        Ok(())
    }

    /// Replaces the routes. A reader may change them further, so it asks [`Self::admit_routes`] last.
    pub fn set_routes(&mut self, names: Vec<String>, routes: Vec<BTreeSet<StepId>>) {
        assert_eq!(names.len(), routes.len());
        self.assert_has(
            ItemKind::Step,
            routes.iter().flatten().map(|one| one.index()),
        );
        self.0.route_names = Named::list(names);
        self.0.routes = Arc::new(routes);
    }

    /// Puts the step on the route, or takes it off.
    pub fn put_on_route(&mut self, step: StepId, route: RouteId, is_on: bool) {
        set_member(&mut Arc::make_mut(&mut self.0.routes)[route], step, is_on);
    }

    /// Replaces what repairs must leave alone.
    pub fn set_locks(&mut self, locks: Locks) {
        self.assert_has(ItemKind::Step, locks.steps.iter().map(|one| one.index()));
        self.assert_has(
            ItemKind::Resource,
            locks.resources.iter().map(|one| one.index()),
        );
        self.assert_has(ItemKind::Role, locks.roles.iter().map(|one| one.index()));
        self.0.locks = Arc::new(locks);
    }

    /// Replaces or removes the BPMN diagram.
    pub fn set_drawing(&mut self, drawing: Option<Drawing>) {
        self.0.drawing = drawing.map(Arc::new);
        let drawn = self.drawn_tasks().iter().filter_map(|task| task.step);
        self.assert_has(ItemKind::Step, drawn.map(StepId::index));
    }

    fn assert_has(&self, kind: ItemKind, positions: impl IntoIterator<Item = usize>) {
        let count = self.items(kind).len();
        assert!(positions.into_iter().all(|position| position < count));
    }
}
