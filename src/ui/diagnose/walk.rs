//! The Walk a case tab: who can take each ready step, and the case so far.

use wsp_analysis::{Candidates, Outlook, Prospects};
use wsp_model::policy::{ResourceId, RouteId, StepId};
use wsp_text::say;
use yew::prelude::*;

use super::cause;
use super::parts::{Reveal, person_picker, rows};
use crate::state::{JobSlot, State, WalkAction};
use crate::ui::shared::{Shared, dispatch};
use crate::ui::widgets::{Button, on_text, problem, select, send, sentence};

pub(crate) fn view(shared: &Shared, state: &State) -> [Html; 2] {
    let walk = &state.diagnosing.walk;
    let ready = match (&walk.fault, &walk.prospects) {
        (Some(fault), _) => html! {
            <>
                <h2 class="bad">{say!(walk_misfit)}</h2>
                <p>{say!(walk_misfit_cause, cause = fault)}</p>
            </>
        },
        (None, Some(prospects)) => ready_steps(shared, state, prospects),
        (None, None) if state.page.jobs.is_running(JobSlot::Next) => {
            html! { <h2>{say!(walk_looking)}</h2> }
        }
        (None, None) => html! { <h2>{say!(walk_stopped)}</h2> },
    };
    [ready, case_so_far(state)]
}

fn ready_steps(shared: &Shared, state: &State, prospects: &Prospects) -> Html {
    let explainer = state.explainer();
    let (tone, headline) = explainer.prospects_headline(prospects);
    let shared = shared.clone();
    html! {
        <>
            <h2 class={tone} aria-live="polite">{sentence(headline)}</h2>
            if !prospects.ready.is_empty() {
                <p class="muted">{say!(walk_about)}</p>
            }
            {rows("ready plain", prospects.ready.len(), move |state, position| ready_step(&shared, state, position))}
        </>
    }
}

fn ready_step(shared: &Shared, state: &State, position: usize) -> Html {
    let prospects = state.diagnosing.walk.prospects.as_ref();
    let Some(ready) = prospects.and_then(|prospects| prospects.ready.get(position)) else {
        return Html::default();
    };
    let (explainer, step) = (state.explainer(), ready.step);
    let is_optional =
        state.diagnosing.walk.route.is_none() && ready.routes.len() < state.policy().routes.len();
    let (shared, groups) = (shared.clone(), ready.candidates.clone());
    html! {
        <li key={step.index()}>
            <h3>
                {sentence(explainer.step(step))}
                if is_optional {
                    <small>{" "}{say!(walk_only_on, routes = explainer.routes(&ready.routes))}</small>
                }
            </h3>
            if groups.is_empty() {
                <p class="bad">{say!(walk_nobody)}</p>
            }
            {rows("candidates", groups.len(), move |_, position| {
                let candidates = groups[position].clone();
                let key = candidates.resources[0].index();
                html! { <CandidateRow {key} shared={shared.clone()} {step} {candidates} /> }
            })}
        </li>
    }
}

#[derive(Properties, PartialEq)]
struct CandidateProps {
    shared: Shared,
    step: StepId,
    candidates: Candidates,
}

#[function_component]
fn CandidateRow(props: &CandidateProps) -> Html {
    let (state, step) = (props.shared.get(), props.step);
    let Candidates { resources, outlook } = &props.candidates;
    let picked = use_state(|| resources[0]);
    let person = if resources.contains(&picked) {
        *picked
    } else {
        resources[0]
    };
    let explainer = state.explainer();
    let people = explainer.people(resources).any().capitalized();
    let inspected = state.diagnosing.walk.inspected;
    let inspected = inspected.filter(|claim| claim.0 == step && resources.contains(&claim.1));
    let (tone, mark) = match outlook {
        Outlook::Safe => ("good", "✓"),
        Outlook::Unknown => ("", "?"),
        Outlook::Unsafe(_) => ("warn", "!"),
        Outlook::Forbidden(_) | Outlook::Supposed => ("bad", "✕"),
    };

    let step_name = state.policy().step(step);
    let (who_takes, pick) = (say!(walk_who_takes, step = step_name), move |person| {
        picked.set(person)
    });
    let (claim, take) = (
        explainer.claim((step, person)),
        send(WalkAction::Take(step, person)),
    );
    html! {
        <li>
            <div class="candidate">
                <Button
                    class={classes!("pill", tone)}
                    name={say!(walk_outlook_name, outlook = outlook.word(), people, step = step_name)}
                    expanded={inspected.is_some()}
                    onpress={send(WalkAction::Inspect(inspected.is_none().then_some((step, person))))}
                >
                    {format!("{mark} {}", say!(walk_outlook, outlook = outlook.word()))}
                </Button>
                <span class="who">{sentence(people.clone())}</span>
                if outlook.is_allowed() {
                    {person_picker(state.policy(), who_takes, resources, person, pick)}
                    <Button class="small" name={claim.into_text()} onpress={take}>{say!(walk_take)}</Button>
                }
            </div>
            if let Some(claim) = inspected {
                <div class="why-weak">
                    <Reveal about={format!("{claim:?}")}>{reason(&props.shared, &state, claim, *outlook)}</Reveal>
                </div>
            }
        </li>
    }
}

fn reason(shared: &Shared, state: &State, claim: (StepId, ResourceId), outlook: Outlook) -> Html {
    let case = state.diagnosing.walk.case(state.policy());
    html! {
        <>
            <p>{sentence(state.explainer().outlook(&case, claim, outlook))}</p>
            if let Outlook::Unsafe(_) = outlook {
                {cause::of_puzzle(shared, state)}
            }
        </>
    }
}

fn case_so_far(state: &State) -> Html {
    let (policy, walk) = (state.policy(), &state.diagnosing.walk);
    let count = walk.claims.len();
    let any_route = say!(walk_any_route);
    let back_to = |count| send(WalkAction::BackTo(count));
    let routes = std::iter::once(any_route.as_str())
        .chain(policy.route_ids().map(|route| policy.route_name(route)));
    let choose =
        |position: usize| dispatch(WalkAction::Route(position.checked_sub(1).map(RouteId::new)));
    html! {
        <>
            <div class="spread">
                <h2>{say!(walk_case)}</h2>
                if !policy.routes.is_empty() {
                    {select(say!(walk_route), routes, walk.route.map_or(0, |route| route.index() + 1), choose)}
                }
            </div>
            if count == 0 {
                <p class="muted">{say!(walk_nothing_done)}</p>
            }
            <ol class="claims">
                for &claim in &walk.claims {
                    <li>{sentence(state.explainer().claim(claim))}</li>
                }
            </ol>
            <div class="row">
                <Button enabled={count > 0} onpress={back_to(count.saturating_sub(1))}>{say!(walk_back)}</Button>
                <Button enabled={count > 0} onpress={back_to(0)}>{say!(walk_restart)}</Button>
            </div>
            <PasteForm />
            {problem(walk.refusal.as_ref().map(|cause| say!(walk_refused, cause)))}
        </>
    }
}

#[function_component]
fn PasteForm() -> Html {
    let text = use_state(String::new);
    let (typed, value) = (text.setter(), (*text).clone());
    html! {
        <details class="fold">
            <summary>{say!(walk_paste)}</summary>
            <textarea
                rows="4"
                aria-label={say!(walk_paste_field)}
                placeholder={say!(walk_paste_placeholder)}
                value={value.clone()}
                oninput={on_text(move |text| typed.set(text))}
            />
            <Button onpress={send(WalkAction::Paste(value))}>{say!(walk_paste_start)}</Button>
        </details>
    }
}
