//! What is told about each node.

use super::*;

#[test]
fn each_example_does_what_its_line_claims() {
    let [mpb, pb] = Variant::ALL.map(|variant| move |title| Recorded::example(title, variant));
    let gearbox = mpb("Gearbox order");
    assert_eq!(
        (
            gearbox.trace.outcome(6),
            gearbox.trace.len(),
            pb("Gearbox order").trace.len()
        ),
        (Outcome::Cut(Check::M), 19, 63)
    );

    let mut desk = mpb("Help desk").policy;
    desk.retain_rules(|_| false);
    let mut free = Search::new(&problem_of(&desk), Variant::Mpb, &StepOrder::Input);
    assert_eq!(
        std::iter::from_fn(|| free.step())
            .filter(|node| node.outcome == Outcome::Plan)
            .count(),
        52
    );
    assert_eq!(
        desk.grants
            .iter()
            .map(|list| list.count_ones(..))
            .product::<usize>(),
        248_832
    );

    let exam = mpb("Exam marking");
    assert!(matches!(exam.tally.cuts, [(1..), 0, 0]) && exam.policy.authorization_count() == 15);
    assert!(mpb("Medication round").moments().any(
        |node_view| matches!(node_view.witness(), Some(Witness::NoResource { steps }) if steps.len() == 3)
    ));
    assert_eq!(
        mpb("News story").moments().last().unwrap().takeover(),
        [3, 0, 1, 2]
    );
    assert!(pb("Software release").trace.len() > 1000 * mpb("Software release").trace.len());

    let vault = mpb("Opening the vault");
    assert_eq!(
        (
            vault.tally.satisfiable,
            vault.policy.resources.len(),
            vault.policy.rules().len()
        ),
        (Some(false), 3, 6)
    );

    let routes = examples::TEMPLATE.policy().all_routes();
    let has_plan = |&route: &_| {
        finish(decide(
            &procurement(),
            &Question::on(route),
            &Budget::new(None),
        ))
        .plan()
        .is_some()
    };
    assert_eq!(
        routes.iter().map(has_plan).collect::<Vec<_>>(),
        [true, false]
    );

    let payment = mpb("Payment approval");
    assert!(RuleKind::ALL[..5].iter().all(|kind| {
        payment
            .policy
            .rules()
            .iter()
            .any(|rule| rule.kind() == *kind)
    }));
    assert!(
        payment.tally.satisfiable == Some(true)
            && payment
                .viewer
                .levels()
                .iter()
                .any(|level| matches!(level, Level::Choice(_)))
    );
}

#[test]
fn failures_are_told_with_their_witness() {
    let run = Recorded::new(gearbox(), Variant::Mpb);
    let story = |node: usize| run.story(&run.node_view(Position::at(node - 1)));
    assert_eq!(
        story(2),
        "Try code 1 for Cut gears: Assemble and Cut gears need different resources, so they cannot share code 1. The search tries code 2 next."
    );
    assert_eq!(
        story(7),
        "Try code 3 for Grind gears: Codes 1, 2 and 3 need 3 different resources, but only Main plant and Machine shop can take them. \
         No code is left for Grind gears, so the search backtracks to Harden gears."
    );
    assert!(
        story(16)
            .contains("No resource may do both Design and Cut gears, so they cannot share code 2.")
    );
    let vault = Recorded::example("Opening the vault", Variant::Mpb);
    assert!(
        vault
            .story(&vault.moments().last().unwrap())
            .ends_with("nor anywhere above it: no plan exists.")
    );
}

#[test]
fn each_way_for_a_newer_kind_of_rule_to_fail_has_its_sentence() {
    let first_failure = |lists: &[&[usize]], mut rule: wsp_model::policy::Rule, organized: bool| {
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
        let run = Recorded::new(
            listed(2, lists, vec![rule])
                .edited(&Edit::Batch(edits))
                .unwrap(),
            Variant::Mpb,
        );
        let story = run.story(
            &run.moments()
                .find(|node_view| node_view.witness().is_some())
                .unwrap(),
        );
        story.split_once(" (R1: why).").unwrap().0.to_string()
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
