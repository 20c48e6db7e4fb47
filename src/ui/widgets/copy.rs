//! A text to copy.

use wsp_text::say;
use yew::prelude::*;

use super::button::Button;
use crate::ui::browser;

/// What a field holds. Each has its own words.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Copyable {
    Link,
    EmbedCode,
    ClassLink,
    HandInLink,
}

#[derive(Properties, PartialEq)]
pub(crate) struct CopyProps {
    pub what: Copyable,
    pub value: AttrValue,
    /// Copies it as soon as it is shown.
    #[prop_or_default]
    pub at_once: bool,
}

#[function_component]
pub(crate) fn CopyField(props: &CopyProps) -> Html {
    // The text that was last copied, and whether the browser allowed it.
    let copied = use_state(|| None::<(AttrValue, bool)>);
    let (value, setter) = (props.value.clone(), copied.setter());
    let copy = Callback::from(move |()| {
        let (value, setter) = (value.clone(), setter.clone());
        wasm_bindgen_futures::spawn_local(async move {
            let is_done = browser::copy(&value).await;
            setter.set(Some((value, is_done)));
        });
    });
    let first = props.at_once.then(|| copy.clone());
    use_effect_with((), move |()| first.iter().for_each(|copy| copy.emit(())));
    let (label, name, done) = match props.what {
        Copyable::Link => (say!(copy_link_label), say!(copy_link), say!(copy_link_done)),
        Copyable::EmbedCode => (
            say!(copy_embed_label),
            say!(copy_embed),
            say!(copy_embed_done),
        ),
        Copyable::ClassLink => (
            say!(copy_class_link_label),
            say!(copy_class_link),
            say!(copy_class_link_done),
        ),
        Copyable::HandInLink => (
            say!(copy_hand_in_label),
            say!(copy_hand_in),
            say!(copy_hand_in_done),
        ),
    };
    let status = match &*copied {
        Some((text, true)) if *text == props.value => done,
        Some((_, false)) => say!(copy_refused),
        _ => String::new(),
    };
    html! {
        <div class="offer">
            <label class="field">
                <span>{label}</span>
                <input readonly=true value={props.value.clone()} />
            </label>
            <Button {name} onpress={copy}>{say!(copy_button)}</Button>
            <p role="status">{status}</p>
        </div>
    }
}
