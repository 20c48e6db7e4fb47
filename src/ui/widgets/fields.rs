//! Text boxes, tick boxes and drop-down lists.

use web_sys::{HtmlInputElement, HtmlSelectElement, HtmlTextAreaElement};
use wsp_text::say;
use yew::prelude::*;

/// The `oninput` of an input or a text area, which reports its text at each keystroke.
pub(crate) fn on_text(change: impl Fn(String) + 'static) -> Callback<InputEvent> {
    Callback::from(move |event: InputEvent| {
        if let Some(input) = event.target_dyn_into::<HtmlInputElement>() {
            change(input.value());
        } else if let Some(area) = event.target_dyn_into::<HtmlTextAreaElement>() {
            change(area.value());
        }
    })
}

/// A text box under its label.
pub(crate) fn field(
    label: impl Into<AttrValue>,
    value: String,
    change: impl Fn(String) + 'static,
) -> Html {
    let label: AttrValue = label.into();
    html! {
        <label class="field">
            <span>{label.clone()}</span>
            <input aria-label={label} {value} oninput={on_text(change)} />
        </label>
    }
}

pub(crate) fn checkbox(label: impl Into<Html>, checked: bool, toggle: impl Fn() + 'static) -> Html {
    html! {
        <label class="check">
            <input type="checkbox" {checked} onchange={move |_| toggle()} />
            {label.into()}
        </label>
    }
}

/// What is wrong with a form. The element is always there, so that a new message is announced.
pub(crate) fn problem(message: Option<String>) -> Html {
    html! { <p class="problem" role="alert">{message}</p> }
}

#[derive(Properties, PartialEq)]
struct SelectProps {
    label: AttrValue,
    options: Vec<String>,
    chosen: usize,
    choose: Callback<usize>,
}

#[function_component]
fn Select(props: &SelectProps) -> Html {
    let (element, chosen) = (use_node_ref(), props.chosen);
    // Once a user has touched a select, its `selected` attributes no longer move it.
    let shown = element.clone();
    use_effect(move || {
        if let Some(select) = shown.cast::<HtmlSelectElement>() {
            select.set_selected_index(chosen as i32);
        }
    });
    let onchange = props.choose.reform(move |event: Event| {
        let select = event.target_unchecked_into::<HtmlSelectElement>();
        let index = select.selected_index() as usize;
        select.set_selected_index(chosen as i32);
        index
    });
    html! {
        <select ref={element} aria-label={props.label.clone()} {onchange}>
            for option in &props.options {
                <option>{option}</option>
            }
        </select>
    }
}

/// A drop-down list. `label` is for screen readers; `chosen` and `choose` count from 0.
pub(crate) fn select(
    label: impl Into<AttrValue>,
    options: impl IntoIterator<Item = impl Into<String>>,
    chosen: usize,
    choose: impl Fn(usize) + 'static,
) -> Html {
    let options: Vec<String> = options.into_iter().map(Into::into).collect();
    let label: AttrValue = label.into();
    html! { <Select {label} {options} {chosen} choose={Callback::from(choose)} /> }
}

/// A drop-down list whose first entry is its prompt. `choose` counts the others from 0.
pub(crate) fn picker(
    label: impl Into<String>,
    options: impl IntoIterator<Item = impl Into<String>>,
    choose: impl Fn(usize) + 'static,
) -> Html {
    let label: String = label.into();
    let options =
        std::iter::once(say!(widget_prompt, label)).chain(options.into_iter().map(Into::into));
    select(label, options, 0, move |index| {
        if let Some(chosen) = index.checked_sub(1) {
            choose(chosen);
        }
    })
}
