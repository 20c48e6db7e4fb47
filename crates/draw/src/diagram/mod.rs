//! The process as one picture, with findings on it: the BPMN diagram if the policy has one, and
//! otherwise the graph of its order.

mod graph;
mod marks;
mod notation;
pub mod paper;
mod rules;
mod steps;
#[cfg(test)]
mod tests;

pub use graph::MAX_STEPS_DRAWN;
pub use marks::Marks;

use wsp_model::policy::drawing::{Bounds, Drawing, LineKind, Shape, ShapeKind};
use wsp_model::policy::{Policy, StepId};
use wsp_text::say;

use crate::label::{LEADING, LabelBox};
use crate::svg::{Element, Picture, group_at, rect, text};

/// Labels and arcs reach a little beyond the shapes.
const MARGIN: f32 = 30.0;
/// For a step that the diagram does not have.
const LOOSE_STEP: (i32, i32) = (120, 60);

/// A box, by its centre.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
struct Frame {
    x: f32,
    y: f32,
    width: f32,
    height: f32,
}

impl From<Bounds> for Frame {
    fn from(Bounds(left, top, width, height): Bounds) -> Self {
        let (width, height) = (width as f32, height as f32);
        Self {
            x: left as f32 + width / 2.0,
            y: top as f32 + height / 2.0,
            width,
            height,
        }
    }
}

impl Frame {
    fn top_left(self) -> (f32, f32) {
        (self.x - self.width / 2.0, self.y - self.height / 2.0)
    }

    fn rounded(self) -> Element {
        let (left, top) = self.top_left();
        rect(left, top, self.width, self.height).set("rx", "8")
    }

    fn contains(self, (x, y): (f32, f32), margin: f32) -> bool {
        (x - self.x).abs() < self.width / 2.0 + margin
            && (y - self.y).abs() < self.height / 2.0 + margin
    }

    /// The smallest that holds both.
    fn around(self, other: Self) -> Self {
        let span = |(a, a_size): (f32, f32), (b, b_size): (f32, f32)| {
            let start = (a - a_size / 2.0).min(b - b_size / 2.0);
            let end = (a + a_size / 2.0).max(b + b_size / 2.0);
            (start.midpoint(end), end - start)
        };
        let (x, width) = span((self.x, self.width), (other.x, other.width));
        let (y, height) = span((self.y, self.height), (other.y, other.height));
        Self {
            x,
            y,
            width,
            height,
        }
    }

    /// In the largest type in which all of it fits.
    fn label(self, name: &str, has_icon: bool) -> Element {
        let drop = if has_icon { 4.0 } else { 0.0 };
        let room = |size: f32| {
            let lines = (self.height - 4.0 - 2.0 * drop) / (LEADING * size);
            LabelBox {
                width: self.width - 6.0,
                lines: (lines as usize).max(1),
                size,
            }
        };
        let fitting = [13.0, 12.0, 11.0]
            .map(room)
            .into_iter()
            .find(|room| room.holds(name));
        fitting
            .unwrap_or(room(10.0))
            .text(self.x, self.y + drop, name)
            .anchor("middle")
    }

    /// Where a line from its centre to the point leaves it.
    fn edge_towards(self, (x, y): (f32, f32)) -> (f32, f32) {
        let (right, down) = (x - self.x, y - self.y);
        let reach = (2.0 * right.abs() / self.width.max(1.0))
            .max(2.0 * down.abs() / self.height.max(1.0))
            .max(1.0);
        (self.x + right / reach, self.y + down / reach)
    }
}

/// A picture of the process, with where its steps and lanes lie.
#[derive(Clone, Debug, PartialEq)]
pub struct Diagram {
    pub picture: Picture,
    /// The point to bring into view, if not all of the picture can be.
    pub focus: (f32, f32),
    /// The picture's top left corner, in the coordinates of the frames and the lanes.
    origin: (f32, f32),
    /// One for each step.
    frames: Vec<Frame>,
    /// With the pools, from the back to the front.
    lanes: Vec<Shape>,
}

impl Diagram {
    /// The model's diagram, or else the graph. Nothing if there are too many steps to draw, or none.
    pub fn of(policy: &Policy, marks: &Marks) -> Option<Self> {
        Self::of_model(policy, marks).or_else(|| Self::of_order(policy, marks))
    }

    fn of_model(policy: &Policy, marks: &Marks) -> Option<Self> {
        let drawing = policy.drawing.as_deref()?;
        let mut diagram = modelled(policy, drawing, drawing.extent()?, marks);
        let is_lane = |shape: &&Shape| matches!(shape.kind, ShapeKind::Row | ShapeKind::Column);
        diagram.lanes = drawing.shapes.iter().filter(is_lane).cloned().collect();
        Some(diagram)
    }

    /// The graph of the order, even if the policy has a diagram.
    pub fn of_order(policy: &Policy, marks: &Marks) -> Option<Self> {
        (1..=MAX_STEPS_DRAWN)
            .contains(&policy.steps.len())
            .then(|| graph::draw(policy, marks))
    }

