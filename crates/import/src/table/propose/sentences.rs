//! Rules that are written as sentences: in the text of a page, below a table, or among its notes.
//! One that names two steps and a kind of rule is read. One that only sounds like a rule is asked
//! about, since passing it over could turn "no plan" into a plan.

use wsp_model::policy::{Policy, RuleKind};

use super::known::Known;
use crate::Note;
use crate::table::cells::Row;
use crate::table::english::{list, quoted};
use crate::table::meaning::{ColumnMeaning, RowMeaning, TableMeaning, WordMeaning, WordUse};
use crate::table::proposal::{Proposal, StatedRule, Table, TableQuestion, Word};
use crate::table::setting::{Setting, Settings};
use crate::table::vocabulary::{RulePhrase, rule_phrase, sounds_like_a_rule};
use crate::table::{SentenceFate, TableNote};

/// So many cells of a table are looked at, and so many of its sentences taken.
const MAX_CELLS: usize = 5000;
const MAX_SENTENCES: usize = 200;
/// Words that start with so many of the same letters are taken for forms of one word.
const STEM: usize = 4;

struct Candidate<'a> {
    row: Row<'a>,
    column: usize,
    text: &'a str,
    /// The step that its row is about.
    own_step: Option<&'a str>,
}

pub(crate) fn read(
    tables: &[Table<'_>],
    proposals: &mut [Proposal],
    open: &Policy,
    settings: &[Setting],
    questions: &mut Vec<TableQuestion>,
) {
    let mut candidates = Vec::new();
    for (table, proposal) in tables.iter().zip(&*proposals) {
        candidates.push(candidates_in(table, proposal, settings));
    }
    if candidates.iter().all(Vec::is_empty) {
        return;
    }
    let mut known = Known::of(open);
    for (table, proposal) in tables.iter().zip(&*proposals) {
        known.learn(table, proposal);
    }
    let steps = known.steps_longest_first();
    for ((table, proposal), candidates) in tables.iter().zip(proposals).zip(candidates) {
        let settings = Settings::for_table(settings, table.index, false);
        for candidate in candidates {
            questions.extend(judge(&candidate, &steps, table.index, &settings, proposal));
        }
    }
}

/// The cells that the table's reading passes over, and that sound like rules.
fn candidates_in<'a>(
    table: &Table<'a>,
    proposal: &Proposal,
    settings: &[Setting],
) -> Vec<Candidate<'a>> {
    let settings = Settings::for_table(settings, table.index, false);
    let is_skipped_on_purpose =
        table.sheet.is_hidden || settings.table() == Some(TableMeaning::Skip);
    let (Some(meaning), false) = (proposal.meaning, is_skipped_on_purpose || table.is_own) else {
        return Vec::new();
    };
    let is_all_text = matches!(meaning, TableMeaning::Skip | TableMeaning::Sentences);
    let mut notes = Vec::new();
    if meaning.lists_facts() {
        notes = proposal.columns_of(ColumnMeaning::Skip);
    }
    let step_column = proposal.columns_of(ColumnMeaning::Step).last().copied();
    let mut cells = Vec::new();
    for (position, &row) in table.rows.iter().enumerate() {
        if settings.row(row.number()) == Some(RowMeaning::Skip) {
            continue;
        }
        let is_passed_over = is_all_text || position < proposal.lead || !proposal.is_read(&row);
        let own_column = step_column.filter(|_| !is_passed_over);
        let own_step = own_column.and_then(|column| row.get(column));
        let is_header = !is_all_text && proposal.header == Some(row.number());
        if is_header || (!is_passed_over && notes.is_empty()) || cells.len() > MAX_CELLS {
            continue;
        }
        for (column, text) in row.cells() {
            if (is_passed_over || notes.contains(&column)) && text.len() > 12 {
                cells.push(Candidate {
                    row,
                    column,
                    text,
                    own_step,
                });
            }
        }
    }
    cells.retain(|cell| sounds_like_a_rule(cell.text));
    cells.truncate(MAX_SENTENCES);
    cells
}

