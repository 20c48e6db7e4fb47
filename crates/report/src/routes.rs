//! The routes in a report. Those of a model are named after all their branches, and in every
//! sentence such names would bury what it says. So they get short keys, and are named once.

use wsp_formats::answer::route_key;
use wsp_model::policy::{ItemKind, Policy, Route, RouteId, StepId};
use wsp_solver::solve::Verdicts;
use wsp_text::findings::{Explainer, LONGEST_ROUTE};
use wsp_text::{list, say};

use super::Block;

/// With more routes than this, those with the same verdict share a row.
const ROWS_SHOWN: usize = 6;

#[derive(Clone, Copy)]
pub(super) struct Routes<'a> {
    policy: &'a Policy,
    has_keys: bool,
}

impl<'a> Routes<'a> {
    pub(super) fn of(policy: &'a Policy) -> Self {
        let names = || policy.route_ids().map(|route| policy.route_name(route));
        // A route called Step would head a column of the plans like the first.
        let step = say!(report_column_step);
        let is_unfit = |name: &str| name.chars().count() > LONGEST_ROUTE || name == step;
        let is_key = |name: &str| policy.route_ids().any(|route| route_key(route) == name);
        Self {
            policy,
            has_keys: names().any(is_unfit) && !names().any(is_key),
        }
    }

    /// The policy as the findings speak of it.
    pub(crate) fn keyed_policy(self) -> Policy {
        let mut policy = self.policy.clone();
        if self.has_keys {
            let keys = policy.route_ids().map(route_key);
            policy.set_names(ItemKind::Route, keys.enumerate());
        }
        policy
    }

    /// "R2 (Large + faulty)", or the name alone.
    pub(super) fn in_full(self, route: RouteId) -> String {
        let name = self.policy.route_name(route);
        if self.has_keys {
            say!(report_keyed_route, key = route_key(route), name)
        } else {
            name.into()
        }
    }

    /// Whether the table of verdicts leaves keys unexplained.
    pub(crate) fn need_listing(self) -> bool {
        self.has_keys && self.policy.routes.len() > ROWS_SHOWN
    }

    /// `explainer` has the keyed policy.
    pub(super) fn verdicts(self, explainer: Explainer, verdicts: &Verdicts) -> Vec<Block> {
        let mut groups: Vec<(Vec<Route>, String)> = Vec::new();
        for (route, decision) in verdicts.by_route() {
            let verdict = explainer.decision(decision);
            match groups.iter_mut().find(|(_, other)| *other == verdict) {
                Some((routes, _)) if self.need_listing() => routes.push(*route),
                _ => groups.push((vec![*route], verdict)),
            }
        }
        let mut rows = Vec::new();
        for (routes, verdict) in groups {
            let names = match routes[..] {
                [None] => say!(report_all_steps),
                [Some(only)] => self.in_full(only),
                _ => list::commas(routes.into_iter().flatten().map(route_key)).into_text(),
            };
            rows.push(vec![names, verdict]);
        }
        let header = [say!(report_column_route), say!(report_verdict)];
        let mut blocks = vec![Block::table(header, rows)];
        if self.need_listing() {
            blocks.push(Block::Note(say!(report_see_routes)));
        }
        blocks
    }

    /// Each route with its steps. Nothing for a policy without routes.
    pub(super) fn section(self) -> Vec<Block> {
        let (policy, mut rows) = (self.policy, Vec::new());
        for route in policy.route_ids() {
            let (on, off): (Vec<StepId>, Vec<StepId>) = policy
                .step_ids()
                .partition(|&step| policy.is_on(Some(route), step));
            let names =
                |steps: &[StepId]| list::semicolons(steps.iter().map(|&step| policy.step(step)));
            let steps = match off.len() {
                0 => say!(report_all_steps),
                skipped if skipped < on.len() => say!(report_all_steps_but, steps = names(&off)),
                _ => names(&on).into_text(),
            };
            rows.push(vec![self.in_full(route), steps]);
        }
        if rows.is_empty() {
            return Vec::new();
        }
        vec![
            Block::Section(say!(report_routes)),
            Block::table([say!(report_column_route), say!(report_column_steps)], rows),
        ]
    }
}
