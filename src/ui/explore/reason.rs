//! The panel that explains the current node.

use wsp_draw::matching;
use wsp_draw::svg::check_colour;
use wsp_model::policy::StepId;
use wsp_solver::search::{Check, Level, Outcome, Variant, Witness};
use wsp_solver::solve::Decision;
use wsp_study::node_view::{CheckState, NodeView};
use wsp_text::glossary::Term;
use yew::prelude::*;

use super::{ending, quiz};
use crate::state::{Action, JobSlot, Screen, Speed, State};
use crate::ui::widgets::{Button, check_mark, code_dot, picture, send, sentence, term};

const PATTERN_SHOWN: usize = 26;

pub fn view(state: &State) -> Html {
    match &state.player.node_view {
        Some(node_view) => node(state, node_view),
        None => without_nodes(state),
    }
}

fn without_nodes(state: &State) -> Html {
    let policy = state.policy();
    let (heading, advice) = match (policy.steps.is_empty(), policy.resources.is_empty()) {
        (true, _) => (
            "Nothing to search yet",
            "Add steps and resources, tick who may do what, and the search appears here.",
        ),
        _ if state.player.levels().is_empty() => ("Nothing to search", "This route has no steps."),
        (false, true) => (
            "No plan exists",
            "There are steps but no resources. Add a resource to start the search.",
        ),
        _ if state.jobs.is_running(JobSlot::Search) => ("Searching…", ""),
        _ => ("The search has stopped", ""),
    };
    html! {
        <>
            <h2>{heading}</h2>
            <p>{advice}</p>
            if policy.steps.is_empty() && !state.appearance.embedded {
                <Button onpress={send(Action::Show(Screen::Policy))}>
                    {"Use roles and routes on the Policy screen"}
                </Button>
            }
            if state.verdict().is_some_and(Decision::is_no_plan) && !state.keeps_answers() {
                <Button onpress={send(Action::Show(Screen::Diagnose))}>{"See why"}</Button>
            }
        </>
    }
}

fn node(state: &State, node_view: &NodeView) -> Html {
    let (policy, player) = (state.policy(), &state.player);
    let narrator = player.narrator(policy, node_view);
    // Announcing every step of a fast run would drown a screen reader.
    let live = if player.is_playing() && matches!(player.speed, Speed::Fast | Speed::Fastest) {
        "off"
    } else {
        "polite"
    };
    let verdict = node_view.outcome().map(|outcome| {
        outcome.cut().map_or("Passed.".into(), |check| {
            format!("Check {} failed.", check.letter())
        })
    });
    let spoken = format!("{}. {} ", narrator.heading(), verdict.unwrap_or_default());
    let matching_note =
        if player.variant == Variant::Pb && !node_view.snapshot.checks.contains(&Check::M) {
            term(Term::Pb, "PB does not look yet")
        } else if matches!(node_view.witness(), Some(Witness::Hall { .. })) {
            term(Term::HallSet, "shaded: Hall set")
        } else if node_view.takeover().is_empty() {
            "thick: matched".into()
        } else {
            term(Term::AugmentingPath, "yellow: augmenting path")
        };
    let graph = if state.appearance.presenting {
        matching::draw_large(policy, &state.editing.groups, node_view)
    } else {
        matching::draw(policy, &state.editing.groups, node_view, false)
    };
    html! {
        <>
            {quiz::review(state)}
            <h2 class="node-heading" title={narrator.heading()}>{narrator.heading()}</h2>
            if player.is_asking() {
                {quiz::question()}
            } else {
                {check_tiles(node_view, "not yet")}
            }
            <div class="story" aria-live={live} aria-atomic="true">
                <span class="unseen spoken">{spoken}</span>
                {quiz::score(state, &narrator)}
                <p class="why">{sentence(narrator.reason())}</p>
                <p class="next">{sentence(narrator.next_move())}</p>
            </div>
            {ending::view(state, node_view)}
            {pattern(state, node_view)}
            <h3>
                <span>{term(Term::Code, "Codes")}{" to "}{term(Term::Matching, "resources")}</span>
                <small>{matching_note}</small>
            </h3>
            {picture(graph, "matching", |_| {})}
            if !state.appearance.presenting {
                {node_view.plan().filter(|_| player.quiz.is_none()).map(|plan| ending::held_rules(state, plan))}
                <h3>{"Algorithm"}</h3>
                {pseudocode(state, node_view)}
            }
        </>
    }
}

pub fn pseudocode(state: &State, node_view: &NodeView) -> Html {
    let failed = node_view.outcome().and_then(Outcome::cut);
    html! {
        <ol class={classes!("code", failed.map(check_colour))}>
            for (line, current) in state.player.narrator(state.policy(), node_view).pseudocode() {
                <li aria-current={current.then_some("step")}>{line}</li>
            }
        </ol>
    }
}

/// `pending` is the word for a check that is still to come.
pub fn check_tiles(node_view: &NodeView, pending: &'static str) -> Html {
    html! { <ul class="checks">{for Check::ALL.map(|check| check_tile(check, node_view, pending))}</ul> }
}

fn check_tile(check: Check, node_view: &NodeView, pending: &'static str) -> Html {
    let (class, status) = match node_view.check(check) {
        CheckState::Passed => (classes!("passed"), "✓ passed"),
        CheckState::Failed => (classes!("failed", check_colour(check)), "✕ failed"),
        CheckState::NotRun => (classes!("skipped"), "not run"),
        CheckState::Pending => (classes!("skipped"), pending),
    };
    let name = match check {
        Check::C => "Constraints",
        Check::A => "Authorization",
        Check::M => "Matching",
    };
    html! {
        <li {class} tabindex="0" data-term={Term::of_check(check).key()}>
            <span>
                {check_mark(check)}
                {" "}
                <b>{status}</b>
            </span>
            <span>{name}</span>
        </li>
    }
}

/// Each step's code, in the policy's order. A long pattern shows the part around the current step.
fn pattern(state: &State, node_view: &NodeView) -> Html {
    let (codes, policy) = (&node_view.snapshot.pattern, state.policy());
    let steps: Vec<StepId> = policy.steps_on(state.player.route).collect();
    let current = steps
        .iter()
        .position(|&step| node_view.snapshot.level == Level::Step(step))
        .unwrap_or(0);
    let first = current / PATTERN_SHOWN * PATTERN_SHOWN;
    let shown = first..steps.len().min(first + PATTERN_SHOWN);
    html! {
        <div class={classes!("pattern", (steps.len() > 12).then_some("long"))}>
            <h3>{term(Term::Pattern, "Pattern")}</h3>
            for &step in &steps[shown.clone()] {
                <span title={policy.step(step).to_string()}>{code_dot(codes[step])}</span>
            }
            if steps.len() > PATTERN_SHOWN {
                <small class="muted">{format!("steps {}–{}", first + 1, shown.end)}</small>
            }
        </div>
    }
}
