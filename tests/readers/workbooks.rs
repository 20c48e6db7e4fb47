//! Workbooks that other programs wrote, and small ones that stand for very large sheets.

use std::io::Cursor;

use wsp_import::table::{Sheet, workbook};

use super::*;

const TOO_MANY_CELLS: &str = "over the limit of 10,000,000 filled cells";
const TOO_MUCH_TEXT: &str = "over the limit of 50 MB of text in cells";

fn fixture(name: &str) -> Vec<u8> {
    std::fs::read(format!("tests/fixtures/{name}")).unwrap()
}

/// `wsp convert --to xlsx` wrote the policy, and LibreOffice 7.4 saved that in each format.
#[test]
fn a_workbook_that_libreoffice_saved_again_is_the_same_policy() {
    let policy = reading(fixture("tables/saved-again.json")).policy;
    for kind in RuleKind::ALL {
        assert!(policy.rules().iter().any(|rule| rule.kind() == kind));
    }
    for extension in ["xlsx", "ods", "xls"] {
        let file = fixture(&format!("tables/saved-again.{extension}"));
        let again = read(&file, &ReadOptions::default()).unwrap();
        assert_eq!(json(&again.policy), json(&policy), "{extension}");
        assert!(again.guesses.is_empty(), "{extension}");
    }
}

