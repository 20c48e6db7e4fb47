//! What the reader of tables has against them, and what it tells of how it read them.

use serde::{Deserialize, Serialize};
use wsp_model::policy::limits::OverLimit;
use wsp_model::policy::{ItemKind, RuleKind};

use crate::{Foreign, Place};

/// Why a file has no cells to read, or its tables give no policy.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum TableError {
    /// With what the CSV parser says.
    InvalidCsv(String),
    OpenQuotation,
    /// With what the library that reads the workbook says.
    Damaged(String),
    CellBeyondEdge,
    EndsWithinSheet,
    /// The file is packed as a workbook is, but is something else.
    OtherArchive(Foreign),
    Password,
    /// An Office file from before 2007 cannot be opened, and does not say why.
    UnreadableXls,
    XlsTooLarge,
    RowTooWide {
        row: usize,
        limit: OverLimit,
    },
    /// What the file holds is over the limit on bytes once it is unpacked.
    Unpacked(OverLimit),
    /// `with_earlier_files` if the file is within the quota by itself.
    OverQuota {
        excess: Excess,
        with_earlier_files: bool,
    },
    TooManyTables {
        most: usize,
    },
    TooManyNames(OverLimit),
    TooManyWords,
    NoTable,
    OneColumn,
    /// A setting is about a table that is not there. Both are counted from 1.
    NoSuchTable {
        number: usize,
        last: usize,
    },
    /// A word such as "all" stands among members or roles.
    AllAsMembers,
    /// A word such as "all" stands where the steps or roles that a row refers to should.
    AllAsNames,
    NoKindColumn,
    /// A matrix has a rule that is no exclusion and no binding.
    RuleInMatrix,
    NotAnEdge,
    EdgesNeedResources,
}

/// What sheets hold too much of, with how many they may hold.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Excess {
    Cells(usize),
    Rows(usize),
    /// Cells with an error, or a formula without a value.
    Faults(usize),
    Megabytes(usize),
}

/// What was assumed, merged or passed over in a table.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum TableNote {
    /// Assumed, since no header says which way round the table is.
    FirstColumn {
        are_steps: bool,
    },
    /// Assumed, since the first row does not look like a header.
    NoHeader,
    /// Assumed of the pairs of steps from this row on.
    ReadAsExclusions(Place),
    SheetSkipped {
        sheet: String,
        reason: SkipReason,
    },
    TableSkipped {
        place: Place,
        reason: SkipReason,
    },
    /// With its heading.
    ColumnSkipped(String),
    UnheadedColumnSkipped {
        column: usize,
    },
    /// `text` is that of its first cell.
    RowSkipped {
        place: Place,
        text: String,
        aside: Aside,
    },
    /// A cell's text sounds like a rule.
    SoundsLikeARule {
        place: Place,
        text: String,
        fate: SentenceFate,
    },
    /// Pairs of numbers were read as grants, and could be the edges of a graph.
    NumbersAsGrants,
    /// Only an R grants a step.
    Raci,
    VerticesFromZero,
    /// One name was read as two items.
    TwoIds {
        kind: ItemKind,
        name: String,
    },
    RepeatedRules(usize),
    RepeatedRows(usize),
    RepeatedGrants(usize),
    /// By their status these people may do nothing.
    Inactive {
        people: Vec<String>,
    },
    /// Each label became a route, though a case may have two.
    LabelsAsRoutes,
    /// Each person with a role that they left, as it gives a step that they are denied.
    LeftRoles(Vec<(String, String)>),
    NobodyMayDo {
        steps: Vec<String>,
    },
    NoMembers {
        roles: Vec<String>,
    },
}

/// Why a whole table was passed over.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum SkipReason {
    /// The user has said so.
    Chosen,
    Hidden,
    /// It says nothing of who may do what.
    Unrelated,
}

/// What a row that is no data was taken for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Aside {
    Title,
    RepeatedHeader,
    RuledLine,
    Remark,
    Totals,
    Heading,
}

/// What became of a sentence that sounds like a rule.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum SentenceFate {
    NamesNoStep,
    Skipped,
    Read(RuleKind),
}
