//! `wsp audit`.

use std::io::Write;

use serde::Serialize;
use wsp_analysis::{Audit, DeadEnd, Depth, OwnedScenario};
use wsp_formats::json::Object;
use wsp_model::budget::Budget;
use wsp_model::policy::{Policy, ResourceId};
use wsp_text::findings::Explainer;

use super::explain::{self, REPAIRS_LISTED};
use super::json::{self, Fields};
use super::progress::Progress;
use super::solve::status_of;
use super::{ExitStatus, Failure, Out, args, tell, write_lines};

/// One grouped absence can stand for millions of sets. Past this many, the JSON is partial.
const MAX_SETS: usize = 1_000_000;

pub(crate) fn audit(args: &args::Audit, out: &mut Out) -> Result<ExitStatus, Failure> {
    let policy = &args.input.read()?;
    let suppose = &args.suppose.read(policy)?;
    let owned = OwnedScenario::new(policy, suppose);
    let scenario = owned.scenario();
    let depth = Depth {
        absences: args.absences,
        ..Depth::default()
    };
    let budget = Budget::new(Some(args.time_limit));
    let found = Progress::new().run(
        "auditing",
        wsp_analysis::audit(scenario, depth, &budget, &mut |_| {}),
    );
    let limit = super::limit_met(&budget);

    let explainer = Explainer { policy, suppose };
    let mut is_complete = found.is_complete();
    if args.html {
        out.write_all(wsp_report::as_html(explainer, &found).as_bytes())?;
    } else if !args.json {
        writeln!(out, "{}", found.diagnosis.verdict().word())?;
        write_lines(&wsp_report::as_text(explainer, &found), out)?;
    } else if found.has_plan() {
        let sets = absent_sets(&found);
        if sets.len() == MAX_SETS {
            tell(
                "warning",
                "there are too many absences to list one by one; without --json they are grouped",
            );
            is_complete = false;
        }
        as_json(policy, &found, &sets, is_complete).write_pretty(out)?;
    } else {
        json::diagnosis(policy, &found.diagnosis, REPAIRS_LISTED).write_pretty(out)?;
    }
    explain::warn(
        found.is_disputed(),
        found.is_complete(),
        found.is_confirmed(),
        limit,
    );
    Ok(if is_complete {
        status_of(found.diagnosis.verdict())
    } else {
        ExitStatus::GaveUp
    })
}

/// The smallest first, and then in the policy's order.
fn absent_sets(found: &Audit) -> Vec<Vec<ResourceId>> {
    let mut sets = Vec::new();
    for absence in &found.absences.list {
        sets.extend(absence.sets(MAX_SETS - sets.len()));
    }
    sets.sort_by(|a, b| (a.len(), a).cmp(&(b.len(), b)));
    sets
}

fn as_json(policy: &Policy, found: &Audit, sets: &[Vec<ResourceId>], is_complete: bool) -> Fields {
    let names = |set: &Vec<ResourceId>| json::names(policy, set);
    // A team that is not proved to be the smallest must not pass for it.
    let team = found.team.as_ref().filter(|team| team.is_smallest);
    let mut fields = Fields::default();
    fields.add("verdict", found.diagnosis.verdict().word());
    fields.add("absences", Vec::from_iter(sets.iter().map(names)));
    fields.add("smallest_team", team.map(|team| names(&team.members)));
    let dead_ends = found.dead_ends.list.iter().map(|end| dead_end(policy, end));
    fields.add("dead_ends", Vec::from_iter(dead_ends));
    fields.add("partial", !is_complete);
    fields
}

fn dead_end(policy: &Policy, end: &DeadEnd) -> impl Serialize {
    let done: Vec<_> = end
        .claims()
        .map(|(step, resource)| (policy.step(step), policy.resource(resource)))
        .collect();
    let matters = end.culprits().map(|claim| policy.step(claim.step));
    let prevent = end.prevent.as_ref().map(|one| end.story[one.position].step);
    let mut fields = Fields::default();
    fields.add("route", end.route.map(|route| policy.route_name(route)));
    fields.add("step", policy.step(end.step));
    fields.add("done", Object(done.into_iter()));
    fields.add("matters", Vec::from_iter(matters));
    fields.add("prevent", prevent.map(|step| policy.step(step)));
    fields
}
