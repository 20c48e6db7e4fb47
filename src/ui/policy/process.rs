//! The order of the steps as a graph, and the routes through them.

use wsp_draw::diagram::{Diagram, MAX_STEPS_DRAWN, Marks};
use wsp_model::policy::{Edit, ItemKind, Policy, RouteId, StepId};
use wsp_text::say;
use yew::prelude::*;

use super::sheet::{Sheet, Tick, hint, nothing};
use crate::state::{EditorAction, State};
use crate::ui::shared::dispatch;
use crate::ui::widgets::{Button, paged, picker, picture, send};

pub(crate) fn view(state: &State) -> Html {
    if state.policy().steps.is_empty() {
        return hint(say!(process_no_steps));
    }
    html! {
        <div class="process">
            <div>
                <h2>{say!(process_order)}</h2>
                {graph(state)}
                {order_list(state)}
            </div>
            <div>
                <h2>{say!(process_routes)}</h2>
                {routes(state)}
            </div>
        </div>
    }
}

fn graph(state: &State) -> Html {
    let (policy, picked) = (state.policy(), state.editing.picked);
    let route = state.editing.selected_of(policy, ItemKind::Route);
    let pick = |step: usize| dispatch(EditorAction::PickForOrder(StepId::new(step)));
    let marks = Marks {
        route: route.map(RouteId::new),
        picked,
        is_clickable: true,
        ..Marks::default()
    };
    let graph = Diagram::of_order(policy, &marks);
    let label = match picked {
        Some(_) => say!(process_comes_after),
        None => say!(process_comes_first),
    };
    html! {
        <>
            <p class="muted hint prompt" role="status">
                if let Some(first) = picked {
                    {say!(process_pick_second, step = policy.step(first))}{" "}
                    <Button class="link" onpress={send(EditorAction::PickForOrder(first))}>
                        {say!(editor_cancel)}
                    </Button>
                } else if graph.is_some() {
                    {say!(process_pick_first)}
                } else {
                    {say!(process_not_drawn, most = MAX_STEPS_DRAWN)}
                }
            </p>
            if let Some(graph) = graph {
                {picture(graph.picture, "flow", move |(_, step)| pick(step))}
            } else {
                {picker(label, policy.steps(), pick)}
            }
        </>
    }
}

fn order_list(state: &State) -> Html {
    let policy = state.policy().clone();
    if policy.order.is_empty() {
        return Html::default();
    }
    let list = paged(policy.order.len(), move |count| {
        let pair = |&(first, second): &(StepId, StepId)| {
            let edit = Edit::ToggleOrder(first, second);
            let (first, second) = (policy.step(first), policy.step(second));
            let words = say!(process_pair, first, second);
            let name = say!(editor_remove, words);
            html! {
                <li>
                    <span>{words}</span>
                    <Button class="icon" {name} onpress={send(edit)}>{"✕"}</Button>
                </li>
            }
        };
        html! { <ul class="rules pairs">{for policy.order[..count].iter().map(pair)}</ul> }
    });
    html! {
        <details>
            <summary>{say!(process_order_list)}</summary>
            {list}
        </details>
    }
}

fn routes(state: &State) -> Html {
    let policy = state.policy();
    if policy.routes.is_empty() {
        return hint(say!(process_no_routes));
    }
    let sheet = Sheet::new(state, ItemKind::Step, ItemKind::Route);
    let head = html! {
        <>
            <th>{say!(sheet_step)}</th>
            {sheet.headers(nothing)}
        </>
    };
    let cell = |step, route, at| tick(policy, StepId::new(step), RouteId::new(route)).at(at);
    html! {
        <>
            {hint(say!(process_routes_hint))}
            {sheet.view(say!(process_routes_label), "", head, sheet.body(cell, nothing))}
        </>
    }
}

fn tick(policy: &Policy, step: StepId, route: RouteId) -> Tick {
    let is_on = policy.is_on(Some(route), step);
    let edit = Edit::RouteStep {
        route,
        step,
        is_on: !is_on,
    };
    let (route, step) = (policy.route_name(route), policy.step(step));
    Tick::new(is_on, say!(process_tick, route, step), edit)
}
