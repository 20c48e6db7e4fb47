//! The line that says whether the checker has confirmed what is shown.

use wsp_analysis::{Backbone, Diagnosis};
use wsp_solver::solve::Decision;
use yew::prelude::*;

use crate::state::{JobSlot, State};

const ABOUT: &str = "A plan can be checked rule by rule. To check that there is none, the fast engine writes a \
    proof, and a separate checker goes through it line by line.";
const NO_VERDICT: &str = "The fast engine found no plan, but the checker rejected its proof, and a second search \
    found no plan either. This is a fault in WSP Explorer; please report it with the policy.";
const WITHDRAWN: &str = "The checker rejected a proof behind the findings, so they have been withdrawn. This is a \
    fault in WSP Explorer; please report it with the policy.";

/// For the verdict, and the conflict or the weak spots.
pub fn of_diagnosis(state: &State) -> Html {
    let found = state.diagnosing.found();
    let working = state.jobs.is_running(JobSlot::Diagnose);
    // The header's verdict is confirmed on its own, and has longer for it.
    let confirmed = Decision::NoPlan { confirmed: true };
    let verdict_confirmed = *found.verdict() == confirmed
        || state
            .verdicts_in_view()
            .is_some_and(|verdicts| *verdicts.overall() == confirmed);
    match found.verdict() {
        Decision::Disputed => line("bad", NO_VERDICT),
        _ if state.diagnosing.audit.is_disputed() => line("bad", WITHDRAWN),
        Decision::GaveUp => Html::default(),
        Decision::Plan(_)
            if found.findings_confirmed || !rests_on_no_plan(&found.backbone) && !working =>
        {
            line(
                "muted",
                "✓ Confirmed: an independent check has verified the plan and each weak spot shown.",
            )
        }
        Decision::Plan(_) if working => line(
            "muted",
            "The plan is checked. The weak spots are not confirmed yet.",
        ),
        Decision::Plan(_) => line(
            "",
            "The plan is checked. The weak spots are not confirmed: the work stopped early.",
        ),
        Decision::NoPlan { .. } if found.findings_confirmed => {
            line("muted", "✓ Confirmed by an independent check")
        }
        Decision::NoPlan { .. } if verdict_confirmed && working => line(
            "muted",
            "✓ Confirmed that there is no plan. The cause is not confirmed yet.",
        ),
        Decision::NoPlan { .. } if verdict_confirmed => line(
            "",
            "✓ Confirmed that there is no plan. The findings below are not confirmed: the work stopped early.",
        ),
        Decision::NoPlan { .. } if working || state.jobs.is_running(JobSlot::Verdict) => line(
            "muted",
            "Not confirmed yet: a separate checker is going through the proof.",
        ),
        Decision::NoPlan { .. } => line(
            "",
            "Not confirmed: the checker did not get to the end of the proof.",
        ),
    }
}

/// For a supposition that has no plan.
pub fn of_answer(found: &Diagnosis, working: bool) -> Html {
    match found.verdict() {
        Decision::Disputed => line("bad", NO_VERDICT),
        _ if found.findings_disputed => line("bad", WITHDRAWN),
        _ => of_finding(found.findings_confirmed, working),
    }
}

pub fn of_finding(is_confirmed: bool, working: bool) -> Html {
    match (is_confirmed, working) {
        (true, _) => line("muted", "✓ Confirmed by an independent check"),
        (false, true) => line("muted", "Not confirmed yet."),
        (false, false) => line("", "Not confirmed: the work stopped early."),
    }
}

fn rests_on_no_plan(backbone: &Backbone) -> bool {
    !backbone.critical.is_empty() || !backbone.unusable.is_empty()
}

fn line(tone: &'static str, words: &'static str) -> Html {
    html! { <p class={classes!("assurance", tone)} title={ABOUT}>{words}</p> }
}
