//! A report as lines of plain text.

use super::{Block, Item, Table};

pub(super) fn write(blocks: Vec<Block>) -> Vec<String> {
    let mut lines = Vec::new();
    for block in blocks {
        match block {
            Block::Section(heading) => lines.extend([String::new(), format!("== {heading} ==")]),
            Block::Heading(heading) => lines.extend([String::new(), heading.to_string()]),
            Block::Text(words) => lines.push(words.to_string()),
            Block::Note(note) => lines.extend((!note.is_empty()).then_some(note)),
            Block::List(items) => items
                .into_iter()
                .for_each(|one| lines.extend(item("-", one))),
            Block::Story(items) => {
                for (number, one) in (1..).zip(items) {
                    lines.extend(item(&format!("{number}."), one));
                }
            }
            // The list after a picture says all that it shows.
            Block::Figure(..) => {}
            Block::Table(table) if table.header.len() > 2 => lines.extend(in_columns(table)),
            Block::Table(table) => {
                lines.extend(table.rows.iter().map(|row| format!("  {}", row.join(": "))))
            }
        }
    }
    lines
}

fn in_columns(table: Table) -> Vec<String> {
    let mut rows = table.rows;
    rows.insert(0, table.header);
    let mut widths = vec![0; rows[0].len()];
    for row in &rows {
        for (width, cell) in widths.iter_mut().zip(row) {
            *width = cell.chars().count().max(*width);
        }
    }
    let mut lines = Vec::new();
    for row in &rows {
        let mut cells = Vec::new();
        for (cell, &width) in row.iter().zip(&widths) {
            // Not `format!`, which panics at a width that a long name can reach.
            cells.push(cell.clone() + &" ".repeat(width - cell.chars().count()));
        }
        lines.push(format!("  {}", cells.join(" | ").trim_end()));
    }
    lines
}

fn item(bullet: &str, item: Item) -> Vec<String> {
    let mut first = format!("  {bullet} {}", item.words.into_text().trim_end());
    if let Some(mark) = item.mark {
        first += &format!("  [{mark}]");
    }
    let mut lines = vec![first];
    for detail in item.details.into_iter().filter(|detail| !detail.is_empty()) {
        lines.push(format!("      {}", detail.into_text().trim_end()));
    }
    lines
}
