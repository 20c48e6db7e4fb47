//! A button that opens a list of other buttons.

use yew::prelude::*;

use super::button::{Button, send};
use crate::state::{Action, Menu, State};
use crate::ui::browser;

/// `items` is called only while the menu is open.
pub(crate) fn menu(
    label: impl Into<Html>,
    which: Menu,
    state: &State,
    items: fn(&State) -> Html,
) -> Html {
    let open = state.page.menu == Some(which);
    let toggle = Action::Menu((!open).then_some(which));
    // An item chosen by keyboard is about to vanish, and would take the focus with it.
    let onclick = |event: MouseEvent| {
        if event.detail() == 0 {
            browser::focus(".menu > [aria-expanded=true]");
        }
    };
    html! {
        <div class="menu">
            <Button expanded={open} onpress={send(toggle)}>
                {label.into()}
                <span aria-hidden="true">{" ▾"}</span>
            </Button>
            if open {
                <div class="items" {onclick}>{items(state)}</div>
            }
        </div>
    }
}