    fn new(
        policy: &Policy,
        marks: &Marks,
        mut children: Vec<Element>,
        frames: &[Frame],
        room: Frame,
    ) -> Self {
        children.extend(steps::overlay(policy, marks, frames, room));
        let (left, top) = room.top_left();
        let focus = frames
            .get(marks.focus().map_or(0, StepId::index))
            .unwrap_or(&room);
        Self {
            picture: Picture {
                width: room.width,
                height: room.height,
                label: say!(diagram_title),
                children: vec![group_at(-left, -top).with(children)],
            },
            focus: (focus.x - left, focus.y - top),
            origin: (left, top),
            frames: frames.to_vec(),
            lanes: Vec::new(),
        }
    }
}

fn modelled(policy: &Policy, drawing: &Drawing, mut extent: Bounds, marks: &Marks) -> Diagram {
    let is_faint = off_route(policy, drawing, marks);
    let mut frames = vec![None; policy.steps.len()];
    let (mut back, mut front, mut labels) = (Vec::new(), Vec::new(), Vec::new());
    for (shape, &is_faint) in drawing.shapes.iter().zip(&is_faint) {
        let is_container = matches!(
            shape.kind,
            ShapeKind::Row | ShapeKind::Column | ShapeKind::Frame | ShapeKind::Group
        );
        if let Some(step) = drawing.step_of(shape) {
            let frame = *frames[step].insert(shape.bounds.into());
            let icon = notation::task_icon(shape);
            front.push(steps::step(policy, marks, step, frame, icon));
        } else if is_container {
            back.push(notation::shape(shape, is_faint));
        } else {
            front.push(notation::shape(shape, is_faint));
            labels.extend(notation::shape_label(shape, &drawing.lines, is_faint));
        }
    }
    for line in &drawing.lines {
        let is_faint = line
            .ends
            .is_some_and(|(from, to)| is_faint[from] || is_faint[to]);
        back.push(notation::line(line, is_faint));
        labels.extend(notation::line_label(line, is_faint));
    }

    let loose: Vec<StepId> = policy
        .step_ids()
        .filter(|&step| frames[step].is_none())
        .collect();
    let ((width, height), Bounds(left, top, ..)) = (LOOSE_STEP, extent);
    let (top, across) = (top + extent.3 + height, (extent.2 / (width + 30)).max(3));
    if !loose.is_empty() {
        let heading = say!(diagram_loose_steps);
        labels.push(text(left as f32, top as f32 - 14.0, 12.0, heading).fill("muted"));
    }
    for (position, step) in (0..).zip(loose) {
        let bounds = Bounds(
            left + position % across * (width + 30),
            top + position / across * (height + 30),
            width,
            height,
        );
        extent = extent.around(bounds);
        let frame = *frames[step].insert(bounds.into());
        front.push(steps::step(policy, marks, step, frame, None));
    }
    let frames: Vec<Frame> = frames.into_iter().flatten().collect();
    let mut room = Frame::from(extent);
    // A single row of tasks leaves no room for arcs.
    room.height = room.height.max(160.0);
    (room.width, room.height) = (room.width + 2.0 * MARGIN, room.height + 2.0 * MARGIN);
    Diagram::new(policy, marks, [back, front, labels].concat(), &frames, room)
}

/// For each shape, whether the route surely passes it by: a step that it skips, what only such shapes
/// lead to, and the gateways that lead only to them.
fn off_route(policy: &Policy, drawing: &Drawing, marks: &Marks) -> Vec<bool> {
    let steps = Vec::from_iter(drawing.shapes.iter().map(|shape| drawing.step_of(shape)));
    let is_skipped = |step: StepId| !policy.is_on(marks.route, step);
    let mut is_off = Vec::from_iter(steps.iter().map(|step| step.is_some_and(is_skipped)));
    let (mut sources, mut targets) = (vec![Vec::new(); steps.len()], vec![Vec::new(); steps.len()]);
    for line in &drawing.lines {
        if let (LineKind::Flow, Some((from, to))) = (line.kind, line.ends) {
            sources[to].push(from);
            targets[from].push(to);
        }
    }
    let mut waiting: Vec<usize> = (0..steps.len()).filter(|&shape| is_off[shape]).collect();
    while let Some(off) = waiting.pop() {
        for &shape in sources[off].iter().chain(&targets[off]) {
            let are_all_off =
                |others: &[usize]| !others.is_empty() && others.iter().all(|&other| is_off[other]);
            let is_gateway = drawing.shapes[shape].kind == ShapeKind::Gateway;
            if !is_off[shape]
                && steps[shape].is_none()
                && (are_all_off(&sources[shape]) || (is_gateway && are_all_off(&targets[shape])))
            {
                is_off[shape] = true;
                waiting.push(shape);
            }
        }
    }
    is_off
}
