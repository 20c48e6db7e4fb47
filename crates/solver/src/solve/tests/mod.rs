mod damaged;
mod planted;

use std::time::Duration;

use proptest::prelude::*;
use rand::{RngExt, SeedableRng};
use wsp_model::budget::finish;
use wsp_model::random::{Model, Span};
use wsp_testkit::sketch::*;
use wsp_testkit::testing::{self, Mix, any_policy, any_routed_policy, problem_of, seeded};

use super::*;

/// The plan checker panics on a plan that it rejects, so these tests check every plan too.
fn satisfiable(policy: &Policy, algorithm: Algorithm) -> bool {
    let decision = Decision::of(
        policy,
        &Question::default(),
        finish(run(&problem_of(policy), algorithm, &Budget::new(None))).found,
    );
    assert_ne!(decision, Decision::GaveUp, "{algorithm:?}");
    decision.plan().is_some()
}

fn branches(policy: &Policy) -> u64 {
    finish(run(
        &problem_of(policy),
        Algorithm::Auto,
        &Budget::new(None),
    ))
    .nodes
}

proptest! {
    #![proptest_config(seeded(3000))]

    #[test]
    fn the_engine_equals_brute_force(policy in any_policy(6, 4, Mix::AllKinds)) {
        prop_assert_eq!(satisfiable(&policy, Algorithm::Auto), testing::has_plan(&policy));
    }

    #[test]
    fn no_plan_is_confirmed_exactly_if_brute_force_finds_none(policy in any_policy(6, 4, Mix::AllKinds)) {
        let confirmed = finish(confirm(&policy, &Question::default(), &Budget::new(None))) == Confirmation::Confirmed;
        prop_assert_eq!(confirmed, !testing::has_plan(&policy));
    }

    #[test]
    fn the_engine_equals_mpb(policy in any_policy(11, 9, Mix::AllKinds)) {
        prop_assert_eq!(satisfiable(&policy, Algorithm::Auto), satisfiable(&policy, Algorithm::Mpb));
    }

    #[test]
    fn on_each_route_every_solver_equals_brute_force(
        policy in prop_oneof![
            4 => any_routed_policy(6, 4, Mix::AllKinds),
            1 => any_routed_policy(6, 4, Mix::Exclusions),
        ]
    ) {
        let budget = Budget::new(None);
        for route in policy.all_routes() {
            let (question, has_plan) = (Question::on(route), !testing::plans_on(&policy, route).is_empty());
            let problem = compile(&policy, &question);
            for algorithm in Algorithm::ALL.into_iter().filter(|algorithm| algorithm.admit(&policy, &problem).is_ok()) {
                let decision = Decision::of(&policy, &question, finish(run(&problem, algorithm, &budget)).found);
                let found = (decision.plan().is_some(), decision.is_no_plan());
                prop_assert_eq!(found, (has_plan, !has_plan), "{:?}", algorithm);
            }
            prop_assert_eq!(finish(confirm(&policy, &question, &budget)) == Confirmation::Confirmed, !has_plan);
            prop_assert_eq!(testing::has_plan(&policy.only_route(route.unwrap())), has_plan);
        }
    }

    #[test]
    fn all_five_algorithms_agree(policy in any_policy(8, 5, Mix::Exclusions)) {
        let verdicts = Algorithm::ALL.map(|algorithm| satisfiable(&policy, algorithm));
        prop_assert_eq!(verdicts, [verdicts[0]; 5]);
    }
}

/// Policies near the edge of having a plan, large enough for restarts, cliques, wide scopes and
/// every width of domain.
#[test]
fn the_engine_equals_mpb_where_it_has_to_search() {
    let (mut restarted, mut verdicts) = (0, [0; 2]);
    for seed in 0..600 {
        let random = &mut rand_pcg::Pcg32::seed_from_u64(seed);
        let (resources, authorized) = [
            (25, 80),
            (40, 100),
            (60, 50),
            (500, 25),
            (1500, 20),
            (7000, 12),
        ][seed as usize % 6];
        let model = Model {
            steps: Span(16, 19),
            authorized: Span(authorized, authorized),
            resources: Span(resources, resources),
            density: Span(20, 35),
        };
        let mut policy = model.policy(seed);
        let (steps, resources) = (policy.steps.len(), policy.resources.len());
        let mut some_of = |count: usize, sizes: std::ops::RangeInclusive<usize>| {
            let mut chosen: Vec<usize> = (0..count).collect();
            (0..count).for_each(|index| chosen.swap(index, random.random_range(index..count)));
            chosen[..random.random_range(sizes).min(count)].to_vec()
        };
        for index in 0..10 + seed % 19 {
            let scope = some_of(steps, if index == 0 { 5..=14 } else { 4..=8 });
            let teams = (0..3)
                .map(|_| some_of(resources, resources / 2..=resources))
                .collect();
            policy.add_rules([match (seed + index) % 11 {
                0 => at_least(scope.len() / 2 + 1, scope),
                1 => one_team(scope[..3].to_vec(), teams),
                _ => at_most(scope.len() / 2 + 1, scope),
            }]);
        }
        let expected = satisfiable(&policy, Algorithm::Mpb);
        assert_eq!(
            satisfiable(&policy, Algorithm::Auto),
            expected,
            "seed {seed}"
        );
        restarted += usize::from(branches(&policy) > 70);
        verdicts[usize::from(expected)] += 1;
    }
    assert!(
        restarted > 5 && verdicts.iter().all(|&count| count > 100),
        "{restarted} {verdicts:?}"
    );
}

