//! The two modes in which the learner acts: predicting, and searching by hand.

use wsp_model::policy::Policy;
use wsp_solver::search::{Check, Variant};
use wsp_solver::solve::Decision;
use wsp_study::node_view::{Move, Position};
use wsp_study::teach::{Hand, HandMove, Mode, Quiz};

use super::Player;
use crate::state::{Screen, State};

/// A finished search by hand, of which only the first moves are shown.
pub struct Replay {
    pub moves: Vec<HandMove>,
    pub shown: usize,
}

impl Player {
    pub fn mode(&self) -> Mode {
        match (&self.quiz, &self.hand) {
            (Some(_), _) => Mode::Predict,
            (_, Some(_)) => Mode::ByHand,
            _ => Mode::Watch,
        }
    }

    /// Whether predict mode is waiting for an answer.
    pub fn is_asking(&self) -> bool {
        let asked = self.quiz.as_ref().zip(self.node_view.as_ref());
        asked.is_some_and(|(quiz, node_view)| node_view.node == quiz.frontier())
    }

    /// Whether anything has been guessed, revealed or tried.
    pub fn has_begun_practice(&self) -> bool {
        let has_revealed = |quiz: &Quiz| !quiz.revealed.is_empty();
        self.answer_count() > 0 || self.quiz.as_ref().is_some_and(has_revealed)
    }

    /// Whether every node has been predicted, or the search by hand has ended.
    pub fn is_practice_over(&self) -> bool {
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
    pub(super) fn reveal(&mut self, policy: &Policy) {
        if let Some(quiz) = &mut self.quiz {
            let node = quiz.frontier();
            quiz.revealed.push(node);
            self.guess(policy, self.trace.outcome(node).cut());
        }
    }

    /// Takes up predictions that were made before, at the node after the last of them.
    pub(in crate::state) fn resume_quiz(&mut self, answers: Vec<Option<Check>>) {
        self.position = Position::at(answers.len());
        self.quiz = Some(Quiz {
            answers,
            ..Quiz::default()
        });
    }

    /// Goes through a finished search by hand, move by move.
    pub(super) fn replay_to(&mut self, to: Move) {
        let Some(hand) = self
            .hand
            .take_if(|hand| hand.end.is_some() || self.replay.is_some())
        else {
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
}

impl State {
    /// Starts the mode afresh.
    pub(in crate::state) fn enter_mode(&mut self, mode: Mode) {
        let (player, policy) = (&mut self.player, &self.history.current.policy);
        player.pause();
        let was_watching = player.mode() == Mode::Watch;
        player.set_attempt_aside();
        match mode {
            Mode::Watch => player.position.checks = None,
            Mode::Predict => {
                // It goes on from the node that was being watched, unless nothing comes after that.
                let watched = player
                    .node_view
                    .as_ref()
                    .filter(|_| was_watching && !player.at_last_node());
                let first = watched.map_or(0, |node_view| {
                    node_view.node + usize::from(node_view.outcome().is_some())
                });
                player.quiz = Some(Quiz {
                    first,
                    ..Quiz::default()
                });
                player.position = Position::at(first);
            }
            Mode::ByHand => {
                player.variant = Variant::Mpb;
                self.restart_search();
                self.player.hand = Some(Hand::new(self.policy(), self.player.viewer()));
                return;
            }
        }
        player.settle(policy);
    }

    /// For the lesson's search while that is on screen, and otherwise for the open policy's.
    pub(in crate::state) fn move_by_hand(&mut self, one: HandMove) {
        if self.screen == Screen::Learn {
            return self.lesson_mut().make(one);
        }
        let has_plan = match self.verdict_on_route() {
            Some(Decision::Plan(_)) => Some(true),
            Some(Decision::NoPlan { confirmed: true }) => Some(false),
            _ => None,
        };
        if let (Some(hand), None) = (&mut self.player.hand, &self.player.replay) {
            hand.has_plan = hand.has_plan.or(has_plan);
            hand.make(one);
        }
    }

    /// The search by hand that is on screen.
    pub fn hand(&self) -> Option<&Hand> {
        match self.screen {
            Screen::Learn => self.lesson.as_ref()?.hand(),
            _ => self.player.hand.as_ref(),
        }
    }

    /// A presenter asks the class aloud, and has only a clicker.
    pub fn may_reveal(&self) -> bool {
        self.appearance.presenting && self.student().is_none() && self.player.is_asking()
    }

    /// Whether there is homework on screen, or a learner's moves or guesses.
    pub(in crate::state) fn is_practising(&self) -> bool {
        let has_begun = self.player.has_begun_practice();
        self.student().is_some() || (self.screen == Screen::Explore && has_begun)
    }

    /// Whether the page must keep the verdict and the plan to itself.
    pub fn keeps_answers(&self) -> bool {
        self.player.mode() != Mode::Watch && !self.player.is_practice_over()
    }

    /// Whether the screen would tell a learner how the search ends, and so must ask first.
    pub fn would_spoil(&self) -> bool {
        let tells = matches!(
            self.screen,
            Screen::Compare | Screen::Diagnose | Screen::Handout
        );
        tells && self.keeps_answers()
    }
}
