//! Reading the list of rules.

use wsp_model::policy::{Demand, EditError, Label, Rule, RuleKind, limits};

use super::read::Declared;
use super::value::Value;
use crate::names::closest;
use crate::{Cause, FormatError, JsonFault};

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

pub(super) fn read(list: Value, declared: &Declared) -> Result<Vec<Rule>, FormatError> {
    let mut count = 0;
    list.each_item(&mut |item| {
        count += 1;
        item.admit(limits::RULES, count).map(drop)
    })?;
    let mut team_count = 0;
    list.list(|item| read_rule(item, declared, &mut team_count))
}

fn rule_kind(name: &str) -> Result<RuleKind, Cause> {
    let spelled = name.to_ascii_lowercase().replace(['_', ' '], "-");
    let names = RuleKind::ALL.map(RuleKind::name);
    if let Some(position) = names.iter().position(|&name| name == spelled) {
        return Ok(RuleKind::ALL[position]);
    }
    let fault = JsonFault::UnknownRuleType {
        name: name.into(),
        known: RuleKind::ALL.into(),
    };
    Err(Cause::suggesting(fault, closest(name, names)))
}

fn read_rule(
    object: Value,
    declared: &Declared,
    team_count: &mut usize,
) -> Result<Rule, FormatError> {
    // The type comes first, so that an unknown kind is refused by name and not by its keys.
    let kind = object.field("type")?.map(|value| value.name(rule_kind));
    let kind = kind.transpose()?;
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
    let kind = kind.ok_or_else(|| object.error(JsonFault::MissingKey("type".into())))?;
    let steps = declared.step_list(object.required(steps, "steps")?)?;
    let mut bound = || object.required(k.take(), "k")?.whole_number();
    let demand = match kind {
        RuleKind::Exclusion => Demand::Exclusion,
        RuleKind::Binding => Demand::Binding,
        RuleKind::AtMost => Demand::AtMost(bound()?),
        RuleKind::AtLeast => Demand::AtLeast(bound()?),
        RuleKind::OneTeam => {
            Demand::OneTeam(object.required(teams.take(), "teams")?.list(|team| {
                *team_count = team.admit(limits::TEAMS, *team_count + 1)?;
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
            let key = key.into();
            return Err(unused.error(JsonFault::KeyOfOtherRule { kind, key }));
        }
    }
    let mut rule = Rule::new(demand, steps);
    rule.label = Label::new(&Value::text_or_empty(name)?, &Value::text_or_empty(reason)?);
    rule.locked = locked.map(Value::flag).transpose()?.unwrap_or(false);
    rule.validated(|step| declared.steps.list[step].clone())
        .map_err(|cause| object.error(EditError::Rule(cause)))
}
