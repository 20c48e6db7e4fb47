//! A conflict in one sentence that speaks of resources, as Explore and `wsp explain` do.

use wsp_analysis::Conflict;
use wsp_model::policy::{Policy, RuleId, RuleKind};

use super::Explainer;
use crate::{PolicyWords, say};

impl Explainer<'_> {
    /// Why the conflict's members collide.
    pub fn summary(self, conflict: &Conflict) -> String {
        let Self { policy, suppose } = self;
        let (steps, supposed) = (policy.step_list(&conflict.steps), !suppose.is_empty());
        let (all_differ, left) = conflict.contention(policy, suppose);
        let demand = match all_differ {
            true => say!(conflict_must_differ, steps, count = conflict.steps.len()),
            false => say!(conflict_call_for_more, steps),
        };
        let binds = |&rule: &RuleId| policy.rule(rule).kind() == RuleKind::Binding;
        let count = conflict.rules.len();
        if policy.resources.is_empty() {
            say!(conflict_no_resources)
        } else if conflict.steps.is_empty() {
            say!(conflict_no_steps)
        } else if conflict.rules.is_empty() {
            say!(conflict_no_rules, supposed, steps)
        } else if conflict.too_few_resources {
            say!(conflict_too_few, demand, count = policy.resources.len())
        } else if all_differ && left.len() < conflict.steps.len() {
            let resources = policy.resource_list(&left);
            say!(conflict_shortage, supposed, demand, resources)
        } else if conflict.minimal && conflict.rules.iter().all(binds) {
            say!(conflict_none_in_common, supposed, steps)
        } else if supposed {
            say!(conflict_rules_and_suppositions, count, steps)
        } else if conflict.authorizations.is_empty() {
            say!(conflict_rules_alone, count, steps)
        } else {
            say!(conflict_rules_and_lists, count, steps)
        }
    }

    /// [`Conflict::as_policy`], with a title and a description that say what it is.
    pub fn conflict_alone(self, conflict: &Conflict) -> Policy {
        let mut part = conflict.as_policy(self.policy, self.suppose);
        part.set_title(say!(conflict_title));
        part.set_description(self.summary(conflict));
        part
    }
}
