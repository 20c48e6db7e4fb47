//! How a node, a branch and a fold look, in the recorded tree and in the one made by hand.

use wsp_model::policy::Policy;
use wsp_model::problem::Problem;
use wsp_solver::search::{Level, Outcome};
use wsp_text::choices::Pick;
use wsp_text::glossary::Term;
use wsp_text::say;

use crate::label::text_width;
use crate::svg::{
    Element, Path, check_badge, check_colour, circle, code_colour, compact, outline, rect, text,
    text_line,
};

pub(super) const RADIUS: f32 = 16.0;

/// How much is known of a node's outcome.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Look {
    Untried,
    /// Tried, with a check still to be shown.
    Undecided,
    Decided(Outcome),
}

impl Look {
    pub(super) fn of(outcome: Option<Outcome>) -> Self {
        outcome.map_or(Self::Undecided, Self::Decided)
    }
}

/// One node, wherever it stands.
pub(super) struct Face<'a> {
    pub policy: &'a Policy,
    pub problem: &'a Problem,
    pub level: Level,
    pub choice: usize,
    pub look: Look,
    pub is_current: bool,
}

impl Face<'_> {
    /// What the page explains on hover.
    pub(super) fn term(&self) -> Term {
        match (self.look, self.level) {
            (Look::Decided(Outcome::Cut(check)), _) => Term::of_check(check),
            (Look::Decided(Outcome::Plan), _) => Term::Plan,
            (_, Level::Choice(_)) => Term::Alternative,
            (Look::Untried, _) => Term::Untried,
            (Look::Undecided, _) => Term::Node,
            (Look::Decided(Outcome::Pass), _) => Term::Passed,
        }
    }

    /// What is written in it: the code's number, or a few letters for a pick.
    pub(super) fn caption(&self) -> String {
        let Level::Choice(constraint) = self.level else {
            return (self.choice + 1).to_string();
        };
        let pick = Pick {
            policy: self.policy,
            constraint: &self.problem.constraints[constraint],
            index: self.choice,
        };
        pick.short_name()
    }

    /// Around the origin. The text must be anchored in its middle.
    pub(super) fn shapes(&self) -> Vec<Element> {
        self.shapes_with(self.caption())
    }

    /// As [`Self::shapes`], where the [caption](Self::caption) is known already.
    pub(super) fn shapes_with(&self, caption: String) -> Vec<Element> {
        let (shape, colour) = match self.level {
            Level::Step(_) => (circle(RADIUS), code_colour(self.choice)),
            Level::Choice(_) => {
                let square = rect(-RADIUS, -RADIUS, 2.0 * RADIUS, 2.0 * RADIUS);
                (square.set("rx", "6"), "ink".into())
            }
        };
        let size = if caption.len() > 2 { 12.0 } else { 15.0 };
        let label = text(0.0, 0.0, size, caption);
        let mut shapes = Vec::new();
        if self.is_current {
            let glow = match self.look {
                Look::Decided(Outcome::Cut(check)) => check_colour(check),
                _ => "accent",
            };
            let glow = circle(RADIUS + 7.0).fill(glow).set("opacity", "0.28");
            shapes.push(glow.set("class", "current"));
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
            let flag = text(0.0, 26.0, 12.0, say!(tree_plan_flag));
            shapes.push(flag.fill("on-colour").bold());
        }
        shapes
    }
}

/// Adds the curve from a parent down to its child.
pub(super) fn branch(path: &mut Path, from: (f32, f32), to: (f32, f32)) {
    let middle = f32::midpoint(from.1, to.1);
    path.command('M', &[from.0, from.1])
        .command('C', &[from.0, middle, to.0, middle, to.0, to.1]);
}

/// A small tree below a node. Its size has a unit and no frame, so that it cannot pass for a code.
/// It keeps within `slot`, since the next node may have one too.
pub(super) fn folded(size: u64, colour: &str, slot: f32) -> [Element; 2] {
    let words = say!(tree_fold_size, count = size, size = compact(size));
    // Fonts differ in width, so the label is given its length.
    let length = text_width(&words, 11.0).min(slot - 7.0);
    let label = text(0.0, 37.0, 11.0, words)
        .number("textLength", length)
        .set("lengthAdjust", "spacingAndGlyphs");
    let triangle = outline("M0 16L11 29H-11z").fill("grid");
    [triangle.stroke(colour, 1.0), label.fill(colour)]
}

/// The label of a wedge. It has two lines, so as to keep within its slot.
pub(super) fn in_vain(size: &str) -> [Element; 2] {
    let mut label = text(0.0, 31.0, 12.0, "").fill("on-colour").bold();
    for (line, drop) in say!(tree_wedge, size).lines().zip([0.0, 12.0]) {
        label.children.push(text_line(0.0, drop, line.into()));
    }
    let frame = rect(-26.0, 23.0, 52.0, 28.0).set("rx", "8");
    [frame.fill("m"), label]
}
