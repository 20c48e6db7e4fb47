//! Casbin policies: `p, subject, object, action` grants, and `g, user, role` gives a role.
//!
//! This is what their lines say once it is known which field is which. `propose` asks about what
//! is left over, and `apply` makes a policy of the rest.

mod lines;
mod pattern;
mod steps;

use std::collections::{HashMap, HashSet};

use super::meaning::WordMeaning;
use super::proposal::Proposal;
use super::vocabulary::{Sign, mark};
pub use lines::Layout;
pub(crate) use lines::{
    Line, denies, has_role_prefix, has_user_prefix, is_aside, is_line, lines, recognizes,
};
pub(crate) use pattern::{Pattern, is_plain};

/// The subject that stands for all.
pub(crate) const EVERYONE: &str = "*";

/// A `p` line.
pub(crate) struct Permission<'a> {
    pub line: &'a Line<'a>,
    pub subject: &'a str,
    pub denies: bool,
    /// One for each field that names a step.
    patterns: Vec<Pattern>,
}

impl Permission<'_> {
    /// The first field with a wildcard, but for the domain if another has one.
    pub(crate) fn wild_field(&self, layout: &Layout) -> Option<usize> {
        let fields = layout.step.iter().zip(&self.patterns);
        let wild = fields.filter(|(_, pattern)| !pattern.is_names());
        wild.map(|(&field, _)| field)
            .min_by_key(|&field| Some(field) == layout.domain)
    }
}

/// A `g` line.
pub(crate) struct Membership<'a> {
    pub line: &'a Line<'a>,
    pub member: &'a str,
    pub role: &'a str,
    /// Nothing if it holds in every domain.
    pub domain: Option<Pattern>,
}

/// Why a line cannot be read.
#[derive(Clone, Copy)]
pub(crate) enum Flaw {
    Kind,
    /// The field at this position is missing.
    Missing(usize),
    /// It is a condition, or a pattern where none can be followed.
    Pattern(usize),
    /// It is neither a yes nor a no.
    Effect(usize),
    /// It is a `g` line, but its role is what the `p` lines act on.
    GroupsObjects,
}

pub(crate) struct Step<'a> {
    pub fields: Vec<String>,
    /// The first that names it.
    pub line: &'a Line<'a>,
}

#[derive(Default)]
pub(crate) struct Statements<'a> {
    pub permissions: Vec<Permission<'a>>,
    pub memberships: Vec<Membership<'a>>,
    pub flawed: Vec<(&'a Line<'a>, Flaw)>,
    pub roles: HashSet<&'a str>,
    /// Those that are named in full.
    pub domains: Vec<String>,
    /// Among a step's fields, the position of its domain.
    pub domain: Option<usize>,
    pub steps: Vec<Step<'a>>,
    /// By their fields, the positions of the steps.
    positions: HashMap<Vec<String>, usize>,
    /// The members of each group of objects or actions.
    groups: HashMap<&'a str, Vec<&'a str>>,
    /// Fields that look like patterns, and that the user has said are names.
    names: HashSet<&'a str>,
}

impl<'a> Statements<'a> {
    /// The proposal is that of the first Casbin table.
    pub(crate) fn read(lines: &'a [Line<'a>], proposal: &'a Proposal) -> Self {
        let layout = &proposal.casbin;
        let is_domain = |&field: &usize| Some(field) == layout.domain;
        let mut all = Self {
            domain: layout.step.iter().position(is_domain),
            names: proposal.words_for(WordMeaning::Name).collect(),
            ..Self::default()
        };
        let of_kind = |kind: &'a str| lines.iter().filter(move |line| line.field(0) == kind);
        let objects =
            of_kind("p").flat_map(|line| layout.step.iter().map(|&field| line.field(field)));
        let mut objects: HashSet<&str> = objects.collect();
        let subjects = of_kind("p").map(|line| line.field(layout.subject));
        let members = of_kind("g").map(|line| line.field(1));
        let subjects: HashSet<&str> = subjects.chain(members).collect();
        let groupings = || of_kind("g2").chain(of_kind("g3"));
        objects.extend(groupings().map(|line| line.field(1)));
        for line in groupings() {
            if let [_, member, group] = line.fields[..]
                && !subjects.contains(group)
            {
                all.groups.entry(group).or_default().push(member);
            }
        }
        all.groups.retain(|group, _| objects.contains(group));

