//! Choosing the route that a command works on.

use clap::Args;
use wsp_formats::Names;
use wsp_model::budget::Budget;
use wsp_model::policy::{ItemKind, Policy, Route, RouteId, WhatIf};
use wsp_solver::solve::{Decision, Verdicts};

use super::progress::Progress;
use super::{Failure, tell};

#[derive(Args)]
pub(crate) struct RouteOption {
    /// Work on this route, as on a policy of its own
    #[arg(id = "route", long = "route", value_name = "NAME")]
    name: Option<String>,
}

impl RouteOption {
    /// The route that the option names, if it is given.
    pub(crate) fn named(&self, policy: &Policy) -> Result<Option<RouteId>, Failure> {
        let Some(name) = self.name.as_deref().map(str::trim) else {
            return Ok(None);
        };
        if policy.routes.is_empty() {
            return Err(Failure::NoRoutes(name.into()));
        }
        let routes = Names::of(policy, ItemKind::Route);
        match routes.find_in_any_case(name) {
            Ok(route) => Ok(Some(RouteId::new(route))),
            Err(_) => Err(Failure::UnknownRoute {
                name: name.into(),
                routes: policy
                    .route_ids()
                    .map(|route| policy.route_name(route).into())
                    .collect(),
            }),
        }
    }

    /// The route that is named, or else all.
    pub(crate) fn routes(&self, policy: &Policy) -> Result<Vec<Route>, Failure> {
        Ok(match self.named(policy)? {
            Some(route) => vec![Some(route)],
            None => policy.all_routes(),
        })
    }

    /// The route that is named. Failing that the first with no plan, else the first, and says which.
    pub(crate) fn choose(&self, policy: &Policy) -> Result<Route, Failure> {
        let named = self.named(policy)?;
        if named.is_some() || policy.routes.is_empty() {
            return Ok(named);
        }
        let (routes, suppose) = (policy.all_routes(), WhatIf::default());
        let verdicts = Progress::new().run(
            "choosing a route",
            Verdicts::decide(policy, &routes, &suppose, &Budget::new(None)),
        );
        tell_deciding_route(policy, &verdicts);
        Ok(verdicts.deciding_route())
    }
}

/// Says which of all the routes the output is for.
pub(crate) fn tell_deciding_route(policy: &Policy, verdicts: &Verdicts) {
    let why = match verdicts.overall() {
        Decision::Plan(_) => "the first, since every route has a plan",
        Decision::NoPlan { .. } => "the first with no plan",
        Decision::GaveUp | Decision::Disputed => "the first with no verdict",
    };
    let route = route_words(policy, verdicts.deciding_route());
    let note = format!("this is for the route {route}, {why}; --route NAME picks another");
    tell("note", note);
}

pub(crate) fn route_words(policy: &Policy, route: Route) -> String {
    route
        .map(|route| format!("“{}”", policy.route_name(route)))
        .unwrap_or_default()
}
