//! The Diagnose screen's results and suppositions.

mod following;
mod undoing;
mod walking;

use wsp_analysis::{Audit, Conflict, Depth, Diagnosis, OwnedScenario};
use wsp_formats::file_stem;
use wsp_formats::link::LinkedDiagnosis;
use wsp_model::policy::{Edit, Policy, ResourceId, Route, StepId, WhatIf};
use wsp_solver::solve::Verdicts;

use super::{DocumentId, Effect, JobSlot, Page, Screen};
use crate::worker::messages::{AuditorJob, SearcherJob};
use undoing::{InquiryHistory, apply_edit};
pub(crate) use walking::{Walk, WalkAction};

const FIRST_TIME_LIMIT: u32 = 20;

#[derive(Clone)]
pub(crate) enum DiagnoseAction {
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
pub(crate) enum DiagnoseTab {
    #[default]
    Verdict,
    Absences,
    DeadEnds,
    Walk,
}

impl DiagnoseTab {
    pub(crate) const ALL: [Self; 4] = [Self::Verdict, Self::Absences, Self::DeadEnds, Self::Walk];
}

/// A finding whose reason is worked out on request.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Puzzle {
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
pub(crate) struct Diagnosing {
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
    /// What was supposed and claimed about the documents that have been left.
    set_aside: Vec<(DocumentId, LinkedDiagnosis)>,
    started: bool,
    extensions: u32,
}

impl Diagnosing {
    pub(crate) fn shows_diagram(&self, policy: &Policy) -> bool {
        let is_modelled = policy.drawing.is_some();
        (is_modelled || !policy.order.is_empty()) && self.wants_diagram.unwrap_or(is_modelled)
    }

    pub(crate) fn seconds(&self) -> u32 {
        FIRST_TIME_LIMIT << (2 * self.extensions.min(4))
    }

    pub(crate) fn found(&self) -> &Diagnosis {
        &self.audit.diagnosis
    }

    /// The conflict that the editor lights up.
    pub(crate) fn conflict(&self) -> Option<&Conflict> {
        let asked_for = self.why.conflict.as_ref();
        asked_for.or(self.found().conflict.as_ref())
    }

    pub(crate) fn is_supposing(&self) -> bool {
        !self.suppose.is_empty()
    }

    /// The fast engine's, under the suppositions if there are any.
    pub(super) fn verdicts_in_view<'a>(&'a self, page: &'a Page) -> Option<&'a Verdicts> {
        if self.is_supposing() {
            self.supposed.as_ref()
        } else {
            page.verdicts.as_ref()
        }
    }

    /// The suppositions that have no plan because of the puzzle.
    pub(crate) fn denial(&self, policy: &Policy, puzzle: Puzzle) -> WhatIf {
        let mut suppose = self.suppose.clone();
        match puzzle {
            Puzzle::Critical { resource } => suppose.absent.push(resource),
            Puzzle::Forced { step, resource } => suppose.bans.push((step, resource)),
            Puzzle::Unusable { step, resource } => suppose.pins.push((step, resource)),
            Puzzle::Unsafe { step, resource, .. } => {
                suppose = self.walk.case(policy).suppositions(&suppose);
                suppose.pins.push((step, resource));
            }
        }
        suppose
    }

    pub(super) fn reduce(&mut self, page: &mut Page, action: DiagnoseAction) {
        match action {
            DiagnoseAction::Show(tab) => {
                (self.tab, self.selected) = (tab, 0);
                self.ask_why(page, None);
            }
            DiagnoseAction::Select(position) => self.selected = position,
            DiagnoseAction::ShowDiagram(on) => self.wants_diagram = Some(on),
            DiagnoseAction::ShowGrid(on) => self.shows_grid = on,
            DiagnoseAction::ShowWhatIf(on) => self.shows_what_if = on,
            DiagnoseAction::ShowCaveats(on) => {
                self.shows_caveats = on;
                page.show(Screen::Diagnose);
            }
            DiagnoseAction::TypePlan(text) => self.typed_plan = text,
            DiagnoseAction::SaveReport => self.awaits_report = true,
            DiagnoseAction::AskWhy(puzzle) => self.ask_why(page, puzzle),
            DiagnoseAction::Stop => {
                for slot in [JobSlot::Diagnose, JobSlot::Why, JobSlot::Next] {
                    page.stop_job(slot);
                }
            }
            DiagnoseAction::Persist => {
                self.extensions += 1;
                self.restart(page);
            }
            DiagnoseAction::Deepen(depth) => {
                // What is known stays on screen until the deeper audit has caught up with it.
                (self.depth, self.started) = (depth, false);
            }
            DiagnoseAction::Suppose(suppose) => {
                let before = self.inquiry();
                self.suppose(page, suppose);
                self.record_inquiry(page, before);
            }
            DiagnoseAction::Apply(edit, done) => apply_edit(page, &edit, done),
        }
    }

