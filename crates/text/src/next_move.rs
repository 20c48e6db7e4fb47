//! What the search does after a node, and where in the pseudocode it is.

use wsp_model::policy::RuleKind;
use wsp_solver::search::{Check, Level, Outcome, Variant};

use crate::narrate::Narrator;
use crate::{LevelWords, Sentence, say, sentence};

impl Narrator<'_> {
    /// What the search does next, and why if it backtracks.
    pub fn next_move(&self) -> Sentence {
        let (node_view, depth) = (self.node_view, self.node_view.depth());
        match (node_view.outcome(), node_view.resumes_at()) {
            (None, _) => Sentence::default(),
            (Some(Outcome::Plan), _) => sentence!(move_plan),
            (Some(Outcome::Pass), _) => {
                let (kind, steps) = self.level_at(depth + 1);
                sentence!(move_down, kind, steps)
            }
            (Some(Outcome::Cut(_)), Some(resumed)) if resumed == depth => self.next_sibling(),
            (Some(Outcome::Cut(_)), resumed) => self.backtrack(resumed),
        }
    }

    /// What a level picks, and for which steps.
    fn level_at(&self, depth: usize) -> (&'static str, String) {
        let (level, policy, problem) = (self.levels[depth], self.policy, self.problem);
        (
            level.kind(policy, problem),
            level.step_names(policy, problem),
        )
    }

    fn next_sibling(&self) -> Sentence {
        let snapshot = &self.node_view.snapshot;
        let Level::Choice(constraint) = snapshot.level else {
            return sentence!(move_next_code, code = snapshot.choice + 2);
        };
        let mut next = self.pick(constraint);
        next.index += 1;
        sentence!(move_next_pick, pick = next.name())
    }

    /// `resumed` is the depth at which the search goes on, if it does.
    fn backtrack(&self, resumed: Option<usize>) -> Sentence {
        let snapshot = &self.node_view.snapshot;
        let (kind, steps) = self.level_at(self.node_view.depth());
        let none_left = match snapshot.level {
            Level::Step(_) if snapshot.before.len() == self.policy.resources.len() => {
                sentence!(move_no_new_code, steps)
            }
            _ => sentence!(move_none_left, kind, steps),
        };
        match resumed.map(|depth| self.level_at(depth)) {
            Some((kind, steps)) => sentence!(move_back, none_left, kind, steps),
            None if self.earlier_plans > 0 => sentence!(move_no_more_patterns, none_left),
            None => sentence!(move_no_plan, none_left),
        }
    }

    /// The lines of the pseudocode, each with whether this node is at it.
    pub fn pseudocode(&self) -> Vec<(String, bool)> {
        let (node_view, outcome) = (self.node_view, self.node_view.outcome());
        let on_step = matches!(node_view.snapshot.level, Level::Step(_));
        let is_cut = outcome.and_then(Outcome::cut).is_some();
        let at = |check| {
            on_step && node_view.last_check_shown() == Some(check) && (outcome.is_none() || is_cut)
        };
        let matching = match self.variant {
            Variant::Mpb => say!(pseudocode_m_of_mpb),
            Variant::Pb => say!(pseudocode_m_of_pb),
        };
        let descends = on_step && outcome == Some(Outcome::Pass);
        let backtracks = is_cut && node_view.resumes_at() != Some(node_view.depth());
        let lines = [
            (say!(pseudocode_loop), false),
            (
                say!(pseudocode_give),
                on_step && node_view.checks_shown == 0,
            ),
            (say!(pseudocode_c), at(Check::C)),
            (say!(pseudocode_a), at(Check::A)),
            (matching, at(Check::M)),
            (say!(pseudocode_plan), outcome == Some(Outcome::Plan)),
            (say!(pseudocode_descend), descends),
            (say!(pseudocode_backtrack), backtracks),
        ];
        let choice_line = self.choice_line().map(|line| (line, !on_step));
        choice_line.into_iter().chain(lines).collect()
    }

    /// The line for the levels of rules, if there are any.
    fn choice_line(&self) -> Option<String> {
        let mut line = None;
        for (index, constraint) in self.problem.constraints.iter().enumerate() {
            if constraint.alternatives().is_empty() {
                continue;
            }
            if self.rule_of(index).kind() != RuleKind::OneTeam {
                return Some(say!(pseudocode_options));
            }
            line.get_or_insert_with(|| say!(pseudocode_teams));
        }
        line
    }
}
