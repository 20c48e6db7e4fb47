//! The graph of codes and resources as a board, on which the learner draws the matching.

use wsp_solver::search::Block;
use wsp_study::teach::Hand;
use wsp_text::say;

use super::{CODE_X, Graph, NAME_SIZE, RESOURCES_SHOWN, pick};
use crate::Groups;
use crate::svg::{Element, Path, Picture, circle, code_colour};

/// Marks a click on a code, whose number comes with it.
pub const CODE_HIT: char = 'c';
/// Marks a click on a resource, whose index comes with it.
pub const RESOURCE_HIT: char = 'r';
/// Larger than in the picture to look at, since these are for a finger.
const ROW: f32 = 36.0;
/// With up to this many resources all are shown, those that would be wrong too.
const ALL_SHOWN: usize = 12;

/// Only a board that `is_live` has buttons. `loose_end` is the point to which a line is being
/// dragged from the picked code.
pub fn draw(hand: &Hand, is_live: bool, loose_end: Option<(f32, f32)>) -> Picture {
    let (policy, blocks, picked) = (&hand.policy, hand.blocks(), hand.picked());
    let mut resources: Vec<_> = policy.resource_ids().collect();
    if resources.len() > ALL_SHOWN {
        // Any augmenting path can be drawn with the matched resources and some that are free.
        let matched: Vec<_> = blocks.iter().filter_map(|block| block.matched).collect();
        let candidates = blocks.get(picked).into_iter().flat_map(Block::resources);
        let room = matched.len() + RESOURCES_SHOWN;
        resources = pick(matched.into_iter(), candidates.take(room), room, room);
    }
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
        let mut frame = graph.resource(resource);
        if is_live {
            let name = policy.resource(resource);
            let label = say!(hand_give, code = picked + 1, resource = name);
            frame = frame.control(RESOURCE_HIT, resource.index(), label);
        }
        children.push(frame);
    }
    graph.picture(say!(hand_matching), children)
}

fn code_button(graph: &Graph, code: usize, is_picked: bool) -> Element {
    let label = match graph.blocks[code].matched {
        Some(resource) => {
            let resource = graph.policy.resource(resource);
            say!(hand_code_matched, code = code + 1, resource)
        }
        None => say!(hand_code_waiting, code = code + 1),
    };
    let mut ring = circle(15.5).set("fill", "transparent");
    if is_picked {
        ring = ring.stroke("accent", 2.5);
    }
    let button = graph.code(code, false).with([ring]);
    button
        .control(CODE_HIT, code, label)
        .set("aria-pressed", is_picked.to_string())
}
