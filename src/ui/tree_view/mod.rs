//! The tree as a surface to pan, zoom and click. Explore and Compare both use it.

mod viewport;

use std::cell::RefCell;
use std::rc::Rc;

use web_sys::Element;
use wsp_draw::tree::{Camera, FOLD_HIT};
use wsp_solver::search::NodeId;
use wsp_study::node_view::Move;
use wsp_text::say;
use yew::prelude::*;

use super::widgets::{
    Button, DRAG_THRESHOLD, Wheel, hit_of, on_hit_key, place_in, send, svg, use_size, use_wheel,
};
use crate::state::{Action, CompareAction, PlayerAction, Screen};
use crate::ui::shared::{Shared, dispatch};
use viewport::{Aim, Viewport};

#[derive(Properties, PartialEq)]
pub(crate) struct Props {
    pub shared: Shared,
    pub screen: Screen,
}

/// How the handlers reach the viewport.
#[derive(Clone)]
struct Handle {
    viewport: Rc<RefCell<Viewport>>,
    surface: NodeRef,
    redraw: UseForceUpdateHandle,
    comparing: bool,
}

impl Handle {
    fn on<E: 'static>(&self, handler: fn(&Self, &E)) -> Callback<E> {
        let handle = self.clone();
        Callback::from(move |event| handler(&handle, &event))
    }

    fn change(&self, change: impl FnOnce(&mut Viewport)) {
        change(&mut self.viewport.borrow_mut());
        self.redraw.force_update();
    }

    fn surface(&self) -> Element {
        self.surface.cast().expect("the surface is mounted")
    }

    fn turn(&self, wheel: Wheel) -> bool {
        self.change(|view| match wheel {
            Wheel::Zoom { factor, at } => view.camera.zoom_at(factor, at.0, at.1),
            Wheel::Scroll { right, down } => view.camera.pan(-right, -down),
        });
        true
    }

    fn press(&self, event: &PointerEvent) {
        let (x, y) = place_in(&self.surface(), event);
        let view = &mut *self.viewport.borrow_mut();
        if event.is_primary() {
            view.pointers.clear();
        }
        view.pointers.push((event.pointer_id(), x, y));
        view.dragged = 0.0;
    }

    fn drag(&self, event: &PointerEvent) {
        let (id, surface) = (event.pointer_id(), self.surface());
        if event.buttons() == 0 {
            return;
        }
        let place = place_in(&surface, event);
        if self.viewport.borrow_mut().drag(id, place) {
            // Only now, since capturing would hide from a click what it was on.
            let _ = surface.set_pointer_capture(id);
            self.redraw.force_update();
        }
    }

    fn lift(&self, event: &PointerEvent) {
        let pointers = &mut self.viewport.borrow_mut().pointers;
        pointers.retain(|pointer| pointer.0 != event.pointer_id());
    }

    fn click(&self, event: &MouseEvent) {
        if let Some(found) = hit_of(event) {
            let dragged = std::mem::take(&mut self.viewport.borrow_mut().dragged);
            if dragged <= DRAG_THRESHOLD {
                self.hit(&found);
            }
        }
    }

    fn hit(&self, &(kind, node): &(char, NodeId)) {
        match (kind, self.comparing) {
            (FOLD_HIT, true) => dispatch(CompareAction::ToggleFold(node)),
            (FOLD_HIT, false) => dispatch(PlayerAction::ToggleFold(node)),
            _ => dispatch(PlayerAction::Go(Move::To(node))),
        }
    }

    fn key(&self, event: &KeyboardEvent) {
        let pans_sideways = event.ctrl_key();
        let (right, down) = match event.key().as_str() {
            "ArrowUp" => (0.0, 80.0),
            "ArrowDown" => (0.0, -80.0),
            "ArrowLeft" if pans_sideways => (120.0, 0.0),
            "ArrowRight" if pans_sideways => (-120.0, 0.0),
            _ => return on_hit_key(self.on(Self::hit)).emit(event.clone()),
        };
        event.prevent_default();
        self.change(|view| view.camera.pan(right, down));
    }
}

