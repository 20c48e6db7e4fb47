//! What the readers assumed, merged or passed over.

use serde::{Deserialize, Serialize};

use crate::bpmn::BpmnNote;
use crate::table::{Setting, TableNote, casbin_caveats};

/// Something that was merged, changed or passed over.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Note {
    /// The note is about one of several files.
    InFile {
        file: String,
        note: Box<Self>,
    },
    Format(wsp_formats::Note),
    Model(BpmnNote),
    Table(TableNote),
    /// A caveat of a BPMN model or a Casbin policy, in the words in which the policy stores it.
    Caveat(String),
}

wraps!(Note: Format(wsp_formats::Note), Model(BpmnNote), Table(TableNote));

impl Note {
    /// `file` is nothing if there is only one.
    pub(crate) fn in_file(self, file: Option<&str>) -> Self {
        let Some(file) = file else { return self };
        let (file, note) = (file.into(), Box::new(self));
        Self::InFile { file, note }
    }

    /// The words in which a policy would store it as a caveat, if it is of a kind that can be one.
    pub fn as_caveat(&self) -> Option<String> {
        casbin_caveats::of_note(self)
    }
}

/// Something that the reader had to assume. [`ReadOptions`](crate::ReadOptions) can overrule each.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Guess {
    /// The file is not Unicode, and was read in the code page of this name.
    Encoding(String),
    /// Which of a model's processes was read.
    Process { read: String, others: Vec<String> },
    /// The roles of a model for which nobody is named, and how many stand-ins each got.
    Staff(Vec<(String, usize)>),
    /// What was assumed about a table, and the setting that says otherwise.
    Table { note: Note, otherwise: Setting },
}
