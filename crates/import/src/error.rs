//! Why files cannot be read into a policy.

use serde::{Deserialize, Serialize};
use wsp_formats::{FormatError, NameError};
use wsp_model::policy::EditError;
use wsp_model::policy::limits::OverLimit;

use crate::bpmn::BpmnError;
use crate::table::{TableError, TableQuestion};
use crate::{Foreign, Place};

/// Why files cannot be read into a policy.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum ImportError {
    /// The error is in one of several files.
    InFile {
        file: String,
        error: Box<Self>,
    },
    /// The error is in a line, a row or a cell.
    At {
        place: Place,
        error: Box<Self>,
    },
    /// The file is in one of the exact formats, and breaks it.
    Format(FormatError),
    Model(BpmnError),
    Table(TableError),
    /// What the files say would be refused as an edit too.
    Policy(EditError),
    Name(NameError),
    /// The first question about the tables that is still open.
    Unanswered(Box<TableQuestion>),
    Foreign(Foreign),
    Empty,
    SecondPolicy,
    SecondModel,
}

wraps!(ImportError: Format(FormatError), Model(BpmnError), Table(TableError), Policy(EditError), Name(NameError));

impl From<OverLimit> for ImportError {
    fn from(limit: OverLimit) -> Self {
        Self::Policy(limit.into())
    }
}

impl ImportError {
    pub(crate) fn at(place: Place, error: impl Into<Self>) -> Self {
        let error = Box::new(error.into());
        Self::At { place, error }
    }

    /// `file` is nothing if there is only one.
    pub(crate) fn in_file(self, file: Option<&str>) -> Self {
        let Some(file) = file else { return self };
        let (file, error) = (file.into(), Box::new(self));
        Self::InFile { file, error }
    }

    /// Whether the file is a graph, and can be read once the number of resources is given.
    pub fn needs_resources(&self) -> bool {
        match self {
            Self::InFile { error, .. } => error.needs_resources(),
            Self::Format(error) => error.needs_resources(),
            other => *other == Self::Table(TableError::EdgesNeedResources),
        }
    }

    /// Whether the tables hold so much that no further row could mend it.
    pub(crate) fn is_too_large(&self) -> bool {
        use TableError::{OverQuota, RowTooWide, TooManyNames, Unpacked};
        match self {
            Self::InFile { error, .. } | Self::At { error, .. } => error.is_too_large(),
            Self::Table(OverQuota { .. } | RowTooWide { .. } | TooManyNames(_) | Unpacked(_)) => {
                true
            }
            _ => false,
        }
    }
}
