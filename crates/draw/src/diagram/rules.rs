//! Rules as arcs between their steps.

use wsp_model::policy::{Demand, Policy, Rule, StepId};
use wsp_text::{PolicyWords, say};

use super::{Frame, Marks};
use crate::svg::{Element, Path, circle, group_at, text};

/// More arcs than this would hide the process.
const MAX_ARCS: usize = 60;
const BADGE: f32 = 11.0;
/// How far an arc may bow, and to which side, from the best to the worst.
const BOWS: [f32; 8] = [1.0, -1.0, 1.7, -1.7, 2.5, -2.5, 0.4, -0.4];

type Point = (f32, f32);

/// A quadratic curve.
#[derive(Clone, Copy)]
struct Arc([Point; 3]);

impl Arc {
    /// It bows to one side, so that it does not lie on the flow between neighbours.
    fn between(a: Frame, b: Frame, bow: f32) -> Self {
        let (a, b) = if (a.x, a.y) <= (b.x, b.y) {
            (a, b)
        } else {
            (b, a)
        };
        let (right, down) = (b.x - a.x, b.y - a.y);
        let length = right.hypot(down).max(1.0);
        let across = (down.abs() * a.width + right.abs() * a.height) / length;
        let reach = bow * (across.min(110.0) + 16.0 + length / 12.0) / length;
        let pull = (
            f32::midpoint(a.x, b.x) + reach * down,
            f32::midpoint(a.y, b.y) - reach * right,
        );
        Self([a.edge_towards(pull), pull, b.edge_towards(pull)])
    }

    fn at(self, share: f32) -> Point {
        let ([from, pull, to], rest) = (self.0, 1.0 - share);
        let blend = |from: f32, pull: f32, to: f32| {
            rest * rest * from + 2.0 * rest * share * pull + share * share * to
        };
        (blend(from.0, pull.0, to.0), blend(from.1, pull.1, to.1))
    }

    /// How badly it lies: across steps, out of the picture, or with its badge on another.
    fn fault(self, frames: &[Frame], room: Frame, badges: &[Point]) -> usize {
        let points = (1..20).map(|part| self.at(part as f32 / 20.0));
        let crossings = points
            .filter(|&point| frames.iter().any(|frame| frame.contains(point, 0.0)))
            .count();
        let badge = self.at(0.5);
        let overlaps = badges
            .iter()
            .filter(|other| (other.0 - badge.0).hypot(other.1 - badge.1) < 2.0 * BADGE);
        crossings + 10 * overlaps.count() + if room.contains(badge, -BADGE) { 0 } else { 30 }
    }
}

/// `frames` has one for each step, and `room` is the whole picture.
pub(super) fn arcs(policy: &Policy, marks: &Marks, frames: &[Frame], room: Frame) -> Vec<Element> {
    let mut wanted = Vec::new();
    for &rule in marks.rules.iter().take(MAX_ARCS + 1) {
        let rule = policy.rule(rule);
        let mut steps = rule.steps.to_vec();
        steps.retain(|&step| policy.is_on(marks.route, step));
        wanted.extend(pairs(rule, &steps).into_iter().map(|pair| (rule, pair)));
    }
    if wanted.len().max(marks.rules.len()) > MAX_ARCS {
        let ((left, top), words) = (room.top_left(), say!(diagram_too_many_rules));
        return vec![text(left + 4.0, top + 7.0, 12.0, words).fill("muted")];
    }
    let (mut lines, mut badges, mut places) = (Vec::new(), Vec::new(), Vec::new());
    for (rule, (a, b)) in wanted {
        let choices = BOWS.map(|bow| Arc::between(frames[a.index()], frames[b.index()], bow));
        let arc = choices
            .into_iter()
            .min_by_key(|arc| arc.fault(frames, room, &places))
            .unwrap_or(choices[0]);
        let (Arc([from, pull, to]), middle) = (arc, arc.at(0.5));
        let colour = if rule.demand == Demand::Binding {
            "code-1"
        } else {
            "c"
        };
        let mut path = Path::default();
        path.command('M', &[from.0, from.1])
            .command('Q', &[pull.0, pull.1, to.0, to.1]);
        lines.push(
            path.stroked(colour, 1.8)
                .set("stroke-dasharray", "7 4")
                .set("pointer-events", "none"),
        );
        let sign = sign(&rule.demand, colour);
        let badge = group_at(middle.0, middle.1)
            .with([circle(BADGE).fill("panel").stroke(colour, 1.6), sign]);
        badges.push(
            badge
                .set("class", "rule-sign")
                .tooltip(policy.describe(rule)),
        );
        places.push(middle);
    }
    [lines, badges].concat()
}

/// An exclusion is between all its steps. For other rules a chain shows which steps they have.
fn pairs(rule: &Rule, steps: &[StepId]) -> Vec<(StepId, StepId)> {
    let mut pairs = Vec::new();
    for (position, &step) in steps.iter().enumerate().skip(1) {
        let first = if rule.demand == Demand::Exclusion && steps.len() <= 5 {
            0
        } else {
            position - 1
        };
        for &earlier in &steps[first..position] {
            pairs.push((earlier, step));
        }
    }
    pairs
}

/// The two usual signs are drawn, since many fonts make a poor ≠.
fn sign(demand: &Demand, colour: &str) -> Element {
    let drawn = |path: &str| Element::new("path").set("d", path).stroke(colour, 1.6);
    let written = |words: String| {
        text(0.0, 0.0, 12.0, words)
            .fill(colour)
            .anchor("middle")
            .bold()
    };
    match demand {
        Demand::Exclusion => drawn("M-5-2h10M-5 2h10M3-6l-6 12"),
        Demand::Binding => drawn("M-5-2h10M-5 2h10"),
        Demand::AtMost(k) => written(format!("≤{k}")),
        Demand::AtLeast(k) => written(format!("≥{k}")),
        _ => written("§".into()),
    }
}
