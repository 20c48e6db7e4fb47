//! What a row says besides grants: departments and ranks, order and routes, and locks.

use wsp_model::policy::ItemKind;

use super::facts::Named;
use super::view::{Listed, TableView};
use super::{At, Builder, Holder, Link};
use crate::ImportError;
use crate::stored::names::OTHERWISE;
use crate::table::TableError;
use crate::table::cells::Row;
use crate::table::english::quoted;
use crate::table::meaning::ColumnMeaning::{
    After, Before, BoundTo, Department, Excludes, Inherits, OnlyFor, Rank, Routes, Skip,
};
use crate::table::meaning::WordMeaning;

impl<'a> Builder<'a> {
    pub(super) fn read_person(
        &mut self,
        cells: &TableView<'a>,
        row: Row<'a>,
        resources: &[usize],
    ) -> Result<(), ImportError> {
        for &column in cells.columns(Department).iter().take(1) {
            let name = cells.text(row, column);
            if name.is_empty() || (!cells.table.is_own && ["-", "–", "n/a", "N/A"].contains(&name))
            {
                continue;
            }
            let at = cells.at(row, column);
            let Some(department) = self.names.declare(ItemKind::Department, name, at)? else {
                continue;
            };
            for &resource in resources {
                if *self.departments.entry(resource).or_insert(department) != department {
                    self.ask_about_second(at, resource, "department");
                }
            }
        }
        for &column in cells.columns(Rank).iter().take(1) {
            let Some(WordMeaning::Rank(rank)) = cells.word(row, column)? else {
                continue;
            };
            for &resource in resources {
                if *self.ranks.entry(resource).or_insert(rank) != rank {
                    self.ask_about_second(cells.at(row, column), resource, "rank");
                }
            }
        }
        Ok(())
    }

    fn ask_about_second(&mut self, at: At<'a>, resource: usize, what: &str) {
        let text = format!(
            "{} already has another {what}",
            quoted(&self.names.list(ItemKind::Resource)[resource])
        );
        self.ask(at.question(text).or_column(&[Skip]).or_skip_row());
    }

    /// What the row says about its step's place in the process, its role's parents, and locks.
    pub(super) fn read_process(
        &mut self,
        cells: &TableView<'a>,
        row: Row<'a>,
        named: &Named,
        roles: &[usize],
    ) -> Result<(), ImportError> {
        let steps = || named.steps.iter().flatten().copied();
        for meaning in [After, Before, Excludes, BoundTo, OnlyFor, Routes, Inherits] {
            for &column in cells.columns(meaning) {
                let at = cells.at(row, column);
                let names = match cells.listed(row, column, None)? {
                    Listed::Names(names) => names,
                    Listed::Every if !matches!(meaning, OnlyFor | Routes) => {
                        return Err(at.error(TableError::AllAsNames));
                    }
                    Listed::Every | Listed::Open => continue,
                };
                for name in names {
                    if meaning == Inherits {
                        let parent = self.declare(cells, ItemKind::Role, &name, at)?;
                        self.inherits
                            .extend(roles.iter().filter_map(|&role| Some((role, parent?))));
                    } else if matches!(meaning, OnlyFor | Routes) {
                        if meaning == OnlyFor && self.names.len(ItemKind::Route) == 0 {
                            self.names.declare(ItemKind::Route, OTHERWISE, at)?;
                        }
                        let route = self.names.declare(ItemKind::Route, &name, at)?;
                        steps().for_each(|step| self.routes.entry(step).or_default().extend(route));
                    } else {
                        self.links.extend(steps().map(|step| Link {
                            step,
                            other: name.clone(),
                            meaning,
                            at,
                        }));
                    }
                }
            }
        }
        if cells.is_locked(row)? {
            let (kind, items) = match (cells.subject(), named.holders.first()) {
                (Some((_, ItemKind::Step)), _) => (ItemKind::Step, steps().collect()),
                (_, Some(&Holder::Resource(resource))) => (ItemKind::Resource, vec![resource]),
                (_, Some(&Holder::Role(role))) => (ItemKind::Role, vec![role]),
                _ => return Ok(()),
            };
            self.locks.extend(items.iter().map(|&item| (kind, item)));
        }
        Ok(())
    }
}
