//! Runs the reducer, and carries out its effects in the browser.

use gloo::timers::callback::Interval;

use super::browser::storage::{self, BrowserStorage};
use super::browser::workers::Connection;
use super::browser::{self, crash, files, homeworks, leaving};
use super::export;
use super::shared::{Shared, dispatch};
use crate::state::{Action, Effect, PlayerAction, Redraw, Startup, WorkerEvent, WorkerFailure};
use crate::worker::messages::{Program, Request};

/// While storage is full, saving is tried this often, in milliseconds.
const ROOM_INTERVAL: u32 = 2000;

/// What the reducer needs to know of the browser when the page loads.
pub(crate) fn startup() -> Startup {
    Startup {
        intro_seen: storage::intro_seen(),
        theme: storage::theme(),
        chapter: storage::chapter(),
        homeworks: homeworks::all(),
        last_homework: homeworks::last_shown(),
        language: gloo::utils::window()
            .navigator()
            .language()
            .unwrap_or_default(),
        last_used: storage::last_used(),
        fragment: browser::fragment(),
        place: storage::place(),
    }
}

/// Holds what effects have started. Each worker starts with its first job.
#[derive(Default)]
pub(crate) struct EffectRunner {
    /// By `Program`.
    workers: [Option<Connection>; 3],
    timer: Option<Interval>,
    room_timer: Option<Interval>,
}

impl EffectRunner {
    /// Reduces `action` and carries out all that follows from it.
    pub(crate) fn run(&mut self, shared: &Shared, action: Action) -> Redraw {
        let reaction = shared.reduce(action);
        for effect in reaction.effects {
            self.carry_out(shared, effect);
        }
        reaction.redraw
    }

    fn carry_out(&mut self, shared: &Shared, effect: Effect) {
        match effect {
            Effect::Store(request) => {
                let report = request.carry_out(&mut shared.autosave_mut(), &mut BrowserStorage);
                // At once, so that the report is about the document that is still on screen.
                if let Some(report) = report {
                    self.run(shared, Action::Stored(report));
                }
            }
            Effect::WatchForRoom(on) => {
                let look = || dispatch(Action::StorageChanged);
                self.room_timer = on.then(|| Interval::new(ROOM_INTERVAL, look));
            }
            Effect::StoreTheme(theme) => storage::set_theme(theme),
            Effect::StoreChapter(chapter) => storage::set_chapter(chapter),
            Effect::StorePlace(place) => storage::set_place(&place),
            Effect::StoreIntroSeen => storage::set_intro_seen(),
            Effect::StoreHomework(assignment, students) => homeworks::keep(&assignment, &students),
            Effect::ForgetHomework(assignment) => homeworks::forget(&assignment),
            Effect::StoreAnswers(link) => homeworks::keep_answers(&link),
            Effect::StartJob(id, job) => {
                let program = job.program();
                let connection = self.connection(program);
                if connection.is_none() {
                    *connection = Connection::open(program, report);
                }
                match connection {
                    Some(connection) => connection.send(&Request::Start(id, job)),
                    None => report(WorkerEvent::Failed(WorkerFailure::NotStarted)),
                }
            }
            Effect::StopJob(program, id) => {
                if let Some(connection) = self.connection(program) {
                    connection.send(&Request::Stop(id));
                }
            }
            Effect::RefetchWorker(program) => {
                let connection = self.connection(program);
                *connection = connection
                    .take()
                    .and_then(|old| old.reopen(program, report));
                if connection.is_none() {
                    report(WorkerEvent::Failed(WorkerFailure::NotStarted));
                }
            }
            Effect::EndWorkers => self.workers = Default::default(),
            Effect::StartTimer { milliseconds } => {
                self.timer = Some(Interval::new(milliseconds, || dispatch(PlayerAction::Tick)));
            }
            Effect::StopTimer => self.timer = None,
            Effect::Download(name, bytes) => export::report(files::download_bytes(&name, &bytes)),
            Effect::SetTheme(theme) => browser::set_theme(theme),
            Effect::SetFragment(fragment) => browser::set_fragment(&fragment),
            Effect::PushFragment(fragment) => browser::push_fragment(&fragment),
            Effect::ClearFragment(followed) => {
                if browser::fragment() == followed {
                    browser::set_fragment("");
                }
            }
            Effect::AskBeforeLeaving(on) => leaving::ask_first(on),
            Effect::KeepForCrash(policy) => crash::remember(policy),
        }
    }

    fn connection(&mut self, program: Program) -> &mut Option<Connection> {
        &mut self.workers[program as usize]
    }
}

fn report(event: WorkerEvent) {
    dispatch(Action::Worker(event));
}
