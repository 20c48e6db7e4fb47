use proptest::prelude::*;
use wsp_model::budget::{Budget, finish};
use wsp_model::policy::{Policy, Question};
use wsp_proof::{Checker, Rejection};
use wsp_testkit::planted::{Planted, seeds};
use wsp_testkit::sketch::{at_least, at_most, exclusion, listed};
use wsp_testkit::testing::{Mix, any_policy, has_plan, is_plan, problem_of, seeded};

use super::*;
use crate::solve::{Algorithm, Confirmation, confirm, run};

/// What the SAT solver finds by itself, and its lines. Nothing if ten turns do not settle it.
fn alone(problem: &Problem) -> Option<(Option<Vec<usize>>, Vec<Line>)> {
    let mut sat = SatBackend::recording(problem);
    let found = (0..10).find_map(|_| {
        sat.ticks_to_wait = 0;
        sat.take_a_turn()
    })?;
    Some((
        found,
        std::iter::from_fn(|| sat.next_lines()).flatten().collect(),
    ))
}

fn check(problem: &Problem, lines: impl IntoIterator<Item = Line>) -> Result<(), Rejection> {
    let mut checker = Checker::new(problem, usize::MAX);
    lines.into_iter().try_for_each(|line| checker.read(line))?;
    checker.finish()
}

/// With a plan, the checker must accept every line but the last, which is the empty clause.
fn assert_right(policy: &Policy, found: Option<Vec<usize>>, mut lines: Vec<Line>) {
    let problem = problem_of(policy);
    let Some(plan) = found else {
        return assert_eq!(check(&problem, lines), Ok(()));
    };
    assert!(is_plan(policy, &plan));
    assert_eq!(check(&problem, lines.clone()), Err(Rejection::Unfounded));
    lines.pop();
    assert_eq!(check(&problem, lines), Err(Rejection::Incomplete));
}

proptest! {
    #![proptest_config(ProptestConfig { max_global_rejects: u32::MAX, ..seeded(3000) })]

    #[test]
    fn the_sat_solver_equals_brute_force_and_the_checker_agrees(policy in any_policy(6, 4, Mix::AllKinds)) {
        let answer = alone(&problem_of(&policy));
        prop_assume!(answer.is_some());
        let (found, lines) = answer.unwrap();
        prop_assert_eq!(found.is_some(), has_plan(&policy));
        assert_right(&policy, found, lines);
    }
}

#[test]
fn the_sat_solver_finds_a_planted_plan_and_no_proof_of_its_passes_for_one() {
    let (mut solved, mut with_lemmas) = (0, 0);
    for seed in seeds(300) {
        let planted = Planted::new(seed);
        let (problem, spoilt) = (problem_of(&planted.policy), planted.spoilt(seed));
        let (Some((plan, lines)), Some((found, proof))) =
            (alone(&problem), alone(&problem_of(&spoilt)))
        else {
            continue;
        };
        assert!(plan.is_some(), "seed {seed}");
        assert_right(&planted.policy, plan, lines);
        solved += 1;
        assert!(check(&problem, proof.clone()).is_err(), "seed {seed}");
        let is_lemma = |line: &Line| matches!(line, Line::Lemma(clause) if !clause.is_empty());
        if found.is_none() && proof.iter().filter(|line| is_lemma(line)).count() > 20 {
            let bare = proof.iter().filter(|line| !is_lemma(line)).cloned();
            assert_eq!(
                check(&problem_of(&spoilt), bare),
                Err(Rejection::Unfounded),
                "seed {seed}"
            );
            with_lemmas += 1;
        }
        assert_right(&spoilt, found, proof);
    }
    assert!(solved > 20 && with_lemmas > 0, "{solved}, {with_lemmas}");
}

/// Few resources, and rules that pull both ways: the kind on which the engine alone can get lost.
fn contrary(seed: u64) -> Policy {
    use rand::SeedableRng;
    use rand::seq::index::sample;

    let random = &mut rand_pcg::Pcg32::seed_from_u64(seed);
    let lists: Vec<Vec<usize>> = (0..32).map(|_| sample(random, 10, 8).into_vec()).collect();
    let mut rules = Vec::new();
    for _ in 0..30 {
        let [few, many, pair] = [5, 5, 2].map(|size| sample(random, 32, size).into_vec());
        rules.extend([at_most(3, few), at_least(4, many), exclusion(pair)]);
    }
    listed(
        10,
        &lists.iter().map(Vec::as_slice).collect::<Vec<_>>(),
        rules,
    )
}

#[test]
fn taking_turns_settles_and_confirms_what_the_engine_alone_would_take_long_over() {
    let mut refuted = 0;
    for seed in 0..40 {
        let policy = contrary(seed);
        let answer = finish(run(
            &problem_of(&policy),
            Algorithm::Auto,
            &Budget::new(None),
        ));
        assert!(
            answer.nodes < 30_000,
            "seed {seed}: {} branches",
            answer.nodes
        );
        if answer.found == Ok(None) {
            assert_eq!(
                finish(confirm(&policy, &Question::default(), &Budget::new(None))),
                Confirmation::Confirmed
            );
            refuted += 1;
        }
    }
    assert!(refuted > 5, "{refuted}");
}
