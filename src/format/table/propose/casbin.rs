//! What a Casbin policy leaves to its model file, which is not read: which field is which, which
//! names are patterns, and which subjects are roles.

use std::collections::HashSet;

use super::known::{Class, Elsewhere, Known};
use crate::format::names::quoted;
use crate::format::table::casbin::{
    self, EVERYONE, Flaw, Layout, Line, Pattern, Statements, is_plain,
};
use crate::format::table::meaning::{
    ColumnMeaning, RowMeaning, TableMeaning, WordMeaning, WordUse,
};
use crate::format::table::proposal::{Proposal, Question, Table, Word};
use crate::format::table::setting::{Says, Setting, Settings};
use crate::format::table::vocabulary::sounds_like_a_role;
use crate::policy::join_some;

/// More than this would not be answered one by one.
const MOST_QUESTIONS: usize = 200;

/// All Casbin tables are read as one. What holds for them all is said of the first.
struct Draft<'a> {
    lines: &'a [Line<'a>],
    table: usize,
    settings: Settings<'a>,
    elsewhere: Elsewhere<'a>,
    proposal: Proposal,
    questions: Vec<Question>,
}

pub fn read(
    tables: &[Table<'_>],
    proposals: &mut [Proposal],
    known: &Known,
    settings: &[Setting],
    main: usize,
) -> Vec<Question> {
    let is_casbin = |proposal: &Proposal| proposal.meaning == Some(TableMeaning::Casbin);
    let Some(first) = proposals.iter().position(is_casbin) else {
        return Vec::new();
    };
    let mut skipped = Vec::new();
    for (table, proposal) in tables
        .iter()
        .zip(&mut *proposals)
        .filter(|(_, proposal)| is_casbin(proposal))
    {
        let own = Settings::for_table(settings, table.index, table.index == main);
        proposal.lead = table.rows.iter().position(|row| row.len() > 1).unwrap_or(0);
        for row in &table.rows {
            let is_skipped = own.row(row.number()) == Some(RowMeaning::Skip);
            if is_skipped || casbin::is_aside(row) {
                proposal.rows.insert(row.number(), Some(RowMeaning::Skip));
            }
            skipped.extend(is_skipped.then(|| row.place()));
        }
    }
    let lines = casbin::lines(tables, proposals);
    let mut draft = Draft {
        lines: &lines,
        table: first,
        settings: Settings::for_table(settings, first, first == main),
        elsewhere: known.beside(first),
        proposal: std::mem::take(&mut proposals[first]),
        questions: Vec::new(),
    };
    if !skipped.is_empty() {
        draft.proposal.notes.push(format!(
            "the Casbin policy was read without {}",
            join_some(skipped.iter())
        ));
    }
    draft.lay_out();
    draft.gather_patterns();
    if draft.questions.is_empty() {
        draft.study();
    }
    proposals[first] = draft.proposal;
    draft.questions
}

impl<'a> Draft<'a> {
    fn of_kind(&self, kind: &'a str) -> impl Iterator<Item = &'a Line<'a>> + Clone + use<'a> {
        self.lines.iter().filter(move |line| line.field(0) == kind)
    }

    /// What the `p` lines have in this field, where they have anything.
    fn values(&self, field: usize) -> impl Iterator<Item = &'a str> + Clone + use<'a> {
        self.of_kind("p")
            .map(move |line| line.field(field))
            .filter(|text| !text.is_empty())
    }

    fn column(&self, field: usize) -> usize {
        self.of_kind("p").next().map_or(0, |line| line.start) + field
    }

    fn chosen(&self, field: usize) -> Option<ColumnMeaning> {
        self.settings.column(self.column(field))
    }

    fn setting(&self, says: Says) -> Setting {
        Setting {
            table: Some(self.table),
            says,
        }
    }

    fn ask(&mut self, line: &Line<'_>, field: usize, text: String, answers: Vec<(&str, Says)>) {
        let mut question = Question::new(line.table.index, &line.row, line.start + field, text);
        for (label, says) in answers {
            let is_about_the_row = matches!(says, Says::Row(..));
            let table = Some(if is_about_the_row {
                line.table.index
            } else {
                self.table
            });
            question
                .answers
                .push((label.into(), Setting { table, says }));
        }
        self.questions.push(question);
    }

    fn lay_out(&mut self) {
        let width = self
            .of_kind("p")
            .map(|line| line.fields.len())
            .max()
            .unwrap_or(0);
        let subject = if self.chosen(1) == Some(ColumnMeaning::Skip) {
            2
        } else {
            1
        };
        let mut layout = Layout {
            subject,
            ..Layout::default()
        };
        for field in (subject + 1..width).filter(|&field| self.values(field).next().is_some()) {
            match self.chosen(field) {
                Some(ColumnMeaning::Skip) => {}
                Some(ColumnMeaning::Allows) => layout.switches.push(field),
                _ => layout.step.push(field),
            }
        }
        let has_domains = self.of_kind("g").any(|line| line.fields.len() == 4);
        let usual = 2 + usize::from(has_domains);
        // Where the action is, "deny" may be one.
        let is_effect = |&(position, &field): &(usize, &usize)| {
            let mut effects = self
                .values(field)
                .map(|text| casbin::denies(text).is_some());
            if position < usual {
                position > 0 && effects.all(|is| is)
            } else {
                effects.any(|is| is)
            }
        };
        let effect = layout
            .step
            .iter()
            .enumerate()
            .rfind(is_effect)
            .map(|(position, _)| position);
        layout.effect = effect.map(|position| layout.step.remove(position));
        if has_domains {
            self.find_domain(&mut layout);
        }
        if self.has_priorities(&layout) {
            self.ask_about_priorities();
        } else {
            let named = layout
                .step
                .iter()
                .filter(|&&field| Some(field) != layout.domain);
            for (position, &field) in named.enumerate() {
                let is_extra = position >= 2 || layout.effect.is_some_and(|effect| effect < field);
                if is_extra && self.chosen(field).is_none() {
                    self.ask_about_field(field);
                }
            }
        }
        layout.has_patterns_as_steps = layout
            .step
            .iter()
            .take(usual)
            .any(|&field| self.chosen(field) == Some(ColumnMeaning::Step));
        self.proposal.casbin = layout;
    }

    /// It is the field that has the domains of the `g` lines, or else the first of three.
    fn find_domain(&self, layout: &mut Layout) {
        let mut of_roles: HashSet<&str> = self.of_kind("g").map(|line| line.field(3)).collect();
        of_roles.retain(|domain| !["", "*"].contains(domain));
        let wild = of_roles
            .iter()
            .filter_map(|domain| Pattern::parse(domain).filter(|_| !is_plain(domain)));
        let wild: Vec<Pattern> = wild.collect();
        let is_a_domain = |text: &str| {
            of_roles.contains(text) || wild.iter().any(|pattern| pattern.matches(text))
        };
        let fitting = layout
            .step
            .iter()
            .find(|&&field| self.values(field).any(is_a_domain));
        layout.domain = fitting
            .or(layout.step.first().filter(|_| layout.step.len() > 2))
            .copied();
        // If there are only stars, the domain says nothing.
        let is_idle = |&mut field: &mut usize| {
            of_roles.is_empty() && self.values(field).all(|text| text == "*")
        };
        if let Some(idle) = layout.domain.take_if(is_idle) {
            layout.step.retain(|&field| field != idle);
        }
    }

    fn has_priorities(&self, layout: &Layout) -> bool {
        let is_a_subject = |text: &str| self.of_kind("g").any(|line| line.fields.contains(&text));
        self.chosen(1).is_none()
            && layout.effect.is_some()
            && layout.step.len() > 2
            && self
                .values(1)
                .all(|text| text.parse::<i32>().is_ok() && !is_a_subject(text))
    }

    fn ask_about_priorities(&mut self) {
        let Some(line) = self.of_kind("p").next() else {
            return;
        };
        let text = format!(
            "{} looks like a priority, and priorities cannot be followed",
            quoted(line.field(1))
        );
        let column = self.column(1);
        let answers = vec![
            (
                "ignore them, so that deny wins",
                Says::Column(column, ColumnMeaning::Skip),
            ),
            (
                "it is the subject",
                Says::Column(column, ColumnMeaning::Holder),
            ),
        ];
        self.ask(line, 1, text, answers);
    }

    fn ask_about_field(&mut self, field: usize) {
        let Some(line) = self.of_kind("p").find(|line| !line.field(field).is_empty()) else {
            return;
        };
        let text = format!(
            "besides a subject, an object and an action, this line has an extra column with {}; what does that hold?",
            quoted(line.field(field))
        );
        let means = |meaning| Says::Column(self.column(field), meaning);
        let mut answers = vec![
            ("part of the step's name", means(ColumnMeaning::Step)),
            ("skip the column", means(ColumnMeaning::Skip)),
        ];
        if self
            .values(field)
            .all(|text| casbin::is_yes(text).is_some())
        {
            answers.push(("whether the line counts", means(ColumnMeaning::Allows)));
        }
        self.ask(line, field, text, answers);
    }

    /// Each is taken for a pattern, unless the user says that it is a name.
    fn gather_patterns(&mut self) {
        let layout = &self.proposal.casbin;
        let mut texts: Vec<&str> = Vec::new();
        for line in self.lines {
            if line.field(0) == "p" {
                texts.extend(
                    layout
                        .step
                        .iter()
                        .chain([&layout.subject])
                        .map(|&field| line.field(field)),
                );
            } else {
                texts.extend(line.fields.iter().skip(1));
            }
        }
        texts.retain(|&text| text != "*" && !is_plain(text));
        texts.sort_unstable();
        for same in texts.chunk_by(PartialEq::eq) {
            let chosen = self.settings.word(same[0], WordUse::Pattern);
            self.proposal.words.push(Word {
                text: same[0].into(),
                usage: WordUse::Pattern,
                count: same.len(),
                meaning: chosen.or(Pattern::parse(same[0]).map(|_| WordMeaning::Every)),
            });
        }
    }

    fn study(&mut self) {
        let proposal = self.proposal.clone();
        let all = Statements::read(self.lines, &proposal);
        if all.permissions.iter().any(|permission| permission.denies) {
            let rule = "the Casbin policy was read by the rule that deny wins: someone may do a step if a line allows it and none denies it, whatever their order";
            self.proposal.notes.push(rule.into());
        }
        for &(line, flaw) in all.flawed.iter().take(MOST_QUESTIONS) {
            self.ask_about_line(line, flaw);
        }
        if all.flawed.is_empty() {
            self.doubt_idle_patterns(&all);
            self.sort_subjects(&all);
        }
    }

    fn ask_about_line(&mut self, line: &Line<'_>, flaw: Flaw) {
        let whole = quoted(&line.fields.join(", "));
        let mut answers = vec![(
            "skip the row",
            Says::Row(line.row.number(), RowMeaning::Skip),
        )];
        let (field, text) = match flaw {
            Flaw::Kind => (
                0,
                format!("only plain “p” and “g” lines of Casbin can be read, and not {whole}"),
            ),
            Flaw::Missing(field) => (
                field,
                format!("{whole} lacks a field that the other lines have"),
            ),
            Flaw::Effect(field) => (
                field,
                format!(
                    "{} says neither that the line allows nor that it denies",
                    quoted(line.field(field))
                ),
            ),
            Flaw::GroupsObjects => (
                2,
                format!(
                    "{whole} seems to group objects or actions, and a “g” line can only give a role"
                ),
            ),
            Flaw::Pattern(field) => {
                let pattern = line.field(field);
                answers.push((
                    "it is a name",
                    Says::Word(pattern.into(), WordMeaning::Name),
                ));
                (
                    field,
                    format!(
                        "{} is a pattern or a condition that cannot be worked out here",
                        quoted(pattern)
                    ),
                )
            }
        };
        self.ask(line, field, text, answers);
    }

    fn doubt_idle_patterns(&mut self, all: &Statements<'_>) {
        let fields = self.proposal.casbin.step.clone();
        let wild_field = |line: &Line<'_>| {
            fields
                .iter()
                .copied()
                .find(|&field| !is_plain(line.field(field)))
        };
        let idle: Vec<(&Line<'_>, usize)> = all
            .idle()
            .filter_map(|one| Some((one.line, wild_field(one.line)?)))
            .collect();
        let Some(&(line, field)) = idle.first() else {
            return;
        };
        let mut patterns: Vec<String> = idle
            .iter()
            .map(|(line, field)| quoted(line.field(*field)))
            .collect();
        patterns.dedup();
        let (patterns, as_steps) = (
            join_some(patterns.iter()),
            Says::Column(self.column(field), ColumnMeaning::Step),
        );
        if all.steps.is_empty() {
            let text = format!(
                "no line names a step in full, so there is nothing for patterns such as {patterns} to match"
            );
            self.ask(
                line,
                field,
                text,
                vec![("each is a step of its own", as_steps)],
            );
        } else {
            let text = format!(
                "a pattern is no step, so the lines with {patterns}, which match none, allow nothing"
            );
            self.proposal
                .assumptions
                .push((text, self.setting(as_steps)));
        }
    }

    /// Where there are roles, a subject that is in none and has no members could be either.
    fn sort_subjects(&mut self, all: &Statements<'_>) {
        if all.roles.is_empty() && !self.elsewhere.has_any(Class::Staffed) {
            return;
        }
        let members: HashSet<&str> = all.memberships.iter().map(|one| one.member).collect();
        let is_a_role =
            |name: &str| all.roles.contains(name) || self.elsewhere.has(Class::Staffed, name);
        let is_a_person = |name: &str| {
            !is_a_role(name)
                && (members.contains(name) || self.elsewhere.has(Class::Resource, name))
        };
        let field = self.proposal.casbin.subject;
        let for_all = match self.chosen(field) {
            Some(ColumnMeaning::Resource) => Some(WordMeaning::Person),
            Some(ColumnMeaning::Role) => Some(WordMeaning::Role),
            _ => None,
        };
        let mut unknown: Vec<_> = all.permissions.iter().collect();
        unknown.retain(|one| {
            one.subject != EVERYONE && !is_a_role(one.subject) && !is_a_person(one.subject)
        });
        unknown.sort_by_key(|one| one.subject);
        let (mut assumed, mut open) = (Vec::new(), Vec::new());
        for same in unknown.chunk_by(|one, other| one.subject == other.subject) {
            let name = same[0].subject;
            let mut meaning = self.settings.word(name, WordUse::Subject).or(for_all);
            if meaning.is_none() && !sounds_like_a_role(name) {
                meaning = Some(WordMeaning::Person);
                assumed.push(name);
            }
            open.extend(meaning.is_none().then_some(same[0].line));
            self.proposal.words.push(Word {
                text: name.into(),
                usage: WordUse::Subject,
                count: same.len(),
                meaning,
            });
        }
        if let Some(&first) = assumed.first() {
            let names = join_some(assumed.iter().map(|name| quoted(name)));
            let text = format!(
                "a subject that has neither a role nor members was taken for a person: {names}"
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
            "{} has neither a role nor members; is it a person, or a role that nobody has?",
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
