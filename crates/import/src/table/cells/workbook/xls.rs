//! Excel's format from before 2007.

use std::io::{Cursor, Read};

use calamine::{Reader, Xls, XlsError, XlsOptions};

use super::{damaged, start_filling};
use crate::ImportError;
use crate::table::TableError;
use crate::table::cells::merges::Area;
use crate::table::cells::sheet::{MAX_CELLS, Quota, Sheet};

// The kinds of record, by the names that [MS-XLS] gives them.
const BOF: u16 = 0x0809;
const BOUND_SHEET: u16 = 0x0085;
const CONTINUE: u16 = 0x003C;
const EOF: u16 = 0x000A;
const LABEL_SST: u16 = 0x00FD;
const SST: u16 = 0x00FC;

pub(crate) fn read(bytes: &[u8], quota: &mut Quota) -> Result<Vec<Sheet>, ImportError> {
    // Calamine refuses a file that has no such stream.
    if let Some(stream) = workbook_stream(bytes) {
        admit_shared_texts(&stream, quota.clone())?;
    }
    let mut options = XlsOptions::default();
    options.max_cells = MAX_CELLS;
    let mut file = Xls::new_with_options(Cursor::new(bytes), options).map_err(refusal)?;
    let mut sheets = Vec::new();
    for about in file.sheets_metadata().to_vec() {
        let Some(mut filling) = start_filling(&about, quota) else {
            continue;
        };
        let range = file.worksheet_range(&about.name).map_err(damaged)?;
        let (top, left) = range.start().unwrap_or_default();
        for (row, column, value) in range.used_cells() {
            filling.put(&Area::at((top + row as u32, left + column as u32)), value)?;
        }
        drop(range);
        let merges = file.merge_cells_by_sheet_name(&about.name);
        let merges = Vec::from_iter(merges.map_err(damaged)?.into_iter().map(Area::from));
        sheets.extend(filling.finish(&merges)?);
    }
    Ok(sheets)
}

fn refusal(error: XlsError) -> TableError {
    match error {
        XlsError::CellLimitExceeded { .. } => TableError::XlsTooLarge,
        _ => TableError::UnreadableXls,
    }
}

fn workbook_stream(bytes: &[u8]) -> Option<Vec<u8>> {
    let mut file = cfb::CompoundFile::open(Cursor::new(bytes)).ok()?;
    let mut stream = Vec::new();
    let mut part = file.open_stream("Workbook").ok()?;
    part.read_to_end(&mut stream).ok()?;
    Some(stream)
}

/// Calamine copies a shared text into each cell that has it, so the copies are counted first.
fn admit_shared_texts(stream: &[u8], mut quota: Quota) -> Result<(), ImportError> {
    let (mut lengths, mut sheet_starts) = (Vec::new(), Vec::new());
    let mut globals = records(stream);
    while let Some((kind, data)) = globals.next() {
        match kind {
            BOUND_SHEET => sheet_starts.extend(number::<4>(data, 0)),
            SST => {
                let more = globals.clone().take_while(|&(kind, _)| kind == CONTINUE);
                lengths = text_lengths(data, more.map(|(_, data)| data));
            }
            _ => {}
        }
    }
    for start in sheet_starts {
        for (kind, data) in records(stream.get(start..).unwrap_or_default()) {
            if kind == LABEL_SST
                && let Some(&length) = number::<4>(data, 6).and_then(|index| lengths.get(index))
            {
                quota.take(1, length)?;
            }
        }
    }
    Ok(())
}

/// The kind and the data of each record, up to the end of the sheet. A chart within it has its own end.
fn records(mut stream: &[u8]) -> impl Iterator<Item = (u16, &[u8])> + Clone {
    let mut depth = 0;
    std::iter::from_fn(move || {
        let (kind, length) = (number::<2>(stream, 0)? as u16, number::<2>(stream, 2)?);
        let data = stream.get(4..4 + length)?;
        depth += i32::from(kind == BOF) - i32::from(kind == EOF);
        if kind == EOF && depth <= 0 {
            return None;
        }
        stream = &stream[4 + length..];
        Some((kind, data))
    })
}

/// A little-endian number of so many bytes.
fn number<const BYTES: usize>(data: &[u8], at: usize) -> Option<usize> {
    let bytes = data.get(at..at + BYTES)?.iter().rev();
    Some(bytes.fold(0, |sum, &byte| sum << 8 | usize::from(byte)))
}

/// The number of characters of each shared text, as far as the table is whole.
fn text_lengths<'a>(first: &'a [u8], more: impl Iterator<Item = &'a [u8]>) -> Vec<usize> {
    // The table starts with two counts.
    let data = first.get(8..).unwrap_or_default();
    let mut table = SharedTexts { data, more };
    std::iter::from_fn(|| table.next_length()).collect()
}

struct SharedTexts<'a, More> {
    data: &'a [u8],
    /// The records in which the table goes on.
    more: More,
}

impl<'a, More: Iterator<Item = &'a [u8]>> SharedTexts<'a, More> {
    const IS_WIDE: usize = 1;
    const HAS_PHONETICS: usize = 4;
    const HAS_RUNS: usize = 8;

    fn next_length(&mut self) -> Option<usize> {
        if self.data.is_empty() {
            self.data = self.more.next()?;
        }
        let (length, mut flags) = (self.take::<2>()?, self.take::<1>()?);
        let mut trailer = 0;
        if flags & Self::HAS_RUNS != 0 {
            trailer = 4 * self.take::<2>()?;
        }
        if flags & Self::HAS_PHONETICS != 0 {
            trailer = trailer.saturating_add(self.take::<4>()?);
        }
        let mut left = length;
        loop {
            let width = 1 + (flags & Self::IS_WIDE);
            let here = left.min(self.data.len() / width);
            self.data = &self.data[here * width..];
            left -= here;
            if left == 0 {
                break;
            }
            // A text that goes on in the next record gives its width anew.
            self.data = self.more.next()?;
            flags = self.take::<1>()?;
        }
        while trailer > self.data.len() {
            trailer -= self.data.len();
            self.data = self.more.next()?;
        }
        self.data = &self.data[trailer..];
        Some(length)
    }

    fn take<const BYTES: usize>(&mut self) -> Option<usize> {
        let value = number::<BYTES>(self.data, 0)?;
        self.data = &self.data[BYTES..];
        Some(value)
    }
}
