//! The model's own coordinates, as the shapes and lines of a drawing.

use std::collections::{HashMap, HashSet};

use wsp_model::policy::drawing::{
    Bounds, Drawing, FARTHEST, Line, LineKind, Point, Shape, ShapeKind, Task,
};
use wsp_model::policy::limits;

use super::BpmnError;
use super::process::{Kind, Process};
use super::triggers::triggers;
use super::xml::{ById, Element, single_spaced};
use crate::ImportError;
use crate::stored::names::SEE_BELOW;

/// Names are set for tasks of about this width. Some tools measure in other units.
const USUAL_TASK_WIDTHS: std::ops::RangeInclusive<f64> = 70.0..=220.0;
const TASK_WIDTH: f64 = 110.0;
/// Around a sub-process that has a diagram of its own.
const MARGIN: i32 = 40;

/// A file has a plane for each of its diagrams.
pub(crate) struct Planes<'a> {
    planes: Vec<&'a Element>,
    /// By the id of what is drawn: each plane that has it, and its shape there.
    shapes: HashMap<&'a str, Vec<(usize, &'a Element)>>,
    scale: f64,
}

fn number(element: &Element, name: &str) -> Option<f64> {
    let number: f64 = element.get(name).replace(',', ".").parse().ok()?;
    number.is_finite().then_some(number)
}

impl<'a> Planes<'a> {
    pub(crate) fn of(root: &'a Element, process: &Process<'_>) -> Self {
        let diagrams = root.all("BPMNDiagram");
        let planes: Vec<&Element> = diagrams.flat_map(|one| one.all("BPMNPlane")).collect();
        let mut shapes: HashMap<&str, Vec<_>> = HashMap::new();
        for (position, plane) in planes.iter().enumerate() {
            for shape in plane.all("BPMNShape") {
                let id = shape.reference("bpmnElement");
                shapes.entry(id).or_default().push((position, shape));
            }
        }
        let width_of = |task: usize| {
            let (_, shape) = shapes.get(process.nodes[task].element.id())?[0];
            number(shape.child("Bounds")?, "width").filter(|&width| width > 0.0)
        };
        let mut widths = Vec::from_iter(process.of_kind(Kind::HumanTask).filter_map(width_of));
        widths.sort_by(f64::total_cmp);
        let median = widths.get(widths.len() / 2);
        let odd = median.filter(|width| !USUAL_TASK_WIDTHS.contains(width));
        let scale = odd.map_or(1.0, |width| TASK_WIDTH / width);
        Self {
            planes,
            shapes,
            scale,
        }
    }

    fn coordinate(&self, element: &Element, name: &str) -> Option<i32> {
        // A diagram is moved by up to twice this, and must stay within what a policy file holds.
        let most = f64::from(FARTHEST / 20);
        let scaled = number(element, name)? * self.scale;
        Some(scaled.clamp(-most, most).round() as i32)
    }

    fn point(&self, element: &Element) -> Option<Point> {
        let x = self.coordinate(element, "x")?;
        Some((x, self.coordinate(element, "y")?))
    }

    /// Nothing if it has no size, which is how some tools say that they have not placed it.
    fn bounds(&self, holder: &Element) -> Option<Bounds> {
        let element = holder.child("Bounds")?;
        let (left, top) = self.point(element)?;
        let width = self.coordinate(element, "width")?;
        let height = self.coordinate(element, "height")?;
        (width > 0 && height > 0).then_some(Bounds(left, top, width, height))
    }

    fn drawn(&self, id: &str) -> impl Iterator<Item = (usize, Bounds)> {
        let shapes = self.shapes.get(id).into_iter().flatten();
        shapes.filter_map(|&(plane, shape)| Some((plane, self.bounds(shape)?)))
    }

    /// Whether the middle of the second is drawn within the first.
    pub(crate) fn contains(&self, outer: &str, inner: &str) -> bool {
        self.drawn(outer).take(1).any(|(plane, outer)| {
            self.drawn(inner)
                .any(|(other, inner)| other == plane && outer.contains(inner.centre()))
        })
    }

