//! `wsp lab`.

use std::io::Write;

use wsp_model::budget::Budget;
use wsp_study::lab::{Experiment, LabRow};
use wsp_text::lab::tables;

use super::args::Lab;
use super::progress::Progress;
use super::{ExitStatus, Failure, Out};

pub(crate) fn lab(args: &Lab, out: &mut Out) -> Result<ExitStatus, Failure> {
    let preset = args.preset.experiment();
    let experiment = Experiment {
        steps: args.steps.unwrap_or(preset.steps),
        cells: args.authorized.clone().unwrap_or(preset.cells),
        resources: args.shape.resource_share,
        density: args.shape.density,
        count: args.count.unwrap_or(preset.count),
        seed: args.seed.unwrap_or(preset.seed),
        algorithms: args.algorithms.clone().unwrap_or(preset.algorithms),
        time_limit: args
            .time_limit
            .map_or(preset.time_limit, |limit| limit.as_secs_f64()),
    };
    experiment.admit().map_err(Failure::refused)?;
    if !args.summary {
        write!(out, "{}", LabRow::csv_header(args.memory))?;
    }
    let (progress, total, mut rows) = (Progress::new(), experiment.instance_count(), Vec::new());
    for index in 0..total {
        let (doing, budget) = (
            format!("instance {} of {total}", index + 1),
            Budget::new(None),
        );
        let row = progress.run(&doing, experiment.run_instance(index, &budget));
        if !args.summary {
            progress
                .aside(|| write!(out, "{}", row.csv(args.memory)).and_then(|()| out.flush()))?;
        }
        if out.get_ref().closed {
            break;
        }
        rows.push(row);
    }
    drop(progress);
    for table in tables(&experiment, &rows).iter().filter(|_| args.summary) {
        writeln!(out, "**{}**\n", table.caption)?;
        let rule = vec!["---".to_string(); table.header.len()];
        for cells in [&table.header, &rule].into_iter().chain(&table.rows) {
            writeln!(out, "| {} |", cells.join(" | "))?;
        }
        writeln!(out)?;
    }
    Ok(ExitStatus::Yes)
}
