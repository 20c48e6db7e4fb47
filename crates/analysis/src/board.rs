//! Where the parts of an audit, which run side by side, put their findings together.

use std::cell::RefCell;
use std::collections::BTreeSet;
use std::pin::Pin;
use std::time::Duration;

use wsp_model::budget::Budget;

use crate::{Audit, Stage};

const REPORT_EVERY: Duration = Duration::from_millis(200);

pub(crate) struct Board<'a> {
    pub known: Audit,
    /// The stage of each part that has not ended.
    busy: BTreeSet<Stage>,
    report: &'a mut dyn FnMut(&Audit),
}

impl<'a> Board<'a> {
    pub(crate) fn new(known: Audit, report: &'a mut dyn FnMut(&Audit)) -> Self {
        Self {
            known,
            busy: BTreeSet::new(),
            report,
        }
    }

    /// The part of the audit that starts at `stage`. It works on a copy of what is known.
    pub(crate) fn work<'w>(
        board: &'w RefCell<Self>,
        stage: Stage,
        budget: &'w Budget,
        work: impl AsyncFnOnce(&mut Findings<'_>) + 'w,
    ) -> Pin<Box<dyn Future<Output = ()> + 'w>> {
        board.borrow_mut().busy.insert(stage);
        let known = Audit {
            stage,
            ..board.borrow().known.clone()
        };
        Box::pin(async move {
            let mut findings = Findings {
                known,
                report: &mut |part| board.borrow_mut().take(part),
                budget,
                last_report: Duration::ZERO,
            };
            work(&mut findings).await;
            board.borrow_mut().busy.remove(&findings.known.stage);
            findings.report_now();
        })
    }

    fn take(&mut self, part: &Audit) {
        match part.stage {
            Stage::Diagnosis => self.known.diagnosis.clone_from(&part.diagnosis),
            Stage::DeadEnds => self.known.dead_ends.clone_from(&part.dead_ends),
            Stage::Absences | Stage::Cover => self.known.absences.clone_from(&part.absences),
            Stage::Team => self.known.team.clone_from(&part.team),
        }
        if part.stage == Stage::Cover && self.busy.remove(&Stage::Absences) {
            self.busy.insert(Stage::Cover);
        }
        self.known.stage = self.busy.first().copied().unwrap_or(Stage::Team);
        (self.report)(&self.known);
    }
}

/// Collects one part's findings, and passes them on now and then.
pub(crate) struct Findings<'a> {
    pub known: Audit,
    report: &'a mut dyn FnMut(&Audit),
    budget: &'a Budget,
    last_report: Duration,
}

impl Findings<'_> {
    pub(crate) fn enter(&mut self, stage: Stage) {
        self.known.stage = stage;
        self.report_now();
    }

    pub(crate) fn report_if_due(&mut self) {
        if self.budget.elapsed() > self.last_report + REPORT_EVERY {
            self.report_now();
        }
    }

    pub(crate) fn report_now(&mut self) {
        self.last_report = self.budget.elapsed();
        (self.report)(&self.known);
    }
}
