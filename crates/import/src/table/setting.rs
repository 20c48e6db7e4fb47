//! What a user says about a table, by a click in the page or a flag of the command.

use serde::{Deserialize, Serialize};

use super::cells::{column_letters, column_of, tidy};
use super::meaning::{ColumnMeaning, RowMeaning, Split, TableMeaning, WordMeaning, WordUse};

/// An answer, which overrules what would be proposed. Of two on the same thing, the later one holds.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Setting {
    /// Counted from 0 over all the files. Without it, a word or a name is meant wherever it
    /// stands, and anything else is about the main table.
    pub table: Option<usize>,
    pub says: Says,
}

/// What a [`Setting`] says. Columns are counted from 0, and rows go by the numbers that the user sees.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Says {
    Table(TableMeaning),
    /// The number of the header's row; nothing if there is no header.
    Header(Option<usize>),
    RowsAreSteps(bool),
    Column(usize, ColumnMeaning),
    Split(usize, Split),
    Row(usize, RowMeaning),
    Word(String, WordMeaning),
    /// A name and the one that is meant, which may be itself; nothing to pass it over.
    Name(String, Option<String>),
}

/// The flags that carry a setting.
#[derive(Clone, Copy)]
pub enum Flag {
    Table,
    HeaderRow,
    Rows,
    Column,
    Split,
    Row,
    Word,
    Name,
}

/// Why a flag's value is no setting.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum SettingError {
    /// Tables are counted from 1.
    TableZero,
    /// There is no `=`.
    NoMeaning,
    NoColumn,
    NoRow,
    /// It is neither `steps` nor `resources`.
    NoSide,
    /// The meaning is none of these.
    UnknownKey {
        keys: Vec<&'static str>,
    },
    /// The meaning is none that a word can have.
    UnknownWord,
}

impl Setting {
    /// Reads a flag's value, such as `2:C=skip`.
    pub fn parse(flag: Flag, value: &str) -> Result<Self, SettingError> {
        let separator = match flag {
            Flag::Table => '=',
            _ => ':',
        };
        let numbered = value
            .split_once(separator)
            .and_then(|(number, rest)| Some((number.parse::<usize>().ok()?, rest)));
        let (table, rest) = match numbered {
            _ if matches!(flag, Flag::Name) => (None, value),
            Some((0, _)) => return Err(SettingError::TableZero),
            Some((number, rest)) => (Some(number - 1), rest),
            None => (None, value),
        };
        let pair = || rest.rsplit_once('=').ok_or(SettingError::NoMeaning);
        let column = |letters: &str| column_of(letters).ok_or(SettingError::NoColumn);
        let row = |number: &str| number.parse::<usize>().or(Err(SettingError::NoRow));
        let says = match flag {
            Flag::Table => Says::Table(TableMeaning::from_key(rest)?),
            Flag::HeaderRow if rest == "none" => Says::Header(None),
            Flag::HeaderRow => Says::Header(Some(row(rest)?)),
            Flag::Rows if rest == "steps" || rest == "resources" => {
                Says::RowsAreSteps(rest == "steps")
            }
            Flag::Rows => return Err(SettingError::NoSide),
            Flag::Column => Says::Column(column(pair()?.0)?, ColumnMeaning::from_key(pair()?.1)?),
            Flag::Split => Says::Split(column(pair()?.0)?, Split::from_key(pair()?.1)?),
            Flag::Row => Says::Row(row(pair()?.0)?, RowMeaning::from_key(pair()?.1)?),
            Flag::Word => Says::Word(tidy(pair()?.0).into(), WordMeaning::from_key(pair()?.1)?),
            Flag::Name => {
                let (name, meant) = pair()?;
                // A name with a = in it may be said to be itself.
                let halves = rest
                    .split_at_checked(rest.len() / 2)
                    .filter(|(name, rest)| rest.strip_prefix('=') == Some(name));
                let (name, meant) = halves.map_or((name, meant), |(name, _)| (name, name));
                let meant = Some(tidy(meant).into_owned()).filter(|meant| !meant.is_empty());
                Says::Name(tidy(name).into(), meant)
            }
        };
        Ok(Self { table, says })
    }

