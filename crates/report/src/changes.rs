//! What has changed since the policy was opened, so that a report on a repaired policy does not pass
//! for one on the original.

use wsp_analysis::{OwnedScenario, why};
use wsp_model::budget::Budget;
use wsp_model::policy::{Policy, WhatIf};
use wsp_text::differences::additions;
use wsp_text::findings::Explainer;
use wsp_text::{Sentence, list, say, sentence};

use super::{Block, Table};

const MAX_LISTED: usize = 200;

/// The policy as it was opened.
#[derive(Clone, Copy)]
pub struct Origin<'a> {
    pub policy: &'a Policy,
    /// It came from storage or from a link, and not from a file.
    pub is_taken_up: bool,
}

/// Nothing if the findings are known to be about the policy as it came.
pub(super) async fn blocks(origin: Origin<'_>, policy: &Policy, budget: &Budget) -> Vec<Block> {
    let mut blocks = Vec::new();
    if origin.is_taken_up {
        blocks.push(Block::Text(sentence!(report_taken_up)));
    }
    let rows = changes(origin.policy, policy);
    if !rows.is_empty() {
        blocks.extend(section(rows, verdict_on(origin.policy, budget).await));
    }
    blocks
}

/// What the changes were made for.
async fn verdict_on(policy: &Policy, budget: &Budget) -> Sentence {
    let suppose = &WhatIf::default();
    let explainer = Explainer { policy, suppose };
    let owned = OwnedScenario::new(policy, suppose);
    let found = why(owned.scenario(), budget, &mut |_| {}).await;
    let verdict = explainer.verdict(&found);
    let is_unconfirmed = found.verdict().is_no_plan() && !found.findings_confirmed;
    let mut told = vec![sentence!(report_verdict_before, verdict, is_unconfirmed)];
    if let Some(conflict) = &found.conflict {
        told.push(explainer.cause(conflict).in_words_alone());
    }
    list::paragraph(told)
}

fn changes(before: &Policy, after: &Policy) -> Vec<Vec<String>> {
    let mut rows = Vec::new();
    for fact in additions(before, after) {
        rows.push(vec![say!(report_added), fact]);
    }
    for fact in additions(after, before) {
        rows.push(vec![say!(report_removed), fact]);
    }
    rows
}

fn section(mut rows: Vec<Vec<String>>, verdict_before: Sentence) -> Vec<Block> {
    let unlisted = rows.len().saturating_sub(MAX_LISTED);
    rows.truncate(MAX_LISTED);
    let mut blocks = vec![
        Block::Section(say!(report_changes)),
        Block::Text(verdict_before),
        Block::Text(sentence!(report_changes_lead)),
        Block::table([say!(report_column_change), say!(report_column_what)], rows),
    ];
    if unlisted > 0 {
        blocks.push(Block::Note(say!(report_more_changes, count = unlisted)));
    }
    blocks.push(Block::Table(Table {
        class: "plain signing",
        header: vec![
            say!(report_column_approver),
            say!(report_column_date),
            say!(report_column_signature),
        ],
        rows: vec![vec![String::new(); 3]],
    }));
    blocks
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::text;
    use wsp_model::budget::finish;
    use wsp_model::policy::{Edit, ItemKind, ResourceId, StepId};
    use wsp_testkit::sketch::{exclusion, listed};
    use wsp_testkit::testing::example;

    #[test]
    fn a_repair_is_listed_and_a_mere_move_is_not() {
        let before = example("gearbox");
        let moved = Edit::Move {
            kind: ItemKind::Resource,
            from: 0,
            to: 3,
        };
        assert!(changes(&before, &before.edited(&moved).unwrap()).is_empty());

        let grant = Edit::Grant {
            step: StepId::new(0),
            resource: ResourceId::new(1),
            allowed: true,
        };
        let mut after = before.edited(&Edit::Batch(vec![grant, moved])).unwrap();
        let dropped = before.rules()[0].id();
        after.retain_rules(|rule| rule.id() != dropped);

        assert_eq!(
            changes(&before, &after),
            [
                ["Added", "Test lab may do Design"],
                [
                    "Removed",
                    "The rule: Design and Assemble need different people."
                ]
            ]
        );
    }

    #[test]
    fn a_report_says_what_was_wrong_before_and_what_it_cannot_know() {
        let told = |policy: &Policy, now: &Policy, is_taken_up| {
            let origin = Origin {
                policy,
                is_taken_up,
            };
            text::write(finish(blocks(origin, now, &Budget::new(None)))).join("\n")
        };
        let stuck = listed(2, &[&[0], &[0]], vec![exclusion(vec![0, 1])]);
        let mended = listed(2, &[&[0], &[0]], vec![]);
        let changed = told(&stuck, &mended, false);
        assert!(
            changed.contains("Before the changes: No plan exists. Two steps need two"),
            "{changed}"
        );
        assert_eq!(told(&mended, &mended, false), "");
        assert!(told(&mended, &mended, true).contains("may have been changed"));
    }
}
