//! What all the capacities on one set of steps allow each resource.

use std::collections::BTreeMap;

use wsp_model::problem::{Primitive, Problem};

#[derive(Clone)]
pub(crate) struct Capacities {
    /// In order.
    pub steps: Vec<usize>,
    /// The positions in the problem of the capacities, in order.
    pub constraints: Vec<usize>,
    for_all: usize,
    for_some: BTreeMap<usize, usize>,
}

impl Capacities {
    /// One for each set of steps that has a capacity.
    pub(crate) fn all_in(problem: &Problem) -> Vec<Self> {
        let mut by_steps: BTreeMap<Vec<usize>, Self> = BTreeMap::new();
        for (index, constraint) in problem.constraints.iter().enumerate() {
            let Primitive::Capacity { k, resources } = &constraint.primitive else {
                continue;
            };
            let mut steps = constraint.steps.clone();
            steps.sort_unstable();
            let unlimited = Self {
                for_all: steps.len(),
                steps,
                constraints: Vec::new(),
                for_some: BTreeMap::new(),
            };
            let capacities = by_steps.entry(unlimited.steps.clone()).or_insert(unlimited);
            capacities.constraints.push(index);
            match resources {
                None => capacities.for_all = capacities.for_all.min(*k),
                Some(resources) => {
                    for resource in resources.members() {
                        let limit = capacities.of(resource).min(*k);
                        capacities.for_some.insert(resource, limit);
                    }
                }
            }
        }
        by_steps.into_values().collect()
    }

    /// The most of the steps that the resource may do.
    pub(crate) fn of(&self, resource: usize) -> usize {
        let own = self.for_some.get(&resource).copied();
        own.unwrap_or(usize::MAX).min(self.for_all)
    }
}
