//! A policy as a workbook that reads back to the same policy.

use rust_xlsxwriter::{Format, FormatAlign, Workbook, XlsxError};
use serde::{Deserialize, Serialize};
use wsp_model::policy::{Demand, ItemKind, Policy, ResourceId, Rule, StepId};

use super::lists::{NOBODY, join};
use crate::table::own_workbook::*;
use crate::{ImportError, ReadOptions, read};

/// About what fits in the 50 MB that the reader unpacks.
const MAX_MARKS: usize = 1_000_000;

/// The first row is the header.
type Rows = Vec<Vec<String>>;

/// Why a workbook cannot hold a policy.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum WriteError {
    TooLarge,
    /// With what the library that writes the workbook says.
    Refused(String),
    /// The workbook would read back as another policy.
    WouldDiffer,
    Unreadable(ImportError),
}

/// The bytes of an xlsx file that holds the policy, but for its drawing.
pub fn write_workbook(policy: &Policy) -> Result<Vec<u8>, WriteError> {
    let mut policy = policy.clone();
    policy.set_drawing(None);
    let cells = policy.steps.len() * policy.resources.len();
    let marks: usize = policy.grants.iter().map(|set| set.count_ones(..)).sum();
    if marks > MAX_MARKS || cells > 20 * MAX_MARKS {
        return Err(WriteError::TooLarge);
    }
    let bytes = pack(sheets(&policy)).map_err(|error| WriteError::Refused(error.to_string()))?;
    // Spreadsheets have limits of their own, and a file that loses something must not pass for a copy.
    match read(&bytes, &ReadOptions::default()) {
        Ok(reading) if reading.policy == policy => Ok(bytes),
        Ok(_) => Err(WriteError::WouldDiffer),
        Err(error) => Err(WriteError::Unreadable(error)),
    }
}

/// A part that the policy does not use gets no sheet.
fn sheets(policy: &Policy) -> Vec<(&'static str, Rows)> {
    use ItemKind::{Department, Resource, Role, Route, Step};
    let names = |kind| policy.items(kind).iter().map(|item| item.name.as_str());
    let lockable = |corner, kind| {
        let is_locked = |index, _| policy.is_locked(kind, index);
        grid(corner, names(kind), ["Locked"], is_locked)
    };
    let has_direct_grants = policy.grants.iter().any(|granted| !granted.is_clear());
    let has_steps = !policy.steps.is_empty();
    let mut sheets = vec![(ABOUT, about(policy)), (STEPS, lockable("Step", Step))];
    if !policy.roles.is_empty() {
        sheets.push((ROLES, lockable("Role", Role)));
    }
    if !policy.department_names.is_empty() {
        let rows = grid("Department", names(Department), [], |_, _| false);
        sheets.push((DEPARTMENTS, rows));
    }
    sheets.push((PEOPLE, people(policy)));
    if has_steps && !policy.roles.is_empty() {
        let has_right = |role: usize, step| policy.roles[role].steps.contains(&StepId::new(step));
        let rows = grid("Role", names(Role), names(Step), has_right);
        sheets.push((ROLE_RIGHTS, rows));
    }
    if has_steps && (has_direct_grants || policy.roles.is_empty()) {
        let is_granted =
            |resource, step| policy.is_granted(StepId::new(step), ResourceId::new(resource));
        let rows = grid("Resource", names(Resource), names(Step), is_granted);
        sheets.push((GRANTS, rows));
    }
    sheets.push((RULES, rules(policy)));
    if !policy.order.is_empty() {
        let mut rows = vec![row(["Step", "Comes before"])];
        for &(first, second) in policy.order.iter() {
            rows.push(row([policy.step(first), policy.step(second)]));
        }
        sheets.push((ORDER, rows));
    }
    if !policy.routes.is_empty() {
        let is_on = |step, route: usize| policy.routes[route].contains(&StepId::new(step));
        sheets.push((ROUTES, grid("Step", names(Step), names(Route), is_on)));
    }
    sheets
}

fn row<'a>(cells: impl IntoIterator<Item = &'a str>) -> Vec<String> {
    cells.into_iter().map(String::from).collect()
}

fn tick(is_on: bool) -> &'static str {
    if is_on { YES } else { "" }
}

fn about(policy: &Policy) -> Rows {
    let mut rows = vec![
        row(["Format", SIGNATURE]),
        row(["Title", &policy.title]),
        row(["Description", &policy.description]),
    ];
    rows.extend(HELP.map(|line| row(["Help", line])));
    rows
}

