//! The drop-down lists by which the user says what a part of a table means.

use wsp_import::table::{Says, Setting};
use wsp_text::{Words, say};
use yew::prelude::*;

use crate::state::ImportAction;
use crate::ui::shared::dispatch;
use crate::ui::widgets::select;

pub(crate) fn set(table: usize, says: Says) {
    let table = Some(table);
    dispatch(ImportAction::Set(Setting { table, says }));
}

pub(crate) fn labelled<T: Copy + Words>(meanings: &[T]) -> Vec<(T, String)> {
    meanings.iter().map(|&one| (one, one.words())).collect()
}

/// A drop-down list of meanings, which stands out while none is chosen.
pub(crate) fn meaning_picker<T: Copy + PartialEq + 'static>(
    label: String,
    meanings: Vec<(T, String)>,
    chosen: Option<T>,
    table: usize,
    says: impl Fn(T) -> Says + 'static,
) -> Html {
    let (meanings, mut options): (Vec<T>, Vec<String>) = meanings.into_iter().unzip();
    let position = meanings.iter().position(|&one| Some(one) == chosen);
    if position.is_none() {
        options.insert(0, say!(import_choose));
    }
    let choose = move |index: usize| {
        if let Some(index) = index.checked_sub(usize::from(position.is_none())) {
            set(table, says(meanings[index]));
        }
    };
    html! {
        <span class={classes!("meaning", position.is_none().then_some("open"))}>
            {select(label, options, position.unwrap_or(0), choose)}
        </span>
    }
}