/// An OpenDocument file with these sheets, each given as the XML of its rows. The second is hidden.
fn ods(sheets: &[&str]) -> Vec<u8> {
    let mut content = String::from(
        "<style:style style:name='S1'><style:table-properties table:display='false'/></style:style>\
         <office:spreadsheet>",
    );
    for (index, rows) in sheets.iter().enumerate() {
        content += &format!(
            "<table:table table:name='S{index}' table:style-name='S{index}'>{rows}</table:table>"
        );
    }
    content += "</office:spreadsheet>";
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, text) in [
        ("mimetype", "application/vnd.oasis.opendocument.spreadsheet"),
        ("META-INF/manifest.xml", "<manifest:manifest/>"),
        ("content.xml", &content),
    ] {
        let options = zip::write::SimpleFileOptions::default();
        archive.start_file(name, options).unwrap();
        archive.write_all(text.as_bytes()).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

fn rows(count: u64, cells: &str) -> String {
    format!("<table:table-row table:number-rows-repeated='{count}'>{cells}</table:table-row>")
}

fn cells(count: u64, text: &str) -> String {
    format!(
        "<table:table-cell table:number-columns-repeated='{count}' office:value-type='string'>\
         <text:p>{text}</text:p></table:table-cell>"
    )
}

fn filled(sheet: &Sheet) -> Vec<(usize, usize, &str)> {
    let mut all = Vec::new();
    for row in sheet.rows() {
        for (column, _) in row.cells() {
            all.push((row.number(), column, row.verbatim(column)));
        }
    }
    all
}

fn assert_refused(bytes: &[u8], cause: &str) {
    let refusal = refusal(bytes);
    assert!(refusal.contains(cause), "{refusal}");
}

#[test]
fn cells_are_counted_across_a_file() {
    assert_refused(&fixture("limits/five-sheets.ods"), TOO_MANY_CELLS);
    let (few, most) = (rows(2, &cells(1, "x")), rows(9_999_999, &cells(1, "x")));
    assert_refused(&ods(&[&few, &most]), TOO_MANY_CELLS);
    let formulas =
        "<table:table-cell table:number-columns-repeated='16000' table:formula='of:=1'/>";
    assert_refused(&ods(&[&rows(1_000_000, formulas)]), TOO_MANY_CELLS);
    assert_refused(
        &ods(&[&rows(100, formulas)]),
        "1,000,000 cells with an error",
    );
}

#[test]
fn rows_are_counted_across_a_file() {
    let (few, most) = (rows(2, &cells(1, "x")), rows(2_499_999, &cells(1, "x")));
    assert_refused(
        &ods(&[&few, &most]),
        "over the limit of 2,500,000 filled rows",
    );
}

#[test]
fn text_is_counted_across_a_file() {
    assert_refused(&fixture("limits/merged-note.xlsx"), TOO_MUCH_TEXT);
    let sheet = rows(3_000, &cells(1, &"x".repeat(10_000)));
    assert_refused(&ods(&[&sheet, &sheet]), TOO_MUCH_TEXT);
    let spaces = cells(1, "a<text:s text:c='4000000000'/>b");
    assert_refused(&ods(&[&rows(1, &spaces)]), TOO_MUCH_TEXT);
}

#[test]
fn blank_cells_take_no_room() {
    let blanks = "<table:table-cell table:number-columns-repeated='16000'/>";
    let far_corner = rows(1, &(blanks.to_string() + &cells(2, "b")));
    let sheet = rows(1, &cells(1, "a")) + &rows(1_000_000, blanks) + &far_corner;
    assert_eq!(
        filled(&workbook(&ods(&[&sheet])).unwrap()[0]),
        [
            (1, 0, "a"),
            (1_000_002, 16_000, "b"),
            (1_000_002, 16_001, "b")
        ]
    );
    let beyond = rows(5_000_000_000, blanks) + &far_corner;
    assert_refused(&ods(&[&beyond]), "beyond the edge");
}

#[test]
fn an_open_document_cell_has_its_stored_value_and_no_comment() {
    let row = "
        <table:table-cell office:value='1000'><text:p>1,000.00</text:p></table:table-cell>
        <table:table-cell office:date-value='2024-03-01T00:00:00'><text:p>1 Mar</text:p></table:table-cell>
        <table:table-cell office:boolean-value='true'><text:p>WAHR</text:p></table:table-cell>
        <table:table-cell office:value-type='string'>
          <office:annotation><text:p>Ask first</text:p></office:annotation>
          <text:p>R<text:span>&amp;</text:span>D<text:s text:c='2'/>&#233;</text:p>
          <text:p>below</text:p>
        </table:table-cell>
        <table:table-cell office:string-value='' calcext:value-type='error'><text:p>#N/A</text:p></table:table-cell>";
    let sheets = workbook(&ods(&[&rows(1, row), &rows(1, row)])).unwrap();
    assert!(!sheets[0].is_hidden && sheets[1].is_hidden);
    let texts = Vec::from_iter(filled(&sheets[0]).into_iter().map(|cell| cell.2));
    assert_eq!(
        texts,
        ["1000", "2024-03-01", "true", "R&D  é\nbelow", "#N/A"]
    );
    assert!(sheets[0].rows()[0].is_fault(4));
}

fn record(kind: u16, data: &[u8]) -> Vec<u8> {
    let length = u16::try_from(data.len()).unwrap();
    [&kind.to_le_bytes(), &length.to_le_bytes(), data].concat()
}

/// An xls file whose cells, given by row and column, all have one text of 16,000 letters. That is
/// the second in the table of shared texts, and each of the two goes on in a further record.
fn xls(places: impl Iterator<Item = (u16, u16)>) -> Vec<u8> {
    let begin = |kind: u8| record(0x0809, &[0, 6, kind, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0]);
    let texts = [
        record(0x00FC, &[0, 0, 0, 0, 2, 0, 0, 0, 2, 0, 0, b'a']),
        record(
            0x003C,
            &[&[1, b'b', 0, 0x80, 0x3E, 0], &[b'x'; 8_000][..]].concat(),
        ),
        record(0x003C, &[&[0], &[b'x'; 8_000][..]].concat()),
    ]
    .concat();
    let globals = |sheet_start: usize| {
        let sheet = [&(sheet_start as u32).to_le_bytes()[..], &[0, 0, 1, 0, b'S']].concat();
        [
            begin(5),
            record(0x0085, &sheet),
            texts.clone(),
            record(0x000A, &[]),
        ]
        .concat()
    };
    let mut stream = [globals(globals(0).len()), begin(16)].concat();
    for (row, column) in places {
        let cell = [
            &row.to_le_bytes()[..],
            &column.to_le_bytes(),
            &[0, 0, 1, 0, 0, 0],
        ];
        stream.extend(record(0x00FD, &cell.concat()));
    }
    stream.extend(record(0x000A, &[]));
    let mut file = cfb::CompoundFile::create(Cursor::new(Vec::new())).unwrap();
    file.create_stream("Workbook")
        .unwrap()
        .write_all(&stream)
        .unwrap();
    file.into_inner().into_inner()
}

#[test]
fn an_xls_file_is_counted_before_its_cells_are_made() {
    let sheets = workbook(&xls([(0, 0)].into_iter())).unwrap();
    assert_eq!(filled(&sheets[0]), [(1, 0, &*"x".repeat(16_000))]);
    // Counted afterwards, the span would be the cause.
    let far_corner = [(65_535, 255)];
    let column = (0..4_000).map(|row| (row, 0));
    assert_refused(&xls(column.chain(far_corner)), TOO_MUCH_TEXT);
    let corners = [(0, 0), (65_535, 255)];
    assert_refused(&xls(corners.into_iter()), "span over 10,000,000 cells");
}

#[test]
fn files_that_are_opened_together_share_the_room() {
    let source = |name: &str| Source {
        name: name.into(),
        bytes: ods(&[&rows(3_000, &cells(1, &"x".repeat(10_000)))]),
        ..Source::default()
    };
    let both = import(
        &[source("a.ods"), source("b.ods")],
        None,
        &ReadOptions::default(),
    );
    assert_eq!(
        both.result.unwrap_err().words(),
        format!("b.ods: together with the files before it, this is {TOO_MUCH_TEXT}")
    );
}
