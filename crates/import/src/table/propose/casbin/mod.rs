//! What a Casbin policy leaves to its model file, which is not read: which field is which, which
//! names are patterns, and which subjects are roles.

mod denials;
mod fields;
mod subjects;

use super::known::{Elsewhere, Known};
use crate::Note;
use crate::table::casbin::{self, Flaw, Line, Pattern, Permission, Statements, is_plain};
use crate::table::casbin_caveats;
use crate::table::english::{list, quoted};
use crate::table::meaning::{ColumnMeaning, RowMeaning, TableMeaning, WordMeaning, WordUse};
use crate::table::proposal::{Proposal, Table, TableQuestion, Word};
use crate::table::setting::{Says, Setting, Settings};

/// More than this would not be answered one by one.
const MAX_QUESTIONS: usize = 200;

/// The word by which the user says whether lines end in comments.
const COMMENT: &str = "#";

/// All Casbin tables are read as one. What holds for them all is said of the first.
struct CasbinDraft<'a> {
    lines: &'a [Line<'a>],
    table: usize,
    settings: Settings<'a>,
    elsewhere: Elsewhere<'a>,
    proposal: Proposal,
    questions: Vec<TableQuestion>,
}

pub(crate) fn read(
    tables: &[Table<'_>],
    proposals: &mut [Proposal],
    known: &Known,
    settings: &[Setting],
    main: usize,
) -> Vec<TableQuestion> {
    let is_casbin = |proposal: &Proposal| proposal.meaning == Some(TableMeaning::Casbin);
    let Some(first) = proposals.iter().position(is_casbin) else {
        return Vec::new();
    };
    let mut skipped = Vec::new();
    for (table, proposal) in tables.iter().zip(&mut *proposals) {
        if !is_casbin(proposal) {
            continue;
        }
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
    let settings = Settings::for_table(settings, first, first == main);
    let comments = settings.word(COMMENT, WordUse::StandIn);
    proposals[first].casbin.has_comments = comments == Some(WordMeaning::No);
    let lines = casbin::lines(tables, proposals);
    let mut draft = CasbinDraft {
        lines: &lines,
        table: first,
        settings,
        elsewhere: known.beside(first),
        proposal: std::mem::take(&mut proposals[first]),
        questions: Vec::new(),
    };
    if !skipped.is_empty() {
        draft.caveat(casbin_caveats::skipped_lines(&skipped));
    }
    match comments {
        None => draft.ask_about_comments(),
        Some(WordMeaning::No) => draft.caveat(casbin_caveats::COMMENTS.into()),
        Some(_) => {}
    }
    // A comment would raise other questions, which go with it.
    let asked = draft.questions.len();
    draft.lay_out();
    if asked > 0 {
        draft.questions.truncate(asked);
    }
    draft.gather_patterns();
    if draft.questions.is_empty() {
        draft.study();
    }
    proposals[first] = draft.proposal;
    draft.questions
}

impl<'a> CasbinDraft<'a> {
    fn of_kind(&self, kind: &'a str) -> impl Iterator<Item = &'a Line<'a>> + Clone + use<'a> {
        self.lines.iter().filter(move |line| line.field(0) == kind)
    }

    /// What the `p` lines have in this field, where they have anything.
    fn values(&self, field: usize) -> impl Iterator<Item = &'a str> + Clone + use<'a> {
        let texts = self.of_kind("p").map(move |line| line.field(field));
        texts.filter(|text| !text.is_empty())
    }

    fn column(&self, field: usize) -> usize {
        self.of_kind("p").next().map_or(0, |line| line.start) + field
    }

    fn chosen(&self, field: usize) -> Option<ColumnMeaning> {
        self.settings.column(self.column(field))
    }

    fn caveat(&mut self, caveat: String) {
        self.proposal.notes.push(Note::Caveat(caveat));
    }

    fn assume(&mut self, caveat: String, says: Says) {
        let table = Some(self.table);
        let assumption = (Note::Caveat(caveat), Setting { table, says });
        self.proposal.assumptions.push(assumption);
    }

    fn ask(&mut self, line: &Line<'_>, field: usize, text: String, answers: Vec<(&str, Says)>) {
        let mut question =
            TableQuestion::new(line.table.index, &line.row, line.start + field, text);
        for (label, says) in answers {
            let table = match says {
                Says::Row(..) => Some(line.table.index),
                _ => Some(self.table),
            };
            let setting = Setting { table, says };
            question.answers.push((label.into(), setting));
        }
        self.questions.push(question);
    }

    fn ask_about_comments(&mut self) {
        let mut lines = self.lines.iter();
        let Some((line, (field, start))) = lines.find_map(|line| Some((line, line.comment()?)))
        else {
            return;
        };
        let text = format!(
            "{} looks like a comment, but Casbin would take it for part of a name; \
            what is such text at the end of a line?",
            quoted(line.field(field)[start..].trim())
        );
        let means = |meaning| Says::Word(COMMENT.into(), meaning);
        let answers = vec![
            ("a comment, to be left out", means(WordMeaning::No)),
            ("part of the name", means(WordMeaning::Name)),
        ];
        self.ask(line, field, text, answers);
    }

    /// Each is taken for a pattern, unless the user says that it is a name.
    fn gather_patterns(&mut self) {
        let layout = &self.proposal.casbin;
        let mut texts: Vec<&str> = Vec::new();
        for line in self.lines {
            if line.field(0) == "p" {
                let fields = layout.step.iter().chain([&layout.subject]);
                texts.extend(fields.map(|&field| line.field(field)));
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
        self.note_denials(&all);
        for &(line, flaw) in all.flawed.iter().take(MAX_QUESTIONS) {
            self.ask_about_line(line, flaw);
        }
        if all.flawed.is_empty() {
            self.doubt_idle_patterns(&all);
            self.sort_subjects(&all);
        }
    }

    fn ask_about_line(&mut self, line: &Line<'_>, flaw: Flaw) {
        let whole = quoted(&line.fields.join(", "));
        let skip = Says::Row(line.row.number(), RowMeaning::Skip);
        let mut answers = vec![("skip the row", skip)];
        let field = match flaw {
            Flaw::Kind => 0,
            Flaw::GroupsObjects => 2,
            Flaw::Missing(field) | Flaw::Effect(field) | Flaw::Pattern(field) => field,
        };
        let cell = quoted(line.field(field));
        let text = match flaw {
            Flaw::Kind => {
                format!("only plain “p” and “g” lines of Casbin can be read, and not {whole}")
            }
            Flaw::Missing(_) => format!("{whole} lacks a field that the other lines have"),
            Flaw::Effect(_) => {
                format!("{cell} says neither that the line allows nor that it denies")
            }
            Flaw::GroupsObjects => format!(
                "{whole} seems to group objects or actions, and a “g” line can only give a role"
            ),
            Flaw::Pattern(_) => {
                let as_a_name = Says::Word(line.field(field).into(), WordMeaning::Name);
                answers.push(("it is a name", as_a_name));
                format!("{cell} is a pattern or a condition that cannot be worked out here")
            }
        };
        self.ask(line, field, text, answers);
    }

    fn doubt_idle_patterns<'l>(&mut self, all: &Statements<'l>) {
        let layout = self.proposal.casbin.clone();
        let with_wild_field = |one: &Permission<'l>| Some((one.line, one.wild_field(&layout)?));
        let idle: Vec<(&Line<'_>, usize)> = all.idle().filter_map(with_wild_field).collect();
        let Some(&(line, field)) = idle.first() else {
            return;
        };
        let texts = idle.iter().map(|(line, field)| line.field(*field));
        let mut patterns: Vec<String> = texts.map(quoted).collect();
        patterns.dedup();
        let patterns = list(patterns.iter());
        let column = self.column(layout.field_for_patterns(field));
        let as_steps = Says::Column(column, ColumnMeaning::Step);
        if all.steps.is_empty() {
            let text = format!(
                "no line names a step in full, so there is nothing for patterns such as {patterns} to match"
            );
            let answers = vec![("each is a step of its own", as_steps)];
            return self.ask(line, field, text, answers);
        }
        // "/invoices/:id/approve" names one action, which would go missing. "/reports/*" names none.
        let names_an_action = |text: &str| text.contains('/') && !text.ends_with('*');
        let mut actions = idle.clone();
        actions.retain(|&(line, field)| names_an_action(line.field(field)));
        for &(line, field) in actions.iter().take(MAX_QUESTIONS) {
            let text = format!(
                "{} is a pattern that matches no step which another line names; is it a step itself?",
                quoted(line.field(field))
            );
            let skip = Says::Row(line.row.number(), RowMeaning::Skip);
            let answers = vec![
                ("each such pattern is a step", as_steps.clone()),
                ("skip the row", skip),
            ];
            self.ask(line, field, text, answers);
        }
        if actions.is_empty() {
            self.assume(casbin_caveats::idle_patterns(&patterns), as_steps);
        }
    }
}
