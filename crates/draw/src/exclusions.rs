//! The exclusion graph: all steps on a ring, or in a large policy one step and its rivals.

use std::f32::consts::TAU;

use wsp_model::bits::{self, BitRows};
use wsp_model::policy::{Policy, Question, Rule, RuleKind, StepId};
use wsp_model::problem::compile;
use wsp_text::{Highlight, say};

use crate::label::LabelBox;
use crate::svg::{Element, Path, Picture, check_colour, circle, code_disc, group_at, text};

/// The kind of a click on a step, whose number is the step's index.
pub const STEP_HIT: char = 's';
/// With more steps than this, a ring of them all would be unreadable.
pub const RING_SIZE: usize = 12;
const WIDTH: f32 = 290.0;
const HEIGHT: f32 = 226.0;

/// For each step, the steps that it excludes on any route.
pub fn rivals(policy: &Policy) -> BitRows {
    compile(policy, &Question::default()).rivals()
}

/// An order around the ring in which rivals tend to be neighbours, so that few edges cross.
pub fn ring_order(rivals: &BitRows, steps: usize) -> Vec<StepId> {
    let mut left: Vec<usize> = (0..steps).collect();
    let mut order: Vec<usize> = Vec::new();
    while !left.is_empty() {
        let rival_of = |&last: &usize| {
            left.iter()
                .position(|&step| bits::contains(&rivals[last], step))
        };
        let next = order.last().and_then(rival_of).unwrap_or(0);
        order.push(left.remove(next));
    }
    order.into_iter().map(StepId::new).collect()
}

/// A policy's steps, with a line between any two that need different resources.
pub struct ExclusionGraph<'a> {
    pub policy: &'a Policy,
    /// As [`rivals`] gives them.
    pub rivals: &'a BitRows,
    pub lit: &'a Highlight,
    /// The first of two clicks.
    pub picked: Option<StepId>,
}

impl ExclusionGraph<'_> {
    /// `centre` with its rivals around it, the lit steps first.
    pub fn around(&self, centre: StepId) -> Picture {
        let mut ring = self.lit.steps.clone();
        ring.retain(|&step| step != centre);
        let rivals = bits::ones(&self.rivals[centre.index()]).map(StepId::new);
        ring.extend(rivals.filter(|step| !self.lit.steps.contains(step)));
        ring.truncate(RING_SIZE);
        self.draw(&ring, Some(centre))
    }

    /// The steps of `ring`, clockwise from the top. With a `centre`, only its edges and lit ones are drawn.
    pub fn draw(&self, ring: &[StepId], centre: Option<StepId>) -> Picture {
        // An even ring is turned by half a place, so that every name can stand at a side.
        let is_even = ring.len().is_multiple_of(2);
        let turn = if is_even { 0.5 } else { 0.0 };
        let half_height = if ring.len() > 8 { 76.0 } else { 68.0 };
        let mut places = Vec::new();
        for (index, &step) in ring.iter().enumerate() {
            let angle = TAU * (index as f32 - turn) / ring.len() as f32;
            let (right, up) = (60.0 * angle.sin(), half_height * angle.cos());
            places.push((step, (WIDTH / 2.0 + right, HEIGHT / 2.0 - up)));
        }
        places.extend(centre.map(|step| (step, (WIDTH / 2.0, HEIGHT / 2.0))));
        let lit_rules = self.lit.rules.iter().map(|&rule| self.policy.rule(rule));
        let lit_exclusions: Vec<&Rule> = lit_rules
            .filter(|rule| rule.kind() == RuleKind::Exclusion)
            .collect();
        let is_lit = |a: StepId, b: StepId| {
            let has_both = |steps: &[StepId]| steps.contains(&a) && steps.contains(&b);
            has_both(&self.lit.steps) && lit_exclusions.iter().any(|rule| has_both(&rule.steps))
        };
        let (mut plain, mut lit, mut ticks) = (Path::default(), Path::default(), Vec::new());
        for (index, &(a, from)) in places.iter().enumerate() {
            for &(b, to) in &places[..index] {
                if !bits::contains(&self.rivals[a.index()], b.index()) {
                    continue;
                }
                if is_lit(a, b) {
                    lit.line(from, to);
                } else if centre.is_none_or(|centre| centre == a) {
                    plain.line(from, to);
                    ticks.extend(self.lit.is_plan.then(|| tick(from, to)));
                }
            }
        }
        let colour = self.lit.check.map_or("c", check_colour);
        let lines = if ring.len() <= 6 { 3 } else { 2 };
        let mut children = vec![
            plain.stroked(if self.lit.is_plan { "good" } else { "pass" }, 1.6),
            lit.stroked(colour, 4.0).set("class", "lit"),
        ];
        children.extend(ticks);
        for (step, at) in places {
            children.push(self.step(step, at, colour, lines));
        }
        Picture::new(WIDTH, HEIGHT, say!(exclusion_graph_label), children)
    }

    fn step(&self, step: StepId, (x, y): (f32, f32), lit_colour: &str, lines: usize) -> Element {
        let name = self.policy.step(step);
        let size = 12.0;
        let room = |width: f32, lines: usize| LabelBox { width, lines, size };
        let label = match x - WIDTH / 2.0 {
            side if side.abs() < 5.0 => {
                let room = room(if lines > 2 { 150.0 } else { 110.0 }, 2);
                let away = 15.0 + 7.0 * room.wrap(name).len() as f32;
                room.text(0.0, if y < HEIGHT / 2.0 - 1.0 { -away } else { away }, name)
                    .anchor("middle")
            }
            side if side < 0.0 => room(x - 15.0, lines).text(-18.0, 0.0, name).anchor("end"),
            _ => room(WIDTH - x - 15.0, lines).text(18.0, 0.0, name),
        };
        let picked = self.picked == Some(step);
        let halo = if picked {
            Some("accent")
        } else {
            self.lit.steps.contains(&step).then_some(lit_colour)
        };
        let halo = halo.map(|colour| circle(14.0).fill("panel").stroke(colour, 2.6));
        let disc = match self.lit.code(step) {
            Some(code) => code_disc(code, 11.0).into(),
            None => vec![circle(10.5).fill("panel").stroke("pass", 1.5)],
        };
        let label = label.fill("ink").stroke("panel", 3.0);
        group_at(x, y)
            .with(halo.map(|halo| halo.set("class", "lit")))
            .with(disc)
            .with([label.set("paint-order", "stroke")])
            .button(STEP_HIT, step.index(), name.into())
            .set("aria-pressed", picked.to_string())
    }
}

/// Marks the exclusion between two places as met.
fn tick(from: (f32, f32), to: (f32, f32)) -> Element {
    let disc = circle(6.5).fill("good-soft").stroke("good", 1.0);
    let mark = text(0.0, 0.0, 10.0, "✓").fill("good").anchor("middle");
    group_at(f32::midpoint(from.0, to.0), f32::midpoint(from.1, to.1)).with([disc, mark.bold()])
}
