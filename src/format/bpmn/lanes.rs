//! The lane that a task is in.

use super::layout::Planes;
use super::process::Process;
use super::xml::Element;

/// The innermost named lane of the task, or else of the sub-processes around it.
pub fn lane_of(process: &Process<'_>, planes: &Planes<'_>, task: usize) -> Option<String> {
    for node in process.ancestry(task) {
        let id = process.nodes[node].element.id();
        for scope in process.ancestry(node).skip(1) {
            let lanes = process.nodes[scope]
                .element
                .all("laneSet")
                .flat_map(|set| set.all("lane"));
            let lanes: Vec<&Element> = lanes.collect();
            if let Some(name) = innermost(&lanes, id, planes).filter(|name| !name.is_empty()) {
                return Some(name);
            }
        }
    }
    None
}

fn within(lane: &Element) -> Vec<&Element> {
    lane.all("childLaneSet")
        .flat_map(|set| set.all("lane"))
        .collect()
}

/// Whether the lane, or one within it, lists the node.
fn lists(lane: &Element, id: &str) -> bool {
    lane.all("flowNodeRef")
        .any(|listed| listed.text_reference() == id)
        || within(lane).iter().any(|inner| lists(inner, id))
}

/// For a node that no lane lists: whether it is drawn in this one.
fn is_around(lane: &Element, id: &str, planes: &Planes<'_>) -> bool {
    planes.contains(lane.id(), id)
        || within(lane)
            .iter()
            .any(|inner| is_around(inner, id, planes))
}

/// The name is empty if none of the lanes that hold the node has one.
fn innermost(lanes: &[&Element], id: &str, planes: &Planes<'_>) -> Option<String> {
    let listing = lanes.iter().find(|lane| lists(lane, id));
    let lane = listing.or_else(|| lanes.iter().find(|lane| is_around(lane, id, planes)))?;
    let inner = innermost(&within(lane), id, planes).filter(|name| !name.is_empty());
    Some(inner.unwrap_or_else(|| lane.name()))
}
