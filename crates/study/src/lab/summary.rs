//! An experiment's results in the shape of the paper's tables, with its figures beside ours.

use wsp_model::policy::grouped;
use wsp_solver::solve::Algorithm;

use super::duel::{Outcome, duels};
use super::{Experiment, Measure, Row, Span};

#[derive(Clone, Debug, PartialEq)]
pub struct Table {
    pub caption: &'static str,
    pub header: Vec<String>,
    pub rows: Vec<Vec<String>>,
}

/// Experiment 1 as published: solved, most steps solved, mean time when solved.
const PAPER_SOLVED: [(Algorithm, [&str; 3]); 4] = [
    (Algorithm::Cr13, ["133 of 500", "15", "14.95 s"]),
    (Algorithm::Co14, ["122 of 500", "17", "23.80 s"]),
    (Algorithm::Pb, ["493 of 500", "35", "0.83 s"]),
    (Algorithm::Mpb, ["500 of 500", "35", "0.33 ms"]),
];
/// Experiment 1 as published: mean memory.
const PAPER_MEMORY: [(Algorithm, &str); 4] = [
    (Algorithm::Cr13, "541 MB"),
    (Algorithm::Co14, "14 MB"),
    (Algorithm::Pb, "13 MB"),
    (Algorithm::Mpb, "13 MB"),
];
/// Experiment 1 as published: instances won, and by what mean factor.
const PAPER_WINS: [(Outcome, [&str; 2]); 2] = [
    (Outcome::PbFaster, ["404 of 500", "1.96×"]),
    (Outcome::MpbFaster, ["89 of 500, with ties", "28,586×"]),
];
/// Group 2 where PB was faster: instances, MPB time / PB time, mean nodes, mean cut height.
const PAPER_GROUP_2: [[&str; 4]; 5] = [
    ["44 of 50", "3.83", "318.75", "34.14"],
    ["46 of 50", "3.11", "226.18", "34.08"],
    ["48 of 50", "2.73", "164.5", "30.33"],
    ["44 of 50", "2.57", "158.36", "32.99"],
    ["49 of 50", "2.18", "146.06", "29.71"],
];

pub fn duration(seconds: f64) -> String {
    let (value, unit) = [(1.0, "s"), (1e3, "ms")]
        .into_iter()
        .map(|(scale, unit)| (seconds * scale, unit))
        .find(|&(value, _)| value >= 0.9995)
        .unwrap_or((seconds * 1e6, "µs"));
    format!("{} {unit}", figure(value))
}

pub(super) fn size(bytes: f64) -> String {
    if bytes >= 999_500.0 {
        format!("{} MB", figure(bytes / 1e6))
    } else {
        format!("{} KB", figure(bytes / 1e3))
    }
}

/// Three significant digits, or the whole number if that is longer.
pub(super) fn figure(value: f64) -> String {
    match value {
        _ if value >= 99.95 || (value - value.round()).abs() < 1e-9 => {
            grouped(value.round() as u64)
        }
        _ if value >= 9.995 => format!("{value:.1}"),
        _ => format!("{value:.2}"),
    }
}

fn mean(values: impl Iterator<Item = f64>, show: impl Fn(f64) -> String) -> String {
    let (sum, count) = values.fold((0.0, 0.0), |(sum, count), value| (sum + value, count + 1.0));
    if count == 0.0 {
        "–".into()
    } else {
        show(sum / count)
    }
}

/// The label, then each of our figures with the paper's in brackets.
fn line(label: &[&str], ours: Vec<String>, paper: &[&str]) -> Vec<String> {
    let beside = |(index, ours): (usize, String)| {
        paper
            .get(index)
            .map_or(ours.clone(), |paper| format!("{ours} (paper: {paper})"))
    };
    label
        .iter()
        .map(ToString::to_string)
        .chain(ours.into_iter().enumerate().map(beside))
        .collect()
}

fn table(caption: &'static str, header: &[&str], rows: Vec<Vec<String>>) -> Table {
    Table {
        caption,
        header: header.iter().map(ToString::to_string).collect(),
        rows,
    }
}

pub fn tables(experiment: &Experiment, rows: &[Row]) -> Vec<Table> {
    let mut tables = vec![solved(experiment, rows)];
    if [Algorithm::Pb, Algorithm::Mpb]
        .iter()
        .all(|algorithm| experiment.algorithms.contains(algorithm))
    {
        let first = experiment.reruns_experiment_1();
        tables.push(wins(rows, first));
        if !first {
            tables.extend([by_cell(experiment, rows), same_nodes(experiment, rows)]);
        }
    }
    tables.push(memory(experiment, rows));
    tables
}

/// The algorithm's peak on each instance that it solved.
pub(super) fn peaks(rows: &[Row], algorithm: Algorithm) -> Vec<f64> {
    let solved = rows
        .iter()
        .filter_map(|row| row.of(algorithm))
        .filter(|measure| measure.satisfiable.is_some());
    solved
        .filter_map(|measure| Some(measure.peak_bytes? as f64))
        .collect()
}

