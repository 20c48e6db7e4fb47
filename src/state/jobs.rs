//! Which jobs are running. Each lane holds one job, and a reply counts only while its job does.

use super::{Effect, State};
use crate::worker::messages::{Job, JobId, Reply};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Lane {
    Search,
    Verdict,
    Compare,
    Diagnose,
    /// The verdict under the suppositions.
    WhatIf,
    Why,
    Next,
    Lab,
    Generate,
    Homework,
    Read,
    Write,
    Link,
}

impl Lane {
    fn program(self) -> Program {
        match self {
            Self::Read | Self::Write | Self::Link => Program::Reader,
            Self::Diagnose
            | Self::Why
            | Self::Next
            | Self::Lab
            | Self::Generate
            | Self::Homework => Program::Auditor,
            Self::Search | Self::Verdict | Self::WhatIf | Self::Compare => Program::Searcher,
        }
    }
}

/// One of the workers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Program {
    Searcher,
    Auditor,
    Reader,
}

#[derive(Clone)]
pub enum WorkerEvent {
    Reply {
        job: JobId,
        reply: Box<Reply>,
        last: bool,
    },
    Failed(WorkerFailure),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum WorkerFailure {
    NotStarted,
    NotLoaded,
    OtherRelease,
    Crashed,
    Silent,
    Unreadable,
}

#[derive(Default)]
pub struct Jobs {
    running: Vec<(Lane, JobId)>,
    last_id: JobId,
}

impl Jobs {
    pub fn is_running(&self, lane: Lane) -> bool {
        self.id_in(lane).is_some()
    }

    pub(super) fn id_in(&self, lane: Lane) -> Option<JobId> {
        let &(_, job) = self.running.iter().find(|&&(running, _)| running == lane)?;
        Some(job)
    }

    /// The lane of a job that has replied; its `last` reply frees the lane.
    pub(super) fn lane_of(&mut self, job: JobId, last: bool) -> Option<Lane> {
        let &(lane, _) = self.running.iter().find(|&&(_, running)| running == job)?;
        if last {
            self.free(lane);
        }
        Some(lane)
    }

    fn free(&mut self, lane: Lane) {
        self.running.retain(|&(running, _)| running != lane);
    }
}

impl State {
    /// Starts `job` in place of the one in its lane.
    pub(super) fn start_job(&mut self, lane: Lane, job: Job) {
        self.stop_job(lane);
        self.jobs.last_id += 1;
        let id = self.jobs.last_id;
        self.jobs.running.push((lane, id));
        self.effects
            .push(Effect::StartJob(lane.program(), id, Box::new(job)));
    }

    pub(super) fn stop_job(&mut self, lane: Lane) {
        if let Some(id) = self.jobs.id_in(lane) {
            self.jobs.free(lane);
            self.effects.push(Effect::StopJob(lane.program(), id));
        }
    }

    pub(super) fn end_workers(&mut self) {
        self.jobs.running.clear();
        self.effects.push(Effect::EndWorkers);
    }
}
