//! Every finding against brute force, which knows nothing of groups, bounds or the engine.

use std::collections::{BTreeMap, BTreeSet};
use std::time::Duration;

use proptest::prelude::*;
use wsp_model::budget::{Budget, finish};
use wsp_model::policy::{
    Breach, Case, Edit, ItemKind, Policy, ResourceId, Route, StepId, WhatIf, breaches,
};
use wsp_testkit::sketch::{exclusion, listed, open};
use wsp_testkit::testing::{any_staffed_policy, fits, plans_on, seeded, supposition};

use crate::*;

type Assigned = Vec<Option<ResourceId>>;

fn audited(policy: &Policy, suppose: &WhatIf, budget: &Budget) -> Audit {
    let owned = OwnedScenario::new(policy, suppose);
    let scenario = owned.scenario();
    finish(audit(
        scenario,
        Depth {
            absences: 3,
            ..Depth::default()
        },
        budget,
        &mut |_| {},
    ))
}

struct BruteForce<'a> {
    policy: &'a Policy,
    suppose: &'a WhatIf,
    plans: BTreeMap<Route, Vec<Assigned>>,
}

impl<'a> BruteForce<'a> {
    fn new(policy: &'a Policy, suppose: &'a WhatIf) -> Self {
        let mut plans = BTreeMap::new();
        for route in policy.all_routes() {
            let fitting = plans_on(policy, route)
                .into_iter()
                .filter(|plan| fits(policy, suppose, plan));
            plans.insert(route, fitting.collect());
        }
        Self {
            policy,
            suppose,
            plans,
        }
    }

    fn has_plan_without(&self, away: &[ResourceId]) -> bool {
        let does_without = |plan: &Assigned| {
            plan.iter()
                .flatten()
                .all(|resource| !away.contains(resource))
        };
        self.plans
            .values()
            .all(|plans| plans.iter().any(does_without))
    }

    fn sets_of_resources(&self) -> impl Iterator<Item = Vec<ResourceId>> {
        let members = |bits: usize| {
            self.policy
                .resource_ids()
                .filter(|one| bits >> one.index() & 1 == 1)
                .collect()
        };
        (0..1 << self.policy.resources.len()).map(members)
    }

    fn is_before(&self, first: StepId, second: StepId) -> bool {
        let mut pairs = self.policy.order.iter();
        pairs.any(|&(a, b)| b == second && (a == first || self.is_before(first, a)))
    }

    fn is_allowed(&self, route: Route, done: &Assigned) -> bool {
        breaches(self.policy, route, done)
            .iter()
            .all(|breach| matches!(breach, Breach::Unassigned { .. }))
    }

    fn is_ready(&self, route: Route, done: &Assigned, next: StepId) -> bool {
        let mut steps = self
            .policy
            .step_ids()
            .filter(|&step| step == next || done[step].is_some());
        let can_run = |step: StepId| {
            let mut before = self
                .policy
                .steps_on(route)
                .filter(|&first| self.is_before(first, step));
            self.policy.is_on(route, step) && before.all(|first| done[first].is_some())
        };
        done[next].is_none() && steps.all(can_run)
    }

    fn can_finish(&self, route: Route, done: &Assigned) -> bool {
        let agrees = |plan: &Assigned| {
            done.iter()
                .zip(plan)
                .all(|(done, planned)| done.is_none() || done == planned)
        };
        self.plans[&route].iter().any(agrees)
    }

    /// The cases after each allowed claim of the step.
    fn claims(&self, route: Route, done: &Assigned, step: StepId) -> Vec<Assigned> {
        let after = self
            .policy
            .resource_ids()
            .map(|resource| with(done, step, Some(resource)));
        after
            .filter(|case| self.is_allowed(route, case) && fits(self.policy, self.suppose, case))
            .collect()
    }

    /// Every case that allowed claims lead to.
    fn cases(&self, route: Route) -> BTreeSet<Assigned> {
        let (mut seen, mut pending) = (BTreeSet::new(), vec![vec![None; self.policy.steps.len()]]);
        while let Some(done) = pending.pop() {
            if seen.insert(done.clone()) {
                for step in self
                    .policy
                    .step_ids()
                    .filter(|&step| self.is_ready(route, &done, step))
                {
                    pending.extend(self.claims(route, &done, step));
                }
            }
        }
        seen
    }

    fn check_absences(&self, found: &Audit) {
        let is_minimal = |set: &Vec<ResourceId>| {
            let but = |spared: usize| [&set[..spared], &set[spared + 1..]].concat();
            !self.has_plan_without(set)
                && (0..set.len()).all(|spared| self.has_plan_without(&but(spared)))
        };
        let mut expected: Vec<_> = self
            .sets_of_resources()
            .filter(|set| set.len() <= 3 && is_minimal(set))
            .collect();
        let mut sets: Vec<_> = found
            .absences
            .list
            .iter()
            .flat_map(|absence| absence.sets(1000))
            .collect();
        expected.sort();
        sets.sort();
        assert_eq!(sets, expected);
        for absence in &found.absences.list {
            self.check_cover(absence);
        }
    }

