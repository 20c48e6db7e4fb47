//! What the tree and the diagram have in common as surfaces to pan and zoom.

use gloo::events::{EventListener, EventListenerOptions};
use wasm_bindgen::JsCast;
use web_sys::{Element, WheelEvent};
use yew::prelude::*;

/// A press that moves less than this, in pixels, is a click.
pub(crate) const DRAG_THRESHOLD: f32 = 5.0;
/// The pixels for a wheel that counts in lines.
const LINE: f32 = 30.0;

#[derive(Clone, Copy)]
pub(crate) enum Wheel {
    /// With Ctrl, which is also what a pinch on a touchpad sends. `at` is within the surface.
    Zoom {
        factor: f32,
        at: (f32, f32),
    },
    Scroll {
        right: f32,
        down: f32,
    },
}

/// The pointer's place within the surface.
pub(crate) fn place_in(surface: &Element, event: &MouseEvent) -> (f32, f32) {
    let corner = surface.get_bounding_client_rect();
    (
        event.client_x() as f32 - corner.left() as f32,
        event.client_y() as f32 - corner.top() as f32,
    )
}

/// `turn` says whether it has dealt with the wheel, which the browser then leaves alone. Yew's own
/// wheel listeners are passive, and could not keep the page from zooming.
#[hook]
pub(crate) fn use_wheel(surface: &NodeRef, turn: Callback<Wheel, bool>) {
    use_effect_with(surface.clone(), move |surface| {
        let listener = surface.cast().map(|surface| listen(&surface, turn));
        move || drop(listener)
    });
}

fn listen(surface: &Element, turn: Callback<Wheel, bool>) -> EventListener {
    let (measured, options) = (
        surface.clone(),
        EventListenerOptions::enable_prevent_default(),
    );
    EventListener::new_with_options(surface, "wheel", options, move |event| {
        let event = event.unchecked_ref::<WheelEvent>();
        let unit = if event.delta_mode() == WheelEvent::DOM_DELTA_PIXEL {
            1.0
        } else {
            LINE
        };
        let (right, down) = (event.delta_x() as f32 * unit, event.delta_y() as f32 * unit);
        let wheel = if event.ctrl_key() {
            Wheel::Zoom {
                factor: 1.0 - down.clamp(-25.0, 25.0) / 125.0,
                at: place_in(&measured, event),
            }
        } else {
            Wheel::Scroll { right, down }
        };
        if turn.emit(wheel) {
            event.prevent_default();
        }
    })
}
