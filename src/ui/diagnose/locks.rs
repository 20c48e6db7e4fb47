//! What no repair may change. Locks are part of the policy.

use wsp_model::policy::{Edit, ItemKind, Policy, Rule};
use wsp_text::{PolicyWords, say};
use yew::prelude::*;

use super::parts::{MAX_OPTIONS, apply};
use crate::state::State;
use crate::ui::shared::dispatch;
use crate::ui::widgets::{Button, picker};

pub(crate) fn view(state: &State) -> Html {
    let policy = state.policy();

    html! {
        <div class="fold">
            <details>
                <summary>{say!(locks_heading)}</summary>
                <p class="muted">{say!(locks_about)}</p>
                <div class="row">
                    {rule_picker(policy)}
                    {item_picker(policy, ItemKind::Step, say!(locks_add_step))}
                    {item_picker(policy, ItemKind::Role, say!(locks_add_role))}
                    {item_picker(policy, ItemKind::Resource, say!(locks_add_person))}
                </div>
            </details>
            <div class="row">{for chips(policy)}</div>
        </div>
    }
}

fn rule_picker(policy: &Policy) -> Html {
    let rules = || policy.rules().iter().take(MAX_OPTIONS);
    let ids: Vec<_> = rules().map(Rule::id).collect();
    let name = |rule: &Rule| format!("{} {}", rule.label.name(), policy.demand_of_people(rule));
    picker(say!(locks_add_rule), rules().map(name), move |index| {
        let (rule, locked) = (ids[index], true);
        dispatch(Edit::LockRule { rule, locked });
    })
}

fn item_picker(policy: &Policy, kind: ItemKind, label: String) -> Html {
    if policy.items(kind).is_empty() {
        return Html::default();
    }
    let (items, locked) = (policy.items(kind).iter().take(MAX_OPTIONS), true);
    let lock = move |index| {
        dispatch(Edit::Lock {
            kind,
            index,
            locked,
        })
    };
    picker(label, items.map(|item| item.name.as_str()), lock)
}

/// A button for each lock, which takes it off.
fn chips(policy: &Policy) -> Vec<Html> {
    let (mut chips, locked) = (Vec::new(), false);
    let rules = policy.rules().iter().filter(|rule| rule.locked);
    for rule in rules.take(MAX_OPTIONS) {
        let (name, rule) = (short_name(policy, rule), rule.id());
        chips.push(chip(&name, Edit::LockRule { rule, locked }));
    }
    for kind in [ItemKind::Step, ItemKind::Role, ItemKind::Resource] {
        for (index, item) in policy.items(kind).iter().enumerate() {
            if policy.is_locked(kind, index) {
                let unlock = Edit::Lock {
                    kind,
                    index,
                    locked,
                };
                chips.push(chip(&item.name, unlock));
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
    let onpress = apply(unlock, say!(locks_removed, name));
    html! { <Button class="chip" name={say!(locks_remove, name)} {onpress}>{say!(locks_chip, name)}</Button> }
}