/// The page's type size against the usual one, as `theme.css` and `present.css` set it.
fn type_scale(presenting: bool) -> f32 {
    let window = gloo::utils::window();
    let [width, height] = [window.inner_width(), window.inner_height()].map(|length| {
        let pixels = length.ok().and_then(|length| length.as_f64());
        pixels.unwrap_or(0.0) as f32
    });
    if presenting {
        (width / 1280.0).min(height / 768.0).max(1.0)
    } else {
        (width / 1920.0).max(1.0)
    }
}

#[function_component]
pub(crate) fn TreeView(props: &Props) -> Html {
    let (state, comparing) = (props.shared.get(), props.screen == Screen::Compare);
    let handle = Handle {
        viewport: use_mut_ref(Viewport::new),
        surface: use_node_ref(),
        redraw: use_force_update(),
        comparing,
    };
    let size = use_size(&handle.surface);
    let turned = handle.clone();
    let on_wheel = Callback::from(move |wheel| turned.turn(wheel));
    use_wheel(&handle.surface, on_wheel);

    let tree = if comparing {
        state.merged_tree()
    } else {
        state.player.tree(state.policy())
    };
    let picture = tree.zip(size).map(|(tree, size)| {
        let mut scale = type_scale(state.page.appearance.presenting);
        if state.page.appearance.presenting {
            let room = (size.0 as f32, size.1 as f32);
            scale = Camera::zoom_for_class(room, tree.levels.len(), scale);
        }
        let aim = Aim {
            run: state.player.run,
            node: tree.path().last().copied(),
            size,
            scale,
        };
        svg(handle.viewport.borrow_mut().draw(&tree, aim))
    });
    html! {
        <div class="tree">
            <div
                ref={handle.surface.clone()}
                class="surface"
                tabindex="0"
                role="group"
                aria-label={say!(tree_view_name)}
                onpointerdown={handle.on(Handle::press)}
                onpointermove={handle.on(Handle::drag)}
                onpointerup={handle.on(Handle::lift)}
                onpointercancel={handle.on(Handle::lift)}
                onclick={handle.on(Handle::click)}
                onkeydown={handle.on(Handle::key)}
            >
                {picture}
            </div>
            {tools(&handle, tree.is_some_and(|tree| tree.folding.unfold_all))}
        </div>
    }
}

fn tools(handle: &Handle, unfolded: bool) -> Html {
    let tool = |act: fn(&mut Viewport)| {
        let handle = handle.clone();
        Callback::from(move |()| handle.change(act))
    };
    let zoom_out = tool(|view| view.camera.zoom_at(0.8, view.camera.width / 2.0, 0.0));
    let zoom_in = tool(|view| view.camera.zoom_at(1.25, view.camera.width / 2.0, 0.0));
    let fit = tool(|view| view.fit_wanted = true);
    let follow = tool(|view| {
        view.following = !view.following;
        // As if the node had changed, so that the camera goes to it at once.
        view.aimed_at = view.aimed_at.map(|aim| Aim { node: None, ..aim });
    });
    let following = handle.viewport.borrow().following;
    let unfold: Action = if handle.comparing {
        CompareAction::UnfoldAll(!unfolded).into()
    } else {
        PlayerAction::UnfoldAll(!unfolded).into()
    };
    html! {
        <div class="tree-tools">
            <Button class="quiet" name={say!(tree_view_zoom_out)} onpress={zoom_out}>{"−"}</Button>
            <Button class="quiet" name={say!(tree_view_zoom_in)} onpress={zoom_in}>{"+"}</Button>
            <Button class="quiet" title={say!(tree_view_fit_title)} onpress={fit}>{say!(tree_view_fit)}</Button>
            if !handle.comparing {
                <Button class="quiet" title={say!(tree_view_follow_title)} pressed={following} onpress={follow}>
                    {say!(tree_view_follow)}
                </Button>
            }
            <Button class="quiet" title={say!(tree_view_unfold_title)} pressed={unfolded} onpress={send(unfold)}>
                {say!(tree_view_unfold)}
            </Button>
        </div>
    }
}
