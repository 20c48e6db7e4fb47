//! `wsp explain`, which speaks of resources and in lines that scripts read.

use wsp_analysis::{Change, Conflict, Diagnosis, OwnedScenario, diagnose};
use wsp_model::budget::Budget;
use wsp_model::policy::{Plan, Policy, ResourceId, Role, StepId, WhatIf, members_of};
use wsp_solver::solve::Decision;
use wsp_text::findings::Explainer;
use wsp_text::{PolicyWords, grouped, list};

use super::args::Explain;
use super::progress::Progress;
use super::route::tell_deciding_route;
use super::solve::{DISPUTED, status_of};
use super::{ExitStatus, Failure, Out, json, tell, write_lines};

pub(crate) const REPAIRS_LISTED: usize = 5;

pub(crate) fn explain(args: &Explain, out: &mut Out) -> Result<ExitStatus, Failure> {
    let policy = &args.input.read()?;
    let budget = Budget::new(Some(args.time_limit));
    let routes = &args.route.routes(policy)?;
    let owned = OwnedScenario::new(policy, &WhatIf::default()).on(routes.clone());
    let scenario = owned.scenario();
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
pub(crate) fn warn(is_disputed: bool, is_complete: bool, is_confirmed: bool, limit: &str) {
    let warning = if is_disputed {
        "the checker rejected some findings, so they are left out; this is a fault in wsp, so please report it \
         with the policy".into()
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

/// A heading, and the lines that are indented below it.
type Section = (String, Vec<String>);

fn as_text(policy: &Policy, found: &Diagnosis, most_repairs: usize) -> Vec<String> {
    let mut sections = Vec::new();
    if let Some(conflict) = &found.conflict {
        sections.push(cause(policy, conflict));
        sections.extend(repairs(policy, found, conflict, most_repairs));
    }
    if let Decision::Plan(plan) = found.verdict() {
        sections.extend(backbone(policy, found, plan));
    }
    let mut lines = vec![found.verdict().word().to_string()];
    for (heading, items) in sections {
        lines.extend([String::new(), heading]);
        lines.extend(items.into_iter().map(|item| format!("  {item}")));
    }
    lines
}

fn cause(policy: &Policy, conflict: &Conflict) -> Section {
    let suppose = &WhatIf::default();
    let mut heading = Explainer { policy, suppose }.summary(conflict);
    if !conflict.minimal {
        heading += " (Partial: some of these may not be needed.)";
    }
    let (rules, lists) = (conflict.rules.iter(), conflict.authorizations.iter());
    let rules = rules.map(|&rule| policy.rule_sentence(policy.rule(rule)));
    let lists = lists.map(|&step| access_list(policy, step));
    (heading, rules.chain(lists).collect())
}

/// Who may do the step, and as what if roles are the only way to it.
fn access_list(policy: &Policy, step: StepId) -> String {
    let authorized: Vec<ResourceId> = members_of(&policy.authorized(step)).collect();
    let (name, resources) = (policy.step(step), policy.resource_list(&authorized));
    if authorized.is_empty() {
        return format!("Nobody is authorized for {name}.");
    }
    if !policy.grants[step].is_clear() {
        return format!("Only {resources} may do {name}.");
    }
    let has_it = |role: &Role| role.steps.contains(&step) && !role.members.is_empty();
    let roles = policy.role_ids().filter(|&one| has_it(&policy.roles[one]));
    let roles = list::first(list::MAX_SHOWN, roles.map(|role| policy.role_name(role)));
    format!("Only {resources} may do {name} (as {}).", list::or(roles))
}

fn repairs(policy: &Policy, found: &Diagnosis, conflict: &Conflict, most: usize) -> Vec<Section> {
    if found.repairs.list.is_empty() && found.complete {
        let no_repair = match policy.resources.is_empty() {
            true => "No grant and no dropped rule can mend this: add a resource.",
            false => "No repair is possible while the policy's locks are on.",
        };
        return vec![(no_repair.into(), Vec::new())];
    }
    let proof = match found.repairs.are_smallest {
        true => "the fewest possible",
        false => "not proved to be the fewest",
    };
    let mut sections = Vec::new();
    for (number, (repair, exchange)) in (1..).zip(found.repairs.one_by_one(most)) {
        let changes = repair.changes(&exchange).into_iter();
        let mut lines: Vec<String> = changes.map(|one| change(policy, one)).collect();
        let heading = match lines.len() {
            1 => format!("Repair {number} (1 change, {proof}):"),
            count => format!("Repair {number} ({} changes, {proof}):", grouped(count)),
        };
        let plan = repair.plan(policy, conflict.route, &exchange);
        let plan = pairs(policy, plan.assignments()).join("; ");
        lines.push(format!("Plan: {plan}"));
        sections.push((heading, lines));
    }
    sections
}

fn change(policy: &Policy, change: Change) -> String {
    match change {
        Change::Grant { step, resource } => {
            let (resource, step) = (policy.resource(resource), policy.step(step));
            format!("Let {resource} do {step}.")
        }
        Change::Drop { rule } => {
            format!("Drop the rule that {}.", policy.describe(policy.rule(rule)))
        }
    }
}

fn backbone(policy: &Policy, found: &Diagnosis, plan: &Plan) -> [Section; 4] {
    let (backbone, route_count) = (&found.backbone, found.verdicts.by_route().len());
    let heading = match backbone.unique {
        Some(true) => "The only plan:",
        // With several routes, the plan is that of the first, which may have no other.
        Some(false) if route_count == 1 => "One of several plans:",
        _ => "A plan:",
    };
    let section = |heading: &str, items: Vec<String>| {
        let is_of_one = route_count < policy.routes.len();
        let on_route = if is_of_one { " on this route" } else { "" };
        let partial = if found.complete { "" } else { " (partial)" };
        let none = if items.is_empty() { " none" } else { "" };
        (format!("{heading}{on_route}{partial}:{none}"), items)
    };
    let critical = backbone.critical.iter();
    let critical = critical.map(|&resource| policy.resource(resource).into());
    let forced = pairs(policy, backbone.forced.iter().copied());
    let unusable = pairs(policy, backbone.unusable.iter().copied());
    [
        (heading.into(), pairs(policy, plan.assignments())),
        section("Critical resources", critical.collect()),
        section("Steps forced to one resource", forced),
        section("Authorizations that no plan can use", unusable),
    ]
}

fn pairs(policy: &Policy, cells: impl Iterator<Item = (StepId, ResourceId)>) -> Vec<String> {
    let pair = |(step, resource)| format!("{}: {}", policy.step(step), policy.resource(resource));
    cells.map(pair).collect()
}

#[cfg(test)]
mod tests {
    use wsp_model::budget::finish;
    use wsp_testkit::testing::procurement;

    use super::*;

    #[test]
    fn a_conflict_cites_its_rules_and_its_roles() {
        let (policy, budget) = (procurement(), Budget::new(None));
        let owned = OwnedScenario::new(&policy, &WhatIf::default());
        let found = finish(wsp_analysis::why(owned.scenario(), &budget, &mut |_| {}));
        let (_, members) = cause(&policy, &found.conflict.unwrap());
        let rule = "(SOD-13: Commitment and payment kept apart).";
        assert!(members.iter().any(|line| line.ends_with(rule)));
        let list = "Only Employee 25 may do CFO approval of orders over EUR 50,000 (as CFO).";
        assert!(members.contains(&list.into()), "{members:?}");
    }
}
