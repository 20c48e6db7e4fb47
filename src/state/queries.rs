//! What the page asks of several screens at once. Nothing here changes the state.

use wsp_draw::tree::Tree;
use wsp_model::policy::Policy;
use wsp_solver::solve::{Decision, Verdicts};
use wsp_study::teach::{Hand, Mode};
use wsp_text::findings::Explainer;

use super::{Screen, State};

impl State {
    pub(crate) fn policy(&self) -> &Policy {
        self.page.policy()
    }

    /// The fast engine's verdict for the route in view.
    pub(crate) fn verdict_on_route(&self) -> Option<&Decision> {
        Some(self.page.verdicts.as_ref()?.on(self.player.route))
    }

    /// The number of the student whose homework is open.
    pub(crate) fn student(&self) -> Option<&str> {
        self.homework.student()
    }

    pub(crate) fn explainer(&self) -> Explainer<'_> {
        Explainer {
            policy: self.policy(),
            suppose: &self.diagnosing.suppose,
        }
    }

    /// The fast engine's, under the suppositions if there are any. Their plans are those that are shown.
    pub(crate) fn verdicts_in_view(&self) -> Option<&Verdicts> {
        self.diagnosing.verdicts_in_view(&self.page)
    }

    /// The mode and the number of the answers that were last set aside.
    pub(crate) fn offered_attempt(&self) -> Option<(Mode, usize)> {
        let offered = self.player.offered_attempt(self.page.policy());
        offered.filter(|_| self.student().is_none())
    }

    /// The search by hand that is on screen.
    pub(crate) fn hand(&self) -> Option<&Hand> {
        match self.page.screen {
            Screen::Learn => self.learning.lesson.as_ref()?.hand(),
            _ => self.player.hand.as_ref(),
        }
    }

    /// A presenter asks the class aloud, and has only a clicker.
    pub(crate) fn may_reveal(&self) -> bool {
        self.page.appearance.presenting && self.student().is_none() && self.player.is_asking()
    }

    /// Whether there is homework on screen, or a learner's moves or guesses.
    pub(super) fn is_practising(&self) -> bool {
        let has_begun = self.player.has_begun_practice();
        self.student().is_some() || (self.page.screen == Screen::Explore && has_begun)
    }

    /// Whether the page must keep the verdict and the plan to itself.
    pub(crate) fn keeps_answers(&self) -> bool {
        self.player.mode() != Mode::Watch && !self.player.is_practice_over()
    }

    /// Whether the screen would tell a learner how the search ends, and so must ask first.
    pub(crate) fn would_spoil(&self) -> bool {
        let tells = matches!(
            self.page.screen,
            Screen::Compare | Screen::Diagnose | Screen::Handout
        );
        tells && self.keeps_answers()
    }

    pub(crate) fn merged_tree(&self) -> Option<Tree<'_>> {
        // Not even an export may show a learner how the search ends.
        if self.keeps_answers() {
            return None;
        }
        self.comparing
            .tree(self.policy(), self.player.problem(), self.player.levels())
    }

    /// Undo must not change a policy that is read-only or out of sight, nor cost a learner all
    /// their moves.
    pub(super) fn may_undo(&self) -> bool {
        let is_read_only = self.page.appearance.presenting || self.page.appearance.embedded;
        self.page.screen.shows_the_policy() && !is_read_only && !self.is_practising()
    }
}
