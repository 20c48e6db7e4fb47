//! The names that the tables bring, and which of them are the same.

use std::collections::HashMap;

use unicode_normalization::UnicodeNormalization;
use wsp_formats::names::{Names, closest};
use wsp_model::policy::{ItemKind, Policy, is_slip};

use super::namesakes::Mentions;
use super::{At, Builder};
use crate::ImportError;
use crate::table::TableError;
use crate::table::english::{noun, quoted};
use crate::table::meaning::ColumnMeaning;
use crate::table::proposal::TableQuestion;
use crate::table::setting::{Says, Setting};

/// Longer lists are not searched for slips of the pen, which takes time in the square of their length.
const MAX_COMPARED: usize = 1500;

struct Register<'a> {
    names: Names,
    /// By name in lower case, the first that has it.
    in_any_case: HashMap<String, usize>,
    /// For each name, its first cell, and a bit for each table that has it.
    seen: Vec<(Option<At<'a>>, u64)>,
    /// By id in lower case, the name and the table that says so.
    ids: HashMap<String, (String, usize)>,
}

/// The open policy has the first bit.
fn bit_of(at: At<'_>) -> u64 {
    2 << (at.table.index % 63)
}

#[derive(Default)]
pub(crate) struct Registers<'a> {
    registers: Vec<Register<'a>>,
    /// What the user says that a name means.
    meant: HashMap<&'a str, Option<&'a str>>,
    /// Of steps, where the user has not said what the name means.
    pub mentions: Mentions<'a>,
}

impl<'a> Registers<'a> {
    pub(crate) fn new(open: &Policy, settings: &'a [Setting]) -> Self {
        let register = |kind| {
            let names = Names::of(open, kind);
            let lower = names.list.iter().map(|name| name.to_lowercase());
            let in_any_case = lower.zip(0..).collect();
            Register {
                seen: vec![(None, 1); names.list.len()],
                names,
                in_any_case,
                ids: HashMap::new(),
            }
        };
        let mut meant = HashMap::new();
        for setting in settings {
            if let Says::Name(name, other) = &setting.says {
                meant.insert(name.as_str(), other.as_deref());
            }
        }
        Self {
            registers: ItemKind::ALL.map(register).into(),
            meant,
            mentions: Mentions::new(open),
        }
    }

    pub(crate) fn list(&self, kind: ItemKind) -> &[String] {
        &self.registers[kind as usize].names.list
    }

    pub(crate) fn len(&self, kind: ItemKind) -> usize {
        self.list(kind).len()
    }

    pub(crate) fn add_id(&mut self, kind: ItemKind, id: &str, name: String, table: usize) {
        let ids = &mut self.registers[kind as usize].ids;
        ids.entry(id.to_lowercase()).or_insert((name, table));
    }

    /// The name that `text` is another table's id for, or else itself.
    pub(crate) fn spelt_out<'t>(&'t self, kind: ItemKind, text: &'t str, table: usize) -> &'t str {
        let register = &self.registers[kind as usize];
        if register.ids.is_empty() || register.names.get(text).is_some() {
            return text;
        }
        match register.ids.get(&text.to_lowercase()) {
            Some((name, owner)) if *owner != table => name,
            _ => text,
        }
    }

    /// The name's position, for which it is added if it is new. Nothing if it is to be passed over.
    pub(crate) fn declare(
        &mut self,
        kind: ItemKind,
        text: &str,
        at: At<'a>,
    ) -> Result<Option<usize>, ImportError> {
        let said = self.meant.get(text).copied();
        let Some(name) = said.unwrap_or(Some(text)) else {
            return Ok(None);
        };
        let position = match self.registers[kind as usize].names.get(name) {
            Some(position) => position,
            None => {
                let name = self.spelt_out(kind, name, at.table.index).to_string();
                let is_exact = at.table.is_own || said.is_some();
                self.registers[kind as usize].add(kind, &name, at, is_exact)?
            }
        };
        self.registers[kind as usize].seen[position].1 |= bit_of(at);
        if kind == ItemKind::Step && said.is_none() {
            self.mentions.add(position, text, at);
        }
        Ok(Some(position))
    }

    fn look_up(&self, kind: ItemKind, name: &str) -> Option<usize> {
        let Register { names, ids, .. } = &self.registers[kind as usize];
        let by_id = || names.get(&ids.get(&name.to_lowercase())?.0);
        let exact = names.get(name).or_else(by_id);
        exact.or_else(|| names.in_any_case(name))
    }

    /// Several names that one table has as steps and another as roles or resources are a sign that
    /// one of the two was taken the wrong way round.
    pub(crate) fn two_faced(&self) -> Option<TableQuestion> {
        let steps = &self.registers[ItemKind::Step as usize];
        let is_elsewhere_as = |kind: ItemKind, step: usize| {
            let holders = &self.registers[kind as usize];
            let holder = holders.names.get(&steps.names.list[step]);
            holder.is_some_and(|holder| holders.seen[holder].1 & steps.seen[step].1 == 0)
        };
        let mut both = (0..steps.names.list.len()).filter(|&step| {
            (is_elsewhere_as(ItemKind::Role, step) || is_elsewhere_as(ItemKind::Resource, step))
                && steps.names.list[step].parse::<u32>().is_err()
        });
        let (first, _) = both.next().zip(both.next())?;
        let (name, at) = (&steps.names.list[first], steps.seen[first].0?);
        let question = at.question(format!(
            "{} is a step here, and does steps in another table; which is it?",
            quoted(name)
        ));
        let question = question.or_column(&[ColumnMeaning::RoleMarks, ColumnMeaning::Role]);
        (!at.table.is_own && !self.meant.contains_key(name.as_str()))
            .then(|| question.or("it is both", Says::Name(name.clone(), Some(name.clone()))))
    }

