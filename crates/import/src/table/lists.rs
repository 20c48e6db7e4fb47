//! Several names in one cell.

use super::meaning::Split;

/// How a workbook of ours writes a list that has no names, where a blank would mean something else.
pub(crate) const NOBODY: &str = "(nobody)";

const CONJUNCTIONS: [&str; 10] = [
    " and ", " or ", " und ", " oder ", " et ", " ou ", " y ", " o ", " e ", " en ",
];

fn parts_at(split: Split, c: char) -> bool {
    let is_line_end = c == '\n';
    let is_semicolon = is_line_end || matches!(c, ';' | '；' | '|');
    let is_comma = is_semicolon || matches!(c, ',' | '，' | '、');
    match split {
        Split::Never => false,
        Split::Lines => is_line_end,
        Split::Semicolons => is_semicolon,
        Split::Commas => is_comma,
        Split::Any => is_comma || matches!(c, '/' | '+' | '&'),
        Split::Spaces => is_comma || c.is_whitespace(),
    }
}

/// The names in a cell. Nothing within brackets parts them, and a name may be in JSON's quotes.
pub(crate) fn split(cell: &str, split: Split) -> Vec<String> {
    let spelt_out;
    let mut rest = cell.trim();
    if split == Split::Any {
        spelt_out = CONJUNCTIONS
            .iter()
            .fold(rest.to_string(), |text, word| text.replace(word, ","));
        rest = &spelt_out;
    }
    let mut names = Vec::new();
    while !rest.is_empty() {
        let (name, after) = quoted_name(rest, split).unwrap_or_else(|| plain_name(rest, split));
        names.extend(Some(name).filter(|name| !name.is_empty()));
        rest = after.trim_start_matches(|c: char| c.is_whitespace() || parts_at(split, c));
    }
    names
}

fn quoted_name(text: &str, split: Split) -> Option<(String, &str)> {
    if split == Split::Never || !text.starts_with('"') {
        return None;
    }
    let mut values = serde_json::Deserializer::from_str(text).into_iter::<String>();
    let name = values.next()?.ok()?;
    let after = &text[values.byte_offset()..];
    let is_whole = after.chars().next().is_none_or(|c| parts_at(split, c));
    is_whole.then_some((name, after))
}

fn plain_name(text: &str, split: Split) -> (String, &str) {
    let mut depth = 0usize;
    let mut end = text.len();
    for (at, c) in text.char_indices() {
        match c {
            '(' => depth += 1,
            ')' => depth = depth.saturating_sub(1),
            _ if depth == 0 && parts_at(split, c) => {
                end = at;
                break;
            }
            _ => {}
        }
    }
    let name = text[..end].trim();
    let bare = match name.strip_prefix(['•', '-', '*']) {
        Some(item) if split != Split::Never => item.strip_prefix(' ').unwrap_or(name),
        _ => name,
    };
    (bare.into(), &text[end..])
}

/// The inverse of [`split`] at semicolons.
pub(crate) fn join<'a>(names: impl IntoIterator<Item = &'a str>) -> String {
    let written = |name: &str| {
        let is_plain = !name.contains(['(', '"']) && split(name, Split::Semicolons) == [name];
        if is_plain {
            name.into()
        } else {
            serde_json::to_string(name).unwrap_or_default()
        }
    };
    Vec::from_iter(names.into_iter().map(written)).join("; ")
}
