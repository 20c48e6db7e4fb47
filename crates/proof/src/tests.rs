//! A test for each way in which a proof can be wrong.

use wsp_model::budget::{Budget, finish};
use wsp_model::policy::{
    Breach, Demand, Edit, ItemKind, Policy, Question, ResourceId, RouteId, Rule, breaches,
};
use wsp_model::problem::{Problem, compile};
use wsp_testkit::sketch::*;
use wsp_testkit::testing::{Mix, any_routed_policy, plans_on, problem_of, seeded};

use super::Line::{Assume, Fail, Focus, Restart};
use super::*;

fn check(policy: &Policy, lines: &[Line]) -> Result<(), Rejection> {
    let problem = problem_of(policy);
    let mut checker = Checker::new(&problem, usize::MAX);
    for line in lines {
        checker.read(line.clone())?;
    }
    checker.finish()
}

fn takes(step: usize, resource: usize) -> Fact {
    Fact::Takes { step, resource }
}

fn loses(step: usize, resource: usize, rival: usize) -> Line {
    Line::Infer {
        fact: takes(step, resource),
        holds: false,
        reason: Reason::Clash(step, rival),
    }
}

fn backtrack(twins: &[usize]) -> Line {
    Line::Backtrack {
        twins: twins.to_vec(),
    }
}

/// The proof on the module's page, for steps 0 to 2 and resources 0 and 1.
fn triangle() -> Vec<Line> {
    vec![
        Assume(takes(0, 0)),
        loses(1, 0, 0),
        loses(2, 0, 0),
        loses(2, 1, 1),
        backtrack(&[1]),
    ]
}

fn all_differ() -> Rule {
    exclusion(vec![0, 1, 2])
}

#[test]
fn the_example_passes_whole_and_not_with_any_line_left_out() {
    let policy = open(3, 2, vec![all_differ()]);
    assert_eq!(check(&policy, &triangle()), Ok(()));
    for left_out in 0..triangle().len() {
        let mut lines = triangle();
        lines.remove(left_out);
        assert!(check(&policy, &lines).is_err(), "line {left_out}");
    }
}

#[test]
fn a_policy_that_contradicts_itself_outright_needs_no_lines() {
    for policy in [
        listed(1, &[&[]], vec![]),
        listed(2, &[&[0], &[1]], vec![binding(vec![0, 1])]),
        open(2, 2, vec![at_most(1, vec![0, 1]), at_least(2, vec![0, 1])]),
        open(1, 1, vec![at_most(0, vec![0])]),
    ] {
        assert_eq!(check(&policy, &[]), Ok(()));
    }
    assert_eq!(
        check(&open(2, 2, vec![binding(vec![0, 1])]), &[]),
        Err(Rejection::Incomplete)
    );
}

