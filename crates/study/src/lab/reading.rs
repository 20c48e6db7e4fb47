//! What a run shows, in words. Each sentence must follow from the rows.

use wsp_model::policy::{count_of, grouped, join_some};

use super::duel::{Duel, Outcome, duels};
use super::summary::{figure, peaks, size};
use super::{Experiment, Row};

/// In the paper's Experiment 1, PB was the faster on 404 of the 493 that both finished.
const PAPER_PERCENT: f64 = 100.0 * 404.0 / 493.0;

/// A paragraph for each thing that the rows so far allow saying.
pub fn in_words(experiment: &Experiment, rows: &[Row]) -> Vec<String> {
    if rows.is_empty() {
        return Vec::new();
    }
    let duels = duels(rows);
    let paragraphs = [
        solved(experiment, rows),
        [winners(&duels), time_outs(&duels)].concat().join(" "),
        same_nodes(&duels).unwrap_or_default(),
        memory(experiment, rows).unwrap_or_default(),
        against_the_paper(experiment, &duels).join(" "),
    ];
    let told = paragraphs.into_iter().filter(|text| !text.is_empty());
    told.collect()
}

fn mean(values: &[f64]) -> Option<f64> {
    (!values.is_empty()).then(|| values.iter().sum::<f64>() / values.len() as f64)
}

fn number(count: usize) -> String {
    grouped(count as u64)
}

fn solved(experiment: &Experiment, rows: &[Row]) -> String {
    let mut counts = Vec::new();
    for &algorithm in &experiment.algorithms {
        let measures = rows.iter().filter_map(|row| row.of(algorithm));
        let solved = measures.filter(|measure| measure.satisfiable.is_some());
        let verb = if counts.is_empty() { " solved" } else { "" };
        let (name, count) = (algorithm.name(), number(solved.count()));
        counts.push(format!("{name}{verb} {count}"));
    }
    format!(
        "Of {}, with a limit of {} s for each run, {}.",
        count_of(rows.len(), "instance"),
        experiment.time_limit,
        join_some(counts.iter())
    )
}

fn finished_by_both(duels: &[Duel]) -> usize {
    duels.iter().filter(|duel| duel.both_finished()).count()
}

fn winners(duels: &[Duel]) -> Vec<String> {
    let finished = finished_by_both(duels);
    if finished == 0 {
        return Vec::new();
    }
    let instances = count_of(finished, "instance");
    let mut told = vec![format!("Both PB and MPB finished {instances}.")];
    for (outcome, name) in [(Outcome::PbFaster, "PB"), (Outcome::MpbFaster, "MPB")] {
        let won = outcome.among(duels).into_iter();
        let factors: Vec<f64> = won.filter_map(Duel::factor).collect();
        if let Some(factor) = mean(&factors) {
            told.push(format!(
                "{name} was the faster on {}, by {}× on average.",
                number(factors.len()),
                figure(factor)
            ));
        }
    }
    let ties = Outcome::Tie.among(duels).len();
    if ties > 0 {
        told.push(format!("They were equally fast on {}.", number(ties)));
    }
    told
}

fn time_outs(duels: &[Duel]) -> Vec<String> {
    let mut told = Vec::new();
    let only_mpb = Outcome::OnlyMpb.among(duels);
    if !only_mpb.is_empty() {
        let instances = count_of(only_mpb.len(), "instance");
        told.push(format!("Only MPB finished {instances}."));
    }
    // Each of PB's nodes is one of MPB's, or lies below one of MPB's cuts.
    let was_stuck = |duel: &&Duel| duel.pb.nodes > 2 * duel.mpb.nodes;
    let stuck = only_mpb.iter().filter(was_stuck).count();
    if stuck > 0 {
        told.push(format!(
            "On {} of those, PB ran out of time with most of its nodes in dead ends that MPB cut off.",
            number(stuck)
        ));
    }
    let only_pb = Outcome::OnlyPb.among(duels).len();
    if only_pb > 0 {
        let instances = count_of(only_pb, "instance");
        told.push(format!("Only PB finished {instances}."));
    }
    let neither = Outcome::Neither.among(duels).len();
    if neither > 0 {
        let instances = count_of(neither, "instance");
        told.push(format!("Both PB and MPB ran out of time on {instances}."));
    }
    told
}

fn same_nodes(duels: &[Duel]) -> Option<String> {
    let level = Vec::from_iter(duels.iter().filter(|duel| duel.has_same_nodes()));
    // A ratio of means, as in the table.
    let pb = mean(&Vec::from_iter(level.iter().map(|duel| duel.pb.seconds)))?;
    let mpb = mean(&Vec::from_iter(level.iter().map(|duel| duel.mpb.seconds)))?;
    Some(format!(
        "PB and MPB visited the same nodes on {}. \
         There MPB's extra checks spared nothing, and it took {} times as long as PB in all.",
        count_of(level.len(), "instance"),
        figure(mpb / pb)
    ))
}

fn memory(experiment: &Experiment, rows: &[Row]) -> Option<String> {
    let mut means = Vec::new();
    for &algorithm in &experiment.algorithms {
        if let Some(bytes) = mean(&peaks(rows, algorithm)) {
            means.push((algorithm.name(), bytes));
        }
    }
    let all = means.iter().map(|&(_, bytes)| bytes);
    let most = size(all.clone().reduce(f64::max)?);
    let least = size(all.reduce(f64::min)?);
    // Figures that print alike share their place.
    let names_at = |shown: &str| {
        let level = means.iter().filter(|&&(_, bytes)| size(bytes) == shown);
        join_some(level.map(|(name, _)| name))
    };
    (most != least).then(|| {
        format!(
            "On the instances that each solved, the mean memory was highest for {}, at {most}, \
             and lowest for {}, at {least}.",
            names_at(&most),
            names_at(&least)
        )
    })
}

/// Says how the paper's runs differ, wherever the tables quote it.
fn against_the_paper(experiment: &Experiment, duels: &[Duel]) -> Vec<String> {
    let mut told = Vec::new();
    if experiment.reruns_group_2() && !duels.is_empty() {
        told.push(
            "The paper's figures are for other instances of the same random model. Its MPB builds the matching \
             afresh at every node, and ours mends the parent's matching."
                .into(),
        );
    }
    if !experiment.reruns_experiment_1() {
        return told;
    }
    told.push(
        "The paper's figures are for 500 other instances of the same random model, with 360 s for each run. \
         We count only the memory that an algorithm allocates, so compare the order with the paper's, and not the sizes."
            .into(),
    );
    let finished = finished_by_both(duels);
    if finished > 0 && duels.len() == experiment.instance_count() {
        let percent = 100.0 * Outcome::PbFaster.among(duels).len() as f64 / finished as f64;
        told.push(format!(
            "PB was the faster on {percent:.0} % of the instances that both finished, and in the paper on {PAPER_PERCENT:.0} %."
        ));
    }
    told
}
