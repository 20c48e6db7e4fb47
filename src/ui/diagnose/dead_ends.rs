//! The Dead ends tab: the steps that can be left with nobody, and the story of one.

use wsp_text::Sentence;
use wsp_text::findings::{ABOUT_DEAD_ENDS, ONE_WAY_THERE, Stuck, WITHOUT_ORDER};
use yew::prelude::*;

use super::parts::{choice, chosen, lines, rows};
use crate::state::{JobSlot, State, WalkAction};
use crate::ui::widgets::{Button, send, sentence};

pub fn view(state: &State) -> [Html; 2] {
    let (explainer, ends) = (state.explainer(), &state.diagnosing.audit.dead_ends);
    let all = Stuck::all(ends);
    let row = |stuck: &Stuck| {
        let advice = explainer.prevention(stuck.end).unwrap_or_default();
        (
            explainer
                .step(stuck.end.step)
                .then(explainer.on_routes_in_short(&stuck.routes)),
            advice,
        )
    };
    let told: Vec<(Sentence, Sentence)> = all.iter().map(row).collect();
    let list = html! {
        <>
            if state.jobs.is_running(JobSlot::Diagnose) && !ends.are_all {
                <h2>{"Looking for dead ends…"}</h2>
            } else {
                <h2>{explainer.dead_ends_headline(ends)}</h2>
            }
            for remedy in explainer.remedies(ends) {
                <p class="advice">{sentence(remedy)}</p>
            }
            <p class="muted">
                {ABOUT_DEAD_ENDS}
                if ends.are_all && all.is_empty() {
                    {" Here, whoever takes what, someone may always take the next step."}
                }
            </p>
            if !all.is_empty() && state.policy().order.is_empty() {
                <p class="muted">{WITHOUT_ORDER}{" The Policy screen can give it one."}</p>
            }
            {rows("choices", told.len(), move |state, position| choice(state, position, told[position].0.clone(), told[position].1.clone()))}
            if !all.is_empty() {
                <p class="muted">{ONE_WAY_THERE}{" Walk a case marks the safe claims."}</p>
            }
        </>
    };
    let open = all.get(state.diagnosing.selected);
    [
        list,
        open.map(|stuck| chosen(state, story(state, stuck)))
            .unwrap_or_default(),
    ]
}

fn story(state: &State, stuck: &Stuck) -> Html {
    let (explainer, end) = (state.explainer(), stuck.end);
    let claims: Vec<_> = end.claims().collect();
    let shortest = if end.is_shortest {
        "A shortest way there"
    } else {
        "A way there, maybe not the shortest"
    };
    let start = |count: usize| send(WalkAction::Start(end.route, claims[..count].to_vec()));
    html! {
        <>
            <h2>{sentence(Sentence::plain("Nobody is left for ").then(explainer.step(end.step)))}</h2>
            <h3>{format!("{shortest}{}", explainer.on_routes(&[end.route]))}</h3>
            <ol class="claims">
                for (position, &claim) in claims.iter().enumerate() {
                    if let Some(mark) = explainer.claim_mark(end, position) {
                        <li class="matters">{sentence(explainer.claim(claim))}<span class="pill bad">{mark}</span></li>
                    } else {
                        <li class="muted">{explainer.claim(claim).to_string()}</li>
                    }
                }
            </ol>
            <h3>{"Now nobody may take it"}</h3>
            {lines("members", explainer.shut_out(end))}
            if let Some(advice) = explainer.prevention(end) {
                <p class="advice">{sentence(advice.words("."))}</p>
            }
            <div class="row">
                <Button onpress={start(claims.len())}>{"Walk this case"}</Button>
                if let Some(prevent) = &end.prevent {
                    <Button onpress={start(prevent.position)}>{"Walk it from just before it goes wrong"}</Button>
                }
            </div>
        </>
    }
}
