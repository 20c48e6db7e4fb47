//! The rules, as a list or as a matrix.

use wsp_model::policy::{Demand, Edit, Policy, Rule, StepId};
use wsp_text::{PolicyWords, say};
use yew::prelude::*;

use super::matrix;
use super::sheet::hint;
use crate::state::{Dialog, EditorAction, State};
use crate::ui::editor::parts::add_rule_button;
use crate::ui::widgets::{Button, paged, send};

pub(crate) fn view(state: &State) -> Html {
    let (policy, as_matrix) = (state.policy(), state.editing.rule_matrix);
    let class = classes!("panel", "all-rules", as_matrix.then_some("as-matrix"));
    html! {
        <section {class} aria-label={say!(rules_label)}>
            <div class="spread">
                <h2>{say!(rules_heading, count = policy.rules().len())}</h2>
                <div class="row">
                    <div class="pills" role="group" aria-label={say!(rules_how_to_show)}>
                        for (label, on) in [(say!(rules_as_list), false), (say!(rules_as_matrix), true)] {
                            <Button pressed={as_matrix == on} onpress={send(EditorAction::RuleMatrix(on))}>
                                {label}
                            </Button>
                        }
                    </div>
                    {add_rule_button(state)}
                </div>
            </div>
            <div class="content">
                if as_matrix {
                    {matrix::view(state)}
                } else if policy.rules().is_empty() {
                    {hint(say!(rules_none))}
                } else {
                    {list(state)}
                }
            </div>
        </section>
    }
}

fn list(state: &State) -> Html {
    let policy = state.policy().clone();
    let listed = state.editing.filtered_rules(&policy);
    paged(listed.len(), move |count| {
        html! {
            <ul class="rules cards">
                for &rule in &listed[..count] {
                    {entry(&policy, policy.rule(rule))}
                }
            </ul>
        }
    })
}

fn entry(policy: &Policy, rule: &Rule) -> Html {
    let words = policy.describe(rule);
    let edit = send(Dialog::Rule(Some(rule.id())));
    html! {
        <li>
            <Button class="rule" name={say!(rules_edit, words)} onpress={edit}>
                if !rule.label.is_empty() || rule.locked {
                    <span class="line">
                        <b>{rule.label.name()}</b>
                        <span class="muted">{rule.label.reason()}</span>
                        if rule.locked {
                            <span class="tag">{say!(sheet_locked)}</span>
                        }
                    </span>
                }
                {demand(policy, rule)}
            </Button>
            <Button class="icon" name={say!(editor_remove, words)} onpress={send(Edit::DropRule(rule.id()))}>
                {"✕"}
            </Button>
        </li>
    }
}

/// The usual rule, on two steps, gets a line for each; long names would run together in a sentence.
fn demand(policy: &Policy, rule: &Rule) -> Html {
    let (sign, first, second) = match (&rule.demand, &rule.steps[..]) {
        (Demand::Exclusion, &[first, second]) => (matrix::DIFFERENT, first, second),
        (Demand::Binding, &[first, second]) => (matrix::SAME, first, second),
        _ => return html! { <span>{policy.demand_sentence(rule)}</span> },
    };
    let line = |sign: &'static str, step: StepId| {
        html! {
            <span class="line">
                <b class="sign">{sign}</b>
                <span class="number">{step.index() + 1}</span>
                <bdi>{policy.step(step)}</bdi>
            </span>
        }
    };
    html! {
        <>
            {line("", first)}
            {line(sign, second)}
        </>
    }
}
