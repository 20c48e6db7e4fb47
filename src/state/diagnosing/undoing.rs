//! Undo and redo for the suppositions and the walked case. They are no part of the policy, so its
//! history does not have them. Their steps are those made since the policy last changed.

use wsp_model::policy::{Edit, ResourceId, Route, StepId, WhatIf};

use super::{DiagnoseTab, Diagnosing};
use crate::state::{Notice, Screen, State};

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

impl Diagnosing {
    pub(super) fn inquiry(&self) -> Inquiry {
        Inquiry {
            suppose: self.suppose.clone(),
            claims: self.walk.claims.clone(),
            route: self.walk.route,
        }
    }
}

fn count_lost<T: PartialEq>(before: &[T], after: &[T]) -> usize {
    before.iter().filter(|old| !after.contains(old)).count()
}

/// What a change has thrown away, unless that is nothing or a single claim.
fn loss(before: &Inquiry, after: &Inquiry) -> Option<&'static str> {
    let (old, new) = (&before.suppose, &after.suppose);
    let suppositions = count_lost(&old.pins, &new.pins)
        + count_lost(&old.bans, &new.bans)
        + count_lost(&old.absent, &new.absent);
    let claims = count_lost(&before.claims, &after.claims);
    match (suppositions, claims) {
        (1.., _) if new.is_empty() => Some("Nothing is supposed any more."),
        (1.., _) => Some("A supposition was dropped."),
        (0, 2..) if after.claims.is_empty() => Some("The case was started again."),
        (0, 2..) => Some("The case that you walked was replaced."),
        (0, 0 | 1) => None,
    }
}

impl State {
    /// Makes the change since `before` a step that can be undone.
    pub(super) fn record_inquiry(&mut self, before: Inquiry) {
        let after = self.diagnosing.inquiry();
        if after == before {
            return;
        }
        // The Undo of an earlier notice would now take back this change.
        self.withdraw_undo_offer();
        if let Some(words) = loss(&before, &after) {
            self.notify(Notice::Undoable(words.into()));
        }
        self.diagnosing.history.past.push(before);
        self.diagnosing.history.future.clear();
    }

    /// On another screen the change could not be seen, so there it takes a notice that offers it.
    pub fn can_undo_inquiry(&self) -> bool {
        let mut notices = self.notices.iter();
        let is_offered = notices.any(|notice| matches!(notice, Notice::Undoable(_)));
        (is_offered || self.screen == Screen::Diagnose) && !self.diagnosing.history.past.is_empty()
    }

    pub fn can_redo_inquiry(&self) -> bool {
        self.screen == Screen::Diagnose && !self.diagnosing.history.future.is_empty()
    }

    pub(in crate::state) fn undo_inquiry(&mut self) {
        if let Some(earlier) = self.diagnosing.history.past.pop() {
            let left = self.exchange_inquiry(earlier);
            self.diagnosing.history.future.push(left);
        }
    }

    pub(in crate::state) fn redo_inquiry(&mut self) {
        if let Some(later) = self.diagnosing.history.future.pop() {
            let left = self.exchange_inquiry(later);
            self.diagnosing.history.past.push(left);
        }
    }

    /// Returns the one whose place it takes.
    fn exchange_inquiry(&mut self, next: Inquiry) -> Inquiry {
        let left = self.diagnosing.inquiry();
        self.withdraw_undo_offer();
        if next.suppose == left.suppose {
            let walk = &mut self.diagnosing.walk;
            (walk.claims, walk.route, walk.refusal) = (next.claims, next.route, None);
            self.diagnosing.tab = DiagnoseTab::Walk;
            self.restart_walk();
            self.ask_why(None);
        } else {
            self.suppose(next.suppose);
        }
        left
    }

    /// The findings go at once, so a notice says what was done, and offers to undo it.
    pub(super) fn apply_edit(&mut self, edit: &Edit, done: String) {
        let revision = self.revision;
        self.edit(edit);
        if self.revision != revision {
            self.notify(Notice::Undoable(done));
        }
    }
}
