//! What each kind of rule demands.

use wsp_model::policy::{Demand, Policy, ResourceId, Rule};

use super::PolicyWords;
use crate::list::{self, MAX_SHOWN};
use crate::{Sentence, say, sentence};

/// What is said of a rule without its policy.
pub trait RuleWords {
    /// " (SOD-01: No self-approval)", or as much of that as the rule has.
    fn citation(&self) -> String;
}

impl RuleWords for Rule {
    fn citation(&self) -> String {
        label(self).map_or_else(String::new, |label| say!(rule_citation, label))
    }
}

/// What those who do the steps are called.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Wording {
    Resources,
    People,
}

/// The rule's name and reason, or whichever of them it has.
fn label(rule: &Rule) -> Option<String> {
    match (rule.label.name(), rule.label.reason().trim_end_matches('.')) {
        ("", "") => None,
        (only, "") | ("", only) => Some(only.into()),
        (name, reason) => Some(say!(rule_name_and_reason, name, reason)),
    }
}

/// What the rule demands, with its label.
pub(super) fn cited(policy: &Policy, rule: &Rule) -> Sentence {
    let demand = demand(policy, rule, Wording::Resources);
    match label(rule) {
        Some(label) => sentence!(rule_cited, demand, label),
        None => demand,
    }
}

/// A clause without a capital or a full stop.
pub(super) fn demand(policy: &Policy, rule: &Rule, wording: Wording) -> Sentence {
    let people = wording == Wording::People;
    let steps = policy.step_list(&rule.steps);
    let step = |position: usize| policy.step(rule.steps[position]);
    match &rule.demand {
        Demand::Exclusion if rule.steps.len() == 2 => {
            sentence!(rule_exclusion_of_two, steps, people)
        }
        Demand::Exclusion => sentence!(rule_exclusion, steps, people),
        Demand::Binding => sentence!(rule_binding, steps, people),
        Demand::AtMost(k) => sentence!(rule_at_most, steps, people, count = k),
        Demand::AtLeast(k) => sentence!(rule_at_least, steps, people, count = k),
        Demand::OneTeam(teams) => sentence!(rule_one_team, steps, teams = one_of(policy, teams)),
        Demand::SameDepartment => sentence!(rule_same_department, steps),
        Demand::DifferentDepartments => sentence!(rule_different_departments, steps),
        Demand::Outranks => sentence!(rule_outranks, first = step(0), second = step(1)),
        Demand::IfThen { given, then } => {
            let (given, then) = (policy.any_of(given), policy.any_of(then));
            sentence!(rule_if_then, first = step(0), given, second = step(1), then)
        }
        Demand::Capacity { k, resources } => match resources {
            Some(limited) => {
                let (who, several) = (policy.resources_or_nobody(limited), limited.len() > 1);
                sentence!(rule_capacity_of_some, who, several, k, steps)
            }
            None => sentence!(rule_capacity, people, k, steps),
        },
    }
}

/// "(a and b) or (c) or …". Commas between the teams would be lost among those within them.
fn one_of(policy: &Policy, teams: &[Vec<ResourceId>]) -> Sentence {
    let mut shown = Vec::new();
    for team in teams.iter().take(MAX_SHOWN) {
        shown.push(sentence!(
            rule_team,
            members = policy.resources_or_nobody(team)
        ));
    }
    if teams.len() > MAX_SHOWN {
        shown.push(sentence!(rule_more_teams));
    }
    let either = |first, last| sentence!(list_or, first, last);
    shown.into_iter().reduce(either).unwrap_or_default()
}

/// A user's name at the start keeps its letter case.
pub(super) fn as_sentence(rule: &Rule, clause: Sentence) -> String {
    use Demand::*;
    let starts_with_a_name = match &rule.demand {
        Exclusion | Binding | AtMost(_) | AtLeast(_) | OneTeam(_) => true,
        SameDepartment | DifferentDepartments => true,
        Outranks | IfThen { .. } => false,
        Capacity { resources, .. } => resources.is_some(),
    };
    if starts_with_a_name {
        say!(rule_sentence_from_name, clause)
    } else {
        say!(rule_sentence, clause)
    }
}

/// A sentence for the rule's steps and one for its resources, where [`demand`] cuts those short.
pub(super) fn whole_lists(policy: &Policy, rule: &Rule) -> Vec<String> {
    let mut sentences = Vec::new();
    if rule.steps.len() > MAX_SHOWN {
        let steps = list::semicolons(rule.steps.iter().map(|&step| policy.step(step)));
        sentences.push(say!(rule_all_steps, steps));
    }
    let mut demand = rule.demand.clone();
    let lists = demand.resource_lists_mut();
    if lists.len() > MAX_SHOWN || lists.iter().any(|list| list.len() > MAX_SHOWN) {
        let lists = lists.iter().map(|list| {
            let members = list::semicolons(list.iter().map(|&one| policy.resource(one)));
            sentence!(rule_team, members)
        });
        sentences.push(say!(rule_all_people, lists = list::paragraph(lists)));
    }
    sentences
}