    /// The diagram of the process, and below it those of its sub-processes.
    pub(crate) fn drawing(
        &self,
        process: &Process<'_>,
        by_id: &ById<'_>,
        tasks: Vec<Task>,
    ) -> Result<Drawing, ImportError> {
        let mut drawing = Drawing {
            tasks,
            ..Drawing::default()
        };
        let mut used = HashSet::new();
        for scope in process.of_kind(Kind::Scope) {
            let mut counts = vec![0; self.planes.len()];
            for &child in &process.nodes[scope].children {
                for (plane, _) in self.drawn(process.nodes[child].element.id()) {
                    counts[plane] += 1;
                }
            }
            // Of equals this takes the last, so the planes are tried backwards.
            let showing = (0..counts.len()).rev().filter(|&plane| counts[plane] > 0);
            if let Some(plane) = showing.max_by_key(|&plane| counts[plane])
                && used.iter().all(|&shown: &usize| counts[shown] == 0)
            {
                used.insert(plane);
                let part = self.plane(self.planes[plane], by_id, &drawing.tasks);
                add_below(&mut drawing, part, process.nodes[scope].element.name());
                let count = drawing.shapes.len().max(drawing.lines.len());
                limits::SHAPES.admit(count)?;
            }
        }
        if let Some(Bounds(_, top, _, height)) = drawing.extent()
            && top + height > FARTHEST
        {
            return Err(BpmnError::DiagramsTooLarge.into());
        }
        Ok(drawing)
    }

    fn plane(&self, plane: &Element, by_id: &ById<'_>, tasks: &[Task]) -> Drawing {
        let mut shapes = Vec::new();
        for drawn in plane.all("BPMNShape").take(limits::SHAPES.most + 1) {
            let id = drawn.reference("bpmnElement");
            if let Some(element) = by_id.get(id)
                && let Some(mut shape) = self.shape(drawn, element, by_id)
            {
                shape.task = tasks.iter().position(|task| task.id == id);
                shapes.push((id, shape));
            }
        }
        // Large shapes hold small ones, and a boundary event lies on its task.
        shapes.sort_by_key(|(_, Shape { bounds, .. })| {
            std::cmp::Reverse(i64::from(bounds.2) * i64::from(bounds.3))
        });
        let positions: HashMap<&str, usize> = shapes.iter().map(|(id, _)| *id).zip(0..).collect();
        let mut lines = Vec::new();
        for drawn in plane.all("BPMNEdge") {
            let element = by_id.get(drawn.reference("bpmnElement"));
            lines.extend(element.and_then(|element| self.line(drawn, element, &positions)));
        }
        Drawing {
            shapes: shapes.into_iter().map(|(_, shape)| shape).collect(),
            lines,
            ..Drawing::default()
        }
    }

    fn shape(&self, drawn: &Element, element: &Element, by_id: &ById<'_>) -> Option<Shape> {
        let bounds = self.bounds(drawn)?;
        let (kind, icon) = self.look(drawn, element, bounds, by_id)?;
        let referred = ["dataObjectRef", "dataStoreRef", "categoryValueRef"]
            .iter()
            .find_map(|name| by_id.get(element.reference(name)));
        let label = match (element.name(), element.child("text"), referred) {
            (_, Some(text), _) => single_spaced(text.text()),
            (name, _, Some(other)) if name.is_empty() => other.name() + other.get("value"),
            (name, ..) => name,
        };
        use ShapeKind::{Data, End, Event, Gateway, Start, Store};
        let is_beside = matches!(kind, Gateway | Start | Event | End | Data | Store);
        let is_outside = |label: &Bounds| is_beside && !bounds.contains(label.centre());
        let label_bounds = self.label_bounds(drawn, &label, bounds).filter(is_outside);
        Some(Shape {
            kind,
            icon: icon.into(),
            bounds,
            label,
            label_bounds,
            task: None,
        })
    }

    /// Some tools put a label that has no place at the origin, or measure it from its owner.
    fn label_bounds(&self, drawn: &Element, label: &str, owner: Bounds) -> Option<Bounds> {
        const NEAR: i32 = 150;
        let Bounds(left, top, width, height) = owner;
        let near = Bounds(left - NEAR, top - NEAR, width + 2 * NEAR, height + 2 * NEAR);
        let bounds = self.bounds(drawn.child("BPMNLabel")?)?;
        (!label.is_empty() && near.contains(bounds.centre())).then_some(bounds)
    }

