//! The Explore screen: the stepped search, and the reason at its current node.

mod controls;
mod ending;
mod fit;
mod hand;
mod practice;
mod quiz;
mod reason;
mod review;
mod timeline;

use wsp_draw::Groups;
use wsp_solver::search::{Check, Outcome};
use wsp_study::node_view::{Move, NodeView};
use wsp_study::teach::Mode;
use wsp_text::coach::Coach;
use wsp_text::glossary::Term;
use wsp_text::narrate::failure_meaning;
use wsp_text::{Highlight, PolicyWords, say, sentence};
use yew::prelude::*;

use super::tree_view::TreeView;
use super::widgets::{Button, PolicyCard, check_mark, route_picker, send, sentence};
use super::{editor, introduction};
use crate::state::{Action, Evidence, PlayerAction, Screen, State};
use crate::ui::shared::Shared;

pub(crate) use fit::FitPanels;
pub(crate) use practice::spoiler;

/// With more resources, a projector has room only if those that are alike share a column.
const MAX_PRESENTED_COLUMNS: usize = 8;

pub(crate) fn view(shared: &Shared, state: &State) -> Html {
    let (appearance, mode) = (&state.page.appearance, state.player.mode());
    let [search, reason] = match &state.player.hand {
        Some(hand) => hand::view(shared, state, hand),
        None => [stepped(shared, state), reason::view(state)],
    };
    let is_plain = !appearance.presenting && !appearance.embedded;
    html! {
        <>
            if is_plain {
                {statement(state)}
            }
            if is_plain && mode == Mode::Watch {
                {editor::view(shared, state)}
            } else if !appearance.embedded || mode != Mode::Watch {
                {card(state)}
            }
            <section class="panel search" aria-label={say!(explore_search_panel)}>
                <div class="spread modes">
                    if state.student().is_none() && !appearance.embedded {
                        {controls::modes(state)}
                    }
                    {practice::ways(state)}
                    {route_picker(state)}
                </div>
                {search}
            </section>
            <section class="panel reason" aria-label={say!(explore_reason_panel)} tabindex="0">{reason}</section>
            if !appearance.embedded {
                {evidence_tabs(state)}
            }
        </>
    }
}

fn statement(state: &State) -> Html {
    let player = &state.player;
    let node = player.node_view.as_ref().map_or(0, |view| view.node);
    let has_begun = player.mode() != Mode::Watch || node > 0;
    html! {
        <p class={classes!("statement", has_begun.then_some("begun"))}>
            <b>{sentence(state.page.question.clone())}</b>
            {" "}{sentence(sentence!(explore_is_wsp))}{" "}
            if state.student().is_none() {
                <Button class="link" onpress={send(Action::Show(Screen::Learn))}>{say!(explore_learn)}</Button>
            }
        </p>
    }
}

/// A stray click on an editor would start the learner's work afresh.
fn card(state: &State) -> Html {
    let player = &state.player;
    let lit = match (&player.hand, &player.node_view) {
        (Some(hand), _) => Coach(hand).highlight(),
        (None, Some(node_view)) => Highlight::of_node(node_view, player.problem()),
        (None, None) => Highlight::default(),
    };
    let mut groups = state.editing.groups.clone();
    if state.page.appearance.presenting && groups.count() > MAX_PRESENTED_COLUMNS {
        groups = Groups::alike(state.policy(), None);
    }
    let card = PolicyCard {
        route: player.route,
        groups: Some(groups),
        ..PolicyCard::new(state.policy(), lit)
    };
    html! {
        <section class="panel read-only" aria-label={say!(explore_policy_panel)} tabindex="0">
            <h2>{state.policy().shown_title()}</h2>
            {card.view()}
        </section>
    }
}

fn stepped(shared: &Shared, state: &State) -> Html {
    let (player, appearance) = (&state.player, &state.page.appearance);
    let at_start = player.node_view.as_ref().is_some_and(|view| view.node == 0);
    html! {
        <>
            {controls::view(state)}
            <timeline::Timeline shared={shared.clone()} />
            <div class="stage">
                <TreeView shared={shared.clone()} screen={Screen::Explore} />
                if appearance.intro && at_start && !appearance.presenting && player.quiz.is_none() {
                    <div class="intro">
                        <h3>{say!(intro_heading)}</h3>
                        {introduction::view()}
                        <Button onpress={send(Action::Intro(false))}>{say!(intro_close)}</Button>
                    </div>
                }
            </div>
            <timeline::Overview shared={shared.clone()} />
            if let Some(node_view) = player.node_view.as_ref().filter(|_| appearance.presenting) {
                {reason::pseudocode(state, node_view)}
            } else {
                {legend(state)}
            }
        </>
    }
}

/// For the style sheet.
pub(crate) fn evidence_key(evidence: Evidence) -> &'static str {
    match evidence {
        Evidence::Tree => "tree",
        Evidence::Policy => "policy",
        Evidence::Matching => "matching",
    }
}

fn evidence_name(evidence: Evidence) -> String {
    match evidence {
        Evidence::Tree => say!(explore_tab_tree),
        Evidence::Policy => say!(explore_tab_policy),
        Evidence::Matching => say!(explore_tab_matching),
    }
}

/// Only a phone shows these.
fn evidence_tabs(state: &State) -> Html {
    html! {
        <nav class="evidence" aria-label={say!(explore_tabs)}>
            for evidence in [Evidence::Tree, Evidence::Policy, Evidence::Matching] {
                <Button current={state.page.appearance.evidence == evidence} onpress={send(Action::Evidence(evidence))}>
                    {evidence_name(evidence)}
                </Button>
            }
        </nav>
    }
}

/// Each entry also runs to the next failure of its kind.
fn legend(state: &State) -> Html {
    let player = &state.player;
    let is_watching = player.mode() == Mode::Watch;
    let entry = |check: Check| {
        let meaning = failure_meaning(check);
        let words = html! { <>{check_mark(check)}{" "}{&meaning}</> };
        if !is_watching {
            return html! { <span class="muted">{words}</span> };
        }
        let next = |view: &NodeView| player.trace.next_with(view.node, Outcome::Cut(check));
        let enabled = player.node_view.as_ref().and_then(next).is_some();
        let name = say!(explore_legend_entry, check = check.letter(), meaning);
        let onpress = send(PlayerAction::Go(Move::NextFailure(Some(check))));
        html! { <Button class="quiet" {name} term={Term::of_check(check)} {enabled} {onpress}>{words}</Button> }
    };
    html! {
        <div class="legend">
            if is_watching {
                <span class="muted">{say!(explore_legend_go)}</span>
            }
            {for Check::ALL.map(entry)}
        </div>
    }
}
