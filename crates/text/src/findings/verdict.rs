//! The verdict, and how far each finding can be trusted.

use wsp_analysis::{Audit, Diagnosis};
use wsp_solver::solve::Decision;

use super::Explainer;
use crate::Sentence;

const PARTIAL: &str = "Partial: the work stopped early, and there may be more to find.";

impl Explainer<'_> {
    /// Without a full stop.
    pub fn verdict(self, found: &Diagnosis) -> Sentence {
        let told = match (found.verdict(), found.backbone.unique) {
            (Decision::NoPlan { .. }, _) => {
                let routes: Vec<_> = found.verdicts.routes_without_plan().collect();
                if routes.len() > 1 && routes.len() == self.policy.routes.len() {
                    Sentence::plain("No route has a plan")
                } else {
                    Sentence::plain("No plan exists").then(self.on_routes_in_short(&routes))
                }
            }
            (Decision::Plan(_), _) if found.verdicts.by_route().len() > 1 => {
                Sentence::plain("Every route has a plan")
            }
            (Decision::Plan(_), None) => Sentence::plain("A plan exists"),
            (Decision::Plan(_), Some(true)) => Sentence::plain("Exactly one plan exists"),
            (Decision::Plan(_), Some(false)) => Sentence::plain("More than one plan exists"),
            (Decision::GaveUp | Decision::Disputed, _) => {
                return Sentence::plain("No verdict was reached");
            }
        };
        told.words(if self.suppose.is_empty() {
            ""
        } else {
            ", under what is supposed"
        })
    }

    pub fn decision(self, decision: &Decision) -> &'static str {
        match decision {
            Decision::Plan(_) => "Has a plan, which the plan checker has verified.",
            Decision::NoPlan { confirmed: true } => {
                "No plan, confirmed by an independent check of the proof."
            }
            Decision::NoPlan { confirmed: false } => {
                "No plan. The check of the proof did not finish."
            }
            Decision::GaveUp => "No verdict: the work stopped early.",
            Decision::Disputed => {
                "No verdict: the checker rejected the proof, which is a fault in WSP Explorer."
            }
        }
    }

    /// For each kind of finding, what was confirmed or left partial.
    pub fn assurances(self, audit: &Audit) -> Vec<(&'static str, &'static str)> {
        let found = &audit.diagnosis;
        let pick = |is_complete: bool, is_confirmed: bool, confirmed: &'static str| match (
            is_complete,
            is_confirmed,
        ) {
            (false, _) => PARTIAL,
            (true, false) => "Complete, but the independent check did not finish.",
            (true, true) => confirmed,
        };
        if audit.is_disputed() {
            let fault = "Some were withdrawn, as the checker rejected a proof. This is a fault in WSP Explorer.";
            return vec![("Findings", fault)];
        }
        let is_confirmed = found.findings_confirmed;
        if found.verdict().is_no_plan() {
            let is_minimal = found
                .conflict
                .as_ref()
                .is_some_and(|conflict| conflict.minimal);
            let repairs = if found.repairs.list.is_empty() {
                "An independent check has confirmed that there is none."
            } else {
                "The plan checker has verified what each gives, and an independent check that none is smaller."
            };
            return vec![
                (
                    "Cause",
                    pick(
                        is_minimal,
                        is_confirmed,
                        "Confirmed by an independent check. No part of it can be spared.",
                    ),
                ),
                ("Repairs", pick(found.complete, is_confirmed, repairs)),
                (
                    "Absences and dead ends",
                    "Not looked for, since there is no plan to begin with.",
                ),
            ];
        }
        let unless_none = |is_none: bool, words: &'static str| match is_none {
            true => "None was found. That rests on the search.",
            false => words,
        };
        let absences = unless_none(
            audit.absences.list.is_empty(),
            "An independent check has confirmed each. That there are no others rests on the search.",
        );
        let dead_ends = unless_none(
            audit.dead_ends.list.is_empty(),
            "The plan checker has replayed each story. That no other step can be left with nobody, and that no story is shorter, rests on the search.",
        );
        let weak_spots = unless_none(
            found.backbone.forced.is_empty() && found.backbone.unusable.is_empty(),
            "Confirmed by an independent check.",
        );
        let team =
            "The plan checker has verified its plans. That none is smaller rests on the search.";
        let are_confirmed = audit.absences.list.iter().all(|absence| absence.confirmed);
        vec![
            (
                "Absences",
                pick(audit.absences.are_explained(), are_confirmed, absences),
            ),
            (
                "Smallest team",
                pick(
                    audit.team.as_ref().is_some_and(|team| team.is_smallest),
                    true,
                    team,
                ),
            ),
            (
                "Dead ends",
                pick(audit.dead_ends.are_complete(), true, dead_ends),
            ),
            ("Weak spots", pick(found.complete, is_confirmed, weak_spots)),
        ]
    }
}
