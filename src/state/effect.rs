//! What the reducer asks of the world, as plain data.

use wsp_model::policy::Policy;
use wsp_study::teach::{Assignment, HomeworkLink};
use wsp_text::lesson::Chapter;

use super::page::Theme;
use super::storage::StoreRequest;
use crate::worker::messages::{Job, JobId, Program};

pub(crate) enum Effect {
    /// Autosave's report, if it makes one, comes back as `Action::Stored` before any other action.
    Store(StoreRequest),
    /// While on, sends `Action::StorageChanged` now and then. No event says that there is room.
    WatchForRoom(bool),
    StoreTheme(Theme),
    /// For this tab alone.
    StorePlace(String),
    StoreIntroSeen,
    StoreChapter(Chapter),
    /// With its list of students. It is the one that the form next opens on.
    StoreHomework(Assignment, String),
    ForgetHomework(Assignment),
    /// A student's, in place of their earlier ones to the same homework.
    StoreAnswers(HomeworkLink),

    /// Replies and failures come back as `Action::Worker`.
    StartJob(JobId, Box<Job>),
    StopJob(Program, JobId),
    /// Starts the download of a worker again, if it has yet to arrive.
    RefetchWorker(Program),
    /// Ends all workers. The next job starts a new one.
    EndWorkers,

    /// Sends `PlayerAction::Tick` at this interval, in place of any earlier timer.
    StartTimer {
        milliseconds: u32,
    },
    StopTimer,

    /// Saves these bytes as a file of this name.
    Download(String, Vec<u8>),

    SetTheme(Theme),
    /// Puts this fragment in the address, without following it.
    SetFragment(String),
    /// The same, but the old address stays in the browser's history.
    PushFragment(String),
    /// Takes this fragment out of the address. Any other stays, for it has yet to be followed.
    ClearFragment(String),
    AskBeforeLeaving(bool),
    /// Keeps the policy where the crash page can offer it.
    KeepForCrash(Policy),
}

/// When the page should show a change.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Redraw {
    Now,
    /// Results are streaming in, and a redraw for each would be too many.
    Soon,
    No,
}

/// What follows from one action.
#[must_use]
pub(crate) struct Reaction {
    /// To be carried out in order.
    pub effects: Vec<Effect>,
    pub redraw: Redraw,
}
