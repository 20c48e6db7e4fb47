// BRIDGE: English for the callers below the text crate that still have Strings for errors.

use std::fmt::{self, Display};

use serde::{Deserialize, Serialize};
use wsp_model::policy::{count_of, grouped, limits};

use crate::names::closest;
use crate::*;

/// Why a file could not be read.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, thiserror::Error)]
#[error("{message}")]
pub struct ReadError {
    pub message: String,
    /// The file is a graph, and [`ReadOptions::resources`] is missing.
    pub needs_resources: bool,
    pub is_over_limit: bool,
    /// Which of several files it is about.
    pub file: Option<usize>,
}

impl ReadError {
    pub fn new(cause: impl Into<String>) -> Self {
        Self {
            message: cause.into(),
            needs_resources: false,
            is_over_limit: false,
            file: None,
        }
    }

    pub fn at(place: impl std::fmt::Display, cause: impl std::fmt::Display) -> Self {
        Self::new(format!("{place}: {cause}"))
    }

    pub fn over_limit(place: impl std::fmt::Display, limit: limits::Limit) -> Self {
        Self {
            is_over_limit: true,
            ..Self::at(place, limit.refusal())
        }
    }

    pub fn needing_resources(cause: &str) -> Self {
        Self {
            needs_resources: true,
            ..Self::new(cause)
        }
    }

    pub fn in_file(self, file: usize) -> Self {
        Self {
            file: Some(file),
            ..self
        }
    }

    pub fn on_line(line: usize, cause: impl std::fmt::Display) -> Self {
        Self::new(format!("line {line}: {cause}"))
    }
}

impl Format {
    pub fn name(self) -> &'static str {
        match self {
            Self::PolicyFile => "policy file",
            Self::Course => "course text",
            Self::Matrix => "matrix text",
            Self::Dimacs => "DIMACS graph",
            Self::Table => "table",
            Self::Workbook => "workbook",
            Self::Bpmn => "BPMN model",
        }
    }
}

/// `text` in quotes, cut short so that a huge word cannot flood a message.
pub fn quoted(text: &str) -> String {
    let shown: String = text
        .chars()
        .take(60)
        .map(|c| if c.is_control() { ' ' } else { c })
        .collect();
    format!(
        "“{shown}{}”",
        if text.chars().nth(60).is_some() {
            "…"
        } else {
            ""
        }
    )
}

/// "; did you mean “x”?" if one of `known` is close to `word`, or nothing.
pub fn suggestion<'a>(word: &str, known: impl IntoIterator<Item = &'a str>) -> String {
    closest(word, known)
        .map(|name| format!("; did you mean {}?", quoted(name)))
        .unwrap_or_default()
}

impl From<FormatError> for ReadError {
    fn from(error: FormatError) -> Self {
        let told = match error.line {
            Some(line) => Self::on_line(line, &error.cause),
            None => Self::new(error.cause.to_string()),
        };
        Self {
            needs_resources: error.needs_resources(),
            ..told
        }
    }
}

macro_rules! bridge {
    ($type:ty, $it:ident => $words:expr) => {
        impl Display for $type {
            fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
                let $it = self;
                out.write_str(&$words)
            }
        }
    };
}

bridge!(AnswerFault, it => format!("{it:?}"));

bridge!(Cause, it => match it {
    Self::OverLimit(cause) => format!("{}", cause),
    Self::Policy(cause) => format!("{}", cause),
    Self::Name(cause) => format!("{}", cause),
    Self::Json(cause) => format!("{}", cause),
    Self::Text(cause) => format!("{}", cause),
    Self::Answer(cause) => format!("{}", cause),
    Self::Misspelt { cause, meant } => format!("{}; did you mean {}?", cause, quoted(meant)),
    Self::Utf32 => format!("the file is in UTF-32; save it as UTF-8"),
    Self::UnknownEncoding(label) => format!("“{}” is not a known text encoding", label),
    Self::NotInEncoding(encoding) => format!("the text is not valid {}; save the file as UTF-8", encoding),
    Self::ZeroByte => format!("this is neither a text file nor a workbook: it holds a zero byte"),
    Self::LinkDamaged => format!("the link was cut short or changed; ask for the whole of it"),
    Self::LinkTooNew => format!("the link needs a newer WSP Explorer"),
    Self::LinkUnpacksOver(cause) => format!("unpacked: {}", cause),
    Self::LinkTooLong { length, most } => format!("it would have {} characters, and some browsers open no more than about {}", grouped(*length as u64), grouped(*most as u64)),
});

