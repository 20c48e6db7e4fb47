//! The Verdict tab: why there is no plan and how to mend it, or a plan and where it is weak.

use yew::prelude::*;

use super::cause::CauseView;
use super::{assurance, locks, plan_check, repairs, weak_spots};
use crate::state::{DiagnoseAction, DiagnoseTab, JobSlot, State};
use crate::ui::shared::Shared;
use crate::ui::widgets::{Button, people_table, route_picker, send};

pub fn view(shared: &Shared, state: &State) -> [Html; 2] {
    let found = state.diagnosing.found();
    if let Some(conflict) = &found.conflict {
        let why = html! {
            <>
                <p class="bad lead">{heading(state)}{shown_route(state)}</p>
                <CauseView shared={shared.clone()} conflict={conflict.clone()} suppose={state.diagnosing.suppose.clone()} is_main=true>
                    {assurance::of_diagnosis(state)}
                </CauseView>
            </>
        };
        return [
            why,
            html! { <>{repairs::view(shared, state)}{locks::view(state)}{plan_check::view(state)}</> },
        ];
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
    [
        findings,
        html! { <>{plan(state)}{locks::view(state)}{plan_check::view(state)}</> },
    ]
}

/// For a tab that has nothing to show without a plan.
pub fn needed_first(state: &State) -> [Html; 2] {
    let notice = html! {
        <>
            <h2>{heading(state)}</h2>
            if state.diagnosing.found().verdict().is_no_plan() {
                <p>{"Absences and dead ends can be looked for once every route has a plan."}</p>
                <div class="row">
                    <Button class="primary" onpress={send(DiagnoseAction::Show(DiagnoseTab::Verdict))}>
                        {"See why, and how to mend it"}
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
    } else if state.jobs.is_running(JobSlot::Diagnose) {
        "Looking for a plan…".into()
    } else {
        verdict.to_string()
    }
}

/// Which route the conflict is on, where several have none.
fn shown_route(state: &State) -> Option<String> {
    let mut routes = state
        .diagnosing
        .found()
        .verdicts
        .routes_without_plan()
        .flatten();
    let first = routes.next()?;
    routes
        .next()
        .map(|_| format!(". This is why on {}:", state.policy().route_name(first)))
}

fn at_a_glance(state: &State) -> Html {
    let (explainer, audit) = (state.explainer(), &state.diagnosing.audit);
    let working = state.jobs.is_running(JobSlot::Diagnose);
    let line = |is_known: bool, words: String, busy: &str, tab: DiagnoseTab| {
        let words = if is_known || !working {
            words
        } else {
            format!("Looking for {busy}…")
        };
        html! {
            <li>
                <Button onpress={send(DiagnoseAction::Show(tab))}>
                    <span>{words}<span class="muted" aria-hidden="true">{" ›"}</span></span>
                </Button>
            </li>
        }
    };
    let team = audit
        .team
        .as_ref()
        .map(|team| explainer.team_headline(team));
    html! {
        <ul class="choices glance">
            {line(audit.absences.are_all, explainer.absences_headline(&audit.absences), "absences", DiagnoseTab::Absences)}
            {line(audit.dead_ends.are_all, explainer.dead_ends_headline(&audit.dead_ends), "dead ends", DiagnoseTab::DeadEnds)}
            {line(team.is_some(), team.unwrap_or("No team was sought in the time".into()), "the smallest team", DiagnoseTab::Absences)}
        </ul>
    }
}

fn plan(state: &State) -> Html {
    let found = state.diagnosing.found();
    // This is the plan that the header shows and that an export saves.
    let verdicts = state.verdicts_in_view().unwrap_or(&found.verdicts);
    let Some(plan) = verdicts
        .on(state.player.route)
        .plan()
        .filter(|_| found.verdict().plan().is_some())
    else {
        return Html::default();
    };
    html! {
        <>
            <div class="spread">
                <h2>{if found.backbone.unique == Some(true) { "The only plan" } else { "A plan" }}</h2>
                {route_picker(state)}
            </div>
            {people_table(state.policy(), plan)}
        </>
    }
}
