//! What a run shows, in sentences.

use wsp_solver::solve::Algorithm;
use wsp_study::lab::{Experiment, LabRow, Observation, observe};

use super::figures::{figure, size};
use crate::{list, say};

/// A paragraph for each thing that the rows so far allow saying.
pub fn in_words(experiment: &Experiment, rows: &[LabRow]) -> Vec<String> {
    let mut paragraphs = Vec::new();
    for paragraph in observe(experiment, rows) {
        paragraphs.push(list::paragraph(paragraph.into_iter().filter_map(tell)).into_text());
    }
    paragraphs.retain(|text| !text.is_empty());
    paragraphs
}

fn tell(observation: Observation) -> Option<String> {
    Some(match observation {
        Observation::Solved {
            instances,
            limit,
            counts,
        } => solved(instances, limit, &counts),
        Observation::BothFinished(count) => say!(lab_both_finished, count),
        Observation::Faster {
            winner,
            count,
            factor,
        } => {
            let (winner, factor) = (winner.name(), figure(factor));
            say!(lab_faster, winner, count, factor)
        }
        Observation::Ties(count) => say!(lab_ties, count),
        Observation::OnlyMpb(count) => say!(lab_only_mpb, count),
        Observation::PbStuck(count) => say!(lab_pb_stuck, count),
        Observation::OnlyPb(count) => say!(lab_only_pb, count),
        Observation::NeitherFinished(count) => say!(lab_neither_finished, count),
        Observation::SameNodes { count, ratio } => {
            say!(lab_same_nodes, count, ratio = figure(ratio))
        }
        Observation::Memory(means) => memory(&means)?,
        Observation::QuotesGroup2 => say!(lab_quotes_group_2),
        Observation::QuotesExperiment1 => say!(lab_quotes_experiment_1),
        Observation::PbShare { ours, paper } => {
            let (ours, paper) = (format!("{ours:.0}"), format!("{paper:.0}"));
            say!(lab_pb_share, ours, paper)
        }
    })
}

fn solved(instances: usize, limit: f64, counts: &[(Algorithm, usize)]) -> String {
    let mut clauses = Vec::new();
    for (algorithm, count) in counts {
        let (algorithm, is_first) = (algorithm.name(), clauses.is_empty());
        clauses.push(say!(lab_solved_by, is_first, algorithm, count));
    }
    let (limit, counts) = (limit.to_string(), list::some(clauses));
    say!(lab_solved, instances, limit, counts)
}

/// Figures that print alike share their place, so there is nothing to say if all do.
fn memory(means: &[(Algorithm, f64)]) -> Option<String> {
    let all = means.iter().map(|&(_, bytes)| bytes);
    let most = size(all.clone().reduce(f64::max)?);
    let least = size(all.reduce(f64::min)?);
    let names_at = |shown: &str| {
        let level = means.iter().filter(|&&(_, bytes)| size(bytes) == shown);
        list::some(level.map(|(algorithm, _)| algorithm.name()))
    };
    let (highest, lowest) = (names_at(&most), names_at(&least));
    (most != least).then(|| say!(lab_memory, highest, most, lowest, least))
}
