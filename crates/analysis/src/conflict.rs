//! Conflicts, and shrinking one by deletion until no member can be spared.

use std::collections::BTreeSet;

use serde::{Deserialize, Serialize};
use wsp_model::bits;
use wsp_model::budget::{Budget, GaveUp};
use wsp_model::policy::{
    ItemKind, Policy, Question, ResourceId, ResourceSet, Route, RuleId, StepId, WhatIf, members_of,
};
use wsp_model::problem::{Constraint, Primitive, Problem};
use wsp_solver::solve::has_plan;

use crate::relax::{Member, Relaxer};

/// Members that have no plan even with all the others relaxed: an unsatisfiable core, and once it
/// is `minimal`, a minimal unsatisfiable subset.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Conflict {
    pub route: Route,
    pub rules: Vec<RuleId>,
    /// The steps whose authorization lists take part.
    pub authorizations: Vec<StepId>,
    /// All the steps that take part, in order.
    pub steps: Vec<StepId>,
    /// It was proved that no member can be spared.
    pub minimal: bool,
    /// The rules could hold if the policy had more resources.
    pub too_few_resources: bool,
}

impl Conflict {
    /// Just the conflict: its steps, its rules, and its lists, with the other lists open.
    pub fn as_policy(&self, policy: &Policy, suppose: &WhatIf) -> Policy {
        let mut part = policy.clone();
        part.set_grants(self.as_problem(policy, suppose).authorized);
        // The lists above are all that the roles grant, and the steps below are all on the route.
        part.select(ItemKind::Role, &[]);
        part.select(ItemKind::Route, &[]);
        part.set_order(Vec::new()).expect("no pairs make no cycle");
        part.retain_rules(|rule| self.rules.binary_search(&rule.id()).is_ok());
        if !self.steps.is_empty() {
            let steps = Vec::from_iter(self.steps.iter().map(|step| step.index()));
            part.select(ItemKind::Step, &steps);
        }
        part
    }

    /// Whether its steps are several that must all differ, and who may do any of them.
    pub fn contention(&self, policy: &Policy, suppose: &WhatIf) -> (bool, Vec<ResourceId>) {
        let (problem, count) = (self.as_problem(policy, suppose), self.steps.len());
        let (rivals, mut all_differ) = (problem.rivals(), count > 1);
        let mut anyone = ResourceSet::new();
        for &step in &self.steps {
            all_differ &= bits::count(&rivals[step.index()]) == count - 1;
            anyone.union_with(&problem.authorized[step]);
        }
        (all_differ, members_of(&anyone).collect())
    }

    pub(crate) fn as_problem(&self, policy: &Policy, suppose: &WhatIf) -> Problem {
        let relaxer = Relaxer::new(policy, &Question::on(self.route).supposing(suppose));
        relaxer.problem_with(&self.members(&relaxer))
    }

    pub(crate) fn members(&self, relaxer: &Relaxer) -> Vec<Member> {
        let rules = self.rules.iter();
        let rules = rules.filter_map(|&rule| relaxer.policy.position_of(rule));
        let lists = self.authorizations.iter();
        rules
            .chain(lists.map(|&step| relaxer.list_member(step)))
            .collect()
    }
}

/// `members` must have no plan. If time runs out, the conflict is true but may not be minimal.
pub(crate) async fn find(
    relaxer: &Relaxer<'_>,
    mut members: Vec<Member>,
    budget: &Budget,
) -> Conflict {
    let shrunk = async {
        // The plainest causes first: a step that nobody may do, then the rules alone.
        for keep_lists in [true, false] {
            try_keeping(relaxer, &mut members, budget, |member| {
                relaxer.list_of(member).is_some() == keep_lists
            })
            .await?;
        }
        shrink(relaxer, &mut members, budget).await
    };
    let minimal = shrunk.await.is_ok();
    let problem = relaxer.problem_with(&members);
    let authorizations: Vec<StepId> = members
        .iter()
        .filter_map(|&member| relaxer.list_of(member))
        .collect();
    let mut steps: BTreeSet<StepId> = problem
        .constraints
        .iter()
        .flat_map(Constraint::step_ids)
        .collect();
    steps.extend(&authorizations);
    Conflict {
        route: relaxer.route(),
        rules: members
            .iter()
            .filter_map(|&member| relaxer.rule_of(member))
            .collect(),
        steps: steps.into_iter().collect(),
        minimal,
        too_few_resources: authorizations.is_empty()
            && more_resources_would_do(&problem, budget).await == Ok(true),
        authorizations,
    }
}

/// Whether the constraints hold with a resource for each step, and not with as many as there are.
async fn more_resources_would_do(problem: &Problem, budget: &Budget) -> Result<bool, GaveUp> {
    let names_no_resource = |constraint: &Constraint| match &constraint.primitive {
        Primitive::Range(_) => true,
        Primitive::Alternatives(_) => false,
        Primitive::Capacity { resources, .. } => resources.is_none(),
    };
    Ok(problem.resource_count < problem.step_count()
        && problem.constraints.iter().all(names_no_resource)
        && has_plan(&problem.opened_to(problem.step_count()), budget, &mut 0).await?
        && !has_plan(&problem.opened_to(problem.resource_count), budget, &mut 0).await?)
}

/// `members` have no plan before, during and after.
pub(crate) async fn shrink(
    relaxer: &Relaxer<'_>,
    members: &mut Vec<Member>,
    budget: &Budget,
) -> Result<(), GaveUp> {
    // Whole steps go first: that takes fewer questions, and a conflict on few steps is easier to read.
    let mut sweep = Sweep::over(relaxer.policy.steps.len());
    while let Some(steps) = sweep.next() {
        sweep.note(
            try_keeping(relaxer, members, budget, |member| {
                !relaxer.any_step(member, |step| steps.contains(&step.index()))
            })
            .await?,
        );
    }
    let candidates = members.clone();
    let mut sweep = Sweep {
        stride: 1,
        ..Sweep::over(candidates.len())
    };
    while let Some(range) = sweep.next() {
        sweep.note(
            try_keeping(relaxer, members, budget, |member| {
                candidates[range.clone()].binary_search(&member).is_err()
            })
            .await?,
        );
    }
    Ok(())
}

/// Drops the members that `keep` rejects, if the rest still have no plan.
async fn try_keeping(
    relaxer: &Relaxer<'_>,
    members: &mut Vec<Member>,
    budget: &Budget,
    keep: impl Fn(Member) -> bool,
) -> Result<bool, GaveUp> {
    let rest: Vec<Member> = members
        .iter()
        .copied()
        .filter(|&member| keep(member))
        .collect();
    let dropped = rest.len() == members.len() || !relaxer.has_plan(&rest, budget).await?;
    if dropped {
        *members = rest;
    }
    Ok(dropped)
}

/// Goes over a range in strides that double after two successes and halve after a failure.
struct Sweep {
    at: usize,
    end: usize,
    stride: usize,
    succeeded: bool,
}

impl Sweep {
    fn over(end: usize) -> Self {
        Self {
            at: 0,
            end,
            stride: (end / 4).max(1),
            succeeded: false,
        }
    }

    fn next(&self) -> Option<std::ops::Range<usize>> {
        (self.at < self.end).then(|| self.at..self.end.min(self.at + self.stride))
    }

    fn note(&mut self, dropped: bool) {
        if dropped || self.stride == 1 {
            self.at += self.stride;
        }
        self.stride = match (dropped, self.succeeded) {
            (true, true) => self.stride * 2,
            (true, false) => self.stride,
            (false, _) => (self.stride / 2).max(1),
        };
        self.succeeded = dropped;
    }
}
