//! What the page and its workers say to each other.

use serde::{Deserialize, Serialize};

use crate::audit::{Audit, Depth, Prospects};
use crate::diagnose::{Brief, Diagnosis};
use crate::format::{Import, ReadOptions, Source};
use crate::lab::{Experiment, Model, Row};
use crate::policy::{Case, Policy, Route, WhatIf};
use crate::search::{Comparison, StepOrder, Variant};
use crate::solve::Verdicts;
use crate::teach::{Assignment, Sheet};

/// scripts/build sets this to a hash of the sources. Page and worker must agree on it.
pub const BUILD: &str = match option_env!("WSP_BUILD") {
    Some(build) => build,
    None => "dev",
};

pub type JobId = u32;

#[derive(Serialize, Deserialize)]
pub enum Request {
    Start(JobId, Box<Job>),
    Stop(JobId),
}

#[derive(Serialize, Deserialize)]
pub enum Job {
    /// Streams the nodes after the first `known`, up to the plan after `skipped_plans`.
    Search {
        policy: Policy,
        route: Route,
        variant: Variant,
        order: StepOrder,
        known: usize,
        skipped_plans: usize,
    },
    Verdict {
        policy: Policy,
        suppose: WhatIf,
    },
    Compare {
        policy: Policy,
        route: Route,
        order: StepOrder,
    },
    Audit {
        brief: Brief,
        depth: Depth,
        seconds: u32,
    },
    /// A plan for each route, or a conflict.
    Why {
        brief: Brief,
        seconds: u32,
    },
    Next {
        brief: Brief,
        case: Case,
        seconds: u32,
    },
    Lab(Experiment),
    Generate(Model, u64),
    /// For these student numbers.
    Homework(Assignment, Vec<String>),
    /// Tables are added to `open`, if it is given.
    Read {
        sources: Vec<Source>,
        options: ReadOptions,
        open: Option<Policy>,
    },
    Workbook(Policy),
}

/// The first message is the worker's [`BUILD`] as a plain string; all others are these.
#[derive(Serialize, Deserialize)]
pub enum Message {
    /// Sent each second while a job runs, so that a dead worker can be told from a busy one.
    Alive,
    Partial(JobId, Reply),
    Last(JobId, Reply),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Ending {
    Plan,
    Exhausted,
    /// The trace is as long as it may get.
    Full,
}

#[derive(Clone, Serialize, Deserialize)]
pub enum Reply {
    Nodes(#[serde(with = "serde_bytes")] Vec<u8>),
    SearchEnded(Ending),
    Verdict(Verdicts),
    NodesCompared(u64),
    Compared(Comparison),
    Audit(Box<Audit>),
    Why(Diagnosis),
    Prospects(Prospects),
    Row(Row),
    Policy(Policy),
    /// Nothing if the wishes could not be met for some student.
    Sheets(Option<Vec<Sheet>>),
    Read(Import),
    Workbook(Result<serde_bytes::ByteBuf, String>),
}
