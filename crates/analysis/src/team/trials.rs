//! Trying teams on the engine, and what can be said of every team that will do.

use std::collections::BTreeSet;
use std::sync::Arc;

use fixedbitset::FixedBitSet;
use wsp_model::bits;
use wsp_model::budget::{Budget, GaveUp};
use wsp_model::policy::{
    Demand, Policy, ResourceId, ResourceSet, Route, StepId, WhatIf, members_of,
};
use wsp_model::problem::{Primitive, Problem, Range, compile};
use wsp_solver::solve::{find_plan, has_plan, unchecked_plan};

use super::Counts;
use super::needs::{Choices, Need};
use super::seats::{Group, Seated, side_by_side};
use crate::{EquivalenceClasses, Scenario};

/// With more groups than this, comparing them all costs more than it saves.
const MAX_COMPARED: usize = 5000;

pub(crate) struct Trials<'a> {
    scenario: Scenario<'a>,
    groups: Vec<Group>,
    /// For each route that no other implies. The one that last had no plan comes first.
    problems: Vec<Problem>,
    /// All of them at once, if they must agree on who is picked from a group.
    together: Option<Problem>,
    /// For each group, the steps that it may do.
    steps_of: Vec<FixedBitSet>,
    /// For each group, the most members that can be of use.
    most: Counts,
}

/// Whether every plan of `wider` holds a plan of `route`. Only an at-least rule can ask more of fewer steps.
fn implies(policy: &Policy, wider: Route, route: Route) -> bool {
    let count_on = |route: Route, steps: &[StepId]| {
        steps
            .iter()
            .filter(|&&step| policy.is_on(route, step))
            .count()
    };
    let mut at_least = policy
        .rules()
        .iter()
        .filter(|rule| matches!(rule.demand, Demand::AtLeast(_)));
    policy.steps_on(route).all(|step| policy.is_on(wider, step))
        && at_least.all(|rule| {
            let left = count_on(route, &rule.steps);
            left < 2 || left == count_on(wider, &rule.steps)
        })
}

impl<'a> Trials<'a> {
    pub(crate) async fn new(scenario: Scenario<'a>, budget: &Budget) -> Result<Self, GaveUp> {
        let (policy, lists) = (scenario.policy, scenario.lists());
        let mut routes: Vec<Route> = Vec::new();
        for &route in scenario.routes {
            budget.tick().await?;
            if !routes.iter().any(|&wider| implies(policy, wider, route)) {
                routes.retain(|&narrower| !implies(policy, route, narrower));
                routes.push(route);
            }
        }
        let mut problems = Vec::new();
        for route in routes {
            budget.tick().await?;
            problems.push(compile(policy, &scenario.question(route)));
        }

        // The lists hold all that the suppositions say.
        let to_the_rules = EquivalenceClasses::to_the_rules(policy, &WhatIf::default());
        let (mut groups, mut steps_of, mut most) = (Vec::new(), Vec::new(), Vec::new());
        for members in EquivalenceClasses::on_lists(policy, &lists).groups() {
            budget.tick().await?;
            let kind = to_the_rules.position(members[0]);
            let kind = members
                .iter()
                .all(|&member| to_the_rules.position(member) == kind)
                .then_some(kind);
            let steps: FixedBitSet = (0..lists.len())
                .filter(|&step| lists[step].contains(members[0].index()))
                .collect();
            // A plan takes at most one member a step, but each route may need others if the rules tell them apart.
            let routes_that_differ = if kind.is_some() { 1 } else { problems.len() };
            most.push(members.len().min(routes_that_differ * steps.count_ones(..)));
            steps_of.push(steps);
            groups.push(Group {
                members: members.clone(),
                kind,
            });
        }
        let must_agree = problems.len() > 1 && groups.iter().any(|group| group.kind.is_none());
        let together = must_agree.then(|| side_by_side(&problems));
        Ok(Self {
            scenario,
            groups,
            problems,
            together,
            steps_of,
            most,
        })
    }

    /// How many of each group these resources are.
    pub(crate) fn counts(&self, resources: &ResourceSet) -> Counts {
        let count = |group: &Group| {
            group
                .members
                .iter()
                .filter(|member| resources.contains(member.index()))
                .count()
        };
        self.groups
            .iter()
            .zip(&self.most)
            .map(|(group, &most)| count(group).min(most))
            .collect()
    }

    /// Leaves out each group that another can always replace.
    pub(crate) async fn choices(&mut self, budget: &Budget) -> Result<Choices, GaveUp> {
        let groups = &self.groups;
        let mut better = vec![Vec::new(); groups.len()];
        let mut most = self.most.clone();
        for group in (0..groups.len()).filter(|_| groups.len() <= MAX_COMPARED) {
            budget.tick().await?;
            let (steps, kind) = (&self.steps_of[group], groups[group].kind);
            for other in
                (0..groups.len()).filter(|&other| kind.is_some() && groups[other].kind == kind)
            {
                let theirs = &self.steps_of[other];
                if steps.is_subset(theirs) && !theirs.is_subset(steps) {
                    better[group].push(other);
                }
            }
            if better[group]
                .iter()
                .any(|&other| groups[other].members.len() > self.most[other])
            {
                most[group] = 0;
            }
        }
        self.most.clone_from(&most);
        Ok(Choices { most, better })
    }

