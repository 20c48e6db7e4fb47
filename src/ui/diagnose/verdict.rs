//! The Verdict tab: why there is no plan and how to mend it, or a plan and where it is weak.

use wsp_text::say;
use yew::prelude::*;

use super::cause::CauseView;
use super::{absences, assurance, dead_ends, locks, plan_check, repairs, weak_spots};
use crate::state::{DiagnoseAction, DiagnoseTab, JobSlot, State};
use crate::ui::shared::Shared;
use crate::ui::widgets::{Button, people_table, route_picker, send};

pub(crate) fn view(shared: &Shared, state: &State) -> [Html; 2] {
    let found = state.diagnosing.found();
    if let Some(conflict) = &found.conflict {
        let (conflict, suppose) = (conflict.clone(), state.diagnosing.suppose.clone());
        let why = html! {
            <>
                <p class="bad lead">{lead(state)}</p>
                <CauseView shared={shared.clone()} {conflict} {suppose} is_main=true>
                    {assurance::of_diagnosis(state)}
                </CauseView>
            </>
        };
        let side = html! { <>{repairs::view(shared, state)}{locks::view(state)}{plan_check::view(state)}</> };
        return [why, side];
    }
    let has_plan = state.diagnosing.audit.has_plan();
    let findings = html! {
        <>
            <h2 class={classes!(has_plan.then_some("good"))}>{heading(state)}</h2>
            {assurance::of_diagnosis(state)}
            if has_plan {
                {at_a_glance(state)}
                {weak_spots::view(shared, state)}
            }
        </>
    };
    let side = html! { <>{plan(state)}{locks::view(state)}{plan_check::view(state)}</> };
    [findings, side]
}

/// For a tab that has nothing to show without a plan.
pub(crate) fn needed_first(state: &State) -> [Html; 2] {
    let notice = html! {
        <>
            <h2>{heading(state)}</h2>
            if state.diagnosing.found().verdict().is_no_plan() {
                <p>{say!(diagnose_needs_plan)}</p>
                <div class="row">
                    <Button class="primary" onpress={send(DiagnoseAction::Show(DiagnoseTab::Verdict))}>
                        {say!(diagnose_see_why)}
                    </Button>
                </div>
            }
        </>
    };
    [notice, Html::default()]
}

fn heading(state: &State) -> String {
    let found = state.diagnosing.found();
    let verdict = state.explainer().verdict(found);
    if found.verdict().plan().is_some() {
        format!("✓ {verdict}")
    } else if found.verdict().is_no_plan() {
        format!("✕ {verdict}")
    } else if state.page.jobs.is_running(JobSlot::Diagnose) {
        say!(diagnose_seeking_plan)
    } else {
        verdict.to_string()
    }
}

/// The verdict, and which route the conflict is on where several have no plan.
fn lead(state: &State) -> String {
    let (verdict, verdicts) = (heading(state), &state.diagnosing.found().verdicts);
    let stuck = Vec::from_iter(verdicts.routes_without_plan().flatten());
    let [first, _, ..] = stuck[..] else {
        return verdict;
    };
    let route = state.policy().route_name(first);
    say!(diagnose_why_on_route, verdict, route)
}

fn at_a_glance(state: &State) -> Html {
    let (explainer, audit) = (state.explainer(), &state.diagnosing.audit);
    let working = state.page.jobs.is_running(JobSlot::Diagnose);
    let line = |words: String, tab: DiagnoseTab| {
        html! {
            <li>
                <Button onpress={send(DiagnoseAction::Show(tab))}>
                    <span>{words}<span class="muted" aria-hidden="true">{" ›"}</span></span>
                </Button>
            </li>
        }
    };
    let team = match &audit.team {
        Some(team) => explainer.team_headline(team),
        None if working => say!(diagnose_seeking_team),
        None => say!(diagnose_no_team),
    };
    html! {
        <ul class="choices glance">
            {line(absences::headline(state), DiagnoseTab::Absences)}
            {line(dead_ends::headline(state), DiagnoseTab::DeadEnds)}
            {line(team, DiagnoseTab::Absences)}
        </ul>
    }
}

fn plan(state: &State) -> Html {
    let found = state.diagnosing.found();
    // This is the plan that the header shows and that an export saves.
    let verdicts = state.verdicts_in_view().unwrap_or(&found.verdicts);
    let plan = verdicts.on(state.player.route).plan();
    let Some(plan) = plan.filter(|_| found.verdict().plan().is_some()) else {
        return Html::default();
    };
    html! {
        <>
            <div class="spread">
                <h2>{say!(diagnose_plan, is_unique = found.backbone.unique == Some(true))}</h2>
                {route_picker(state)}
            </div>
            {people_table(state.policy(), plan)}
        </>
    }
}
