//! The results for one instance, and their lines of CSV.

use serde::{Deserialize, Serialize};
use wsp_formats::csv_line;
use wsp_model::random::Model;
use wsp_solver::solve::Algorithm;

use super::measure::Measure;

const COLUMNS: &str = "seed,step_range,authorized,steps,resources,exclusions,\
                       algorithm,verdict,seconds,nodes,mean_cut_height";

/// One instance, with a measure for each algorithm.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct LabRow {
    pub model: Model,
    pub seed: u64,
    pub steps: usize,
    pub resources: usize,
    pub exclusions: usize,
    pub measures: Vec<Measure>,
}

impl LabRow {
    /// Memory is a last column, and only on request, since scripts may count the columns.
    pub fn csv_header(with_memory: bool) -> String {
        let memory = if with_memory { ",peak_bytes" } else { "" };
        format!("{COLUMNS}{memory}\n")
    }

    /// The algorithm's measure, if it was run.
    pub fn of(&self, algorithm: Algorithm) -> Option<&Measure> {
        self.measures.iter().find(|one| one.algorithm == algorithm)
    }

    /// The algorithm's measure, if it reached a verdict.
    pub fn solved_by(&self, algorithm: Algorithm) -> Option<&Measure> {
        self.of(algorithm).filter(|one| one.satisfiable.is_some())
    }

    /// A line for each algorithm.
    pub fn csv(&self, with_memory: bool) -> String {
        let line = |measure: &Measure| {
            let verdict = match measure.satisfiable {
                Some(true) => "sat",
                Some(false) => "unsat",
                None => "unknown",
            };
            let algorithm = match measure.algorithm {
                Algorithm::Auto => "auto".into(),
                other => other.name().to_lowercase(),
            };
            let height = measure.mean_cut_height.map(|height| format!("{height:.2}"));
            let bytes = measure.peak_bytes.map(|bytes| bytes.to_string());
            let mut cells = vec![
                self.seed.to_string(),
                self.model.steps.to_string(),
                self.model.authorized.to_string(),
                self.steps.to_string(),
                self.resources.to_string(),
                self.exclusions.to_string(),
                algorithm,
                verdict.into(),
                format!("{:.9}", measure.seconds),
                measure.nodes.to_string(),
                height.unwrap_or_default(),
            ];
            cells.extend(with_memory.then(|| bytes.unwrap_or_default()));
            csv_line(&csv::WriterBuilder::new(), cells)
        };
        self.measures.iter().map(line).collect()
    }
}
