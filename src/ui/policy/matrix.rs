//! Steps against steps, where one click adds or removes an exclusion.

use std::collections::HashMap;

use wsp_model::policy::{Edit, ItemKind, Policy, Rule, RuleKind, StepId};
use yew::prelude::*;

use super::sheet::{Axis, Place, Tick, header, hint, sheet};
use crate::state::State;

pub const DIFFERENT: &str = "≠";
pub const SAME: &str = "=";
const OTHER: &str = "•";

const LEGEND: [(&str, &str); 3] = [
    (
        DIFFERENT,
        " different resources: a click adds or removes this. ",
    ),
    (SAME, " the same resource. "),
    (OTHER, " another rule."),
];

/// For two steps, a rule that has them both: an exclusion if there is one, else a binding.
type Links<'a> = HashMap<(StepId, StepId), &'a Rule>;

pub fn view(state: &State) -> Html {
    let policy = state.policy();
    if policy.steps.len() < 2 {
        return hint("With two steps or more, you can keep them apart here.");
    }
    let rows = Axis::rows(state, ItemKind::Step);
    let columns = Axis::unfiltered_columns(state, ItemKind::Step);
    let links = links(policy, &rows, &columns);
    let head = html! {
        <>
            <th>{"Step"}</th>
            for &step in &columns.shown {
                <th title={policy.steps[step].name.clone()}>{step + 1}</th>
            }
        </>
    };
    let cell = |first: usize, second: usize, at: Place| {
        if first == second {
            return html! { <td class="itself" /> };
        }
        tick(policy, &links, StepId::new(first), StepId::new(second)).at(at)
    };
    let body = html! {
        for (row, &first) in rows.shown.iter().enumerate() {
            <tr key={policy.steps[first].key}>
                <th>{header(state, ItemKind::Step, first, Place(row + 1, 0))}</th>
                for (column, &second) in columns.shown.iter().enumerate() {
                    {cell(first, second, Place(row + 1, column + 1))}
                }
            </tr>
        }
    };
    html! {
        <>
            {sheet("Steps against steps", "dense matrix", [&rows, &columns], head, body)}
            <p class="muted hint">
                for (sign, meaning) in LEGEND {
                    <b class="sign">{sign}</b>
                    {meaning}
                }
            </p>
        </>
    }
}

fn links<'a>(policy: &'a Policy, rows: &Axis, columns: &Axis) -> Links<'a> {
    let weight = |rule: &Rule| {
        (
            rule.kind() == RuleKind::Exclusion,
            rule.kind() == RuleKind::Binding,
        )
    };
    let among = |axis: &Axis| {
        let mut is_shown = vec![false; policy.steps.len()];
        axis.shown.iter().for_each(|&step| is_shown[step] = true);
        is_shown
    };
    let (is_row, is_column) = (among(rows), among(columns));
    let mut links = Links::new();
    // A capacity is about how much each resource does, and relates no two steps.
    for rule in policy
        .rules()
        .iter()
        .filter(|rule| rule.kind() != RuleKind::Capacity)
    {
        for &first in rule.steps.iter().filter(|&&step| is_row[step]) {
            for &second in rule.steps.iter().filter(|&&step| is_column[step]) {
                let shown = links.entry((first, second)).or_insert(rule);
                if weight(rule) > weight(shown) {
                    *shown = rule;
                }
            }
        }
    }
    links
}

fn tick(policy: &Policy, links: &Links<'_>, first: StepId, second: StepId) -> Tick {
    let rule = links.get(&(first, second));
    let pair = format!(
        "{} and {} need different resources",
        policy.step(first),
        policy.step(second)
    );
    let (is_on, mark, name) = match rule {
        None => (false, "", pair),
        Some(rule) if rule.kind() == RuleKind::Exclusion => {
            (true, DIFFERENT, pair + &rule.citation())
        }
        Some(rule) => {
            let mark = if rule.kind() == RuleKind::Binding {
                SAME
            } else {
                OTHER
            };
            (
                false,
                mark,
                format!("{pair}. So far: {}", policy.describe(rule)),
            )
        }
    };
    Tick {
        mark,
        ..Tick::new(is_on, name, Edit::ToggleExclusion(first, second))
    }
}