bridge!(NameError, it => match it {
    Self::Unknown { kind, name } => format!("there is no {} named {}", kind.key(), quoted(name)),
    Self::Misspelt { kind, name, meant } => format!("there is no {} named {}; did you mean {}?", kind.key(), quoted(name), quoted(meant)),
    Self::Empty(kind) => format!("a {} has no name", kind.key()),
    Self::Repeated { kind, name } => format!("the {} {} is listed twice", kind.key(), quoted(name)),
    Self::OverLimit(cause) => format!("{}", cause),
});

bridge!(JsonFault, it => match it {
    Self::Syntax { line, column, cause } => format!("line {}, column {}: not valid JSON: {}", line, column, cause),
    Self::Parser(cause) => format!("{}", cause),
    Self::NotText(found) => format!("expected text in double quotes, found {}", quoted(found)),
    Self::NotWholeNumber(found) => format!("expected a whole number, found {}", quoted(found)),
    Self::NotFlag(found) => format!("expected true or false, found {}", quoted(found)),
    Self::NotList(found) => format!("expected a list in square brackets, found {}", quoted(found)),
    Self::NotObject(found) => format!("expected an object in curly brackets, found {}", quoted(found)),
    Self::MissingKey(key) => format!("the key “{}” is missing", key),
    Self::RepeatedKey(key) => format!("the key {} appears twice", quoted(key)),
    Self::UnknownKey { key, known } => format!("unknown key {}; the keys here are {}", quoted(key), known.join(", ")),
    Self::MisspeltKey { key, meant } => format!("unknown key {}; did you mean {}?", quoted(key), quoted(meant)),
    Self::NoSuchVersion { version, newest } => format!("the file has format version {}, and this program reads versions 1 to {}", version, newest),
    Self::NewerVersion { version, newest } => format!("the file has format version {}, and this program reads versions 1 to {}; it needs a newer WSP Explorer", version, newest),
    Self::TwoAuthorizationLists(step) => format!("{} has two authorization lists", quoted(step)),
    Self::UnknownRuleType { name, known } => format!("the rule type {} is not supported (the types are {})", quoted(name), Vec::from_iter(known.iter().map(|kind| kind.name())).join(", ")),
    Self::KeyOfOtherRule { kind, key } => format!("a rule of type {} takes no “{}”", kind.name(), key),
    Self::TwoDepartments(resource) => format!("{} is in two departments", quoted(resource)),
    Self::TwoRanks(resource) => format!("{} has two ranks", quoted(resource)),
    Self::OrderNotAPair => format!("each entry of “order” is a list of two steps, the earlier one first"),
    Self::StepDrawnTwice => format!("an earlier task of the drawing is this step already"),
    Self::TooFewPoints => format!("a line of the drawing needs two points or more"),
    Self::UnknownDrawingKind(name) => format!("a drawing has no kind {}", quoted(name)),
    Self::NoSuchTask(position) => format!("the drawing has no task {}, counted from 0", position),
    Self::NoSuchShape(position) => format!("the drawing has no shape {}, counted from 0", position),
    Self::NotCoordinates { count } => format!("expected {} whole numbers, none beyond a million", count),
    Self::NegativeSize => format!("a box cannot have a negative size"),
});

