//! What a run shows, in words.

use super::summary::{Duel, duels, figure, peaks, size};
use super::{Experiment, Preset, Row};
use crate::policy::{count_of, join_some};

/// In the paper's Experiment 1, PB was the faster on 404 of the 493 that both finished.
const PAPER_SHARE: f64 = 404.0 / 493.0;

/// A paragraph for each thing that the rows so far allow saying.
pub fn in_words(experiment: &Experiment, rows: &[Row]) -> Vec<String> {
    if rows.is_empty() {
        return Vec::new();
    }
    let duels = duels(rows.iter());
    let told = [
        Some(solved(experiment, rows)),
        winners(&duels),
        against_the_paper(&duels),
        memory(experiment, rows),
    ];
    told.into_iter().flatten().collect()
}

fn mean(values: &[f64]) -> Option<f64> {
    (!values.is_empty()).then(|| values.iter().sum::<f64>() / values.len() as f64)
}

fn solved(experiment: &Experiment, rows: &[Row]) -> String {
    let mut counts = Vec::new();
    for &algorithm in &experiment.algorithms {
        let measures = rows.iter().filter_map(|row| row.of(algorithm));
        let verb = if counts.is_empty() { " solved" } else { "" };
        counts.push(format!(
            "{}{verb} {}",
            algorithm.name(),
            measures
                .filter(|measure| measure.satisfiable.is_some())
                .count()
        ));
    }
    format!(
        "Of {}, within {} s each, {}.",
        count_of(rows.len(), "instance"),
        experiment.time_limit,
        join_some(counts.iter())
    )
}

fn winners(duels: &[Duel]) -> Option<String> {
    let mut wins = Vec::new();
    for (part, name) in ["PB", "MPB"].into_iter().enumerate() {
        let won = duels.iter().filter(|duel| duel.part() == part);
        let factors: Vec<f64> = won
            .map(|duel| {
                duel.pb.seconds.max(duel.mpb.seconds) / duel.pb.seconds.min(duel.mpb.seconds)
            })
            .collect();
        wins.extend(mean(&factors).map(|factor| {
            format!(
                "{name} was the faster on {}, by {}× on average",
                factors.len(),
                figure(factor)
            )
        }));
    }
    let stuck = match duels.iter().filter(|duel| duel.part() == 2).count() {
        0 => String::new(),
        count => format!(" On {count} more, PB ran out of time in dead ends that MPB cut off."),
    };
    (!wins.is_empty()).then(|| format!("Where both finished, {}.{stuck}", wins.join(", and ")))
}

fn against_the_paper(duels: &[Duel]) -> Option<String> {
    let finished: Vec<&Duel> = duels.iter().filter(|duel| duel.part() < 2).collect();
    let level = finished
        .iter()
        .filter(|duel| duel.pb.nodes == duel.mpb.nodes);
    let cost = mean(
        &level
            .map(|duel| duel.mpb.seconds / duel.pb.seconds)
            .collect::<Vec<_>>(),
    )?;
    let share =
        finished.iter().filter(|duel| duel.part() == 0).count() as f64 / finished.len() as f64;
    let start = if share < PAPER_SHARE {
        "PB wins less often here than in the paper"
    } else {
        "PB wins at least as often here as in the paper"
    };
    Some(format!(
        "{start}: {:.0} % against {:.0} %. It wins where both visit the same nodes. There the paper's MPB, which builds its \
         matching from scratch at every node, took 2 to 4 times as long as PB. Ours mends the parent's matching, and took {} \
         times as long. The nearer that is to 1, the more often noise picks the winner.",
        100.0 * share,
        100.0 * PAPER_SHARE,
        figure(cost)
    ))
}

fn memory(experiment: &Experiment, rows: &[Row]) -> Option<String> {
    let means = experiment
        .algorithms
        .iter()
        .filter_map(|&algorithm| Some((algorithm, mean(&peaks(rows, algorithm))?)));
    let most = means.clone().max_by(|a, b| a.1.total_cmp(&b.1))?;
    let least = means
        .min_by(|a, b| a.1.total_cmp(&b.1))
        .filter(|least| least.0 != most.0)?;
    let caveat = if Preset::Experiment1.models(experiment) {
        " We count only what the algorithm allocates, so compare the order with the paper's, and not the sizes."
    } else {
        ""
    };
    Some(format!(
        "{} needed the most memory, {} on average, and {} the least, {}.{caveat}",
        most.0.name(),
        size(most.1),
        least.0.name(),
        size(least.1)
    ))
}
