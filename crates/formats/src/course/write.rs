//! Writing course text, which holds less than a policy file does.

use std::collections::BTreeSet;
use std::io::{self, Write};

use wsp_model::policy::{CitedRule, Demand, Locks, Policy, ResourceId, Rule, StepId};

type Lines<'a> = Box<dyn Iterator<Item = String> + 'a>;

/// What course text cannot hold, although leaving it out could change the verdict.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Unwritable {
    /// Some route skips a step.
    Routes,
    /// A capacity that is not over all the steps.
    PartialCapacity(CitedRule),
}

/// What course text drops, though the plans stay the same.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Loss {
    /// The names of steps and resources, the title and the description.
    Names,
    Parts {
        parts: Vec<Omitted>,
    },
}

/// A part of a policy for which course text has no place.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Omitted {
    Roles,
    Departments,
    Ranks,
    Order,
    Routes,
    Diagram,
    Locks,
    /// The names and reasons of rules.
    Labels,
}

/// A policy that course text can hold without a change to its verdict.
pub struct CourseText<'a>(&'a Policy);

impl<'a> CourseText<'a> {
    /// Refuses a policy that the format cannot hold.
    pub fn new(policy: &'a Policy) -> Result<Self, Unwritable> {
        let step_count = policy.steps.len();
        if policy.routes.iter().any(|route| route.len() < step_count) {
            return Err(Unwritable::Routes);
        }
        let is_partial = |rule: &&Rule| {
            matches!(rule.demand, Demand::Capacity { .. }) && rule.steps.len() < step_count
        };
        match policy.rules().iter().find(is_partial) {
            Some(rule) => Err(Unwritable::PartialCapacity(policy.cite(rule))),
            None => Ok(Self(policy)),
        }
    }

    /// What is lost, though the plans stay the same.
    pub fn losses(&self) -> Vec<Loss> {
        let policy = self.0;
        let mut losses = Vec::new();
        let numbered = Policy::open(policy.steps.len(), policy.resources.len());
        let has_names = policy.steps != numbered.steps || policy.resources != numbered.resources;
        if has_names || !policy.title.is_empty() || !policy.description.is_empty() {
            losses.push(Loss::Names);
        }
        let has_locks =
            *policy.locks != Locks::default() || policy.rules().iter().any(|rule| rule.locked);
        let has_labels = policy.rules().iter().any(|rule| !rule.label.is_empty());
        let used = [
            (!policy.roles.is_empty()).then_some(Omitted::Roles),
            (!policy.department_names.is_empty()).then_some(Omitted::Departments),
            (!policy.ranks.is_empty()).then_some(Omitted::Ranks),
            (!policy.order.is_empty()).then_some(Omitted::Order),
            (!policy.routes.is_empty()).then_some(Omitted::Routes),
            policy.drawing.is_some().then_some(Omitted::Diagram),
            has_locks.then_some(Omitted::Locks),
            has_labels.then_some(Omitted::Labels),
        ];
        let parts: Vec<Omitted> = used.into_iter().flatten().collect();
        if !parts.is_empty() {
            losses.push(Loss::Parts { parts });
        }
        losses
    }

    /// Writes the headers, a line for each user, and the rules.
    pub fn write(&self, out: &mut impl Write) -> io::Result<()> {
        let policy = self.0;
        let rules = || policy.rules().iter();
        let lines = || rules().flat_map(|rule| rule_lines(policy, rule));
        let (steps, users) = (policy.steps.len(), policy.resources.len());
        let count = users + lines().count();
        writeln!(out, "#Steps: {steps}\n#Users: {users}")?;
        writeln!(out, "#Constraints: {count}")?;
        let authorized = Vec::from_iter(policy.step_ids().map(|step| policy.authorized(step)));
        for user in 0..users {
            write!(out, "Authorisations u{}", user + 1)?;
            for step in (0..steps).filter(|&step| authorized[step].contains(user)) {
                write!(out, " s{}", step + 1)?;
            }
            writeln!(out)?;
        }
        lines().try_for_each(|line| writeln!(out, "{line}"))
    }
}

