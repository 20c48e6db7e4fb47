//! Draws the part of the tree that the camera sees.

use std::collections::HashMap;

use wsp_solver::search::{Check, Level, NodeId, Outcome, Waste};
use wsp_study::node_view::NodeView;
use wsp_text::glossary::Term;
use wsp_text::narrate::failure_meaning;
use wsp_text::{LevelWords, grouped, say};

use super::camera::{Camera, SLOT};
use super::layout::{Family, Layout};
use super::marks::{Face, Look, RADIUS, branch, folded, in_vain};
use super::reuse::NODES;
use super::{FOLD_HIT, NODE_HIT, Tree};
use crate::label::{LEADING, LabelBox, text_width};
use crate::svg::{
    Element, Path, Picture, check_badge, check_colour, circle, compact, group_at, rect, text,
};

/// How far a node's badge or flag extends from its centre.
const REACH: f32 = 35.0;
const NAME_SIZE: f32 = 14.0;
/// Below this zoom, nodes are dots without labels.
const DETAIL_ZOOM: f32 = 0.4;

/// What one picture is made of, in layers.
#[derive(Default)]
struct Layers {
    visited: Path,
    untried: Path,
    wasted: Path,
    wedges: Path,
    current: Path,
    /// Dots for C, A, M and the rest.
    dots: [Path; 4],
    nodes: Vec<Element>,
    folds: Vec<Element>,
    /// The captions of picks by depth and choice. They recur in every family of a row, and come
    /// from the catalogue, so each is looked up once.
    captions: HashMap<(usize, usize), String>,
    /// Likewise the marks of folded subtrees, by size and colour.
    fold_marks: HashMap<(usize, &'static str), [Element; 2]>,
}

/// Where one choice of a family is drawn.
struct Place {
    /// Nothing if the trace does not reach it.
    node: Option<NodeId>,
    /// The same, if the viewer has reached it too.
    visited: Option<NodeId>,
    choice: usize,
    depth: usize,
    x: f32,
    y: f32,
}

impl Place {
    fn group(&self, zoom: f32) -> Element {
        let mut group = group_at(self.x, self.y);
        if (zoom - 1.0).abs() > 0.005 {
            let (_, transform) = &mut group.attributes[0];
            *transform += &format!(" scale({zoom:.2})");
        }
        group
    }
}

impl Tree<'_> {
    /// The width in pixels that the names of the rows ask for.
    pub fn longest_name(&self) -> f32 {
        let name = |level: &Level| level.row_name(self.policy, self.problem);
        let names = self.levels.iter().take(200).map(name);
        let widths = names.map(|name| text_width(&name, NAME_SIZE * 1.08));
        widths.fold(40.0, f32::max)
    }

    /// The part of `layout` that `camera` sees.
    pub fn draw(&self, layout: &Layout, camera: &Camera) -> Picture {
        let top = camera.level_at(0.0).max(0.0) as usize;
        let end = (camera.level_at(camera.height) as usize + 2).min(self.levels.len());
        let mut layers = Layers::default();
        for (depth, row) in layout.rows.iter().enumerate().take(end).skip(top) {
            for family in row {
                self.draw_family(family, depth, layout, camera, &mut layers);
            }
        }
        // Far out, rows are lower than a line of text, and several share a band and a name.
        let stride = (13.0 / (camera.row * camera.zoom)).ceil() as usize;
        let named = || (top..end).filter(|level| level.is_multiple_of(stride));
        let bands = |width: f32| named().map(move |level| self.band(level, stride, width, camera));
        let names = named().map(|level| self.name(level, layout, camera));
        let thickness = camera.zoom.max(0.5);
        let wasted = layers.wasted.stroked("m", 1.1 * thickness);
        let dots = layers.dots.iter().zip(["c", "a", "m", "muted"]);
        let centred = || Element::new("g").anchor("middle");
        let children = vec![
            Element::new("g").with(bands(camera.width)),
            layers.wedges.filled("m").set("opacity", "0.16"),
            layers.untried.stroked("line", 1.3 * thickness).dashed(),
            layers.visited.stroked("line", 1.5 * thickness),
            wasted.set("opacity", "0.45"),
            layers.current.stroked("ink", 2.4 * thickness),
            Element::new("g").with(dots.map(|(dots, colour)| dots.filled(colour))),
            centred().set("class", NODES).with(layers.nodes),
            centred().with(layers.folds),
            // The bands again, to hide what has slid under the names.
            Element::new("g").with(bands(camera.gutter)).with(names),
        ];
        Picture::new(camera.width, camera.height, say!(tree_label), children)
    }

