//! Writing course text, which holds less than a policy file does.

use std::io::{self, Write};

use wsp_model::policy::{Demand, Locks, Policy, ResourceId, Rule, StepId, join_some};

type Lines<'a> = Box<dyn Iterator<Item = String> + 'a>;

/// A policy that course text can hold without a change to its verdict.
pub struct CourseText<'a>(&'a Policy);

impl<'a> CourseText<'a> {
    /// # Errors
    /// Names what the format cannot hold, if leaving that out could change the verdict.
    pub fn new(policy: &'a Policy) -> Result<Self, String> {
        let step_count = policy.steps.len();
        if policy.routes.iter().any(|route| route.len() < step_count) {
            return Err(
                "course text has no routes, and leaving them out could change the verdict".into(),
            );
        }
        let is_partial = |rule: &&Rule| {
            matches!(rule.demand, Demand::Capacity { .. }) && rule.steps.len() < step_count
        };
        match policy.rules().iter().find(is_partial) {
            Some(rule) => Err(format!(
                "course text has capacities over all steps only, so it cannot hold the rule that {}",
                policy.describe(rule)
            )),
            None => Ok(Self(policy)),
        }
    }

    /// A warning for each thing that is lost, though the plans stay the same.
    pub fn losses(&self) -> Vec<String> {
        let policy = self.0;
        let mut losses = Vec::new();
        let numbered = Policy::open(policy.steps.len(), policy.resources.len());
        let has_names = policy.steps != numbered.steps || policy.resources != numbered.resources;
        if has_names || !policy.title.is_empty() || !policy.description.is_empty() {
            losses.push(
                "course text has no names or title: steps become s1, s2, … and resources u1, u2, … in their order"
                    .into(),
            );
        }
        let parts = [
            ("roles", !policy.roles.is_empty()),
            ("departments", !policy.department_names.is_empty()),
            ("ranks", !policy.ranks.is_empty()),
            ("order", !policy.order.is_empty()),
            ("routes", !policy.routes.is_empty()),
            ("diagram", policy.drawing.is_some()),
            (
                "locks",
                *policy.locks != Locks::default() || policy.rules().iter().any(|rule| rule.locked),
            ),
            (
                "names and reasons of rules",
                policy.rules().iter().any(|rule| !rule.label.is_empty()),
            ),
        ];
        let lost: Vec<&str> = parts
            .into_iter()
            .filter(|&(_, is_used)| is_used)
            .map(|(part, _)| part)
            .collect();
        if !lost.is_empty() {
            losses.push(format!(
                "course text leaves out the {}; what they authorize or demand is spelt out, so the plans stay the same",
                join_some(lost.into_iter())
            ));
        }
        losses
    }

    /// # Errors
    /// Those of `out`.
    pub fn write(&self, out: &mut impl Write) -> io::Result<()> {
        let policy = self.0;
        let lines = || {
            policy
                .rules()
                .iter()
                .flat_map(|rule| rule_lines(policy, rule))
        };
        let (steps, users) = (policy.steps.len(), policy.resources.len());
        writeln!(
            out,
            "#Steps: {steps}\n#Users: {users}\n#Constraints: {}",
            users + lines().count()
        )?;
        let authorized: Vec<_> = policy
            .step_ids()
            .map(|step| policy.authorized(step))
            .collect();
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
    steps
        .iter()
        .map(|step| format!("s{}", step.index() + 1))
        .collect::<Vec<_>>()
        .join(" ")
}

fn user_words(users: &[ResourceId]) -> String {
    users
        .iter()
        .map(|user| format!("u{}", user.index() + 1))
        .collect::<Vec<_>>()
        .join(" ")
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
            let pairs = steps
                .iter()
                .skip(usize::from(steps.len() > 1))
                .map(|&b| [steps[0], b]);
            return Box::new(pairs.map(|pair| format!("Binding-of-duty {}", step_words(&pair))));
        }
        Demand::AtMost(k) => format!("At-most-k {k} {}", step_words(steps)),
        Demand::AtLeast(k) => format!("At-least-k {k} {}", step_words(steps)),
        Demand::OneTeam(teams) => one_team(steps, teams),
        Demand::SameDepartment => one_team(
            steps,
            &policy
                .members_by_department()
                .into_values()
                .collect::<Vec<_>>(),
        ),
        Demand::DifferentDepartments => {
            return by_class(
                policy,
                steps,
                |user| policy.department_of(user),
                |first, second| first != second,
            );
        }
        Demand::Outranks => {
            return by_class(
                policy,
                steps,
                |user| policy.rank_of(user),
                |first, second| first > second,
            );
        }
        Demand::IfThen { given, then } => dependent(steps, given, then),
        Demand::Capacity { k, resources: None } => format!("Max-workload {k}"),
        Demand::Capacity {
            k,
            resources: Some(users),
        } => {
            return Box::new(
                users
                    .iter()
                    .map(move |&user| format!("User-capacity {} {k}", user_words(&[user]))),
            );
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
    format!(
        "Assignment-dependent {} ({}) ({})",
        step_words(steps),
        user_words(given),
        user_words(then)
    )
}

/// A line for the users of each department or rank, and for those with none, who fit nobody.
fn by_class<'a, Class: Copy + Ord + 'a>(
    policy: &'a Policy,
    steps: &'a [StepId],
    class_of: impl Fn(ResourceId) -> Option<Class> + 'a,
    fit: impl Fn(Class, Class) -> bool + 'a,
) -> Lines<'a> {
    let classes: std::collections::BTreeSet<Option<Class>> =
        policy.resource_ids().map(&class_of).collect();
    Box::new(classes.into_iter().map(move |class| {
        let fits = |&user: &ResourceId| {
            class
                .zip(class_of(user))
                .is_some_and(|(first, second)| fit(first, second))
        };
        let given: Vec<ResourceId> = policy
            .resource_ids()
            .filter(|&user| class_of(user) == class)
            .collect();
        dependent(
            steps,
            &given,
            &policy.resource_ids().filter(fits).collect::<Vec<_>>(),
        )
    }))
}
