//! The strip in which the selected step, resource, role or route is renamed, moved or deleted.

use wasm_bindgen::JsCast;
use web_sys::{ClipboardEvent, HtmlInputElement};
use wsp_formats::names_in_column;
use wsp_model::policy::{Edit, ItemKind, ResourceId, StepId};
use wsp_text::say;
use yew::prelude::*;

use crate::state::{EditorAction, PolicyTab, Screen};
use crate::ui::browser;
use crate::ui::shared::{StateProps, dispatch};
use crate::ui::widgets::{Button, flag, on_text, send};

/// The id of the button that adds an item, which gets the focus when the strip closes.
pub(crate) fn add_button_id(kind: ItemKind) -> String {
    format!("add-{}", kind.key())
}

/// A column of names that is pasted into the field adds them all.
fn paste_names(event: Event) {
    let Some(data) = event.unchecked_ref::<ClipboardEvent>().clipboard_data() else {
        return;
    };
    let names = names_in_column(&data.get_data("text/plain").unwrap_or_default());
    if names.len() > 1 {
        event.prevent_default();
        dispatch(EditorAction::PasteNames(names));
    }
}

#[function_component]
pub(crate) fn ItemEditor(props: &StateProps) -> Html {
    let state = props.shared.get();
    let (policy, field) = (state.policy(), use_node_ref());
    let selected = state.editing.selected(policy);
    let focused = field.clone();
    let key = selected.map(|(kind, index)| (kind, policy.items(kind)[index].key));
    use_effect_with(key, move |_| {
        if let Some(field) = focused.cast::<HtmlInputElement>() {
            let _ = field.focus();
            field.select();
        }
    });
    let Some((kind, index)) = selected else {
        return Html::default();
    };

    let draft = state.editing.name_draft.as_ref();
    let problem = draft.and_then(|draft| draft.problem.clone());
    // The field always gets back exactly what was typed, so composing Chinese or Japanese is not broken off.
    let name = &policy.items(kind)[index].name;
    let value = draft.map_or(name, |draft| &draft.text).clone();
    let oninput = on_text(|text| dispatch(EditorAction::TypeName(text)));
    let has_problem = problem.is_some();
    let onkeydown = move |event: KeyboardEvent| {
        let is_done = event.key() == "Escape" || (event.key() == "Enter" && !has_problem);
        if is_done && !event.is_composing() {
            event.prevent_default();
            browser::focus(&format!("#{}", add_button_id(kind)));
            dispatch(EditorAction::Select(None));
        }
    };
    let tab = (state.page.screen == Screen::Policy).then(|| state.editing.tab(policy));
    let lists_people = tab == Some(PolicyTab::People);
    let is_row = kind == ItemKind::Step || (kind == ItemKind::Resource && lists_people);
    let [back, forth] = if is_row {
        [("↑", say!(item_move_up)), ("↓", say!(item_move_down))]
    } else {
        [("←", say!(item_move_left)), ("→", say!(item_move_right))]
    };
    let shows_grants = tab.is_none_or(|tab| tab == PolicyTab::Grants);
    let whole = match kind {
        ItemKind::Step => Some((say!(item_toggle_row), Edit::ToggleStep(StepId::new(index)))),
        ItemKind::Resource => Some((
            say!(item_toggle_column),
            Edit::ToggleResource(ResourceId::new(index)),
        )),
        ItemKind::Role | ItemKind::Department | ItemKind::Route => None,
    };
    let locked = policy.is_locked(kind, index);
    let shift = |(icon, name): (&'static str, String), to: Option<usize>| {
        let edit = Edit::Move {
            kind,
            from: index,
            to: to.unwrap_or(index),
        };
        html! {
            <Button class="small" {name} enabled={to.is_some()} onpress={send(edit)}>{icon}</Button>
        }
    };
    let next = Some(index + 1).filter(|&to| to < policy.items(kind).len());
    html! {
        <div class="item">
            <label class="field">
                <span>{say!(item_name, kind)}</span>
                <input
                    ref={field}
                    data-policy=""
                    dir="auto"
                    aria-invalid={flag(has_problem)}
                    aria-describedby="name-problem"
                    {value}
                    {oninput}
                    {onkeydown}
                    onpaste={paste_names}
                />
            </label>
            <p id="name-problem" class="problem" role="alert">{problem}</p>
            if let Some(offer) = state.editing.name_offer(state.policy()) {
                <p class="lookalike" role="status">
                    {offer.text}{" "}
                    <Button class="link" onpress={send(offer.edit)}>{offer.label}</Button>
                </p>
            }
            <div class="row">
                {shift(back, index.checked_sub(1))}
                {shift(forth, next)}
                if let Some((label, edit)) = whole.filter(|_| shows_grants) {
                    <Button class="small" onpress={send(edit)}>{label}</Button>
                }
                if tab.is_some() && kind != ItemKind::Route {
                    <Button
                        class="small"
                        title={say!(item_lock_does)}
                        onpress={send(Edit::Lock { kind, index, locked: !locked })}
                    >
                        {if locked { say!(item_unlock) } else { say!(item_lock) }}
                    </Button>
                }
                <Button class="small" onpress={send(Edit::Delete(kind, index))}>{say!(item_delete)}</Button>
                <Button class="small" onpress={send(EditorAction::Select(None))}>{say!(item_done)}</Button>
            </div>
        </div>
    }
}
