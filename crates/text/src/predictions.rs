//! Why a prediction was wrong.

use wsp_model::policy::StepId;
use wsp_solver::search::{Check, Level};

use crate::Sentence;
use crate::narrate::Narrator;

/// A longer matching is cut short.
const MATCHES_SHOWN: usize = 6;

impl Narrator<'_> {
    /// Why the check that the learner expected to fail did not. Nothing if they expected none to.
    pub fn why_not(&self, guess: Option<Check>) -> Sentence {
        let snapshot = &self.node_view.snapshot;
        let Some(check) = guess.filter(|&check| Some(check) != snapshot.outcome.cut()) else {
            return Sentence::default();
        };
        let letter = check.letter();
        match (snapshot.level, snapshot.outcome.cut()) {
            (Level::Choice(_), _) if check == Check::A => {
                Sentence::plain("A passed: each of the rule's steps still has a resource.")
            }
            (Level::Choice(_), _) => Sentence::plain(format!(
                "{letter} is not run here, since no step gets a code."
            )),
            (Level::Step(step), _) if snapshot.checks.contains(&check) => {
                Sentence::plain(format!("{letter} passed: ")).then(self.pass_of(check, step))
            }
            (_, Some(first)) => Sentence::plain(format!(
                "{letter} was never run: the checks go C, A, M, and {} failed first.",
                first.letter()
            )),
            (_, None) => Sentence::plain("M was not run: PB leaves it for the last step."),
        }
    }

    fn pass_of(&self, check: Check, step: StepId) -> Sentence {
        let (snapshot, name) = (&self.node_view.snapshot, self.policy.step(step));
        match (check, snapshot.before.get(snapshot.choice)) {
            (Check::C, Some(block)) => Sentence::new(
                "no rule keeps {} from sharing with {}.",
                &[name, &self.policy.step_list(&block.steps)],
            ),
            (Check::C, None) => Sentence::new(
                "{} shares its new code with no step, and no rule asks it to.",
                &[name],
            ),
            (Check::A, _) => self.candidates(),
            (Check::M, _) => {
                let mut matches = Vec::new();
                for (code, block) in snapshot.blocks.iter().enumerate().take(MATCHES_SHOWN) {
                    let resource = block
                        .matched
                        .map_or("", |resource| self.policy.resource(resource));
                    matches.push(
                        Sentence::plain(format!("code {} can have ", code + 1)).name(resource),
                    );
                }
                if snapshot.blocks.len() > MATCHES_SHOWN {
                    matches.push(Sentence::plain("so on"));
                }
                Sentence::default().listing("and", matches).words(".")
            }
        }
    }
}

/// "it passes", "M fails".
pub fn prediction(guess: Option<Check>) -> String {
    guess.map_or("it passes".into(), |check| {
        format!("{} fails", check.letter())
    })
}
