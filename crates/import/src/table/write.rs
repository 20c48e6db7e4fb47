//! A policy as a workbook that reads back to the same policy.

use rust_xlsxwriter::{Format, FormatAlign, Workbook, XlsxError};
use wsp_model::policy::{Demand, ItemKind, Policy, ResourceId, Rule, StepId};

use super::lists::{NOBODY, join};
use super::meaning::ColumnMeaning;
use crate::{ReadOptions, read};

pub const ABOUT: &str = "About";
const STEPS: &str = "Steps";
pub const ROLE_RIGHTS: &str = "Role rights";
pub const GRANTS: &str = "Direct grants";
pub const ROUTES: &str = "Routes";
pub const RULES: &str = "Rules";
const ROLES: &str = "Roles";
const DEPARTMENTS: &str = "Departments";
const PEOPLE: &str = "People";
const ORDER: &str = "Order";
pub const SHEETS: [&str; 10] = [
    ABOUT,
    STEPS,
    ROLES,
    DEPARTMENTS,
    PEOPLE,
    ROLE_RIGHTS,
    GRANTS,
    RULES,
    ORDER,
    ROUTES,
];
/// By this cell of the About sheet the reader knows that names are exact, and where headers are.
pub const SIGNATURE: &str = "WSP Explorer workbook";

/// What to tell whoever saves a policy that has a drawing.
pub const NO_DRAWING: &str =
    "a workbook has no diagram; open the model over the workbook's policy to get it back";

/// About what fits in the 50 MB that the reader unpacks.
const MAX_MARKS: usize = 1_000_000;
const YES: &str = "x";
const HELP: [&str; 4] = [
    "An x means yes, and a blank means no. Part several names in a cell with a semicolon.",
    "A higher rank is more senior. A lock keeps repairs from granting or dropping the thing.",
    "Kinds of rule: exclusion, binding, at-most, at-least, one-team, same-department, different-departments, outranks, if-then, capacity.",
    "Step A outranks Step B. If Step A goes to one of Resources, Step B must go to one of Then. A capacity is for Resources, or for everyone.",
];

const RULE_COLUMNS: [(&str, ColumnMeaning); 10] = [
    ("Name", ColumnMeaning::RuleName),
    ("Kind", ColumnMeaning::Kind),
    ("Step A", ColumnMeaning::Step),
    ("Step B", ColumnMeaning::Step),
    ("More steps", ColumnMeaning::MoreSteps),
    ("Reason", ColumnMeaning::Reason),
    ("k", ColumnMeaning::Bound),
    ("Resources", ColumnMeaning::Resource),
    ("Then", ColumnMeaning::Then),
    ("Locked", ColumnMeaning::Locked),
];

const OTHER_COLUMNS: [(&str, ColumnMeaning); 7] = [
    ("Step", ColumnMeaning::Step),
    ("Resource", ColumnMeaning::Resource),
    ("Role", ColumnMeaning::Role),
    ("Roles", ColumnMeaning::Role),
    ("Department", ColumnMeaning::Department),
    ("Rank", ColumnMeaning::Rank),
    ("Comes before", ColumnMeaning::Before),
];

/// What one of our own headings means.
pub fn column_meaning(heading: &str) -> Option<ColumnMeaning> {
    let listed = RULE_COLUMNS
        .iter()
        .chain(&OTHER_COLUMNS)
        .find(|(own, _)| *own == heading);
    listed
        .map(|&(_, meaning)| meaning)
        .or(heading.starts_with("Team ").then_some(ColumnMeaning::Team))
}

/// The first row is the header.
type Rows = Vec<Vec<String>>;

/// The bytes of an xlsx file.
///
/// # Errors
/// If a workbook cannot hold the policy.
pub fn write_workbook(policy: &Policy) -> Result<Vec<u8>, String> {
    let mut policy = policy.clone();
    policy.set_drawing(None);
    let policy = &policy;
    let refusal =
        |cause: String| format!("a workbook cannot hold this policy ({cause}); save it as JSON");
    let cells = policy.steps.len() * policy.resources.len();
    if policy
        .grants
        .iter()
        .map(|granted| granted.count_ones(..))
        .sum::<usize>()
        > MAX_MARKS
        || cells > 20 * MAX_MARKS
    {
        return Err(refusal("it is too large".into()));
    }
    let bytes = pack(sheets(policy)).map_err(|error| refusal(error.to_string()))?;
    // Spreadsheets have limits of their own, and a file that loses something must not pass for a copy.
    match read(&bytes, &ReadOptions::default()) {
        Ok(reading) if reading.policy == *policy => Ok(bytes),
        Ok(_) => Err(refusal("some name would not read back as it is".into())),
        Err(error) => Err(refusal(error.to_string())),
    }
}

