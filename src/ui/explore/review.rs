//! What a learner sees at the end: their mistakes, and for homework the link to hand in.

use yew::prelude::*;

use crate::state::State;
use crate::ui::browser;
use crate::ui::widgets::CopyField;

pub fn view(state: &State, heading: String, summary: Html, mistakes: Vec<Html>) -> Html {
    html! {
        <div class="review">
            <h2>{heading}</h2>
            if let Some(student) = state.student() {
                <p class="muted">{format!("Homework {}, student {student}", state.homework.assignment.seed)}</p>
            }
            {summary}
            if mistakes.is_empty() {
                <p class="good">{"No mistakes."}</p>
            } else {
                <h3>{"Mistakes"}</h3>
                <ol aria-label="Mistakes">
                    for mistake in mistakes {
                        <li>{mistake}</li>
                    }
                </ol>
            }
            if state.student().is_some() {
                <CopyField label="Link to hand in" value={format!("{}#{}", browser::address_without_fragment(), state.homework_link())} />
                <p class="muted hint">{"Whoever opens it can replay every answer, with Back and Next."}</p>
            }
        </div>
    }
}
