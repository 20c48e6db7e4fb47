//! The Lab screen's form and rows.

use std::collections::BTreeMap;

use wsp_draw::charts::Metric;
use wsp_model::random::SpanError;
use wsp_solver::search::StepOrder;
use wsp_solver::solve::Algorithm;
use wsp_study::lab::{Experiment, ExperimentError, LabRow, Preset, Span};
use wsp_text::{Sentence, Words, say, sentence};

use super::{JobSlot, Page, PlayerAction, Screen, Visit};
use crate::worker::messages::AuditorJob;

#[derive(Clone)]
pub(crate) enum LabAction {
    Preset(Preset),
    /// The position of a field in [`Experimenting::fields`], and its text.
    Type(usize, String),
    ToggleAlgorithm(Algorithm),
    Run,
    Stop,
    /// Goes to the results of the run with this number.
    ShowRun(usize),
    Metric(Metric),
    OpenRow(usize),
}

/// What is wrong with the form, with the position of the field at fault.
pub(crate) enum FormError {
    Range(usize, SpanError),
    Number(usize, String),
    Experiment(ExperimentError),
}

impl Words for FormError {
    fn sentence(&self) -> Sentence {
        let label = |field: &usize| Experimenting::labels()[*field].clone();
        match self {
            Self::Range(at, cause) => sentence!(lab_bad_range, field = label(at), cause),
            Self::Number(at, text) => sentence!(lab_bad_number, field = label(at), text),
            Self::Experiment(cause) => cause.sentence(),
        }
    }
}

pub(crate) struct Experimenting {
    pub fields: [String; 7],
    pub algorithms: Vec<Algorithm>,
    /// The experiment that `rows` are of.
    pub running: Option<Experiment>,
    pub rows: Vec<LabRow>,
    /// Which run that is, counted from 1.
    pub number: usize,
    /// The other runs that have rows, by number. So no run replaces another.
    kept: BTreeMap<usize, (Experiment, Vec<LabRow>)>,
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
    /// One for each of the fields.
    pub(crate) fn labels() -> [String; 7] {
        [
            say!(lab_field_steps),
            say!(lab_field_cells),
            say!(lab_field_resources),
            say!(lab_field_density),
            say!(lab_field_count),
            say!(lab_field_seed),
            say!(lab_field_time_limit),
        ]
    }

    pub(crate) fn earlier_run(&self) -> Option<usize> {
        self.kept.keys().copied().rfind(|&kept| kept < self.number)
    }

    pub(crate) fn later_run(&self) -> Option<usize> {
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
        let cells = Vec::from_iter(experiment.cells.iter().map(Span::to_string));
        self.fields = [
            experiment.steps.to_string(),
            cells.join(", "),
            experiment.resources.to_string(),
            experiment.density.to_string(),
            experiment.count.to_string(),
            experiment.seed.to_string(),
            experiment.time_limit.to_string(),
        ];
        self.algorithms = experiment.algorithms;
    }

    /// What the form describes, or what is wrong with it.
    pub(crate) fn experiment(&self) -> Result<Experiment, FormError> {
        let span = |field: usize, text: &str| {
            let span = text.trim().parse::<Span>();
            span.map_err(|cause| FormError::Range(field, cause))
        };
        let wrong = |field: usize| FormError::Number(field, self.fields[field].clone());
        let whole = |field: usize| {
            let number = self.fields[field].trim().parse::<u32>();
            number.map_err(|_| wrong(field))
        };
        let cells = self.fields[1].split(',').map(|text| span(1, text));
        let seconds = self.fields[6].trim().replace(',', ".");
        let experiment = Experiment {
            steps: span(0, &self.fields[0])?,
            cells: cells.collect::<Result<_, _>>()?,
            resources: span(2, &self.fields[2])?,
            density: span(3, &self.fields[3])?,
            count: whole(4)? as usize,
            seed: whole(5)?,
            algorithms: self.algorithms.clone(),
            time_limit: seconds.parse().map_err(|_| wrong(6))?,
        };
        experiment.admit().map_err(FormError::Experiment)?;
        Ok(experiment)
    }

    pub(super) fn reduce(&mut self, page: &mut Page, action: LabAction) {
        match action {
            LabAction::Preset(preset) => self.fill(preset.experiment()),
            LabAction::Type(field, text) => self.fields[field] = text,
            LabAction::ToggleAlgorithm(toggled) => {
                let mut ticked = Algorithm::ALL.to_vec();
                ticked.retain(|one| self.algorithms.contains(one) != (*one == toggled));
                self.algorithms = ticked;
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
