//! A learner's answers outlive the search that they were given in, so no click can lose them.

use wsp_model::policy::{Policy, Route};
use wsp_solver::search::{StepOrder, Variant};
use wsp_study::teach::{Hand, Mode, Quiz};

use super::practice::Replay;
use super::{Player, PlayerAction, Position};
use crate::state::Page;

/// Beyond this many, the oldest attempt is dropped.
const MAX_KEPT: usize = 50;

/// All that decides which nodes a search has.
#[derive(Clone, Default)]
pub(super) struct Setting {
    pub policy: Policy,
    pub route: Route,
    pub variant: Variant,
    pub order: StepOrder,
}

impl Setting {
    /// A new title or description starts no new search.
    fn is_about(&self, policy: &Policy) -> bool {
        let mut own = self.policy.clone();
        own.set_title(&policy.title);
        own.set_description(&policy.description);
        own == *policy
    }

    fn is_same_search(&self, other: &Self) -> bool {
        self.route == other.route
            && self.variant == other.variant
            && self.order == other.order
            && self.is_about(&other.policy)
    }
}

/// Predictions or moves that have been set aside.
pub(super) struct Attempt {
    setting: Setting,
    mode: Mode,
    answer_count: usize,
    position: Position,
    skipped_plans: usize,
    quiz: Option<Quiz>,
    hand: Option<Hand>,
    replay: Option<Replay>,
}

impl Player {
    /// How many guesses or moves the learner has made. What a presenter reveals is neither.
    pub(crate) fn answer_count(&self) -> usize {
        match &self.quiz {
            Some(quiz) => quiz.answers.len() - quiz.revealed.len(),
            None => self.moves().map_or(0, <[_]>::len),
        }
    }

    /// Ends the practice. Its answers are kept, if it has any.
    pub(super) fn set_attempt_aside(&mut self) {
        let attempt = Attempt {
            setting: self.setting.clone(),
            mode: self.mode(),
            answer_count: self.answer_count(),
            position: self.position,
            skipped_plans: self.skipped_plans,
            quiz: self.quiz.take(),
            hand: self.hand.take(),
            replay: self.replay.take(),
        };
        if attempt.answer_count > 0 {
            self.attempts.push(attempt);
        }
        if self.attempts.len() > MAX_KEPT {
            self.attempts.remove(0);
        }
    }

    /// Answers for another policy are offered only during practice, so that they do not follow the
    /// user about.
    pub(in crate::state) fn offered_attempt(&self, policy: &Policy) -> Option<(Mode, usize)> {
        let attempt = self.attempts.last()?;
        let is_relevant = self.mode() != Mode::Watch || attempt.setting.is_about(policy);
        is_relevant.then_some((attempt.mode, attempt.answer_count))
    }

    pub(super) fn take_up_offered_attempt(&mut self, page: &mut Page) {
        if let Some(attempt) = self.attempts.pop() {
            self.take_up(page, attempt);
        }
    }

    /// Whoever returns to a search finds their answers there. Predictions that have just been
    /// started further on are left as they are.
    pub(super) fn take_up_matching_attempt(&mut self, page: &mut Page) {
        let first_asked = self.quiz.as_ref().map(|quiz| quiz.first);
        let found = self.attempts.iter().rposition(|attempt| {
            let frontier = attempt.quiz.as_ref().map(Quiz::frontier);
            attempt.mode == self.mode()
                && attempt.setting.is_same_search(&self.setting)
                // Watching shows the answer to the node that was being asked about.
                && first_asked <= frontier.map(|node| node + 1)
        });
        if let Some(index) = found {
            let attempt = self.attempts.remove(index);
            self.take_up(page, attempt);
        }
    }

    fn take_up(&mut self, page: &mut Page, attempt: Attempt) {
        self.set_attempt_aside();
        if !attempt.setting.is_about(page.policy()) {
            // Opening its policy restarts the search, so the answers go in after that.
            page.open(attempt.setting.policy.clone());
            self.attempts.push(attempt);
            return page.then(PlayerAction::TakeUpAttempt);
        }
        let setting = attempt.setting;
        self.route = setting.route;
        self.variant = setting.variant;
        self.order = setting.order;
        self.restart_at(page, attempt.position, attempt.skipped_plans);
        self.quiz = attempt.quiz;
        self.hand = attempt.hand;
        self.replay = attempt.replay;
    }
}
