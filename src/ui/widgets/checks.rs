//! How the three checks stand at a node.

use wsp_draw::svg::check_colour;
use wsp_solver::search::Check;
use wsp_study::node_view::{CheckState, NodeView};
use wsp_text::glossary::Term;
use wsp_text::say;
use yew::prelude::*;

use super::marks::check_mark;

/// `pending` is the word for a check that is still to come.
pub(crate) fn check_tiles(node_view: &NodeView, pending: &str) -> Html {
    html! { <ul class="checks">{for Check::ALL.map(|check| check_tile(check, node_view, pending))}</ul> }
}

fn check_tile(check: Check, node_view: &NodeView, pending: &str) -> Html {
    let (class, status) = match node_view.check(check) {
        CheckState::Passed => (classes!("passed"), say!(tile_passed)),
        CheckState::Failed => (classes!("failed", check_colour(check)), say!(tile_failed)),
        CheckState::NotRun => (classes!("skipped"), say!(tile_not_run)),
        CheckState::Pending => (classes!("skipped"), pending.into()),
    };
    let name = match check {
        Check::C => say!(tile_c),
        Check::A => say!(tile_a),
        Check::M => say!(tile_m),
    };
    html! {
        <li {class} tabindex="0" data-term={Term::of_check(check).key()}>
            <span>{check_mark(check)}{" "}<b>{status}</b></span>
            <span>{name}</span>
        </li>
    }
}
