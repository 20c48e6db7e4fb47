//! What all the plans have in common, and what none of them uses.

use wsp_analysis::EquivalenceClasses;
use wsp_model::policy::{Edit, ResourceId, StepId};
use wsp_text::findings::WeakSpot;
use wsp_text::{say, sentence};
use yew::prelude::*;

use super::cause;
use super::parts::{Reveal, apply, rows};
use crate::state::{DiagnoseAction, Puzzle, State};
use crate::ui::shared::Shared;
use crate::ui::widgets::{Button, send, sentence};

pub(crate) fn view(shared: &Shared, state: &State) -> Html {
    let (explainer, audit) = (state.explainer(), &state.diagnosing.audit);
    let backbone = &state.diagnosing.found().backbone;
    let forced = explainer.forced(backbone).into_iter();
    let forced = forced.map(|spot| (spot, false)).collect();
    let mut unusable = Vec::new();
    if !backbone.unusable.is_empty() {
        let alike = EquivalenceClasses::in_roles(explainer.policy, explainer.suppose);
        for spot in explainer.unusable(backbone, &alike) {
            let is_kept = audit.gives_cover(&alike, spot.step, spot.people[0]);
            unusable.push((spot, is_kept));
        }
    }
    let why_forced = |step, resource| Puzzle::Forced { step, resource };
    let why_unusable = |step, resource| Puzzle::Unusable { step, resource };
    html! {
        <>
            {group(state, ("forced", say!(weak_spot_forced)), forced, why_forced)}
            {group(state, ("unusable", say!(weak_spot_unusable)), unusable, why_unusable)}
            if let Some(puzzle) = state.diagnosing.puzzle {
                <div class="why-weak">
                    <Reveal about={format!("{puzzle:?}")}>{why(shared, state, puzzle)}</Reveal>
                </div>
            }
        </>
    }
}

/// One kind of weak spot, each with whether a cover relies on it. `class` is that of its mark in the grid.
fn group(
    state: &State,
    (class, kind): (&'static str, String),
    spots: Vec<(WeakSpot, bool)>,
    puzzle: fn(StepId, ResourceId) -> Puzzle,
) -> Html {
    if spots.is_empty() {
        return Html::default();
    }
    let is_complete = state.diagnosing.found().complete;
    let heading = say!(weak_spot_heading, kind, count = spots.len(), is_complete);
    let chips = rows("row plain", spots.len(), move |state, position| {
        let (spot, is_kept) = &spots[position];
        let puzzle = puzzle(spot.step, spot.people[0]);
        let is_open = state.diagnosing.puzzle == Some(puzzle);
        let onpress = send(DiagnoseAction::AskWhy((!is_open).then_some(puzzle)));
        html! {
            <li>
                <Button class="chip" title={say!(weak_spot_why)} pressed={is_open} {onpress}>
                    {state.explainer().spot(spot).to_string()}
                    if *is_kept {
                        <b>{" · "}{say!(weak_spot_keep)}</b>
                    }
                </Button>
            </li>
        }
    });
    html! {
        <div class="finding">
            <h3>
                if state.diagnosing.shows_grid {
                    <span class={classes!("key", class)} />{" "}
                }
                {heading}
            </h3>
            {chips}
        </div>
    }
}

fn why(shared: &Shared, state: &State, puzzle: Puzzle) -> Html {
    let explainer = state.explainer();
    let clause = match puzzle {
        Puzzle::Critical { resource } => explainer.is_away(resource),
        Puzzle::Forced { step, resource } => explainer.does_not_do((step, resource)),
        Puzzle::Unusable { step, resource } | Puzzle::Unsafe { step, resource, .. } => {
            explainer.does((step, resource))
        }
    };
    let routes = Vec::from_iter(state.diagnosing.why.verdicts.routes_without_plan());
    let close = send(DiagnoseAction::AskWhy(None));
    html! {
        <>
            <div class="spread">
                <p>{sentence(sentence!(weak_spot_reason, clause, no_plan = explainer.no_plan(&routes)))}</p>
                <Button class="link" name={say!(weak_spot_close_name)} onpress={close}>{say!(weak_spot_close)}</Button>
            </div>
            {cause::of_puzzle(shared, state)}
            if let Puzzle::Unusable { step, resource } = puzzle {
                {withdrawal(state, step, resource)}
            }
        </>
    }
}

/// Offers to withdraw an authorization only if that is known to lose nothing.
fn withdrawal(state: &State, step: StepId, resource: ResourceId) -> Html {
    let (policy, diagnosing) = (state.policy(), &state.diagnosing);
    let alike = EquivalenceClasses::in_roles(policy, &diagnosing.suppose);
    let advice = if diagnosing.is_supposing() {
        say!(weak_spot_supposed)
    } else if diagnosing.audit.gives_cover(&alike, step, resource) {
        say!(weak_spot_gives_cover)
    } else if !diagnosing.audit.absences.are_explained() {
        say!(weak_spot_may_give_cover)
    } else if policy.roles_granting(step, resource).next().is_some() {
        say!(weak_spot_of_role)
    } else {
        let people = alike.group(resource);
        let edits = people.iter().map(|&resource| Edit::Grant {
            step,
            resource,
            allowed: false,
        });
        let label = say!(weak_spot_withdraw, count = people.len());
        let people = state.explainer().people(people).all();
        let done = say!(weak_spot_withdrawn, people, step = policy.step(step));
        let onpress = apply(Edit::Batch(edits.collect()), done);
        return html! { <div class="row"><Button {onpress}>{label}</Button></div> };
    };
    html! { <p>{advice}</p> }
}
