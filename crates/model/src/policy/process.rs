//! How a case runs: the order of the steps, and the routes through them.

use std::collections::BTreeSet;
use std::sync::Arc;

use super::{EditError, ItemKind, Policy, ResourceId, RouteId, StepId, limits};

/// One of a policy's routes, or nothing for all its steps: the one route of a policy that names none.
pub type Route = Option<RouteId>;

impl Policy {
    pub fn route_ids(&self) -> impl ExactSizeIterator<Item = RouteId> + Clone + use<> {
        (0..self.routes.len()).map(RouteId::new)
    }

    /// Every route that needs a plan. There is always at least one.
    pub fn all_routes(&self) -> Vec<Route> {
        if self.routes.is_empty() {
            vec![None]
        } else {
            self.route_ids().map(Some).collect()
        }
    }

    pub fn route_name(&self, route: RouteId) -> &str {
        &self.route_names[route].name
    }

    pub fn is_on(&self, route: Route, step: StepId) -> bool {
        route.is_none_or(|route| self.routes[route].contains(&step))
    }

    pub fn steps_on(&self, route: Route) -> impl Iterator<Item = StepId> + Clone {
        self.step_ids().filter(move |&step| self.is_on(route, step))
    }

    /// The named routes that have the step.
    pub fn routes_with(&self, step: StepId) -> impl Iterator<Item = RouteId> {
        self.route_ids()
            .filter(move |&route| self.is_on(Some(route), step))
    }

    /// The route that a plan for these steps is meant for: the shortest that has them all, or else
    /// the first.
    pub fn route_for(&self, assigned: &[Option<ResourceId>]) -> Route {
        let given: BTreeSet<StepId> = self
            .step_ids()
            .filter(|step| assigned[step.index()].is_some())
            .collect();
        let fitting = self
            .route_ids()
            .filter(|&route| given.is_subset(&self.routes[route]));
        fitting
            .min_by_key(|&route| self.routes[route].len())
            .or(self.route_ids().next())
    }

    /// The route as a policy of its own, which has no routes.
    pub fn only_route(&self, route: RouteId) -> Self {
        let mut part = self.clone();
        part.select(ItemKind::Route, &[]);
        part.select(
            ItemKind::Step,
            &self.routes[route]
                .iter()
                .map(|step| step.index())
                .collect::<Vec<_>>(),
        );
        part
    }

    /// Refuses routes that leave a step out altogether.
    pub fn admit_routes(&self) -> Result<(), EditError> {
        let left_out = self.steps_off_every_route();
        if self.routes.is_empty() || left_out.is_empty() {
            return Ok(());
        }
        Err(EditError::OffEveryRoute(self.names_of(left_out)))
    }

    pub(super) fn steps_off_every_route(&self) -> Vec<StepId> {
        let is_left_out = |&step: &StepId| self.routes_with(step).next().is_none();
        self.step_ids().filter(is_left_out).collect()
    }

    pub(super) fn set_on_route(
        &mut self,
        route: RouteId,
        step: StepId,
        is_on: bool,
    ) -> Result<(), EditError> {
        self.put_on_route(step, route, is_on);
        self.admit_routes()
    }

    /// For each step, the steps that the order puts directly before it.
    pub fn predecessors(&self) -> Vec<Vec<StepId>> {
        let mut predecessors = vec![Vec::new(); self.steps.len()];
        for &(first, second) in self.order.iter() {
            predecessors[second].push(first);
        }
        predecessors
    }

    /// The steps, each after all that the order puts before it. A cycle is refused by its steps.
    pub fn steps_in_order(&self) -> Result<Vec<StepId>, EditError> {
        let predecessors = self.predecessors();
        let mut is_placed = vec![false; self.steps.len()];
        let mut is_on_path = vec![false; self.steps.len()];
        let mut placed = Vec::new();
        for start in self.step_ids() {
            // Depth first and backwards: each step with how many of its predecessors were tried.
            let mut path = vec![(start, 0)];
            while let Some((step, tried)) = path.pop() {
                if is_placed[step] {
                    continue;
                }
                is_on_path[step] = true;
                match predecessors[step].get(tried) {
                    Some(&before) if is_on_path[before] => {
                        // The path runs against the order, so the cycle is `before`, then its end backwards.
                        path.push((step, tried));
                        let backwards = path.iter().rev().map(|&(step, _)| step);
                        let rest = backwards.take_while(|&step| step != before);
                        let cycle = self.names_of([before].into_iter().chain(rest));
                        return Err(EditError::Cycle(cycle));
                    }
                    Some(&before) => path.extend([(step, tried + 1), (before, 0)]),
                    None => {
                        is_on_path[step] = false;
                        is_placed[step] = true;
                        placed.push(step);
                    }
                }
            }
        }
        Ok(placed)
    }

    pub(super) fn toggle_order(&mut self, first: StepId, second: StepId) -> Result<(), EditError> {
        let order = Arc::make_mut(&mut self.0.order);
        if order.contains(&(first, second)) {
            order.retain(|&pair| pair != (first, second));
            return Ok(());
        }
        order.push((first, second));
        limits::ORDER.admit(order.len())?;
        self.steps_in_order().map(drop)
    }

    /// The order among the steps that stay, which holds through those that go.
    pub(super) fn order_among(&self, stays: impl Fn(StepId) -> bool) -> Vec<(StepId, StepId)> {
        let predecessors = self.predecessors();
        // For a step that goes, the nearest steps before it that stay.
        let mut nearest = vec![BTreeSet::new(); self.steps.len()];
        for step in self
            .steps_in_order()
            .unwrap_or_default()
            .into_iter()
            .filter(|&step| !stays(step))
        {
            for &before in &predecessors[step] {
                let more = if stays(before) {
                    BTreeSet::from([before])
                } else {
                    nearest[before].clone()
                };
                nearest[step].extend(more);
            }
        }
        let mut seen = BTreeSet::new();
        let mut order = Vec::new();
        for &(first, second) in self.order.iter().filter(|&&(_, second)| stays(second)) {
            let firsts = stays(first)
                .then_some(first)
                .into_iter()
                .chain(nearest[first].iter().copied());
            order.extend(
                firsts
                    .map(|first| (first, second))
                    .filter(|&pair| seen.insert(pair)),
            );
        }
        order
    }
}
