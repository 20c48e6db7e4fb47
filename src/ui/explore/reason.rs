//! The panel that explains the current node.

use wsp_draw::matching;
use wsp_draw::svg::check_colour;
use wsp_model::policy::StepId;
use wsp_solver::search::{Check, Level, Outcome, Variant, Witness};
use wsp_solver::solve::Decision;
use wsp_study::node_view::NodeView;
use wsp_text::{Sentence, list, say, sentence};
use yew::prelude::*;

use super::{ending, quiz};
use crate::state::{Action, JobSlot, Screen, Speed, State};
use crate::ui::widgets::{Button, check_tiles, code_dot, picture, send, sentence};

const PATTERN_SHOWN: usize = 26;

pub(crate) fn view(state: &State) -> Html {
    match &state.player.node_view {
        Some(node_view) => node(state, node_view),
        None => without_nodes(state),
    }
}

fn without_nodes(state: &State) -> Html {
    let policy = state.policy();
    let (heading, advice) = if policy.steps.is_empty() {
        (say!(reason_no_steps), say!(reason_no_steps_advice))
    } else if state.player.levels().is_empty() {
        (say!(reason_empty_route), say!(reason_empty_route_advice))
    } else if policy.resources.is_empty() {
        (say!(reason_no_resources), say!(reason_no_resources_advice))
    } else if state.page.jobs.is_running(JobSlot::Search) {
        (say!(reason_searching), String::new())
    } else {
        (say!(reason_stopped), String::new())
    };
    html! {
        <>
            <h2>{heading}</h2>
            <p>{advice}</p>
            if policy.steps.is_empty() && !state.page.appearance.embedded {
                <Button onpress={send(Action::Show(Screen::Policy))}>{say!(reason_use_roles)}</Button>
            }
            if state.page.verdict().is_some_and(Decision::is_no_plan) && !state.keeps_answers() {
                <Button onpress={send(Action::Show(Screen::Diagnose))}>{say!(reason_see_why)}</Button>
            }
        </>
    }
}

fn node(state: &State, node_view: &NodeView) -> Html {
    let (policy, player) = (state.policy(), &state.player);
    let narrator = player.narrator(policy, node_view);
    // Announcing every step of a fast run would drown a screen reader.
    let is_fast = player.is_playing() && matches!(player.speed, Speed::Fast | Speed::Fastest);
    let heading = narrator.heading();
    let verdict = match node_view.outcome() {
        Some(Outcome::Cut(check)) => say!(reason_spoken_failed, check = check.letter()),
        Some(Outcome::Pass | Outcome::Plan) => say!(reason_spoken_passed),
        None => String::new(),
    };
    let spoken = list::paragraph([say!(reason_spoken, heading), verdict]);
    let graph = if state.page.appearance.presenting {
        matching::draw_large(policy, &state.editing.groups, node_view)
    } else {
        matching::draw(policy, &state.editing.groups, node_view, false)
    };
    html! {
        <>
            {quiz::review(state)}
            <h2 class="node-heading" title={heading.clone()}>{&heading}</h2>
            if player.is_asking() {
                {quiz::question()}
            } else {
                {check_tiles(node_view, &say!(tile_not_yet))}
            }
            <div class="story" aria-live={if is_fast { "off" } else { "polite" }} aria-atomic="true">
                <span class="unseen spoken">{spoken.into_text()}{" "}</span>
                {quiz::score(state, &narrator)}
                <p class="why">{sentence(narrator.reason())}</p>
                <p class="next">{sentence(narrator.next_move())}</p>
            </div>
            {ending::view(state, node_view)}
            {pattern(state, node_view)}
            <h3>
                <span>{sentence(sentence!(reason_matching))}</span>
                <small>{sentence(matching_note(player.variant, node_view))}</small>
            </h3>
            {picture(graph, "matching", |_| {})}
            if !state.page.appearance.presenting {
                {node_view.plan().filter(|_| player.quiz.is_none()).map(|plan| ending::held_rules(state, plan))}
                <h3>{say!(reason_algorithm)}</h3>
                {pseudocode(state, node_view)}
            }
        </>
    }
}

/// What to notice in the picture of the matching.
fn matching_note(variant: Variant, node_view: &NodeView) -> Sentence {
    let ran_m = node_view.snapshot.checks.contains(&Check::M);
    if variant == Variant::Pb && !ran_m {
        return sentence!(reason_matching_of_pb);
    }
    match node_view.witness() {
        Some(Witness::Hall { .. }) => sentence!(reason_matching_hall),
        _ if node_view.takeover().is_empty() => sentence!(reason_matching_plain),
        _ => sentence!(reason_matching_path),
    }
}

pub(crate) fn pseudocode(state: &State, node_view: &NodeView) -> Html {
    let failed = node_view.outcome().and_then(Outcome::cut);
    html! {
        <ol class={classes!("code", failed.map(check_colour))}>
            for (line, current) in state.player.narrator(state.policy(), node_view).pseudocode() {
                <li aria-current={current.then_some("step")}>{line}</li>
            }
        </ol>
    }
}

/// Each step's code, in the policy's order. A long pattern shows the part around the current step.
fn pattern(state: &State, node_view: &NodeView) -> Html {
    let (codes, policy) = (&node_view.snapshot.pattern, state.policy());
    let steps: Vec<StepId> = policy.steps_on(state.player.route).collect();
    let is_current = |&step: &StepId| node_view.snapshot.level == Level::Step(step);
    let current = steps.iter().position(is_current).unwrap_or(0);
    let first = current / PATTERN_SHOWN * PATTERN_SHOWN;
    let shown = first..steps.len().min(first + PATTERN_SHOWN);
    html! {
        <div class={classes!("pattern", (steps.len() > 12).then_some("long"))}>
            <h3>{sentence(sentence!(reason_pattern))}</h3>
            for &step in &steps[shown.clone()] {
                <span title={policy.step(step).to_string()}>{code_dot(codes[step])}</span>
            }
            if steps.len() > PATTERN_SHOWN {
                <small class="muted">{say!(reason_pattern_part, first = first + 1, last = shown.end)}</small>
            }
        </div>
    }
}
