//! What all screens share: the open policy and its verdict, notices, dialogs and jobs.
//!
//! A screen's reducer is handed the [`Page`] and no other screen. What it does there leaves
//! [`News`], which the root then tells each screen.

mod documents;
mod history;
mod jobs;
mod saving;
mod screen;

use std::collections::VecDeque;

use wsp_model::policy::Policy;
use wsp_solver::solve::{Decision, Verdicts};
use wsp_text::Sentence;

use super::{Action, Dialog, Effect, Menu, Notice};
pub(crate) use history::{Document, DocumentId, History, TextField, Visit};
use jobs::Jobs;
pub(crate) use jobs::{JobSlot, WorkerEvent, WorkerFailure};
pub(crate) use screen::{Appearance, Evidence, Screen, Theme};

/// A change that the screens have yet to hear of.
pub(super) enum News {
    /// The open policy was this until just now.
    Edited(Box<Policy>),
    /// Another document has come on screen in place of this one.
    Replaced(Box<Document>),
    ScreenChanged,
    DialogChanged,
    /// One screen asks this of another, once all have heard the news before it.
    Then(Box<Action>),
}

#[derive(Default)]
pub(crate) struct Page {
    pub history: History,
    /// Changes whenever results about the policy are dropped.
    pub revision: u32,
    /// The fast engine's; nothing while it works.
    pub verdicts: Option<Verdicts>,
    /// The problem that the policy poses.
    pub question: Sentence,
    pub screen: Screen,
    pub appearance: Appearance,
    pub menu: Option<Menu>,
    pub dialog: Option<Dialog>,
    pub notices: Vec<Notice>,
    pub jobs: Jobs,
    /// The browser's, such as `de-AT`.
    pub(super) language: String,
    /// The fragment of the link to the open policy, for as long as that shows it.
    pub(super) followed_link: String,
    /// Waits for autosave's report, so that it is shown below any warning about saving.
    pub(super) notice_after_saving: Option<Notice>,
    /// The file name for the workbook that is being written.
    workbook_name: String,
    /// Gathered during one action.
    pub(super) effects: Vec<Effect>,
    pub(super) news: VecDeque<News>,
}

impl Page {
    pub(crate) fn policy(&self) -> &Policy {
        &self.history.current.policy
    }

    /// The fast engine's verdict for all routes together.
    pub(crate) fn verdict(&self) -> Option<&Decision> {
        self.verdicts.as_ref().map(Verdicts::overall)
    }

    pub(super) fn show(&mut self, screen: Screen) {
        self.set_dialog(None);
        self.screen = screen;
        self.news.push_back(News::ScreenChanged);
    }

    pub(super) fn present(&mut self, on: bool) {
        self.appearance.presenting = on;
        if !matches!(self.screen, Screen::Learn | Screen::Compare) {
            self.show(Screen::Explore);
        }
    }

    pub(super) fn show_intro(&mut self, on: bool) {
        self.appearance.intro = on;
        self.effects.push(Effect::StoreIntroSeen);
    }

    pub(super) fn set_theme(&mut self, theme: Theme) {
        self.appearance.theme = theme;
        self.effects.push(Effect::StoreTheme(theme));
        self.effects.push(Effect::SetTheme(theme));
    }

    pub(super) fn set_dialog(&mut self, dialog: Option<Dialog>) {
        self.dialog = dialog;
        self.stop_job(JobSlot::Read);
        self.stop_job(JobSlot::Generate);
        self.news.push_back(News::DialogChanged);
    }

    /// Has another screen take `action`, after it has heard of the changes so far.
    pub(super) fn then(&mut self, action: impl Into<Action>) {
        self.news.push_back(News::Then(Box::new(action.into())));
    }

    /// A notice takes the place of an earlier one of its kind.
    pub(super) fn notify(&mut self, notice: Notice) {
        self.notices
            .retain(|old| std::mem::discriminant(old) != std::mem::discriminant(&notice));
        self.notices.push(notice);
    }

    pub(super) fn dismiss(&mut self, position: usize) {
        if position < self.notices.len() {
            self.notices.remove(position);
        }
    }

    /// Takes away the notices of some kinds.
    pub(super) fn withdraw(&mut self, is_withdrawn: impl Fn(&Notice) -> bool) {
        self.notices.retain(|notice| !is_withdrawn(notice));
    }

    /// After any other change, the Undo in an edit's notice would take back that change instead,
    /// and an offer's edit could be about another item.
    pub(super) fn withdraw_undo_offer(&mut self) {
        self.withdraw(|notice| matches!(notice, Notice::Undoable(_) | Notice::Offer(_)));
    }
}
