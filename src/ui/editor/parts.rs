//! The controls that the small editor shares with the Policy screen.

use wsp_model::policy::{Edit, ItemKind, capitalized};
use yew::prelude::*;

use super::item::add_button_id;
use crate::state::{Action, Dialog, EditorAction, State};
use crate::ui::shared::dispatch;
use crate::ui::widgets::{Button, on_text, send};

/// With more steps or resources than this, there is a filter.
pub const CROWDED: usize = 12;

pub fn title_field(state: &State) -> Html {
    html! {
        <input
            class="title"
            aria-label="Title"
            placeholder="Untitled policy"
            data-policy=""
            value={state.policy().title.clone()}
            oninput={on_text(|text| dispatch(Edit::Title(text)))}
        />
    }
}

pub fn description_field(state: &State) -> Html {
    html! {
        <textarea
            class="description"
            rows="1"
            aria-label="Description"
            placeholder="Add a description"
            data-policy=""
            value={state.policy().own_description()}
            oninput={on_text(|text| dispatch(Edit::Description(text)))}
        />
    }
}

pub fn undo_buttons(state: &State) -> Html {
    let can_undo = state.history.can_undo() || state.can_undo_inquiry();
    let can_redo = state.history.can_redo() || state.can_redo_inquiry();
    html! {
        <>
            <Button class="icon" name="Undo" enabled={can_undo} onpress={send(Action::Undo)}>
                {"↶"}
            </Button>
            <Button class="icon" name="Redo" enabled={can_redo} onpress={send(Action::Redo)}>
                {"↷"}
            </Button>
        </>
    }
}

pub fn add_button(kind: ItemKind) -> Html {
    html! {
        <Button
            id={add_button_id(kind)}
            class="link"
            name={format!("Add {}", kind.noun())}
            onpress={send(EditorAction::Add(kind))}
        >
            {format!("+ {}", capitalized(kind.noun()))}
        </Button>
    }
}

pub fn add_rule_button(state: &State) -> Html {
    let enabled = !state.policy().steps.is_empty();
    html! {
        <Button class="link" name="Add rule" {enabled} onpress={send(Dialog::Rule(None))}>
            {"+ Rule"}
        </Button>
    }
}

pub fn filter_box(state: &State) -> Html {
    html! {
        <input
            type="search"
            aria-label="Filter steps, resources and rules"
            placeholder="Filter by name"
            value={state.editing.filter.clone()}
            oninput={on_text(|text| dispatch(EditorAction::Filter(text)))}
        />
    }
}
