//! DIMACS graphs: vertices are steps, edges are exclusions, and the user says how many resources.

use wsp_model::bits::{self, BitRows};
use wsp_model::policy::{Demand, Policy, StepId, limits};

use super::names::quoted;
use super::numbered::{Draft, lines, whole_number, words};
use super::{Format, ReadError, Reading};
use crate::names::Side;

fn starts_with(line: &str, letter: &str) -> bool {
    words(line)
        .next()
        .is_some_and(|word| word.eq_ignore_ascii_case(letter))
}

fn is_problem_line(line: &str) -> bool {
    let mut rest = words(line).skip(1);
    let kind = rest.next().unwrap_or_default().to_lowercase();
    let is_known = ["edge", "edges", "col", "cnf"].contains(&kind.as_str());
    // A line of Casbin starts with a p too, but has commas and no counts.
    let has_counts = !line.contains(',')
        && rest.clone().count() > 1
        && rest.all(|word| word.parse::<u64>().is_ok());
    starts_with(line, "p") && (is_known || has_counts)
}

fn body(text: &str) -> impl Iterator<Item = (usize, &str)> {
    lines(text).filter(|(_, line)| !line.starts_with(['c', 'C', '#', '%']))
}

pub fn recognizes(text: &str) -> bool {
    body(text).take(2).any(|(_, line)| is_problem_line(line))
}

pub fn read(text: &str, resources: Option<usize>) -> Result<Reading, ReadError> {
    let (header_line, header) = body(text)
        .find(|(_, line)| is_problem_line(line))
        .unwrap_or_default();
    let (steps, declared_edges) =
        read_header(header).map_err(|cause| ReadError::on_line(header_line, cause))?;
    let mut draft = Draft::new(steps, 0);
    // Listing each edge in both directions is the format's habit, and deserves no warning.
    let mut joined = BitRows::new(steps, steps);
    let (mut listed, mut distinct, mut weights) = (0, 0, 0);
    for (number, line) in body(text).filter(|&(number, _)| number != header_line) {
        if number < header_line && !starts_with(line, "e") {
            draft.notes.push(format!(
                "line {number}: {} was taken for a title and skipped",
                quoted(line)
            ));
            continue;
        }
        if starts_with(line, "n") && words(line).skip(1).all(|word| word.parse::<f64>().is_ok()) {
            weights += 1;
            continue;
        }
        let on_line = |cause| ReadError::on_line(number, cause);
        let edge = read_edge(line, &draft).map_err(on_line)?;
        listed += 1;
        if !bits::contains(&joined[edge[0]], edge[1]) {
            joined.link_all(&edge);
            distinct += 1;
            draft
                .add(Demand::Exclusion, edge.map(StepId::new).into())
                .map_err(on_line)?;
        }
    }
    if weights > 0 {
        draft
            .notes
            .push("the “n” lines give weights to vertices, and were skipped".into());
    }
    if ![listed, distinct, 2 * distinct].contains(&declared_edges) {
        draft.notes.push(format!(
            "the header declares {declared_edges} edges, but the file has {listed}"
        ));
    }
    let Some(resources) = resources else {
        return Err(ReadError::needing_resources(
            "a DIMACS graph does not say how many resources there are",
        ));
    };
    limits::RESOURCES.admit(resources).map_err(ReadError::new)?;
    draft.finish(Format::Dimacs, Policy::open(steps, resources), 0)
}

fn read_header(line: &str) -> Result<(usize, usize), String> {
    let mut words = words(line).skip(1);
    match words.next().unwrap_or_default().to_lowercase().as_str() {
        "edge" | "edges" | "col" => {}
        "cnf" => {
            return Err(
                "this is a DIMACS formula (“p cnf”); only graphs (“p edge”) can be read".into(),
            );
        }
        other => {
            return Err(format!(
                "this is a DIMACS problem of the kind {}; only graphs (“p edge”) can be read",
                quoted(&format!("p {other}"))
            ));
        }
    }
    let steps = limits::STEPS.admit(whole_number(words.next(), "the number of vertices")?)?;
    let edges = whole_number(words.next(), "the number of edges")?;
    limits::RULES.admit(edges / 2)?;
    Ok((steps, edges))
}

fn read_edge(line: &str, draft: &Draft) -> Result<[usize; 2], String> {
    let mut ends = words(line).skip(1);
    match (
        starts_with(line, "e"),
        ends.next(),
        ends.next(),
        ends.next(),
    ) {
        (true, Some(a), Some(b), None) => Ok([
            draft.position(a, Side::Step)?,
            draft.position(b, Side::Step)?,
        ]),
        _ => Err(format!(
            "expected an edge such as “e 1 2”, found {}",
            quoted(line)
        )),
    }
}
