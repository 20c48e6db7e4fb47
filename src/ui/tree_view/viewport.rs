//! What the tree view remembers between redraws: its camera, and the pointers on it.

use std::rc::Rc;

use wsp_draw::svg;
use wsp_draw::tree::{Camera, Layout, Story, Tree, line_up};
use wsp_solver::search::NodeId;

use crate::ui::widgets::DRAG_THRESHOLD;

/// What the camera was last pointed at. It moves by itself only when this changes.
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Aim {
    pub run: u32,
    pub node: Option<NodeId>,
    pub size: (i32, i32),
    pub scale: f32,
}

pub(crate) struct Viewport {
    pub camera: Camera,
    pub following: bool,
    pub fit_wanted: bool,
    pub aimed_at: Option<Aim>,
    /// The fingers or the mouse that are down, each with its id and its last place.
    pub pointers: Vec<(i32, f32, f32)>,
    /// How many pixels they have moved since the last went down.
    pub dragged: f32,
    shown: Rc<svg::Element>,
}

impl Viewport {
    pub(crate) fn new() -> Self {
        Self {
            camera: Camera::new(1.0),
            following: true,
            fit_wanted: false,
            aimed_at: None,
            pointers: Vec::new(),
            dragged: 0.0,
            shown: Rc::default(),
        }
    }

    /// Points the camera, and draws what it sees.
    pub(crate) fn draw(&mut self, tree: &Tree, aim: Aim) -> Rc<svg::Element> {
        let (layout, levels) = (Layout::new(tree), tree.levels.len());
        let old = self.aimed_at.replace(aim);
        let is_new = old.is_none_or(|old| old.run != aim.run || old.scale != aim.scale);
        if is_new {
            self.camera = Camera::new(aim.scale);
        }
        if is_new || old.is_some_and(|old| old.size != aim.size) {
            self.fit_wanted |=
                matches!(tree.story, Story::Merged { .. }) && tree.folding.unfold_all;
        }
        let (width, height) = (aim.size.0 as f32, aim.size.1 as f32);
        let longest_name = tree.longest_name();
        self.camera.resize(width, height, levels, longest_name);
        if std::mem::take(&mut self.fit_wanted) {
            self.camera.fit(&layout, aim.scale);
        } else if self.following && old != Some(aim) {
            self.camera.follow(&layout);
        }
        self.camera.confine(&layout, levels);
        let mut root = tree.draw(&layout, &self.camera).root();
        line_up(&mut root, &self.shown);
        self.shown = Rc::new(root);
        self.shown.clone()
    }

    /// Follows a pointer: one pans, and two zoom. Returns whether this is a drag and not a click.
    pub(crate) fn drag(&mut self, id: i32, (x, y): (f32, f32)) -> bool {
        let Some(index) = self.pointers.iter().position(|pointer| pointer.0 == id) else {
            return false;
        };
        let (_, old_x, old_y) = std::mem::replace(&mut self.pointers[index], (id, x, y));
        self.dragged += (x - old_x).abs() + (y - old_y).abs();
        match self.pointers.iter().find(|pointer| pointer.0 != id) {
            Some(&(_, other_x, other_y)) => {
                let spread = |x: f32, y: f32| (x - other_x).hypot(y - other_y).max(1.0);
                self.camera
                    .zoom_at(spread(x, y) / spread(old_x, old_y), other_x, other_y);
            }
            None => self.camera.pan(x - old_x, y - old_y),
        }
        self.dragged > DRAG_THRESHOLD
    }
}
