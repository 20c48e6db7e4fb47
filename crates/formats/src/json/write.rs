//! From a policy to its file, with a line for each list so that it diffs well.

use std::io::{self, Write};

use serde::Serialize;
use serde::ser::{SerializeMap, Serializer};
use wsp_model::policy::{
    Demand, DepartmentId, Locks, Policy, ResourceId, RoleId, Rule, StepId, members_of,
};

use super::drawing::DrawingJson;
use super::layout::one_line;
use crate::capped::capped_text;

/// Writes the policy file, with a line for each list so that it diffs well. A policy that uses
/// nothing of format version 2 is written as version 1.
///
/// # Errors
/// Those of `out`.
pub fn write_json(policy: &Policy, out: &mut impl Write) -> io::Result<()> {
    serde_json::to_writer_pretty(&mut *out, &File(policy))?;
    writeln!(out)
}

/// The policy file as text, or nothing if it would be longer than `most_bytes`.
pub fn to_json(policy: &Policy, most_bytes: usize) -> Option<String> {
    capped_text(most_bytes, |out| write_json(policy, out))
}

struct File<'a>(&'a Policy);

impl Serialize for File<'_> {
    fn serialize<S: Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
        let policy = self.0;
        let mut file = to.serialize_map(None)?;
        file.serialize_entry("version", &version_for(policy))?;
        if !policy.title.is_empty() {
            file.serialize_entry("title", &policy.title)?;
        }
        if !policy.description.is_empty() {
            file.serialize_entry("description", &policy.description)?;
        }
        file.serialize_entry("steps", &one_line(&Vec::from_iter(policy.steps())))?;
        file.serialize_entry("resources", &one_line(&Vec::from_iter(policy.resources())))?;

        let granted = |step: StepId| resource_names(policy, members_of(&policy.grants[step]));
        let entry = |step: StepId| (policy.step(step), one_line(&granted(step)));
        if policy.roles.is_empty() || policy.grants.iter().any(|granted| !granted.is_clear()) {
            file.serialize_entry("authorizations", &Object(policy.step_ids().map(entry)))?;
        }
        write_organization(policy, &mut file)?;
        write_process(policy, &mut file)?;
        let line = |rule| one_line(&RuleJson::new(policy, rule));
        file.serialize_entry("constraints", &List(policy.rules().iter().map(line)))?;
        if *policy.locks != Locks::default() {
            file.serialize_entry("locks", &one_line(&LocksJson::new(policy)))?;
        }
        if let Some(drawing) = &policy.drawing {
            file.serialize_entry("drawing", &DrawingJson::new(policy, drawing))?;
        }
        file.end()
    }
}

/// The oldest version that can hold the policy, so that older releases open all that they can.
fn version_for(policy: &Policy) -> usize {
    let is_bare = |rule: &Rule| rule.label.is_empty() && !rule.locked;
    let is_plain = policy.roles.is_empty()
        && policy.department_names.is_empty()
        && policy.ranks.is_empty()
        && policy.order.is_empty()
        && policy.routes.is_empty()
        && policy.drawing.is_none()
        && *policy.locks == Locks::default()
        && policy.rules().iter().all(is_bare);
    let of_rules = policy.rules().iter().map(|rule| rule.kind().version());
    of_rules.fold(if is_plain { 1 } else { 2 }, usize::max)
}

fn write_organization<M: SerializeMap>(policy: &Policy, file: &mut M) -> Result<(), M::Error> {
    if !policy.roles.is_empty() {
        let entry = |role: RoleId| {
            let members = resource_names(policy, policy.roles[role].members.iter().copied());
            let steps = step_names(policy, &policy.roles[role].steps);
            let lists = Object([("members", members), ("steps", steps)].into_iter());
            (policy.role_name(role), one_line(&lists))
        };
        file.serialize_entry("roles", &Object(policy.role_ids().map(entry)))?;
    }
    if !policy.department_names.is_empty() {
        let members = policy.members_by_department();
        let entry = |department: DepartmentId| {
            let members = members.get(&department).into_iter().flatten().copied();
            let names = resource_names(policy, members);
            (policy.department_name(department), one_line(&names))
        };
        let departments = (0..policy.department_names.len()).map(DepartmentId::new);
        file.serialize_entry("departments", &Object(departments.map(entry)))?;
    }
    if !policy.ranks.is_empty() {
        let entry = |(&resource, &rank)| (policy.resource(resource), rank);
        file.serialize_entry("ranks", &Object(policy.ranks.iter().map(entry)))?;
    }
    Ok(())
}

