//! Formats that are not read, and that must not be taken for a table.

use wsp_formats::ReadError;

const SIGNATURES: [(&[u8], &str); 8] = [
    (b"%PDF", "a PDF document"),
    (b"\x89PNG", "a picture"),
    (b"\xFF\xD8\xFF", "a picture"),
    (b"GIF8", "a picture"),
    (b"\x1F\x8B", "a gzip archive"),
    (b"7z\xBC\xAF", "a 7z archive"),
    (b"SQLite format 3", "an SQLite database"),
    (b"{\\rtf", "an RTF document"),
];

fn refusal(what: &str) -> ReadError {
    ReadError::new(format!(
        "this is {what}, which cannot be read; save the table as xlsx or CSV, or paste its cells"
    ))
}

pub fn refuse_binary(bytes: &[u8]) -> Result<(), ReadError> {
    match SIGNATURES
        .iter()
        .find(|(signature, _)| bytes.starts_with(signature))
    {
        Some((_, what)) => Err(refusal(what)),
        None => Ok(()),
    }
}

pub fn refuse_text(text: &str) -> Result<(), ReadError> {
    let start: String = text
        .chars()
        .take(2000)
        .flat_map(char::to_lowercase)
        .collect();
    let lines: Vec<&str> = start
        .lines()
        .map(str::trim_end)
        .filter(|line| !line.is_empty() && !line.starts_with('#') && *line != "---")
        .collect();
    let opens_with = |openings: &[&str]| {
        lines
            .first()
            .is_some_and(|line| openings.iter().any(|opening| line.starts_with(opening)))
    };
    let is_setting = |line: &&&str| {
        let line = line.trim_start();
        let key = line
            .split_once(": ")
            .map_or(line.strip_suffix(':'), |(key, _)| Some(key));
        line.starts_with("- ") || key.is_some_and(|key| !key.contains([',', '\t', ';', '|']))
    };
    let has_table = text.lines().any(|line| line.trim_start().starts_with('|'));
    let what = if has_table {
        return Ok(());
    } else if opens_with(&["<!doctype html", "<html", "<table", "<meta"]) {
        "a web page"
    } else if opens_with(&["<?xml"]) || (start.starts_with('<') && start.contains("xmlns")) {
        "an XML file but no BPMN 2.0 model"
    } else if opens_with(&["[request_definition]"]) {
        "a Casbin model and not its policy"
    } else if opens_with(&[
        "create table ",
        "insert into ",
        "grant select",
        "-- mysql",
        "-- postgres",
    ]) {
        "an SQL script"
    } else if opens_with(&["digraph ", "graph {", "strict graph"]) {
        "a Graphviz drawing"
    } else if lines.len() > 1 && 5 * lines.iter().filter(is_setting).count() >= 4 * lines.len() {
        "YAML, or lines of the form “name: value”"
    } else {
        return Ok(());
    };
    Err(refusal(what))
}
