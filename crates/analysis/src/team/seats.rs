//! Putting a team to the engine.
//!
//! A team says how many of each group it has, not who. Where the rules tell a group's members apart,
//! by department for example, the engine picks them: each member is a *seat*, an added step that
//! only the group may do, and an at-most rule makes each real step share its resource with a seat.

use std::sync::Arc;

use wsp_model::policy::{ResourceId, ResourceSet, RuleId};
use wsp_model::problem::{Constraint, Primitive, Problem, Range};

use super::Counts;

/// Resources that may do the same steps.
pub(crate) struct Group {
    pub members: Vec<ResourceId>,
    /// The kind that all its members are to the rules, if they are of one.
    pub kind: Option<usize>,
}

/// A problem that only one team may solve.
pub(crate) struct Seated {
    pub problem: Problem,
    /// The members of the team that need no seat.
    named: ResourceSet,
    /// For each group with seats, its members and the steps that are its seats.
    seats: Vec<(Arc<ResourceSet>, Vec<usize>)>,
}

impl Seated {
    pub(crate) fn new(problem: &Problem, groups: &[Group], team: &Counts) -> Self {
        let set_of = |members: &[ResourceId]| {
            let mut set = ResourceSet::with_capacity(problem.resource_count);
            set.extend(members.iter().map(|member| member.index()));
            set
        };
        let mut seated = Self {
            problem: problem.clone(),
            named: set_of(&[]),
            seats: Vec::new(),
        };
        for (group, &count) in groups.iter().zip(team).filter(|&(_, &count)| count > 0) {
            if group.kind.is_some() || count == group.members.len() {
                seated
                    .named
                    .extend(group.members[..count].iter().map(|member| member.index()));
            } else {
                let members = Arc::new(set_of(&group.members));
                let seats: Vec<usize> = (0..count)
                    .map(|_| seated.add_step(members.clone()))
                    .collect();
                if count > 1 {
                    seated.add_range(Range::AllDifferent, seats.clone());
                }
                seated.seats.push((members, seats));
            }
        }
        for step in (0..problem.step_count()).filter(|&step| !problem.skipped.contains(step)) {
            seated.keep_to_the_team(step);
        }
        seated
    }

    /// The team's members, given a plan of the problem.
    pub(crate) fn members(&self, plan: &[usize]) -> ResourceSet {
        let mut members = self.named.clone();
        members.extend(
            self.seats
                .iter()
                .flat_map(|(_, seats)| seats)
                .map(|&seat| plan[seat]),
        );
        members
    }

    fn keep_to_the_team(&mut self, step: usize) {
        let authorized = self.problem.authorized[step].clone();
        let mut named = self.named.clone();
        named.intersect_with(&authorized);
        let (mut allowed, mut scope) = (named.clone(), Vec::new());
        for (members, seats) in self
            .seats
            .iter()
            .filter(|(members, _)| members.is_subset(&authorized))
        {
            allowed.union_with(members);
            scope.extend(seats);
        }
        self.problem.authorized[step] = Arc::new(allowed);
        if scope.is_empty() {
            return;
        }
        if !named.is_clear() {
            // A seat of the step's own, for when it goes to one who needs none.
            scope.push(self.add_step(Arc::new(named)));
        }
        let seat_count = scope.len();
        scope.push(step);
        self.add_range(Range::AtMost(seat_count), scope);
    }

    fn add_step(&mut self, authorized: Arc<ResourceSet>) -> usize {
        self.problem.authorized.push(authorized);
        self.problem.authorized.len() - 1
    }

    fn add_range(&mut self, range: Range, steps: Vec<usize>) {
        let constraint = Constraint {
            origin: RuleId::default(),
            steps,
            primitive: Primitive::Range(range),
        };
        Arc::make_mut(&mut self.problem.constraints).push(constraint);
    }
}

/// The problems side by side, so that they share one set of seats.
pub(crate) fn side_by_side(problems: &[Problem]) -> Problem {
    let mut all = Problem {
        resource_count: problems[0].resource_count,
        ..Problem::default()
    };
    for problem in problems {
        let offset = all.step_count();
        all.authorized.extend(problem.authorized.iter().cloned());
        all.skipped
            .extend(problem.skipped.ones().map(|step| offset + step));
        for constraint in problem.constraints.iter() {
            let steps = constraint.steps.iter().map(|step| offset + step).collect();
            Arc::make_mut(&mut all.constraints).push(Constraint {
                steps,
                ..constraint.clone()
            });
        }
    }
    all
}
