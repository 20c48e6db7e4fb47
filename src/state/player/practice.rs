//! The two modes in which the learner acts: predicting, and searching by hand.

use wsp_model::policy::Policy;
use wsp_solver::search::{Check, Trace, Variant};
use wsp_solver::solve::Decision;
use wsp_study::node_view::{Move, Position};
use wsp_study::teach::{Answers, Hand, HandMove, Mode, Quiz};

use super::Player;
use crate::state::Page;

/// A finished search by hand, of which only the first moves are shown.
pub(crate) struct Replay {
    pub moves: Vec<HandMove>,
    pub shown: usize,
}

impl Player {
    pub(crate) fn mode(&self) -> Mode {
        match (&self.quiz, &self.hand) {
            (Some(_), _) => Mode::Predict,
            (_, Some(_)) => Mode::ByHand,
            _ => Mode::Watch,
        }
    }

    /// Whether predict mode is waiting for an answer.
    pub(crate) fn is_asking(&self) -> bool {
        let asked = self.quiz.as_ref().zip(self.node_view.as_ref());
        asked.is_some_and(|(quiz, node_view)| node_view.node == quiz.frontier())
    }

    /// Whether anything has been guessed, revealed or tried.
    pub(crate) fn has_begun_practice(&self) -> bool {
        let has_revealed = |quiz: &Quiz| !quiz.revealed.is_empty();
        self.answer_count() > 0 || self.quiz.as_ref().is_some_and(has_revealed)
    }

    /// Whether every node has been predicted, or the search by hand has ended.
    pub(crate) fn is_practice_over(&self) -> bool {
        match (&self.quiz, &self.hand) {
            (Some(quiz), _) => self.ending.is_some() && quiz.frontier() >= self.trace.len(),
            (_, Some(hand)) => hand.end.is_some() || self.replay.is_some(),
            _ => false,
        }
    }

    pub(super) fn guess(&mut self, policy: &Policy, failing: Option<Check>) {
        if self.is_asking()
            && let Some(quiz) = &mut self.quiz
        {
            self.position = Position::at(quiz.frontier());
            quiz.answers.push(failing);
            self.settle(policy);
        }
    }

    /// Shows what happens at the node that is being asked about, without a guess.
    pub(in crate::state) fn reveal(&mut self, policy: &Policy) {
        if let Some(quiz) = &mut self.quiz {
            let node = quiz.frontier();
            quiz.revealed.push(node);
            self.guess(policy, self.trace.outcome(node).cut());
        }
    }

    /// Takes up a link's answers, after the last of them. Says whether they fit `whole`, the search
    /// to its end.
    pub(in crate::state) fn resume_answers(&mut self, answers: Answers, whole: &Trace) -> bool {
        match (answers, &mut self.hand) {
            (Answers::Moves(moves), Some(hand)) => {
                hand.has_plan = Some(whole.ends_in_plan());
                *hand = hand.replayed(&moves);
                hand.moves == moves
            }
            (Answers::Moves(_), None) => false,
            (Answers::Predictions(answers), _) => {
                let count = answers.len();
                self.position = Position::at(count);
                self.quiz = Some(Quiz {
                    answers,
                    ..Quiz::default()
                });
                count <= whole.len()
            }
        }
    }

    /// Goes through a finished search by hand, move by move.
    pub(super) fn replay_to(&mut self, to: Move) {
        let is_over = |hand: &mut Hand| hand.end.is_some() || self.replay.is_some();
        let Some(hand) = self.hand.take_if(is_over) else {
            return;
        };
        let Replay { moves, shown } = self.replay.take().unwrap_or(Replay {
            shown: hand.moves.len(),
            moves: hand.moves.clone(),
        });
        let shown = match to {
            Move::Start => 0,
            Move::End => moves.len(),
            Move::NextNode | Move::NextCheck => moves.len().min(shown + 1),
            Move::PreviousNode | Move::PreviousCheck => shown.saturating_sub(1),
            Move::Over | Move::NextFailure(_) | Move::To(_) => shown,
        };
        self.hand = Some(hand.replayed(&moves[..shown]));
        self.replay = (shown < moves.len()).then_some(Replay { moves, shown });
    }

    /// Starts the mode afresh.
    pub(in crate::state) fn enter_mode(&mut self, page: &mut Page, mode: Mode) {
        self.pause();
        let was_watching = self.mode() == Mode::Watch;
        self.set_attempt_aside();
        match mode {
            Mode::Watch => self.position.checks = None,
            Mode::Predict => {
                // It goes on from the node that was being watched, unless nothing comes after that.
                let first = match &self.node_view {
                    Some(watched) if was_watching && !self.at_last_node() => {
                        watched.node + usize::from(watched.outcome().is_some())
                    }
                    _ => 0,
                };
                self.quiz = Some(Quiz {
                    first,
                    ..Quiz::default()
                });
                self.position = Position::at(first);
            }
            Mode::ByHand => {
                self.variant = Variant::Mpb;
                self.restart(page);
                self.hand = Some(Hand::new(page.policy(), self.viewer()));
                return;
            }
        }
        self.settle(page.policy());
    }

    /// All the moves of the search by hand, though a replay may show only the first few.
    pub(in crate::state) fn moves(&self) -> Option<&[HandMove]> {
        match &self.replay {
            Some(replay) => Some(&replay.moves),
            None => Some(&self.hand.as_ref()?.moves),
        }
    }

    /// Takes back giving up.
    pub(in crate::state) fn go_on_by_hand(&mut self) {
        if let Some(hand) = &mut self.hand {
            hand.take_back_stop();
        }
    }

    /// Ends the practice, and keeps nothing of it.
    pub(in crate::state) fn drop_answers(&mut self) {
        (self.quiz, self.hand, self.replay) = (None, None, None);
    }

    pub(in crate::state) fn move_by_hand(&mut self, page: &Page, one: HandMove) {
        let verdicts = page.verdicts.as_ref();
        let has_plan = match verdicts.map(|verdicts| verdicts.on(self.route)) {
            Some(Decision::Plan(_)) => Some(true),
            Some(Decision::NoPlan { confirmed: true }) => Some(false),
            _ => None,
        };
        if let (Some(hand), None) = (&mut self.hand, &self.replay) {
            hand.has_plan = hand.has_plan.or(has_plan);
            hand.make(one);
        }
    }
}
