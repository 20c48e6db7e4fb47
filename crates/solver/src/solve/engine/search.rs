//! The search loop.
//!
//! ```text
//! loop
//!     propagate to a fixed point
//!     if that is inconsistent
//!         deny the last literal still affirmed, or stop: no plan
//!     else if it is time to
//!         restart, and keep what was refuted as nogoods
//!     else
//!         affirm a new literal, or if none is needed stop: a plan
//! ```

use wsp_model::budget::{Budget, GaveUp};
use wsp_proof::{Line, Reason};

use super::branch::Brancher;
use super::literal::Literal;
use super::split::{Part, add_cliques};
use super::state::Inconsistency;
use super::trail::TrailMark;
use super::{Engine, WORK_PER_TICK};

/// Conflicts before the first restart, and the factor from each interval to the next. Geometric
/// restarts keep the nogoods few. Other values did no better on the benchmark's hard set.
const FIRST_INTERVAL: u64 = 30;
const INTERVAL_GROWTH: u64 = 3;

/// A literal on the current branch. It is denied once everything below it has failed.
#[derive(Clone, Copy)]
pub(crate) struct Branching {
    pub literal: Literal,
    pub denied: bool,
    mark: TrailMark,
}

enum Progress {
    Plan,
    NoPlan,
    Restarted,
    Paused,
}

enum Propagation {
    Unfinished,
    FixedPoint,
}

pub(crate) struct Searcher {
    brancher: Brancher,
    branch: Vec<Branching>,
    /// The branch at each restart, which stands for a set of nogoods (Lecoutre's reduced nld-nogoods).
    /// Wherever its affirmed literals hold again so do its denials, so no finished work is repeated.
    abandoned: Vec<Vec<Branching>>,
    interval: u64,
    conflicts_left: u64,
    /// The propagator that found the last conflict, if one did.
    culprit: Option<usize>,
}

impl Searcher {
    pub(crate) fn new(engine: &Engine) -> Self {
        Self {
            brancher: Brancher::new(engine.blocks.step_count),
            branch: Vec::new(),
            abandoned: Vec::new(),
            interval: FIRST_INTERVAL,
            conflicts_left: FIRST_INTERVAL,
            culprit: None,
        }
    }

    /// Makes the engine's state the root of a new search.
    pub(crate) fn begin(&mut self, engine: &mut Engine) {
        self.branch.clear();
        self.abandoned.clear();
        self.interval = FIRST_INTERVAL;
        self.conflicts_left = FIRST_INTERVAL;
        engine.blocks.memory.commit();
    }

    /// Draws all that follows without a branch. False if that is a contradiction.
    pub(crate) async fn propagate_fully(
        &mut self,
        engine: &mut Engine,
        budget: &Budget,
    ) -> Result<bool, GaveUp> {
        self.begin(engine);
        // An empty part has nothing to branch on.
        let nothing = Part::default();
        loop {
            if let Some(holds) = self.resume(engine, &nothing, budget, &mut 0).await? {
                return Ok(holds);
            }
        }
    }

    /// Searches for a short while. Says whether the part has a plan, once that is known.
    pub(crate) async fn resume(
        &mut self,
        engine: &mut Engine,
        part: &Part,
        budget: &Budget,
        branches: &mut u64,
    ) -> Result<Option<bool>, GaveUp> {
        match self.advance(engine, part, branches) {
            Progress::Plan => return Ok(Some(true)),
            Progress::NoPlan => return Ok(Some(false)),
            Progress::Paused => engine.blocks.tick(budget).await?,
            // Most parts are solved before the first restart, and never pay for cliques.
            Progress::Restarted if self.abandoned.len() == 1 => {
                add_cliques(engine, part, budget).await?
            }
            Progress::Restarted => {}
        }
        Ok(None)
    }

