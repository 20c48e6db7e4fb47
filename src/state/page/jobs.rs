//! Which jobs are running. Each slot holds one job, and a reply counts only while its job does.

use wsp_model::policy::WhatIf;

use super::Page;
use crate::state::{Effect, Notice};
use crate::worker::messages::{Job, JobId, Program, Reply, SearcherJob};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum JobSlot {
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
pub(crate) enum WorkerEvent {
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
pub(crate) enum WorkerFailure {
    NotStarted,
    NotLoaded,
    OtherRelease,
    Crashed,
    Silent,
    Unreadable,
}

#[derive(Clone, Copy)]
struct Running {
    slot: JobSlot,
    id: JobId,
    program: Program,
}

#[derive(Default)]
pub(crate) struct Jobs {
    running: Vec<Running>,
    last_id: JobId,
    /// The workers whose download is taking long.
    pub(in crate::state) stalled: Vec<Program>,
}

impl Jobs {
    pub(crate) fn is_running(&self, slot: JobSlot) -> bool {
        self.id_in(slot).is_some()
    }

    /// Whether a job waits for a download that is taking long.
    pub(crate) fn is_stalled(&self) -> bool {
        let mut programs = self.running.iter().map(|job| job.program);
        programs.any(|program| self.stalled.contains(&program))
    }

    pub(in crate::state) fn id_in(&self, slot: JobSlot) -> Option<JobId> {
        let job = self.running.iter().find(|job| job.slot == slot)?;
        Some(job.id)
    }

    /// The slot of a job that has replied; its `last` reply frees the slot.
    pub(in crate::state) fn slot_of(&mut self, id: JobId, last: bool) -> Option<JobSlot> {
        let slot = self.running.iter().find(|job| job.id == id)?.slot;
        if last {
            self.free(slot);
        }
        Some(slot)
    }

    fn free(&mut self, slot: JobSlot) -> Option<Running> {
        let position = self.running.iter().position(|job| job.slot == slot)?;
        Some(self.running.remove(position))
    }
}

impl Page {
    /// Starts `job` in place of the one in its slot.
    pub(in crate::state) fn start_job(&mut self, slot: JobSlot, job: impl Into<Job>) {
        let job = Box::new(job.into());
        self.stop_job(slot);
        self.jobs.last_id += 1;
        let (id, program) = (self.jobs.last_id, job.program());
        self.jobs.running.push(Running { slot, id, program });
        self.effects.push(Effect::StartJob(id, job));
    }

    pub(in crate::state) fn stop_job(&mut self, slot: JobSlot) {
        if let Some(job) = self.jobs.free(slot) {
            self.effects.push(Effect::StopJob(job.program, job.id));
        }
    }

    /// The jobs that wait for a stalled worker go to the new one, and no other is disturbed.
    pub(in crate::state) fn refetch_workers(&mut self) {
        for program in std::mem::take(&mut self.jobs.stalled) {
            self.effects.push(Effect::RefetchWorker(program));
        }
    }

    pub(in crate::state) fn restart_verdict(&mut self) {
        self.verdicts = None;
        let (policy, suppose) = (self.policy().clone(), WhatIf::default());
        self.start_job(JobSlot::Verdict, SearcherJob::Verdict { policy, suppose });
    }

    pub(in crate::state) fn give_up_on_workers(&mut self, cause: WorkerFailure) {
        self.jobs.running.clear();
        self.jobs.stalled.clear();
        self.effects.push(Effect::EndWorkers);
        self.verdicts.get_or_insert_default();
        self.notify(Notice::WorkerFailed(cause));
    }
}