    fn check_cover(&self, absence: &Absence) {
        let covers = |edit: Edit| {
            let granted = self.policy.edited(&edit).unwrap();
            BruteForce::new(&granted, self.suppose).has_plan_without(&absence.example())
        };
        let mut every_grant = Vec::new();
        for step in self.policy.step_ids() {
            every_grant.extend(self.policy.resource_ids().map(|resource| Edit::Grant {
                step,
                resource,
                allowed: true,
            }));
        }
        match &absence.cover {
            Cover::Grants(repair) => {
                assert!(repair.drops.is_empty() && covers(repair.edit(&Exchange::default())));
                assert!(repair.size() == 1 || !every_grant.into_iter().any(covers));
            }
            Cover::Impossible => assert!(!covers(Edit::Batch(every_grant))),
            Cover::Unknown => panic!("there was no time limit"),
        }
    }

    fn check_team(&self, team: &Team) {
        let will_do = |team: &[ResourceId]| {
            self.has_plan_without(
                &self
                    .policy
                    .resource_ids()
                    .filter(|one| !team.contains(one))
                    .collect::<Vec<_>>(),
            )
        };
        let fewest = self
            .sets_of_resources()
            .filter(|set| will_do(set))
            .map(|set| set.len())
            .min();
        assert!(will_do(&team.members));
        assert_eq!(Some(team.members.len()), fewest);
    }

    fn check_dead_ends(&self, ends: &DeadEnds) {
        let mut shortest = BTreeMap::new();
        for route in self.policy.all_routes() {
            for done in self.cases(route) {
                for step in self.policy.step_ids() {
                    if self.is_ready(route, &done, step)
                        && self.claims(route, &done, step).is_empty()
                    {
                        let known = shortest.entry((route, step)).or_insert(usize::MAX);
                        *known = done.iter().flatten().count().min(*known);
                    }
                }
            }
        }
        let mut found: Vec<_> = ends
            .list
            .iter()
            .map(|end| ((end.route, end.step), end.story.len()))
            .collect();
        found.sort();
        assert_eq!(found, Vec::from_iter(shortest));
        ends.list.iter().for_each(|end| self.check_story(end));
    }

    fn check_story(&self, end: &DeadEnd) {
        let mut done = vec![None; self.policy.steps.len()];
        let mut culprits = done.clone();
        let prevent = end.prevent.as_ref().unwrap();
        for (position, claim) in end.story.iter().enumerate() {
            let after = with(&done, claim.step, Some(claim.resource));
            assert!(self.is_ready(end.route, &done, claim.step));
            assert!(self.claims(end.route, &done, claim.step).contains(&after));
            done = after;
            assert_eq!(
                self.can_finish(end.route, &done),
                position < prevent.position
            );
            culprits[claim.step] = claim.matters.then_some(claim.resource);
        }
        let given = Case::new(
            self.policy,
            prevent
                .given
                .iter()
                .map(|&at| (end.story[at].step, end.story[at].resource)),
        );
        for &resource in &prevent.resources {
            let after = with(&given.0, end.story[prevent.position].step, Some(resource));
            for &route in &prevent.routes {
                assert!(!self.can_finish(route, &after));
            }
        }
        assert!(prevent.routes.contains(&end.route));
        let is_stuck = |done: &Assigned| self.claims(end.route, done, end.step).is_empty();
        assert!(
            self.is_ready(end.route, &done, end.step) && is_stuck(&done) && is_stuck(&culprits)
        );
        for claim in end.story.iter().filter(|claim| claim.matters) {
            assert!(!is_stuck(&with(&culprits, claim.step, None)));
        }
    }

    fn outlooks(&self, done: &Assigned) -> BTreeMap<(StepId, ResourceId), &'static str> {
        let mut outlooks = BTreeMap::new();
        for step in self.policy.step_ids() {
            let mut routes = self.policy.all_routes();
            routes.retain(|&route| self.is_ready(route, done, step));
            for resource in self
                .policy
                .resource_ids()
                .filter(|&one| self.policy.may(step, one) && !routes.is_empty())
            {
                let after = with(done, step, Some(resource));
                let outlook = if !routes
                    .iter()
                    .any(|&route| self.claims(route, done, step).contains(&after))
                {
                    "forbidden"
                } else if routes.iter().all(|&route| self.can_finish(route, &after)) {
                    "safe"
                } else {
                    "unsafe"
                };
                outlooks.insert((step, resource), outlook);
            }
        }
        outlooks
    }
}

fn with(done: &Assigned, step: StepId, resource: Option<ResourceId>) -> Assigned {
    let mut changed = done.clone();
    changed[step] = resource;
    changed
}

