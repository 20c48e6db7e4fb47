//! Orders a picture's nodes so that the page can move the ones it has instead of redrawing them.
//! Laying out text is what a browser is slowest at, and most nodes look like one already on screen.

use std::collections::HashMap;

use crate::svg::Element;

/// The class of the layer whose order does not show.
pub(super) const NODES: &str = "nodes";

fn holds_nodes(layer: &Element) -> bool {
    let mut attributes = layer.attributes.iter();
    attributes.any(|(name, value)| *name == "class" && value == NODES)
}

/// Gives each node of `new` the position of a node of `old` that looks the same, where there is one.
pub fn line_up(new: &mut Element, old: &Element) {
    let mut layers = new.children.iter_mut().zip(&old.children);
    let Some((new, old)) = layers.find(|(layer, _)| holds_nodes(layer)) else {
        return;
    };
    let count = new.children.len();
    // A node's look is in its children, and its place in its own attributes.
    let mut alike: HashMap<&[Element], Vec<usize>> = HashMap::new();
    for (position, node) in old.children.iter().enumerate().take(count).rev() {
        alike.entry(&node.children).or_default().push(position);
    }
    let (mut ordered, mut unlike) = (vec![None; count], Vec::new());
    for node in new.children.drain(..) {
        match alike.get_mut(&node.children[..]).and_then(Vec::pop) {
            Some(position) => ordered[position] = Some(node),
            None => unlike.push(node),
        }
    }
    let mut unlike = unlike.into_iter();
    for node in ordered {
        new.children.extend(node.or_else(|| unlike.next()));
    }
}
