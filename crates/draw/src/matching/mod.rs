//! The graph of codes and resources, with its matching, Hall set and augmenting path.

pub mod by_hand;

use wsp_model::bits;
use wsp_model::policy::{Policy, ResourceId, count_of};
use wsp_solver::search::{Block, Level, Witness};
use wsp_study::node_view::NodeView;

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
pub const MAX_ROWS: usize = 24;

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

/// `whole` shows every code, as a file should.
pub fn draw(policy: &Policy, groups: &Groups, node_view: &NodeView, whole: bool) -> Picture {
    draw_with_names_of(NAME_SIZE, policy, groups, node_view, whole)
}

/// For present mode.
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
    let (blocks, snapshot, takeover) = (
        node_view.blocks(),
        &node_view.snapshot,
        node_view.takeover(),
    );
    let (hall_codes, hall_resources): (&[usize], &[ResourceId]) = match node_view.witness() {
        Some(Witness::Hall { codes, resources }) => (codes, resources),
        _ => (&[], &[]),
    };
    let own = Some(snapshot.choice)
        .filter(|&code| matches!(snapshot.level, Level::Step(_)) && code < blocks.len());
    let (usual, most) = if whole {
        (400, 400)
    } else {
        (CODES_SHOWN, MAX_ROWS)
    };
    let mut codes = pick(
        own.iter().chain(hall_codes).chain(takeover).copied(),
        0..blocks.len(),
        usual,
        most,
    );
    codes.sort_unstable();

    let released = takeover
        .iter()
        .filter_map(|&code| snapshot.before.get(code)?.matched);
    let needed = codes
        .iter()
        .filter_map(|&code| blocks[code].matched)
        .chain(hall_resources.iter().copied())
        .chain(released);
    let leader = |resource: ResourceId| groups.leader_of(resource);
    let resources = if groups.len() <= RESOURCES_SHOWN {
        // In a small policy the resources keep their places from node to node.
        groups.leaders().collect()
    } else {
        let candidates = |&code: &usize| {
            blocks[code]
                .resources()
                .filter(|&one| leader(one) == one)
                .take(RESOURCES_SHOWN)
        };
        pick(
            needed.map(leader),
            own.iter().chain(&codes).flat_map(candidates),
            RESOURCES_SHOWN,
            most + 1,
        )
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

    let mut children = graph.hall_marks(
        hall_codes,
        &hall_resources
            .iter()
            .copied()
            .map(leader)
            .collect::<Vec<_>>(),
    );
    children.extend(graph.edges(takeover, &snapshot.before, snapshot.choice));
    children.extend(
        graph
            .codes
            .iter()
            .map(|&code| graph.code(code, node_view.outcome().is_some())),
    );
    children.extend(
        graph
            .resources
            .iter()
            .map(|&resource| graph.resource(resource)),
    );
    let resources_shown: usize = graph
        .resources
        .iter()
        .map(|&resource| groups.with(resource).len())
        .sum();
    let (codes_left, resources_left) = (
        graph.blocks.len() - graph.codes.len(),
        policy.resources.len() - resources_shown,
    );
    let other_resources = if graph.resources.is_empty() {
        format!("none of {}", count_of(resources_left, "resource"))
    } else {
        count_of(resources_left, "more resource")
    };
    let hidden = [
        (codes_left, count_of(codes_left, "more code"), CODE_X + 12.0),
        (resources_left, other_resources, WIDTH - 4.0),
    ];
    let footer: Vec<_> = hidden
        .into_iter()
        .filter(|&(count, ..)| count > 0)
        .map(|(_, words, x)| {
            text(x, graph.height + 9.0, 12.0, words)
                .fill("muted")
                .anchor("end")
        })
        .collect();
    let height = graph.height + if footer.is_empty() { 0.0 } else { 20.0 };
    children.extend(footer);
    let pairs = graph.codes.iter().map(|&code| {
        format!(
            "code {} has {}",
            code + 1,
            graph.blocks[code]
                .matched
                .map_or("no resource", |resource| policy.resource(resource))
        )
    });
    Picture {
        width: WIDTH,
        height,
        label: format!(
            "Codes to resources: {}",
            pairs.collect::<Vec<_>>().join(", ")
        ),
        children,
    }
}