    /// A question for each two names that may be one: they differ only in case or a final stop, or
    /// by a letter or two and no table has both. Labels are typed again in each row, so one table can
    /// have both, and then they may differ by one letter.
    pub(crate) fn look_alikes(&self) -> Vec<TableQuestion> {
        let mut questions = Vec::new();
        for kind in ItemKind::ALL {
            let Register { names, seen, .. } = &self.registers[kind as usize];
            let fold = |name: &String| String::from_iter(name.trim_end_matches('.').nfkc());
            let plain = Vec::from_iter(names.list.iter().map(|name| fold(name).to_lowercase()));
            let mut firsts = HashMap::new();
            for (position, name) in names.list.iter().enumerate() {
                let first = *firsts.entry(&plain[position]).or_insert(position);
                let (Some(at), tables) = seen[position] else {
                    continue;
                };
                let is_near = |&other: &usize| {
                    let most_letters = match seen[other].1 & tables {
                        0 => 2,
                        _ if is_label(kind) => 1,
                        _ => return false,
                    };
                    is_slip(&plain[other], &plain[position], most_letters)
                };
                let is_exact = at.table.is_own || self.meant.contains_key(name.as_str());
                let twin = match first {
                    _ if is_exact || name.chars().count() < 3 => None,
                    first if first < position => Some(first),
                    _ if plain.len() <= MAX_COMPARED => (0..position).find(is_near),
                    _ => None,
                };
                if let Some(twin) = twin.map(|twin| &names.list[twin]) {
                    let (one, other, noun) = (quoted(twin), quoted(name), noun(kind));
                    let is = |meant: &String| Says::Name(name.clone(), Some(meant.clone()));
                    let question = at
                        .question(format!("are {one} and {other} the same {noun}?"))
                        .or("the same", is(twin))
                        .or("two different ones", is(name));
                    questions.push(question);
                }
            }
        }
        questions
    }
}

/// Whether its names are given to other things, and not listed once each.
fn is_label(kind: ItemKind) -> bool {
    matches!(kind, ItemKind::Department | ItemKind::Route)
}

impl<'a> Register<'a> {
    /// Another table's name in other letter case is the same name.
    fn add(
        &mut self,
        kind: ItemKind,
        name: &str,
        at: At<'a>,
        is_exact: bool,
    ) -> Result<usize, ImportError> {
        let lower = name.to_lowercase();
        let is_from_elsewhere = |&other: &usize| {
            let (first, _) = self.seen[other];
            is_label(kind) || first.is_none_or(|first| first.table.index != at.table.index)
        };
        let similar = self.in_any_case.get(&lower).copied();
        let similar = similar.filter(|other| !is_exact && is_from_elsewhere(other));
        if let Some(position) = self.names.get(name).or(similar) {
            return Ok(position);
        }
        if self.names.list.len() == kind.limit().most {
            return Err(at.error(TableError::TooManyNames(kind.limit().refusal())));
        }
        let position = self.names.declare(name).map_err(|cause| at.error(cause))?;
        self.in_any_case.entry(lower).or_insert(position);
        self.seen.push((Some(at), 0));
        Ok(position)
    }
}

impl<'a> Builder<'a> {
    /// The position of a name that some table must have declared. If none has, that is a question.
    pub(super) fn find(
        &mut self,
        kind: ItemKind,
        text: &str,
        at: At<'a>,
    ) -> Result<Option<usize>, ImportError> {
        let found = self.names.look_up(kind, text);
        let may_add = kind == ItemKind::Step && self.rules_bring_steps && found.is_none();
        if may_add || self.names.meant.contains_key(text) {
            return self.names.declare(kind, text, at);
        }
        if let Some(step) = found.filter(|_| kind == ItemKind::Step) {
            self.names.mentions.add(step, text, at);
        } else if kind == ItemKind::Step
            && let Some(as_a_step) = self.patterns.get(&text.to_lowercase())
        {
            let mut question = at.question(format!(
                "{} is a pattern in the Casbin policy, and a pattern is no step unless you say so",
                quoted(text)
            ));
            let label = "make it a step, with those whom its lines allow";
            question.answers.push((label.into(), as_a_step.clone()));
            self.ask(question.or("skip what is said of it", Says::Name(text.into(), None)));
        } else if found.is_none() && self.questions.len() < super::MAX_QUESTIONS {
            let likeliest = closest(text, self.names.list(kind).iter().map(String::as_str));
            let hint = likeliest
                .map(|name| format!("; did you mean {}?", quoted(name)))
                .unwrap_or_default();
            let (noun, shown) = (noun(kind), quoted(text));
            let is = |meant: &str| Says::Name(text.into(), Some(meant.into()));
            let mut question = at.question(format!("there is no {noun} named {shown}{hint}"));
            if let Some(name) = likeliest {
                question = question.or(format!("it is {}", quoted(name)), is(name));
            }
            let question = question.or("skip what is said of it", Says::Name(text.into(), None));
            self.ask(question.or(format!("it is a new {noun}"), is(text)));
        }
        Ok(found)
    }
}
