use std::collections::BTreeSet;

use proptest::prelude::*;
use wsp_formats::to_json;
use wsp_model::budget::{Budget, finish};
use wsp_model::policy::{Policy, ResourceId};
use wsp_solver::search::{Check, Outcome, Trace};
use wsp_testkit::sketch::{exclusion, listed};
use wsp_testkit::testing::{Mix, any_policy, example, plans_on, seeded};

use super::*;

fn by_hand(policy: &Policy) -> Hand {
    Hand::new(policy, plain_search(policy))
}

fn follow_hints(hand: &mut Hand) {
    for _ in 0..100_000 {
        if hand.end.is_some() {
            return;
        }
        let hint = hand.hint();
        assert!(hand.make(hint.as_move()), "{hint:?} is not possible");
    }
    panic!("the hints go round in a circle");
}

fn tries(hand: &mut Hand, choices: &[usize]) {
    for (depth, &choice) in choices.iter().enumerate() {
        assert!(hand.make(HandMove::Try { depth, choice }));
    }
}

fn any_move() -> impl Strategy<Value = HandMove> {
    let any_resource = (0..5usize).prop_map(ResourceId::new);
    prop_oneof![
        6 => (0..6usize, 0..4usize).prop_map(|(depth, choice)| HandMove::Try { depth, choice }),
        4 => (0..4usize, any_resource).prop_map(|(code, resource)| HandMove::Draw { code, resource }),
        1 => (0..4usize).prop_map(HandMove::Pick),
        3 => prop::sample::select(vec![HandMove::Back, HandMove::NoMatching, HandMove::NoPlan, HandMove::Hint]),
    ]
}

proptest! {
    #![proptest_config(seeded(1500))]

    #[test]
    fn after_any_moves_the_hints_lead_to_the_true_verdict(
        policy in any_policy(5, 4, Mix::AllKinds),
        moves in prop::collection::vec(any_move(), 0..60),
    ) {
        let mut hand = by_hand(&policy).replayed(&moves);
        let slips = hand.slips.len();
        follow_hints(&mut hand);
        prop_assert_eq!(hand.slips.len(), slips);
        prop_assert_eq!(hand.end == Some(End::NoPlan), plans_on(&policy, None).is_empty());

        let replayed = hand.replayed(&hand.moves);
        prop_assert_eq!((replayed.end, replayed.slips, replayed.tried.len()), (hand.end, hand.slips, hand.tried.len()));
    }

    #[test]
    fn making_the_moves_of_mpb_gives_its_nodes(policy in any_policy(5, 4, Mix::AllKinds)) {
        let trace = Trace::of(plain_search(&policy), usize::MAX / 4).unwrap();
        let mut hand = by_hand(&policy);
        for node in 0..trace.len() {
            prop_assert!(hand.end.is_none());
            hand.make(HandMove::Try { depth: trace.path(node).len() - 1, choice: trace.choice(node) });
            while hand.end.is_none() && hand.is_possible(HandMove::NoMatching) {
                let hint = hand.hint();
                hand.make(hint.as_move());
            }
            prop_assert_eq!(hand.current().unwrap().known_outcome(), Some(trace.outcome(node)));
        }
        prop_assert!(trace.is_empty() || hand.end.is_some());
        prop_assert_eq!((hand.tried.len(), hand.slips), (trace.len(), vec![]));
    }
}

#[test]
fn no_plan_is_a_slip_until_the_search_has_shown_it() {
    // Three steps that must all differ, and two resources.
    let both: &[usize] = &[0, 1];
    let policy = listed(2, &[both; 3], vec![exclusion(vec![0, 1, 2])]);
    let too_early = vec![Slip::NotShown];
    for (choices, slips) in [
        (&[][..], too_early.clone()),
        (&[0], too_early),
        (&[0, 1], vec![]),
    ] {
        let mut hand = by_hand(&policy);
        hand.has_plan = Some(false);
        tries(&mut hand, choices);
        assert!(hand.make(HandMove::NoPlan));
        assert_eq!((hand.end, hand.slips), (Some(End::NoPlan), slips));
    }
}

#[test]
fn giving_up_can_be_taken_back() {
    let mut hand = by_hand(&example("gearbox"));
    hand.make(HandMove::Hint);
    hand.make(HandMove::Stop);
    hand.take_back_stop();
    hand.take_back_stop();
    assert_eq!((hand.end, hand.moves), (None, vec![HandMove::Hint]));
}

#[test]
fn each_wrong_claim_is_a_slip_and_is_not_taken() {
    let mut hand = by_hand(&example("gearbox"));
    hand.has_plan = Some(true);
    tries(&mut hand, &[0, 1, 0]);
    hand.make(HandMove::NoMatching);
    hand.make(HandMove::Draw {
        code: 0,
        resource: ResourceId::new(2),
    });
    hand.make(HandMove::NoPlan);
    assert_eq!(
        (
            hand.current().unwrap().known_outcome(),
            hand.blocks()[0].matched,
            &hand.end
        ),
        (None, None, &None)
    );

    hand.make(HandMove::Try {
        depth: 3,
        choice: 2,
    });
    hand.make(HandMove::Try {
        depth: 4,
        choice: 0,
    });
    assert_eq!(
        hand.current().unwrap().known_outcome(),
        Some(Outcome::Cut(Check::M))
    );
    assert!(matches!(
        hand.slips[..],
        [
            Slip::MatchingExists { .. },
            Slip::CannotTake {
                obstacle: Obstacle::MayNotDo(_),
                ..
            },
            Slip::PlanExists,
            Slip::WentOnWithoutMatching { .. }
        ]
    ));
}

