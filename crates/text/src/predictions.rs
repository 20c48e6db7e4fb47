//! Why a prediction was wrong.

use wsp_model::policy::StepId;
use wsp_solver::search::{Check, Level, Variant};

use crate::narrate::Narrator;
use crate::{PolicyWords, Sentence, list, say, sentence};

/// A longer matching is cut short.
const MAX_MATCHES_SHOWN: usize = 6;

impl Narrator<'_> {
    /// Why the check that the learner expected to fail did not. Nothing if they expected none to.
    pub fn why_not(&self, guess: Option<Check>) -> Sentence {
        let snapshot = &self.node_view.snapshot;
        let Some(check) = guess.filter(|&check| Some(check) != snapshot.outcome.cut()) else {
            return Sentence::default();
        };
        match (snapshot.level, snapshot.outcome.cut()) {
            (Level::Choice(_), _) if check == Check::A => sentence!(quiz_a_passed_for_rule),
            (Level::Choice(_), _) => sentence!(quiz_not_run_for_rule, check = check.letter()),
            (Level::Step(step), _) if snapshot.checks.contains(&check) => match check {
                Check::C => self.why_c_passed(step),
                Check::A => sentence!(quiz_a_passed, candidates = self.candidates()),
                Check::M => self.why_m_passed(),
            },
            (_, Some(first)) => {
                let (check, first) = (check.letter(), first.letter());
                sentence!(quiz_never_run, check, first)
            }
            (_, None) => match self.variant {
                Variant::Pb => sentence!(quiz_m_put_off),
                // It runs every check at a node that passes.
                Variant::Mpb => Sentence::default(),
            },
        }
    }

    fn why_c_passed(&self, step: StepId) -> Sentence {
        let (snapshot, step) = (&self.node_view.snapshot, self.policy.step(step));
        let Some(block) = snapshot.before.get(snapshot.choice) else {
            return sentence!(quiz_c_passed_alone, step);
        };
        let others = self.policy.step_list(&block.steps);
        sentence!(quiz_c_passed_shared, step, others)
    }

    fn why_m_passed(&self) -> Sentence {
        let blocks = &self.node_view.snapshot.blocks;
        let mut matches = Vec::new();
        for (code, block) in blocks.iter().enumerate().take(MAX_MATCHES_SHOWN) {
            let resource = block.matched.map_or("", |one| self.policy.resource(one));
            matches.push(sentence!(quiz_match, code = code + 1, resource));
        }
        if blocks.len() > MAX_MATCHES_SHOWN {
            sentence!(quiz_m_passed_in_part, matches = list::commas(matches))
        } else {
            sentence!(quiz_m_passed, matches = list::and(matches))
        }
    }
}

/// A clause for what happens at a node: "it passes", "M fails".
pub fn prediction(guess: Option<Check>) -> String {
    match guess {
        Some(check) => say!(quiz_check_fails, check = check.letter()),
        None => say!(quiz_it_passes),
    }
}
