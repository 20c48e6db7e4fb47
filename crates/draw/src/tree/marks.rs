//! How a node, a branch and a fold look, in the recorded tree and in the one made by hand.

use wsp_model::policy::Policy;
use wsp_model::problem::Problem;
use wsp_solver::search::{Level, Outcome};
use wsp_text::choices::Pick;
use wsp_text::glossary::Term;

use crate::label::text_width;
use crate::svg::{
    Element, Path, check_badge, check_colour, circle, code_colour, compact, rect, text,
};

pub const RADIUS: f32 = 16.0;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Look {
    Untried,
    /// Tried, with a check still to be shown.
    Undecided,
    Decided(Outcome),
}

impl Look {
    pub fn of(outcome: Option<Outcome>) -> Self {
        outcome.map_or(Self::Undecided, Self::Decided)
    }
}

pub struct Face<'a> {
    pub policy: &'a Policy,
    pub problem: &'a Problem,
    pub level: Level,
    pub choice: usize,
    pub look: Look,
    pub is_current: bool,
}

impl Face<'_> {
    pub fn term(&self) -> Term {
        match (self.look, self.level) {
            (Look::Decided(Outcome::Cut(check)), _) => Term::of_check(check),
            (Look::Decided(Outcome::Plan), _) => Term::Plan,
            (_, Level::Choice(_)) => Term::Alternative,
            (Look::Untried, _) => Term::Untried,
            (Look::Undecided, _) => Term::Node,
            (Look::Decided(Outcome::Pass), _) => Term::Passed,
        }
    }

    /// Around the origin. The text must be anchored in its middle.
    pub fn shapes(&self) -> Vec<Element> {
        let (shape, number, colour) = match self.level {
            Level::Step(_) => (
                circle(RADIUS),
                (self.choice + 1).to_string(),
                code_colour(self.choice),
            ),
            Level::Choice(constraint) => {
                let pick = Pick {
                    policy: self.policy,
                    constraint: &self.problem.constraints[constraint],
                    index: self.choice,
                };
                let square = rect(-RADIUS, -RADIUS, 2.0 * RADIUS, 2.0 * RADIUS).set("rx", "6");
                (square, pick.short_name(), "ink".into())
            }
        };
        let label = text(0.0, 0.0, if number.len() > 2 { 12.0 } else { 15.0 }, number);
        let mut shapes = Vec::new();
        if self.is_current {
            let glow = match self.look {
                Look::Decided(Outcome::Cut(check)) => check_colour(check),
                _ => "accent",
            };
            shapes.push(
                circle(RADIUS + 7.0)
                    .fill(glow)
                    .set("opacity", "0.28")
                    .set("class", "current"),
            );
        }
        match self.look {
            Look::Untried => shapes.extend([
                shape.fill("panel").stroke("line", 1.3).dashed(),
                label.fill("muted"),
            ]),
            Look::Undecided => shapes.extend([
                shape.fill("panel").stroke(&colour, 3.0),
                label.fill("ink").bold(),
            ]),
            Look::Decided(Outcome::Cut(check)) => shapes.extend([
                shape.fill("panel").stroke(check_colour(check), 2.0),
                label.fill("ink").bold(),
                check_badge(check, 16.0, 12.0),
            ]),
            Look::Decided(Outcome::Pass | Outcome::Plan) => {
                shapes.extend([shape.fill(&colour), label.fill("on-colour").bold()])
            }
        }
        if self.look == Look::Decided(Outcome::Plan) {
            shapes.push(rect(-26.0, 17.0, 52.0, 18.0).set("rx", "9").fill("good"));
            shapes.push(text(0.0, 26.0, 12.0, "✓ plan").fill("on-colour").bold());
        }
        shapes
    }
}

pub fn branch(path: &mut Path, from: (f32, f32), to: (f32, f32)) {
    let middle = f32::midpoint(from.1, to.1);
    path.command('M', &[from.0, from.1])
        .command('C', &[from.0, middle, to.0, middle, to.0, to.1]);
}

/// A small tree below a node. Its size has a unit and no frame, so that it cannot pass for a code.
/// It keeps within `slot`, since the next node may have one too.
pub fn folded(size: u64, colour: &str, slot: f32) -> [Element; 2] {
    let unit = if size == 1 { "node" } else { "nodes" };
    let words = format!("{} {unit}", compact(size));
    // Fonts differ in width, so the label is given its length.
    let length = text_width(&words, 11.0).min(slot - 7.0);
    let label = text(0.0, 37.0, 11.0, words)
        .number("textLength", length)
        .set("lengthAdjust", "spacingAndGlyphs");
    [
        Element::new("path")
            .set("d", "M0 16L11 29H-11z")
            .fill("grid")
            .stroke(colour, 1.0),
        label.fill(colour),
    ]
}

/// The label of a wedge. It has two lines, so as to keep within its slot.
pub fn in_vain(count: &str) -> [Element; 2] {
    let line = |words: String, y: f32| {
        Element {
            text: words,
            ..Element::new("tspan")
        }
        .number("x", 0.0)
        .number("dy", y)
    };
    let lines = [line(format!("{count} "), 0.0), line("in vain".into(), 12.0)];
    [
        rect(-26.0, 23.0, 52.0, 28.0).set("rx", "8").fill("m"),
        text(0.0, 31.0, 12.0, "")
            .with(lines)
            .fill("on-colour")
            .bold(),
    ]
}
