//! The controls that the small editor shares with the Policy screen.

use wsp_model::policy::{Edit, ItemKind, Policy};
use wsp_text::say;
use yew::prelude::*;

use super::item::add_button_id;
use crate::state::{Action, Dialog, EditorAction, State};
use crate::ui::shared::dispatch;
use crate::ui::widgets::{Button, on_text, send};

/// Whether there are enough steps or resources for a filter to help.
pub(crate) fn is_crowded(policy: &Policy) -> bool {
    policy.steps.len().max(policy.resources.len()) > 12
}

pub(crate) fn title_field(state: &State) -> Html {
    html! {
        <input
            class="title"
            aria-label={say!(editor_title)}
            placeholder={say!(policy_untitled)}
            data-policy=""
            value={state.policy().title.clone()}
            oninput={on_text(|text| dispatch(Edit::Title(text)))}
        />
    }
}

pub(crate) fn description_field(state: &State) -> Html {
    html! {
        <textarea
            class="description"
            rows="1"
            aria-label={say!(editor_description)}
            placeholder={say!(editor_add_description)}
            data-policy=""
            value={state.policy().own_description()}
            oninput={on_text(|text| dispatch(Edit::Description(text)))}
        />
    }
}

pub(crate) fn undo_buttons(state: &State) -> Html {
    let can_undo = state.page.history.can_undo() || state.diagnosing.can_undo_inquiry(&state.page);
    let can_redo = state.page.history.can_redo() || state.diagnosing.can_redo_inquiry(&state.page);
    html! {
        <>
            <Button class="icon" name={say!(editor_undo)} enabled={can_undo} onpress={send(Action::Undo)}>
                {"↶"}
            </Button>
            <Button class="icon" name={say!(editor_redo)} enabled={can_redo} onpress={send(Action::Redo)}>
                {"↷"}
            </Button>
        </>
    }
}

pub(crate) fn add_button(kind: ItemKind) -> Html {
    html! {
        <Button
            id={add_button_id(kind)}
            class="link"
            name={say!(editor_add, kind)}
            onpress={send(EditorAction::Add(kind))}
        >
            {say!(editor_plus, kind)}
        </Button>
    }
}

pub(crate) fn add_rule_button(state: &State) -> Html {
    let enabled = !state.policy().steps.is_empty();
    html! {
        <Button class="link" name={say!(editor_add_rule)} {enabled} onpress={send(Dialog::Rule(None))}>
            {say!(editor_plus_rule)}
        </Button>
    }
}

pub(crate) fn filter_box(state: &State) -> Html {
    html! {
        <input
            type="search"
            aria-label={say!(editor_filter)}
            placeholder={say!(editor_filter_by_name)}
            value={state.editing.filter.clone()}
            oninput={on_text(|text| dispatch(EditorAction::Filter(text)))}
        />
    }
}
