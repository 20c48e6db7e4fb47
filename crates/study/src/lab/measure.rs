//! Timing one algorithm on one instance.

use std::time::Duration;

use serde::{Deserialize, Serialize};
use wsp_model::budget::Budget;
use wsp_model::policy::{Policy, Question};
use wsp_model::problem::compile;
use wsp_solver::solve::{self, Algorithm, Decision};

use super::memory;

/// A short run is repeated until this much time has passed, since browser clocks are coarse.
const MIN_TIMED: Duration =
    Duration::from_millis(if cfg!(target_arch = "wasm32") { 10 } else { 2 });
/// A first run shorter than this only warms the caches, and is not counted.
const WARM_UP: Duration = Duration::from_millis(20);

/// What one algorithm found on one instance, and what that took.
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

pub(super) async fn measure(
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
        while seconds < MIN_TIMED {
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
