//! The Diagnose screen's results and suppositions.

mod answer;
mod following;
mod undoing;
mod walking;

use wsp_analysis::audit::{Audit, Depth};
use wsp_analysis::diagnose::{Conflict, Diagnosis, OwnedScenario};
use wsp_formats::file_stem;
use wsp_model::policy::{Edit, Policy, ResourceId, Route, StepId, WhatIf};
use wsp_solver::solve::Verdicts;
use wsp_text::findings::Explainer;

use super::{Effect, JobSlot, Screen, State};
use crate::worker::messages::{AuditorJob, SearcherJob};
use undoing::InquiryHistory;
pub use walking::{Walk, WalkAction};

const FIRST_TIME_LIMIT: u32 = 20;

#[derive(Clone)]
pub enum DiagnoseAction {
    Show(DiagnoseTab),
    /// Opens the absence or the dead end at this position.
    Select(usize),
    ShowDiagram(bool),
    ShowGrid(bool),
    ShowWhatIf(bool),
    /// Comes to this screen, if it is asked for from another.
    ShowCaveats(bool),
    Stop,
    /// Starts again with more time.
    Persist,
    Deepen(Depth),
    Suppose(WhatIf),
    /// Makes the edit, and says in this sentence that it is made.
    Apply(Edit, String),
    /// Shows why this is so, or closes that.
    AskWhy(Option<Puzzle>),
    TypePlan(String),
    SaveReport,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum DiagnoseTab {
    #[default]
    Verdict,
    Absences,
    DeadEnds,
    Walk,
}

impl DiagnoseTab {
    pub const ALL: [Self; 4] = [Self::Verdict, Self::Absences, Self::DeadEnds, Self::Walk];
}

/// A finding whose reason is worked out on request.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Puzzle {
    Critical {
        resource: ResourceId,
    },
    Forced {
        step: StepId,
        resource: ResourceId,
    },
    Unusable {
        step: StepId,
        resource: ResourceId,
    },
    /// A claim in the case that is being walked, after which this route has no plan.
    Unsafe {
        step: StepId,
        resource: ResourceId,
        route: Route,
    },
}

#[derive(Default)]
pub struct Diagnosing {
    pub tab: DiagnoseTab,
    pub selected: usize,
    /// The user's choice.
    wants_diagram: Option<bool>,
    pub shows_grid: bool,
    pub shows_what_if: bool,
    pub shows_caveats: bool,
    pub depth: Depth,
    /// All the results here follow these.
    pub suppose: WhatIf,
    /// The verdicts under `suppose`, which the other screens need too.
    pub supposed: Option<Verdicts>,
    pub audit: Audit,
    pub puzzle: Option<Puzzle>,
    /// The answer to the denial of `puzzle`.
    pub why: Diagnosis,
    pub walk: Walk,
    pub typed_plan: String,
    /// The report is saved as soon as the audit ends.
    pub awaits_report: bool,
    history: InquiryHistory,
    started: bool,
    extensions: u32,
}

impl Diagnosing {
    pub fn shows_diagram(&self, policy: &Policy) -> bool {
        let is_modelled = policy.drawing.is_some();
        (is_modelled || !policy.order.is_empty()) && self.wants_diagram.unwrap_or(is_modelled)
    }

    pub fn seconds(&self) -> u32 {
        FIRST_TIME_LIMIT << (2 * self.extensions.min(4))
    }

    pub fn found(&self) -> &Diagnosis {
        &self.audit.diagnosis
    }

    /// The conflict that the editor lights up.
    pub fn conflict(&self) -> Option<&Conflict> {
        self.why
            .conflict
            .as_ref()
            .or(self.found().conflict.as_ref())
    }

    pub fn is_supposing(&self) -> bool {
        !self.suppose.is_empty()
    }
}

