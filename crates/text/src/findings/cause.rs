//! Why there is no plan: one short sentence, what leads up to it, and the rules by name.

use wsp_analysis::{Anatomy, Conflict, ConflictKind, Forced};
use wsp_model::policy::{ResourceId, RuleId, StepId, members_of};

use super::{Explainer, NAMES_SHOWN, full_stop, in_words};
use crate::{Sentence, list, say, sentence};

/// A conflict, ready to be told or drawn.
pub struct Cause<'a> {
    pub explainer: Explainer<'a>,
    pub conflict: &'a Conflict,
    pub anatomy: Anatomy,
}

impl<'a> Explainer<'a> {
    /// Takes the conflict apart, once for all that is said about it.
    pub fn cause(self, conflict: &'a Conflict) -> Cause<'a> {
        Cause {
            explainer: self,
            conflict,
            anatomy: Anatomy::of(conflict, self.policy, self.suppose),
        }
    }
}

impl Cause<'_> {
    /// The cause in one short sentence, without a full stop.
    pub fn headline(&self) -> Sentence {
        let (explainer, count) = (self.explainer, self.conflict.steps.len());
        match &self.anatomy.kind {
            _ if explainer.policy.resources.is_empty() => sentence!(cause_no_people),
            &ConflictKind::Nobody(step) if explainer.policy.authorized(step).is_clear() => {
                sentence!(cause_nobody_authorized, step = explainer.step(step))
            }
            &ConflictKind::Nobody(step) => {
                sentence!(cause_nobody_left, step = explainer.step(step))
            }
            ConflictKind::Shortage { steps, .. } if steps.len() == 1 => {
                sentence!(cause_nobody_left, step = explainer.step(steps[0]))
            }
            ConflictKind::Shortage {
                steps,
                left,
                forced,
            } => {
                let some_are_out = !forced.is_empty() || !explainer.suppose.is_empty();
                let supply = match left.len() {
                    0 => "none",
                    1 if some_are_out => "one_left",
                    _ if some_are_out => "some_left",
                    _ if self.conflict.too_few_resources => "staff",
                    _ => "authorized",
                };
                let have = in_words(left.len());
                sentence!(cause_shortage, count = steps.len(), supply, have)
            }
            ConflictKind::NobodyInCommon if explainer.suppose.is_empty() => {
                sentence!(cause_nobody_in_common, count)
            }
            ConflictKind::NobodyInCommon => sentence!(cause_nobody_left_in_common, count),
            ConflictKind::BoundAndExcluded { .. } => sentence!(cause_same_and_different),
            ConflictKind::Other => self.general_headline(),
        }
    }

    fn general_headline(&self) -> Sentence {
        let steps = sentence!(cause_step_count, count = self.conflict.steps.len());
        let count = self.conflict.rules.len();
        if self.conflict.too_few_resources {
            let have = in_words(self.explainer.policy.resources.len());
            sentence!(cause_too_few_people, steps, have)
        } else if self.conflict.authorizations.is_empty() && self.explainer.suppose.is_empty() {
            sentence!(cause_rules_alone, count, steps)
        } else {
            sentence!(cause_rules_and_lists, count, steps)
        }
    }

    /// What the headline leaves out, a sentence each.
    pub fn details(&self) -> Vec<Sentence> {
        match &self.anatomy.kind {
            ConflictKind::Nobody(step) => Vec::from_iter(self.all_ruled_out(*step)),
            ConflictKind::Shortage { steps, forced, .. } => forced
                .iter()
                .map(|forced| self.needed_elsewhere(forced, steps))
                .collect(),
            ConflictKind::BoundAndExcluded { steps, exclusion } => {
                vec![self.bound_and_parted(steps, *exclusion)]
            }
            ConflictKind::Other if self.conflict.rules.len() == 1 => {
                vec![self.explainer.rule(self.conflict.rules[0])]
            }
            ConflictKind::NobodyInCommon | ConflictKind::Other => Vec::new(),
        }
    }

    /// The headline and the details, with the steps that only the picture would name.
    pub fn in_words_alone(&self) -> Sentence {
        let unnamed = match &self.anatomy.kind {
            ConflictKind::Shortage { steps, .. } => (steps.len() > 1).then_some(steps),
            ConflictKind::NobodyInCommon | ConflictKind::Other => Some(&self.conflict.steps),
            ConflictKind::Nobody(_) | ConflictKind::BoundAndExcluded { .. } => None,
        };
        let mut told = vec![full_stop(self.headline())];
        if let Some(steps) = unnamed {
            told.push(sentence!(cause_steps, steps = self.explainer.steps(steps)));
        }
        told.extend(self.details());
        list::paragraph(told)
    }

