//! BPMN's own symbols.

use wsp_model::policy::drawing::{Bounds, Line, LineKind, Shape, ShapeKind};

use super::Frame;
use crate::label::{LEADING, LabelBox};
use crate::svg::{Element, Path, Tenths, circle, group_at, rect};

const SMALL: f32 = 11.0;
/// The room for the name of a pool or a lane.
pub(super) const HEADING: f32 = 28.0;

/// Line drawings within 8 pixels of the origin.
const ICONS: [(&[&str], &str); 16] = [
    (
        &["user"],
        "M-3-3a3 3 0 1 0 6 0a3 3 0 1 0-6 0M-6 6q0-5 6-5t6 5z",
    ),
    (
        &["manual"],
        "M-6-2l3-3h3l-1 2h7v2h-5h5v2h-5h4v2h-4h3v2h-10z",
    ),
    (
        &["service"],
        "M-4 0a4 4 0 1 0 8 0a4 4 0 1 0-8 0M0-7v3M0 7v-3M-7 0h3M7 0h-3M-5-5l2 2M5 5l-2-2M-5 5l2-2M5-5l-2 2",
    ),
    (
        &["script", "conditional"],
        "M-5-6h10v12h-10zM-3-3h6M-3 0h6M-3 3h6",
    ),
    (
        &["businessRule"],
        "M-7-5h14v10h-14zM-7-2h14M-7 1.5h14M-3-2v7",
    ),
    (
        &["message", "send", "receive"],
        "M-7-5h14v10h-14zM-7-5l7 6l7-6",
    ),
    (&["more"], "M-6-6h12v12h-12zM-3 0h6M0-3v6"),
    (&["timer"], "M-7 0a7 7 0 1 0 14 0a7 7 0 1 0-14 0M0-5v5h4"),
    (&["error"], "M-6 6l3-12l5 7l4-7l-3 12l-5-6z"),
    (&["escalation"], "M0-7l5 13l-5-5l-5 5z"),
    (&["signal"], "M0-7l7 12h-14z"),
    (&["link"], "M-6-2h7v-4l6 6l-6 6v-4h-7z"),
    (&["compensate"], "M0-5v10l-7-5zM6-5v10l-6-5z"),
    (&["exclusive", "cancel"], "M-5-5l10 10M5-5l-10 10"),
    (&["parallel"], "M-7 0h14M0-7v14"),
    (&["complex"], "M-7 0h14M0-7v14M-5-5l10 10M5-5l-10 10"),
];

fn outline(path: &str, colour: &str, weight: f32) -> Element {
    Element::new("path")
        .set("d", path)
        .set("fill", "none")
        .stroke(colour, weight)
}

fn icon(name: &str, colour: &str, weight: f32) -> Option<Element> {
    Some(match name {
        "terminate" => circle(8.0).fill(colour),
        "inclusive" => circle(7.0).set("fill", "none").stroke(colour, weight),
        "eventBased" => outline(
            "M0-5l5 4l-2 6h-6l-2-6zM-8 0a8 8 0 1 0 16 0a8 8 0 1 0-16 0",
            colour,
            1.0,
        ),
        _ => outline(
            ICONS.iter().find(|(names, _)| names.contains(&name))?.1,
            colour,
            weight,
        ),
    })
}

/// In its corner, or for a closed sub-process at its foot.
pub(super) fn task_icon(shape: &Shape) -> Option<Element> {
    let frame = Frame::from(shape.bounds);
    let (right, down) = if shape.icon == "more" {
        (0.0, frame.height / 2.0 - 8.0)
    } else {
        (11.0 - frame.width / 2.0, 11.0 - frame.height / 2.0)
    };
    Some(group_at(frame.x + right, frame.y + down).with([icon(&shape.icon, "pass", 1.1)?]))
}

