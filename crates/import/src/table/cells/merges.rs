//! Merged and repeated cells: a workbook stores the text once, and a reader sees it in them all.

use std::ops::Range;

/// A block of cells. Rows count from 1 and columns from 0.
#[derive(Clone)]
pub(crate) struct Area {
    pub rows: Range<u32>,
    pub columns: Range<u32>,
}

impl Area {
    pub(crate) fn new((row, column): (u32, u32), height: u32, width: u32) -> Self {
        Self {
            rows: row..row.saturating_add(height),
            columns: column..column.saturating_add(width),
        }
    }

    /// One cell, by a position whose rows count from 0.
    pub(crate) fn at((row, column): (u32, u32)) -> Self {
        Self::new((row.saturating_add(1), column), 1, 1)
    }

    pub(crate) fn corner(&self) -> (u32, u32) {
        (self.rows.start, self.columns.start)
    }

    pub(crate) fn cell_count(&self) -> usize {
        self.rows.len().saturating_mul(self.columns.len())
    }

    /// Row by row.
    pub(crate) fn cells(&self) -> impl Iterator<Item = (u32, u32)> {
        let across = |row| self.columns.clone().map(move |column| (row, column));
        self.rows.clone().flat_map(across)
    }

    /// Without what lies beyond this row or this column.
    pub(crate) fn up_to(&self, last_row: u32, last_column: u32) -> Self {
        Self {
            rows: self.rows.start..self.rows.end.min(last_row + 1),
            columns: self.columns.start..self.columns.end.min(last_column + 1),
        }
    }
}

impl From<calamine::Dimensions> for Area {
    fn from(calamine::Dimensions { start, end }: calamine::Dimensions) -> Self {
        let (first, last) = (Self::at(start), Self::at(end));
        Self {
            rows: first.rows.start..last.rows.end,
            columns: first.columns.start..last.columns.end,
        }
    }
}
