//! A policy's drawing in its file.

use std::collections::HashSet;

use serde::Serialize;
use serde_json::value::RawValue;
use wsp_model::policy::drawing::{
    Bounds, Drawing, FARTHEST, Line, LineKind, Point, Shape, ShapeKind, Task,
};
use wsp_model::policy::{Policy, StepId, limits};

use super::layout::one_line;
use super::read::Declared;
use super::value::Value;
use crate::{FormatError, JsonFault};

pub(super) fn read(
    object: Value,
    declared: &Declared,
    policy: &mut Policy,
) -> Result<(), FormatError> {
    let [caveats, tasks, shapes, lines] = object.fields(["caveats", "tasks", "shapes", "lines"])?;
    let caveats = list_of(caveats, |caveat| text_of(Some(caveat)))?;
    let mut drawn = HashSet::new();
    let tasks = list_of(tasks, |item| {
        let task = read_task(item, declared)?;
        if task.step.is_some_and(|step| !drawn.insert(step)) {
            return Err(item.error(JsonFault::StepDrawnTwice));
        }
        Ok(task)
    })?;
    let shapes = list_of(shapes, |item| read_shape(item, tasks.len()))?;
    let lines = list_of(lines, |item| read_line(item, shapes.len()))?;
    policy.set_drawing(Some(Drawing {
        tasks,
        shapes,
        lines,
        caveats,
    }));
    Ok(())
}

fn list_of<'a, T>(
    list: Option<Value<'a>>,
    mut convert: impl FnMut(Value<'a>) -> Result<T, FormatError>,
) -> Result<Vec<T>, FormatError> {
    let mut items = Vec::new();
    if let Some(list) = list {
        list.each_item(&mut |item| {
            item.admit(limits::SHAPES, items.len() + 1)?;
            items.push(convert(item)?);
            Ok(())
        })?;
    }
    Ok(items)
}

fn text_of(value: Option<Value>) -> Result<String, FormatError> {
    Value::text_or_empty(value).map(String::from)
}

fn read_task(item: Value, declared: &Declared) -> Result<Task, FormatError> {
    let [id, name, roles, people, lane, step] =
        item.fields(["id", "name", "roles", "people", "lane", "step"])?;
    let find_step = |step: Value| step.name(|name| declared.steps.find(name).map(StepId::new));
    Ok(Task {
        id: text_of(id)?,
        name: text_of(name)?,
        roles: list_of(roles, |role| text_of(Some(role)))?,
        people: list_of(people, |person| text_of(Some(person)))?,
        lane: text_of(lane)?,
        step: step.map(find_step).transpose()?,
    })
}

fn read_shape(item: Value, tasks: usize) -> Result<Shape, FormatError> {
    let [kind, icon, bounds, label, label_bounds, task] =
        item.fields(["kind", "icon", "box", "label", "label-box", "task"])?;
    Ok(Shape {
        kind: kind_of(item.required(kind, "kind")?, &ShapeKind::NAMED)?,
        icon: text_of(icon)?,
        bounds: bounds_of(item.required(bounds, "box")?)?,
        label: text_of(label)?,
        label_bounds: label_bounds.map(bounds_of).transpose()?,
        task: task
            .map(|task| position(task, tasks, JsonFault::NoSuchTask))
            .transpose()?,
    })
}

fn read_line(item: Value, shapes: usize) -> Result<Line, FormatError> {
    let [kind, points, label, label_bounds, from, to] =
        item.fields(["kind", "points", "label", "label-box", "from", "to"])?;
    let points = list_of(points, |point| coordinates(point).map(|[x, y]| (x, y)))?;
    if points.len() < 2 {
        return Err(item.error(JsonFault::TooFewPoints));
    }
    let shape = |end: Option<Value>| {
        end.map(|end| position(end, shapes, JsonFault::NoSuchShape))
            .transpose()
    };
    Ok(Line {
        kind: kind_of(item.required(kind, "kind")?, &LineKind::NAMED)?,
        points,
        label: text_of(label)?,
        label_bounds: label_bounds.map(bounds_of).transpose()?,
        ends: shape(from)?.zip(shape(to)?),
    })
}