impl State {
    pub fn explainer(&self) -> Explainer<'_> {
        Explainer {
            policy: self.policy(),
            suppose: &self.diagnosing.suppose,
        }
    }

    /// The fast engine's, under the suppositions if there are any. Their plans are those that are shown.
    pub fn verdicts_in_view(&self) -> Option<&Verdicts> {
        match self.diagnosing.is_supposing() {
            true => self.diagnosing.supposed.as_ref(),
            false => self.verdicts.as_ref(),
        }
    }

    /// The suppositions that have no plan because of the puzzle.
    pub fn denial(&self, puzzle: Puzzle) -> WhatIf {
        let mut suppose = self.diagnosing.suppose.clone();
        match puzzle {
            Puzzle::Critical { resource } => suppose.absent.push(resource),
            Puzzle::Forced { step, resource } => suppose.bans.push((step, resource)),
            Puzzle::Unusable { step, resource } => suppose.pins.push((step, resource)),
            Puzzle::Unsafe { step, resource, .. } => {
                suppose = self
                    .diagnosing
                    .walk
                    .case(self.policy())
                    .suppositions(&suppose);
                suppose.pins.push((step, resource));
            }
        }
        suppose
    }

    pub(super) fn reduce_diagnose(&mut self, action: DiagnoseAction) {
        let diagnosing = &mut self.diagnosing;
        match action {
            DiagnoseAction::Show(tab) => {
                (diagnosing.tab, diagnosing.selected) = (tab, 0);
                self.ask_why(None);
            }
            DiagnoseAction::Select(position) => diagnosing.selected = position,
            DiagnoseAction::ShowDiagram(on) => self.diagnosing.wants_diagram = Some(on),
            DiagnoseAction::ShowGrid(on) => diagnosing.shows_grid = on,
            DiagnoseAction::ShowWhatIf(on) => diagnosing.shows_what_if = on,
            DiagnoseAction::ShowCaveats(on) => {
                diagnosing.shows_caveats = on;
                self.show(Screen::Diagnose);
            }
            DiagnoseAction::TypePlan(text) => diagnosing.typed_plan = text,
            DiagnoseAction::SaveReport => diagnosing.awaits_report = true,
            DiagnoseAction::AskWhy(puzzle) => self.ask_why(puzzle),
            DiagnoseAction::Stop => {
                for job_slot in [JobSlot::Diagnose, JobSlot::Why, JobSlot::Next] {
                    self.stop_job(job_slot);
                }
            }
            DiagnoseAction::Persist => {
                diagnosing.extensions += 1;
                self.restart_diagnosis();
            }
            DiagnoseAction::Deepen(depth) => {
                // What is known stays on screen until the deeper audit has caught up with it.
                (diagnosing.depth, diagnosing.started) = (depth, false);
            }
            DiagnoseAction::Suppose(suppose) => {
                let before = diagnosing.inquiry();
                self.suppose(suppose);
                self.record_inquiry(before);
            }
            DiagnoseAction::Apply(edit, done) => self.apply_edit(&edit, done),
        }
    }

    fn suppose(&mut self, suppose: WhatIf) {
        (self.diagnosing.suppose, self.diagnosing.puzzle) = (suppose, None);
        self.restart_diagnosis();
    }

    /// Drops the results. Those that the screen needs are sought again when it is shown.
    pub(super) fn restart_diagnosis(&mut self) {
        let diagnosing = &mut self.diagnosing;
        (diagnosing.started, diagnosing.audit, diagnosing.supposed) =
            (false, Audit::default(), None);
        diagnosing.selected = 0;
        self.stop_job(JobSlot::Diagnose);
        self.stop_job(JobSlot::WhatIf);
        self.stop_job(JobSlot::Report);
        if self.diagnosing.is_supposing() {
            let (policy, suppose) = (self.policy().clone(), self.diagnosing.suppose.clone());
            self.start_job(JobSlot::WhatIf, SearcherJob::Verdict { policy, suppose });
        }
        self.restart_walk();
        self.ask_why(self.diagnosing.puzzle);
    }

    /// Starts what the screen or a report is waiting for, and a report that is due.
    pub(super) fn keep_diagnosing(&mut self) {
        let is_shown = self.screen == Screen::Diagnose;
        let diagnosing = &mut self.diagnosing;
        if (is_shown || diagnosing.awaits_report)
            && !std::mem::replace(&mut diagnosing.started, true)
        {
            let (depth, seconds) = (diagnosing.depth, diagnosing.seconds());
            let brief = OwnedScenario::new(self.policy(), &self.diagnosing.suppose);
            self.start_job(
                JobSlot::Diagnose,
                AuditorJob::Audit {
                    brief,
                    depth,
                    seconds,
                },
            );
        }
        if is_shown && self.diagnosing.tab == DiagnoseTab::Walk {
            self.start_walk();
        }
        if !self.jobs.is_running(JobSlot::Diagnose)
            && std::mem::take(&mut self.diagnosing.awaits_report)
        {
            let brief = OwnedScenario::new(self.policy(), &self.diagnosing.suppose);
            let audit = Box::new(self.diagnosing.audit.clone());
            let document = &self.history.current;
            let (opened_as, is_taken_up) =
                (Box::new(document.opened_as.clone()), document.is_taken_up);
            self.start_job(
                JobSlot::Report,
                AuditorJob::Report {
                    brief,
                    audit,
                    opened_as,
                    is_taken_up,
                },
            );
        }
    }

    pub(super) fn save_report(&mut self, html: String) {
        let mut stem = file_stem(&self.policy().title, "policy");
        if self.diagnosing.is_supposing() {
            stem += "-what-if";
        }
        let name = format!("{stem}-report.html");
        self.effects.push(Effect::Download(name, html.into_bytes()));
    }

    /// A result so far does not take the place of one that has more to show.
    pub(super) fn take_audit(&mut self, audit: Audit, is_last: bool) {
        let known = &self.diagnosing.audit;
        let has_caught_up = audit.stage as usize >= known.stage as usize
            && audit.diagnosis.repairs.list.len() >= known.diagnosis.repairs.list.len()
            && audit.absences.list.len() >= known.absences.list.len();
        if is_last || has_caught_up {
            self.diagnosing.audit = audit;
        }
    }

    /// If the checker has overturned a "no plan", a diagnosis that rests on it goes too.
    pub(super) fn take_verdicts(&mut self, verdicts: Verdicts, job_slot: JobSlot) {
        let is_in_view = (job_slot == JobSlot::WhatIf) == self.diagnosing.is_supposing();
        let overturns = |earlier: &Verdicts| {
            earlier
                .routes_without_plan()
                .any(|route| !verdicts.on(route).is_no_plan())
        };
        if is_in_view && self.verdicts_in_view().is_some_and(overturns) {
            self.stop_job(JobSlot::Diagnose);
            self.diagnosing.started = true;
            self.diagnosing.audit = Audit::default();
            self.diagnosing.audit.diagnosis.verdicts = verdicts.clone();
        }
        match job_slot {
            JobSlot::WhatIf => self.diagnosing.supposed = Some(verdicts),
            _ => self.verdicts = Some(verdicts),
        }
    }

    fn ask_why(&mut self, puzzle: Option<Puzzle>) {
        (self.diagnosing.puzzle, self.diagnosing.why) = (puzzle, Diagnosis::default());
        self.stop_job(JobSlot::Why);
        let Some(puzzle) = puzzle else {
            return;
        };
        let routes = if let Puzzle::Unsafe { route, .. } = puzzle {
            vec![route]
        } else {
            // The grid can ask from any tab, and the answer is shown on this one.
            self.diagnosing.tab = DiagnoseTab::Verdict;
            self.policy().all_routes()
        };
        let brief = OwnedScenario::new(self.policy(), &self.denial(puzzle)).on(routes);
        let seconds = self.diagnosing.seconds();
        self.start_job(JobSlot::Why, AuditorJob::Why { brief, seconds });
    }
}
