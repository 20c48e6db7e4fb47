//! Draws the part of the tree that the camera sees.

use wsp_model::policy::{count_of, grouped};
use wsp_solver::search::{Check, NodeId, Outcome};
use wsp_text::LevelWords;
use wsp_text::glossary::Term;

use super::camera::SLOT;
use super::layout::Family;
use super::marks::{Face, Look, RADIUS, branch, folded, in_vain};
use super::reuse::NODES;
use super::{Camera, FOLD_HIT, LEGEND, Layout, NODE_HIT, Story, Tree};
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
}

struct Place {
    node: Option<NodeId>,
    choice: usize,
    depth: usize,
    x: f32,
    y: f32,
}

impl Place {
    fn group(&self, zoom: f32) -> Element {
        let mut group = group_at(self.x, self.y);
        if let Some((_, transform)) = group
            .attributes
            .first_mut()
            .filter(|_| (zoom - 1.0).abs() > 0.005)
        {
            *transform += &format!(" scale({zoom:.2})");
        }
        group
    }
}

impl Tree<'_> {
    pub fn longest_name(&self) -> f32 {
        let shown =
            self.levels.iter().take(200).map(|&level| {
                text_width(&level.row_name(self.policy, self.problem), NAME_SIZE * 1.08)
            });
        shown.fold(40.0, f32::max)
    }

    pub fn draw(&self, layout: &Layout, camera: &Camera) -> Picture {
        let levels = (camera.level_at(0.0).max(0.0) as usize)
            ..(camera.level_at(camera.height) as usize + 2).min(self.levels.len());
        let mut layers = Layers::default();
        for (depth, row) in layout
            .rows
            .iter()
            .enumerate()
            .take(levels.end)
            .skip(levels.start)
        {
            row.iter()
                .for_each(|family| self.draw_family(family, depth, layout, camera, &mut layers));
        }
        let stride = (13.0 / (camera.row * camera.zoom)).ceil() as usize;
        let named = levels.filter(|level| level.is_multiple_of(stride));
        let bands = |width: f32| {
            named
                .clone()
                .map(move |level| self.band(level, stride, width, camera))
        };
        let thickness = camera.zoom.max(0.5);
        let children = vec![
            Element::new("g").with(bands(camera.width)),
            layers.wedges.filled("m").set("opacity", "0.16"),
            layers.untried.stroked("line", 1.3 * thickness).dashed(),
            layers.visited.stroked("line", 1.5 * thickness),
            layers
                .wasted
                .stroked("m", 1.1 * thickness)
                .set("opacity", "0.45"),
            layers.current.stroked("ink", 2.4 * thickness),
            Element::new("g").with(
                layers
                    .dots
                    .iter()
                    .zip(["c", "a", "m", "muted"])
                    .map(|(dots, colour)| dots.filled(colour)),
            ),
            Element::new("g")
                .anchor("middle")
                .set("class", NODES)
                .with(layers.nodes),
            Element::new("g").anchor("middle").with(layers.folds),
            Element::new("g")
                .with(bands(camera.gutter))
                .with(named.clone().map(|level| self.name(level, layout, camera))),
        ];
        Picture {
            width: camera.width,
            height: camera.height,
            label: "Search tree".into(),
            children,
        }
    }

    /// The whole tree with a legend, for a file.
    pub fn export(&self) -> Picture {
        let layout = Layout::new(self);
        let mut picture = self.draw(&layout, &Camera::whole(&layout, self.longest_name()));
        picture
            .children
            .push(rect(0.0, picture.height, picture.width, 36.0).fill("panel"));
        let (mut x, y) = (22.0, picture.height + 18.0);
        for (check, meaning) in Check::ALL.into_iter().zip(LEGEND) {
            picture.children.extend([
                check_badge(check, x, y),
                text(x + 15.0, y, 12.0, meaning).fill("muted"),
            ]);
            x += 40.0 + text_width(meaning, 12.0);
        }
        picture.height += 36.0;
        picture
    }

    fn band(&self, level: usize, stride: usize, width: f32, camera: &Camera) -> Element {
        let colour = match self.story {
            Story::SoFar(node_view) if node_view.depth() == level => node_view
                .outcome()
                .and_then(Outcome::cut)
                .map_or("accent-soft".into(), |check| {
                    format!("{}-soft", check_colour(check))
                }),
            _ => (if (level / stride).is_multiple_of(2) {
                "panel"
            } else {
                "band"
            })
            .into(),
        };
        rect(
            0.0,
            camera.y(level as f32),
            width,
            stride as f32 * camera.row * camera.zoom + 0.5,
        )
        .fill(&colour)
    }

    fn name(&self, level: usize, layout: &Layout, camera: &Camera) -> Element {
        let size = (NAME_SIZE * camera.zoom.max(1.0))
            .min(camera.row * camera.zoom * 0.8)
            .max(10.0);
        let lines = ((camera.row * camera.zoom - 4.0) / (LEADING * size)).clamp(1.0, 3.0) as usize;
        // The bold name of the current row is a little wider.
        let room = LabelBox {
            width: (camera.gutter - 16.0) / 1.04,
            lines,
            size,
        };
        let label = room.text(
            10.0,
            camera.y(level as f32 + 0.42),
            &self.levels[level].row_name(self.policy, self.problem),
        );
        let label = label.tooltip(self.levels[level].label(self.policy, self.problem));
        match self.story {
            Story::SoFar(node_view) if level == node_view.depth() => label.fill("ink").bold(),
            _ => label.fill(if level < layout.rows.len() {
                "ink"
            } else {
                "muted"
            }),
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
            return self.draw_wedge(
                family,
                part,
                depth,
                camera,
                &mut layers.wedges,
                &mut layers.dots,
            );
        }
        let (y, radius) = (camera.y(depth as f32 + 0.4), RADIUS * camera.zoom);
        let parent = (
            camera.x(family.parent_x),
            camera.y(depth as f32 - 0.6) + radius,
        );
        let first = (camera.slot_at(camera.gutter) - family.left - 1.0).max(0.0) as usize;
        let end = ((camera.slot_at(camera.width) - family.left + 2.0).max(0.0) as usize)
            .min(family.count);
        let on_path = self.path().get(depth).copied().filter(|_| family.on_path);
        let edge = |path: &mut Path, x: f32| {
            if family.parent.is_some() {
                branch(path, parent, (x, y - radius));
            }
        };
        if let (Some(node), Story::SoFar(_)) = (on_path, self.story) {
            edge(
                &mut layers.current,
                camera.x(family.left + self.trace.choice(node) as f32),
            );
        }
        // Far out, several nodes fall on one pixel, and one of them is enough.
        let stride = (0.05 / camera.zoom).ceil() as usize;
        let nodes = self
            .trace
            .children(family.parent)
            .map(Some)
            .chain(std::iter::repeat(None));
        for (choice, node) in nodes
            .enumerate()
            .take(if first < end { end } else { 0 })
            .skip(first)
            .step_by(stride)
        {
            let place = Place {
                node,
                choice,
                depth,
                x: camera.x(family.left + choice as f32),
                y,
            };
            let visited = node.filter(
                |&node| !matches!(self.story, Story::SoFar(node_view) if node > node_view.node),
            );
            let lines = if family.wasted {
                &mut layers.wasted
            } else if visited.is_some() {
                &mut layers.visited
            } else {
                &mut layers.untried
            };
            edge(lines, place.x);
            if camera.zoom >= DETAIL_ZOOM {
                if camera.sees(place.x, y, REACH) {
                    layers
                        .nodes
                        .push(self.node(&place, visited, family.wasted, camera.zoom));
                }
                let fold = visited
                    .filter(|&node| self.is_finished(node, depth))
                    .and_then(|node| self.fold(node, layout.is_open(node, depth)));
                layers
                    .folds
                    .extend(fold.map(|fold| place.group(camera.zoom).with([fold])));
            } else if let Some(node) = visited {
                let side = (1.6 * radius).max(2.0);
                let colour = self
                    .outcome_shown(node)
                    .and_then(Outcome::cut)
                    .map_or(3, |check| check as usize);
                layers.dots[colour].rect(place.x - side / 2.0, y - side / 2.0, side, side);
            }
        }
    }

    fn outcome_shown(&self, node: NodeId) -> Option<Outcome> {
        match self.story {
            Story::SoFar(node_view) if node_view.node == node => node_view.outcome(),
            _ => Some(self.trace.outcome(node)),
        }
    }

    fn node(&self, place: &Place, visited: Option<NodeId>, wasted: bool, zoom: f32) -> Element {
        let face = Face {
            policy: self.policy,
            problem: self.problem,
            level: self.levels[place.depth],
            choice: place.choice,
            look: visited.map_or(Look::Untried, |node| Look::of(self.outcome_shown(node))),
            is_current: visited.is_some() && self.path().last() == visited.as_ref(),
        };
        let mut body = place.group(zoom).with(face.shapes()).term(face.term());
        if let (Some(node), Story::SoFar(_)) = (place.node, self.story) {
            body = body.hit(NODE_HIT, node);
        }
        if wasted {
            body = body.set("opacity", "0.55");
        }
        body
    }

    /// The mark below a finished node: a fold with its size, or the handle that folds it again.
    fn fold(&self, node: NodeId, open: bool) -> Option<Element> {
        let (waste, recorded) = (self.waste_at(node), self.nodes_below(node));
        let size = waste.map_or(recorded as u64, |waste| waste.nodes);
        if size == 0 {
            return None;
        }
        let at_least = if waste.is_some_and(|waste| !waste.complete) {
            "≥"
        } else {
            ""
        };
        let holds_plan = || {
            self.trace
                .next_with(node, Outcome::Plan)
                .is_some_and(|plan| plan < self.trace.end(node))
        };
        let colour = if holds_plan() { "good" } else { "muted" };
        let count = format!("{at_least}{}", compact(size));
        let mark = match (open, waste) {
            (false, None) => folded(size, colour, SLOT),
            (_, Some(_)) => in_vain(&count),
            (true, None) => [
                circle(8.0)
                    .set("cy", "24")
                    .fill("panel")
                    .stroke("muted", 1.0),
                text(0.0, 23.5, 13.0, "−").fill("muted"),
            ],
        };
        let what = match waste {
            Some(_) => format!("{at_least}{} nodes that PB searched in vain", grouped(size)),
            None => format!(
                "{} below node {}",
                count_of(recorded, "node"),
                grouped(node as u64 + 1)
            ),
        };
        let mark = Element::new("g").with(mark).term(if waste.is_some() {
            Term::Wedge
        } else {
            Term::Fold
        });
        Some(if recorded == 0 {
            mark
        } else {
            mark.control(
                FOLD_HIT,
                node,
                format!("{} {what}", if open { "Fold" } else { "Unfold" }),
            )
        })
    }
}
