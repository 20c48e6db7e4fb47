//! Every grant, with where it comes from.

use wsp_model::policy::{Edit, ItemKind, Policy, ResourceId, StepId};
use wsp_text::{list, say};
use yew::prelude::*;

use super::sheet::{Sheet, Tick, able_count, hint, nothing};
use crate::state::State;

/// More columns than this fit only with their names upright.
const MAX_LEVEL_NAMES: usize = 8;

pub(crate) fn view(state: &State) -> Html {
    let policy = state.policy();
    let sheet = Sheet::new(state, ItemKind::Step, ItemKind::Resource);
    let head = html! {
        <>
            <th>{say!(sheet_step)}</th>
            {sheet.headers(nothing)}
            <th>{say!(sheet_can_do_it)}</th>
        </>
    };
    let body = sheet.body(
        |step, resource, at| tick(policy, StepId::new(step), ResourceId::new(resource)).at(at),
        |step| able_count(policy, StepId::new(step)),
    );
    let class = if sheet.columns.shown.len() > MAX_LEVEL_NAMES {
        "dense"
    } else {
        ""
    };
    html! {
        <>
            {sheet.view(say!(tabs_grants), class, head, body)}
            if policy.steps.is_empty() || policy.resources.is_empty() {
                {hint(say!(grants_none))}
            } else if !policy.roles.is_empty() {
                <p class="muted hint row">
                    <span class="tick" data-on="">{"✓"}</span>
                    {say!(grants_direct)}
                    <span class="tick by-role" data-on="">{say!(grants_role_mark)}</span>
                    {say!(grants_by_role)}
                </p>
            }
        </>
    }
}

fn tick(policy: &Policy, step: StepId, resource: ResourceId) -> Tick {
    let is_direct = policy.is_granted(step, resource);
    let granting = policy.roles_granting(step, resource);
    let roles = list::some(granting.map(|role| policy.role_name(role)));
    let is_on = is_direct || !roles.is_empty();
    let edit = Edit::Grant {
        step,
        resource,
        allowed: !is_on,
    };
    let (resource, step) = (policy.resource(resource), policy.step(step));
    let name = if roles.is_empty() {
        say!(grid_cell, resource, step)
    } else {
        say!(grants_tick_by_roles, resource, step, is_direct, roles)
    };
    let mut tick = Tick::new(is_on, name, edit);
    if is_on && !is_direct {
        (tick.mark, tick.class) = (say!(grants_role_mark).into(), Some("by-role"));
    }
    tick
}
