//! How much the sheets of some files may hold. Merged and repeated cells and shared texts let a
//! small workbook stand for more than any memory, so cells are counted before they are made.

use wsp_formats::ReadError;
use wsp_model::policy::limits;

use super::Sheet;

/// Of workbooks. In a text, each cell takes bytes of the file.
pub const MAX_CELLS: usize = 10_000_000;
/// Likewise. Excel has room for about a million in a sheet.
const MAX_ROWS: usize = 2_500_000;
/// Likewise. Reading notes each error and each formula without a value.
const MAX_FAULTS: usize = 1_000_000;
const WRITTEN_OUT: &str = "with merged and repeated cells written out";

/// What has been taken so far.
#[derive(Clone, Default)]
pub struct Quota {
    cells: usize,
    rows: usize,
    faults: usize,
    text_bytes: usize,
}

impl Quota {
    /// Takes the room for so many cells, each with a text of this length.
    pub fn take(&mut self, cells: usize, length: usize) -> Result<(), ReadError> {
        self.cells = self.cells.saturating_add(cells);
        self.text_bytes = self.text_bytes.saturating_add(cells.saturating_mul(length));
        self.admit(WRITTEN_OUT)
    }

    pub fn take_rows(&mut self, rows: usize) -> Result<(), ReadError> {
        self.rows += rows;
        self.admit(WRITTEN_OUT)
    }

    pub fn take_faults(&mut self, faults: usize) -> Result<(), ReadError> {
        self.faults += faults;
        self.admit(WRITTEN_OUT)
    }

    fn admit(&self, counted_how: &str) -> Result<(), ReadError> {
        let limit = if self.cells > MAX_CELLS {
            "10,000,000 filled cells"
        } else if self.rows > MAX_ROWS {
            "2,500,000 filled rows"
        } else if self.faults > MAX_FAULTS {
            "1,000,000 cells with an error or a formula without a value"
        } else if self.text_bytes > limits::BYTES.most {
            "50 MB of text in cells"
        } else {
            return Ok(());
        };
        Err(ReadError {
            is_over_limit: true,
            ..ReadError::new(format!("{counted_how}, this is over the limit of {limit}"))
        })
    }
}

impl Sheet {
    /// Refuses the sheets of several files, if together they hold more than one file may.
    pub fn admit_together<'a>(sheets: impl Iterator<Item = &'a Self>) -> Result<(), ReadError> {
        let mut quota = Quota::default();
        for sheet in sheets {
            quota.text_bytes += sheet.text.len();
            if sheet.is_worksheet {
                quota.cells += sheet.cells.len();
                quota.rows += sheet.rows.len();
                quota.faults += sheet.faults.len();
            }
        }
        quota.admit("together with the files before it")
    }
}
