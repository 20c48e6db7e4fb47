//! Pictures on the page, and the clicks and keys on them.

use wsp_draw::svg::Picture;
use yew::prelude::*;

use super::svg::svg;

/// What was clicked in a picture, as `Element::hit` marked it.
pub(crate) fn hit_of(event: &Event) -> Option<(char, usize)> {
    hit_around(&event.target_dyn_into()?)
}

/// As [`hit_of`], for what lies under the pointer.
pub(crate) fn hit_at(event: &PointerEvent) -> Option<(char, usize)> {
    let (x, y) = (event.client_x() as f32, event.client_y() as f32);
    hit_around(&gloo::utils::document().element_from_point(x, y)?)
}

fn hit_around(element: &web_sys::Element) -> Option<(char, usize)> {
    let marked = element.closest("[data-hit]").ok()??;
    let hit = marked.get_attribute("data-hit")?;
    Some((hit.chars().next()?, hit[1..].parse().ok()?))
}

/// Enter and Space press a button in a picture, as they do any other.
pub(crate) fn on_hit_key(hit: Callback<(char, usize)>) -> Callback<KeyboardEvent> {
    Callback::from(move |event: KeyboardEvent| {
        if let Some(found) =
            hit_of(&event).filter(|_| matches!(event.key().as_str(), "Enter" | " "))
        {
            event.prevent_default();
            hit.emit(found);
        }
    })
}

/// `hit` hears of each part that is clicked or pressed.
pub(crate) fn picture(
    picture: Picture,
    class: &'static str,
    hit: impl Fn((char, usize)) + 'static,
) -> Html {
    let hit = Callback::from(hit);
    let onkeydown = on_hit_key(hit.clone());
    let onclick = move |event: MouseEvent| {
        if let Some(found) = hit_of(&event) {
            hit.emit(found);
        }
    };
    html! { <div {class} {onclick} {onkeydown}>{svg(picture.root())}</div> }
}
