//! Steps against steps, where one click adds or removes an exclusion.

use std::collections::HashMap;

use wsp_model::policy::{Edit, ItemKind, Policy, Rule, RuleKind, StepId};
use wsp_text::{PolicyWords, RuleWords, say, sentence, slot};
use yew::prelude::*;

use super::sheet::{Axis, Place, Sheet, Tick, hint, nothing};
use crate::state::State;
use crate::ui::widgets::filled;

pub(crate) const DIFFERENT: &str = "≠";
pub(crate) const SAME: &str = "=";
const OTHER: &str = "•";

/// For two steps, a rule that has them both: an exclusion if there is one, else a binding.
type Links<'a> = HashMap<(StepId, StepId), &'a Rule>;

pub(crate) fn view(state: &State) -> Html {
    let policy = state.policy();
    if policy.steps.len() < 2 {
        return hint(say!(editor_too_few_steps));
    }
    let sheet = Sheet::new(state, ItemKind::Step, ItemKind::Step);
    let links = links(policy, &sheet.rows, &sheet.columns);
    let head = html! {
        <>
            <th>{say!(sheet_step)}</th>
            for &step in &sheet.columns.shown {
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
    let signs = [DIFFERENT, SAME, OTHER].map(|sign| html! { <b class="sign">{sign}</b> });
    let [different, same, other] = [0, 1, 2].map(slot);
    let legend = sentence!(rules_matrix_legend, different, same, other);
    html! {
        <>
            {sheet.view(say!(rules_matrix_label), "dense matrix", head, sheet.body(cell, nothing))}
            <p class="muted hint">{filled(legend, &signs)}</p>
        </>
    }
}

fn links<'a>(policy: &'a Policy, rows: &Axis, columns: &Axis) -> Links<'a> {
    let weight = |rule: &Rule| match rule.kind() {
        RuleKind::Exclusion => 2,
        RuleKind::Binding => 1,
        _ => 0,
    };
    let among = |axis: &Axis| {
        let mut is_shown = vec![false; policy.steps.len()];
        axis.shown.iter().for_each(|&step| is_shown[step] = true);
        is_shown
    };
    let (is_row, is_column) = (among(rows), among(columns));
    let mut links = Links::new();
    // A capacity is about how much each resource does, and relates no two steps.
    let relates = |rule: &&Rule| rule.kind() != RuleKind::Capacity;
    for rule in policy.rules().iter().filter(relates) {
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
    let edit = Edit::ToggleExclusion(first, second);
    let (first, second) = (policy.step(first), policy.step(second));
    let mark = match rule.map(|rule| rule.kind()) {
        None => "",
        Some(RuleKind::Exclusion) => DIFFERENT,
        Some(RuleKind::Binding) => SAME,
        Some(_) => OTHER,
    };
    let is_on = mark == DIFFERENT;
    let name = match rule {
        None => say!(rules_matrix_tick, first, second),
        Some(rule) if is_on => {
            let citation = rule.citation();
            say!(rules_matrix_tick_on, first, second, citation)
        }
        Some(rule) => {
            let rule = policy.describe(rule);
            say!(rules_matrix_tick_other, first, second, rule)
        }
    };
    Tick {
        mark: mark.into(),
        ..Tick::new(is_on, name, edit)
    }
}
