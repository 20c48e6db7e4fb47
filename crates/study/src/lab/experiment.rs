//! Which random instances to draw, and which algorithms to run on them.

use std::ops::RangeInclusive;
use std::time::Duration;

use serde::{Deserialize, Serialize};
use wsp_model::budget::Budget;
use wsp_model::random::{Model, ModelError, Span};
use wsp_solver::solve::Algorithm;

use super::measure::measure;
use super::row::LabRow;

const MAX_INSTANCES: usize = 100_000;
const TIME_LIMITS: RangeInclusive<f64> = 0.001..=86_400.0;

/// The ranges of a random [`Model`], and how to run it.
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

/// Why an experiment cannot be run.
#[derive(Debug)]
pub enum ExperimentError {
    /// It has no instance, or more than `max`.
    InstanceCount {
        max: usize,
    },
    NoAlgorithm,
    /// The time limit is outside these seconds.
    TimeLimit(RangeInclusive<f64>),
    Model(ModelError),
}

impl Experiment {
    /// In all the cells together.
    pub fn instance_count(&self) -> usize {
        self.cells.len().saturating_mul(self.count)
    }

    /// The model and the seed. Cells take turns, so that a run that is stopped early has some of each.
    pub fn instance(&self, index: usize) -> (Model, u64) {
        let model = Model {
            steps: self.steps,
            authorized: self.cells[index % self.cells.len()],
            resources: self.resources,
            density: self.density,
        };
        (model, u64::from(self.seed) + index as u64)
    }

    /// A range that is given twice is one cell, with twice the instances.
    pub fn distinct_cells(&self) -> Vec<Span> {
        let mut distinct = Vec::new();
        for cell in &self.cells {
            if !distinct.contains(cell) {
                distinct.push(*cell);
            }
        }
        distinct
    }

    /// Whether it runs both PB and MPB, so that they can be compared.
    pub fn has_duels(&self) -> bool {
        self.algorithms.contains(&Algorithm::Pb) && self.algorithms.contains(&Algorithm::Mpb)
    }

    /// Refuses an experiment that is empty, or over the limits.
    pub fn admit(&self) -> Result<(), ExperimentError> {
        if !(1..=MAX_INSTANCES).contains(&self.instance_count()) {
            return Err(ExperimentError::InstanceCount { max: MAX_INSTANCES });
        }
        if self.algorithms.is_empty() {
            return Err(ExperimentError::NoAlgorithm);
        }
        if !TIME_LIMITS.contains(&self.time_limit) {
            return Err(ExperimentError::TimeLimit(TIME_LIMITS));
        }
        let mut models = (0..self.cells.len()).map(|cell| self.instance(cell).0);
        models.try_for_each(|model| model.admit().map_err(ExperimentError::Model))
    }

    /// Draws one instance and runs each algorithm on it. The experiment must have been [admitted](Self::admit).
    pub async fn run_instance(&self, index: usize, budget: &Budget) -> LabRow {
        let (model, seed) = self.instance(index);
        let policy = model.policy(seed);
        let limit = Duration::from_secs_f64(self.time_limit);
        let mut measures = Vec::new();
        for &algorithm in &self.algorithms {
            measures.push(measure(&policy, algorithm, limit, budget).await);
        }
        LabRow {
            model,
            seed,
            steps: policy.steps.len(),
            resources: policy.resources.len(),
            exclusions: policy.rules().len(),
            measures,
        }
    }
}
