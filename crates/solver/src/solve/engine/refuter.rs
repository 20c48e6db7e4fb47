//! A search that writes down its refutation.
//!
//! The search that gives the verdict writes nothing, and so loses no time. This one goes over the
//! same ground again, and hands over its lines as it goes, so that they need never all be held.

use wsp_model::budget::{Budget, GaveUp};
use wsp_model::problem::Problem;
use wsp_proof::Line;

use super::search::Searcher;
use super::split::{self, Part};
use super::{Engine, Entailment, Propagator, Solved, search_parts};
use crate::solve::learner::Learner;

pub struct Refuter<'a> {
    problem: &'a Problem,
    engine: Engine,
    searcher: Searcher,
    learner: Learner<'a>,
    stage: Stage,
}

enum Stage {
    /// Drawing the consequences that need no branch.
    Propagating,
    Searching(Part),
    /// The learner goes on alone, since it is known to get there first.
    Learning,
    /// The learner has found that there is no plan, and hands over its lines.
    Telling,
    Finished,
}

impl<'a> Refuter<'a> {
    /// Nothing, if the policy contradicts itself outright and a refutation needs no lines.
    pub async fn new(problem: &'a Problem, budget: &Budget) -> Result<Option<Self>, GaveUp> {
        let Ok(mut engine) = Engine::new(problem, budget).await? else {
            return Ok(None);
        };
        engine.blocks.refutation = Some(Vec::new());
        let mut searcher = Searcher::new(&engine);
        searcher.begin(&mut engine);
        Ok(Some(Self {
            problem,
            engine,
            searcher,
            learner: Learner::recording(problem),
            stage: Stage::Propagating,
        }))
    }

    /// The lines of the next short stretch of search, or nothing after the last. If the policy has
    /// a plan, the lines are still true, but end without a contradiction.
    pub async fn next_lines(&mut self, budget: &Budget) -> Result<Option<Vec<Line>>, GaveUp> {
        let part = match &self.stage {
            Stage::Propagating => &Part::default(),
            Stage::Searching(part) => part,
            Stage::Learning => {
                budget.tick().await?;
                self.let_the_learner_try();
                return Ok(Some(Vec::new()));
            }
            Stage::Telling => return Ok(self.learner.next_lines()),
            Stage::Finished => return Ok(None),
        };
        let has_plan = self
            .searcher
            .resume(&mut self.engine, part, budget, &mut 0)
            .await?;
        match (has_plan, &self.stage) {
            (None, Stage::Propagating) => {}
            (None, _) => self.let_the_learner_try(),
            (Some(true), Stage::Propagating) => self.stage = self.turn_to_a_part(budget).await?,
            (Some(_), _) => self.stage = Stage::Finished,
        }
        Ok(self.engine.blocks.refutation.replace(Vec::new()))
    }

    fn let_the_learner_try(&mut self) {
        match self.learner.take_a_turn() {
            Some(None) => self.stage = Stage::Telling,
            Some(Some(_)) => self.stage = Stage::Finished,
            None => {}
        }
    }

    /// One part without a plan is enough, so the others stay out of the refutation.
    async fn turn_to_a_part(&mut self, budget: &Budget) -> Result<Stage, GaveUp> {
        let (mut parts, _) = split::split(&mut self.engine, budget).await?;
        if parts.len() > 1 {
            match search_parts(self.problem, budget, &mut 0).await? {
                Solved::NoPlan { part } => parts.truncate(part + 1),
                Solved::NoPlanByLearning => return Ok(Stage::Learning),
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
                Propagator::AtMost(_) | Propagator::Distinct(_) => {}
                Propagator::Choice(choice) => constraints.push(choice.constraint),
                Propagator::Load(load) => constraints.push(load.constraint),
            }
        }
        for index in (0..in_part.len()).filter(|&index| !in_part[index]) {
            self.blocks.set_entailment(index, Entailment::Entailed);
        }
        self.blocks.keep_only(&steps);
        self.blocks.record(|| Line::Focus { steps, constraints });
    }
}
