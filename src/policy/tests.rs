use proptest::prelude::*;

use super::Constraint::{AtLeast, AtMost, Binding, Exclusion, OneTeam};
use super::testing::{Mix, all_plans, any_rules, gearbox, seeded};
use super::*;

fn open(constraints: Vec<Constraint>) -> Policy {
    Policy::numbered(Rules::open(3, 3, constraints))
}

#[test]
fn checker_catches_each_way_to_be_wrong() {
    let all = vec![0, 1, 2];
    for (rule, good, bad) in [
        (Exclusion(all.clone()), [0, 1, 2], [0, 1, 0]),
        (Binding(all.clone()), [1, 1, 1], [1, 1, 0]),
        (AtMost(2, all.clone()), [0, 1, 1], [0, 1, 2]),
        (AtLeast(2, all.clone()), [0, 1, 1], [1, 1, 1]),
        (OneTeam(all.clone(), vec![vec![0, 1], vec![1, 2]]), [1, 2, 2], [0, 1, 2]),
    ] {
        let rules = open(vec![rule]).rules;
        assert!(is_plan(&rules, &good));
        assert_eq!(breaches(&rules, &bad.map(Some)), [Breach::Broken { constraint: 0 }]);
    }
    let mut rules = open(vec![AtLeast(3, all)]).rules;
    rules.authorize(0, 0, false);
    assert_eq!(
        breaches(&rules, &[Some(0), None, Some(1)]),
        [Breach::Unauthorized { step: 0, resource: 0 }, Breach::Unassigned { step: 1 }]
    );
}

#[test]
fn empty_and_duplicate_names_are_refused() {
    let rename = |name: &str| gearbox().edited(&Edit::Rename(Side::Step, 0, name.into()));
    assert_eq!(rename("  ").unwrap_err(), "a step needs a name");
    assert_eq!(rename(" Inspect").unwrap_err(), "there is already a step named “Inspect”");
    assert_eq!(rename(" 设计 <b> ").unwrap().step(0), "设计 <b>");
}

#[test]
fn deleting_a_step_shrinks_or_removes_its_rules() {
    let policy = open(vec![Exclusion(vec![0, 1]), AtLeast(3, vec![0, 1, 2]), Binding(vec![1, 2])]);
    let rules = policy.edited(&Edit::Delete(Side::Step, 0)).unwrap().rules;
    assert_eq!(*rules.constraints, [AtLeast(2, vec![0, 1]), Binding(vec![0, 1])]);
}

#[test]
fn removing_one_pair_of_a_wide_exclusion_keeps_the_others() {
    let policy = open(vec![Exclusion(vec![0, 1, 2])]).edited(&Edit::ToggleExclusion(0, 1)).unwrap();
    assert_eq!(*policy.rules.constraints, [Exclusion(vec![0, 2]), Exclusion(vec![1, 2])]);
    assert!(policy.edited(&Edit::ToggleExclusion(1, 1)).unwrap_err().contains("excluded from itself"));
}

#[test]
fn adding_stops_at_the_limit() {
    let full = Policy::numbered(Rules::open(limits::STEPS.most, 1, Vec::new()));
    assert!(full.edited(&Edit::Add(Side::Step)).unwrap_err().contains("5,000 steps"));
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn reordering_keeps_the_plans(rules in any_rules(5, 4, Mix::AllKinds)) {
        let named_plans = |policy: &Policy| {
            let name = |plan: Vec<usize>| {
                let mut pairs: Vec<_> = policy.steps().zip(plan).map(|(step, r)| format!("{step}{}", policy.resource(r))).collect();
                pairs.sort();
                pairs
            };
            all_plans(&policy.rules).into_iter().map(name).collect::<std::collections::BTreeSet<_>>()
        };
        let policy = Policy::numbered(rules);
        let moves = [Side::Step, Side::Resource].map(|side| Edit::Move { side, from: 0, to: 2 });
        prop_assert_eq!(named_plans(&policy.edited(&Edit::Batch(moves.into())).unwrap()), named_plans(&policy));
    }
}
