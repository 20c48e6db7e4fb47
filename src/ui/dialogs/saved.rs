//! The policies that autosave has kept, those that it could not, and those just deleted.

use wsp_formats::{FormatError, read_json};
use wsp_model::policy::Policy;
use wsp_text::differences::additions;
use wsp_text::{PolicyWords, Words, say};
use yew::prelude::*;

use crate::state::storage::{Autosave, Entry, Storage, origin_of};
use crate::state::{Action, DocumentId};
use crate::ui::browser::storage::{self, BrowserStorage};
use crate::ui::shared::{StateProps, dispatch};
use crate::ui::widgets::{Button, send};
use crate::ui::{browser, export};

/// How many differences are spelt out for a version.
const MAX_DIFFERENCES: usize = 2;
const BETWEEN_FACTS: &str = " · ";

struct Saved {
    entry: Entry,
    policy: Result<Policy, FormatError>,
    is_deleted: bool,
}

impl Saved {
    fn new(entry: Entry, is_deleted: bool) -> Self {
        Self {
            policy: read_json(&entry.text).map(|reading| reading.policy),
            entry,
            is_deleted,
        }
    }

    fn title(&self) -> String {
        match &self.policy {
            Ok(policy) => policy.shown_title(),
            Err(_) => say!(saved_unreadable),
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
pub(crate) fn SavedList(props: &StateProps) -> Html {
    let autosave = props.shared.autosave();
    let open_id = props.shared.get().page.history.current.id;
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
        say!(saved_none)
    } else {
        say!(saved_some)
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
    lines.extend(added(other, own).map(|facts| say!(saved_only_here, facts)));
    lines.extend(added(own, other).map(|facts| say!(saved_not_here, facts)));
    if own.description != other.description {
        lines.push(say!(saved_description, description = own.description));
    }
    if lines.is_empty() {
        lines.push(say!(saved_same));
    }
    lines
}

/// The first few things that `to` has and `from` lacks, if there are any.
fn added(from: &Policy, to: &Policy) -> Option<String> {
    let mut facts = additions(from, to);
    if facts.len() > MAX_DIFFERENCES {
        let count = facts.split_off(MAX_DIFFERENCES).len();
        facts.push(say!(saved_more_facts, count));
    }
    (!facts.is_empty()).then(|| facts.join(BETWEEN_FACTS))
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
        Ok(policy) => say!(size_steps, count = policy.steps.len()),
        Err(cause) => cause.words(),
    };
    let started = say!(saved_started, time = storage::made_at(&slot));
    let mut about = vec![summary(contents, started, is_open)];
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
            {label(&saved.title(), about)}
            <Button class="small" enabled={saved.policy.is_ok() && !is_open} onpress={open}>{say!(saved_open)}</Button>
            {export::raw_button(say!(saved_download), text)}
            <Button class="small" enabled={!is_open} onpress={delete}>
                {if confirming { say!(saved_really_delete) } else { say!(saved_delete) }}
            </Button>
        </li>
    }
}

fn deleted_line(saved: &Saved, has_no_room: bool) -> Html {
    let Entry { slot, text } = saved.entry.clone();
    let about = if has_no_room {
        say!(saved_deleted_no_room)
    } else {
        say!(saved_deleted)
    };
    html! {
        <li class="deleted">
            {label(&saved.title(), vec![about])}
            {has_no_room.then(|| export::raw_button(say!(saved_download), text))}
            <Button class="small" onpress={send(Action::RestoreSaved(slot))}>{say!(saved_restore)}</Button>
        </li>
    }
}

fn unsaved_line(id: DocumentId, policy: &Policy, is_open: bool) -> Html {
    let steps = say!(size_steps, count = policy.steps.len());
    let about = summary(steps, say!(saved_not_saved), is_open);
    let open = Action::OpenUnsaved(id, policy.clone());
    html! {
        <li>
            {label(&policy.shown_title(), vec![about])}
            <Button class="small" enabled={!is_open} onpress={send(open)}>{say!(saved_open)}</Button>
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

fn summary(contents: String, status: String, is_open: bool) -> String {
    let mut facts = vec![contents, status];
    facts.extend(is_open.then(|| say!(saved_open_now)));
    facts.join(BETWEEN_FACTS)
}
