//! What the page says to a learner who searches by hand.

use std::cmp::Ordering;

use wsp_solver::search::{Check, Level, Trace};
use wsp_study::teach::{End, Hand, HandMove, HandRemark, Hint, Obstacle, Slip, Tried};

use crate::choices::Pick;
use crate::narrate::{Narrator, codes};
use crate::{Highlight, LevelWords, PolicyWords, Sentence, say, sentence};

/// Puts a search by hand into words.
#[derive(Clone, Copy)]
pub struct Coach<'a>(pub &'a Hand);

impl Coach<'_> {
    /// What to light up in the policy for the node in view.
    pub fn highlight(self) -> Highlight {
        let hand = self.0;
        let mut lit = match hand.node_view() {
            Some(view) => Highlight::of_node(&view, hand.search.problem()),
            None => Highlight::default(),
        };
        // The stepper's plan may differ from the one that the learner has drawn.
        lit.show_plan(match &hand.end {
            Some(End::Plan(plan)) => Some(plan),
            _ => None,
        });
        lit
    }

    /// "code 2 for Pay", "team 1 for Order and Pay".
    pub fn choice(self, depth: usize, choice: usize) -> String {
        let Hand { policy, search, .. } = self.0;
        let code = choice + 1;
        match search.levels()[depth] {
            Level::Step(step) => say!(coach_code_for_step, code, step = policy.step(step)),
            Level::Choice(constraint) => Pick {
                policy,
                constraint: &search.problem().constraints[constraint],
                index: choice,
            }
            .heading(),
        }
    }

    /// What was tried last, or an invitation to begin.
    pub fn heading(self) -> String {
        let Some(node) = self.0.current() else {
            return say!(coach_start);
        };
        let choice = self.choice(self.0.path.len() - 1, node.choice);
        say!(coach_tried, choice)
    }

    /// What the checks have found at the node in view.
    pub fn reason(self) -> Sentence {
        let hand = self.0;
        let Some(view) = hand.node_view() else {
            return sentence!(coach_how);
        };
        let has_passed = view
            .outcome()
            .is_some_and(|outcome| outcome.cut().is_none());
        // The narrator would describe the stepper's matching, which need not be the learner's.
        if !has_passed || !view.snapshot.checks.contains(&Check::M) {
            Narrator::new(&hand.policy, &hand.search, &Trace::default(), &view).reason()
        } else if hand.waiting_code().is_none() {
            sentence!(coach_all_matched)
        } else {
            sentence!(coach_matching_exists)
        }
    }

    /// What the learner can do now.
    pub fn prompt(self) -> Sentence {
        let hand = self.0;
        if hand.end.is_some() {
            return Sentence::default();
        }
        if hand.is_possible(HandMove::NoMatching) {
            return sentence!(coach_check_m, code = hand.waiting_code().unwrap_or(0) + 1);
        }
        let depth = hand.open_depth();
        let Some(&level) = hand.search.levels().get(depth) else {
            return Sentence::default();
        };
        let kind = level.kind(&hand.policy, hand.search.problem());
        let steps = level.step_names(&hand.policy, hand.search.problem());
        let parent = hand.path[..depth].last();
        if parent.is_some_and(|&parent| hand.tried[parent].is_exhausted) {
            sentence!(coach_none_left, kind, steps)
        } else if hand.current().is_some_and(Tried::is_cut) {
            sentence!(coach_pick_another, kind, steps)
        } else {
            sentence!(coach_pick, kind, steps)
        }
    }

    /// What there is to say about the last move.
    pub fn remark(self, remark: &HandRemark) -> Sentence {
        match remark {
            HandRemark::Slip(slip) => self.slip(*slip),
            HandRemark::Hint(hint) => self.hint(hint),
            HandRemark::Displaced(code) => sentence!(coach_displaced, code = code + 1),
            HandRemark::CannotTell => sentence!(coach_cannot_tell),
        }
    }

    fn hint(self, hint: &Hint) -> Sentence {
        match *hint {
            Hint::Give { code, resource } => {
                let blocks = self.0.blocks();
                let holder = blocks
                    .iter()
                    .position(|block| block.matched == Some(resource));
                let (code, resource) = (code + 1, self.0.policy.resource(resource));
                match holder {
                    Some(other) => sentence!(coach_hint_taken, code, resource, holder = other + 1),
                    None => sentence!(coach_hint_free, code, resource),
                }
            }
            Hint::HallSet(ref set) => sentence!(coach_hint_hall_set, codes = codes(set)),
            Hint::Try { depth, choice } => {
                sentence!(coach_hint_try, choice = self.choice(depth, choice))
            }
            Hint::Backtrack => sentence!(coach_hint_backtrack),
            Hint::NothingIsLeft => sentence!(coach_hint_nothing_left),
        }
    }

    /// What the learner claimed, and why that is wrong.
    pub fn slip(self, slip: Slip) -> Sentence {
        let policy = &self.0.policy;
        match slip {
            Slip::CannotTake {
                code,
                resource,
                obstacle,
            } => {
                let (code, resource) = (code + 1, policy.resource(resource));
                match obstacle {
                    Obstacle::MayNotDo(step) => {
                        sentence!(coach_may_not_do, resource, code, step = policy.step(step))
                    }
                    Obstacle::Capacity(rule) => {
                        let rule = policy.describe(policy.rule(rule));
                        sentence!(coach_over_capacity, resource, code, rule)
                    }
                    Obstacle::Choice => sentence!(coach_ruled_out, resource, code),
                }
            }
            Slip::MatchingExists { step, code } => {
                let step = policy.step(step);
                sentence!(coach_missed_matching, code = code + 1, step)
            }
            Slip::WentOnWithoutMatching { step, code } => {
                sentence!(coach_went_on, code = code + 1, step = policy.step(step))
            }
            Slip::PlanExists => sentence!(coach_missed_plan),
            Slip::NotShown => sentence!(coach_not_shown),
        }
    }

    /// The learner's nodes beside MPB's. `is_whole` says whether that has reached its verdict.
    pub fn against_mpb(self, trace: &Trace, is_whole: bool) -> String {
        let (own, mpb) = (self.0.tried.len(), trace.len());
        match own.cmp(&mpb) {
            _ if !is_whole => say!(coach_mpb_unfinished, own, mpb),
            _ if self.0.end == Some(End::Stopped) => say!(coach_mpb_stopped, own, mpb),
            _ if self.0.slips.contains(&Slip::NotShown) => say!(coach_mpb_not_shown, own, mpb),
            Ordering::Less => say!(coach_mpb_more, own, mpb),
            Ordering::Equal => say!(coach_mpb_equal, own),
            Ordering::Greater => say!(coach_mpb_fewer, own, mpb),
        }
    }
}
