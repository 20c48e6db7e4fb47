//! Two tables of one file that cover the same ground may be two versions, and not two halves.

use std::collections::HashSet;

use crate::table::english::description;
use crate::table::meaning::{ColumnMeaning, TableMeaning};
use crate::table::proposal::{Proposal, Table, TableQuestion};
use crate::table::setting::{Setting, Settings};
use crate::table::vocabulary::{Topic, topic};

/// The names along the two sides of a table.
fn sides<'a>(table: &Table<'a>, proposal: &'a Proposal) -> [HashSet<&'a str>; 2] {
    use ColumnMeaning::*;
    let is_people = proposal.meaning == Some(TableMeaning::People);
    let mut sides = [HashSet::new(), HashSet::new()];
    for (&index, column) in &proposal.columns {
        let side = match column.meaning {
            Some(Role | RoleMarks) if is_people => 0,
            Some(Step | StepMarks) => 0,
            Some(Resource | ResourceMarks | Role | RoleMarks | Holder) => 1,
            _ => continue,
        };
        if column.meaning.is_some_and(ColumnMeaning::is_marks) {
            sides[side].insert(column.heading.as_str());
        } else {
            let body = table.rows[proposal.lead..].iter();
            sides[side].extend(body.filter_map(|row| row.get(index)));
        }
    }
    sides
}

pub(crate) fn question_rivals(
    tables: &[Table<'_>],
    proposals: &mut [Proposal],
    settings: &[Setting],
    questions: &mut Vec<TableQuestion>,
) {
    let could_rival = |index: &usize| {
        let meaning = proposals[*index].meaning;
        matches!(meaning, Some(TableMeaning::Grants | TableMeaning::People))
            && !tables[*index].is_own
    };
    let candidates: Vec<usize> = (0..tables.len()).filter(could_rival).take(100).collect();
    if candidates.len() < 2 {
        return;
    }
    let sides_of = |&index: &usize| sides(&tables[index], &proposals[index]);
    let all_sides: Vec<_> = candidates.iter().map(sides_of).collect();
    let mut open = Vec::new();
    for (position, &index) in candidates.iter().enumerate() {
        let own_settings = Settings::for_table(settings, index, false);
        if own_settings.table().is_some() {
            continue;
        }
        let table = &tables[index];
        let is_alike = |other: usize| {
            other != index
                && tables[other].file == table.file
                && proposals[other].meaning == proposals[index].meaning
        };
        let overlaps = |earlier: usize| {
            (0..2).all(|side| !all_sides[earlier][side].is_disjoint(&all_sides[position][side]))
        };
        let rival =
            (0..position).find(|&earlier| is_alike(candidates[earlier]) && overlaps(earlier));
        let is_outdated = |index: usize| topic(&tables[index].sheet.name) == Some(Topic::Outdated);
        let text = match rival.map(|earlier| candidates[earlier]) {
            _ if is_outdated(index) && candidates.iter().any(|&other| is_alike(other)) => format!(
                "{} sounds like another version; does it count?",
                description(table)
            ),
            Some(other) if !is_outdated(other) => format!(
                "{} covers names that {} has too; does it count as well?",
                description(table),
                description(&tables[other])
            ),
            _ => continue,
        };
        let meaning = proposals[index].meaning.unwrap_or(TableMeaning::Grants);
        let question = TableQuestion::new(index, &table.rows[0], table.rows[0].first().0, text);
        open.push(question.or_table(&[TableMeaning::Skip, meaning]));
    }
    for question in open {
        proposals[question.table].meaning = None;
        questions.retain(|other| other.table != question.table);
        questions.push(question);
    }
}
