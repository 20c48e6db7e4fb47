//! Looking names up, and saying which one was probably meant.

use std::cell::OnceCell;
use std::collections::HashMap;

use wsp_model::policy::{ItemKind, Policy};

use crate::NameError;
pub use crate::bridge::{quoted, suggestion}; // BRIDGE

/// The two lists that every format has, and that a table has along its edges.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    Step,
    Resource,
}

impl From<Side> for ItemKind {
    fn from(side: Side) -> Self {
        match side {
            Side::Step => Self::Step,
            Side::Resource => Self::Resource,
        }
    }
}

/// The one of `known` that `word` may be a misspelling of.
pub fn closest<'a>(word: &str, known: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let word = word.to_lowercase();
    let tolerance = (word.chars().count() / 3).max(1);
    let comparable = known
        .into_iter()
        .filter(|name| word.len() <= 100 && name.len().abs_diff(word.len()) <= 4 * tolerance);
    let distances =
        comparable.map(|name| (strsim::osa_distance(&word, &name.to_lowercase()), name));
    let (distance, name) = distances.min_by_key(|&(distance, _)| distance)?;
    (distance <= tolerance).then_some(name)
}

/// One of the lists of names of a policy that is being read.
pub struct Names {
    kind: ItemKind,
    pub list: Vec<String>,
    positions: HashMap<String, usize>,
    /// By name in lower case; nothing where several names fit. Made when first needed.
    positions_in_any_case: OnceCell<HashMap<String, Option<usize>>>,
}

impl Names {
    pub fn new(kind: impl Into<ItemKind>) -> Self {
        Self {
            kind: kind.into(),
            list: Vec::new(),
            positions: HashMap::new(),
            positions_in_any_case: OnceCell::new(),
        }
    }

    pub fn of(policy: &Policy, kind: impl Into<ItemKind>) -> Self {
        let kind = kind.into();
        let list: Vec<String> = policy
            .items(kind)
            .iter()
            .map(|item| item.name.clone())
            .collect();
        Self {
            positions: list.iter().cloned().zip(0..).collect(),
            list,
            ..Self::new(kind)
        }
    }

    pub fn get(&self, name: &str) -> Option<usize> {
        self.positions.get(name).copied()
    }

    pub fn find(&self, name: &str) -> Result<usize, NameError> {
        self.get(name).ok_or_else(|| self.unknown(name))
    }

    /// The error for a name that is not in the list.
    pub(crate) fn unknown(&self, name: &str) -> NameError {
        let meant = closest(name, self.list.iter().map(String::as_str));
        let (kind, name) = (self.kind, name.into());
        match meant.map(String::from) {
            Some(meant) => NameError::Misspelt { kind, name, meant },
            None => NameError::Unknown { kind, name },
        }
    }

    /// Like [`Self::find`], but letter case may differ if only one name then fits.
    pub fn find_in_any_case(&self, name: &str) -> Result<usize, NameError> {
        self.in_any_case(name).map_or_else(|| self.find(name), Ok)
    }

    pub fn in_any_case(&self, name: &str) -> Option<usize> {
        let index = || {
            let mut index = HashMap::new();
            for (position, name) in self.list.iter().enumerate() {
                index
                    .entry(name.to_lowercase())
                    .and_modify(|taken| *taken = None)
                    .or_insert(Some(position));
            }
            index
        };
        self.get(name).or_else(|| {
            *self
                .positions_in_any_case
                .get_or_init(index)
                .get(&name.to_lowercase())?
        })
    }

    /// Adds a name that must be new.
    pub fn declare(&mut self, name: &str) -> Result<usize, NameError> {
        let (kind, position) = (self.kind, self.list.len());
        if name.is_empty() {
            return Err(NameError::Empty(kind));
        }
        if self.get(name).is_some() {
            let name = name.into();
            return Err(NameError::Repeated { kind, name });
        }
        kind.limit()
            .admit(position + 1)
            .map_err(NameError::OverLimit)?;
        self.positions_in_any_case.take();
        self.list.push(name.into());
        self.positions.insert(name.into(), position);
        Ok(position)
    }
}

/// The names in a pasted column, without blank lines or the quotes that a spreadsheet may add.
pub fn names_in_column(text: &str) -> Vec<String> {
    let unquoted = |line: &str| match line
        .strip_prefix('"')
        .and_then(|rest| rest.strip_suffix('"'))
    {
        Some(inner) => inner.replace("\"\"", "\""),
        None => line.to_string(),
    };
    let cells = text
        .split(['\n', '\r', '\t'])
        .map(|cell| cell.trim_start_matches('\u{feff}').trim());
    cells
        .map(unquoted)
        .filter(|name| !name.is_empty())
        .collect()
}

/// Whether pasted text is short names, one on each line, and so no table and no policy.
pub fn is_column_of_names(text: &str) -> bool {
    let is_name = |line: &str| {
        line.len() <= 200 && !line.trim().contains(['\t', '{', '|', ';']) && !line.starts_with('#')
    };
    let is_graph = text
        .lines()
        .any(|line| line.starts_with("p edge") || line.starts_with("p col"));
    // "Doe, Jane" is a name, but "user,step" is a row of a table.
    let has_bare_comma = text
        .match_indices(',')
        .any(|(at, _)| !text[at + 1..].starts_with(|c: char| c == ' ' || c.is_ascii_digit()));
    text.lines().all(is_name) && !is_graph && !has_bare_comma
}
