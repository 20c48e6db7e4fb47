//! From a policy and a question to a problem.

use std::cell::OnceCell;
use std::sync::Arc;

use super::{Alternative, Constraint, Primitive, Problem, Range};
use crate::bits::SparseSet;
use crate::policy::{
    Demand, Policy, Question, ResourceId, ResourceSet, Route, Rule, Staff, StepId,
};

/// The problem whose plans are the answers to the question.
pub fn compile(policy: &Policy, question: &Question) -> Problem {
    let route = question.route;
    let resource_count = policy.resources.len();
    // A route with no steps has a plan even if there is no resource to give the skipped ones.
    if policy.steps_on(route).next().is_none() {
        return Problem {
            route,
            resource_count,
            ..Problem::default()
        };
    }
    let compiler = Compiler {
        policy,
        route,
        staff: question.memo.staff(policy),
        shared: Default::default(),
    };
    let mut constraints = Vec::with_capacity(policy.rules().len());
    for (position, rule) in policy.rules().iter().enumerate() {
        if !question.relax.dropped.contains(position) {
            constraints.extend(compiler.constraint(rule));
        }
    }
    let skipped = policy.step_ids().filter(|&step| !policy.is_on(route, step));
    Problem {
        route,
        skipped: skipped.map(|step| step.index()).collect(),
        resource_count,
        authorized: authorizations(policy, question),
        constraints: Arc::new(constraints),
    }
}

struct Compiler<'a> {
    policy: &'a Policy,
    route: Route,
    staff: Arc<Staff>,
    shared: Shared,
}

/// Alternatives that are the same for every rule of their kind.
#[derive(Default)]
struct Shared {
    same_department: OnceCell<Primitive>,
    different_departments: OnceCell<Primitive>,
    outranks: OnceCell<Primitive>,
}

impl Compiler<'_> {
    /// Nothing, if the rule lapses on the route.
    fn constraint(&self, rule: &Rule) -> Option<Constraint> {
        let is_on = |step: &&StepId| self.policy.is_on(self.route, **step);
        let on_route = rule.steps.iter().filter(is_on);
        let steps: Vec<usize> = on_route.map(|step| step.index()).collect();
        let lost_steps = steps.len() < rule.steps.len();
        let shared = &self.shared;
        let primitive = match &rule.demand {
            _ if steps.is_empty() => return None,
            Demand::Exclusion if steps.len() == 1 => return None,
            Demand::Exclusion => Primitive::Range(Range::AllDifferent),
            Demand::Binding => Primitive::Range(Range::AtMost(1)),
            Demand::AtMost(k) => Primitive::Range(Range::AtMost(*k)),
            Demand::AtLeast(k) if lost_steps => {
                Primitive::Range(Range::AtLeast(steps.len().min(*k)))
            }
            Demand::AtLeast(k) => Primitive::Range(Range::AtLeast(*k)),
            Demand::OneTeam(teams) => {
                let teams = teams.iter().map(|team| set_of(team));
                one_of(teams.map(Alternative::All).collect())
            }
            Demand::Capacity { k, resources } => Primitive::Capacity {
                k: *k,
                resources: resources.as_deref().map(set_of),
            },
            Demand::SameDepartment
            | Demand::DifferentDepartments
            | Demand::Outranks
            | Demand::IfThen { .. }
                if steps.len() == 1 =>
            {
                return None;
            }
            Demand::SameDepartment => shared
                .same_department
                .get_or_init(|| self.same_department())
                .clone(),
            Demand::DifferentDepartments => shared
                .different_departments
                .get_or_init(|| self.different_departments())
                .clone(),
            Demand::Outranks => shared.outranks.get_or_init(|| self.outranks()).clone(),
            Demand::IfThen { given, then } => self.if_then(given, then),
        };
        Some(Constraint {
            origin: rule.id(),
            steps,
            primitive,
        })
    }

    /// All the steps are in one department, or all in the next, and so on.
    fn same_department(&self) -> Primitive {
        let departments = self.staff.departments().iter().map(SparseSet::of);
        one_of(departments.map(Alternative::All).collect())
    }

    /// The first step is in one department, and the second in any other.
    fn different_departments(&self) -> Primitive {
        let departments = self.staff.departments();
        let mut in_any = ResourceSet::new();
        for members in departments {
            in_any.union_with(members);
        }
        let mut alternatives = Vec::new();
        for members in departments {
            let mut others = in_any.clone();
            others.difference_with(members);
            alternatives.push(pair(members, &others));
        }
        one_of(alternatives)
    }

    /// The first step has one rank, the highest first, and the second any lower one.
    fn outranks(&self) -> Primitive {
        let mut below = ResourceSet::with_capacity(self.policy.resources.len());
        let mut alternatives = Vec::new();
        for members in self.staff.ranks() {
            alternatives.push(pair(members, &below));
            below.union_with(members);
        }
        alternatives.reverse();
        one_of(alternatives)
    }

    /// The condition is met and so is what follows; or it is not, and the second step is free.
    fn if_then(&self, given: &[ResourceId], then: &[ResourceId]) -> Primitive {
        let everyone = self.policy.everyone();
        let mut others = everyone.clone();
        for resource in given {
            others.remove(resource.index());
        }
        let met = Alternative::Pair([set_of(given), set_of(then)]);
        one_of(vec![met, pair(&others, &everyone)])
    }
}

/// With nothing to choose from, one alternative of nobody gives the search a node at which to fail.
fn one_of(mut alternatives: Vec<Alternative>) -> Primitive {
    if alternatives.is_empty() {
        alternatives.push(Alternative::All(SparseSet::default()));
    }
    Primitive::Alternatives(alternatives.into())
}

fn pair(first: &ResourceSet, second: &ResourceSet) -> Alternative {
    Alternative::Pair([first, second].map(SparseSet::of))
}

fn set_of(resources: &[ResourceId]) -> SparseSet {
    resources.iter().map(|resource| resource.index()).collect()
}

/// For each step, who may do it. A list is copied only where the question changes it.
pub fn authorizations(policy: &Policy, question: &Question) -> Vec<Arc<ResourceSet>> {
    let Question {
        route,
        suppose,
        confined,
        relax,
        memo,
    } = question;
    let mut grantable = policy.everyone();
    grantable.difference_with(&relax.barred);
    let grantable = Arc::new(grantable);

    let mut lists = memo.staff(policy).authorized().to_vec();
    for step in relax.opened.ones() {
        if lists[step].is_subset(&grantable) {
            lists[step] = grantable.clone();
        } else {
            Arc::make_mut(&mut lists[step]).union_with(&grantable);
        }
    }
    for &(step, resource) in &suppose.pins {
        let list = Arc::make_mut(&mut lists[step]);
        list.remove_range(..resource.index());
        list.remove_range(resource.index() + 1..);
    }
    for &(step, resource) in &suppose.bans {
        Arc::make_mut(&mut lists[step]).remove(resource.index());
    }
    for resource in &suppose.absent {
        for list in &mut lists {
            if list.contains(resource.index()) {
                Arc::make_mut(list).remove(resource.index());
            }
        }
    }
    for (step, allowed) in confined {
        if allowed.is_subset(&lists[*step]) {
            lists[*step] = allowed.clone();
        } else {
            Arc::make_mut(&mut lists[*step]).intersect_with(allowed);
        }
    }
    let everyone = Arc::new(policy.everyone());
    for step in policy.step_ids() {
        if !policy.is_on(*route, step) {
            lists[step] = everyone.clone();
        }
    }
    lists
}
