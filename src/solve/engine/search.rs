//! The search loop: propagate, branch, backtrack, and now and then restart.

use super::branch::Brancher;
use super::fact::Fact;
use super::split::{Part, add_cliques};
use super::state::Conflict;
use super::{Engine, WORK_PER_TICK};
use crate::pace::{GaveUp, Pace};

/// Conflicts before the first restart, and the factor from each interval to the next.
const FIRST_INTERVAL: u64 = 30;
const INTERVAL_GROWTH: u64 = 3;

/// A fact on the current branch. It is denied once everything below it has failed.
#[derive(Clone, Copy)]
struct Choice {
    fact: Fact,
    denied: bool,
    mark: usize,
}

enum Progress {
    Plan,
    NoPlan,
    Restarted,
    Paused,
}

pub struct Searcher {
    brancher: Brancher,
    branch: Vec<Choice>,
    /// The branch at each restart. Wherever its affirmed facts hold again so do its denials, so a
    /// restart never repeats finished work.
    abandoned: Vec<Vec<Choice>>,
    conflicts_left: u64,
}

impl Searcher {
    pub fn new(engine: &Engine) -> Self {
        Self {
            brancher: Brancher::new(engine.blocks.step_count),
            branch: Vec::new(),
            abandoned: Vec::new(),
            conflicts_left: 0,
        }
    }

    /// Gives every block of `part` a resource and keeps them, or returns false.
    pub async fn solve(
        &mut self,
        engine: &mut Engine,
        part: &Part,
        pace: &Pace,
        branches: &mut u64,
    ) -> Result<bool, GaveUp> {
        self.branch.clear();
        self.abandoned.clear();
        engine.blocks.memory.commit();
        let mut interval = FIRST_INTERVAL;
        self.conflicts_left = interval;
        let mut has_cliques = false;
        loop {
            match self.advance(engine, part, branches) {
                Progress::Plan => return Ok(true),
                Progress::NoPlan => return Ok(false),
                Progress::Paused => engine.blocks.tick(pace).await?,
                Progress::Restarted => {
                    interval = interval.saturating_mul(INTERVAL_GROWTH);
                    self.conflicts_left = interval;
                    // Most parts are solved before the first restart, and never pay for cliques.
                    if !std::mem::replace(&mut has_cliques, true) {
                        add_cliques(engine, part, pace).await?;
                    }
                }
            }
        }
    }

    fn advance(&mut self, engine: &mut Engine, part: &Part, branches: &mut u64) -> Progress {
        while engine.blocks.work < WORK_PER_TICK {
            let mut culprit = None;
            let mut outcome = match engine.blocks.settle_one() {
                Ok(true) => Ok(()),
                Err(conflict) => Err(conflict),
                Ok(false) => match engine.blocks.next_to_revise() {
                    Some(rule) => engine.revise(rule).inspect_err(|_| culprit = Some(rule)),
                    None => match self.repeat_denials(engine, part) {
                        Ok(()) if engine.blocks.is_quiet() => {
                            if self.conflicts_left == 0 && self.restart(engine) {
                                return Progress::Restarted;
                            }
                            let Some(fact) = self.brancher.choose(engine, part) else { return Progress::Plan };
                            *branches += 1;
                            self.branch.push(Choice { fact, denied: false, mark: engine.blocks.memory.mark() });
                            engine.affirm(fact)
                        }
                        other => other,
                    },
                },
            };
            while outcome.is_err() {
                self.brancher.note_conflict(engine, culprit.take());
                self.conflicts_left = self.conflicts_left.saturating_sub(1);
                let Some(last) = self.branch.iter().rposition(|choice| !choice.denied) else { return Progress::NoPlan };
                self.branch.truncate(last + 1);
                self.branch[last].denied = true;
                engine.blocks.undo_to(self.branch[last].mark);
                *branches += 1;
                outcome = engine.deny(self.branch[last].fact, part);
            }
        }
        Progress::Paused
    }

    /// Goes back to the first fact that is still affirmed; the denials before it are final.
    fn restart(&mut self, engine: &mut Engine) -> bool {
        let Some(first) = self.branch.iter().position(|choice| !choice.denied) else { return false };
        engine.blocks.undo_to(self.branch[first].mark);
        let mut branch = self.branch.split_off(first);
        branch.truncate(branch.iter().rposition(|choice| choice.denied).map_or(0, |last| last + 1));
        self.abandoned.push(branch);
        self.branch.clear();
        true
    }

    fn repeat_denials(&self, engine: &mut Engine, part: &Part) -> Result<(), Conflict> {
        for branch in &self.abandoned {
            for choice in branch {
                match (choice.denied, engine.truth(choice.fact)) {
                    (false, Some(true)) | (true, Some(false)) => {}
                    (false, _) => break,
                    (true, Some(true)) => return Err(Conflict),
                    (true, None) => engine.deny(choice.fact, part)?,
                }
            }
        }
        Ok(())
    }
}
