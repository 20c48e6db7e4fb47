//! The Absences tab: who cannot be away, why, who could cover, and the smallest team.

use wsp_analysis::{Absence, Cover, Depth, Exchange};
use wsp_text::findings::Explainer;
use wsp_text::say;
use yew::prelude::*;

use super::assurance;
use super::cause::CauseView;
use super::parts::{choice, chosen, lines, rows};
use super::repairs::RepairRow;
use crate::state::{DiagnoseAction, DiagnoseTab, JobSlot, State};
use crate::ui::shared::{Shared, dispatch};
use crate::ui::widgets::{Button, send, sentence};

/// More at once than this is for the command.
const MAX_AWAY: usize = 4;

pub(crate) fn view(shared: &Shared, state: &State) -> [Html; 2] {
    let (explainer, audit) = (state.explainer(), &state.diagnosing.audit);
    let (absences, depth) = (&audit.absences, state.diagnosing.depth);
    let mut sections = Vec::new();
    for size in 1..=absences.most {
        let start = absences.list.partition_point(|one| one.size() < size);
        let count = absences.list[start..].partition_point(|absence| absence.size() == size);
        if count > 0 || absences.are_all {
            let heading = match count {
                0 => say!(diagnose_no_absences, count = size),
                _ => say!(absence_heading, count = size),
            };
            sections.push(html! {
                <div>
                    <h3>{heading}</h3>
                    {rows("choices", count, move |state, position| row(state, start + position))}
                </div>
            });
        }
    }
    let deeper = Depth {
        absences: depth.absences + 1,
        ..depth
    };
    let list = html! {
        <>
            <h2>{headline(state)}</h2>
            {for sections}
            if depth.absences < MAX_AWAY {
                <div class="row">
                    <Button class="link" onpress={send(DiagnoseAction::Deepen(deeper))}>
                        {say!(diagnose_more_absences, count = deeper.absences)}
                    </Button>
                </div>
            }
            if let Some(team) = &audit.team {
                <h2 class="apart">{explainer.team_headline(team)}</h2>
                <p class="muted">{say!(diagnose_team)}</p>
                {lines("members team", explainer.team(team))}
            }
        </>
    };
    let open = absences.list.get(state.diagnosing.selected);
    let detail = open.map(|absence| chosen(state, detail(shared, state, absence)));
    [list, detail.unwrap_or_default()]
}

pub(crate) fn headline(state: &State) -> String {
    let absences = &state.diagnosing.audit.absences;
    if state.page.jobs.is_running(JobSlot::Diagnose) && !absences.are_all {
        return say!(diagnose_seeking_absences);
    }
    state.explainer().absences_headline(absences)
}

fn row(state: &State, position: usize) -> Html {
    let Some(absence) = state.diagnosing.audit.absences.list.get(position) else {
        return Html::default();
    };
    let explainer = state.explainer();
    let (policy, suppose) = (explainer.policy, &explainer.during(absence));
    let headline = |conflict| Explainer { policy, suppose }.cause(conflict).headline();
    let reason = absence.conflict.as_ref().map(headline).unwrap_or_default();
    choice(state, position, explainer.absence(absence), reason)
}

fn detail(shared: &Shared, state: &State, absence: &Absence) -> Html {
    let (explainer, working) = (
        state.explainer(),
        state.page.jobs.is_running(JobSlot::Diagnose),
    );
    let suppose = explainer.during(absence);
    let supposed = suppose.clone();
    let suppose_it = move |()| {
        dispatch(DiagnoseAction::Suppose(supposed.clone()));
        dispatch(DiagnoseAction::Show(DiagnoseTab::Verdict));
    };
    let cover = match &absence.cover {
        Cover::Grants(repair) => {
            let key = format!("{:?}", repair.changes(&Exchange::default()));
            let (shared, repair, suppose) = (shared.clone(), repair.clone(), suppose.clone());
            html! { <ul class="repairs"><RepairRow {key} {shared} {repair} {suppose} number=1 /></ul> }
        }
        Cover::Impossible => html! { <p>{explainer.no_cover()}</p> },
        Cover::Unknown if working => html! { <p class="muted">{say!(diagnose_seeking_cover)}</p> },
        Cover::Unknown => html! { <p>{say!(absence_no_cover_in_time)}</p> },
    };
    html! {
        <>
            <p class="lead">{sentence(explainer.absence_example(absence))}</p>
            if let Some(conflict) = &absence.conflict {
                <CauseView shared={shared.clone()} conflict={conflict.clone()} {suppose}>
                    {assurance::of_finding(absence.confirmed, working)}
                </CauseView>
            }
            <div>
                <h3>{say!(diagnose_cover)}</h3>
                {cover}
                <Button class="link" onpress={suppose_it}>{say!(diagnose_suppose_absence)}</Button>
            </div>
        </>
    }
}
