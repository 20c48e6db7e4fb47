//! Where a table's header is, and what each of its columns holds.

use std::collections::{BTreeMap, HashMap, HashSet};

use crate::table::cells::Row;
use crate::table::segment::{HEADER_SEARCH, is_subject};
use crate::table::vocabulary::{Heading, Sense, Sign, heading, mark, raci_letters};

/// A column is judged by its cells in so many rows, and by so many different ones among them.
const ROWS_STUDIED: usize = 3000;
const VALUES_KEPT: usize = 200;

fn is_mark_like(cell: &str) -> bool {
    mark(cell).is_some() || (cell.len() <= 3 && raci_letters(cell).is_some())
}

/// A group's heading that is merged across its columns counts once.
fn width(row: &Row<'_>) -> usize {
    row.texts().collect::<HashSet<_>>().len()
}

fn headings_in(row: &Row<'_>) -> usize {
    let headings = row.texts().take(40).filter_map(heading);
    headings.filter(|heading| !heading.is_loose).count()
}

/// Whether most of the cells after the first are marks, or all of them letters of RACI.
pub(crate) fn is_marked(row: &Row<'_>) -> bool {
    let others = || row.texts().skip(1);
    let marks = others().filter_map(mark).count();
    row.len() > 1 && (2 * marks >= row.len() - 1 || others().all(is_mark_like))
}

/// The position of the row that would be the header, if the table has one. Above it are titles.
pub(crate) fn locate_header(rows: &[Row<'_>]) -> usize {
    let top = &rows[..rows.len().min(HEADER_SEARCH)];
    // In a list of two columns a 1 may be a name, and nothing is gained by looking for marks.
    let is_narrow = top.iter().all(|row| row.len() <= 2)
        && top.iter().all(|row| row.first().0 == top[0].first().0);
    let is_data = |&position: &usize| !is_narrow && is_marked(&top[position]);
    let first_data = (1..top.len()).find(is_data).unwrap_or(top.len());
    let widest = top.iter().map(Row::len).max().unwrap_or(0);
    let is_wide = |row: &Row<'_>| {
        2 * row.len() > widest
            || (row.first().0 > rows[rows.len() - 1].first().0 && 2 * row.len() >= widest)
    };
    let mut header = top.iter().position(is_wide).unwrap_or(0).min(first_data);
    for candidate in header + 1..first_data {
        let (current, next) = (&top[header], &top[candidate]);
        let subjects = |row: &Row<'_>| row.texts().take(40).filter(|cell| is_subject(cell)).count();
        if subjects(current) >= 2 && width(current) == current.len() {
            break;
        }
        let mut later = rows[candidate + 1..].iter().take(200);
        let recurs = later.any(|row| row.first() == next.first() && !row.same_texts(next));
        let is_among_names = is_narrow && subjects(next) < 2;
        let has_better_words = !recurs
            && !is_among_names
            && subjects(next) > 0
            && headings_in(next) > headings_in(current).max(1);
        let reach = |row: &&Row<'_>| row.last().0 > current.last().0;
        let below = &top[candidate + 1..];
        let covers_more =
            next.len() > current.len() && 2 * below.iter().filter(reach).count() > below.len();
        let heads_the_marks = candidate + 1 == first_data
            && first_data < top.len()
            && width(next) + 1 >= width(current);
        let (start, corner) = current.first();
        let is_free = |cell| cell == corner || is_subject(cell);
        let corner_is_free = next.get(start).is_none_or(is_free);
        let is_second_line =
            heads_the_marks && next.len() > 1 && (corner_is_free || next.len() > current.len());
        if has_better_words || covers_more || is_second_line {
            header = candidate;
        }
    }
    header
}

/// The text of each column's heading. A line above the header supplies those that are missing, and
/// tells apart those that are repeated.
pub(crate) fn headings(
    header: &Row<'_>,
    above: Option<&Row<'_>>,
    is_exact: bool,
) -> BTreeMap<usize, String> {
    let mut headings = BTreeMap::new();
    for (column, tidied) in header.cells() {
        let exact = header.verbatim(column).trim();
        headings.insert(column, String::from(if is_exact { exact } else { tidied }));
    }
    let Some(above) = above.filter(|above| above.len() > 1) else {
        return headings;
    };
    if width(header) < header.len() {
        for (&column, text) in &mut headings {
            let group = above.cells().rfind(|&(start, _)| start <= column);
            if let Some((_, group)) = group.filter(|&(start, group)| group != text && start > 0) {
                *text = format!("{group} {text}");
            }
        }
    }
    for (column, text) in above.cells() {
        if heading(text).is_some_and(Heading::is_plain) {
            headings.entry(column).or_insert_with(|| text.into());
        }
    }
    headings
}

