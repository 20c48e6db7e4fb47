use std::collections::BTreeSet;

use proptest::prelude::*;
use wsp_model::budget::{Budget, finish};
use wsp_model::policy::{Breach, Policy, ResourceId, RuleId, RuleKind, StepId};
use wsp_model::problem::Primitive;
use wsp_testkit::sketch::{binding, exclusion, open, withdraw};
use wsp_testkit::testing::{
    Mix, all_plans, any_policy, breaches_of, gearbox, has_plan, is_plan, positions, problem_of,
    seeded,
};

use super::*;

fn any_variant() -> impl Strategy<Value = Variant> {
    prop::sample::select(&Variant::ALL[..])
}

/// The nodes up to the first plan, and that plan.
fn run(policy: &Policy, variant: Variant) -> (Vec<Node>, Option<Vec<usize>>) {
    let mut search = Search::new(&problem_of(policy), variant, &StepOrder::Paper);
    let mut tally = Tally::new(search.levels().len());
    (
        std::iter::from_fn(|| tally.advance(&mut search)).collect(),
        search.plan(policy).as_ref().map(positions),
    )
}

fn record(nodes: &[Node]) -> Trace {
    let (mut trace, mut bytes) = (Trace::default(), Vec::new());
    nodes.iter().for_each(|node| node.record(&mut bytes));
    bytes.chunks(28).for_each(|chunk| trace.extend(chunk));
    trace
}

fn choices(trace: &Trace, node: NodeId) -> Vec<usize> {
    trace
        .path(node)
        .into_iter()
        .map(|node| trace.choice(node))
        .collect()
}

/// The resources that may do all of `steps` under the chosen alternatives, worked out plainly.
fn common(policy: &Policy, chosen: &[(usize, usize)], steps: &[StepId]) -> Vec<ResourceId> {
    let problem = problem_of(policy);
    let fits_choices = |step: StepId, resource: ResourceId| {
        chosen.iter().all(|&(constraint, alternative)| {
            let constraint = &problem.constraints[constraint];
            let position = constraint
                .steps
                .iter()
                .position(|&other| other == step.index());
            position.is_none_or(|at| {
                constraint.alternatives()[alternative]
                    .for_step(at)
                    .contains(resource.index())
            })
        })
    };
    policy
        .resource_ids()
        .filter(|&r| {
            steps
                .iter()
                .all(|&step| policy.may(step, r) && fits_choices(step, r))
        })
        .collect()
}

/// The capacities that the resource would break by doing all of `steps`.
fn broken_capacities(policy: &Policy, steps: &[StepId], resource: ResourceId) -> Vec<RuleId> {
    let assigned: Vec<_> = policy
        .step_ids()
        .map(|step| steps.contains(&step).then_some(resource.index()))
        .collect();
    let breaches = breaches_of(policy, &assigned);
    let capacities = policy
        .rules()
        .iter()
        .filter(|rule| rule.kind() == RuleKind::Capacity)
        .map(|rule| rule.id());
    capacities
        .filter(|&rule| breaches.contains(&Breach::Broken { rule }))
        .collect()
}

/// Those of [`common`] that no capacity keeps from the block.
fn candidates(policy: &Policy, chosen: &[(usize, usize)], steps: &[StepId]) -> Vec<ResourceId> {
    let mut candidates = common(policy, chosen, steps);
    candidates.retain(|&resource| broken_capacities(policy, steps, resource).is_empty());
    candidates
}

