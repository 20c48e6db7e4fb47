//! Deleting and reordering the items of a list, with all that refers to them.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use super::{DepartmentId, ItemKind, Policy, ResourceId, ResourceSet, RoleId, StepId};

impl Policy {
    pub(super) fn delete(&mut self, kind: ItemKind, index: usize) {
        let others = (0..self.items(kind).len()).filter(|&other| other != index);
        self.select(kind, &Vec::from_iter(others));
    }

    /// Keeps only the items at the positions in `order`, in that order.
    pub fn select(&mut self, kind: ItemKind, order: &[usize]) {
        let mut moved_to = vec![None; self.items(kind).len()];
        for (new, &old) in order.iter().enumerate() {
            moved_to[old] = Some(new);
        }
        match kind {
            ItemKind::Step => self.follow_steps(order, &moved_to),
            ItemKind::Resource => self.follow_resources(order, &moved_to),
            ItemKind::Role => {
                self.0.roles = Arc::new(picked(&self.roles, order));
                let follow = |role: RoleId| moved_to[role].map(RoleId::new);
                follow_set(&mut Arc::make_mut(&mut self.0.locks).roles, follow);
            }
            ItemKind::Department => {
                let follow = |(&resource, &old): (&ResourceId, &DepartmentId)| {
                    Some((resource, DepartmentId::new(moved_to[old]?)))
                };
                self.0.departments = Arc::new(self.departments.iter().filter_map(follow).collect());
            }
            ItemKind::Route => self.follow_routes(order),
        }
        *self.items_mut(kind) = picked(self.items(kind), order);
    }

    fn follow_steps(&mut self, order: &[usize], moved_to: &[Option<usize>]) {
        let follow = |step: StepId| moved_to[step.index()].map(StepId::new);
        let pairs = self.order_among(|step| follow(step).is_some());
        let follow_pair = |(first, second)| follow(first).zip(follow(second));
        self.0.order = Arc::new(pairs.into_iter().filter_map(follow_pair).collect());
        self.0.grants = picked(&self.grants, order);
        self.retain_rules(|rule| {
            rule.shrink_to(rule.steps.iter().copied().filter_map(follow).collect())
        });
        self.drop_repeated_rules();
        for role in Arc::make_mut(&mut self.0.roles) {
            follow_set(&mut role.steps, follow);
        }
        for route in Arc::make_mut(&mut self.0.routes) {
            follow_set(route, follow);
        }
        follow_set(&mut Arc::make_mut(&mut self.0.locks).steps, follow);
        if let Some(drawing) = &mut self.0.drawing {
            for task in &mut Arc::make_mut(drawing).tasks {
                task.step = task.step.and_then(follow);
            }
        }
    }

    fn follow_resources(&mut self, order: &[usize], moved_to: &[Option<usize>]) {
        let follow = |resource: ResourceId| moved_to[resource.index()].map(ResourceId::new);
        for granted in &mut self.0.grants {
            let mut moved = ResourceSet::with_capacity(order.len());
            moved.extend(granted.ones().filter_map(|old| moved_to[old]));
            *granted = Arc::new(moved);
        }
        for rule in Arc::make_mut(&mut self.0.rules) {
            for list in rule.demand.resource_lists_mut() {
                *list = list.iter().copied().filter_map(follow).collect();
            }
        }
        self.drop_repeated_rules();
        for role in Arc::make_mut(&mut self.0.roles) {
            follow_set(&mut role.members, follow);
        }
        follow_set(&mut Arc::make_mut(&mut self.0.locks).resources, follow);
        self.0.departments = follow_keys(&self.departments, follow);
        self.0.ranks = follow_keys(&self.ranks, follow);
    }

    /// Every step must be on some route, so one whose routes have all gone joins those that stay.
    fn follow_routes(&mut self, order: &[usize]) {
        self.0.routes = Arc::new(picked(&self.routes, order));
        let left_out = self.steps_off_every_route();
        for route in Arc::make_mut(&mut self.0.routes) {
            route.extend(&left_out);
        }
    }
}

fn picked<T: Clone>(items: &[T], order: &[usize]) -> Vec<T> {
    order.iter().map(|&old| items[old].clone()).collect()
}

fn follow_set<Id: Copy + Ord>(set: &mut BTreeSet<Id>, follow: impl Fn(Id) -> Option<Id>) {
    *set = set.iter().copied().filter_map(follow).collect();
}

fn follow_keys<T: Copy>(
    values: &BTreeMap<ResourceId, T>,
    follow: impl Fn(ResourceId) -> Option<ResourceId>,
) -> Arc<BTreeMap<ResourceId, T>> {
    let follow_entry = |(&resource, &value)| Some((follow(resource)?, value));
    Arc::new(values.iter().filter_map(follow_entry).collect())
}
