//! `wsp explain`.

use wsp_analysis::{Diagnosis, OwnedScenario, diagnose};
use wsp_model::budget::Budget;
use wsp_model::policy::{Plan, Policy, ResourceId, StepId, WhatIf, count_of};
use wsp_solver::solve::Decision;

use super::args::Explain;
use super::progress::Progress;
use super::route::tell_deciding_route;
use super::solve::{DISPUTED, status_of};
use super::{ExitStatus, Failure, Out, json, tell, write_lines};

pub const REPAIRS_LISTED: usize = 5;

pub fn explain(args: &Explain, out: &mut Out) -> Result<ExitStatus, Failure> {
    let policy = &args.input.read()?;
    let budget = Budget::new(Some(args.time_limit));
    let routes = &args.route.routes(policy)?;
    let brief = OwnedScenario::new(policy, &WhatIf::default()).on(routes.clone());
    let scenario = brief.scenario();
    let most = args.repairs.get();
    let found = Progress::new().run("diagnosing", diagnose(scenario, most, &budget, &mut |_| {}));
    let limit = super::limit_met(&budget);
    if !policy.routes.is_empty() && args.route.named(policy)?.is_none() {
        tell_deciding_route(policy, &found.verdicts);
    }
    if routes.len() > 1 {
        tell(
            "note",
            "the repairs and the weak spots are for all routes together",
        );
    }
    if args.json {
        json::diagnosis(policy, &found, most).write_pretty(out)?;
    } else {
        write_lines(&as_text(policy, &found, most), out)?;
    }
    if *found.verdict() == Decision::Disputed {
        tell("warning", DISPUTED);
    } else {
        warn(
            found.findings_disputed,
            found.complete,
            found.findings_confirmed,
            limit,
        );
    }
    Ok(if found.complete {
        status_of(found.verdict())
    } else {
        ExitStatus::GaveUp
    })
}

/// Says so if the findings cannot be fully trusted.
pub fn warn(is_disputed: bool, is_complete: bool, is_confirmed: bool, limit: &str) {
    let warning = if is_disputed {
        "the checker rejected some findings, so they are left out; this is a fault in wsp, so please report it with the policy".into()
    } else if !is_complete && !is_confirmed {
        format!("the diagnosis is partial and its findings are not confirmed: it reached {limit}")
    } else if !is_complete {
        format!("the diagnosis is partial: it reached {limit}")
    } else if !is_confirmed {
        format!("the findings were not confirmed within {limit}")
    } else {
        return;
    };
    tell("warning", warning);
}

fn as_text(policy: &Policy, found: &Diagnosis, most_repairs: usize) -> Vec<String> {
    let mut lines = vec![found.verdict().word().to_string()];
    let mut section = |heading: String, items: Vec<String>| {
        lines.extend([String::new(), heading]);
        lines.extend(items.into_iter().map(|item| format!("  {item}")));
    };
    let pair = |step: StepId, resource: ResourceId| {
        format!("{}: {}", policy.step(step), policy.resource(resource))
    };
    let pairs = |plan: &Plan| {
        plan.assignments()
            .map(|(step, resource)| pair(step, resource))
            .collect::<Vec<_>>()
    };
    if let Some(conflict) = &found.conflict {
        let caveat = if conflict.minimal {
            ""
        } else {
            " (Partial: some of these may not be needed.)"
        };
        section(
            conflict.summary(policy, &WhatIf::default()) + caveat,
            conflict.members(policy).collect(),
        );
        for (number, (repair, exchange)) in (1..).zip(found.repairs.one_by_one(most_repairs)) {
            let changes = repair.changes(&exchange);
            let plan = &repair.plan(policy, conflict.route, &exchange);
            let proof = if found.repairs.are_smallest {
                "the fewest possible"
            } else {
                "not proved to be the fewest"
            };
            let items = changes
                .iter()
                .map(|change| change.describe(policy))
                .chain([format!("Plan: {}", pairs(plan).join("; "))]);
            section(
                format!(
                    "Repair {number} ({}, {proof}):",
                    count_of(changes.len(), "change")
                ),
                items.collect(),
            );
        }
        if found.repairs.list.is_empty() && found.complete {
            let no_repair = match policy.resources.is_empty() {
                true => "No grant and no dropped rule can mend this: add a resource.",
                false => "No repair is possible while the policy's locks are on.",
            };
            section(no_repair.into(), Vec::new());
        }
    }
    if let Decision::Plan(plan) = found.verdict() {
        // With several routes, the plan is that of the first, which may have no other.
        let unique = found
            .backbone
            .unique
            .filter(|&unique| unique || found.verdicts.by_route().len() == 1);
        let heading = unique.map_or("A plan:", |unique| {
            if unique {
                "The only plan:"
            } else {
                "One of several plans:"
            }
        });
        section(heading.into(), pairs(plan));
        let cells = |cells: &[(StepId, ResourceId)]| {
            cells
                .iter()
                .map(|&(step, resource)| pair(step, resource))
                .collect::<Vec<_>>()
        };
        for (heading, items) in [
            (
                "Critical resources",
                found
                    .backbone
                    .critical
                    .iter()
                    .map(|&resource| policy.resource(resource).into())
                    .collect(),
            ),
            (
                "Steps forced to one resource",
                cells(&found.backbone.forced),
            ),
            (
                "Authorizations that no plan can use",
                cells(&found.backbone.unusable),
            ),
        ] {
            let partial = if found.complete { "" } else { " (partial)" };
            let on_route = if found.verdicts.by_route().len() >= policy.routes.len() {
                ""
            } else {
                " on this route"
            };
            section(
                format!(
                    "{heading}{on_route}{partial}:{}",
                    if items.is_empty() { " none" } else { "" }
                ),
                items,
            );
        }
    }
    lines
}
