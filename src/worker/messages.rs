//! What the page and its workers say to each other. Each worker has jobs and replies of its own, so
//! that none carries the code for another's.

use serde::{Deserialize, Serialize};
use wsp_analysis::{Audit, Depth, Diagnosis, OwnedScenario, Prospects};
use wsp_formats::FormatError;
use wsp_import::table::WriteError;
use wsp_import::{Import, ReadOptions, Source};
use wsp_model::policy::{Case, Policy, Route, WhatIf};
use wsp_solver::search::{Comparison, StepOrder, Variant};
use wsp_solver::solve::Verdicts;
use wsp_study::lab::{Experiment, LabRow, Model};
use wsp_study::teach::{Assignment, HomeworkSheet};

use super::compact;

/// scripts/build sets this to a hash of the sources. Page and worker must agree on it.
pub(crate) const BUILD: &str = match option_env!("WSP_BUILD") {
    Some(build) => build,
    None => "dev",
};

pub(crate) type JobId = u32;

#[derive(Serialize, Deserialize)]
pub(crate) enum Request<J> {
    Start(JobId, Box<J>),
    Stop(JobId),
}

/// One of the workers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Program {
    Searcher,
    Auditor,
    Reader,
}

/// A worker is sent only the inner job.
#[derive(Serialize)]
#[serde(untagged)]
pub(crate) enum Job {
    Searcher(SearcherJob),
    Auditor(AuditorJob),
    Reader(ReaderJob),
}

impl Job {
    pub(crate) fn program(&self) -> Program {
        match self {
            Self::Searcher(_) => Program::Searcher,
            Self::Auditor(_) => Program::Auditor,
            Self::Reader(_) => Program::Reader,
        }
    }
}

#[derive(Serialize, Deserialize)]
pub(crate) enum SearcherJob {
    /// Streams the nodes after the first `known`, up to the plan after `skipped_plans`.
    Search {
        #[serde(with = "compact")]
        policy: Policy,
        route: Route,
        variant: Variant,
        #[serde(with = "compact")]
        order: StepOrder,
        known: usize,
        skipped_plans: usize,
    },
    Verdict {
        #[serde(with = "compact")]
        policy: Policy,
        #[serde(with = "compact")]
        suppose: WhatIf,
    },
    Compare {
        #[serde(with = "compact")]
        policy: Policy,
        route: Route,
        #[serde(with = "compact")]
        order: StepOrder,
    },
}

#[derive(Serialize, Deserialize)]
pub(crate) enum AuditorJob {
    Audit {
        #[serde(with = "compact")]
        scenario: OwnedScenario,
        #[serde(with = "compact")]
        depth: Depth,
        seconds: u32,
    },
    /// A plan for each route, or a conflict.
    Why {
        #[serde(with = "compact")]
        scenario: OwnedScenario,
        seconds: u32,
    },
    Next {
        #[serde(with = "compact")]
        scenario: OwnedScenario,
        #[serde(with = "compact")]
        case: Case,
        seconds: u32,
    },
    /// Writes an audit's findings as HTML.
    Report {
        #[serde(with = "compact")]
        scenario: OwnedScenario,
        #[serde(with = "compact")]
        audit: Box<Audit>,
        #[serde(with = "compact")]
        opened_as: Box<Policy>,
        is_taken_up: bool,
    },
    Lab(#[serde(with = "compact")] Experiment),
    Generate(#[serde(with = "compact")] Model, u64),
    /// For these student numbers.
    Homework(#[serde(with = "compact")] Assignment, Vec<String>),
}

#[derive(Serialize, Deserialize)]
pub(crate) enum ReaderJob {
    /// Tables are added to `open`, if it is given.
    Read {
        sources: Vec<Source>,
        #[serde(with = "compact")]
        options: ReadOptions,
        #[serde(with = "compact")]
        open: Option<Box<Policy>>,
    },
    Workbook(#[serde(with = "compact")] Policy),
    /// Decodes this part of a fragment.
    Link(String),
}

/// The first message is the worker's [`BUILD`] as a plain string; all others are these.
#[derive(Serialize, Deserialize)]
pub(crate) enum Message<R> {
    /// Sent each second while a job runs, so that a dead worker can be told from a busy one.
    Alive,
    Partial(JobId, R),
    Last(JobId, R),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Ending {
    Plan,
    Exhausted,
    /// The trace is as long as it may get.
    Full,
}

#[derive(Clone)]
pub(crate) enum Reply {
    Searcher(SearcherReply),
    Auditor(AuditorReply),
    Reader(ReaderReply),
}

#[derive(Clone, Serialize, Deserialize)]
pub(crate) enum SearcherReply {
    Nodes(#[serde(with = "serde_bytes")] Vec<u8>),
    SearchEnded(Ending),
    Verdict(#[serde(with = "compact")] Verdicts),
    NodesCompared(u64),
    Compared(#[serde(with = "compact")] Comparison),
}

#[derive(Clone, Serialize, Deserialize)]
pub(crate) enum AuditorReply {
    Audit(#[serde(with = "compact")] Box<Audit>),
    Why(#[serde(with = "compact")] Diagnosis),
    Prospects(#[serde(with = "compact")] Prospects),
    Report(String),
    Row(#[serde(with = "compact")] LabRow),
    Policy(#[serde(with = "compact")] Policy),
    /// Nothing if the wishes could not be met for some student.
    Sheets(#[serde(with = "compact")] Option<Vec<HomeworkSheet>>),
}

#[derive(Clone, Serialize, Deserialize)]
pub(crate) enum ReaderReply {
    Read(#[serde(with = "compact")] Box<Import>),
    /// With the view as JSON.
    Link(#[serde(with = "compact")] Result<(Policy, String), FormatError>),
    Workbook(Result<serde_bytes::ByteBuf, WriteError>),
}

macro_rules! wrap {
    ($($program:ident($job:ty, $reply:ty)),*) => {$(
        impl From<$job> for Job {
            fn from(job: $job) -> Self {
                Self::$program(job)
            }
        }

        impl From<$reply> for Reply {
            fn from(reply: $reply) -> Self {
                Self::$program(reply)
            }
        }
    )*};
}

wrap!(
    Searcher(SearcherJob, SearcherReply),
    Auditor(AuditorJob, AuditorReply),
    Reader(ReaderJob, ReaderReply)
);
