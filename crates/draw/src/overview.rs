//! The whole search at a glance: the timeline, and the icicle that shows where the work went.

use wsp_solver::search::{NodeId, Trace};

use crate::svg::{Path, Picture};

/// Both pictures are this wide, and are stretched to fit.
pub const WIDTH: f32 = 1000.0;
const MAX_CELLS: usize = 120;
/// A subtree narrower than this part of the search is drawn as one bar.
const THINNEST: usize = 250;
const MAX_BARS: usize = 6000;
/// In the order of `Outcome::index`.
const COLOURS: [&str; 5] = ["c", "a", "m", "pass", "good"];

fn picture(label: &str, height: f32, paths: &[Path; 5]) -> Picture {
    Picture {
        width: WIDTH,
        height,
        label: label.into(),
        children: paths
            .iter()
            .zip(COLOURS)
            .map(|(path, colour)| path.filled(colour))
            .collect(),
    }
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
        for (index, count) in trace.counts_before(edge(cell + 1)).into_iter().enumerate() {
            let height =
                10.0 * (count - std::mem::replace(&mut before[index], count)) as f32 / size;
            if height > 0.0 {
                paths[index].rect(cell as f32 * width + gap / 2.0, top, width - gap, height);
            }
            top += height;
        }
    }
    picture("Outcomes in visiting order", 10.0, &paths)
}

/// A bar for each subtree, as wide as its share of the nodes, in the row of its level.
pub fn icicle(trace: &Trace, levels: usize) -> Picture {
    let (scale, thinnest) = (WIDTH / trace.len().max(1) as f32, trace.len() / THINNEST);
    let mut paths = <[Path; 5]>::default();
    let (mut waiting, mut bars) = (std::collections::VecDeque::from([(None, 0)]), 0);
    while let Some((parent, depth)) = waiting.pop_front() {
        for node in trace.children(parent) {
            let size = trace.end(node) - node;
            if size > thinnest && bars < MAX_BARS {
                bars += 1;
                let width = size as f32 * scale;
                paths[trace.outcome(node).index()].rect(
                    node as f32 * scale,
                    10.0 * depth as f32,
                    width - (width * 0.2).min(1.5),
                    9.0,
                );
                waiting.push_back((Some(node), depth + 1));
            }
        }
    }
    picture(
        "Overview: a bar for each subtree, as wide as its share of the nodes",
        10.0 * levels.max(1) as f32,
        &paths,
    )
}

/// The node under a point of the icicle, given as shares of its width and height.
pub fn icicle_node(trace: &Trace, levels: usize, across: f64, down: f64) -> Option<NodeId> {
    let path =
        trace.path(((across * trace.len() as f64) as usize).min(trace.len().checked_sub(1)?));
    path.get((down * levels as f64) as usize)
        .or(path.last())
        .copied()
}
