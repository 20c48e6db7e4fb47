//! The strips below the header: where the policy came from, and anything that went wrong.

use wsp_model::policy::WhatIf;
use wsp_text::{list, say};
use yew::prelude::*;

use super::export::{self, Export};
use super::widgets::{Button, send};
use crate::state::storage::{Elsewhere, NotSaved};
use crate::state::{
    Action, DiagnoseAction, Dialog, Notice, Offer, Screen, State, Visit, WorkerFailure,
};

pub(crate) fn view(state: &State) -> Html {
    let visit = state
        .page
        .history
        .current
        .visit_with_way_back()
        .filter(|_| {
            !state.page.appearance.embedded
                && state.student().is_none()
                && !matches!(state.page.screen, Screen::Learn | Screen::Homework)
        });
    html! {
        <div class="notices">
            if let Some((note, way_back)) = visit.map(visit_words) {
                <p class="notice">
                    {note}
                    {button(way_back, Action::EndVisit)}
                </p>
            }
            if state.diagnosing.is_supposing() && state.page.screen != Screen::Diagnose {
                <p class="notice">
                    {say!(strip_what_if)}
                    {button(say!(strip_what_if_show), Action::Show(Screen::Diagnose))}
                    {button(say!(strip_what_if_end), DiagnoseAction::Suppose(WhatIf::default()))}
                </p>
            }
            {stalled_download(state)}
            for (index, notice) in state.page.notices.iter().enumerate() {
                {strip(state, index, notice)}
            }
        </div>
    }
}

/// Also for a dialog or a splash, which hide the other notices.
pub(crate) fn stalled_download(state: &State) -> Html {
    html! {
        if state.page.jobs.is_stalled() {
            <p class="notice" role="alert">
                {say!(strip_stalled)}
                {button(say!(strip_retry), Action::RefetchWorkers)}
            </p>
        }
    }
}

fn button(label: String, action: impl Into<Action>) -> Html {
    html! { <Button onpress={send(action)}>{label}</Button> }
}

fn strip(state: &State, index: usize, notice: &Notice) -> Html {
    let (text, remedy) = match notice {
        Notice::Info(text) | Notice::Refused(text) => (text.clone(), Html::default()),
        Notice::Undoable(text) => (text.clone(), button(say!(strip_undo), Action::Undo)),
        Notice::Offer(Offer { text, label, edit }) => {
            (text.clone(), button(label.clone(), edit.clone()))
        }
        Notice::NotSaved(cause) => {
            let download = export::button(say!(export_policy), Export::Json, state);
            (not_saved_words(*cause), download)
        }
        Notice::LeftUnsaved { titles } => {
            let titles = list::some(titles.iter().map(|text| say!(in_quotes, text)));
            let show = button(say!(strip_left_unsaved_show), Dialog::Saved);
            (say!(strip_left_unsaved, titles), show)
        }
        Notice::OtherTab(news) => {
            let text = match news {
                Elsewhere::Newer => say!(strip_newer_elsewhere),
                Elsewhere::Versions(_) => say!(strip_two_versions),
            };
            (text, button(say!(strip_show_versions), Dialog::Saved))
        }
        Notice::Unreadable { cause, text } => {
            let download = export::raw_button(say!(strip_unreadable_download), text.clone());
            (say!(strip_unreadable, cause), download)
        }
        Notice::LeftHomework(fragment) => {
            let follow = Action::FollowLink(fragment.clone());
            let way_back = button(say!(strip_left_homework_back), follow);
            (say!(strip_left_homework), way_back)
        }
        Notice::WorkerFailed(cause) => {
            let text = say!(strip_worker_failed, failure = failure_words(*cause));
            (text, button(say!(strip_retry), Action::RetryWorkers))
        }
    };
    let is_bad = match notice {
        Notice::Info(_) | Notice::Undoable(_) | Notice::Offer(_) => false,
        Notice::OtherTab(_) | Notice::LeftHomework(_) => false,
        Notice::Refused(_) | Notice::Unreadable { .. } | Notice::WorkerFailed(_) => true,
        Notice::NotSaved(_) | Notice::LeftUnsaved { .. } => true,
    };
    html! {
        <p class={classes!("notice", is_bad.then_some("bad"))} role="alert">
            {text}
            {remedy}
            <Button class="icon" name={say!(strip_dismiss)} onpress={send(Action::Dismiss(index))}>{"✕"}</Button>
        </p>
    }
}

/// What a visit is, and the label of the way back from it.
fn visit_words(visit: Visit) -> (String, String) {
    match visit {
        Visit::Link => (say!(strip_from_link), say!(strip_from_link_back)),
        Visit::LabInstance => (say!(strip_from_lab), say!(strip_from_lab_back)),
        Visit::Conflict => (say!(strip_conflict_alone), say!(strip_conflict_alone_back)),
    }
}

fn failure_words(failure: WorkerFailure) -> String {
    match failure {
        WorkerFailure::NotStarted => say!(strip_worker_not_started),
        WorkerFailure::NotLoaded => say!(strip_worker_not_loaded),
        WorkerFailure::OtherRelease => say!(strip_worker_other_release),
        WorkerFailure::Crashed => say!(strip_worker_crashed),
        WorkerFailure::Silent => say!(strip_worker_silent),
        WorkerFailure::Unreadable => say!(strip_worker_unreadable),
    }
}

fn not_saved_words(cause: NotSaved) -> String {
    match cause {
        NotSaved::StorageOff => say!(strip_storage_off),
        NotSaved::StorageFull => say!(strip_storage_full),
        NotSaved::TooLarge => say!(strip_too_large),
        NotSaved::Deleted => say!(strip_deleted_elsewhere),
    }
}
