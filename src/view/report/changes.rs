//! What has changed since the policy was opened, so that a report on a repaired policy does not pass
//! for one on the original. Items are matched by name, as the reader of the report would.

use std::collections::{BTreeSet, HashMap, HashSet};

use super::{Block, Table};
use crate::policy::{ItemKind, Policy, StepId, count_of, members_of};
use crate::view::Sentence;

const MOST_LISTED: usize = 200;

/// Nothing if no change bears on the findings.
pub(super) fn blocks(before: &Policy, after: &Policy) -> Vec<Block> {
    let mut rows = Vec::new();
    for (word, from, to) in [("Added", before, after), ("Removed", after, before)] {
        for fact in new_authorizations(from, to)
            .into_iter()
            .chain(new_facts(from, to))
        {
            rows.push(vec![word.into(), fact]);
        }
    }
    if rows.is_empty() {
        return Vec::new();
    }
    let lead =
        "The findings below are about the policy with these changes, and not as it was opened.";
    let unlisted = rows.len().saturating_sub(MOST_LISTED);
    rows.truncate(MOST_LISTED);
    let mut blocks = vec![
        Block::Section("Changes since the policy was opened".into()),
        Block::Text(Sentence::plain(lead)),
        Block::table(&["Change", "What"], rows),
    ];
    if unlisted > 0 {
        blocks.push(Block::Note(format!(
            "Not listed: {}.",
            count_of(unlisted, "more change")
        )));
    }
    blocks.push(Block::Table(Table {
        class: "plain signing",
        header: vec!["Approved by".into(), "Date".into(), "Signature".into()],
        rows: vec![vec![String::new(); 3]],
    }));
    blocks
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

#[cfg(test)]
mod tests {
    use super::*;
    use crate::policy::{Edit, ResourceId};
    use crate::view::examples::GEARBOX;

    #[test]
    fn a_repair_is_listed_and_a_mere_move_is_not() {
        let before = GEARBOX.policy();
        let moved = Edit::Move {
            kind: ItemKind::Resource,
            from: 0,
            to: 3,
        };
        assert!(blocks(&before, &before.edited(&moved).unwrap()).is_empty());

        let grant = Edit::Grant {
            step: StepId::new(0),
            resource: ResourceId::new(1),
            allowed: true,
        };
        let mut after = before.edited(&Edit::Batch(vec![grant, moved])).unwrap();
        let dropped = before.rules()[0].id();
        after.retain_rules(|rule| rule.id() != dropped);
        let Block::Table(table) = &blocks(&before, &after)[2] else {
            panic!("not the table of changes")
        };
        assert_eq!(
            table.rows,
            [
                ["Added", "Test lab may do Design"],
                [
                    "Removed",
                    "The rule: Design and Assemble need different people."
                ]
            ]
        );
    }
}