/// Any shape but a step.
pub(super) fn shape(shape: &Shape, is_faint: bool) -> Element {
    let frame = Frame::from(shape.bounds);
    let Frame {
        x,
        y,
        width,
        height,
    } = frame;
    let (left, top) = frame.top_left();
    let (line, ink) = if is_faint {
        ("line", "muted")
    } else {
        ("muted", "ink")
    };
    let size = width.min(height);
    let centred = |parts: Vec<Element>, weight: f32| {
        let scaled = Element::new("g").set("transform", format!("scale({})", Tenths(size / 34.0)));
        vec![
            group_at(x, y)
                .with(parts)
                .with([scaled.with(icon(&shape.icon, line, weight))]),
        ]
    };
    let ring = |inset: f32, weight: f32| {
        circle((size / 2.0 - inset).max(1.0))
            .fill("panel")
            .stroke(line, weight)
    };
    let heading = |along: f32| {
        LabelBox {
            width: along - 12.0,
            lines: 2,
            size: 12.0,
        }
        .text(0.0, 0.0, &shape.label)
        .fill("ink")
        .anchor("middle")
    };
    let corner = LabelBox {
        width: width - 16.0,
        lines: 1,
        size: 12.0,
    }
    .text(left + 8.0, top + 14.0, &shape.label)
    .fill(ink);
    let border = rect(left, top, width, height)
        .set("fill", "none")
        .stroke("line", 1.2);
    let mut path = Path::default();
    let parts = match shape.kind {
        ShapeKind::Row => vec![
            rect(left, top, HEADING, height).fill("band"),
            border,
            group_at(left + HEADING / 2.0, y)
                .with([heading(height).set("transform", "rotate(-90)")]),
        ],
        ShapeKind::Column => vec![
            rect(left, top, width, HEADING).fill("band"),
            border,
            group_at(x, top + HEADING / 2.0).with([heading(width)]),
        ],
        ShapeKind::Frame => vec![
            frame.rounded().set("fill", "none").stroke(line, 1.2),
            corner,
        ],
        ShapeKind::Group => vec![
            border.set("rx", "8").set("stroke-dasharray", "8 4 2 4"),
            corner,
        ],
        ShapeKind::Task => {
            let icon = task_icon(shape);
            let label = frame.label(&shape.label, icon.is_some()).fill("muted");
            let outline = frame
                .rounded()
                .fill(if is_faint { "panel" } else { "band" })
                .stroke("line", 1.2);
            vec![
                Element::new("g")
                    .with([outline])
                    .with(icon)
                    .with([label])
                    .tooltip(shape.label.clone()),
            ]
        }
        ShapeKind::Gateway => {
            let (right, down) = (width / 2.0, height / 2.0);
            path.command('M', &[-right, 0.0, 0.0, -down, right, 0.0, 0.0, down])
                .command('z', &[]);
            centred(vec![path.filled("panel").stroke(line, 1.4)], 2.0)
        }
        ShapeKind::Start => centred(vec![ring(0.0, 1.4)], 1.2),
        ShapeKind::Event => centred(vec![ring(0.0, 1.2), ring(3.0, 1.2)], 1.2),
        ShapeKind::End => centred(vec![ring(1.0, 3.5)], 1.2),
        ShapeKind::Data => {
            let fold = size / 3.0;
            path.command('M', &[left + width - fold, top])
                .command('h', &[fold - width])
                .command('v', &[height]);
            path.command('h', &[width])
                .command('v', &[fold - height])
                .command('z', &[]);
            vec![path.filled("panel").stroke("line", 1.2)]
        }
        ShapeKind::Store => {
            let (rim, side) = (height / 6.0, 2.0 * height / 3.0);
            path.command('M', &[left, top + rim])
                .command('v', &[side])
                .command('q', &[width / 2.0, 2.0 * rim, width, 0.0]);
            path.command('v', &[-side])
                .command('q', &[-width / 2.0, -2.0 * rim, -width, 0.0])
                .command('q', &[width / 2.0, 2.0 * rim, width, 0.0]);
            vec![path.filled("panel").stroke("line", 1.2)]
        }
        ShapeKind::Note => {
            path.command('M', &[left + 10.0, top])
                .command('h', &[-10.0])
                .command('v', &[height])
                .command('h', &[10.0]);
            let room = LabelBox {
                width: (width - 4.0).max(60.0),
                lines: ((height / (LEADING * SMALL)) as usize).max(2),
                size: SMALL,
            };
            vec![
                path.stroked("line", 1.2),
                room.text(left + 5.0, y, &shape.label)
                    .fill("muted")
                    .tooltip(shape.label.clone()),
            ]
        }
    };
    Element::new("g").with(parts)
}

