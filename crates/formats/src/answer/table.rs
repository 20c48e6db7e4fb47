//! Plans as a table under a header: a saved CSV, or what was copied from the page or a report.

use wsp_model::policy::{Policy, RouteId, StepId};

use super::line::find_in_cell;
use super::lookup::Lookup;
use super::{Assignment, is_guarded, route_key};
use crate::AnswerFault;

const DELIMITERS: [u8; 4] = *b"\t,;|";
const STEP_HEADINGS: [&str; 4] = ["step", "steps", "task", "activity"];
const RESOURCE_HEADINGS: [&str; 5] = ["resource", "user", "who", "person", "assignee"];
/// In a route's column, for a step that it skips.
const BLANKS: [&str; 3] = ["", "–", "-"];

/// Which column holds what. Any other is passed over.
pub(super) struct Header {
    delimiter: u8,
    width: usize,
    step: usize,
    plans: PlanColumns,
}

enum PlanColumns {
    /// The resource, and perhaps the route that each row is for.
    Resource {
        resource: usize,
        route: Option<usize>,
    },
    /// A column of resources for each of these routes.
    ByRoute(Vec<(usize, RouteId)>),
}

fn find_route(cell: &str, policy: &Policy, routes: &Lookup) -> Option<RouteId> {
    let named = routes.looking_like(cell).map(RouteId::new);
    named.or_else(|| policy.route_ids().find(|&route| route_key(route) == cell))
}

/// The cells of the record that `text` starts with, and its length. A quoted cell may span lines.
fn record(text: &str, delimiter: u8) -> (Vec<String>, usize) {
    let mut reader = csv::ReaderBuilder::new()
        .delimiter(delimiter)
        .has_headers(false)
        .from_reader(text.as_bytes());
    let first = reader.records().next().and_then(Result::ok);
    let cells = first.unwrap_or_default();
    let cells = cells.iter().map(|cell| cell.trim().into()).collect();
    (cells, reader.position().byte() as usize)
}

fn is_csv(delimiter: u8) -> bool {
    matches!(delimiter, b',' | b';')
}

/// The ways to split the row that `text` starts with, the likelier first, each with its length.
fn readings(text: &str, delimiter: u8) -> Vec<(Vec<String>, usize)> {
    let line = text.split_inclusive('\n').next().unwrap_or(text);
    let cells = line.split(char::from(delimiter)).map(str::trim);
    let mut readings = vec![(cells.map(String::from).collect(), line.len())];
    if line.contains('"') {
        // In what was copied from a page, quotes are most likely a part of a name.
        let position = usize::from(!is_csv(delimiter));
        readings.insert(position, record(text, delimiter));
    }
    readings
}

impl Header {
    pub(super) fn read(line: &str, policy: &Policy, routes: &Lookup) -> Option<Self> {
        for delimiter in DELIMITERS {
            for (cells, _) in readings(line, delimiter) {
                if let Some(header) = Self::of_cells(delimiter, &cells, policy, routes) {
                    return Some(header);
                }
            }
        }
        None
    }

    fn of_cells(delimiter: u8, cells: &[String], policy: &Policy, routes: &Lookup) -> Option<Self> {
        let headed = |headings: &[&str]| {
            let has_heading =
                |&column: &usize| headings.contains(&cells[column].to_lowercase().as_str());
            Vec::from_iter((0..cells.len()).filter(has_heading))
        };
        let step = *headed(&STEP_HEADINGS).first()?;
        let others = (0..cells.len()).filter(|&column| column != step && !cells[column].is_empty());
        let of_route = |column: usize| Some((column, find_route(&cells[column], policy, routes)?));
        let by_route: Option<Vec<_>> = others.map(of_route).collect();
        let plans = match (by_route, &headed(&RESOURCE_HEADINGS)[..]) {
            (Some(columns), resources)
                if columns.len() > 1 || (columns.len() == 1 && resources.is_empty()) =>
            {
                PlanColumns::ByRoute(columns)
            }
            (_, &[resource]) => PlanColumns::Resource {
                resource,
                route: headed(&["route"]).first().copied(),
            },
            _ => return None,
        };
        Some(Self {
            delimiter,
            width: cells.len(),
            step,
            plans,
        })
    }

    /// The row that `text` starts with, and its length. Nothing if it has no step.
    pub(super) fn read_row(
        &self,
        text: &str,
        policy: &Policy,
        names: &[Lookup; 2],
        routes: &Lookup,
    ) -> Option<Result<(Vec<Assignment>, usize), AnswerFault>> {
        let mut fault = None;
        for (cells, length) in readings(text, self.delimiter) {
            // A name with a delimiter and no quotes must not be taken for its first part.
            if cells.iter().skip(self.width).any(|cell| !cell.is_empty()) {
                continue;
            }
            match self.assignments(&cells, policy, names, routes) {
                Some(Ok(assignments)) => return Some(Ok((assignments, length))),
                Some(Err(cause)) => fault = fault.or(Some(cause)),
                None => {}
            }
        }
        fault.map(Err)
    }

    /// Why a line that is nothing else is no row.
    pub(super) fn fault(&self, line: &str, steps: &Lookup) -> Option<AnswerFault> {
        let (cells, _) = record(line, self.delimiter);
        let step = cells.get(self.step).filter(|_| cells.len() > 1)?;
        if step.is_empty() {
            return Some(AnswerFault::NoStep);
        }
        steps.find(step).err()
    }

    fn find(&self, cell: &str, names: &Lookup) -> Option<usize> {
        let unguarded = cell
            .strip_prefix('\'')
            .filter(|name| is_csv(self.delimiter) && is_guarded(name));
        let found = unguarded.and_then(|name| names.get(name));
        found.or_else(|| find_in_cell(cell, names))
    }

    fn assignments(
        &self,
        cells: &[String],
        policy: &Policy,
        [steps, resources]: &[Lookup; 2],
        routes: &Lookup,
    ) -> Option<Result<Vec<Assignment>, AnswerFault>> {
        let cell = |column: usize| cells.get(column).map_or("", String::as_str);
        let step = self.find(cell(self.step), steps)?;
        let mut written = Vec::new();
        match self.plans {
            PlanColumns::Resource { resource, route } => {
                let name = route.map_or("", cell);
                let route = find_route(name, policy, routes);
                if route.is_none() && !name.is_empty() && !policy.routes.is_empty() {
                    return routes.find(name).err().map(Err);
                }
                written.push((route, cell(resource)));
            }
            PlanColumns::ByRoute(ref columns) => {
                for &(column, route) in columns {
                    let is_skipped = !policy.is_on(Some(route), StepId::new(step));
                    if !(is_skipped && BLANKS.contains(&cell(column))) {
                        written.push((Some(route), cell(column)));
                    }
                }
            }
        }
        let assignment = |(route, name): (Option<RouteId>, &str)| {
            let resource = match self.find(name, resources) {
                Some(resource) => resource,
                None if BLANKS.contains(&name) => return Err(steps.left_blank(step)),
                None => resources.find(name)?,
            };
            Ok((route, step, resource))
        };
        Some(written.into_iter().map(assignment).collect())
    }
}
