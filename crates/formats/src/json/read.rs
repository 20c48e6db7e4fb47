//! From JSON values to a policy.

use wsp_model::policy::{ItemKind, Policy, ResourceId, ResourceSet, StepId};

use super::value::Value;
use super::{NEWEST_VERSION, drawing, organization, rules};
use crate::{Format, FormatError, JsonFault, Names, Reading};

const KEYS: [&str; 14] = [
    "version",
    "title",
    "description",
    "steps",
    "resources",
    "authorizations",
    "constraints",
    "roles",
    "departments",
    "ranks",
    "order",
    "routes",
    "locks",
    "drawing",
];

/// The steps and resources that the rest of a file refers to.
pub(super) struct Declared {
    pub steps: Names,
    pub resources: Names,
}

impl Declared {
    pub(super) fn step_list(&self, list: Value) -> Result<Vec<StepId>, FormatError> {
        list.list(|item| item.name(|name| self.steps.find(name).map(StepId::new)))
    }

    pub(super) fn resource(&self, name: Value) -> Result<ResourceId, FormatError> {
        name.name(|name| self.resources.find(name).map(ResourceId::new))
    }

    pub(super) fn resource_list(&self, list: Value) -> Result<Vec<ResourceId>, FormatError> {
        list.list(|item| self.resource(item))
    }
}

/// The policy that a policy file holds.
pub fn read_json(text: &str) -> Result<Reading, FormatError> {
    let file = Value::parse(text)?;
    // The version comes first, because a newer format may have keys that this one lacks.
    if let Some(version) = file.field("version")? {
        admit_version(version)?;
    }
    let [
        _,
        title,
        description,
        steps,
        resources,
        authorizations,
        constraints,
        roles,
        departments,
        ranks,
        order,
        routes,
        locks,
        drawing,
    ] = file.fields(KEYS)?;
    let declared = Declared {
        steps: declare_all(file.required(steps, "steps")?, ItemKind::Step)?,
        resources: declare_all(file.required(resources, "resources")?, ItemKind::Resource)?,
    };
    let rules = constraints.map_or(Ok(Vec::new()), |list| rules::read(list, &declared))?;
    let grants = read_grants(authorizations, &declared)?;

    let (steps, resources) = (&declared.steps.list, &declared.resources.list);
    let mut policy = Policy::new(steps.clone(), resources.clone(), grants);
    policy.set_title(Value::text_or_empty(title)?);
    policy.set_description(Value::text_or_empty(description)?);
    // Locks name roles, so they come after them.
    let parts: [(_, organization::ReadPart); 7] = [
        (roles, organization::read_roles),
        (departments, organization::read_departments),
        (ranks, organization::read_ranks),
        (order, organization::read_order),
        (routes, organization::read_routes),
        (locks, organization::read_locks),
        (drawing, drawing::read),
    ];
    for (value, read_part) in parts {
        if let Some(value) = value {
            read_part(value, &declared, &mut policy)?;
        }
    }
    let mut reading = Reading::new(Format::PolicyFile, policy);
    reading.add_rules(rules)?;
    Ok(reading)
}

fn admit_version(value: Value) -> Result<(), FormatError> {
    let (version, newest) = (value.whole_number()?, NEWEST_VERSION);
    match version {
        0 => Err(value.error(JsonFault::NoSuchVersion { version, newest })),
        1..=NEWEST_VERSION => Ok(()),
        _ => Err(value.error(JsonFault::NewerVersion { version, newest })),
    }
}

fn declare_all(list: Value, kind: ItemKind) -> Result<Names, FormatError> {
    let mut names = Names::new(kind);
    list.each_item(&mut |item| item.name(|name| names.declare(name).map(drop)))?;
    Ok(names)
}

fn read_grants(
    authorizations: Option<Value>,
    declared: &Declared,
) -> Result<Vec<ResourceSet>, FormatError> {
    let Declared { steps, resources } = declared;
    let mut grants = vec![ResourceSet::with_capacity(resources.list.len()); steps.list.len()];
    let Some(authorizations) = authorizations else {
        return Ok(grants);
    };
    let mut listed = vec![false; steps.list.len()];
    authorizations.each_entry(&mut |key, list| {
        let step = key.name(|name| steps.find(name))?;
        if std::mem::replace(&mut listed[step], true) {
            return Err(key.error(JsonFault::TwoAuthorizationLists(steps.list[step].clone())));
        }
        list.each_item(&mut |item| {
            grants[step].insert(declared.resource(item)?.index());
            Ok(())
        })
    })?;
    Ok(grants)
}