fn kind_of<Kind: Copy>(value: Value, named: &[(Kind, &str)]) -> Result<Kind, FormatError> {
    value.name(|name| match named.iter().find(|kind| kind.1 == name) {
        Some(&(kind, _)) => Ok(kind),
        None => Err(JsonFault::UnknownDrawingKind(name.into())),
    })
}

fn position(
    value: Value,
    count: usize,
    fault: fn(usize) -> JsonFault,
) -> Result<usize, FormatError> {
    match value.whole_number()? {
        position if position < count => Ok(position),
        position => Err(value.error(fault(position))),
    }
}

fn coordinates<const N: usize>(list: Value) -> Result<[i32; N], FormatError> {
    let numbers = list_of(Some(list), Value::integer)?;
    let is_near = |number: &i32| (-FARTHEST..=FARTHEST).contains(number);
    match <[i32; N]>::try_from(numbers) {
        Ok(numbers) if numbers.iter().all(is_near) => Ok(numbers),
        _ => Err(list.error(JsonFault::NotCoordinates { count: N })),
    }
}

fn bounds_of(list: Value) -> Result<Bounds, FormatError> {
    let [left, top, width, height] = coordinates(list)?;
    if width < 0 || height < 0 {
        return Err(list.error(JsonFault::NegativeSize));
    }
    Ok(Bounds(left, top, width, height))
}

/// With a line for each task, shape and line.
#[derive(Serialize)]
pub(super) struct DrawingJson {
    caveats: Vec<String>,
    tasks: Vec<Box<RawValue>>,
    shapes: Vec<Box<RawValue>>,
    lines: Vec<Box<RawValue>>,
}

#[derive(Serialize)]
struct TaskJson<'a> {
    id: &'a str,
    name: &'a str,
    #[serde(skip_serializing_if = "<[_]>::is_empty")]
    roles: &'a [String],
    #[serde(skip_serializing_if = "<[_]>::is_empty")]
    people: &'a [String],
    #[serde(skip_serializing_if = "str::is_empty")]
    lane: &'a str,
    #[serde(skip_serializing_if = "Option::is_none")]
    step: Option<&'a str>,
}

/// A shape or a line.
#[derive(Default, Serialize)]
struct PartJson<'a> {
    kind: &'a str,
    #[serde(skip_serializing_if = "str::is_empty")]
    icon: &'a str,
    #[serde(rename = "box", skip_serializing_if = "Option::is_none")]
    bounds: Option<Bounds>,
    #[serde(skip_serializing_if = "<[_]>::is_empty")]
    points: &'a [Point],
    #[serde(skip_serializing_if = "str::is_empty")]
    label: &'a str,
    #[serde(rename = "label-box", skip_serializing_if = "Option::is_none")]
    label_bounds: Option<Bounds>,
    #[serde(skip_serializing_if = "Option::is_none")]
    task: Option<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    from: Option<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    to: Option<usize>,
}

impl DrawingJson {
    pub(super) fn new(policy: &Policy, drawing: &Drawing) -> Self {
        let task = |task: &Task| {
            one_line(&TaskJson {
                id: &task.id,
                name: &task.name,
                roles: &task.roles,
                people: &task.people,
                lane: &task.lane,
                step: task.step.map(|step| policy.step(step)),
            })
        };
        let shape = |shape: &Shape| {
            one_line(&PartJson {
                kind: ShapeKind::NAMED[shape.kind as usize].1,
                icon: &shape.icon,
                bounds: Some(shape.bounds),
                label: &shape.label,
                label_bounds: shape.label_bounds,
                task: shape.task,
                ..PartJson::default()
            })
        };
        let line = |line: &Line| {
            one_line(&PartJson {
                kind: LineKind::NAMED[line.kind as usize].1,
                points: &line.points,
                label: &line.label,
                label_bounds: line.label_bounds,
                from: line.ends.map(|ends| ends.0),
                to: line.ends.map(|ends| ends.1),
                ..PartJson::default()
            })
        };
        Self {
            caveats: drawing.caveats.clone(),
            tasks: drawing.tasks.iter().map(task).collect(),
            shapes: drawing.shapes.iter().map(shape).collect(),
            lines: drawing.lines.iter().map(line).collect(),
        }
    }
}
