//! Whether a subject without members is a person, or a role that nobody has. Casbin keeps no list
//! of either.

use std::collections::{BTreeMap, HashSet};

use super::Draft;
use crate::format::names::quoted;
use crate::format::table::casbin::{EVERYONE, Line, Statements};
use crate::format::table::meaning::{ColumnMeaning, WordMeaning, WordUse};
use crate::format::table::proposal::Word;
use crate::format::table::propose::known::Class;
use crate::format::table::setting::Says;
use crate::format::table::vocabulary::sounds_like_a_role;
use crate::policy::join_some;

impl Draft<'_> {
    /// One that has rights, and sounds like a role, is a question where other roles have members.
    /// Any other that is in doubt is taken for a person, with a warning.
    pub(super) fn sort_subjects(&mut self, all: &Statements<'_>) {
        let has_roles = !all.roles.is_empty() || self.elsewhere.has_any(Class::Staffed);
        let members: HashSet<&str> = all.memberships.iter().map(|one| one.member).collect();
        let with_rights = all.permissions.iter().map(|one| (one.subject, one.line));
        let with_roles = all.memberships.iter().map(|one| (one.member, one.line));
        let mut subjects: BTreeMap<&str, Vec<&Line<'_>>> = BTreeMap::new();
        for (name, line) in with_rights.chain(with_roles) {
            subjects.entry(name).or_default().push(line);
        }
        subjects.retain(|&name, _| {
            let is_known = name == EVERYONE
                || all.roles.contains(name)
                || self.elsewhere.has(Class::Staffed, name)
                || self.elsewhere.has(Class::Resource, name);
            !is_known && (sounds_like_a_role(name) || (has_roles && !members.contains(name)))
        });

        let field = self.proposal.casbin.subject;
        let for_all = match self.chosen(field) {
            Some(ColumnMeaning::Resource) => Some(WordMeaning::Person),
            Some(ColumnMeaning::Role) => Some(WordMeaning::Role),
            _ => None,
        };
        let (mut assumed, mut open) = (Vec::new(), Vec::new());
        for (name, lines) in subjects {
            let mut meaning = self.settings.word(name, WordUse::Subject).or(for_all);
            if meaning.is_none()
                && has_roles
                && lines[0].field(0) == "p"
                && sounds_like_a_role(name)
            {
                open.push(lines[0]);
            } else if meaning.is_none() {
                meaning = Some(WordMeaning::Person);
                assumed.push(name);
            }
            self.proposal.words.push(Word {
                text: name.into(),
                usage: WordUse::Subject,
                count: lines.len(),
                meaning,
            });
        }
        if let Some(&first) = assumed.first() {
            let names = join_some(assumed.iter().map(|name| quoted(name)));
            let text = format!(
                "a subject without members was taken for one person, and not for a role: {names}"
            );
            let otherwise = self.setting(Says::Word(first.into(), WordMeaning::Role));
            self.proposal.assumptions.push((text, otherwise));
        }
        self.ask_about_subjects(&open, field);
    }

    fn ask_about_subjects(&mut self, lines: &[&Line<'_>], field: usize) {
        let Some((line, others)) = lines.split_first() else {
            return;
        };
        let (name, column) = (line.field(field), self.column(field));
        let mut text = format!(
            "{} has no members; is it a person, or a role that nobody has?",
            quoted(name)
        );
        let mut answers = vec![
            (
                "a role that nobody has",
                Says::Word(name.into(), WordMeaning::Role),
            ),
            ("a person", Says::Word(name.into(), WordMeaning::Person)),
        ];
        if !others.is_empty() {
            let others = join_some(others.iter().map(|other| quoted(other.field(field))));
            text += &format!(" The same goes for {others}");
            answers.push(("all are roles", Says::Column(column, ColumnMeaning::Role)));
            answers.push((
                "all are people",
                Says::Column(column, ColumnMeaning::Resource),
            ));
        }
        self.ask(line, field, text, answers);
    }
}
