mod organization;

use proptest::prelude::*;
use wsp_model::policy::*;
use wsp_testkit::sketch::*;
use wsp_testkit::testing::{Mix, all_plans, any_policy, breaches_of, gearbox, is_plan, seeded};

#[test]
fn checker_catches_each_way_to_be_wrong() {
    let all = vec![0, 1, 2];
    for (rule, good, bad) in [
        (exclusion(all.clone()), [0, 1, 2], [0, 1, 0]),
        (binding(all.clone()), [1, 1, 1], [1, 1, 0]),
        (at_most(2, all.clone()), [0, 1, 1], [0, 1, 2]),
        (at_least(2, all.clone()), [0, 1, 1], [1, 1, 1]),
        (
            one_team(all.clone(), vec![vec![0, 1], vec![1, 2]]),
            [1, 2, 2],
            [0, 1, 2],
        ),
        (
            rule(Demand::SameDepartment, vec![0, 1]),
            [0, 0, 2],
            [0, 1, 0],
        ),
        (
            rule(Demand::SameDepartment, vec![0, 1]),
            [1, 1, 2],
            [2, 2, 0],
        ),
        (
            rule(Demand::DifferentDepartments, vec![0, 1]),
            [0, 1, 2],
            [1, 1, 0],
        ),
        (
            rule(Demand::DifferentDepartments, vec![0, 1]),
            [1, 0, 2],
            [0, 2, 0],
        ),
        (rule(Demand::Outranks, vec![1, 0]), [0, 1, 2], [1, 0, 2]),
        (rule(Demand::Outranks, vec![1, 0]), [0, 1, 2], [1, 1, 2]),
        (rule(Demand::Outranks, vec![1, 0]), [0, 1, 2], [2, 1, 2]),
        (if_then(vec![0, 1], &[0], &[1]), [2, 2, 2], [0, 2, 2]),
        (capacity(2, all.clone(), None), [0, 0, 1], [1, 1, 1]),
        (capacity(1, all.clone(), Some(&[0])), [1, 1, 1], [0, 1, 0]),
    ] {
        // The last resource has no department and no rank.
        let standing = |index: usize| {
            let resource = ResourceId::new(index);
            Edit::Batch(vec![
                Edit::Department(resource, format!("D{index}")),
                Edit::Rank(resource, Some(index as Rank)),
            ])
        };
        let policy = open(3, 3, vec![rule])
            .edited(&Edit::Batch(vec![standing(0), standing(1)]))
            .unwrap();
        assert!(is_plan(&policy, &good));
        assert_eq!(
            breaches_of(&policy, &bad.map(Some)),
            [Breach::Broken {
                rule: policy.rules()[0].id()
            }]
        );
    }
    let mut policy = open(3, 3, vec![at_least(3, all)]);
    withdraw(&mut policy, 0, 0);
    assert_eq!(
        breaches_of(&policy, &[Some(0), None, Some(1)]),
        [
            Breach::Unauthorized {
                step: StepId::new(0),
                resource: ResourceId::new(0)
            },
            Breach::Unassigned {
                step: StepId::new(1)
            }
        ]
    );
}

#[test]
fn a_plan_must_answer_the_question_that_was_asked() {
    let policy = listed(3, &[&[0, 1], &[0]], vec![exclusion(vec![0, 1])]);
    let passes = |question: &Question, found: [usize; 2]| {
        std::panic::catch_unwind(|| Plan::check(&policy, question, &found)).is_ok()
    };
    let (step, resource) = (StepId::new(0), ResourceId::new(1));
    assert!(passes(&Question::default(), [1, 0]) && !passes(&Question::default(), [0, 0]));
    for suppose in [
        WhatIf {
            pins: vec![(step, ResourceId::new(0))],
            ..WhatIf::default()
        },
        WhatIf {
            bans: vec![(step, resource)],
            ..WhatIf::default()
        },
        WhatIf {
            absent: vec![resource],
            ..WhatIf::default()
        },
    ] {
        assert!(!passes(&Question::default().supposing(&suppose), [1, 0]));
    }
    let mut question = Question::default();
    question.relax.opened = [1].into_iter().collect();
    question.relax.barred = [2].into_iter().collect();
    assert!(passes(&question, [0, 1]) && !passes(&question, [0, 2]) && !passes(&question, [1, 1]));
    question.relax.dropped = [0].into_iter().collect();
    assert!(passes(&question, [1, 1]));
}

