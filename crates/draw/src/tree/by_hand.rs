//! The tree of a search by hand: the learner's path, with every choice beside it as a button.

use std::ops::RangeInclusive;

use wsp_solver::search::Outcome;
use wsp_study::teach::{Hand, HandMove};
use wsp_text::LevelWords;
use wsp_text::coach::Coach;
use wsp_text::say;

use super::camera::{LOWEST_ROW, SLOT};
use super::marks::{Face, Look, RADIUS, branch, folded};
use crate::label::LabelBox;
use crate::svg::{Element, Path, Picture, circle, group_at, rect};

/// No level has this depth, so no code can be tried.
pub const NO_LEVEL: RangeInclusive<usize> = usize::MAX..=usize::MAX;
/// A node and its badge just fit.
const NARROWEST_SLOT: f32 = 44.0;
const TRY_HIT: char = 't';
/// Of the levels below the open one, only this many are named.
const LEVELS_AHEAD: usize = 12;

/// The move that a click on the picture stands for.
pub fn move_of(hand: &Hand, number: usize) -> HandMove {
    let levels = hand.search.levels().len();
    HandMove::Try {
        depth: number % levels,
        choice: number / levels,
    }
}

/// Where the rows and nodes go.
struct HandLayout<'a> {
    hand: &'a Hand,
    /// How many choices each level offers, down to the open one.
    widths: Vec<usize>,
    /// The width of the column of names, at the left.
    gutter: f32,
    width: f32,
    /// The width and the height that a node has.
    slot: f32,
    row: f32,
}

/// The picture fills `size` if it can, and is larger if it must be. Only levels in `playable` have buttons.
pub fn draw(hand: &Hand, size: (f32, f32), playable: &RangeInclusive<usize>) -> Picture {
    let (levels, choices) = (hand.search.levels(), hand.choices());
    let mut drawn = (hand.open_depth() + 1).min(levels.len());
    if hand.end.is_some() || !playable.contains(&hand.open_depth()) {
        drawn = hand.path.len();
    }
    let widths: Vec<usize> = (0..drawn)
        .map(|depth| hand.search.choices_below(&choices[..depth]))
        .collect();
    let rows = levels.len().min(drawn + LEVELS_AHEAD);
    let gutter = (size.0 * 0.28).clamp(90.0, 180.0);
    let widest = widths.iter().copied().max().unwrap_or(0);
    let slot = ((size.0 - gutter) / (widest as f32 + 0.2)).clamp(NARROWEST_SLOT, SLOT);
    let row = (size.1 / rows.max(1) as f32).clamp(LOWEST_ROW, 92.0);
    let layout = HandLayout {
        hand,
        widths,
        gutter,
        width: size.0.max(gutter + widest as f32 * slot),
        slot,
        row: row.floor(),
    };
    let mut children: Vec<Element> = (0..rows).map(|depth| layout.band(depth)).collect();
    children.extend(layout.branches(&choices));
    let mut nodes = Element::new("g").anchor("middle");
    for (depth, &width) in layout.widths.iter().enumerate() {
        let is_playable = hand.end.is_none() && playable.contains(&depth);
        for choice in 0..width {
            nodes.children.push(layout.node(depth, choice, is_playable));
        }
    }
    children.push(nodes);
    let height = rows as f32 * layout.row;
    Picture::new(layout.width, height, say!(hand_tree), children)
}

impl HandLayout<'_> {
    fn place(&self, depth: usize, choice: usize) -> (f32, f32) {
        let from_middle = choice as f32 - (self.widths[depth] as f32 - 1.0) / 2.0;
        let x = f32::midpoint(self.gutter, self.width) + from_middle * self.slot;
        (x, (depth as f32 + 0.38) * self.row)
    }

    fn band(&self, depth: usize) -> Element {
        let search = &self.hand.search;
        let is_last_drawn = depth + 1 == self.widths.len();
        let colour = match depth % 2 {
            _ if is_last_drawn => "accent-soft",
            0 => "panel",
            _ => "band",
        };
        let label_box = LabelBox {
            width: self.gutter - 16.0,
            lines: 3,
            size: 14.0,
        };
        let name = search.levels()[depth].row_name(&self.hand.policy, search.problem());
        let is_drawn = depth < self.widths.len();
        let label = label_box.text(10.0, (depth as f32 + 0.4) * self.row, &name);
        let label = label.fill(if is_drawn { "ink" } else { "muted" });
        let band = rect(0.0, depth as f32 * self.row, self.width, self.row).fill(colour);
        let group = Element::new("g").with([band, label]);
        if is_last_drawn {
            group.set("class", "open")
        } else {
            group
        }
    }

    fn branches(&self, choices: &[usize]) -> [Element; 3] {
        let [mut untried, mut tried, mut current] = <[Path; 3]>::default();
        for depth in 1..self.widths.len() {
            let parent = self.place(depth - 1, choices[depth - 1]);
            for choice in 0..self.widths[depth] {
                let path = match self.hand.tried_at(depth, choice) {
                    _ if choices.get(depth) == Some(&choice) => &mut current,
                    Some(_) => &mut tried,
                    None => &mut untried,
                };
                let (x, y) = self.place(depth, choice);
                branch(path, (parent.0, parent.1 + RADIUS), (x, y - RADIUS));
            }
        }
        [
            untried.stroked("line", 1.3).dashed(),
            tried.stroked("line", 1.5),
            current.stroked("ink", 2.4),
        ]
    }

    fn node(&self, depth: usize, choice: usize, is_playable: bool) -> Element {
        let (hand, levels) = (self.hand, self.hand.search.levels());
        let position = hand.tried_at(depth, choice);
        let tried = position.map(|position| &hand.tried[position]);
        let face = Face {
            policy: &hand.policy,
            problem: hand.search.problem(),
            level: levels[depth],
            choice,
            look: tried.map_or(Look::Untried, |node| Look::of(node.known_outcome())),
            is_current: position.is_some() && hand.path.last() == position.as_ref(),
        };
        let (x, y) = self.place(depth, choice);
        let mut node = group_at(x, y).with(face.shapes());
        let is_on_path = hand.path.get(depth) == position.as_ref();
        if let Some(left) = tried.filter(|node| node.below > 0 && !is_on_path) {
            let colour = if left.is_exhausted { "c" } else { "muted" };
            node = node.with(folded(left.below as u64, colour, self.slot));
        }
        if !is_playable {
            return node.term(face.term());
        }
        if tried.is_none() && depth == hand.open_depth() {
            node = node.with([circle(RADIUS).set("fill", "none").stroke("accent", 2.0)]);
        }
        let number = choice * levels.len() + depth;
        let choice = Coach(hand).choice(depth, choice);
        let label = match (face.look, tried) {
            (Look::Decided(Outcome::Cut(check)), _) => {
                say!(hand_try_cut, choice, check = check.letter())
            }
            (_, Some(node)) if node.is_exhausted => say!(hand_try_exhausted, choice),
            (_, Some(_)) => say!(hand_try_again, choice),
            (_, None) => say!(hand_try, choice),
        };
        node.button(TRY_HIT, number, label)
    }
}