/// Up to `most` of `needed`, then `others` until there are `usual`, without repeats.
fn pick<T: PartialEq>(
    needed: impl Iterator<Item = T>,
    others: impl Iterator<Item = T>,
    usual: usize,
    most: usize,
) -> Vec<T> {
    let mut picked = Vec::new();
    for (item, limit) in needed
        .map(|item| (item, most))
        .chain(others.map(|item| (item, usual)))
    {
        if picked.len() < limit && !picked.contains(&item) {
            picked.push(item);
        }
    }
    picked
}

impl Graph<'_> {
    fn y<T: Copy + PartialEq>(&self, list: &[T], item: T) -> Option<f32> {
        let row = list.iter().position(|&other| other == item)?;
        Some((row as f32 + 0.5) * self.height / list.len() as f32)
    }

    /// Whether the block has a resource of this one's group.
    fn holds(&self, block: &Block, leader: ResourceId) -> bool {
        block
            .matched
            .is_some_and(|resource| self.groups.leader_of(resource) == leader)
    }

    fn edge(&self, path: &mut Path, code: usize, resource: ResourceId) {
        if let (Some(from), Some(to)) = (
            self.y(&self.codes, code),
            self.y(&self.resources, self.groups.leader_of(resource)),
        ) {
            path.line((CODE_X + 11.0, from), (RESOURCE_X, to));
        }
    }

    fn hall_marks(&self, codes: &[usize], resources: &[ResourceId]) -> Vec<Element> {
        vec![
            self.shading(&self.codes, codes, 0.0, CODE_X + 16.0),
            self.shading(
                &self.resources,
                resources,
                RESOURCE_X - 5.0,
                WIDTH - RESOURCE_X + 5.0,
            ),
        ]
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
            let old = before
                .get(code)
                .and_then(|block| block.matched)
                .filter(|_| index > 0);
            old.into_iter()
                .for_each(|resource| self.edge(&mut given_up, code, resource));
            old.into_iter()
                .chain(self.blocks[code].matched)
                .for_each(|resource| self.edge(&mut halo, code, resource));
        }
        let mut edges = vec![
            halo.stroked("path-halo", 11.0)
                .set("stroke-linecap", "round")
                .set("class", "augmenting"),
        ];
        for &code in &self.codes {
            let (block, mut candidates, mut matched) =
                (&self.blocks[code], Path::default(), Path::default());
            for &resource in self
                .resources
                .iter()
                .filter(|&&resource| block.may_take(resource))
            {
                self.edge(
                    if self.holds(block, resource) {
                        &mut matched
                    } else {
                        &mut candidates
                    },
                    code,
                    resource,
                );
            }
            let faint = if self.codes.len() > 5 && code != focus {
                "0.35"
            } else {
                "0.8"
            };
            edges.extend([
                candidates
                    .stroked(&code_colour(code), 1.1)
                    .dashed()
                    .set("opacity", faint),
                matched.stroked(&code_colour(code), 3.5),
            ]);
        }
        edges.push(given_up.stroked("muted", 2.2).dashed());
        edges
    }

    /// Once `is_decided`, a code without a resource gets a cross.
    fn code(&self, code: usize, is_decided: bool) -> Element {
        let block = &self.blocks[code];
        let names = block
            .steps
            .iter()
            .take(12)
            .map(|&step| self.policy.step(step))
            .collect::<Vec<_>>()
            .join(", ");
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
        let stranded = block.matched.is_none() && is_decided;
        let cross = stranded.then(|| {
            text(15.0, -11.0, 13.0, "✕")
                .fill(if bits::is_empty(&block.candidates) {
                    "a"
                } else {
                    "m"
                })
                .bold()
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
        let frame = rect(0.0, -height / 2.0, width, height)
            .set("rx", "6")
            .fill("panel");
        let frame = match holders[..] {
            [] => frame.stroke("line", 1.0),
            [code] => frame.stroke(&code_colour(code), 2.0),
            _ => frame.stroke("ink", 2.0),
        };
        let label = room
            .text(width / 2.0, 0.0, name)
            .fill(if wanted { "ink" } else { "muted" })
            .anchor("middle");
        let members = self.policy.resource_list(self.groups.with(resource));
        group_at(RESOURCE_X, self.y(&self.resources, resource).unwrap_or(0.0))
            .with([frame, label])
            .tooltip(members)
    }
}
