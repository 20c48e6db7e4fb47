//! Finding the tables on a sheet, which may stand side by side or one below another.

use std::collections::HashSet;
use std::ops::Range;

use super::cells::{Row, Sheet};
use super::vocabulary::{Sense, Topic, heading, is_remark, mark, rule_phrase, topic};
use crate::ImportError;

/// A header is looked for among this many rows at the top of a table.
pub(crate) const HEADER_SEARCH: usize = 12;
/// In a longer sheet, only a blank row or a title can start another table.
const MAX_ROWS_STUDIED: usize = 10_000;

/// Rows that make a table, and whether it was told from the one above by its pairs of steps.
pub(crate) struct Segment {
    pub rows: Range<usize>,
    pub is_pairs: bool,
}

impl Segment {
    pub(crate) fn whole(rows: &[Row<'_>]) -> Self {
        let (rows, is_pairs) = (0..rows.len(), false);
        Self { rows, is_pairs }
    }
}

/// Whether the cell is a heading for steps, resources or roles.
pub(crate) fn is_subject(cell: &str) -> bool {
    let subjects = [Sense::Resource, Sense::Role, Sense::Step, Sense::Doer];
    heading(cell).is_some_and(|heading| heading.is_plain() && subjects.contains(&heading.sense))
}

/// Parts a sheet at each empty column that has a table or a legend of its own to the right.
pub(crate) fn side_by_side(sheet: Sheet) -> Result<Vec<Sheet>, ImportError> {
    let rows = sheet.rows();
    if rows.len() > MAX_ROWS_STUDIED {
        return Ok(vec![sheet]);
    }
    let mut top_cells = std::collections::BTreeMap::new();
    for (column, text) in rows.iter().flat_map(Row::cells) {
        top_cells.entry(column).or_insert(text);
    }
    let columns: Vec<usize> = top_cells.keys().copied().collect();
    let mut starts = vec![0];
    for (position, &column) in columns.iter().enumerate().skip(2) {
        // Two columns in a row make a table; a sheet with every other column empty is one table.
        let follows_gap = columns[position - 1] + 1 < column
            && columns[position - 2] + 1 == columns[position - 1];
        let top = top_cells[&column];
        let is_title = rule_phrase(top).is_some() || is_remark(top) || heads_steps(top);
        let below = rows.iter().filter_map(|row| row.get(column)).skip(1);
        let is_headed = is_subject(top) || is_title;
        if follows_gap && is_headed && position + 1 < columns.len() && !below.clone().all(is_sign) {
            starts.push(column);
        }
    }
    if starts.len() == 1 {
        return Ok(vec![sheet]);
    }
    starts.push(usize::MAX);
    let part = |ends: &[usize]| sheet.only_columns(ends[0]..ends[1]);
    starts.windows(2).map(part).collect()
}

fn heads_steps(cell: &str) -> bool {
    heading(cell).is_some_and(|heading| {
        !heading.is_loose && matches!(heading.sense, Sense::Step | Sense::Excludes)
    })
}

/// The table that is being followed down the sheet.
#[derive(Default)]
struct Current<'a> {
    /// Its first row of several cells, and how many it has.
    first: Option<Row<'a>>,
    wide_rows: usize,
    rows_with_marks: usize,
    /// It has two columns and numbers such as 2 in the second, so a 1 there is no mark.
    lists_numbers: bool,
    /// In lower case, the names along its edges, if it is a grid; and those of its second column, if it is a list.
    edge: HashSet<String>,
    seconds: HashSet<String>,
}

impl<'a> Current<'a> {
    fn take(&mut self, row: Row<'a>) {
        if row.len() > 1 {
            self.first.get_or_insert(row);
            self.wide_rows += 1;
        }
        if self.wide_rows > MAX_ROWS_STUDIED {
            return;
        }
        let (end, last) = row.last();
        let is_narrow =
            matches!(self.first, Some(first) if first.len() == 2 && first.last().0 == end);
        self.lists_numbers |=
            is_narrow && self.wide_rows > 1 && last.parse::<u64>().is_ok() && !is_sign(last);
        let has_marks = has_signs(&row);
        if self.wide_rows == 1 || (self.rows_with_marks == 0 && !has_marks) {
            self.edge.extend(row.texts().map(str::to_lowercase));
        }
        self.rows_with_marks += usize::from(has_marks);
        self.edge.insert(row.first().1.to_lowercase());
        self.seconds
            .extend(row.texts().nth(1).map(str::to_lowercase));
    }

    fn is_grid(&self) -> bool {
        if self.lists_numbers {
            return false;
        }
        self.rows_with_marks > 0
            && 2 * self.rows_with_marks + 2 >= self.wide_rows.min(MAX_ROWS_STUDIED)
    }

