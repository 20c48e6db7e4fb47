//! Small pieces that the tabs of the Diagnose screen share.

use wsp_model::policy::{Edit, Policy, ResourceId};
use wsp_text::Sentence;
use yew::prelude::*;

use crate::state::{DiagnoseAction, State};
use crate::ui::shared::current;
use crate::ui::widgets::{Button, paged, select, send, sentence};

/// A drop-down holds no more than this.
pub(crate) const MAX_OPTIONS: usize = 2000;

/// A long list, each row of which is drawn from the state only if it is shown.
pub(crate) fn rows(
    class: &'static str,
    total: usize,
    row: impl Fn(&State, usize) -> Html + 'static,
) -> Html {
    paged(total, move |count| {
        let shared = current();
        let state = shared.get();
        html! { <ul {class}>{for (0..count).map(|position| row(&state, position))}</ul> }
    })
}

pub(crate) fn lines(class: &'static str, lines: Vec<Sentence>) -> Html {
    rows(
        class,
        lines.len(),
        move |_, position| html! { <li>{sentence(lines[position].clone())}</li> },
    )
}

/// Makes the edit, with a notice that says what is `done` and offers to undo it.
pub(crate) fn apply(edit: Edit, done: String) -> Callback<()> {
    send(DiagnoseAction::Apply(edit, done))
}

/// A row that opens its finding in the other panel.
pub(crate) fn choice(state: &State, position: usize, words: Sentence, below: Sentence) -> Html {
    html! {
        <li>
            <Button pressed={state.diagnosing.selected == position} onpress={send(DiagnoseAction::Select(position))}>
                <span>{sentence(words)}</span>
                <small>{below.to_string()}</small>
            </Button>
        </li>
    }
}

/// Picks one of some people who are alike. Nothing if there is only one.
pub(crate) fn person_picker(
    policy: &Policy,
    label: String,
    people: &[ResourceId],
    chosen: ResourceId,
    choose: impl Fn(ResourceId) + 'static,
) -> Html {
    if people.len() < 2 {
        return Html::default();
    }
    let people: Vec<ResourceId> = people.iter().copied().take(MAX_OPTIONS).collect();
    let names = Vec::from_iter(people.iter().map(|&person| policy.resource(person)));
    let position = people.iter().position(|&one| one == chosen).unwrap_or(0);
    select(label, names, position, move |position| {
        choose(people[position])
    })
}

#[derive(Properties, PartialEq)]
pub(crate) struct RevealProps {
    /// What is shown. When this changes, the part is brought into view.
    pub about: AttrValue,
    pub children: Html,
}

/// For an answer to a question that may have been asked far away, as on a phone.
#[function_component]
pub(crate) fn Reveal(props: &RevealProps) -> Html {
    /// Pixels that a short answer needs.
    const ROOM: f64 = 200.0;
    let node = use_node_ref();
    let shown = node.clone();
    use_effect_with(props.about.clone(), move |about| {
        let element = shown.cast::<web_sys::Element>();
        if let Some(element) = element.filter(|_| !about.is_empty()) {
            let lowest = f64::from(gloo::utils::document_element().client_height()) - ROOM;
            if !(0.0..lowest).contains(&element.get_bounding_client_rect().top()) {
                element.scroll_into_view();
            }
        }
    });
    html! { <div ref={node} class="answer" aria-live="polite">{props.children.clone()}</div> }
}

/// Reveals the finding that was chosen from a list. The first is open from the start.
pub(crate) fn chosen(state: &State, content: Html) -> Html {
    let about = match state.diagnosing.selected {
        0 => String::new(),
        position => position.to_string(),
    };
    html! { <Reveal {about}>{content}</Reveal> }
}
