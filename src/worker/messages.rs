//! What the page and its workers say to each other.

use serde::{Deserialize, Serialize};

use super::compact;
use crate::audit::{Audit, Depth, Prospects};
use crate::diagnose::{Brief, Diagnosis};
use crate::format::{Import, ReadError, ReadOptions, Source};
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
    Audit {
        #[serde(with = "compact")]
        brief: Brief,
        #[serde(with = "compact")]
        depth: Depth,
        seconds: u32,
    },
    /// A plan for each route, or a conflict.
    Why {
        #[serde(with = "compact")]
        brief: Brief,
        seconds: u32,
    },
    Next {
        #[serde(with = "compact")]
        brief: Brief,
        #[serde(with = "compact")]
        case: Case,
        seconds: u32,
    },
    Lab(#[serde(with = "compact")] Experiment),
    Generate(#[serde(with = "compact")] Model, u64),
    /// For these student numbers.
    Homework(#[serde(with = "compact")] Assignment, Vec<String>),
    /// Tables are added to `open`, if it is given.
    Read {
        sources: Vec<Source>,
        #[serde(with = "compact")]
        options: ReadOptions,
        #[serde(with = "compact")]
        open: Option<Policy>,
    },
    Workbook(#[serde(with = "compact")] Policy),
    /// Decodes this part of a fragment.
    Link(String),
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
    Verdict(#[serde(with = "compact")] Verdicts),
    NodesCompared(u64),
    Compared(#[serde(with = "compact")] Comparison),
    Audit(#[serde(with = "compact")] Box<Audit>),
    Why(#[serde(with = "compact")] Diagnosis),
    Prospects(#[serde(with = "compact")] Prospects),
    Row(#[serde(with = "compact")] Row),
    Policy(#[serde(with = "compact")] Policy),
    /// Nothing if the wishes could not be met for some student.
    Sheets(#[serde(with = "compact")] Option<Vec<Sheet>>),
    Read(#[serde(with = "compact")] Import),
    /// With the view as JSON.
    Link(#[serde(with = "compact")] Result<(Policy, String), ReadError>),
    Workbook(Result<serde_bytes::ByteBuf, String>),
}
