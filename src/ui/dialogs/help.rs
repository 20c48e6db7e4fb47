//! The introduction, and the list of keys.

use yew::prelude::*;

use crate::search::Check;
use crate::ui::explore::check_mark;
use crate::ui::widgets::{table, tag, text};

const CHECKS: [&str; 3] = [
    " Does the pattern break a rule?",
    " May some resource do all the steps of this code?",
    " Can every code get a resource of its own?",
];
const KEYS: [(&str, &str); 10] = [
    ("→ and ←", "Step forward and back"),
    ("Shift with → and ←", "Step by check"),
    ("Home and End", "Go to the start and the end"),
    ("Space", "Play or pause"),
    ("F", "Next failure"),
    ("C, A, M", "Next failure of that check; in predict mode, your answer (P for a pass)"),
    ("O", "Step over this subtree"),
    ("PageDown and PageUp", "Step, in present mode"),
    ("Ctrl+Z and Ctrl+Shift+Z", "Undo and redo"),
    ("↑, ↓, and Ctrl with ← and →", "Pan the tree while it has the focus"),
];

pub fn introduction() -> Html {
    let lead = [
        "The search first decides which steps share a resource, and only then who. Steps with the same ".into(),
        text("b", "", "code"),
        " (1, 2, 3…) share one, and the codes together are the ".into(),
        text("b", "", "pattern"),
        ". Each node tries one code and asks:".into(),
    ];
    let checks = Check::ALL.map(|check| tag("li", "", [check_mark(check), CHECKS[check as usize].into()]));
    tag(
        "div",
        "",
        [
            tag("p", "", lead),
            tag("ul", "plain", checks),
            tag(
                "p",
                "",
                ["The first check to fail cuts the branch. Press ".into(), text("b", "", "Step"), " to watch.".into()],
            ),
        ],
    )
}

pub fn view() -> Html {
    tag(
        "div",
        "",
        [
            introduction(),
            table("data", &["Key", "Does"], KEYS.into_iter().map(|(key, does)| vec![key.into(), does.into()])),
        ],
    )
}
