//! The Walk a case tab: who can take each ready step, and the case so far.

use wsp_analysis::{Candidates, Outlook, Prospects};
use wsp_model::policy::{ResourceId, RouteId, StepId, capitalized};
use yew::prelude::*;

use super::cause;
use super::parts::{Reveal, person_picker, rows};
use crate::state::{JobSlot, State, WalkAction};
use crate::ui::shared::{Shared, dispatch};
use crate::ui::widgets::{Button, on_text, problem, select, send, sentence};

pub fn view(shared: &Shared, state: &State) -> [Html; 2] {
    let walk = &state.diagnosing.walk;
    let ready = match (&walk.fault, &walk.prospects) {
        (Some(fault), _) => html! {
            <>
                <h2 class="bad">{"This case no longer fits the policy"}</h2>
                <p>{format!("{}. Take back claims until it does.", capitalized(fault))}</p>
            </>
        },
        (None, Some(prospects)) => ready_steps(shared, state, prospects),
        (None, None) if state.jobs.is_running(JobSlot::Next) => {
            html! { <h2>{"Looking ahead…"}</h2> }
        }
        (None, None) => html! { <h2>{"The look ahead was stopped"}</h2> },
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
                <p class="muted">
                    {"After a safe claim the case can be finished. An unsafe one is allowed, but can leave a later \
                      step with nobody. Click a mark to see why."}
                </p>
            }
            {rows("ready plain", prospects.ready.len(), move |state, position| ready_step(&shared, state, position))}
        </>
    }
}

fn ready_step(shared: &Shared, state: &State, position: usize) -> Html {
    let Some(ready) = state
        .diagnosing
        .walk
        .prospects
        .as_ref()
        .and_then(|prospects| prospects.ready.get(position))
    else {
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
                    <small>{explainer.on_routes(&ready.routes).to_string()}</small>
                }
            </h3>
            if groups.is_empty() {
                <p class="bad">{"Nobody is authorized for it."}</p>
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
    let (explainer, who) = (
        state.explainer(),
        state.explainer().people(resources).any().capitalized(),
    );
    let inspected = state
        .diagnosing
        .walk
        .inspected
        .filter(|claim| claim.0 == step && resources.contains(&claim.1));
    let (tone, mark) = match outlook {
        Outlook::Safe => ("good", "✓"),
        Outlook::Unknown => ("", "?"),
        Outlook::Unsafe(_) => ("warn", "!"),
        Outlook::Forbidden(_) | Outlook::Supposed => ("bad", "✕"),
    };
    let is_allowed = !matches!(outlook, Outlook::Forbidden(_) | Outlook::Supposed);
    let step_name = state.policy().step(step);
    html! {
        <li>
            <div class="candidate">
                <Button
                    class={classes!("pill", tone)}
                    name={format!("{}: why, for {who} and {step_name}", capitalized(outlook.word()))}
                    expanded={inspected.is_some()}
                    onpress={send(WalkAction::Inspect(inspected.is_none().then_some((step, person))))}
                >
                    {format!("{mark} {}", outlook.word())}
                </Button>
                <span class="who">{sentence(who)}</span>
                if is_allowed {
                    {person_picker(state.policy(), format!("Who takes {step_name}"), resources, person, move |person| picked.set(person))}
                    <Button class="small" name={explainer.claim((step, person)).to_string()} onpress={send(WalkAction::Take(step, person))}>
                        {"Take"}
                    </Button>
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
    let (explainer, case) = (
        state.explainer(),
        state.diagnosing.walk.case(state.policy()),
    );
    html! {
        <>
            <p>{sentence(explainer.outlook(&case, claim, outlook))}</p>
            if let Outlook::Unsafe(_) = outlook {
                {cause::of_puzzle(shared, state)}
            }
        </>
    }
}

fn case_so_far(state: &State) -> Html {
    let (policy, walk) = (state.policy(), &state.diagnosing.walk);
    let count = walk.claims.len();
    let routes = std::iter::once("Any route")
        .chain(policy.route_ids().map(|route| policy.route_name(route)));
    let choose =
        |position: usize| dispatch(WalkAction::Route(position.checked_sub(1).map(RouteId::new)));
    html! {
        <>
            <div class="spread">
                <h2>{"The case so far"}</h2>
                if !policy.routes.is_empty() {
                    {select("Route of the case", routes, walk.route.map_or(0, |route| route.index() + 1), choose)}
                }
            </div>
            if count == 0 {
                <p class="muted">{"Nothing is done yet. Let someone take a step that is ready."}</p>
            }
            <ol class="claims">
                for &claim in &walk.claims {
                    <li>{sentence(state.explainer().claim(claim))}</li>
                }
            </ol>
            <div class="row">
                <Button enabled={count > 0} onpress={send(WalkAction::BackTo(count.saturating_sub(1)))}>{"Take back the last"}</Button>
                <Button enabled={count > 0} onpress={send(WalkAction::BackTo(0))}>{"Start again"}</Button>
            </div>
            <PasteForm />
            {problem(walk.refusal.as_ref().map(|cause| format!("The case was not changed: {cause}.")))}
        </>
    }
}

#[function_component]
fn PasteForm() -> Html {
    let text = use_state(String::new);
    let (typed, value) = (text.setter(), (*text).clone());
    html! {
        <details class="fold">
            <summary>{"Start from a half-done case"}</summary>
            <textarea
                rows="4"
                aria-label="Half-done case"
                placeholder="One line for each step that is done, as  step: person"
                value={value.clone()}
                oninput={on_text(move |text| typed.set(text))}
            />
            <Button onpress={send(WalkAction::Paste(value))}>{"Start from this"}</Button>
        </details>
    }
}
