//! Workbooks: xlsx, ods and xls.

use std::collections::BTreeMap;
use std::io::{self, BufReader, Cursor, Read};

use calamine::{Data, Ods, Range, Reader, SheetType, SheetVisible, Xls, Xlsx};
use zip::ZipArchive;

use super::merges::{self, Merge};
use super::sheet::Sheet;
use crate::format::ReadError;
use crate::policy::limits;

const ZIP: &[u8] = b"PK\x03\x04";
/// The container of Office files from before 2007, and of any that has a password.
const COMPOUND_FILE: &[u8] = &[0xD0, 0xCF, 0x11, 0xE0];

pub fn is_workbook(bytes: &[u8]) -> bool {
    bytes.starts_with(ZIP) || bytes.starts_with(COMPOUND_FILE)
}

fn damaged(error: impl std::fmt::Display) -> ReadError {
    ReadError::new(format!("the workbook is damaged ({error})"))
}

/// The worksheets that hold anything.
pub fn workbook(bytes: &[u8]) -> Result<Vec<Sheet>, ReadError> {
    limits::BYTES.admit(bytes.len()).map_err(ReadError::new)?;
    let mut book = Book::default();
    if bytes.starts_with(COMPOUND_FILE) {
        read_xls(bytes, &mut book)?;
        return Ok(book.sheets);
    }
    let mut archive = ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
    admit_unpacked_size(&mut archive)?;
    if let Some(what) = other_archive(&mut archive) {
        return Err(ReadError::new(format!(
            "this is {what}, which cannot be read; save the table as xlsx or CSV"
        )));
    }
    match archive.by_name("content.xml") {
        Ok(content) => read_ods(
            bytes,
            merges::in_open_document(BufReader::new(content))?,
            &mut book,
        )?,
        Err(_) => read_xlsx(bytes, &mut book)?,
    }
    Ok(book.sheets)
}

fn other_archive(archive: &mut ZipArchive<Cursor<&[u8]>>) -> Option<&'static str> {
    let mut media_type = String::new();
    if let Ok(part) = archive.by_name("mimetype") {
        let _ = part.take(100).read_to_string(&mut media_type);
        return (!media_type.contains("spreadsheet")).then_some("a document and no spreadsheet");
    }
    let telling_parts = [
        ("word/document.xml", "a Word document"),
        ("ppt/presentation.xml", "a PowerPoint presentation"),
        ("xl/workbook.bin", "a binary Excel workbook (xlsb)"),
        ("Index/Document.iwa", "an Apple Numbers or Pages file"),
    ];
    let has = |part: &str| archive.index_for_name(part).is_some();
    match telling_parts.into_iter().find(|(part, _)| has(part)) {
        Some((_, what)) => Some(what),
        None => (!has("_rels/.rels") && !has("xl/workbook.xml")).then_some("a zip archive"),
    }
}

/// Unpacks into nothing, since the sizes that an archive declares may be false.
fn admit_unpacked_size(archive: &mut ZipArchive<Cursor<&[u8]>>) -> Result<(), ReadError> {
    let mut total = 0;
    for index in 0..archive.len() {
        let room = (limits::BYTES.most - total + 1) as u64;
        let mut part = archive.by_index(index).map_err(damaged)?.take(room);
        total += io::copy(&mut part, &mut io::sink()).map_err(damaged)? as usize;
        if total > limits::BYTES.most {
            return Err(ReadError::over_limit("unpacked", limits::BYTES));
        }
    }
    Ok(())
}

fn read_xlsx(bytes: &[u8], book: &mut Book) -> Result<(), ReadError> {
    let mut file = Xlsx::new(Cursor::new(bytes)).map_err(damaged)?;
    for about in file.sheets_metadata().to_vec() {
        let Some(mut filling) = Filling::start(&about) else {
            continue;
        };
        let merges = file
            .merge_cells_by_sheet_name(&about.name)
            .map_err(damaged)?;
        // Cell by cell: a whole range would allocate every empty cell up to the farthest one.
        let mut cells = file.worksheet_cells_reader(&about.name).map_err(damaged)?;
        while let Some(cell) = cells.next_cell_with_formula().map_err(damaged)? {
            let (row, column) = (cell.pos.0 as usize + 1, cell.pos.1 as usize);
            match (Data::from(cell.value), cell.formula) {
                (Data::Empty, Some(formula)) => {
                    filling.put_fault(row, column, format!("={formula}"))?
                }
                (value, _) => filling.put(row, column, &value)?,
            }
        }
        book.add(
            filling,
            &merges.into_iter().map(Merge::from).collect::<Vec<_>>(),
        )?;
    }
    Ok(())
}

