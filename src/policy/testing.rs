//! Seeded random policies and brute force, for the property tests of every layer.

use proptest::prelude::*;
use proptest::sample::subsequence;
use proptest::test_runner::RngSeed;

use super::{Constraint, Policy, ResourceSet, Rules, is_plan};

pub fn seeded(cases: u32) -> ProptestConfig {
    ProptestConfig { cases, rng_seed: RngSeed::Fixed(2018), failure_persistence: None, ..ProptestConfig::default() }
}

pub fn gearbox() -> Policy {
    crate::format::read_json(include_str!("../../www/examples/gearbox.json")).unwrap().policy
}

#[derive(Clone, Copy)]
pub enum Mix {
    Exclusions,
    AllKinds,
}

fn constraint(steps: usize, resources: usize, mix: Mix) -> BoxedStrategy<Constraint> {
    let scope = |most: usize| subsequence((0..steps).collect::<Vec<_>>(), 2..=most.min(steps)).prop_shuffle();
    let exclusion = prop_oneof![5 => scope(2), 1 => scope(4)].prop_map(Constraint::Exclusion);
    let team = subsequence((0..resources).collect::<Vec<_>>(), resources / 3..=resources);
    match mix {
        Mix::Exclusions => exclusion.boxed(),
        Mix::AllKinds => prop_oneof![
            10 => exclusion,
            1 => scope(3).prop_map(Constraint::Binding),
            5 => (1..=4usize, scope(9)).prop_map(|(k, steps)| Constraint::AtMost(k.max(steps.len() / 3), steps)),
            3 => (1..=4usize, scope(7)).prop_map(|(k, steps)| Constraint::AtLeast(k.min(steps.len()), steps)),
            2 => (scope(4), prop::collection::vec(team, 1..=3)).prop_map(|(steps, teams)| Constraint::OneTeam(steps, teams)),
        ]
        .boxed(),
    }
}

pub fn any_rules(most_steps: usize, most_resources: usize, mix: Mix) -> impl Strategy<Value = Rules> {
    let density = prop::sample::select(vec![0.35, 0.55, 0.75, 0.9, 1.0]);
    (2..=most_steps, 1..=most_resources, density).prop_flat_map(move |(steps, resources, density)| {
        let list = prop::collection::vec(prop::bool::weighted(density), resources).prop_map(move |flags| {
            let mut list = ResourceSet::with_capacity(resources);
            list.extend((0..resources).filter(|&resource| flags[resource]));
            list
        });
        let constraints = prop::collection::vec(constraint(steps, resources, mix), 0..=steps * 2);
        (prop::collection::vec(list, steps), constraints).prop_map(move |(lists, constraints)| {
            let mut policy = Policy::numbered(Rules::new(resources, lists, Vec::new()));
            policy.set_constraints(constraints);
            policy.rules
        })
    })
}

/// Every plan, by trying every authorized assignment.
pub fn all_plans(rules: &Rules) -> Vec<Vec<usize>> {
    let mut assignments = vec![Vec::new()];
    for list in &rules.authorized {
        let extend =
            |start: &Vec<usize>| list.ones().map(|resource| [&start[..], &[resource]].concat()).collect::<Vec<_>>();
        assignments = assignments.iter().flat_map(extend).collect();
    }
    assignments.retain(|plan| is_plan(rules, plan));
    assignments
}

pub fn has_plan(rules: &Rules) -> bool {
    !all_plans(rules).is_empty()
}
