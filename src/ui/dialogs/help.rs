//! The introduction, and the list of keys.

use wsp_text::glossary;
use yew::prelude::*;

use crate::ui::introduction;
use crate::ui::widgets::table;

const KEYS: [(&str, &str); 12] = [
    ("→ and ←", "Go forward and back"),
    ("Shift with → and ←", "Go by one check"),
    ("Home and End", "Go to the start and the end"),
    ("Space", "Play or pause"),
    ("F", "Next failure"),
    (
        "C, A, M",
        "Next failure of that check; in predict mode, your answer (P for a pass)",
    ),
    ("O", "Skip this subtree"),
    (
        "PageDown and PageUp",
        "Go forward and back, in present mode and in the lesson",
    ),
    ("1 to 9", "Try that code, in a search by hand"),
    (
        "B and H",
        "Backtrack, and ask for a hint, in a search by hand",
    ),
    ("Ctrl+Z and Ctrl+Shift+Z", "Undo and redo"),
    (
        "↑, ↓, and Ctrl with ← and →",
        "Pan the tree while it has the focus",
    ),
];

pub fn view() -> Html {
    let rows = KEYS.map(|(key, does)| vec![key.into(), does.into()]);
    html! {
        <div>
            {introduction::view()}
            {table("data", &["Key", "Does"], rows)}
            <details>
                <summary>{"Every term and mark"}</summary>
                <ul class="plain">
                    for meaning in glossary::meanings() {
                        <li>{meaning}</li>
                    }
                </ul>
            </details>
        </div>
    }
}
