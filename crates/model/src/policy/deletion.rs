//! What deleting an item would do to the rest of the policy.

use super::{Policy, ResourceId, RouteId, Rule, StepId};

/// The rules that a deletion touches. They keep the positions of the policy as it was before, so
/// that it can put them in words.
#[derive(Default)]
pub struct TouchedRules {
    /// Those that mean nothing any more, as they were.
    pub gone: Vec<Rule>,
    /// The others, as they will be.
    pub changed: Vec<Rule>,
}

impl Policy {
    /// What becomes of the rules that name this step if it is deleted.
    pub fn rules_without_step(&self, step: StepId) -> TouchedRules {
        let mut touched = TouchedRules::default();
        for rule in self.rules_on(step) {
            let left = rule.steps.iter().copied().filter(|&other| other != step);
            let mut after = rule.clone();
            if after.shrink_to(left.collect()) {
                touched.changed.push(after);
            } else {
                touched.gone.push(rule.clone());
            }
        }
        touched
    }

    /// What becomes of the rules that name this resource if it is deleted. None of them goes.
    pub fn rules_without_resource(&self, resource: ResourceId) -> TouchedRules {
        let mut touched = TouchedRules::default();
        for rule in self.rules() {
            let mut after = rule.clone();
            for list in after.demand.resource_lists_mut() {
                list.retain(|&other| other != resource);
            }
            if after != *rule {
                touched.changed.push(after);
            }
        }
        touched
    }

    /// The steps that only this route has. If it is deleted, they join all the other routes.
    pub fn steps_only_on(&self, route: RouteId) -> Vec<StepId> {
        let is_only_here = |&step: &StepId| self.routes_with(step).count() == 1;
        self.steps_on(Some(route)).filter(is_only_here).collect()
    }
}
