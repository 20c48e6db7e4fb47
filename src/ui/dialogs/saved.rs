//! The policies that autosave has kept.

use yew::prelude::*;

use crate::format::read_json;
use crate::policy::count_of;
use crate::ui::browser::storage;
use crate::ui::export;
use crate::ui::state::{Action, StateProps};
use crate::ui::widgets::{Button, tag, text};

#[function_component]
pub fn SavedList(props: &StateProps) -> Html {
    let state = props.shared.get();
    // Deleting cannot be undone, so it takes two clicks.
    let doomed = use_state(|| None::<String>);
    let entry = |slot: String| {
        let stored = storage::entry(&slot)?;
        let (title, about) = match read_json(&stored).map(|reading| reading.policy) {
            Ok(policy) if policy.title.is_empty() => {
                (Some("Untitled policy".into()), count_of(policy.steps.len(), "step"))
            }
            Ok(policy) => (Some(policy.title.clone()), count_of(policy.steps.len(), "step")),
            Err(error) => (None, error.to_string()),
        };
        let is_open = slot == state.history.current.slot;
        let (confirming, doomed, own) = (doomed.as_ref() == Some(&slot), doomed.clone(), slot.clone());
        let delete = Button::new(if confirming { "Really delete" } else { "Delete" }, "small", move || {
            if confirming {
                storage::delete(&own);
            }
            doomed.set((!confirming).then(|| own.clone()));
        });
        let label = [
            text("b", "", title.clone().unwrap_or("Cannot be opened".into())),
            text(
                "small",
                "",
                format!("{about} · started {}{}", storage::made_at(&slot), if is_open { " · open now" } else { "" }),
            ),
        ];
        let open =
            Button::sending("Open", "small", Action::OpenSaved(slot)).enabled(title.is_some() && !is_open).html();
        Some(tag(
            "li",
            "",
            [
                tag("span", "two-lines", label),
                open,
                export::raw_button("Download", stored),
                delete.enabled(!is_open).html(),
            ],
        ))
    };
    let entries: Vec<Html> = storage::slots().into_iter().filter_map(entry).collect();
    let lead = if entries.is_empty() {
        "Nothing yet. A policy is saved here as soon as you change it."
    } else {
        "These are kept in this browser only. Download what you need to keep."
    };
    tag("div", "", [text("p", "muted", lead), tag("ul", "saved", entries)])
}
