//! Checking a plan that the user types in.

use wsp_formats::answer::{self, Answer, Assigned};
use wsp_model::policy::{Route, count_of};
use wsp_solver::solve::{Decision, Verdicts};
use wsp_text::Words;
use yew::prelude::*;

use crate::state::{DiagnoseAction, State};
use crate::ui::shared::dispatch;
use crate::ui::widgets::{bullet_list, on_route, on_text};

const MAX_BREACHES: usize = 2000;

pub fn view(state: &State) -> Html {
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
            <summary>{"Check a plan"}</summary>
            <textarea
                rows="3"
                aria-label="Plan to check"
                placeholder="One line for each step, as  step: person"
                value={typed.clone()}
                oninput={on_text(|text| dispatch(DiagnoseAction::TypePlan(text)))}
            />
            <div role="status">{result}</div>
        </details>
    }
}

fn judge_no_plan(verdict: Option<&Decision>) -> Html {
    let (class, words) = match verdict {
        Some(Decision::NoPlan { confirmed: true }) => ("good", "✓ Right: no plan exists."),
        Some(Decision::NoPlan { confirmed: false }) => (
            "muted",
            "The fast engine found no plan either, but that is not confirmed.",
        ),
        Some(Decision::Plan(_)) => ("bad", "✕ Wrong: a plan exists."),
        _ => ("muted", "There is no verdict to compare that with."),
    };
    html! { <p {class}>{words}</p> }
}

fn judge_plan(state: &State, named: Route, assigned: &Assigned) -> Html {
    let policy = state.policy();
    let route = match answer::route_to_check(policy, named, assigned) {
        Ok(route) => route,
        Err(cause) => return html! { <p class="problem">{cause.words()}</p> },
    };
    let scope = on_route(policy, route);
    let breaches = policy.describe_breaches(route, assigned);
    let unmet = policy.describe_unmet(&state.diagnosing.suppose, assigned);
    let count = breaches.len() + unmet.len();
    if count == 0 {
        return html! { <p class="good">{format!("✓ This plan meets every rule{scope}.")}</p> };
    }
    html! {
        <div>
            <p class="bad">{format!("✕ {}{scope}:", count_of(count, "problem"))}</p>
            {bullet_list("breaches", breaches.take(MAX_BREACHES).chain(unmet).collect())}
        </div>
    }
}
