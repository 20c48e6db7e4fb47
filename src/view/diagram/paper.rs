//! The process on paper, where nobody can zoom: no picture is larger than a page holds legibly.

use super::{Diagram, Frame, Marks, notation};
use crate::policy::Policy;
use crate::policy::drawing::{Bounds, Shape, ShapeKind};
use crate::view::svg::{Element, Picture, group_at};

/// Across the 178 mm of an A4 page, the smallest type of 10 pixels is then 7 points.
const WIDTH: f32 = 720.0;
/// This leaves room for a heading and a caption on a Letter page.
const HEIGHT: f32 = 800.0;
/// Neighbouring parts share at least this, so that a task which one cuts is whole in the other.
const OVERLAP: f32 = 160.0;
/// Nobody pieces more together.
const MOST_PARTS: usize = 8;
/// For the captions and arcs around a finding's steps, and the names of the lanes.
const MARGIN: f32 = 50.0;

/// A picture, and what it is if it is not the whole of the policy's own diagram.
pub struct Figure {
    pub picture: Picture,
    pub remark: String,
}

const ONLY_STEPS: &str =
    "The model's diagram is too large to print here, so these are its steps alone.";

/// The model's diagram if there is one, and the graph of the order, each with its remark.
fn candidates(policy: &Policy, marks: &Marks) -> Vec<(Diagram, &'static str)> {
    let mut diagrams = Vec::from_iter(Diagram::of_model(policy, marks).map(|model| (model, "")));
    let remark = if diagrams.is_empty() { "" } else { ONLY_STEPS };
    diagrams.extend(Diagram::of_order(policy, marks).map(|graph| (graph, remark)));
    diagrams
}

/// The whole process, in as many parts as it takes. None if it has too many steps to draw.
pub fn process(policy: &Policy, marks: &Marks) -> Vec<Figure> {
    let mut candidates = candidates(policy, marks);
    while !candidates.is_empty() {
        let (diagram, remark) = candidates.remove(0);
        let lefts = starts(diagram.picture.width, WIDTH);
        let tops = starts(diagram.picture.height, HEIGHT);
        let count = lefts.len() * tops.len();
        if count > MOST_PARTS && (!candidates.is_empty() || lefts.len() > 1) {
            continue;
        }
        let mut figures = Vec::new();
        for (row, &top) in (1..).zip(&tops) {
            for (column, &left) in (1..).zip(&lefts) {
                let place = match (tops.len(), lefts.len()) {
                    (1, 1) => String::new(),
                    (1, _) => format!("Part {column} of {count}, from the left."),
                    (_, 1) => format!("Part {row} of {count}, from the top."),
                    (rows, columns) => {
                        format!("Row {row} of {rows}, part {column} of {columns} from the left.")
                    }
                };
                figures.push(Figure {
                    picture: window(&diagram, left, top),
                    remark: format!("{place} {remark}").trim().into(),
                });
            }
        }
        return figures;
    }
    Vec::new()
}

/// A finding on one page: on the whole process, or else on the part that has all its marks.
pub fn finding(policy: &Policy, marks: &Marks) -> Option<Figure> {
    let candidates = candidates(policy, marks);
    for (diagram, remark) in &candidates {
        if diagram.picture.width <= WIDTH && diagram.picture.height <= HEIGHT {
            return Some(Figure {
                picture: diagram.picture.clone(),
                remark: (*remark).into(),
            });
        }
    }
    for (diagram, _) in &candidates {
        let frames = marks.main_steps().into_iter();
        let area = frames
            .map(|step| diagram.frames[step])
            .reduce(Frame::around)?;
        if area.width + 2.0 * MARGIN <= WIDTH && area.height + 2.0 * MARGIN <= HEIGHT {
            let (Picture { width, height, .. }, (x, y)) = (&diagram.picture, diagram.origin);
            let left = (area.x - x - WIDTH / 2.0).min(width - WIDTH).max(0.0);
            let top = (area.y - y - HEIGHT / 2.0).min(height - HEIGHT).max(0.0);
            return Some(Figure {
                picture: window(diagram, left, top),
                remark: "This is a part of the process.".into(),
            });
        }
    }
    None
}

/// Where each of the fewest parts starts that cover this length.
fn starts(length: f32, part: f32) -> Vec<f32> {
    let gaps = ((length - part) / (part - OVERLAP)).ceil().max(0.0);
    let stride = (length - part).max(0.0) / gaps.max(1.0);
    (0..=gaps as usize).map(|gap| gap as f32 * stride).collect()
}

fn window(diagram: &Diagram, left: f32, top: f32) -> Picture {
    let whole = &diagram.picture;
    let (x, y) = (diagram.origin.0 + left, diagram.origin.1 + top);
    let headings = diagram
        .lanes
        .iter()
        .filter_map(|lane| heading_at(lane, x as i32, y as i32));
    Picture {
        width: whole.width.min(WIDTH),
        height: whole.height.min(HEIGHT),
        label: whole.label.clone(),
        children: vec![
            group_at(-left, -top).with(whole.children.clone()),
            group_at(-x, -y).with(headings),
        ],
    }
}

/// A lane's name again, at the edge of a part that does not reach back to it.
fn heading_at(lane: &Shape, x: i32, y: i32) -> Option<Element> {
    let (Bounds(left, top, width, height), room) = (lane.bounds, notation::HEADING as i32);
    let bounds = match lane.kind {
        ShapeKind::Row if (left + room..left + width).contains(&x) => Bounds(x, top, room, height),
        ShapeKind::Column if (top + room..top + height).contains(&y) => {
            Bounds(left, y, width, room)
        }
        _ => return None,
    };
    let heading = Shape {
        bounds,
        ..lane.clone()
    };
    Some(notation::shape(&heading, false))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn whatever_is_no_longer_than_the_overlap_is_whole_in_some_part() {
        for length in (200..5000).step_by(37).map(|length| length as f32) {
            let starts = starts(length, WIDTH);
            for start in (0..(length - OVERLAP) as usize).map(|start| start as f32) {
                let holds = |&part: &f32| part <= start && start + OVERLAP <= part + WIDTH;
                assert!(starts.iter().any(holds), "{start} of {length}");
            }
        }
    }
}
