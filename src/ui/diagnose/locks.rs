//! What no repair may change. Locks are part of the policy.

use wsp_model::policy::{Edit, ItemKind, Policy, Rule};
use yew::prelude::*;

use super::parts::{MAX_OPTIONS, apply};
use crate::state::State;
use crate::ui::shared::dispatch;
use crate::ui::widgets::{Button, picker};

const KINDS: [(ItemKind, &str); 3] = [
    (ItemKind::Step, "Lock a step"),
    (ItemKind::Role, "Lock a role"),
    (ItemKind::Resource, "Lock a person"),
];

pub fn view(state: &State) -> Html {
    let policy = state.policy();
    let chips = chips(policy);
    html! {
        <div class="fold">
            <details>
                <summary>{"Locks: what no repair may change"}</summary>
                <p class="muted">
                    {"No repair drops a locked rule, grants a locked step, or grants anything to a \
                      locked person or role. Locks are saved and shared with the policy."}
                </p>
                <div class="row">
                    {rule_picker(policy)}
                    for (kind, label) in KINDS {
                        if !policy.items(kind).is_empty() {
                            {item_picker(policy, kind, label)}
                        }
                    }
                </div>
            </details>
            <div class="row">{for chips}</div>
        </div>
    }
}

fn rule_picker(policy: &Policy) -> Html {
    let rules = || policy.rules().iter().take(MAX_OPTIONS);
    let ids: Vec<_> = rules().map(Rule::id).collect();
    let lock = move |index: usize| {
        dispatch(Edit::LockRule {
            rule: ids[index],
            locked: true,
        })
    };
    picker(
        "Lock a rule",
        rules().map(|rule| format!("{} {}", rule.label.name(), policy.demand_of_people(rule))),
        lock,
    )
}

fn item_picker(policy: &Policy, kind: ItemKind, label: &'static str) -> Html {
    let names = policy
        .items(kind)
        .iter()
        .take(MAX_OPTIONS)
        .map(|item| item.name.as_str());
    picker(label, names, move |index| {
        dispatch(Edit::Lock {
            kind,
            index,
            locked: true,
        })
    })
}

fn chips(policy: &Policy) -> Vec<Html> {
    let mut chips = Vec::new();
    for rule in policy
        .rules()
        .iter()
        .filter(|rule| rule.locked)
        .take(MAX_OPTIONS)
    {
        chips.push(chip(
            &short_name(policy, rule),
            Edit::LockRule {
                rule: rule.id(),
                locked: false,
            },
        ));
    }
    for (kind, _) in KINDS {
        for (index, item) in policy.items(kind).iter().enumerate() {
            if policy.is_locked(kind, index) {
                chips.push(chip(
                    &item.name,
                    Edit::Lock {
                        kind,
                        index,
                        locked: false,
                    },
                ));
            }
        }
    }
    chips
}

fn short_name(policy: &Policy, rule: &Rule) -> String {
    match rule.label.name() {
        "" => policy.demand_of_people(rule).trim_end_matches('.').into(),
        name => name.into(),
    }
}

fn chip(name: &str, unlock: Edit) -> Html {
    let onpress = apply(unlock, format!("Unlocked: {name}."));
    html! {
        <Button class="chip" name={format!("Unlock {name}")} {onpress}>
            {format!("Locked: {name} ✕")}
        </Button>
    }
}
