//! What is written must read back as it was.

use super::*;

#[test]
fn a_formula_stays_text_in_csv() {
    let policy = Policy::new(
        vec!["=1+1".into()],
        vec!["@a, \"b\"".into()],
        vec![[0].into_iter().collect()],
    );
    assert_eq!(
        answer::write_csv(&policy, &Plan::check(&policy, &Question::default(), &[0])),
        "\u{feff}step,resource\r\n'=1+1,\"'@a, \"\"b\"\"\"\r\n"
    );
}

proptest! {
    #![proptest_config(seeded(500))]

    #[test]
    fn writing_then_reading_gives_the_same_policy(
        policy in any_policy(5, 4, Mix::AllKinds),
        names in prop::collection::btree_set("[a:\"'=<&设]([a: ,\n\t\\\\]{0,3}[a:\"😀])?", 5),
        title in ".{0,8}",
    ) {
        let names: Vec<String> = names.into_iter().collect();
        let mut policy = policy;
        policy.set_title(title);
        policy.set_names(ItemKind::Step, (0..).zip(names[..policy.steps.len()].to_vec()));
        policy.set_names(ItemKind::Resource, (0..).zip(names[..policy.resources.len()].to_vec()));
        prop_assert_eq!(&reading(json(&policy)).policy, &policy);
        let view = LinkView { node: 7, order: Some(vec![1, 0]), ..LinkView::default() };
        prop_assert_eq!(link::decode(&link::encode(&policy, &view).unwrap()).unwrap(), (policy.clone(), view));

        let is_partial = |rule: &Rule| rule.kind() == RuleKind::Capacity && rule.steps.len() < policy.steps.len();
        prop_assert_eq!(CourseText::new(&policy).is_err(), policy.rules().iter().any(is_partial));
        if let Ok(text) = CourseText::new(&policy) {
            let mut course = Vec::new();
            text.write(&mut course).unwrap();
            let back = reading(course).policy;
            prop_assert_eq!(all_plans(&back), all_plans(&policy));
            let is_kept = |rule: &Rule| match rule.kind() {
                RuleKind::Exclusion | RuleKind::Binding => rule.steps.len() == 2,
                kind => kind.version() == 1 || kind == RuleKind::IfThen,
            };
            if policy.rules().iter().all(is_kept) {
                prop_assert_eq!(back.rules(), policy.rules());
            }
        }

        let plan: Vec<usize> = (0..policy.steps.len()).map(|step| (step * 3 + 1) % policy.resources.len()).collect();
        let unruled = open(policy.steps.len(), policy.resources.len(), Vec::new());
        let plan = Plan::check(&unruled, &Question::default(), &plan);
        let read = answer::read(&policy, &answer::write(&policy, &plan));
        let assigned = plan.assignments().map(|(_, resource)| Some(resource)).collect();
        prop_assert_eq!(read.map(|read| read.answer), Ok(Answer::Plan(assigned)));
    }
}
