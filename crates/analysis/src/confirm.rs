//! Confirming the findings that rest on "no plan".
//!
//! The questions are put again from the findings as they will be shown, so the checker vouches
//! for those, and not merely for what the engine was asked on the way.

use std::sync::Arc;

use wsp_model::budget::Budget;
use wsp_model::policy::{Policy, Question, ResourceSet};
use wsp_solver::solve::{Confirmation, Decision, confirm};

use crate::relax::Relaxer;
use crate::{Backbone, Diagnosis, Scenario};

/// Why a finding is not confirmed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Doubt {
    Unfinished,
    Rejected,
}

impl Diagnosis {
    /// Notes how confirming the findings went, and withdraws them if the checker rejected one.
    pub(super) fn take_in(&mut self, confirmation: Result<(), Doubt>) {
        self.findings_confirmed = confirmation.is_ok();
        match (confirmation, self.verdicts.overall_mut()) {
            // A conflict is a part of the policy, so it confirms the verdict too.
            (Ok(()), Decision::NoPlan { confirmed }) => *confirmed = true,
            (Ok(()) | Err(Doubt::Unfinished), _) => {}
            (Err(Doubt::Rejected), verdict) => {
                if *verdict == (Decision::NoPlan { confirmed: false }) {
                    *verdict = Decision::Disputed;
                }
                *self = Self {
                    verdicts: self.verdicts.clone(),
                    findings_disputed: true,
                    ..Self::default()
                };
            }
        }
    }
}

/// Confirms that the question has no plan.
pub(crate) async fn no_plan(
    policy: &Policy,
    question: &Question,
    budget: &Budget,
) -> Result<(), Doubt> {
    match confirm(policy, question, budget).await {
        Confirmation::Confirmed => Ok(()),
        Confirmation::Unfinished => Err(Doubt::Unfinished),
        Confirmation::Rejected(_) => Err(Doubt::Rejected),
    }
}

/// Confirms that the conflict, if there is one, has no plan.
pub(crate) async fn conflict(
    relaxer: &Relaxer<'_>,
    found: &Diagnosis,
    budget: &Budget,
) -> Result<(), Doubt> {
    let Some(conflict) = &found.conflict else {
        return Ok(());
    };
    no_plan(
        relaxer.policy,
        &relaxer.question_with(&conflict.members(relaxer)),
        budget,
    )
    .await
}

/// Confirms the critical resources and the unusable authorizations. The forced steps, and that a
/// plan is the only one, follow from the latter.
pub(crate) async fn backbone(
    scenario: Scenario<'_>,
    backbone: &Backbone,
    budget: &Budget,
) -> Result<(), Doubt> {
    let Scenario { policy, routes, .. } = scenario;
    for &resource in &backbone.critical {
        let suppose = &scenario.suppose.without(&[resource]);
        let without = Scenario {
            suppose,
            ..scenario
        };
        let needing_it = match routes {
            [only] => *only,
            _ => without.verdicts(budget).await.deciding_route(),
        };
        no_plan(policy, &without.question(needing_it), budget).await?;
    }
    // What is confirmed unusable is taken out, which makes the later questions easier.
    let mut question = scenario.question(None);
    for cells in backbone.unusable.chunk_by(|a, b| a.0 == b.0) {
        let step = cells[0].0;
        let mut unusable = ResourceSet::with_capacity(policy.resources.len());
        unusable.extend(cells.iter().map(|(_, resource)| resource.index()));
        let mut others = unusable.clone();
        others.toggle_range(..);

        question.confined.push((step, Arc::new(unusable)));
        for &route in routes.iter().filter(|&&route| policy.is_on(route, step)) {
            question.route = route;
            no_plan(policy, &question, budget).await?;
        }
        question.confined.pop();
        question.confined.push((step, Arc::new(others)));
    }
    Ok(())
}
