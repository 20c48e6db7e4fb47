//! Which jobs are running. Each lane holds one job, and a reply counts only while its job does.

use super::{Effect, State};
use crate::worker::messages::{Job, JobId, Program, Reply};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum JobSlot {
    Search,
    Verdict,
    Compare,
    Diagnose,
    /// The verdict under the suppositions.
    WhatIf,
    Why,
    Next,
    Report,
    Lab,
    Generate,
    Homework,
    Read,
    Write,
    Link,
}

#[derive(Clone)]
pub enum WorkerEvent {
    Reply {
        job: JobId,
        reply: Box<Reply>,
        last: bool,
    },
    /// Its download is taking long.
    Stalled(Program),
    Loaded(Program),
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

#[derive(Clone, Copy)]
struct Running {
    job_slot: JobSlot,
    id: JobId,
    program: Program,
}

#[derive(Default)]
pub struct Jobs {
    running: Vec<Running>,
    last_id: JobId,
    /// The workers whose download is taking long.
    pub(super) stalled: Vec<Program>,
}

impl Jobs {
    pub fn is_running(&self, job_slot: JobSlot) -> bool {
        self.id_in(job_slot).is_some()
    }

    /// Whether a job waits for a download that is taking long.
    pub fn is_stalled(&self) -> bool {
        let mut programs = self.running.iter().map(|job| job.program);
        programs.any(|program| self.stalled.contains(&program))
    }

    pub(super) fn id_in(&self, job_slot: JobSlot) -> Option<JobId> {
        let job = self.running.iter().find(|job| job.job_slot == job_slot)?;
        Some(job.id)
    }

    /// The lane of a job that has replied; its `last` reply frees the lane.
    pub(super) fn slot_of(&mut self, id: JobId, last: bool) -> Option<JobSlot> {
        let job_slot = self.running.iter().find(|job| job.id == id)?.job_slot;
        if last {
            self.free(job_slot);
        }
        Some(job_slot)
    }

    fn free(&mut self, job_slot: JobSlot) -> Option<Running> {
        let position = self
            .running
            .iter()
            .position(|job| job.job_slot == job_slot)?;
        Some(self.running.remove(position))
    }
}

impl State {
    /// Starts `job` in place of the one in its lane.
    pub(super) fn start_job(&mut self, job_slot: JobSlot, job: impl Into<Job>) {
        let job = Box::new(job.into());
        self.stop_job(job_slot);
        self.jobs.last_id += 1;
        let (id, program) = (self.jobs.last_id, job.program());
        self.jobs.running.push(Running {
            job_slot,
            id,
            program,
        });
        self.effects.push(Effect::StartJob(id, job));
    }

    pub(super) fn stop_job(&mut self, job_slot: JobSlot) {
        if let Some(job) = self.jobs.free(job_slot) {
            self.effects.push(Effect::StopJob(job.program, job.id));
        }
    }

    /// The jobs that wait for a stalled worker go to the new one, and no other is disturbed.
    pub(super) fn refetch_workers(&mut self) {
        for program in std::mem::take(&mut self.jobs.stalled) {
            self.effects.push(Effect::RefetchWorker(program));
        }
    }

    pub(super) fn end_workers(&mut self) {
        self.jobs.running.clear();
        self.jobs.stalled.clear();
        self.effects.push(Effect::EndWorkers);
    }
}
