//! The case that is being walked.

use wsp_analysis::{Outlook, OwnedScenario, Prospects};
use wsp_formats::answer;
use wsp_model::policy::{Case, Policy, ResourceId, Route, RouteId, StepId};
use wsp_text::Words;

use super::{DiagnoseTab, Diagnosing, Puzzle};
use crate::state::{JobSlot, Page};
use crate::worker::messages::AuditorJob;

#[derive(Clone)]
pub(crate) enum WalkAction {
    Take(StepId, ResourceId),
    /// Keeps only the first so many claims.
    BackTo(usize),
    /// Holds the case to one route, or to none.
    Route(Option<RouteId>),
    /// Shows these claims, made in this order on this route.
    Start(Route, Vec<(StepId, ResourceId)>),
    /// Starts from lines `step: resource`.
    Paste(String),
    /// Opens the reason for a claim, or closes it.
    Inspect(Option<(StepId, ResourceId)>),
}

#[derive(Default)]
pub(crate) struct Walk {
    /// In the order in which they were made.
    pub claims: Vec<(StepId, ResourceId)>,
    /// Nothing while the case may take any route.
    pub route: Option<RouteId>,
    pub prospects: Option<Prospects>,
    pub inspected: Option<(StepId, ResourceId)>,
    /// Why the last pasted case, or change of route, was not taken.
    pub refusal: Option<String>,
    /// Why the case could not have happened under the policy as it now is.
    pub fault: Option<String>,
    started: bool,
}

impl Walk {
    pub(crate) fn case(&self, policy: &Policy) -> Case {
        Case::new(policy, self.claims.iter().copied())
    }
}

fn routes(policy: &Policy, route: Option<RouteId>) -> Vec<Route> {
    if route.is_some() {
        vec![route]
    } else {
        policy.all_routes()
    }
}

/// The claims of a case, in an order in which they can be made.
fn claims_of(policy: &Policy, case: &Case) -> Vec<(StepId, ResourceId)> {
    let claim = |step: StepId| Some((step, case.0[step]?));
    let in_order = policy.steps_in_order();
    in_order.into_iter().filter_map(claim).collect()
}

impl Diagnosing {
    pub(in crate::state) fn reduce_walk(&mut self, page: &mut Page, action: WalkAction) {
        let before = self.inquiry();
        let policy = page.policy();
        let walk = &mut self.walk;
        walk.refusal = None;
        let changed = match action {
            WalkAction::Inspect(claim) => return self.inspect(page, claim),
            WalkAction::Take(step, resource) => {
                walk.claims.retain(|&(done, _)| done != step);
                walk.claims.push((step, resource));
                Ok(())
            }
            WalkAction::BackTo(count) => {
                walk.claims.truncate(count);
                Ok(())
            }
            WalkAction::Route(route) => {
                let admitted = walk.case(policy).admit(policy, &routes(policy, route));
                admitted.map(|()| walk.route = route)
            }
            WalkAction::Start(route, claims) => {
                (walk.route, walk.claims) = (route, claims);
                self.tab = DiagnoseTab::Walk;
                Ok(())
            }
            WalkAction::Paste(text) => {
                let case = match answer::read_case(policy, &text) {
                    Ok(case) => case,
                    Err(error) => return walk.refusal = Some(error.words()),
                };
                let admitted = case.admit(policy, &routes(policy, walk.route));
                admitted.map(|()| walk.claims = claims_of(policy, &case))
            }
        };
        match changed {
            Ok(()) => {
                self.restart_walk(page);
                self.ask_why(page, None);
                self.record_inquiry(page, before);
            }
            Err(cause) => self.walk.refusal = Some(cause.words()),
        }
    }

    fn inspect(&mut self, page: &mut Page, claim: Option<(StepId, ResourceId)>) {
        let walk = &mut self.walk;
        walk.inspected = claim;
        let outlook = claim
            .zip(walk.prospects.as_ref())
            .and_then(|(claim, prospects)| prospects.outlook(claim));
        let puzzle = match (claim, outlook) {
            (Some((step, resource)), Some(Outlook::Unsafe(route))) => Some(Puzzle::Unsafe {
                step,
                resource,
                route,
            }),
            _ => None,
        };
        self.ask_why(page, puzzle);
    }

    pub(super) fn restart_walk(&mut self, page: &mut Page) {
        let walk = &mut self.walk;
        (walk.started, walk.prospects, walk.inspected, walk.fault) = (false, None, None, None);
        page.stop_job(JobSlot::Next);
    }

    pub(super) fn start_walk(&mut self, page: &mut Page) {
        if std::mem::replace(&mut self.walk.started, true) {
            return;
        }
        let (policy, walk) = (page.policy(), &self.walk);
        let (case, routes) = (walk.case(policy), routes(policy, walk.route));
        match case.admit(policy, &routes) {
            Ok(()) => {
                let scenario = OwnedScenario::new(policy, &self.suppose).on(routes);
                let seconds = self.seconds();
                page.start_job(
                    JobSlot::Next,
                    AuditorJob::Next {
                        scenario,
                        case,
                        seconds,
                    },
                );
            }
            Err(cause) => self.walk.fault = Some(cause.words()),
        }
    }
}
