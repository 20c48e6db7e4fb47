//! A search that writes down its proof.
//!
//! The search that gives the verdict writes nothing, and so loses no time. This one goes over the
//! same ground again, and hands over its lines as it goes, so that they need never all be held.

use wsp_model::budget::{Budget, GaveUp};
use wsp_model::problem::Problem;
use wsp_proof::Line;

use super::search::Searcher;
use super::split::{self, Part};
use super::{Engine, Entailment, Propagator, Solved, search_parts};
use crate::solve::sat::SatBackend;

pub(crate) struct ProofWriter<'a> {
    problem: &'a Problem,
    engine: Engine,
    searcher: Searcher,
    sat: SatBackend<'a>,
    stage: Stage,
}

enum Stage {
    /// Drawing the consequences that need no branch.
    Propagating,
    Searching(Part),
    /// The SAT solver goes on alone, since it is known to get there first.
    SatSolving,
    /// The SAT solver has found that there is no plan, and hands over its lines.
    SatProof,
    Finished,
}

impl<'a> ProofWriter<'a> {
    /// Nothing, if the policy contradicts itself outright and a proof needs no lines.
    pub(crate) async fn new(problem: &'a Problem, budget: &Budget) -> Result<Option<Self>, GaveUp> {
        let Ok(mut engine) = Engine::new(problem, budget).await? else {
            return Ok(None);
        };
        engine.blocks.proof = Some(Vec::new());
        let mut searcher = Searcher::new(&engine);
        searcher.begin(&mut engine);
        Ok(Some(Self {
            problem,
            engine,
            searcher,
            sat: SatBackend::recording(problem),
            stage: Stage::Propagating,
        }))
    }

    /// The lines of the next short stretch of search, or nothing after the last. If the policy has
    /// a plan, the lines are still true, but end without a contradiction.
    pub(crate) async fn next_lines(
        &mut self,
        budget: &Budget,
    ) -> Result<Option<Vec<Line>>, GaveUp> {
        let part = match &self.stage {
            Stage::Propagating => &Part::default(),
            Stage::Searching(part) => part,
            Stage::SatSolving => {
                budget.tick().await?;
                self.give_sat_a_turn();
                return Ok(Some(Vec::new()));
            }
            Stage::SatProof => return Ok(self.sat.next_lines()),
            Stage::Finished => return Ok(None),
        };
        let has_plan = self
            .searcher
            .resume(&mut self.engine, part, budget, &mut 0)
            .await?;
        match (has_plan, &self.stage) {
            (None, Stage::Propagating) => {}
            (None, _) => self.give_sat_a_turn(),
            (Some(true), Stage::Propagating) => self.stage = self.turn_to_a_part(budget).await?,
            (Some(_), _) => self.stage = Stage::Finished,
        }
        Ok(self.engine.blocks.proof.replace(Vec::new()))
    }

    fn give_sat_a_turn(&mut self) {
        match self.sat.take_a_turn() {
            Some(None) => self.stage = Stage::SatProof,
            Some(Some(_)) => self.stage = Stage::Finished,
            None => {}
        }
    }

    /// One part without a plan is enough, so the others stay out of the proof.
    async fn turn_to_a_part(&mut self, budget: &Budget) -> Result<Stage, GaveUp> {
        let (mut parts, _) = split::split(&mut self.engine, budget).await?;
        // The first search did not say which part failed, so a silent one finds that out.
        if parts.len() > 1 {
            match search_parts(self.problem, budget, &mut 0).await? {
                Solved::NoPlan { part } => parts.truncate(part + 1),
                Solved::NoPlanBySat => return Ok(Stage::SatSolving),
                Solved::Plan(_) => {}
            }
        }
        let Some(part) = parts.pop() else {
            return Ok(Stage::Finished);
        };
        self.engine.focus_on(&part);
        self.searcher.begin(&mut self.engine);
        Ok(Stage::Searching(part))
    }
}

impl Engine {
    /// Cuts the part off from all else, so that no inference about it rests on what is outside.
    /// The checker can then verify twins within the part alone, as the engine finds them.
    fn focus_on(&mut self, part: &Part) {
        let mut steps = part.steps.clone();
        let mut constraints = Vec::new();
        let mut in_part = vec![false; self.propagators.len()];
        for &index in &part.propagators {
            in_part[index] = true;
            steps.extend(self.propagators[index].steps());
            match &self.propagators[index] {
                Propagator::AtMost(_) | Propagator::AtLeast(_) => {}
                Propagator::Choice(choice) => constraints.push(choice.constraint),
                Propagator::Capacity(capacity) => constraints.push(capacity.constraint),
            }
        }
        for index in (0..in_part.len()).filter(|&index| !in_part[index]) {
            self.blocks.set_entailment(index, Entailment::Entailed);
        }
        self.blocks.keep_only(&steps);
        self.blocks.record(|| Line::Focus { steps, constraints });
    }
}
