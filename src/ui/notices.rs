//! The strips below the header: where the policy came from, and anything that went wrong.

use yew::prelude::*;

use super::export;
use super::state::{Action, Notice, State};
use super::widgets::{button, icon_button};

pub fn view(state: &State) -> Html {
    let visit = state.history.current.visit.as_ref().filter(|_| !state.layout.embedded).map(|visit| {
        html! { <p class="notice">{visit.note}{button(visit.way_back, "", Action::EndVisit)}</p> }
    });
    let notice = |(index, notice): (usize, &Notice)| {
        let (class, text, remedy) = match notice {
            Notice::Info(text) => ("notice", text.clone(), None),
            Notice::Refused(text) => ("notice bad", text.clone(), None),
            Notice::NotSaved(cause) => (
                "notice bad",
                format!("Your changes are not being saved in this browser: {cause}."),
                Some(export::button("Download the policy", export::Export::Json, state)),
            ),
            Notice::Unreadable { cause, text } => (
                "notice bad",
                format!("Your saved policy could not be opened ({cause}). It has been kept as it is."),
                Some(export::raw_button("Download it", text.clone())),
            ),
            Notice::WorkerFailed(cause) => {
                ("notice bad", format!("{cause} Your policy is safe."), Some(button("Retry", "", Action::RetryWorkers)))
            }
        };
        html! { <p {class} role="alert">{text}{remedy}{icon_button("✕", "Dismiss this message", Action::Dismiss(index))}</p> }
    };
    html! { <div class="notices">{visit}{for state.notices.iter().enumerate().map(notice)}</div> }
}
