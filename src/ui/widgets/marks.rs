//! How names, checks and codes look, the same on every screen.

use wsp_draw::palette::THEME_CODES;
use wsp_draw::svg::{Element, check_colour, code_disc};
use wsp_solver::search::Check;
use wsp_text::glossary::Term;
use wsp_text::{Mark, Part, Sentence};
use yew::prelude::*;

use super::svg::svg;

/// A sentence with its names, terms and emphasis set apart.
pub(crate) fn sentence(sentence: Sentence) -> Html {
    filled(sentence, &[])
}

/// A sentence with one of `elements` in each of its [slots](wsp_text::slot).
pub(crate) fn filled(sentence: Sentence, elements: &[Html]) -> Html {
    parts(sentence.parts(), elements)
}

fn parts(all: Vec<Part>, elements: &[Html]) -> Html {
    all.into_iter().map(|one| part(one, elements)).collect()
}

fn part(part: Part, elements: &[Html]) -> Html {
    let (mark, inner) = match part {
        Part::Text(text) => return text.into(),
        Part::Marked(mark, inner) => (mark, parts(inner, elements)),
    };
    match mark {
        Mark::Name => html! { <bdi class="name">{inner}</bdi> },
        Mark::Term(key) => html! { <span class="term" tabindex="0" data-term={key}>{inner}</span> },
        Mark::Slot(index) => elements[index].clone(),
        Mark::Style(tag) => html! { <@{tag}>{inner}</@> },
    }
}

/// The check's letter, in its colour.
pub(crate) fn check_mark(check: Check) -> Html {
    let class = classes!("mark", check_colour(check));
    html! { <b {class} data-term={Term::of_check(check).key()}>{check.letter()}</b> }
}

/// The code's number in its colour, or an empty ring.
pub(crate) fn code_dot(code: Option<usize>) -> Html {
    let Some(code) = code else {
        return html! { <span class="dot" /> };
    };
    if code < THEME_CODES {
        return html! { <span class={classes!("dot", format!("code-{code}"))}>{code + 1}</span> };
    }
    // The style sheet has no class for this colour, and the page may set no style.
    let disc = Element::new("svg")
        .set("viewBox", "-10 -10 20 20")
        .with(code_disc(code, 10.0));
    html! { <span class="dot later">{svg(disc)}</span> }
}

/// Words that explain themselves on hover, focus or tap.
pub(crate) fn term(term: Term, words: impl Into<Html>) -> Html {
    html! { <span class="term" tabindex="0" data-term={term.key()}>{words.into()}</span> }
}
