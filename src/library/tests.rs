use proptest::prelude::*;
use wsp_testkit::testing::{Mix, any_routed_policy, plans_on, seeded};

use super::{Policy, Verdict, check, solve};

proptest! {
    #![proptest_config(seeded(3000))]

    #[test]
    fn the_verdict_covers_every_route_and_its_plan_passes(policy in any_routed_policy(6, 4, Mix::AllKinds)) {
        let has_plan = |route| !plans_on(&policy, route).is_empty();
        let all_have_one = policy.all_routes().into_iter().all(has_plan);
        let policy = Policy(policy);
        match solve(&policy, None) {
            Verdict::Sat(plan) => prop_assert!(all_have_one && check(&policy, &plan).is_empty()),
            other => prop_assert!(!all_have_one && other == Verdict::Unsat),
        }
    }
}
