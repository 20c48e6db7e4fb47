//! All that the page knows, and the one reducer that changes it.
//!
//! The reducer is pure. What it needs from outside arrives in an [`Action`], and what it wants done
//! leaves as an [`Effect`]. It changes the state in place, since a trace is too large to copy.

mod action;
mod comparing;
mod diagnosing;
mod documents;
mod editing;
mod effect;
mod experimenting;
mod history;
mod homework;
mod importing;
mod jobs;
mod lesson;
mod naming;
mod player;
mod screen;
pub mod storage;
#[cfg(test)]
mod tests;

pub use action::{Action, Dialog, Menu, Notice, Startup};
pub use comparing::CompareAction;
use comparing::Comparing;
pub use diagnosing::{DiagnoseAction, DiagnoseTab, Diagnosing, Puzzle, WalkAction};
use documents::Bookmark;
pub use editing::{Editing, EditorAction, PolicyTab};
pub use effect::{Effect, Reaction, Redraw};
pub use experimenting::{Experimenting, LabAction};
pub use history::{DocumentId, History, Visit};
pub use homework::{Homework, HomeworkAction, KeptHomework, Paper, Stage as HomeworkStage};
pub use importing::{ImportAction, Importing, PASTE};
use jobs::Jobs;
pub use jobs::{JobSlot, WorkerEvent, WorkerFailure};
pub use lesson::{Activity, Lesson, LessonAction};
pub use naming::Offer;
pub use player::{Player, PlayerAction, Speed};
pub use screen::{Appearance, Evidence, Screen, Theme};
use storage::StoreRequest;

use crate::worker::messages::{
    AuditorJob, AuditorReply, ReaderReply, Reply, SearcherJob, SearcherReply,
};
use wsp_formats::link::LinkedDiagnosis;
use wsp_model::policy::{Policy, WhatIf};
use wsp_solver::solve::{Decision, Verdicts};
use wsp_text::Sentence;
use wsp_text::lesson::Chapter;

#[derive(Default)]
pub struct State {
    pub history: History,
    /// Changes whenever results about the policy are dropped.
    pub revision: u32,
    /// The fast engine's; nothing while it works.
    pub verdicts: Option<Verdicts>,
    /// The problem that the policy poses.
    pub question: Sentence,
    pub player: Player,
    pub editing: Editing,
    pub comparing: Comparing,
    pub diagnosing: Diagnosing,
    pub lab: Experimenting,
    pub lesson: Option<Lesson>,
    last_chapter: Chapter,
    pub homework: Homework,
    pub importing: Option<Importing>,
    pub screen: Screen,
    pub appearance: Appearance,
    pub menu: Option<Menu>,
    pub dialog: Option<Dialog>,
    pub notices: Vec<Notice>,
    pub jobs: Jobs,
    /// Waits for autosave's report, so that it is shown below any warning about saving.
    notice_after_saving: Option<Notice>,
    /// What was supposed and claimed about the documents that have been left.
    inquiries: Vec<(DocumentId, LinkedDiagnosis)>,
    /// The fragment of the link to the open policy, for as long as that shows it.
    followed_link: String,
    /// The fragment of a link that a worker is decoding.
    opening_link: Option<String>,
    /// The fragment for a chapter or a homework, if one is in the address.
    own_fragment: Option<String>,
    bookmark: Bookmark,
    language: String,
    /// The file name for the workbook that is being written.
    workbook_name: String,
    /// Gathered during one action.
    effects: Vec<Effect>,
}

impl State {
    pub fn policy(&self) -> &Policy {
        &self.history.current.policy
    }

    /// The fast engine's verdict for all routes together.
    pub fn verdict(&self) -> Option<&Decision> {
        self.verdicts.as_ref().map(Verdicts::overall)
    }

    /// The fast engine's verdict for the route in view.
    pub fn verdict_on_route(&self) -> Option<&Decision> {
        Some(self.verdicts.as_ref()?.on(self.player.route))
    }

    /// Applies `action`, and says what is to be done about it.
    pub fn reduce(&mut self, action: Action) -> Reaction {
        let interval_before = self.player.interval();
        let was_over = self.player.is_practice_over();
        let redraw = self.apply(action);
        // On a phone a student's review, with the link to hand in, is on this tab.
        if !was_over && self.player.is_practice_over() && self.student().is_some() {
            self.appearance.evidence = Evidence::Matching;
        }
        self.start_jobs_for_screen();
        self.keep_address();
        self.keep_place();
        if !self.may_undo() {
            self.withdraw_undo_offer();
        }
        // Many actions pause the player, so its timer is kept in step here and nowhere else.
        let interval = self.player.interval();
        if interval != interval_before {
            self.effects.push(match interval {
                Some(milliseconds) => Effect::StartTimer { milliseconds },
                None => Effect::StopTimer,
            });
        }
        Reaction {
            effects: std::mem::take(&mut self.effects),
            redraw,
        }
    }

