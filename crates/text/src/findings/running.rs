//! Dead ends, and the claims of a running case, in words.

use std::collections::BTreeMap;

use wsp_analysis::{Candidates, Claim, DeadEnd, DeadEnds, Outlook, Prospects};
use wsp_model::policy::{
    Case, Question, ResourceId, Route, RuleId, StepId, capitalized, members_of,
};
use wsp_model::problem::authorizations;

use super::{Explainer, number};
use crate::Sentence;

pub const ABOUT_DEAD_ENDS: &str = "When someone claims a step, a workflow engine checks the rules against the steps \
    done so far, and does not look ahead. So a case can get stuck although a plan exists.";
pub const WITHOUT_ORDER: &str = "This policy puts its steps in no order, so they may be claimed in any. An order \
    would leave out the stories that cannot happen.";
pub const ONE_WAY_THERE: &str = "Each story is one way to get stuck, and preventing it may leave others open. To \
    close them all, allow only safe claims: those after which the case can still be finished. Where none is safe, \
    the route must be known first.";

/// A dead end, and all the routes on which the same claims lead to it and the same advice holds.
pub struct Stuck<'a> {
    pub end: &'a DeadEnd,
    pub routes: Vec<Route>,
}

impl<'a> Stuck<'a> {
    /// Each is told by its shortest story.
    pub fn all(ends: &'a DeadEnds) -> Vec<Self> {
        let are_alike =
            |a: &DeadEnd, b: &DeadEnd| a.culprits().eq(b.culprits()) && a.advice() == b.advice();
        let mut all: Vec<Self> = Vec::new();
        for end in &ends.list {
            let mut same_step = all
                .iter_mut()
                .rev()
                .take_while(|stuck| stuck.end.step == end.step);
            match same_step.find(|stuck| are_alike(stuck.end, end)) {
                Some(stuck) => {
                    stuck.routes.push(end.route);
                    if end.story.len() < stuck.end.story.len() {
                        stuck.end = end;
                    }
                }
                None => all.push(Self {
                    end,
                    routes: vec![end.route],
                }),
            }
        }
        all
    }
}

