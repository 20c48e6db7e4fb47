//! The process as a graph: a box for each step, and an arrow for each pair in the order.

use super::lettering::Room;
use super::svg::{Element, Path, Picture, group_at, rect};
use crate::policy::{Policy, Route, StepId};

pub const STEP_HIT: char = 's';
/// A larger process would be a picture that nobody can read.
pub const MOST_STEPS_DRAWN: usize = 200;

const WIDTH: f32 = 560.0;
/// At each side, for the arrows that pass rows by.
const MARGIN: f32 = 30.0;
const BOX_HEIGHT: f32 = 32.0;
const WIDEST_BOX: f32 = 290.0;
const ROW: f32 = 48.0;
const GAP: f32 = 12.0;
const MOST_IN_A_ROW: usize = 3;

pub struct ProcessGraph<'a> {
    pub policy: &'a Policy,
    /// The steps that it skips are drawn faintly.
    pub route: Route,
    /// The first of two clicks.
    pub picked: Option<StepId>,
}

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

impl ProcessGraph<'_> {
    pub fn draw(&self) -> Picture {
        let places = places(self.policy);
        let (mut lines, mut heads) = (Path::default(), Path::default());
        for &(first, second) in self.policy.order.iter() {
            arrow(places[first], places[second], &mut lines, &mut heads);
        }
        let mut children = vec![lines.stroked("pass", 1.5), heads.filled("pass")];
        children.extend(
            self.policy
                .step_ids()
                .map(|step| self.step(step, places[step])),
        );
        let rows = places.iter().map(|place| place.row + 1).max().unwrap_or(0);
        Picture {
            width: WIDTH,
            height: rows as f32 * ROW,
            label: "The order of the steps".into(),
            children,
        }
    }

    fn step(&self, step: StepId, place: Place) -> Element {
        let (name, is_picked) = (self.policy.step(step), self.picked == Some(step));
        let is_on = self.policy.is_on(self.route, step);
        let is_optional = self.policy.routes_with(step).count() < self.policy.routes.len();
        let frame = rect(
            -place.width / 2.0,
            -BOX_HEIGHT / 2.0,
            place.width,
            BOX_HEIGHT,
        )
        .set("rx", "7");
        let frame = frame.fill(if is_on { "accent-soft" } else { "panel" });
        let frame = if is_picked {
            frame.stroke("accent", 3.0)
        } else {
            frame.stroke("pass", 1.2)
        };
        let room = Room {
            width: place.width - 14.0,
            lines: 2,
            size: 12.0,
        };
        let label = room
            .text(0.0, 0.0, &format!("{}  {name}", step.index() + 1))
            .anchor("middle");
        group_at(place.x, place.y())
            .with([if is_optional { frame.dashed() } else { frame }])
            .with([if is_on {
                label.fill("ink")
            } else {
                label.fill("muted").set("text-decoration", "line-through")
            }])
            .button(STEP_HIT, step.index(), name.into())
            .set("aria-pressed", is_picked.to_string())
    }
}

/// Each step goes below all that come before it, and near those across.
fn places(policy: &Policy) -> Vec<Place> {
    let predecessors = policy.predecessors();
    let mut depths = vec![0; policy.steps.len()];
    for step in policy.steps_in_order().unwrap_or_default() {
        depths[step] = predecessors[step]
            .iter()
            .map(|&before| depths[before] + 1)
            .max()
            .unwrap_or(0);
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
        for steps in layer.chunks(MOST_IN_A_ROW) {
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
