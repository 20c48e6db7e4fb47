//! The page's address: following a link, and making the one to what is on screen. A link holds a
//! part of every screen's state, so this is the root's work.

mod homework;
mod place;

use wsp_formats::FormatError;
use wsp_formats::link::{self, LinkView};
use wsp_model::policy::{ItemKind, Policy, RouteId};
use wsp_solver::search::{StepOrder, Variant};
use wsp_study::node_view::Position;
use wsp_study::teach::{HomeworkLink, Mode, Quiz};
use wsp_text::lesson::Chapter;
use wsp_text::{Words, say};

use crate::state::{Effect, HomeworkStage, JobSlot, LessonAction, Notice, Screen, State, Visit};
use crate::worker::messages::ReaderJob;
use place::Bookmark;

/// A link that unpacks to this much takes a few milliseconds, which is less than fetching a worker.
const DECODED_AT_ONCE: usize = 100_000;
/// Starts the fragment that opens a chapter of the lesson.
const CHAPTER: &str = "learn=";

/// Links that have been sent depend on these spellings.
fn variant_key(variant: Variant) -> &'static str {
    match variant {
        Variant::Mpb => "mpb",
        Variant::Pb => "pb",
    }
}

/// A link opens only a screen that has a tab.
fn screen_of(key: &str) -> Screen {
    Screen::TABS
        .into_iter()
        .find(|&screen| screen.key().eq_ignore_ascii_case(key))
        .unwrap_or_default()
}

fn order_of(listed: Option<Vec<usize>>, step_count: usize) -> StepOrder {
    let Some(steps) = listed else {
        return StepOrder::Paper;
    };
    if steps.iter().copied().eq(0..step_count) {
        return StepOrder::Input;
    }
    let order = StepOrder::Custom(steps);
    if order.fits(step_count) {
        order
    } else {
        StepOrder::Paper
    }
}

#[derive(Default)]
pub(crate) struct Address {
    /// The fragment of a link that a worker is decoding.
    opening_link: Option<String>,
    /// The fragment for a chapter or a homework, if one is in the address.
    own_fragment: Option<String>,
    bookmark: Bookmark,
}

impl State {
    /// Goes to what the address has, or to the `place` where this tab was before a reload.
    pub(super) fn start_at(&mut self, fragment: &str, place: &str) {
        self.address.bookmark = Bookmark::read(place);
        // A link's policy is not on screen yet.
        if !link::is_link(fragment) {
            self.resume_place();
        }
        self.follow_link(fragment);
    }

    /// Follows a link again whose worker has failed.
    pub(super) fn retry_link(&mut self) {
        if let Some(fragment) = self.address.opening_link.take() {
            self.follow_link(&fragment);
        }
    }

    pub(super) fn follow_link(&mut self, fragment: &str) {
        self.page.stop_job(JobSlot::Link);
        self.address.opening_link = None;
        if let Some(key) = fragment.strip_prefix(CHAPTER) {
            let chapter = Chapter::from_key(key).unwrap_or_default();
            return self.page.then(LessonAction::Open(chapter));
        }
        match HomeworkLink::read(fragment) {
            Some(Ok(link)) => {
                self.end_homework();
                self.homework.follow_link(&mut self.page, link);
            }
            Some(Err(cause)) => self.refuse_link(cause),
            None => self.follow_policy_link(fragment),
        }
    }

    fn refuse_link(&mut self, cause: impl Words) {
        self.page
            .notify(Notice::Refused(say!(notice_link_refused, cause)));
    }

    /// The address follows the chapter, and a student's answers, so that a reload loses neither.
    pub(super) fn keep_address(&mut self) {
        let wanted = match (&self.homework.stage, self.page.screen) {
            (HomeworkStage::Doing(_), _) | (HomeworkStage::Asking, Screen::Homework) => {
                Some(self.homework_link().to_string())
            }
            // The link that is being opened holds the answers.
            (HomeworkStage::Drawing(..), Screen::Homework) => return,
            (_, Screen::Learn) => Some(format!("{CHAPTER}{}", self.learning.chapter.key())),
            _ => None,
        };
        if wanted != self.address.own_fragment {
            let fragment = wanted.clone().unwrap_or(self.page.followed_link.clone());
            // The browser's Back button returns to homework, which is kept nowhere else.
            let is_homework =
                |own: &Option<String>| own.as_deref().and_then(HomeworkLink::read).is_some();
            let effect = if is_homework(&self.address.own_fragment) && !is_homework(&wanted) {
                Effect::PushFragment(fragment)
            } else {
                Effect::SetFragment(fragment)
            };
            // First, so that a save in the same action can take a link out of the address again.
            self.page.effects.insert(0, effect);
            self.address.own_fragment = wanted;
            let store = self.answers_to_store().map(Effect::StoreAnswers);
            self.page.effects.extend(store);
        }
    }

