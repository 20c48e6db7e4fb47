//! JSON output, and what `solve --json` and `explain --json` print.

use std::io::{self, Write};

use serde::Serialize;
use serde_json::value::RawValue;
use wsp_analysis::{Change, Conflict, Diagnosis};
use wsp_formats::json::{Object, RuleJson, one_line};
use wsp_model::policy::{Plan, Policy, ResourceId, Route, StepId};
use wsp_solver::solve::{Decision, Verdicts};

/// Keys in a fixed order, each with its value on one line.
#[derive(Default)]
pub(crate) struct Fields(Vec<(&'static str, Box<RawValue>)>);

impl Fields {
    pub(crate) fn add(&mut self, key: &'static str, value: impl Serialize) {
        self.0.push((key, one_line(&value)));
    }

    pub(crate) fn write_pretty(&self, out: &mut impl Write) -> io::Result<()> {
        serde_json::to_writer_pretty(&mut *out, self)?;
        writeln!(out)
    }
}

impl Serialize for Fields {
    fn serialize<S: serde::Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
        to.collect_map(self.0.iter().map(|(key, value)| (key, value)))
    }
}

#[derive(Serialize)]
#[serde(tag = "type", rename_all = "lowercase")]
enum ChangeJson<'a> {
    Grant { step: &'a str, resource: &'a str },
    Drop { constraint: RuleJson<'a> },
}

#[derive(Serialize)]
struct ConflictJson<'a> {
    constraints: Vec<RuleJson<'a>>,
    authorizations: Vec<&'a str>,
}

/// The resources' names, in the same order.
pub(crate) fn names<'a>(policy: &'a Policy, resources: &[ResourceId]) -> Vec<&'a str> {
    resources.iter().map(|&one| policy.resource(one)).collect()
}

fn plan_json<'a>(policy: &'a Policy, plan: &Plan) -> impl Serialize + use<'a> {
    let pairs: Vec<_> = plan
        .assignments()
        .map(|(step, resource)| (policy.step(step), policy.resource(resource)))
        .collect();
    Object(pairs.into_iter())
}

fn verdict_and_plan(policy: &Policy, decision: &Decision) -> Fields {
    let mut fields = Fields::default();
    fields.add("verdict", decision.word());
    fields.add("plan", decision.plan().map(|plan| plan_json(policy, plan)));
    fields
}

fn add_confirmed(fields: &mut Fields, decision: &Decision) {
    if let Decision::NoPlan { confirmed } = decision {
        fields.add("confirmed", confirmed);
    }
}

/// `all_routes` is true if the policy has routes and none was picked.
pub(crate) fn solution(
    policy: &Policy,
    verdicts: &Verdicts,
    all_routes: bool,
    nodes: u64,
    seconds: f64,
) -> Fields {
    let mut fields = verdict_and_plan(policy, verdicts.overall());
    fields.add("nodes", nodes);
    // Without an exponent, which shell tools do not read.
    fields.add(
        "seconds",
        RawValue::from_string(format!("{seconds:.9}")).ok(),
    );
    add_confirmed(&mut fields, verdicts.overall());
    if all_routes {
        let entry = |(route, decision): &(Route, Decision)| {
            let mut fields = verdict_and_plan(policy, decision);
            add_confirmed(&mut fields, decision);
            Some((policy.route_name((*route)?), fields))
        };
        fields.add(
            "routes",
            Object(verdicts.by_route().iter().filter_map(entry)),
        );
    }
    fields
}

pub(crate) fn diagnosis(policy: &Policy, found: &Diagnosis, most_repairs: usize) -> Fields {
    let mut fields = Fields::default();
    fields.add("verdict", found.verdict().word());
    if let Some(route) = found.verdicts.deciding_route() {
        fields.add("route", policy.route_name(route));
    }
    add_confirmed(&mut fields, found.verdict());
    if let Some(conflict) = &found.conflict {
        add_conflict(&mut fields, policy, conflict);
        add_repairs(&mut fields, policy, found, most_repairs);
    }
    if let Decision::Plan(plan) = found.verdict() {
        let backbone = &found.backbone;
        let cells = |cells: &[(StepId, ResourceId)]| -> Vec<_> {
            cells
                .iter()
                .map(|&(step, resource)| [policy.step(step), policy.resource(resource)])
                .collect()
        };
        fields.add("plan", plan_json(policy, plan));
        fields.add("unique", backbone.unique);
        fields.add("critical", names(policy, &backbone.critical));
        fields.add("forced", cells(&backbone.forced));
        fields.add("unusable", cells(&backbone.unusable));
    }
    fields.add("findings_confirmed", found.findings_confirmed);
    fields.add("partial", !found.complete);
    fields
}

fn add_conflict(fields: &mut Fields, policy: &Policy, conflict: &Conflict) {
    let (rules, lists) = (conflict.rules.iter(), conflict.authorizations.iter());
    let rules = rules.map(|&rule| RuleJson::new(policy, policy.rule(rule)));
    let members = ConflictJson {
        constraints: rules.collect(),
        authorizations: lists.map(|&step| policy.step(step)).collect(),
    };
    fields.add("conflict", members);
    fields.add("conflict_is_minimal", conflict.minimal);
    fields.add("too_few_resources", conflict.too_few_resources);
}

fn add_repairs(fields: &mut Fields, policy: &Policy, found: &Diagnosis, most: usize) {
    let change_json = |change: &Change| match *change {
        Change::Grant { step, resource } => ChangeJson::Grant {
            step: policy.step(step),
            resource: policy.resource(resource),
        },
        Change::Drop { rule } => ChangeJson::Drop {
            constraint: RuleJson::new(policy, policy.rule(rule)),
        },
    };
    let (mut changes, mut plans) = (Vec::new(), Vec::new());
    let route = found.verdicts.deciding_route();
    for (repair, exchange) in found.repairs.one_by_one(most) {
        let each = repair.changes(&exchange);
        changes.push(Vec::from_iter(each.iter().map(change_json)));
        plans.push(plan_json(policy, &repair.plan(policy, route, &exchange)));
    }
    fields.add("repairs", changes);
    fields.add("repairs_are_smallest", found.repairs.are_smallest);
    fields.add("repair_plans", plans);
}
