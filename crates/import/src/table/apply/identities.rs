//! What must be known before any row is read: the ids that stand for names, and the roles that have members.

use std::collections::HashMap;

use wsp_model::policy::ItemKind;

use super::Builder;
use super::view::{Listed, TableView};
use crate::table::TableNote;
use crate::table::cells::Row;
use crate::table::meaning::ColumnMeaning::{Id, Role, RoleMarks, Step, Surname};

impl<'a> TableView<'a> {
    /// The column of the item that the row is about, and its kind.
    pub(crate) fn subject(&self) -> Option<(usize, ItemKind)> {
        let column = *self.proposal.subjects().first()?;
        let kind = match self.proposal.columns[&column].meaning? {
            Step => ItemKind::Step,
            Role => ItemKind::Role,
            _ => ItemKind::Resource,
        };
        Some((column, kind))
    }

    pub(crate) fn full_name(&self, row: Row<'a>, name: &str, kind: ItemKind) -> String {
        match self.text_under(row, Surname) {
            surname if kind == ItemKind::Resource && !surname.is_empty() => {
                format!("{name} {surname}")
            }
            _ => name.into(),
        }
    }

    /// Each id with its row's name. Two people of one name are told apart by their ids.
    pub(crate) fn identified(&self) -> (Vec<(&'a str, String)>, Vec<String>) {
        let Some((column, kind)) = self.subject().filter(|_| !self.columns(Id).is_empty()) else {
            return Default::default();
        };
        let name_of = |row: Row<'a>| self.full_name(row, self.text(row, column), kind);
        let has_both =
            |row: &Row<'a>| row.get(column).is_some() && !self.text_under(*row, Id).is_empty();
        let rows = || self.rows().filter(has_both);
        let (mut first_ids, mut namesakes) = (HashMap::new(), Vec::new());
        for row in rows().filter(|_| kind != ItemKind::Step || self.columns(Step).len() == 1) {
            let id = self.text_under(row, Id);
            if *first_ids.entry(name_of(row)).or_insert(id) != id
                && !namesakes.contains(&name_of(row))
            {
                namesakes.push(name_of(row));
            }
        }
        let mut ids = Vec::new();
        for row in rows() {
            let name = self.told_apart(row, name_of(row), &namesakes);
            for &column in self.columns(Id) {
                ids.extend(row.get(column).map(|id| (id, name.clone())));
            }
        }
        (ids, namesakes)
    }

    pub(crate) fn told_apart(&self, row: Row<'a>, name: String, namesakes: &[String]) -> String {
        if namesakes.contains(&name) {
            format!("{name} ({})", self.text_under(row, Id))
        } else {
            name
        }
    }
}

impl<'a> Builder<'a> {
    pub(super) fn learn_ids(&mut self, cells: &TableView<'a>) {
        let Some((_, kind)) = cells.subject() else {
            return;
        };
        let (ids, namesakes) = cells.identified();
        for (id, name) in ids {
            self.names.add_id(kind, id, name, cells.table.index);
        }
        for name in namesakes {
            self.notes.push(TableNote::TwoIds { kind, name });
        }
    }

    pub(super) fn learn_roles(&mut self, cells: &TableView<'a>) {
        if !cells.gives_members {
            return;
        }
        for &column in cells.columns(RoleMarks) {
            self.staffed.insert(cells.heading(column).to_lowercase());
        }
        for &column in cells.columns(Role) {
            for row in cells.rows() {
                if let Ok(Listed::Names(names)) = cells.listed(row, column, None) {
                    self.staffed
                        .extend(names.iter().map(|name| name.to_lowercase()));
                }
            }
        }
    }
}
