//! All that the page knows, and the one reducer that changes it.
//!
//! The reducer is pure. What it needs from outside arrives in an [`Action`], and what it wants done
//! leaves as an [`Effect`]. It changes the state in place, since a trace is too large to copy.
//! Each screen owns its state and its actions, and [`State`] routes to them.

mod action;
mod address;
mod answer;
mod comparing;
mod diagnosing;
mod editing;
mod effect;
mod experimenting;
mod homework;
mod importing;
mod lesson;
mod naming;
mod page;
mod player;
mod queries;
mod replies;
pub(crate) mod storage;
#[cfg(test)]
mod tests;

pub(crate) use action::{Action, Dialog, Menu, Notice, Startup};
use address::Address;
pub(crate) use comparing::CompareAction;
use comparing::Comparing;
pub(crate) use diagnosing::{DiagnoseAction, DiagnoseTab, Diagnosing, Puzzle, WalkAction};
pub(crate) use editing::{Editing, EditorAction, PolicyTab};
pub(crate) use effect::{Effect, Reaction, Redraw};
pub(crate) use experimenting::{Experimenting, LabAction};
pub(crate) use homework::{Homework, HomeworkAction, KeptHomework, Paper, Stage as HomeworkStage};
pub(crate) use importing::{ImportAction, Importing, PASTE};
use lesson::Learning;
pub(crate) use lesson::{Activity, Lesson, LessonAction};
pub(crate) use naming::Offer;
use page::News;
pub(crate) use page::{
    DocumentId, Evidence, History, JobSlot, Page, Screen, Theme, Visit, WorkerEvent, WorkerFailure,
};
pub(crate) use player::{Player, PlayerAction, Speed};
use storage::StoreRequest;

use wsp_study::teach::Mode;

use crate::examples::Example;
use crate::worker::messages::AuditorJob;

#[derive(Default)]
pub(crate) struct State {
    pub page: Page,
    pub player: Player,
    pub editing: Editing,
    pub comparing: Comparing,
    pub diagnosing: Diagnosing,
    pub lab: Experimenting,
    pub learning: Learning,
    pub homework: Homework,
    pub importing: Option<Importing>,
    address: Address,
}

impl State {
    /// Applies `action`, and says what is to be done about it.
    pub(crate) fn reduce(&mut self, action: Action) -> Reaction {
        let interval_before = self.player.interval();
        let was_over = self.player.is_practice_over();
        if !action.is_in_background() {
            self.page.menu = None;
        }
        let redraw = self.route(action);
        self.spread_news();
        // On a phone a student's review, with the link to hand in, is on this tab.
        if !was_over && self.player.is_practice_over() && self.student().is_some() {
            self.page.appearance.evidence = Evidence::Matching;
        }
        self.comparing.keep_up_with(&mut self.page, &self.player);
        self.diagnosing.keep_up(&mut self.page);
        self.keep_address();
        self.keep_place();
        if !self.may_undo() {
            self.page.withdraw_undo_offer();
        }
        // Many actions pause the player, so its timer is kept in step here and nowhere else.
        let interval = self.player.interval();
        if interval != interval_before {
            self.page.effects.push(match interval {
                Some(milliseconds) => Effect::StartTimer { milliseconds },
                None => Effect::StopTimer,
            });
        }
        Reaction {
            effects: std::mem::take(&mut self.page.effects),
            redraw,
        }
    }

