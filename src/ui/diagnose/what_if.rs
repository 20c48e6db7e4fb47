//! Suppositions, which hold for every tab.

use wsp_model::policy::{ResourceId, StepId, WhatIf, members_of};
use wsp_text::say;
use yew::prelude::*;

use super::parts::MAX_OPTIONS;
use crate::state::{DiagnoseAction, State};
use crate::ui::shared::{Shared, StateProps, current, dispatch};
use crate::ui::widgets::{Button, picker, select, send};

pub(crate) fn view(shared: &Shared, state: &State) -> Html {
    let clauses = state.explainer().suppositions();
    html! {
        <>
            if state.diagnosing.shows_what_if {
                <Form shared={shared.clone()} />
            }
            if !clauses.is_empty() {
                <div class="row supposed">
                    <b>{say!(what_if_supposed)}</b>
                    for (clause, rest) in clauses {
                        <Button
                            class="chip"
                            name={say!(what_if_remove, clause)}
                            onpress={send(DiagnoseAction::Suppose(rest))}
                        >
                            {format!("{clause} ✕")}
                        </Button>
                    }
                </div>
            }
        </>
    }
}

/// A drop-down list of people, of whom `change` supposes something.
fn person_list(
    state: &State,
    label: String,
    people: Vec<ResourceId>,
    change: impl Fn(&mut WhatIf, ResourceId) + 'static,
) -> Html {
    let policy = state.policy();
    let names = Vec::from_iter(people.iter().map(|&person| policy.resource(person)));
    picker(label, names, move |position| {
        let mut suppose = current().get().diagnosing.suppose.clone();
        change(&mut suppose, people[position]);
        dispatch(DiagnoseAction::Suppose(suppose));
    })
}

#[function_component]
fn Form(props: &StateProps) -> Html {
    let state = props.shared.get();
    let (policy, suppose) = (state.policy(), &state.diagnosing.suppose);
    let chosen = use_state(|| 0);
    if policy.steps.is_empty() {
        return html! { <p class="muted">{say!(what_if_no_steps)}</p> };
    }
    let step = StepId::new((*chosen).min(policy.steps.len() - 1));
    let allowed: Vec<ResourceId> = members_of(&policy.authorized(step))
        .take(MAX_OPTIONS)
        .collect();
    let pin = move |suppose: &mut WhatIf, person| {
        suppose.pins.retain(|&(pinned, _)| pinned != step);
        suppose.bans.retain(|&ban| ban != (step, person));
        suppose.pins.push((step, person));
    };
    let ban = move |suppose: &mut WhatIf, person| {
        suppose.pins.retain(|&pin| pin != (step, person));
        suppose.bans.retain(|&ban| ban != (step, person));
        suppose.bans.push((step, person));
    };

    let mut present: Vec<ResourceId> = policy.resource_ids().take(MAX_OPTIONS).collect();
    // Of a larger staff, those in the plan on screen are the ones whose absence changes it.
    let verdicts = state.verdicts_in_view();
    if let Some(plan) = verdicts.and_then(|all| all.on(state.player.route).plan()) {
        present.extend(plan.assignments().map(|(_, person)| person));
    }
    present.sort_unstable();
    present.dedup();
    present.retain(|person| !suppose.absent.contains(person));
    html! {
        <div class="row what-if">
            <span>{say!(what_if_start)}</span>
            {person_list(&state, say!(what_if_away), present, |suppose, person| suppose.absent.push(person))}
            <span>{say!(what_if_or_step)}</span>
            {select(say!(what_if_step), policy.steps(), step.index(), move |step| chosen.set(step))}
            {person_list(&state, say!(what_if_pin), allowed.clone(), pin)}
            {person_list(&state, say!(what_if_ban), allowed, ban)}
        </div>
    }
}
