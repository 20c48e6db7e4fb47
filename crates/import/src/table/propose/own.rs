//! The sheets of a workbook that this program wrote. Its headings are taken at their word, so that
//! a step may be called "Notes" or "Locked". Columns that a user has added are judged as any other.

use super::Draft;
use super::known::Class;
use crate::table::meaning::ColumnMeaning::{self, RouteMarks, StepMarks};
use crate::table::own_workbook::{GRANTS, ROLE_RIGHTS, ROUTES, column_meaning};

impl Draft<'_> {
    pub(super) fn set_own_columns(&mut self) {
        for column in self.undecided() {
            if let Some(meaning) = self.own_meaning(column) {
                self.set(column, meaning);
            }
        }
    }

    fn own_meaning(&self, column: usize) -> Option<ColumnMeaning> {
        let heading = &self.profiles[&column].heading;
        let is_step = || self.elsewhere.has(Class::Step, heading);
        match self.table.sheet.name.as_str() {
            _ if heading.is_empty() => None,
            ROLE_RIGHTS | GRANTS if column > 0 => is_step().then_some(StepMarks),
            ROUTES if column > 0 => Some(RouteMarks),
            _ => column_meaning(heading),
        }
    }
}
