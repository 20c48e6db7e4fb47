//! What a policy keeps of the BPMN model that it came from: the diagram, and which task became
//! which step. No verdict depends on it.

use serde::{Deserialize, Serialize};

use super::{Policy, StepId};

/// The diagram of a BPMN model, and what else is kept of that model.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Drawing {
    pub tasks: Vec<Task>,
    /// From the back to the front. A model without coordinates has none.
    pub shapes: Vec<Shape>,
    pub lines: Vec<Line>,
    /// What the model has and the policy does not, in words. The findings are subject to these.
    pub caveats: Vec<String>,
}

/// A task that a person could do, as the model had it. A changed model is compared with this, so
/// that what the user has edited since is kept.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Task {
    pub id: String,
    pub name: String,
    pub roles: Vec<String>,
    pub people: Vec<String>,
    /// The id of the lane or pool that gave it its role. It is empty if none did, and in older files.
    pub lane: String,
    /// Nothing if no person does it, or if its step was deleted.
    pub step: Option<StepId>,
}

/// An x and a y, in the model's own units.
pub type Point = (i32, i32);

/// Left, top, width and height.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Bounds(pub i32, pub i32, pub i32, pub i32);

/// No coordinate is further from the origin, so sums of them cannot overflow.
pub const FARTHEST: i32 = 1_000_000;

impl Bounds {
    /// The middle, rounded towards the top left.
    pub fn centre(self) -> Point {
        (self.0 + self.2 / 2, self.1 + self.3 / 2)
    }

    /// Whether the point is inside. The right and bottom edges are not.
    pub fn contains(self, (x, y): Point) -> bool {
        let Self(left, top, width, height) = self;
        (left..left + width).contains(&x) && (top..top + height).contains(&y)
    }

    /// The smallest that holds both.
    pub fn around(self, other: Self) -> Self {
        let (left, top) = (self.0.min(other.0), self.1.min(other.1));
        let right = (self.0 + self.2).max(other.0 + other.2);
        let bottom = (self.1 + self.3).max(other.1 + other.3);
        Self(left, top, right - left, bottom - top)
    }
}

/// Which of BPMN's outlines a shape has.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum ShapeKind {
    /// A pool or a lane, with its name at the left.
    Row,
    /// A pool or a lane, with its name at the top.
    Column,
    /// An open sub-process.
    Frame,
    Group,
    Task,
    Gateway,
    Start,
    Event,
    End,
    Data,
    Store,
    Note,
}

impl ShapeKind {
    /// Each with its name in a policy file, in the order of the variants.
    pub const NAMED: [(Self, &str); 12] = [
        (Self::Row, "row"),
        (Self::Column, "column"),
        (Self::Frame, "frame"),
        (Self::Group, "group"),
        (Self::Task, "task"),
        (Self::Gateway, "gateway"),
        (Self::Start, "start"),
        (Self::Event, "event"),
        (Self::End, "end"),
        (Self::Data, "data"),
        (Self::Store, "store"),
        (Self::Note, "note"),
    ];
}

/// A box, a diamond or a circle of the diagram.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Shape {
    pub kind: ShapeKind,
    /// Such as `user`, `parallel` or `timer`. One that is not known is not drawn.
    pub icon: String,
    pub bounds: Bounds,
    pub label: String,
    pub label_bounds: Option<Bounds>,
    /// A position among the drawing's tasks.
    pub task: Option<usize>,
}

/// Which of BPMN's connections a line is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum LineKind {
    Flow,
    Message,
    Association,
}

impl LineKind {
    /// Each with its name in a policy file, in the order of the variants.
    pub const NAMED: [(Self, &str); 3] = [
        (Self::Flow, "flow"),
        (Self::Message, "message"),
        (Self::Association, "association"),
    ];
}

/// A connection of the diagram, through its waypoints.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Line {
    pub kind: LineKind,
    /// Two or more.
    pub points: Vec<Point>,
    pub label: String,
    pub label_bounds: Option<Bounds>,
    /// The positions of the shapes that a flow leaves and enters.
    pub ends: Option<(usize, usize)>,
}

impl Drawing {
    /// The step that the shape stands for, if any.
    pub fn step_of(&self, shape: &Shape) -> Option<StepId> {
        self.tasks[shape.task?].step
    }

    /// The room that all its shapes and lines take.
    pub fn extent(&self) -> Option<Bounds> {
        let mut parts = Vec::new();
        for shape in &self.shapes {
            parts.push(shape.bounds);
            parts.extend(shape.label_bounds);
        }
        for line in &self.lines {
            parts.extend(line.points.iter().map(|&(x, y)| Bounds(x, y, 0, 0)));
            parts.extend(line.label_bounds);
        }
        parts.into_iter().reduce(Bounds::around)
    }
}

impl Policy {
    /// Empty unless the policy came from a model.
    pub fn drawn_tasks(&self) -> &[Task] {
        self.drawing.as_ref().map_or(&[], |drawing| &drawing.tasks)
    }
}
