//! The native benchmark: every side of a ratio runs here, on one thread. See docs/benchmarks.md.

mod audit;
mod baselines;
mod corpus;
mod generated;
mod heap;
mod literature;
mod stepper;

use std::time::{Duration, Instant};

use wsp_model::budget::{Budget, finish};
use wsp_model::policy::{Policy, Question};
use wsp_solver::solve::{Decision, decide};

const SECTIONS: [(&str, fn()); 14] = [
    ("hard", baselines::hard_set),
    ("unseen", baselines::unseen),
    ("cadical", baselines::cadical),
    ("families", baselines::families),
    ("agreement", baselines::agreement),
    ("rows", corpus::rows),
    ("confirming", corpus::confirming),
    ("diagnosis", corpus::diagnosis),
    ("audit", audit::organizations),
    ("memory", corpus::memory),
    ("cells", generated::paper_cells),
    ("scaling", generated::scaling),
    ("stopping", generated::stopping),
    ("stepper", stepper::ratios),
];

fn main() {
    let wanted: Vec<String> = std::env::args()
        .skip(1)
        .filter(|arg| !arg.starts_with('-'))
        .collect();
    if let Some(unknown) = wanted
        .iter()
        .find(|name| SECTIONS.iter().all(|(known, _)| known != name))
    {
        eprintln!(
            "unknown section {unknown}; the sections are {}",
            SECTIONS.map(|(name, _)| name).join(", ")
        );
        std::process::exit(2);
    }
    for (name, section) in SECTIONS
        .iter()
        .filter(|(name, _)| wanted.is_empty() || wanted.iter().any(|wanted| wanted == name))
    {
        println!("\n## {name}");
        section();
    }
}

fn timed<T>(work: impl FnOnce() -> T) -> (T, f64) {
    let start = Instant::now();
    (work(), start.elapsed().as_secs_f64())
}

/// The engine's verdict and time, plan check included.
fn engine(policy: &Policy) -> (Decision, f64) {
    timed(|| {
        finish(decide(
            policy,
            &Question::default(),
            &Budget::new(Some(Duration::from_secs(60))),
        ))
    })
}
