//! Checks that the problem which a proof is about asks no more than the policy does.
//!
//! A proof of a problem that was compiled too strictly would prove nothing. So each
//! authorization list and each constraint is held against the policy as it was written.

use std::collections::BTreeMap;

use wsp_model::bits::{self, SparseSet};
use wsp_model::budget::{Budget, GaveUp};
use wsp_model::policy::{
    Demand, Policy, Question, ResourceId, ResourceSet, Rule, StepId, can_hold,
};
use wsp_model::problem::{Alternative, Constraint, Primitive, Problem, Range};

/// Lists or constraints between two looks at the clock.
const CHECKS_PER_TICK: usize = 64;

/// Whether every answer to the question is a plan of the problem.
pub async fn follows_from(
    problem: &Problem,
    policy: &Policy,
    question: &Question,
    budget: &Budget,
) -> Result<bool, GaveUp> {
    let same_size = problem.step_count() == policy.steps.len()
        && problem.resource_count == policy.resources.len();
    if !same_size || policy.steps_on(question.route).next().is_none() {
        return Ok(false);
    }
    for step in policy.step_ids() {
        if !open_to(policy, question, step).is_subset(&problem.authorized[step]) {
            return Ok(false);
        }
        if step.index() % CHECKS_PER_TICK == 0 {
            budget.tick().await?;
        }
    }
    for (index, constraint) in problem.constraints.iter().enumerate() {
        let Some(position) = policy.position_of(constraint.origin) else {
            return Ok(false);
        };
        let rule = &policy.rules()[position];
        let on_route = rule
            .steps
            .iter()
            .filter(|&&step| policy.is_on(question.route, step));
        let has_its_steps = on_route
            .map(|step| step.index())
            .eq(constraint.steps.iter().copied());
        let counts = !question.relax.dropped.contains(position) && !constraint.steps.is_empty();
        if !(counts && has_its_steps && implies(policy, rule, constraint, budget).await?) {
            return Ok(false);
        }
        if index % CHECKS_PER_TICK == 0 {
            budget.tick().await?;
        }
    }
    Ok(true)
}

/// The resources that an answer to the question may give the step.
fn open_to(policy: &Policy, question: &Question, step: StepId) -> ResourceSet {
    let mut open = policy.everyone();
    if !policy.is_on(question.route, step) {
        return open;
    }
    if question.relax.opened.contains(step.index()) {
        open.difference_with(&question.relax.barred);
    } else {
        open.clear();
    }
    open.union_with(&policy.grants[step]);
    for role in policy.roles.iter() {
        if role.steps.contains(&step) {
            open.extend(role.members.iter().map(|member| member.index()));
        }
    }
    let for_step = |cells: &[(StepId, ResourceId)]| -> Vec<ResourceId> {
        let own = cells.iter().filter(|cell| cell.0 == step);
        own.map(|cell| cell.1).collect()
    };
    let banned = for_step(&question.suppose.bans);
    for resource in banned.iter().chain(&question.suppose.absent) {
        open.remove(resource.index());
    }
    for pinned in for_step(&question.suppose.pins) {
        open.intersect_with(&[pinned.index()].into_iter().collect());
    }
    for (confined, allowed) in &question.confined {
        if *confined == step {
            open.intersect_with(allowed);
        }
    }
    open
}

