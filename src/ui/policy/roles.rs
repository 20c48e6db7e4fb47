//! Steps against roles.

use wsp_model::policy::{Edit, ItemKind, RoleId, StepId, count_of};
use yew::prelude::*;

use super::sheet::{Axis, Place, Tick, able_count, header, hint, sheet};
use crate::state::State;

pub fn view(state: &State) -> Html {
    let policy = state.policy();
    let steps = Axis::rows(state, ItemKind::Step);
    let roles = Axis::columns(state, ItemKind::Role);
    let head = html! {
        <>
            <th>{"Step"}</th>
            for (column, &role) in roles.shown.iter().enumerate() {
                <th>
                    {header(state, ItemKind::Role, role, Place(0, column + 1))}
                    <small>{count_of(policy.roles[role].members.len(), "member")}</small>
                </th>
            }
            <th>{"Can do it"}</th>
        </>
    };
    let body = html! {
        for (row, &step) in steps.shown.iter().enumerate() {
            <tr key={policy.steps[step].key}>
                <th>{header(state, ItemKind::Step, step, Place(row + 1, 0))}</th>
                for (column, &role) in roles.shown.iter().enumerate() {
                    {tick(state, StepId::new(step), RoleId::new(role)).at(Place(row + 1, column + 1))}
                }
                {able_count(policy, StepId::new(step))}
            </tr>
        }
    };
    let has_no_members = policy.roles.iter().all(|role| role.members.is_empty());
    html! {
        <>
            {sheet("Steps against roles", "", [&steps, &roles], head, body)}
            if policy.roles.is_empty() {
                {hint("A role lets all its members do its steps. Add one with + Role.")}
            } else if has_no_members {
                {hint("Tick the steps of each role here, and its members under People.")}
            } else if policy.grants.iter().any(|people| !people.is_clear()) {
                {hint("The counts include steps that are granted to people directly. Those are under Every grant.")}
            }
        </>
    }
}

fn tick(state: &State, step: StepId, role: RoleId) -> Tick {
    let policy = state.policy();
    let is_on = policy.roles[role].steps.contains(&step);
    let name = format!("{} may do {}", policy.role_name(role), policy.step(step));
    Tick::new(
        is_on,
        name,
        Edit::RoleStep {
            role,
            step,
            allowed: !is_on,
        },
    )
}
