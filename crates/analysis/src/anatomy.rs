//! Recognizing the common kinds of conflict, each of which can be told in a sentence.

use std::sync::Arc;

use wsp_model::bits::{self, BitRows};
use wsp_model::policy::{
    Policy, ResourceId, ResourceSet, RuleId, RuleKind, StepId, WhatIf, members_of,
};

use crate::Conflict;

/// Nobody can follow a sentence about a larger conflict.
const MAX_STEPS: usize = 60;

/// A conflict, taken apart.
pub struct Anatomy {
    pub kind: ConflictKind,
    /// For each step of the policy, who may do it as far as the conflict goes.
    pub lists: Vec<Arc<ResourceSet>>,
}

/// The pattern that a conflict follows, which decides how it is told.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum ConflictKind {
    /// Nobody may do this step.
    Nobody(StepId),
    /// These steps must all differ, and fewer resources are left for them.
    Shortage {
        steps: Vec<StepId>,
        left: Vec<ResourceId>,
        /// Who is needed elsewhere, in the order in which that follows.
        forced: Vec<Forced>,
    },
    /// The steps must have the same resource, and none may do them all.
    NobodyInCommon,
    /// Bindings join these two steps, and this exclusion parts them.
    BoundAndExcluded {
        steps: [StepId; 2],
        exclusion: RuleId,
    },
    Other,
}

/// Steps that must all differ and have just enough resources, so that they take all of them.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Forced {
    pub steps: Vec<StepId>,
    pub resources: Vec<ResourceId>,
    /// What other steps lose by that.
    pub ruled_out: Vec<(StepId, ResourceId)>,
}

impl ConflictKind {
    /// Whether the step loses the resource to steps that are forced.
    pub fn rules_out(&self, step: StepId, resource: ResourceId) -> bool {
        let Self::Shortage { forced, .. } = self else {
            return false;
        };
        forced
            .iter()
            .any(|forced| forced.ruled_out.contains(&(step, resource)))
    }
}

impl Anatomy {
    /// Recognizes the kind of a conflict that holds under these suppositions.
    pub fn of(conflict: &Conflict, policy: &Policy, suppose: &WhatIf) -> Self {
        let problem = conflict.as_problem(policy, suppose);
        let lists = problem.authorized.clone();
        let is_empty = |&step: &StepId| lists[step].is_clear();
        // A supposition can empty a list by itself, and then the conflict has no members.
        let steps_on_route = || policy.steps_on(conflict.route);
        let empty = conflict
            .steps
            .iter()
            .copied()
            .chain(steps_on_route())
            .find(is_empty);

        let kind = if let Some(step) = empty {
            Some(ConflictKind::Nobody(step))
        } else if conflict.steps.len() > MAX_STEPS {
            None
        } else {
            kind_of_bindings(conflict, policy, &lists)
                .or_else(|| shortage(&conflict.steps, &problem.rivals(), &lists))
        };
        Self {
            kind: kind.unwrap_or(ConflictKind::Other),
            lists,
        }
    }
}

fn kind_of_bindings(
    conflict: &Conflict,
    policy: &Policy,
    lists: &[Arc<ResourceSet>],
) -> Option<ConflictKind> {
    let steps_of = |rule: RuleId| {
        let steps = policy.rule(rule).steps.iter().copied();
        steps
            .filter(|&step| policy.is_on(conflict.route, step))
            .collect::<Vec<_>>()
    };
    let is_binding = |&rule: &RuleId| policy.rule(rule).kind() == RuleKind::Binding;
    let (bindings, others): (Vec<RuleId>, Vec<RuleId>) =
        conflict.rules.iter().copied().partition(is_binding);

    let mut bound = steps_of(*bindings.first()?);
    for _ in 0..bindings.len().min(MAX_STEPS) {
        for &rule in &bindings {
            let steps = steps_of(rule);
            if steps.iter().any(|step| bound.contains(step)) {
                bound.extend(steps);
                bound.sort_unstable();
                bound.dedup();
            }
        }
    }
    match others[..] {
        [] if bound == conflict.steps => {
            let mut common = policy.everyone();
            bound
                .iter()
                .for_each(|step| common.intersect_with(&lists[step.index()]));
            common.is_clear().then_some(ConflictKind::NobodyInCommon)
        }
        [exclusion] if policy.rule(exclusion).kind() == RuleKind::Exclusion => {
            let mut both = steps_of(exclusion)
                .into_iter()
                .filter(|step| bound.contains(step));
            Some(ConflictKind::BoundAndExcluded {
                steps: [both.next()?, both.next()?],
                exclusion,
            })
        }
        _ => None,
    }
}

/// Sets forced steps aside, until those that are left all differ and have too few resources.
fn shortage(
    steps: &[StepId],
    rivals: &BitRows,
    lists: &[Arc<ResourceSet>],
) -> Option<ConflictKind> {
    let mut rest = Rest {
        steps: steps.to_vec(),
        rivals,
        lists: lists.to_vec(),
    };
    let mut forced = Vec::new();
    loop {
        let left = rest.resources_of(&rest.steps);
        let all_differ = rest
            .steps
            .iter()
            .all(|&step| rest.differs_from(step, &rest.steps));
        if all_differ && left.len() < rest.steps.len() {
            return Some(ConflictKind::Shortage {
                steps: rest.steps,
                left,
                forced,
            });
        }
        let next = rest
            .steps
            .iter()
            .filter_map(|&step| rest.forced_around(step));
        // One forced step is easier to follow than several.
        let next = next.min_by_key(|forced| forced.steps.len())?;
        rest.steps.retain(|step| !next.steps.contains(step));
        for &(step, resource) in &next.ruled_out {
            Arc::make_mut(&mut rest.lists[step]).remove(resource.index());
        }
        forced.push(next);
    }
}

/// The steps that are not yet set aside, with the resources that are left to them.
struct Rest<'a> {
    steps: Vec<StepId>,
    rivals: &'a BitRows,
    lists: Vec<Arc<ResourceSet>>,
}

impl Rest<'_> {
    fn resources_of(&self, steps: &[StepId]) -> Vec<ResourceId> {
        let mut all = ResourceSet::new();
        steps
            .iter()
            .for_each(|&step| all.union_with(&self.lists[step]));
        members_of(&all).collect()
    }

    fn differs_from(&self, step: StepId, others: &[StepId]) -> bool {
        let rivals = &self.rivals[step.index()];
        others
            .iter()
            .all(|&other| other == step || bits::contains(rivals, other.index()))
    }

    /// Steps that use up the resources of `first` among them, if another step loses by that.
    fn forced_around(&self, first: StepId) -> Option<Forced> {
        let resources = self.resources_of(&[first]);
        let mut steps = vec![first];
        for &step in self.steps.iter().filter(|&&step| step != first) {
            let competes =
                self.lists[step].is_subset(&self.lists[first]) && self.differs_from(step, &steps);
            if competes && steps.len() < resources.len() {
                steps.push(step);
            }
        }
        if steps.len() != resources.len() {
            return None;
        }
        let mut ruled_out = Vec::new();
        for &resource in &resources {
            let has_it = |step: &StepId| self.lists[*step].contains(resource.index());
            let takers: Vec<StepId> = steps.iter().copied().filter(has_it).collect();
            for step in self.steps.iter().copied().filter(has_it) {
                if !steps.contains(&step) && self.differs_from(step, &takers) {
                    ruled_out.push((step, resource));
                }
            }
        }
        (!ruled_out.is_empty()).then_some(Forced {
            steps,
            resources,
            ruled_out,
        })
    }
}
