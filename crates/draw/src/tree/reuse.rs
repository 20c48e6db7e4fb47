//! Orders a picture's nodes so that the page can move the ones it has instead of redrawing them.
//! Laying out text is what a browser is slowest at, and most nodes look like one already on screen.

use std::collections::HashMap;

use crate::svg::Element;

/// The class of the layer whose order does not show.
pub const NODES: &str = "nodes";

fn holds_nodes(layer: &Element) -> bool {
    layer
        .attributes
        .iter()
        .any(|(name, value)| *name == "class" && value == NODES)
}

/// Gives each node of `new` the position of a node of `old` that looks the same, where there is one.
pub fn line_up(new: &mut Element, old: &Element) {
    let Some((new, old)) = new
        .children
        .iter_mut()
        .zip(&old.children)
        .find(|(layer, _)| holds_nodes(layer))
    else {
        return;
    };
    let mut alike: HashMap<&[Element], Vec<usize>> = HashMap::new();
    for (position, node) in old
        .children
        .iter()
        .enumerate()
        .take(new.children.len())
        .rev()
    {
        alike.entry(&node.children).or_default().push(position);
    }
    let positions: Vec<Option<usize>> = new
        .children
        .iter()
        .map(|node| alike.get_mut(&node.children[..]).and_then(Vec::pop))
        .collect();
    let mut is_taken = vec![false; positions.len()];
    positions
        .iter()
        .flatten()
        .for_each(|&position| is_taken[position] = true);
    let mut free = (0..positions.len()).filter(|&position| !is_taken[position]);
    let mut ordered = vec![Element::default(); positions.len()];
    for (node, position) in new.children.drain(..).zip(positions) {
        ordered[position.or_else(|| free.next()).unwrap_or_default()] = node;
    }
    new.children = ordered;
}
