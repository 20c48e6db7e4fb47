//! What has changed since the policy was opened, so that a report on a repaired policy does not pass
//! for one on the original.

use wsp_analysis::{OwnedScenario, why};
use wsp_model::budget::Budget;
use wsp_model::policy::{Policy, WhatIf, count_of};
use wsp_text::Sentence;
use wsp_text::differences::additions;
use wsp_text::findings::Explainer;

use super::{Block, Table};

const MAX_LISTED: usize = 200;

const TAKEN_UP: &str = "This policy was not read from a file, but from a saved copy or a link. It may have been \
    changed before that, and such changes are not listed here.";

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
        blocks.push(Block::Text(Sentence::plain(TAKEN_UP)));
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
    let found = why(
        OwnedScenario::new(policy, suppose).scenario(),
        budget,
        &mut |_| {},
    )
    .await;
    let mut told = Sentence::plain("Before the changes: ").then(explainer.verdict(&found));
    if found.verdict().is_no_plan() && !found.findings_confirmed {
        told = told.words(" (not confirmed)");
    }
    told = told.words(".");
    if let Some(conflict) = &found.conflict {
        told = told
            .words(" ")
            .then(explainer.cause(conflict).in_words_alone());
    }
    told
}

fn changes(before: &Policy, after: &Policy) -> Vec<Vec<String>> {
    let mut rows = Vec::new();
    for (word, from, to) in [("Added", before, after), ("Removed", after, before)] {
        for fact in additions(from, to) {
            rows.push(vec![word.into(), fact]);
        }
    }
    rows
}

fn section(mut rows: Vec<Vec<String>>, verdict_before: Sentence) -> Vec<Block> {
    let lead =
        "The findings below are about the policy with these changes, and not as it was opened.";
    let unlisted = rows.len().saturating_sub(MAX_LISTED);
    rows.truncate(MAX_LISTED);
    let mut blocks = vec![
        Block::Section("Changes since the policy was opened".into()),
        Block::Text(verdict_before),
        Block::Text(Sentence::plain(lead)),
        Block::table(&["Change", "What"], rows),
    ];
    if unlisted > 0 {
        blocks.push(Block::Note(format!(
            "Not listed: {}.",
            count_of(unlisted, "more change")
        )));
    }
    blocks.push(Block::Table(Table {
        class: "plain signing",
        header: vec!["Approved by".into(), "Date".into(), "Signature".into()],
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
