//! What a controller asks of a policy that has a plan: who can be away, how small a team can be,
//! and whether a case can get stuck. And for a running case, who can safely take what is ready.

mod absences;
mod dead_ends;
mod next;
mod team;
#[cfg(test)]
mod tests;

use std::time::Duration;

use serde::{Deserialize, Serialize};

use crate::diagnose::{Alike, Diagnosis, Subject, Turns, diagnose_in_turns};
use crate::pace::Pace;
use crate::policy::{ResourceId, StepId};

pub use absences::{Absence, Absences, Cover};
pub use dead_ends::{Claim, DeadEnd, DeadEnds};
pub use next::{Candidates, Outlook, Prospects, Ready, next};
pub use team::Team;

const REPORT_EVERY: Duration = Duration::from_millis(200);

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

/// What an audit is busy with.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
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
    pub fn gives_cover(&self, alike: &Alike, step: StepId, resource: ResourceId) -> bool {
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

/// Collects findings, and passes them on now and then.
struct Findings<'a> {
    known: Audit,
    report: &'a mut dyn FnMut(&Audit),
    pace: &'a Pace,
    last_report: Duration,
}

impl Findings<'_> {
    fn enter(&mut self, stage: Stage) {
        self.known.stage = stage;
        self.report_now();
    }

    fn report_if_due(&mut self) {
        if self.pace.elapsed() > self.last_report + REPORT_EVERY {
            self.report_now();
        }
    }

    fn report_now(&mut self) {
        self.last_report = self.pace.elapsed();
        (self.report)(&self.known);
    }
}

/// Every finding, or as many as `pace` allows. Each stage has a share of the time that is left, so
/// that one which is hard does not starve the rest. `report` sees the results as they arrive.
pub async fn audit(
    subject: Subject<'_>,
    depth: Depth,
    pace: &Pace,
    report: &mut dyn FnMut(&Audit),
) -> Audit {
    let share = |parts: u32| pace.part(pace.remaining() / parts);
    let turns = Turns {
        conflict: share(2),
        slack_share: 3,
    };
    let only = |diagnosis: Diagnosis| Audit {
        diagnosis,
        ..Audit::default()
    };
    let mut pass_on = |diagnosis: &Diagnosis| report(&only(diagnosis.clone()));
    let known = only(diagnose_in_turns(subject, depth.repairs, &turns, pace, &mut pass_on).await);
    if !known.has_plan() {
        return known;
    }

    let alike = Alike::in_plans(subject.policy, subject.suppose);
    let mut findings = Findings {
        known,
        report,
        pace,
        last_report: Duration::ZERO,
    };
    findings.enter(Stage::DeadEnds);
    dead_ends::find(subject, &alike, &share(3), &mut findings).await;
    findings.enter(Stage::Absences);
    absences::find(subject, &alike, depth.absences, &share(2), &mut findings).await;
    findings.enter(Stage::Cover);
    absences::explain(subject, &share(2), &mut findings).await;
    findings.enter(Stage::Team);
    team::find(subject, pace, &mut findings).await;
    findings.known
}

/// The time for the next of so many tasks: more than its even share, since most need far less.
fn turn(pace: &Pace, tasks_left: usize) -> Pace {
    let parts = u32::try_from(tasks_left.div_ceil(3)).unwrap_or(u32::MAX);
    pace.part(pace.remaining() / parts.max(1))
}
