//! An experiment's results in the shape of the paper's tables, with its figures beside ours.

use wsp_solver::solve::Algorithm;
use wsp_study::lab::{DuelOutcome, Duels, Experiment, LabRow, Span, Summary};

use super::figures::{duration, figure, size};
use crate::{Words, say};

/// A table whose cells are ready to print.
#[derive(Debug)]
pub struct ResultTable {
    pub caption: String,
    pub header: Vec<String>,
    pub rows: Vec<Vec<String>>,
}

/// Experiment 1 as published: solved of 500, most steps solved, mean time when solved, mean memory.
const PAPER_EXPERIMENT_1: [(Algorithm, [&str; 4]); 4] = [
    (Algorithm::Cr13, ["133", "15", "14.95 s", "541 MB"]),
    (Algorithm::Co14, ["122", "17", "23.80 s", "14 MB"]),
    (Algorithm::Pb, ["493", "35", "0.83 s", "13 MB"]),
    (Algorithm::Mpb, ["500", "35", "0.33 ms", "13 MB"]),
];
/// Group 2 where PB was faster: instances of 50, MPB time / PB time, mean nodes, mean cut height.
const PAPER_GROUP_2: [[&str; 4]; 5] = [
    ["44", "3.83", "318.75", "34.14"],
    ["46", "3.11", "226.18", "34.08"],
    ["48", "2.73", "164.5", "30.33"],
    ["44", "2.57", "158.36", "32.99"],
    ["49", "2.18", "146.06", "29.71"],
];

/// Each table that suits the experiment, with the rows so far.
pub fn tables(experiment: &Experiment, rows: &[LabRow]) -> Vec<ResultTable> {
    let mut tables = vec![solved(experiment, rows)];
    if experiment.has_duels() {
        tables.push(wins(experiment, rows));
        if !experiment.reruns_experiment_1() {
            tables.extend([by_cell(experiment, rows), same_nodes(experiment, rows)]);
        }
    }
    tables.push(memory(experiment, rows));
    tables
}

impl ResultTable {
    fn new(caption: String, header: impl Into<Vec<String>>) -> Self {
        Self {
            caption,
            header: header.into(),
            rows: Vec::new(),
        }
    }

    /// Adds a row: the label, then each of our figures with the paper's if that has one.
    fn add(&mut self, label: impl ToString, ours: &[String], paper: &[&str]) {
        let mut row = vec![label.to_string()];
        for (column, ours) in ours.iter().enumerate() {
            row.push(match paper.get(column) {
                Some(paper) => say!(lab_beside_paper, ours, paper),
                None => ours.clone(),
            });
        }
        self.rows.push(row);
    }
}

fn or_dash<T>(value: Option<T>, show: impl Fn(T) -> String) -> String {
    value.map_or("–".into(), show)
}

fn published(experiment: &Experiment, algorithm: Algorithm) -> Option<[&'static str; 4]> {
    let (_, figures) = PAPER_EXPERIMENT_1.iter().find(|row| row.0 == algorithm)?;
    experiment.reruns_experiment_1().then_some(*figures)
}

fn duels_in(cell: Span, rows: &[LabRow]) -> Duels<'_> {
    Duels::of(rows.iter().filter(|row| row.model.authorized == cell))
}

fn solved(experiment: &Experiment, rows: &[LabRow]) -> ResultTable {
    let header = [
        say!(lab_column_algorithm),
        say!(lab_column_solved),
        say!(lab_column_most_steps),
        say!(lab_column_mean_time),
    ];
    let mut table = ResultTable::new(say!(lab_table_solved), header);
    for &algorithm in &experiment.algorithms {
        let summary = Summary::of(algorithm, rows);
        let ours = [
            say!(lab_out_of, count = summary.solved, total = rows.len()),
            or_dash(summary.most_steps, |steps| steps.to_string()),
            or_dash(summary.mean_seconds, duration),
        ];
        if let Some([count, steps, time, _]) = published(experiment, algorithm) {
            let solved = say!(lab_out_of, count, total = 500);
            table.add(algorithm.name(), &ours, &[&solved, steps, time]);
        } else {
            table.add(algorithm.name(), &ours, &[]);
        }
    }
    table
}

