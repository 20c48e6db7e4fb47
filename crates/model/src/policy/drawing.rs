//! What a policy keeps of the BPMN model that it came from: the diagram, and which task became
//! which step. No verdict depends on it. The caveats of a model or a Casbin policy are here too.

use std::collections::BTreeSet;

use serde::{Deserialize, Serialize};

use super::{Policy, ResourceId, RoleId, StepId, capitalized, join_some};

/// Starts each line of a description that is a caveat. There it lasts in every format that has a
/// description, and gives the policy no diagram.
const CASBIN_CAVEAT: &str = "In the Casbin policy, ";
/// A caveat with these words is a main one.
pub const TAKEN_FOR_A_PERSON: &str = "was taken for one person";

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

pub type Point = (i32, i32);

/// Left, top, width and height.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Bounds(pub i32, pub i32, pub i32, pub i32);

/// No coordinate is further from the origin, so sums of them cannot overflow.
pub const FARTHEST: i32 = 1_000_000;

impl Bounds {
    pub fn centre(self) -> Point {
        (self.0 + self.2 / 2, self.1 + self.3 / 2)
    }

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

/// What [`Policy::add_casbin_caveat`] made this sentence of, if it did.
pub fn words_of_casbin_caveat(caveat: &str) -> Option<&str> {
    caveat.strip_prefix(CASBIN_CAVEAT)?.strip_suffix('.')
}

impl Policy {
    /// What every verdict is subject to, each as a sentence, with the main ones first.
    pub fn caveats(&self) -> Vec<String> {
        let stored = self.drawing.iter().flat_map(|drawing| &drawing.caveats);
        let mut caveats = self.main_caveats();
        caveats.extend(stored.map(|caveat| format!("{}.", capitalized(caveat))));
        let others = self
            .casbin_caveats()
            .filter(|caveat| !caveat.contains(TAKEN_FOR_A_PERSON));
        caveats.extend(others.map(String::from));
        caveats
    }

    pub fn casbin_caveats(&self) -> impl Iterator<Item = &str> {
        let starts = self.description.match_indices(CASBIN_CAVEAT);
        starts.map(|(start, _)| {
            let rest = &self.description[start..];
            // An editor may have joined the lines.
            let next = rest.match_indices(CASBIN_CAVEAT).nth(1);
            let own = next.map_or(rest, |(end, _)| &rest[..end]);
            own.lines().next().unwrap_or(own).trim_end()
        })
    }

    /// The description without the caveats that are kept in it.
    pub fn own_description(&self) -> String {
        let mut own = self.description.clone();
        for caveat in self.casbin_caveats() {
            own = own.replace(&format!("\n{caveat}"), "").replace(caveat, "");
        }
        own
    }

    /// The caveats stay, since the verdict still rests on them.
    pub(super) fn set_own_description(&mut self, text: &str) {
        let mut lines = Vec::from_iter((!text.is_empty()).then_some(text));
        lines.extend(
            self.casbin_caveats()
                .filter(|caveat| !text.contains(caveat)),
        );
        self.0.description = lines.join("\n");
    }

    pub fn add_casbin_caveat(&mut self, words: &str) {
        let caveat = format!("{CASBIN_CAVEAT}{words}.");
        if !self.description.contains(&caveat) {
            let longer = format!("{}\n{caveat}", self.description);
            self.0.description = longer.trim_start().into();
        }
    }

    /// What the policy simplifies, if it has caveats.
    pub fn source_of_caveats(&self) -> &'static str {
        match (self.casbin_caveats().next(), &self.drawing) {
            (None, _) => "the model",
            (Some(_), None) => "the Casbin policy",
            (Some(_), Some(_)) => "the model and the Casbin policy",
        }
    }

    /// That some people may not be real ones, and that some tasks were left out.
    pub fn main_caveats(&self) -> Vec<String> {
        let mut caveats = Vec::from_iter(self.caveat_on_stand_ins());
        caveats.extend(self.caveat_on_tasks());
        let on_people = self
            .casbin_caveats()
            .filter(|caveat| caveat.contains(TAKEN_FOR_A_PERSON));
        caveats.extend(on_people.map(String::from));
        caveats
    }

    pub fn caveat_on_stand_ins(&self) -> Option<String> {
        let stand_ins = Vec::from_iter(self.all_stand_ins());
        let names = self.resource_list(&stand_ins);
        match stand_ins.len() {
            0 => None,
            1 => Some(format!("{names} is a stand-in, not a real person.")),
            _ => Some(format!("{names} are stand-ins, not real people.")),
        }
    }

    fn caveat_on_tasks(&self) -> Option<String> {
        let left_out = self.drawn_tasks().iter().filter(|task| task.step.is_none());
        let names = join_some(left_out.clone().map(|task| format!("“{}”", task.name)));
        match left_out.count() {
            0 => None,
            1 => Some(format!("The task {names} of the model was left out.")),
            _ => Some(format!("The tasks {names} of the model were left out.")),
        }
    }

    /// Empty unless the policy came from a model.
    pub fn drawn_tasks(&self) -> &[Task] {
        self.drawing.as_ref().map_or(&[], |drawing| &drawing.tasks)
    }

    pub fn all_stand_ins(&self) -> BTreeSet<ResourceId> {
        let roles = self.role_ids().filter(|_| self.drawing.is_some());
        roles.flat_map(|role| self.stand_ins(role)).collect()
    }

    /// The members of a role that are named as the reader of models names its stand-ins: the
    /// role's name and a number. That may be the name that the role had in the model.
    pub fn stand_ins(&self, role: RoleId) -> Vec<ResourceId> {
        let was_its_name = |name: &str| {
            let mut in_the_model = self.drawn_tasks().iter().flat_map(|task| &task.roles);
            in_the_model.any(|other| other == name)
                && self.role_names.iter().all(|other| other.name != name)
        };
        let is_stand_in = |&member: &ResourceId| {
            let Some((start, number)) = self.resource(member).rsplit_once(' ') else {
                return false;
            };
            number.parse::<usize>().is_ok()
                && (start == self.role_name(role) || was_its_name(start))
        };
        let members = self.roles[role].members.iter().copied();
        members.filter(is_stand_in).collect()
    }
}
