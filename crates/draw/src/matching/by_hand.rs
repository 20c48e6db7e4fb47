//! The graph of codes and resources as a board, on which the learner draws the matching.

use wsp_model::policy::count_of;
use wsp_study::teach::Hand;

use super::{CODE_X, Graph, NAME_SIZE, RESOURCES_SHOWN, WIDTH, pick};
use crate::Groups;
use crate::svg::{Element, Path, Picture, circle, code_colour, text};

pub const CODE_HIT: char = 'c';
pub const RESOURCE_HIT: char = 'r';
/// Larger than in the picture to look at, since these are for a finger.
const ROW: f32 = 36.0;
/// With up to this many resources all are shown, those that would be wrong too.
const ALL_SHOWN: usize = 12;

/// Only a board that `is_live` has buttons. `loose_end` is the point to which a line is being dragged from the picked code.
pub fn draw(hand: &Hand, is_live: bool, loose_end: Option<(f32, f32)>) -> Picture {
    let (policy, blocks, picked) = (&hand.policy, hand.blocks(), hand.picked());
    let mut resources: Vec<_> = policy.resource_ids().collect();
    if resources.len() > ALL_SHOWN {
        // Any augmenting path can be drawn with the matched resources and some that are free.
        let matched: Vec<_> = blocks.iter().filter_map(|block| block.matched).collect();
        let candidates = blocks
            .get(picked)
            .into_iter()
            .flat_map(|block| block.resources());
        let room = matched.len() + RESOURCES_SHOWN;
        resources = pick(matched.into_iter(), candidates.take(room), room, room);
    }
    let hidden = policy.resources.len() - resources.len();
    let graph = Graph {
        name_size: NAME_SIZE,
        policy,
        groups: &Groups::singles(policy),
        codes: (0..blocks.len()).collect(),
        height: blocks.len().max(resources.len()) as f32 * ROW,
        blocks,
        resources,
    };

    let mut children = graph.edges(&[], &[], picked);
    let mut loose = Path::default();
    if let Some((to, y)) = loose_end.zip(graph.y(&graph.codes, picked)) {
        loose.line((CODE_X, y), to);
    }
    // It is always there, so that the elements after it, one of them under a finger, stay the same.
    children.push(loose.stroked(&code_colour(picked), 3.5));
    for &code in &graph.codes {
        children.push(if is_live {
            code_button(&graph, code, code == picked)
        } else {
            graph.code(code, false)
        });
    }
    for &resource in &graph.resources {
        let (frame, label) = (
            graph.resource(resource),
            format!("Give code {} to {}", picked + 1, policy.resource(resource)),
        );
        children.push(if is_live {
            frame.control(RESOURCE_HIT, resource.index(), label)
        } else {
            frame
        });
    }
    let mut height = graph.height;
    if hidden > 0 {
        children.push(
            text(
                WIDTH - 4.0,
                height + 9.0,
                12.0,
                count_of(hidden, "more resource"),
            )
            .fill("muted")
            .anchor("end"),
        );
        height += 20.0;
    }
    Picture {
        width: WIDTH,
        height,
        label: "Your matching".into(),
        children,
    }
}

fn code_button(graph: &Graph, code: usize, is_picked: bool) -> Element {
    let holder = graph.blocks[code]
        .matched
        .map_or("no resource", |resource| graph.policy.resource(resource));
    let ring = circle(15.5).set("fill", "transparent");
    let ring = if is_picked {
        ring.stroke("accent", 2.5)
    } else {
        ring
    };
    graph
        .code(code, false)
        .with([ring])
        .control(
            CODE_HIT,
            code,
            format!("Code {}, which has {holder}", code + 1),
        )
        .set("aria-pressed", is_picked.to_string())
}