bridge!(JsonSyntax, it => match it {
    Self::CutShort => format!("it ends too early; was the file cut short?"),
    Self::TrailingComma => format!("a comma comes before the closing bracket"),
    Self::Comment => format!("JSON has no comments"),
    Self::WrongQuotes => format!("text needs straight double quotes"),
    Self::Other(cause) => format!("{}", cause),
});

bridge!(TextFault, it => match it {
    Self::NotANumber { what, found } => format!("expected {} as a whole number, found {}", what, quoted(found)),
    Self::Missing(what) => format!("{} is missing", what),
    Self::GivenTwice(what) => format!("{} is given twice", what),
    Self::UnknownHeader(header) => format!("unknown header {}", quoted(header)),
    Self::MissingHeader(header) => format!("the header “#{}:” is missing", header),
    Self::NoSuchStep { found, count } => format!("there is no step {}: the header declares {}, numbered from 1", quoted(found), count),
    Self::NoSuchUser { found, count } => format!("there is no user {}: the header declares {}, numbered from 1", quoted(found), count),
    Self::NotAStep(found) => format!("expected a step such as s1, found {}", quoted(found)),
    Self::NotAUser(found) => format!("expected a user such as u1, found {}", quoted(found)),
    Self::NotATeam(found) => format!("expected a team in brackets, found {}", quoted(found)),
    Self::UnsupportedRule(keyword) => format!("the rule {} is not supported, and leaving it out could give a wrong answer", quoted(keyword)),
    Self::NoUser => format!("the user is missing"),
    Self::BadUserCapacity => format!("expected a user and a number, as in User-capacity u1 3"),
    Self::BadMaxWorkload => format!("expected one number, as in Max-workload 3"),
    Self::BadAssignmentDependent => format!("expected two steps and two lists of users, as in Assignment-dependent s1 s2 (u1 u2) (u3 u4)"),
    Self::BadConditional => format!("expected a step, a user, a step and a user, as in Conditional s1 u1 s2 u2"),
    Self::NoRow { user } => format!("the file ends without a row for user {}", user),
    Self::NoUserNumber => format!("the user's number is missing"),
    Self::RowLength { count, steps } => format!("the row has {} entries, but there are {} steps", count, steps),
    Self::NotABit(found) => format!("expected 0 or 1, found {}", quoted(found)),
    Self::RowsDiffer { user } => format!("user {} already has a different row", user),
    Self::NeitherRowNorRule(found) => format!("expected a user's row or a rule with “scope”, found {}", quoted(found)),
    Self::Formula => format!("this is a DIMACS formula (“p cnf”); only graphs (“p edge”) can be read"),
    Self::NotAGraph(problem) => format!("this is a DIMACS problem of the kind {}; only graphs (“p edge”) can be read", quoted(problem)),
    Self::NotAnEdge(found) => format!("expected an edge such as “e 1 2”, found {}", quoted(found)),
    Self::GraphNeedsResources => format!("a DIMACS graph does not say how many resources there are"),
});

bridge!(Quantity, it => match it {
    Self::Steps => format!("the number of steps"),
    Self::Users => format!("the number of users"),
    Self::Constraints => format!("the number of constraints"),
    Self::Vertices => format!("the number of vertices"),
    Self::Edges => format!("the number of edges"),
    Self::Bound => format!("k"),
    Self::Capacity => format!("the most steps"),
});

bridge!(Note, it => match it {
    Self::RepeatedRules { count } => format!("{} counted once", count_of(*count, "repeated rule")),
    Self::TitleSkipped { line, text } => format!("line {}: {} was taken for a title and skipped", line, quoted(text)),
    Self::RuleCountDiffers { declared, rules, lines } => format!("#Constraints says {}, but the file has {} rules and {} authorization lines", declared, rules, lines),
    Self::RepeatedUsers { count } => format!("{} Authorisations line(s) name a user again; such a user may do the steps of all those lines", count),
    Self::WeightsSkipped => format!("the “n” lines give weights to vertices, and were skipped"),
    Self::EdgeCountDiffers { declared, listed } => format!("the header declares {} edges, but the file has {}", declared, listed),
});
