//! Why a file, a link or an answer cannot be read.

use serde::{Deserialize, Serialize};
use wsp_model::policy::limits::OverLimit;
use wsp_model::policy::{EditError, ItemKind, RuleKind};

/// Why something could not be read, and where.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct FormatError {
    /// Counted from 1. Nothing if the fault is not in one line.
    pub line: Option<usize>,
    pub cause: Cause,
}

impl FormatError {
    pub(crate) fn new(cause: impl Into<Cause>) -> Self {
        let cause = cause.into();
        Self { line: None, cause }
    }

    pub(crate) fn on_line(line: usize, cause: impl Into<Cause>) -> Self {
        let (line, cause) = (Some(line), cause.into());
        Self { line, cause }
    }

    /// Whether the file is a graph, and can be read once the number of resources is given.
    pub fn needs_resources(&self) -> bool {
        self.cause == Cause::Text(TextFault::GraphNeedsResources)
    }
}

/// What is wrong, apart from where.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Cause {
    OverLimit(OverLimit),
    /// What the file says would be refused as an edit too.
    Policy(EditError),
    Name(NameError),
    Json(JsonFault),
    Text(TextFault),
    Answer(AnswerFault),
    /// A word is not known, and is close to one that is.
    Misspelt {
        cause: Box<Cause>,
        meant: String,
    },
    Utf32,
    UnknownEncoding(String),
    NotInEncoding(String),
    ZeroByte,
    LinkDamaged,
    LinkTooNew,
    LinkUnpacksOver(OverLimit),
    LinkTooLong {
        length: usize,
        most: usize,
    },
}

/// Lets `?` wrap each of these errors in its variant.
macro_rules! causes {
    ($($variant:ident($type:ty)),*) => {$(
        impl From<$type> for Cause {
            fn from(cause: $type) -> Self {
                Self::$variant(cause)
            }
        }
    )*};
}

causes!(OverLimit(OverLimit), Policy(EditError), Name(NameError));
causes!(Json(JsonFault), Text(TextFault), Answer(AnswerFault));

impl Cause {
    /// Adds the word that was probably meant, if there is one.
    pub(crate) fn suggesting(cause: impl Into<Self>, meant: Option<&str>) -> Self {
        match meant {
            Some(meant) => Self::Misspelt {
                cause: Box::new(cause.into()),
                meant: meant.into(),
            },
            None => cause.into(),
        }
    }
}

/// Why a name cannot be found, or cannot be declared.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum NameError {
    Unknown {
        kind: ItemKind,
        name: String,
    },
    /// Unknown, and close to a name that is known.
    Misspelt {
        kind: ItemKind,
        name: String,
        meant: String,
    },
    Empty(ItemKind),
    Repeated {
        kind: ItemKind,
        name: String,
    },
    OverLimit(OverLimit),
}

/// What is wrong with a policy file. A text in it is the key, the name or the value at fault.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum JsonFault {
    Syntax {
        line: usize,
        column: usize,
        cause: JsonSyntax,
    },
    /// What the JSON parser says about a value that it had accepted as a whole.
    Parser(String),
    NotText(String),
    NotWholeNumber(String),
    NotFlag(String),
    NotList(String),
    NotObject(String),
    MissingKey(String),
    RepeatedKey(String),
    UnknownKey {
        key: String,
        known: Vec<String>,
    },
    MisspeltKey {
        key: String,
        meant: String,
    },
    NoSuchVersion {
        version: usize,
        newest: usize,
    },
    NewerVersion {
        version: usize,
        newest: usize,
    },
    TwoAuthorizationLists(String),
    UnknownRuleType {
        name: String,
        known: Vec<RuleKind>,
    },
    KeyOfOtherRule {
        kind: RuleKind,
        key: String,
    },
    TwoDepartments(String),
    TwoRanks(String),
    OrderNotAPair,
    StepDrawnTwice,
    TooFewPoints,
    UnknownDrawingKind(String),
    NoSuchTask(usize),
    NoSuchShape(usize),
    NotCoordinates {
        count: usize,
    },
    NegativeSize,
}

/// Why a file is not JSON at all.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum JsonSyntax {
    CutShort,
    TrailingComma,
    Comment,
    WrongQuotes,
    /// In the JSON parser's own words.
    Other(String),
}

/// What is wrong with course text, matrix text or a DIMACS graph. A text in it is what was found.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum TextFault {
    NotANumber { what: Quantity, found: String },
    Missing(Quantity),
    GivenTwice(Quantity),
    UnknownHeader(String),
    MissingHeader(String),
    NoSuchStep { found: String, count: usize },
    NoSuchUser { found: String, count: usize },
    NotAStep(String),
    NotAUser(String),
    NotATeam(String),
    UnsupportedRule(String),
    NoUser,
    BadUserCapacity,
    BadMaxWorkload,
    BadAssignmentDependent,
    BadConditional,
    NoRow { user: usize },
    NoUserNumber,
    RowLength { count: usize, steps: usize },
    NotABit(String),
    RowsDiffer { user: usize },
    NeitherRowNorRule(String),
    Formula,
    NotAGraph(String),
    NotAnEdge(String),
    GraphNeedsResources,
}

/// What a number in one of those formats stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Quantity {
    Steps,
    Users,
    Constraints,
    Vertices,
    Edges,
    /// The k of an at-most or an at-least rule.
    Bound,
    Capacity,
}

/// What is wrong with a plan or a running case that was handed in.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum AnswerFault {
    Name(NameError),
    Empty,
    OnlyHeader,
    NoVerdict,
    /// Its verdict is that the solver gave up.
    Unknown,
    Contradicts {
        line: usize,
    },
    PlanMissing,
    ResourceNotText,
    NotAPair(String),
    ListWithoutSteps,
    Ambiguous,
    NoStep,
    NoResource(String),
    TwoResources(String),
    CaseSaysNoPlan,
    CaseOnSeveralRoutes,
    OffRoute {
        route: String,
        step: String,
    },
    OnNoRoute,
}

impl From<NameError> for AnswerFault {
    fn from(cause: NameError) -> Self {
        Self::Name(cause)
    }
}