    /// The whole tree with a legend, for a file.
    pub fn export(&self) -> Picture {
        let layout = Layout::new(self);
        let mut picture = self.draw(&layout, &Camera::whole(&layout, self.longest_name()));
        let strip = rect(0.0, picture.height, picture.width, 36.0);
        picture.children.push(strip.fill("panel"));
        let (mut x, y) = (22.0, picture.height + 18.0);
        for check in Check::ALL {
            let meaning = failure_meaning(check);
            let words = text(x + 15.0, y, 12.0, &meaning).fill("muted");
            picture.children.extend([check_badge(check, x, y), words]);
            x += 40.0 + text_width(&meaning, 12.0);
        }
        picture.height += 36.0;
        picture
    }

    fn band(&self, level: usize, stride: usize, width: f32, camera: &Camera) -> Element {
        let height = stride as f32 * camera.row * camera.zoom + 0.5;
        let band = rect(0.0, camera.y(level as f32), width, height);
        let current = self.node_view().filter(|view| view.depth() == level);
        match current.map(NodeView::outcome) {
            Some(Some(Outcome::Cut(check))) => band.fill(&format!("{}-soft", check_colour(check))),
            Some(_) => band.fill("accent-soft"),
            None if (level / stride).is_multiple_of(2) => band.fill("panel"),
            None => band.fill("band"),
        }
    }

    fn name(&self, depth: usize, layout: &Layout, camera: &Camera) -> Element {
        let (level, height) = (self.levels[depth], camera.row * camera.zoom);
        let size = NAME_SIZE * camera.zoom.max(1.0);
        let size = size.min(height * 0.8).max(10.0);
        let lines = ((height - 4.0) / (LEADING * size)).clamp(1.0, 3.0) as usize;
        // The bold name of the current row is a little wider.
        let width = (camera.gutter - 16.0) / 1.04;
        let name = level.row_name(self.policy, self.problem);
        let label = LabelBox { width, lines, size }
            .text(10.0, camera.y(depth as f32 + 0.42), &name)
            .tooltip(level.label(self.policy, self.problem));
        match self.node_view() {
            Some(node_view) if depth == node_view.depth() => label.fill("ink").bold(),
            _ if depth < layout.rows.len() => label.fill("ink"),
            _ => label.fill("muted"),
        }
    }

    fn draw_family(
        &self,
        family: &Family,
        depth: usize,
        layout: &Layout,
        camera: &Camera,
        layers: &mut Layers,
    ) {
        if let Some(part) = family.wedge {
            let (outline, specks) = (&mut layers.wedges, &mut layers.dots);
            return self.draw_wedge(family, part, depth, camera, outline, specks);
        }
        let (y, radius) = (camera.y(depth as f32 + 0.4), RADIUS * camera.zoom);
        let x_of = |choice: usize| camera.x(family.left + choice as f32);
        let above = camera.y(depth as f32 - 0.6) + radius;
        let edge = |path: &mut Path, x: f32| {
            if family.parent.is_some() {
                branch(path, (camera.x(family.parent_x), above), (x, y - radius));
            }
        };
        if family.on_path
            && let Some(&node) = self.node_view().and_then(|view| view.path.get(depth))
        {
            edge(&mut layers.current, x_of(self.trace.choice(node)));
        }
        let choice_at = |x: f32| camera.slot_at(x) - family.left;
        let first = (choice_at(camera.gutter) - 1.0).max(0.0) as usize;
        let end = ((choice_at(camera.width) + 2.0).max(0.0) as usize).min(family.count);
        if first >= end {
            return;
        }
        // Far out, several nodes fall on one pixel, and one of them is enough.
        let stride = (0.05 / camera.zoom).ceil() as usize;
        let recorded = self.trace.children(family.parent).map(Some);
        let nodes = recorded.chain(std::iter::repeat(None)).enumerate();
        for (choice, node) in nodes.take(end).skip(first).step_by(stride) {
            let x = x_of(choice);
            let visited = node.filter(|&node| self.node_view().is_none_or(|now| node <= now.node));
            match visited {
                _ if family.wasted => edge(&mut layers.wasted, x),
                Some(_) => edge(&mut layers.visited, x),
                None => edge(&mut layers.untried, x),
            }
            if camera.zoom >= DETAIL_ZOOM {
                let place = Place {
                    node,
                    visited,
                    choice,
                    depth,
                    x,
                    y,
                };
                if camera.sees(x, y, REACH) {
                    self.draw_node(&place, family.wasted, camera.zoom, layers);
                }
                if let Some(node) = visited.filter(|&node| self.is_finished(node, depth))
                    && let Some(fold) = self.fold(node, layout.is_open(node, depth), layers)
                {
                    layers.folds.push(place.group(camera.zoom).with([fold]));
                }
            } else if let Some(node) = visited {
                let side = (1.6 * radius).max(2.0);
                let cut = self.outcome_shown(node).and_then(Outcome::cut);
                let dots = &mut layers.dots[cut.map_or(3, |check| check as usize)];
                dots.rect(x - side / 2.0, y - side / 2.0, side, side);
            }
        }
    }