/// Whether the constraint holds whenever the rule does. Its steps are the rule's on the route.
async fn implies(
    policy: &Policy,
    rule: &Rule,
    constraint: &Constraint,
    budget: &Budget,
) -> Result<bool, GaveUp> {
    let (primitive, alternatives) = (&constraint.primitive, constraint.alternatives());
    let left = constraint.steps.len();
    let has_alternatives = matches!(primitive, Primitive::Alternatives(_));
    let takes_in = |alternative: &Alternative, group: &[ResourceId]| {
        let mut sets = alternative.sets().iter();
        sets.all(|set| group.iter().all(|member| set.contains(member.index())))
    };
    Ok(match &rule.demand {
        Demand::Exclusion => *primitive == Primitive::Range(Range::AllDifferent),
        Demand::Binding => *primitive == Primitive::Range(Range::AtMost(1)),
        Demand::AtMost(k) => *primitive == Primitive::Range(Range::AtMost(*k)),
        Demand::AtLeast(k) if left < rule.steps.len() => {
            *primitive == Primitive::Range(Range::AtLeast(left.min(*k)))
        }
        Demand::AtLeast(k) => *primitive == Primitive::Range(Range::AtLeast(*k)),
        Demand::OneTeam(teams) => {
            let each_team = teams
                .iter()
                .zip(alternatives)
                .all(|(team, alternative)| takes_in(alternative, team));
            has_alternatives && teams.len() == alternatives.len() && each_team
        }
        Demand::SameDepartment => {
            let has_one =
                |members: &Vec<ResourceId>| alternatives.iter().any(|one| takes_in(one, members));
            has_alternatives && left > 1 && policy.members_by_department().values().all(has_one)
        }
        Demand::DifferentDepartments | Demand::Outranks | Demand::IfThen { .. } => {
            has_alternatives
                && left == 2
                && allows_every_pair(policy, rule, alternatives, budget).await?
        }
        Demand::Capacity { k, resources } => {
            let resources = resources
                .as_ref()
                .map(|named| named.iter().map(|id| id.index()).collect::<SparseSet>());
            *primitive == Primitive::Capacity { k: *k, resources }
        }
    })
}

/// Resources that are equivalent in all that one rule can see, so one example stands for them all.
struct ResourceClass {
    example: ResourceId,
    count: usize,
    members: SparseSet,
}

impl ResourceClass {
    fn is_within(&self, row: &[u64]) -> bool {
        self.members.overlap(row) == self.count
    }
}

/// For a rule that compares two resources.
fn classes(policy: &Policy, rule: &Rule) -> Vec<ResourceClass> {
    let mut traits = vec![None; policy.resources.len()];
    match &rule.demand {
        Demand::Outranks => policy
            .ranks
            .iter()
            .for_each(|(&one, &rank)| traits[one] = Some(i64::from(rank))),
        Demand::IfThen { given, then } => {
            given.iter().for_each(|&one| traits[one] = Some(1));
            then.iter()
                .for_each(|&one| traits[one] = Some(traits[one].unwrap_or(0) + 2));
        }
        _ => policy
            .departments
            .iter()
            .for_each(|(&one, department)| traits[one] = Some(department.index() as i64)),
    }
    let mut by_trait: BTreeMap<Option<i64>, Vec<usize>> = BTreeMap::new();
    for (resource, value) in traits.into_iter().enumerate() {
        by_trait.entry(value).or_default().push(resource);
    }
    let class = |members: Vec<usize>| ResourceClass {
        example: ResourceId::new(members[0]),
        count: members.len(),
        members: members.into_iter().collect(),
    };
    by_trait.into_values().map(class).collect()
}

/// Whether the plan checker rejects each pair of resources that fits no alternative.
async fn allows_every_pair(
    policy: &Policy,
    rule: &Rule,
    alternatives: &[Alternative],
    budget: &Budget,
) -> Result<bool, GaveUp> {
    let width = bits::width_for(policy.resources.len());
    let mut firsts = vec![vec![0; width]; alternatives.len()];
    for (row, alternative) in firsts.iter_mut().zip(alternatives) {
        alternative.for_step(0).add_to(row);
    }
    let classes = classes(policy, rule);
    for first in &classes {
        budget.tick().await?;
        let mut allowed = vec![0; width];
        for (row, alternative) in firsts.iter().zip(alternatives) {
            if first.is_within(row) {
                alternative.for_step(1).add_to(&mut allowed);
            }
        }
        let mut ruled_out = classes.iter().filter(|second| !second.is_within(&allowed));
        if ruled_out
            .any(|second| can_hold(policy, rule, &[Some(first.example), Some(second.example)]))
        {
            return Ok(false);
        }
    }
    Ok(true)
}
