//! The process on paper, where nobody can zoom: no picture is larger than a page holds legibly.

use wsp_model::policy::Policy;
use wsp_model::policy::drawing::{Bounds, Shape, ShapeKind};
use wsp_text::say;

use super::{Diagram, Frame, Marks, notation};
use crate::svg::{Element, Picture, group_at};

/// Across the 178 mm of an A4 page, the smallest type of 10 pixels is then 7 points.
const WIDTH: f32 = 720.0;
/// This leaves room for a heading and a caption on a Letter page.
const HEIGHT: f32 = 800.0;
/// Neighbouring parts share at least this, so that a task which one cuts is whole in the other.
const OVERLAP: f32 = 160.0;
/// Nobody pieces more together.
const MAX_PARTS: usize = 4;
/// Enough for the most steps that are drawn, one below the other.
const MAX_PAGES: usize = 20;
/// For the captions and arcs around a finding's steps, and the names of the lanes.
const MARGIN: f32 = 50.0;

/// A start and a length.
type Span = (f32, f32);

/// A picture, and what it is if it is not the whole of the policy's own diagram.
pub struct Figure {
    pub picture: Picture,
    pub remark: String,
}

/// The model's diagram if there is one, and the graph of the order, each with its remark.
fn candidates(policy: &Policy, marks: &Marks) -> Vec<(Diagram, String)> {
    let model = Diagram::of_model(policy, marks).map(|model| (model, String::new()));
    let remark = model.as_ref().map(|_| say!(diagram_only_steps));
    let graph = Diagram::of_order(policy, marks).map(|graph| (graph, remark.unwrap_or_default()));
    model.into_iter().chain(graph).collect()
}

/// The whole process in parts. None if it has too many steps to draw.
pub fn process(policy: &Policy, marks: &Marks) -> Vec<Figure> {
    for (diagram, remark) in candidates(policy, marks) {
        let columns = spans(diagram.picture.width, WIDTH);
        let rows = spans(diagram.picture.height, HEIGHT);
        // One long column reads on from page to page.
        if columns.len() > 1 && columns.len() * rows.len() > MAX_PARTS || rows.len() > MAX_PAGES {
            continue;
        }
        let mut figures = Vec::new();
        for (row, &down) in (1..).zip(&rows) {
            for (column, &across) in (1..).zip(&columns) {
                let place = match (rows.len(), columns.len()) {
                    (1, 1) => String::new(),
                    (1, count) => say!(diagram_part_across, column, count),
                    (count, 1) => say!(diagram_part_down, row, count),
                    (_, count) => say!(diagram_part_of_row, row, column, count),
                };
                figures.push(Figure {
                    picture: window(&diagram, across, down),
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
                remark: remark.clone(),
            });
        }
    }
    for (diagram, _) in &candidates {
        let frames = marks.main_steps().into_iter();
        let area = frames
            .map(|step| diagram.frames[step])
            .reduce(Frame::around)?;
        if area.width + 2.0 * MARGIN <= WIDTH && area.height + 2.0 * MARGIN <= HEIGHT {
            let (whole, (left, top)) = (&diagram.picture, diagram.origin);
            let across = span_around(area.x - left, whole.width, WIDTH);
            let down = span_around(area.y - top, whole.height, HEIGHT);
            return Some(Figure {
                picture: window(diagram, across, down),
                remark: say!(diagram_excerpt),
            });
        }
    }
    None
}

/// The fewest equal spans of at most `longest` that cover the whole.
fn spans(whole: f32, longest: f32) -> Vec<Span> {
    let count = ((whole - OVERLAP) / (longest - OVERLAP)).ceil().max(1.0);
    let stride = (whole - OVERLAP) / count;
    let span = |index: usize| (index as f32 * stride, stride + OVERLAP);
    (0..count as usize).map(span).collect()
}

fn span_around(middle: f32, whole: f32, longest: f32) -> Span {
    let length = whole.min(longest);
    ((middle - length / 2.0).clamp(0.0, whole - length), length)
}

fn window(diagram: &Diagram, (left, width): Span, (top, height): Span) -> Picture {
    let (x, y) = (diagram.origin.0 + left, diagram.origin.1 + top);
    let shown = Bounds(x as i32, y as i32, width as i32, height as i32);
    let headings = diagram.lanes.iter().filter_map(|lane| heading(lane, shown));
    Picture {
        width,
        height,
        label: diagram.picture.label.clone(),
        children: vec![
            group_at(-left, -top).with(diagram.picture.children.clone()),
            group_at(-x, -y).with(headings),
        ],
    }
}

/// The name of a lane that the window cuts, once more, at the edge of what is shown of it.
fn heading(lane: &Shape, shown: Bounds) -> Option<Element> {
    let (whole, room) = (lane.bounds, notation::HEADING as i32);
    let (left, top) = (whole.0.max(shown.0), whole.1.max(shown.1));
    let width = (whole.0 + whole.2).min(shown.0 + shown.2) - left;
    let height = (whole.1 + whole.3).min(shown.1 + shown.3) - top;
    if Bounds(left, top, width, height) == whole || width.min(height) < 2 * room {
        return None;
    }
    let bounds = match lane.kind {
        ShapeKind::Row => Bounds(left, top, room, height),
        _ => Bounds(left, top, width, room),
    };
    let strip = Shape {
        bounds,
        ..lane.clone()
    };
    Some(notation::shape(&strip, false))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_task_is_whole_in_some_part_wherever_it_lies() {
        let task = 150.0;
        for whole in (200..5000).step_by(37).map(|length| length as f32) {
            let spans = spans(whole, WIDTH);
            assert!(spans.iter().all(|&(_, length)| length <= WIDTH));
            for left in (0..(whole - task) as usize).map(|left| left as f32) {
                let holds =
                    |&(start, length): &Span| start <= left && left + task <= start + length;
                assert!(spans.iter().any(holds), "{left} of {whole}");
            }
        }
    }
}
