//! The plan at a node, or what the end of the search means.

use wsp_model::policy::Plan;
use wsp_solver::search::{Outcome, Trace};
use wsp_solver::solve::Decision;
use wsp_study::node_view::NodeView;
use wsp_text::{Highlight, list, say};
use yew::prelude::*;

use crate::state::{Action, PlayerAction, Screen, State};
use crate::ui::widgets::{Button, plan_table, rule_checklist, send};
use crate::worker::messages::Ending;

pub(crate) fn view(state: &State, node_view: &NodeView) -> Html {
    let player = &state.player;
    let plans = player.trace.count_before(node_view.node + 1, Outcome::Plan);
    let exhausted = player.at_last_node() && player.ending == Some(Ending::Exhausted);
    let full = player.at_last_node() && player.ending == Some(Ending::Full);
    html! {
        if let Some(plan) = node_view.plan() {
            <div class="ending good">
                <div class="spread">
                    <h3>{plan_heading(plans)}</h3>
                    if exhausted {
                        <span>{say!(ending_no_more, plans)}</span>
                    } else if player.quiz.is_none() {
                        <Button class="small" onpress={send(PlayerAction::NextPattern)}>
                            {say!(ending_next_pattern)}
                        </Button>
                    }
                </div>
                {plan_table(state.policy(), plan, &player.step_order())}
            </div>
        } else if exhausted && plans > 0 {
            <div class="ending">
                <h3>{say!(ending_no_more, plans)}</h3>
            </div>
        } else if exhausted {
            <div class="ending bad">
                <div class="spread">
                    <h3>{no_plan_heading(state)}</h3>
                    if !state.page.appearance.embedded && state.student().is_none() {
                        <Button class="small" onpress={send(Action::Show(Screen::Diagnose))}>
                            {say!(ending_see_why)}
                        </Button>
                    }
                </div>
            </div>
        } else if full {
            <div class="ending">
                <p>{recording_limit(state)}</p>
            </div>
        }
    }
}

/// Each rule, ticked off.
pub(crate) fn held_rules(state: &State, plan: &Plan) -> Html {
    let mut lit = Highlight::default();
    lit.show_plan(Some(plan));
    html! {
        if !state.policy().rules().is_empty() {
            <h3>{say!(ending_rules_hold)}</h3>
            {rule_checklist(state.policy(), state.player.route, &lit)}
        }
    }
}

fn plan_heading(plans: usize) -> String {
    if plans > 1 {
        say!(ending_later_plan, plans)
    } else {
        say!(ending_plan)
    }
}

fn no_plan_heading(state: &State) -> String {
    let policy = state.policy();
    match state.player.route.map(|route| policy.route_name(route)) {
        Some(route) => say!(ending_no_plan_on_route, route),
        None => say!(ending_no_plan),
    }
}

fn recording_limit(state: &State) -> String {
    let verdict = match state.verdict_on_route() {
        Some(Decision::Plan(_)) => say!(ending_engine_plan),
        Some(Decision::NoPlan { .. }) => say!(ending_engine_no_plan),
        _ => say!(ending_engine_undecided),
    };
    list::paragraph([say!(ending_limit, limit = Trace::LIMIT), verdict]).into_text()
}
