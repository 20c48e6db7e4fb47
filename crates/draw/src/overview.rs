//! The whole search at a glance: the timeline, and the icicle that shows where the work went.

use std::collections::VecDeque;

use wsp_solver::search::{NodeId, Trace};
use wsp_text::say;

use crate::svg::{Path, Picture};

/// Both pictures are this wide, and are stretched to fit.
pub const WIDTH: f32 = 1000.0;
const MAX_CELLS: usize = 120;
/// A subtree narrower than this part of the search is drawn as one bar.
const THINNEST: usize = 250;
const MAX_BARS: usize = 6000;
/// In the order of `Outcome::index`.
const COLOURS: [&str; 5] = ["c", "a", "m", "pass", "good"];

fn picture(label: String, height: f32, paths: &[Path; 5]) -> Picture {
    let layers = paths.iter().zip(COLOURS);
    let children = layers.map(|(path, colour)| path.filled(colour));
    Picture::new(WIDTH, height, label, children.collect())
}

/// A cell for each node, or for long searches a stack of the outcomes in each stretch.
pub fn timeline(trace: &Trace) -> Picture {
    let cells = trace.len().clamp(1, MAX_CELLS);
    let (width, mut paths) = (WIDTH / cells as f32, <[Path; 5]>::default());
    let edge = |cell: usize| (cell as u64 * trace.len() as u64 / cells as u64) as usize;
    let gap = if trace.len() <= MAX_CELLS {
        (width * 0.1).min(4.0)
    } else {
        0.0
    };
    let mut before = [0; 5];
    for cell in 0..cells {
        let (mut top, size) = (0.0, (edge(cell + 1) - edge(cell)).max(1) as f32);
        let after = trace.counts_before(edge(cell + 1));
        for (index, path) in paths.iter_mut().enumerate() {
            let height = 10.0 * (after[index] - before[index]) as f32 / size;
            if height > 0.0 {
                path.rect(cell as f32 * width + gap / 2.0, top, width - gap, height);
            }
            top += height;
        }
        before = after;
    }
    picture(say!(timeline_picture_label), 10.0, &paths)
}

/// A bar for each subtree, as wide as its share of the nodes, in the row of its level.
pub fn icicle(trace: &Trace, levels: usize) -> Picture {
    let (scale, thinnest) = (WIDTH / trace.len().max(1) as f32, trace.len() / THINNEST);
    let mut paths = <[Path; 5]>::default();
    // Breadth first, so that it is the deepest bars that are left out.
    let (mut waiting, mut bars) = (VecDeque::from([(None, 0)]), 0);
    while let Some((parent, depth)) = waiting.pop_front() {
        for node in trace.children(parent) {
            let size = trace.end(node) - node;
            if size > thinnest && bars < MAX_BARS {
                bars += 1;
                let (x, y) = (node as f32 * scale, 10.0 * depth as f32);
                let width = size as f32 * scale;
                let gap = (width * 0.2).min(1.5);
                paths[trace.outcome(node).index()].rect(x, y, width - gap, 9.0);
                waiting.push_back((Some(node), depth + 1));
            }
        }
    }
    let height = 10.0 * levels.max(1) as f32;
    picture(say!(overview_picture_label), height, &paths)
}

/// The node under a point of the icicle, given as shares of its width and height.
pub fn icicle_node(trace: &Trace, levels: usize, across: f64, down: f64) -> Option<NodeId> {
    let node = (across * trace.len() as f64) as usize;
    let path = trace.path(node.min(trace.len().checked_sub(1)?));
    let depth = (down * levels as f64) as usize;
    path.get(depth).or(path.last()).copied()
}
