//! Giving a policy the routes and the order of its model.

use wsp_model::policy::{Edit, EditError, ItemKind};

use super::Update;
use crate::bpmn::cases::Cases;
use crate::bpmn::{BpmnNote, note_on};

impl Update<'_> {
    pub(super) fn set_process(
        &mut self,
        cases: &Cases,
        mut route_names: Vec<String>,
    ) -> Result<(), EditError> {
        let own = self.own_steps();
        let names = own.iter().map(|&step| self.policy.step(step));
        self.notes.extend(note_on(names, BpmnNote::OwnSteps));

        let mut routes = Vec::new();
        if cases.routes.len() > 1 {
            for route in &cases.routes {
                let drawn = route.steps.iter().map(|&step| self.steps[step]);
                routes.push(drawn.chain(own.iter().copied()).collect());
            }
        }
        route_names.truncate(routes.len());
        self.policy.set_routes(route_names, routes);
        self.keep_route_names();

        let pairs = cases.order.pairs.iter();
        let pairs = pairs.map(|&(first, second)| (self.steps[first], self.steps[second]));
        self.policy.set_order(pairs.collect())?;
        for &(first, second) in self.open.order.iter() {
            let is_own = own.contains(&first) || own.contains(&second);
            if is_own && self.edit(Edit::ToggleOrder(first, second)).is_err() {
                let [first, second] = [first, second].map(|step| self.policy.step(step).into());
                self.notes.push(BpmnNote::OrderLost { first, second });
            }
        }
        Ok(())
    }

    /// A route that has the same steps as before keeps its name, which may be the user's.
    fn keep_route_names(&mut self) {
        let mut gone = Vec::new();
        for old in self.open.route_ids() {
            let name = self.open.route_name(old);
            let mut routes = self.policy.routes.iter();
            match routes.position(|steps| *steps == self.open.routes[old]) {
                Some(route) => drop(self.edit(Edit::Rename(ItemKind::Route, route, name.into()))),
                None => gone.push(name),
            }
        }
        let position = |name| self.policy.position_by_name(ItemKind::Route, name);
        gone.retain(|name| position(name).is_none());
        self.notes.extend(note_on(gone, BpmnNote::RoutesGone));
    }
}
