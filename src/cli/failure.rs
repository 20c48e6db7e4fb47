//! Why a command could not do its work.

use std::io;
use std::path::Path;

use wsp_text::{Sentence, Words, list, say};

/// Scripts read these lines, so the command's own are not in the catalogue.
#[derive(Debug, thiserror::Error)]
pub(crate) enum Failure {
    /// What a reader, the model or a solver has against the input.
    #[error("{0}")]
    Refused(Sentence),
    #[error("{file}: {cause}")]
    InFile { file: String, cause: Box<Failure> },
    #[error("{0}")]
    Unreadable(io::Error),
    #[error("only one file can come from standard input")]
    SecondStandardInput,
    #[error(
        "1 question is open; add one of the flags above, or mend the table. --with FILE adds a table"
    )]
    OpenQuestion,
    #[error(
        "{0} questions are open; add a flag for each, or mend the table. --with FILE adds a table"
    )]
    OpenQuestions(usize),
    #[error("{0}; give the number with --resources N")]
    NeedsResources(Sentence),
    #[error("{0}; --route NAME writes one route")]
    NeedsRoute(Sentence),
    #[error("a workbook is not text; send it to a file, as with > policy.xlsx")]
    WorkbookToTerminal,
    #[error("--away: {0}")]
    Away(Sentence),
    #[error("{flag} {}: {cause}", quoted(.value))]
    InOption {
        flag: &'static str,
        value: String,
        cause: Box<Failure>,
    },
    #[error("expected “step: resource”")]
    NoClaim,
    #[error("there is no route named {}: the policy has no routes", quoted(.0))]
    NoRoutes(String),
    #[error("there is no route named {}; the routes are {}", quoted(.name), all_quoted(.routes))]
    UnknownRoute { name: String, routes: Vec<String> },
    #[error("there is no plan for the route {0}")]
    NoPlanForRoute(String),
    #[error("cannot write the output: {0}")]
    Output(#[from] io::Error),
}

impl Failure {
    pub(crate) fn refused(cause: impl Words) -> Self {
        Self::Refused(cause.sentence())
    }

    /// Says which file this is about.
    pub(crate) fn in_file(self, path: &Path) -> Self {
        Self::InFile {
            file: name_of(path),
            cause: Box::new(self),
        }
    }
}

/// What a message calls the file.
pub(crate) fn name_of(path: &Path) -> String {
    if path == Path::new("-") {
        "standard input".into()
    } else {
        path.display().to_string()
    }
}

fn quoted(text: &str) -> String {
    say!(command_quoted, text)
}

fn all_quoted(names: &[String]) -> String {
    list::some(names.iter().map(|name| quoted(name))).into_text()
}
