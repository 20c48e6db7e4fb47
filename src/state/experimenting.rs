//! The Lab screen's form and rows.

use std::collections::BTreeMap;

use wsp_draw::charts::Metric;
use wsp_solver::search::StepOrder;
use wsp_solver::solve::Algorithm;
use wsp_study::lab::{Experiment, Preset, Row, Span};

use super::{JobSlot, Page, PlayerAction, Screen, Visit};
use crate::worker::messages::AuditorJob;

#[derive(Clone)]
pub enum LabAction {
    Preset(Preset),
    /// The position of a field in [`Experimenting::FIELDS`], and its text.
    Type(usize, String),
    ToggleAlgorithm(Algorithm),
    Run,
    Stop,
    /// Goes to the results of the run with this number.
    ShowRun(usize),
    Metric(Metric),
    OpenRow(usize),
}

pub struct Experimenting {
    pub fields: [String; 7],
    pub algorithms: Vec<Algorithm>,
    /// The experiment that `rows` are of.
    pub running: Option<Experiment>,
    pub rows: Vec<Row>,
    /// Which run that is, counted from 1.
    pub number: usize,
    /// The other runs that have rows, by number. So no run replaces another.
    kept: BTreeMap<usize, (Experiment, Vec<Row>)>,
    pub metric: Metric,
}

impl Default for Experimenting {
    fn default() -> Self {
        let mut lab = Self {
            fields: Default::default(),
            algorithms: Vec::new(),
            running: None,
            rows: Vec::new(),
            number: 0,
            kept: BTreeMap::new(),
            metric: Metric::default(),
        };
        lab.fill(Preset::Quick.experiment());
        lab
    }
}

impl Experimenting {
    pub const FIELDS: [&str; 7] = [
        "Steps",
        "Authorized %, a range for each cell",
        "Resources per 100 steps",
        "Pairs excluded %",
        "Instances a cell",
        "First seed",
        "Seconds a run",
    ];

    pub fn earlier_run(&self) -> Option<usize> {
        self.kept.keys().copied().rfind(|&kept| kept < self.number)
    }

    pub fn later_run(&self) -> Option<usize> {
        self.kept.keys().copied().find(|&kept| kept > self.number)
    }

    /// Puts the run in view with the others.
    fn keep(&mut self) {
        let rows = std::mem::take(&mut self.rows);
        if let Some(experiment) = self.running.take().filter(|_| !rows.is_empty()) {
            self.kept.insert(self.number, (experiment, rows));
        }
    }

    fn fill(&mut self, experiment: Experiment) {
        let Experiment {
            steps,
            cells,
            resources,
            density,
            count,
            seed,
            algorithms,
            time_limit,
        } = experiment;
        let cells = cells
            .iter()
            .map(Span::to_string)
            .collect::<Vec<_>>()
            .join(", ");
        self.fields = [
            steps.to_string(),
            cells,
            resources.to_string(),
            density.to_string(),
            count.to_string(),
            seed.to_string(),
            time_limit.to_string(),
        ];
        self.algorithms = algorithms;
    }

    /// What the form describes, or what is wrong with it.
    pub fn experiment(&self) -> Result<Experiment, String> {
        let span = |field: usize, text: &str| {
            text.trim()
                .parse::<Span>()
                .map_err(|cause| format!("{}: {cause}", Self::FIELDS[field]))
        };
        let wrong = |field: usize| {
            format!(
                "{}: “{}” is not a number that fits here",
                Self::FIELDS[field],
                self.fields[field]
            )
        };
        let whole = |field: usize| {
            self.fields[field]
                .trim()
                .parse::<u32>()
                .map_err(|_| wrong(field))
        };
        let experiment = Experiment {
            steps: span(0, &self.fields[0])?,
            cells: self.fields[1]
                .split(',')
                .map(|text| span(1, text))
                .collect::<Result<_, _>>()?,
            resources: span(2, &self.fields[2])?,
            density: span(3, &self.fields[3])?,
            count: whole(4)? as usize,
            seed: whole(5)?,
            algorithms: self.algorithms.clone(),
            time_limit: self.fields[6]
                .trim()
                .replace(',', ".")
                .parse()
                .map_err(|_| wrong(6))?,
        };
        experiment.admit().map(|()| experiment)
    }

    pub(super) fn reduce(&mut self, page: &mut Page, action: LabAction) {
        match action {
            LabAction::Preset(preset) => self.fill(preset.experiment()),
            LabAction::Type(field, text) => self.fields[field] = text,
            LabAction::ToggleAlgorithm(toggled) => {
                self.algorithms = Algorithm::ALL
                    .into_iter()
                    .filter(|algorithm| {
                        self.algorithms.contains(algorithm) != (*algorithm == toggled)
                    })
                    .collect();
            }
            LabAction::Run => {
                if let Ok(experiment) = self.experiment() {
                    self.keep();
                    self.number = self.kept.keys().last().map_or(1, |last| last + 1);
                    self.running = Some(experiment.clone());
                    page.start_job(JobSlot::Lab, AuditorJob::Lab(experiment));
                }
            }
            LabAction::Stop => page.stop_job(JobSlot::Lab),
            LabAction::ShowRun(number) => {
                if let Some((experiment, rows)) = self.kept.remove(&number) {
                    self.keep();
                    self.fill(experiment.clone());
                    (self.number, self.running, self.rows) = (number, Some(experiment), rows);
                    page.stop_job(JobSlot::Lab);
                }
            }
            LabAction::Metric(metric) => self.metric = metric,
            LabAction::OpenRow(index) => {
                if let Some(policy) = self.rows.get(index).map(|row| row.model.policy(row.seed)) {
                    page.visit(policy, Visit::LabInstance, Screen::Compare);
                    // The lab measures the paper's order, and Compare should show the same counts.
                    page.then(PlayerAction::Order(StepOrder::Paper));
                }
            }
        }
    }
}