/// Each reason is true of the first policy, and just not of the second.
#[test]
fn each_reason_is_accepted_only_where_it_is_true() {
    let pairs = |pairs: &[[usize; 2]]| {
        pairs
            .iter()
            .map(|pair| exclusion(pair.to_vec()))
            .collect::<Vec<_>>()
    };
    let with = |first: Rule, rest: Vec<Rule>| [vec![first], rest].concat();
    let (triangle, path) = (pairs(&[[0, 1], [1, 2], [0, 2]]), pairs(&[[0, 1], [1, 2]]));
    let roomy = |rules| open(4, 4, rules);
    let two_of_three = || at_most(2, vec![0, 1, 2]);
    let too_many = |steps: &[usize]| Reason::TooMany {
        at_most: 0,
        steps: steps.to_vec(),
    };
    let teams = |teams: &[&[usize]]| {
        vec![one_team(
            vec![0, 1],
            teams.iter().map(|team| team.to_vec()).collect(),
        )]
    };
    let overloaded = || Reason::Overloaded {
        capacity: 0,
        steps: vec![0, 1, 2],
    };
    let workload = |k: usize| capacity(k, vec![0, 1, 2], None);
    let cases = [
        (
            Reason::Clash(0, 1),
            listed(2, &[&[0], &[0]], pairs(&[[0, 1]])),
            listed(2, &[&[0], &[0]], vec![]),
        ),
        (
            Reason::Clash(0, 1),
            open(3, 1, path.clone()),
            open(3, 2, path.clone()),
        ),
        (
            Reason::Constraint(0),
            open(3, 2, vec![all_differ()]),
            open(3, 3, vec![all_differ()]),
        ),
        (
            Reason::Constraint(0),
            listed(
                3,
                &[&[0, 1, 2], &[0], &[0], &[0]],
                vec![at_least(3, vec![0, 1, 2, 3])],
            ),
            listed(
                3,
                &[&[0, 1, 2], &[0, 1], &[0], &[0]],
                vec![at_least(3, vec![0, 1, 2, 3])],
            ),
        ),
        (
            Reason::Constraint(0),
            roomy(with(two_of_three(), triangle.clone())),
            roomy(with(two_of_three(), path.clone())),
        ),
        (
            // Any two of the first three steps can share a resource, but not all three.
            Reason::Constraint(0),
            listed(
                4,
                &[&[0, 1], &[1, 2], &[0, 2], &[3]],
                vec![at_most(2, vec![0, 1, 2, 3])],
            ),
            listed(
                4,
                &[&[0, 1], &[1, 2], &[0, 2], &[2]],
                vec![at_most(2, vec![0, 1, 2, 3])],
            ),
        ),
        (
            Reason::Constraint(0),
            listed(2, &[&[0], &[1]], teams(&[&[0], &[1]])),
            listed(2, &[&[0], &[1]], teams(&[&[0], &[0, 1]])),
        ),
        (
            too_many(&[0, 1, 2]),
            roomy(with(two_of_three(), triangle.clone())),
            roomy(with(two_of_three(), path.clone())),
        ),
        (
            too_many(&[0, 1, 2]),
            roomy(with(two_of_three(), triangle.clone())),
            roomy(with(at_most(2, vec![0, 1, 3]), triangle.clone())),
        ),
        (
            too_many(&[0, 1, 2, 2]),
            roomy(with(two_of_three(), triangle.clone())),
            roomy(with(at_most(3, vec![0, 1, 2, 3]), triangle.clone())),
        ),
        (
            Reason::NoMatching(vec![0, 1, 2]),
            open(3, 2, triangle.clone()),
            open(3, 2, path),
        ),
        (
            Reason::NoMatching(vec![0, 1, 2]),
            open(3, 2, triangle.clone()),
            open(3, 3, triangle),
        ),
        (
            overloaded(),
            open(3, 1, vec![workload(2)]),
            open(3, 2, vec![workload(2)]),
        ),
        (
            overloaded(),
            open(3, 2, vec![workload(2), binding(vec![0, 1, 2])]),
            open(3, 2, vec![workload(2), binding(vec![0, 1])]),
        ),
        (
            overloaded(),
            open(3, 1, vec![workload(2)]),
            open(3, 1, vec![capacity(2, vec![0, 1], None)]),
        ),
        (
            overloaded(),
            open(
                3,
                2,
                vec![workload(2), capacity(0, vec![0, 1, 2], Some(&[1]))],
            ),
            open(3, 2, vec![workload(2), capacity(0, vec![0, 1], Some(&[1]))]),
        ),
        (
            Reason::Constraint(0),
            listed(2, &[&[0], &[0]], vec![if_then(vec![0, 1], &[0], &[1])]),
            listed(2, &[&[1], &[0]], vec![if_then(vec![0, 1], &[0], &[1])]),
        ),
        (
            Reason::Squeezed {
                at_most: 0,
                at_least: 1,
            },
            roomy(vec![
                at_most(2, vec![0, 1, 2, 3]),
                at_least(3, vec![0, 1, 2, 3]),
            ]),
            roomy(vec![two_of_three(), at_least(3, vec![0, 1, 2, 3])]),
        ),
    ];
    for (index, (reason, hopeless, with_plan)) in cases.into_iter().enumerate() {
        assert!(wsp_testkit::testing::has_plan(&with_plan), "case {index}");
        assert_eq!(
            check(&hopeless, &[Fail(reason.clone())]),
            Ok(()),
            "case {index}"
        );
        assert_eq!(
            check(&with_plan, &[Fail(reason)]),
            Err(Rejection::Unfounded),
            "case {index}"
        );
    }
}

#[test]
fn twins_must_be_alike_in_every_list_and_team_in_focus() {
    let listed = listed(2, &[&[0, 1], &[0, 1], &[0, 1], &[0]], vec![all_differ()]);
    let teamed = open(4, 2, vec![all_differ(), one_team(vec![3], vec![vec![0]])]);
    let limited = open(4, 2, vec![all_differ(), capacity(0, vec![3], Some(&[0]))]);
    for policy in [&listed, &teamed, &limited] {
        assert_eq!(check(policy, &triangle()), Err(Rejection::NotTwins));
        let focus = Focus {
            steps: vec![0, 1, 2],
            constraints: vec![],
        };
        assert_eq!(check(policy, &[vec![focus], triangle()].concat()), Ok(()));
    }
    let merge = [Assume(Fact::Same(0, 1)), backtrack(&[1])];
    assert_eq!(check(&listed, &merge), Err(Rejection::NotTwins));
}

#[test]
fn what_is_out_of_focus_cannot_be_a_reason() {
    let policy = listed(
        2,
        &[&[0], &[0]],
        vec![exclusion(vec![0, 1]), one_team(vec![0], vec![vec![1]])],
    );
    for reason in [Reason::Clash(0, 1), Reason::Constraint(1)] {
        assert_eq!(check(&policy, &[Fail(reason.clone())]), Ok(()));
        let focus = Focus {
            steps: vec![0],
            constraints: vec![],
        };
        assert_eq!(
            check(&policy, &[focus, Fail(reason)]),
            Err(Rejection::Unfounded)
        );
    }
}