fn memory(experiment: &Experiment, rows: &[LabRow]) -> ResultTable {
    let header = [
        say!(lab_column_algorithm),
        say!(lab_column_mean),
        say!(lab_column_largest),
    ];
    let mut table = ResultTable::new(say!(lab_table_memory), header);
    for &algorithm in &experiment.algorithms {
        let summary = Summary::of(algorithm, rows);
        let ours = [summary.mean_bytes, summary.most_bytes].map(|bytes| or_dash(bytes, size));
        let paper = published(experiment, algorithm).map(|[.., mean]| mean);
        table.add(algorithm.name(), &ours, paper.as_slice());
    }
    table
}

fn wins(experiment: &Experiment, rows: &[LabRow]) -> ResultTable {
    use DuelOutcome::{MpbFaster, Neither, OnlyMpb, OnlyPb, PbFaster, Tie};
    let header = [
        say!(lab_column_outcome),
        say!(lab_column_instances),
        say!(lab_column_factor),
    ];
    let mut table = ResultTable::new(say!(lab_table_wins), header);
    let duels = Duels::of(rows);
    for outcome in DuelOutcome::ALL {
        let ended_so = duels.ended(outcome);
        let is_rare = matches!(outcome, Tie | OnlyPb | Neither);
        if is_rare && ended_so.count() == 0 {
            continue;
        }
        let cut_off = matches!(outcome, OnlyMpb | OnlyPb);
        let show = |factor| say!(lab_factor, cut_off, factor = figure(factor));
        let factor = or_dash(ended_so.mean_factor(), show);
        // Experiment 1 as published: instances won, and by what mean factor.
        let paper: &[&str] = match outcome {
            _ if !experiment.reruns_experiment_1() => &[],
            PbFaster => &[&say!(lab_out_of, count = 404, total = 500), "1.96×"],
            MpbFaster => &[&say!(lab_with_ties, count = 89, total = 500), "28,586×"],
            Tie | OnlyMpb | OnlyPb | Neither => &[],
        };
        let ours = [ended_so.count().to_string(), factor];
        table.add(outcome.words(), &ours, paper);
    }
    table
}

fn by_cell(experiment: &Experiment, rows: &[LabRow]) -> ResultTable {
    let header = [
        say!(lab_column_authorized),
        say!(lab_column_outcome),
        say!(lab_column_instances),
        say!(lab_column_time),
        say!(lab_column_nodes),
        say!(lab_column_cut_height),
    ];
    let mut table = ResultTable::new(say!(lab_table_by_cell), header);
    let both = |(pb, mpb), show: fn(f64) -> String| {
        format!("{} / {}", or_dash(pb, show), or_dash(mpb, show))
    };
    for cell in experiment.distinct_cells() {
        let duels = duels_in(cell, rows);
        for outcome in DuelOutcome::ALL {
            let ended_so = duels.ended(outcome);
            if ended_so.count() == 0 {
                continue;
            }
            table.rows.push(vec![
                cell.to_string(),
                outcome.words(),
                ended_so.count().to_string(),
                both(ended_so.means(|run| Some(run.seconds)), duration),
                both(ended_so.means(|run| Some(run.nodes as f64)), figure),
                both(ended_so.means(|run| run.mean_cut_height), figure),
            ]);
        }
    }
    table
}

/// In the paper PB is the faster one exactly where both visit the same nodes. Ours are so close
/// there that noise picks the winner, so the like-for-like set is the one with equal nodes.
fn same_nodes(experiment: &Experiment, rows: &[LabRow]) -> ResultTable {
    let header = [
        say!(lab_column_authorized),
        say!(lab_column_instances),
        say!(lab_column_time_ratio),
        say!(lab_column_mean_nodes),
        say!(lab_column_mean_cut_height),
    ];
    let mut table = ResultTable::new(say!(lab_table_same_nodes), header);
    for (index, cell) in experiment.distinct_cells().into_iter().enumerate() {
        let duels = duels_in(cell, rows).with_same_nodes();
        let (_, mpb_nodes) = duels.means(|run| Some(run.nodes as f64));
        let (_, mpb_height) = duels.means(|run| run.mean_cut_height);
        let ours = [
            duels.count().to_string(),
            or_dash(duels.time_ratio(), figure),
            or_dash(mpb_nodes, figure),
            or_dash(mpb_height, figure),
        ];
        if experiment.reruns_group_2() {
            let [count, ratio, nodes, height] = PAPER_GROUP_2[index];
            let instances = say!(lab_out_of, count, total = 50);
            table.add(cell, &ours, &[&instances, ratio, nodes, height]);
        } else {
            table.add(cell, &ours, &[]);
        }
    }
    table
}
