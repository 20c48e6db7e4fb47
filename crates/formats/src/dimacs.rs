//! DIMACS graphs: vertices are steps, edges are exclusions, and the user says how many resources.

use wsp_model::bits::{self, BitRows};
use wsp_model::policy::{Demand, Policy, StepId, limits};

use crate::numbered::{Draft, lines, starts_with, whole_number, words};
use crate::{Cause, Format, FormatError, Note, Quantity, Reading, TextFault};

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

/// Whether the text starts with a DIMACS problem line, of a graph or not.
pub fn recognizes(text: &str) -> bool {
    body(text).take(2).any(|(_, line)| is_problem_line(line))
}

/// The colouring of the graph with so many resources, each of which may do every step.
pub fn read(text: &str, resources: Option<usize>) -> Result<Reading, FormatError> {
    let (header_line, header) = body(text)
        .find(|(_, line)| is_problem_line(line))
        .unwrap_or_default();
    let (steps, declared) =
        read_header(header).map_err(|cause| FormatError::on_line(header_line, cause))?;
    let mut draft = Draft::new(steps, 0);
    // Listing each edge in both directions is the format's habit, and deserves no warning.
    let mut joined = BitRows::new(steps, steps);
    let (mut listed, mut distinct, mut weights) = (0, 0, 0);
    for (number, line) in body(text).filter(|&(number, _)| number != header_line) {
        if number < header_line && !starts_with(line, "e") {
            let (line, text) = (number, line.into());
            draft.notes.push(Note::TitleSkipped { line, text });
            continue;
        }
        if starts_with(line, "n") && words(line).skip(1).all(|word| word.parse::<f64>().is_ok()) {
            weights += 1;
            continue;
        }
        let on_line = |cause| FormatError::on_line(number, cause);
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
        draft.notes.push(Note::WeightsSkipped);
    }
    if ![listed, distinct, 2 * distinct].contains(&declared) {
        draft
            .notes
            .push(Note::EdgeCountDiffers { declared, listed });
    }
    let Some(resources) = resources else {
        return Err(FormatError::new(TextFault::GraphNeedsResources));
    };
    limits::RESOURCES
        .admit(resources)
        .map_err(FormatError::new)?;
    draft.finish(Format::Dimacs, Policy::open(steps, resources), 0)
}

fn read_header(line: &str) -> Result<(usize, usize), Cause> {
    let mut words = words(line).skip(1);
    match words.next().unwrap_or_default().to_lowercase().as_str() {
        "edge" | "edges" | "col" => {}
        "cnf" => return Err(TextFault::Formula.into()),
        other => return Err(TextFault::NotAGraph(format!("p {other}")).into()),
    }
    let steps = limits::STEPS.admit(whole_number(words.next(), Quantity::Vertices)?)?;
    let edges = whole_number(words.next(), Quantity::Edges)?;
    limits::RULES.admit(edges / 2)?;
    Ok((steps, edges))
}

fn read_edge(line: &str, draft: &Draft) -> Result<[usize; 2], Cause> {
    let mut ends = words(line).skip(1);
    match [ends.next(), ends.next(), ends.next()] {
        [Some(a), Some(b), None] if starts_with(line, "e") => Ok([draft.step(a)?, draft.step(b)?]),
        _ => Err(TextFault::NotAnEdge(line.into()).into()),
    }
}
