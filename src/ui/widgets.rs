//! Small pieces that several screens use.

use std::rc::Rc;

use wasm_bindgen::closure::Closure;
use wasm_bindgen::{JsCast, UnwrapThrowExt};
use web_sys::{Element as DomElement, HtmlInputElement, HtmlSelectElement, ResizeObserver};
use yew::prelude::*;
use yew::virtual_dom::{VTag, VText};

use super::state::{Action, Menu, State, dispatch};
use crate::policy::{Policy, grouped};
use crate::view::narrate::Sentence;
use crate::view::svg::{CODE_COLOURS, Element, Picture};

/// A button, built by a call and not by markup so that each use costs few bytes of wasm.
pub struct Button(VTag);

impl Button {
    pub fn new(label: impl Into<Html>, class: &'static str, press: impl Fn() + 'static) -> Self {
        let mut tag = VTag::new("button");
        tag.add_attribute("type", "button");
        tag.add_attribute("class", class);
        tag.add_child(label.into());
        let listener = yew::html::onclick::Wrapper::new(Callback::from(move |_| press()));
        tag.add_listener(Rc::new(listener));
        Self(tag)
    }

    pub fn sending(label: impl Into<Html>, class: &'static str, action: Action) -> Self {
        Self::new(label, class, move || dispatch(action.clone()))
    }

    pub fn set(mut self, name: &'static str, value: impl Into<AttrValue>) -> Self {
        self.0.add_attribute(name, value);
        self
    }

    /// The name for screen readers and the tooltip.
    pub fn named(self, name: impl Into<AttrValue>) -> Self {
        let name = name.into();
        self.set("aria-label", name.clone()).set("title", name)
    }

    pub fn pressed(self, pressed: bool) -> Self {
        self.set("aria-pressed", flag(pressed))
    }

    /// It stays focusable, so that reaching the end of something does not drop the keyboard focus.
    pub fn enabled(mut self, enabled: bool) -> Self {
        if !enabled {
            self.0.set_listeners(Box::new([]));
        }
        self.set("aria-disabled", flag(!enabled))
    }

    pub fn html(self) -> Html {
        self.0.into()
    }
}

pub fn flag(on: bool) -> &'static str {
    if on { "true" } else { "false" }
}

pub fn button(label: impl Into<Html>, class: &'static str, action: Action) -> Html {
    Button::sending(label, class, action).html()
}

pub fn icon_button(icon: &'static str, name: impl Into<AttrValue>, action: Action) -> Html {
    Button::sending(icon, "icon", action).named(name).html()
}

/// An element with a class and children, for markup too plain to be worth a macro's code.
pub fn tag(name: &'static str, class: &'static str, children: impl IntoIterator<Item = Html>) -> Html {
    let mut tag = VTag::new(name);
    if !class.is_empty() {
        tag.add_attribute("class", class);
    }
    tag.add_children(children);
    tag.into()
}

pub fn text(name: &'static str, class: &'static str, content: impl Into<AttrValue>) -> Html {
    tag(name, class, [VText::new(content).into()])
}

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

/// A button that opens a list of other buttons.
pub fn menu(label: &'static str, which: Menu, state: &State, items: impl FnOnce() -> Vec<Html>) -> Html {
    let open = state.menu == Some(which);
    let arrow = html! { <>{label}<span aria-hidden="true">{" ▾"}</span></> };
    let opener =
        Button::sending(arrow, "", Action::Menu((!open).then_some(which))).set("aria-expanded", flag(open)).html();
    tag("div", "menu", [opener].into_iter().chain(open.then(|| tag("div", "items", items()))))
}

pub fn svg(element: Element) -> Html {
    let mut tag = VTag::new(element.tag);
    element.attributes.into_iter().for_each(|(name, value)| tag.add_attribute(name, value));
    if !element.text.is_empty() {
        tag.add_child(VText::new(element.text).into());
    }
    tag.add_children(element.children.into_iter().map(svg));
    tag.into()
}

/// What was clicked in a picture, as [`Element::hit`] marked it.
pub fn hit_of(event: &Event) -> Option<(char, usize)> {
    let hit = event.target_dyn_into::<DomElement>()?.closest("[data-hit]").ok()??.get_attribute("data-hit")?;
    Some((hit.chars().next()?, hit[1..].parse().ok()?))
}

/// Enter and Space press a button in a picture, as they do any other.
pub fn on_hit_key(hit: Callback<(char, usize)>) -> Callback<KeyboardEvent> {
    Callback::from(move |event: KeyboardEvent| {
        if let Some(found) = hit_of(&event).filter(|_| matches!(event.key().as_str(), "Enter" | " ")) {
            event.prevent_default();
            hit.emit(found);
        }
    })
}

