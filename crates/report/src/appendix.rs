//! The part of a report that says what was audited: the process, the rules, the routes, and who may do what.

use std::collections::HashMap;
use std::ops::Range;

use wsp_analysis::EquivalenceClasses;
use wsp_draw::LabelBox;
use wsp_draw::diagram::{Marks, paper};
use wsp_import::table::column_letters;
use wsp_model::policy::{ItemKind, Policy, ResourceId, StepId};
use wsp_text::Sentence;
use wsp_text::findings::Explainer;

use super::routes::Routes;
use super::{Block, Table};

/// For the groups' columns across a printed page, in ems. A wider table would be cut off.
const ROOM_ACROSS: f32 = 38.0;
/// A larger matrix would be mostly blank paper, so each group's steps are listed instead.
const MAX_CELLS: usize = 40_000;

pub(super) fn introduction(explainer: Explainer) -> Vec<Block> {
    let policy = explainer.policy;
    let about = format!(
        "The policy has {}. A plan gives each step to one who may do it, and meets every rule.",
        policy.size_in_words()
    );
    // The summary lists the caveats.
    let description = policy.own_description();
    vec![
        Block::Text(Sentence::plain(description.trim())),
        Block::Note(about),
    ]
}

pub(super) fn blocks(explainer: Explainer) -> Vec<Block> {
    let policy = explainer.policy;
    let mut blocks = process(policy);
    blocks.extend([Block::Section("Rules".into()), rules(policy)]);
    blocks.extend(Routes::of(policy).section());
    blocks.push(Block::Section("Access matrix: who may do what".into()));
    let alike = EquivalenceClasses::in_access(policy);
    blocks.extend(matrix(explainer, alike.groups()));
    blocks.push(people(policy, alike.groups()));
    blocks.extend(locks(policy));
    blocks
}

/// Only for a policy that came from a model.
fn process(policy: &Policy) -> Vec<Block> {
    if policy.drawing.is_none() {
        return Vec::new();
    }
    let marks = Marks::of_rules(policy, None);
    let mut blocks = Vec::new();
    for figure in paper::process(policy, &marks) {
        let legend = if blocks.is_empty() {
            blocks.push(Block::Section("The process".into()));
            &marks.legend
        } else {
            ""
        };
        blocks.push(Block::figure(figure, legend));
    }
    blocks
}

fn joined<'a>(names: impl Iterator<Item = &'a str>) -> String {
    names.collect::<Vec<_>>().join("; ")
}

fn rules(policy: &Policy) -> Block {
    if policy.rules().is_empty() {
        return Block::Text(Sentence::plain("The policy has no rules."));
    }
    let mut rows = Vec::new();
    for (number, rule) in (1..).zip(policy.rules()) {
        let name = match rule.label.name() {
            "" => format!("Rule {number}"),
            name => name.into(),
        };
        let locked = if rule.locked { " Locked." } else { "" };
        rows.push(vec![
            name,
            policy.whole_demand(rule) + locked,
            rule.label.reason().into(),
        ]);
    }
    Block::table(&["Name", "Rule", "Reason"], rows)
}

fn matrix(explainer: Explainer, groups: &[Vec<ResourceId>]) -> Vec<Block> {
    let policy = explainer.policy;
    let lists: Vec<_> = policy
        .step_ids()
        .map(|step| policy.authorized(step))
        .collect();
    let may = |step: StepId, group: &[ResourceId]| lists[step].contains(group[0].index());
    if groups.len() * lists.len() > MAX_CELLS {
        let row = |(position, group): (usize, &Vec<ResourceId>)| {
            let steps = policy.step_ids().filter(|&step| may(step, group));
            vec![
                column_letters(position),
                joined(steps.map(|step| policy.step(step))),
            ]
        };
        return vec![Block::table(
            &["Group", "Steps"],
            groups.iter().enumerate().map(row).collect(),
        )];
    }
    let mut blocks = vec![Block::Note(
        "People with the same roles and steps share a column. They are listed below.".into(),
    )];
    // Under a role's name, a personal grant would pass for a right of the role.
    let is_personal = |step: StepId, person: ResourceId| {
        !policy.roles.is_empty() && policy.roles_granting(step, person).next().is_none()
    };
    let mark = |step: StepId, group: &[ResourceId]| match may(step, group) {
        true if is_personal(step, group[0]) => "○",
        true => "●",
        false => "",
    };
    if !policy.roles.is_empty() {
        blocks.push(Block::Note(
            "● is a right of a role. ○ is granted to the person, and not through a role.".into(),
        ));
    }
    let headings = group_headings(explainer, groups);
    for columns in pages(&headings) {
        let mut header = vec!["Step".to_string()];
        header.extend_from_slice(&headings[columns.clone()]);
        let across = &groups[columns];
        let row = |step: StepId| {
            let marks = across.iter().map(|group| mark(step, group));
            std::iter::once(policy.step(step))
                .chain(marks)
                .map(String::from)
                .collect()
        };
        blocks.push(Block::Table(Table {
            class: "matrix",
            header,
            rows: policy.step_ids().map(row).collect(),
        }));
    }
    blocks
}

