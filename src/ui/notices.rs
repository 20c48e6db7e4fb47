//! The strips below the header: where the policy came from, and anything that went wrong.

use wsp_model::policy::{WhatIf, join_some};
use yew::prelude::*;

use super::export;
use super::widgets::{Button, send};
use crate::state::storage::{Elsewhere, NotSaved};
use crate::state::{
    Action, DiagnoseAction, Dialog, Notice, Offer, Screen, State, Visit, WorkerFailure,
};

pub fn view(state: &State) -> Html {
    let visit = state.history.current.visit_with_way_back().filter(|_| {
        !state.appearance.embedded
            && state.student().is_none()
            && !matches!(state.screen, Screen::Learn | Screen::Homework)
    });
    html! {
        <div class="notices">
            if let Some((note, way_back)) = visit.map(visit_words) {
                <p class="notice">
                    {note}
                    {button(way_back, Action::EndVisit)}
                </p>
            }
            if state.diagnosing.is_supposing() && state.screen != Screen::Diagnose {
                <p class="notice">
                    {"What if is on. The verdict, plans and reports follow it; the search that you step through does not."}
                    {button("Show it", Action::Show(Screen::Diagnose))}
                    {button("End it", DiagnoseAction::Suppose(WhatIf::default()).into())}
                </p>
            }
            {stalled_download(state)}
            for (index, notice) in state.notices.iter().enumerate() {
                {strip(state, index, notice)}
            }
        </div>
    }
}

/// Also for a dialog or a splash, which hide the other notices.
pub fn stalled_download(state: &State) -> Html {
    html! {
        if state.jobs.is_stalled() {
            <p class="notice" role="alert">
                {"A part of the program is still downloading. The connection may be slow or lost."}
                {button("Retry", Action::RefetchWorkers)}
            </p>
        }
    }
}

fn button(label: &str, action: Action) -> Html {
    html! { <Button onpress={send(action)}>{label}</Button> }
}

fn strip(state: &State, index: usize, notice: &Notice) -> Html {
    let (class, text, remedy) = match notice {
        Notice::Info(text) => ("notice", text.clone(), None),
        Notice::Refused(text) => ("notice bad", text.clone(), None),
        Notice::Undoable(text) => ("notice", text.clone(), Some(button("Undo", Action::Undo))),
        Notice::Offer(Offer { text, label, edit }) => (
            "notice",
            text.clone(),
            Some(button(label, edit.clone().into())),
        ),
        Notice::NotSaved(cause) => (
            "notice bad",
            format!(
                "Your changes are not being saved in this browser: {}.",
                in_words(*cause)
            ),
            Some(export::button(
                "Download the policy",
                export::Export::Json,
                state,
            )),
        ),
        Notice::LeftUnsaved { titles } => (
            "notice bad",
            format!(
                "Your changes to {} are not saved, and will be lost when this tab is closed or reloaded.",
                join_some(titles.iter().map(|title| format!("“{title}”")))
            ),
            Some(button("Show them", Dialog::Saved.into())),
        ),
        Notice::OtherTab(news) => (
            "notice",
            other_tab_words(*news).into(),
            Some(button("Show the versions", Dialog::Saved.into())),
        ),
        Notice::Unreadable { cause, text } => (
            "notice bad",
            format!("Your saved policy could not be opened ({cause}). It has been kept as it is."),
            Some(export::raw_button("Download it", text.clone())),
        ),
        Notice::LeftHomework(fragment) => (
            "notice",
            "You have left the homework. Its answers last only as long as this message.".into(),
            Some(button(
                "Back to the homework",
                Action::FollowLink(fragment.clone()),
            )),
        ),
        Notice::WorkerFailed(cause) => (
            "notice bad",
            format!("{} Your policy is safe.", failure_words(*cause)),
            Some(button("Retry", Action::RetryWorkers)),
        ),
    };
    html! {
        <p {class} role="alert">
            {text}
            {remedy}
            <Button class="icon" name="Dismiss this message" onpress={send(Action::Dismiss(index))}>
                {"✕"}
            </Button>
        </p>
    }
}

/// What a visit is, and the label of the way back from it.
fn visit_words(visit: Visit) -> (&'static str, &'static str) {
    match visit {
        Visit::Link => (
            "This policy came from a link. Your own is untouched.",
            "Back to my policy",
        ),
        Visit::LabInstance => (
            "This is an instance from the lab. Your own policy is untouched.",
            "Back to the lab",
        ),
        Visit::Conflict => (
            "This is the conflict alone. The full policy is untouched.",
            "Back to the full policy",
        ),
    }
}

fn other_tab_words(news: Elsewhere) -> &'static str {
    match news {
        Elsewhere::Newer => {
            "This policy has been changed in another tab. You are looking at the earlier version."
        }
        Elsewhere::Versions(_) => {
            "This policy has been changed in another tab too. Each tab's version is saved by itself."
        }
    }
}

fn failure_words(failure: WorkerFailure) -> &'static str {
    match failure {
        WorkerFailure::NotStarted => "This browser would not start the background worker.",
        WorkerFailure::NotLoaded => "The background worker could not be loaded.",
        WorkerFailure::OtherRelease => {
            "The page and its background worker are of different releases; reload the page."
        }
        WorkerFailure::Crashed => "The background worker stopped with an error.",
        WorkerFailure::Silent => "The background worker stopped answering.",
        WorkerFailure::Unreadable => {
            "The background worker sent something that the page cannot read."
        }
    }
}

fn in_words(cause: NotSaved) -> &'static str {
    match cause {
        NotSaved::StorageOff => "its storage is switched off",
        NotSaved::StorageFull => "its storage is full or forbidden",
        NotSaved::TooLarge => "the policy is too large",
        NotSaved::Deleted => "the saved policy was deleted in another tab",
    }
}
