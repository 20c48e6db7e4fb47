//! Adding a whole column of names at once.

use wsp_formats::names_in_column;
use wsp_model::policy::ItemKind;
use wsp_text::say;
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
pub(crate) struct Props {
    pub shared: Shared,
    /// What was pasted, if anything.
    pub text: String,
}

#[function_component]
pub(crate) fn NamesForm(props: &Props) -> Html {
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
    let label = say!(names_form_add, kind = *kind, count = new.len());
    let total = policy.items(*kind).len() + new.len();
    let refusal = kind.limit().admit(total).err();
    let can_add = !new.is_empty() && refusal.is_none();
    let choice = |other: ItemKind| {
        let kind = kind.clone();
        html! {
            <Button pressed={*kind == other} onpress={move |()| kind.set(other)}>
                {say!(names_form_kind, kind = other)}
            </Button>
        }
    };
    let typed = text.setter();
    html! {
        <div>
            <div class="segmented" role="group" aria-label={say!(names_form_kinds)}>
                {for KINDS.map(choice)}
            </div>
            <textarea
                rows="9"
                aria-label={say!(names_form_label)}
                placeholder={say!(names_form_placeholder)}
                value={(*text).clone()}
                oninput={on_text(move |text| typed.set(text))}
            />
            if repeats > 0 {
                <p class="muted">{say!(names_form_repeats, count = repeats)}</p>
            }
            {problem(refusal.map(|cause| say!(names_form_too_many, cause)))}
            <div class="row actions">
                <Button class="primary" enabled={can_add} onpress={send(EditorAction::AddNames(*kind, new))}>
                    {label}
                </Button>
                <Button onpress={send(Action::Dialog(None))}>{say!(editor_cancel)}</Button>
            </div>
        </div>
    }
}