fn assert_true_witness(policy: &Policy, node: &Snapshot) {
    let common = |steps: &[StepId]| common(policy, &node.chosen, steps);
    let constraints = problem_of(policy).constraints;
    // Read as resources, codes break exactly the resource-independent rules that the pattern does.
    let ranges = constraints
        .iter()
        .filter(|constraint| matches!(constraint.primitive, Primitive::Range(_)));
    let breaches = breaches_of(policy, &node.pattern);
    let broken: Vec<RuleId> = ranges
        .map(|range| range.origin)
        .filter(|&rule| breaches.contains(&Breach::Broken { rule }))
        .collect();
    assert_eq!(broken.is_empty(), node.outcome != Outcome::Cut(Check::C));
    match (&node.witness, node.outcome.cut()) {
        (None, None) => {}
        (Some(Witness::Constraint { constraint, steps }), Some(Check::C)) => {
            let rule = constraints[*constraint].origin;
            assert!(broken.contains(&rule));
            let only_those: Vec<_> = policy
                .step_ids()
                .map(|s| node.pattern[s].filter(|_| steps.contains(&s)))
                .collect();
            assert!(breaches_of(policy, &only_those).contains(&Breach::Broken { rule }));
        }
        (Some(Witness::NoResource { steps }), Some(Check::A)) => {
            assert!(common(steps).is_empty());
            for spared in steps {
                assert!(
                    !common(
                        &steps
                            .iter()
                            .copied()
                            .filter(|step| step != spared)
                            .collect::<Vec<_>>()
                    )
                    .is_empty()
                );
            }
        }
        (
            Some(Witness::OverCapacity {
                steps,
                resources,
                constraints: cited,
            }),
            Some(Check::A),
        ) => {
            assert!(!resources.is_empty() && *resources == common(steps));
            for &resource in resources {
                let broken = broken_capacities(policy, steps, resource);
                assert!(
                    cited
                        .iter()
                        .any(|&index| broken.contains(&constraints[index].origin))
                );
            }
        }
        (Some(Witness::Hall { codes, resources }), Some(Check::M)) => {
            let union: BTreeSet<_> = codes
                .iter()
                .flat_map(|&code| candidates(policy, &node.chosen, &node.blocks[code].steps))
                .collect();
            assert!(union.iter().eq(resources));
            assert!(resources.len() < codes.len());
        }
        mismatch => panic!("{mismatch:?}"),
    }
}

proptest! {
    #![proptest_config(seeded(1500))]

    #[test]
    fn verdicts_equal_brute_force(policy in any_policy(6, 4, Mix::AllKinds), variant in any_variant()) {
        let (_, plan) = run(&policy, variant);
        prop_assert_eq!(plan.is_some(), has_plan(&policy));
        prop_assert!(plan.is_none_or(|plan| is_plan(&policy, &plan)));
    }

    #[test]
    fn nodes_equal_the_printed_algorithm(policy in any_policy(9, 7, Mix::Exclusions), variant in any_variant()) {
        prop_assert_eq!(run(&policy, variant).0, printed::trace(&problem_of(&policy), variant, usize::MAX));
    }

    #[test]
    fn going_on_finds_every_pattern(policy in any_policy(5, 4, Mix::AllKinds), variant in any_variant()) {
        let pattern = |plan: Vec<usize>| Vec::from_iter(plan.iter().map(|r| plan.iter().position(|other| other == r)));
        let mut search = Search::new(&problem_of(&policy), variant, &StepOrder::Input);
        let mut found = BTreeSet::new();
        while let Some(node) = search.step() {
            if node.outcome == Outcome::Plan {
                found.insert(pattern(positions(&search.plan(&policy).unwrap())));
            }
        }
        prop_assert_eq!(found, all_plans(&policy).into_iter().map(pattern).collect());
    }

    #[test]
    fn witnesses_and_matchings_are_true(policy in any_policy(7, 6, Mix::AllKinds), variant in any_variant()) {
        let (nodes, plan) = run(&policy, variant);
        let trace = record(&nodes);
        let mut viewer = Search::new(&problem_of(&policy), variant, &StepOrder::Paper);
        for (id, visited) in nodes.iter().enumerate() {
            let node = viewer.inspect(&policy, &choices(&trace, id)).unwrap();
            prop_assert_eq!((node.outcome, node.choice), (visited.outcome, visited.choice));
            assert_true_witness(&policy, &node);
            let list_of = |block: &Block| candidates(&policy, &node.chosen, &block.steps);
            let lists: Vec<_> = node.blocks.iter().map(list_of).collect();
            let matched: BTreeSet<_> = node.blocks.iter().filter_map(|block| block.matched).collect();
            let graph: Vec<_> = lists.iter().map(|list| list.iter().map(|id| id.index()).collect()).collect();
            prop_assert_eq!(matched.len() == lists.len(), printed::matchable(&graph, policy.resources.len()));
            for (block, list) in node.blocks.iter().zip(&lists) {
                prop_assert_eq!(&block.resources().collect::<Vec<_>>(), list);
                prop_assert!(block.matched.is_none_or(|resource| list.contains(&resource)));
            }
            for pair in node.moved.windows(2) {
                prop_assert_eq!(node.blocks[pair[0]].matched, node.before[pair[1]].matched);
            }
            prop_assert_eq!(node.plan.as_ref().map(positions), plan.clone().filter(|_| id + 1 == nodes.len()));
        }
    }

    #[test]
    fn stepping_back_equals_replaying(policy in any_policy(7, 6, Mix::AllKinds), variant in any_variant()) {
        let trace = record(&run(&policy, variant).0);
        let fresh = Search::new(&problem_of(&policy), variant, &StepOrder::Paper);
        let (mut forward, mut backward) = (fresh.clone(), fresh.clone());
        let replayed: Vec<_> = (0..trace.len()).map(|id| forward.inspect(&policy, &choices(&trace, id))).collect();
        for id in (0..trace.len()).rev() {
            prop_assert_eq!(&backward.inspect(&policy, &choices(&trace, id)), &replayed[id]);
            prop_assert_eq!(&fresh.clone().inspect(&policy, &choices(&trace, id)), &replayed[id]);
        }
    }

    #[test]
    fn the_merged_tree_accounts_for_both_runs(policy in any_policy(8, 6, Mix::AllKinds)) {
        let both = finish(compare(&problem_of(&policy), &StepOrder::Paper, &Budget::new(None), |_| {})).unwrap();
        prop_assert_eq!(both.mpb.nodes as usize, run(&policy, Variant::Mpb).0.len());
        prop_assert_eq!(both.pb.nodes as usize, run(&policy, Variant::Pb).0.len());
        prop_assert_eq!(both.pb.nodes, both.mpb.nodes + both.wastes.iter().map(|waste| waste.nodes).sum::<u64>());
        prop_assert_eq!(both.merged.len() as u64, both.pb.nodes * 4);
        prop_assert_eq!(both.pb.satisfiable, both.mpb.satisfiable);
    }
}

