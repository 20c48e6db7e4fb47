//! The lane that a task is in.

use std::collections::{HashMap, HashSet};

use super::layout::Planes;
use super::process::Process;
use super::xml::Element;

#[derive(Clone)]
pub(crate) struct Lane {
    pub id: String,
    /// Its name, and where that is not enough, those of the lanes around it.
    pub role: String,
    /// The task is in another lane too.
    pub has_a_rival: bool,
    scope: usize,
    /// The names of the lanes around it, from the outside in.
    around: Vec<String>,
}

/// For each task, its lane. Two of one name within different lanes are two roles.
pub(crate) fn lanes_of(
    process: &Process<'_>,
    planes: &Planes<'_>,
    tasks: &[usize],
) -> Vec<Option<Lane>> {
    let lanes = Vec::from_iter(tasks.iter().map(|&task| lane_of(process, planes, task)));
    let mut places: HashMap<(usize, String), HashSet<&[String]>> = HashMap::new();
    let key = |lane: &Lane| (lane.scope, lane.role.to_lowercase());
    for lane in lanes.iter().flatten() {
        places.entry(key(lane)).or_default().insert(&lane.around);
    }
    let mut told_apart = lanes.clone();
    for lane in told_apart.iter_mut().flatten() {
        if places[&key(lane)].len() > 1 && !lane.around.is_empty() {
            lane.role = format!("{} ({})", lane.role, lane.around.join(", "));
        }
    }
    told_apart
}

/// The innermost named lane of the task, or else of the sub-processes around it.
fn lane_of(process: &Process<'_>, planes: &Planes<'_>, task: usize) -> Option<Lane> {
    for node in process.ancestry(task) {
        let id = process.nodes[node].element.id();
        for scope in process.ancestry(node).skip(1) {
            let sets = process.nodes[scope].element.all("laneSet");
            let lanes: Vec<&Element> = sets.flat_map(|set| set.all("lane")).collect();
            let (mut named, has_a_rival) = nest(lanes, id, planes);
            named.retain(|lane| !lane.name().is_empty());
            if let Some(lane) = named.pop() {
                return Some(Lane {
                    id: lane.id().into(),
                    role: lane.name(),
                    has_a_rival,
                    scope,
                    around: named.iter().map(|outer| outer.name()).collect(),
                });
            }
        }
    }
    None
}

fn within(lane: &Element) -> Vec<&Element> {
    let sets = lane.all("childLaneSet");
    sets.flat_map(|set| set.all("lane")).collect()
}

/// Whether the lane, or one within it, lists the node.
fn lists(lane: &Element, id: &str) -> bool {
    let mut listed = lane.all("flowNodeRef").map(Element::text_reference);
    listed.any(|other| other == id) || within(lane).iter().any(|inner| lists(inner, id))
}

/// For a node that no lane lists: whether it is drawn in this one.
fn is_around(lane: &Element, id: &str, planes: &Planes<'_>) -> bool {
    let has_it = |inner| is_around(inner, id, planes);
    planes.contains(lane.id(), id) || within(lane).into_iter().any(has_it)
}

/// The lanes that hold the node, from the outside in, and whether one of another name lists it too.
fn nest<'a>(
    mut lanes: Vec<&'a Element>,
    id: &str,
    planes: &Planes<'_>,
) -> (Vec<&'a Element>, bool) {
    let (mut nest, mut has_a_rival) = (Vec::new(), false);
    loop {
        let mut listing = lanes.iter().copied().filter(|lane| lists(lane, id));
        let mut others = lanes.iter().copied();
        let drawn = || others.find(|lane| is_around(lane, id, planes));
        let Some(lane) = listing.next().or_else(drawn) else {
            return (nest, has_a_rival);
        };
        has_a_rival |= listing.any(|other| other.name() != lane.name());
        nest.push(lane);
        lanes = within(lane);
    }
}
