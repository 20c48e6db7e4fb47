//! The plan at a node, or what the end of the search means.

use wsp_model::policy::{Plan, grouped};
use wsp_solver::search::{Outcome, Trace};
use wsp_solver::solve::Decision;
use wsp_study::node_view::NodeView;
use wsp_text::Highlight;
use yew::prelude::*;

use crate::state::{Action, PlayerAction, Screen, State};
use crate::ui::widgets::{Button, on_route, plan_table, rule_checklist, send};
use crate::worker::messages::Ending;

pub fn view(state: &State, node_view: &NodeView) -> Html {
    let player = &state.player;
    let plans = player.trace.count_before(node_view.node + 1, Outcome::Plan);
    let no_more = format!(
        "No more patterns. The search found {} in all.",
        grouped(plans as u64)
    );
    let exhausted = player.at_last_node() && player.ending == Some(Ending::Exhausted);
    let full = player.at_last_node() && player.ending == Some(Ending::Full);
    html! {
        if let Some(plan) = node_view.plan() {
            <div class="ending good">
                <div class="spread">
                    <h3>{plan_heading(plans)}</h3>
                    if exhausted {
                        <span>{no_more}</span>
                    } else if player.quiz.is_none() {
                        <Button class="small" onpress={send(PlayerAction::NextPattern)}>
                            {"Next pattern"}
                        </Button>
                    }
                </div>
                {plan_table(state.policy(), plan, &player.step_order())}
            </div>
        } else if exhausted && plans > 0 {
            <div class="ending">
                <h3>{no_more}</h3>
            </div>
        } else if exhausted {
            <div class="ending bad">
                <div class="spread">
                    <h3>{format!("✕ No plan exists{}", on_route(state.policy(), player.route))}</h3>
                    if !state.appearance.embedded && state.student().is_none() {
                        <Button class="small" onpress={send(Action::Show(Screen::Diagnose))}>
                            {"See why, and how to mend it"}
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
pub fn held_rules(state: &State, plan: &Plan) -> Html {
    let mut lit = Highlight::default();
    lit.show_plan(Some(plan));
    html! {
        if !state.policy().rules().is_empty() {
            <h3>{"Every rule holds"}</h3>
            {rule_checklist(state.policy(), state.player.route, &lit)}
        }
    }
}

fn plan_heading(plans: usize) -> String {
    if plans > 1 {
        format!("✓ Plan found (pattern {})", grouped(plans as u64))
    } else {
        "✓ Plan found".into()
    }
}

fn recording_limit(state: &State) -> String {
    let verdict = match state.verdict_on_route() {
        Some(Decision::Plan(_)) => "The fast engine found that a plan exists.",
        Some(Decision::NoPlan { .. }) => "The fast engine found that no plan exists.",
        _ => "The fast engine has no verdict either.",
    };
    let limit = grouped(Trace::LIMIT as u64);
    format!("The tree records {limit} nodes, and this search has more. {verdict}")
}
