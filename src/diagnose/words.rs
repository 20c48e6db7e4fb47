//! Conflicts and repairs in plain sentences, and a conflict as a policy of its own.

use std::collections::BTreeSet;

use super::relax::Relaxer;
use super::{Change, Conflict, WhatIf};
use crate::bits;
use crate::policy::{Constraint, Policy, Side, count_of};
use crate::search::rivals;

impl Conflict {
    /// The steps that take part, in order.
    pub fn steps(&self, policy: &Policy) -> Vec<usize> {
        let in_rules = self.constraints.iter().flat_map(|&constraint| policy.rules.constraints[constraint].steps());
        let mut steps = BTreeSet::new();
        steps.extend(in_rules.chain(&self.authorizations).copied());
        steps.into_iter().collect()
    }

    /// One sentence that says why the members collide.
    pub fn summary(&self, policy: &Policy, suppose: &WhatIf) -> String {
        let (steps, resources) = (self.steps(policy), policy.resources.len());
        let (names, rules) = (policy.step_list(&steps), self.as_rules(policy, suppose));
        let all_are = |test: fn(&Constraint) -> bool| rules.constraints.iter().all(test);
        let rivals = rivals(&rules);
        let all_differ = steps.len() > 1 && steps.iter().all(|&step| bits::count(&rivals[step]) == steps.len() - 1);
        let differ = if steps.len() == 2 { "must differ" } else { "must all differ" };
        let mut anyone = crate::policy::ResourceSet::with_capacity(resources);
        steps.iter().for_each(|&step| anyone.union_with(&rules.authorized[step]));
        let anyone: Vec<usize> = anyone.ones().collect();
        let supposed = *suppose != WhatIf::default();
        let then = if supposed { " then" } else { "" };

        if resources == 0 {
            "The policy has no resources, so nobody can do its steps.".into()
        } else if steps.is_empty() {
            "That leaves a step with nobody to do it.".into()
        } else if self.constraints.is_empty() {
            format!("No resource may{then} do {names}.")
        } else if self.too_few_resources {
            let demand =
                if all_differ { format!("{names} {differ}") } else { format!("The rules on {names} call for more") };
            format!(
                "There are too few resources. {demand}, but the policy has only {}.",
                count_of(resources, "resource")
            )
        } else if all_differ && anyone.len() < steps.len() {
            format!("{names} {differ}, but only {} may{then} do them.", policy.resource_list(&anyone))
        } else if all_are(|rule| matches!(rule, Constraint::Binding(_))) && self.minimal {
            format!("{names} must have the same resource, but no resource may{then} do them all.")
        } else if self.authorizations.is_empty() && !supposed {
            match self.constraints.len() {
                1 => format!("The rule on {names} cannot hold, whoever is authorized."),
                count => format!("These {count} rules on {names} contradict each other, whoever is authorized."),
            }
        } else {
            format!(
                "With the resources that may{then} do them, {names} cannot meet {}.",
                match self.constraints.len() {
                    1 => "this rule".into(),
                    count => format!("these {count} rules at once"),
                }
            )
        }
    }

    /// A sentence for each member: the constraints, then the lists.
    pub fn members(&self, policy: &Policy) -> impl Iterator<Item = String> {
        let rules = self
            .constraints
            .iter()
            .map(|&constraint| format!("{}.", policy.describe(&policy.rules.constraints[constraint])));
        rules.chain(self.authorizations.iter().map(|&step| {
            match policy.rules.authorized[step].ones().collect::<Vec<_>>() {
                list if list.is_empty() => format!("Nobody is authorized for {}.", policy.step(step)),
                list => format!("Only {} may do {}.", policy.resource_list(&list), policy.step(step)),
            }
        }))
    }

    /// Just the conflict: its steps, its constraints, and its lists, with the other lists open.
    pub fn as_policy(&self, policy: &Policy, suppose: &WhatIf) -> Policy {
        let mut part = Policy {
            title: "The conflict alone".into(),
            description: self.summary(policy, suppose),
            rules: self.as_rules(policy, suppose),
            ..policy.clone()
        };
        let steps = self.steps(policy);
        if !steps.is_empty() {
            part.select(Side::Step, &steps);
        }
        part
    }

    fn as_rules(&self, policy: &Policy, suppose: &WhatIf) -> crate::policy::Rules {
        let relaxer = Relaxer::supposing(&policy.rules, suppose);
        relaxer.rules_with(&relaxer.members_of(self))
    }
}

impl Change {
    pub fn describe(self, policy: &Policy) -> String {
        match self {
            Self::Grant { step, resource } => format!("Let {} do {}.", policy.resource(resource), policy.step(step)),
            Self::Drop { constraint } => {
                format!("Drop the rule that {}.", policy.describe(&policy.rules.constraints[constraint]))
            }
        }
    }
}
