//! Shrinking members that have no plan until none can be spared.

use std::collections::BTreeSet;

use wsp_model::budget::{Budget, GaveUp};
use wsp_model::policy::StepId;
use wsp_model::problem::{Constraint, Primitive, Problem};
use wsp_solver::solve::has_plan;

use crate::Conflict;
use crate::relax::{Member, Relaxer};

/// `members` must have no plan. If time runs out, the conflict is true but may not be minimal.
pub async fn find(relaxer: &Relaxer<'_>, mut members: Vec<Member>, budget: &Budget) -> Conflict {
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
pub async fn shrink(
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
