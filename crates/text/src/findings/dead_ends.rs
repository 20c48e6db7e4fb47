//! Dead ends in words: the story of each, and how to prevent it.

use std::collections::BTreeMap;

use wsp_analysis::{Claim, DeadEnd, DeadEnds, Prevention};
use wsp_model::policy::{Question, ResourceId, Route, RuleId, StepId, members_of};
use wsp_model::problem::authorizations;

use super::Explainer;
use crate::{Sentence, list, say, sentence};

/// A dead end, and all the routes on which the same claims lead to it and the same advice holds.
pub struct Stuck<'a> {
    pub end: &'a DeadEnd,
    pub routes: Vec<Route>,
}

impl<'a> Stuck<'a> {
    /// The dead ends, with those that are alike told once, by their shortest story.
    pub fn all(ends: &'a DeadEnds) -> Vec<Self> {
        let are_alike =
            |a: &DeadEnd, b: &DeadEnd| a.culprits().eq(b.culprits()) && a.advice() == b.advice();
        let mut all: Vec<Self> = Vec::new();
        for end in &ends.list {
            let latest = all.iter_mut().rev();
            let mut same_step = latest.take_while(|stuck| stuck.end.step == end.step);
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
    /// How many steps can be left with nobody, without a full stop.
    pub fn dead_ends_headline(self, ends: &DeadEnds) -> String {
        let count = ends.list.chunk_by(|a, b| a.step == b.step).count();
        match ends.are_all {
            true => say!(dead_end_headline, count),
            false => say!(dead_end_headline_so_far, count),
        }
    }

    /// "Ann takes Pay".
    pub fn claim(self, (step, resource): (StepId, ResourceId)) -> Sentence {
        let (person, step) = (self.person(resource), self.step(step));
        sentence!(dead_end_claim, person, step)
    }

    /// The words for the claim at this position of the story, if it stands out.
    pub fn claim_mark(self, end: &DeadEnd, position: usize) -> Option<String> {
        if end.prevent.as_ref().map(|prevent| prevent.position) == Some(position) {
            return Some(say!(dead_end_mark_prevent));
        }
        let matters = end.story[position].matters;
        matters.then(|| say!(dead_end_mark_matters))
    }

    /// The advice, without a full stop.
    pub fn prevention(self, end: &DeadEnd) -> Option<Sentence> {
        let prevent = end.prevent.as_ref()?;
        let advice = self.advice(&end.story, prevent);
        if prevent.routes.len() >= self.policy.routes.len() {
            return Some(sentence!(dead_end_advice, advice));
        }
        let routes = list::or(self.route_names(&prevent.routes).map(crate::name));
        Some(match self.has_long_name(&prevent.routes) {
            true => sentence!(dead_end_advice_on_long_routes, advice, routes),
            false => sentence!(dead_end_advice_on_routes, advice, routes),
        })
    }

    /// "do not let Ann take Pay once Bob has Order".
    fn advice(self, story: &[Claim], prevent: &Prevention) -> Sentence {
        let people = self.people(&prevent.resources).any();
        let step = self.step(story[prevent.position].step);
        let has = |&at: &usize| {
            let (person, step) = (self.person(story[at].resource), self.step(story[at].step));
            sentence!(dead_end_has, person, step)
        };
        match prevent.given.len() {
            0 => sentence!(dead_end_never, people, step),
            1..=3 => {
                let claims = list::and(prevent.given.iter().map(has));
                sentence!(dead_end_not_once, people, step, claims)
            }
            _ => sentence!(dead_end_not_after, people, step),
        }
    }

    /// A sentence for each step whose dead ends one ban closes.
    pub fn remedies(self, ends: &DeadEnds) -> Vec<Sentence> {
        let mut sentences = Vec::new();
        for remedy in &ends.remedies {
            let people = self.people(&remedy.resources).any();
            let (banned, step) = (self.step(remedy.banned), self.step(remedy.step));
            sentences.push(sentence!(dead_end_remedy, people, banned, step));
        }
        sentences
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
            let people = self.people(&people).all();
            sentence!(dead_end_shut_out, people, rule = self.rule(rule))
        };
        by_rule.into_iter().map(line).collect()
    }
}
