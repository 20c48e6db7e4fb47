//! The lines of a Casbin policy, and which of their fields is which.

use serde::{Deserialize, Serialize};

use crate::table::cells::Row;
use crate::table::meaning::TableMeaning;
use crate::table::proposal::{Proposal, Table};

/// Casbin's adapters store up to six after the kind. A longer line is asked about.
const MAX_FIELDS: usize = 12;

const KINDS: [&str; 5] = ["p", "g", "p2", "g2", "g3"];

/// The positions of the fields of a `p` line, whose kind is field 0.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Layout {
    pub subject: usize,
    /// Those that name a step. The domain is among them.
    pub step: Vec<usize>,
    pub domain: Option<usize>,
    /// It says allow or deny.
    pub effect: Option<usize>,
    /// Those that say whether the line counts.
    pub switches: Vec<usize>,
    /// A pattern that allows, and matches no step, is a step itself.
    pub has_patterns_as_steps: bool,
    /// What looks like a comment at the end of a line is one.
    pub has_comments: bool,
}

impl Layout {
    /// The field to call a step's, so that the patterns in `field` become steps. Of an extra field,
    /// that would only say that it is part of the name.
    pub(crate) fn field_for_patterns(&self, field: usize) -> usize {
        if self.step.iter().take(2).any(|&usual| usual == field) {
            field
        } else {
            self.step[0]
        }
    }
}

#[derive(Clone)]
pub(crate) struct Line<'a> {
    pub table: &'a Table<'a>,
    pub row: Row<'a>,
    /// The column of its kind.
    pub start: usize,
    pub fields: Vec<&'a str>,
}

impl<'a> Line<'a> {
    pub(crate) fn new(table: &'a Table<'a>, row: Row<'a>) -> Self {
        let (start, kind) = kind_cell(&row).unwrap_or(row.first());
        let end = row.last().0.min(start + MAX_FIELDS);
        let fields = (start + 1..=end).map(|column| row.get(column).unwrap_or_default());
        Self {
            table,
            row,
            start,
            fields: [kind].into_iter().chain(fields).collect(),
        }
    }

    /// Empty if it has none there.
    pub(crate) fn field(&self, position: usize) -> &'a str {
        self.fields.get(position).copied().unwrap_or_default()
    }

    /// The field in which what looks like a comment starts, and where. "#news" is a name.
    pub(crate) fn comment(&self) -> Option<(usize, usize)> {
        for (position, field) in self.fields.iter().enumerate().skip(1) {
            if field.starts_with("# ") || field.starts_with("// ") {
                return Some((position, 0));
            }
            if let Some(start) = field.find(" #").or(field.find(" //")) {
                return Some((position, start));
            }
        }
        None
    }

    pub(crate) fn without_comment(mut self) -> Self {
        if let Some((position, start)) = self.comment() {
            let kept = &self.fields[position][..start];
            self.fields.truncate(position);
            self.fields.extend((start > 0).then_some(kept));
        }
        self
    }

    pub(crate) fn is_too_long(&self) -> bool {
        self.row.last().0 > self.start + MAX_FIELDS
    }
}

/// The lines of all Casbin tables, which are read as one: rights and roles may be kept apart.
pub(crate) fn lines<'a>(tables: &'a [Table<'a>], proposals: &[Proposal]) -> Vec<Line<'a>> {
    let mut lines = Vec::new();
    for (table, proposal) in tables.iter().zip(proposals) {
        if proposal.meaning == Some(TableMeaning::Casbin) {
            lines.extend(proposal.data(table).map(|&row| Line::new(table, row)));
        }
    }
    if proposals.iter().any(|one| one.casbin.has_comments) {
        lines = lines.into_iter().map(Line::without_comment).collect();
    }
    lines
}

/// The cell that says `p`, `g`, `g2` or the like. A database has a row's id before it.
fn kind_cell<'a>(row: &Row<'a>) -> Option<(usize, &'a str)> {
    let has_an_id = row.first().1.parse::<u64>().is_ok();
    let (column, kind) = row.cells().nth(usize::from(has_an_id))?;
    // A spreadsheet may have given it a capital.
    let is_it = |known: &&str| known.eq_ignore_ascii_case(kind);
    let kind = KINDS.into_iter().find(is_it)?;
    (row.len() > 2 + usize::from(has_an_id)).then_some((column, kind))
}

pub(crate) fn is_line(row: &Row<'_>) -> bool {
    kind_cell(row).is_some()
}

/// A comment, or the header that a database gives its table.
pub(crate) fn is_aside(row: &Row<'_>) -> bool {
    let has = |heading: &str| row.texts().any(|cell| cell.eq_ignore_ascii_case(heading));
    row.first().1.starts_with('#') || row.first().1.starts_with("//") || (has("v0") && has("v1"))
}

/// Whether, below any title, the rows start with a line and at least half of them are lines.
pub(crate) fn recognizes(rows: &[Row<'_>]) -> bool {
    let is_data = |row: &&Row<'_>| !is_aside(row) && row.len() > 1;
    let data = rows.iter().filter(is_data).take(200);
    // In a grid, P2 and G3 could be people.
    let is_main_kind = |row: &Row<'_>| kind_cell(row).is_some_and(|(_, kind)| kind.len() == 1);
    data.clone().any(is_main_kind)
        && data.clone().next().is_some_and(is_line)
        && 2 * data.clone().filter(|row| is_line(row)).count() >= data.count()
}

/// As in `role:admin`, `roles/admin` and `ROLE_ADMIN`.
pub(crate) fn has_role_prefix(subject: &str) -> bool {
    has_prefix(subject, &["role", "roles", "group", "groups"])
}

pub(crate) fn has_user_prefix(subject: &str) -> bool {
    has_prefix(subject, &["user", "users"]) && !subject.contains('_')
}

fn has_prefix(subject: &str, prefixes: &[&str]) -> bool {
    let (start, _) = subject.split_once([':', '/', '_']).unwrap_or_default();
    prefixes.iter().any(|one| start.eq_ignore_ascii_case(one))
}

/// Whether it is `deny`, if it is that or `allow`.
pub(crate) fn denies(effect: &str) -> Option<bool> {
    let is = |word: &str| effect.eq_ignore_ascii_case(word);
    (is("allow") || is("deny")).then(|| is("deny"))
}
