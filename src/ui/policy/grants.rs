//! Every grant, with where it comes from.

use wsp_model::policy::{Edit, ItemKind, Policy, ResourceId, StepId, join_some};
use yew::prelude::*;

use super::sheet::{Axis, Place, Tick, able_count, header, hint, sheet};
use crate::state::State;

/// More columns than this fit only with their names upright.
const MAX_LEVEL_NAMES: usize = 8;

pub fn view(state: &State) -> Html {
    let policy = state.policy();
    let steps = Axis::rows(state, ItemKind::Step);
    let resources = Axis::columns(state, ItemKind::Resource);
    let head = html! {
        <>
            <th>{"Step"}</th>
            for (column, &resource) in resources.shown.iter().enumerate() {
                <th>{header(state, ItemKind::Resource, resource, Place(0, column + 1))}</th>
            }
            <th>{"Can do it"}</th>
        </>
    };
    let body = html! {
        for (row, &step) in steps.shown.iter().enumerate() {
            <tr key={policy.steps[step].key}>
                <th>{header(state, ItemKind::Step, step, Place(row + 1, 0))}</th>
                for (column, &resource) in resources.shown.iter().enumerate() {
                    {tick(policy, StepId::new(step), ResourceId::new(resource)).at(Place(row + 1, column + 1))}
                }
                {able_count(policy, StepId::new(step))}
            </tr>
        }
    };
    let class = if resources.shown.len() > MAX_LEVEL_NAMES {
        "dense"
    } else {
        ""
    };
    html! {
        <>
            {sheet("Every grant", class, [&steps, &resources], head, body)}
            if policy.steps.is_empty() || policy.resources.is_empty() {
                {hint("Add steps and resources, or paste a column of names. Then tick who may do what, here or by role.")}
            } else if !policy.roles.is_empty() {
                <p class="muted hint row">
                    <span class="tick" data-on="">{"✓"}</span>
                    {"granted directly"}
                    <span class="tick by-role" data-on="">{"R"}</span>
                    {"through a role; point at a cell or click it to see which"}
                </p>
            }
        </>
    }
}

fn tick(policy: &Policy, step: StepId, resource: ResourceId) -> Tick {
    let is_direct = policy.is_granted(step, resource);
    let roles = join_some(
        policy
            .roles_granting(step, resource)
            .map(|role| policy.role_name(role)),
    );
    let source = match (is_direct, roles.is_empty()) {
        (_, true) => String::new(),
        (true, false) => format!(", directly and as {roles}"),
        (false, false) => format!(", as {roles}"),
    };
    let name = format!(
        "{} may do {}{source}",
        policy.resource(resource),
        policy.step(step)
    );
    let is_on = is_direct || !roles.is_empty();
    let tick = Tick::new(
        is_on,
        name,
        Edit::Grant {
            step,
            resource,
            allowed: !is_on,
        },
    );
    if is_on && !is_direct {
        Tick {
            mark: "R",
            class: Some("by-role"),
            ..tick
        }
    } else {
        tick
    }
}