    fn outcome_shown(&self, node: NodeId) -> Option<Outcome> {
        match self.node_view() {
            Some(node_view) if node_view.node == node => node_view.outcome(),
            _ => Some(self.trace.outcome(node)),
        }
    }

    fn draw_node(&self, place: &Place, wasted: bool, zoom: f32, layers: &mut Layers) {
        let visited = place.visited;
        let face = Face {
            policy: self.policy,
            problem: self.problem,
            level: self.levels[place.depth],
            choice: place.choice,
            look: visited.map_or(Look::Untried, |node| Look::of(self.outcome_shown(node))),
            is_current: visited.is_some() && self.path().last() == visited.as_ref(),
        };
        let shapes = if let Level::Choice(_) = face.level {
            let known = layers.captions.entry((place.depth, place.choice));
            face.shapes_with(known.or_insert_with(|| face.caption()).clone())
        } else {
            face.shapes()
        };
        let mut body = place.group(zoom).with(shapes).term(face.term());
        if let Some(node) = self.node_view().and(place.node) {
            body = body.hit(NODE_HIT, node);
        }
        if wasted {
            body = body.set("opacity", "0.55");
        }
        layers.nodes.push(body);
    }

    /// The mark below a finished node: a fold with its size, or the handle that folds it again.
    fn fold(&self, node: NodeId, open: bool, layers: &mut Layers) -> Option<Element> {
        if let Some(waste) = self.waste_at(node) {
            return (waste.nodes > 0).then(|| self.wedge_label(waste, open));
        }
        let count = self.nodes_below(node);
        if count == 0 {
            return None;
        }
        let (mark, label) = if open {
            let disc = circle(8.0).set("cy", "24").fill("panel");
            let minus = text(0.0, 23.5, 13.0, "−").fill("muted");
            let label = say!(tree_fold, count, node = node + 1);
            ([disc.stroke("muted", 1.0), minus], label)
        } else {
            let next_plan = self.trace.next_with(node, Outcome::Plan);
            let holds_plan = next_plan.is_some_and(|plan| plan < self.trace.end(node));
            let colour = if holds_plan { "good" } else { "muted" };
            let known = layers.fold_marks.entry((count, colour));
            let mark = known.or_insert_with(|| folded(count as u64, colour, SLOT));
            (mark.clone(), say!(tree_unfold, count, node = node + 1))
        };
        let mark = Element::new("g").with(mark).term(Term::Fold);
        Some(mark.control(FOLD_HIT, node, label))
    }

    /// The count on a wedge, which unfolds it if its nodes were recorded.
    fn wedge_label(&self, waste: Waste, open: bool) -> Element {
        let at_least = if waste.complete { "" } else { "≥" };
        let mark = in_vain(&format!("{at_least}{}", compact(waste.nodes)));
        let mark = Element::new("g").with(mark).term(Term::Wedge);
        if self.nodes_below(waste.cut) == 0 {
            return mark;
        }
        let size = format!("{at_least}{}", grouped(waste.nodes));
        let label = if open {
            say!(tree_fold_wedge, size, count = waste.nodes)
        } else {
            say!(tree_unfold_wedge, size, count = waste.nodes)
        };
        mark.control(FOLD_HIT, waste.cut, label)
    }
}
