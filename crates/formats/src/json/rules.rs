//! Reading the list of rules.

use wsp_model::policy::{Demand, Label, Rule, RuleKind, limits};

use super::read::Declared;
use super::value::Value;
use crate::ReadError;
use crate::names::{quoted, suggestion};

const KEYS: [&str; 10] = [
    "type",
    "steps",
    "k",
    "teams",
    "if",
    "then",
    "resources",
    "name",
    "reason",
    "locked",
];

pub fn read(list: Value, declared: &Declared) -> Result<Vec<Rule>, ReadError> {
    let mut count = 0;
    list.each_item(&mut |item| {
        count += 1;
        limits::RULES
            .admit(count)
            .map(drop)
            .map_err(|cause| item.error(cause))
    })?;
    let mut team_count = 0;
    list.list(|item| read_rule(item, declared, &mut team_count))
}

fn rule_kind(name: &str) -> Result<RuleKind, String> {
    let spelled = name.to_ascii_lowercase().replace(['_', ' '], "-");
    RuleKind::ALL
        .into_iter()
        .find(|kind| kind.name() == spelled)
        .ok_or_else(|| {
            let names = RuleKind::ALL.map(RuleKind::name);
            format!(
                "the rule type {} is not supported (the types are {}){}",
                quoted(name),
                names.join(", "),
                suggestion(name, names)
            )
        })
}

fn read_rule(
    object: Value,
    declared: &Declared,
    team_count: &mut usize,
) -> Result<Rule, ReadError> {
    // The type comes first, so that an unknown kind is refused by name and not by its keys.
    let kind = object
        .field("type")?
        .map(|value| value.name(rule_kind))
        .transpose()?;
    let [
        _,
        steps,
        mut k,
        mut teams,
        mut given,
        mut then,
        mut resources,
        name,
        reason,
        locked,
    ] = object.fields(KEYS)?;
    let kind = kind.ok_or_else(|| object.error("the key “type” is missing"))?;
    let steps = declared.step_list(object.required(steps, "steps")?)?;
    let mut bound = || object.required(k.take(), "k")?.whole_number();
    let demand = match kind {
        RuleKind::Exclusion => Demand::Exclusion,
        RuleKind::Binding => Demand::Binding,
        RuleKind::AtMost => Demand::AtMost(bound()?),
        RuleKind::AtLeast => Demand::AtLeast(bound()?),
        RuleKind::OneTeam => {
            Demand::OneTeam(object.required(teams.take(), "teams")?.list(|team| {
                *team_count = limits::TEAMS
                    .admit(*team_count + 1)
                    .map_err(|cause| team.error(cause))?;
                declared.resource_list(team)
            })?)
        }
        RuleKind::SameDepartment => Demand::SameDepartment,
        RuleKind::DifferentDepartments => Demand::DifferentDepartments,
        RuleKind::Outranks => Demand::Outranks,
        RuleKind::IfThen => Demand::IfThen {
            given: declared.resource_list(object.required(given.take(), "if")?)?,
            then: declared.resource_list(object.required(then.take(), "then")?)?,
        },
        RuleKind::Capacity => Demand::Capacity {
            k: bound()?,
            resources: resources
                .take()
                .map(|list| declared.resource_list(list))
                .transpose()?,
        },
    };
    for (key, unused) in [
        ("k", k),
        ("teams", teams),
        ("if", given),
        ("then", then),
        ("resources", resources),
    ] {
        if let Some(unused) = unused {
            return Err(unused.error(format!("a rule of type {} takes no “{key}”", kind.name())));
        }
    }
    let mut rule = Rule::new(demand, steps);
    let (name, reason) = (
        name.map(Value::text).transpose()?,
        reason.map(Value::text).transpose()?,
    );
    rule.label = Label::new(&name.unwrap_or_default(), &reason.unwrap_or_default());
    rule.locked = locked.map(Value::flag).transpose()?.unwrap_or(false);
    rule.validated(|step| declared.steps.list[step].clone())
        .map_err(|cause| object.error(cause))
}
