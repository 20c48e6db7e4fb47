//! A diagram to pan and zoom. It lies in a box that scrolls, so touch and the arrow keys work as
//! they do everywhere, and a task that gets the focus comes into view.

use std::rc::Rc;

use web_sys::Element;
use wsp_draw::diagram::Diagram;
use wsp_text::say;
use yew::prelude::*;

use super::{Button, DRAG_THRESHOLD, Wheel, hit_of, on_hit_key, svg, use_size, use_wheel};

/// Below this scale the names cannot be read, so a larger diagram starts with only a part in view.
const SMALLEST_WHOLE: f32 = 0.52;
const READABLE: f32 = 0.75;
const LARGEST_AT_FIRST: f32 = 1.3;
const LARGEST: f32 = 3.0;
const STEP: f32 = 1.25;

#[derive(Properties, PartialEq)]
pub(crate) struct Props {
    pub diagram: Rc<Diagram>,
    /// Hears the position of a step that is clicked.
    #[prop_or_default]
    pub onstep: Callback<usize>,
}

#[derive(Default)]
struct Camera {
    /// The user's choice.
    zoom: Option<f32>,
    /// What is on screen, and the least that it may be.
    scale: f32,
    whole: f32,
    /// After the next redraw, this point of the picture goes to this point of the box.
    anchor: Option<[(f32, f32); 2]>,
    aimed_at: Option<((f32, f32), (i32, i32))>,
    dragged: i32,
}

impl Camera {
    /// Keeps the point of the box at `x`, `y` where it is.
    fn zoom_at(&mut self, surface: &Element, factor: f32, (x, y): (f32, f32)) {
        let Some(picture) = surface.query_selector("svg").ok().flatten() else {
            return;
        };
        let outer = surface.get_bounding_client_rect();
        let inner = picture.get_bounding_client_rect();
        let within = (
            x + (outer.left() - inner.left()) as f32,
            y + (outer.top() - inner.top()) as f32,
        );
        self.anchor = Some([(within.0 / self.scale, within.1 / self.scale), (x, y)]);
        self.zoom =
            Some((self.zoom.unwrap_or(self.scale) * factor).clamp(self.whole.min(1.0), LARGEST));
    }
}

#[function_component]
pub(crate) fn Canvas(props: &Props) -> Html {
    let (frame, surface, redraw) = (use_node_ref(), use_node_ref(), use_force_update());
    let size = use_size(&frame);
    let camera = use_mut_ref(Camera::default);
    let zoom = {
        let (camera, surface) = (camera.clone(), surface.clone());
        Callback::from(move |(factor, at): (f32, Option<(f32, f32)>)| {
            if let Some(surface) = surface.cast::<Element>() {
                let middle = (
                    surface.client_width() as f32 / 2.0,
                    surface.client_height() as f32 / 2.0,
                );
                camera
                    .borrow_mut()
                    .zoom_at(&surface, factor, at.unwrap_or(middle));
                redraw.force_update();
            }
        })
    };
    let on_wheel = zoom.clone();
    let turn = move |wheel: Wheel| {
        if let Wheel::Zoom { factor, at } = wheel {
            on_wheel.emit((factor, Some(at)));
            return true;
        }
        false
    };
    use_wheel(&surface, turn.into());
    let (placed, scrolled) = (camera.clone(), surface.clone());
    use_effect(move || {
        let mut camera = placed.borrow_mut();
        if let (Some([point, at]), Some(surface)) =
            (camera.anchor.take(), scrolled.cast::<Element>())
        {
            let offset = |point: f32, at: f32| f64::from(point * camera.scale - at);
            surface.scroll_to_with_x_and_y(offset(point.0, at.0), offset(point.1, at.1));
        }
    });
    let picture = size.map(|size| svg(scaled(&props.diagram, size, &mut camera.borrow_mut())));

    let is_cropped = camera.borrow().scale > 1.01 * camera.borrow().whole;
    let (pressed, moved, dragged) = (camera.clone(), camera.clone(), surface.clone());
    let onpointermove = move |event: PointerEvent| {
        let is_drag = event.buttons() == 1 && event.pointer_type() == "mouse";
        if is_drag && let Some(surface) = dragged.cast::<Element>() {
            let (x, y) = (event.movement_x(), event.movement_y());
            moved.borrow_mut().dragged += x.abs() + y.abs();
            surface.scroll_by_with_x_and_y(f64::from(-x), f64::from(-y));
        }
    };
    let hit = props.onstep.reform(|(_, step): (char, usize)| step);
    let onkeydown = on_hit_key(hit.clone());
    let onclick = move |event: MouseEvent| {
        let is_click = camera.borrow().dragged as f32 <= DRAG_THRESHOLD;
        if let Some(found) = hit_of(&event).filter(|_| is_click) {
            hit.emit(found);
        }
    };
    let zoom_by = |factor: f32| zoom.reform(move |()| (factor, None));
    html! {
        <div ref={frame} class="canvas">
            <div
                ref={surface}
                class="scroller"
                tabindex="0"
                role="group"
                aria-label={say!(canvas_name)}
                onpointerdown={move |_| pressed.borrow_mut().dragged = 0}
                {onpointermove}
                {onclick}
                {onkeydown}
            >
                {picture}
            </div>
            <div class="row tight zoom">
                if is_cropped {
                    <small>{say!(canvas_cropped)}</small>
                }
                <Button class="small" name={say!(canvas_zoom_out)} onpress={zoom_by(1.0 / STEP)}>{"−"}</Button>
                <Button class="small" name={say!(canvas_zoom_in)} onpress={zoom_by(STEP)}>{"+"}</Button>
                <Button class="small" title={say!(canvas_fit_title)} onpress={zoom_by(0.0)}>{say!(canvas_fit)}</Button>
            </div>
        </div>
    }
}

fn scaled(diagram: &Diagram, size: (i32, i32), camera: &mut Camera) -> wsp_draw::svg::Element {
    let (picture, width, height) = (&diagram.picture, size.0 as f32, size.1 as f32);
    camera.whole = ((width - 2.0) / picture.width)
        .min((height - 2.0) / picture.height)
        .max(0.01);
    let at_first = if camera.whole < SMALLEST_WHOLE {
        READABLE
    } else {
        camera.whole.min(LARGEST_AT_FIRST)
    };
    camera.scale = camera.zoom.unwrap_or(at_first);
    if camera.aimed_at.replace((diagram.focus, size)) != Some((diagram.focus, size)) {
        camera.anchor = Some([diagram.focus, (width / 2.0, height / 2.0)]);
    }
    let mut root = picture.clone().root();
    root.attributes
        .retain(|(name, _)| !["width", "height"].contains(name));
    root.number("width", picture.width * camera.scale)
        .number("height", picture.height * camera.scale)
}
