//! Everything that can happen to the state.

use wsp_model::policy::{Edit, Policy, RuleId};
use wsp_study::lab::Model;
use wsp_study::teach::{Assignment, HandMove};
use wsp_text::lesson::Chapter;

use super::page::{DocumentId, Evidence, Screen, Theme, WorkerEvent, WorkerFailure};
use super::storage::{Elsewhere, Entry, NotSaved, StoreReport};
use super::{
    CompareAction, DiagnoseAction, EditorAction, HomeworkAction, ImportAction, KeptHomework,
    LabAction, LessonAction, Offer, PlayerAction, Visit, WalkAction,
};
use crate::examples::Example;

/// What the page finds when it loads.
#[derive(Clone, Default)]
pub(crate) struct Startup {
    pub intro_seen: bool,
    pub theme: Theme,
    /// Where the lesson was left.
    pub chapter: Chapter,
    /// The teacher's, newest first.
    pub homeworks: Vec<KeptHomework>,
    pub last_homework: Option<Assignment>,
    /// The browser's, such as `de-AT`.
    pub language: String,
    /// The saved policy that this tab should open.
    pub last_used: Option<Entry>,
    /// The address's fragment without its `#`.
    pub fragment: String,
    /// What `Effect::StorePlace` last stored in this tab.
    pub place: String,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Menu {
    Examples,
    New,
    Export,
    View,
    Player,
}

#[derive(Clone, PartialEq, Eq)]
pub(crate) enum Dialog {
    /// Adds a rule, or edits this one.
    Rule(Option<RuleId>),
    /// Adds the names in this pasted text.
    Names(String),
    Order,
    Plan,
    Paste,
    Random,
    Saved,
    Share,
    Keys,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Notice {
    Info(String),
    Refused(String),
    /// What the last edit did: a repair, or a deletion's effect on the rules.
    Undoable(String),
    Offer(Offer),
    /// About the open policy.
    NotSaved(NotSaved),
    /// Policies with unsaved edits, other than the open one.
    LeftUnsaved {
        titles: Vec<String>,
    },
    /// About the open policy.
    OtherTab(Elsewhere),
    Unreadable {
        cause: String,
        text: String,
    },
    WorkerFailed(WorkerFailure),
    /// With the fragment that holds the answers.
    LeftHomework(String),
}

#[derive(Clone)]
pub(crate) enum Action {
    /// The first action of all.
    Start(Startup),
    Redraw,
    Worker(WorkerEvent),
    RetryWorkers,
    /// Starts each stalled download again.
    RefetchWorkers,

    Edit(Edit),
    Undo,
    Redo,
    /// Takes the policy as the user's own, in a slot of its own.
    Open(Policy),
    OpenExample(&'static Example),
    OpenSaved(Entry),
    /// Deletes the entry in this slot.
    DeleteSaved(String),
    /// Takes that back.
    RestoreSaved(String),
    /// Returns to edits that could not be saved, and last only as long as this tab.
    OpenUnsaved(DocumentId, Policy),
    /// Shows a policy without saving it, and keeps a way back.
    Visit(Policy, Visit, Screen),
    EndVisit,
    /// The address has this new fragment.
    FollowLink(String),
    /// Another tab has written to storage, or there may be room in it again.
    StorageChanged,
    /// How an `Effect::Store` went.
    Stored(StoreReport),
    Generate(Model, u64),

    Editor(EditorAction),
    Player(PlayerAction),
    Hand(HandMove),
    /// Takes back giving up a search by hand.
    GoOnByHand,
    Lesson(LessonAction),
    Homework(HomeworkAction),
    Compare(CompareAction),
    Diagnose(DiagnoseAction),
    Walk(WalkAction),
    Lab(LabAction),
    Import(ImportAction),

    Show(Screen),
    Menu(Option<Menu>),
    Dialog(Option<Dialog>),
    Notify(Notice),
    Dismiss(usize),
    Present(bool),
    Evidence(Evidence),
    WidenEditor(bool),
    Intro(bool),
    Theme(Theme),
}

impl Action {
    /// Whether it happens without the user, and so leaves a menu open.
    pub(super) fn is_in_background(&self) -> bool {
        matches!(
            self,
            Self::Worker(_)
                | Self::Stored(_)
                | Self::StorageChanged
                | Self::Redraw
                | Self::Player(PlayerAction::Tick)
        )
    }

    /// Whether quick clicks each count. They do for moving about. Anything else happens once for a
    /// double click, whose second half may land on a control that has only just come to lie there.
    pub(crate) fn may_repeat(&self) -> bool {
        use PlayerAction::{Back, Forward, Go, NextPattern};
        matches!(
            self,
            Self::Player(Go(_) | Forward | Back | NextPattern)
                | Self::Hand(HandMove::Back)
                | Self::Lesson(_)
                | Self::Compare(_)
                | Self::Edit(Edit::Move { .. })
                | Self::Undo
                | Self::Redo
        )
    }
}

macro_rules! wrap {
    ($($variant:ident($inner:ty)),*) => {$(
        impl From<$inner> for Action {
            fn from(inner: $inner) -> Self {
                Self::$variant(inner)
            }
        }
    )*};
}

wrap!(
    Edit(Edit),
    Editor(EditorAction),
    Player(PlayerAction),
    Hand(HandMove),
    Lesson(LessonAction),
    Homework(HomeworkAction),
    Compare(CompareAction),
    Diagnose(DiagnoseAction),
    Walk(WalkAction),
    Lab(LabAction),
    Import(ImportAction)
);

impl From<Dialog> for Action {
    fn from(dialog: Dialog) -> Self {
        Self::Dialog(Some(dialog))
    }
}
