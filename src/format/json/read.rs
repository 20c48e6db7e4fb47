//! From JSON values to a policy.

use super::VERSION;
use super::value::Value;
use crate::format::names::{Names, quoted, suggestion};
use crate::format::{ReadError, Reading};
use crate::policy::{Constraint, Policy, ResourceSet, Rules, Side, limits};

pub fn read_json(text: &str) -> Result<Reading, ReadError> {
    let file = Value::parse(text)?;
    // The version comes first, because a newer format may have keys that this one lacks.
    if let Some(value) = file.field("version")? {
        let version = value.whole_number()?;
        if version != VERSION {
            let advice = if version > VERSION { "; it needs a newer WSP Explorer" } else { "" };
            return Err(value.error(format!(
                "the file has format version {version}, and this program reads version {VERSION}{advice}"
            )));
        }
    }
    let [_, title, description, steps, resources, authorizations, constraints] =
        file.fields(["version", "title", "description", "steps", "resources", "authorizations", "constraints"])?;
    let steps = declared(required(file, steps, "steps")?, Side::Step)?;
    let resources = declared(required(file, resources, "resources")?, Side::Resource)?;

    let mut parsed = Vec::new();
    if let Some(constraints) = constraints {
        let mut count = 0;
        constraints.each_item(&mut |item| {
            count += 1;
            limits::CONSTRAINTS.admit(count).map(drop).map_err(|cause| item.error(cause))
        })?;
        let mut team_count = 0;
        parsed = constraints.list(|item| constraint(item, &steps, &resources, &mut team_count))?;
    }
    let mut lists = vec![ResourceSet::with_capacity(resources.list.len()); steps.list.len()];
    let mut listed = vec![false; steps.list.len()];
    if let Some(authorizations) = authorizations {
        authorizations.each_entry(&mut |key, list| {
            let step = key.name(|name| steps.find(name))?;
            if std::mem::replace(&mut listed[step], true) {
                return Err(key.error(format!("{} has two authorization lists", quoted(&steps.list[step]))));
            }
            list.each_item(&mut |item| {
                item.name(|name| resources.find(name)).map(|resource| lists[step].insert(resource))
            })
        })?;
    }

    let rules = Rules::new(resources.list.len(), lists, Vec::new());
    let mut reading = Reading::new("policy file", Policy::new(steps.list, resources.list, rules));
    reading.policy.title = title.map(Value::text).transpose()?.unwrap_or_default().into();
    reading.policy.description = description.map(Value::text).transpose()?.unwrap_or_default().into();
    reading.add_constraints(parsed)?;
    Ok(reading)
}

fn required<'a>(object: Value<'a>, field: Option<Value<'a>>, key: &str) -> Result<Value<'a>, ReadError> {
    field.ok_or_else(|| object.error(format!("the key “{key}” is missing")))
}

fn declared(list: Value, side: Side) -> Result<Names, ReadError> {
    let mut names = Names::new(side);
    list.each_item(&mut |item| item.name(|name| names.declare(name).map(drop)))?;
    Ok(names)
}

fn constraint(
    object: Value,
    steps: &Names,
    resources: &Names,
    team_count: &mut usize,
) -> Result<Constraint, ReadError> {
    // The type comes first, so that an unknown kind is refused by name and not by its keys.
    let known_kind = |name: &str| {
        let spelled = name.to_ascii_lowercase().replace(['_', ' '], "-");
        Constraint::KINDS.into_iter().find(|kind| *kind == spelled).ok_or_else(|| {
            format!(
                "the rule type {} is not supported (the types are {}){}",
                quoted(name),
                Constraint::KINDS.join(", "),
                suggestion(name, Constraint::KINDS)
            )
        })
    };
    let kind = object.field("type")?.map(|value| value.name(known_kind)).transpose()?;
    let [_, scope, mut k, mut teams] = object.fields(["type", "steps", "k", "teams"])?;
    let kind = kind.ok_or_else(|| object.error("the key “type” is missing"))?;
    let find_all = |list: Value, names: &Names| list.list(|item| item.name(|name| names.find(name)));
    let scope = find_all(required(object, scope, "steps")?, steps)?;
    let constraint = match kind {
        "exclusion" => Constraint::Exclusion(scope),
        "binding" => Constraint::Binding(scope),
        "at-most" => Constraint::AtMost(required(object, k.take(), "k")?.whole_number()?, scope),
        "at-least" => Constraint::AtLeast(required(object, k.take(), "k")?.whole_number()?, scope),
        _ => {
            let members = |team: Value| {
                *team_count = limits::TEAMS.admit(*team_count + 1).map_err(|cause| team.error(cause))?;
                find_all(team, resources)
            };
            Constraint::OneTeam(scope, required(object, teams.take(), "teams")?.list(members)?)
        }
    };
    if let Some((key, unused)) = k.map(|k| ("k", k)).or(teams.map(|teams| ("teams", teams))) {
        return Err(unused.error(format!("a rule of type {kind} takes no “{key}”")));
    }
    constraint.validated(|step| steps.list[step].clone()).map_err(|cause| object.error(cause))
}
