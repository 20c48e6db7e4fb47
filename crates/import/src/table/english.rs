//! What the questions about tables are put together from. They are not in the catalogue yet.

use wsp_model::policy::ItemKind;

use super::proposal::Table;
pub(crate) use crate::stored::{list, quoted};

/// Each key is the English noun.
pub(crate) fn noun(kind: ItemKind) -> &'static str {
    kind.key()
}

/// "the sheet “Old”", or "the table at line 7".
pub(crate) fn description(table: &Table<'_>) -> String {
    match table.own_sheet() {
        Some(sheet) => format!("the sheet {}", quoted(sheet)),
        None => format!(
            "the table at {}",
            crate::table::casbin_caveats::row(&table.rows[0].place())
        ),
    }
}
