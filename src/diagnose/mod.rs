//! Why a policy has no plan and how to mend it; or, if it has one, how much room it leaves.
//!
//! Everything here asks the fast engine about variations of the policy. The *members* of a policy
//! are its constraints and its authorization lists; to relax one is to drop the constraint, or to
//! open the step to every resource.

mod conflict;
mod hitting;
mod relax;
mod repair;
mod slack;
#[cfg(test)]
mod tests;
mod words;

use serde::{Deserialize, Serialize};

use crate::pace::{GaveUp, Pace};
use crate::policy::{Edit, Rules};
use crate::solve::{Verdict, find_plan};
use relax::Relaxer;

pub use slack::Slack;

/// Suppositions that a diagnosis takes as given.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct WhatIf {
    /// (step, resource): the step must have that resource.
    pub pins: Vec<(usize, usize)>,
    /// (step, resource): the step must not have that resource.
    pub bans: Vec<(usize, usize)>,
    pub absent: Vec<usize>,
}

/// What a repair may not change.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Locks {
    pub constraints: Vec<usize>,
    /// These get no new authorization.
    pub resources: Vec<usize>,
}

/// Members that have no plan even with all the others relaxed.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Conflict {
    pub constraints: Vec<usize>,
    /// The steps whose authorization lists take part.
    pub authorizations: Vec<usize>,
    /// It was proved that no member can be spared.
    pub minimal: bool,
    /// The constraints could hold if the policy had more resources.
    pub too_few_resources: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub enum Change {
    Grant { step: usize, resource: usize },
    Drop { constraint: usize },
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Repair {
    pub changes: Vec<Change>,
    /// A plan of the policy after the changes.
    pub plan: Vec<usize>,
}

impl Repair {
    pub fn edit(&self) -> Edit {
        // Changes are sorted; going backwards keeps the positions of constraints valid.
        let edits = self.changes.iter().rev().map(|change| match *change {
            Change::Grant { step, resource } => Edit::Authorize { step, resource, allowed: true },
            Change::Drop { constraint } => Edit::DropConstraint(constraint),
        });
        Edit::Batch(edits.collect())
    }
}

/// What is known so far.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Diagnosis {
    pub verdict: Verdict,
    pub conflict: Option<Conflict>,
    pub repairs: Vec<Repair>,
    /// It was proved that no repair has fewer changes than those listed.
    pub repairs_are_smallest: bool,
    pub slack: Slack,
    /// False while work goes on, and after a time limit.
    pub complete: bool,
}

impl Default for Diagnosis {
    fn default() -> Self {
        Self {
            verdict: Verdict::Unknown,
            conflict: None,
            repairs: Vec::new(),
            repairs_are_smallest: false,
            slack: Slack::default(),
            complete: false,
        }
    }
}

/// Collects findings and passes each new state on.
struct Findings<'a> {
    known: Diagnosis,
    report: &'a mut dyn FnMut(&Diagnosis),
}

impl Findings<'_> {
    fn update(&mut self, change: impl FnOnce(&mut Diagnosis)) {
        change(&mut self.known);
        (self.report)(&self.known);
    }

    fn close(mut self, finished: bool) -> Diagnosis {
        self.known.complete = finished && self.known.conflict.as_ref().is_none_or(|conflict| conflict.minimal);
        self.known
    }
}

/// The full diagnosis, or as much as `pace` allows. `report` sees each result as it arrives.
pub async fn diagnose(rules: &Rules, locks: &Locks, pace: &Pace, report: &mut dyn FnMut(&Diagnosis)) -> Diagnosis {
    diagnose_in_turns(rules, locks, &pace.part(pace.remaining() / 2), pace, report).await
}

/// The conflict has `first_turn`, then the repairs have the rest, and the conflict whatever they leave.
async fn diagnose_in_turns(
    rules: &Rules,
    locks: &Locks,
    first_turn: &Pace,
    pace: &Pace,
    report: &mut dyn FnMut(&Diagnosis),
) -> Diagnosis {
    let mut findings = Findings { known: Diagnosis::default(), report };
    let outcome = async {
        if let Some(plan) = decide(rules, &WhatIf::default(), first_turn, pace, &mut findings).await? {
            return slack::explore(rules, plan, pace, &mut findings).await;
        }
        repair::search(rules, locks, pace, &mut findings).await?;
        if let Some(rough) = findings.known.conflict.as_ref().filter(|conflict| !conflict.minimal) {
            let relaxer = Relaxer::supposing(rules, &WhatIf::default());
            let conflict = conflict::find(&relaxer, relaxer.members_of(rough), pace).await;
            findings.update(|known| known.conflict = Some(conflict));
        }
        Ok(())
    };
    let finished = outcome.await.is_ok();
    findings.close(finished)
}

/// A plan under the suppositions, or the conflict that they lead to.
pub async fn what_if(rules: &Rules, suppose: &WhatIf, pace: &Pace, report: &mut dyn FnMut(&Diagnosis)) -> Diagnosis {
    let mut findings = Findings { known: Diagnosis::default(), report };
    let finished = decide(rules, suppose, pace, pace, &mut findings).await.is_ok();
    findings.close(finished)
}

async fn decide(
    rules: &Rules,
    suppose: &WhatIf,
    conflict_pace: &Pace,
    pace: &Pace,
    findings: &mut Findings<'_>,
) -> Result<Option<Vec<usize>>, GaveUp> {
    let relaxer = Relaxer::supposing(rules, suppose);
    let plan = find_plan(&relaxer.rules_with(&relaxer.all_members()), pace).await?;
    findings.update(|known| known.verdict = plan.clone().map_or(Verdict::Unsat, Verdict::Sat));
    if plan.is_none() {
        let conflict = conflict::find(&relaxer, relaxer.all_members(), conflict_pace).await;
        findings.update(|known| known.conflict = Some(conflict));
    }
    Ok(plan)
}
