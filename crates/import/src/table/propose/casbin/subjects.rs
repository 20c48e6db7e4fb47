//! Whether a subject without members is a person, or a role that nobody has. Casbin keeps no list
//! of either.

use std::collections::{BTreeMap, HashSet};

use super::CasbinDraft;
use crate::table::casbin::{EVERYONE, Line, Statements, has_role_prefix, has_user_prefix};
use crate::table::casbin_caveats::taken_for_people;
use crate::table::english::{list, quoted};
use crate::table::meaning::{ColumnMeaning, WordMeaning, WordUse};
use crate::table::proposal::Word;
use crate::table::propose::known::Class;
use crate::table::setting::Says;
use crate::table::vocabulary::sounds_like_a_role;

/// A subject, and the first line that has it.
type FirstMention<'a> = (&'a str, &'a Line<'a>);

impl CasbinDraft<'_> {
    /// A prefix decides. One that may be a role is a question if a staff table lacks it, or if it
    /// sounds like a role where other roles have members. Any other that is in doubt is
    /// taken for a person, with a warning.
    pub(super) fn sort_subjects(&mut self, all: &Statements<'_>) {
        let has_roles = !all.roles.is_empty() || self.elsewhere.has_any(Class::Staffed);
        let members: HashSet<&str> = all.memberships.iter().map(|one| one.member).collect();
        let with_rights = all.permissions.iter().map(|one| (one.subject, one.line));
        let with_roles = all.memberships.iter().map(|one| (one.member, one.line));
        let mut subjects: BTreeMap<&str, Vec<&Line<'_>>> = BTreeMap::new();
        for (name, line) in with_rights.chain(with_roles) {
            subjects.entry(name).or_default().push(line);
        }
        let has_staff = self.elsewhere.has_a_staff_table();
        let is_listed = |name: &str| self.elsewhere.has(Class::Resource, name);
        // A table that has none of the subjects only adds people.
        let lists_all = has_staff && subjects.keys().any(|name| is_listed(name));
        subjects.retain(|&name, _| {
            let is_known = name == EVERYONE
                || all.roles.contains(name)
                || self.elsewhere.has(Class::Staffed, name)
                || is_listed(name)
                || has_user_prefix(name);
            !is_known
        });

        let field = self.proposal.casbin.subject;
        let for_all = match self.chosen(field) {
            Some(ColumnMeaning::Resource) => Some(WordMeaning::Person),
            Some(ColumnMeaning::Role) => Some(WordMeaning::Role),
            _ => None,
        };
        let (mut assumed, mut open) = (Vec::new(), Vec::new());
        for (name, lines) in subjects {
            let by_prefix = has_role_prefix(name).then_some(WordMeaning::Role);
            let sounds_so = sounds_like_a_role(name);
            let may_be_a_role = sounds_so || lists_all || (has_roles && !members.contains(name));
            if by_prefix.is_none() && !may_be_a_role && !has_staff {
                continue;
            }
            let chosen = self.settings.word(name, WordUse::Subject);
            let mut meaning = chosen.or(by_prefix).or(for_all.filter(|_| may_be_a_role));
            let is_an_empty_role = has_roles && sounds_so;
            if meaning.is_none() && (is_an_empty_role || (has_staff && may_be_a_role)) {
                open.push((name, lines[0]));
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
            let names = list(assumed.iter().map(|name| quoted(name)));
            let otherwise = Says::Word(first.into(), WordMeaning::Role);
            self.assume(taken_for_people(&names, has_staff), otherwise);
        }
        self.ask_about_subjects(&open, field);
    }

    fn ask_about_subjects(&mut self, subjects: &[FirstMention<'_>], field: usize) {
        let Some((&(name, line), others)) = subjects.split_first() else {
            return;
        };
        let column = self.column(field);
        let lack = if self.elsewhere.has_a_staff_table() {
            "has no members, and the staff table does not list it"
        } else {
            "has no members"
        };
        let mut text = format!(
            "{} {lack}; is it a person, or a role that nobody has?",
            quoted(name)
        );
        let is = |meaning| Says::Word(name.into(), meaning);
        let mut answers = vec![
            ("a role that nobody has", is(WordMeaning::Role)),
            ("a person", is(WordMeaning::Person)),
        ];
        if !others.is_empty() {
            let others = list(others.iter().map(|(other, _)| quoted(other)));
            text += &format!(" The same goes for {others}");
            let all_are = |meaning| Says::Column(column, meaning);
            answers.push(("all are roles", all_are(ColumnMeaning::Role)));
            answers.push(("all are people", all_are(ColumnMeaning::Resource)));
        }
        let field = if line.field(0) == "p" { field } else { 1 };
        self.ask(line, field, text, answers);
    }
}
