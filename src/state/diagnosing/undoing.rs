//! Undo and redo for the suppositions and the walked case. They are no part of the policy, so its
//! history does not have them. Their steps are those made since the policy last changed.

use wsp_model::policy::{Edit, ResourceId, Route, StepId, WhatIf};
use wsp_text::say;

use super::{DiagnoseTab, Diagnosing};
use crate::state::{Notice, Page, Screen};

/// What the user has put in on this screen.
#[derive(PartialEq)]
pub(super) struct Inquiry {
    suppose: WhatIf,
    claims: Vec<(StepId, ResourceId)>,
    route: Route,
}

#[derive(Default)]
pub(super) struct InquiryHistory {
    past: Vec<Inquiry>,
    future: Vec<Inquiry>,
}

fn count_lost<T: PartialEq>(before: &[T], after: &[T]) -> usize {
    before.iter().filter(|old| !after.contains(old)).count()
}

/// What a change has thrown away, unless that is nothing or a single claim.
fn loss(before: &Inquiry, after: &Inquiry) -> Option<String> {
    let (old, new) = (&before.suppose, &after.suppose);
    let suppositions = count_lost(&old.pins, &new.pins)
        + count_lost(&old.bans, &new.bans)
        + count_lost(&old.absent, &new.absent);
    let claims = count_lost(&before.claims, &after.claims);
    match (suppositions, claims) {
        (1.., _) if new.is_empty() => Some(say!(notice_nothing_supposed)),
        (1.., _) => Some(say!(notice_supposition_dropped)),
        (0, 2..) if after.claims.is_empty() => Some(say!(notice_case_restarted)),
        (0, 2..) => Some(say!(notice_case_replaced)),
        (0, 0 | 1) => None,
    }
}

impl Diagnosing {
    pub(super) fn inquiry(&self) -> Inquiry {
        Inquiry {
            suppose: self.suppose.clone(),
            claims: self.walk.claims.clone(),
            route: self.walk.route,
        }
    }

    /// Makes the change since `before` a step that can be undone.
    pub(super) fn record_inquiry(&mut self, page: &mut Page, before: Inquiry) {
        let after = self.inquiry();
        if after == before {
            return;
        }
        // The Undo of an earlier notice would now take back this change.
        page.withdraw_undo_offer();
        if let Some(words) = loss(&before, &after) {
            page.notify(Notice::Undoable(words));
        }
        self.history.past.push(before);
        self.history.future.clear();
    }

    /// On another screen the change could not be seen, so there it takes a notice that offers it.
    pub(crate) fn can_undo_inquiry(&self, page: &Page) -> bool {
        let mut notices = page.notices.iter();
        let is_offered = notices.any(|notice| matches!(notice, Notice::Undoable(_)));
        (is_offered || page.screen == Screen::Diagnose) && !self.history.past.is_empty()
    }

    pub(crate) fn can_redo_inquiry(&self, page: &Page) -> bool {
        page.screen == Screen::Diagnose && !self.history.future.is_empty()
    }

    pub(in crate::state) fn undo_inquiry(&mut self, page: &mut Page) {
        if let Some(earlier) = self.history.past.pop() {
            let left = self.exchange_inquiry(page, earlier);
            self.history.future.push(left);
        }
    }

    pub(in crate::state) fn redo_inquiry(&mut self, page: &mut Page) {
        if let Some(later) = self.history.future.pop() {
            let left = self.exchange_inquiry(page, later);
            self.history.past.push(left);
        }
    }

    /// Returns the one whose place it takes.
    fn exchange_inquiry(&mut self, page: &mut Page, next: Inquiry) -> Inquiry {
        let left = self.inquiry();
        page.withdraw_undo_offer();
        if next.suppose == left.suppose {
            let walk = &mut self.walk;
            (walk.claims, walk.route, walk.refusal) = (next.claims, next.route, None);
            self.tab = DiagnoseTab::Walk;
            self.restart_walk(page);
            self.ask_why(page, None);
        } else {
            self.suppose(page, next.suppose);
        }
        left
    }
}

/// The findings go at once, so a notice says what was done, and offers to undo it.
pub(super) fn apply_edit(page: &mut Page, edit: &Edit, done: String) {
    let revision = page.revision;
    page.edit(edit);
    if page.revision != revision {
        page.notify(Notice::Undoable(done));
    }
}
