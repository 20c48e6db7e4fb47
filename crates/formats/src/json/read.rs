//! From JSON values to a policy.

use wsp_model::policy::{ItemKind, Policy, ResourceId, ResourceSet, StepId};

use super::value::Value;
use super::{NEWEST_VERSION, drawing, organization, rules};
use crate::names::{Names, quoted};
use crate::{Format, ReadError, Reading};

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
    pub fn step_list(&self, list: Value) -> Result<Vec<StepId>, ReadError> {
        list.list(|item| item.name(|name| self.steps.find(name).map(StepId::new)))
    }

    pub fn resource(&self, name: Value) -> Result<ResourceId, ReadError> {
        name.name(|name| self.resources.find(name).map(ResourceId::new))
    }

    pub fn resource_list(&self, list: Value) -> Result<Vec<ResourceId>, ReadError> {
        list.list(|item| self.resource(item))
    }
}

pub fn read_json(text: &str) -> Result<Reading, ReadError> {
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
    let rules = constraints
        .map(|list| rules::read(list, &declared))
        .transpose()?
        .unwrap_or_default();
    let grants = read_grants(authorizations, &declared)?;

    let mut policy = Policy::new(
        declared.steps.list.clone(),
        declared.resources.list.clone(),
        grants,
    );
    policy.set_title(title.map(Value::text).transpose()?.unwrap_or_default());
    policy.set_description(
        description
            .map(Value::text)
            .transpose()?
            .unwrap_or_default(),
    );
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

fn admit_version(value: Value) -> Result<(), ReadError> {
    let version = value.whole_number()?;
    if (1..=NEWEST_VERSION).contains(&version) {
        return Ok(());
    }
    let advice = if version > NEWEST_VERSION {
        "; it needs a newer WSP Explorer"
    } else {
        ""
    };
    Err(value.error(format!(
        "the file has format version {version}, and this program reads versions 1 to {NEWEST_VERSION}{advice}"
    )))
}

fn declare_all(list: Value, kind: ItemKind) -> Result<Names, ReadError> {
    let mut names = Names::new(kind);
    list.each_item(&mut |item| item.name(|name| names.declare(name).map(drop)))?;
    Ok(names)
}

fn read_grants(
    authorizations: Option<Value>,
    declared: &Declared,
) -> Result<Vec<ResourceSet>, ReadError> {
    let Declared { steps, resources } = declared;
    let mut grants = vec![ResourceSet::with_capacity(resources.list.len()); steps.list.len()];
    let Some(authorizations) = authorizations else {
        return Ok(grants);
    };
    let mut listed = vec![false; steps.list.len()];
    authorizations.each_entry(&mut |key, list| {
        let step = key.name(|name| steps.find(name))?;
        if std::mem::replace(&mut listed[step], true) {
            return Err(key.error(format!(
                "{} has two authorization lists",
                quoted(&steps.list[step])
            )));
        }
        list.each_item(&mut |item| {
            declared
                .resource(item)
                .map(|resource| grants[step].insert(resource.index()))
        })
    })?;
    Ok(grants)
}
