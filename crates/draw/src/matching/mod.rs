//! The graph of codes and resources, with its matching, Hall set and augmenting path.

pub mod by_hand;

use wsp_model::bits;
use wsp_model::policy::{Policy, ResourceId};
use wsp_solver::search::{Block, Level, Witness};
use wsp_study::node_view::NodeView;
use wsp_text::{PolicyWords, list, say};

use crate::Groups;
use crate::label::LabelBox;
use crate::svg::{Element, Path, Picture, code_colour, code_disc, group_at, rect, text};

const WIDTH: f32 = 340.0;
const ROW: f32 = 30.0;
/// The size of names, as usual and for a class to read. Rows grow with it.
const NAME_SIZE: f32 = 12.0;
const LARGE_NAME_SIZE: f32 = 14.5;
const CODE_X: f32 = 150.0;
const RESOURCE_X: f32 = 226.0;
/// Beyond this many, codes and resources that play no part in this node are summed up.
const CODES_SHOWN: usize = 7;
const RESOURCES_SHOWN: usize = 7;
/// Even a witness is cut off here on screen.
const MAX_ROWS: usize = 24;
/// And here in a file.
const MAX_ROWS_IN_FILE: usize = 400;

/// The rows that are shown: codes on the left, and resources on the right.
struct Graph<'a> {
    policy: &'a Policy,
    groups: &'a Groups,
    blocks: Vec<Block>,
    codes: Vec<usize>,
    /// One for each group that is shown.
    resources: Vec<ResourceId>,
    height: f32,
    name_size: f32,
}

/// The matching at a node. `whole` shows every code, as a file should.
pub fn draw(policy: &Policy, groups: &Groups, node_view: &NodeView, whole: bool) -> Picture {
    draw_with_names_of(NAME_SIZE, policy, groups, node_view, whole)
}

/// As [`draw`], with larger names for present mode.
pub fn draw_large(policy: &Policy, groups: &Groups, node_view: &NodeView) -> Picture {
    draw_with_names_of(LARGE_NAME_SIZE, policy, groups, node_view, false)
}

fn draw_with_names_of(
    name_size: f32,
    policy: &Policy,
    groups: &Groups,
    node_view: &NodeView,
    whole: bool,
) -> Picture {
    let (blocks, takeover) = (node_view.blocks(), node_view.takeover());
    let snapshot = &node_view.snapshot;
    let (hall_codes, hall_resources): (&[usize], &[ResourceId]) = match node_view.witness() {
        Some(Witness::Hall { codes, resources }) => (codes, resources),
        _ => (&[], &[]),
    };
    let leader = |resource: ResourceId| groups.leader_of(resource);
    let hall_leaders: Vec<_> = hall_resources.iter().copied().map(leader).collect();
    let is_on_step = matches!(snapshot.level, Level::Step(_));
    let own = Some(snapshot.choice).filter(|&code| is_on_step && code < blocks.len());
    let (usual, most) = if whole {
        (MAX_ROWS_IN_FILE, MAX_ROWS_IN_FILE)
    } else {
        (CODES_SHOWN, MAX_ROWS)
    };
    let involved = own.iter().chain(hall_codes).chain(takeover).copied();
    let mut codes = pick(involved, 0..blocks.len(), usual, most);
    codes.sort_unstable();

    let resources = if groups.count() <= RESOURCES_SHOWN {
        // In a small policy the resources keep their places from node to node.
        groups.leaders().collect()
    } else {
        let matched = codes.iter().filter_map(|&code| blocks[code].matched);
        let held_before = |&code: &usize| snapshot.before.get(code)?.matched;
        let released = takeover.iter().filter_map(held_before);
        let needed = matched.chain(hall_leaders.clone()).chain(released);
        let candidates = own.iter().chain(&codes).flat_map(|&code| {
            let leaders = blocks[code].resources().filter(|&one| leader(one) == one);
            leaders.take(RESOURCES_SHOWN)
        });
        pick(needed.map(leader), candidates, RESOURCES_SHOWN, most + 1)
    };
    let rows = codes.len().max(resources.len()).max(2);
    let graph = Graph {
        policy,
        groups,
        blocks,
        codes,
        resources,
        height: rows as f32 * ROW * name_size / NAME_SIZE,
        name_size,
    };

    let band_x = RESOURCE_X - 5.0;
    let mut children = vec![
        graph.shading(&graph.codes, hall_codes, 0.0, CODE_X + 16.0),
        graph.shading(&graph.resources, &hall_leaders, band_x, WIDTH - band_x),
    ];
    children.extend(graph.edges(takeover, &snapshot.before, snapshot.choice));
    for &code in &graph.codes {
        children.push(graph.code(code, node_view.outcome().is_some()));
    }
    children.extend(graph.resources.iter().map(|&one| graph.resource(one)));
    graph.picture(graph.label(), children)
}

