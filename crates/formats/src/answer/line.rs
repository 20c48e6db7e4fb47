//! One line of an answer: a step with its resource, a list of those, or a remark.

use super::lookup::Lookup;
use super::remarks::{Remark, remark};
use crate::AnswerFault;
use crate::names::unquoted;

const SEPARATORS: [&str; 5] = [":", "：", "\t", ",", ";"];
/// Tried only on a line that the separators above do not fit.
const LOOSE_SEPARATORS: [&str; 6] = ["->", "=>", "→", "=", " is assigned to ", " assigned to "];
/// What a program prints around the items of a list or a dictionary.
const LIST_MARKS: [char; 6] = ['[', ']', '{', '}', '\'', '"'];

pub(super) enum Line {
    /// As (step, resource).
    Assignments(Vec<(usize, usize)>),
    Remark(Remark),
}

/// The policy's own names come first, so that a step may be called "Time" or "# of copies".
pub(super) fn read_line(line: &str, names: &[Lookup; 2]) -> Result<Line, AnswerFault> {
    let reading = read_assignment(line, names);
    if let Some(Ok(pair)) = reading {
        return Ok(Line::Assignments(vec![pair]));
    }
    if let Some(pair) = read_coded(line, names) {
        return Ok(Line::Assignments(vec![pair]));
    }
    if let Some(pairs) = read_list(line, names) {
        return Ok(Line::Assignments(pairs));
    }
    if reading.is_none()
        && let Some(remark) = remark(line)
    {
        return Ok(Line::Remark(remark));
    }
    Err(fault_of_list(line, names).unwrap_or_else(|| fault_of_pair(line, names)))
}

/// Why the text is no step with its resource.
fn fault_of_pair(text: &str, names: &[Lookup; 2]) -> AnswerFault {
    if let Some(Err(cause)) = read_assignment(text, names) {
        return cause;
    }
    match text.split_once(|c| SEPARATORS.concat().contains(c)) {
        Some((step, _)) => names[0].unknown(step.trim()),
        None => AnswerFault::NotAPair(text.into()),
    }
}

/// Why the line is no plan, if it is a list at all.
fn fault_of_list(line: &str, names: &[Lookup; 2]) -> Option<AnswerFault> {
    let is_bracketed = line.starts_with(['[', '{', '(']) && line.ends_with([']', '}', ')']);
    let bare = line.replace(LIST_MARKS, "");
    let mut entries: Vec<&str> = bare.split([',', ';', '(', ')']).map(str::trim).collect();
    entries.retain(|entry| !entry.is_empty());
    if let [only] = entries[..] {
        entries = only.split_whitespace().collect();
    }
    let is_resource =
        |entry: &&str| entry.parse::<u64>().is_ok() || find_loosely(entry, &names[1]).is_some();
    // Two bare numbers are a step and its resource.
    if (is_bracketed || entries.len() > 2) && entries.iter().all(is_resource) {
        return Some(AnswerFault::ListWithoutSteps);
    }
    if !is_bracketed {
        return None;
    }
    let mut items = bare.split([',', ';']).map(str::trim);
    let faulty = items.find(|item| !matches!(read_assignment(item, names), Some(Ok(_))))?;
    Some(fault_of_pair(faulty, names))
}

/// A step and its resource, or nothing if the line does not start with a step.
fn read_assignment(line: &str, names: &[Lookup; 2]) -> Option<Result<(usize, usize), AnswerFault>> {
    let exactly = read_exactly(line, names);
    if let Some(Ok(_)) = exactly {
        return exactly;
    }
    let unlisted = line.trim_start_matches(['-', '*', '•']);
    let unlisted = unlisted.trim_end_matches([',', ';', '.']).trim();
    let marks = [&SEPARATORS[..], &LOOSE_SEPARATORS].concat();
    let marks_or_space = [&marks[..], &[" "]].concat();
    match split(unlisted, &marks_or_space, names, find_loosely) {
        Some(Ok(pair)) => Some(Ok(pair)),
        // "Time limit: 60" is a statistic even if a step is called "Time", so a space is no sure sign.
        _ => exactly.or_else(|| split(unlisted, &marks, names, find_loosely)),
    }
}

