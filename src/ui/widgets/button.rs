//! The button.

use wsp_text::glossary::Term;
use wsp_text::say;
use yew::prelude::*;

use crate::state::Action;
use crate::ui::shared::dispatch;

#[derive(Properties, PartialEq)]
pub(crate) struct ButtonProps {
    pub onpress: Callback<()>,
    #[prop_or_default]
    pub id: Option<AttrValue>,
    #[prop_or_default]
    pub class: Classes,
    /// The name for screen readers, where the content does not give it. It is the tooltip too.
    #[prop_or_default]
    pub name: Option<AttrValue>,
    #[prop_or_default]
    pub title: Option<AttrValue>,
    /// Explained on hover and focus.
    #[prop_or_default]
    pub term: Option<Term>,
    /// A disabled button stays focusable, so that reaching the end of something does not drop the
    /// keyboard focus.
    #[prop_or_default]
    pub enabled: Option<bool>,
    #[prop_or_default]
    pub pressed: Option<bool>,
    #[prop_or_default]
    pub expanded: Option<bool>,
    /// For a tab: whether its page is the one shown.
    #[prop_or_default]
    pub current: Option<bool>,
    #[prop_or_default]
    pub children: Html,
}

#[function_component]
pub(crate) fn Button(props: &ButtonProps) -> Html {
    let enabled = props.enabled.unwrap_or(true);
    let onclick = enabled.then(|| props.onpress.reform(|_: MouseEvent| ()));
    html! {
        <button
            type="button"
            id={props.id.clone()}
            class={props.class.clone()}
            title={props.title.clone().or(props.name.clone()).filter(|_| props.term.is_none())}
            data-term={props.term.map(Term::key)}
            aria-label={props.name.clone()}
            aria-disabled={props.enabled.map(|enabled| flag(!enabled))}
            aria-pressed={props.pressed.map(flag)}
            aria-expanded={props.expanded.map(flag)}
            aria-current={props.current.map(|current| if current { "page" } else { "false" })}
            {onclick}
        >
            {props.children.clone()}
        </button>
    }
}

/// A callback that dispatches `action`.
pub(crate) fn send(action: impl Into<Action>) -> Callback<()> {
    let action = action.into();
    Callback::from(move |()| dispatch(action.clone()))
}

/// A truth value as ARIA attributes spell it.
pub(crate) fn flag(on: bool) -> &'static str {
    if on { "true" } else { "false" }
}

pub(crate) fn print_button() -> Html {
    let print = |()| {
        let _ = gloo::utils::window().print();
    };
    html! { <Button class="primary" onpress={print}>{say!(widget_print)}</Button> }
}
