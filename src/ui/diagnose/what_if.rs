//! Suppositions, with the plan or the conflict that follows from them.

use yew::prelude::*;

use super::{card, no_plan};
use crate::diagnose::WhatIf;
use crate::policy::Edit;
use crate::solve::Verdict;
use crate::ui::state::{DiagnoseAction, Lane, State, StateProps, dispatch};
use crate::ui::widgets::{Button, button, plan_table, select, tag, text};

fn changed(suppose: &WhatIf, change: impl FnOnce(&mut WhatIf)) -> DiagnoseAction {
    let mut suppose = suppose.clone();
    change(&mut suppose);
    DiagnoseAction::Suppose(suppose)
}

#[function_component]
pub fn WhatIfCard(props: &StateProps) -> Html {
    let state = props.shared.get();
    let (policy, suppose) = (state.policy(), &state.diagnosing.suppose);
    let (chosen, answer) = (use_state(|| 0), use_node_ref());
    let shown = answer.clone();
    // The question may have been asked far away, in the grid.
    use_effect_with(suppose.clone(), move |suppose| {
        if let Some(answer) = shown.cast::<web_sys::Element>().filter(|_| *suppose != WhatIf::default()) {
            let top = answer.get_bounding_client_rect().top();
            if !(0.0..f64::from(gloo::utils::document_element().client_height()) - 150.0).contains(&top) {
                answer.scroll_into_view();
            }
        }
    });
    if policy.steps.is_empty() {
        return Html::default();
    }
    let step = (*chosen).min(policy.steps.len() - 1);
    let allowed: Vec<usize> = policy.rules.authorized[step].ones().collect();
    let names = |prompt: &str, resources: &[usize]| {
        [prompt.to_string()]
            .into_iter()
            .chain(resources.iter().map(|&resource| policy.resource(resource).into()))
            .collect::<Vec<_>>()
    };
    let base = suppose.clone();
    let pin = select("Resource to pin it to", names("to…", &allowed), 0, move |index| {
        dispatch(changed(&base, |suppose| {
            suppose.pins.retain(|pin| pin.0 != step);
            suppose.pins.extend(index.checked_sub(1).map(|index| (step, allowed[index])));
        }));
    });
    // Only a resource that the plan on screen uses can change anything by its absence.
    let plan = [&state.diagnosing.supposed.verdict, &state.diagnosing.found.verdict]
        .into_iter()
        .find_map(|verdict| if let Verdict::Sat(plan) = verdict { Some(plan) } else { None });
    let small = policy.resources.len() <= 1000;
    let present: Vec<usize> = (0..policy.resources.len())
        .filter(|resource| {
            !suppose.absent.contains(resource) && (small || plan.is_some_and(|plan| plan.contains(resource)))
        })
        .collect();
    let base = suppose.clone();
    let absent = select("Mark a resource absent", names("Mark a resource absent…", &present), 0, move |index| {
        dispatch(changed(&base, |suppose| suppose.absent.extend(index.checked_sub(1).map(|index| present[index]))));
    });
    let pick_step = select("Step to pin", policy.steps(), step, move |step| chosen.set(step));
    card(
        "What if",
        [
            tag("div", "row", [text("span", "", "Pin"), pick_step, pin]),
            tag("div", "row", [absent]),
            html! { <div ref={answer} class="answer" aria-live="polite">{for outcome(&state)}</div> },
        ],
    )
}

fn outcome(state: &State) -> Vec<Html> {
    let (policy, suppose, supposed) = (state.policy(), &state.diagnosing.suppose, &state.diagnosing.supposed);
    if *suppose == WhatIf::default() {
        return Vec::new();
    }
    let chip = |words: String, remove: &dyn Fn(&mut WhatIf)| {
        Button::sending(format!("{words} ✕"), "chip", changed(suppose, remove).into())
            .named(format!("No longer suppose that {words}"))
            .html()
    };
    let cell = |(step, resource): (usize, usize), verb: &str| {
        format!("{} {verb} {}", policy.resource(resource), policy.step(step))
    };
    let pins =
        suppose.pins.iter().map(|&pin| chip(cell(pin, "does"), &|suppose| suppose.pins.retain(|&other| other != pin)));
    let bans = suppose
        .bans
        .iter()
        .map(|&ban| chip(cell(ban, "does not do"), &|suppose| suppose.bans.retain(|&other| other != ban)));
    let absent = suppose.absent.iter().map(|&resource| {
        chip(format!("{} is absent", policy.resource(resource)), &|suppose| {
            suppose.absent.retain(|&other| other != resource)
        })
    });
    let mut parts =
        vec![tag("div", "row", [text("b", "", "Suppose")].into_iter().chain(pins).chain(bans).chain(absent))];
    match &supposed.verdict {
        Verdict::Sat(plan) => {
            parts.extend([text("p", "good", "✓ There is still a plan."), plan_table(policy, plan, None)])
        }
        Verdict::Unsat => {
            parts.push(text("p", "bad", "✕ Then there is no plan."));
            parts.extend(supposed.conflict.iter().flat_map(|conflict| no_plan::conflict(state, conflict, suppose)));
            if let (&[(step, resource)], true) =
                (&suppose.pins[..], suppose.bans.is_empty() && suppose.absent.is_empty())
            {
                parts.push(button(
                    "Withdraw this authorization",
                    "",
                    Edit::Authorize { step, resource, allowed: false }.into(),
                ));
            }
        }
        Verdict::Unknown => parts.push(text(
            "p",
            "muted",
            if state.jobs.is_running(Lane::WhatIf) { "Working…" } else { "No answer was reached in the time." },
        )),
    }
    parts
}