    fn suppose(&mut self, page: &mut Page, suppose: WhatIf) {
        (self.suppose, self.puzzle) = (suppose, None);
        self.restart(page);
    }

    /// Drops the results. Those that the screen needs are sought again when it is shown.
    pub(super) fn restart(&mut self, page: &mut Page) {
        (self.started, self.audit, self.supposed) = (false, Audit::default(), None);
        self.selected = 0;
        page.stop_job(JobSlot::Diagnose);
        page.stop_job(JobSlot::WhatIf);
        page.stop_job(JobSlot::Report);
        if self.is_supposing() {
            let (policy, suppose) = (page.policy().clone(), self.suppose.clone());
            page.start_job(JobSlot::WhatIf, SearcherJob::Verdict { policy, suppose });
        }
        self.restart_walk(page);
        self.ask_why(page, self.puzzle);
    }

    /// Starts what the screen or a report is waiting for, and a report that is due.
    pub(super) fn keep_up(&mut self, page: &mut Page) {
        let is_shown = page.screen == Screen::Diagnose;
        if (is_shown || self.awaits_report) && !std::mem::replace(&mut self.started, true) {
            let job = AuditorJob::Audit {
                scenario: OwnedScenario::new(page.policy(), &self.suppose),
                depth: self.depth,
                seconds: self.seconds(),
            };
            page.start_job(JobSlot::Diagnose, job);
        }
        if is_shown && self.tab == DiagnoseTab::Walk {
            self.start_walk(page);
        }
        if !page.jobs.is_running(JobSlot::Diagnose) && std::mem::take(&mut self.awaits_report) {
            let document = &page.history.current;
            let job = AuditorJob::Report {
                scenario: OwnedScenario::new(page.policy(), &self.suppose),
                audit: Box::new(self.audit.clone()),
                opened_as: Box::new(document.opened_as.clone()),
                is_taken_up: document.is_taken_up,
            };
            page.start_job(JobSlot::Report, job);
        }
    }

    pub(super) fn save_report(&self, page: &mut Page, html: String) {
        let mut stem = file_stem(&page.policy().title, "policy");
        if self.is_supposing() {
            stem += "-what-if";
        }
        let name = format!("{stem}-report.html");
        page.effects.push(Effect::Download(name, html.into_bytes()));
    }

    /// A result so far does not take the place of one that has more to show.
    pub(super) fn take_audit(&mut self, audit: Audit, is_last: bool) {
        let known = &self.audit;
        let has_caught_up = audit.stage as usize >= known.stage as usize
            && audit.diagnosis.repairs.list.len() >= known.diagnosis.repairs.list.len()
            && audit.absences.list.len() >= known.absences.list.len();
        if is_last || has_caught_up {
            self.audit = audit;
        }
    }

    /// If the checker has overturned a "no plan", a diagnosis that rests on it goes too.
    pub(super) fn take_verdicts(&mut self, page: &mut Page, verdicts: Verdicts, slot: JobSlot) {
        let is_in_view = (slot == JobSlot::WhatIf) == self.is_supposing();
        let overturns = |earlier: &Verdicts| {
            let mut routes = earlier.routes_without_plan();
            routes.any(|route| !verdicts.on(route).is_no_plan())
        };
        if is_in_view && self.verdicts_in_view(page).is_some_and(overturns) {
            page.stop_job(JobSlot::Diagnose);
            self.started = true;
            self.audit = Audit::default();
            self.audit.diagnosis.verdicts = verdicts.clone();
        }
        match slot {
            JobSlot::WhatIf => self.supposed = Some(verdicts),
            _ => page.verdicts = Some(verdicts),
        }
    }

    fn ask_why(&mut self, page: &mut Page, puzzle: Option<Puzzle>) {
        (self.puzzle, self.why) = (puzzle, Diagnosis::default());
        page.stop_job(JobSlot::Why);
        let Some(puzzle) = puzzle else {
            return;
        };
        let routes = if let Puzzle::Unsafe { route, .. } = puzzle {
            vec![route]
        } else {
            // The grid can ask from any tab, and the answer is shown on this one.
            self.tab = DiagnoseTab::Verdict;
            page.policy().all_routes()
        };
        let scenario =
            OwnedScenario::new(page.policy(), &self.denial(page.policy(), puzzle)).on(routes);
        let seconds = self.seconds();
        page.start_job(JobSlot::Why, AuditorJob::Why { scenario, seconds });
    }
}
