//! What is wrong with a plan that was handed in.

use wsp_model::policy::{Breach, Policy, ResourceId, StepId, WhatIf};

use super::rules;
use crate::{list, say, sentence};

pub(super) fn describe(policy: &Policy, breach: Breach, assigned: &[Option<ResourceId>]) -> String {
    match breach {
        Breach::Unassigned { step } => say!(breach_unassigned, step = policy.step(step)),
        Breach::Unauthorized { step, resource } => {
            let (step, resource) = (policy.step(step), policy.resource(resource));
            say!(breach_unauthorized, step, resource)
        }
        Breach::Broken { rule } => {
            let rule = policy.rule(rule);
            let pair = |&step: &StepId| {
                let resource = policy.resource(assigned[step.index()]?);
                Some(sentence!(breach_pair, step = policy.step(step), resource))
            };
            let given = list::some(rule.steps.iter().filter_map(pair));
            let (kind, rule) = (rule.kind(), rules::cited(policy, rule));
            say!(breach_of_rule, kind, rule, given)
        }
    }
}

/// The first supposition that giving the step to the resource goes against.
pub(super) fn unmet(
    policy: &Policy,
    suppose: &WhatIf,
    given: (StepId, ResourceId),
) -> Option<String> {
    let (step, resource) = (policy.step(given.0), policy.resource(given.1));
    if suppose.absent.contains(&given.1) {
        return Some(say!(breach_of_absence, step, resource));
    }
    if suppose.bans.contains(&given) {
        return Some(say!(breach_of_ban, step, resource));
    }
    let mut pins = suppose.pins.iter();
    let &(_, pinned) = pins.find(|pin| pin.0 == given.0 && pin.1 != given.1)?;
    let pinned = policy.resource(pinned);
    Some(say!(breach_of_pin, pinned, step, resource))
}
