//! The engine's own proofs, damaged or aimed at another policy.

use wsp_proof::{Checker, Fact, Line, Reason, Rejection};
use wsp_testkit::planted::{Planted, seeds};

use super::planted::lines_of;
use super::*;

fn check(policy: &Policy, lines: impl IntoIterator<Item = Line>) -> Result<(), Rejection> {
    let problem = problem_of(policy);
    let mut checker = Checker::new(&problem, usize::MAX);
    for line in lines {
        checker.read(line)?;
    }
    checker.finish()
}

/// A proof of a spoilt policy is nearly one of the policy that it came from, which has a plan.
#[test]
fn no_proof_passes_for_a_policy_with_a_plan() {
    let mut tried = 0;
    for seed in seeds(600) {
        let planted = Planted::new(seed);
        let lines = lines_of(&planted.spoilt(seed));
        assert!(
            check(&planted.policy, lines.iter().cloned()).is_err(),
            "seed {seed}"
        );
        tried += usize::from(lines.len() > 100);
    }
    assert!(tried > 100, "{tried}");
}

/// The lines written on the way to a plan are all true. A change that makes one of them false must
/// be refused there and then; the planted plan shows which changes do.
#[test]
fn an_inference_that_rules_out_a_plan_is_refused() {
    let mut refused = 0;
    for seed in seeds(600) {
        let Planted { policy, plan } = Planted::new(seed);
        let problem = problem_of(&policy);
        let is_true = |fact: &Fact| match *fact {
            Fact::Same(a, b) => plan[a] == plan[b],
            Fact::Takes { step, resource } => plan[step] == resource,
            Fact::Among {
                step,
                ref resources,
            } => resources.contains(plan[step]),
            Fact::Alternative {
                constraint,
                alternative,
            } => {
                let constraint = &problem.constraints[constraint];
                let allowed = |position| constraint.alternatives()[alternative].for_step(position);
                constraint
                    .steps
                    .iter()
                    .enumerate()
                    .all(|(position, &step)| allowed(position).contains(plan[step]))
            }
        };
        let mut lines = lines_of(&policy);
        let agrees = |line: &Line| !matches!(line, Line::Assume(fact) if !is_true(fact));
        lines.truncate(lines.iter().take_while(|line| agrees(line)).count());

        let random = &mut rand_pcg::Pcg32::seed_from_u64(seed);
        for _ in 0..lines.len().min(20) {
            let at = random.random_range(0..lines.len());
            let Line::Infer { fact, reason, .. } = &lines[at] else {
                continue;
            };
            let false_line = match random.random_range(0..3) {
                0 => Line::Fail(reason.clone()),
                1 => Line::Infer {
                    fact: fact.clone(),
                    holds: !is_true(fact),
                    reason: reason.clone(),
                },
                _ => {
                    let (Fact::Same(step, _) | Fact::Takes { step, .. } | Fact::Among { step, .. }) =
                        *fact
                    else {
                        continue;
                    };
                    let fact = Fact::Takes {
                        step,
                        resource: plan[step],
                    };
                    Line::Infer {
                        fact,
                        holds: false,
                        reason: reason.clone(),
                    }
                }
            };
            let damaged = lines[..at].iter().cloned().chain([false_line]);
            assert_eq!(
                check(&policy, damaged),
                Err(Rejection::Unfounded),
                "seed {seed}, line {at}"
            );
            refused += 1;
        }
    }
    assert!(refused > 1000, "{refused}");
}

#[test]
fn a_proof_with_a_piece_missing_is_refused() {
    let mut tried = 0;
    for seed in seeds(300) {
        let policy = Planted::new(seed).spoilt(seed);
        let lines = lines_of(&policy);
        let is_backtrack = |line: &Line| matches!(line, Line::Backtrack { .. });
        let Some(last) = lines.iter().rposition(is_backtrack) else {
            continue;
        };
        if matches!(lines.last(), Some(Line::Lemma(_))) || check(&policy, lines.clone()).is_err() {
            continue;
        }
        tried += 1;
        assert_eq!(
            check(&policy, lines[..last].to_vec()),
            Err(Rejection::Incomplete),
            "seed {seed}"
        );

        let without_inferences = lines
            .iter()
            .filter(|line| !matches!(line, Line::Infer { .. } | Line::Fail(_)));
        assert!(
            check(&policy, without_inferences.cloned()).is_err(),
            "seed {seed}"
        );

        let without_reasons = lines.into_iter().map(|line| match line {
            Line::Infer { fact, holds, .. } => Line::Infer {
                fact,
                holds,
                reason: Reason::Evident,
            },
            Line::Fail(_) => Line::Fail(Reason::Evident),
            other => other,
        });
        assert_eq!(
            check(&policy, without_reasons),
            Err(Rejection::Unfounded),
            "seed {seed}"
        );
    }
    assert!(tried > 30, "{tried}");
}