#[test]
fn blocks_merge_further_than_the_rule_asks_when_resources_run_out() {
    // "At most 3 of 4" is met by one merge, but a rival leaves these steps only two resources.
    let mut policy = open(5, 4, vec![at_most(3, vec![0, 1, 2, 3])]);
    policy.add_rules((0..4).map(|step| exclusion(vec![step, 4])));
    (0..5).for_each(|step| withdraw(&mut policy, step, 3));
    assert!(satisfiable(&policy, Algorithm::Auto));
}

#[test]
fn counting_arguments_need_no_exhaustive_search() {
    let all: Vec<usize> = (0..40).collect();
    let mut pigeons = open(
        40,
        60,
        (0..40)
            .flat_map(|a| (0..a).map(move |b| exclusion(vec![a, b])))
            .collect(),
    );
    for step in 0..40 {
        (0..60)
            .filter(|&resource| resource >= 39 || resource == step)
            .for_each(|resource| withdraw(&mut pigeons, step, resource));
    }
    for policy in [
        pigeons,
        open(
            40,
            60,
            vec![at_most(5, all.clone()), at_least(6, all.clone())],
        ),
        open(40, 13, vec![capacity(3, all.clone(), None)]),
        open(
            40,
            12,
            (0..12)
                .map(|user| capacity(1 + user % 5, all.clone(), Some(&[user])))
                .collect(),
        ),
        open(40, 39, vec![exclusion(all)]),
    ] {
        assert!(!satisfiable(&policy, Algorithm::Auto));
        assert!(branches(&policy) < 500);
        assert_eq!(
            finish(confirm(&policy, &Question::default(), &Budget::new(None))),
            Confirmation::Confirmed
        );
    }
}

#[test]
fn a_wide_exclusion_with_resources_to_spare_needs_no_branch() {
    let policy = open(500, 600, vec![exclusion((0..500).collect())]);
    assert!(satisfiable(&policy, Algorithm::Auto) && branches(&policy) == 0);
}

#[test]
fn a_wide_matching_with_no_resource_to_spare_needs_no_backtracking() {
    let all: Vec<usize> = (0..1500).collect();
    for rule in [exclusion(all.clone()), at_least(1490, all)] {
        let model = Model {
            resources: Span(100, 100),
            density: Span(0, 0),
            ..Model::paper(Span(1500, 1500), Span(1, 1))
        };
        let mut policy = model.policy(1);
        policy.add_rules([rule]);
        assert!(satisfiable(&policy, Algorithm::Auto) && branches(&policy) <= 1500);
    }
}

#[test]
fn no_steps_is_satisfiable_and_no_resources_is_not() {
    for algorithm in Algorithm::ALL {
        assert!(satisfiable(&open(0, 0, Vec::new()), algorithm));
        assert!(!satisfiable(&open(2, 0, Vec::new()), algorithm));
    }
}

#[test]
fn a_budget_gives_unknown_and_never_unsat() {
    let policy = Model {
        density: Span(50, 50),
        resources: Span(12, 12),
        ..Model::paper(Span(125, 125), Span(100, 100))
    }
    .policy(1);
    for algorithm in Algorithm::ALL {
        assert_eq!(
            finish(run(
                &problem_of(&policy),
                algorithm,
                &Budget::new(Some(Duration::ZERO))
            ))
            .found,
            Err(GaveUp)
        );
    }
    let (small, unlimited) = (problem_of(&open(12, 3, Vec::new())), Budget::new(None));
    assert_eq!(
        finish(cr13::solve(&small, &unlimited, 1000, &mut 0)),
        Err(GaveUp)
    );
    assert_eq!(
        finish(co14::solve(&small, &unlimited, 1000, &mut 0)),
        Err(GaveUp)
    );
}

#[test]
fn a_no_plan_that_the_checker_rejects_is_never_passed_on() {
    let budget = Budget::new(None);
    let confirm_within = |policy: &Policy, patience: Duration| {
        finish(confirm::confirm_or_retry(
            policy,
            &Question::default(),
            patience,
            &budget,
        ))
    };
    let [hopeless, with_plan] =
        [2, 3].map(|resources| open(3, resources, vec![exclusion(vec![0, 1, 2])]));
    assert_eq!(
        confirm_within(&hopeless, Duration::MAX),
        Decision::NoPlan { confirmed: true }
    );
    assert_eq!(
        confirm_within(&hopeless, Duration::ZERO),
        Decision::NoPlan { confirmed: false }
    );
    // As if a solver had been wrong about this one.
    assert!(confirm_within(&with_plan, Duration::MAX).plan().is_some());
    // As if the proof had been wrong, though its conclusion was right.
    assert_eq!(
        finish(confirm::search_again(
            &hopeless,
            &Question::default(),
            &budget
        )),
        Decision::Disputed
    );
}

#[test]
#[should_panic(expected = "the checker rejects")]
fn a_plan_that_breaks_the_policy_cannot_be_made() {
    Decision::of(
        &open(2, 2, vec![exclusion(vec![0, 1])]),
        &Question::default(),
        Ok(Some(vec![1, 1])),
    );
}
