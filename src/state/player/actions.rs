//! What each of the player's controls does, and the search job behind them.

use wsp_draw::tree::Folding;
use wsp_model::policy::{Question, Route};
use wsp_model::problem::compile;
use wsp_solver::search::{Check, NodeId, Outcome, Search, StepOrder, Trace, Variant};
use wsp_study::node_view::{Move, Position};
use wsp_study::teach::{Hand, Mode, Quiz};

use super::{Player, Setting, Speed, Viewer};
use crate::state::{JobSlot, Page};
use crate::worker::messages::{Ending, SearcherJob};

#[derive(Clone)]
pub(crate) enum PlayerAction {
    Go(Move),
    /// By node or by check, as the user has chosen.
    Forward,
    Back,
    TogglePlay,
    Tick,
    Speed(Speed),
    ByCheck(bool),
    Variant(Variant),
    Order(StepOrder),
    Route(Route),
    Stop,
    Resume,
    NextPattern,
    ToggleFold(NodeId),
    UnfoldAll(bool),
    Overview(bool),
    Mode(Mode),
    /// Sets the learner's answers aside, and stays in the mode.
    StartAgain,
    /// Returns to the answers that were last set aside.
    TakeUpAttempt,
    /// The check that the learner expects to fail, if any.
    Guess(Option<Check>),
}

impl Player {
    pub(in crate::state) fn reduce(&mut self, page: &mut Page, action: PlayerAction) {
        let searching = page.jobs.is_running(JobSlot::Search);
        let policy = page.policy();
        if matches!(
            action,
            PlayerAction::Go(_) | PlayerAction::Forward | PlayerAction::Back
        ) {
            self.pause();
        }
        match action {
            PlayerAction::Go(to) if self.hand.is_some() => self.replay_to(to),
            PlayerAction::Forward if self.hand.is_some() => self.replay_to(Move::NextNode),
            PlayerAction::Back if self.hand.is_some() => self.replay_to(Move::PreviousNode),
            // Whether these lead anywhere would say something of the nodes ahead.
            PlayerAction::Go(Move::NextFailure(_) | Move::Over) | PlayerAction::TogglePlay
                if self.mode() != Mode::Watch => {}
            PlayerAction::Go(to) => self.go(policy, to),
            PlayerAction::Forward => self.forward(policy),
            PlayerAction::Back if self.by_check => self.go(policy, Move::PreviousCheck),
            PlayerAction::Back => self.go(policy, Move::PreviousNode),
            PlayerAction::TogglePlay if self.is_playing() => self.pause(),
            PlayerAction::TogglePlay => {
                if self.at_last_node() && !searching {
                    self.go(policy, Move::Start)
                } else {
                    self.forward(policy)
                }
                self.playing = true;
            }
            PlayerAction::Tick if !self.is_playing() => {}
            PlayerAction::Tick => {
                self.forward(policy);
                if self.at_last_node() && !searching {
                    self.pause();
                }
            }
            PlayerAction::Speed(speed) => self.speed = speed,
            PlayerAction::ByCheck(on) => self.by_check = on,
            // The same search goes on, and keeps the learner's work.
            PlayerAction::Variant(variant) if variant == self.variant => {}
            PlayerAction::Order(order) if order == self.order => {}
            PlayerAction::Route(route) if route == self.route => {}
            PlayerAction::Mode(mode) if mode == self.mode() => {}
            PlayerAction::Variant(variant) => {
                self.variant = variant;
                self.switch_search(page);
            }
            PlayerAction::Order(order) => {
                self.order = order;
                self.switch_search(page);
            }
            PlayerAction::Route(route) => {
                self.route = route;
                self.switch_search(page);
            }
            PlayerAction::Stop => {
                let last = self.trace.len().saturating_sub(1);
                self.position.node = self.position.node.min(last);
                self.settle(policy);
                page.stop_job(JobSlot::Search);
            }
            PlayerAction::Resume => self.continue_search(page),
            PlayerAction::NextPattern => self.go_to_next_pattern(page),
            PlayerAction::ToggleFold(node) => self.folding.toggle(node),
            PlayerAction::UnfoldAll(unfold_all) => {
                self.folding = Folding {
                    unfold_all,
                    ..Folding::default()
                }
            }
            PlayerAction::Overview(on) => self.overview = Some(on),
            PlayerAction::Mode(mode) => {
                self.enter_mode(page, mode);
                self.take_up_matching_attempt(page);
            }
            PlayerAction::StartAgain => self.enter_mode(page, self.mode()),
            PlayerAction::TakeUpAttempt => self.take_up_offered_attempt(page),
            PlayerAction::Guess(failing) => self.guess(policy, failing),
        }
    }

    fn go_to_next_pattern(&mut self, page: &mut Page) {
        if let Some(view) = &self.node_view
            && let Some(known) = self.trace.next_with(view.node, Outcome::Plan)
        {
            return self.go(page.policy(), Move::To(known));
        }
        self.position = Position::at(usize::MAX);
        if self.ending == Some(Ending::Plan) {
            self.skipped_plans += 1;
            self.continue_search(page);
        }
        self.settle(page.policy());
    }

    fn switch_search(&mut self, page: &mut Page) {
        self.restart(page);
        self.take_up_matching_attempt(page);
    }

    pub(in crate::state) fn restart(&mut self, page: &mut Page) {
        self.restart_at(page, Position::default(), 0);
    }

    pub(in crate::state) fn restart_at(
        &mut self,
        page: &mut Page,
        position: Position,
        skipped_plans: usize,
    ) {
        let mode = self.mode();
        self.set_attempt_aside();
        let old = std::mem::take(self);
        let problem = compile(page.policy(), &Question::on(old.route));
        let search = Search::new(&problem, old.variant, &old.order);
        *self = Self {
            setting: Setting {
                policy: page.policy().clone(),
                route: old.route,
                variant: old.variant,
                order: old.order.clone(),
            },
            hand: (mode == Mode::ByHand).then(|| Hand::new(page.policy(), search.clone())),
            viewer: Viewer(search),
            run: old.run + 1,
            trace: Trace::default(),
            position,
            skipped_plans,
            node_view: None,
            folding: Folding {
                unfold_all: old.folding.unfold_all,
                ..Folding::default()
            },
            playing: false,
            quiz: (mode == Mode::Predict).then(Quiz::default),
            ..old
        };
        self.continue_search(page);
    }

    pub(in crate::state) fn continue_search(&mut self, page: &mut Page) {
        self.ending = None;
        let job = SearcherJob::Search {
            policy: page.policy().clone(),
            route: self.route,
            variant: self.variant,
            order: self.order.clone(),
            known: self.trace.len(),
            skipped_plans: self.skipped_plans,
        };
        page.start_job(JobSlot::Search, job);
    }
}
