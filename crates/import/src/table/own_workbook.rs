//! The sheets, headings and help of the workbooks that this program writes, by which it also knows them again.

use crate::table::ColumnMeaning;

pub(crate) const ABOUT: &str = "About";
pub(crate) const STEPS: &str = "Steps";
pub(crate) const ROLE_RIGHTS: &str = "Role rights";
pub(crate) const GRANTS: &str = "Direct grants";
pub(crate) const ROUTES: &str = "Routes";
pub(crate) const RULES: &str = "Rules";
pub(crate) const ROLES: &str = "Roles";
pub(crate) const DEPARTMENTS: &str = "Departments";
pub(crate) const PEOPLE: &str = "People";
pub(crate) const ORDER: &str = "Order";
pub(crate) const SHEETS: [&str; 10] = [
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
pub(crate) const SIGNATURE: &str = "WSP Explorer workbook";

pub(crate) const YES: &str = "x";
pub(crate) const HELP: [&str; 4] = [
    "An x means yes, and a blank means no. Part several names in a cell with a semicolon.",
    "A higher rank is more senior. A lock keeps repairs from granting or dropping the thing.",
    "Kinds of rule: exclusion, binding, at-most, at-least, one-team, same-department, \
    different-departments, outranks, if-then, capacity.",
    "Step A outranks Step B. If Step A goes to one of Resources, Step B must go to one of Then. \
    A capacity is for Resources, or for everyone.",
];

pub(crate) const RULE_COLUMNS: [(&str, ColumnMeaning); 10] = [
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
pub(crate) fn column_meaning(heading: &str) -> Option<ColumnMeaning> {
    let listed = RULE_COLUMNS
        .iter()
        .chain(&OTHER_COLUMNS)
        .find(|(own, _)| *own == heading);
    listed
        .map(|&(_, meaning)| meaning)
        .or(heading.starts_with("Team ").then_some(ColumnMeaning::Team))
}
