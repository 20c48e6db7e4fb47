//! What each of the player's controls does, and the search job behind them.

use wsp_draw::tree::Folding;
use wsp_model::policy::{Question, Route};
use wsp_model::problem::compile;
use wsp_solver::search::{Check, NodeId, Outcome, Search, StepOrder, Trace, Variant};
use wsp_study::node_view::{Move, Position};
use wsp_study::teach::{Hand, Mode, Quiz};

use super::{Player, Setting, Speed, Viewer};
use crate::state::{Comparing, JobSlot, State};
use crate::worker::messages::{Ending, SearcherJob};

#[derive(Clone)]
pub enum PlayerAction {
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

impl State {
    pub(in crate::state) fn reduce_player(&mut self, action: PlayerAction) {
        let (searching, may_reveal) = (self.jobs.is_running(JobSlot::Search), self.may_reveal());
        let (player, policy) = (&mut self.player, &self.history.current.policy);
        if matches!(
            action,
            PlayerAction::Go(_) | PlayerAction::Forward | PlayerAction::Back
        ) {
            player.pause();
        }
        match action {
            PlayerAction::Go(to) if player.hand.is_some() => player.replay_to(to),
            PlayerAction::Forward if player.hand.is_some() => player.replay_to(Move::NextNode),
            PlayerAction::Back if player.hand.is_some() => player.replay_to(Move::PreviousNode),
            // Whether these lead anywhere would say something of the nodes ahead.
            PlayerAction::Go(Move::NextFailure(_) | Move::Over) | PlayerAction::TogglePlay
                if player.mode() != Mode::Watch => {}
            PlayerAction::Go(to) => player.go(policy, to),
            PlayerAction::Forward if may_reveal => player.reveal(policy),
            PlayerAction::Forward => player.forward(policy),
            PlayerAction::Back => player.go(
                policy,
                if player.by_check {
                    Move::PreviousCheck
                } else {
                    Move::PreviousNode
                },
            ),
            PlayerAction::TogglePlay if player.is_playing() => player.pause(),
            PlayerAction::TogglePlay => {
                if player.at_last_node() && !searching {
                    player.go(policy, Move::Start)
                } else {
                    player.forward(policy)
                }
                player.playing = true;
            }
            PlayerAction::Tick if !player.is_playing() => {}
            PlayerAction::Tick => {
                player.forward(policy);
                if player.at_last_node() && !searching {
                    player.pause();
                }
            }
            PlayerAction::Speed(speed) => player.speed = speed,
            PlayerAction::ByCheck(on) => player.by_check = on,
            // The same search goes on, and keeps the learner's work.
            PlayerAction::Variant(variant) if variant == player.variant => {}
            PlayerAction::Order(order) if order == player.order => {}
            PlayerAction::Route(route) if route == player.route => {}
            PlayerAction::Mode(mode) if mode == player.mode() => {}
            PlayerAction::Variant(variant) => {
                player.variant = variant;
                self.switch_search();
            }
            PlayerAction::Order(order) => {
                player.order = order;
                self.switch_search();
            }
            PlayerAction::Route(route) => {
                player.route = route;
                self.switch_search();
            }
            PlayerAction::Stop => {
                player.position.node = player
                    .position
                    .node
                    .min(player.trace.len().saturating_sub(1));
                player.settle(policy);
                self.stop_job(JobSlot::Search);
            }
            PlayerAction::Resume => self.continue_search(),
            PlayerAction::NextPattern => {
                match player
                    .node_view
                    .as_ref()
                    .and_then(|node_view| player.trace.next_with(node_view.node, Outcome::Plan))
                {
                    Some(known) => player.go(policy, Move::To(known)),
                    None => {
                        player.position = Position::at(usize::MAX);
                        if player.ending == Some(Ending::Plan) {
                            player.skipped_plans += 1;
                            self.continue_search();
                        }
                        self.settle_player();
                    }
                }
            }
            PlayerAction::ToggleFold(node) => player.folding.toggle(node),
            PlayerAction::UnfoldAll(unfold_all) => {
                player.folding = Folding {
                    unfold_all,
                    ..Folding::default()
                }
            }
            PlayerAction::Overview(on) => player.overview = Some(on),
            PlayerAction::Mode(mode) => {
                self.enter_mode(mode);
                self.take_up_matching_attempt();
            }
            PlayerAction::StartAgain => {
                let mode = player.mode();
                self.enter_mode(mode);
            }
            PlayerAction::TakeUpAttempt => self.take_up_offered_attempt(),
            PlayerAction::Guess(failing) => player.guess(policy, failing),
        }
    }

    pub(in crate::state) fn settle_player(&mut self) {
        self.player.settle(&self.history.current.policy);
    }

    fn switch_search(&mut self) {
        self.restart_search();
        self.take_up_matching_attempt();
    }

    pub(in crate::state) fn restart_search(&mut self) {
        self.restart_search_at(Position::default(), 0);
    }

    pub(in crate::state) fn restart_search_at(&mut self, position: Position, skipped_plans: usize) {
        let mode = self.player.mode();
        self.player.set_attempt_aside();
        let old = std::mem::take(&mut self.player);
        let problem = compile(self.policy(), &Question::on(old.route));
        let search = Search::new(&problem, old.variant, &old.order);
        self.player = Player {
            setting: Setting {
                policy: self.policy().clone(),
                route: old.route,
                variant: old.variant,
                order: old.order.clone(),
            },
            hand: (mode == Mode::ByHand).then(|| Hand::new(self.policy(), search.clone())),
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
        self.comparing = Comparing::default();
        self.stop_job(JobSlot::Compare);
        self.continue_search();
    }

    pub(in crate::state) fn continue_search(&mut self) {
        self.player.ending = None;
        let Player {
            variant,
            route,
            skipped_plans,
            ref order,
            ref trace,
            ..
        } = self.player;
        self.start_job(
            JobSlot::Search,
            SearcherJob::Search {
                policy: self.policy().clone(),
                route,
                variant,
                order: order.clone(),
                known: trace.len(),
                skipped_plans,
            },
        );
    }
}
