//! What one version of a policy has that another lacks. Items are matched by name, as a reader would.

use std::collections::{BTreeSet, HashMap, HashSet};

use wsp_model::policy::{ItemKind, Policy, StepId, members_of};

/// A line for each thing that holds in `to` and not in `from`.
pub fn additions(from: &Policy, to: &Policy) -> Vec<String> {
    let mut lines = new_authorizations(from, to);
    lines.extend(new_facts(from, to));
    lines
}

fn doers(policy: &Policy, step: StepId) -> BTreeSet<&str> {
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
        let old_doers = match old_steps.get(to.step(step)) {
            Some(&old) if has_same_staff && from.authorized(old) == to.authorized(step) => continue,
            Some(&old) => doers(from, old),
            None => BTreeSet::new(),
        };
        for name in doers(to, step).difference(&old_doers) {
            facts.push(format!("{name} may do {}", to.step(step)));
        }
    }
    facts
}

fn new_facts(from: &Policy, to: &Policy) -> Vec<String> {
    let old: HashSet<String> = facts(from).into_iter().collect();
    let mut new = facts(to);
    new.retain(|fact| !old.contains(fact));
    new
}

/// All that the findings rest on, apart from who may do what.
fn facts(policy: &Policy) -> Vec<String> {
    let mut facts = Vec::new();
    for rule in policy.rules() {
        facts.push(match rule.label.name() {
            "" => format!("The rule: {}", policy.whole_demand(rule)),
            name => format!("The rule {name}: {}", policy.whole_demand(rule)),
        });
    }
    for kind in [ItemKind::Step, ItemKind::Resource] {
        for item in policy.items(kind).iter() {
            facts.push(format!("The {} {}", kind.noun(), item.name));
        }
    }
    for role in policy.role_ids() {
        for &member in &policy.roles[role].members {
            facts.push(format!(
                "{} has the role {}",
                policy.resource(member),
                policy.role_name(role)
            ));
        }
    }
    for (&resource, &department) in policy.departments.iter() {
        facts.push(format!(
            "{} is in {}",
            policy.resource(resource),
            policy.department_name(department)
        ));
    }
    for (&resource, rank) in policy.ranks.iter() {
        facts.push(format!("{} has the rank {rank}", policy.resource(resource)));
    }
    for &(first, second) in policy.order.iter() {
        facts.push(format!(
            "{} comes before {}",
            policy.step(first),
            policy.step(second)
        ));
    }
    for route in policy.route_ids() {
        for step in policy.steps_on(Some(route)) {
            facts.push(format!(
                "{} is on the route {}",
                policy.step(step),
                policy.route_name(route)
            ));
        }
    }
    facts
}