/// A row of the page's table, copied without its header: step, code and resource.
fn read_coded(line: &str, [steps, resources]: &[Lookup; 2]) -> Option<(usize, usize)> {
    let [step, code, resource] = line.splitn(4, '\t').collect::<Vec<_>>()[..] else {
        return None;
    };
    code.trim().parse::<usize>().ok()?;
    find_in_cell(step, steps).zip(find_in_cell(resource, resources))
}

/// Such a row where its code is a picture, which a browser copies on a line of its own. With its length.
pub(super) fn read_coded_lines(text: &str, names: &[Lookup; 2]) -> Option<((usize, usize), usize)> {
    let mut lines = text.split_inclusive('\n');
    let step = lines.next()?;
    step.trim_end_matches(['\r', '\n']).strip_suffix('\t')?;
    let cells = [step, lines.next()?, lines.next()?];
    let pair = read_coded(&cells.map(str::trim).join("\t"), names)?;
    Some((pair, cells.map(str::len).iter().sum()))
}

/// A cell has no quotes of its own any more, so the name as it stands comes first.
pub(super) fn find_in_cell(cell: &str, names: &Lookup) -> Option<usize> {
    let cell = cell.trim();
    let as_it_stands = names.get(cell).or_else(|| names.looking_like(cell));
    as_it_stands.or_else(|| find_loosely(cell, names))
}

/// A whole plan on one line, as a program prints a list or a dictionary.
fn read_list(line: &str, names: &[Lookup; 2]) -> Option<Vec<(usize, usize)>> {
    let bare = line.replace(LIST_MARKS, "");
    bare.split([',', ';'])
        .map(|item| read_assignment(item.trim(), names)?.ok())
        .collect()
}

pub(super) fn read_exactly(
    line: &str,
    names: &[Lookup; 2],
) -> Option<Result<(usize, usize), AnswerFault>> {
    split(line, &SEPARATORS, names, find)
}

/// The step and the resource, or nothing if the line does not start with a step. Names may contain
/// a separator, so each place where the line could split is tried.
fn split(
    line: &str,
    separators: &[&str],
    [steps, resources]: &[Lookup; 2],
    find: fn(&str, &Lookup) -> Option<usize>,
) -> Option<Result<(usize, usize), AnswerFault>> {
    let mut unknown_resource = None;
    for separator in separators {
        let mut readings = Vec::new();
        for (at, _) in line.match_indices(separator).take(100) {
            let Some(step) = find(&line[..at], steps) else {
                continue;
            };
            let written = line[at + separator.len()..].trim();
            match find(written, resources) {
                Some(resource) => readings.push((step, resource)),
                None => unknown_resource = Some((step, written)),
            }
        }
        match readings[..] {
            [] => {}
            [reading] => return Some(Ok(reading)),
            _ => return Some(Err(AnswerFault::Ambiguous)),
        }
    }
    match unknown_resource? {
        (step, "") => Some(Err(steps.left_blank(step))),
        (_, written) => resources.find(written).err().map(Err),
    }
}

/// Also finds a name in another letter case or with other spaces, and "s1" or "u1" spelt out as
/// "Step 1" or "user_1".
fn find_loosely(written: &str, names: &Lookup) -> Option<usize> {
    let written = written.trim();
    if let Some(position) = find(written, names).or_else(|| names.looking_like(written)) {
        return Some(position);
    }
    let (word, number) = written.split_at(written.find(|c: char| c.is_ascii_digit())?);
    let word = word.trim_end_matches([' ', '_', '#']).to_lowercase();
    let numbered = |letter: char| names.get(&format!("{letter}{number}"));
    let letter = match word.as_str() {
        "s" | "step" => 's',
        // A bare number counts from 1. A plan that counts from 0 is refused at its step 0.
        "" => return numbered('s').or(numbered('u')),
        "u" | "user" | "resource" => 'u',
        _ => return None,
    };
    names.get(&format!("{letter}{}", number.parse::<usize>().ok()?))
}

/// Finds a name written plainly, as a JSON string, or as a cell of an exported CSV.
fn find(written: &str, names: &Lookup) -> Option<usize> {
    let written = written.trim();
    let from_json = serde_json::from_str::<String>(written).ok();
    let cell = unquoted(written);
    let spellings = [from_json.as_deref(), Some(written), Some(&cell)];
    let mut spellings = spellings
        .into_iter()
        .flatten()
        .chain(cell.strip_prefix('\''));
    spellings.find_map(|name| names.get(name))
}
