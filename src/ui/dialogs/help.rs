//! The introduction, and the list of keys.

use wsp_text::{glossary, say};
use yew::prelude::*;

use crate::ui::introduction;
use crate::ui::widgets::table;

pub(crate) fn view() -> Html {
    let keys = [
        [say!(keys_step), say!(keys_step_does)],
        [say!(keys_check), say!(keys_check_does)],
        [say!(keys_ends), say!(keys_ends_does)],
        [say!(keys_play), say!(keys_play_does)],
        [say!(keys_failure), say!(keys_failure_does)],
        [say!(keys_checks), say!(keys_checks_does)],
        [say!(keys_skip), say!(keys_skip_does)],
        [say!(keys_page), say!(keys_page_does)],
        [say!(keys_code), say!(keys_code_does)],
        [say!(keys_hand), say!(keys_hand_does)],
        [say!(keys_undo), say!(keys_undo_does)],
        [say!(keys_pan), say!(keys_pan_does)],
    ];
    let rows = keys.map(|row| row.map(Html::from).into());
    html! {
        <div>
            {introduction::view()}
            {table("data", &[say!(keys_heading), say!(keys_heading_does)], rows)}
            <details>
                <summary>{say!(keys_glossary)}</summary>
                <ul class="plain">
                    for meaning in glossary::meanings() {
                        <li>{meaning}</li>
                    }
                </ul>
            </details>
        </div>
    }
}