    fn apply(&mut self, action: Action) -> Redraw {
        let in_background = matches!(
            action,
            Action::Worker(_)
                | Action::Stored(_)
                | Action::StorageChanged
                | Action::Redraw
                | Action::Player(PlayerAction::Tick)
        );
        if !in_background {
            self.menu = None;
        }
        match action {
            Action::Start(startup) => self.start(startup),
            Action::Redraw => self.settle_player(),
            Action::Worker(event) => return self.hear(event),
            Action::RetryWorkers => self.retry_workers(),
            Action::RefetchWorkers => self.refetch_workers(),
            Action::Edit(edit) => self.edit(&edit),
            Action::Undo | Action::Redo if !self.may_undo() => {}
            Action::Undo if self.can_undo_inquiry() => self.undo_inquiry(),
            Action::Redo if self.can_redo_inquiry() => self.redo_inquiry(),
            Action::Undo => self.travel(History::undo),
            Action::Redo => self.travel(History::redo),
            Action::Open(policy) => self.open(policy),
            Action::OpenExample(example) => self.open_example(example),
            Action::OpenSaved(entry) => self.open_saved(entry),
            Action::DeleteSaved(slot) => self.change_storage(StoreRequest::Delete(slot)),
            Action::RestoreSaved(slot) => self.change_storage(StoreRequest::PutBack(slot)),
            Action::OpenUnsaved(id, policy) => self.open_unsaved(id, policy),
            Action::Visit(policy, visit, screen) => self.visit(policy, visit, screen),
            Action::EndVisit => self.end_visit(),
            Action::FollowLink(fragment) => self.follow_link(&fragment),
            Action::StorageChanged => self.reconcile_storage(),
            Action::Stored(report) => self.hear_from_storage(&report),
            Action::Generate(model, seed) => {
                self.start_job(JobSlot::Generate, AuditorJob::Generate(model, seed))
            }
            Action::Editor(action) => self.reduce_editor(action),
            Action::Player(action) => self.reduce_player(action),
            Action::Hand(one) => self.move_by_hand(one),
            Action::GoOnByHand => {
                if let Some(hand) = &mut self.player.hand {
                    hand.take_back_stop();
                }
            }
            Action::Lesson(action) => self.reduce_lesson(&action),
            Action::Homework(action) => self.reduce_homework(action),
            Action::Compare(action) => self.comparing.reduce(action),
            Action::Diagnose(action) => self.reduce_diagnose(action),
            Action::Walk(action) => self.reduce_walk(action),
            Action::Lab(action) => self.reduce_lab(action),
            Action::Import(action) => self.reduce_import(action),
            Action::Show(screen) => self.show(screen),
            Action::Menu(menu) => self.menu = menu,
            Action::Dialog(dialog) => self.set_dialog(dialog),
            Action::Notify(notice) => self.notify(notice),
            Action::Dismiss(index) => {
                if index < self.notices.len() {
                    self.notices.remove(index);
                }
            }
            Action::Present(on) => {
                self.appearance.presenting = on;
                if !matches!(self.screen, Screen::Learn | Screen::Compare) {
                    self.show(Screen::Explore);
                }
            }
            Action::Evidence(evidence) => self.appearance.evidence = evidence,
            Action::WidenEditor(on) => self.appearance.wide_editor = on,
            Action::Intro(on) => {
                self.appearance.intro = on;
                self.effects.push(Effect::StoreIntroSeen);
            }
            Action::Theme(theme) => {
                self.appearance.theme = theme;
                self.effects.push(Effect::StoreTheme(theme));
                self.effects.push(Effect::SetTheme(theme));
            }
        }
        Redraw::Now
    }

    fn show(&mut self, screen: Screen) {
        self.player.pause();
        self.set_dialog(None);
        // A first click on one screen's graph must not pair with a click on another's.
        self.editing.picked = None;
        self.screen = screen;
        if screen == Screen::Learn {
            self.lesson_mut();
        }
    }

    fn set_dialog(&mut self, dialog: Option<Dialog>) {
        self.dialog = dialog;
        self.importing = None;
        self.stop_job(JobSlot::Read);
        self.stop_job(JobSlot::Generate);
    }

