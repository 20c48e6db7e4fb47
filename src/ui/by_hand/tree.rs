//! The learner's tree, in a frame that keeps the open level in view.

use std::ops::RangeInclusive;

use web_sys::Element;
use wsp_draw::tree::by_hand;
use wsp_text::say;
use yew::prelude::*;

use crate::ui::shared::{Shared, dispatch};
use crate::ui::widgets::{picture, use_size};

#[derive(Properties, PartialEq)]
pub(crate) struct Props {
    pub shared: Shared,
    /// The levels at which codes can be tried.
    pub playable: RangeInclusive<usize>,
}

#[function_component]
pub(crate) fn HandTree(props: &Props) -> Html {
    let (state, frame) = (props.shared.get(), use_node_ref());
    let size = use_size(&frame);
    let scrolled = frame.clone();
    let hand = state.hand();
    let place = hand.map(|hand| (hand.path.clone(), hand.open_depth()));
    use_effect_with((place, size), move |_| {
        if let Some(frame) = scrolled.cast() {
            reveal_open_level(&frame);
        }
    });
    let drawn = hand.zip(size).map(|(hand, (width, height))| {
        let shared = props.shared.clone();
        let hit = move |(_, number)| {
            let one = shared
                .get()
                .hand()
                .map(|hand| by_hand::move_of(hand, number));
            one.into_iter().for_each(dispatch);
        };
        let tree = by_hand::draw(hand, (width as f32, height as f32), &props.playable);
        picture(tree, "", hit)
    });
    html! {
        <div ref={frame} class="hand-tree" tabindex="0" role="group" aria-label={say!(hand_tree_frame)}>{drawn}</div>
    }
}

/// Scrolls the frame alone, where `scrollIntoView` would move the page too.
fn reveal_open_level(frame: &Element) {
    let Ok(Some(level)) = frame.query_selector(".open") else {
        return;
    };
    let outer = frame.get_bounding_client_rect();
    let inner = level.get_bounding_client_rect();
    let below = (inner.bottom() - outer.bottom()).max(0.0);
    let above = (inner.top() - inner.height() - outer.top()).min(0.0);
    frame.scroll_by_with_x_and_y(0.0, below + above);
}
