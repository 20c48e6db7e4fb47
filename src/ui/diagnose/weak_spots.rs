//! What all the plans have in common, and what none of them uses.

use wsp_analysis::EquivalenceClasses;
use wsp_model::policy::{Edit, ResourceId, StepId, grouped};
use wsp_text::Sentence;
use wsp_text::findings::WeakSpot;
use yew::prelude::*;

use super::cause;
use super::parts::{Reveal, apply, rows};
use crate::state::{DiagnoseAction, Puzzle, State};
use crate::ui::shared::Shared;
use crate::ui::widgets::{Button, send, sentence};

pub fn view(shared: &Shared, state: &State) -> Html {
    let (explainer, backbone) = (state.explainer(), &state.diagnosing.found().backbone);
    let forced = explainer
        .forced(backbone)
        .into_iter()
        .map(|spot| (spot, false))
        .collect();
    let mut unusable = Vec::new();
    if !backbone.unusable.is_empty() {
        let alike = EquivalenceClasses::in_roles(explainer.policy, explainer.suppose);
        for spot in explainer.unusable(backbone, &alike) {
            let is_kept = state
                .diagnosing
                .audit
                .gives_cover(&alike, spot.step, spot.people[0]);
            unusable.push((spot, is_kept));
        }
    }
    html! {
        <>
            {group(state, ("forced", "Steps that always go to the same person"), forced, |step, resource| Puzzle::Forced { step, resource })}
            {group(state, ("unusable", "Authorizations that no plan uses"), unusable, |step, resource| Puzzle::Unusable { step, resource })}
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
    (class, heading): (&'static str, &str),
    spots: Vec<(WeakSpot, bool)>,
    puzzle: fn(StepId, ResourceId) -> Puzzle,
) -> Html {
    if spots.is_empty() {
        return Html::default();
    }
    let so_far = if state.diagnosing.found().complete {
        ""
    } else {
        " so far"
    };
    let heading = format!("{heading} ({}{so_far})", grouped(spots.len() as u64));
    let chips = rows("row plain", spots.len(), move |state, position| {
        let (spot, is_kept) = &spots[position];
        let puzzle = puzzle(spot.step, spot.people[0]);
        let is_open = state.diagnosing.puzzle == Some(puzzle);
        html! {
            <li>
                <Button class="chip" title="Why?" pressed={is_open} onpress={send(DiagnoseAction::AskWhy((!is_open).then_some(puzzle)))}>
                    {state.explainer().spot(spot).to_string()}
                    if *is_kept {
                        <b>{" · keep for cover"}</b>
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
    let routes: Vec<_> = state
        .diagnosing
        .why
        .verdicts
        .routes_without_plan()
        .collect();
    html! {
        <>
            <div class="spread">
                <p>{sentence(Sentence::plain("If ").then(clause).words(", ").then(explainer.no_plan(&routes)).words("."))}</p>
                <Button class="link" name="Close the reason" onpress={send(DiagnoseAction::AskWhy(None))}>{"Close"}</Button>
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
        "A plan may use it without what is supposed."
    } else if diagnosing.audit.gives_cover(&alike, step, resource) {
        "Keep it: the cover for an absence relies on it, once the grant that Absences suggests is made."
    } else if !diagnosing.audit.absences.are_explained() {
        "It is not yet known whether the cover for an absence relies on it."
    } else if policy.roles_granting(step, resource).next().is_some() {
        "No route can use it. It comes with a role, which the Policy screen can change."
    } else {
        let people = alike.group(resource);
        let edits = people.iter().map(|&resource| Edit::Grant {
            step,
            resource,
            allowed: false,
        });
        let label = if people.len() > 1 {
            "Withdraw these authorizations"
        } else {
            "Withdraw this authorization"
        };
        let (who, what) = (state.explainer().people(people).all(), policy.step(step));
        let done = format!("Withdrawn: {who} may no longer do {what}.");
        let onpress = apply(Edit::Batch(edits.collect()), done);
        return html! { <div class="row"><Button {onpress}>{label}</Button></div> };
    };
    html! { <p>{advice}</p> }
}
