//! A policy's steps on a picture of the process, wherever that puts the steps.

use wsp_model::policy::{Policy, StepId};
use wsp_text::say;

use super::{Frame, Marks, rules};
use crate::label::{LabelBox, text_width};
use crate::svg::{Element, group_at, rect, text};

const STEP_HIT: char = 's';

/// The box and the name of a step. `inside` lies between the two.
pub(super) fn step(
    policy: &Policy,
    marks: &Marks,
    step: StepId,
    frame: Frame,
    inside: Option<Element>,
) -> Element {
    let (name, mark) = (policy.step(step), marks.steps.get(&step));
    let (is_on, is_picked) = (policy.is_on(marks.route, step), marks.picked == Some(step));
    let (line, fill, weight) = match mark.map(|mark| mark.tone.colours()) {
        _ if is_picked => ("accent", "path-halo", 3.0),
        Some((line, fill)) => (line, fill, 2.4),
        None if !is_on => ("line", "panel", 1.2),
        None if marks.steps.is_empty() => ("accent", "accent-soft", 1.4),
        None => ("pass", "panel", 1.2),
    };
    let outline = frame.rounded().fill(fill).stroke(line, weight);
    let label = frame
        .label(name, inside.is_some())
        .fill(if is_on { "ink" } else { "muted" });
    let group = Element::new("g")
        .with([if is_on { outline } else { outline.dashed() }])
        .with(inside)
        .with([label]);
    if marks.is_clickable {
        group
            .button(STEP_HIT, step.index(), name.into())
            .set("aria-pressed", is_picked.to_string())
    } else {
        group.tooltip(name.into())
    }
}

/// The rules and the captions, which lie over all else. `frames` has one for each step.
pub(super) fn overlay(
    policy: &Policy,
    marks: &Marks,
    frames: &[Frame],
    room: Frame,
) -> Vec<Element> {
    let mut elements = rules::arcs(policy, marks, frames, room);
    for (&step, mark) in &marks.steps {
        let (frame, (colour, _)) = (frames[step.index()], mark.tone.colours());
        let room = LabelBox {
            width: frame.width + 30.0,
            lines: 1,
            size: 13.0,
        };
        let words = room.wrap(&mark.caption).concat();
        let width = text_width(&words, room.size) + 14.0;
        let pill = rect(-width / 2.0, -10.0, width, 20.0)
            .set("rx", "10")
            .fill(colour);
        let words = text(0.0, 0.0, room.size, words)
            .fill("on-colour")
            .anchor("middle")
            .bold();
        let caption = group_at(frame.x, frame.y + frame.height / 2.0 + 8.0).with([pill, words]);
        let name = policy.step(step);
        let tip = say!(diagram_caption_tip, step = name, caption = mark.caption);
        elements.push(caption.set("class", "caption").tooltip(tip));
    }
    elements
}