#[test]
fn a_branch_that_mpb_never_tries_can_be_searched() {
    let policy = example("help-desk");
    let mut hand = by_hand(&policy);
    tries(&mut hand, &[0, 1, 2, 3, 4]);
    for code in 0..5 {
        hand.make(HandMove::Draw {
            code,
            resource: ResourceId::new(11 - code),
        });
    }
    let Some(End::Plan(plan)) = hand.end else {
        panic!("five different desks are a plan")
    };
    assert!(plan.assignments().all(|(_, desk)| desk.index() >= 7));
}

fn sheet(assignment: &Assignment, student: &str) -> HomeworkSheet {
    finish(assignment.sheet(student, &Budget::new(None)))
        .unwrap_or_else(|| panic!("nothing meets {assignment:?}"))
}

/// What occurs, read from the stepper's own nodes and not from a trace.
fn occurrences(policy: &Policy) -> (Vec<Requirement>, usize) {
    let (mut search, mut viewer) = (plain_search(policy), plain_search(policy));
    let (mut found, mut choices, mut count) = (Vec::new(), Vec::new(), 0);
    while let Some(node) = search.step() {
        count += 1;
        if node.depth + 1 < choices.len() {
            found.push(Requirement::Backtracking);
        }
        choices.truncate(node.depth);
        choices.push(node.choice);
        let snapshot = viewer.inspect(policy, &choices).unwrap();
        let mut others = snapshot
            .before
            .iter()
            .zip(&snapshot.blocks)
            .enumerate()
            .filter(|&(code, _)| code != node.choice);
        if node.outcome.cut().is_none() && others.any(|(_, (old, new))| old.matched != new.matched)
        {
            found.push(Requirement::Rematching);
        }
        found.extend(
            node.outcome
                .cut()
                .map(|check| Requirement::ALL[check as usize]),
        );
        if node.outcome == Outcome::Plan {
            return (found, count);
        }
    }
    found.push(Requirement::NoPlan);
    (found, count)
}

#[test]
fn every_size_meets_every_set_of_requirements() {
    for steps in Assignment::SIZES {
        for set in 0..1 << Requirement::ALL.len() {
            let requirements: Vec<Requirement> = Requirement::ALL
                .into_iter()
                .filter(|&requirement| set >> requirement as u32 & 1 == 1)
                .collect();
            let assignment = Assignment {
                steps,
                requirements,
                seed: set,
                mode: Mode::Predict,
            };
            let policy = sheet(&assignment, "7").policy;
            let (found, nodes) = occurrences(&policy);
            assert!(
                assignment
                    .requirements
                    .iter()
                    .all(|requirement| found.contains(requirement)),
                "{assignment:?}"
            );
            assert_eq!(
                found.contains(&Requirement::NoPlan),
                assignment.requirements.contains(&Requirement::NoPlan)
            );
            assert!(assignment.nodes().contains(&nodes) && policy.steps.len() == steps);
        }
    }
}

#[test]
fn each_student_of_a_large_class_gets_another_policy() {
    let mut seen = BTreeSet::new();
    for student in student_numbers("1..300").unwrap() {
        let mut policy = sheet(&Assignment::default(), &student).policy;
        policy.set_title("");
        assert!(seen.insert(to_json(&policy, usize::MAX)), "{student}");
    }
}

#[test]
fn a_link_that_was_sent_gives_the_same_policy_for_ever() {
    let link =
        HomeworkLink::read(include_str!("../../../../tests/fixtures/v2/homework-link.txt").trim())
            .unwrap()
            .unwrap();
    let policy = sheet(&link.assignment, &link.work.unwrap().0).policy;
    assert_eq!(
        to_json(&policy, usize::MAX).unwrap(),
        include_str!("../../../../tests/fixtures/v2/homework.json")
    );
}

#[test]
fn a_link_reads_back_whole_or_not_at_all() {
    let mut hand = by_hand(&example("gearbox"));
    hand.make(HandMove::Hint);
    follow_hints(&mut hand);
    let predictions = vec![None, Some(Check::C), Some(Check::A), Some(Check::M)];
    for (mode, answers) in [
        (Mode::ByHand, Answers::Moves(hand.moves)),
        (Mode::Predict, Answers::Predictions(predictions)),
    ] {
        let assignment = Assignment {
            mode,
            ..Assignment::default()
        };
        let link = HomeworkLink {
            assignment,
            work: Some(("s-1/2".into(), answers)),
        };
        let text = link.to_string();
        assert_eq!(HomeworkLink::read(&text), Some(Ok(link)));
        for end in text.find("s-1").unwrap()..text.len() {
            assert_eq!(
                HomeworkLink::read(&text[..end]),
                Some(Err(HomeworkLinkError::Damaged))
            );
        }
    }
}

#[test]
fn student_numbers_have_one_spelling() {
    assert_eq!(
        student_numbers(" S 12;08..10\r\n2024-17,").unwrap(),
        ["s12", "08", "09", "10", "2024-17"]
    );
}

#[test]
fn a_class_is_read_as_teachers_list_it() {
    for (typed, class) in [
        ("101\r\n102\r\n\r\n101\r\n", "101 102"),
        ("Student ID\n101\n102", "101 102"),
        ("101 102\t103", "101 102 103"),
        ("1-3, 7 - 8 10–11 20 to 21", "1 2 3 7 8 10 11 20 21"),
        ("S09 .. s11、5", "s09 s10 s11 5"),
        ("2024-008..2024-009", "2024-008 2024-009"),
        ("21-101 21-102", "21-101 21-102"),
        ("21-0156", "21-0156"),
        ("\"21-23\", \"123 456\"", "21-23 123456"),
    ] {
        assert_eq!(student_numbers(typed).unwrap().join(" "), class);
    }
}
