//! The order of the steps as a graph, and the routes through them.

use wsp_draw::diagram::{Diagram, MAX_STEPS_DRAWN, Marks};
use wsp_model::policy::{Edit, ItemKind, Policy, RouteId, StepId};
use yew::prelude::*;

use super::sheet::{Axis, Place, Tick, header, hint, sheet};
use crate::state::{EditorAction, State};
use crate::ui::shared::dispatch;
use crate::ui::widgets::{Button, paged, picker, picture, send};

pub fn view(state: &State) -> Html {
    if state.policy().steps.is_empty() {
        return hint("Add steps, and then draw their order here.");
    }
    html! {
        <div class="process">
            <div>
                <h2>{"Order"}</h2>
                {graph(state)}
                {order_list(state)}
            </div>
            <div>
                <h2>{"Routes"}</h2>
                {routes(state)}
            </div>
        </div>
    }
}

fn graph(state: &State) -> Html {
    let (policy, picked) = (state.policy(), state.editing.picked);
    let route = state
        .editing
        .selected_of(policy, ItemKind::Route)
        .map(RouteId::new);
    let pick = |step: usize| dispatch(EditorAction::PickForOrder(StepId::new(step)));
    let marks = Marks {
        route,
        picked,
        is_clickable: true,
        ..Marks::default()
    };
    let graph = Diagram::of_order(policy, &marks);
    html! {
        <>
            <p class="muted hint prompt" role="status">
                if let Some(first) = picked {
                    {format!("Now choose the step that comes after {}. ", policy.step(first))}
                    <Button class="link" onpress={send(EditorAction::PickForOrder(first))}>
                        {"Cancel"}
                    </Button>
                } else if graph.is_some() {
                    {"Click a step and then the next to add or remove an arrow."}
                } else {
                    {format!("More than {MAX_STEPS_DRAWN} steps are not drawn.")}
                }
            </p>
            if let Some(graph) = graph {
                {picture(graph.picture, "flow", move |(_, step)| pick(step))}
            } else {
                {picker(if picked.is_some() { "Comes after it" } else { "Comes first" }, policy.steps(), pick)}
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
            let words = format!("{} before {}", policy.step(first), policy.step(second));
            let name = format!("Remove: {words}");
            html! {
                <li>
                    <span>{words}</span>
                    <Button class="icon" {name} onpress={send(Edit::ToggleOrder(first, second))}>
                        {"✕"}
                    </Button>
                </li>
            }
        };
        html! { <ul class="rules pairs">{for policy.order[..count].iter().map(pair)}</ul> }
    });
    html! {
        <details>
            <summary>{"The order as a list"}</summary>
            {list}
        </details>
    }
}

fn routes(state: &State) -> Html {
    let policy = state.policy();
    if policy.routes.is_empty() {
        return hint(
            "Every case runs all the steps. If some cases skip some, add a route for each kind of case with + Route.",
        );
    }
    let steps = Axis::rows(state, ItemKind::Step);
    let routes = Axis::columns(state, ItemKind::Route);
    let head = html! {
        <>
            <th>{"Step"}</th>
            for (column, &route) in routes.shown.iter().enumerate() {
                <th>{header(state, ItemKind::Route, route, Place(0, column + 1))}</th>
            }
        </>
    };
    let body = html! {
        for (row, &step) in steps.shown.iter().enumerate() {
            <tr key={policy.steps[step].key}>
                <th>{header(state, ItemKind::Step, step, Place(row + 1, 0))}</th>
                for (column, &route) in routes.shown.iter().enumerate() {
                    {tick(policy, StepId::new(step), RouteId::new(route)).at(Place(row + 1, column + 1))}
                }
            </tr>
        }
    };
    html! {
        <>
            {hint("Each needs a plan of its own. Click a route's name to see it in the graph.")}
            {sheet("Steps on each route", "", [&steps, &routes], head, body)}
        </>
    }
}

fn tick(policy: &Policy, step: StepId, route: RouteId) -> Tick {
    let is_on = policy.is_on(Some(route), step);
    let name = format!(
        "{} includes {}",
        policy.route_name(route),
        policy.step(step)
    );
    Tick::new(
        is_on,
        name,
        Edit::RouteStep {
            route,
            step,
            is_on: !is_on,
        },
    )
}
