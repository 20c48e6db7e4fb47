//! The grid's geometry: which places are in view, and moving among them.

use std::ops::Range;

use web_sys::{Element, HtmlElement, KeyboardEvent};
use wsp_model::policy::Policy;
use wsp_text::say;
use yew::TargetCast;

use crate::ui::browser;

/// In rem, as in editor.css: a cell's side, and the room for names at the top.
pub(crate) const CELL: f32 = 1.875;
pub(crate) const HEADER: f32 = 6.2;
/// A step's name of up to this many characters fits one line of the narrow editor.
const SHORT_NAME: usize = 16;
/// Drawn beyond each edge, so that scrolling shows no gaps.
const OVERSCAN: usize = 1;

/// Long names get a wider editor, and two lines each.
pub(crate) fn has_long_names(policy: &Policy) -> bool {
    policy.steps().any(|name| name.chars().count() > SHORT_NAME)
}

/// The room for names at the left, and the height up to which the grid grows. In rem, as in editor.css.
pub(crate) fn proportions(policy: &Policy) -> (f32, f32) {
    if has_long_names(policy) {
        (11.0, 33.0)
    } else {
        (8.0, 20.0)
    }
}

/// The rows or columns to draw, of `count`, given pixels scrolled and visible.
pub(crate) fn window_of(scrolled: i32, visible: i32, cell: f32, count: usize) -> Range<usize> {
    let end = (((scrolled + visible) as f32 / cell).ceil() as usize + OVERSCAN).min(count);
    let start = ((scrolled as f32 / cell) as usize).saturating_sub(OVERSCAN);
    start.min(end.saturating_sub(1))..end
}

/// Says which columns are in view, unless all are. Many systems draw no scroll bar.
pub(crate) fn columns_in_view(
    scrolled: i32,
    visible: i32,
    cell: f32,
    count: usize,
) -> Option<String> {
    let cells_in = |pixels: i32| (pixels as f32 / cell).round() as usize;
    if cells_in(visible) >= count {
        return None;
    }
    let last = cells_in(scrolled + visible).min(count);
    let first = last.min(cells_in(scrolled) + 1);
    Some(say!(grid_columns_in_view, first, last, count))
}

/// The pixels in one rem.
pub(crate) fn rem() -> f32 {
    browser::find("#rem").map_or(16.0, |probe| {
        probe.get_bounding_client_rect().width() as f32 / 10.0
    })
}

/// The place of the control on which a key was pressed.
pub(crate) fn place_of_key(event: &KeyboardEvent) -> Option<(usize, usize)> {
    let control = event.target_dyn_into::<Element>()?;
    let at = control.get_attribute("data-at")?;
    let (row, column) = at.split_once('-')?;
    Some((row.parse().ok()?, column.parse().ok()?))
}

/// The place to which `key` moves the cursor, if it is a key that does.
pub(crate) fn moved(
    key: &str,
    (row, column): (usize, usize),
    (rows, columns): (usize, usize),
) -> Option<(usize, usize)> {
    let to = match key {
        "ArrowUp" => (row.saturating_sub(1), column),
        "ArrowDown" => (row + 1, column),
        "ArrowLeft" => (row, column.saturating_sub(1)),
        "ArrowRight" => (row, column + 1),
        "PageUp" => (row.saturating_sub(10), column),
        "PageDown" => (row + 10, column),
        "Home" => (row, 0),
        "End" => (row, columns),
        _ => return None,
    };
    let to = (to.0.min(rows), to.1.min(columns));
    // The corner has no control.
    Some(if to == (0, 0) { (row, column) } else { to })
}

/// Returns whether the place is drawn, and so could take the focus.
pub(crate) fn focus_place((row, column): (usize, usize)) -> bool {
    browser::find(&format!(".grid [data-at='{row}-{column}']"))
        .is_some_and(|control| control.focus().is_ok())
}

/// Scrolls as little as it takes to show a place. Row or column 0 leaves that direction alone.
pub(crate) fn reveal(scroller: &HtmlElement, (row, column): (usize, usize), names: f32, rem: f32) {
    let head = scroller.query_selector("thead").ok().flatten();
    let height = scroller.client_height() - head.map_or(0, |head| head.client_height());
    let width = scroller.client_width() - (names * rem) as i32;
    let towards = |index: usize, scrolled: i32, room: i32| match index {
        0 => scrolled,
        _ => scrolled
            .max((index as f32 * CELL * rem).ceil() as i32 - room)
            .min(((index - 1) as f32 * CELL * rem) as i32),
    };
    scroller.set_scroll_top(towards(row, scroller.scroll_top(), height));
    scroller.set_scroll_left(towards(column, scroller.scroll_left(), width));
}