        for line in lines {
            let is_about_objects =
                objects.contains(line.field(2)) && !subjects.contains(line.field(2));
            let outcome = match line.field(0) {
                _ if line.is_too_long() => Err(Flaw::Kind),
                "p" => all.add_permission(line, layout),
                "g" if is_about_objects => Err(Flaw::GroupsObjects),
                "g" => all.add_membership(line, layout),
                "g2" | "g3" if is_about_objects && line.fields.len() == 3 => Ok(()),
                _ => Err(Flaw::Kind),
            };
            all.flawed.extend(outcome.err().map(|flaw| (line, flaw)));
        }
        all.find_domains();
        all.find_steps(layout);
        all
    }

    fn name(&self, line: &Line<'a>, field: usize) -> Result<&'a str, Flaw> {
        match line.field(field) {
            "" => Err(Flaw::Missing(field)),
            name if is_plain(name) || self.names.contains(name) => Ok(name),
            _ => Err(Flaw::Pattern(field)),
        }
    }

    /// A group stands for its members, and for theirs.
    fn pattern(&self, line: &Line<'a>, field: usize) -> Result<Pattern, Flaw> {
        let (mut texts, mut patterns) = (vec![line.field(field)], Vec::new());
        let mut next = 0;
        while let Some(&text) = texts.get(next) {
            next += 1;
            if let Some(members) = self.groups.get(text) {
                let mut new = members.clone();
                new.retain(|one| !texts.contains(one));
                texts.extend(new);
            } else if self.names.contains(text) {
                patterns.push(Pattern::name(text));
            } else {
                patterns.push(Pattern::parse(text).ok_or(Flaw::Pattern(field))?);
            }
        }
        Ok(Pattern::any_of(patterns))
    }

    fn add_permission(&mut self, line: &'a Line<'a>, layout: &Layout) -> Result<(), Flaw> {
        for &field in &layout.switches {
            if !is_yes(line.field(field)).ok_or(Flaw::Effect(field))? {
                return Ok(());
            }
        }
        let denies = match layout.effect.map(|field| (field, line.field(field))) {
            Some((field, "")) if line.fields.iter().any(|text| denies(text).is_some()) => {
                return Err(Flaw::Missing(field));
            }
            None | Some((_, "")) => false,
            Some((field, effect)) => denies(effect).ok_or(Flaw::Effect(field))?,
        };
        let subject = match line.field(layout.subject) {
            EVERYONE => EVERYONE,
            _ => self.name(line, layout.subject)?,
        };
        let needed = 2 + usize::from(self.domain.is_some());
        let fields = layout.step.iter().copied();
        let is_empty = |&field: &usize| line.field(field).is_empty();
        if let Some(field) = fields.clone().take(needed).find(is_empty) {
            return Err(Flaw::Missing(field));
        }
        let patterns = fields.map(|field| self.pattern(line, field));
        let patterns = patterns.collect::<Result<Vec<_>, _>>()?;
        if patterns.is_empty() {
            return Err(Flaw::Missing(layout.subject + 1));
        }
        self.permissions.push(Permission {
            line,
            subject,
            denies,
            patterns,
        });
        Ok(())
    }

    fn add_membership(&mut self, line: &'a Line<'a>, layout: &Layout) -> Result<(), Flaw> {
        let domain = match line.fields[..] {
            [_, _, _] | [_, _, _, "*"] => None,
            [_, _, _, _] if layout.domain.is_some() => Some(self.pattern(line, 3)?),
            _ => return Err(Flaw::Kind),
        };
        let (member, role) = (self.name(line, 1)?, self.name(line, 2)?);
        self.roles.insert(role);
        self.memberships.push(Membership {
            line,
            member,
            role,
            domain,
        });
        Ok(())
    }

    fn find_domains(&mut self) {
        let Some(position) = self.domain else { return };
        let of_rights = self.permissions.iter().map(|one| &one.patterns[position]);
        let of_roles = self.memberships.iter().flat_map(|one| &one.domain);
        let mut seen = HashSet::new();
        self.domains = of_rights.chain(of_roles).flat_map(Pattern::names).collect();
        self.domains.retain(|domain| seen.insert(domain.clone()));
    }
}

/// Nothing for a mark that could be either.
pub(crate) fn is_yes(cell: &str) -> Option<bool> {
    match mark(cell)? {
        Sign::Yes | Sign::Allow | Sign::Tick => Some(true),
        Sign::No | Sign::Deny => Some(false),
        _ => None,
    }
}
