//! An SVG tree kept in step with the DOM. Yew's general diff would cost most of a step's time,
//! while this one passes over whatever has not changed without touching the DOM.

use std::rc::Rc;

use gloo::utils::document;
use wsp_draw::svg::Element;
use yew::prelude::*;

const NAMESPACE: &str = "http://www.w3.org/2000/svg";
const VALID: &str = "a picture has only valid names";

pub(crate) fn svg(root: impl Into<Rc<Element>>) -> Html {
    html! { <Svg root={root.into()} /> }
}

#[derive(Properties)]
struct Props {
    root: Rc<Element>,
}

impl PartialEq for Props {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.root, &other.root)
    }
}

#[function_component]
fn Svg(props: &Props) -> Html {
    let shown = use_mut_ref(|| (create(&props.root), props.root.clone()));
    let (node, old) = &mut *shown.borrow_mut();
    patch(node, old, &props.root);
    *old = props.root.clone();
    Html::VRef(node.clone().into())
}

fn create(element: &Element) -> web_sys::Element {
    let node = document()
        .create_element_ns(Some(NAMESPACE), element.tag)
        .expect(VALID);
    patch(&node, &Element::default(), element);
    node
}

fn patch(node: &web_sys::Element, old: &Element, new: &Element) {
    if old.attributes != new.attributes {
        for (name, _) in old
            .attributes
            .iter()
            .filter(|(name, _)| new.attributes.iter().all(|kept| kept.0 != *name))
        {
            node.remove_attribute(name).expect(VALID);
        }
        for (name, value) in new
            .attributes
            .iter()
            .filter(|attribute| !old.attributes.contains(attribute))
        {
            node.set_attribute(name, value).expect(VALID);
        }
    }
    let mut old_children = &old.children[..];
    if old.text != new.text {
        // This removes the children too.
        node.set_text_content(Some(&new.text));
        old_children = &[];
    }
    // Backwards, so that removing a child does not move those that are still to be looked at.
    for (index, old) in old_children.iter().enumerate().rev() {
        let new = new.children.get(index);
        if new == Some(old) {
            continue;
        }
        let child = child_at(node, index);
        match new {
            Some(new) if old.tag == new.tag => patch(&child, old, new),
            Some(new) => child.replace_with_with_node_1(&create(new)).expect(VALID),
            None => child.remove(),
        }
    }
    for new in new.children.iter().skip(old_children.len()) {
        node.append_with_node_1(&create(new)).expect(VALID);
    }
}

fn child_at(node: &web_sys::Element, index: usize) -> web_sys::Element {
    node.children()
        .item(index as u32)
        .expect("the DOM has the children of the last picture")
}
