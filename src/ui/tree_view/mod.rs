//! The tree as a surface to pan, zoom and click. Explore and Compare both use it.

mod viewport;

use std::rc::Rc;

use gloo::events::{EventListener, EventListenerOptions};
use wasm_bindgen::JsCast;
use web_sys::{Element, WheelEvent};
use yew::prelude::*;

use super::widgets::{Button, hit_of, on_hit_key, send, svg, use_size};
use crate::search::NodeId;
use crate::state::{Action, CompareAction, PlayerAction, Screen};
use crate::ui::shared::{Shared, dispatch};
use crate::view::Move;
use crate::view::tree::{Camera, FOLD_HIT, Layout, line_up};
use viewport::{Aim, DRAG_THRESHOLD, Viewport};

#[derive(Properties, PartialEq)]
pub struct Props {
    pub shared: Shared,
    pub screen: Screen,
}

fn origin(surface: &NodeRef) -> (f32, f32) {
    let corner = surface
        .cast::<Element>()
        .expect("the surface is mounted")
        .get_bounding_client_rect();
    (corner.left() as f32, corner.top() as f32)
}

/// The page's type size against the usual one. It is larger in present mode and on large screens.
fn type_scale(presenting: bool) -> f32 {
    let width = gloo::utils::window()
        .inner_width()
        .ok()
        .and_then(|width| width.as_f64())
        .unwrap_or(0.0) as f32;
    (width / 1920.0).max(1.0)
        * if presenting && width > 1000.0 {
            1.15
        } else {
            1.0
        }
}

