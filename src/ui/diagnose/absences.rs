//! The Absences tab: who cannot be away, why, who could cover, and the smallest team.

use wsp_analysis::{Absence, Cover, Depth, Exchange};
use wsp_text::findings::Explainer;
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

pub fn view(shared: &Shared, state: &State) -> [Html; 2] {
    let (explainer, audit) = (state.explainer(), &state.diagnosing.audit);
    let (absences, depth) = (&audit.absences, state.diagnosing.depth);
    let working = state.jobs.is_running(JobSlot::Diagnose);
    let mut sections = Vec::new();
    for size in 1..=absences.most {
        let start = absences
            .list
            .partition_point(|absence| absence.size() < size);
        let count = absences.list[start..].partition_point(|absence| absence.size() == size);
        if count > 0 || absences.are_all {
            sections.push(html! {
                <div>
                    <h3>{explainer.absences_heading(size)}{(count == 0).then_some(": none")}</h3>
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
            if working && !absences.are_all {
                <h2>{"Looking for absences…"}</h2>
            } else {
                <h2>{explainer.absences_headline(absences)}</h2>
            }
            {for sections}
            if depth.absences < MAX_AWAY {
                <div class="row">
                    <Button class="link" onpress={send(DiagnoseAction::Deepen(deeper))}>
                        {format!("Look at {} away at once", deeper.absences)}
                    </Button>
                </div>
            }
            if let Some(team) = &audit.team {
                <h2 class="apart">{explainer.team_headline(team)}</h2>
                <p class="muted">{"With just these, every route has a plan."}</p>
                {lines("members team", explainer.team(team))}
            }
        </>
    };
    let open = absences.list.get(state.diagnosing.selected);
    [
        list,
        open.map(|absence| chosen(state, detail(shared, state, absence)))
            .unwrap_or_default(),
    ]
}

fn row(state: &State, position: usize) -> Html {
    let Some(absence) = state.diagnosing.audit.absences.list.get(position) else {
        return Html::default();
    };
    let explainer = state.explainer();
    let during = Explainer {
        suppose: &explainer.during(absence),
        ..explainer
    };
    let reason = absence
        .conflict
        .as_ref()
        .map(|conflict| during.cause(conflict).headline());
    choice(
        state,
        position,
        explainer.absence(absence),
        reason.unwrap_or_default(),
    )
}

fn detail(shared: &Shared, state: &State, absence: &Absence) -> Html {
    let (explainer, working) = (state.explainer(), state.jobs.is_running(JobSlot::Diagnose));
    let suppose = explainer.during(absence);
    let supposed = suppose.clone();
    let suppose_it = move |()| {
        dispatch(DiagnoseAction::Suppose(supposed.clone()));
        dispatch(DiagnoseAction::Show(DiagnoseTab::Verdict));
    };
    let cover = match &absence.cover {
        Cover::Grants(repair) => {
            let key = format!("{:?}", repair.changes(&Exchange::default()));
            html! {
                <ul class="repairs">
                    <RepairRow {key} shared={shared.clone()} repair={repair.clone()} suppose={suppose.clone()} number=1 />
                </ul>
            }
        }
        Cover::Impossible => {
            html! { <p>{explainer.no_cover()}</p> }
        }
        Cover::Unknown if working => html! { <p class="muted">{"Looking for cover…"}</p> },
        Cover::Unknown => html! { <p>{"No cover was found in the time."}</p> },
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
                <h3>{"The nearest cover"}</h3>
                {cover}
                <Button class="link" onpress={suppose_it}>{"Suppose this absence, and see every repair"}</Button>
            </div>
        </>
    }
}
