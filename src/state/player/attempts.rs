//! A learner's answers outlive the search that they were given in, so no click can lose them.

use wsp_model::policy::{Policy, Route};
use wsp_solver::search::{StepOrder, Variant};
use wsp_study::teach::{Hand, Mode, Quiz};

use super::practice::Replay;
use super::{Player, Position};
use crate::state::State;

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
    pub fn answer_count(&self) -> usize {
        match (&self.quiz, &self.replay, &self.hand) {
            (Some(quiz), ..) => quiz.answers.len() - quiz.revealed.len(),
            (_, Some(replay), _) => replay.moves.len(),
            (.., Some(hand)) => hand.moves.len(),
            _ => 0,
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
}

impl State {
    /// The mode and the number of the answers that were last set aside. Those for another policy
    /// are offered only during practice, so that they do not follow the user about.
    pub fn offered_attempt(&self) -> Option<(Mode, usize)> {
        let attempt = self.player.attempts.last()?;
        let is_relevant =
            self.player.mode() != Mode::Watch || attempt.setting.is_about(self.policy());
        (is_relevant && self.student().is_none()).then_some((attempt.mode, attempt.answer_count))
    }

    pub(super) fn take_up_offered_attempt(&mut self) {
        if let Some(attempt) = self.player.attempts.pop() {
            self.take_up(attempt);
        }
    }

    /// Whoever returns to a search finds their answers there. Predictions that have just been
    /// started further on are left as they are.
    pub(super) fn take_up_matching_attempt(&mut self) {
        let player = &mut self.player;
        let first_asked = player.quiz.as_ref().map(|quiz| quiz.first);
        let found = player.attempts.iter().rposition(|attempt| {
            let frontier = attempt.quiz.as_ref().map(Quiz::frontier);
            attempt.mode == player.mode()
                && attempt.setting.is_same_search(&player.setting)
                // Watching shows the answer to the node that was being asked about.
                && first_asked <= frontier.map(|node| node + 1)
        });
        if let Some(index) = found {
            let attempt = player.attempts.remove(index);
            self.take_up(attempt);
        }
    }

    fn take_up(&mut self, attempt: Attempt) {
        let setting = attempt.setting;
        self.player.set_attempt_aside();
        if !setting.is_about(self.policy()) {
            self.open(setting.policy);
        }
        self.player.route = setting.route;
        self.player.variant = setting.variant;
        self.player.order = setting.order;
        self.restart_search_at(attempt.position, attempt.skipped_plans);
        self.player.quiz = attempt.quiz;
        self.player.hand = attempt.hand;
        self.player.replay = attempt.replay;
    }
}
