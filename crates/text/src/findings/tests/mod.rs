mod advice;

use wsp_analysis::{Audit, Depth, Exchange, OwnedScenario, audit};
use wsp_model::budget::{Budget, finish};
use wsp_model::policy::{Edit, ItemKind};
use wsp_testkit::sketch::{at_least, at_most, binding, exclusion, listed, open};
use wsp_testkit::testing::{gearbox, procurement};

use super::*;

pub(crate) fn audited(policy: &Policy, suppose: &WhatIf) -> Audit {
    finish(audit(
        OwnedScenario::new(policy, suppose).scenario(),
        Depth::default(),
        &Budget::new(None),
        &mut |_| {},
    ))
}

fn cause(policy: &Policy, suppose: &WhatIf) -> String {
    let conflict = audited(policy, suppose).diagnosis.conflict.unwrap();
    Explainer { policy, suppose }
        .cause(&conflict)
        .in_words_alone()
        .to_string()
}

#[test]
fn each_common_shape_has_its_sentence() {
    let pairs = |pairs: &[[usize; 2]]| {
        pairs
            .iter()
            .map(|&pair| exclusion(pair.into()))
            .collect::<Vec<_>>()
    };
    for (policy, expected) in [
        (
            listed(1, &[&[0], &[]], vec![]),
            "Nobody is authorized for s2.",
        ),
        (
            open(3, 2, vec![exclusion(vec![0, 1, 2])]),
            "Three steps need three different people, and the policy has only two. The steps are s1, s2 and s3.",
        ),
        (
            listed(3, &[&[0], &[0]], pairs(&[[0, 1]])),
            "Two steps need two different people, and only one may do them. The steps are s1 and s2.",
        ),
        (
            listed(
                4,
                &[&[0, 1], &[0, 1], &[0, 1, 2], &[2]],
                pairs(&[[0, 1], [0, 2], [1, 2], [2, 3]]),
            ),
            "Three steps need three different people, and only two are left. The steps are s1, s2 and s3. \
             u3 is needed for s4, which rules them out of one of these steps.",
        ),
        (
            listed(2, &[&[0], &[1]], vec![binding(vec![0, 1])]),
            "Two steps need the same person, and nobody may do both. The steps are s1 and s2.",
        ),
        (
            open(
                3,
                3,
                vec![
                    binding(vec![0, 1]),
                    binding(vec![1, 2]),
                    exclusion(vec![0, 2]),
                ],
            ),
            "Two steps need both the same person and different people. \
             s1 and s3 are bound together, and also kept apart.",
        ),
        (
            open(
                3,
                3,
                vec![at_most(2, vec![0, 1, 2]), at_least(3, vec![0, 1, 2])],
            ),
            "Two rules on three steps cannot all hold, whoever is authorized. The steps are s1, s2 and s3.",
        ),
    ] {
        assert_eq!(cause(&policy, &WhatIf::default()), expected);
    }
    let away = WhatIf::default().without(&[ResourceId::new(0)]);
    assert_eq!(
        cause(&listed(2, &[&[0]], vec![]), &away),
        "Nobody is left for s1. Only u1 may do it, and is away."
    );
    let bound = listed(3, &[&[0, 1], &[0, 2]], vec![binding(vec![0, 1])]);
    assert_eq!(
        cause(&bound, &away),
        "Two steps need the same person, and nobody who is left may do both. The steps are s1 and s2."
    );
}

#[test]
fn conflicts_are_told_in_the_users_names() {
    let summary = |policy: &Policy| {
        let suppose = &WhatIf::default();
        let conflict = audited(policy, suppose).diagnosis.conflict.unwrap();
        Explainer { policy, suppose }.summary(&conflict)
    };
    let mut policy = gearbox();
    policy.add_rules([exclusion(vec![3, 4])]);
    assert_eq!(
        summary(&policy),
        "Cut gears, Assemble and Grind gears must all differ, but only Main plant and Machine shop may do them."
    );
    let crowded = open(3, 2, vec![exclusion(vec![0, 1, 2])]);
    assert_eq!(
        summary(&crowded),
        "There are too few resources. s1, s2 and s3 must all differ, but the policy has only 2 resources."
    );
}

#[test]
fn procurement_is_told_by_role() {
    let (policy, suppose) = (&procurement(), &WhatIf::default());
    let (explainer, found) = (
        Explainer { policy, suppose },
        audited(policy, suppose).diagnosis,
    );
    let cause = explainer.cause(found.conflict.as_ref().unwrap());
    assert_eq!(
        cause.headline().to_string(),
        "Three steps need three different people, and only two are left"
    );
    assert_eq!(
        cause.members_heading().unwrap(),
        "The 5 rules and 4 access lists involved: SOD-11, SOD-12, SOD-13, SOD-14 and SOD-15"
    );
    let sections = RepairSection::split(&found.repairs.list);
    let kinds: Vec<_> = sections.iter().map(|&(section, _)| section).collect();
    assert_eq!(
        kinds,
        [
            RepairSection::Near,
            RepairSection::Far,
            RepairSection::Dropping
        ]
    );
    let near: Vec<_> = sections[0]
        .1
        .iter()
        .flat_map(|repair| explainer.changes(repair, &Exchange::default()))
        .collect();
    assert_eq!(
        near.iter()
            .map(|(what, why)| format!("{what}. {why}"))
            .collect::<Vec<_>>(),
        [
            "Let Employee 25 (CFO) do Reconcile bank statement to ledger. \
             Shares three steps with Employee 23 (Controller), who may do it now; same department; ranks higher.",
            "Let either Controller do CFO approval of orders over EUR 50,000. \
             Shares three steps with Employee 25 (CFO), who may do it now; same department; ranks lower.",
        ]
    );

    let policy = &mended_procurement();
    let explainer = Explainer { policy, suppose };
    let absences = audited(policy, suppose).absences.list;
    assert_eq!(
        absences
            .iter()
            .map(|absence| explainer.absence(absence).to_string())
            .collect::<Vec<_>>(),
        [
            "Either Controller",
            "Employee 25 (CFO)",
            "Any two of the three with the role Department manager"
        ]
    );
}

#[test]
fn the_one_step_that_makes_a_grant_near_is_named() {
    let policy = &listed(2, &[&[0], &[0], &[0, 1]], vec![exclusion(vec![0, 1])]);
    let suppose = &WhatIf::default();
    let repairs = audited(policy, suppose).diagnosis.repairs.list;
    let grant = repairs.iter().find(|repair| repair.drops.is_empty());
    let changes = Explainer { policy, suppose }.changes(grant.unwrap(), &Exchange::default());
    let shared = policy.step(StepId::new(2));
    let why = changes[0].1.to_string();
    assert!(
        why.starts_with(&format!("Shares one step ({shared}) with")),
        "{why}"
    );
}

fn mended_procurement() -> Policy {
    let policy = procurement();
    let repairs = audited(&policy, &WhatIf::default()).diagnosis.repairs;
    policy
        .edited(&repairs.list[0].edit(&Exchange::default()))
        .unwrap()
}
