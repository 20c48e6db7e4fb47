//! Steps against roles.

use wsp_model::policy::{Edit, ItemKind, Policy, RoleId, StepId};
use wsp_text::say;
use yew::prelude::*;

use super::sheet::{Sheet, Tick, able_count, hint};
use crate::state::State;

pub(crate) fn view(state: &State) -> Html {
    let policy = state.policy();
    let sheet = Sheet::new(state, ItemKind::Step, ItemKind::Role);
    let members = |role: usize| {
        let count = policy.roles[role].members.len();
        html! { <small>{say!(roles_members, count)}</small> }
    };
    let head = html! {
        <>
            <th>{say!(sheet_step)}</th>
            {sheet.headers(members)}
            <th>{say!(sheet_can_do_it)}</th>
        </>
    };
    let body = sheet.body(
        |step, role, at| tick(policy, StepId::new(step), RoleId::new(role)).at(at),
        |step| able_count(policy, StepId::new(step)),
    );
    let has_no_members = policy.roles.iter().all(|role| role.members.is_empty());
    html! {
        <>
            {sheet.view(say!(roles_label), "", head, body)}
            if policy.roles.is_empty() {
                {hint(say!(roles_none))}
            } else if has_no_members {
                {hint(say!(roles_no_members))}
            } else if policy.grants.iter().any(|people| !people.is_clear()) {
                {hint(say!(roles_direct_grants))}
            }
        </>
    }
}

fn tick(policy: &Policy, step: StepId, role: RoleId) -> Tick {
    let is_on = policy.roles[role].steps.contains(&step);
    let edit = Edit::RoleStep {
        role,
        step,
        allowed: !is_on,
    };
    let (role, step) = (policy.role_name(role), policy.step(step));
    Tick::new(is_on, say!(roles_tick, role, step), edit)
}