fn write_process<M: SerializeMap>(policy: &Policy, file: &mut M) -> Result<(), M::Error> {
    if !policy.order.is_empty() {
        let line = |&(first, second)| one_line(&[policy.step(first), policy.step(second)]);
        file.serialize_entry("order", &List(policy.order.iter().map(line)))?;
    }
    if !policy.routes.is_empty() {
        let entry = |route| {
            let steps = step_names(policy, &policy.routes[route]);
            (policy.route_name(route), one_line(&steps))
        };
        file.serialize_entry("routes", &Object(policy.route_ids().map(entry)))?;
    }
    Ok(())
}

#[derive(Serialize)]
struct LocksJson<'a> {
    steps: Vec<&'a str>,
    resources: Vec<&'a str>,
    roles: Vec<&'a str>,
}

impl<'a> LocksJson<'a> {
    fn new(policy: &'a Policy) -> Self {
        let roles = policy.locks.roles.iter();
        Self {
            steps: step_names(policy, &policy.locks.steps),
            resources: resource_names(policy, policy.locks.resources.iter().copied()),
            roles: roles.map(|&role| policy.role_name(role)).collect(),
        }
    }
}

/// An object whose entries are made as they are written, in the order given.
pub struct Object<I>(pub I);

impl<K: Serialize, V: Serialize, I: Iterator<Item = (K, V)> + Clone> Serialize for Object<I> {
    fn serialize<S: Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
        to.collect_map(self.0.clone())
    }
}

struct List<I>(I);

impl<I: Iterator<Item: Serialize> + Clone> Serialize for List<I> {
    fn serialize<S: Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
        to.collect_seq(self.0.clone())
    }
}

/// One rule as the policy file holds it.
#[derive(Default, Serialize)]
pub struct RuleJson<'a> {
    #[serde(rename = "type")]
    kind: &'static str,
    #[serde(skip_serializing_if = "Option::is_none")]
    k: Option<usize>,
    steps: Vec<&'a str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    teams: Option<Vec<Vec<&'a str>>>,
    #[serde(rename = "if", skip_serializing_if = "Option::is_none")]
    given: Option<Vec<&'a str>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    then: Option<Vec<&'a str>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    resources: Option<Vec<&'a str>>,
    #[serde(skip_serializing_if = "str::is_empty")]
    name: &'a str,
    #[serde(skip_serializing_if = "str::is_empty")]
    reason: &'a str,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    locked: bool,
}

impl<'a> RuleJson<'a> {
    /// The rule, with this policy's names for its steps and resources.
    pub fn new(policy: &'a Policy, rule: &'a Rule) -> Self {
        let names = |resources: &Vec<ResourceId>| resource_names(policy, resources.iter().copied());
        let mut json = Self {
            kind: rule.kind().name(),
            steps: step_names(policy, &rule.steps),
            name: rule.label.name(),
            reason: rule.label.reason(),
            locked: rule.locked,
            ..Self::default()
        };
        match &rule.demand {
            Demand::Exclusion | Demand::Binding => {}
            Demand::SameDepartment | Demand::DifferentDepartments | Demand::Outranks => {}
            Demand::AtMost(k) | Demand::AtLeast(k) => json.k = Some(*k),
            Demand::OneTeam(teams) => json.teams = Some(teams.iter().map(names).collect()),
            Demand::IfThen { given, then } => {
                json.given = Some(names(given));
                json.then = Some(names(then));
            }
            Demand::Capacity { k, resources } => {
                json.k = Some(*k);
                json.resources = resources.as_ref().map(names);
            }
        }
        json
    }
}

fn step_names<'a>(policy: &'a Policy, steps: impl IntoIterator<Item = &'a StepId>) -> Vec<&'a str> {
    steps.into_iter().map(|&step| policy.step(step)).collect()
}

fn resource_names(policy: &Policy, resources: impl Iterator<Item = ResourceId>) -> Vec<&str> {
    resources.map(|one| policy.resource(one)).collect()
}
