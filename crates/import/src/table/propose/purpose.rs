//! What a table of facts is for, by its columns, and whether it belongs to the policy at all.

use super::Draft;
use super::known::Class;
use crate::table::SkipReason;
use crate::table::english::quoted;
use crate::table::meaning::ColumnMeaning::*;
use crate::table::meaning::TableMeaning;
use crate::table::vocabulary::{Topic, mark};

impl Draft<'_> {
    pub(super) fn settle_table(&mut self) {
        let has = |meaning| self.proposal.has(meaning);
        let has_steps = has(Step) || has(StepMarks);
        let has_holders =
            has(Resource) || has(Role) || has(Holder) || has(ResourceMarks) || has(RoleMarks);
        let is_marks = |column: &usize| self.profiles[column].looks_like_marks();
        let has_open_marks = self.undecided().iter().any(is_marks);
        let meaning = match (has_steps, has_holders) {
            (true, false) if !has_open_marks => TableMeaning::Steps,
            (false, true) if !has_open_marks => TableMeaning::People,
            _ => TableMeaning::Grants,
        };
        self.proposal.meaning = Some(meaning);
        if self.settings.shape_it() || self.table.is_own {
            self.is_weak = false;
            return;
        }
        let has_company = self.elsewhere.has_any(Class::Holder);
        let cells = self.body.iter().take(500).flat_map(|row| row.texts());
        let mentions = cells.filter(|cell| mark(cell).is_none() && self.elsewhere.has_at_all(cell));
        let is_unrelated = mentions.count() < 2;
        let is_cover = self.is_about(Topic::Cover);
        if !self.is_main
            && self.is_last_round
            && (self.is_weak || is_cover)
            && (is_unrelated || is_cover)
            && !self.table.is_below
            && self.table.file == 0
        {
            self.skip(SkipReason::Unrelated);
        } else if self.is_weak && has_company && !self.is_main {
            use TableMeaning::{Exclusions, Grants, People, Skip};
            self.ask_about_table("what is this table?", &[Skip, Grants, People, Exclusions]);
        } else if let Some(title) = self.caption_about(Topic::Denials) {
            let text = format!(
                "{} sounds as if this table lists what is not allowed; does it grant?",
                quoted(title)
            );
            self.ask_about_table(text, &[TableMeaning::Skip, meaning]);
        } else if meaning == TableMeaning::Steps && self.adds_steps_that_nobody_has() {
            self.ask_about_table(
                "this table lists steps that no other table grants; are they part of the workflow?",
                &[meaning, TableMeaning::Skip],
            );
        }
    }

    /// A bare list of steps may be a glossary.
    fn adds_steps_that_nobody_has(&self) -> bool {
        let mut meanings = self.proposal.meanings();
        let is_bare = meanings.all(|meaning| matches!(meaning, Step | Skip | Id));
        let is_granted = |name| self.elsewhere.has(Class::Granted, name);
        let are_granted = |column: &usize| self.profiles[column].names().all(is_granted);
        let is_key_to_ids = self.proposal.columns_of(Id).iter().any(are_granted);
        let steps = self.proposal.columns_of(Step);
        is_bare
            && !is_key_to_ids
            && self.elsewhere.has_any(Class::Granted)
            && steps.len() == 1
            && !are_granted(&steps[0])
    }
}
