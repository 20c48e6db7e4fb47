//! The entry point: every finding about a policy, each reported as it arrives.

use std::cell::RefCell;

use serde::{Deserialize, Serialize};
use wsp_model::budget::Budget;
use wsp_model::policy::{ResourceId, StepId};

use crate::board::Board;
use crate::diagnosis::{add_backbone, decide_and_mend};
use crate::{Absences, Cover, DeadEnds, Diagnosis, EquivalenceClasses, Scenario, Team};
use crate::{absences, dead_ends, team};

/// How far an audit goes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Depth {
    /// How many resources may be away at once.
    pub absences: usize,
    /// How many repairs to list for each number of dropped rules.
    pub repairs: usize,
}

impl Default for Depth {
    fn default() -> Self {
        Self {
            absences: 2,
            repairs: 60,
        }
    }
}

/// The first thing that an audit is still busy with.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub enum Stage {
    #[default]
    Diagnosis,
    DeadEnds,
    Absences,
    Cover,
    Team,
}

/// What is known so far. With no plan, there is only the diagnosis.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Audit {
    pub diagnosis: Diagnosis,
    pub dead_ends: DeadEnds,
    pub absences: Absences,
    pub team: Option<Team>,
    pub stage: Stage,
}

impl Audit {
    /// Whether every route has a plan.
    pub fn has_plan(&self) -> bool {
        self.diagnosis.verdict().plan().is_some()
    }

    /// Whether nothing is left to find. Confirming does not count.
    pub fn is_complete(&self) -> bool {
        let has_the_rest = self.dead_ends.are_complete()
            && self.absences.are_explained()
            && self.team.as_ref().is_some_and(|team| team.is_smallest);
        self.diagnosis.complete && (has_the_rest || !self.has_plan())
    }

    /// Whether the checker has confirmed each "no plan" that the diagnosis and the absences rest on.
    pub fn is_confirmed(&self) -> bool {
        self.diagnosis.findings_confirmed
            && self.absences.list.iter().all(|absence| absence.confirmed)
    }

    /// Whether the checker rejected something, which was then withdrawn.
    pub fn is_disputed(&self) -> bool {
        self.diagnosis.is_disputed() || self.absences.disputed
    }

    /// Whether an authorization is used once the grant that covers some absence is made.
    pub fn gives_cover(
        &self,
        alike: &EquivalenceClasses,
        step: StepId,
        resource: ResourceId,
    ) -> bool {
        let is_like = |other: ResourceId| alike.position(other) == alike.position(resource);
        self.absences
            .list
            .iter()
            .any(|absence| match &absence.cover {
                Cover::Grants(repair) => repair
                    .plans
                    .iter()
                    .any(|plan| plan.resource_of(step).is_some_and(is_like)),
                Cover::Unknown | Cover::Impossible => false,
            })
    }
}

/// Every finding, or as many as `budget` allows. `report` sees the results as they arrive.
pub async fn audit(
    scenario: Scenario<'_>,
    depth: Depth,
    budget: &Budget,
    report: &mut dyn FnMut(&Audit),
) -> Audit {
    let only = |diagnosis: Diagnosis| Audit {
        diagnosis,
        ..Audit::default()
    };
    let mut pass_on = |diagnosis: &Diagnosis| report(&only(diagnosis.clone()));
    // A hard conflict must not take the time that the repairs need.
    let half = budget.part(budget.remaining() / 2);
    let known = only(decide_and_mend(scenario, depth.repairs, &half, budget, &mut pass_on).await);
    if !known.has_plan() {
        return known;
    }

    let alike = &EquivalenceClasses::in_plans(scenario.policy, scenario.suppose);
    let board = RefCell::new(Board::new(known, report));
    let backbone = Board::work(&board, Stage::Diagnosis, budget, async |findings| {
        let known = findings.known.diagnosis.clone();
        let mut pass_on = |diagnosis: &Diagnosis| {
            findings.known.diagnosis = diagnosis.clone();
            findings.report_now();
        };
        findings.known.diagnosis = add_backbone(scenario, known, budget, &mut pass_on).await;
    });
    let dead_ends = Board::work(&board, Stage::DeadEnds, budget, async |findings| {
        dead_ends::find(scenario, alike, budget, findings).await;
    });
    let absences = Board::work(&board, Stage::Absences, budget, async |findings| {
        absences::find(scenario, alike, depth.absences, budget, findings).await;
    });
    let team = Board::work(&board, Stage::Team, budget, async |findings| {
        team::find(scenario, budget, findings).await;
    });
    budget
        .side_by_side(vec![backbone, dead_ends, absences, team])
        .await;
    board.into_inner().known
}

/// The time for the next of so many tasks: more than its even share, since most need far less.
pub(crate) fn turn(budget: &Budget, tasks_left: usize) -> Budget {
    let parts = u32::try_from(tasks_left.div_ceil(3)).unwrap_or(u32::MAX);
    budget.part(budget.remaining() / parts.max(1))
}
