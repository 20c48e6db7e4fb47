//! The tabs, each route's verdict, the progress, and the buttons that apply to every tab.

use wsp_analysis::{Prospects, Stage};
use wsp_model::policy::RouteId;
use wsp_solver::solve::Decision;
use wsp_text::{Sentence, list, say};
use yew::prelude::*;

use crate::state::{DiagnoseAction, DiagnoseTab, JobSlot, State};
use crate::ui::editor::parts::undo_buttons;
use crate::ui::widgets::{Button, send};

/// With more routes than this, they are counted instead.
const ROUTES_NAMED: usize = 3;

fn tab_name(tab: DiagnoseTab) -> String {
    match tab {
        DiagnoseTab::Verdict => say!(diagnose_tab_verdict),
        DiagnoseTab::Absences => say!(diagnose_tab_absences),
        DiagnoseTab::DeadEnds => say!(diagnose_tab_dead_ends),
        DiagnoseTab::Walk => say!(diagnose_tab_walk),
    }
}

pub(crate) fn view(state: &State) -> Html {
    let (policy, diagnosing) = (state.policy(), &state.diagnosing);
    let diagram = diagnosing.shows_diagram(policy);
    let (grid, what_if) = (diagnosing.shows_grid, diagnosing.shows_what_if);

    html! {
        <div class="spread">
            <nav class="row tabs" aria-label={say!(diagnose_findings)}>
                for tab in DiagnoseTab::ALL {
                    <Button current={diagnosing.tab == tab} onpress={send(DiagnoseAction::Show(tab))}>
                        {tab_name(tab)}
                    </Button>
                }
            </nav>
            <div class="row progress" role="status">{progress(state)}</div>
            <div class="row">
                {routes(state)}
                if !grid {
                    <div class="row tight">{undo_buttons(state)}</div>
                }
                if policy.drawing.is_some() || !policy.order.is_empty() {
                    <Button
                        expanded={diagram}
                        title={say!(diagnose_diagram_tip)}
                        onpress={send(DiagnoseAction::ShowDiagram(!diagram))}
                    >
                        {say!(diagnose_diagram)}
                    </Button>
                }
                <Button
                    expanded={grid}
                    title={say!(diagnose_grid_tip)}
                    onpress={send(DiagnoseAction::ShowGrid(!grid))}
                >
                    {say!(diagnose_grid)}
                </Button>
                <Button expanded={what_if} onpress={send(DiagnoseAction::ShowWhatIf(!what_if))}>
                    {say!(diagnose_what_if)}
                </Button>
                <Button
                    title={say!(diagnose_report_tip)}
                    onpress={send(DiagnoseAction::SaveReport)}
                >
                    {say!(diagnose_report, is_waiting = diagnosing.awaits_report)}
                </Button>
            </div>
        </div>
    }
}

fn routes(state: &State) -> Html {
    let policy = state.policy();
    let [mut without_plan, mut undecided, mut with_plan]: [Vec<RouteId>; 3] = Default::default();
    for (route, decision) in state.diagnosing.found().verdicts.by_route() {
        match decision {
            Decision::NoPlan { .. } => without_plan.extend(*route),
            Decision::GaveUp | Decision::Disputed => undecided.extend(*route),
            Decision::Plan(_) => with_plan.extend(*route),
        }
    }
    let are_counted = policy.routes.len() > ROUTES_NAMED;
    let mut pills = Vec::new();
    let mut add = |routes: Vec<RouteId>,
                   tone: &'static str,
                   mark,
                   title: fn(Sentence) -> String| {
        for some in routes.chunks(if are_counted { usize::MAX } else { 1 }) {
            let title = title(list::commas(some.iter().map(|&one| policy.route_name(one))));
            let label = match *some {
                [only] => policy.route_name(only).into(),
                _ => say!(diagnose_route_count, count = some.len()),
            };
            pills.push(html! { <span class={classes!("pill", tone)} {title}>{format!("{mark} {label}")}</span> });
        }
    };
    add(without_plan, "bad", '✕', |routes| {
        say!(diagnose_routes_without_plan, routes)
    });
    add(undecided, "", '?', |routes| {
        say!(diagnose_routes_without_verdict, routes)
    });
    add(with_plan, "good", '✓', |routes| {
        say!(diagnose_routes_with_plan, routes)
    });
    pills.into_iter().collect()
}

fn progress(state: &State) -> Html {
    let (audit, walk) = (&state.diagnosing.audit, &state.diagnosing.walk);
    let doing = match audit.stage {
        _ if !state.page.jobs.is_running(JobSlot::Diagnose) => say!(diagnose_working),
        Stage::Diagnosis if audit.has_plan() => say!(diagnose_stage_weak_spots),
        Stage::Diagnosis if audit.diagnosis.conflict.is_some() => say!(diagnose_seeking_repairs),
        Stage::Diagnosis if audit.diagnosis.verdict().is_no_plan() => say!(diagnose_seeking_cause),
        Stage::Diagnosis => say!(diagnose_seeking_plan),
        Stage::DeadEnds => say!(diagnose_stage_dead_ends),
        Stage::Absences => say!(diagnose_stage_absences),
        Stage::Cover => say!(diagnose_stage_cover),
        Stage::Team => say!(diagnose_stage_team),
    };
    let is_walk_whole = state.diagnosing.tab != DiagnoseTab::Walk
        || walk.fault.is_some()
        || walk.prospects.as_ref().is_some_and(Prospects::is_complete);
    let is_complete = audit.is_complete() && is_walk_whole;
    let slots = [JobSlot::Diagnose, JobSlot::Why, JobSlot::Next];
    html! {
        if slots.into_iter().any(|slot| state.page.jobs.is_running(slot)) {
            <span class="muted">{doing}</span>
            <Button class="small" onpress={send(DiagnoseAction::Stop)}>{say!(diagnose_stop)}</Button>
        } else if !(audit.is_disputed() || is_complete && audit.is_confirmed()) {
            if !is_complete {
                <b title={say!(diagnose_partial_tip)}>{say!(diagnose_partial)}</b>
            }
            <Button class="small" onpress={send(DiagnoseAction::Persist)}>{say!(diagnose_more_time)}</Button>
        }
    }
}
