//! The line that says whether the checker has confirmed what is shown.

use wsp_analysis::Diagnosis;
use wsp_solver::solve::Decision;
use wsp_text::say;
use yew::prelude::*;

use crate::state::{JobSlot, State};

/// For the verdict, and the conflict or the weak spots.
pub(crate) fn of_diagnosis(state: &State) -> Html {
    let found = state.diagnosing.found();
    let working = state.page.jobs.is_running(JobSlot::Diagnose);
    // The header's verdict is confirmed on its own, and has longer for it.
    let confirmed = Decision::NoPlan { confirmed: true };
    let verdict_confirmed = *found.verdict() == confirmed
        || state
            .verdicts_in_view()
            .is_some_and(|verdicts| *verdicts.overall() == confirmed);
    // Only these weak spots rest on a "no plan".
    let needs_proof = !found.backbone.critical.is_empty() || !found.backbone.unusable.is_empty();
    match found.verdict() {
        Decision::Disputed => line("bad", say!(assurance_no_verdict)),
        _ if state.diagnosing.audit.is_disputed() => line("bad", say!(assurance_withdrawn)),
        Decision::GaveUp => Html::default(),
        Decision::Plan(_) if found.findings_confirmed || !needs_proof && !working => {
            line("muted", say!(assurance_plan_and_spots))
        }
        Decision::Plan(_) => unconfirmed(working, say!(assurance_plan_only, working)),
        Decision::NoPlan { .. } if found.findings_confirmed => of_finding(true, working),
        Decision::NoPlan { .. } if verdict_confirmed => {
            unconfirmed(working, say!(assurance_verdict_only, working))
        }
        Decision::NoPlan { .. } => {
            let working = working || state.page.jobs.is_running(JobSlot::Verdict);
            unconfirmed(working, say!(assurance_verdict_unconfirmed, working))
        }
    }
}

/// For a supposition that has no plan.
pub(crate) fn of_answer(found: &Diagnosis, working: bool) -> Html {
    match found.verdict() {
        Decision::Disputed => line("bad", say!(assurance_no_verdict)),
        _ if found.findings_disputed => line("bad", say!(assurance_withdrawn)),
        _ => of_finding(found.findings_confirmed, working),
    }
}

pub(crate) fn of_finding(is_confirmed: bool, working: bool) -> Html {
    match is_confirmed {
        true => line("muted", say!(assurance_confirmed)),
        false => unconfirmed(working, say!(assurance_unconfirmed, working)),
    }
}

/// It stands out only once no more is coming.
fn unconfirmed(working: bool, words: String) -> Html {
    line(if working { "muted" } else { "" }, words)
}

fn line(tone: &'static str, words: String) -> Html {
    html! { <p class={classes!("assurance", tone)} title={say!(assurance_about)}>{words}</p> }
}
