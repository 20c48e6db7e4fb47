//! The tabs, each route's verdict, the progress, and the buttons that apply to every tab.

use wsp_analysis::Stage;
use wsp_model::policy::{RouteId, count_of};
use wsp_solver::solve::Decision;
use yew::prelude::*;

use crate::state::{DiagnoseAction, DiagnoseTab, JobSlot, State};
use crate::ui::editor::parts::undo_buttons;
use crate::ui::widgets::{Button, send};

/// With more routes than this, they are counted instead.
const ROUTES_NAMED: usize = 3;

fn tab_name(tab: DiagnoseTab) -> &'static str {
    match tab {
        DiagnoseTab::Verdict => "Verdict",
        DiagnoseTab::Absences => "Absences",
        DiagnoseTab::DeadEnds => "Dead ends",
        DiagnoseTab::Walk => "Walk a case",
    }
}

pub fn view(state: &State) -> Html {
    let (policy, diagnosing) = (state.policy(), &state.diagnosing);
    let diagram = diagnosing.shows_diagram(policy);
    let (grid, what_if) = (diagnosing.shows_grid, diagnosing.shows_what_if);
    let report = if diagnosing.awaits_report {
        "Report (waiting…)"
    } else {
        "Report"
    };
    html! {
        <div class="spread">
            <nav class="row tabs" aria-label="Findings">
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
                        title="Show the findings on the process"
                        onpress={send(DiagnoseAction::ShowDiagram(!diagram))}
                    >
                        {"Diagram"}
                    </Button>
                }
                <Button
                    expanded={grid}
                    title="Show who may do what beside the findings"
                    onpress={send(DiagnoseAction::ShowGrid(!grid))}
                >
                    {"Grid"}
                </Button>
                <Button expanded={what_if} onpress={send(DiagnoseAction::ShowWhatIf(!what_if))}>{"What if…"}</Button>
                <Button
                    title="Save all findings, the rules and the access matrix as one file to print"
                    onpress={send(DiagnoseAction::SaveReport)}
                >
                    {report}
                </Button>
            </div>
        </div>
    }
}

fn routes(state: &State) -> Html {
    let policy = state.policy();
    let mut by_verdict: [Vec<RouteId>; 3] = Default::default();
    for (route, decision) in state.diagnosing.found().verdicts.by_route() {
        let kind = match decision {
            Decision::NoPlan { .. } => 0,
            Decision::GaveUp | Decision::Disputed => 1,
            Decision::Plan(_) => 2,
        };
        by_verdict[kind].extend(*route);
    }
    let kinds = [
        ("bad", "✕", "No plan"),
        ("", "?", "No verdict"),
        ("good", "✓", "Has a plan"),
    ];
    let mut pills = Vec::new();
    for (routes, (tone, mark, meaning)) in by_verdict.iter().zip(kinds) {
        let together = if policy.routes.len() > ROUTES_NAMED {
            usize::MAX
        } else {
            1
        };
        for some in routes.chunks(together) {
            let names: Vec<&str> = some.iter().map(|&route| policy.route_name(route)).collect();
            let label = if let [only] = names[..] {
                only.into()
            } else {
                count_of(some.len(), "route")
            };
            pills.push(html! {
                <span class={classes!("pill", tone)} title={format!("{meaning}: {}", names.join(", "))}>
                    {format!("{mark} {label}")}
                </span>
            });
        }
    }
    pills.into_iter().collect()
}

fn progress(state: &State) -> Html {
    let (audit, walk) = (&state.diagnosing.audit, &state.diagnosing.walk);
    let doing = match audit.stage {
        _ if !state.jobs.is_running(JobSlot::Diagnose) => "Working…",
        Stage::Diagnosis if audit.has_plan() => "1 of 5: weak spots…",
        Stage::Diagnosis if audit.diagnosis.conflict.is_some() => "Looking for repairs…",
        Stage::Diagnosis if audit.diagnosis.verdict().is_no_plan() => "Looking for the cause…",
        Stage::Diagnosis => "Looking for a plan…",
        Stage::DeadEnds => "2 of 5: dead ends…",
        Stage::Absences => "3 of 5: absences…",
        Stage::Cover => "4 of 5: cover…",
        Stage::Team => "5 of 5: the smallest team…",
    };
    let is_walk_whole = state.diagnosing.tab != DiagnoseTab::Walk
        || walk.fault.is_some()
        || walk
            .prospects
            .as_ref()
            .is_some_and(|prospects| prospects.is_complete());
    let is_complete = audit.is_complete() && is_walk_whole;
    html! {
        if [JobSlot::Diagnose, JobSlot::Why, JobSlot::Next].into_iter().any(|lane| state.jobs.is_running(lane)) {
            <span class="muted">{doing}</span>
            <Button class="small" onpress={send(DiagnoseAction::Stop)}>{"Stop"}</Button>
        } else if !(audit.is_disputed() || is_complete && audit.is_confirmed()) {
            if !is_complete {
                <b title="The work stopped early. There may be more to find.">{"Partial results"}</b>
            }
            <Button class="small" onpress={send(DiagnoseAction::Persist)}>{"Give it more time"}</Button>
        }
    }
}