#[test]
fn gearbox_takes_19_nodes_against_63() {
    assert_eq!(
        Variant::ALL.map(|variant| run(&gearbox(), variant).0.len()),
        [19, 63]
    );
}

#[test]
fn no_steps_is_satisfiable_and_no_resources_is_not() {
    assert_eq!(
        run(&open(0, 2, Vec::new()), Variant::Mpb),
        (Vec::new(), Some(Vec::new()))
    );
    assert_eq!(
        run(&open(2, 0, Vec::new()), Variant::Mpb),
        (Vec::new(), None)
    );
}

#[test]
fn a_long_trace_counts_and_finds_across_pages_within_16_bytes_a_node() {
    let mut policy = open(10, 10, vec![exclusion(vec![8, 9]), binding(vec![0, 7])]);
    (1..10).for_each(|resource| {
        [8, 9]
            .into_iter()
            .for_each(|step| withdraw(&mut policy, step, resource))
    });
    let mut search = Search::new(&problem_of(&policy), Variant::Pb, &StepOrder::Input);
    let nodes: Vec<_> = std::iter::from_fn(|| search.step()).collect();
    let trace = record(&nodes);
    assert!(nodes.len() > 10_000 && trace.heap_bytes() <= 16 * nodes.len());
    for id in (0..nodes.len())
        .step_by(97)
        .chain([511, 512, nodes.len() - 1])
    {
        assert_eq!(trace.path(id).len(), nodes[id].depth + 1);
        for outcome in Outcome::ALL {
            assert_eq!(
                trace.count_before(id, outcome),
                nodes[..id]
                    .iter()
                    .filter(|node| node.outcome == outcome)
                    .count()
            );
            assert_eq!(
                trace.next_with(id, outcome),
                (id + 1..nodes.len()).find(|&later| nodes[later].outcome == outcome)
            );
        }
    }
}
