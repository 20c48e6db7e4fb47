//! Each resource with its roles, department and rank.

use gloo::events::EventListener;
use gloo::utils::window;
use web_sys::HtmlInputElement;
use wsp_model::policy::{Edit, ItemKind, Policy, Rank, ResourceId, RoleId};
use wsp_text::say;
use yew::prelude::*;

use super::sheet::{Sheet, Tick, hint, nothing};
use crate::state::{Action, EditorAction, Notice, State};
use crate::ui::shared::dispatch;

pub(crate) fn view(state: &State) -> Html {
    let policy = state.policy();
    let sheet = Sheet::new(state, ItemKind::Resource, ItemKind::Role);
    let head = html! {
        <>
            <th>{say!(staff_resource)}</th>
            {sheet.headers(nothing)}
            <th>{say!(staff_department)}</th>
            <th title={say!(staff_rank_is)}>{say!(staff_rank)}</th>
        </>
    };
    let standing = |index: usize| {
        html! {
            <>
                <td>{department(policy, ResourceId::new(index))}</td>
                <td>{rank(policy, ResourceId::new(index))}</td>
            </>
        }
    };
    let cell =
        |resource, role, at| tick(policy, ResourceId::new(resource), RoleId::new(role)).at(at);
    html! {
        <>
            {sheet.view(say!(staff_label), "", head, sheet.body(cell, standing))}
            <datalist id="departments">
                for department in policy.department_names.iter() {
                    <option value={department.name.clone()} />
                }
            </datalist>
            if policy.resources.is_empty() {
                {hint(say!(staff_none))}
            } else {
                {hint(say!(staff_hint))}
            }
        </>
    }
}

fn tick(policy: &Policy, resource: ResourceId, role: RoleId) -> Tick {
    let is_on = policy.roles[role].members.contains(&resource);
    let edit = Edit::RoleMember {
        role,
        resource,
        is_member: !is_on,
    };
    let (resource, role) = (policy.resource(resource), policy.role_name(role));
    Tick::new(is_on, say!(staff_tick, resource, role), edit)
}

fn department(policy: &Policy, resource: ResourceId) -> Html {
    let department = policy.department_of(resource);
    let value = department.map_or("", |department| policy.department_name(department));
    html! {
        <CellField
            class="department"
            list="departments"
            label={say!(staff_department_of, resource = policy.resource(resource))}
            value={value.to_string()}
            commit={move |text| dispatch(EditorAction::Department(resource, text))}
        />
    }
}

fn rank(policy: &Policy, resource: ResourceId) -> Html {
    let commit = move |text: String| match text.trim().parse::<Rank>() {
        Ok(rank) => dispatch(Edit::Rank(resource, Some(rank))),
        Err(_) if text.trim().is_empty() => dispatch(Edit::Rank(resource, None)),
        Err(_) => {
            let refusal = say!(staff_rank_refused, text);
            dispatch(Action::Notify(Notice::Refused(refusal)));
        }
    };
    html! {
        <CellField
            class="rank"
            label={say!(staff_rank_of, resource = policy.resource(resource))}
            value={policy.rank_of(resource).map(|rank| rank.to_string()).unwrap_or_default()}
            {commit}
        />
    }
}

#[derive(Properties, PartialEq)]
struct CellFieldProps {
    class: &'static str,
    #[prop_or_default]
    list: Option<&'static str>,
    label: String,
    value: String,
    commit: Callback<String>,
}

/// A text box that takes effect on Enter or when it is left, so that half a word never becomes a
/// department. It keeps what is being typed through the redraws that results cause.
#[function_component]
fn CellField(props: &CellFieldProps) -> Html {
    let typed = use_state(|| None::<String>);
    let text_of = |event: &Event| event.target_unchecked_into::<HtmlInputElement>().value();
    let (draft, commit) = (typed.setter(), props.commit.clone());
    let onchange = move |event: Event| {
        commit.emit(text_of(&event));
        draft.set(None);
    };
    // Leaving the page leaves the box too, but the browser sends no change for that.
    let (draft, commit) = (typed.setter(), props.commit.clone());
    use_effect_with((*typed).clone(), move |typed| {
        let listener = typed.clone().map(|text| {
            EventListener::once(&window(), "pagehide", move |_| {
                commit.emit(text);
                draft.set(None);
            })
        });
        move || drop(listener)
    });
    let draft = typed.setter();
    html! {
        <input
            class={props.class}
            list={props.list}
            dir="auto"
            aria-label={props.label.clone()}
            value={(*typed).clone().unwrap_or_else(|| props.value.clone())}
            oninput={move |event: InputEvent| draft.set(Some(text_of(&event)))}
            {onchange}
        />
    }
}