    /// A notice takes the place of an earlier one of its kind.
    fn notify(&mut self, notice: Notice) {
        self.notices
            .retain(|old| std::mem::discriminant(old) != std::mem::discriminant(&notice));
        self.notices.push(notice);
    }

    /// Drops every result about the policy, and starts over.
    fn restart(&mut self) {
        self.revision += 1;
        self.restart_verdict();
        self.restart_search();
        self.restart_diagnosis();
    }

    fn restart_verdict(&mut self) {
        self.verdicts = None;
        let (policy, suppose) = (self.policy().clone(), WhatIf::default());
        self.start_job(JobSlot::Verdict, SearcherJob::Verdict { policy, suppose });
    }

    fn start_jobs_for_screen(&mut self) {
        if self.screen == Screen::Compare {
            self.start_comparison();
        }
        self.keep_diagnosing();
    }

    fn give_up_on_workers(&mut self, cause: WorkerFailure) {
        self.end_workers();
        self.player.pause();
        self.verdicts.get_or_insert_default();
        self.diagnosing.supposed.get_or_insert_default();
        self.notify(Notice::WorkerFailed(cause));
    }

    /// Starts the jobs again. The place in the search, and a learner's work, stay as they are.
    fn retry_workers(&mut self) {
        self.notices
            .retain(|notice| !matches!(notice, Notice::WorkerFailed(_)));
        self.start_reading();
        self.restart_verdict();
        if self.player.ending.is_none() {
            self.continue_search();
        }
        self.comparing = Comparing::default();
        self.restart_diagnosis();
        if let HomeworkStage::Drawing(student, _) = &self.homework.stage {
            self.draw_sheets(vec![student.clone()]);
        }
        if let Some(fragment) = self.opening_link.take() {
            self.follow_link(&fragment);
        }
    }

    fn hear(&mut self, event: WorkerEvent) -> Redraw {
        let (job_slot, reply, last) = match event {
            WorkerEvent::Reply { job, reply, last } => match self.jobs.slot_of(job, last) {
                Some(job_slot) => (job_slot, reply, last),
                // The job was stopped, and this is an answer to an older policy.
                None => return Redraw::No,
            },
            WorkerEvent::Stalled(program) => {
                self.jobs.stalled.push(program);
                return Redraw::Now;
            }
            WorkerEvent::Loaded(program) => {
                self.jobs.stalled.retain(|&stalled| stalled != program);
                return Redraw::Soon;
            }
            WorkerEvent::Failed(cause) => {
                self.give_up_on_workers(cause);
                return Redraw::Now;
            }
        };
        let first_nodes = job_slot == JobSlot::Search && self.player.trace.is_empty();
        match *reply {
            Reply::Searcher(reply) => self.hear_searcher(reply, job_slot),
            Reply::Auditor(reply) => self.hear_auditor(reply, last),
            Reply::Reader(reply) => self.hear_reader(reply),
        }
        if !(last || first_nodes || job_slot == JobSlot::Verdict) {
            return Redraw::Soon;
        }
        self.settle_player();
        Redraw::Now
    }

    fn hear_searcher(&mut self, reply: SearcherReply, job_slot: JobSlot) {
        match reply {
            SearcherReply::Nodes(bytes) => self.player.trace.extend(&bytes),
            SearcherReply::SearchEnded(ending) => self.player.ending = Some(ending),
            SearcherReply::Verdict(verdicts) => self.take_verdicts(verdicts, job_slot),
            SearcherReply::NodesCompared(nodes) => self.comparing.progress = nodes,
            SearcherReply::Compared(comparison) => self.comparing.finish(comparison),
        }
    }

    fn hear_auditor(&mut self, reply: AuditorReply, last: bool) {
        match reply {
            AuditorReply::Audit(audit) => self.take_audit(*audit, last),
            AuditorReply::Why(found) => self.diagnosing.why = found,
            AuditorReply::Prospects(prospects) => self.diagnosing.walk.prospects = Some(prospects),
            AuditorReply::Report(html) => self.save_report(html),
            AuditorReply::Sheets(sheets) => self.take_sheets(sheets),
            AuditorReply::Row(row) => self.lab.rows.push(row),
            AuditorReply::Policy(policy) => self.open(policy),
        }
    }

    fn hear_reader(&mut self, reply: ReaderReply) {
        match reply {
            ReaderReply::Link(decoded) => self.finish_large_link(decoded),
            ReaderReply::Read(import) => self.finish_reading(*import),
            ReaderReply::Workbook(written) => {
                self.finish_workbook(written.map(serde_bytes::ByteBuf::into_vec))
            }
        }
    }
}
