//! Where a variable lives, and which nodes set it.

use super::expressions::root;
use super::process::{Kind, Node, Process};
use super::xml::{ById, Element};

/// The tags and attributes by which a node gets a variable of its own.
const DECLARED: [(&str, &str); 7] = [
    ("multiInstanceLoopCharacteristics", "elementVariable"),
    ("loopCharacteristics", "inputElement"),
    ("inputDataItem", "name"),
    ("inputParameter", "name"),
    ("input", "target"),
    ("property", "name"),
    ("dataObject", "name"),
];

/// Those by which it sets one. An empty tag stands for any.
const SET: [(&str, &str); 9] = [
    ("", "resultVariable"),
    ("", "resultVariableName"),
    ("", "taskCompleterVariableName"),
    ("outputParameter", "name"),
    ("output", "target"),
    ("out", "target"),
    ("formField", "id"),
    ("formProperty", "id"),
    ("formProperty", "variable"),
];

/// A variable is referred to by its id, and in an expression by its name.
pub(crate) fn variable_named(id: &str, by_id: &ById<'_>) -> String {
    let name = by_id.get(id).map(|element| element.name());
    name.filter(|name| !name.is_empty()).unwrap_or(id.into())
}

/// The node's element and all within it, but for the nodes that it holds.
fn parts<'a>(node: &Node<'a>) -> impl Iterator<Item = &'a Element> + use<'a> {
    let children = node.element.children.iter();
    let own = children.filter(|child| Kind::of(child).is_none());
    own.flat_map(Element::descendants).chain([node.element])
}

fn names(part: &Element, ways: &[(&str, &str)], variable: &str) -> bool {
    let fits = |tag: &str| tag.is_empty() || tag == part.tag;
    let has_it = |attribute: &str| root(part.get_any(attribute)) == root(variable);
    ways.iter().any(|(tag, name)| fits(tag) && has_it(name))
}

/// The node whose variable a task means by this name: itself, a scope around it, or the process.
pub(crate) fn home(process: &Process<'_>, task: usize, variable: &str) -> usize {
    let declares = |&node: &usize| {
        node == 0 || parts(&process.nodes[node]).any(|part| names(part, &DECLARED, variable))
    };
    process.ancestry(task).find(declares).unwrap_or(0)
}

/// The nodes that can set the variable of this home, as far as the model shows.
pub(crate) fn setters(
    process: &Process<'_>,
    by_id: &ById<'_>,
    home: usize,
    variable: &str,
) -> Vec<usize> {
    let in_quotes = ['"', '\''].map(|quote| format!("{quote}{}{quote}", root(variable)));
    let is_set_in = |code: &str| {
        code.contains("setVariable") && in_quotes.iter().any(|name| code.contains(name))
    };
    let sets = |part: &Element| {
        let is_output = part.tag == "dataOutputAssociation";
        let target = part.child("targetRef").filter(|_| is_output);
        let is_written = names(part, &SET, variable) && part.flag("writable") != Some(false);
        is_written
            || target.is_some_and(|id| variable_named(id.text_reference(), by_id) == root(variable))
            || is_set_in(part.text())
            || is_set_in(part.get_any("expression"))
    };
    let mut found = Vec::new();
    for position in home + 1..process.nodes[home].end {
        let node = &process.nodes[position];
        if parts(node).any(sets) {
            // A sub-process sets it on the way out, which can be after any of its nodes.
            found.extend(position..node.end);
        }
    }
    found
}
