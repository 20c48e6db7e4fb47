//! Drawing the matching by click, drag or keyboard.

use web_sys::Element;
use wsp_draw::matching::by_hand::{self, CODE_HIT, RESOURCE_HIT};
use wsp_model::policy::ResourceId;
use wsp_study::teach::HandMove;
use yew::prelude::*;

use crate::ui::shared::{Shared, dispatch};
use crate::ui::widgets::{hit_at, hit_of, picture};

#[derive(Properties, PartialEq)]
pub(crate) struct Props {
    pub shared: Shared,
    /// Otherwise it is only a picture.
    pub is_live: bool,
}

fn give(code: usize, resource: usize) {
    let resource = ResourceId::new(resource);
    dispatch(HandMove::Draw { code, resource });
}

/// Where the pointer is, in the units of a picture that is `width` of them wide.
fn point(frame: &NodeRef, event: &PointerEvent, width: f32) -> Option<(f32, f32)> {
    let svg = frame.cast::<Element>()?.query_selector("svg").ok()??;
    let area = svg.get_bounding_client_rect();
    let scale = f64::from(width) / area.width();
    let x = f64::from(event.client_x()) - area.left();
    let y = f64::from(event.client_y()) - area.top();
    Some(((x * scale) as f32, (y * scale) as f32))
}

#[function_component]
pub(crate) fn Board(props: &Props) -> Html {
    let (state, frame) = (props.shared.get(), use_node_ref());
    let is_dragging = use_mut_ref(|| false);
    let loose_end = use_state_eq(|| None);
    let Some(hand) = state.hand() else {
        return Html::default();
    };
    let drawing = by_hand::draw(hand, props.is_live, *loose_end);
    let (picked, width) = (hand.picked(), drawing.width);

    let pressed = is_dragging.clone();
    let onpointerdown = move |event: PointerEvent| {
        if let Some((CODE_HIT, code)) = hit_of(&event) {
            *pressed.borrow_mut() = true;
            dispatch(HandMove::Pick(code));
        }
    };
    let (moved, moved_end, moved_frame) = (is_dragging.clone(), loose_end.setter(), frame.clone());
    let onpointermove = move |event: PointerEvent| {
        if *moved.borrow() {
            moved_end.set(point(&moved_frame, &event, width));
        }
    };
    let let_go = Callback::from(move |event: PointerEvent| {
        loose_end.set(None);
        // A finger's events all go to where it came down, so the target does not say where it is.
        if is_dragging.replace(false)
            && event.type_() == "pointerup"
            && let Some((RESOURCE_HIT, resource)) = hit_at(&event)
        {
            give(picked, resource);
        }
    });
    let hit = move |(kind, number)| match kind {
        CODE_HIT => dispatch(HandMove::Pick(number)),
        _ => give(picked, number),
    };
    html! {
        <div
            ref={frame}
            class="board"
            {onpointerdown}
            {onpointermove}
            onpointerup={let_go.clone()}
            onpointercancel={let_go.clone()}
            onpointerleave={let_go}
        >
            {picture(drawing, "matching", hit)}
        </div>
    }
}
