//! The Dead ends tab: the steps that can be left with nobody, and the story of one.

use wsp_text::findings::{Stuck, full_stop};
use wsp_text::{say, sentence};
use yew::prelude::*;

use super::parts::{choice, chosen, lines, rows};
use crate::state::{JobSlot, State, WalkAction};
use crate::ui::widgets::{Button, send, sentence};

pub(crate) fn view(state: &State) -> [Html; 2] {
    let (explainer, ends) = (state.explainer(), &state.diagnosing.audit.dead_ends);
    let all = Stuck::all(ends);
    let mut told = Vec::new();
    for Stuck { end, routes } in &all {
        let step = explainer.step_on(end.step, explainer.routes_in_short(routes));
        told.push((step, explainer.prevention(end).unwrap_or_default()));
    }
    let choices = rows("choices", told.len(), move |state, position| {
        let (step, advice) = told[position].clone();
        choice(state, position, step, advice)
    });
    let list = html! {
        <>
            <h2>{headline(state)}</h2>
            for remedy in explainer.remedies(ends) {
                <p class="advice">{sentence(remedy)}</p>
            }
            if ends.are_all && all.is_empty() {
                <p class="muted">{say!(diagnose_never_stuck)}</p>
            } else {
                <p class="muted">{say!(dead_end_about)}</p>
            }
            if !all.is_empty() && state.policy().order.is_empty() {
                <p class="muted">{say!(diagnose_without_order)}</p>
            }
            {choices}
            if !all.is_empty() {
                <p class="muted">{say!(diagnose_one_way_there)}</p>
            }
        </>
    };
    let open = all.get(state.diagnosing.selected);
    let detail = open.map(|stuck| chosen(state, story(state, stuck)));
    [list, detail.unwrap_or_default()]
}

pub(crate) fn headline(state: &State) -> String {
    let ends = &state.diagnosing.audit.dead_ends;
    if state.page.jobs.is_running(JobSlot::Diagnose) && !ends.are_all {
        return say!(diagnose_seeking_dead_ends);
    }
    state.explainer().dead_ends_headline(ends)
}

fn story(state: &State, stuck: &Stuck) -> Html {
    let (explainer, end) = (state.explainer(), stuck.end);
    let claims: Vec<_> = end.claims().collect();
    let is_shortest = end.is_shortest;
    let heading = match end.route.map(|route| state.policy().route_name(route)) {
        Some(route) => say!(diagnose_story_on_route, is_shortest, route),
        None => say!(diagnose_story, is_shortest),
    };
    let start = |count: usize| send(WalkAction::Start(end.route, claims[..count].to_vec()));
    html! {
        <>
            <h2>{sentence(sentence!(cause_nobody_left, step = explainer.step(end.step)))}</h2>
            <h3>{heading}</h3>
            <ol class="claims">
                for (position, &claim) in claims.iter().enumerate() {
                    if let Some(mark) = explainer.claim_mark(end, position) {
                        <li class="matters">{sentence(explainer.claim(claim))}<span class="pill bad">{mark}</span></li>
                    } else {
                        <li class="muted">{explainer.claim(claim).to_string()}</li>
                    }
                }
            </ol>
            <h3>{say!(diagnose_shut_out)}</h3>
            {lines("members", explainer.shut_out(end))}
            if let Some(advice) = explainer.prevention(end) {
                <p class="advice">{sentence(full_stop(advice))}</p>
            }
            <div class="row">
                <Button onpress={start(claims.len())}>{say!(diagnose_walk_story)}</Button>
                if let Some(prevent) = &end.prevent {
                    <Button onpress={start(prevent.position)}>{say!(diagnose_walk_before)}</Button>
                }
            </div>
        </>
    }
}
