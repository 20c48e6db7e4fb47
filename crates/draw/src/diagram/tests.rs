use wsp_model::budget::{Budget, finish};
use wsp_model::policy::{Case, Edit, ItemKind, ResourceId, WhatIf, members_of};
use wsp_solver::solve::Verdicts;
use wsp_testkit::testing::example;

use super::*;

fn file(policy: &Policy, marks: &Marks) -> String {
    Diagram::of(policy, marks).unwrap().picture.into_file()
}

#[test]
fn without_coordinates_the_graph_has_every_step_whole_and_an_arrow_for_each_pair() {
    let policy = example("procurement");
    let file = file(
        &policy,
        &Marks {
            route: policy.all_routes()[0],
            ..Marks::default()
        },
    );
    assert!(!file.contains('…') && policy.steps().all(|name| file.contains(name)));
    assert_eq!(
        (
            file.matches("h9 z").count(),
            file.matches("stroke-dasharray").count()
        ),
        (policy.order.len(), 1)
    );
}

#[test]
fn a_route_fades_the_tasks_that_it_skips_with_their_flows() {
    let policy = example("invoice");
    let faint = |route| {
        file(
            &policy,
            &Marks {
                route,
                ..Marks::default()
            },
        )
        .matches("stroke-dasharray")
        .count()
    };
    assert_eq!(
        policy
            .all_routes()
            .into_iter()
            .map(faint)
            .collect::<Vec<_>>(),
        [0, 3, 3, 6]
    );
}

#[test]
fn the_diagram_follows_renames_and_shows_steps_that_it_lacks() {
    let edits = vec![
        Edit::Rename(ItemKind::Step, 1, "<b>&".into()),
        Edit::Delete(ItemKind::Step, 0),
        Edit::AddNamed(ItemKind::Step, vec!["Archive".into()]),
    ];
    let policy = example("invoice").edited(&Edit::Batch(edits)).unwrap();
    let file = file(&policy, &Marks::of_rules(&policy, None));
    for words in [
        "&lt;b&gt;&amp;",
        "Enter invoice",
        "not in the diagram",
        "Archive",
    ] {
        assert!(file.contains(words), "{words}");
    }
    assert!(!file.contains("Check invoice"));
    assert_eq!(file.matches("rule-sign").count(), policy.rules().len());
}

#[test]
fn the_example_has_a_plan_on_each_route_and_can_get_stuck() {
    let policy = example("invoice");
    let (routes, budget) = (policy.all_routes(), Budget::new(None));
    let verdicts = finish(Verdicts::decide(
        &policy,
        &routes,
        &WhatIf::default(),
        &budget,
    ));
    assert!(verdicts.overall().plan().is_some());
    let [enter, check, _, approve, _, release] = std::array::from_fn(StepId::new);
    let [junior, senior, _, director] = std::array::from_fn(ResourceId::new);
    let case = Case::new(
        &policy,
        [(enter, senior), (check, junior), (approve, director)],
    );
    let small = policy.all_routes()[3];
    assert_eq!(case.first_breach(&policy, small), None);
    for person in members_of(&policy.authorized(release)) {
        assert!(policy.rules().iter().any(|rule| case.would_break(
            &policy,
            small,
            rule,
            (release, person)
        )));
    }
}
