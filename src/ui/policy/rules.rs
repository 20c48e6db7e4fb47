//! The rules, as a list or as a matrix.

use wsp_model::policy::{Demand, Edit, Policy, Rule, StepId, grouped};
use yew::prelude::*;

use super::matrix;
use super::sheet::hint;
use crate::state::{Dialog, EditorAction, State};
use crate::ui::editor::parts::add_rule_button;
use crate::ui::widgets::{Button, paged, send};

pub fn view(state: &State) -> Html {
    let (policy, as_matrix) = (state.policy(), state.editing.rule_matrix);
    html! {
        <section class={classes!("panel", "all-rules", as_matrix.then_some("as-matrix"))} aria-label="Rules">
            <div class="spread">
                <h2>{format!("Rules {}", grouped(policy.rules().len() as u64))}</h2>
                <div class="row">
                    <div class="pills" role="group" aria-label="How to show the rules">
                        for (label, on) in [("List", false), ("Matrix", true)] {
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
                    {hint("A rule says, for example, that two steps need different people. In the matrix, one click adds that.")}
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
            <Button class="rule" name={format!("Edit: {words}")} onpress={edit}>
                if !rule.label.is_empty() || rule.locked {
                    <span class="line">
                        <b>{rule.label.name()}</b>
                        <span class="muted">{rule.label.reason()}</span>
                        if rule.locked {
                            <span class="tag">{"locked"}</span>
                        }
                    </span>
                }
                {demand(policy, rule)}
            </Button>
            <Button class="icon" name={format!("Remove: {words}")} onpress={send(Edit::DropRule(rule.id()))}>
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
