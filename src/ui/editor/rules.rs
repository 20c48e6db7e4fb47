//! The list of rules.

use wsp_model::policy::{Edit, Policy, RuleId};

use wsp_text::{PolicyWords, say, sentence};
use yew::prelude::*;

use super::grid::Props;
use crate::state::Dialog;
use crate::ui::widgets::{Button, paged, send, sentence};

/// In a longer list the lit rules are repeated at the top, since they would be out of sight.
const SHORT_LIST: usize = 12;

fn entry(policy: &Policy, rule: RuleId, lit: bool) -> Html {
    let words = policy.describe(policy.rule(rule));
    let name = say!(editor_remove, words);
    html! {
        <li class={lit.then_some("lit")}>
            <Button class="rule" title={say!(editor_edit_rule)} onpress={send(Dialog::Rule(Some(rule)))}>
                {words}
            </Button>
            <Button class="icon" {name} onpress={send(Edit::DropRule(rule))}>{"✕"}</Button>
        </li>
    }
}

#[function_component]
pub(crate) fn RuleList(props: &Props) -> Html {
    let state = props.shared.get();
    let policy = state.policy();
    let count = policy.rules().len();
    let lit_in_list = (count <= SHORT_LIST).then(|| props.lit.rules.clone());
    let inputs = (
        state.page.revision,
        state.editing.filter.clone(),
        lit_in_list,
    );
    let list = use_memo(inputs, |(.., lit)| {
        let listed = state.editing.filtered_rules(policy);
        let (policy, lit) = (policy.clone(), lit.clone().unwrap_or_default());
        paged(listed.len(), move |shown| {
            html! {
                <ul class="rules">
                    for &rule in &listed[..shown] {
                        {entry(&policy, rule, lit.contains(&rule))}
                    }
                </ul>
            }
        })
    });
    html! {
        <>
            <h2>{sentence(sentence!(editor_all_rules, count))}</h2>
            if count > SHORT_LIST {
                <ul class="rules">
                    for &rule in props.lit.rules.iter().take(SHORT_LIST) {
                        {entry(policy, rule, true)}
                    }
                </ul>
            }
            <div class={classes!(props.lit.is_plan.then_some("all-held"))}>{(*list).clone()}</div>
        </>
    }
}
