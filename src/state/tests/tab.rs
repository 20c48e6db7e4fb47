//! A stand-in for a browser tab: it carries out the reducer's effects on plain fields.

use std::collections::BTreeMap;

use wsp_model::policy::{Edit, Policy, Question};
use wsp_model::problem::compile;
use wsp_solver::search::{Outcome, Search};

use super::memory::Memory;
use crate::examples::EXAMPLES;
use crate::state::storage::Autosave;
use crate::state::{
    Action, EditorAction, Effect, JobSlot, Redraw, Startup, State, Theme, WorkerEvent,
};
use crate::worker::messages::{Ending, Job, JobId, Reply, SearcherJob, SearcherReply};

/// The title of the policy that a first visit shows.
pub(crate) const FIRST: &str = "Gearbox order";
/// The title of [`vault`].
pub(crate) const VAULT: &str = "Opening the vault";

/// Four steps that must all differ, and three resources.
pub(crate) fn vault() -> Policy {
    EXAMPLES
        .iter()
        .find(|example| example.title == VAULT)
        .unwrap()
        .policy()
}

/// Seven roles and two routes, of which the second has no plan.
pub(crate) fn procurement() -> Policy {
    EXAMPLES
        .iter()
        .find(|example| example.title == "Procure to pay")
        .unwrap()
        .policy()
}

#[derive(Default)]
pub(crate) struct Tab {
    pub state: State,
    pub storage: Memory,
    autosave: Autosave,
    /// Those that were started and not stopped.
    pub jobs: BTreeMap<JobId, Job>,
    pub timer: Option<u32>,
    pub fragment: String,
    pub asks_before_leaving: bool,
    pub watches_for_room: bool,
    pub shown_theme: Theme,
    pub stored_theme: Theme,
    pub kept_for_crash: Option<Policy>,
    pub downloads: Vec<(String, Vec<u8>)>,
}

impl Tab {
    pub(crate) fn new() -> Self {
        Self::load(Memory::default(), "")
    }

    pub(crate) fn load(storage: Memory, fragment: &str) -> Self {
        let startup = Startup {
            last_used: storage.last_used(),
            fragment: fragment.into(),
            place: storage.place.clone(),
            ..Startup::default()
        };
        let mut tab = Self {
            storage,
            fragment: fragment.into(),
            ..Self::default()
        };
        tab.send(Action::Start(startup));
        tab
    }

    pub(crate) fn reload(self) -> Self {
        Self::load(self.storage, &self.fragment)
    }

    pub(crate) fn send(&mut self, action: impl Into<Action>) -> Redraw {
        let reaction = self.state.reduce(action.into());
        for effect in reaction.effects {
            self.carry_out(effect);
        }
        reaction.redraw
    }

    fn carry_out(&mut self, effect: Effect) {
        match effect {
            Effect::Store(request) => {
                if let Some(report) = request.carry_out(&mut self.autosave, &mut self.storage) {
                    self.send(Action::Stored(report));
                }
            }
            Effect::WatchForRoom(on) => self.watches_for_room = on,
            Effect::StoreTheme(theme) => self.stored_theme = theme,
            Effect::StorePlace(place) => self.storage.place = place,
            Effect::StoreIntroSeen | Effect::StoreChapter(_) => {}
            Effect::StoreHomework(..) | Effect::ForgetHomework(_) | Effect::StoreAnswers(_) => {}
            Effect::SetFragment(fragment) | Effect::PushFragment(fragment) => {
                self.fragment = fragment
            }
            Effect::Download(name, bytes) => self.downloads.push((name, bytes)),
            Effect::StartJob(id, job) => {
                self.jobs.insert(id, *job);
            }
            Effect::StopJob(_, id) => {
                self.jobs.remove(&id);
            }
            Effect::RefetchWorker(_) => {}
            Effect::EndWorkers => self.jobs.clear(),
            Effect::StartTimer { milliseconds } => self.timer = Some(milliseconds),
            Effect::StopTimer => self.timer = None,
            Effect::SetTheme(theme) => self.shown_theme = theme,
            Effect::ClearFragment(followed) => {
                if self.fragment == followed {
                    self.fragment.clear();
                }
            }
            Effect::AskBeforeLeaving(on) => self.asks_before_leaving = on,
            Effect::KeepForCrash(policy) => self.kept_for_crash = Some(policy),
        }
    }

    pub(crate) fn title(&self) -> &str {
        &self.state.policy().title
    }

    /// One edit, which is an undo step of its own.
    pub(crate) fn retitle(&mut self, title: &str) {
        self.send(Edit::Title(title.into()));
        self.send(EditorAction::LeaveField);
    }

    /// The fragment of the link to what is on screen.
    pub(crate) fn share(&self) -> String {
        self.state.link("").unwrap().trim_start_matches('#').into()
    }

    pub(crate) fn go_to(&mut self, fragment: &str) {
        self.fragment = fragment.into();
        self.send(Action::FollowLink(fragment.into()));
    }

    pub(crate) fn job_id(&self, job_slot: JobSlot) -> JobId {
        self.state
            .page
            .jobs
            .id_in(job_slot)
            .expect("the lane has a job")
    }

    pub(crate) fn job(&self, job_slot: JobSlot) -> &Job {
        &self.jobs[&self.job_id(job_slot)]
    }

    pub(crate) fn reply(&mut self, job: JobId, reply: impl Into<Reply>, last: bool) -> Redraw {
        self.send(Action::Worker(WorkerEvent::Reply {
            job,
            reply: Box::new(reply.into()),
            last,
        }))
    }

    /// Sends the last reply of the job in `job_slot`.
    pub(crate) fn finish(&mut self, job_slot: JobSlot, reply: impl Into<Reply>) {
        self.reply(self.job_id(job_slot), reply, true);
    }

    /// Answers the search job with its nodes up to the first plan.
    pub(crate) fn finish_search(&mut self) {
        let Job::Searcher(SearcherJob::Search {
            policy,
            route,
            variant,
            order,
            ..
        }) = self.job(JobSlot::Search)
        else {
            panic!("not a search")
        };
        let mut search = Search::new(&compile(policy, &Question::on(*route)), *variant, order);
        let mut bytes = Vec::new();
        let mut ending = Ending::Exhausted;
        while let Some(node) = search.step() {
            node.record(&mut bytes);
            if node.outcome == Outcome::Plan {
                ending = Ending::Plan;
                break;
            }
        }
        self.reply(
            self.job_id(JobSlot::Search),
            SearcherReply::Nodes(bytes),
            false,
        );
        self.finish(JobSlot::Search, SearcherReply::SearchEnded(ending));
    }

    /// The node in view, counted from 0.
    pub(crate) fn node(&self) -> usize {
        self.state
            .player
            .node_view
            .as_ref()
            .expect("a node is in view")
            .node
    }
}
