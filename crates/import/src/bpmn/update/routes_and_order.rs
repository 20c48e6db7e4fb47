//! Giving a policy the routes and the order of its model.

use std::collections::BTreeSet;

use wsp_formats::quoted;
use wsp_model::policy::{Edit, ItemKind, StepId};

use super::Update;
use crate::bpmn::cases::Cases;
use crate::bpmn::note;

impl Update<'_> {
    pub(super) fn set_process(
        &mut self,
        cases: &Cases,
        mut route_names: Vec<String>,
    ) -> Result<(), String> {
        let own = self.own_steps();
        let names: Vec<String> = own
            .iter()
            .map(|&step| quoted(self.policy.step(step)))
            .collect();
        note(
            self.notes,
            &names,
            "not in the model, and so kept on every route: {}",
        );

        let routes = if cases.routes.len() > 1 {
            &cases.routes[..]
        } else {
            &[]
        };
        let steps_of = |steps: &BTreeSet<StepId>| {
            steps
                .iter()
                .map(|&step| self.steps[step])
                .chain(own.iter().copied())
                .collect()
        };
        route_names.truncate(routes.len());
        let routes = routes.iter().map(|route| steps_of(&route.steps)).collect();
        self.policy.set_routes(route_names, routes);
        self.keep_route_names();

        let pairs = cases
            .order
            .pairs
            .iter()
            .map(|&(first, second)| (self.steps[first], self.steps[second]));
        self.policy.set_order(pairs.collect())?;
        for &(first, second) in self
            .open
            .order
            .iter()
            .filter(|pair| own.contains(&pair.0) || own.contains(&pair.1))
        {
            if self.edit(Edit::ToggleOrder(first, second)).is_err() {
                let [first, second] = [first, second].map(|step| quoted(self.policy.step(step)));
                self.notes
                    .push(format!("{first} can no longer come before {second}"));
            }
        }
        Ok(())
    }

    /// A route that has the same steps as before keeps its name, which may be the user's.
    fn keep_route_names(&mut self) {
        let mut gone = Vec::new();
        for old in self.open.route_ids() {
            let name = self.open.route_name(old);
            match self
                .policy
                .routes
                .iter()
                .position(|steps| *steps == self.open.routes[old])
            {
                Some(route) => drop(self.edit(Edit::Rename(ItemKind::Route, route, name.into()))),
                None => gone.push(name),
            }
        }
        gone.retain(|name| {
            self.policy
                .position_by_name(ItemKind::Route, name)
                .is_none()
        });
        let gone: Vec<String> = gone.into_iter().map(quoted).collect();
        note(self.notes, &gone, "routes that the model no longer has: {}");
    }
}