    fn bound_and_parted(&self, steps: &[StepId], exclusion: RuleId) -> Sentence {
        let name = |&rule: &RuleId| self.explainer.policy.rule(rule).label.name();
        let bindings = self.conflict.rules.iter().filter(|&&one| one != exclusion);
        let (bindings, exclusion) = (Vec::from_iter(bindings.map(name)), name(&exclusion));
        let named = match (!bindings.contains(&""), !exclusion.is_empty()) {
            (true, true) => "both",
            (true, false) => "bindings",
            (false, true) => "exclusion",
            (false, false) => "neither",
        };
        let (steps, bindings) = (self.explainer.steps(steps), list::some(bindings));
        sentence!(cause_bound_and_parted, named, steps, bindings, exclusion)
    }

    /// Which suppositions leave the step with nobody, unless nobody is authorized for it anyway.
    fn all_ruled_out(&self, step: StepId) -> Option<Sentence> {
        let Explainer { policy, suppose } = self.explainer;
        let authorized: Vec<ResourceId> = members_of(&policy.authorized(step)).collect();
        if authorized.is_empty() {
            return None;
        }
        let people = self.explainer.people(&authorized).all();
        if authorized.iter().all(|one| suppose.absent.contains(one)) {
            return Some(sentence!(cause_all_away, people, count = authorized.len()));
        }
        let suppose = &mut suppose.clone();
        let bears =
            |(other, one): &(StepId, ResourceId)| *other == step && authorized.contains(one);
        suppose.pins.retain(|&(other, _)| other == step);
        suppose.bans.retain(bears);
        suppose.absent.retain(|one| authorized.contains(one));
        let suppositions = Explainer { policy, suppose }.all_supposed();
        Some(sentence!(cause_all_ruled_out, people, suppositions))
    }

    /// `short` has the steps that the headline counts.
    fn needed_elsewhere(&self, forced: &Forced, short: &[StepId]) -> Sentence {
        let explainer = self.explainer;
        let mut losers: Vec<StepId> = forced.ruled_out.iter().map(|&(step, _)| step).collect();
        losers.sort_unstable();
        losers.dedup();
        let count = losers.len();
        let others = match losers.iter().all(|step| short.contains(step)) {
            true if count == short.len() => sentence!(cause_these_steps, count),
            true => sentence!(cause_some_of_these_steps, count),
            false => explainer.steps(&losers),
        };
        let people = explainer.people(&forced.resources).all();
        let (count, steps) = (forced.resources.len(), explainer.steps(&forced.steps));
        sentence!(cause_needed_elsewhere, count, people, steps, others)
    }

    /// The names of those of its rules that have one.
    pub fn rule_names(&self) -> Vec<&str> {
        let rules = self.conflict.rules.iter();
        let names = rules.map(|&rule| self.explainer.policy.rule(rule).label.name());
        names.filter(|name| !name.is_empty()).collect()
    }

    /// "The 5 rules and 4 access lists involved: SOD-11, …", unless there are none.
    pub fn members_heading(&self) -> Option<String> {
        let mut counts = Vec::new();
        if let count @ 1.. = self.conflict.rules.len() {
            counts.push(sentence!(cause_rule_count, count));
        }
        if let count @ 1.. = self.conflict.authorizations.len() {
            counts.push(sentence!(cause_list_count, count));
        }
        let (members, names) = (list::and(counts), list::some(self.rule_names()));
        let has_names = !names.is_empty();
        (!members.is_empty()).then(|| say!(cause_members, members, has_names, names))
    }

    /// A sentence for each member: the rules, then the lists.
    pub fn members(&self) -> impl Iterator<Item = Sentence> {
        let (rules, lists) = (&self.conflict.rules, &self.conflict.authorizations);
        let rules = rules.iter().map(|&rule| self.explainer.rule(rule));
        rules.chain(lists.iter().map(|&step| self.access_list(step)))
    }

    fn access_list(&self, step: StepId) -> Sentence {
        let explainer = self.explainer;
        let mut people: Vec<ResourceId> = members_of(&explainer.policy.authorized(step)).collect();
        let names = |people: &[ResourceId]| explainer.people(people).names(3);
        let step = explainer.step(step);
        let list = match people.len() {
            0 => sentence!(cause_list_empty, step),
            1..=NAMES_SHOWN => {
                let people = explainer.people(&people).all();
                sentence!(cause_list_short, people, step)
            }
            count => sentence!(cause_list_long, count, names = names(&people), step),
        };
        people.retain(|person| explainer.suppose.absent.contains(person));
        match people.len() {
            0 => full_stop(list),
            count => sentence!(cause_list_but_away, list, count, names = names(&people)),
        }
    }

    /// What is proved about the members. It is empty if there is only one.
    pub fn minimality(&self) -> String {
        match self.conflict.rules.len() + self.conflict.authorizations.len() {
            _ if !self.conflict.minimal => say!(cause_not_minimal),
            0 | 1 => String::new(),
            _ => say!(cause_minimal),
        }
    }
}