fn step_words(steps: &[StepId]) -> String {
    let words = steps.iter().map(|step| format!("s{}", step.index() + 1));
    Vec::from_iter(words).join(" ")
}

fn user_words(users: &[ResourceId]) -> String {
    let words = users.iter().map(|user| format!("u{}", user.index() + 1));
    Vec::from_iter(words).join(" ")
}

/// Other programs read only pairs, so a wider exclusion or binding is written as pairs.
fn rule_lines<'a>(policy: &'a Policy, rule: &'a Rule) -> Lines<'a> {
    let steps = &rule.steps;
    let line = match &rule.demand {
        Demand::Exclusion => {
            let pairs = (0..steps.len())
                .flat_map(move |i| steps[i + 1..].iter().map(move |&b| [steps[i], b]));
            return Box::new(pairs.map(|pair| format!("Separation-of-duty {}", step_words(&pair))));
        }
        Demand::Binding => {
            let others = steps.iter().skip(usize::from(steps.len() > 1));
            let pairs = others.map(|&b| [steps[0], b]);
            return Box::new(pairs.map(|pair| format!("Binding-of-duty {}", step_words(&pair))));
        }
        Demand::AtMost(k) => format!("At-most-k {k} {}", step_words(steps)),
        Demand::AtLeast(k) => format!("At-least-k {k} {}", step_words(steps)),
        Demand::OneTeam(teams) => one_team(steps, teams),
        Demand::SameDepartment => {
            let departments = policy.members_by_department().into_values();
            one_team(steps, &Vec::from_iter(departments))
        }
        Demand::DifferentDepartments => {
            let department = |user| policy.department_of(user);
            return by_class(policy, steps, department, |first, second| first != second);
        }
        Demand::Outranks => {
            let rank = |user| policy.rank_of(user);
            return by_class(policy, steps, rank, |first, second| first > second);
        }
        Demand::IfThen { given, then } => dependent(steps, given, then),
        Demand::Capacity { k, resources: None } => format!("Max-workload {k}"),
        Demand::Capacity {
            k,
            resources: Some(users),
        } => {
            let line = move |user: &ResourceId| format!("User-capacity u{} {k}", user.index() + 1);
            return Box::new(users.iter().map(line));
        }
    };
    Box::new(std::iter::once(line))
}

/// With no team to choose there is no plan, which one empty team says too.
fn one_team(steps: &[StepId], teams: &[Vec<ResourceId>]) -> String {
    let teams: Vec<String> = teams.iter().map(|team| user_words(team)).collect();
    format!("One-team {} ({})", step_words(steps), teams.join(") ("))
}

fn dependent(steps: &[StepId], given: &[ResourceId], then: &[ResourceId]) -> String {
    let (steps, given, then) = (step_words(steps), user_words(given), user_words(then));
    format!("Assignment-dependent {steps} ({given}) ({then})")
}

/// A line for the users of each department or rank, and for those with none, who fit nobody.
fn by_class<'a, Class: Copy + Ord + 'a>(
    policy: &'a Policy,
    steps: &'a [StepId],
    class_of: impl Fn(ResourceId) -> Option<Class> + 'a,
    fit: impl Fn(Class, Class) -> bool + 'a,
) -> Lines<'a> {
    let classes = BTreeSet::from_iter(policy.resource_ids().map(&class_of));
    Box::new(classes.into_iter().map(move |class| {
        let fits = |&user: &ResourceId| class.zip(class_of(user)).is_some_and(|(a, b)| fit(a, b));
        let is_member = |&user: &ResourceId| class_of(user) == class;
        let given = Vec::from_iter(policy.resource_ids().filter(is_member));
        let then = Vec::from_iter(policy.resource_ids().filter(fits));
        dependent(steps, &given, &then)
    }))
}