    fn follow_policy_link(&mut self, fragment: &str) {
        self.page.followed_link = fragment.to_owned();
        let data = fragment.split('&').next().unwrap_or_default();
        if !link::is_link(data) {
            return;
        }
        match link::unpack_up_to(data, DECODED_AT_ONCE) {
            Ok(Some((policy, view))) => self.open_link(fragment, policy, &view),
            Ok(None) => {
                self.address.opening_link = Some(fragment.into());
                self.page
                    .start_job(JobSlot::Link, ReaderJob::Link(data.into()));
            }
            Err(error) => self.refuse_link(error.words()),
        }
    }

    /// Until then the page shows no policy, which would be taken for the link's.
    pub(crate) fn is_opening_a_link(&self) -> bool {
        self.page.jobs.is_running(JobSlot::Link)
    }

    pub(super) fn finish_large_link(&mut self, decoded: Result<(Policy, String), FormatError>) {
        let fragment = self.address.opening_link.take().unwrap_or_default();
        match decoded {
            Ok((policy, view)) => self.open_link(&fragment, policy, &view),
            Err(error) => self.refuse_link(error.words()),
        }
    }

    fn open_link(&mut self, fragment: &str, policy: Policy, view: &str) {
        let view = match link::read_view(view) {
            Ok(view) => view,
            Err(error) => return self.refuse_link(error.words()),
        };
        let mut parts = fragment.split('&');
        let embedded = parts.any(|part| part == "embed" || part == "embed=1");
        self.page.appearance.embedded = embedded;
        self.page.appearance.intro = false;
        let screen = if embedded {
            Screen::Explore
        } else {
            screen_of(&view.screen)
        };
        self.player.enter_mode(&mut self.page, Mode::Watch);
        self.page.visit(policy, Visit::Link, screen);
        self.spread_news();
        self.show_view(view);
        self.resume_place();
    }

    /// Takes the open policy's search and diagnosis to where `view` has them.
    fn show_view(&mut self, view: LinkView) {
        let is_named = |&variant: &Variant| variant_key(variant) == view.algorithm;
        self.player.variant = Variant::ALL.into_iter().find(is_named).unwrap_or_default();
        self.player.order = order_of(view.order, self.page.policy().steps.len());
        if let Some(name) = &view.route
            && let Some(position) = self.page.policy().position_by_name(ItemKind::Route, name)
        {
            self.player.route = Some(RouteId::new(position));
        }
        if !view.diagnose.is_empty() {
            let policy = self.page.policy();
            match self.diagnosing.follow_link(policy, &view.diagnose) {
                Ok(()) => self.diagnosing.restart(&mut self.page),
                Err(unknown) => {
                    let (kind, name) = (unknown.kind, unknown.name);
                    let refusal = say!(notice_link_unknown_name, kind, name);
                    self.page.notify(Notice::Refused(refusal));
                }
            }
        }
        let position = Position {
            node: view.node,
            checks: view.checks,
        };
        self.player
            .restart_at(&mut self.page, position, view.skipped_plans);
        match Mode::from_key(&view.mode) {
            Mode::Watch => {}
            Mode::Predict => {
                self.player.quiz = Some(Quiz {
                    first: view.node,
                    ..Quiz::default()
                })
            }
            Mode::ByHand => self.player.enter_mode(&mut self.page, Mode::ByHand),
        }
    }

    /// The address under `page` that shows what is on screen, or why none would open.
    pub(crate) fn link(&self, page: &str) -> Result<String, wsp_formats::Cause> {
        if let Some(fragment) = &self.address.own_fragment {
            return Ok(format!("{page}#{fragment}"));
        }
        link::address(page, self.page.policy(), &self.view())
    }

    fn view(&self) -> LinkView {
        let (player, policy) = (&self.player, self.page.policy());
        let node_view = player.node_view.as_ref();
        let undecided = node_view.filter(|view| view.outcome().is_none());
        LinkView {
            algorithm: variant_key(player.variant).into(),
            order: (player.order != StepOrder::Paper).then(|| player.order_of_all_steps()),
            node: node_view.map_or(0, |view| view.node),
            checks: undecided.map(|view| view.checks_shown),
            skipped_plans: player.skipped_plans,
            screen: self.page.screen.key().into(),
            mode: player.mode().key().into(),
            route: player.route.map(|route| policy.route_name(route).into()),
            diagnose: self.diagnosing.to_link(policy),
        }
    }
}
