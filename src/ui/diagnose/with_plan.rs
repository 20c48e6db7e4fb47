//! A plan, and what all the plans have in common.

use yew::prelude::*;

use super::card;
use crate::diagnose::WhatIf;
use crate::policy::{Policy, grouped};
use crate::ui::state::{DiagnoseAction, State};
use crate::ui::widgets::{Button, paged, plan_table, tag, text};

pub fn view(state: &State, plan: &[usize]) -> [Vec<Html>; 2] {
    let (policy, found) = (state.policy(), &state.diagnosing.found);
    let slack = &found.slack;
    let group = |class: &'static str,
                 heading: &str,
                 about: &'static str,
                 cells: Vec<(usize, usize)>,
                 chip: fn(&Policy, usize, usize) -> (String, WhatIf)| {
        let count = if found.complete {
            grouped(cells.len() as u64)
        } else {
            format!("{} so far", grouped(cells.len() as u64))
        };
        let policy = policy.clone();
        let chips = paged(cells.len(), move |shown| {
            let chips = cells[..shown].iter().map(|&(step, resource)| chip(&policy, step, resource));
            tag(
                "div",
                "row",
                chips.map(|(name, suppose)| {
                    Button::sending(name, "chip", DiagnoseAction::Suppose(suppose).into()).set("title", "Why?").html()
                }),
            )
        });
        tag(
            "div",
            "finding",
            [
                tag("h4", "", [text("span", class, ""), format!(" {heading} ({count})").into()]),
                text("p", "muted", about),
                chips,
            ],
        )
    };
    let weak_spots = [
        text("p", "muted", "These are marked in the grid too. Click one to see why."),
        group(
            "key critical",
            "Critical resources",
            "If one of these is absent, there is no plan.",
            slack.critical.iter().map(|&resource| (0, resource)).collect(),
            |policy, _, resource| {
                (policy.resource(resource).into(), WhatIf { absent: vec![resource], ..WhatIf::default() })
            },
        ),
        group(
            "key forced",
            "Forced steps",
            "Every plan gives the step to this resource.",
            slack.forced.clone(),
            |policy, step, resource| {
                (pair(policy, step, resource), WhatIf { bans: vec![(step, resource)], ..WhatIf::default() })
            },
        ),
        group(
            "key unusable",
            "Unusable authorizations",
            "No plan can use these, so they could be withdrawn.",
            slack.unusable.clone(),
            |policy, step, resource| {
                (pair(policy, step, resource), WhatIf { pins: vec![(step, resource)], ..WhatIf::default() })
            },
        ),
    ];
    let heading = if slack.unique == Some(true) { "The only plan" } else { "A plan" };
    [vec![card("Weak spots", weak_spots)], vec![card(heading, [plan_table(policy, plan, None)])]]
}

fn pair(policy: &Policy, step: usize, resource: usize) -> String {
    format!("{}: {}", policy.step(step), policy.resource(resource))
}
