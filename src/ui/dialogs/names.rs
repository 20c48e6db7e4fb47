//! Adding a whole column of names at once.

use wsp_formats::names_in_column;
use wsp_model::policy::{ItemKind, capitalized, count_of};
use yew::prelude::*;

use crate::state::{Action, EditorAction, PolicyTab};
use crate::ui::shared::Shared;
use crate::ui::widgets::{Button, on_text, problem, send};

const KINDS: [ItemKind; 4] = [
    ItemKind::Step,
    ItemKind::Resource,
    ItemKind::Role,
    ItemKind::Route,
];

#[derive(Properties, PartialEq)]
pub struct Props {
    pub shared: Shared,
    /// What was pasted, if anything.
    pub text: String,
}

#[function_component]
pub fn NamesForm(props: &Props) -> Html {
    let state = props.shared.get();
    let policy = state.policy();
    let text = use_state(|| props.text.clone());
    let kind = use_state(|| match state.editing.tab(policy) {
        PolicyTab::People | PolicyTab::Diagram => ItemKind::Resource,
        PolicyTab::Roles | PolicyTab::Grants | PolicyTab::Process => ItemKind::Step,
    });
    let names = names_in_column(&text);
    let new = policy.unused_names(*kind, &names);
    let repeats = names.len() - new.len();
    let label = format!("Add {}", count_of(new.len(), kind.noun()));
    let refusal = kind
        .limit()
        .admit(policy.items(*kind).len() + new.len())
        .err();
    let can_add = !new.is_empty() && refusal.is_none();
    let choice = |other: ItemKind| {
        let kind = kind.clone();
        html! {
            <Button pressed={*kind == other} onpress={move |()| kind.set(other)}>
                {format!("{}s", capitalized(other.noun()))}
            </Button>
        }
    };
    let typed = text.setter();
    html! {
        <div>
            <div class="segmented" role="group" aria-label="What the names are">
                {for KINDS.map(choice)}
            </div>
            <textarea
                rows="9"
                aria-label="Names"
                placeholder="One name on each line"
                value={(*text).clone()}
                oninput={on_text(move |text| typed.set(text))}
            />
            if repeats > 0 {
                <p class="muted">
                    {format!("Left out: {} that the policy or the list already has.", count_of(repeats, "name"))}
                </p>
            }
            {problem(refusal.map(|cause| format!("Too many: {cause}.")))}
            <div class="row actions">
                <Button class="primary" enabled={can_add} onpress={send(EditorAction::AddNames(*kind, new))}>
                    {label}
                </Button>
                <Button onpress={send(Action::Dialog(None))}>{"Cancel"}</Button>
            </div>
        </div>
    }
}
