//! A running case in words: where it stands, and why a claim is safe or not.

use wsp_analysis::{Outlook, Prospects};
use wsp_model::policy::{Case, ResourceId, StepId};

use super::Explainer;
use crate::{Sentence, list, sentence};

impl Explainer<'_> {
    /// Where the case stands, after the class for its tone: good, bad, or neither.
    pub fn prospects_headline(self, prospects: &Prospects) -> (&'static str, Sentence) {
        let first_without = |fits: fn(Outlook) -> bool| {
            let mut ready = prospects.ready.iter();
            ready.find(|ready| !ready.candidates.iter().any(|some| fits(some.outlook)))
        };
        let on = |routes| {
            let routes = self.routes(routes);
            (!routes.is_empty(), routes)
        };
        if let Some(ready) = first_without(Outlook::is_allowed) {
            let (step, (has_routes, routes)) = (self.step(ready.step), on(&ready.routes));
            return ("bad", sentence!(running_stuck, step, has_routes, routes));
        }
        if !prospects.lost.is_empty() {
            let (has_routes, routes) = on(&prospects.lost);
            return ("bad", sentence!(running_lost, has_routes, routes));
        }
        // No route is lost, so each claim fails only on some of them.
        if let Some(ready) = first_without(|one| matches!(one, Outlook::Safe | Outlook::Unknown)) {
            let step = self.step(ready.step);
            return ("bad", sentence!(running_needs_route, step));
        }
        let (has_routes, routes) = on(&prospects.finished);
        if prospects.ready.is_empty() {
            ("good", sentence!(running_finished, has_routes, routes))
        } else if prospects.finished.is_empty() {
            ("", sentence!(running_next))
        } else {
            ("", sentence!(running_finished_or_not, has_routes, routes))
        }
    }

    /// Why a claim is what it is.
    pub fn outlook(self, case: &Case, claim: (StepId, ResourceId), outlook: Outlook) -> Sentence {
        let claim = self.claim(claim);
        match outlook {
            Outlook::Safe => sentence!(running_safe, claim),
            Outlook::Unknown => sentence!(running_unknown, claim),
            Outlook::Unsafe(route) => {
                let routes = self.routes(&[route]);
                sentence!(running_unsafe, claim, has_routes = route.is_some(), routes)
            }
            Outlook::Supposed => sentence!(running_supposed, claim),
            Outlook::Forbidden(rule) => {
                let steps = &self.policy.rule(rule).steps;
                let mut done = Vec::new();
                for (step, person) in case.claims().filter(|(step, _)| steps.contains(step)) {
                    let (person, step) = (self.person(person), self.step(step));
                    done.push(sentence!(running_did, person, step));
                }
                let rule = self.rule(rule);
                match done.is_empty() {
                    true => rule,
                    false => sentence!(running_forbidden, done = list::and(done), rule),
                }
            }
        }
    }
}