    fn route(&mut self, action: Action) -> Redraw {
        let (may_undo, may_reveal) = (self.may_undo(), self.may_reveal());
        let page = &mut self.page;
        match action {
            Action::Start(startup) => self.start(startup),
            Action::Redraw => self.player.settle(page.policy()),
            Action::Worker(event) => return self.hear(event),
            Action::RetryWorkers => self.retry_workers(),
            Action::RefetchWorkers => page.refetch_workers(),

            Action::Edit(edit) => page.edit(&edit),
            Action::Undo | Action::Redo if !may_undo => {}
            Action::Undo if self.diagnosing.can_undo_inquiry(page) => {
                self.diagnosing.undo_inquiry(page)
            }
            Action::Redo if self.diagnosing.can_redo_inquiry(page) => {
                self.diagnosing.redo_inquiry(page)
            }
            Action::Undo => self.travel(History::undo),
            Action::Redo => self.travel(History::redo),
            Action::Open(policy) => page.open(policy),
            Action::OpenExample(example) => self.open_example(example),
            Action::OpenSaved(entry) => page.open_saved(entry),
            Action::DeleteSaved(slot) => page.change_storage(StoreRequest::Delete(slot)),
            Action::RestoreSaved(slot) => page.change_storage(StoreRequest::PutBack(slot)),
            Action::OpenUnsaved(id, policy) => page.open_unsaved(id, policy),
            Action::Visit(policy, visit, screen) => page.visit(policy, visit, screen),
            Action::EndVisit => page.end_visit(),
            Action::FollowLink(fragment) => self.follow_link(&fragment),
            Action::StorageChanged => page.reconcile_storage(),
            Action::Stored(report) => page.hear_from_storage(&report),
            Action::Generate(model, seed) => {
                page.start_job(JobSlot::Generate, AuditorJob::Generate(model, seed))
            }

            Action::Editor(action) => self.editing.reduce(page, action),
            Action::Player(PlayerAction::Forward) if may_reveal => {
                self.player.reveal(page.policy())
            }
            Action::Player(action) => self.player.reduce(page, action),
            Action::Hand(one) if page.screen == Screen::Learn => {
                self.learning.lesson_mut().make(one)
            }
            Action::Hand(one) => self.player.move_by_hand(page, one),
            Action::GoOnByHand => self.player.go_on_by_hand(),
            Action::Lesson(action) => self.learning.reduce(page, &action),
            Action::Homework(action) => self.homework.reduce(page, action),
            Action::Compare(action) => self.comparing.reduce(action),
            Action::Diagnose(action) => self.diagnosing.reduce(page, action),
            Action::Walk(action) => self.diagnosing.reduce_walk(page, action),
            Action::Lab(action) => self.lab.reduce(page, action),
            Action::Import(action) => importing::reduce(&mut self.importing, page, action),

            Action::Show(screen) => page.show(screen),
            Action::Menu(menu) => page.menu = menu,
            Action::Dialog(dialog) => page.set_dialog(dialog),
            Action::Notify(notice) => page.notify(notice),
            Action::Dismiss(position) => page.dismiss(position),
            Action::Present(on) => page.present(on),
            Action::Evidence(evidence) => page.appearance.evidence = evidence,
            Action::WidenEditor(on) => page.appearance.wide_editor = on,
            Action::Intro(on) => page.show_intro(on),
            Action::Theme(theme) => page.set_theme(theme),
        }
        Redraw::Now
    }

    /// Tells each screen what has changed on the page.
    fn spread_news(&mut self) {
        while let Some(news) = self.page.news.pop_front() {
            let open = &self.page.history.current;
            match news {
                News::Edited(before) => {
                    self.editing.follow(&open.policy);
                    self.diagnosing.carry_over(&before, &open.policy);
                    self.player.carry_over(&before, &open.policy);
                    self.restart_screens();
                }
                News::Replaced(left) => {
                    self.editing.start_on(&open.policy);
                    self.diagnosing.switch_from(&left, open);
                    self.player.start_on(&open.policy);
                    self.restart_screens();
                }
                News::ScreenChanged => {
                    self.player.pause();
                    // A first click on one screen's graph must not pair with a click on another's.
                    self.editing.picked = None;
                    if self.page.screen == Screen::Learn {
                        self.learning.lesson_mut();
                    }
                }
                News::DialogChanged => self.importing = None,
                News::Then(action) => {
                    self.route(*action);
                }
            }
        }
    }

    fn restart_screens(&mut self) {
        self.end_homework();
        self.player.restart(&mut self.page);
        self.diagnosing.restart(&mut self.page);
    }

    fn start(&mut self, startup: Startup) {
        self.page.start(&startup);
        self.learning.chapter = startup.chapter;
        self.homework = Homework::resume(startup.homeworks, startup.last_homework);
        self.spread_news();
        self.start_at(&startup.fragment, &startup.place);
    }

    fn open_example(&mut self, example: &Example) {
        self.page.open(example.policy());
        self.spread_news();
        if self.player.mode() == Mode::Watch {
            self.page.show_example_at_its_best();
        }
    }

    fn travel(&mut self, go: fn(&mut History) -> bool) {
        if self.page.travel(go) {
            self.editing.name_draft = None;
        }
    }
}