    /// Does one tick's work. It may stop in the middle of propagating, so a stop is never long in coming.
    fn advance(&mut self, engine: &mut Engine, part: &Part, branches: &mut u64) -> Progress {
        while engine.blocks.work < WORK_PER_TICK {
            let outcome = match self.propagate(engine, part) {
                Ok(Propagation::Unfinished) => continue,
                Ok(Propagation::FixedPoint) => {
                    #[cfg(test)]
                    super::soundness::at_fixed_point(engine, part, &self.branch);
                    if self.conflicts_left == 0 && self.restart(engine) {
                        return Progress::Restarted;
                    }
                    let Some(literal) = self.brancher.choose(engine, part) else {
                        return Progress::Plan;
                    };
                    *branches += 1;
                    self.decide(engine, literal)
                }
                Err(conflict) => Err(conflict),
            };
            if outcome.is_err() && !self.backtrack(engine, part, branches) {
                return Progress::NoPlan;
            }
        }
        Progress::Paused
    }

    /// Draws the next few consequences, the cheapest kind first.
    fn propagate(
        &mut self,
        engine: &mut Engine,
        part: &Part,
    ) -> Result<Propagation, Inconsistency> {
        if engine.blocks.settle_one()? {
            return Ok(Propagation::Unfinished);
        }
        if let Some(propagator) = engine.blocks.next_to_revise() {
            let merges = engine.blocks.merges;
            engine
                .revise(propagator)
                .inspect_err(|_| self.culprit = Some(propagator))?;
            if engine.blocks.merges != merges {
                self.brancher.accomplices.push(propagator);
            }
            return Ok(Propagation::Unfinished);
        }
        self.apply_nogoods(engine, part)?;
        Ok(if engine.blocks.is_quiet() {
            Propagation::FixedPoint
        } else {
            Propagation::Unfinished
        })
    }

    fn decide(&mut self, engine: &mut Engine, literal: Literal) -> Result<(), Inconsistency> {
        debug_assert_eq!(engine.truth(literal), None, "the literal is open");
        self.branch.push(Branching {
            literal,
            denied: false,
            mark: engine.blocks.memory.mark(),
        });
        engine.record_assumption(literal);
        engine.affirm(literal)
    }

    /// Denies the last affirmed literal, again and again while that fails too. False if none is left.
    fn backtrack(&mut self, engine: &mut Engine, part: &Part, branches: &mut u64) -> bool {
        loop {
            #[cfg(test)]
            super::soundness::at_conflict(engine, &self.branch);
            self.brancher.note_conflict(engine, self.culprit.take());
            self.conflicts_left = self.conflicts_left.saturating_sub(1);
            let Some(last) = self.branch.iter().rposition(|branching| !branching.denied) else {
                return false;
            };
            self.branch.truncate(last + 1);
            self.branch[last].denied = true;
            engine.blocks.undo_to(self.branch[last].mark);
            *branches += 1;
            if engine.deny(self.branch[last].literal, part).is_ok() {
                return true;
            }
        }
    }

    /// Goes back to the first literal that is still affirmed; the denials before it are final.
    fn restart(&mut self, engine: &mut Engine) -> bool {
        let Some(first) = self.branch.iter().position(|branching| !branching.denied) else {
            return false;
        };
        engine.blocks.undo_to(self.branch[first].mark);
        engine.blocks.record(|| Line::Restart);
        let mut branch = self.branch.split_off(first);
        // The literals after the last denial have refuted nothing yet.
        let last_denial = branch.iter().rposition(|branching| branching.denied);
        branch.truncate(last_denial.map_or(0, |last| last + 1));
        self.abandoned.push(branch);
        self.branch.clear();
        self.interval = self.interval.saturating_mul(INTERVAL_GROWTH);
        self.conflicts_left = self.interval;
        true
    }

    /// Unit propagation on the nogoods. There is one branch for each restart, so they need no watches.
    fn apply_nogoods(&self, engine: &mut Engine, part: &Part) -> Result<(), Inconsistency> {
        for branch in &self.abandoned {
            for branching in branch {
                match (branching.denied, engine.truth(branching.literal)) {
                    (false, Some(true)) | (true, Some(false)) => {}
                    (false, _) => break,
                    (true, Some(true)) => return Err(engine.blocks.fail(|| Reason::Nogood)),
                    (true, None) => {
                        // To the checker this is a branch that fails at once.
                        engine.record_assumption(branching.literal);
                        engine.blocks.record(|| Line::Fail(Reason::Nogood));
                        engine.deny(branching.literal, part)?;
                    }
                }
            }
        }
        Ok(())
    }
}
