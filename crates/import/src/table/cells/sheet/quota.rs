//! How much the sheets of some files may hold. Merged and repeated cells and shared texts let a
//! small workbook stand for more than any memory, so cells are counted before they are made.

use wsp_model::policy::limits;

use super::Sheet;
use crate::ImportError;
use crate::table::{Excess, TableError};

/// Of workbooks. In a text, each cell takes bytes of the file.
pub(crate) const MAX_CELLS: usize = 10_000_000;
/// Likewise. Excel has room for about a million in a sheet.
const MAX_ROWS: usize = 2_500_000;
/// Likewise. Reading notes each error and each formula without a value.
const MAX_FAULTS: usize = 1_000_000;

/// What has been taken so far.
#[derive(Clone, Default)]
pub(crate) struct Quota {
    cells: usize,
    rows: usize,
    faults: usize,
    text_bytes: usize,
}

impl Quota {
    /// Takes the room for so many cells, each with a text of this length.
    pub(crate) fn take(&mut self, cells: usize, length: usize) -> Result<(), ImportError> {
        self.cells = self.cells.saturating_add(cells);
        self.text_bytes = self.text_bytes.saturating_add(cells.saturating_mul(length));
        self.admit(false)
    }

    pub(crate) fn take_rows(&mut self, rows: usize) -> Result<(), ImportError> {
        self.rows += rows;
        self.admit(false)
    }

    pub(crate) fn take_faults(&mut self, faults: usize) -> Result<(), ImportError> {
        self.faults += faults;
        self.admit(false)
    }

    fn admit(&self, with_earlier_files: bool) -> Result<(), ImportError> {
        let excess = if self.cells > MAX_CELLS {
            Excess::Cells(MAX_CELLS)
        } else if self.rows > MAX_ROWS {
            Excess::Rows(MAX_ROWS)
        } else if self.faults > MAX_FAULTS {
            Excess::Faults(MAX_FAULTS)
        } else if self.text_bytes > limits::BYTES.most {
            Excess::Megabytes(limits::BYTES.most / 1_000_000)
        } else {
            return Ok(());
        };
        Err(ImportError::Table(TableError::OverQuota {
            excess,
            with_earlier_files,
        }))
    }
}

impl Sheet {
    /// Refuses the sheets of several files, if together they hold more than one file may.
    pub(crate) fn admit_together<'a>(
        sheets: impl Iterator<Item = &'a Self>,
    ) -> Result<(), ImportError> {
        let mut quota = Quota::default();
        for sheet in sheets {
            quota.text_bytes += sheet.text.len();
            if sheet.is_worksheet {
                quota.cells += sheet.cells.len();
                quota.rows += sheet.rows.len();
                quota.faults += sheet.faults.len();
            }
        }
        quota.admit(true)
    }
}
