//! A name for each route: the branches that it takes and some other route does not, or where that
//! is not enough, the steps.

use std::collections::BTreeSet;

use wsp_model::policy::StepId;

use super::made_distinct;
use super::routes::Route;
use crate::stored::names::route_by_steps;

const LONGEST: usize = 100;

/// `steps` has the name of each step.
pub(crate) fn route_names(routes: &[Route], steps: &[&str]) -> Vec<String> {
    let mut by_labels = Vec::new();
    for route in routes {
        let tells = |label: &&String| !routes.iter().all(|other| other.labels.contains(label));
        let telling = Vec::from_iter(route.labels.iter().filter(tells).cloned());
        let name = if telling.is_empty() {
            route.labels.join(" + ")
        } else {
            telling.join(" + ")
        };
        let fits = name.chars().count() <= LONGEST;
        by_labels.push(if fits { name } else { String::new() });
    }
    let mut names = Vec::new();
    for (route, name) in routes.iter().zip(&by_labels) {
        let is_rival = |(_, other): &(&Route, &String)| name.is_empty() || *other == name;
        let rivals = routes.iter().zip(&by_labels).filter(is_rival);
        let rivals: Vec<&Route> = rivals.map(|(rival, _)| rival).collect();
        let name = match by_steps(route, &rivals, steps) {
            steps if name.is_empty() => steps,
            steps if steps.is_empty() => name.clone(),
            steps => format!("{name} ({steps})"),
        };
        let mut letters = name.chars();
        let capital = letters.next().into_iter().flat_map(char::to_uppercase);
        names.push(capital.chain(letters).collect());
    }
    made_distinct(names)
}

/// What sets the route apart from its rivals, among which it is itself.
fn by_steps(route: &Route, rivals: &[&Route], names: &[&str]) -> String {
    let all = rivals.iter().flat_map(|rival| &rival.steps);
    let mut varying: BTreeSet<StepId> = all.copied().collect();
    varying.retain(|step| !rivals.iter().all(|rival| rival.steps.contains(step)));
    let is_own = |step: &StepId| route.steps.contains(step);
    let (own, lacking) = varying.into_iter().partition(is_own);
    let named = |steps: Vec<StepId>| steps.iter().map(|step| names[step.index()]).collect();
    route_by_steps(named(own), named(lacking))
}
