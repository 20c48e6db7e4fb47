//! Which part of the tree is on screen.

use super::layout::Layout;

/// The width of a slot at zoom 1, in pixels.
pub(super) const SLOT: f32 = 58.0;
/// The least height of a row at zoom 1. It has room for a node and the label of its fold.
pub(super) const LOWEST_ROW: f32 = 62.0;
const ZOOMS: (f32, f32) = (0.01, 3.0);
/// As a share of the width.
const WIDEST_GUTTER: f32 = 0.28;

/// Maps a [`Layout`]'s slots and levels to the pixels of a picture.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Camera {
    pub width: f32,
    pub height: f32,
    /// The room for level names on the left.
    pub(crate) gutter: f32,
    /// The height of a row at zoom 1.
    pub(super) row: f32,
    pub zoom: f32,
    /// The zoom that it started with. Rows are sized for this one.
    first_zoom: f32,
    /// The slot in the middle of the picture, and the level at its top edge.
    slot: f32,
    level: f32,
}

impl Camera {
    /// At the top of the tree, with a size that holds until [`Self::resize`].
    pub fn new(zoom: f32) -> Self {
        Self {
            width: 600.0,
            height: 400.0,
            gutter: 110.0,
            row: 72.0,
            zoom,
            first_zoom: zoom,
            slot: 0.0,
            level: 0.0,
        }
    }

    /// A class cannot pan. So this is the zoom at which all levels, and five nodes in a row, fit
    /// in `room`, as far as it stays near `type_scale` and can be read.
    pub fn zoom_for_class((width, height): (f32, f32), levels: usize, type_scale: f32) -> f32 {
        let across = width * (1.0 - WIDEST_GUTTER) / (5.2 * SLOT);
        let down = height / (levels.max(1) as f32 * LOWEST_ROW);
        across.min(down).clamp(0.8 * type_scale, 1.15 * type_scale)
    }

    /// Takes a new size in pixels. Rows shrink a little if that lets all the levels fit.
    pub fn resize(&mut self, width: f32, height: f32, levels: usize, longest_name: f32) {
        (self.width, self.height) = (width, height);
        // Even a phone leaves room for a word.
        let widest = (width * WIDEST_GUTTER).max(96.0);
        self.gutter = (longest_name * self.zoom.max(1.0) + 24.0).min(widest);
        let fitting = height / self.first_zoom / levels.max(1) as f32;
        self.row = if fitting.round() < LOWEST_ROW {
            68.0
        } else {
            fitting.min(92.0)
        };
    }

    fn middle(&self) -> f32 {
        f32::midpoint(self.gutter, self.width)
    }

    /// The middle of a node in `slot`.
    pub(crate) fn x(&self, slot: f32) -> f32 {
        self.middle() + (slot - self.slot) * SLOT * self.zoom
    }

    /// The top edge of `level`; add 0.5 for its middle.
    pub(crate) fn y(&self, level: f32) -> f32 {
        (level - self.level) * self.row * self.zoom
    }

    pub(super) fn slot_at(&self, x: f32) -> f32 {
        self.slot + (x - self.middle()) / (SLOT * self.zoom)
    }

    pub(super) fn level_at(&self, y: f32) -> f32 {
        self.level + y / (self.row * self.zoom)
    }

    /// Whether a mark that extends `reach` around (`x`, `y`) at zoom 1 is in view.
    pub(super) fn sees(&self, x: f32, y: f32, reach: f32) -> bool {
        let reach = reach * self.zoom;
        (self.gutter - reach..self.width + reach).contains(&x)
            && (-reach..self.height + reach).contains(&y)
    }

    /// Drags the tree by so many pixels.
    pub fn pan(&mut self, right: f32, down: f32) {
        (self.slot, self.level) = (self.slot_at(self.middle() - right), self.level_at(-down));
    }

    /// Zooms so that what is at (`x`, `y`) stays there.
    pub fn zoom_at(&mut self, factor: f32, x: f32, y: f32) {
        let (slot, level) = (self.slot_at(x), self.level_at(y));
        self.zoom = (self.zoom * factor).clamp(ZOOMS.0, ZOOMS.1);
        self.pan(x - self.x(slot), y - self.y(level));
    }

    /// Keeps the tree from being dragged out of sight.
    pub fn confine(&mut self, layout: &Layout, levels: usize) {
        let (left, right) = layout.extent();
        self.slot = self.slot.clamp(left, right);
        let rows_in_view = self.height / (self.row * self.zoom);
        self.level = self.level.min(levels as f32 - rows_in_view).max(0.0);
    }

    /// Moves only if the path is near an edge. Of a path that is too wide, it follows the last node.
    pub fn follow(&mut self, layout: &Layout) {
        let (slot, level) = layout.current;
        let (x, y) = (self.x(slot), self.y(level as f32 + 0.5));
        let margin = SLOT * self.zoom * 0.6;
        let (least, most) = (self.gutter + margin, self.width - margin);
        let (left, right) = layout.path_extent;
        if left <= right && self.x(right) - self.x(left) <= most - least {
            if self.x(left) < least || self.x(right) > most {
                self.slot = f32::midpoint(left, right);
            }
        } else if x < least || x > most {
            self.slot = slot;
        }
        let margin = (1.5 * self.row * self.zoom).min(self.height / 2.0);
        self.pan(0.0, y.min(self.height - margin).max(margin) - y);
    }

    /// Shows all of the layout, magnified by `largest_zoom` at most.
    pub fn fit(&mut self, layout: &Layout, largest_zoom: f32) {
        let (left, right) = layout.extent();
        let across = (self.width - self.gutter) / ((right - left + 1.4) * SLOT);
        let down = self.height / (layout.rows.len() as f32 * self.row);
        self.zoom = across.min(down).clamp(ZOOMS.0, largest_zoom);
        (self.slot, self.level) = (f32::midpoint(left, right), 0.0);
    }

    /// A camera for an exported picture: the whole layout, at full size unless that is huge.
    pub(super) fn whole(layout: &Layout, longest_name: f32) -> Self {
        let (left, right) = layout.extent();
        let mut camera = Self::new(1.0);
        camera.gutter = longest_name.min(260.0) + 24.0;
        camera.width = (camera.gutter + (right - left + 1.5) * SLOT).clamp(560.0, 4000.0);
        camera.height = (layout.rows.len() as f32 * camera.row).min(4000.0);
        camera.fit(layout, 1.0);
        camera
    }
}