fn outlooks(
    policy: &Policy,
    suppose: &WhatIf,
    case: &Case,
) -> BTreeMap<(StepId, ResourceId), &'static str> {
    let owned = OwnedScenario::new(policy, suppose);
    let scenario = owned.scenario();
    let mut outlooks = BTreeMap::new();
    for ready in finish(next(scenario, case, &Budget::new(None))).ready {
        for Candidates { resources, outlook } in ready.candidates {
            outlooks.extend(
                resources
                    .into_iter()
                    .map(|resource| ((ready.step, resource), outlook.word())),
            );
        }
    }
    outlooks
}

/// Drops rules from the end until there is a plan, so that few cases are wasted.
fn eased(mut policy: Policy) -> Policy {
    while let Some(last) = policy.rules().last().map(|rule| rule.id())
        && !BruteForce::new(&policy, &WhatIf::default()).has_plan_without(&[])
    {
        policy.retain_rules(|rule| rule.id() != last);
    }
    policy
}

fn check_audit(policy: &Policy, suppose: &WhatIf) {
    let (found, brute) = (
        audited(policy, suppose, &Budget::new(None)),
        BruteForce::new(policy, suppose),
    );
    assert!(found.is_complete() && found.is_confirmed());
    assert_eq!(found.has_plan(), brute.has_plan_without(&[]));
    if found.has_plan() {
        brute.check_absences(&found);
        brute.check_team(found.team.as_ref().unwrap());
        brute.check_dead_ends(&found.dead_ends);
    }
}

fn check_next(policy: &Policy, suppose: &WhatIf, picks: &[usize]) {
    let (brute, routes) = (BruteForce::new(policy, suppose), policy.all_routes());
    let cases: Vec<Assigned> = routes
        .iter()
        .flat_map(|&route| brute.cases(route))
        .collect();
    for pick in picks {
        let case = Case(cases[pick % cases.len()].clone());
        assert_eq!(outlooks(policy, suppose, &case), brute.outlooks(&case.0));
        assert_eq!(case.admit(policy, &routes), Ok(()));
    }
}

/// WSP_AUDIT_CASES asks for a longer run.
fn case_count() -> u32 {
    std::env::var("WSP_AUDIT_CASES").map_or(800, |count| count.parse().unwrap())
}

proptest! {
    #![proptest_config(seeded(case_count()))]

    #[test]
    fn absences_teams_and_dead_ends_are_exact(
        policy in any_staffed_policy(5, 4, 2),
        choice in any::<[usize; 3]>(),
    ) {
        check_audit(&eased(policy.clone()), &supposition(&policy, choice));
    }

    #[test]
    fn findings_are_exact_with_many_who_are_alike(policy in any_staffed_policy(5, 2, 3)) {
        check_audit(&eased(policy), &WhatIf::default());
    }

    #[test]
    fn claims_are_safe_unsafe_or_forbidden_as_defined(
        policy in any_staffed_policy(5, 3, 2),
        choice in any::<[usize; 3]>(),
        picks in any::<[usize; 4]>(),
    ) {
        check_next(&policy, &supposition(&policy, choice), &picks[..1]);
        check_next(&eased(policy.clone()), &supposition(&policy, choice), &picks[1..]);
    }
}

#[test]
fn a_step_stays_done_when_the_one_who_did_it_is_away() {
    let policy = open(2, 2, Vec::new());
    let [first, second] = [0, 1].map(ResourceId::new);
    let case = Case::new(&policy, [(StepId::new(0), first)]);
    let found = outlooks(&policy, &WhatIf::default().without(&[first]), &case);
    let step = StepId::new(1);
    assert_eq!(
        found,
        [((step, first), "forbidden"), ((step, second), "safe")].into()
    );
}

#[test]
fn an_unusable_authorization_that_a_cover_needs_is_known() {
    // Nobody can use u1 for s2 while u1 is needed for s1; without u2, the nearest cover is to free u1.
    let mut policy = listed(3, &[&[0], &[0, 1], &[2]], vec![exclusion(vec![0, 1])]);
    let (s2, [u1, u3]) = (StepId::new(1), [0, 2].map(ResourceId::new));
    policy = policy
        .edited(&Edit::Lock {
            kind: ItemKind::Step,
            index: 1,
            locked: true,
        })
        .unwrap();
    let suppose = &WhatIf::default();
    let found = audited(&policy, suppose, &Budget::new(None));
    let alike = EquivalenceClasses::in_roles(&policy, suppose);
    assert_eq!(found.diagnosis.backbone.unusable, [(s2, u1)]);
    assert!(found.gives_cover(&alike, s2, u1) && !found.gives_cover(&alike, s2, u3));
}

#[test]
fn an_audit_without_time_calls_nothing_complete() {
    let found = audited(
        &open(3, 3, Vec::new()),
        &WhatIf::default(),
        &Budget::new(Some(Duration::ZERO)),
    );
    assert!(!found.is_complete() && !found.absences.are_all && !found.dead_ends.are_all);
    assert!(found.team.is_none_or(|team| !team.is_smallest));
}
