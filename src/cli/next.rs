//! `wsp next`.

use wsp_analysis::{Outlook, OwnedScenario, Prospects, Ready};
use wsp_formats::json::Object;
use wsp_formats::{answer, decode};
use wsp_model::budget::Budget;
use wsp_model::policy::{Policy, ResourceId};
use wsp_text::findings::Explainer;

use super::input::bytes_of;
use super::json::{self, Fields};
use super::progress::Progress;
use super::{ExitStatus, Failure, Out, args, tell, write_lines};

pub(crate) fn next(args: &args::Next, out: &mut Out) -> Result<ExitStatus, Failure> {
    args.input.admit_second_file(&args.case)?;
    let policy = &args.input.read()?;
    let suppose = &args.suppose.read(policy)?;
    let routes = &args.route.routes(policy)?;
    let bytes = bytes_of(&args.case)?;
    let read = decode(&bytes, args.input.encoding.as_deref(), "")
        .and_then(|(text, _)| answer::read_case(policy, &text));
    let case = read.map_err(|error| Failure::refused(error).in_file(&args.case))?;
    case.admit(policy, routes)
        .map_err(|cause| Failure::refused(cause).in_file(&args.case))?;

    let budget = Budget::new(Some(args.time_limit));
    let owned = OwnedScenario::new(policy, suppose).on(routes.clone());
    let work = wsp_analysis::next(owned.scenario(), &case, &budget);
    let found = Progress::new().run("looking ahead", work);
    let limit = super::limit_met(&budget);
    if args.json {
        let mut fields = Fields::default();
        let ready = found
            .ready
            .iter()
            .map(|ready| (policy.step(ready.step), as_json(policy, ready)));
        fields.add("ready", Object(ready));
        fields.write_pretty(out)?;
    } else {
        write_lines(&as_text(Explainer { policy, suppose }, &found), out)?;
    }
    if found.is_complete() {
        return Ok(ExitStatus::Yes);
    }
    tell(
        "warning",
        format!("some claims are unknown: the work reached {limit}"),
    );
    Ok(ExitStatus::GaveUp)
}

fn as_json(policy: &Policy, ready: &Ready) -> Fields {
    let mut fields = Fields::default();
    for word in ["safe", "unsafe", "forbidden", "unknown"] {
        let groups = ready
            .candidates
            .iter()
            .filter(|candidates| candidates.outlook.word() == word);
        let mut resources: Vec<ResourceId> = groups
            .flat_map(|candidates| candidates.resources.clone())
            .collect();
        resources.sort_unstable();
        if word != "unknown" || !resources.is_empty() {
            fields.add(word, json::names(policy, &resources));
        }
    }
    fields
}

fn as_text(explainer: Explainer, found: &Prospects) -> Vec<String> {
    let mut headline = explainer.prospects_headline(found).1.into_text();
    // It may be a question, or end in a step's name that is one.
    if !headline.ends_with('?') {
        headline.push('.');
    }
    let mut lines = vec![headline];
    for ready in &found.ready {
        let routes = explainer.routes(&ready.routes);
        lines.push(explainer.step_on(ready.step, routes).into_text());
        for candidates in &ready.candidates {
            let why = match candidates.outlook {
                Outlook::Safe | Outlook::Unknown => String::new(),
                Outlook::Unsafe(None) => ". The case could not be finished.".into(),
                Outlook::Unsafe(Some(route)) => {
                    let route = explainer.policy.route_name(route);
                    format!(". The case could not be finished on {route}.")
                }
                Outlook::Forbidden(rule) => format!(". {}", explainer.rule(rule)),
                Outlook::Supposed => ". That goes against what is supposed.".into(),
            };
            let names = listed(explainer.policy, &candidates.resources);
            lines.push(format!("  {}: {names}{why}", candidates.outlook.word()));
        }
    }
    lines
}

/// "a, b and c". A large case has millions of names, so each is only copied.
fn listed(policy: &Policy, resources: &[ResourceId]) -> String {
    let mut names = String::new();
    for (position, &resource) in resources.iter().enumerate() {
        if position > 0 {
            let is_last = position + 1 == resources.len();
            names.push_str(if is_last { " and " } else { ", " });
        }
        names.push_str(policy.resource(resource));
    }
    names
}
