//! A conflict: its sentence, its picture, and its rules folded below.

use wsp_analysis::Conflict;
use wsp_model::policy::{Edit, ItemKind, ResourceId, WhatIf};
use wsp_text::findings::Explainer;
use wsp_text::say;
use yew::prelude::*;

use super::assurance;
use super::parts::{apply, lines};
use crate::state::{Action, JobSlot, Screen, State, Visit};
use crate::ui::shared::{Shared, dispatch};
use crate::ui::widgets::{Button, sentence, svg, use_size};

const MAX_MEMBERS: usize = 2000;

#[derive(Properties, PartialEq)]
pub(crate) struct CauseProps {
    pub shared: Shared,
    pub conflict: Conflict,
    /// Those under which it holds.
    pub suppose: WhatIf,
    /// Whether its sentence heads the panel.
    #[prop_or_default]
    pub is_main: bool,
    /// Says whether it is confirmed.
    pub children: Html,
}

#[function_component]
pub(crate) fn CauseView(props: &CauseProps) -> Html {
    let frame = use_node_ref();
    let width = use_size(&frame).map_or(0, |(width, _)| width);
    let state = props.shared.get();
    let (policy, suppose, conflict) = (state.policy(), &props.suppose, &props.conflict);
    let cause = Explainer { policy, suppose }.cause(conflict);
    let drawing = wsp_draw::conflict::draw(&cause, width.max(280) as f32);
    let members = lines("members", cause.members().take(MAX_MEMBERS).collect());

    let owned = (props.shared.clone(), suppose.clone(), conflict.clone());
    let step_through = move |()| {
        let (shared, suppose, conflict) = &owned;
        let state = shared.get();
        let policy = state.policy();
        let part = Explainer { policy, suppose }.conflict_alone(conflict);
        drop(state);
        dispatch(Action::Visit(part, Visit::Conflict, Screen::Explore));
    };
    html! {
        <div ref={frame} class="cause">
            if props.is_main {
                <h2 class="summary">{sentence(cause.headline())}</h2>
            } else {
                <p class="summary">{sentence(cause.headline())}</p>
            }
            for detail in cause.details() {
                <p>{sentence(detail)}</p>
            }
            if let Some(drawing) = &drawing {
                <div class="conflict">{svg(drawing.picture.clone().root())}</div>
                <p class="muted hint">{&drawing.legend}</p>
            }
            if let Some(heading) = cause.members_heading() {
                <details open={drawing.is_none()}>
                    <summary>{heading}</summary>
                    {members}
                    if conflict.minimal {
                        <p class="muted">{cause.minimality()}</p>
                    }
                </details>
            }
            if !conflict.minimal {
                <p>{cause.minimality()}</p>
            }
            <div class="row">
                <Button onpress={step_through}>{say!(diagnose_explore_conflict)}</Button>
                if conflict.too_few_resources && props.is_main {
                    <Button onpress={apply(add_person(&state), say!(diagnose_person_added))}>
                        {say!(diagnose_add_person)}
                    </Button>
                }
                {props.children.clone()}
            </div>
        </div>
    }
}

fn add_person(state: &State) -> Edit {
    let new = ResourceId::new(state.policy().resources.len());
    Edit::Batch(vec![
        Edit::Add(ItemKind::Resource),
        Edit::ToggleResource(new),
    ])
}

/// Why the open puzzle's denial has no plan, as far as that has been worked out.
pub(crate) fn of_puzzle(shared: &Shared, state: &State) -> Html {
    let (found, working) = (
        &state.diagnosing.why,
        state.page.jobs.is_running(JobSlot::Why),
    );
    match (state.diagnosing.puzzle, &found.conflict) {
        (Some(puzzle), Some(conflict)) => {
            let suppose = state.diagnosing.denial(state.policy(), puzzle);
            html! {
                <CauseView shared={shared.clone()} conflict={conflict.clone()} {suppose}>
                    {assurance::of_answer(found, working)}
                </CauseView>
            }
        }
        _ if working => html! { <p class="muted">{say!(diagnose_seeking_reason)}</p> },
        _ if found.is_disputed() => assurance::of_answer(found, working),
        _ => html! { <p class="muted">{say!(diagnose_no_reason)}</p> },
    }
}