#[test]
fn a_rule_keeps_its_id_through_edits_and_no_id_comes_twice() {
    let policy = open(
        3,
        3,
        vec![
            exclusion(vec![0, 1]),
            binding(vec![1, 2]),
            at_most(2, vec![0, 1, 2]),
        ],
    );
    let [first, second, third] = [0, 1, 2].map(|position| policy.rules()[position].id());
    let edits = vec![
        Edit::DropRule(third),
        Edit::ReplaceRule(second, exclusion(vec![1, 2])),
        Edit::Delete(ItemKind::Step, 0),
        Edit::AddRule(binding(vec![0, 1])),
    ];
    let after = policy.edited(&Edit::Batch(edits)).unwrap();
    assert_eq!(
        [first, second, third].map(|rule| after.position_of(rule)),
        [None, Some(0), None]
    );
    assert_eq!(*after.rule(second), exclusion(vec![0, 1]));
}

#[test]
fn empty_and_duplicate_names_are_refused() {
    let rename = |name: &str| gearbox().edited(&Edit::Rename(ItemKind::Step, 0, name.into()));
    assert_eq!(
        rename("  ").unwrap_err(),
        EditError::EmptyName(ItemKind::Step)
    );
    assert_eq!(
        rename(" Inspect").unwrap_err(),
        EditError::NameTaken {
            kind: ItemKind::Step,
            name: "Inspect".into()
        }
    );
    assert_eq!(
        rename(" 设计 <b> ").unwrap().step(StepId::new(0)),
        "设计 <b>"
    );
}

#[test]
fn deleting_a_step_shrinks_or_removes_its_rules() {
    let policy = open(
        3,
        3,
        vec![
            exclusion(vec![0, 1]),
            at_least(3, vec![0, 1, 2]),
            binding(vec![1, 2]),
        ],
    );
    let policy = policy.edited(&Edit::Delete(ItemKind::Step, 0)).unwrap();
    assert_eq!(
        policy.rules(),
        [at_least(2, vec![0, 1]), binding(vec![0, 1])]
    );
}

#[test]
fn removing_one_pair_of_a_wide_exclusion_keeps_the_others() {
    let policy = open(3, 3, vec![exclusion(vec![0, 1, 2])])
        .edited(&Edit::ToggleExclusion(StepId::new(0), StepId::new(1)))
        .unwrap();
    assert_eq!(
        *policy.rules(),
        [exclusion(vec![0, 2]), exclusion(vec![1, 2])]
    );
    let step = "s2".into();
    assert_eq!(
        policy.edited(&Edit::ToggleExclusion(StepId::new(1), StepId::new(1))),
        Err(EditError::Rule(RuleError::ExcludedFromItself { step }))
    );
}

#[test]
fn adding_stops_at_the_limit() {
    let full = open(limits::STEPS.most, 1, Vec::new());
    assert_eq!(full.steps.len(), 5_000);
    assert_eq!(
        full.edited(&Edit::Add(ItemKind::Step)),
        Err(limits::STEPS.refusal().into())
    );
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn reordering_keeps_the_plans(policy in any_policy(5, 4, Mix::AllKinds)) {
        let named_plans = |policy: &Policy| {
            let name = |plan: Vec<usize>| {
                let pair = |(step, one)| format!("{step}{}", policy.resource(ResourceId::new(one)));
                let mut pairs: Vec<_> = policy.steps().zip(plan).map(pair).collect();
                pairs.sort();
                pairs
            };
            all_plans(policy).into_iter().map(name).collect::<std::collections::BTreeSet<_>>()
        };
        let moves = [ItemKind::Step, ItemKind::Resource].map(|kind| Edit::Move { kind, from: 0, to: 2 });
        prop_assert_eq!(named_plans(&policy.edited(&Edit::Batch(moves.into())).unwrap()), named_plans(&policy));
    }
}
