//! The paper's set-ups.

use wsp_model::random::{Model, Span};
use wsp_solver::solve::Algorithm;

use super::experiment::Experiment;

/// One of the paper's experiments. The variants' comments are the command's help.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "clap", derive(clap::ValueEnum))]
pub enum Preset {
    /// A small Experiment 1 that takes about 20 seconds
    Quick,
    /// Experiment 1: 500 instances of 5 to 35 steps, all algorithms
    Experiment1,
    /// Experiment 2, group 1: wide ranges of authorization
    Group1,
    /// Experiment 2, group 2: narrower ranges
    Group2,
    /// Experiment 2, group 3: thin authorizations
    Group3,
    /// Experiment 2, group 4: thin authorizations, narrowest ranges
    Group4,
}

impl Preset {
    /// In the order in which the page offers them.
    pub const ALL: [Self; 6] = [
        Self::Quick,
        Self::Experiment1,
        Self::Group1,
        Self::Group2,
        Self::Group3,
        Self::Group4,
    ];

    /// Its ranges, its size and its algorithms.
    pub fn experiment(self) -> Experiment {
        let cells: &[(u32, u32)] = match self {
            Self::Quick | Self::Experiment1 => &[(1, 4), (10, 35), (40, 65), (70, 95), (5, 100)],
            Self::Group1 => &[(1, 33), (17, 49), (34, 66), (50, 82), (68, 100)],
            Self::Group2 => &[(8, 27), (24, 43), (41, 60), (57, 76), (75, 94)],
            Self::Group3 => &[(1, 5), (21, 25), (41, 45)],
            Self::Group4 => &[(2, 4), (22, 24), (42, 44)],
        };
        let searches = [Algorithm::Pb, Algorithm::Mpb, Algorithm::Auto];
        let (steps, count, time_limit, algorithms) = match self {
            Self::Quick => (Span(5, 35), 25, 0.1, Algorithm::ALL.to_vec()),
            Self::Experiment1 => (Span(5, 35), 100, 1.0, Algorithm::ALL.to_vec()),
            _ => (Span(10, 100), 50, 1.0, searches.to_vec()),
        };
        let cells = cells.iter().map(|&(low, high)| Span(low, high)).collect();
        Experiment {
            steps,
            cells,
            resources: Model::RESOURCES,
            density: Model::DENSITY,
            count,
            seed: 1,
            algorithms,
            time_limit,
        }
    }
}

impl Experiment {
    /// Whether the paper's figures for Experiment 1 may stand beside its results.
    pub fn reruns_experiment_1(&self) -> bool {
        self.reruns(Preset::Quick)
    }

    /// Whether the paper's figures for group 2 of Experiment 2 may stand beside its results.
    pub fn reruns_group_2(&self) -> bool {
        self.reruns(Preset::Group2)
    }

    /// Whether it has the preset's random model, and at least its instances and its time.
    fn reruns(&self, preset: Preset) -> bool {
        let least = preset.experiment();
        self.steps == least.steps
            && self.cells == least.cells
            && self.resources == least.resources
            && self.density == least.density
            && self.count >= least.count
            && self.time_limit >= least.time_limit
    }
}
