//! Looking names up, and saying which one was probably meant.

use std::cell::OnceCell;
use std::collections::HashMap;

use wsp_model::policy::{ItemKind, Policy};

use crate::NameError;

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
    /// An empty list for items of this kind.
    pub fn new(kind: ItemKind) -> Self {
        Self {
            kind,
            list: Vec::new(),
            positions: HashMap::new(),
            positions_in_any_case: OnceCell::new(),
        }
    }

    /// The policy's list of this kind.
    pub fn of(policy: &Policy, kind: ItemKind) -> Self {
        let list = Vec::from_iter(policy.items(kind).iter().map(|item| item.name.clone()));
        Self {
            positions: list.iter().cloned().zip(0..).collect(),
            list,
            ..Self::new(kind)
        }
    }

    /// The position of exactly this name.
    pub fn get(&self, name: &str) -> Option<usize> {
        self.positions.get(name).copied()
    }

    /// As [`Self::get`], with an error that suggests a close name.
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

    /// As [`Self::get`], but letter case may differ if only one name then fits.
    pub fn in_any_case(&self, name: &str) -> Option<usize> {
        let index = || self.positions_by(str::to_lowercase);
        let in_any_case = || {
            *self
                .positions_in_any_case
                .get_or_init(index)
                .get(&name.to_lowercase())?
        };
        self.get(name).or_else(in_any_case)
    }

    /// The position for each name as `fold` spells it; nothing where it spells several alike.
    pub(crate) fn positions_by(&self, fold: fn(&str) -> String) -> HashMap<String, Option<usize>> {
        let mut index = HashMap::new();
        for (position, name) in self.list.iter().enumerate() {
            let entry = index.entry(fold(name));
            entry
                .and_modify(|one| *one = None)
                .or_insert(Some(position));
        }
        index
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
    let mut names = Vec::new();
    for cell in text.split(['\n', '\r', '\t']) {
        names.push(unquoted(cell.trim_start_matches('\u{feff}').trim()));
    }
    names.retain(|name| !name.is_empty());
    names
}

/// A cell without the quotes of CSV, if it has them.
pub(crate) fn unquoted(cell: &str) -> String {
    let inner = cell
        .strip_prefix('"')
        .and_then(|rest| rest.strip_suffix('"'));
    inner.map_or_else(|| cell.into(), |inner| inner.replace("\"\"", "\""))
}

/// Whether pasted text is short names, one on each line, and so no table and no policy.
pub fn is_column_of_names(text: &str) -> bool {
    let is_name = |line: &str| {
        line.len() <= 200 && !line.trim().contains(['\t', '{', '|', ';']) && !line.starts_with('#')
    };
    let is_graph = |line: &str| line.starts_with("p edge") || line.starts_with("p col");
    // "Doe, Jane" is a name, but "user,step" is a row of a table.
    let is_in_name = |rest: &str| rest.starts_with(|c: char| c == ' ' || c.is_ascii_digit());
    text.lines().all(|line| is_name(line) && !is_graph(line))
        && text.split(',').skip(1).all(is_in_name)
}
