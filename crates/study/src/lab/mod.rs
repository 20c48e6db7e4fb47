//! The paper's experiments: its random model, one runner, and its tables.

mod duel;
mod memory;
mod presets;
mod reading;
mod summary;
#[cfg(test)]
mod tests;

use std::time::Duration;

use serde::{Deserialize, Serialize};
use wsp_formats::csv_line;
use wsp_model::budget::Budget;
use wsp_model::policy::{Policy, Question};
use wsp_model::problem::compile;
use wsp_solver::solve::{self, Algorithm, Decision};

pub use presets::Preset;
pub use reading::in_words;
pub use summary::{Table, duration, tables};
pub use wsp_model::random::{Model, Span};

/// A short run is repeated until this much time has passed, since browser clocks are coarse.
const LEAST_TIMED: Duration =
    Duration::from_millis(if cfg!(target_arch = "wasm32") { 10 } else { 2 });
/// A first run shorter than this only warms the caches, and is not counted.
const WARM_UP: Duration = Duration::from_millis(20);
const MAX_INSTANCES: usize = 100_000;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Experiment {
    pub steps: Span,
    /// A cell for each range of authorized shares.
    pub cells: Vec<Span>,
    pub resources: Span,
    pub density: Span,
    /// Instances in each cell.
    pub count: usize,
    /// The first instance's seed; each later one has the next.
    pub seed: u32,
    pub algorithms: Vec<Algorithm>,
    /// For one algorithm on one instance, in seconds.
    pub time_limit: f64,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Measure {
    pub algorithm: Algorithm,
    /// Nothing if the algorithm gave up.
    pub satisfiable: Option<bool>,
    pub seconds: f64,
    pub nodes: u64,
    pub mean_cut_height: Option<f64>,
    /// The most heap that the algorithm held at once, besides the instance.
    pub peak_bytes: Option<u64>,
}

/// One instance, with a measure for each algorithm.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Row {
    pub model: Model,
    pub seed: u64,
    pub steps: usize,
    pub resources: usize,
    pub exclusions: usize,
    pub measures: Vec<Measure>,
}

impl Experiment {
    pub fn instance_count(&self) -> usize {
        self.cells.len().saturating_mul(self.count)
    }

    /// Cells take turns, so that a run that is stopped early has some of each.
    pub fn instance(&self, index: usize) -> (Model, u64) {
        let authorized = self.cells[index % self.cells.len()];
        (
            Model {
                steps: self.steps,
                authorized,
                resources: self.resources,
                density: self.density,
            },
            u64::from(self.seed) + index as u64,
        )
    }

    /// A range that is given twice is one cell, with twice the instances.
    fn distinct_cells(&self) -> Vec<Span> {
        let mut distinct = Vec::new();
        for cell in &self.cells {
            if !distinct.contains(cell) {
                distinct.push(*cell);
            }
        }
        distinct
    }

    pub fn admit(&self) -> Result<(), String> {
        if !(1..=MAX_INSTANCES).contains(&self.instance_count()) {
            return Err("an experiment needs from 1 to 100,000 instances".into());
        }
        if self.algorithms.is_empty() {
            return Err("choose at least one algorithm".into());
        }
        if !(0.001..=86_400.0).contains(&self.time_limit) {
            return Err("the time limit must be from 0.001 to 86,400 seconds".into());
        }
        (0..self.cells.len()).try_for_each(|cell| Ok(self.instance(cell).0.admit()?))
    }

    pub async fn run_instance(&self, index: usize, budget: &Budget) -> Row {
        let (model, seed) = self.instance(index);
        let policy = model.policy(seed);
        let mut measures = Vec::new();
        for &algorithm in &self.algorithms {
            measures.push(
                measure(
                    &policy,
                    algorithm,
                    Duration::from_secs_f64(self.time_limit),
                    budget,
                )
                .await,
            );
        }
        Row {
            model,
            seed,
            steps: policy.steps.len(),
            resources: policy.resources.len(),
            exclusions: policy.rules().len(),
            measures,
        }
    }
}

pub async fn measure(
    policy: &Policy,
    algorithm: Algorithm,
    limit: Duration,
    budget: &Budget,
) -> Measure {
    let as_it_is = Question::default();
    let problem = &compile(policy, &as_it_is);
    // An allocator tidies up after the last algorithm at its next large request, which must not be timed.
    drop(std::hint::black_box(vec![0u8; 1 << 16]));
    let mut timer = budget.part(limit);
    let (run, peak_bytes) = memory::with_peak(solve::run(problem, algorithm, &timer)).await;
    let (mut seconds, mut runs) = (timer.elapsed(), 1);
    if run.found.is_ok() && seconds < WARM_UP {
        (timer, seconds, runs) = (budget.part(Duration::MAX), Duration::ZERO, 0);
        while seconds < LEAST_TIMED {
            // Doubling keeps the cost of reading the clock out of the figure.
            for _ in 0..runs.max(1) {
                std::hint::black_box(solve::run(problem, algorithm, budget).await);
            }
            (seconds, runs) = (timer.elapsed(), runs + runs.max(1));
        }
    }
    let satisfiable = match Decision::of(policy, &as_it_is, run.found) {
        Decision::Plan(_) => Some(true),
        Decision::NoPlan { .. } => Some(false),
        Decision::GaveUp | Decision::Disputed => None,
    };
    // An experiment as a whole has no deadline; this only lets a stop request in.
    let _ = budget.tick().await;
    Measure {
        algorithm,
        satisfiable,
        seconds: seconds.as_secs_f64() / f64::from(runs),
        nodes: run.nodes,
        mean_cut_height: run.mean_cut_height,
        peak_bytes,
    }
}

impl Row {
    /// Memory is a last column, and only on request, since scripts may count the columns.
    pub fn csv_header(with_memory: bool) -> String {
        let memory = if with_memory { ",peak_bytes" } else { "" };
        format!(
            "seed,step_range,authorized,steps,resources,exclusions,algorithm,verdict,seconds,nodes,mean_cut_height{memory}\n"
        )
    }

    pub fn of(&self, algorithm: Algorithm) -> Option<&Measure> {
        self.measures
            .iter()
            .find(|measure| measure.algorithm == algorithm)
    }

    /// A line for each algorithm.
    pub fn csv(&self, with_memory: bool) -> String {
        let Self {
            model,
            seed,
            steps,
            resources,
            exclusions,
            ..
        } = self;
        let line = |measure: &Measure| {
            let verdict = measure
                .satisfiable
                .map_or("unknown", |sat| if sat { "sat" } else { "unsat" });
            let algorithm = if measure.algorithm == Algorithm::Auto {
                "auto".into()
            } else {
                measure.algorithm.name().to_lowercase()
            };
            let cells = [
                seed.to_string(),
                model.steps.to_string(),
                model.authorized.to_string(),
                steps.to_string(),
                resources.to_string(),
                exclusions.to_string(),
                algorithm,
                verdict.into(),
                format!("{:.9}", measure.seconds),
                measure.nodes.to_string(),
                measure
                    .mean_cut_height
                    .map(|height| format!("{height:.2}"))
                    .unwrap_or_default(),
            ];
            let bytes = measure
                .peak_bytes
                .map(|bytes| bytes.to_string())
                .unwrap_or_default();
            csv_line(
                &csv::WriterBuilder::new(),
                cells.into_iter().chain(with_memory.then_some(bytes)),
            )
        };
        self.measures.iter().map(line).collect()
    }
}