    fn look<'e>(
        &self,
        drawn: &Element,
        element: &'e Element,
        bounds: Bounds,
        by_id: &ById<'e>,
    ) -> Option<(ShapeKind, &'e str)> {
        let tag = element.tag.as_str();
        let event = triggers(element, by_id).first().map_or("", |one| one.kind);
        let is_horizontal = drawn.flag("isHorizontal").unwrap_or(bounds.2 >= bounds.3);
        Some(match (Kind::of(element), tag) {
            (Some(Kind::Scope), _) | (_, "callActivity") if self.is_open(drawn, element) => {
                (ShapeKind::Frame, "")
            }
            (Some(Kind::Scope), _) | (_, "callActivity") => (ShapeKind::Task, "more"),
            (Some(Kind::HumanTask | Kind::OtherTask), _) => {
                (ShapeKind::Task, tag.strip_suffix("Task").unwrap_or(""))
            }
            (Some(Kind::Start), _) => (ShapeKind::Start, event),
            (Some(Kind::End), _) => (ShapeKind::End, event),
            (Some(kind), _) if kind.is_gateway() => {
                (ShapeKind::Gateway, tag.trim_end_matches("Gateway"))
            }
            (Some(_), _) => (ShapeKind::Event, event),
            (_, "participant" | "lane") if is_horizontal => (ShapeKind::Row, ""),
            (_, "participant" | "lane") => (ShapeKind::Column, ""),
            (_, "dataObject" | "dataObjectReference" | "dataInput" | "dataOutput") => {
                (ShapeKind::Data, "")
            }
            (_, "dataStore" | "dataStoreReference") => (ShapeKind::Store, ""),
            (_, "textAnnotation") => (ShapeKind::Note, ""),
            (_, "group") => (ShapeKind::Group, ""),
            _ => return None,
        })
    }

    fn is_open(&self, drawn: &Element, scope: &Element) -> bool {
        let children = scope.children.iter();
        let mut nodes = children.filter(|child| Kind::of(child).is_some());
        drawn.flag("isExpanded") == Some(true)
            || nodes.any(|child| self.contains(scope.id(), child.id()))
    }

    fn line(
        &self,
        drawn: &Element,
        element: &Element,
        positions: &HashMap<&str, usize>,
    ) -> Option<Line> {
        let kind = match element.tag.as_str() {
            "sequenceFlow" => LineKind::Flow,
            "messageFlow" => LineKind::Message,
            "association" | "dataInputAssociation" | "dataOutputAssociation" => {
                LineKind::Association
            }
            _ => return None,
        };
        let waypoints = drawn.all("waypoint").filter_map(|point| self.point(point));
        let mut points: Vec<Point> = waypoints.take(limits::SHAPES.most).collect();
        points.dedup();
        let dots = points.iter().map(|&(x, y)| Bounds(x, y, 0, 0));
        let extent = dots.reduce(Bounds::around)?;
        let label = if kind == LineKind::Association {
            String::new()
        } else {
            element.name()
        };
        let end = |name: &str| positions.get(element.reference(name)).copied();
        (points.len() > 1).then(|| Line {
            kind,
            points,
            label_bounds: self.label_bounds(drawn, &label, extent),
            label,
            ends: end("sourceRef").zip(end("targetRef")),
        })
    }
}

/// The first part stays where it is, and each later one gets a frame with its name.
fn add_below(drawing: &mut Drawing, mut part: Drawing, name: String) {
    if let (Some(above), Some(own)) = (drawing.extent(), part.extent()) {
        for closed in &mut drawing.shapes {
            if closed.icon == "more" && closed.label == name {
                closed.label += SEE_BELOW;
            }
        }
        let top = above.1 + above.3 + MARGIN;
        let frame = Bounds(above.0, top, own.2 + 2 * MARGIN, own.3 + 2 * MARGIN);
        drawing.shapes.push(Shape {
            kind: ShapeKind::Frame,
            icon: String::new(),
            bounds: frame,
            label: name,
            label_bounds: None,
            task: None,
        });
        let (right, down) = (frame.0 + MARGIN - own.0, frame.1 + MARGIN - own.1);
        let shift =
            |bounds: &mut Bounds| (bounds.0, bounds.1) = (bounds.0 + right, bounds.1 + down);
        for shape in &mut part.shapes {
            shift(&mut shape.bounds);
            shape.label_bounds.iter_mut().for_each(shift);
        }
        let first = drawing.shapes.len();
        for line in &mut part.lines {
            for (x, y) in &mut line.points {
                (*x, *y) = (*x + right, *y + down);
            }
            line.label_bounds.iter_mut().for_each(shift);
            line.ends = line.ends.map(|(from, to)| (first + from, first + to));
        }
    }
    drawing.shapes.extend(part.shapes);
    drawing.lines.extend(part.lines);
}