/// Up to `most` of `needed`, then `others` until there are `usual`, without repeats.
fn pick<T: PartialEq>(
    needed: impl Iterator<Item = T>,
    others: impl Iterator<Item = T>,
    usual: usize,
    most: usize,
) -> Vec<T> {
    let mut picked = Vec::new();
    let needed = needed.map(|item| (item, most));
    for (item, limit) in needed.chain(others.map(|item| (item, usual))) {
        if picked.len() < limit && !picked.contains(&item) {
            picked.push(item);
        }
    }
    picked
}

impl Graph<'_> {
    /// The middle of the row that `item` has in the column that shows `list`.
    fn y<T: Copy + PartialEq>(&self, list: &[T], item: T) -> Option<f32> {
        let row = list.iter().position(|&other| other == item)?;
        Some((row as f32 + 0.5) * self.height / list.len() as f32)
    }

    /// Whether the block has a resource of this one's group.
    fn holds(&self, block: &Block, leader: ResourceId) -> bool {
        block.matched.map(|one| self.groups.leader_of(one)) == Some(leader)
    }

    fn edge(&self, path: &mut Path, code: usize, resource: ResourceId) {
        if let Some(from) = self.y(&self.codes, code)
            && let Some(to) = self.y(&self.resources, self.groups.leader_of(resource))
        {
            path.line((CODE_X + 11.0, from), (RESOURCE_X, to));
        }
    }

    fn label(&self) -> String {
        let pairs = self.codes.iter().map(|&code| {
            let matched = self.blocks[code].matched;
            match matched.map(|one| self.policy.resource(one)) {
                Some(resource) => say!(matching_pair, code = code + 1, resource),
                None => say!(matching_unmatched, code = code + 1),
            }
        });
        say!(matching_label, pairs = list::commas(pairs))
    }

    /// The rows that have been drawn, with the footer below them.
    fn picture(&self, label: String, mut children: Vec<Element>) -> Picture {
        let footer = self.footer();
        let height = self.height + if footer.is_empty() { 0.0 } else { 20.0 };
        children.extend(footer);
        Picture::new(WIDTH, height, label, children)
    }

    /// Counts the codes and the resources that have no row.
    fn footer(&self) -> Vec<Element> {
        let mut notes = Vec::new();
        let mut note = |x: f32, words: String| {
            let note = text(x, self.height + 9.0, 12.0, words);
            notes.push(note.fill("muted").anchor("end"));
        };
        let count = self.blocks.len() - self.codes.len();
        if count > 0 {
            note(CODE_X + 12.0, say!(matching_more_codes, count));
        }
        let group_size = |&leader: &ResourceId| self.groups.with(leader).len();
        let shown: usize = self.resources.iter().map(group_size).sum();
        match self.policy.resources.len() - shown {
            0 => {}
            count if shown == 0 => note(WIDTH - 4.0, say!(matching_no_resources, count)),
            count => note(WIDTH - 4.0, say!(matching_more_resources, count)),
        }
        notes
    }

    /// A band behind each of `members` in the column that shows `list`.
    fn shading<T: Copy + PartialEq>(
        &self,
        list: &[T],
        members: &[T],
        x: f32,
        width: f32,
    ) -> Element {
        let (mut path, height) = (Path::default(), self.height / list.len().max(1) as f32);
        for y in members.iter().filter_map(|&member| self.y(list, member)) {
            path.rect(x, y - height / 2.0, width, height + 0.2);
        }
        path.filled("m-soft")
    }

    /// Thin lines are candidates and thick ones the matching. The augmenting path has a halo,
    /// and on it the edges that were given up are grey.
    fn edges(&self, takeover: &[usize], before: &[Block], focus: usize) -> Vec<Element> {
        let (mut halo, mut given_up) = (Path::default(), Path::default());
        for (index, &code) in takeover.iter().enumerate() {
            // The first code's old resource can no longer do all its steps, so it has no edge.
            if index > 0
                && let Some(old) = before.get(code).and_then(|block| block.matched)
            {
                self.edge(&mut given_up, code, old);
                self.edge(&mut halo, code, old);
            }
            if let Some(new) = self.blocks[code].matched {
                self.edge(&mut halo, code, new);
            }
        }
        let halo = halo.stroked("path-halo", 11.0);
        let halo = halo.set("stroke-linecap", "round");
        let mut edges = vec![halo.set("class", "augmenting")];
        for &code in &self.codes {
            let (block, colour) = (&self.blocks[code], code_colour(code));
            let (mut candidates, mut matched) = (Path::default(), Path::default());
            for &resource in self.resources.iter().filter(|&&one| block.may_take(one)) {
                if self.holds(block, resource) {
                    self.edge(&mut matched, code, resource);
                } else {
                    self.edge(&mut candidates, code, resource);
                }
            }
            let is_faint = self.codes.len() > 5 && code != focus;
            let candidates = candidates.stroked(&colour, 1.1).dashed();
            edges.push(candidates.set("opacity", if is_faint { "0.35" } else { "0.8" }));
            edges.push(matched.stroked(&colour, 3.5));
        }
        edges.push(given_up.stroked("muted", 2.2).dashed());
        edges
    }

    /// Once `is_decided`, a code without a resource gets a cross.
    fn code(&self, code: usize, is_decided: bool) -> Element {
        let block = &self.blocks[code];
        let names = block.steps.iter().map(|&step| self.policy.step(step));
        let names = list::commas(names.take(12)).into_text();
        let room = LabelBox {
            width: CODE_X - 18.0,
            lines: 2,
            size: self.name_size,
        };
        // Cutting out the middle of a list would join the halves of two names into a false one.
        let shown = match block.steps[..] {
            [first, _, ..] if room.wrap(&names).concat() != names => {
                format!("{} +{}", self.policy.step(first), block.steps.len() - 1)
            }
            _ => names.clone(),
        };
        let label = room.text(-17.0, 0.0, &shown).fill("ink").anchor("end");
        let cross = (block.matched.is_none() && is_decided).then(|| {
            let is_unauthorized = bits::is_empty(&block.candidates);
            let colour = if is_unauthorized { "a" } else { "m" };
            text(15.0, -11.0, 13.0, "✕").fill(colour).bold()
        });
        group_at(CODE_X, self.y(&self.codes, code).unwrap_or(0.0))
            .with(code_disc(code, 11.5))
            .with([label])
            .with(cross)
            .tooltip(names)
    }

    fn resource(&self, resource: ResourceId) -> Element {
        let (name, width) = (self.groups.name(resource), WIDTH - RESOURCE_X - 4.0);
        let holders: Vec<usize> = (0..self.blocks.len())
            .filter(|&code| self.holds(&self.blocks[code], resource))
            .collect();
        let wanted = self.blocks.iter().any(|block| block.may_take(resource));
        let room = LabelBox {
            width: width - 8.0,
            lines: 2,
            size: self.name_size,
        };
        let (room, height) = if room.wrap(name).len() == 1 {
            (room, self.name_size + 11.0)
        } else {
            let size = self.name_size - 1.5;
            (LabelBox { size, ..room }, 2.0 * size + 6.0)
        };
        let frame = rect(0.0, -height / 2.0, width, height);
        let frame = frame.set("rx", "6").fill("panel");
        let frame = match holders[..] {
            [] => frame.stroke("line", 1.0),
            [code] => frame.stroke(&code_colour(code), 2.0),
            _ => frame.stroke("ink", 2.0),
        };
        let colour = if wanted { "ink" } else { "muted" };
        let label = room.text(width / 2.0, 0.0, name).fill(colour);
        let members = self.policy.resource_list(self.groups.with(resource));
        group_at(RESOURCE_X, self.y(&self.resources, resource).unwrap_or(0.0))
            .with([frame, label.anchor("middle")])
            .tooltip(members)
    }
}
