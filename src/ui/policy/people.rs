//! Each resource with its roles, department and rank.

use gloo::events::EventListener;
use gloo::utils::window;
use web_sys::HtmlInputElement;
use wsp_model::policy::{Edit, ItemKind, Policy, Rank, ResourceId, RoleId};
use yew::prelude::*;

use super::sheet::{Axis, Place, Tick, header, hint, sheet};
use crate::state::{Action, EditorAction, Notice, State};
use crate::ui::shared::dispatch;

pub fn view(state: &State) -> Html {
    let policy = state.policy();
    let resources = Axis::rows(state, ItemKind::Resource);
    let roles = Axis::columns(state, ItemKind::Role);
    let head = html! {
        <>
            <th>{"Person or other resource"}</th>
            for (column, &role) in roles.shown.iter().enumerate() {
                <th>{header(state, ItemKind::Role, role, Place(0, column + 1))}</th>
            }
            <th>{"Department"}</th>
            <th title="A whole number. Higher is more senior.">{"Rank"}</th>
        </>
    };
    let row = |(row, &index): (usize, &usize)| {
        let resource = ResourceId::new(index);
        html! {
            <tr key={policy.resources[resource].key}>
                <th>{header(state, ItemKind::Resource, index, Place(row + 1, 0))}</th>
                for (column, &role) in roles.shown.iter().enumerate() {
                    {tick(policy, resource, RoleId::new(role)).at(Place(row + 1, column + 1))}
                }
                <td>{department(policy, resource)}</td>
                <td>{rank(policy, resource)}</td>
            </tr>
        }
    };
    let body = resources.shown.iter().enumerate().map(row).collect();
    html! {
        <>
            {sheet("People and their roles", "", [&resources, &roles], head, body)}
            <datalist id="departments">
                for department in policy.department_names.iter() {
                    <option value={department.name.clone()} />
                }
            </datalist>
            if policy.resources.is_empty() {
                {hint("Resources are the people, teams or machines that do the steps. Add one, or paste a column of names.")}
            } else {
                {hint("Only rules about departments or ranks need those. A higher rank is more senior.")}
            }
        </>
    }
}

fn tick(policy: &Policy, resource: ResourceId, role: RoleId) -> Tick {
    let is_on = policy.roles[role].members.contains(&resource);
    let name = format!(
        "{} has the role {}",
        policy.resource(resource),
        policy.role_name(role)
    );
    Tick::new(
        is_on,
        name,
        Edit::RoleMember {
            role,
            resource,
            is_member: !is_on,
        },
    )
}

fn department(policy: &Policy, resource: ResourceId) -> Html {
    let value = policy
        .department_of(resource)
        .map_or("", |department| policy.department_name(department));
    html! {
        <CellField
            class="department"
            list="departments"
            label={format!("Department of {}", policy.resource(resource))}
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
            let refusal = format!(
                "That change was not made: a rank is a whole number such as 2, not “{text}”."
            );
            dispatch(Action::Notify(Notice::Refused(refusal)));
        }
    };
    html! {
        <CellField
            class="rank"
            label={format!("Rank of {}", policy.resource(resource))}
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