/// A part that the policy does not use gets no sheet.
fn sheets(policy: &Policy) -> Vec<(&'static str, Rows)> {
    let names = |kind| policy.items(kind).iter().map(|item| item.name.clone());
    let has_direct_grants = policy.grants.iter().any(|granted| !granted.is_clear());
    let has_steps = !policy.steps.is_empty();
    let mut sheets = vec![
        (ABOUT, about(policy)),
        (STEPS, lockable(policy, "Step", ItemKind::Step)),
    ];
    if !policy.roles.is_empty() {
        sheets.push((ROLES, lockable(policy, "Role", ItemKind::Role)));
    }
    if !policy.department_names.is_empty() {
        sheets.push((
            DEPARTMENTS,
            grid("Department", names(ItemKind::Department), [], |_, _| false),
        ));
    }
    sheets.push((PEOPLE, people(policy)));
    if has_steps && !policy.roles.is_empty() {
        let has_right = |role: usize, step| policy.roles[role].steps.contains(&StepId::new(step));
        sheets.push((
            ROLE_RIGHTS,
            grid(
                "Role",
                names(ItemKind::Role),
                names(ItemKind::Step),
                has_right,
            ),
        ));
    }
    if has_steps && (has_direct_grants || policy.roles.is_empty()) {
        let is_granted =
            |resource, step| policy.is_granted(StepId::new(step), ResourceId::new(resource));
        sheets.push((
            GRANTS,
            grid(
                "Resource",
                names(ItemKind::Resource),
                names(ItemKind::Step),
                is_granted,
            ),
        ));
    }
    sheets.push((RULES, rules(policy)));
    if !policy.order.is_empty() {
        let pairs = policy
            .order
            .iter()
            .map(|&(first, second)| row([policy.step(first), policy.step(second)]));
        sheets.push((
            ORDER,
            [row(["Step", "Comes before"])]
                .into_iter()
                .chain(pairs)
                .collect(),
        ));
    }
    if !policy.routes.is_empty() {
        let is_on = |step, route: usize| policy.routes[route].contains(&StepId::new(step));
        sheets.push((
            ROUTES,
            grid("Step", names(ItemKind::Step), names(ItemKind::Route), is_on),
        ));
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

fn grid(
    corner: &str,
    rows: impl Iterator<Item = String>,
    columns: impl IntoIterator<Item = String>,
    is_marked: impl Fn(usize, usize) -> bool,
) -> Rows {
    let header: Vec<String> = [corner.into()].into_iter().chain(columns).collect();
    let width = header.len() - 1;
    let marked = |(index, name): (usize, String)| {
        [name]
            .into_iter()
            .chain((0..width).map(|column| tick(is_marked(index, column)).into()))
            .collect()
    };
    [header]
        .into_iter()
        .chain(rows.enumerate().map(marked))
        .collect()
}

fn lockable(policy: &Policy, corner: &str, kind: ItemKind) -> Rows {
    let names = policy.items(kind).iter().map(|item| item.name.clone());
    grid(corner, names, ["Locked".into()], |index, _| {
        policy.is_locked(kind, index)
    })
}

fn people(policy: &Policy) -> Rows {
    let mut rows = vec![row(["Resource", "Roles", "Department", "Rank", "Locked"])];
    for resource in policy.resource_ids() {
        let roles = policy
            .role_ids()
            .filter(|&role| policy.roles[role].members.contains(&resource));
        rows.push(row([
            policy.resource(resource),
            &join(roles.map(|role| policy.role_name(role))),
            policy
                .department_of(resource)
                .map_or("", |department| policy.department_name(department)),
            &policy
                .rank_of(resource)
                .map(|rank| rank.to_string())
                .unwrap_or_default(),
            tick(policy.is_locked(ItemKind::Resource, resource.index())),
        ]));
    }
    rows
}

fn rules(policy: &Policy) -> Rows {
    let most_teams = policy
        .rules()
        .iter()
        .map(|rule| rule.demand.team_count())
        .max()
        .unwrap_or(0);
    let mut header = row(RULE_COLUMNS.map(|(heading, _)| heading));
    header.extend((1..=most_teams.max(2)).map(|team| format!("Team {team}")));
    [header]
        .into_iter()
        .chain(policy.rules().iter().map(|rule| rule_row(policy, rule)))
        .collect()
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
    let step = |position: usize| {
        rule.steps
            .get(position)
            .map_or("", |&step| policy.step(step))
    };
    let mut cells = row([
        rule.label.name(),
        rule.kind().name(),
        step(0),
        step(1),
        &join(rule.steps.iter().skip(2).map(|&step| policy.step(step))),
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
            for (column, cell) in cells
                .iter()
                .enumerate()
                .filter(|(_, cell)| !cell.is_empty())
            {
                let at = u16::try_from(column).map_err(|_| XlsxError::RowColumnLimitError)?;
                sheet.write_string_with_format(
                    row,
                    at,
                    cell,
                    if row == 0 { &heading } else { &text },
                )?;
                // A long heading wraps.
                widths[column] = widths[column]
                    .max(cell.chars().count().min(if row == 0 { 14 } else { 48 }) + 2);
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