fn read_ods(bytes: &[u8], merges: Vec<Vec<Merge>>, book: &mut Book) -> Result<(), ReadError> {
    let mut file = Ods::new(Cursor::new(bytes)).map_err(damaged)?;
    for (about, merges) in file.sheets_metadata().to_vec().iter().zip(merges) {
        let Some(mut filling) = Filling::start(about) else {
            continue;
        };
        filling.put_range(&file.worksheet_range(&about.name).map_err(damaged)?)?;
        filling.put_unevaluated(&file.worksheet_formula(&about.name).map_err(damaged)?)?;
        book.add(filling, &merges)?;
    }
    Ok(())
}

fn read_xls(bytes: &[u8], book: &mut Book) -> Result<(), ReadError> {
    let mut file = Xls::new(Cursor::new(bytes)).map_err(|_| {
        ReadError::new("this Office file has a password, is damaged or is no workbook; save the table as xlsx or CSV")
    })?;
    for about in file.sheets_metadata().to_vec() {
        let Some(mut filling) = Filling::start(&about) else {
            continue;
        };
        filling.put_range(&file.worksheet_range(&about.name).map_err(damaged)?)?;
        let merges = file
            .merge_cells_by_sheet_name(&about.name)
            .map_err(damaged)?;
        book.add(
            filling,
            &merges.into_iter().map(Merge::from).collect::<Vec<_>>(),
        )?;
    }
    Ok(())
}

/// A worksheet whose cells are still coming, in any order.
struct Filling {
    sheet: Sheet,
    cells: BTreeMap<(usize, usize), String>,
    text_bytes: usize,
}

impl Filling {
    /// Nothing for a chart or a sheet of macros.
    fn start(about: &calamine::Sheet) -> Option<Self> {
        let mut sheet = Sheet::named(&about.name);
        sheet.is_worksheet = true;
        sheet.is_hidden = about.visible != SheetVisible::Visible;
        (about.typ == SheetType::WorkSheet).then_some(Self {
            sheet,
            cells: BTreeMap::new(),
            text_bytes: 0,
        })
    }

    fn put_text(&mut self, row: usize, column: usize, text: String) -> Result<(), ReadError> {
        // Many cells can share one long text.
        self.text_bytes += text.len();
        if self.text_bytes > limits::BYTES.most {
            return Err(ReadError::over_limit("unpacked", limits::BYTES));
        }
        if !text.is_empty() {
            self.cells.insert((row, column), text);
        }
        Ok(())
    }

    fn put_fault(&mut self, row: usize, column: usize, text: String) -> Result<(), ReadError> {
        self.sheet.mark_fault(row, column);
        self.put_text(row, column, text)
    }

    fn put(&mut self, row: usize, column: usize, value: &Data) -> Result<(), ReadError> {
        let text = match value {
            Data::Error(error) => return self.put_fault(row, column, error.to_string()),
            Data::DateTime(moment) if moment.is_datetime() => date_text(moment),
            Data::DateTimeIso(text) => text.trim_end_matches("T00:00:00").replace('T', " "),
            other => other.to_string(),
        };
        self.put_text(row, column, text)
    }

    fn put_range(&mut self, range: &Range<Data>) -> Result<(), ReadError> {
        let (top, left) = range.start().unwrap_or_default();
        for (row, column, value) in range.used_cells() {
            self.put(top as usize + row + 1, left as usize + column, value)?;
        }
        Ok(())
    }

    /// A formula that gives an empty text looks the same here, so only a sheet in which no formula
    /// has a value counts as not worked out.
    fn put_unevaluated(&mut self, formulas: &Range<String>) -> Result<(), ReadError> {
        let (top, left) = formulas.start().unwrap_or_default();
        let place = |row: usize, column: usize| (top as usize + row + 1, left as usize + column);
        if formulas
            .used_cells()
            .any(|(row, column, _)| self.cells.contains_key(&place(row, column)))
        {
            return Ok(());
        }
        for (row, column, formula) in formulas.used_cells() {
            let (row, column) = place(row, column);
            self.put_fault(row, column, formula.trim_start_matches("of:").into())?;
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

#[derive(Default)]
struct Book {
    sheets: Vec<Sheet>,
    text_bytes: usize,
}

impl Book {
    fn add(&mut self, filling: Filling, merges: &[Merge]) -> Result<(), ReadError> {
        let Filling {
            mut sheet,
            mut cells,
            ..
        } = filling;
        for row in merges::fill(&mut cells, merges)? {
            sheet.mark_banner(row);
        }
        for ((row, column), text) in cells {
            sheet.push(row, column, &text)?;
        }
        self.text_bytes += sheet.text_bytes();
        if self.text_bytes > limits::BYTES.most {
            return Err(ReadError::over_limit("unpacked", limits::BYTES));
        }
        if sheet.text_bytes() > 0 {
            self.sheets.push(sheet);
        }
        Ok(())
    }
}
