//! Rules in words, and what is said about an edit.

use wsp_model::policy::{Edit, ItemKind, ResourceId, StepId, WhatIf};
use wsp_text::findings::Explainer;
use wsp_text::{PolicyWords, Words};

use super::{assert, example, expense_claim, marked, small_policies};

#[test]
fn rules() {
    let mut out = String::new();
    let policies = [expense_claim(), example("Payment approval")];
    for policy in &policies
        .into_iter()
        .chain(small_policies())
        .collect::<Vec<_>>()
    {
        say!(out, "# {}: {}", policy.title, policy.size_in_words());
        let explainer = Explainer {
            policy,
            suppose: &WhatIf::default(),
        };
        for rule in policy.rules() {
            say!(out, "{}", policy.rule_sentence(rule));
            say!(out, "  {}", policy.describe(rule));
            say!(out, "  {}", policy.whole_demand(rule));
            say!(out, "  {}", marked(explainer.rule(rule.id())));
        }
    }
    assert("rules", &out);
}

#[test]
fn edits() {
    let (mut out, policy) = (String::new(), expense_claim());
    let (step, resource) = (StepId::new, ResourceId::new);
    let mut edits = vec![
        Edit::AddRule(policy.rules()[0].clone()),
        Edit::DropRule(policy.rules()[0].id()),
        Edit::Batch(vec![Edit::DropRule(policy.rules()[0].id()); 2]),
        Edit::ToggleExclusion(step(1), step(2)),
        Edit::ToggleExclusion(step(1), step(1)),
        Edit::ToggleOrder(step(3), step(0)),
        Edit::ToggleOrder(step(0), step(0)),
        Edit::ToggleStep(step(0)),
        Edit::ToggleResource(resource(0)),
        Edit::Grant {
            step: step(0),
            resource: resource(0),
            allowed: false,
        },
    ];
    for kind in ItemKind::ALL {
        let taken = policy.items(kind)[1].name.to_string();
        edits.extend([
            Edit::Rename(kind, 0, " ".into()),
            Edit::Rename(kind, 0, taken.clone()),
            Edit::AddNamed(kind, vec![taken]),
            Edit::Lock {
                kind,
                index: 0,
                locked: true,
            },
        ]);
        edits.extend((0..policy.items(kind).len()).map(|index| Edit::Delete(kind, index)));
        let added = policy.edited(&Edit::Add(kind)).unwrap();
        say!(out, "added: {}", added.items(kind).last().unwrap().name);
    }
    for edit in &edits {
        match policy.edited(edit) {
            Ok(after) => say!(
                out,
                "done: {}",
                policy.describe_loss(edit, &after).unwrap_or_default()
            ),
            Err(refusal) => say!(out, "refused: {}", refusal.words()),
        }
    }
    assert("edits", &out);
}
