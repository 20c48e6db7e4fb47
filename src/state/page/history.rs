//! The open policy, with undo and redo.

use std::rc::Rc;

use wsp_model::policy::{Edit, ItemKind, Policy};

use super::screen::Screen;

const MAX_UNDOS: usize = 200;

/// Why a policy other than the user's own is on screen.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Visit {
    Link,
    LabInstance,
    Conflict,
}

impl Visit {
    /// The screen on which the visit ends.
    pub(crate) fn back_to(self) -> Screen {
        match self {
            Self::Link => Screen::Explore,
            Self::LabInstance => Screen::Lab,
            Self::Conflict => Screen::Diagnose,
        }
    }
}

/// One opening of a policy in this tab. All its versions in the undo history share the id.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct DocumentId(u32);

#[derive(Clone, Default)]
pub(crate) struct Document {
    pub policy: Policy,
    /// The policy before its first edit in this tab.
    pub opened_as: Policy,
    /// It was stored or sent by this page, so it may have been edited before that.
    pub is_taken_up: bool,
    pub id: DocumentId,
    pub visit: Option<Visit>,
    /// What a visit returns to.
    pub home: Option<Rc<Document>>,
    /// It only stands behind a link, for someone who has no policy yet.
    pub is_placeholder: bool,
}

impl Document {
    /// The user's own policy, behind any visits. A newcomer's is the first link that they edit.
    pub(crate) fn users_own(&self) -> &Self {
        match &self.home {
            Some(home) if home.is_placeholder && self.policy != self.opened_as => self,
            Some(home) => home.users_own(),
            None => self,
        }
    }

    /// The visit, if there is anything to go back to from it.
    pub(crate) fn visit_with_way_back(&self) -> Option<Visit> {
        let is_placeholder = self.home.as_ref()?.is_placeholder;
        self.visit.filter(|_| !is_placeholder)
    }
}

/// A text field, whose keystrokes in a row undo as one.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum TextField {
    Title,
    Description,
    Name(ItemKind, usize),
}

impl TextField {
    pub(crate) fn of(edit: &Edit) -> Option<Self> {
        match *edit {
            Edit::Title(_) => Some(Self::Title),
            Edit::Description(_) => Some(Self::Description),
            Edit::Rename(kind, index, _) => Some(Self::Name(kind, index)),
            _ => None,
        }
    }
}

#[derive(Default)]
pub(crate) struct History {
    pub current: Document,
    past: Vec<Document>,
    future: Vec<Document>,
    pub typing_in: Option<TextField>,
    last_id: u32,
}

impl History {
    pub(crate) fn can_undo(&self) -> bool {
        !self.past.is_empty()
    }

    pub(crate) fn can_redo(&self) -> bool {
        !self.future.is_empty()
    }

    /// A document with an id of its own, not yet on screen.
    pub(crate) fn new_document(&mut self, policy: Policy) -> Document {
        self.last_id += 1;
        Document {
            opened_as: policy.clone(),
            policy,
            id: DocumentId(self.last_id),
            ..Document::default()
        }
    }

    /// Makes `next` current. It is an undo step of its own unless it continues a run of typing.
    pub(crate) fn push(&mut self, next: Document, typed_in: Option<TextField>) {
        let previous = std::mem::replace(&mut self.current, next);
        let still_typing = typed_in.is_some() && typed_in == self.typing_in;
        self.typing_in = typed_in;
        if !still_typing {
            self.past.push(previous);
            self.past.drain(..self.past.len().saturating_sub(MAX_UNDOS));
        }
        self.future.clear();
    }

    /// Returns whether there was anything to undo.
    pub(crate) fn undo(&mut self) -> bool {
        self.typing_in = None;
        let Some(previous) = self.past.pop() else {
            return false;
        };
        let undone = std::mem::replace(&mut self.current, previous);
        self.future.push(undone);
        true
    }

    /// Returns whether there was anything to redo.
    pub(crate) fn redo(&mut self) -> bool {
        self.typing_in = None;
        let Some(next) = self.future.pop() else {
            return false;
        };
        self.past.push(std::mem::replace(&mut self.current, next));
        true
    }
}
