//! Conflicts and repairs in plain sentences, and a conflict as a policy of its own.

use wsp_model::bits;
use wsp_model::policy::{
    ItemKind, Policy, Question, ResourceId, ResourceSet, Role, RuleKind, StepId, WhatIf, count_of,
    join_with, members_of,
};
use wsp_model::problem::Problem;

use crate::relax::Relaxer;
use crate::{Change, Conflict};

impl Conflict {
    /// One sentence that says why the members collide.
    pub fn summary(&self, policy: &Policy, suppose: &WhatIf) -> String {
        let (steps, resources) = (&self.steps, policy.resources.len());
        let (names, problem) = (policy.step_list(steps), self.as_problem(policy, suppose));
        let all_bind = self
            .rules
            .iter()
            .all(|&rule| policy.rule(rule).kind() == RuleKind::Binding);
        let rivals = problem.rivals();
        let all_differ = steps.len() > 1
            && steps
                .iter()
                .all(|step| bits::count(&rivals[step.index()]) == steps.len() - 1);
        let differ = if steps.len() == 2 {
            "must differ"
        } else {
            "must all differ"
        };
        let mut anyone = ResourceSet::with_capacity(resources);
        steps
            .iter()
            .for_each(|&step| anyone.union_with(&problem.authorized[step]));
        let anyone: Vec<ResourceId> = members_of(&anyone).collect();
        let supposed = *suppose != WhatIf::default();
        let then = if supposed { " then" } else { "" };

        if resources == 0 {
            "The policy has no resources, so nobody can do its steps.".into()
        } else if steps.is_empty() {
            "That leaves a step with nobody to do it.".into()
        } else if self.rules.is_empty() {
            format!("No resource may{then} do {names}.")
        } else if self.too_few_resources {
            let demand = if all_differ {
                format!("{names} {differ}")
            } else {
                format!("The rules on {names} call for more")
            };
            format!(
                "There are too few resources. {demand}, but the policy has only {}.",
                count_of(resources, "resource")
            )
        } else if all_differ && anyone.len() < steps.len() {
            format!(
                "{names} {differ}, but only {} may{then} do them.",
                policy.resource_list(&anyone)
            )
        } else if all_bind && self.minimal {
            format!("{names} must have the same resource, but no resource may{then} do them all.")
        } else if self.authorizations.is_empty() && !supposed {
            match self.rules.len() {
                1 => format!("The rule on {names} cannot hold, whoever is authorized."),
                count => format!(
                    "These {count} rules on {names} contradict each other, whoever is authorized."
                ),
            }
        } else {
            format!(
                "With the resources that may{then} do them, {names} cannot meet {}.",
                match self.rules.len() {
                    1 => "this rule".into(),
                    count => format!("these {count} rules at once"),
                }
            )
        }
    }

    /// A sentence for each member: the rules, then the lists.
    pub fn members(&self, policy: &Policy) -> impl Iterator<Item = String> {
        let rules = self
            .rules
            .iter()
            .map(|&rule| policy.rule_sentence(policy.rule(rule)));
        rules.chain(self.authorizations.iter().map(|&step| {
            match members_of(&policy.authorized(step)).collect::<Vec<_>>() {
                list if list.is_empty() => {
                    format!("Nobody is authorized for {}.", policy.step(step))
                }
                list => format!(
                    "Only {} may do {}{}.",
                    policy.resource_list(&list),
                    policy.step(step),
                    as_roles(policy, step)
                ),
            }
        }))
    }

    /// Just the conflict: its steps, its rules, and its lists, with the other lists open.
    pub fn as_policy(&self, policy: &Policy, suppose: &WhatIf) -> Policy {
        let mut part = policy.clone();
        part.set_title("The conflict alone");
        part.set_description(self.summary(policy, suppose));
        part.set_grants(self.as_problem(policy, suppose).authorized);
        // The lists above are all that the roles grant, and the steps below are all on the route.
        part.select(ItemKind::Role, &[]);
        part.select(ItemKind::Route, &[]);
        part.set_order(Vec::new()).expect("no pairs make no cycle");
        part.retain_rules(|rule| self.rules.binary_search(&rule.id()).is_ok());
        if !self.steps.is_empty() {
            part.select(
                ItemKind::Step,
                &self
                    .steps
                    .iter()
                    .map(|step| step.index())
                    .collect::<Vec<_>>(),
            );
        }
        part
    }

    pub(super) fn as_problem(&self, policy: &Policy, suppose: &WhatIf) -> Problem {
        let relaxer = Relaxer::new(policy, &Question::on(self.route).supposing(suppose));
        relaxer.problem_with(&relaxer.members_of(self))
    }
}

/// " (as Buyer or AP clerk)", where roles are the only way to the step.
fn as_roles(policy: &Policy, step: StepId) -> String {
    let has_it = |role: &Role| role.steps.contains(&step) && !role.members.is_empty();
    let roles = policy
        .role_ids()
        .filter(|&role| has_it(&policy.roles[role]))
        .map(|role| policy.role_name(role));
    if policy.grants[step].is_clear() {
        format!(" (as {})", join_with("or", roles))
    } else {
        String::new()
    }
}

impl Change {
    pub fn describe(self, policy: &Policy) -> String {
        match self {
            Self::Grant { step, resource } => format!(
                "Let {} do {}.",
                policy.resource(resource),
                policy.step(step)
            ),
            Self::Drop { rule } => {
                format!("Drop the rule that {}.", policy.describe(policy.rule(rule)))
            }
        }
    }
}
