//! Reading who may do what, and who has which role.

use std::collections::{HashMap, HashSet};

use wsp_model::policy::ItemKind;

use super::view::{Listed, TableView};
use super::{At, Builder, Denial, Holder, Target};
use crate::ImportError;
use crate::table::TableError;
use crate::table::cells::Row;
use crate::table::english::{noun, quoted};
use crate::table::meaning::ColumnMeaning::{
    self, MoreSteps, ResourceMarks, Role, RoleMarks, RouteMarks, Skip, Step, StepMarks,
};
use crate::table::meaning::RowMeaning;

/// What one row names.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub(crate) struct Named {
    pub steps: Vec<Target>,
    /// The row's step, before a heading finishes it.
    pub step_name: String,
    pub holders: Vec<Holder>,
}

/// What is carried from row to row.
#[derive(Default)]
pub(crate) struct Progress<'a> {
    /// For each column of names, the last row that fills it.
    above: HashMap<usize, Row<'a>>,
    section: &'a str,
    /// The item that each column of marks is for.
    pub heads: HashMap<usize, usize>,
    /// The columns that say yes in the row of each set of names.
    pub ticked: HashMap<Named, Vec<usize>>,
    /// The names that two rows have under different ids.
    namesakes: Vec<String>,
}

impl<'a> Builder<'a> {
    pub(super) fn read_facts(&mut self, cells: &TableView<'a>) -> Result<(), ImportError> {
        let mut progress = Progress {
            namesakes: cells.identified().1,
            ..Progress::default()
        };
        let kinds = [
            (StepMarks, ItemKind::Step),
            (ResourceMarks, ItemKind::Resource),
            (RoleMarks, ItemKind::Role),
            (RouteMarks, ItemKind::Route),
        ];
        for (meaning, kind) in kinds {
            // Beside a column of steps, these headings only finish the steps' names.
            if meaning == StepMarks && !cells.columns(Step).is_empty() {
                continue;
            }
            let mut taken = HashSet::new();
            for &column in cells.columns(meaning) {
                let (name, at) = (cells.heading(column), cells.above(column));
                let Some(item) = self.declare(cells, kind, name, at)? else {
                    continue;
                };
                if !taken.insert(item) {
                    let text = format!("the {} {} is listed twice", noun(kind), quoted(name));
                    self.ask(at.question(text).or_column(&[Skip]));
                }
                progress.heads.insert(column, item);
            }
        }
        self.read_doers(cells, &progress)?;
        let has_names = |one: ColumnMeaning| one.is_holder() || matches!(one, Step | MoreSteps);
        let name_columns = cells.proposal.columns_where(has_names);
        for &row in cells.body() {
            match cells.proposal.row(row.number()) {
                Some(RowMeaning::Data | RowMeaning::Overrides) => {
                    if let Some(named) = self.names_in(cells, row, &name_columns, &progress)? {
                        self.read_row(cells, row, &named, &mut progress)?;
                    }
                }
                Some(RowMeaning::Section) => progress.section = row.first().1.trim_end_matches(':'),
                Some(RowMeaning::Skip) | None => continue,
            }
            for &column in &name_columns {
                if row.get(column).is_some() {
                    progress.above.insert(column, row);
                }
            }
        }
        Ok(())
    }

    /// The columns that list who may do the step of their heading.
    fn read_doers(
        &mut self,
        cells: &TableView<'a>,
        progress: &Progress<'a>,
    ) -> Result<(), ImportError> {
        for &column in cells.columns(ColumnMeaning::StepDoers) {
            let (name, at) = (cells.heading(column), cells.above(column));
            let Some(step) = self.declare(cells, ItemKind::Step, name, at)? else {
                continue;
            };
            for row in cells.rows() {
                let mut holders = Vec::new();
                match cells.listed(row, column, None)? {
                    Listed::Names(names) => {
                        for name in names {
                            let at = cells.at(row, column);
                            holders.extend(self.holder(cells, name, at, progress)?);
                        }
                    }
                    Listed::Every => holders.push(Holder::Everyone),
                    Listed::Open => {}
                }
                for holder in holders {
                    self.grant(Some(step), holder);
                }
            }
        }
        Ok(())
    }

    pub(super) fn declare(
        &mut self,
        cells: &TableView<'a>,
        kind: ItemKind,
        name: &str,
        at: At<'a>,
    ) -> Result<Option<usize>, ImportError> {
        let item = self.names.declare(kind, name, at)?;
        let lists_rights = cells.table.is_own || !cells.gives_members;
        if let (Some(role), ItemKind::Role) = (item, kind)
            && lists_rights
            && !self.role_order.contains(&role)
        {
            self.role_order.push(role);
        }
        Ok(item)
    }

