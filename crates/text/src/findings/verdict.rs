//! The verdict, and how far each finding can be trusted.

use wsp_analysis::{Audit, Diagnosis};
use wsp_solver::solve::Decision;

use super::Explainer;
use crate::{Sentence, say, sentence};

impl Explainer<'_> {
    /// The verdict on all the routes, without a full stop.
    pub fn verdict(self, found: &Diagnosis) -> Sentence {
        let stuck: Vec<_> = found.verdicts.routes_without_plan().collect();
        let verdict = match (found.verdict(), found.backbone.unique) {
            (Decision::NoPlan { .. }, _) if self.is_every_route(&stuck) => {
                sentence!(finding_verdict_no_route)
            }
            (Decision::NoPlan { .. }, _) => {
                let routes = self.routes_in_short(&stuck);
                let has_routes = !routes.is_empty();
                sentence!(finding_verdict_no_plan, has_routes, routes)
            }
            (Decision::Plan(_), _) if found.verdicts.by_route().len() > 1 => {
                sentence!(finding_verdict_every_route)
            }
            (Decision::Plan(_), None) => sentence!(finding_verdict_plan),
            (Decision::Plan(_), Some(true)) => sentence!(finding_verdict_one_plan),
            (Decision::Plan(_), Some(false)) => sentence!(finding_verdict_several_plans),
            (Decision::GaveUp | Decision::Disputed, _) => return sentence!(finding_verdict_none),
        };
        if self.suppose.is_empty() {
            return verdict;
        }
        sentence!(finding_verdict_supposing, verdict)
    }

    /// The verdict on one route, and what has checked it.
    pub fn decision(self, decision: &Decision) -> String {
        match decision {
            Decision::Plan(_) => say!(finding_route_plan),
            Decision::NoPlan { confirmed } => say!(finding_route_no_plan, confirmed),
            Decision::GaveUp => say!(finding_route_gave_up),
            Decision::Disputed => say!(finding_route_disputed),
        }
    }

    /// Each kind of finding, with what was confirmed or left partial.
    pub fn assurances(self, audit: &Audit) -> Vec<(String, String)> {
        if audit.is_disputed() {
            vec![(say!(finding_kind_all), say!(trust_disputed))]
        } else if audit.diagnosis.verdict().is_no_plan() {
            without_a_plan(&audit.diagnosis)
        } else {
            with_a_plan(audit)
        }
    }
}

fn without_a_plan(found: &Diagnosis) -> Vec<(String, String)> {
    let is_minimal = found.conflict.as_ref().is_some_and(|one| one.minimal);
    let cause = trust(is_minimal, found.findings_confirmed, say!(trust_cause));
    let repairs = match found.repairs.list.is_empty() {
        true => say!(trust_no_repair),
        false => say!(trust_repairs),
    };
    let repairs = trust(found.complete, found.findings_confirmed, repairs);
    let others = say!(finding_kind_absences_and_dead_ends);
    vec![
        (say!(finding_kind_cause), cause),
        (say!(finding_kind_repairs), repairs),
        (others, say!(trust_not_sought)),
    ]
}

fn with_a_plan(audit: &Audit) -> Vec<(String, String)> {
    let unless_none = |is_none: bool, words: String| match is_none {
        true => say!(trust_none_found),
        false => words,
    };
    let (found, backbone) = (&audit.diagnosis, &audit.diagnosis.backbone);
    let absences = trust(
        audit.absences.are_explained(),
        audit.absences.list.iter().all(|absence| absence.confirmed),
        unless_none(audit.absences.list.is_empty(), say!(trust_absences)),
    );
    // A team or a story is shown only once the plan checker has been through it.
    let is_smallest = audit.team.as_ref().is_some_and(|team| team.is_smallest);
    let team = trust(is_smallest, true, say!(trust_team));
    let dead_ends = unless_none(audit.dead_ends.list.is_empty(), say!(trust_dead_ends));
    let dead_ends = trust(audit.dead_ends.are_complete(), true, dead_ends);
    let has_no_spot = backbone.forced.is_empty() && backbone.unusable.is_empty();
    let weak_spots = unless_none(has_no_spot, say!(trust_weak_spots));
    let weak_spots = trust(found.complete, found.findings_confirmed, weak_spots);
    vec![
        (say!(finding_kind_absences), absences),
        (say!(finding_kind_team), team),
        (say!(finding_kind_dead_ends), dead_ends),
        (say!(finding_kind_weak_spots), weak_spots),
    ]
}

fn trust(is_complete: bool, is_confirmed: bool, when_both: String) -> String {
    match (is_complete, is_confirmed) {
        (false, _) => say!(trust_partial),
        (true, false) => say!(trust_unconfirmed),
        (true, true) => when_both,
    }
}
