//! What the plans seen so far show to be possible, so that the engine is asked only about the rest.

use std::collections::BTreeMap;
use std::sync::Arc;

use wsp_model::policy::{Plan, ResourceId, ResourceSet, Route, StepId};
use wsp_model::problem::{Constraint, Primitive, Problem, Range, compile};

use crate::Scenario;

pub(crate) struct Evidence<'a> {
    scenario: Scenario<'a>,
    /// For each step, who may do it under the suppositions.
    authorized: Vec<Arc<ResourceSet>>,
    /// For each step, over all routes.
    usable: Vec<ResourceSet>,
    /// For each route with a plan so far, the resources that it has not yet done without.
    maybe_critical: BTreeMap<Route, ResourceSet>,
    /// The route of the last plan. Plans mostly come route by route.
    last: Option<Moves>,
}

/// Finds the plans that are one move away from a plan of one route.
struct Moves {
    problem: Problem,
    /// For each step, the positions of the constraints on it.
    constraints_of: Vec<Vec<usize>>,
}

impl<'a> Evidence<'a> {
    pub(crate) fn new(scenario: Scenario<'a>) -> Self {
        let policy = scenario.policy;
        let usable = vec![ResourceSet::with_capacity(policy.resources.len()); policy.steps.len()];
        Self {
            scenario,
            authorized: scenario.lists(),
            usable,
            maybe_critical: BTreeMap::new(),
            last: None,
        }
    }

    pub(crate) fn may_need(&self, route: Route, resource: ResourceId) -> bool {
        self.maybe_critical
            .get(&route)
            .is_none_or(|resources| resources.contains(resource.index()))
    }

    /// The resources that some plan is known to give the step.
    pub(crate) fn usable(&self, step: StepId) -> &ResourceSet {
        &self.usable[step]
    }

    /// The step's other authorized resources.
    pub(crate) fn unseen(&self, step: StepId) -> ResourceSet {
        let mut unseen = (*self.authorized[step]).clone();
        unseen.difference_with(&self.usable[step]);
        unseen
    }

    pub(crate) fn shows_two_plans(&self) -> bool {
        self.usable.iter().any(|usable| usable.count_ones(..) > 1)
    }

    /// Notes the plan, and the plans that are one move away from it.
    pub(crate) fn learn(&mut self, route: Route, plan: &Plan) {
        let moves = match &mut self.last {
            Some(moves) if moves.problem.route == route => moves,
            last => last.insert(Moves::new(compile(
                self.scenario.policy,
                &self.scenario.question(route),
            ))),
        };
        let mut given = vec![0; self.usable.len()];
        let mut blocks: BTreeMap<usize, Vec<usize>> = BTreeMap::new();
        for (step, resource) in plan.assignments() {
            given[step] = resource.index();
            self.usable[step].insert(resource.index());
            blocks
                .entry(resource.index())
                .or_default()
                .push(step.index());
        }
        let mut irreplaceable = ResourceSet::with_capacity(self.scenario.policy.resources.len());
        for (&resource, block) in &blocks {
            let stand_ins = moves.stand_ins(block, &given);
            irreplaceable.set(resource, stand_ins.is_clear());
            for &step in block {
                self.usable[step].union_with(&stand_ins);
                if moves.is_loose(step) {
                    self.usable[step].union_with(&moves.stand_ins(&[step], &given));
                }
            }
        }
        self.maybe_critical
            .entry(route)
            .or_insert_with(|| self.scenario.policy.everyone())
            .intersect_with(&irreplaceable);
    }
}

impl Moves {
    fn new(problem: Problem) -> Self {
        let mut constraints_of = vec![Vec::new(); problem.step_count()];
        for (index, constraint) in problem.constraints.iter().enumerate() {
            constraint
                .steps
                .iter()
                .for_each(|&step| constraints_of[step].push(index));
        }
        Self {
            problem,
            constraints_of,
        }
    }

    fn constraints_on(&self, step: usize) -> impl Iterator<Item = &Constraint> {
        self.constraints_of[step]
            .iter()
            .map(|&index| &self.problem.constraints[index])
    }

    /// Nothing ties such a step to its block, so it may also move on its own.
    fn is_loose(&self, step: usize) -> bool {
        self.constraints_on(step)
            .all(|constraint| match constraint.primitive {
                Primitive::Range(Range::AtMost(_)) => false,
                Primitive::Range(Range::AllDifferent | Range::AtLeast(_)) => true,
                Primitive::Alternatives(_) | Primitive::Capacity { .. } => true,
            })
    }

    /// Who can take over `group` while the rest of the plan stays.
    fn stand_ins(&self, group: &[usize], given: &[usize]) -> ResourceSet {
        let mut stand_ins = (*self.problem.authorized[group[0]]).clone();
        stand_ins.remove(given[group[0]]);
        for &step in group {
            stand_ins.intersect_with(&self.problem.authorized[step]);
            for constraint in self.constraints_on(step) {
                keep_those_that_fit(&mut stand_ins, constraint, group, given);
            }
        }
        stand_ins
    }
}

/// Keeps only stand-ins for `group`, which is in order, that surely leave the constraint met.
fn keep_those_that_fit(
    stand_ins: &mut ResourceSet,
    constraint: &Constraint,
    group: &[usize],
    given: &[usize],
) {
    let steps = || constraint.steps.iter().copied().enumerate();
    match &constraint.primitive {
        // A resource that none of its steps has leaves the pattern as it is.
        Primitive::Range(_) => steps().for_each(|(_, step)| stand_ins.remove(given[step])),
        Primitive::Capacity { k, resources } => {
            steps().for_each(|(_, step)| stand_ins.remove(given[step]));
            if steps()
                .filter(|(_, step)| group.binary_search(step).is_ok())
                .count()
                > *k
            {
                match resources {
                    Some(limited) => limited
                        .members()
                        .for_each(|resource| stand_ins.remove(resource)),
                    None => stand_ins.clear(),
                }
            }
        }
        Primitive::Alternatives(alternatives) => {
            let moving: Vec<usize> = steps()
                .filter(|(_, step)| group.binary_search(step).is_ok())
                .map(|(position, _)| position)
                .collect();
            let mut fitting = ResourceSet::with_capacity(stand_ins.len());
            for alternative in alternatives.iter() {
                if steps()
                    .all(|(position, step)| alternative.for_step(position).contains(given[step]))
                {
                    let fits = |&resource: &usize| {
                        moving
                            .iter()
                            .all(|&at| alternative.for_step(at).contains(resource))
                    };
                    fitting.extend(alternative.for_step(moving[0]).members().filter(fits));
                }
            }
            stand_ins.intersect_with(&fitting);
        }
    }
}
