//! Text boxes, tick boxes and drop-down lists.

use std::rc::Rc;

use web_sys::{HtmlInputElement, HtmlSelectElement};
use yew::prelude::*;
use yew::virtual_dom::VTag;

use super::{tag, text};

/// A text box that reports each keystroke. `label` is for screen readers.
pub fn input(
    label: &'static str,
    value: String,
    attributes: &[(&'static str, &'static str)],
    change: impl Fn(String) + 'static,
) -> Html {
    let oninput =
        Callback::from(move |event: InputEvent| change(event.target_unchecked_into::<HtmlInputElement>().value()));
    let mut tag = VTag::new("input");
    tag.set_value(Some(AttrValue::from(value)));
    tag.add_attribute("aria-label", label);
    attributes.iter().for_each(|&(name, value)| tag.add_attribute(name, value));
    tag.add_listener(Rc::new(yew::html::oninput::Wrapper::new(oninput)));
    tag.into()
}

pub fn field(label: &'static str, value: String, change: impl Fn(String) + 'static) -> Html {
    tag("label", "field", [text("span", "", label), input(label, value, &[], change)])
}

pub fn checkbox(label: impl Into<Html>, checked: bool, toggle: impl Fn() + 'static) -> Html {
    html! { <label class="check"><input type="checkbox" {checked} onchange={move |_| toggle()} />{label.into()}</label> }
}

#[derive(Properties, PartialEq)]
struct SelectProps {
    label: &'static str,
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
        shown.cast::<HtmlSelectElement>().iter().for_each(|select| select.set_selected_index(chosen as i32))
    });
    let onchange = props.choose.reform(move |event: Event| {
        let select = event.target_unchecked_into::<HtmlSelectElement>();
        let index = select.selected_index() as usize;
        select.set_selected_index(chosen as i32);
        index
    });
    html! { <select ref={element} aria-label={props.label} {onchange}>{for props.options.iter().map(|option| text("option", "", option.clone()))}</select> }
}

pub fn select(
    label: &'static str,
    options: impl IntoIterator<Item = impl Into<String>>,
    chosen: usize,
    choose: impl Fn(usize) + 'static,
) -> Html {
    html! { <Select {label} options={options.into_iter().map(Into::into).collect::<Vec<String>>()} {chosen} choose={Callback::from(choose)} /> }
}
