//! Reading a row of a grid.

use std::collections::HashMap;

use wsp_model::policy::ItemKind;

use super::facts::{Named, Progress};
use super::view::TableView;
use super::{Builder, Holder};
use crate::ImportError;
use crate::table::cells::Row;
use crate::table::english::quoted;
use crate::table::meaning::ColumnMeaning::{self, ResourceMarks, RoleMarks, RouteMarks, StepMarks};
use crate::table::meaning::RowMeaning;
use crate::table::setting::Says;

impl<'a> Builder<'a> {
    /// `doers` are those of the row's holders who get its steps.
    pub(super) fn read_marks(
        &mut self,
        cells: &TableView<'a>,
        row: Row<'a>,
        named: &Named,
        doers: &[Holder],
        progress: &mut Progress<'a>,
    ) -> Result<(), ImportError> {
        let mut steps_of_row = HashMap::new();
        if !named.step_name.is_empty() {
            for &column in cells.columns(StepMarks) {
                let name = format!("{} {}", named.step_name, cells.heading(column));
                let at = cells.at(row, column);
                let step = self.names.declare(ItemKind::Step, &name, at)?;
                steps_of_row.extend(step.map(|step| (column, step)));
            }
        }
        if !cells.columns(RouteMarks).is_empty() {
            for &step in named.steps.iter().flatten() {
                self.routes.entry(step).or_default();
            }
        }
        let mut ticked = Vec::new();
        for (column, _) in row.cells() {
            if let Some(&item) = progress.heads.get(&column).or(steps_of_row.get(&column))
                && let Some(meaning) = cells.proposal.columns[&column].meaning
                && cells.is_yes(row, column)?
            {
                ticked.push(column);
                self.tick(meaning, item, named, doers);
            }
        }
        if named.steps.is_empty() && named.holders.is_empty() {
            return Ok(());
        }
        match progress.ticked.insert(named.clone(), ticked.clone()) {
            Some(earlier) if earlier == ticked => self.repeated_rows += 1,
            Some(_) if !cells.proposal.rows.contains_key(&row.number()) => {
                self.ask_about_repeat(cells, row)
            }
            _ => {}
        }
        Ok(())
    }

    /// Follows a yes in the column of `item`.
    fn tick(&mut self, column: ColumnMeaning, item: usize, named: &Named, doers: &[Holder]) {
        for &step in &named.steps {
            match (column, step) {
                (RouteMarks, Some(step)) => self.routes.entry(step).or_default().insert(item),
                (RoleMarks, _) => self.grant(step, Holder::Role(item)),
                (ResourceMarks, _) => self.grant(step, Holder::Resource(item)),
                _ => false,
            };
        }
        for &holder in doers {
            match (column, holder) {
                (StepMarks, _) => self.grant(Some(item), holder),
                (ResourceMarks, Holder::Role(role)) if named.steps.is_empty() => {
                    self.members.insert((role, item))
                }
                (RoleMarks, Holder::Resource(member)) if named.steps.is_empty() => {
                    self.members.insert((item, member))
                }
                _ => false,
            };
        }
    }

    fn ask_about_repeat(&mut self, cells: &TableView<'a>, row: Row<'a>) {
        let column = cells.subject().map_or(0, |(column, _)| column);
        let text = format!(
            "{} already has a different row",
            quoted(row.get(column).unwrap_or_default())
        );
        let question = cells.at(row, column).question(text).or_skip_row();
        self.ask(question.or("both rows count", Says::Row(row.number(), RowMeaning::Data)));
    }
}
