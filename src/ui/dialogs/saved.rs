//! The policies that autosave has kept, those that it could not, and those just deleted.

use wsp_formats::read_json;
use wsp_model::policy::{Policy, count_of};
use wsp_text::differences::additions;
use yew::prelude::*;

use crate::state::storage::{Autosave, Entry, Storage, origin_of};
use crate::state::{Action, DocumentId};
use crate::ui::browser::storage::{self, BrowserStorage};
use crate::ui::shared::{StateProps, dispatch};
use crate::ui::widgets::{Button, send};
use crate::ui::{browser, export};

/// How many differences are spelt out for a version.
const MAX_DIFFERENCES: usize = 2;

struct Saved {
    entry: Entry,
    /// Or why it cannot be read.
    policy: Result<Policy, String>,
    is_deleted: bool,
}

impl Saved {
    fn new(entry: Entry, is_deleted: bool) -> Self {
        let reading = read_json(&entry.text).map_err(|error| error.to_string());
        Self {
            policy: reading.map(|reading| reading.policy),
            entry,
            is_deleted,
        }
    }

    fn title(&self) -> &str {
        match &self.policy {
            Ok(policy) => policy.shown_title(),
            Err(_) => "Cannot be opened",
        }
    }

    /// Whether the two could be taken for each other.
    fn is_version_of(&self, other: &Self) -> bool {
        let (own, others) = (&self.entry.slot, &other.entry.slot);
        own != others && (origin_of(own) == origin_of(others) || self.title() == other.title())
    }
}

/// Newest first. A deleted entry keeps its place, so that no other moves under the pointer.
fn all_saved(autosave: &Autosave) -> Vec<Saved> {
    let mut all = Vec::new();
    for slot in BrowserStorage.slots() {
        all.extend(storage::entry(slot).map(|entry| Saved::new(entry, false)));
    }
    for entry in autosave.bin.entries() {
        all.push(Saved::new(entry.clone(), true));
    }
    all.sort_by(|a, b| b.entry.slot.cmp(&a.entry.slot));
    all
}

#[function_component]
pub fn SavedList(props: &StateProps) -> Html {
    let autosave = props.shared.autosave();
    let open_id = props.shared.get().history.current.id;
    // Deleting can be undone only in this tab, so it takes two clicks.
    let doomed = use_state(|| None::<String>);
    let mut lines = Vec::new();
    for (id, policy) in autosave.unsaved() {
        lines.push(unsaved_line(id, policy, id == open_id));
    }
    let all = all_saved(&autosave);
    for saved in &all {
        let slot = &saved.entry.slot;
        if saved.is_deleted {
            lines.push(deleted_line(saved, autosave.bin.has_no_room_for(slot)));
        } else {
            let is_held = autosave.is_held_in(&BrowserStorage, open_id, slot);
            let is_open = is_held && autosave.failure(open_id).is_none();
            let differences = differences(saved, &all);
            lines.push(saved_line(saved, differences, is_open, doomed.clone()));
        }
    }
    let lead = if lines.is_empty() {
        "Nothing yet. A policy is saved here as soon as you change it."
    } else {
        "These are kept in this browser only. Download what you need to keep."
    };
    html! {
        <div>
            <p class="muted">{lead}</p>
            <ul class="saved">{for lines}</ul>
        </div>
    }
}

/// What tells `saved` from the newest other version of it, if there is one.
fn differences(saved: &Saved, all: &[Saved]) -> Vec<String> {
    let mut others = all.iter().filter(|other| !other.is_deleted);
    let other = others.find(|other| saved.is_version_of(other));
    let (Ok(own), Some(Ok(other))) = (&saved.policy, other.map(|other| &other.policy)) else {
        return Vec::new();
    };
    let mut lines = Vec::new();
    for (label, from, to) in [("Only here", other, own), ("Not here", own, other)] {
        let mut facts = additions(from, to);
        if facts.len() > MAX_DIFFERENCES {
            let more = facts.len() - MAX_DIFFERENCES;
            facts.truncate(MAX_DIFFERENCES);
            facts.push(format!("{more} more"));
        }
        if !facts.is_empty() {
            lines.push(format!("{label}: {}", facts.join(" · ")));
        }
    }
    if own.description != other.description {
        lines.push(format!("Description: “{}”", own.description));
    }
    if lines.is_empty() {
        lines.push("It has the same grants and rules as its other version.".into());
    }
    lines
}

/// `doomed` is the slot whose Delete has been pressed once.
fn saved_line(
    saved: &Saved,
    differences: Vec<String>,
    is_open: bool,
    doomed: UseStateHandle<Option<String>>,
) -> Html {
    let Entry { slot, text } = saved.entry.clone();
    let contents = match &saved.policy {
        Ok(policy) => count_of(policy.steps.len(), "step"),
        Err(cause) => cause.clone(),
    };
    let started = storage::made_at(&slot);
    let mut about = vec![format!(
        "{contents} · started {started}{}",
        open_note(is_open)
    )];
    about.extend(differences);
    let confirming = doomed.as_ref() == Some(&slot);
    let opened = slot.clone();
    let open = move |()| {
        if let Some(entry) = storage::entry(opened.clone()) {
            dispatch(Action::OpenSaved(entry));
        }
    };
    let delete = move |()| {
        if browser::is_repeated_click() {
            return;
        }
        if confirming {
            dispatch(Action::DeleteSaved(slot.clone()));
        }
        doomed.set((!confirming).then(|| slot.clone()));
    };
    html! {
        <li>
            {label(saved.title(), about)}
            <Button class="small" enabled={saved.policy.is_ok() && !is_open} onpress={open}>
                {"Open"}
            </Button>
            {export::raw_button("Download", text)}
            <Button class="small" enabled={!is_open} onpress={delete}>
                {if confirming { "Really delete" } else { "Delete" }}
            </Button>
        </li>
    }
}

fn deleted_line(saved: &Saved, has_no_room: bool) -> Html {
    let Entry { slot, text } = saved.entry.clone();
    let about = if has_no_room {
        "Deleted. There is no room to bring it back: delete another, or download it."
    } else {
        "Deleted. You can bring it back until this tab is closed or reloaded."
    };
    html! {
        <li class="deleted">
            {label(saved.title(), vec![about.into()])}
            {has_no_room.then(|| export::raw_button("Download", text))}
            <Button class="small" onpress={send(Action::RestoreSaved(slot))}>{"Undo"}</Button>
        </li>
    }
}

fn unsaved_line(id: DocumentId, policy: &Policy, is_open: bool) -> Html {
    let steps = count_of(policy.steps.len(), "step");
    let about = format!(
        "{steps} · not saved, in this tab only{}",
        open_note(is_open)
    );
    let open = Action::OpenUnsaved(id, policy.clone());
    html! {
        <li>
            {label(policy.shown_title(), vec![about])}
            <Button class="small" enabled={!is_open} onpress={send(open)}>{"Open"}</Button>
        </li>
    }
}

fn label(title: &str, about: Vec<String>) -> Html {
    html! {
        <span class="two-lines">
            <b>{title}</b>
            for line in about {
                <small>{line}</small>
            }
        </span>
    }
}

fn open_note(is_open: bool) -> &'static str {
    if is_open { " · open now" } else { "" }
}