/// The name of an event, a gateway or data, which stands beside it.
pub(super) fn shape_label(shape: &Shape, lines: &[Line], is_faint: bool) -> Option<Element> {
    use ShapeKind::{Data, End, Event, Gateway, Start, Store};
    let Frame { x, y, height, .. } = shape.bounds.into();
    let is_beside = matches!(shape.kind, Gateway | Start | Event | End | Data | Store);
    let is_at_its_foot =
        |&(left, top): &(i32, i32)| (left as f32 - x).hypot(top as f32 - y - height / 2.0) < 5.0;
    let is_foot_used = || {
        lines
            .iter()
            .flat_map(|line| &line.points)
            .any(is_at_its_foot)
    };
    let below = if shape.kind == Gateway && is_foot_used() {
        -1.0
    } else {
        1.0
    };
    label(
        &shape.label,
        shape.label_bounds,
        (x, y + below * (height / 2.0 + 3.0)),
        below,
        is_faint,
    )
    .filter(|_| is_beside)
}

pub(super) fn line_label(line: &Line, is_faint: bool) -> Option<Element> {
    let length =
        |pair: &&[(i32, i32)]| (pair[0].0 - pair[1].0).abs() + (pair[0].1 - pair[1].1).abs();
    let longest = line.points.windows(2).max_by_key(length)?;
    let middle = (
        (longest[0].0 + longest[1].0) as f32 / 2.0,
        (longest[0].1 + longest[1].1) as f32 / 2.0 - 3.0,
    );
    label(&line.label, line.label_bounds, middle, -1.0, is_faint)
}

/// In its own place, or else from `edge` downwards (`below` is 1) or upwards (-1).
fn label(
    words: &str,
    place: Option<Bounds>,
    edge: (f32, f32),
    below: f32,
    is_faint: bool,
) -> Option<Element> {
    if words.is_empty() {
        return None;
    }
    let width = place.map_or(100.0, |place| (place.2 as f32 * 1.15).max(80.0));
    let room = LabelBox {
        width,
        lines: 4,
        size: SMALL,
    };
    let height = LEADING * SMALL * room.wrap(words).len() as f32;
    let (x, y) = place
        .map(Frame::from)
        .map_or((edge.0, edge.1 + below * height / 2.0), |frame| {
            (frame.x, frame.y)
        });
    let label =
        room.text(x, y, words)
            .anchor("middle")
            .fill(if is_faint { "muted" } else { "ink" });
    Some(
        label
            .stroke("panel", 3.0)
            .set("paint-order", "stroke")
            .set("pointer-events", "none"),
    )
}

pub(super) fn line(line: &Line, is_faint: bool) -> Element {
    let points: Vec<f32> = line
        .points
        .iter()
        .flat_map(|&(x, y)| [x as f32, y as f32])
        .collect();
    let colour = if is_faint || line.kind != LineKind::Flow {
        "line"
    } else {
        "muted"
    };
    let (mut path, mut head) = (Path::default(), Path::default());
    path.command('M', &points);
    if let [.., from_x, from_y, x, y] = points[..] {
        let length = (x - from_x).hypot(y - from_y).max(1.0);
        let (right, down) = (4.0 * (x - from_x) / length, 4.0 * (y - from_y) / length);
        let (back_x, back_y) = (x - 2.2 * right, y - 2.2 * down);
        let one_side = [back_x + down, back_y - right];
        let other_side = [back_x - down, back_y + right];
        head.command('M', [[x, y], one_side, other_side].as_flattened())
            .command('z', &[]);
    }
    let path = path.stroked(colour, 1.4);
    Element::new("g").with(match line.kind {
        LineKind::Flow if is_faint => vec![path.dashed(), head.filled(colour)],
        LineKind::Flow => vec![path, head.filled(colour)],
        LineKind::Message => vec![
            path.set("stroke-dasharray", "8 5"),
            head.filled("panel").stroke(colour, 1.2),
        ],
        LineKind::Association => vec![path.set("stroke-dasharray", "2 4")],
    })
}