fn memory(experiment: &Experiment, rows: &[Row]) -> Table {
    let mut lines = Vec::new();
    for &algorithm in &experiment.algorithms {
        let peaks = peaks(rows, algorithm);
        let largest = peaks
            .iter()
            .copied()
            .reduce(f64::max)
            .map_or("–".into(), size);
        let published = PAPER_MEMORY
            .iter()
            .find(|entry| entry.0 == algorithm && experiment.reruns_experiment_1());
        let paper = Vec::from_iter(published.map(|entry| entry.1));
        lines.push(line(
            &[algorithm.name()],
            vec![mean(peaks.into_iter(), size), largest],
            &paper,
        ));
    }
    table(
        "Peak memory when solved",
        &["Algorithm", "Mean", "Largest"],
        lines,
    )
}

fn solved(experiment: &Experiment, rows: &[Row]) -> Table {
    let line = |&algorithm: &Algorithm| {
        let solved = || {
            rows.iter().filter_map(|row| {
                Some((
                    row.steps,
                    row.of(algorithm)
                        .filter(|measure| measure.satisfiable.is_some())?
                        .seconds,
                ))
            })
        };
        let ours = vec![
            format!("{} of {}", solved().count(), rows.len()),
            solved()
                .map(|(steps, _)| steps)
                .max()
                .map_or("–".into(), |steps| steps.to_string()),
            mean(solved().map(|(_, seconds)| seconds), duration),
        ];
        let paper = PAPER_SOLVED
            .iter()
            .find(|(published, _)| *published == algorithm && experiment.reruns_experiment_1());
        line(
            &[algorithm.name()],
            ours,
            paper.map_or(&[], |(_, figures)| figures),
        )
    };
    table(
        "Instances solved",
        &[
            "Algorithm",
            "Solved",
            "Most steps solved",
            "Mean time when solved",
        ],
        experiment.algorithms.iter().map(line).collect(),
    )
}

fn wins(rows: &[Row], is_published: bool) -> Table {
    let duels = duels(rows);
    let mut lines = Vec::new();
    for outcome in Outcome::ALL {
        let ended_so = outcome.among(&duels);
        let is_rare = matches!(outcome, Outcome::Tie | Outcome::OnlyPb | Outcome::Neither);
        if is_rare && ended_so.is_empty() {
            continue;
        }
        let is_cut_off = matches!(outcome, Outcome::OnlyMpb | Outcome::OnlyPb);
        let bound = if is_cut_off { "over " } else { "" };
        let factors = ended_so.iter().filter_map(|duel| duel.factor());
        let ours = vec![
            ended_so.len().to_string(),
            mean(factors, |factor| format!("{bound}{}×", figure(factor))),
        ];
        let paper = PAPER_WINS
            .iter()
            .find(|entry| is_published && entry.0 == outcome);
        lines.push(line(
            &[outcome.name()],
            ours,
            paper.map_or(&[], |(_, figures)| figures),
        ));
    }
    table(
        "PB against MPB",
        &["Outcome", "Instances", "Mean factor"],
        lines,
    )
}

fn by_cell(experiment: &Experiment, rows: &[Row]) -> Table {
    let mut lines = Vec::new();
    for cell in experiment.distinct_cells() {
        let duels = duels(rows.iter().filter(|row| row.model.authorized == cell));
        for outcome in Outcome::ALL {
            let ended_so = outcome.among(&duels);
            if ended_so.is_empty() {
                continue;
            }
            let both = |value: fn(&Measure) -> Option<f64>, show: fn(f64) -> String| {
                format!(
                    "{} / {}",
                    mean(ended_so.iter().filter_map(|duel| value(duel.pb)), show),
                    mean(ended_so.iter().filter_map(|duel| value(duel.mpb)), show)
                )
            };
            lines.push(vec![
                cell.to_string(),
                outcome.name().into(),
                ended_so.len().to_string(),
                both(|measure| Some(measure.seconds), duration),
                both(|measure| Some(measure.nodes as f64), figure),
                both(|measure| measure.mean_cut_height, figure),
            ]);
        }
    }
    table(
        "By cell (means, PB / MPB)",
        &[
            "Authorized %",
            "Outcome",
            "Instances",
            "Time",
            "Nodes",
            "Cut height",
        ],
        lines,
    )
}

/// In the paper PB is the faster one exactly where both visit the same nodes. Ours are so close
/// there that noise picks the winner, so the like-for-like set is the one with equal nodes.
fn same_nodes(experiment: &Experiment, rows: &[Row]) -> Table {
    let line = |(index, cell): (usize, &Span)| {
        let mut duels = duels(rows.iter().filter(|row| row.model.authorized == *cell));
        duels.retain(|duel| duel.has_same_nodes());
        let pb_time: f64 =
            duels.iter().map(|duel| duel.pb.seconds).sum::<f64>() / duels.len() as f64;
        let ours = vec![
            duels.len().to_string(),
            mean(duels.iter().map(|duel| duel.mpb.seconds / pb_time), figure),
            mean(duels.iter().map(|duel| duel.mpb.nodes as f64), figure),
            mean(
                duels.iter().filter_map(|duel| duel.mpb.mean_cut_height),
                figure,
            ),
        ];
        line(
            &[&cell.to_string()],
            ours,
            if experiment.reruns_group_2() {
                &PAPER_GROUP_2[index]
            } else {
                &[]
            },
        )
    };
    let header = [
        "Authorized %",
        "Instances",
        "MPB time / PB time",
        "Mean nodes",
        "Mean cut height",
    ];
    table(
        "Where both visit the same nodes",
        &header,
        experiment
            .distinct_cells()
            .iter()
            .enumerate()
            .map(line)
            .collect(),
    )
}