pub fn picture(picture: Picture, class: &'static str, hit: impl Fn((char, usize)) + 'static) -> Html {
    let hit = Callback::from(hit);
    let onkeydown = on_hit_key(hit.clone());
    let onclick = move |event: MouseEvent| hit_of(&event).into_iter().for_each(|found| hit.emit(found));
    html! { <div {class} {onclick} {onkeydown}>{svg(picture.root())}</div> }
}

pub fn sentence(sentence: Sentence) -> impl Iterator<Item = Html> {
    sentence.0.into_iter().map(|(run, is_name)| if is_name { text("bdi", "name", run) } else { VText::new(run).into() })
}

pub fn code_dot(code: Option<usize>) -> Html {
    const CLASSES: [&str; CODE_COLOURS] = [
        "dot code-0",
        "dot code-1",
        "dot code-2",
        "dot code-3",
        "dot code-4",
        "dot code-5",
        "dot code-6",
        "dot code-7",
    ];
    code.map_or_else(
        || text("span", "dot", ""),
        |code| text("span", CLASSES[code % CODE_COLOURS], (code + 1).to_string()),
    )
}

pub fn table(class: &'static str, header: &[impl AsRef<str>], rows: impl Iterator<Item = Vec<Html>>) -> Html {
    let head = tag("tr", "", header.iter().map(|name| text("th", "", name.as_ref().to_string())));
    let body = rows.map(|cells| tag("tr", "", cells.into_iter().map(|cell| tag("td", "", [cell]))));
    tag("table", class, [tag("thead", "", [head]), tag("tbody", "", body)])
}

const PAGE: usize = 40;

#[derive(Properties)]
struct PagedProps {
    total: usize,
    show: Rc<dyn Fn(usize) -> Html>,
}

impl PartialEq for PagedProps {
    fn eq(&self, _: &Self) -> bool {
        false
    }
}

#[function_component]
fn Paged(props: &PagedProps) -> Html {
    let shown = use_state(|| PAGE);
    let (count, total) = ((*shown).min(props.total), props.total);
    let more = (count < total).then(|| {
        Button::new(format!("Show more ({} left)", grouped((total - count) as u64)), "link", move || {
            shown.set(count * 3)
        })
        .html()
    });
    html! { <>{(props.show)(count)}{more}</> }
}

/// A long list, of which `show` draws the first so many items.
pub fn paged(total: usize, show: impl Fn(usize) -> Html + 'static) -> Html {
    html! { <Paged {total} show={Rc::new(show) as Rc<dyn Fn(usize) -> Html>} /> }
}

pub fn bullet_list(class: &'static str, lines: Vec<String>) -> Html {
    paged(lines.len(), move |count| tag("ul", class, lines[..count].iter().map(|line| text("li", "", line.clone()))))
}

/// Step, code and resource. Without a `pattern`, codes are numbered by first use.
pub fn plan_table(policy: &Policy, plan: &[usize], pattern: Option<&[Option<usize>]>) -> Html {
    let (policy, plan, pattern) = (policy.clone(), plan.to_vec(), pattern.map(<[_]>::to_vec));
    paged(plan.len(), move |count| {
        let mut used = Vec::new();
        let row = |(step, &resource): (usize, &usize)| {
            let first_use = used.iter().position(|&other| other == resource).unwrap_or_else(|| {
                used.push(resource);
                used.len() - 1
            });
            let code = pattern.as_ref().map_or(Some(first_use), |pattern| pattern[step]);
            vec![
                text("bdi", "", policy.step(step).to_string()),
                code_dot(code),
                text("bdi", "", policy.resource(resource).to_string()),
            ]
        };
        table("plan", &["Step", "Code", "Resource"], plan[..count].iter().enumerate().map(row))
    })
}

/// The inner size of an element in pixels, kept up to date.
#[hook]
pub fn use_size(element: &NodeRef) -> Option<(i32, i32)> {
    let size = use_state_eq(|| None);
    let setter = size.setter();
    use_effect_with(element.clone(), move |element| {
        let element = element.cast::<DomElement>().unwrap_throw();
        let observed = element.clone();
        let measure = move || setter.set(Some((observed.client_width(), observed.client_height())));
        measure();
        // Resizing inside the observer's own callback would raise a loop error.
        let later =
            Closure::<dyn Fn()>::new(move || drop(gloo::timers::callback::Timeout::new(0, measure.clone()).forget()));
        let observer = ResizeObserver::new(later.as_ref().unchecked_ref()).unwrap_throw();
        observer.observe(&element);
        move || {
            observer.disconnect();
            drop(later);
        }
    });
    *size
}
