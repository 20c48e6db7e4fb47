//! What a run shows. Each statement must follow from the rows.

use wsp_solver::solve::Algorithm;

use super::duel::{DuelOutcome, Duels};
use super::experiment::Experiment;
use super::row::LabRow;
use super::summary::Summary;

/// In the paper's Experiment 1, PB was the faster on 404 of the 493 that both finished.
const PAPER_PERCENT: f64 = 100.0 * 404.0 / 493.0;

/// One thing that the rows show. A bare number counts instances.
pub enum Observation {
    /// How many of the instances each algorithm solved, with `limit` seconds for each.
    Solved {
        instances: usize,
        limit: f64,
        counts: Vec<(Algorithm, usize)>,
    },
    BothFinished(usize),
    /// On how many the winner was the faster, and by what mean factor.
    Faster {
        winner: Algorithm,
        count: usize,
        factor: f64,
    },
    Ties(usize),
    OnlyMpb(usize),
    /// Of those that only MPB finished, PB spent most of its nodes below MPB's cuts on so many.
    PbStuck(usize),
    OnlyPb(usize),
    NeitherFinished(usize),
    /// On how many both visited the same nodes, and MPB's time there over PB's.
    SameNodes {
        count: usize,
        ratio: f64,
    },
    /// Each algorithm's mean peak, in bytes.
    Memory(Vec<(Algorithm, f64)>),
    /// The tables quote the paper's group 2, whose runs differ from ours.
    QuotesGroup2,
    /// The tables quote the paper's Experiment 1, whose runs differ from ours.
    QuotesExperiment1,
    /// On what percentage of those that both finished PB was the faster.
    PbShare {
        ours: f64,
        paper: f64,
    },
}

/// All that the rows so far allow saying, in paragraphs, of which some may be empty.
pub fn observe(experiment: &Experiment, rows: &[LabRow]) -> Vec<Vec<Observation>> {
    if rows.is_empty() {
        return Vec::new();
    }
    let (mut counts, mut bytes) = (Vec::new(), Vec::new());
    for &algorithm in &experiment.algorithms {
        let summary = Summary::of(algorithm, rows);
        counts.push((algorithm, summary.solved));
        bytes.extend(summary.mean_bytes.map(|mean| (algorithm, mean)));
    }
    let solved = Observation::Solved {
        instances: rows.len(),
        limit: experiment.time_limit,
        counts,
    };
    let duels = Duels::of(rows);
    let same = duels.with_same_nodes();
    let (count, ratio) = (same.count(), same.time_ratio());
    vec![
        vec![solved],
        outcomes(&duels),
        Vec::from_iter(ratio.map(|ratio| Observation::SameNodes { count, ratio })),
        vec![Observation::Memory(bytes)],
        against_the_paper(experiment, &duels),
    ]
}

fn outcomes(duels: &Duels) -> Vec<Observation> {
    let counted = |some: Duels, observation: fn(usize) -> Observation| {
        (some.count() > 0).then(|| observation(some.count()))
    };
    let faster = |outcome, winner| {
        let won = duels.ended(outcome);
        let (count, factor) = (won.count(), won.mean_factor()?);
        Some(Observation::Faster {
            winner,
            count,
            factor,
        })
    };
    let stuck = duels.ended(DuelOutcome::OnlyMpb).with_pb_stuck();
    let neither = duels.ended(DuelOutcome::Neither);
    let all = [
        counted(duels.finished_by_both(), Observation::BothFinished),
        faster(DuelOutcome::PbFaster, Algorithm::Pb),
        faster(DuelOutcome::MpbFaster, Algorithm::Mpb),
        counted(duels.ended(DuelOutcome::Tie), Observation::Ties),
        counted(duels.ended(DuelOutcome::OnlyMpb), Observation::OnlyMpb),
        counted(stuck, Observation::PbStuck),
        counted(duels.ended(DuelOutcome::OnlyPb), Observation::OnlyPb),
        counted(neither, Observation::NeitherFinished),
    ];
    all.into_iter().flatten().collect()
}

fn against_the_paper(experiment: &Experiment, duels: &Duels) -> Vec<Observation> {
    let mut told = Vec::new();
    if experiment.reruns_group_2() && duels.count() > 0 {
        told.push(Observation::QuotesGroup2);
    }
    if experiment.reruns_experiment_1() {
        told.push(Observation::QuotesExperiment1);
        let finished = duels.finished_by_both().count();
        // The share in a part of the run says too little to be set against the paper's.
        if finished > 0 && duels.count() == experiment.instance_count() {
            let ours = 100.0 * duels.ended(DuelOutcome::PbFaster).count() as f64 / finished as f64;
            let paper = PAPER_PERCENT;
            told.push(Observation::PbShare { ours, paper });
        }
    }
    told
}