fn grid<'a>(
    corner: &'a str,
    names: impl Iterator<Item = &'a str>,
    columns: impl IntoIterator<Item = &'a str>,
    is_marked: impl Fn(usize, usize) -> bool,
) -> Rows {
    let mut rows = vec![row([corner].into_iter().chain(columns))];
    let width = rows[0].len() - 1;
    for (index, name) in names.enumerate() {
        let marks = (0..width).map(|column| tick(is_marked(index, column)));
        rows.push(row([name].into_iter().chain(marks)));
    }
    rows
}

fn people(policy: &Policy) -> Rows {
    let mut rows = vec![row(["Resource", "Roles", "Department", "Rank", "Locked"])];
    for resource in policy.resource_ids() {
        let roles = policy.role_ids();
        let roles = roles.filter(|&role| policy.roles[role].members.contains(&resource));
        let department = policy.department_of(resource);
        let rank = policy.rank_of(resource).map(|rank| rank.to_string());
        rows.push(row([
            policy.resource(resource),
            &join(roles.map(|role| policy.role_name(role))),
            department.map_or("", |department| policy.department_name(department)),
            &rank.unwrap_or_default(),
            tick(policy.is_locked(ItemKind::Resource, resource.index())),
        ]));
    }
    rows
}

fn rules(policy: &Policy) -> Rows {
    let team_counts = policy.rules().iter().map(|rule| rule.demand.team_count());
    let most_teams = team_counts.max().unwrap_or(0);
    let mut header = row(RULE_COLUMNS.map(|(heading, _)| heading));
    header.extend((1..=most_teams.max(2)).map(|team| format!("Team {team}")));
    let rows = policy.rules().iter().map(|rule| rule_row(policy, rule));
    [header].into_iter().chain(rows).collect()
}

fn rule_row(policy: &Policy, rule: &Rule) -> Vec<String> {
    let list = |resources: &Vec<ResourceId>| match &resources[..] {
        [] => NOBODY.into(),
        _ => join(resources.iter().map(|&resource| policy.resource(resource))),
    };
    let (mut k, mut resources, mut then_resources, mut teams) = (None, None, None, Vec::new());
    match &rule.demand {
        Demand::Exclusion | Demand::Binding => {}
        Demand::SameDepartment | Demand::DifferentDepartments | Demand::Outranks => {}
        Demand::AtMost(bound) | Demand::AtLeast(bound) => k = Some(bound),
        Demand::OneTeam(all) => teams = all.iter().map(list).collect(),
        Demand::IfThen { given, then } => {
            (resources, then_resources) = (Some(list(given)), Some(list(then)))
        }
        Demand::Capacity {
            k: bound,
            resources: limited,
        } => (k, resources) = (Some(bound), limited.as_ref().map(list)),
    }
    let mut steps = rule.steps.iter().map(|&step| policy.step(step));
    let mut cells = row([
        rule.label.name(),
        rule.kind().name(),
        steps.next().unwrap_or_default(),
        steps.next().unwrap_or_default(),
        &join(steps),
        rule.label.reason(),
        &k.map(usize::to_string).unwrap_or_default(),
        &resources.unwrap_or_default(),
        &then_resources.unwrap_or_default(),
        tick(rule.locked),
    ]);
    cells.extend(teams);
    cells
}

/// Every cell is a string, and is formatted as text so that it stays one when it is edited.
fn pack(sheets: Vec<(&'static str, Rows)>) -> Result<Vec<u8>, XlsxError> {
    let text = Format::new()
        .set_num_format("@")
        .set_align(FormatAlign::Top);
    let heading = text.clone().set_bold().set_text_wrap();
    let mut book = Workbook::new();
    for (name, rows) in sheets {
        let sheet = book.add_worksheet().set_name(name)?;
        let mut widths = vec![12; rows.iter().map(Vec::len).max().unwrap_or(0)];
        for (row, cells) in (0..).zip(&rows) {
            // A long heading wraps.
            let (format, widest) = if row == 0 {
                (&heading, 14)
            } else {
                (&text, 48)
            };
            for (column, cell) in cells.iter().enumerate() {
                if cell.is_empty() {
                    continue;
                }
                let at = u16::try_from(column).map_err(|_| XlsxError::RowColumnLimitError)?;
                sheet.write_string_with_format(row, at, cell, format)?;
                widths[column] = widths[column].max(cell.chars().count().min(widest) + 2);
            }
        }
        for (column, width) in (0..).zip(widths) {
            sheet
                .set_column_width(column, width as f64)?
                .set_column_format(column, &text)?;
        }
        sheet.set_freeze_panes(1, 1)?;
    }
    book.save_to_buffer()
}
