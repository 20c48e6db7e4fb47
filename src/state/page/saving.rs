//! When the open policy is saved, and what the user is told about edits and files that are not.

use wsp_model::policy::Policy;

use super::{JobSlot, Page};
use crate::state::storage::{NotSaved, StoreOutcome, StoreReport, StoreRequest};
use crate::state::{Effect, Notice};
use crate::worker::messages::ReaderJob;
use wsp_text::{Words, say};

impl Page {
    pub(in crate::state) fn store(&mut self, request: StoreRequest) {
        self.effects.push(Effect::Store(request));
    }

    /// Saves the open policy, which was `before` until just now.
    pub(super) fn save_edit(&mut self, before: &Policy) {
        let id = self.history.current.id;
        let after = self.policy().clone();
        self.effects.push(Effect::KeepForCrash(after.clone()));
        self.store(StoreRequest::SaveEdit {
            id,
            before: Box::new(before.clone()),
            after,
        });
    }

    /// Saves a policy that has just come on screen.
    pub(super) fn save_opened(&mut self) {
        let current = &self.history.current;
        self.store(StoreRequest::SaveOpened {
            id: current.id,
            policy: current.policy.clone(),
            is_visit: current.home.is_some(),
        });
    }

    /// The browser tells only the other tabs of a change.
    pub(in crate::state) fn change_storage(&mut self, request: StoreRequest) {
        self.store(request);
        self.reconcile_storage();
    }

    /// Storage has changed under this tab. That may have taken its edits away, or made room for them.
    pub(in crate::state) fn reconcile_storage(&mut self) {
        self.store(StoreRequest::Reconcile {
            id: self.history.current.id,
            policy: self.policy().clone(),
        });
    }

    pub(in crate::state) fn hear_from_storage(&mut self, report: &StoreReport) {
        match report.outcome {
            StoreOutcome::Edited(result) => {
                self.leave_link();
                self.report_saving(result);
            }
            StoreOutcome::Opened(result) => {
                self.leave_link();
                self.report_saving(result);
                self.report_edits_left_behind(report);
            }
            StoreOutcome::OnlyVisited => {
                self.report_saving(Ok(()));
                self.report_edits_left_behind(report);
            }
            // Only news is reported, so that a dismissed notice does not return at each keystroke elsewhere.
            StoreOutcome::Reconciled { news, caught_up } => {
                if let Some(result) = news {
                    self.report_saving(result);
                }
                if caught_up {
                    self.report_edits_left_behind(report);
                }
            }
        }
        if let Some(news) = report.elsewhere.filter(|_| !self.appearance.embedded) {
            self.notify(Notice::OtherTab(news));
        }
        self.effects
            .push(Effect::AskBeforeLeaving(!report.unsaved.is_empty()));
        self.effects.push(Effect::WatchForRoom(report.awaits_room));
        if let Some(notice) = self.notice_after_saving.take() {
            self.notify(notice);
        }
    }

    /// From here on the address's link would no longer show what is on screen.
    fn leave_link(&mut self) {
        let link = std::mem::take(&mut self.followed_link);
        self.effects.push(Effect::ClearFragment(link));
    }

    fn report_saving(&mut self, result: Result<(), NotSaved>) {
        match result {
            Ok(()) => self.withdraw(|notice| matches!(notice, Notice::NotSaved(_))),
            Err(cause) => self.notify(Notice::NotSaved(cause)),
        }
    }

    fn report_edits_left_behind(&mut self, report: &StoreReport) {
        let mut titles = Vec::new();
        for (id, title) in &report.unsaved {
            if *id != self.history.current.id {
                titles.push(title.clone());
            }
        }
        if titles.is_empty() {
            self.withdraw(|notice| matches!(notice, Notice::LeftUnsaved { .. }));
        } else {
            self.notify(Notice::LeftUnsaved { titles });
        }
    }

    pub(in crate::state) fn save_workbook(&mut self, policy: Policy, name: String) {
        self.workbook_name = name;
        self.start_job(JobSlot::Write, ReaderJob::Workbook(policy));
    }

    pub(in crate::state) fn finish_workbook(&mut self, written: Result<Vec<u8>, impl Words>) {
        let name = self.workbook_name.clone();
        match written {
            Ok(bytes) => self.effects.push(Effect::Download(name, bytes)),
            Err(cause) => self.notify(Notice::Refused(say!(notice_workbook_refused, cause))),
        }
    }
}
