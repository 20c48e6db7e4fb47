//! A worksheet whose cells are still coming, in any order.

use calamine::Data;

use crate::ImportError;
use crate::table::cells::merges::Area;
use crate::table::cells::sheet::{Quota, Sheet};

/// The copies of a merged or repeated cell share its text.
#[derive(Clone, Copy)]
struct Cell {
    place: (u32, u32),
    /// Its bytes in the filling's text.
    start: u32,
    end: u32,
}

pub(crate) struct Filling<'a> {
    sheet: Sheet,
    quota: &'a mut Quota,
    cells: Vec<Cell>,
    text: String,
}

impl<'a> Filling<'a> {
    pub(crate) fn new(name: &str, is_hidden: bool, quota: &'a mut Quota) -> Self {
        let mut sheet = Sheet::named(name);
        sheet.is_worksheet = true;
        sheet.is_hidden = is_hidden;
        Self {
            sheet,
            quota,
            cells: Vec::new(),
            text: String::new(),
        }
    }

    pub(crate) fn put_text(&mut self, area: &Area, text: &str) -> Result<(), ImportError> {
        if text.is_empty() || area.cell_count() == 0 {
            return Ok(());
        }
        self.quota.take(area.cell_count(), text.len())?;
        let start = self.text.len() as u32;
        self.text.push_str(text);
        let end = self.text.len() as u32;
        let cells = area.cells().map(|place| Cell { place, start, end });
        self.cells.extend(cells);
        Ok(())
    }

    /// An error, or a formula with no stored value.
    pub(crate) fn put_fault(&mut self, area: &Area, text: &str) -> Result<(), ImportError> {
        if text.is_empty() || area.cell_count() == 0 {
            return Ok(());
        }
        self.put_text(area, text)?;
        self.quota.take_faults(area.cell_count())?;
        for (row, column) in area.cells() {
            self.sheet.mark_fault(row as usize, column as usize);
        }
        Ok(())
    }

    pub(crate) fn put(&mut self, area: &Area, value: &Data) -> Result<(), ImportError> {
        let text = match value {
            Data::Error(error) => return self.put_fault(area, &error.to_string()),
            Data::DateTime(moment) if moment.is_datetime() => date_text(moment),
            Data::DateTimeIso(text) => iso_date_text(text),
            other => other.to_string(),
        };
        self.put_text(area, &text)
    }

    /// Nothing, if it holds nothing.
    pub(crate) fn finish(mut self, merges: &[Area]) -> Result<Option<Sheet>, ImportError> {
        self.sort();
        self.fill(merges)?;
        self.sort();
        let rows = self.cells.chunk_by(|a, b| a.place.0 == b.place.0);
        self.quota.take_rows(rows.count())?;
        for Cell { place, start, end } in self.cells {
            let text = &self.text[start as usize..end as usize];
            self.sheet.push(place.0 as usize, place.1 as usize, text)?;
        }
        Ok((self.sheet.text_bytes() > 0).then_some(self.sheet))
    }

    /// Of two cells in one place, the later stays.
    fn sort(&mut self) {
        self.cells.sort_by_key(|cell| cell.place);
        self.cells.dedup_by(|later, earlier| {
            let is_same_place = later.place == earlier.place;
            if is_same_place {
                *earlier = *later;
            }
            is_same_place
        });
    }

    /// Copies each merged text into its other cells. A row that is merged from the first column on
    /// is a heading, and keeps its one text.
    fn fill(&mut self, merges: &[Area]) -> Result<(), ImportError> {
        let columns = || self.cells.iter().map(|cell| cell.place.1);
        let first_column = columns().min().unwrap_or(0);
        let last_column = columns().max().unwrap_or(0);
        let last_row = self.cells.last().map_or(0, |cell| cell.place.0);
        let stored = self.cells.len();
        for merge in merges {
            let sorted = &self.cells[..stored];
            let Ok(position) = sorted.binary_search_by_key(&merge.corner(), |cell| cell.place)
            else {
                continue;
            };
            if merge.columns.start == first_column && merge.columns.len() > 1 {
                self.sheet.mark_banner(merge.rows.start as usize);
                continue;
            }
            let (corner, area) = (sorted[position], merge.up_to(last_row, last_column));
            let length = (corner.end - corner.start) as usize;
            let copies = area.cell_count().saturating_sub(1);
            self.quota.take(copies, length)?;
            let others = area.cells().skip(1).map(|place| Cell { place, ..corner });
            self.cells.extend(others.take(copies));
        }
        Ok(())
    }
}

/// As ISO 8601 has it, without a date or a time that the cell does not have.
fn date_text(moment: &calamine::ExcelDateTime) -> String {
    let (year, month, day, hour, minute, ..) = moment.to_ymd_hms_milli();
    let date = format!("{year}-{month:02}-{day:02}");
    match format!("{hour:02}:{minute:02}") {
        time if moment.as_f64() < 1.0 => time,
        time if time == "00:00" => date,
        time => format!("{date} {time}"),
    }
}

pub(crate) fn iso_date_text(text: &str) -> String {
    text.trim_end_matches("T00:00:00").replace('T', " ")
}
