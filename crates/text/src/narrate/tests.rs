//! What is told about each node.

use proptest::prelude::*;
use wsp_model::policy::{Demand, Edit, Label, Policy, ResourceId, Rule};
use wsp_solver::search::{Search, StepOrder, Trace, Variant};
use wsp_study::node_view::{NodeView, Position};
use wsp_testkit::sketch::{capacity, if_then, listed, rule};
use wsp_testkit::testing::{Mix, any_policy, example, gearbox, problem_of, seeded};

use super::Narrator;

/// The heading, the reason and the next move of each of the first 150 nodes.
fn stories(policy: &Policy, variant: Variant) -> Vec<String> {
    let mut search = Search::new(&problem_of(policy), variant, &StepOrder::Paper);
    let trace = Trace::of(search.clone(), Trace::LIMIT).unwrap();
    let mut stories = Vec::new();
    for node in 0..trace.len().min(150) {
        let node_view = NodeView::new(policy, &trace, &mut search, Position::at(node)).unwrap();
        let narrator = Narrator::new(policy, &search, &trace, &node_view);
        let (reason, next_move) = (narrator.reason(), narrator.next_move());
        stories.push(format!("{}: {reason} {next_move}", narrator.heading()));
    }
    stories
}

#[test]
fn failures_are_told_with_their_witness() {
    let gearbox = stories(&gearbox(), Variant::Mpb);
    let story = |node: usize| &gearbox[node - 1];
    assert_eq!(
        story(2),
        "Try code 1 for Cut gears: Assemble and Cut gears need different resources, so they cannot share code 1. \
         The search tries code 2 next."
    );
    assert_eq!(
        story(7),
        "Try code 3 for Grind gears: Codes 1, 2 and 3 need 3 different resources, but only Main plant and \
         Machine shop can take them. No code is left for Grind gears, so the search backtracks to Harden gears."
    );
    assert!(
        story(16)
            .contains("No resource may do both Design and Cut gears, so they cannot share code 2.")
    );
    let vault = stories(&example("vault"), Variant::Mpb).pop().unwrap();
    assert!(vault.ends_with("nor anywhere above it: no plan exists."));
}

#[test]
fn each_way_for_a_newer_kind_of_rule_to_fail_has_its_sentence() {
    let first_failure = |lists: &[&[usize]], mut rule: Rule, organized: bool| {
        rule.label = Label::new("R1", "why");
        let mut edits = Vec::new();
        for (resource, name, rank) in [(0, "Sales", 2), (1, "Audit", 1)]
            .into_iter()
            .filter(|_| organized)
        {
            let resource = ResourceId::new(resource);
            edits.extend([
                Edit::Department(resource, name.into()),
                Edit::Rank(resource, Some(rank)),
            ]);
        }
        let policy = listed(2, lists, vec![rule]).edited(&Edit::Batch(edits));
        let all = stories(&policy.unwrap(), Variant::Mpb);
        // Only a failure, or a pick that passes, cites its rule.
        let cited = all
            .iter()
            .filter_map(|story| story.split_once(" (R1: why)."));
        let mut reasons = cited.map(|(reason, _)| reason.to_string());
        reasons
            .find(|reason| !reason.ends_with("still has a resource"))
            .unwrap()
    };
    let pair = |demand: Demand| rule(demand, vec![0, 1]);
    type Lists<'a> = [&'a [usize]; 2];
    let (both_first, both_second, one_each): (Lists, Lists, Lists) =
        ([&[0], &[0]], [&[1], &[1]], [&[0], &[1]]);
    for (lists, rule, organized, expected) in [
        (
            one_each,
            pair(Demand::SameDepartment),
            true,
            "Try Sales for s1 and s2: No one in Sales may do s2",
        ),
        (
            one_each,
            pair(Demand::SameDepartment),
            false,
            "Try a department for s1 and s2: No resource has a department",
        ),
        (
            both_first,
            pair(Demand::DifferentDepartments),
            true,
            "Try Sales for s1: No one in a department other than Sales may do s2",
        ),
        (
            both_first,
            pair(Demand::Outranks),
            true,
            "Try rank 2 for s1: No one below rank 2 may do s2",
        ),
        (
            both_second,
            pair(Demand::Outranks),
            true,
            "Try rank 2 for s1: No one of rank 2 may do s1",
        ),
        (
            one_each,
            pair(Demand::Outranks),
            false,
            "Try a rank for s1: No resource has a rank",
        ),
        (
            both_first,
            if_then(vec![0, 1], &[0], &[1]),
            false,
            "Try case 1 for s1 and s2: If s1 goes to u1, then s2 must go to u2, but no such resource may do it",
        ),
        (
            both_first,
            capacity(1, vec![0, 1], None),
            false,
            "Try code 1 for s2: One resource would do s1 and s2, but none may do more than 1 of s1 and s2",
        ),
        (
            both_first,
            capacity(1, vec![0, 1], Some(&[0])),
            false,
            "Try code 1 for s2: Only u1 may do all of s1 and s2, but 2 steps are over a capacity of 1",
        ),
    ] {
        assert_eq!(first_failure(&lists, rule, organized), expected);
    }
}

#[test]
fn a_long_augmenting_path_counts_the_moves_that_it_does_not_tell() {
    // Each step may have its own resource or the next, but for the last, which needs the first.
    let last_story = |steps: usize| {
        let mut lists: Vec<_> = (1..steps).map(|next| vec![next - 1, next]).collect();
        lists.push(vec![0]);
        let lists: Vec<_> = lists.iter().map(Vec::as_slice).collect();
        let all_differ = rule(Demand::Exclusion, (0..steps).collect());
        let policy = listed(steps, &lists, vec![all_differ]);
        stories(&policy, Variant::Mpb).pop().unwrap()
    };
    assert!(last_story(5).contains(", 1 more moves on, and every code"));
    assert!(last_story(6).contains(", 2 more move on, and every code"));
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn no_place_in_a_sentence_is_left_unfilled(policy in any_policy(6, 5, Mix::AllKinds)) {
        for story in stories(&policy, Variant::Pb) {
            prop_assert_eq!(story.find('{'), None);
        }
    }
}
