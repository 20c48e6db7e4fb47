//! Tight policies whose verdict is known because they were built around a plan.

use std::collections::BTreeSet;

use wsp_proof::{Line, Reason, Rejection};
use wsp_testkit::planted::{Planted, seeds, shuffled};
use wsp_testkit::testing::is_plan;

use super::*;
use crate::solve::engine::{ProofWriter, soundness};

/// Among a million policies, a few would keep the engine busy for very long.
const PATIENCE: Duration = Duration::from_secs(10);

#[test]
fn no_inference_rules_out_a_planted_plan() {
    let mut restarted = [0; Planted::FAMILIES];
    for seed in seeds(4000) {
        if seed > 0 && seed % 50_000 == 0 {
            eprintln!("{seed} policies passed");
        }
        let planted = Planted::new(seed);
        assert!(is_plan(&planted.policy, &planted.plan), "seed {seed}");
        let solve = || {
            finish(run(
                &problem_of(&planted.policy),
                Algorithm::Auto,
                &Budget::new(Some(PATIENCE)),
            ))
        };
        let run = std::panic::catch_unwind(|| soundness::guarding(&planted.plan, solve));
        let run = run.unwrap_or_else(|_| panic!("seed {seed}"));
        if run.found.is_err() {
            eprintln!("gave up on seed {seed}, with every inference sound so far");
            continue;
        }
        assert!(
            Decision::of(&planted.policy, &Question::default(), run.found)
                .plan()
                .is_some(),
            "seed {seed}"
        );
        restarted[seed as usize % Planted::FAMILIES] += usize::from(run.nodes > 70);
    }
    assert!(
        restarted[..6].iter().all(|&count| count > 4),
        "too easy: {restarted:?}"
    );
}

#[test]
fn shuffling_never_changes_a_verdict() {
    let mut verdicts = [[0; 2]; Planted::FAMILIES];
    for seed in seeds(1000) {
        let policy = Planted::new(seed).spoilt(seed);
        let verdict = satisfiable(&policy, Algorithm::Auto);
        assert_eq!(
            satisfiable(&shuffled(&policy, seed), Algorithm::Auto),
            verdict,
            "seed {seed}"
        );
        verdicts[seed as usize % Planted::FAMILIES][usize::from(verdict)] += 1;
    }
    assert!(
        verdicts.as_flattened().iter().all(|&count| count > 5),
        "one-sided: {verdicts:?}"
    );
}

/// With a plan the checker must still accept every line, and then find the proof incomplete.
#[test]
fn the_checker_accepts_every_inference_and_confirms_every_no_plan() {
    for seed in seeds(1500) {
        let policy = Planted::new(seed).spoilt(seed);
        let expected = match satisfiable(&policy, Algorithm::Auto) {
            true => Confirmation::Rejected(Rejection::Incomplete),
            false => Confirmation::Confirmed,
        };
        assert_eq!(
            finish(confirm(&policy, &Question::default(), &Budget::new(None))),
            expected,
            "seed {seed}"
        );
    }
}

/// The engine's whole proof, or with a plan the lines that it writes on the way there.
pub(super) fn lines_of(policy: &Policy) -> Vec<Line> {
    let budget = Budget::new(None);
    let mut all = Vec::new();
    let problem = problem_of(policy);
    if let Some(mut writer) = finish(ProofWriter::new(&problem, &budget)).unwrap() {
        while let Some(lines) = finish(writer.next_lines(&budget)).unwrap() {
            all.extend(lines);
        }
    }
    all
}

#[test]
fn the_planted_policies_call_for_every_kind_of_inference() {
    let name = |value: &dyn std::fmt::Debug| {
        format!("{value:?}")
            .split([' ', '('])
            .next()
            .unwrap()
            .to_string()
    };
    let mut kinds = BTreeSet::new();
    for seed in 0..600 {
        let policy = Planted::new(seed).spoilt(seed);
        let reason_name = |reason: &Reason| match reason {
            Reason::Constraint(index) => policy.rules()[*index].kind().name().to_string(),
            other => name(other),
        };
        for line in lines_of(&policy) {
            kinds.insert(match &line {
                Line::Assume(fact) => format!("assume {}", name(fact)),
                Line::Infer {
                    fact,
                    holds,
                    reason,
                } => format!("{} {holds} by {}", name(fact), reason_name(reason)),
                Line::Fail(reason) => format!("fail by {}", reason_name(reason)),
                // Whether the SAT solver gets there first is no matter of inference.
                Line::Variable(_) | Line::Premise { .. } | Line::Lemma(_) => continue,
                Line::Backtrack { twins } if !twins.is_empty() => "twins".into(),
                other => name(other),
            });
        }
    }
    let expected = [
        "Among true by TooMany",
        "Among true by same-department",
        "Among true by different-departments",
        "Among true by outranks",
        "Among true by if-then",
        "Takes false by Overloaded",
        "fail by Overloaded",
        "Among true by at-most",
        "Among true by one-team",
        "Backtrack",
        "Focus",
        "Restart",
        "Same false by at-least",
        "Same false by at-most",
        "Same true by Clash",
        "Same true by TooMany",
        "Same true by at-most",
        "Takes false by Clash",
        "Alternative false by Evident",
        "assume Same",
        "assume Takes",
        "assume Alternative",
        "fail by NoMatching",
        "fail by Nogood",
        "fail by Squeezed",
        "fail by TooMany",
        "fail by at-least",
        "fail by at-most",
        "fail by exclusion",
        "twins",
    ];
    assert_eq!(kinds, expected.map(String::from).into());
}
