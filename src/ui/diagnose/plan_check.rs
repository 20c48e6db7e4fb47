//! Checking a plan that the user types in.

use wsp_formats::answer::{self, Answer, Assigned};
use wsp_model::policy::Route;
use wsp_solver::solve::{Decision, Verdicts};
use wsp_text::{PolicyWords, Words, say};
use yew::prelude::*;

use crate::state::{DiagnoseAction, State};
use crate::ui::shared::dispatch;
use crate::ui::widgets::{bullet_list, on_text};

const MAX_BREACHES: usize = 2000;

pub(crate) fn view(state: &State) -> Html {
    let (policy, typed) = (state.policy(), &state.diagnosing.typed_plan);
    let result = match answer::read(policy, typed).map(|submission| submission.answer) {
        _ if typed.trim().is_empty() => Html::default(),
        Err(error) => html! { <p class="problem">{error.words()}</p> },
        Ok(Answer::NoPlan) => judge_no_plan(state.verdicts_in_view().map(Verdicts::overall)),
        Ok(answer) => {
            let plans = answer.into_plans();
            plans
                .iter()
                .map(|(named, assigned)| judge_plan(state, *named, assigned))
                .collect()
        }
    };
    html! {
        <details class="fold">
            <summary>{say!(plan_check_heading)}</summary>
            <textarea
                rows="3"
                aria-label={say!(plan_check_field)}
                placeholder={say!(plan_check_placeholder)}
                value={typed.clone()}
                oninput={on_text(|text| dispatch(DiagnoseAction::TypePlan(text)))}
            />
            <div role="status">{result}</div>
        </details>
    }
}

fn judge_no_plan(verdict: Option<&Decision>) -> Html {
    let (class, words) = match verdict {
        Some(Decision::NoPlan { confirmed: true }) => ("good", say!(plan_check_right)),
        Some(Decision::NoPlan { confirmed: false }) => ("muted", say!(plan_check_unconfirmed)),
        Some(Decision::Plan(_)) => ("bad", say!(plan_check_wrong)),
        _ => ("muted", say!(plan_check_no_verdict)),
    };
    html! { <p {class}>{words}</p> }
}

fn judge_plan(state: &State, named: Route, assigned: &Assigned) -> Html {
    let policy = state.policy();
    let route = match answer::route_to_check(policy, named, assigned) {
        Ok(route) => route,
        Err(cause) => return html! { <p class="problem">{cause.words()}</p> },
    };

    let breaches = policy.describe_breaches(route, assigned);
    let unmet = policy.describe_unmet(&state.diagnosing.suppose, assigned);
    let count = breaches.len() + unmet.len();
    let result = match route.map(|route| policy.route_name(route)) {
        Some(route) => say!(plan_check_result_on_route, count, route),
        None => say!(plan_check_result, count),
    };
    if count == 0 {
        return html! { <p class="good">{result}</p> };
    }
    html! {
        <div>
            <p class="bad">{result}</p>
            {bullet_list("breaches", breaches.take(MAX_BREACHES).chain(unmet).collect())}
        </div>
    }
}
