//! From a file to its cells. Nothing here knows what a cell means.

mod delimited;
mod markdown;
mod merges;
mod sheet;
mod workbook;

use crate::ImportError;
pub use sheet::{Row, Sheet, column_letters};
pub(crate) use sheet::{column_of, tidy};
pub use workbook::{is_workbook, workbook};

/// The tables of a Markdown page, or else the one sheet of delimited text.
pub(crate) fn text_sheets(text: &str) -> Result<Vec<Sheet>, ImportError> {
    let tables = markdown::tables(text)?;
    if tables.is_empty() {
        Ok(vec![delimited::delimited(text)?])
    } else {
        Ok(tables)
    }
}
