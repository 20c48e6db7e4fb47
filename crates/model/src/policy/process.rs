//! How a case runs: the order of the steps, and the routes through them.

use std::collections::BTreeSet;

use super::{EditError, ItemKind, Policy, ResourceId, RouteId, StepId};

/// One of a policy's routes, or nothing for all its steps: the one route of a policy that names none.
pub type Route = Option<RouteId>;

impl Policy {
    /// The named routes, of which there may be none.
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

    /// What the user calls the route.
    pub fn route_name(&self, route: RouteId) -> &str {
        &self.route_names[route].name
    }

    /// Whether a case on the route runs the step.
    pub fn is_on(&self, route: Route, step: StepId) -> bool {
        route.is_none_or(|route| self.routes[route].contains(&step))
    }

    /// The steps that a case on the route runs, in input order.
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
        let is_given = |step: &StepId| assigned[step.index()].is_some();
        let given: BTreeSet<StepId> = self.step_ids().filter(is_given).collect();
        let fits = |&route: &RouteId| given.is_subset(&self.routes[route]);
        let fitting = self.route_ids().filter(fits);
        let shortest = fitting.min_by_key(|&route| self.routes[route].len());
        shortest.or(self.route_ids().next())
    }

    /// The route as a policy of its own, which has no routes.
    pub fn only_route(&self, route: RouteId) -> Self {
        let mut part = self.clone();
        part.select(ItemKind::Route, &[]);
        let steps = self.routes[route].iter().map(|step| step.index());
        part.select(ItemKind::Step, &Vec::from_iter(steps));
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

    /// For each step, the steps that the order puts directly before it.
    pub fn predecessors(&self) -> Vec<Vec<StepId>> {
        predecessors(self.steps.len(), &self.order)
    }

    /// The steps, each after all that the order puts before it.
    pub fn steps_in_order(&self) -> Vec<StepId> {
        sorted(self.steps.len(), &self.order).expect("set_order takes no cycle")
    }

    pub(super) fn toggle_order(&mut self, pair: (StepId, StepId)) -> Result<(), EditError> {
        let mut order = self.order.to_vec();
        order.retain(|&other| other != pair);
        if order.len() == self.order.len() {
            order.push(pair);
        }
        self.set_order(order)
    }

    /// The order among the steps that stay, which holds through those that go.
    pub(super) fn order_among(&self, stays: impl Fn(StepId) -> bool) -> Vec<(StepId, StepId)> {
        let predecessors = self.predecessors();
        // For each step, itself if it stays, and otherwise the nearest steps before it that stay.
        let mut nearest = vec![BTreeSet::new(); self.steps.len()];
        for step in self.steps_in_order() {
            nearest[step] = if stays(step) {
                BTreeSet::from([step])
            } else {
                let earlier = predecessors[step].iter().flat_map(|&one| &nearest[one]);
                earlier.copied().collect()
            };
        }
        let mut seen = BTreeSet::new();
        let mut order = Vec::new();
        for &(first, second) in self.order.iter().filter(|&&(_, second)| stays(second)) {
            let pairs = nearest[first].iter().map(|&first| (first, second));
            order.extend(pairs.filter(|&pair| seen.insert(pair)));
        }
        order
    }
}

fn predecessors(step_count: usize, order: &[(StepId, StepId)]) -> Vec<Vec<StepId>> {
    let mut predecessors = vec![Vec::new(); step_count];
    for &(first, second) in order {
        predecessors[second].push(first);
    }
    predecessors
}

/// A topological sort, or else the steps of a cycle in their order.
pub(super) fn sorted(count: usize, order: &[(StepId, StepId)]) -> Result<Vec<StepId>, Vec<StepId>> {
    let predecessors = predecessors(count, order);
    let mut is_placed = vec![false; count];
    let mut is_on_path = vec![false; count];
    let mut placed = Vec::new();
    for start in (0..count).map(StepId::new) {
        // Depth first and backwards: each step with how many of its predecessors were tried.
        let mut path = vec![(start, 0)];
        while let Some((step, tried)) = path.pop() {
            if is_placed[step] {
                continue;
            }
            is_on_path[step] = true;
            match predecessors[step].get(tried) {
                Some(&before) if is_on_path[before] => {
                    path.push((step, tried));
                    let forwards = path.iter().rev().map(|&(step, _)| step);
                    let rest = forwards.take_while(|&step| step != before);
                    return Err([before].into_iter().chain(rest).collect());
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
