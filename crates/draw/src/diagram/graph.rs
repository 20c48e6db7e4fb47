//! The process as a graph: a box for each step, and an arrow for each pair in the order.

use wsp_model::policy::{Policy, StepId};

use super::{Diagram, Frame, Marks, steps};
use crate::svg::Path;

/// A larger process would be a picture that nobody can read.
pub const MAX_STEPS_DRAWN: usize = 200;

const WIDTH: f32 = 560.0;
/// At each side, for the arrows that pass rows by.
const MARGIN: f32 = 30.0;
const BOX_HEIGHT: f32 = 32.0;
const WIDEST_BOX: f32 = 290.0;
const ROW: f32 = 60.0;
/// For the captions of the last row.
const FOOT: f32 = 6.0;
const GAP: f32 = 12.0;
const MAX_IN_A_ROW: usize = 3;

/// A step's box, by its centre.
#[derive(Clone, Copy, Default)]
struct Place {
    row: usize,
    x: f32,
    width: f32,
}

impl Place {
    fn y(self) -> f32 {
        (self.row as f32 + 0.5) * ROW
    }
}

pub(super) fn draw(policy: &Policy, marks: &Marks) -> Diagram {
    let places = places(policy);
    let (mut lines, mut heads) = (Path::default(), Path::default());
    for &(first, second) in policy.order.iter() {
        arrow(places[first], places[second], &mut lines, &mut heads);
    }
    let frame = |place: &Place| Frame {
        x: place.x,
        y: place.y(),
        width: place.width,
        height: BOX_HEIGHT,
    };
    let frames: Vec<Frame> = places.iter().map(frame).collect();
    let mut children = vec![lines.stroked("pass", 1.5), heads.filled("pass")];
    for step in policy.step_ids() {
        children.push(steps::step(policy, marks, step, frames[step], None));
    }
    let rows = places.iter().map(|place| place.row + 1).max().unwrap_or(0);
    let height = ROW * rows as f32 + FOOT;
    let room = Frame {
        x: WIDTH / 2.0,
        y: height / 2.0,
        width: WIDTH,
        height,
    };
    Diagram::new(policy, marks, children, &frames, room)
}

/// Each step goes below all that come before it, and near those across.
fn places(policy: &Policy) -> Vec<Place> {
    let predecessors = policy.predecessors();
    let mut depths = vec![0; policy.steps.len()];
    for step in policy.steps_in_order() {
        let below_each = predecessors[step].iter().map(|&before| depths[before] + 1);
        depths[step] = below_each.max().unwrap_or(0);
    }
    let mut places = vec![Place::default(); policy.steps.len()];
    let mut row = 0;
    for depth in 0..=depths.iter().copied().max().unwrap_or(0) {
        let mut layer: Vec<StepId> = policy
            .step_ids()
            .filter(|&step| depths[step] == depth)
            .collect();
        let pull = |step: StepId| {
            let before = &predecessors[step];
            before.iter().map(|&before| places[before].x).sum::<f32>() / before.len().max(1) as f32
        };
        layer.sort_by(|&a, &b| pull(a).total_cmp(&pull(b)));
        for steps in layer.chunks(MAX_IN_A_ROW) {
            let width = ((WIDTH - 2.0 * MARGIN + GAP) / steps.len() as f32 - GAP).min(WIDEST_BOX);
            for (index, &step) in steps.iter().enumerate() {
                let x =
                    WIDTH / 2.0 + (index as f32 - (steps.len() as f32 - 1.0) / 2.0) * (width + GAP);
                places[step] = Place { row, x, width };
            }
            row += 1;
        }
    }
    places
}

/// An arrow that passes a row goes round by the nearer side, and not behind that row's boxes.
fn arrow(from: Place, to: Place, lines: &mut Path, heads: &mut Path) {
    let (top, bottom) = (from.y() + BOX_HEIGHT / 2.0, to.y() - BOX_HEIGHT / 2.0);
    let bend = (ROW - BOX_HEIGHT) / 2.0 - 2.0;
    lines
        .command('M', &[from.x, top])
        .command('V', &[top + bend]);
    if to.row > from.row + 1 {
        // Arrows of different lengths get different tracks.
        let track = MARGIN - 6.0 * ((to.row - from.row - 2) % 4 + 1) as f32;
        let side = if from.x + to.x < WIDTH {
            track
        } else {
            WIDTH - track
        };
        lines
            .command('H', &[side])
            .command('V', &[bottom - bend - 2.0]);
    }
    lines.command('H', &[to.x]).command('V', &[bottom - 4.0]);
    heads
        .command('M', &[to.x, bottom])
        .command('l', &[-4.5, -6.5])
        .command('h', &[9.0])
        .command('z', &[]);
}
