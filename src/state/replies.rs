//! Routing each worker's reply to the screen that has asked for it.

use super::{Comparing, HomeworkStage, JobSlot, Notice, Redraw, State, WorkerEvent};
use crate::worker::messages::{AuditorReply, ReaderReply, Reply, SearcherReply};

impl State {
    /// Starts the jobs again. The place in the search, and a learner's work, stay as they are.
    pub(super) fn retry_workers(&mut self) {
        let page = &mut self.page;
        page.withdraw(|notice| matches!(notice, Notice::WorkerFailed(_)));
        if let Some(importing) = &mut self.importing {
            importing.start_reading(page);
        }
        page.restart_verdict();
        if self.player.ending.is_none() {
            self.player.continue_search(page);
        }
        self.comparing = Comparing::default();
        self.diagnosing.restart(page);
        if let HomeworkStage::Drawing(student, _) = &self.homework.stage {
            self.homework.draw_sheets(page, vec![student.clone()]);
        }
        self.retry_link();
    }

    pub(super) fn hear(&mut self, event: WorkerEvent) -> Redraw {
        let (slot, reply, last) = match event {
            WorkerEvent::Reply { job, reply, last } => match self.page.jobs.slot_of(job, last) {
                Some(slot) => (slot, reply, last),
                // The job was stopped, and this is an answer to an older policy.
                None => return Redraw::No,
            },
            WorkerEvent::Stalled(program) => {
                self.page.jobs.stalled.push(program);
                return Redraw::Now;
            }
            WorkerEvent::Loaded(program) => {
                self.page.jobs.stalled.retain(|&stalled| stalled != program);
                return Redraw::Soon;
            }
            WorkerEvent::Failed(cause) => {
                self.page.give_up_on_workers(cause);
                self.player.pause();
                self.diagnosing.supposed.get_or_insert_default();
                return Redraw::Now;
            }
        };
        let first_nodes = slot == JobSlot::Search && self.player.trace.is_empty();
        match *reply {
            Reply::Searcher(reply) => self.hear_searcher(reply, slot),
            Reply::Auditor(reply) => self.hear_auditor(reply, last),
            Reply::Reader(reply) => self.hear_reader(reply),
        }
        self.spread_news();
        if !(last || first_nodes || slot == JobSlot::Verdict) {
            return Redraw::Soon;
        }
        self.player.settle(self.page.policy());
        Redraw::Now
    }

    fn hear_searcher(&mut self, reply: SearcherReply, slot: JobSlot) {
        match reply {
            SearcherReply::Nodes(bytes) => self.player.trace.extend(&bytes),
            SearcherReply::SearchEnded(ending) => self.player.ending = Some(ending),
            SearcherReply::Verdict(verdicts) => {
                self.diagnosing
                    .take_verdicts(&mut self.page, verdicts, slot)
            }
            SearcherReply::NodesCompared(nodes) => self.comparing.progress = nodes,
            SearcherReply::Compared(comparison) => self.comparing.finish(comparison),
        }
    }

    fn hear_auditor(&mut self, reply: AuditorReply, last: bool) {
        match reply {
            AuditorReply::Audit(audit) => self.diagnosing.take_audit(*audit, last),
            AuditorReply::Why(found) => self.diagnosing.why = found,
            AuditorReply::Prospects(prospects) => self.diagnosing.walk.prospects = Some(prospects),
            AuditorReply::Report(html) => self.diagnosing.save_report(&mut self.page, html),
            AuditorReply::Sheets(sheets) => {
                if let Some((sheet, answers)) = self.homework.take_sheets(sheets) {
                    self.open_sheet(sheet, answers);
                }
            }
            AuditorReply::Row(row) => self.lab.rows.push(row),
            AuditorReply::Policy(policy) => self.page.open(policy),
        }
    }

    fn hear_reader(&mut self, reply: ReaderReply) {
        match reply {
            ReaderReply::Link(decoded) => self.finish_large_link(decoded),
            ReaderReply::Read(import) => {
                if let Some(importing) = &mut self.importing {
                    importing.finish_reading(&mut self.page, *import);
                }
            }
            ReaderReply::Workbook(written) => self
                .page
                .finish_workbook(written.map(serde_bytes::ByteBuf::into_vec)),
        }
    }
}