/// The steps that the text names in full, and the text without them.
fn named_steps<'s>(text: &str, steps: &[&'s str]) -> (Vec<&'s str>, String) {
    let mut rest = text.to_lowercase();
    let mut named = Vec::new();
    for &step in steps {
        let stands_alone = |&(at, _): &(usize, &str)| {
            let is_letter = |c: char| c.is_alphanumeric() && c < '\u{2e80}';
            !rest[..at].ends_with(is_letter) && !rest[at + step.len()..].starts_with(is_letter)
        };
        if let Some((at, _)) = rest.match_indices(step).find(stands_alone) {
            rest.replace_range(at..at + step.len(), &" ".repeat(step.len()));
            named.push((at, step));
        }
    }
    named.sort_unstable();
    (named.into_iter().map(|(_, step)| step).collect(), rest)
}

/// The steps of whose first word the text has a form, as "verifier" is of "Verify".
fn hinted_steps<'s>(text: &str, steps: &[&'s str]) -> Vec<&'s str> {
    let stems = |text: &str| -> Vec<String> {
        let words = text.split(|c: char| !c.is_alphabetic());
        let long = words.filter(|word| word.chars().count() >= STEM);
        long.map(|word| word.chars().take(STEM).collect()).collect()
    };
    let own = stems(text);
    let is_hinted = |step: &&str| stems(step).first().is_some_and(|stem| own.contains(stem));
    steps.iter().copied().filter(is_hinted).collect()
}

fn judge(
    candidate: &Candidate<'_>,
    steps: &[&str],
    table: usize,
    settings: &Settings<'_>,
    proposal: &mut Proposal,
) -> Option<TableQuestion> {
    let (row, column, text) = (candidate.row, candidate.column, candidate.text);
    let note = |fate| {
        let (place, text) = (row.place(), text.into());
        TableNote::SoundsLikeARule { place, text, fate }
    };
    let (named, rest) = named_steps(text, steps);
    let mut scope: Vec<String> = named.iter().map(|&step| step.into()).collect();
    let own = candidate.own_step.map(str::to_lowercase);
    let own = own.filter(|own| !scope.contains(own));
    let mut hinted = Vec::from_iter(hinted_steps(&rest, steps).into_iter().map(String::from));
    hinted.retain(|step| !scope.contains(step) && Some(step) != own.as_ref());
    if scope.is_empty() && hinted.is_empty() && own.is_none() {
        proposal.note(note(SentenceFate::NamesNoStep));
        return None;
    }
    scope.extend(own.filter(|_| scope.len() < 2));
    let is_a_pair = scope.len() == 2;
    // A pair that rests on a hint is offered, and never taken for granted.
    if scope.len() + hinted.len() == 2 {
        scope.extend(hinted);
    }
    let understood = match rule_phrase(&rest) {
        Some(RulePhrase::Kind(kind @ (RuleKind::Exclusion | RuleKind::Binding))) if is_a_pair => {
            Some(WordMeaning::Rule(kind))
        }
        _ => None,
    };
    let offered = if scope.len() > 1 {
        WordUse::Conflict.meanings()
    } else {
        vec![WordMeaning::No]
    };
    let chosen = settings.word(text, WordUse::Conflict);
    let meaning = chosen.filter(|one| offered.contains(one)).or(understood);
    if scope.len() > 1 {
        proposal.words.push(Word {
            text: text.into(),
            usage: WordUse::Conflict,
            count: 1,
            meaning,
        });
    }
    match meaning {
        Some(WordMeaning::Rule(kind)) => {
            // An earlier note may have said that it was skipped.
            let (here, said) = (row.place(), quoted(text));
            proposal.notes.retain(|note| match note {
                Note::Table(
                    TableNote::RowSkipped { place, text, .. }
                    | TableNote::SoundsLikeARule { place, text, .. },
                ) => *place != here || quoted(text) != said,
                _ => true,
            });
            proposal.note(note(SentenceFate::Read(kind)));
            proposal.stated_rules.push(StatedRule {
                row: row.number(),
                column,
                kind,
                steps: scope,
            });
        }
        Some(_) => proposal.note(note(SentenceFate::Skipped)),
        None => {
            let remedy = if scope.len() > 1 {
                let steps = list(scope.iter().map(|step| quoted(step)));
                format!(" on {steps}; which is it?")
            } else {
                "; name both its steps in full, or go on without it".into()
            };
            let asked = format!("{} sounds like a rule{remedy}", quoted(text));
            let question = TableQuestion::new(table, &row, column, asked);
            return Some(question.or_word(text, WordUse::Conflict, &offered));
        }
    }
    None
}
