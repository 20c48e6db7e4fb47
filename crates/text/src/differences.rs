//! What one version of a policy has that another lacks. Items are matched by name, as a reader would.

use std::collections::{BTreeSet, HashMap, HashSet};

use wsp_model::policy::{Policy, Rule, StepId, members_of};

use crate::{PolicyWords, say};

/// A line for each thing that holds in `to` and not in `from`.
pub fn additions(from: &Policy, to: &Policy) -> Vec<String> {
    let mut lines = new_authorizations(from, to);
    lines.extend(new_facts(from, to));
    lines
}

fn performers(policy: &Policy, step: StepId) -> BTreeSet<&str> {
    let authorized = policy.authorized(step);
    members_of(&authorized)
        .map(|resource| policy.resource(resource))
        .collect()
}

/// Whether granted directly or through a role.
fn new_authorizations(from: &Policy, to: &Policy) -> Vec<String> {
    let old_steps: HashMap<&str, StepId> = from.steps().zip(from.step_ids()).collect();
    let has_same_staff = from.resources == to.resources;
    let mut facts = Vec::new();
    for step in to.step_ids() {
        let old_performers = match old_steps.get(to.step(step)) {
            Some(&old) if has_same_staff && from.authorized(old) == to.authorized(step) => continue,
            Some(&old) => performers(from, old),
            None => BTreeSet::new(),
        };
        for resource in performers(to, step).difference(&old_performers) {
            facts.push(say!(fact_authorization, resource, step = to.step(step)));
        }
    }
    facts
}

fn new_facts(from: &Policy, to: &Policy) -> Vec<String> {
    // Wording a great many rules twice is slow, and mostly none of them has changed.
    let has_same_rules =
        from.rules() == to.rules() && from.steps == to.steps && from.resources == to.resources;
    let all_facts = |policy: &Policy| {
        let rules = if has_same_rules { &[] } else { policy.rules() };
        facts(policy, rules)
    };
    let old: HashSet<String> = all_facts(from).into_iter().collect();
    let mut new = all_facts(to);
    new.retain(|fact| !old.contains(fact));
    new
}

/// These rules, and all else that the findings rest on, apart from who may do what.
fn facts(policy: &Policy, rules: &[Rule]) -> Vec<String> {
    let mut facts = Vec::new();
    for rule in rules {
        let demand = policy.whole_demand(rule);
        facts.push(match rule.label.name() {
            "" => say!(fact_rule, demand),
            name => say!(fact_named_rule, name, demand),
        });
    }
    facts.extend(policy.steps().map(|step| say!(fact_step, step)));
    facts.extend(
        policy
            .resources()
            .map(|resource| say!(fact_resource, resource)),
    );
    for role in policy.role_ids() {
        for &member in &policy.roles[role].members {
            let (resource, role) = (policy.resource(member), policy.role_name(role));
            facts.push(say!(fact_role, resource, role));
        }
    }
    for (&resource, &department) in policy.departments.iter() {
        let resource = policy.resource(resource);
        let department = policy.department_name(department);
        facts.push(say!(fact_department, resource, department));
    }
    for (&resource, rank) in policy.ranks.iter() {
        facts.push(say!(fact_rank, resource = policy.resource(resource), rank));
    }
    for &(first, second) in policy.order.iter() {
        let (first, second) = (policy.step(first), policy.step(second));
        facts.push(say!(fact_order, first, second));
    }
    for route in policy.route_ids() {
        for step in policy.steps_on(Some(route)) {
            let (step, route) = (policy.step(step), policy.route_name(route));
            facts.push(say!(fact_route, step, route));
        }
    }
    facts
}
