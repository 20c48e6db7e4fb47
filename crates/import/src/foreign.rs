//! Formats that are not read, and that must not be taken for a table.

use serde::{Deserialize, Serialize};

/// A kind of file that cannot be read.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Foreign {
    Pdf,
    Picture,
    Gzip,
    SevenZip,
    Sqlite,
    Rtf,
    WebPage,
    /// XML that is no BPMN model.
    Xml,
    /// The file that says how to match a Casbin policy's lines.
    CasbinModel,
    Sql,
    Graphviz,
    Yaml,
    /// An OpenDocument file that is no spreadsheet.
    OpenDocument,
    Word,
    PowerPoint,
    Xlsb,
    /// Apple's Numbers or Pages.
    IWork,
    Zip,
}

const SIGNATURES: [(&[u8], Foreign); 8] = [
    (b"%PDF", Foreign::Pdf),
    (b"\x89PNG", Foreign::Picture),
    (b"\xFF\xD8\xFF", Foreign::Picture),
    (b"GIF8", Foreign::Picture),
    (b"\x1F\x8B", Foreign::Gzip),
    (b"7z\xBC\xAF", Foreign::SevenZip),
    (b"SQLite format 3", Foreign::Sqlite),
    (b"{\\rtf", Foreign::Rtf),
];

const SQL: [&str; 5] = [
    "create table ",
    "insert into ",
    "grant select",
    "-- mysql",
    "-- postgres",
];

/// What the first bytes give the file away as, if anything.
pub(crate) fn of_bytes(bytes: &[u8]) -> Option<Foreign> {
    let found = SIGNATURES
        .iter()
        .find(|(start, _)| bytes.starts_with(start));
    found.map(|&(_, foreign)| foreign)
}

/// What the first lines give the text away as, unless it has a Markdown table.
pub(crate) fn of_text(text: &str) -> Option<Foreign> {
    let letters = text.chars().take(2000);
    let start: String = letters.flat_map(char::to_lowercase).collect();
    let is_content = |line: &&str| !line.is_empty() && !line.starts_with('#') && *line != "---";
    let lines = Vec::from_iter(start.lines().map(str::trim_end).filter(is_content));
    let first = lines.first().unwrap_or(&"");
    let opens_with = |openings: &[&str]| openings.iter().any(|opening| first.starts_with(opening));
    let is_setting = |line: &&&str| {
        let line = line.trim_start();
        let key = line
            .split_once(": ")
            .map_or(line.strip_suffix(':'), |(key, _)| Some(key));
        line.starts_with("- ") || key.is_some_and(|key| !key.contains([',', '\t', ';', '|']))
    };
    let has_table = text.lines().any(|line| line.trim_start().starts_with('|'));
    Some(if has_table {
        return None;
    } else if opens_with(&["<!doctype html", "<html", "<table", "<meta"]) {
        Foreign::WebPage
    } else if opens_with(&["<?xml"]) || (start.starts_with('<') && start.contains("xmlns")) {
        Foreign::Xml
    } else if opens_with(&["[request_definition]"]) {
        Foreign::CasbinModel
    } else if opens_with(&SQL) {
        Foreign::Sql
    } else if opens_with(&["digraph ", "graph {", "strict graph"]) {
        Foreign::Graphviz
    } else if lines.len() > 1 && 5 * lines.iter().filter(is_setting).count() >= 4 * lines.len() {
        Foreign::Yaml
    } else {
        return None;
    })
}
