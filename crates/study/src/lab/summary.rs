//! How one algorithm did over all the instances.

use wsp_solver::solve::Algorithm;

use super::row::LabRow;

/// One algorithm's figures on the instances that it solved. Each is missing if there are none.
pub struct Summary {
    pub solved: usize,
    pub most_steps: Option<usize>,
    pub mean_seconds: Option<f64>,
    /// Of each run's peak.
    pub mean_bytes: Option<f64>,
    pub most_bytes: Option<f64>,
}

impl Summary {
    /// Sums up the rows so far.
    pub fn of(algorithm: Algorithm, rows: &[LabRow]) -> Self {
        let solved = rows.iter().filter(|row| row.solved_by(algorithm).is_some());
        let measures = rows.iter().filter_map(|row| row.solved_by(algorithm));
        let peaks = measures.clone().filter_map(|measure| measure.peak_bytes);
        Self {
            solved: solved.clone().count(),
            most_steps: solved.map(|row| row.steps).max(),
            mean_seconds: mean(measures.map(|measure| measure.seconds)),
            mean_bytes: mean(peaks.clone().map(|bytes| bytes as f64)),
            most_bytes: peaks.max().map(|bytes| bytes as f64),
        }
    }
}

pub(super) fn mean(values: impl Iterator<Item = f64>) -> Option<f64> {
    let (sum, count) = values.fold((0.0, 0.0), |(sum, count), value| (sum + value, count + 1.0));
    (count > 0.0).then(|| sum / count)
}