    /// Steps that need so many different resources need as many from the groups that may do them.
    pub(crate) async fn plain_needs(&self, budget: &Budget) -> Result<Vec<Need>, GaveUp> {
        let mut demands: BTreeSet<(Vec<usize>, usize)> = BTreeSet::new();
        for problem in &self.problems {
            let rivals = problem.rivals();
            for step in (0..problem.step_count()).filter(|&step| !problem.skipped.contains(step)) {
                budget.tick().await?;
                demands.insert((vec![step], 1));
                // Any clique gives a true need, so a greedy one will do.
                let mut clique = vec![step];
                for rival in bits::ones(&rivals[step]) {
                    if clique
                        .iter()
                        .all(|&member| bits::contains(&rivals[member], rival))
                    {
                        clique.push(rival);
                    }
                }
                clique.sort_unstable();
                let size = clique.len();
                demands.insert((clique, size));
            }
            for constraint in problem.constraints.iter() {
                if let Primitive::Range(Range::AtLeast(k)) = constraint.primitive {
                    demands.insert((constraint.steps.clone(), k));
                }
            }
        }
        let mut needs = BTreeSet::new();
        for (steps, count) in demands {
            budget.tick().await?;
            let may_do_one = |&group: &usize| {
                steps
                    .iter()
                    .any(|&step| self.steps_of[group].contains(step))
            };
            let groups = (0..self.most.len())
                .filter(|&group| self.most[group] > 0)
                .filter(may_do_one);
            needs.insert(Need {
                floors: groups.map(|group| (group, 0)).collect(),
                count,
            });
        }
        Ok(needs.into_iter().collect())
    }

    /// The members of a team that will do, once the plan checker has seen a plan for each route.
    pub(crate) async fn checked_members(
        &self,
        team: &Counts,
        budget: &Budget,
    ) -> Result<Vec<ResourceId>, GaveUp> {
        let policy = self.scenario.policy;
        let seated = Seated::new(
            self.together.as_ref().unwrap_or(&self.problems[0]),
            &self.groups,
            team,
        );
        let plan = unchecked_plan(&seated.problem, budget)
            .await?
            .ok_or(GaveUp)?;
        let members = Arc::new(seated.members(&plan));
        for &route in self.scenario.routes {
            let mut question = self.scenario.question(route);
            question.confined = policy
                .step_ids()
                .map(|step| (step, members.clone()))
                .collect();
            // Two answers that disagree leave the team unproved.
            find_plan(policy, &question, budget).await?.ok_or(GaveUp)?;
        }
        Ok(members_of(&members).collect())
    }

    async fn serves(
        &self,
        problem: &Problem,
        team: &Counts,
        budget: &Budget,
    ) -> Result<bool, GaveUp> {
        budget.tick().await?;
        has_plan(
            &Seated::new(problem, &self.groups, team).problem,
            budget,
            &mut 0,
        )
        .await
    }

    /// The position of a problem that has no plan with this team. After the last comes `together`.
    async fn failing_route(&self, team: &Counts, budget: &Budget) -> Result<Option<usize>, GaveUp> {
        for (position, problem) in self.problems.iter().chain(&self.together).enumerate() {
            if !self.serves(problem, team, budget).await? {
                return Ok(Some(position));
            }
        }
        Ok(None)
    }

    /// The team without each member that it can spare.
    pub(crate) async fn trimmed(
        &self,
        mut team: Counts,
        budget: &Budget,
    ) -> Result<Counts, GaveUp> {
        for group in 0..team.len() {
            while team[group] > 0 {
                team[group] -= 1;
                if self.failing_route(&team, budget).await?.is_some() {
                    team[group] += 1;
                    break;
                }
            }
        }
        Ok(team)
    }

    /// Nothing if the team will do. Otherwise it grows for as long as one route still has no plan,
    /// and every team that will do has a member beyond that.
    pub(crate) async fn unmet_need(
        &mut self,
        team: &Counts,
        budget: &Budget,
    ) -> Result<Option<Need>, GaveUp> {
        let Some(route) = self.failing_route(team, budget).await? else {
            return Ok(None);
        };
        let problem = match &self.together {
            Some(together) if route == self.problems.len() => together,
            _ => {
                self.problems[..=route].rotate_right(1);
                &self.problems[0]
            }
        };
        let mut grown = team.clone();
        let growing: Vec<usize> = (0..team.len())
            .filter(|&group| team[group] < self.most[group])
            .collect();
        let mut batches = vec![&growing[..]];
        let mut floors = Vec::new();
        while let Some(batch) = batches.pop() {
            let mut trial = grown.clone();
            // The whole of a group does no more than `most` of it, and needs no seats.
            batch
                .iter()
                .for_each(|&group| trial[group] = self.groups[group].members.len());
            if !self.serves(problem, &trial, budget).await? {
                grown = trial;
            } else if let [group] = *batch {
                trial[group] = grown[group] + 1;
                while trial[group] < self.most[group]
                    && !self.serves(problem, &trial, budget).await?
                {
                    trial[group] += 1;
                }
                grown[group] = trial[group] - 1;
                floors.push((group, grown[group]));
            } else if !batch.is_empty() {
                let (first, second) = batch.split_at(batch.len() / 2);
                batches.extend([second, first]);
            }
        }
        Ok(Some(Need { floors, count: 1 }))
    }
}
