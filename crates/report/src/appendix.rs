//! The part of a report that says what was audited: the process, the rules, the routes, and who may do what.

use std::collections::HashMap;
use std::ops::Range;

use wsp_analysis::EquivalenceClasses;
use wsp_draw::LabelBox;
use wsp_draw::diagram::{Marks, paper};
use wsp_import::table::column_letters;
use wsp_model::policy::{ItemKind, Policy, ResourceId, StepId};
use wsp_text::findings::Explainer;
use wsp_text::{PolicyWords, Sentence, list, say, sentence};

use super::routes::Routes;
use super::{Block, Table};

/// For the groups' columns across a printed page, in ems. A wider table would be cut off.
const ROOM_ACROSS: f32 = 38.0;
/// A larger matrix would be mostly blank paper, so each group's steps are listed instead.
const MAX_CELLS: usize = 40_000;

pub(super) fn introduction(explainer: Explainer) -> Vec<Block> {
    let policy = explainer.policy;

    // The summary lists the caveats.
    let description = policy.own_description();
    vec![
        Block::Text(Sentence::plain(description.trim())),
        Block::Note(say!(report_about, size = policy.size_in_words())),
    ]
}

pub(super) fn blocks(explainer: Explainer) -> Vec<Block> {
    let policy = explainer.policy;
    let mut blocks = process(policy);
    blocks.extend([Block::Section(say!(report_rules)), rules(policy)]);
    blocks.extend(Routes::of(policy).section());
    blocks.push(Block::Section(say!(report_matrix)));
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
            blocks.push(Block::Section(say!(diagram_title)));
            &marks.legend
        } else {
            ""
        };
        blocks.push(Block::figure(figure, legend));
    }
    blocks
}

fn rules(policy: &Policy) -> Block {
    if policy.rules().is_empty() {
        return Block::Text(sentence!(report_no_rules));
    }
    let mut rows = Vec::new();
    for (number, rule) in (1..).zip(policy.rules()) {
        let name = match rule.label.name() {
            "" => say!(report_rule_number, number),
            name => name.into(),
        };
        let mut demand = policy.whole_demand(rule);
        if rule.locked {
            demand = say!(report_locked_rule, demand);
        }
        rows.push(vec![name, demand, rule.label.reason().into()]);
    }
    let header = [
        say!(report_column_name),
        say!(report_column_rule),
        say!(report_column_reason),
    ];
    Block::table(header, rows)
}

fn matrix(explainer: Explainer, groups: &[Vec<ResourceId>]) -> Vec<Block> {
    let policy = explainer.policy;
    let lists = Vec::from_iter(policy.step_ids().map(|step| policy.authorized(step)));
    let may = |step: StepId, group: &[ResourceId]| lists[step].contains(group[0].index());
    if groups.len() * lists.len() > MAX_CELLS {
        let mut rows = Vec::new();
        for (position, group) in groups.iter().enumerate() {
            let steps = policy.step_ids().filter(|&step| may(step, group));
            let steps = list::semicolons(steps.map(|step| policy.step(step)));
            rows.push(vec![column_letters(position), steps.into_text()]);
        }
        let header = [say!(report_column_group), say!(report_column_steps)];
        return vec![Block::table(header, rows)];
    }
    let mut blocks = vec![Block::Note(say!(report_matrix_columns))];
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
        blocks.push(Block::Note(say!(report_matrix_marks)));
    }
    let headings = group_headings(explainer, groups);
    for columns in pages(&headings) {
        let mut header = vec![say!(report_column_step)];
        header.extend_from_slice(&headings[columns.clone()]);
        let across = &groups[columns];
        let row = |step: StepId| {
            let marks = across.iter().map(|group| mark(step, group));
            let cells = std::iter::once(policy.step(step)).chain(marks);
            cells.map(String::from).collect()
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
        let people = match title {
            Some(title) if uses[title.as_str()] == 1 => title.clone(),
            _ => explainer.people(group).names(1).into_text(),
        };
        let letters = column_letters(position);
        headings.push(say!(report_group_heading, letters, people));
    }
    headings
}

fn people(policy: &Policy, groups: &[Vec<ResourceId>]) -> Block {
    let person = |&person: &ResourceId| {
        let (name, mut facts) = (policy.resource(person), Vec::new());
        if let Some(department) = policy.department_of(person) {
            facts.push(policy.department_name(department).into());
        }
        facts.extend(policy.rank_of(person).map(|rank| say!(people_rank, rank)));
        match facts.is_empty() {
            true => Sentence::plain(name),
            false => sentence!(report_person, name, facts = list::commas(facts)),
        }
    };
    let mut header = vec![
        say!(report_column_group),
        say!(report_column_people),
        say!(report_column_roles),
    ];
    if policy.roles.is_empty() {
        header.pop();
    }
    let mut rows = Vec::new();
    for (position, group) in groups.iter().enumerate() {
        let roles = policy
            .role_ids()
            .filter(|&role| policy.roles[role].members.contains(&group[0]));

        let mut row = vec![
            column_letters(position),
            list::semicolons(group.iter().map(person)).into_text(),
            list::semicolons(roles.map(|role| policy.role_name(role))).into_text(),
        ];
        row.truncate(header.len());
        rows.push(row);
    }
    Block::table(header, rows)
}

fn locks(policy: &Policy) -> Option<Block> {
    let mut names = Vec::new();
    for kind in [ItemKind::Step, ItemKind::Role, ItemKind::Resource] {
        for (index, item) in policy.items(kind).iter().enumerate() {
            if policy.is_locked(kind, index) {
                names.push(item.name.as_str());
            }
        }
    }
    (!names.is_empty()).then(|| Block::Note(say!(report_locks, names = list::semicolons(names))))
}
