//! Looking names up, and saying which one was probably meant.

use std::cell::OnceCell;
use std::collections::HashMap;

use wsp_model::policy::{ItemKind, Policy};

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

/// `text` in quotes, cut short so that a huge word cannot flood a message.
pub fn quoted(text: &str) -> String {
    let shown: String = text
        .chars()
        .take(60)
        .map(|c| if c.is_control() { ' ' } else { c })
        .collect();
    format!(
        "“{shown}{}”",
        if text.chars().nth(60).is_some() {
            "…"
        } else {
            ""
        }
    )
}

/// "; did you mean “x”?" if one of `known` is close to `word`, or nothing.
pub fn suggestion<'a>(word: &str, known: impl IntoIterator<Item = &'a str>) -> String {
    closest(word, known)
        .map(|name| format!("; did you mean {}?", quoted(name)))
        .unwrap_or_default()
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

    pub fn find(&self, name: &str) -> Result<usize, String> {
        self.get(name).ok_or_else(|| {
            format!(
                "there is no {} named {}{}",
                self.kind.noun(),
                quoted(name),
                suggestion(name, self.list.iter().map(String::as_str))
            )
        })
    }

    /// Like [`Self::find`], but letter case may differ if only one name then fits.
    pub fn find_in_any_case(&self, name: &str) -> Result<usize, String> {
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
    pub fn declare(&mut self, name: &str) -> Result<usize, String> {
        if name.is_empty() {
            return Err(format!("a {} has no name", self.kind.noun()));
        }
        if self.get(name).is_some() {
            return Err(format!(
                "the {} {} is listed twice",
                self.kind.noun(),
                quoted(name)
            ));
        }
        let position = self.kind.limit().admit(self.list.len() + 1)? - 1;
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
