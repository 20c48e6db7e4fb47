//! Workbooks: xlsx, ods and xls.

mod filling;
mod ods;
mod xls;

use std::io::{self, Cursor, Read};

use calamine::{Data, Reader, SheetType, SheetVisible, Xlsx};
use wsp_model::policy::limits;
use zip::ZipArchive;

use super::merges::Area;
use super::sheet::{Quota, Sheet};
use crate::table::TableError;
use crate::{Foreign, ImportError};
use filling::Filling;

const ZIP: &[u8] = b"PK\x03\x04";
/// The container of Office files from before 2007, and of any that has a password.
const COMPOUND_FILE: &[u8] = &[0xD0, 0xCF, 0x11, 0xE0];

/// Whether the file is packed as a workbook is: in a zip archive, or in an old Office file.
pub fn is_workbook(bytes: &[u8]) -> bool {
    bytes.starts_with(ZIP) || bytes.starts_with(COMPOUND_FILE)
}

fn damaged(error: impl std::fmt::Display) -> ImportError {
    TableError::Damaged(error.to_string()).into()
}

/// The worksheets that hold anything.
pub fn workbook(bytes: &[u8]) -> Result<Vec<Sheet>, ImportError> {
    limits::BYTES.admit(bytes.len())?;
    let quota = &mut Quota::default();
    if bytes.starts_with(COMPOUND_FILE) {
        return xls::read(bytes, quota);
    }
    let mut archive = ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
    admit_unpacked_size(&mut archive)?;
    if let Some(what) = other_archive(&mut archive) {
        return Err(TableError::OtherArchive(what).into());
    }
    if archive.index_for_name("content.xml").is_none() {
        return read_xlsx(bytes, quota);
    }
    let manifest = text_of(&mut archive, "META-INF/manifest.xml");
    if manifest.is_ok_and(|manifest| manifest.contains(":encryption-data")) {
        return Err(TableError::Password.into());
    }
    ods::read(&text_of(&mut archive, "content.xml")?, quota)
}

fn text_of(archive: &mut ZipArchive<Cursor<&[u8]>>, part: &str) -> Result<String, ImportError> {
    io::read_to_string(archive.by_name(part).map_err(damaged)?).map_err(damaged)
}

fn other_archive(archive: &mut ZipArchive<Cursor<&[u8]>>) -> Option<Foreign> {
    let mut media_type = String::new();
    if let Ok(part) = archive.by_name("mimetype") {
        let _ = part.take(100).read_to_string(&mut media_type);
        return (!media_type.contains("spreadsheet")).then_some(Foreign::OpenDocument);
    }
    let telling_parts = [
        ("word/document.xml", Foreign::Word),
        ("ppt/presentation.xml", Foreign::PowerPoint),
        ("xl/workbook.bin", Foreign::Xlsb),
        ("Index/Document.iwa", Foreign::IWork),
    ];
    let has = |part: &str| archive.index_for_name(part).is_some();
    match telling_parts.into_iter().find(|(part, _)| has(part)) {
        Some((_, what)) => Some(what),
        None => (!has("_rels/.rels") && !has("xl/workbook.xml")).then_some(Foreign::Zip),
    }
}

/// Unpacks into nothing, since the sizes that an archive declares may be false.
fn admit_unpacked_size(archive: &mut ZipArchive<Cursor<&[u8]>>) -> Result<(), ImportError> {
    let mut total = 0;
    for index in 0..archive.len() {
        let quota = (limits::BYTES.most - total + 1) as u64;
        let mut part = archive.by_index(index).map_err(damaged)?.take(quota);
        total += io::copy(&mut part, &mut io::sink()).map_err(damaged)? as usize;
        if total > limits::BYTES.most {
            return Err(TableError::Unpacked(limits::BYTES.refusal()).into());
        }
    }
    Ok(())
}

/// Nothing for a chart or a sheet of macros.
fn start_filling<'a>(about: &calamine::Sheet, quota: &'a mut Quota) -> Option<Filling<'a>> {
    let is_hidden = about.visible != SheetVisible::Visible;
    (about.typ == SheetType::WorkSheet).then(|| Filling::new(&about.name, is_hidden, quota))
}

fn read_xlsx(bytes: &[u8], quota: &mut Quota) -> Result<Vec<Sheet>, ImportError> {
    let mut file = Xlsx::new(Cursor::new(bytes)).map_err(damaged)?;
    let mut sheets = Vec::new();
    for about in file.sheets_metadata().to_vec() {
        let Some(mut filling) = start_filling(&about, quota) else {
            continue;
        };
        let merges = file.merge_cells_by_sheet_name(&about.name);
        let merges = Vec::from_iter(merges.map_err(damaged)?.into_iter().map(Area::from));
        // Cell by cell: a whole range would allocate every empty cell up to the farthest one.
        let mut cells = file.worksheet_cells_reader(&about.name).map_err(damaged)?;
        while let Some(cell) = cells.next_cell_with_formula().map_err(damaged)? {
            let area = &Area::at(cell.pos);
            match (Data::from(cell.value), cell.formula) {
                (Data::Empty, Some(formula)) => filling.put_fault(area, &format!("={formula}"))?,
                (value, _) => filling.put(area, &value)?,
            }
        }
        sheets.extend(filling.finish(&merges)?);
    }
    Ok(sheets)
}
