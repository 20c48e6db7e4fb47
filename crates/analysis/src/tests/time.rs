//! What the audit and a running case make of a time limit.

use std::collections::BTreeMap;
use std::time::Duration;

use serde_json::json;
use wsp_formats::read_json;
use wsp_model::budget::{Budget, finish};
use wsp_model::policy::{Case, Policy, ResourceId, StepId, WhatIf};
use wsp_model::random::{Model, Span};
use wsp_testkit::sketch::{exclusion, open};

use crate::*;

/// Its plan and its smallest team are plain, since each resource has a step of its own. But whether
/// the first can open a case is a hard question: a dense graph must then do with 15 colours.
fn with_one_hard_question() -> Policy {
    let model = Model {
        density: Span(50, 50),
        ..Model::paper(Span(125, 125), Span(100, 100))
    };
    let graph = model.policy(1);
    let names = |stem: &str, count| Vec::from_iter((0..count).map(|at| format!("{stem}{at}")));
    let (vertices, own, resources) = (names("v", 125), names("own", 40), names("r", 40));
    let mut rules = Vec::new();
    for edge in graph.rules() {
        let ends = [&vertices[edge.steps[0]], &vertices[edge.steps[1]]];
        rules.push(json!({"type": "exclusion", "steps": ends}));
    }
    for vertex in &vertices {
        let (steps, colours) = (["open", vertex], &resources[..15]);
        rules.push(json!({"type": "if-then", "steps": steps, "if": ["r0"], "then": colours}));
    }
    let shared = [vec!["open".into()], vertices].concat();
    let own_lists = BTreeMap::from_iter(own.iter().zip(resources.chunks(1)));
    let file = json!({
        "version": 2,
        "steps": ([&shared[..], &own].concat()),
        "resources": resources,
        "authorizations": own_lists,
        "roles": {"All": {"members": resources, "steps": shared}},
        "constraints": rules,
    });
    read_json(&file.to_string()).unwrap().policy
}

#[test]
fn a_partial_audit_has_used_all_its_time() {
    let owned = OwnedScenario::new(&with_one_hard_question(), &WhatIf::default());
    let (budget, mut stages) = (Budget::new(Some(Duration::from_secs(4))), Vec::new());
    let depth = Depth {
        absences: 0,
        ..Depth::default()
    };
    let mut report = |known: &Audit| stages.push(known.stage);
    let found = finish(audit(owned.scenario(), depth, &budget, &mut report));
    assert!(!found.is_complete());
    assert_eq!(budget.remaining(), Duration::ZERO);
    assert!(stages.is_sorted(), "{stages:?}");
}

#[test]
fn without_time_a_case_still_knows_what_is_forbidden() {
    let policy = open(3, 4, vec![exclusion(vec![0, 1])]);
    let [first, second] = [0, 1].map(StepId::new);
    let resources = |all: &[usize]| all.iter().copied().map(ResourceId::new).collect();
    // The ban sets the last resource apart from the others.
    let suppose = WhatIf {
        bans: vec![(StepId::new(2), ResourceId::new(3))],
        ..WhatIf::default()
    };
    let case = Case::new(&policy, [(first, ResourceId::new(1))]);
    let (owned, budget) = (
        OwnedScenario::new(&policy, &suppose),
        Budget::new(Some(Duration::ZERO)),
    );
    let found = finish(next(owned.scenario(), &case, &budget));
    assert_eq!(found.ready[0].step, second);
    assert_eq!(
        found.ready[0].candidates,
        [
            Candidates {
                resources: resources(&[0, 2, 3]),
                outlook: Outlook::Unknown
            },
            Candidates {
                resources: resources(&[1]),
                outlook: Outlook::Forbidden(policy.rules()[0].id())
            },
        ]
    );
}

#[test]
fn no_further_route_is_started_once_the_time_is_up() {
    let policy = read_json(include_str!("../../../../tests/fixtures/v2/policy.json"));
    let owned = OwnedScenario::new(&policy.unwrap().policy, &WhatIf::default());
    let verdicts = finish(
        owned
            .scenario()
            .verdicts(&Budget::new(Some(Duration::ZERO))),
    );
    assert_eq!(
        verdicts.by_route()[1].1,
        wsp_solver::solve::Decision::GaveUp
    );
}
