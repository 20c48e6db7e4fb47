//! A text to copy.

use yew::prelude::*;

use super::button::Button;
use crate::ui::browser;

#[derive(Properties, PartialEq)]
pub struct CopyProps {
    pub label: &'static str,
    pub value: AttrValue,
    /// Copies it as soon as it is shown.
    #[prop_or_default]
    pub at_once: bool,
}

#[function_component]
pub fn CopyField(props: &CopyProps) -> Html {
    // The text that was last copied, and whether the browser allowed it.
    let copied = use_state(|| None::<(AttrValue, bool)>);
    let (label, value, setter) = (props.label, props.value.clone(), copied.setter());
    let copy = Callback::from(move |()| {
        let (value, setter) = (value.clone(), setter.clone());
        wasm_bindgen_futures::spawn_local(async move {
            let is_done = browser::copy(&value).await;
            setter.set(Some((value, is_done)));
        });
    });
    let first = props.at_once.then(|| copy.clone());
    use_effect_with((), move |()| first.iter().for_each(|copy| copy.emit(())));
    let status = match &*copied {
        Some((text, true)) if *text == props.value => format!("✓ {label} copied."),
        Some((_, false)) => {
            "The browser would not copy it. Select the text and copy it yourself.".into()
        }
        _ => String::new(),
    };
    html! {
        <div class="offer">
            <label class="field">
                <span>{label}</span>
                <input readonly=true value={props.value.clone()} />
            </label>
            <Button name={format!("Copy {}", label.to_lowercase())} onpress={copy}>{"Copy"}</Button>
            <p role="status">{status}</p>
        </div>
    }
}