#[test]
fn a_nogood_counts_only_while_all_its_assumptions_hold() {
    let policy = open(2, 2, vec![exclusion(vec![0, 1])]);
    let learn = [
        Assume(takes(0, 0)),
        Assume(takes(1, 0)),
        Fail(Reason::Clash(0, 1)),
        backtrack(&[]),
        Restart,
    ];
    let recall = |assumed: &[Line]| {
        check(
            &policy,
            &[&learn[..], assumed, &[Fail(Reason::Nogood)]].concat(),
        )
    };
    assert_eq!(
        recall(&[Assume(takes(1, 0)), Assume(takes(0, 0))]),
        Err(Rejection::Incomplete)
    );
    assert_eq!(recall(&[Assume(takes(1, 0))]), Err(Rejection::Unfounded));
    assert_eq!(recall(&[Assume(takes(0, 0))]), Err(Rejection::Unfounded));
    let focus = Focus {
        steps: vec![0, 1],
        constraints: vec![],
    };
    assert_eq!(
        recall(&[focus, Assume(takes(1, 0)), Assume(takes(0, 0))]),
        Err(Rejection::Unfounded)
    );
}

#[test]
fn lines_out_of_turn_or_out_of_range_are_refused() {
    let policy = open(3, 2, vec![all_differ()]);
    let focus = Focus {
        steps: vec![0],
        constraints: vec![],
    };
    for lines in [
        vec![backtrack(&[])],
        vec![Assume(takes(0, 0)), backtrack(&[])],
        vec![Assume(takes(0, 0)), focus],
    ] {
        assert_eq!(check(&policy, &lines), Err(Rejection::OutOfTurn));
    }
    for line in [
        Assume(takes(3, 0)),
        Assume(takes(0, 2)),
        Assume(Fact::Alternative {
            constraint: 0,
            alternative: 0,
        }),
        Fail(Reason::Constraint(1)),
        Fail(Reason::NoMatching(vec![0, 3])),
        backtrack(&[2]),
    ] {
        assert_eq!(check(&policy, &[line]), Err(Rejection::Malformed));
    }
}

#[test]
fn memory_is_bounded_by_the_branch_and_not_by_the_length() {
    let policy = open(3, 2, vec![all_differ()]);
    let problem = problem_of(&policy);
    let mut checker = Checker::new(&problem, 1000);
    for _ in 0..1000 {
        assert_eq!(checker.read(Assume(Fact::Same(0, 1))), Ok(()));
        assert_eq!(checker.read(backtrack(&[])), Ok(()));
    }
    let deep = (0..1000).try_for_each(|_| checker.read(Assume(takes(0, 0))));
    assert_eq!(deep, Err(Rejection::TooLarge));
}

proptest::proptest! {
    #![proptest_config(seeded(1500))]

    /// As if the compiler had made a slip: the problem is that of another route, or of a policy
    /// in which something is different.
    #[test]
    fn a_problem_that_rules_out_a_plan_does_not_follow(
        policy in any_routed_policy(4, 4, Mix::AllKinds),
        slip in 0..6usize,
    ) {
        let (route, resource) = (Some(RouteId::new(0)), ResourceId::new(0));
        let question = Question::on(route);
        let budget = Budget::new(None);
        let follows = |problem: &Problem| finish(follows_from(problem, &policy, &question, &budget)).unwrap();
        proptest::prop_assert_eq!(follows(&compile(&policy, &question)), policy.steps_on(route).count() > 0);

        let mut other = policy.clone();
        match slip {
            0 => other.select(ItemKind::Role, &[]),
            1 => other = other.edited(&Edit::Department(resource, String::new())).unwrap(),
            2 => other = other.edited(&Edit::Rank(resource, Some(1))).unwrap(),
            3 => other = other.edited(&Edit::Move { kind: ItemKind::Route, from: 0, to: 1 }).unwrap(),
            _ => other.retain_rules(|rule| {
                match &mut rule.demand {
                    Demand::AtMost(k) | Demand::Capacity { k, .. } if slip == 4 => *k = k.saturating_sub(1),
                    Demand::AtLeast(k) if slip == 4 => *k += 1,
                    demand => demand.resource_lists_mut().into_iter().for_each(|list| list.truncate(1)),
                }
                true
            }),
        }
        let is_lost = |plan: &Vec<Option<ResourceId>>| {
            let is_broken = |breach: &Breach| !matches!(breach, Breach::Unassigned { .. });
            breaches(&other, route, plan).iter().any(is_broken)
        };
        if plans_on(&policy, route).iter().any(is_lost) {
            proptest::prop_assert!(!follows(&compile(&other, &question)));
        }
    }
}