    /// Nothing if a question about the row is open, or one of its names is to be passed over.
    fn names_in(
        &mut self,
        cells: &TableView<'a>,
        row: Row<'a>,
        columns: &[usize],
        progress: &Progress<'a>,
    ) -> Result<Option<Named>, ImportError> {
        let mut named = Named::default();
        let mut start = String::new();
        if cells.proposal.names_by_section {
            start = format!("{} ", progress.section);
        }
        let step_columns = cells.columns(Step);
        for &column in columns {
            let (at, above) = (cells.at(row, column), progress.above.get(&column).copied());
            let is_step =
                step_columns.contains(&column) || cells.columns(MoreSteps).contains(&column);
            if step_columns.contains(&column) && step_columns.last() != Some(&column) {
                let part = row.get(column).or_else(|| above?.get(column));
                start += &part.map(|part| format!("{part} ")).unwrap_or_default();
                continue;
            }
            let names = match cells.listed(row, column, above)? {
                Listed::Open => return Ok(None),
                Listed::Every if is_step => {
                    named.steps.push(None);
                    continue;
                }
                Listed::Every => {
                    named.holders.push(Holder::Everyone);
                    continue;
                }
                Listed::Names(names) => names,
            };
            for name in names {
                if !is_step {
                    let holder = self.holder(cells, name, at, progress)?;
                    named.holders.extend(holder);
                    continue;
                }
                let name = format!("{}{name}", start.trim_start());
                if cells.columns(StepMarks).is_empty() {
                    let name = cells.told_apart(row, name, &progress.namesakes);
                    let step = self.declare(cells, ItemKind::Step, &name, at)?;
                    named.steps.extend(step.map(Some));
                } else {
                    named.step_name = name;
                }
            }
        }
        Ok(Some(named))
    }

    fn holder(
        &mut self,
        cells: &TableView<'a>,
        name: String,
        at: At<'a>,
        progress: &Progress<'a>,
    ) -> Result<Option<Holder>, ImportError> {
        let is_staffed = || self.staffed.contains(&name.to_lowercase());
        if cells.columns(Role).contains(&at.column)
            || (!cells.columns(ColumnMeaning::Resource).contains(&at.column) && is_staffed())
        {
            let role = self.declare(cells, ItemKind::Role, &name, at)?;
            return Ok(role.map(Holder::Role));
        }
        let name = cells.full_name(at.row, &name, ItemKind::Resource);
        let name = cells.told_apart(at.row, name, &progress.namesakes);
        let resource = self.declare(cells, ItemKind::Resource, &name, at)?;
        Ok(resource.map(Holder::Resource))
    }

    fn read_row(
        &mut self,
        cells: &TableView<'a>,
        row: Row<'a>,
        named: &Named,
        progress: &mut Progress<'a>,
    ) -> Result<(), ImportError> {
        let Some(holds) = cells.holds(row)? else {
            return Ok(());
        };
        let at = cells.at(row, *cells.columns(Step).last().unwrap_or(&row.first().0));
        let (mut resources, mut roles) = (Vec::new(), Vec::new());
        for &holder in &named.holders {
            match holder {
                Holder::Resource(resource) => resources.push(resource),
                Holder::Role(role) => roles.push(role),
                Holder::Everyone => {}
            }
        }
        // Beside a person, a role says who they are; it does not get the person's steps.
        let is_personal = cells.gives_members && !resources.is_empty();
        let mut doers = named.holders.clone();
        doers.retain(|holder| !(is_personal && matches!(holder, Holder::Role(_))));

        self.read_person(cells, row, &resources)?;
        self.read_process(cells, row, named, &roles)?;
        if named.steps.is_empty() && named.step_name.is_empty() && cells.has_conditions() {
            // One row that holds is enough: the others may be about roles that the person has left.
            for &resource in &resources {
                *self.is_active.entry(resource).or_default() |= holds;
            }
        }
        for &step in &named.steps {
            for &holder in &doers {
                if holds {
                    self.repeated_grants += usize::from(!self.grant(step, holder));
                } else {
                    let overrides = cells.proposal.row(row.number()) == Some(RowMeaning::Overrides);
                    self.denials.push(Denial {
                        step,
                        holder,
                        at,
                        overrides,
                    });
                }
            }
        }
        if holds && cells.gives_members {
            for &role in &roles {
                self.members
                    .extend(resources.iter().map(|&resource| (role, resource)));
            }
            if named.holders.contains(&Holder::Everyone) {
                return Err(at.error(TableError::AllAsMembers));
            }
        }
        if holds && (!progress.heads.is_empty() || !cells.columns(StepMarks).is_empty()) {
            self.read_marks(cells, row, named, &doers, progress)?;
        }
        Ok(())
    }

    /// Returns whether it is new.
    pub(super) fn grant(&mut self, step: Target, holder: Holder) -> bool {
        match (step, holder) {
            (Some(step), Holder::Resource(resource)) => {
                self.grants
                    .resize_with(self.grants.len().max(step + 1), Default::default);
                let is_new = !self.grants[step].contains(resource);
                self.grants[step].grow_and_insert(resource);
                is_new
            }
            (Some(step), Holder::Role(role)) => self.rights.insert((role, step)),
            _ => self.broad_grants.insert((step, holder)),
        }
    }
}