#[function_component]
pub fn TreeView(props: &Props) -> Html {
    let (state, comparing) = (props.shared.get(), props.screen == Screen::Compare);
    let (surface, redraw) = (use_node_ref(), use_force_update());
    let size = use_size(&surface);
    let viewport = use_mut_ref(Viewport::new);
    let change = {
        let (viewport, redraw) = (viewport.clone(), redraw.clone());
        Rc::new(move |change: &dyn Fn(&mut Viewport)| {
            change(&mut viewport.borrow_mut());
            redraw.force_update();
        })
    };

    let wheel = change.clone();
    use_effect_with(surface.clone(), move |surface| {
        let (element, surface) = (
            surface.cast::<Element>().expect("the surface is mounted"),
            surface.clone(),
        );
        // Yew's own wheel listeners are passive, and could not keep the page from zooming.
        let listener = EventListener::new_with_options(
            &element,
            "wheel",
            EventListenerOptions::enable_prevent_default(),
            move |event| {
                let (event, (left, top)) = (event.unchecked_ref::<WheelEvent>(), origin(&surface));
                let unit = if event.delta_mode() == 0 { 1.0 } else { 30.0 };
                let (right, down) = (event.delta_x() as f32 * unit, event.delta_y() as f32 * unit);
                event.prevent_default();
                wheel(&|view| match event.ctrl_key() {
                    true => view.camera.zoom_at(
                        1.0 - down.clamp(-25.0, 25.0) / 125.0,
                        event.client_x() as f32 - left,
                        event.client_y() as f32 - top,
                    ),
                    false => view.camera.pan(-right, -down),
                });
            },
        );
        move || drop(listener)
    });

    let tree = if comparing {
        state.merged_tree()
    } else {
        state.player.tree(state.policy())
    };
    let picture = tree.zip(size).map(|(tree, size)| {
        let (view, layout) = (&mut *viewport.borrow_mut(), Layout::new(&tree));
        let aim = Aim {
            run: state.player.run,
            node: tree.path().last().copied(),
            size,
            scale: type_scale(state.appearance.presenting),
        };
        let is_new = view
            .aimed_at
            .is_none_or(|old| old.run != aim.run || old.scale != aim.scale);
        if is_new {
            view.camera = Camera::new(aim.scale);
        }
        view.camera.resize(
            size.0 as f32,
            size.1 as f32,
            tree.levels.len(),
            tree.longest_name(),
        );
        if std::mem::take(&mut view.fit_wanted) || (is_new && comparing && tree.folding.unfold_all)
        {
            view.camera.fit(&layout, aim.scale);
        } else if view.following && view.aimed_at != Some(aim) {
            view.camera.follow(&layout);
        }
        view.aimed_at = Some(aim);
        view.camera.confine(&layout, tree.levels.len());
        let mut root = tree.draw(&layout, &view.camera).root();
        line_up(&mut root, &view.shown);
        view.shown = Rc::new(root);
        svg(view.shown.clone())
    });

    let hit = Callback::from(
        move |(kind, node): (char, NodeId)| match (kind, comparing) {
            (FOLD_HIT, true) => dispatch(CompareAction::ToggleFold(node)),
            (FOLD_HIT, false) => dispatch(PlayerAction::ToggleFold(node)),
            _ => dispatch(PlayerAction::Go(Move::To(node))),
        },
    );
    let (pressed, moved, lifted, clicked) = (
        viewport.clone(),
        viewport.clone(),
        viewport.clone(),
        viewport.clone(),
    );
    let onpointerdown = move |event: PointerEvent| {
        let view = &mut *pressed.borrow_mut();
        view.pointers.retain(|_| !event.is_primary());
        view.pointers.push((
            event.pointer_id(),
            event.client_x() as f32,
            event.client_y() as f32,
        ));
        view.dragged = 0.0;
    };
    let dragged_surface = surface.clone();
    let onpointermove = move |event: PointerEvent| {
        if event.buttons() != 0
            && moved.borrow_mut().drag(
                event.pointer_id(),
                event.client_x() as f32,
                event.client_y() as f32,
                origin(&dragged_surface),
            )
        {
            // Only now, since capturing would hide from a click what it was on.
            if let Some(surface) = dragged_surface.cast::<Element>() {
                let _ = surface.set_pointer_capture(event.pointer_id());
            }
            redraw.force_update();
        }
    };
    let onpointerup = Callback::from(move |event: PointerEvent| {
        lifted
            .borrow_mut()
            .pointers
            .retain(|pointer| pointer.0 != event.pointer_id())
    });
    let (on_key, pan) = (on_hit_key(hit.clone()), change.clone());
    let onclick = move |event: MouseEvent| {
        if let Some(found) = hit_of(&event) {
            let dragged = std::mem::take(&mut clicked.borrow_mut().dragged);
            if dragged <= DRAG_THRESHOLD {
                hit.emit(found);
            }
        }
    };
    let onkeydown = move |event: KeyboardEvent| {
        let (right, down) = match event.key().as_str() {
            "ArrowUp" => (0.0, 80.0),
            "ArrowDown" => (0.0, -80.0),
            "ArrowLeft" if comparing || event.ctrl_key() => (120.0, 0.0),
            "ArrowRight" if comparing || event.ctrl_key() => (-120.0, 0.0),
            _ => return on_key.emit(event),
        };
        event.prevent_default();
        pan(&|view| view.camera.pan(right, down));
    };

    let tool = |act: fn(&mut Viewport)| {
        let change = change.clone();
        Callback::from(move |()| change(&act))
    };
    let zoom_out = tool(|view| view.camera.zoom_at(0.8, view.camera.width / 2.0, 0.0));
    let zoom_in = tool(|view| view.camera.zoom_at(1.25, view.camera.width / 2.0, 0.0));
    let fit = tool(|view| view.fit_wanted = true);
    let follow = tool(|view| {
        view.following = !view.following;
        view.aimed_at = view.aimed_at.map(|aim| Aim { node: None, ..aim });
    });
    let following = viewport.borrow().following;
    let unfolded = tree.is_some_and(|tree| tree.folding.unfold_all);
    let unfold: Action = if comparing {
        CompareAction::UnfoldAll(!unfolded).into()
    } else {
        PlayerAction::UnfoldAll(!unfolded).into()
    };
    html! {
        <div class="tree">
            <div
                ref={surface}
                class="surface"
                tabindex="0"
                role="group"
                aria-label="Tree view. The up and down arrows pan it."
                {onpointerdown}
                {onpointermove}
                onpointercancel={onpointerup.clone()}
                {onpointerup}
                {onclick}
                {onkeydown}
            >
                {picture}
            </div>
            <div class="tree-tools">
                <Button class="quiet" name="Zoom out" onpress={zoom_out}>{"−"}</Button>
                <Button class="quiet" name="Zoom in" onpress={zoom_in}>{"+"}</Button>
                <Button class="quiet" title="Fit the tree in view" onpress={fit}>{"Fit"}</Button>
                if !comparing {
                    <Button
                        class="quiet"
                        title="Keep the current node in view"
                        pressed={following}
                        onpress={follow}
                    >
                        {"Follow"}
                    </Button>
                }
                <Button
                    class="quiet"
                    title="Show finished subtrees in full"
                    pressed={unfolded}
                    onpress={send(unfold)}
                >
                    {"Unfold"}
                </Button>
            </div>
        </div>
    }
}