/// The columns of each table. A heading stands on end, so each of its lines widens its column.
fn pages(headings: &[String]) -> Vec<Range<usize>> {
    // The style sheet gives a line 13 ems, and bold type takes more room.
    let room = LabelBox {
        width: 12.0,
        lines: usize::MAX,
        size: 1.0,
    };
    let (mut pages, mut used) = (Vec::<Range<usize>>::new(), 0.0);
    for (column, heading) in headings.iter().enumerate() {
        let width = 1.4 * room.wrap(heading).len() as f32 + 0.6;
        used += width;
        match pages.last_mut() {
            Some(page) if used <= ROOM_ACROSS => page.end += 1,
            _ => {
                pages.push(column..column + 1);
                used = width;
            }
        }
    }
    pages
}

/// Groups with the same role, or of the same size, are told apart by their people.
fn group_headings(explainer: Explainer, groups: &[Vec<ResourceId>]) -> Vec<String> {
    let titles = Vec::from_iter(groups.iter().map(|group| explainer.people(group).title()));
    let mut uses: HashMap<&str, usize> = HashMap::new();
    for title in titles.iter().flatten() {
        *uses.entry(title).or_default() += 1;
    }
    let mut headings = Vec::new();
    for (position, (group, title)) in groups.iter().zip(&titles).enumerate() {
        let words = match title {
            Some(title) if uses[title.as_str()] == 1 => title.clone(),
            _ => explainer.people(group).names("and", 1).to_string(),
        };
        headings.push(format!("{}: {words}", column_letters(position)));
    }
    headings
}

fn people(policy: &Policy, groups: &[Vec<ResourceId>]) -> Block {
    let person = |&person: &ResourceId| {
        let department = policy
            .department_of(person)
            .map(|one| policy.department_name(one).to_string());
        let facts: Vec<String> = department
            .into_iter()
            .chain(policy.rank_of(person).map(|rank| format!("rank {rank}")))
            .collect();
        match facts.is_empty() {
            true => policy.resource(person).to_string(),
            false => format!("{} ({})", policy.resource(person), facts.join(", ")),
        }
    };
    let mut header = vec!["Group", "People", "Roles"];
    if policy.roles.is_empty() {
        header.pop();
    }
    let mut rows = Vec::new();
    for (position, group) in groups.iter().enumerate() {
        let roles = policy
            .role_ids()
            .filter(|&role| policy.roles[role].members.contains(&group[0]));
        let names: Vec<String> = group.iter().map(person).collect();
        let mut row = vec![
            column_letters(position),
            names.join("; "),
            joined(roles.map(|role| policy.role_name(role))),
        ];
        row.truncate(header.len());
        rows.push(row);
    }
    Block::table(&header, rows)
}

fn locks(policy: &Policy) -> Option<Block> {
    let mut names = Vec::new();
    for kind in [ItemKind::Step, ItemKind::Role, ItemKind::Resource] {
        let items = policy.items(kind).iter().enumerate();
        names.extend(
            items
                .filter(|&(index, _)| policy.is_locked(kind, index))
                .map(|(_, item)| item.name.as_str()),
        );
    }
    (!names.is_empty())
        .then(|| Block::Note(format!("Locked against repairs: {}.", names.join("; "))))
}