impl Explainer<'_> {
    pub fn dead_ends_headline(self, ends: &DeadEnds) -> String {
        let mut steps: Vec<StepId> = ends.list.iter().map(|end| end.step).collect();
        steps.dedup();
        let at_least = if ends.are_all { "" } else { "at least " };
        capitalized(&match steps.len() {
            0 if ends.are_all => "no case can get stuck".into(),
            0 => "not every step has been tried for dead ends".into(),
            1 => format!("a case can get stuck: {at_least}one step can be left with nobody"),
            count => format!(
                "a case can get stuck: {at_least}{} steps can be left with nobody",
                number(count)
            ),
        })
    }

    pub fn claim(self, (step, resource): (StepId, ResourceId)) -> Sentence {
        self.person(resource).words(" takes ").then(self.step(step))
    }

    /// The word for the claim at this position of the story, if it stands out.
    pub fn claim_mark(self, end: &DeadEnd, position: usize) -> Option<&'static str> {
        match end.story[position].matters {
            _ if end
                .prevent
                .as_ref()
                .is_some_and(|prevent| prevent.position == position) =>
            {
                Some("prevent this")
            }
            true => Some("part of the cause"),
            false => None,
        }
    }

    /// The advice, without a full stop.
    pub fn prevention(self, end: &DeadEnd) -> Option<Sentence> {
        let prevent = end.prevent.as_ref()?;
        let advice = self.unsafe_claim(end)?;
        if prevent.routes.len() >= self.policy.routes.len() {
            return Some(Sentence::plain("Do not let ").then(advice));
        }
        let names = self.route_names(&prevent.routes).into_iter();
        let routes = Sentence::default().names("or", usize::MAX, names);
        Some(if self.has_long_name(&prevent.routes) {
            Sentence::plain("Do not let ")
                .then(advice)
                .words(", on the route ")
                .then(routes)
        } else {
            Sentence::plain("On the route ")
                .then(routes)
                .words(", do not let ")
                .then(advice)
        })
    }

    /// "Ann take Pay once Bob has Order".
    fn unsafe_claim(self, end: &DeadEnd) -> Option<Sentence> {
        let prevent = end.prevent.as_ref()?;
        let advice = self
            .people(&prevent.resources)
            .any()
            .words(" take ")
            .then(self.step(end.story[prevent.position].step));
        let has = |claim: Claim| {
            self.person(claim.resource)
                .words(" has ")
                .then(self.step(claim.step))
        };
        let earlier: Vec<Sentence> = prevent
            .given
            .iter()
            .map(|&position| has(end.story[position]))
            .collect();
        Some(match earlier.len() {
            0 => advice,
            1..=3 => advice.words(" once ").listing("and", earlier),
            _ => advice.words(" after the claims before it"),
        })
    }

    /// A sentence for each step whose dead ends one ban closes.
    pub fn remedies(self, ends: &DeadEnds) -> Vec<Sentence> {
        let mut sentences = Vec::new();
        for remedy in &ends.remedies {
            let sentence = Sentence::plain("Never let ")
                .then(self.people(&remedy.resources).any())
                .words(" take ")
                .then(self.step(remedy.banned))
                .words(", and no case gets stuck at ")
                .then(self.step(remedy.step))
                .words(" on any route. Every route still has a plan.");
            sentences.push(sentence);
        }
        sentences
    }

    /// Where a walked case stands, with the tone of that: good, bad, or neither.
    pub fn prospects_headline(self, prospects: &Prospects) -> (&'static str, Sentence) {
        let first_without = |words: &[&str]| {
            let fits = |some: &Candidates| words.contains(&some.outlook.word());
            let mut ready = prospects.ready.iter();
            ready.find(|ready| !ready.candidates.iter().any(fits))
        };
        if let Some(ready) = first_without(&["safe", "unsafe", "unknown"]) {
            (
                "bad",
                Sentence::plain("✕ Stuck: nobody may take ")
                    .then(self.step(ready.step))
                    .then(self.on_routes(&ready.routes)),
            )
        } else if !prospects.lost.is_empty() {
            (
                "bad",
                Sentence::plain("Whoever takes what now, the case cannot be finished")
                    .then(self.on_routes(&prospects.lost)),
            )
        } else if let Some(ready) = first_without(&["safe", "unknown"]) {
            // No route is lost, so each claim fails only on some of them.
            (
                "bad",
                Sentence::plain("The route must be known before anyone can safely take ")
                    .then(self.step(ready.step)),
            )
        } else if prospects.ready.is_empty() {
            (
                "good",
                Sentence::plain("✓ The case is finished").then(self.on_routes(&prospects.finished)),
            )
        } else if prospects.finished.is_empty() {
            ("", Sentence::plain("Who takes the next step?"))
        } else {
            (
                "",
                Sentence::plain("The case is finished")
                    .then(self.on_routes(&prospects.finished))
                    .words(", or it goes on"),
            )
        }
    }

    /// Why a claim is what it is.
    pub fn outlook(self, case: &Case, claim: (StepId, ResourceId), outlook: Outlook) -> Sentence {
        let after = Sentence::plain("If ").then(self.claim(claim));
        match outlook {
            Outlook::Safe => {
                after.words(", no rule is broken, and there is a plan for the rest of the case.")
            }
            Outlook::Unknown => {
                after.words(", no rule is broken. Time ran out before more was known.")
            }
            Outlook::Unsafe(route) => after
                .words(", no rule is broken yet, but the case cannot be finished")
                .then(self.on_routes(&[route]))
                .words("."),
            Outlook::Supposed => after.words(", that goes against what is supposed."),
            Outlook::Forbidden(rule) => {
                let done = case
                    .claims()
                    .filter(|(step, _)| self.policy.rule(rule).steps.contains(step));
                let done: Vec<Sentence> = done
                    .map(|(step, person)| self.person(person).words(" did ").then(self.step(step)))
                    .collect();
                let gap = if done.is_empty() { "" } else { ". " };
                Sentence::default()
                    .listing("and", done)
                    .words(gap)
                    .then(self.rule(rule))
            }
        }
    }

    /// For each rule that shuts someone out of the step: who, and the rule.
    pub fn shut_out(self, end: &DeadEnd) -> Vec<Sentence> {
        let (case, rules) = (end.case(self.policy), self.policy.rules_on(end.step));
        let mut by_rule: BTreeMap<RuleId, Vec<ResourceId>> = BTreeMap::new();
        let lists = authorizations(self.policy, &Question::default().supposing(self.suppose));
        for person in members_of(&lists[end.step]) {
            if let Some(rule) = case.forbidding(self.policy, end.route, &rules, (end.step, person))
            {
                by_rule.entry(rule).or_default().push(person);
            }
        }
        let line = |(rule, people): (RuleId, Vec<ResourceId>)| {
            self.people(&people)
                .all()
                .capitalized()
                .words(" may not. ")
                .then(self.rule(rule))
        };
        by_rule.into_iter().map(line).collect()
    }
}