    /// The flag that says this, as it is typed in a shell. With `one_table`, it has no table's number.
    pub fn flag(&self, one_table: bool) -> String {
        let looks_numbered = matches!(&self.says, Says::Word(word, _) if word.contains(':'));
        let table = self.table.filter(|_| !one_table || looks_numbered);
        let letters = |column: &usize| column_letters(*column);
        let (name, value) = match &self.says {
            Says::Table(meaning) => ("table", meaning.key().into()),
            Says::Header(None) => ("header-row", "none".into()),
            Says::Header(Some(row)) => ("header-row", row.to_string()),
            Says::RowsAreSteps(true) => ("rows", "steps".into()),
            Says::RowsAreSteps(false) => ("rows", "resources".into()),
            Says::Column(at, meaning) => ("column", format!("{}={}", letters(at), meaning.key())),
            Says::Split(at, split) => ("split", format!("{}={}", letters(at), split.key())),
            Says::Row(row, meaning) => ("row", format!("{row}={}", meaning.key())),
            Says::Word(word, meaning) => ("word", format!("{word}={}", meaning.key())),
            Says::Name(name, meant) => {
                ("name", format!("{name}={}", meant.as_deref().unwrap_or("")))
            }
        };
        let scoped = match (&self.says, table) {
            (Says::Name(..), _) | (_, None) => value,
            (Says::Table(_), Some(table)) => format!("{}={value}", table + 1),
            (_, Some(table)) => format!("{}:{value}", table + 1),
        };
        format!("--{name} {}", for_a_shell(&scoped))
    }
}

fn for_a_shell(value: &str) -> String {
    let is_plain = |c: char| c.is_alphanumeric() || "=:-_./".contains(c);
    if value.chars().all(is_plain) && !value.starts_with('=') {
        value.into()
    } else {
        format!("'{}'", value.replace('\'', r"'\''"))
    }
}

/// The settings that are about one table.
pub(crate) struct Settings<'a>(Vec<&'a Says>);

impl<'a> Settings<'a> {
    pub(crate) fn for_table(all: &'a [Setting], table: usize, is_main: bool) -> Self {
        let applies = |setting: &&Setting| match setting.table {
            Some(named) => named == table,
            None => is_main || matches!(setting.says, Says::Word(..)),
        };
        let latest_first = all.iter().rev().filter(applies);
        Self(latest_first.map(|setting| &setting.says).collect())
    }

    /// What the latest setting that `pick` takes has to say.
    pub(crate) fn find<T>(&self, pick: impl Fn(&'a Says) -> Option<T>) -> Option<T> {
        self.0.iter().find_map(|says| pick(says))
    }

    pub(crate) fn table(&self) -> Option<TableMeaning> {
        self.find(|says| match *says {
            Says::Table(meaning) => Some(meaning),
            _ => None,
        })
    }

    pub(crate) fn header(&self) -> Option<Option<usize>> {
        self.find(|says| match *says {
            Says::Header(row) => Some(row),
            _ => None,
        })
    }

    pub(crate) fn rows_are_steps(&self) -> Option<bool> {
        self.find(|says| match *says {
            Says::RowsAreSteps(are) => Some(are),
            _ => None,
        })
    }

    pub(crate) fn column(&self, column: usize) -> Option<ColumnMeaning> {
        self.find(|says| match *says {
            Says::Column(named, meaning) if named == column => Some(meaning),
            _ => None,
        })
    }

    pub(crate) fn split(&self, column: usize) -> Option<Split> {
        self.find(|says| match *says {
            Says::Split(named, split) if named == column => Some(split),
            _ => None,
        })
    }

    pub(crate) fn row(&self, row: usize) -> Option<RowMeaning> {
        self.find(|says| match *says {
            Says::Row(named, meaning) if named == row => Some(meaning),
            _ => None,
        })
    }

    pub(crate) fn word(&self, text: &str, usage: WordUse) -> Option<WordMeaning> {
        let is_it = |word: &str| word.to_lowercase() == text.to_lowercase();
        self.find(|says| match says {
            Says::Word(word, meaning) if usage.admits(*meaning) && is_it(word) => Some(*meaning),
            _ => None,
        })
    }

    /// Whether the user has said anything about it but the meaning of a word.
    pub(crate) fn shape_it(&self) -> bool {
        use Says::{Column, RowsAreSteps, Table};
        let shapes = |says: &&Says| matches!(says, Table(_) | Column(..) | RowsAreSteps(_));
        self.0.iter().any(shapes)
    }
}