/// A column in brief.
#[derive(Default)]
pub(crate) struct Profile<'a> {
    pub heading: String,
    pub sense: Option<Heading>,
    pub filled: usize,
    marks: usize,
    /// It has a mark that is more than a dash or a zero.
    has_a_tick: bool,
    numbers: usize,
    /// Its first different cells.
    pub values: Vec<&'a str>,
    pub has_repeats: bool,
}

impl<'a> Profile<'a> {
    /// An empty column may be one of marks too.
    pub(crate) fn looks_like_marks(&self) -> bool {
        if !self.has_a_tick && self.marks < self.filled {
            return false;
        }
        self.filled == 0
            || 2 * self.marks > self.filled
            || (self.marks > 0 && self.numbers == 0 && 3 * self.marks >= self.filled)
    }

    pub(crate) fn is_headed(&self, test: impl Fn(Heading) -> bool) -> bool {
        self.sense.is_some_and(test)
    }

    /// Whether its heading is one of a series, such as "Step 2".
    pub(crate) fn is_numbered(&self) -> bool {
        self.is_headed(|heading| heading.is_numbered)
    }

    /// Whether its heading is "Id", or one such as "User id".
    pub(crate) fn is_id(&self) -> bool {
        self.is_headed(|heading| heading.is_id || heading.sense == Sense::Id)
    }

    pub(crate) fn is_numeric(&self) -> bool {
        self.filled > 0 && self.numbers == self.filled
    }

    pub(crate) fn names(&self) -> impl Iterator<Item = &'a str> + Clone {
        self.values.iter().copied()
    }

    pub(crate) fn has_a_mark(&self) -> bool {
        self.names().any(|cell| mark(cell).is_some())
    }

    pub(crate) fn is_prose(&self) -> bool {
        let words: usize = self.names().map(|value| value.split(' ').count()).sum();
        words >= 4 * self.values.len()
    }
}

pub(crate) fn profiles<'a>(
    headings: BTreeMap<usize, String>,
    body: &[Row<'a>],
) -> BTreeMap<usize, Profile<'a>> {
    let mut profiles: BTreeMap<usize, Profile<'a>> = BTreeMap::new();
    let mut readings = HashMap::new();
    // An A is a mark only among Rs.
    let has_r = |cell: &str| {
        cell.len() <= 3 && raci_letters(cell).is_some_and(|letters| letters.contains('r'))
    };
    let is_raci = body.iter().take(50).flat_map(Row::texts).any(has_r);
    for (column, cell) in body.iter().take(ROWS_STUDIED).flat_map(Row::cells) {
        let profile = profiles.entry(column).or_default();
        profile.filled += 1;
        let read = || (mark(cell), is_raci && is_mark_like(cell));
        let (mark, is_like_one) = *readings.entry(cell).or_insert_with(read);
        let is_mark = mark.is_some() || is_like_one;
        profile.marks += usize::from(is_mark);
        profile.has_a_tick |= is_mark && mark != Some(Sign::No);
        let could_be_a_number = cell.starts_with(|c: char| c.is_ascii_digit() || c == '-');
        profile.numbers += usize::from(could_be_a_number && cell.parse::<f64>().is_ok());
        if profile.values.contains(&cell) {
            profile.has_repeats = true;
        } else if profile.values.len() < VALUES_KEPT {
            profile.values.push(cell);
        }
    }
    for (column, cell) in body.iter().skip(ROWS_STUDIED).flat_map(Row::cells) {
        let profile = profiles.entry(column).or_default();
        if profile.filled == 0 {
            *profile = Profile {
                filled: 1,
                marks: usize::from(is_mark_like(cell)),
                values: vec![cell],
                ..Profile::default()
            };
        }
    }
    for (column, text) in headings {
        let profile = profiles.entry(column).or_default();
        // Whatever a column of marks is called, that is a name, and a grid may have thousands.
        if column < 300 || !profile.looks_like_marks() || profile.filled == 0 {
            profile.sense = heading(&text);
        }
        profile.heading = text;
    }
    profiles
}