    /// Whether the row names two of this table's steps, and so cannot be one of its rows.
    fn is_left_by_pair(&self, row: &Row<'_>, follows_break: bool) -> bool {
        if self.is_grid() {
            if has_signs(row) {
                return false;
            }
            let is_known = |cell: &&str| self.edge.contains(&cell.to_lowercase());
            let known = row.texts().filter(is_known).count();
            let could_be_data = !follows_break
                && self.first.is_some_and(|first| first.len() == 2)
                && row.last().1.parse::<u64>().is_ok();
            return !could_be_data
                && known >= 2
                && (row.len() == 2 || (follows_break && known == row.len()));
        }
        let is_second = |cell: &str| {
            self.seconds.contains(&cell.to_lowercase()) && cell.parse::<u64>().is_err()
        };
        follows_break && row.len() == 2 && row.texts().all(is_second)
    }

    fn is_left_by_header(&self, row: &Row<'_>, follows_break: bool) -> bool {
        let named = |test: fn(&str) -> bool| row.texts().filter(|cell| test(cell)).count();
        if (!follows_break && row.len() > 2) || has_signs(row) {
            return false;
        }
        // In a list, "Task 1" against "Step 2" could be data, so without a break both must be steps.
        let is_for_rules = named(heads_steps) >= 2 && (follows_break || row.len() == 2);
        let has_headings =
            named(|cell| heading(cell).is_some_and(|heading| heading.is_plain())) >= 2;
        let is_header = has_headings || is_subject(row.first().1);
        let is_new_grid =
            self.is_grid() && row.len() > 2 && row.texts().all(|cell| !is_remark(cell));
        let is_known = |name: &String| self.edge.contains(name) || self.seconds.contains(name);
        let names_steps = || row.texts().map(str::to_lowercase).filter(is_known).count() >= 2;
        let has_no_corner = matches!(self.first, Some(first) if row.first().0 > first.first().0);
        let is_matrix = row.len() > 2
            && (self.is_grid() || has_no_corner || rule_phrase(row.first().1).is_some())
            && names_steps();
        is_for_rules
            || (follows_break && (is_header || is_matrix || (is_new_grid && has_no_corner)))
    }
}

fn is_sign(cell: &str) -> bool {
    mark(cell).is_some()
}

fn has_signs(row: &Row<'_>) -> bool {
    row.texts().skip(1).any(is_sign)
}

fn announces_rules(title: &str) -> bool {
    title.len() > 2 && (rule_phrase(title).is_some() || topic(title) == Some(Topic::Rules))
}

pub(crate) fn one_below_another(rows: &[Row<'_>]) -> Vec<Segment> {
    // In a file with a blank line after every row, only a longer gap means anything.
    let spacing = |pair: &[Row<'_>]| pair[1].number() - pair[0].number();
    let usual = if rows.len() > 4 {
        rows.windows(2).map(spacing).min().unwrap_or(1)
    } else {
        1
    };
    let mut segments = vec![Segment::whole(rows)];
    let mut current = Current::default();
    // The rows of one cell just above, which are the title if a table starts here.
    let mut titles = 0;
    for (index, row) in rows.iter().enumerate() {
        let follows_gap = |index: usize| index > 0 && spacing(&rows[index - 1..=index]) > usual;
        if row.len() == 1 {
            titles = if follows_gap(index) && !announces_rules(rows[index - 1].first().1) {
                1
            } else {
                titles + 1
            };
            current.take(*row);
            continue;
        }
        // Without a gap above them, only the last is a title: the others are rows without marks.
        let title = (titles > 0).then(|| rows[index - 1].first().1);
        let is_announced = title.is_some_and(announces_rules);
        let lead = if follows_gap(index - titles) {
            titles
        } else {
            usize::from(is_announced)
        };
        let follows_break = follows_gap(index) || lead > 0;
        let is_worth_a_look =
            current.wide_rows >= 2 && (follows_break || rows.len() <= MAX_ROWS_STUDIED);
        if is_worth_a_look && !current.first.is_some_and(|first| first.same_texts(row)) {
            let is_pairs = current.is_left_by_pair(row, follows_break);
            let goes_on = current.is_grid() && has_signs(row);
            if is_pairs
                || (is_announced && !goes_on)
                || current.is_left_by_header(row, follows_break)
            {
                if let Some(last) = segments.last_mut() {
                    last.rows.end = index - lead;
                }
                segments.push(Segment {
                    rows: index - lead..rows.len(),
                    is_pairs: is_pairs && row.len() == 2,
                });
                current = Current::default();
            }
        }
        current.take(*row);
        titles = 0;
    }
    segments
}
